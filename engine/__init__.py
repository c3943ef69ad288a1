"""The network as arrays in SI units, and its hydraulics. Needs numpy and scipy alone."""

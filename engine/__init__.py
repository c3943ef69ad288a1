"""The network as arrays in SI units, and its hydraulics. The engine needs only numpy and scipy."""

"""A network with fewer nodes and the same heads."""

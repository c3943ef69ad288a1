"""Many closures of one network, solved together from its intact solution."""

"""Many closures of one network, solved together."""

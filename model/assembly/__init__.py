"""Reads the fields of each feature, and puts the network together."""

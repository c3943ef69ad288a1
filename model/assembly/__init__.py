"""Reads the fields of each feature, and assembles the features into a network."""

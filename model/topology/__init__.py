"""Joins lines into nodes and links, from their geometry alone."""

"""Skeletonization: a network with fewer nodes and nearly the same heads."""

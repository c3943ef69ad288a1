"""Chooses pipe diameters at least cost."""

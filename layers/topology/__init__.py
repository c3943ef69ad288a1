"""What joins what, worked out from plain geometry on the plane."""

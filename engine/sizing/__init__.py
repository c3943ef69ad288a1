"""Pipe sizing: linear programs give the diameters, and the hydraulic solver has the last word."""

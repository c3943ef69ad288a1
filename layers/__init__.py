"""GeoDataFrames to a network and back. Units are m, mm for diameters, and L/s."""

"""From a tool's arguments to its result. Unlike the declarations, these need geopandas."""

"""One module a tool. Each declares its parameters once, for Processing, the command line and Python.

Declarations load without geopandas: a tool imports the heavy layers only when it runs.
"""

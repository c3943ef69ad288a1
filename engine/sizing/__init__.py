"""Pipe sizing. Linear programs propose the diameters, and the hydraulic solver checks every design.

`problem` states the choices and the requirements, and `search` drives the optimisation. `tangent` linearises a solved
design for the linear `program`. `rounding` then gives each pipe one size, by `moves` that a `forecast` predicts.
"""

"""The classical solvers, whose unknowns are flows: Hardy Cross, simultaneous path, and the frontal linear method.

They are the three methods that Park and Han compare.
"""

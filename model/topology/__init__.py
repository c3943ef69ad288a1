"""Joins lines into nodes and links, from their geometry and the node names at their ends.

`contacts` finds where things touch or nearly touch, `snapping` decides which of the gaps to close, and `joints` turns
the outcome into nodes and pieces of line. All coordinates are on a flat plane, in metres.
"""

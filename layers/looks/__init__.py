"""How results are presented: map classes, QGIS styles, charts, and the outline of a report."""

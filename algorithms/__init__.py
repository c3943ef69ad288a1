"""The tools as QGIS Processing algorithms. Only this package imports QGIS."""

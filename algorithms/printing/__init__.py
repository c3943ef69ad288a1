"""Turns a `PrintSheet` into a QGIS print layout and a PDF. Use this package only on the main thread."""

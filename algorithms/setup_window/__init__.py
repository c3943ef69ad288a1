"""The set-up window, in which a user describes their data. Start at `window.py`.

Only `guessing`, `checking`, `exchange`, `editors`, `problem_list`, `map_tools` and `window` import QGIS. The other
modules work on plain values.
"""

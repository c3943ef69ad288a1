"""Writes a layer over time into a GeoPackage, a part at a time."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np

from ...base.feedback import Feedback
from ..series import Series
from .drivers import write_frame
from .geopackage import quote_name


def write_series(series: Series, path: Path, name: str, feedback: Feedback) -> list[str]:
    """Write a layer over time, and return the names of its fields.

    GDAL makes the layer from the first time alone. SQLite then repeats the shapes, which is many times faster.
    """
    first = _add_last_moment(series.columns(0, 1))
    write_frame(series.frame(first), path, "GPKG", name, {"GEOMETRY_NAME": "geom", "SPATIAL_INDEX": "NO"})
    table, fields = quote_name(name), ", ".join(map(quote_name, first))
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA journal_mode = OFF")  # the file is not in its place yet
        database.execute("PRAGMA synchronous = OFF")
        shapes = [shape for (shape,) in database.execute(f"SELECT geom FROM {table} ORDER BY fid")]  # nosec B608 # names are quoted
        database.execute(f"DELETE FROM {table}")  # nosec B608 # names are quoted
        database.execute("DELETE FROM sqlite_sequence WHERE name = ?", [name])
        for part in map(_add_last_moment, series.parts()):
            feedback.check_cancelled()
            rows = zip(shapes * (len(part["until"]) // len(shapes)), *map(_prepare_for_sqlite, part.values()))
            database.executemany(f"INSERT INTO {table} (geom, {fields}) VALUES (?{', ?' * len(part)})", rows)  # nosec B608 # names are quoted
        database.execute(f"CREATE INDEX {quote_name(name + '_time')} ON {table} (date_time)")
        database.commit()
    return list(first)


def _add_last_moment(columns: dict[str, Any]) -> dict[str, Any]:
    """Add `shown_until`, a millisecond before `until`, at which QGIS's temporal controller stops showing a row.

    QGIS has SQLite compare date-times as text, with a text that lacks the final Z. A row that ended just as a frame
    began would thus be drawn in that frame too.
    """
    return {**columns, "shown_until": columns["until"] - np.timedelta64(1, "ms")}


def _prepare_for_sqlite(values: Any) -> list[Any]:
    """Return plain values. SQLite stores NaN as NULL. A GeoPackage's date-times must end in Z, whatever the clock."""
    if values.dtype.kind == "M":
        times, codes = np.unique(values, return_inverse=True)
        values = np.datetime_as_string(times, "ms", "UTC").astype(object)[codes]
    return list((values.astype(int) if values.dtype == bool else values).tolist())

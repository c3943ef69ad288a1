"""Checks that a file written by GDAL is complete. A driver may report nothing if the disk fills as it closes a file."""

from __future__ import annotations

import errno
import json
import sqlite3
import struct
from contextlib import closing
from pathlib import Path

from ...base.messages import Message
from .geopackage import layers, quote_name


def check_whole(path: Path, count: int, layer: str | None = None) -> None:
    """Raise `OSError` unless the file holds exactly `count` features."""
    counters = {
        ".gpkg": lambda path: _count_geopackage_rows(path, layer),
        ".shp": _count_shapefile_records,
        ".csv": _count_csv_rows,
        ".geojson": _count_geojson_features,
    }
    try:
        whole = counters[path.suffix.lower()](path) == count
    except (KeyError, ValueError, StopIteration, struct.error, sqlite3.Error):
        whole = False
    if not whole:
        raise OSError(errno.EIO, Message("{file} came out cut short", file=path.name))


def _count_geopackage_rows(path: Path, layer: str | None) -> int:
    with closing(sqlite3.connect(path)) as database:
        table = quote_name(layer or next(iter(layers(path))))
        return int(database.execute(f"SELECT count(*) FROM {table}").fetchone()[0])  # nosec B608 # names are quoted


def _count_shapefile_records(path: Path) -> int:
    """Return the number of records in a shapefile, or -1 if one of its files is not the size that the headers imply."""
    parts = {file.suffix.lower(): file for file in path.parent.iterdir() if file.stem == path.stem}
    sizes = {suffix: file.stat().st_size for suffix, file in parts.items()}
    count, header, record = struct.unpack_from("<IHH", _read_header(parts[".dbf"]), 4)
    whole = all(sizes.values()) and sizes[".dbf"] - header - count * record in (0, 1)  # the end mark is optional
    if ".shp" in parts:  # a plain table has no .shp
        whole &= sizes.get(".shx") == 100 + 8 * count
        whole &= 2 * struct.unpack_from(">I", _read_header(parts[".shp"]), 24)[0] == sizes[".shp"]
    return count if whole else -1


def _read_header(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(100)


def _count_csv_rows(path: Path) -> int:
    """Return the number of rows in a CSV file, without the header or a last line that was left unfinished.

    A line break between quotes is part of a cell.
    """
    return sum(text.count(b"\n") for text in path.read_bytes().split(b'"')[::2]) - 1


def _count_geojson_features(path: Path) -> int:
    return len(json.loads(path.read_bytes().decode("latin-1"))["features"])

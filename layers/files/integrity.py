"""Whether a file that GDAL wrote is whole. Its drivers may say nothing when the disk fills as they close it."""

from __future__ import annotations

import errno
import json
import sqlite3
import struct
from contextlib import closing
from pathlib import Path

from ...base.messages import Message
from .geopackage import layers, quoted


def check_whole(path: Path, count: int, layer: str | None = None) -> None:
    """Raise `OSError` unless the file holds its `count` features."""
    counters = {".gpkg": lambda path: _rows(path, layer), ".shp": _records, ".csv": _lines, ".geojson": _features}
    try:
        whole = counters[path.suffix.lower()](path) == count
    except (KeyError, ValueError, StopIteration, struct.error, sqlite3.Error):
        whole = False
    if not whole:
        raise OSError(errno.EIO, Message("{file} came out cut short", file=path.name))


def _rows(path: Path, layer: str | None) -> int:
    with closing(sqlite3.connect(path)) as database:
        table = quoted(layer or next(iter(layers(path))))
        return int(database.execute(f"SELECT count(*) FROM {table}").fetchone()[0])


def _records(path: Path) -> int:
    """Each part of a shapefile states its own length. -1 if one has another."""
    parts = {file.suffix.lower(): file for file in path.parent.iterdir() if file.stem == path.stem}
    sizes = {suffix: file.stat().st_size for suffix, file in parts.items()}
    count, header, record = struct.unpack_from("<IHH", _start(parts[".dbf"]), 4)
    whole = all(sizes.values()) and sizes[".dbf"] - header - count * record in (0, 1)  # an end mark
    if ".shp" in parts:  # a plain table has none
        whole &= sizes.get(".shx") == 100 + 8 * count
        whole &= 2 * struct.unpack_from(">I", _start(parts[".shp"]), 24)[0] == sizes[".shp"]
    return count if whole else -1


def _start(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(100)


def _lines(path: Path) -> int:
    """Without the header, or a last line that has no end. A line end between quotes is part of a cell."""
    return sum(text.count(b"\n") for text in path.read_bytes().split(b'"')[::2]) - 1


def _features(path: Path) -> int:
    return len(json.loads(path.read_bytes().decode("latin-1"))["features"])

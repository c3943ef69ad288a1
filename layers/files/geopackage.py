"""The parts of a GeoPackage that we handle with SQLite: its list of layers, our tables, and styles."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

from ...base.errors import InputError
from ...base.messages import Message
from ..layer import Tables
from ..tables import COLUMNS

PREFIX = "mainbreak_"
STYLES = "layer_styles"
_STYLE_COLUMNS = {
    **dict.fromkeys(("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column"), "TEXT"),
    **dict.fromkeys(("styleName", "styleQML", "styleSLD"), "TEXT"),
    "useAsDefault": "BOOLEAN",
    **dict.fromkeys(("description", "owner", "ui"), "TEXT"),
    "update_time": "DATETIME",
}


def is_geopackage(path: Path) -> bool:
    return path.suffix.lower() == ".gpkg"


def quote_name(name: str) -> str:
    """Return a name as an SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def make_uri(path: PurePath, mode: str) -> str:
    """Return the URI by which SQLite opens a file in a `mode` such as ro.

    The whole path is escaped, so that SQLite passes it on as it is. `Path.as_uri` turns a file on a share or a mapped
    drive into file://server/…, which SQLite refuses.
    """
    return f"file:{quote(os.fsencode(path), safe='')}?mode={mode}"


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """Open a GeoPackage for reading.

    A write that was killed leaves a journal, and only a connection that may write can roll the journal back.
    """
    mode = "rw" if Path(f"{path.resolve()}-journal").exists() else "ro"
    try:
        with closing(sqlite3.connect(make_uri(path.resolve(), mode), uri=True)) as database:
            database.row_factory = sqlite3.Row
            yield database
    except sqlite3.Error as error:
        raise InputError(
            Message("{path} cannot be read as a GeoPackage ({error}). Copy or export it again.", path=path, error=error)
        ) from error


def is_held_open(path: Path) -> bool:
    """Tell whether another program has a write-ahead log beside the file, which would corrupt a new file there."""
    return is_geopackage(path) and path.exists() and Path(f"{path.resolve()}-wal").exists()


def copy_into(source: Path, target: Path) -> None:
    """Replace all that `target` holds by the contents of `source`, in one transaction."""
    with closing(sqlite3.connect(source)) as read, closing(sqlite3.connect(target)) as written:
        read.backup(written, progress=_refuse_to_wait)


def _refuse_to_wait(status: int, remaining: int, total: int) -> None:
    if status in (5, 6):  # busy, locked
        raise sqlite3.OperationalError("database is locked")


def contents(path: Path) -> dict[str, str]:
    """Return the type of each table by its name: features, attributes or tiles."""
    with reading(path) as database:
        return {row[0]: row[1] for row in database.execute("SELECT table_name, data_type FROM gpkg_contents")}


def feature_layers(path: Path) -> list[str]:
    """Return the names of the layers that have geometry."""
    return [name for name, kind in contents(path).items() if kind == "features"]


def layers(path: Path) -> dict[str, str]:
    """Return the type of each of the user's layers, which leaves out our own tables and the styles."""
    return {name: kind for name, kind in contents(path).items() if not name.startswith((PREFIX, STYLES))}


def list_plain_tables(path: Path) -> list[str]:
    """Return the names of the user's tables that have no geometry."""
    return [name for name, kind in layers(path).items() if kind == "attributes"]


def keys(database: sqlite3.Connection, table: str, schema: str = "main") -> tuple[str | None, list[int]]:
    """Return the name of a table's key, and its values in the order in which features are read. A view has none."""
    key = database.execute("SELECT name FROM pragma_table_info(?, ?) WHERE pk = 1", [table, schema]).fetchone()
    if key is None:
        return None, []
    rows = database.execute(f"SELECT {quote_name(key[0])} FROM {schema}.{quote_name(table)} ORDER BY 1")  # nosec B608 # names are quoted
    return key[0], [row[0] for row in rows]


def read_tables(path: Path) -> Tables | None:
    """Return our tables, or None if Mainbreak did not write the file. A column that an older file lacks is None."""
    present = contents(path)
    if PREFIX + "info" not in present:
        return None
    with reading(path) as database:
        return {
            name: [
                {column: dict(row).get(column) for column in columns}
                for row in database.execute(f"SELECT * FROM {quote_name(PREFIX + name)} ORDER BY 1")  # nosec B608 # names are quoted
            ]
            for name, columns in COLUMNS.items()
            if PREFIX + name in present
        }


def add_tables(path: Path, tables: Tables, styles: dict[str, str]) -> None:
    """Add our tables to a GeoPackage, and a default QGIS style for each layer in `styles`."""
    with closing(sqlite3.connect(path)) as database, database:
        for name, rows in tables.items():
            if rows:
                _add_table(database, PREFIX + name, COLUMNS[name], rows)
        geometry = dict(database.execute("SELECT table_name, column_name FROM gpkg_geometry_columns"))
        rows = [
            {
                "f_table_catalog": "",
                "f_table_schema": "",
                "f_table_name": name,
                "f_geometry_column": geometry.get(name, ""),
                "styleName": name,
                "styleQML": style,
                "useAsDefault": True,
            }
            for name, style in styles.items()
        ]
        if rows:
            _add_table(database, STYLES, _STYLE_COLUMNS, rows, key="id")


def _add_table(
    database: sqlite3.Connection, name: str, columns: dict[str, str], rows: list[dict[str, object]], key: str = "fid"
) -> None:
    declared = ", ".join(f"{quote_name(column)} {kind}" for column, kind in columns.items())
    database.execute(f"CREATE TABLE {quote_name(name)} ({key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {declared})")
    database.executemany(
        f"INSERT INTO {quote_name(name)} VALUES (NULL{', ?' * len(columns)})",  # nosec B608 # names are quoted
        ([row.get(column) for column in columns] for row in rows),
    )
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'attributes', ?, 0)",
        [name, name],
    )

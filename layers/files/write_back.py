"""Adds result fields to the user's own GeoPackages, shapefiles or GeoDataFrames: to all, or to none."""

from __future__ import annotations

import sqlite3
from contextlib import ExitStack, closing
from pathlib import Path

from ...engine.errors import InputError
from ...engine.journal import Journal
from ..layer import Layer
from ..outputs import warn_of_renames
from ..ownership import Columns, Update, kind_of, plain_values, update_for
from . import dbf
from .geopackage import is_geopackage, keys, quoted
from .safety import check_writable, scratch_beside, swapped
from .write import failing_as

_SQL_TYPES = {bool: "BOOLEAN", float: "REAL", str: "TEXT"}
# A layer's triggers name these, but call them only when a geometry or a key changes.
_SPATIAL_FUNCTIONS = ("ST_IsEmpty", "ST_MinX", "ST_MaxX", "ST_MinY", "ST_MaxY")


def _is_shapefile(layer: Layer) -> bool:
    return layer.origin is not None and layer.origin.path.suffix.lower() == ".shp"


def check_file(path: Path, what: str) -> None:
    check_writable(dbf.table_of(path), what)


def check_write_back(layers: list[Layer]) -> None:
    for layer in layers:
        if layer.is_table:
            raise InputError(f"WRITE_BACK: {layer.label} is a plain table. Save it as a map layer, or use OUTPUT.")
        if layer.origin:
            path, what = layer.origin.path, f"WRITE_BACK: {layer.label}"
            if not (is_geopackage(path) or _is_shapefile(layer)):
                raise InputError(f"{what}: {path.name} is not a GeoPackage or a shapefile. Convert it, or use OUTPUT.")
            check_file(path, what)


def write_back(results: list[tuple[Layer, Columns]], journal: Journal) -> None:
    updates = [(layer, update_for(layer.source, columns, _is_shapefile(layer))) for layer, columns in results]
    with failing_as("WRITE_BACK: the layers could not be updated"), ExitStack() as stack:
        # One connection holds every GeoPackage, so that one commit changes them all.
        database = stack.enter_context(closing(sqlite3.connect("", isolation_level=None)))
        for name in _SPATIAL_FUNCTIONS:
            database.create_function(name, 1, _refuse)
        paths = {layer.origin.path.resolve() for layer, _ in results if layer.origin}
        schemas = {path: f"file{number}" for number, path in enumerate(filter(is_geopackage, sorted(paths)))}
        for path, schema in schemas.items():
            database.execute(f"ATTACH ? AS {schema}", [str(path)])
        database.execute("BEGIN IMMEDIATE")

        for layer, update in updates:
            if layer.origin and (schema := schemas.get(layer.origin.path.resolve(), "")):
                _update_table(database, schema, str(layer.origin.layer), update)
            elif layer.origin:
                table = dbf.table_of(layer.origin.path).resolve()
                scratch = stack.enter_context(scratch_beside(table))
                new = scratch / table.name
                new.write_bytes(dbf.updated(table.read_bytes(), update))
                stack.enter_context(swapped({table: new}, scratch))
        database.execute("COMMIT")
    for layer, update in updates:
        if layer.origin is None:
            update.apply(layer.source)
        warn_of_renames(layer, update.renames, journal)


def _refuse(geometry: bytes) -> None:
    raise NotImplementedError("write-back changes no geometry")


def _update_table(database: sqlite3.Connection, schema: str, name: str, update: Update) -> None:
    table = f"{schema}.{quoted(name)}"
    key, features = keys(database, name, schema)
    if key is None:
        raise ValueError(f"{name} is a view")
    for old, new in update.renames.items():
        database.execute(f"ALTER TABLE {table} RENAME COLUMN {quoted(old)} TO {quoted(new)}")
    present = {row[0] for row in database.execute("SELECT name FROM pragma_table_info(?, ?)", [name, schema])}
    for column, values in update.columns.items():
        if len(values) != len(features):
            raise ValueError(f"{name} changed during the run")
        if column not in present:
            database.execute(f"ALTER TABLE {table} ADD COLUMN {quoted(column)} {_SQL_TYPES[kind_of(values)]}")
    assignments = ", ".join(f"{quoted(column)} = ?" for column in update.columns)
    database.executemany(
        f"UPDATE {table} SET {assignments} WHERE {quoted(key)} = ?",
        zip(*map(plain_values, update.columns.values()), features),
    )
    database.execute(
        f"UPDATE {schema}.gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ') WHERE table_name = ?", [name]
    )

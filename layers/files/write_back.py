"""Adds result fields to the user's own GeoPackages, shapefiles or GeoDataFrames: to all, or to none."""

from __future__ import annotations

import sqlite3
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ..field_prefix import plan_write_back
from ..field_settings import rename_fields_in_style
from ..layer import Layer, Origin
from ..marker import is_marker
from ..outputs import warn_of_renames
from ..result_columns import Columns, Update, find_column_type, to_plain_values
from . import dbf
from .geopackage import is_geopackage, keys, quote_name
from .safety import check_replaceable, check_unlocked, check_writable, make_scratch_beside, swap_files
from .write import report_failure_as

_SQL_TYPES = {bool: "BOOLEAN", int: "INTEGER", float: "REAL", str: "TEXT"}
# A layer's triggers name these, but call them only when a geometry or a key changes.
_SPATIAL_FUNCTIONS = ("ST_IsEmpty", "ST_MinX", "ST_MaxX", "ST_MinY", "ST_MaxY")


@dataclass(frozen=True, eq=False)
class Edit:
    """An update for one layer of a file.

    With `features`, the update is for those alone, and the other features lose their old results, which would mislead.
    """

    origin: Origin
    update: Update
    features: list[int] | None = None  # a GeoPackage's keys, or a shapefile's record numbers


def _is_shapefile(layer: Layer) -> bool:
    return layer.origin is not None and layer.origin.path.suffix.lower() == ".shp"


def check_file(path: Path, what: str) -> None:
    """Raise `InputError` unless the file that holds a layer's attributes can be written."""
    check_writable(dbf.find_table_file(path), what)


def check_write_back(layers: list[Layer]) -> None:
    """Refuse, before anything is computed, the layers that cannot take result fields."""
    for layer in layers:
        if layer.is_table:
            raise InputError(
                Message(
                    "WRITE_BACK: {label} is a plain table. Save it as a map layer, or use OUTPUT.", label=layer.title
                )
            )
        if layer.origin:
            path, what = layer.origin.path, Message("WRITE_BACK: {label}", label=layer.title)
            if not (is_geopackage(path) or _is_shapefile(layer)):
                raise InputError(
                    Message(
                        "{what}: {file} is not a GeoPackage or a shapefile. Convert it, or use OUTPUT.",
                        what=what,
                        file=path.name,
                    )
                )
            check_file(path, what)
            if is_geopackage(path):
                check_unlocked(path, what)
            else:
                check_replaceable(dbf.find_table_file(path), what)


def write_back(results: list[tuple[Layer, Columns]], feedback: Feedback, prefix: str = "") -> None:
    """Add the result columns to each layer: in its file, or in the user's GeoDataFrame if it has no file."""
    updates = [
        (layer, plan_write_back(layer.source, columns, _is_shapefile(layer), prefix)) for layer, columns in results
    ]
    update_files([Edit(layer.origin, update) for layer, update in updates if layer.origin])
    for layer, update in updates:
        if layer.origin is None:
            update.apply(layer.source)
        warn_of_renames(layer, update.renames, feedback)


def update_files(edits: list[Edit]) -> None:
    """Make all the edits or none. Each file changes in one step, so a killed run never leaves one half changed."""
    with report_failure_as(Message("WRITE_BACK: the layers could not be updated")), ExitStack() as stack:
        # One connection holds every GeoPackage, so that one commit changes them all.
        database = stack.enter_context(closing(sqlite3.connect("", isolation_level=None)))
        for name in _SPATIAL_FUNCTIONS:
            database.create_function(name, 1, _refuse)
        paths = {edit.origin.path.resolve() for edit in edits}
        schemas = {path: f"file{number}" for number, path in enumerate(filter(is_geopackage, sorted(paths)))}
        for path, schema in schemas.items():
            database.execute(f"ATTACH ? AS {schema}", [str(path)])
            database.execute(f"PRAGMA {schema}.cache_spill = OFF")  # so that the file is untouched until the commit
        database.execute("BEGIN IMMEDIATE")

        swaps: list[AbstractContextManager[None]] = []
        for edit in edits:
            if schema := schemas.get(edit.origin.path.resolve(), ""):
                _update_table(database, schema, edit)
            else:
                table = dbf.find_table_file(edit.origin.path).resolve()
                scratch = stack.enter_context(make_scratch_beside(table))
                (new := scratch / table.name).write_bytes(
                    dbf.update_table(table.read_bytes(), edit.update, edit.features)
                )
                swaps.append(swap_files({table: new}, scratch))
            if edit.update.renames:
                swaps += _plan_style_swap(edit, stack)
        for swap in swaps:
            stack.enter_context(swap)
        database.execute("COMMIT")


def _plan_style_swap(edit: Edit, stack: ExitStack) -> list[AbstractContextManager[None]]:
    """Return the swap that has the .qml beside a shapefile follow the renamed fields, if there is such a style."""
    style = edit.origin.path.with_suffix(".qml")
    if is_geopackage(edit.origin.path) or not style.is_file():
        return []
    old = style.read_bytes().decode("utf-8", "surrogateescape")
    if (new := rename_fields_in_style(old, edit.update.renames)) == old:
        return []
    scratch = stack.enter_context(make_scratch_beside(style))
    (scratch / style.name).write_bytes(new.encode("utf-8", "surrogateescape"))
    return [swap_files({style: scratch / style.name}, scratch)]


def _move_descriptions(database: sqlite3.Connection, schema: str, table: str, renames: dict[str, str]) -> None:
    """Have the aliases, domains and saved styles in a GeoPackage follow the renamed fields."""
    for registry in ("gpkg_data_columns", "gpkg_metadata_reference", "gpkg_extensions"):
        if database.execute("SELECT 1 FROM pragma_table_info(?, ?)", [registry, schema]).fetchone():
            database.executemany(
                f"UPDATE {schema}.{registry} SET column_name = ? "  # nosec B608 # (both names are our own)
                "WHERE table_name = ? COLLATE NOCASE AND column_name = ? COLLATE NOCASE",
                [(new, table, old) for old, new in renames.items()],
            )
    if database.execute("SELECT 1 FROM pragma_table_info('layer_styles', ?)", [schema]).fetchone():
        database.create_function("rename_fields", 1, lambda qml: rename_fields_in_style(qml, renames))
        database.execute(
            f"UPDATE {schema}.layer_styles SET styleQML = rename_fields(styleQML) "  # nosec B608 # (our own name)
            "WHERE f_table_name = ? AND typeof(styleQML) = 'text'",
            [table],
        )


def _refuse(geometry: bytes) -> None:
    """Stand in for a spatial SQL function that is never called."""
    raise NotImplementedError("write-back changes no geometry")


def _update_table(database: sqlite3.Connection, schema: str, edit: Edit) -> None:
    """Make one edit in an attached GeoPackage, within the open transaction."""
    name, update = str(edit.origin.layer), edit.update
    table = f"{schema}.{quote_name(name)}"
    key, features = keys(database, name, schema)
    if key is None:
        raise ValueError(Message("{layer} is a view", layer=name))
    for old, new in update.renames.items():
        database.execute(f"ALTER TABLE {table} RENAME COLUMN {quote_name(old)} TO {quote_name(new)}")
    if update.renames:
        _move_descriptions(database, schema, name, update.renames)
    present = {row[0] for row in database.execute("SELECT name FROM pragma_table_info(?, ?)", [name, schema])}
    if edit.features is not None and len(edit.features) < len(features):
        for column in (each for each in update.columns if each in present and not is_marker(each)):
            database.execute(f"UPDATE {table} SET {quote_name(column)} = NULL")  # nosec B608 # names are quoted
    features = features if edit.features is None else edit.features
    for column, values in update.columns.items():
        if len(values) != len(features):
            raise ValueError(Message("{layer} changed during the run", layer=name))
        if column not in present:
            database.execute(
                f"ALTER TABLE {table} ADD COLUMN {quote_name(column)} {_SQL_TYPES[find_column_type(values)]}"
            )
    assignments = ", ".join(f"{quote_name(column)} = ?" for column in update.columns)
    database.executemany(
        f"UPDATE {table} SET {assignments} WHERE {quote_name(key)} = ?",  # nosec B608 # names are quoted
        zip(*map(to_plain_values, update.columns.values()), features),
    )
    now = "strftime('%Y-%m-%dT%H:%M:%fZ')"
    touch = f"UPDATE {schema}.gpkg_contents SET last_change = {now} WHERE table_name = ?"  # nosec B608 # our own names
    database.execute(touch, [name])

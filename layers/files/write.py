"""Writes results to a GeoPackage, a folder of shapefiles or an .inp, whole or not at all."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.errors import InputError, MainbreakError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...schema.aliases import FIELDS
from ...schema.fields import short_name, spellings
from ...schema.output_layers import OUTPUT_LAYERS, is_plain_table
from ..layer import Tables
from ..looks.qml import LayerStyle
from ..outputs import Result
from ..series import Series
from ..shapes import find_dimensions
from ..tables import VERSION_ROW, read_info
from . import geopackage
from .drivers import write_frame
from .read import SIDECAR, read_tables_at
from .safety import check_replaceable, check_writable, is_same_file, make_scratch_beside, swap_files
from .series import write_series
from .sheets import format_csv

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qml", ".qix", ".sbn", ".sbx")
MAX_SHAPEFILE_TEXT = 254
_OURS = {name for fields in FIELDS.values() for field in fields for name in spellings(field)}


def check_output(
    path: Path,
    layers: Iterable[str],
    inputs: Iterable[Path],
    what: str,
    suffixes: tuple[str, ...],
    held: Collection[Path] = (),
) -> None:
    """Refuse an output that cannot be written, or that would replace something that is not ours.

    `what` is the name of the parameter. With no `layers`, the output is a text file.
    """
    layers = [] if path.suffix.lower() == ".csv" and "csv" in suffixes else list(layers)
    is_folder = bool(layers) and suffixes[0] == "gpkg" and not geopackage.is_geopackage(path)
    if is_folder and not path.is_dir() and (path.exists() or path.suffix[1:].isalpha()):
        raise InputError(
            Message(
                "{what}: name a GeoPackage (.gpkg) or a folder for shapefiles, not {name}.", what=what, name=path.name
            )
        )
    if not is_folder and path.suffix.lower()[1:] not in suffixes:
        raise InputError(
            Message(
                "{what}: name a file that ends in .{suffixes}, not {name}.",
                what=what,
                suffixes=" or .".join(suffixes),
                name=path.name,
            )
        )
    if not is_folder and path.is_dir():
        raise InputError(Message("{what}: {path} is a folder. Name a file.", what=what, path=path))
    files = [_list_files(name, path)[0] for name in layers] if is_folder else [path]
    for source in inputs:
        if any(is_same_file(file, source) for file in (path, *files)):
            raise InputError(
                Message(
                    "{what}: {source} is an input, and would be replaced. Choose another output. To add results to "
                    "your own layers, use WRITE_BACK.",
                    what=what,
                    source=source,
                )
            )
    for file in (path, *files, *(file.with_suffix(".dbf") for file in files if is_folder)):
        check_writable(file, what)
    if layers and (foreign := _find_foreign_layers(path, files)):
        raise InputError(
            Message(
                "{what}: {path} holds layers that Mainbreak did not write ({names}), which would be lost. Choose "
                "another output, or delete that one.",
                what=what,
                path=path,
                names=listing(foreign),
            )
        )
    if is_folder and path.is_dir():
        files = [path / SIDECAR, *_list_earlier_files(path)]
    check_all_replaceable(files, what, held)


def check_all_replaceable(files: Iterable[Path], what: str, held: Collection[Path]) -> None:
    """Refuse files that are open elsewhere. The caller will let go of the `held` ones, and of a shapefile's parts."""
    parts = {file.with_suffix(part) for file in held if file.suffix.lower() == ".shp" for part in SHAPEFILE_PARTS}
    for file in files:
        if file not in held and file not in parts:
            check_replaceable(file, what)


def _list_files(layer: str, folder: Path) -> list[Path]:
    """Return the files of a layer in a folder. A shapefile has no date-times, so a layer over time is a GeoPackage."""
    over_time = layer in OUTPUT_LAYERS and OUTPUT_LAYERS[layer].over_time
    parts = (".csv",) if is_plain_table(layer) else (".gpkg",) if over_time else SHAPEFILE_PARTS
    return [folder / f"{layer}{part}" for part in parts]


def _list_earlier_layers(path: Path) -> list[str]:
    return read_info(read_tables_at(path), "layers").split(",")


def _list_earlier_files(folder: Path) -> list[Path]:
    """Return the files that an earlier run may have left in a folder."""
    return [file for name in _list_earlier_layers(folder) if name.isidentifier() for file in _list_files(name, folder)]


def _find_foreign_layers(path: Path, files: list[Path]) -> list[str]:
    if not path.exists():
        return []
    if path.is_dir():
        present = [file.stem for file in files if file.exists()]
    else:
        with path.open("rb") as file:
            if file.read(6) != b"SQLite":
                return []
        present = list(geopackage.layers(path))
    return sorted(set(present) - set(_list_earlier_layers(path)))


@contextmanager
def report_failure_as(what: str) -> Iterator[None]:
    """Turn the errors of disks and drivers into one for the user, which begins with `what`."""
    try:
        yield
    except MainbreakError:
        raise
    except (OSError, sqlite3.Error, RuntimeError, ValueError) as error:
        raise InputError(
            Message(
                "{what} ({error}). Nothing was changed. Check that there is room, that the place is not read-only, "
                "and that no other program has the file open.",
                what=what if isinstance(what, Message) else Message(what),
                error=error,
            )
        ) from error


@contextmanager
def write_output(result: Result, path: Path, feedback: Feedback) -> Iterator[None]:
    """Put the output in place, and take it back if the body of the `with` fails."""
    inside = path / SIDECAR if path.is_dir() else path
    with (
        report_failure_as(Message("{output}: {path} could not be written", output="OUTPUT", path=path)),
        make_scratch_beside(inside) as scratch,
    ):
        new = scratch / path.name
        tables = {**result.tables, "info": [*result.tables.get("info", [VERSION_ROW]), _make_layers_row(result)]}
        changes: dict[Path, Path | None] = {path: new}
        if result.text is not None:
            new.write_text(result.text, "utf-8")
        elif geopackage.is_geopackage(path):
            _write_geopackage(result, tables, new, feedback)
        elif path.suffix.lower() == ".csv" and not path.is_dir():
            _write_csv(next(table for name, table in result.layers.items() if is_plain_table(name)), new)
        else:
            (new := scratch / "layers").mkdir()
            _write_shapefiles(result, tables, new, feedback)
            changes = _plan_changes(path, new) if path.exists() else {path: new}
        feedback.check_cancelled()
        with swap_files(changes, scratch):
            yield


def _plan_changes(folder: Path, new: Path) -> dict[Path, Path | None]:
    """Return the new file for each place in a folder, and None for each file of an earlier run that must go."""
    return {**dict.fromkeys(_list_earlier_files(folder)), **{folder / file.name: file for file in new.iterdir()}}


def _make_layers_row(result: Result) -> dict[str, Any]:
    return {"key": "layers", "value": ",".join(result.names)}


def _write_geopackage(result: Result, tables: Tables, path: Path, feedback: Feedback) -> None:
    styles = {}
    for name, frame in result.layers.items():
        feedback.check_cancelled()
        attributes = frame.columns.drop(frame.geometry.name)
        frame = frame.rename(columns=choose_field_names(name, attributes, False, feedback))
        if is_plain_table(name) and "time_s" in frame and "date_time" in frame:  # in the same form as a series
            frame["date_time"] = pd.to_datetime(frame["date_time"], utc=True)
        free = Namer(map(str, attributes))
        write_frame(
            frame, path, "GPKG", name, {"FID": free("fid"), "GEOMETRY_NAME": free("geom")}, is_plain_table(name)
        )
        styles[name] = result.make_style(name).write_qml(list(frame.columns))
    for name, series in result.series.items():
        styles[name] = result.make_style(name).write_qml(write_series(series, path, name, feedback))
    geopackage.add_tables(path, tables, styles)


def _write_alone(series: Series, path: Path, style: LayerStyle, feedback: Feedback) -> None:
    """Write a layer over time as a new GeoPackage of its own."""
    columns = write_series(series, path, style.layer, feedback)
    geopackage.add_tables(path, {}, {style.layer: style.write_qml(columns)})


def replace_with_series(series: Series, path: Path, style: LayerStyle, feedback: Feedback) -> None:
    """Replace a GeoPackage, in one step, with one that holds only a layer over time."""
    with report_failure_as(Message("{path} could not be written", path=path)), make_scratch_beside(path) as scratch:
        _write_alone(series, scratch / path.name, style, feedback)
        with swap_files({path: scratch / path.name}, scratch):
            feedback.check_cancelled()


def _write_csv(frame: gpd.GeoDataFrame, path: Path) -> None:
    path.write_bytes(format_csv(frame.drop(columns=frame.geometry.name)).encode("utf-8-sig"))


def _write_shapefiles(result: Result, tables: Tables, folder: Path, feedback: Feedback) -> None:
    for name, frame in result.layers.items():
        feedback.check_cancelled()
        if is_plain_table(name):
            _write_csv(frame, _list_files(name, folder)[0])
            continue
        frame = frame.rename(columns=choose_field_names(name, frame.columns.drop(frame.geometry.name), True, feedback))
        for column in frame.columns.drop(frame.geometry.name):
            values = frame[column]
            if not pd.api.types.is_numeric_dtype(values) and any(
                len(str(text).encode()) > MAX_SHAPEFILE_TEXT for text in values.dropna().astype(str).unique()
            ):
                feedback.warn(
                    Message(
                        "A shapefile cuts the text in {layer}.{column} to 254 bytes. A GeoPackage keeps it all.",
                        layer=name,
                        column=column,
                    )
                )
        write_frame(unify_geometry(frame, name, feedback), folder / f"{name}.shp", "ESRI Shapefile", None, {})
        (folder / f"{name}.qml").write_text(result.make_style(name).write_qml(list(frame.columns)), "utf-8")
    for name, series in result.series.items():
        _write_alone(series, _list_files(name, folder)[0], result.make_style(name), feedback)
    (folder / SIDECAR).write_text(json.dumps(tables, ensure_ascii=False), "utf-8")


def unify_geometry(frame: gpd.GeoDataFrame, name: str, feedback: Feedback) -> gpd.GeoDataFrame:
    """Return a layer with one kind of geometry, since a shapefile or a layer in QGIS cannot hold a mix."""
    geometry = np.array(frame.geometry.array, object)
    dimensions = find_dimensions(geometry)
    if len(set(dimensions.tolist()) - {-1}) < 2:
        return frame
    if name == "pipes":
        geometry[dimensions != 1] = None
        outcome = Message("what is not a line has no geometry")
    else:
        geometry[dimensions > 0] = shapely.point_on_surface(shapely.make_valid(geometry[dimensions > 0]))
        outcome = Message("all are points")
    feedback.warn(
        Message(
            "The layer {layer} mixes kinds of geometry, so {outcome}. A GeoPackage in OUTPUT keeps them as they are.",
            layer=name,
            outcome=outcome,
        )
    )
    return frame.set_geometry(gpd.GeoSeries(geometry, frame.index, crs=frame.crs, name=frame.geometry.name))


def choose_field_names(layer: str, columns: Iterable[Any], shapefile: bool, feedback: Feedback) -> dict[Any, str]:
    """Return a name for each column that the format accepts. Mainbreak's own fields get their fixed short names."""
    columns = list(columns)
    wanted = {column: str(column) for column in columns}
    if shapefile:
        wanted = {
            column: name if (short := short_name(name.lower())) == name.lower() else short
            for column, name in wanted.items()
        }
    namer = Namer([], 10 if shapefile else 255)
    fitting_first = sorted(columns, key=lambda column: shapefile and len(wanted[column].encode()) > 10)
    names = {}
    for column in fitting_first:
        names[column] = namer(wanted[column])
        if names[column] != wanted[column] and names[column].lower() in _OURS:  # it would be read as an input field
            names[column] = namer(wanted[column], "_in")
    if changed := [f"{column} → {names[column]}" for column in columns if names[column] != wanted[column]]:
        feedback.warn(
            Message(
                "The format does not take these field names of {layer}: {names}.",
                layer=layer,
                names=listing(changed, 20),
            )
        )
    return names

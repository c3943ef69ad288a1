"""Reads layers and networks from files, GeoDataFrames and earlier results."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from pyproj import CRS

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.limits import check_count, check_size
from ...base.messages import Message
from ...schema.aliases import COORDINATES
from ...schema.formats import names_a_sheet
from ...schema.terms import name_term
from ..from_inp import read_inp_layers
from ..inputs import Inputs
from ..layer import Layer, Origin, Tables
from ..legend import Legend
from ..outputs import Result
from ..plane import drop_placeholder_crs
from ..stored_units import ATTRS_KEY, check_format_version
from ..tables import read_info
from . import geopackage
from .code_page import find_encoding
from .containers import choose_layer, find_layer_by_name, find_layers, warn_of_missing_dbf
from .domains import read_legend
from .drivers import read_frame
from .sheets import add_geometry, read_sheet

SIDECAR = "mainbreak.json"  # our tables, beside shapefiles
NETWORK_LAYERS = tuple(each.name for each in fields(Inputs))


def find_origin(source: str | os.PathLike[str], label: str, feedback: Feedback) -> Origin:
    """Return the file and the layer that a path such as 'file.gpkg|layername=x' names."""
    text, *options = os.fspath(source).split("|")
    path, layer = Path(text).expanduser(), None
    for option in options:
        key, _, layer = option.partition("=")
        if key.lower() != "layername":
            raise InputError(
                Message(
                    "{label}: '|{option}' is not understood. Name a layer as \"file.gpkg|layername=NAME\".",
                    label=Message(label),
                    option=option,
                )
            )
    if not path.exists():
        raise InputError(Message("{label}: there is no file {path}. Check the path.", label=Message(label), path=path))
    layer = layer or choose_layer(path, label, feedback)
    if geopackage.is_geopackage(path):
        names, wanted = list(find_layers(path)), (layer or label).lower()
        layer = next((name for name in (*names, *geopackage.list_plain_tables(path)) if name.lower() == wanted), None)
        if layer is None:
            raise InputError(
                Message(
                    "{label}: {file} has no layer '{layer}' (it has: {layers}). Name one, as in "
                    '"{file}|layername=NAME".',
                    label=Message(label),
                    file=path.name,
                    layer=wanted,
                    layers=listing(names, 20) or Message("none"),
                )
            )
    elif path.is_dir() and layer is None:
        raise InputError(
            Message(
                '{label}: {path} is a folder. Name a file in it, or the layer as "FOLDER|layername=NAME".',
                label=Message(label),
                path=path,
            )
        )
    elif path.is_dir() and (path / f"{layer}.shp").is_file():
        return Origin(path / f"{layer}.shp")
    return Origin(path, layer)


def read_tables_at(path: Path) -> Tables | None:
    """Return the tables of a GeoPackage or a folder of shapefiles, or None if Mainbreak did not write it."""
    if geopackage.is_geopackage(path):
        return geopackage.read_tables(path)
    if not (path / SIDECAR).is_file():
        return None
    try:
        return dict(json.loads((path / SIDECAR).read_text("utf-8-sig")))
    except (ValueError, TypeError, OSError) as error:
        raise InputError(
            Message(
                "{path} cannot be read ({error}). Restore it, or write the folder again.",
                path=path / SIDECAR,
                error=error,
            )
        ) from error


def read_tables_of_layer(origin: Origin) -> Tables | None:
    """Return the tables that come with a layer, or None. A format version that we do not know is refused."""
    in_folder = origin.path.suffix.lower() == ".shp"
    tables = read_tables_at(origin.path.parent if in_folder else origin.path)
    if tables is None or (in_folder and origin.path.stem not in read_info(tables, "layers").split(",")):
        return None
    check_format_version(tables, origin.path.name)
    return tables


@dataclass(frozen=True)
class Reading:
    """The CRS and the encoding for files that state none, and where warnings go."""

    crs: CRS | None
    encoding: str | None
    feedback: Feedback
    fields: tuple[tuple[str, str], ...] = ()  # FIELDS, which may name the coordinates of a table


def read_layer(source: Any, label: str, reading: Reading) -> Layer:
    """Return a layer from a path, a GeoDataFrame, a DataFrame or a `Layer`."""
    if isinstance(source, Layer):
        layer = source
    elif isinstance(source, pd.DataFrame):
        packed = source.attrs.get(ATTRS_KEY)
        layer = _make_layer(label, source, None, json.loads(packed) if packed else None, reading)
    elif isinstance(source, (str, os.PathLike)):
        origin = find_origin(source, label, reading.feedback)
        layer = _make_layer(label, _read_frame(origin, label, reading), origin, read_tables_of_layer(origin), reading)
        layer.legend = Legend([*layer.legend.entries, *read_legend(origin, label, reading.feedback).entries])
    else:
        raise InputError(
            Message(
                "{label}: give a path or a GeoDataFrame, not a {type}.",
                label=Message(label),
                type=type(source).__name__,
            )
        )
    warn_of_missing_dbf(layer, reading.feedback)
    if drop_placeholder_crs(layer.frame.crs) is None:
        reading.feedback.heeded.add("crs")
        _set_crs(layer, reading.crs)
    return layer


def _make_layer(
    label: str, frame: pd.DataFrame, origin: Origin | None, tables: Tables | None, reading: Reading
) -> Layer:
    """Return a frame as a layer. A plain table gets a geometry from its coordinates, if it has any."""
    check_count(len(frame), label)
    if frame.columns.has_duplicates:
        raise InputError(
            Message(
                "{label}: the field {column} is there twice. Drop one.",
                label=Message(label),
                column=frame.columns[frame.columns.duplicated()][0],
            )
        )
    is_table = not isinstance(frame, gpd.GeoDataFrame) or not hasattr(frame, "geometry")
    named = {key.strip().lower(): name for key, name in reading.fields if name}
    mapped = {axis: named[key] for axis in COORDINATES if (key := f"{label.lower().replace(' ', '_')}.{axis}") in named}
    layer = Layer(label, add_geometry(pd.DataFrame(frame), mapped) if is_table else frame, origin, tables)
    layer.is_table = is_table
    return layer


def _set_crs(layer: Layer, crs: CRS | None) -> None:
    geometry = gpd.GeoSeries(layer.geometry, crs=crs, name=layer.frame.geometry.name)
    layer.frame = gpd.GeoDataFrame(
        pd.DataFrame(layer.frame).assign(**{geometry.name: geometry}), geometry=geometry.name
    )


def _read_frame(origin: Origin, label: str, reading: Reading) -> pd.DataFrame:
    """Read a file's features. A GeoPackage's key becomes a column, unless it merely counts the rows."""
    try:
        if origin.path.suffix.lower() not in (
            ".gpkg",
            ".shp",
            ".sqlite",
            ".fgb",
        ):  # features are counted before these are read
            check_size(origin.path, label)
        if names_a_sheet(origin.path):
            return read_sheet(origin.path, origin.layer, label, reading.encoding, reading.feedback)
        frame = read_frame(origin.path, origin.layer, find_encoding(origin.path, reading.encoding, reading.feedback))
    except InputError:
        raise
    except Exception as error:  # each driver has errors of its own
        raise InputError(
            Message(
                "{label}: {path} cannot be read ({error}). Check that it opens in QGIS, and that a shapefile has "
                "its .shx and .dbf files.",
                label=Message(label),
                path=origin.path,
                error=error,
            )
        ) from error
    if geopackage.is_geopackage(origin.path):
        with geopackage.reading(origin.path) as database:
            key, values = geopackage.keys(database, str(origin.layer))
        only_counts_rows = str(key).lower().startswith("fid") and values == list(range(1, len(frame) + 1))
        if key and key not in frame and not only_counts_rows:
            frame.insert(0, key, np.array(values, np.int64))
    return frame


def find_network_files(path: Path, feedback: Feedback) -> dict[str, Any] | None:
    """Return the path of each layer in a GeoPackage, geodatabase or folder by our name, or None for an .inp."""
    found: dict[str, Any]
    if not path.exists():
        raise InputError(Message("Network: there is no file {path}. Check the path.", path=path))
    if geopackage.is_geopackage(path) or path.suffix.lower() == ".gdb":
        found = {layer.lower(): f"{path}|layername={layer}" for layer in find_layers(path)}
    elif path.is_dir():
        found = {file.stem.lower(): file for file in sorted(path.iterdir()) if file.suffix.lower() == ".shp"}
    elif path.suffix.lower() in (".shp", ".geojson", ".net"):
        raise InputError(
            Message(
                "Network: {file} is not a GeoPackage or an .inp file. Give layers as PIPES and NODES.", file=path.name
            )
        )
    else:
        return None
    if "pipes" not in found and find_layer_by_name("pipes", found):
        called = {role: name for role in NETWORK_LAYERS if (name := find_layer_by_name(role, found))}
        unread = [name for name in found if name not in called.values()]
        roles = (
            Message("{layer} is read as the {role}", layer=name, role=name_term(role)) for role, name in called.items()
        )
        told = Message("Network: {roles}.", roles=listing(roles, 9))
        if unread:
            told += " " + Message(
                "Not read with it: {layers}. Each of these counts only if it is given as its own parameter.",
                layers=listing(unread, 20),
            )
        feedback.warn(told)
        found = {role: found[name] for role, name in called.items()}
    return _require_pipes(found, path.name)


def _require_pipes(found: dict[str, Any], name: str) -> dict[str, Any]:
    if "pipes" not in found:
        raise InputError(
            Message(
                "Network: {network} has no layer 'pipes' (it has: {layers}). Give its layers as PIPES, NODES and so on "
                "instead.",
                network=name,
                layers=listing(found, 20) or Message("none"),
            )
        )
    return found


def read_network(source: Any, reading: Reading) -> Inputs:
    """Return the layers of an .inp, a GeoPackage, a folder of shapefiles or a `Result`."""
    if not isinstance(source, (Result, str, os.PathLike)):
        raise InputError(
            Message("Network: give a path or an earlier result, not a {type}.", type=type(source).__name__)
        )
    if isinstance(source, Result):
        found = _require_pipes(source.layers, Message("the result"))
    elif (files := find_network_files(Path(source).expanduser(), reading.feedback)) is not None:
        found = files
    else:
        reading.feedback.heeded.add("crs")
        return read_inp_layers(Path(source).expanduser(), reading.crs, reading.feedback, reading.encoding)
    return Inputs(**{key: read_layer(found[key], make_label(key), reading) for key in NETWORK_LAYERS if key in found})


def make_label(name: str) -> str:
    """Return what messages call the layer of a parameter, such as 'Control valves'."""
    return Message(name.replace("_", " ").capitalize())


def read_inputs(network: Any, layers: dict[str, Any], reading: Reading) -> Inputs:
    """Return the layers of a network, or the separate `layers`. A layer given beside a network replaces its own."""
    sources = {name: source for name, source in layers.items() if source is not None}
    if network is None and "pipes" not in sources:
        raise InputError("Give NETWORK (a Mainbreak GeoPackage or an EPANET .inp), or PIPES and any other layers.")
    if network is not None and sources.keys() & {"pipes", "nodes"}:
        raise InputError("Give either NETWORK, or PIPES and NODES. Both are given, so clear one.")
    given = {name: read_layer(source, make_label(name), reading) for name, source in sources.items()}
    inputs = Inputs(**given) if network is None else replace(read_network(network, reading), **given)
    lender = next((layer for layer in inputs.layers.values() if layer.frame.crs is not None), None)
    for layer in inputs.layers.values():
        if layer.is_table and layer.frame.crs is None and lender is not None:
            _set_crs(layer, lender.frame.crs)
            reading.feedback.warn(
                Message(
                    "{label}: the table is taken to be in the CRS of {other}. If not, set CRS.",
                    label=layer.title,
                    other=lender.title,
                )
            )
    return inputs

"""Reads or writes one layer with its field types intact, through pyogrio, or through fiona if pyogrio is absent.

Left to itself, geopandas turns an integer field with NULLs into floats, and a date field into text or date-times.
"""

from __future__ import annotations

import datetime
import re
import shutil
import sqlite3
import tempfile
import warnings
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError

from ...base.errors import InputError
from ...base.limits import check_count
from ...base.messages import Message
from ..result_columns import to_plain_values
from . import dbf
from .geopackage import copy_into, is_geopackage, quote_name
from .integrity import check_whole

HAS_PYOGRIO = find_spec("pyogrio") is not None
_GEOPACKAGE_VERSION = {
    "VERSION": "1.2"
}  # of the GeoPackage format; the GDAL of an older QGIS warns about any later version
_INFERRED = {
    **dict.fromkeys(("floating", "mixed-integer-float", "decimal"), "float"),
    **dict.fromkeys(("datetime", "datetime64"), "datetime"),
    "integer": "int",
    "boolean": "bool",
    "date": "date",
}
_DTYPES: dict[str, Any] = {
    "float": float,
    "int": np.int64,
    "bool": bool,
    "date": "datetime64[D]",
    "datetime": "datetime64[ms]",
}
EXACT_FLOATS = 2.0**53  # a whole number beyond this loses digits as a float
_UTC = 100  # GDAL's code for the time zone UTC


def read_frame(path: Path, layer: str | None, encoding: str | None = None, mend: bool = True) -> gpd.GeoDataFrame:
    """Read a layer, keeping its integer, boolean and date fields as such even where they have NULLs.

    With `mend`, a shapefile whose text is not all valid in `encoding` is read from a repaired copy.
    """
    options = {"layer": layer, **({"encoding": encoding} if encoding else {})}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            count, declared = _describe_layer(path, options)
            check_count(count, Message("{file}: the layer {layer}", file=path.name, layer=layer or path.stem))
            frame = gpd.read_file(path, engine="pyogrio" if HAS_PYOGRIO else "fiona", **options)
        except UnicodeDecodeError:
            if not encoding or not mend:
                raise
            return _read_with_text_mended(path, encoding)
        except Exception as error:
            if type(error).__name__ != "UnsupportedGeometryTypeError":
                raise
            return _read_with_curves_straightened(path, layer)
    for name in declared.keys() & set(frame.columns):
        kind = declared[name]
        if kind in ("date", "datetime64[D]"):
            days = pd.to_datetime(frame[name], errors="coerce")
            if days.isna().equals(frame[name].isna()):  # older pandas cannot hold a year such as 9999
                frame[name] = pd.Series([day and day.date() for day in to_plain_values(days)], frame.index, object)
        elif kind.startswith(("int", "bool")) and frame[name].isna().any():
            known = frame[name].notna().to_numpy()
            if (frame[name].astype(float).abs() >= EXACT_FLOATS).any():
                whole = np.zeros(len(frame), np.int64)
                whole[known] = _read_integers(path, name, options)
                frame[name] = pd.arrays.IntegerArray(whole, ~known)
            else:
                frame[name] = frame[name].astype(float).astype("boolean" if kind.startswith("bool") else "Int64")
    return frame


def _read_integers(path: Path, name: str, options: dict[str, Any]) -> list[int]:
    """Return the values of an integer field that are not NULL, in feature order and with all their digits."""
    if HAS_PYOGRIO:
        import pyogrio

        how = {
            "columns": [name],
            "where": f"{quote_name(name)} IS NOT NULL",
            "read_geometry": False,
            "fid_as_index": True,
        }
        order = pyogrio.read_dataframe(path, **{**how, "where": None}, **options)[name].dropna().index
        return list(pyogrio.read_dataframe(path, **how, **options)[name].loc[order])
    import fiona

    with fiona.open(_to_fiona_path(path), **options) as collection:
        return [value for feature in collection if (value := feature["properties"][name]) is not None]


def _to_fiona_path(path: Path) -> str:
    """Return a path in the form that fiona opens, which for a zip archive is a zip:// address."""
    return f"zip://{path}" if path.suffix.lower() == ".zip" else str(path)


def list_layers(path: Path) -> dict[str, str]:
    """Return the geometry type of each layer in a file, by name."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if HAS_PYOGRIO:
            import pyogrio

            return {name: str(shape) for name, shape in pyogrio.list_layers(path)}
        import fiona

        def shape_of(name: str) -> str:
            with fiona.open(_to_fiona_path(path), layer=name) as collection:
                return str(collection.schema["geometry"])

        _allow_more_drivers()
        return {name: shape_of(name) for name in fiona.listlayers(_to_fiona_path(path))}


def _allow_more_drivers() -> None:
    """Let fiona read formats that GDAL supports but fiona does not enable by default."""
    import fiona

    wanted = "XLSX", "ODS", "KML", "LIBKML", "SQLite"
    fiona.supported_drivers.update({name: "r" for name in wanted if name not in fiona.supported_drivers})


def _read_with_text_mended(path: Path, encoding: str) -> gpd.GeoDataFrame:
    """Read a shapefile from a temporary copy in which the text that cannot be decoded has been repaired."""
    with tempfile.TemporaryDirectory() as folder:
        for part in (each for each in path.parent.iterdir() if each.stem == path.stem and each.is_file()):
            shutil.copyfile(part, Path(folder, part.name))
        table = dbf.find_table_file(Path(folder, path.name))
        table.write_bytes(dbf.mend_table(table.read_bytes(), encoding))
        return read_frame(Path(folder, path.name), None, encoding, mend=False)


def _read_with_curves_straightened(path: Path, layer: str | None) -> gpd.GeoDataFrame:
    """Read a layer of curves from a temporary copy, with straight segments in place of the curves.

    Older versions of fiona refuse a layer that is declared as curves, though they straighten each curve in a layer that
    is declared as anything else.
    """
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "straight.gpkg")
        if find_spec("osgeo"):
            from osgeo import gdal

            layers = [layer] if layer else None
            gdal.VectorTranslate(str(copy), str(path), layers=layers, geometryType="CONVERT_TO_LINEAR")
            return read_frame(copy, None)
        if not is_geopackage(path):
            raise InputError(
                Message("{name} holds curves, which fiona cannot read. Run: pip install pyogrio", name=path.name)
            )
        copy_into(path, copy)
        with closing(sqlite3.connect(copy)) as database, database:
            database.execute("UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY', m = 0")
        return read_frame(copy, layer)


def read_cells(path: Path, sheet: str | None) -> list[list[Any]]:
    """Return the rows of a workbook's sheet, starting with a row of column names.

    GDAL takes the sheet's first row as the names if it looks like a header. Names that GDAL made up are returned as ''.
    """
    if HAS_PYOGRIO:
        import pyogrio

        frame = pyogrio.read_dataframe(path, layer=sheet or 0, read_geometry=False)
        names = list(frame.columns)
        rows = frame.astype(object).to_numpy().tolist()
    else:
        import fiona

        _allow_more_drivers()
        with fiona.open(path, layer=sheet or 0) as collection:
            names = list(collection.schema["properties"])
            rows = [list(feature["properties"].values()) for feature in collection]
    return [["" if re.fullmatch(r"Field\d+", name) else name for name in names], *rows]


def _describe_layer(path: Path, options: dict[str, Any]) -> tuple[int, dict[str, str]]:
    """Return the number of features, or -1 if only reading them all would tell, and the type of each field."""
    if HAS_PYOGRIO:
        import pyogrio

        described = pyogrio.read_info(path, **options)
        return described["features"], dict(zip(described["fields"], map(str, described["dtypes"])))
    import fiona

    _allow_more_drivers()
    with fiona.open(_to_fiona_path(path), **options) as collection:
        return collection.session.get_length(), dict(collection.schema["properties"])


def write_frame(
    frame: gpd.GeoDataFrame, path: Path, driver: str, layer: str | None, options: dict[str, str], plain: bool = False
) -> None:
    """Write a layer in UTF-8, and raise `OSError` if the file did not come out whole.

    `options` are GDAL's layer creation options. A `plain` table is written with no geometry column.
    """
    geometry, geometry_type = _unify_geometry_type(np.asarray(frame.geometry.array, object))
    kinds = {name: _infer_field_type(frame[name]) for name in frame.columns.drop(frame.geometry.name)}
    if driver != "GPKG":  # a shapefile has no date-times
        kinds = {name: "str" if kind == "datetime" else kind for name, kind in kinds.items()}
    crs = frame.crs and _write_crs(frame.crs)
    where: dict[str, Any] = {"layer": layer, "driver": driver, "encoding": "UTF-8", "crs": crs}
    columns = {name: (kind, frame[name]) for name, kind in kinds.items()}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if HAS_PYOGRIO:
            wkb, shape = (None, None) if plain else (shapely.to_wkb(geometry), geometry_type)
            where["dataset_options"] = _GEOPACKAGE_VERSION if driver == "GPKG" else None
            _write_with_pyogrio(path, wkb, columns, geometry_type=shape, layer_options=options, **where)
        else:
            schema = {"geometry": "None" if plain else re.sub("(.*) Z", r"3D \1", geometry_type), "properties": kinds}
            _write_with_fiona(path, geometry, columns, schema=schema, **where, **options)
    check_whole(path, len(frame), layer)


def _write_crs(crs: CRS) -> str:
    """Return a CRS in the form that most programs know: a code, or else WKT 1, or else WKT 2."""
    if code := crs.to_epsg(100):
        return f"EPSG:{code}"
    try:
        return str(crs.to_wkt("WKT1_GDAL") or crs.to_wkt())  # older versions of pyproj give None for an error
    except CRSError:
        return str(crs.to_wkt())


def _infer_field_type(column: pd.Series) -> str:
    """Return the field type in which to write a column: float, int, bool, date, datetime or str."""
    if pd.api.types.is_float_dtype(column):
        return "float"
    return _INFERRED.get(pd.api.types.infer_dtype(column.dropna()), "str")


def _unify_geometry_type(geometry: Any) -> tuple[Any, str]:
    """Return the geometries and the name of their common type. If any is multi-part, all are made multi-part."""
    codes = shapely.get_type_id(geometry)
    names = {geometry[row].geom_type for row in np.unique(codes, return_index=True)[1] if codes[row] >= 0} or {"Point"}
    singles = {name.removeprefix("Multi") for name in names}
    if len(singles) > 1:
        return geometry, "Unknown"
    name = max(names, key=len)
    if len(names) > 1:
        geometry = geometry.copy()
        for row in np.flatnonzero((codes >= 0) & (codes < shapely.GeometryType.MULTIPOINT)):
            geometry[row] = getattr(shapely, name)([geometry[row]])
    return geometry, name + " Z" * bool(shapely.has_z(geometry).any())


def _to_writable_values(column: pd.Series, kind: str) -> list[Any]:
    """Return a column as Python values, with dates and anything else that GDAL takes as text converted to text."""
    values = to_plain_values(column)
    if kind in ("float", "int", "bool") or pd.api.types.infer_dtype(column) == "string":
        return values
    return [None if value is None else _as_text(value) for value in values]


def _as_text(value: Any) -> str:
    return value.isoformat() if isinstance(value, (datetime.date, datetime.time)) else str(value)


def _write_with_pyogrio(path: Path, wkb: Any, columns: dict[str, tuple[str, pd.Series]], **how: Any) -> None:
    from pyogrio.raw import write

    arrays, masks, zones = [], [], {}
    for name, (kind, column) in columns.items():
        masks.append(column.isna().to_numpy() if kind not in ("float", "str") and column.hasnans else None)
        if kind == "datetime":
            if any(moment.tzinfo for moment in column.dropna()):
                zones[name] = np.full(len(column), _UTC)
            arrays.append(pd.to_datetime(column, utc=True).dt.tz_localize(None).to_numpy(_DTYPES[kind]))
        elif kind in ("str", "date"):
            arrays.append(np.array(_to_writable_values(column, kind), _DTYPES.get(kind, object)))
        else:
            arrays.append(column.to_numpy(_DTYPES[kind], na_value=np.nan if kind == "float" else 0))
    write(str(path), wkb, arrays, list(columns), masks, gdal_tz_offsets=zones, **how)


def _write_with_fiona(path: Path, geometry: Any, columns: dict[str, tuple[str, pd.Series]], **how: Any) -> None:
    import fiona

    rows = zip(geometry, *(_to_writable_values(column, kind) for kind, column in columns.values()))
    with fiona.open(path, "w", **how) as collection:
        collection.writerecords(
            {"geometry": shape.__geo_interface__ if shape else None, "properties": dict(zip(columns, values))}
            for shape, *values in rows
        )

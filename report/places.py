"""What the features of a result layer are called, and where they are."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS, Transformer

from ..base.typed_values import text_of
from ..engine.arrays import Bools, Floats, Texts
from ..layers.outputs import Result
from ..layers.result_columns import Earlier
from ..schema.fields import spellings

DEGREES = "EPSG:4326"


def results_only(result: Result, name: str) -> gpd.GeoDataFrame:
    """A layer without the user's own columns, one of which may be named like a result of some other run."""
    frame = result.layers[name]
    if name not in ("nodes", "pipes", "customers", "valves") or not len(frame):
        return frame
    ours = {*Earlier.of(frame).columns.values(), *result.columns.get(name, ()), frame.geometry.name}
    naming = {each for field in ("id", "kind") for each in (f"model_{field}", *spellings(field))}
    return frame[[column for column in frame.columns if column in ours or str(column).lower() in naming]]


def modelled(frame: pd.DataFrame, field: str) -> Texts:
    """The `id` or `kind` that the model gave each feature."""
    columns = {str(name).lower(): name for name in frame.columns}
    name = next((columns[each] for each in (f"model_{field}", *spellings(field)) if each in columns), None)
    return np.array([""] * len(frame) if name is None else [text_of(value) for value in frame[name]], object)


def of_kind(frame: pd.DataFrame, *kinds: str) -> Bools:
    return np.array([kind.lower() in kinds for kind in modelled(frame, "kind")], bool)


def numbers(frame: pd.DataFrame, field: str) -> Floats:
    """NaN for NULL, and where there is no such field."""
    if field not in frame:
        return np.full(len(frame), np.nan)
    return np.asarray(pd.to_numeric(frame[field], errors="coerce").to_numpy(float, na_value=np.nan))


def flags(frame: pd.DataFrame, field: str) -> Bools:
    return np.asarray(numbers(frame, field) > 0)


def having(frame: pd.DataFrame, field: str, *words: str) -> Bools:
    return np.asarray(frame[field].isin(words), bool) if field in frame else np.zeros(len(frame), bool)


def shapes_of(frame: gpd.GeoDataFrame) -> Texts:
    return np.asarray(frame.geometry.array, object)


def points_of(shapes: Texts) -> Floats:
    """x and y of a point on each shape. NaN where there is none."""
    found, rows = shapely.get_coordinates(shapely.point_on_surface(shapes), return_index=True)
    points = np.full((len(shapes), 2), np.nan)
    points[rows] = found
    return points


def is_on_earth(crs: CRS | None) -> bool:
    return crs is not None and crs.geodetic_crs is not None


def positions(frame: gpd.GeoDataFrame) -> dict[str, Floats]:
    """`x` and `y` in the layer's CRS, and `longitude` and `latitude` in WGS 84 if it has a place on the earth."""
    x, y = points_of(shapes_of(frame)).T
    digits = 7 if frame.crs is not None and frame.crs.is_geographic else 2
    found = {"x": x.round(digits), "y": y.round(digits)}
    if is_on_earth(frame.crs):
        degrees = np.array(Transformer.from_crs(frame.crs, DEGREES, always_xy=True).transform(x.tolist(), y.tolist()))
        found["longitude"], found["latitude"] = np.where(np.isfinite(degrees), degrees.round(6), np.nan)
    return found


def crs_name(crs: CRS) -> str:
    code = crs.to_authority(min_confidence=100)
    return f"{crs.name} ({':'.join(code)})" if code else str(crs.name)

"""What the features of a result layer are called, and where they are."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from ..base.typed_values import to_text
from ..engine.arrays import Floats, Texts
from ..layers.looks.conditions import find_column
from ..layers.outputs import Result
from ..layers.reprojection import convert_points

DEGREES = "EPSG:4326"


def keep_results(result: Result, name: str) -> gpd.GeoDataFrame:
    """Return a layer with only its results, id and kind. A user's own column may be named like some other result."""
    frame = result.layers[name]
    naming = [find_column(frame.columns, field) for field in ("id", "kind")]
    kept = {*result.list_result_columns(name), *naming, frame.geometry.name}
    return frame[[column for column in frame.columns if column in kept]]


def read_ids(frame: pd.DataFrame, field: str = "id") -> Texts:
    """Return the id that the model gave each feature, or empty texts for a layer that has no ids."""
    column = find_column(frame.columns, field)
    return np.array([""] * len(frame) if column is None else [to_text(value) for value in frame[column]], object)


def get_shapes(frame: gpd.GeoDataFrame) -> Texts:
    """Return the geometries of a layer as a plain array."""
    return np.asarray(frame.geometry.array, object)


def find_points(shapes: Texts) -> Floats:
    """Return x and y of a point on each shape, with NaN where there is no shape."""
    found, rows = shapely.get_coordinates(shapely.point_on_surface(shapes), return_index=True)
    points = np.full((len(shapes), 2), np.nan)
    points[rows] = found
    return points


def is_on_earth(crs: CRS | None) -> bool:
    """Tell whether coordinates in a CRS can be turned into longitude and latitude."""
    return crs is not None and crs.geodetic_crs is not None


def find_positions(frame: gpd.GeoDataFrame) -> dict[str, Floats]:
    """Return `x` and `y` in the layer's CRS, and `longitude` and `latitude` in WGS 84 if the CRS allows."""
    x, y = find_points(get_shapes(frame)).T
    digits = 7 if frame.crs is not None and frame.crs.is_geographic else 2
    found = {"x": x.round(digits), "y": y.round(digits)}
    if is_on_earth(frame.crs):
        degrees = convert_points(np.column_stack([x, y]), frame.crs, DEGREES).T
        found["longitude"], found["latitude"] = np.where(np.isfinite(degrees), degrees.round(6), np.nan)
    return found


def name_crs(crs: CRS) -> str:
    """Return the name of a CRS, with its code if it has one."""
    code = crs.to_authority(min_confidence=100)
    return f"{crs.name} ({':'.join(code)})" if code else str(crs.name)

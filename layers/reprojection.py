"""Converts coordinates from one CRS to another, also when PROJ would like to download a grid and cannot.

With PROJ_NETWORK=ON, as in conda's QGIS, PROJ chooses a datum shift whose grid is online. If the download fails, every
point comes out infinite. The conversion is then made as with PROJ_NETWORK=OFF, from what is installed. Use this module
in place of pyproj's `Transformer` and geopandas' `to_crs`.
"""

from __future__ import annotations

import threading
from typing import Any

import geopandas as gpd
import numpy as np
import shapely
from pyproj import Transformer
from pyproj.network import is_network_enabled, set_network_enabled  # type: ignore[attr-defined]

from ..engine.arrays import Floats

_lock = threading.Lock()  # pyproj has one switch for the network, for all threads
# Once a download has failed, no other is tried. Each could take minutes, and a point must come back the way it went.
_offline = threading.Event()


def convert_points(points: Floats, source: Any, target: Any) -> Floats:
    """Return rows of x, y and perhaps z in the CRS `target`. A point that does not fit `source` is infinite."""
    with _lock:
        if not is_network_enabled():
            return _convert(points, source, target)
        if _offline.is_set():
            return _convert_offline(points, source, target)
        moved = _convert(points, source, target)
        if _count_finite(moved) < _count_finite(points):
            again = _convert_offline(points, source, target)
            if _count_finite(again) > _count_finite(moved):
                _offline.set()
                return again
        return moved


def convert_shapes(shapes: gpd.GeoSeries, target: Any) -> gpd.GeoSeries:
    """Return geometries in the CRS `target`."""
    if shapes.crs == target:
        return shapes
    moved = np.array(shapes.array, object)
    for has_z in (False, True):
        if (rows := shapely.has_z(moved) == has_z).any():
            moved[rows] = shapely.transform(moved[rows], lambda each: convert_points(each, shapes.crs, target), has_z)
    return gpd.GeoSeries(moved, shapes.index, crs=target, name=shapes.name)


def _convert(points: Floats, source: Any, target: Any) -> Floats:
    return np.column_stack(Transformer.from_crs(source, target, always_xy=True).transform(*points.T.tolist()))


def _convert_offline(points: Floats, source: Any, target: Any) -> Floats:
    set_network_enabled(False)
    try:
        return _convert(points, source, target)
    finally:
        set_network_enabled(True)


def _count_finite(points: Floats) -> int:
    return int(np.isfinite(points).all(axis=1).sum())

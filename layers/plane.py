"""A flat map in metres on the ground, whatever the layers' coordinates are."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Geod
from pyproj.crs import ProjectedCRS
from pyproj.crs.coordinate_operation import AzimuthalEquidistantConversion
from pyproj.exceptions import CRSError, ProjError

from ..base.errors import InputError
from ..base.messages import Message
from ..base.units import FOOT, UNITS
from ..engine.arrays import Floats, Texts
from .reprojection import convert_points

_DEGREES = "EPSG:4326"
TRUE_SCALE = 0.005  # distances are measured in a projection whose scale is this near to 1


def parse_crs(text: Any, what: str) -> CRS:
    """Return the CRS that a text names. `what` is the parameter that an error blames."""
    try:
        return CRS.from_user_input(text)
    except CRSError as error:
        raise InputError(
            Message("{what}: '{text}' is not a known CRS. Give a code such as EPSG:32652.", what=what, text=text)
        ) from error


def drop_placeholder_crs(crs: CRS | None) -> CRS | None:
    """Return the CRS, or None for the placeholder that a GeoPackage holds when it has no CRS."""
    return None if crs is None or crs.name.lower().startswith("undefined") else crs


def is_in_feet(crs: CRS | None) -> bool:
    """Tell whether the coordinates of a CRS are in feet, international or US survey."""
    return crs is not None and abs(crs.axis_info[0].unit_conversion_factor - FOOT) < 1e-4


def find_vertical_unit(crs: CRS | None) -> str | None:
    """Return the unit of heights that a compound or 3D CRS states, or None."""
    sizes = [axis.unit_conversion_factor for axis in (crs.axis_info if crs else ()) if axis.direction == "up"]
    return next((unit for unit, size in UNITS["height"].items() if sizes and abs(sizes[0] / size - 1) < 1e-3), None)


class Plane:
    """The flat map, in metres, on which all distances are measured.

    It is the pipes' own grid if that is true to scale, and else an equidistant projection around their `centre`. With
    no `crs` the coordinates are schematic, and one unit counts as `scale` metres.
    """

    def __init__(self, crs: CRS | None, centre: tuple[float, float], scale: float = 1.0) -> None:
        self.crs, self._scale = crs, scale
        self._local: CRS | None = None
        if crs is None:
            return
        if crs.geodetic_crs is not None:
            ((longitude, latitude),) = convert_points(np.array([centre]), crs, _DEGREES).tolist()
            if not (abs(latitude) <= 90 and abs(longitude) <= 360):
                raise InputError(
                    Message(
                        "Pipes: coordinates such as {x:.0f}, {y:.0f} do not fit the layer's CRS "
                        "({crs}). Assign the CRS that they are really in.",
                        x=centre[0],
                        y=centre[1],
                        crs=crs.name,
                    )
                )
            if crs.is_geographic or not _is_true_to_scale(crs, centre):
                conversion = AzimuthalEquidistantConversion(latitude, longitude)
                self._local = ProjectedCRS(conversion, geodetic_crs=CRS(_DEGREES))
                return
        self._scale = crs.axis_info[0].unit_conversion_factor

    @property
    def in_feet(self) -> bool:
        """Whether the pipes' CRS is in feet. The plane itself never is."""
        return is_in_feet(self.crs)

    def flatten(self, geometry: Texts, crs: CRS | None) -> Texts:
        """Return geometries that are in `crs` as two-dimensional ones on the plane."""
        return np.asarray(shapely.transform(geometry, lambda xy: self.flatten_points(xy, crs)), object)

    def flatten_points(self, xy: Floats, crs: CRS | None, strict: bool = True) -> Floats:
        """Return coordinates in `crs` on the plane. Unless `strict`, a point that does not fit its CRS is infinite."""
        return _transform(xy, crs or self.crs, self._local or self.crs, strict) * self._scale

    def restore(self, geometry: Texts, crs: CRS | None) -> Texts:
        """Return geometries that are on the plane in `crs`."""
        return np.asarray(shapely.transform(geometry, lambda xy: self.restore_points(xy, crs)), object)

    def restore_points(self, xy: Floats, crs: CRS | None, strict: bool = True) -> Floats:
        """Return coordinates on the plane in `crs`. `strict` is as for `flatten_points`."""
        return _transform(xy / self._scale, self._local or self.crs, crs, strict)


def _is_true_to_scale(crs: CRS, centre: tuple[float, float]) -> bool:
    """Tell whether 100 m in the grid are 100 m on the ground at `centre`, both eastwards and northwards."""
    step = 100 / crs.axis_info[0].unit_conversion_factor
    longitude, latitude = convert_points(centre + step * np.array([[0, 0], [1, 0], [0, 1]]), crs, _DEGREES).T
    ground = Geod(ellps="WGS84").inv(longitude[[0, 0]], latitude[[0, 0]], longitude[1:], latitude[1:])[2]
    return bool(np.all(np.abs(ground / 100 - 1) < TRUE_SCALE))


def _transform(xy: Floats, source: CRS | None, target: CRS | None, strict: bool) -> Floats:
    if source is None or target is None or source == target or not len(xy):
        return xy
    try:
        moved = convert_points(xy, source, target)
    except ProjError as error:
        raise InputError(
            Message(
                "Cannot convert from {source} to {target}. Give the layers one CRS.",
                source=source.name,
                target=target.name,
            )
        ) from error
    if strict and not np.isfinite(moved).all():
        raise InputError(
            Message("Some coordinates do not fit their CRS ({crs}). Assign the CRS that they are in.", crs=source.name)
        )
    return moved

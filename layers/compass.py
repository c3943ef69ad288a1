"""Where north is on the plane, and the points of the compass."""

from __future__ import annotations

import math

import numpy as np

from ..base.messages import Message
from ..engine.arrays import Floats
from .plane import Plane, parse_crs

_POINTS = (
    *(Message("north"), Message("north-east"), Message("east"), Message("south-east")),
    *(Message("south"), Message("south-west"), Message("west"), Message("north-west")),
)


def find_north(plane: Plane, point: Floats) -> float:
    """Return the bearing of true north at a point of the plane, in degrees clockwise from the top.

    Grid north can be far from it. Coordinates that are not on the earth have their north at the top.
    """
    if plane.crs is None or plane.crs.geodetic_crs is None:
        return 0.0
    degrees = parse_crs("EPSG:4326", "CRS")
    here = plane.restore_points(point[None], degrees, strict=False)
    ends = plane.flatten_points(here + np.array([[0, 0], [0, 1e-3]]), degrees, strict=False)
    return math.degrees(math.atan2(*(ends[1] - ends[0])))


def name_direction(step: Floats, north: float) -> Message:
    """Return the nearest of eight points of the compass to a step on the plane. `north` is from `find_north`."""
    return _POINTS[round((math.degrees(math.atan2(*step)) - north) / 45) % 8]

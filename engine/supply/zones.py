"""Outage zones, which grade how well a node or customer is supplied."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..arrays import Bools, Floats, Ints, Texts

SEVERE_BELOW = 0.8  # of the way from the minimum to the required pressure
MIN_FALL = 1e-4  # a smaller fall in supply ratio is numerical noise
_ROUNDING = 1e-7  # so that a valve set to exactly the required pressure gives `NORMAL`
# The values of `PressureDemandCurve.progress` below which REDUCED, SEVERE and NO_WATER begin.
BOUNDS = 1 - _ROUNDING, SEVERE_BELOW - _ROUNDING, _ROUNDING


class Zone(IntEnum):
    """The grades of supply, from best to worst."""

    NORMAL = 0  # at or above the required pressure
    REDUCED = 1  # below the required pressure
    SEVERE = 2  # below `SEVERE_BELOW`
    NO_WATER = 3  # connected to a source, but at or below the minimum pressure
    CUT_OFF = 4  # outside the isolated segment, but with no path from a source
    ISOLATED = 5  # inside the isolated segment


def classify_zones(progress: Floats) -> Ints:
    """Return the zone of connected points from their `PressureDemandCurve.progress`. NaN gives NORMAL."""
    return np.select(
        [progress < bound for bound in BOUNDS[::-1]],
        [Zone.NO_WATER, Zone.SEVERE, Zone.REDUCED],
        Zone.NORMAL,
    )


def find_worsened(before: Ints, after: Ints) -> Bools:
    """Return the points that a break has put in a worse zone. A point that had no water before has lost nothing."""
    return np.asarray(np.minimum(after, Zone.NO_WATER) > before)


def find_affected(zone_before: Ints, zone: Ints, ratio_before: Floats, ratio: Floats, margin: float) -> Bools:
    """Return the points that are in a worse zone, or whose supply ratio has fallen by more than `margin`."""
    return np.asarray(find_worsened(zone_before, zone) | (ratio_before - ratio > max(margin, MIN_FALL)))


def name_zones(zones: Ints) -> Texts:
    """Return the lower-case name of each zone, as the outputs show it."""
    return np.array([zone.name.lower() for zone in Zone], object)[zones]

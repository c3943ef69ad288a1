"""Outage zones: how well a place is served."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..arrays import Bools, Floats, Ints, Texts

SEVERE_BELOW = 0.8
LEAST_FALL = 1e-4  # of a supply ratio; less is the rounding of a solution
_ROUNDING = 1e-7  # so that a valve set to exactly the required pressure gives `NORMAL`
BOUNDS = 1 - _ROUNDING, SEVERE_BELOW - _ROUNDING, _ROUNDING  # of progress, under which each worse zone begins


class Zone(IntEnum):
    """From best to worst."""

    NORMAL = 0
    REDUCED = 1
    SEVERE = 2
    NO_WATER = 3
    CUT_OFF = 4
    ISOLATED = 5


def zone_at(progress: Floats) -> Ints:
    """The zone of connected places, from their `Limits.progress`. NaN, for no hydraulics, is normal."""
    return np.select(
        [progress < bound for bound in BOUNDS[::-1]],
        [Zone.NO_WATER, Zone.SEVERE, Zone.REDUCED],
        Zone.NORMAL,
    )


def worsened(before: Ints, after: Ints) -> Bools:
    """Places that a break put in a worse zone. One that had no water before lost nothing."""
    return np.asarray(np.minimum(after, Zone.NO_WATER) > before)


def affected(zone_before: Ints, zone: Ints, ratio_before: Floats, ratio: Floats, margin: float) -> Bools:
    """Places that are in a worse zone, or whose share of supply has fallen by more than the `margin`."""
    return np.asarray(worsened(zone_before, zone) | (ratio_before - ratio > max(margin, LEAST_FALL)))


def zone_names(zones: Ints) -> Texts:
    return np.array([zone.name.lower() for zone in Zone], object)[zones]

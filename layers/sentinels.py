"""The stand-in numbers that asset registers use where nothing is known."""

from __future__ import annotations

import numpy as np

from ..engine.arrays import Bools, Floats

_NINES = np.array([9999, 99999, 999999, 9999999, 99999999, 32767, 65535, 2147483647])
_MAY_BE_LARGE = ("length", "population", "capacity", "area", "min_volume", "power", "price", "density")
_FAR_ABOVE = 5  # times the largest of the other values


def find_sentinels(values: Floats, field: str) -> Bools:
    """Return which values stand for unknown: -9999 and its like, and a 9999 far above the rest of its column."""
    size = np.floor(np.abs(values))
    found = (size > 1e30) | ((values < 0) & np.isin(size, [999, 32768, 2147483648, *_NINES]))
    if field not in _MAY_BE_LARGE:
        nines = (values > 0) & np.isin(size, _NINES)
        found |= nines & (values > _FAR_ABOVE * np.max(values[(values > 0) & ~nines & ~found], initial=0.0))
    return np.asarray(found)

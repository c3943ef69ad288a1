"""How long a repair may take before a store runs dry."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Bools
from .incident import Incident
from .simulation import ExtendedPeriod

PRECISION = 60.0  # s


def latest_repair(course: ExtendedPeriod, incident: Incident, watched: Bools, trying: Callable[[float], None]) -> float:
    """The longest repair (s) with which none of the `watched` stores empties, during it or after it.

    It is infinite if none empties even with no repair, and NaN if one does even with a repair of no time.
    """

    def first_empty(repair: float) -> float:
        trying(repair)
        moments = course.moments(replace(incident, repair=repair))
        return next(
            (now.time for now in moments if now.time >= incident.start and (now.drained & watched).any()), np.inf
        )

    if (unrepaired := first_empty(np.inf)) == np.inf:
        return np.inf
    # Most often, the stores recover as soon as the valves open.
    low, high = 0.0, max(float(np.ceil(unrepaired - incident.shut_at - 1)), 0.0)
    if first_empty(high) == np.inf:
        return high
    if not high or first_empty(low) < np.inf:
        return np.nan
    trial = high - PRECISION
    while high - low > PRECISION / 2 and trial > low:
        low, high = (trial, high) if first_empty(trial) == np.inf else (low, trial)
        trial = (low + high) / 2
    return low

"""Finds how long a repair may take before a tank runs dry."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Bools
from .incident import Incident
from .simulation import ExtendedPeriod

REPAIR_PRECISION = 60.0  # s; the search ends when the longest repair is known this well


def find_longest_repair(
    simulation: ExtendedPeriod, incident: Incident, watched: Bools, trying: Callable[[float], None]
) -> float:
    """Return the longest repair (s) with which none of the `watched` tanks empties, during the repair or after it.

    The time is infinite if no tank empties even with no repair. It is NaN if a tank empties even with a repair that
    takes no time. `trying` is called with each repair time before that time is simulated.
    """

    def find_first_empty(repair: float) -> float:
        trying(repair)
        steps = simulation.time_steps(incident.with_repair_time(repair))
        return next((now.time for now in steps if now.time >= incident.start and (now.drained & watched).any()), np.inf)

    if (unrepaired := find_first_empty(np.inf)) == np.inf:
        return np.inf
    # Most often, the tanks recover as soon as the valves open.
    low, high = 0.0, max(float(np.ceil(unrepaired - incident.shut_at - 1)), 0.0)
    if find_first_empty(high) == np.inf:
        return high
    if not high or find_first_empty(low) < np.inf:
        return np.nan
    trial = high - REPAIR_PRECISION
    while high - low > REPAIR_PRECISION / 2 and trial > low:
        low, high = (trial, high) if find_first_empty(trial) == np.inf else (low, trial)
        trial = (low + high) / 2
    return low

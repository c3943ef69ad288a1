"""The course of a break in the engine's terms: what fails, when it is shut off, and when all is put back."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..hydraulics.conditions import Faults
from ..isolation import Shutoff


@dataclass(frozen=True, eq=False)
class Incident:
    """What a scenario does to one network. Times are in s.

    `faults` hold from `start`, and each of the `later` ones from its own time, until the repair ends. Their bursts run
    only until the shut-off.
    """

    faults: Faults
    shutoff: Shutoff
    start: float = 0.0
    response: float = 0.0  # from the start until the valves are shut
    repair: float = np.inf  # from then until they open again
    later: tuple[tuple[float, Faults], ...] = ()  # in order of time

    @property
    def shut_at(self) -> float:
        return self.start + self.response

    @property
    def open_at(self) -> float:
        return self.shut_at + self.repair

    @property
    def times(self) -> tuple[float, ...]:
        """The times at which something changes."""
        return self.start, self.shut_at, self.open_at, *(time for time, _ in self.later)

    @property
    def all_faults(self) -> Faults:
        """All its faults together, as a steady state has them."""
        return self._gather_faults(np.inf)

    def shutoff_at(self, time: float) -> Shutoff | None:
        return self.shutoff if self.shut_at <= time < self.open_at else None

    def faults_at(self, time: float) -> Faults | None:
        """Return what is out of order or shut at a time, or None if the network is intact then."""
        if not self.start <= time < self.open_at:
            return None
        faults = self._gather_faults(time)
        if time < self.shut_at:
            return faults
        return replace(faults, shut=faults.shut | self.shutoff.shut, burst=0 * faults.burst)

    def _gather_faults(self, time: float) -> Faults:
        faults = self.faults
        for since, more in self.later:
            faults = faults.add(more) if since <= time else faults
        return faults

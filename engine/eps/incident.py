"""The course of a break: the burst, the shut-off and the repair."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..hydraulics.conditions import Faults
from ..isolation import Shutoff


@dataclass(frozen=True, eq=False)
class Incident:
    """Times are in s. `faults` hold from `start` until the repair ends, but their bursts only until the shut-off."""

    faults: Faults
    shutoff: Shutoff
    start: float = 0.0
    response: float = 0.0  # from the start until the valves are shut
    repair: float = np.inf  # from then until they open again

    @property
    def shut_at(self) -> float:
        return self.start + self.response

    @property
    def open_at(self) -> float:
        return self.shut_at + self.repair

    @property
    def times(self) -> tuple[float, ...]:
        return self.start, self.shut_at, self.open_at

    def shutoff_at(self, time: float) -> Shutoff | None:
        return self.shutoff if self.shut_at <= time < self.open_at else None

    def faults_at(self, time: float) -> Faults | None:
        faults = self.faults
        if self.shutoff_at(time):
            return replace(faults, shut=faults.shut | self.shutoff.shut, burst=0 * faults.burst)
        return faults if self.start <= time < self.shut_at else None

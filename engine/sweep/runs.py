"""Closures over time: a whole run for each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, mask_of
from ..conditions import Faults
from ..course import Course
from ..errors import ConvergenceError
from ..incident import Incident
from ..isolation import Shutoff
from ..journal import Journal
from ..network import Network


@dataclass(frozen=True, eq=False)
class Run:
    """The arrays are by node, from the start of the break on."""

    supplied: float  # m³; NaN if the run has no solution
    emptied: Floats  # when a store is first empty, or NaN
    lowest: Floats  # head; NaN if it is ever cut off

    @classmethod
    def failed(cls, count: int) -> Run:
        return cls(np.nan, np.full(count, np.nan), np.full(count, np.nan))


class Runs:
    """Links are shut from `start` for `repair` (s)."""

    def __init__(self, network: Network, start: float, repair: float, journal: Journal) -> None:
        self._network, self._start, self._repair = network, start, repair
        self._course = Course(network, journal)
        self.intact = self._run(None)

    def without(self, links: Ints) -> Run:
        shut, none = mask_of(links, len(self._network.links)), np.empty(0, bool)
        shutoff = Shutoff(none, shut, shut, none, none, none)
        try:
            return self._run(Incident(Faults.none(self._network), shutoff, self._start, 0.0, self._repair))
        except ConvergenceError:
            return Run.failed(len(self._network.nodes))

    def _run(self, incident: Incident | None) -> Run:
        count, stores = len(self._network.nodes), self._course.stores.rows
        supplied, emptied, lowest = 0.0, np.full(count, np.nan), np.full(count, np.inf)
        for now in self._course.moments(incident):
            assert now.solution is not None
            supplied += now.solution.supplied * now.span
            if now.time + now.span > self._start:
                lowest = np.minimum(lowest, now.solution.head)
            if now.time >= self._start:
                emptied[stores[now.drained]] = np.fmin(emptied[stores[now.drained]], now.time)
        return Run(supplied, emptied, lowest)

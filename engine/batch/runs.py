"""Closures over time: a whole run for each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats, Ints, mask_of
from ..eps.blame import Alongside, Blame, Standing
from ..eps.incident import Incident
from ..eps.simulation import ExtendedPeriod, TimeStep
from ..hydraulics.conditions import Faults
from ..isolation import Shutoff
from ..network import Network
from ..supply.zones import Zone
from .impact import Impact


@dataclass(frozen=True, eq=False)
class ClosureRun:
    supplied: float  # m³; NaN if the run has no solution
    emptied: Floats  # by node: when a store is first empty from the start of the break on, or NaN
    places: Ints  # those of `Impact` that the break leaves worse off
    zones: Ints  # the worst of each while it is

    @classmethod
    def failed(cls, count: int) -> ClosureRun:
        return cls(np.nan, np.full(count, np.nan), np.empty(0, int), np.empty(0, int))


@dataclass(frozen=True, eq=False)
class _Lacking:
    """A standing that lists only the `places` that lack something, since that of every step is kept."""

    places: Ints
    standing: Standing

    @classmethod
    def of(cls, whole: Standing) -> _Lacking:
        places = np.flatnonzero((whole.zone > Zone.NORMAL) | (whole.ratio < 1))
        return cls(places, replace(whole, zone=whole.zone[places], ratio=whole.ratio[places]))

    def expand(self, count: int) -> Standing:
        zone, ratio = np.zeros(count, int), np.ones(count)
        zone[self.places], ratio[self.places] = self.standing.zone, self.standing.ratio
        return replace(self.standing, zone=zone, ratio=ratio)


class ClosureRuns:
    """Links are shut from `start` for `repair` (s)."""

    def __init__(self, network: Network, harm: Impact, start: float, repair: float, feedback: Feedback) -> None:
        self._network, self._harm, self._start, self._repair = network, harm, start, repair
        self._course, none = ExtendedPeriod(network, feedback), np.empty(0, int)
        self._usual = [(now.time, now.span, _Lacking.of(standing)) for now, standing in self._follow(None, none)]
        self.intact = ClosureRun(self._supplied, self._emptied, none, none)

    def without(self, links: Ints, nodes: Ints) -> ClosureRun:
        """Run with `links` shut, and `nodes` inside the section."""
        shut, none, count = mask_of(links, len(self._network.links)), np.empty(0, bool), len(self._harm)
        shutoff = Shutoff(none, shut, shut, none, none, none)
        incident = Incident(Faults.none(self._network), shutoff, self._start, 0.0, self._repair)
        blame, worst = Blame(count, incident, self._network.options.affected_margin), np.zeros(count, int)
        usual = Alongside(self._usual)
        try:
            for now, standing in self._follow(incident, self._harm.find_isolated(links, nodes)):
                for time, span, before in usual.during(now.time, now.span):
                    if (worse := blame.add(time, span, standing, before.expand(count))) is not None:
                        worst = np.maximum(worst, standing.zone * worse)
        except ConvergenceError:
            return ClosureRun.failed(len(self._network.nodes))
        places = np.flatnonzero(blame.places)
        return ClosureRun(self._supplied, self._emptied, places, worst[places])

    def _follow(self, incident: Incident | None, isolated: Ints) -> Iterator[tuple[TimeStep, Standing]]:
        """Yield the moments of a run, and meanwhile add up its supply and note when its stores empty."""
        stores = self._course.stores.rows
        self._supplied, self._emptied = 0.0, np.full(len(self._network.nodes), np.nan)
        for now in self._course.moments(incident):
            assert now.solution is not None
            self._supplied += now.solution.supplied * now.span
            if now.time >= self._start:
                self._emptied[stores[now.drained]] = np.fmin(self._emptied[stores[now.drained]], now.time)
            is_shut = incident is not None and incident.shutoff_at(now.time) is not None
            yield now, Standing.at(now, *self._harm.judge(now.solution.head, isolated if is_shut else isolated[:0]))

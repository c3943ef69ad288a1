"""An extended-period simulation of each closure, compared with that of the intact network."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats, Ints, make_mask
from ..eps.blame import IncidentImpact, IntactSteps, SupplyState
from ..eps.incident import Incident
from ..eps.simulation import ExtendedPeriod, TimeStep
from ..isolation import Shutoff
from ..network import Network
from ..supply.zones import Zone
from .impact import Impact


@dataclass(frozen=True, eq=False)
class ClosureRun:
    """The results of one extended-period simulation."""

    supplied: float  # m³; NaN if the run has no solution
    emptied: Floats  # by node: the first time (s) from the start of the break at which a tank is empty, or NaN
    places: Ints  # the places of `Impact` that the break affects
    zones: Ints  # the worst zone of each of those places while it is affected

    @classmethod
    def failed(cls, count: int) -> ClosureRun:
        """Return the results of a simulation that has no solution, for a network of `count` nodes."""
        return cls(np.nan, np.full(count, np.nan), np.empty(0, int), np.empty(0, int))


@dataclass(frozen=True, eq=False)
class _SparseStanding:
    """A `SupplyState` that stores only the places with less than full supply, since one is kept for every time step."""

    places: Ints
    standing: SupplyState

    @classmethod
    def of(cls, whole: SupplyState) -> _SparseStanding:
        places = np.flatnonzero((whole.zone > Zone.NORMAL) | (whole.ratio < 1))
        return cls(places, replace(whole, zone=whole.zone[places], ratio=whole.ratio[places]))

    def expand(self, count: int) -> SupplyState:
        """Return the full `SupplyState` of all `count` places."""
        zone, ratio = np.zeros(count, int), np.ones(count)
        zone[self.places], ratio[self.places] = self.standing.zone, self.standing.ratio
        return replace(self.standing, zone=zone, ratio=ratio)


class ClosureRuns:
    """Simulates closures whose links are shut at `start` (s) for `repair` (s). `intact` is the run with no closure."""

    def __init__(self, network: Network, impact: Impact, start: float, repair: float, feedback: Feedback) -> None:
        self._network, self._impact, self._start, self._repair = network, impact, start, repair
        self._simulation, none = ExtendedPeriod(network, feedback), np.empty(0, int)
        self._intact_steps = [
            (now.time, now.span, _SparseStanding.of(standing)) for now, standing in self._simulate(None, none)
        ]
        self.intact = ClosureRun(self._supplied, self._emptied, none, none)

    def without(self, links: Ints, nodes: Ints) -> ClosureRun:
        """Simulate the network with `links` shut. `nodes` are those inside the isolated segment."""
        shut, none, count = make_mask(links, len(self._network.links)), np.empty(0, bool), len(self._impact)
        shutoff = Shutoff(none, shut, shut, none, none, none)
        incident = Incident.of_closure(self._network, shutoff, self._start, self._repair)
        blame, worst = IncidentImpact(count, incident, self._network.options.affected_margin), np.zeros(count, int)
        intact_steps = IntactSteps(self._intact_steps)
        try:
            for now, standing in self._simulate(incident, self._impact.find_isolated(links, nodes)):
                for time, span, before in intact_steps.during(now.time, now.span):
                    if (worse := blame.add(time, span, standing, before.expand(count))) is not None:
                        worst = np.maximum(worst, standing.zone * worse)
        except ConvergenceError:
            return ClosureRun.failed(len(self._network.nodes))
        places = np.flatnonzero(blame.places)
        return ClosureRun(self._supplied, self._emptied, places, worst[places])

    def _simulate(self, incident: Incident | None, isolated: Ints) -> Iterator[tuple[TimeStep, SupplyState]]:
        """Yield each time step of a simulation, while adding up the supply and noting when the tanks empty."""
        tanks = self._simulation.stores.rows
        self._supplied, self._emptied = 0.0, np.full(len(self._network.nodes), np.nan)
        for now in self._simulation.time_steps(incident):
            assert now.solution is not None  # nosec B101 # for mypy
            self._supplied += now.solution.supplied * now.span
            if now.time >= self._start:
                self._emptied[tanks[now.drained]] = np.fmin(self._emptied[tanks[now.drained]], now.time)
            is_shut = incident is not None and incident.shutoff_at(now.time) is not None
            yield (
                now,
                SupplyState.at(now, *self._impact.judge(now.solution.head, isolated if is_shut else isolated[:0])),
            )

"""Measures the harm of many incidents against one intact run, as `outage` measures that of one."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Floats, Ints
from ...engine.eps.blame import IncidentImpact, IntactSteps, SupplyState, record_supply_state
from ...engine.eps.incident import Incident
from ...engine.eps.simulation import ExtendedPeriod, RunState, TimeStep
from ...engine.hydraulics.conditions import Conditions
from ...engine.hydraulics.solution import Solution
from ...engine.network import HOUR
from ...engine.supply.results import read_supply
from ...engine.supply.zones import Zone
from ...model.refinement import find_uneven_links
from ...model.split_network import SplitNetwork

MAX_KEPT_VALUES = 5_000_000  # places and links, times the intact solutions that are kept
_DEMANDS = ("at_nodes", "at_customers", "along_pipes")
_STATES = ("shut", "empty", "full")


@dataclass(frozen=True, eq=False)
class Harm:
    """What an incident does over a whole run, beyond what the intact network suffers.

    The arrays have a row for each node of the split network, and then for each customer.
    """

    affected: Bools
    dried: Bools  # affected, and with no water at some time
    dry_time: Floats  # s for which the incident leaves an affected place with no water
    lost: Floats  # m³ not supplied, less that of the intact run
    total_lost: float  # m³, with the demand along the pipes
    outlasts_run: bool  # some place is still affected when the run ends


@dataclass(frozen=True, eq=False)
class _Supply:
    """The supply during one time step. It keeps only the places that are short, since a whole run is stored."""

    time: float
    span: float
    rows: Ints
    state: SupplyState  # of those rows
    lacking: Floats  # m³/s, of those rows
    total_lacking: float

    def expand(self, count: int) -> SupplyState:
        """Return the state of all the `count` places."""
        zone, ratio = np.zeros(count, int), np.ones(count)
        zone[self.rows], ratio[self.rows] = self.state.zone, self.state.ratio
        return SupplyState(zone, ratio, self.state.setup, self.state.volume)


class HarmMeter:
    """Runs the intact network once, and then only the part of each incident's run that differs from it.

    A run resumes from the intact state at the incident's start, and stops if it comes back to the intact state. So
    nothing is approximated.

    Attributes
    ----------
    needs_refining
        By link of the GIS network: its outflow was uneven in some run so far, for lack of pressure.
    """

    def __init__(self, model: SplitNetwork, hydraulics: bool, feedback: Feedback) -> None:
        self.model, self._feedback = model, feedback
        self.needs_refining: Bools = np.zeros(len(model.system.network.links), bool)
        self._network = network = model.cut.network
        self._count = len(network.nodes) + len(network.customers)
        self._simulation = ExtendedPeriod(network, feedback, hydraulics)
        self._intact: list[_Supply] = []
        self._states: dict[float, RunState] = {}  # by time: that of the first intact step in each hour
        self._solutions: list[Solution | None] = []  # of the first intact steps, as far as they fit
        hour = -1.0
        for step in self._simulation.time_steps():
            self._intact.append(self._read_supply(step, None))
            if len(self._solutions) * (self._count + len(network.links)) < MAX_KEPT_VALUES:
                self._solutions.append(step.solution)
            if step.time // HOUR > hour:
                hour, self._states[step.time] = step.time // HOUR, step.state
        self._times = [each.time for each in self._intact]

    def measure(self, incident: Incident) -> Harm:
        """Return the harm of an incident, or raise `ConvergenceError` if its run has no solution."""
        since = self._states[max(time for time in self._states if time <= incident.start)]
        count, usual = self._count, self._list_intact_from(since.time)
        intact = IntactSteps((each.time, each.span, each.expand(count)) for each in usual)
        impact = IncidentImpact(count, incident, self._network.options.affected_margin)
        dried, dry_time, own = np.zeros(count, bool), np.zeros(count), _Lack(count)
        for supply in self._run(incident, since):
            own.add([supply])
            now = supply.expand(count)
            for time, span, before in intact.during(supply.time, supply.span):
                if (worse := impact.add(time, span, now, before)) is not None:
                    is_dry = worse & (now.zone >= Zone.NO_WATER)
                    dried |= is_dry
                    dry_time += is_dry * span
        anyway, affected, end = _Lack(count), impact.places, self._times[-1]
        anyway.add(usual)
        outlasts = incident.open_at != end and bool((impact.last[affected] >= end).any())
        lost = own.by_place - anyway.by_place
        return Harm(affected, dried & affected, dry_time * affected, lost, own.total - anyway.total, outlasts)

    def _run(self, incident: Incident, since: RunState) -> Iterator[_Supply]:
        """Yield the supply in each time step. Once the run has rejoined the intact one, the steps are that run's."""
        for step in self._simulation.time_steps(incident, since, self._guess_solution):
            usual = self._states.get(step.time)
            if step.time >= incident.open_at and usual is not None and step.state.matches(usual):
                yield from self._list_intact_from(step.time)
                return
            yield self._read_supply(step, incident)

    def _guess_solution(self, time: float, conditions: Conditions) -> Solution | None:
        """Return the intact solution at a time, if its links and tanks are in the same states. It saves iterations."""
        step = bisect_right(self._times, time) - 1
        usual = self._solutions[step] if step < len(self._solutions) else None
        earlier = self._solutions[step - 1] if usual and step else None
        if usual is None or earlier is None or usual.conditions.orders != conditions.orders:
            return None
        if all(np.array_equal(getattr(earlier.conditions, name), getattr(conditions, name)) for name in _DEMANDS):
            return None  # the demands have not changed, so the trial's own last solution is nearer
        is_alike = all(np.array_equal(getattr(usual.conditions, name), getattr(conditions, name)) for name in _STATES)
        return usual if is_alike else None

    def _list_intact_from(self, time: float) -> list[_Supply]:
        return self._intact[bisect_right(self._times, time) - 1 :]

    def _read_supply(self, step: TimeStep, incident: Incident | None) -> _Supply:
        self._feedback.check_cancelled()
        shutoff = incident.shutoff_at(step.time) if incident else None
        service = read_supply(self._network, step.solution or step.conditions, shutoff, self._simulation.limits)
        if service.required.any():
            self.needs_refining |= find_uneven_links(self.model, service)
        places, state = (service.nodes, service.customers), record_supply_state(step, service)
        lacking = np.concatenate([(each.required - each.supplied).clip(0) * (each.required > 0) for each in places])
        total = float(lacking.sum() + (service.required - service.supplied).clip(0).sum())
        rows = np.flatnonzero((state.zone != Zone.NORMAL) | (state.ratio != 1) | (lacking != 0))
        short = SupplyState(state.zone[rows], state.ratio[rows], state.setup, state.volume)
        return _Supply(step.time, step.span, rows, short, lacking[rows], total)


class _Lack:
    """Adds up the volume (m³) that is not supplied."""

    def __init__(self, count: int) -> None:
        self.by_place, self.total = np.zeros(count), 0.0

    def add(self, steps: Sequence[_Supply]) -> None:
        for step in steps:
            self.by_place[step.rows] += step.lacking * step.span
            self.total += step.total_lacking * step.span

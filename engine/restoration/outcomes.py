"""Simulates plans, and sums up how each place is then supplied.

The *places* are the nodes, then the customers, and then the sub-pipes. A steady state counts as one hour, so that it is
judged by the same rules as an extended-period simulation.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints, make_mask
from ..eps.blame import MIN_EXTRA_TIME, Shortage, SupplyState
from ..eps.incident import Incident
from ..eps.simulation import ExtendedPeriod, RunState, TimeStep
from ..hydraulics.conditions import Conditions, Faults
from ..hydraulics.schedule import Schedule
from ..hydraulics.steady import Solver
from ..network import HOUR, Network, Status
from ..supply.pressure_demand import read_pressure_limits
from ..supply.results import SupplyResults, compute_supply_ratio, read_supply
from ..supply.zones import MIN_FALL
from .actions import ActionKind, Actions, Candidate

KEPT_OUTCOMES = 32


class Outcome:
    """How the places are supplied from the shut-off to the end of the run.

    Attributes
    ----------
    supplied, required
        By place: the mean flow (m³/s).
    highest, lowest
        By node and then customer: the extremes of pressure (m) during the repair, or NaN where there is none.
    emptied
        By node: the time (s) at which a tank is first empty, if that is before the repair ends, or else infinity.
    worst, conditions
        The supply and the conditions of the time step of the repair in which the least demand is met.
    passed, regulated, stood_closed
        By link: at some time of the repair it passed water, held its setting, or was closed.
    """

    worst: SupplyResults
    conditions: Conditions

    def __init__(self, network: Network) -> None:
        self._network, points = network, len(network.nodes) + len(network.customers)
        self._volumes, self._span, self._most_lacking = np.zeros((2, points + len(network.links))), 0.0, -np.inf
        self.shortage = Shortage(points + len(network.links))
        self.highest, self.lowest = np.full((2, points), np.nan)
        self.emptied = np.full(len(network.nodes), np.inf)
        self.passed, self.regulated, self.stood_closed = np.zeros((3, len(network.links)), bool)

    def add(self, service: SupplyResults, conditions: Conditions, span: float, in_repair: bool = True) -> None:
        """Count a time step that lasts for `span` (s). Only one that is `in_repair` counts for the extremes."""
        nodes, customers, links = service.nodes, service.customers, self._network.links
        ends = links.ends
        required = np.concatenate([nodes.required, customers.required, service.required]).clip(0)
        by_pressure = nodes.pressure_ratio[ends].mean(axis=0) * (service.dry == 0)
        ratio = np.concatenate([nodes.pressure_ratio, customers.pressure_ratio, by_pressure])
        # A demand-driven solution supplies everybody at any pressure, so there the pressure alone tells.
        if self._network.options.pressure_driven:
            ratio = compute_supply_ratio(
                np.concatenate([nodes.supplied, customers.supplied, service.supplied]), required, ratio
            )
        zone = np.concatenate([nodes.zone, customers.zone, np.maximum(nodes.zone[ends].min(axis=0), service.dry)])
        self.shortage.add(span, SupplyState(zone, ratio, b"", np.empty(0)))
        self._volumes += np.array([required * ratio, required]) * span
        self._span += span
        if not in_repair:
            return
        pressure = np.append(nodes.pressure, customers.pressure)
        self.highest, self.lowest = np.fmax(self.highest, pressure), np.fmin(self.lowest, pressure)
        self.stood_closed |= conditions.closed
        if service.solution:
            self.passed |= service.solution.passing
            self.regulated |= service.solution.active
        if (lacking := float(required @ (1 - ratio))) > self._most_lacking:
            self._most_lacking, self.worst, self.conditions = lacking, service, conditions

    @property
    def supplied(self) -> Floats:
        return np.asarray(self._volumes[0] / self._span)

    @property
    def required(self) -> Floats:
        return np.asarray(self._volumes[1] / self._span)

    @property
    def share(self) -> Floats:
        """By place: the mean share of its demand that it gets, or that it would get if it had any."""
        return 1 - self.shortage.lacking / self._span

    @property
    def wet_share(self) -> Floats:
        """By place: the share of the time in which it has any water."""
        return np.asarray(1 - self.shortage.zone_times[-1] / self._span)

    def find_worse_than(self, other: Outcome) -> Bools:
        """Return the places that would notice that their supply is worse than in the `other` outcome."""
        return self.shortage.exceeds(other.shortage, max(self._network.options.affected_margin, MIN_FALL))

    def find_drier_than(self, other: Outcome) -> Bools:
        """Return the places that lose their water only in this outcome, or do so for noticeably longer."""
        own, others = self.shortage.zone_times[-1], other.shortage.zone_times[-1]
        return np.asarray(((own > 0) & (others == 0)) | (own - others > MIN_EXTRA_TIME))


class Trials:
    """Simulates one incident on one network, with any plan. The last few outcomes are kept.

    Attributes
    ----------
    intact, unaided
        The outcomes with no incident, and with the incident but no plan.
    candidates
        What the plans' actions refer to.
    steps
        The number of time steps that one trial takes.
    """

    intact: Outcome
    unaided: Outcome
    steps = 1

    def __init__(self, network: Network, solver: Solver | None, incident: Incident) -> None:
        self.network, self.solver, self.incident = network, solver, incident
        self.candidates: Sequence[Candidate] = ()
        self.run = lru_cache(KEPT_OUTCOMES)(self._simulate)

    def _simulate(self, actions: Actions) -> Outcome:
        """Return the outcome of a plan, or raise `ConvergenceError`."""
        raise NotImplementedError


def sum_up_steady_state(network: Network, service: SupplyResults, conditions: Conditions) -> Outcome:
    """Return the outcome of one steady state. With no solution, its links are as the `conditions` have them."""
    outcome = Outcome(network)
    outcome.add(service, service.solution.conditions if service.solution else conditions, HOUR)
    return outcome


class SteadyTrials(Trials):
    """Solves one steady state for each plan, starting from the solution with no plan.

    `opened` has the status and the setting that each link takes when it is opened.
    """

    def __init__(
        self,
        network: Network,
        solver: Solver | None,
        incident: Incident,
        solved: tuple[SupplyResults, SupplyResults],
        opened: tuple[Ints, Floats],
    ) -> None:
        """`solved` is the supply in the intact network, and that with the incident."""
        super().__init__(network, solver, incident)
        self._opened, self._limits = opened, solver.limits if solver else read_pressure_limits(network)
        self._start = (solver.schedule if solver else Schedule(network)).at_start()
        self._faults = replace(incident.all_faults, shut=incident.all_faults.shut | incident.shutoff.shut)
        self.intact = sum_up_steady_state(network, solved[0], self._start)
        self.unaided = sum_up_steady_state(network, solved[1], self._faults.imposed_on(self._start))

    def _simulate(self, actions: Actions) -> Outcome:
        conditions = self._faults.add(self._make_faults(actions)).imposed_on(self._start)
        state = self.solver.solve_conditions(conditions, self.unaided.worst.solution) if self.solver else conditions
        service = read_supply(self.network, state, self.incident.shutoff, self._limits)
        return sum_up_steady_state(self.network, service, conditions)

    def _make_faults(self, actions: Actions) -> Faults:
        held, shut = np.zeros((2, len(self.network.links)), bool)
        status, setting = self._opened[0].copy(), self._opened[1].copy()
        for action in actions:
            _, kind, links, _ = self.candidates[action.candidate]
            (shut if kind == ActionKind.SHUT else held)[list(links)] = True
            if kind == ActionKind.SET:
                status[list(links)], setting[list(links)] = Status.OPEN, action.setting
        return replace(Faults.none(self.network), shut=shut, held=held, status=status, setting=setting)


class ExtendedTrials(Trials):
    """Follows each plan from the shut-off to the end of the run. `make_incident` gives the incident with a plan.

    `watch` is shown the supply of every time step of the runs without a plan.
    """

    def __init__(
        self,
        network: Network,
        solver: Solver | None,
        incident: Incident,
        make_incident: Callable[[Actions], Incident],
        feedback: Feedback,
        watch: Callable[[SupplyResults], None],
    ) -> None:
        super().__init__(network, solver, incident)
        self._make_incident, self._feedback = make_incident, feedback
        self._course = ExtendedPeriod(network, feedback, solver is not None, lambda *_: solver or Solver(network))
        self._at_shutoff: RunState | None = None
        self.intact = self.follow(None, watch)
        self.unaided = self.follow(incident, watch)

    def _simulate(self, actions: Actions) -> Outcome:
        incident = self._make_incident(actions)
        return self._sum_up(self._course.time_steps(incident, since=self._at_shutoff), incident, lambda _: None)

    def follow(self, incident: Incident | None, watch: Callable[[SupplyResults], None]) -> Outcome:
        """Return the outcome of a whole run, from its start."""
        return self._sum_up(self._course.time_steps(incident), incident, watch)

    def _sum_up(
        self, steps: Iterable[TimeStep], incident: Incident | None, watch: Callable[[SupplyResults], None]
    ) -> Outcome:
        """Gather the time steps. The pressures of the intact network count over the whole run."""
        outcome, rows = Outcome(self.network), self._course.stores.rows
        shut_at, open_at, count = self.incident.shut_at, self.incident.open_at, 0
        for step in steps:
            self._feedback.check_cancelled()
            if incident is self.incident and step.time <= shut_at:
                self._at_shutoff = step.state
            shutoff = incident.shutoff_at(step.time) if incident else None
            service = read_supply(self.network, step.solution or step.conditions, shutoff, self._course.limits)
            watch(service)
            span = max(step.time + step.span - max(step.time, shut_at), 0.0)
            if span or not incident:
                outcome.add(service, step.conditions, span, not incident or step.time < open_at)
            if shut_at <= step.time <= open_at:
                drained = make_mask(rows[step.drained], len(outcome.emptied))
                outcome.emptied[drained & np.isinf(outcome.emptied)] = step.time
            count += span > 0
        if incident is self.incident:
            self.steps = count
        return outcome

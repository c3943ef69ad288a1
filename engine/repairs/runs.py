"""Simulates plans of repairs, and each stretch of time that several plans share only once."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable, Iterable
from dataclasses import fields, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats
from ..eps.incident import Change, Closure, Incident
from ..eps.simulation import SAME_LEVEL, ExtendedPeriod, RunState
from ..hydraulics.conditions import Conditions
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..isolation import Shutoff
from ..network import HOUR, Network
from ..supply.results import read_supply
from .crews import Crews, RepairPlan, list_bits
from .loss import LossMeter

LONGEST_LEG = 6 * HOUR  # a plan can be given up at the end of each leg
KEPT_VALUES = 1_000_000  # nodes, links and customers in all the states, or all the solutions, that are kept


class _Leg(NamedTuple):
    """A stretch of a run in which the same segments are shut off and the same bursts run."""

    loss: Floats
    reached: bytes  # the key of the state at its end


class SharedRuns:
    """Gives the loss of any plan by extended-period simulation.

    A run is cut into legs at times that end a time step anyway, so it has the steps of a whole run. A leg is known by
    the state in which it begins. So plans share their common beginnings, and also their ends once their tanks agree.

    Parameters
    ----------
    network
        Its duration must be at least the latest `end` that is asked for.
    breaks
        What happens until each break is shut off, and a closure for each break, of which only the segment counts.
    """

    def __init__(
        self, network: Network, breaks: Incident, crews: Crews, meter: LossMeter, hydraulics: bool, feedback: Feedback
    ) -> None:
        self._network, self._breaks, self._crews, self._meter = network, breaks, crews, meter
        self._feedback, self.has_storage = feedback, hydraulics and bool(network.nodes.is_finite.any())
        self._course = ExtendedPeriod(network, feedback, hydraulics, Solver if self.has_storage else _RecallingSolver)
        self._nothing = Shutoff(*(np.zeros_like(mask) for mask in vars(breaks.shutoff).values()))
        self._legs: dict[tuple[bytes, int, bool, float], _Leg | ConvergenceError] = {}
        self._states: dict[bytes, RunState] = {}
        self._cut_off: dict[int, Floats] = {}
        self.steps = 0  # simulated so far

    def get_shutoff(self, down: int) -> Shutoff:
        """Return all that is shut off for a set of breaks."""
        return reduce(Shutoff.add, (self._breaks.closures[job].shutoff for job in list_bits(down)), self._nothing)

    def count_steps(self, end: float) -> int:
        """Return about how many time steps a run to `end` (s) has."""
        options = self._network.options
        return math.ceil(end / min(options.hydraulic_step, options.pattern_step, options.report_step))

    def measure_whole(self, plan: RepairPlan, end: float) -> Floats:
        """Return the loss of a plan from the start to `end` (s), or raise `ConvergenceError`."""
        loss = self._add_legs(self._crews.list_periods(plan, self._list_cuts(end, self._breaks.times)))
        assert loss is not None  # nosec B101 # for mypy
        return loss

    def measure(self, plan: RepairPlan, end: float, is_hopeless: Callable[[Floats], bool]) -> Floats | None:
        """Return the loss of a plan as `measure_whole` does, unless the plan is given up on the way.

        Before each leg, `is_hopeless` gets the least that the loss can still come to. If it says so, None is returned.
        """
        periods = list(self._crews.list_periods(plan, self._list_cuts(end, self._breaks.times)))
        sure = [self._meter.integrate(self._weigh_cut_off(down), since, until) for since, until, down in periods]
        ahead = iter(np.cumsum(sure[::-1], axis=0)[::-1])
        return self._add_legs(periods, lambda so_far: is_hopeless(so_far + next(ahead)))

    def measure_intact(self, end: float) -> Floats:
        """Return what the network fails to supply from the start to `end` (s) with no break."""
        cuts = self._list_cuts(end, ())
        loss = self._add_legs([(since, until, 0) for since, until in zip(cuts, cuts[1:])], is_broken=False)
        assert loss is not None  # nosec B101 # for mypy
        return loss

    def _list_cuts(self, end: float, events: Iterable[float]) -> list[float]:
        report_step = self._network.options.report_step
        regular = np.arange(0.0, end, math.ceil(LONGEST_LEG / report_step) * report_step).tolist()
        return [*regular, *(time for time in events if time < end), end]

    def _weigh_cut_off(self, down: int) -> Floats:
        if down not in self._cut_off:
            self._cut_off[down] = self._meter.weigh_cut_off(self.get_shutoff(down).shut)
        return self._cut_off[down]

    def _add_legs(
        self,
        periods: Iterable[tuple[float, float, int]],
        give_up: Callable[[Floats], bool] | None = None,
        is_broken: bool = True,
    ) -> Floats | None:
        if len(self._states) > _count_kept(self._network):
            self._legs.clear()
            self._states.clear()
        loss, reached = np.zeros(2), b""
        for since, until, down in periods:
            if give_up and give_up(loss):
                return None
            if (key := (reached, down, is_broken, until)) not in self._legs:
                running = [each for each in self._breaks.changes if is_broken and each.since <= since < each.until]
                try:
                    self._legs[key] = self._simulate(self._states.get(reached), until, down, running)
                except ConvergenceError as error:
                    self._legs[key] = error
            if isinstance(leg := self._legs[key], ConvergenceError):
                raise leg.with_traceback(None)
            loss, reached = loss + leg.loss, leg.reached
        return loss

    def _simulate(self, state: RunState | None, until: float, down: int, running: list[Change]) -> _Leg:
        """Simulate one leg. Its faults last beyond its end, where a closure of nothing ends the time step."""
        shutoff, loss = self.get_shutoff(down), np.zeros(2)
        closures = Closure(0.0, math.inf, shutoff), Closure(until, math.inf, self._nothing)
        changes = tuple(each._replace(until=math.inf) for each in running)
        for step in self._course.time_steps(Incident(self._breaks.intact, changes, closures), state):
            if step.time >= until:
                break
            self._feedback.check_cancelled()
            supply = read_supply(self._network, step.solution or step.conditions, shutoff, self._course.limits)
            loss += self._meter.measure_rate(supply) * step.span
            self.steps += 1
        self._states.setdefault(reached := self._make_key(step.state), step.state)
        return _Leg(loss, reached)

    def _make_key(self, state: RunState) -> bytes:
        """Return a key that is equal for states from which runs go on alike."""
        levels, planned = np.round(state.level[self._course.stores.rows] / SAME_LEVEL), state.planned
        return _digest(
            state.time, levels, planned.status, planned.setting, state.empty, state.is_full, state.guard.damped
        )


class _RecallingSolver(Solver):
    """Solves each steady state once. With no tanks, the same ones come up in plan after plan."""

    def __init__(self, network: Network, feedback: Feedback) -> None:
        super().__init__(network, feedback)
        self._recalled: dict[bytes, Solution] = {}

    def solve_conditions(self, conditions: Conditions, near: Solution | None = None, passing: bool = False) -> Solution:
        key = _digest(*(getattr(conditions, each.name) for each in fields(conditions)))
        if key not in self._recalled:
            if len(self._recalled) > _count_kept(self.network):
                self._recalled.clear()
            self._recalled[key] = super().solve_conditions(conditions, near, passing)
        return self._recalled[key]


def _count_kept(network: Network) -> int:
    return min(KEPT_VALUES // (len(network.nodes) + len(network.links) + len(network.customers)) + 20, 10_000)


def _digest(*values: object) -> bytes:
    return hashlib.blake2b(b"".join(np.asarray(each).tobytes() for each in values), digest_size=16).digest()


def lengthen(network: Network, duration: float) -> Network:
    """Return the network with another duration (s)."""
    return replace(network, options=replace(network.options, duration=duration))

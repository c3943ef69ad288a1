"""A network over time: steady states, between which the stores fill and drain."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .arrays import Bools, Floats
from .conditions import Conditions
from .errors import ConvergenceError, InputError, listing
from .incident import Incident
from .inp.rules import rules_of
from .inp.syntax import clock
from .journal import Journal
from .network import Network
from .rules import Rules
from .solution import Solution
from .steady import MethodError, Solver, SolverMaker
from .storage import Stores
from .supply import limits_of
from .timetable import LEVEL_TOLERANCE, Timetable

MOST_STEPS, MOST_RULE_CHECKS = 1_000_000, 20_000_000
STILL = 1e-9  # m³/s; a store that gains or loses less stands still
_INSTANT = 1e-6  # s; events this close are one


@dataclass(frozen=True, eq=False)
class Moment:
    """The state that holds from `time` for `span` (s). The last one of a run has no span.

    Arrays are by store. With no hydraulics there is no solution, and the stores stand still.
    """

    time: float
    span: float
    conditions: Conditions
    solution: Solution | None
    volume: Floats
    level: Floats
    empty: Bools
    drained: Bools  # it has just emptied, or stays empty. One that starts empty and fills is not
    brimful: Bools
    rate: Floats  # at which the volume grows
    spill: Floats


class Course:
    """Runs a network for the duration in its options, as often as asked. It keeps no moment but the last."""

    def __init__(
        self,
        network: Network,
        journal: Journal | None = None,
        hydraulics: bool = True,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.network, self._journal, options = network, journal or Journal(), network.options
        self._step = min(options.hydraulic_step, options.pattern_step, options.report_step)
        if options.duration / self._step > MOST_STEPS:
            raise InputError(
                f"DURATION: {options.duration / 3600:,g} h in steps of {self._step:g} s would take more than "
                f"{MOST_STEPS:,} of them. Shorten the one, or lengthen TIME_STEP."
            )
        self._solver = solver_for(network, self._journal) if hydraulics else None
        self.timetable = self._solver.timetable if self._solver else Timetable(network)
        self.limits = self._solver.limits if self._solver else limits_of(network)
        still = replace(network, nodes=replace(network.nodes, area=np.zeros(len(network.nodes))))
        self.stores = Stores(network if hydraulics else still)
        rule_step = min(options.rule_step or max(self._step // 10, 1.0), self._step)
        rules = rules_of(network) if hydraulics else []
        if rules and options.duration / rule_step > MOST_RULE_CHECKS:
            raise InputError(
                f"DURATION: {options.duration / 3600:,g} h with the rules checked every {rule_step:g} s would take "
                f"more than {MOST_RULE_CHECKS:,} checks. Shorten it, or lengthen the network's rule step."
            )
        self._rules = Rules(network, rules, self.stores, rule_step)

    def moments(self, incident: Incident | None = None) -> Iterator[Moment]:
        nodes, stores, rows = self.network.nodes, self.stores, self.stores.rows
        time, solution, planned = 0.0, None, self.timetable.at_start()
        level, empty = nodes.level.copy(), planned.empty
        brimful = nodes.is_finite & (level >= nodes.max_level - LEVEL_TOLERANCE)
        volume, falling = stores.volume(level[rows]).clip(0, stores.capacity), np.zeros(len(rows), bool)
        for _ in range(2 * MOST_STEPS):
            faults = incident.faults_at(time) if incident else None
            conditions = faults.imposed_on(planned) if faults else planned
            solution = self._solved(time, conditions, solution)
            conditions = solution.conditions if solution else conditions
            rate, spill = self._rates(solution, empty[rows], brimful[rows])
            end, orders = self._step_end(time, conditions, level, volume, rate, incident), conditions
            if solution:
                end, orders = self._rules.first_orders(solution, volume, rate, time, end)
            states = empty[rows], empty[rows] & (falling | (rate == 0)), brimful[rows]
            yield Moment(time, end - time, conditions, solution, volume, level[rows], *states, rate, spill)
            if end == time:
                return
            volume, time, falling = self._moved(volume, rate, end - time), end, rate < 0
            level, empty, brimful = level.copy(), empty.copy(), brimful.copy()
            level[rows] = stores.level(volume)
            empty[rows] = (volume <= 0) | (empty[rows] & (rate == 0))
            # A full store stays shut until it has fallen a little, or two could take turns without end.
            brimful[rows] &= level[rows] >= stores.nodes.max_level - LEVEL_TOLERANCE
            brimful[rows] |= volume >= stores.capacity
            planned = self.timetable.at(time, orders.status, orders.setting, level, empty, brimful)
        raise ConvergenceError(f"At {clock(time)}, the controls have switched more often than can be followed.")

    def _solved(self, time: float, conditions: Conditions, last: Solution | None) -> Solution | None:
        if self._solver is None:
            return None
        if last and last.conditions.drawing.any():
            links = self.network.links
            still_empty = (conditions.empty & ~conditions.full)[[links.start, links.end]]
            conditions = replace(conditions, drawing=last.conditions.drawing & still_empty)
        if last and last.conditions.rationed and np.array_equal(last.conditions.empty, conditions.empty):
            conditions = replace(conditions, rationed=True)
        errors = []
        for eased, warning in self._easings(conditions):
            try:
                solution = self._solver.settle(eased, last, passing=True)
            except MethodError as error:  # no reason for anything to give way
                raise MethodError(f"At {clock(time)} from the start: {error}") from None
            except ConvergenceError as error:
                errors.append(error)
                continue
            if warning:
                self._journal.warn(warning)
            return solution
        raise ConvergenceError(f"At {clock(time)} from the start: {errors[0]}")

    def _easings(self, conditions: Conditions) -> Iterator[tuple[Conditions, str]]:
        """The conditions, and then what gives way where the state of the stores leaves them no solution."""
        yield conditions, ""
        if (shut := conditions.full & ~conditions.empty).any() and (conditions.at_nodes < 0).any():
            names = listing(self.network.nodes.id[shut])
            warning = f"A fixed inflow has nowhere to go while {names} is full, so that is taken to spill."
            yield replace(conditions, full=conditions.full & ~shut), warning
        if conditions.empty.any() and not (self.network.options.pressure_driven or conditions.rationed):
            yield replace(conditions, rationed=True), ""

    def _rates(self, solution: Solution | None, empty: Bools, brimful: Bools) -> tuple[Floats, Floats]:
        """What each store gains, and what it spills."""
        if solution is None:
            return np.empty(0), np.empty(0)
        gain = (solution.conditions.inflow - solution.given(self.network.links))[self.stores.rows]
        gain[(np.abs(gain) < STILL) | (empty & (gain < 100 * STILL))] = 0.0
        spill = gain.clip(0) * brimful
        return gain - spill, spill

    def _step_end(
        self,
        time: float,
        conditions: Conditions,
        level: Floats,
        volume: Floats,
        rate: Floats,
        incident: Incident | None,
    ) -> float:
        """The next event but a rule's: by the clock, a store at a limit, or a level at a control's threshold."""
        options, stores, controls = self.network.options, self.stores, self.timetable.controls
        pending = controls.pending(conditions)
        by_clock = min(
            options.duration,
            (time // options.report_step + 1) * options.report_step,
            self.timetable.patterns.next_time(time),
            controls.next_time(pending, time),
            *(each for each in (incident.times if incident else ()) if each > time),
        )
        trend, moving = np.zeros(len(level)), np.flatnonzero(rate)
        trend[stores.rows] = rate
        ahead = controls.ahead(pending, level, trend)
        store = np.searchsorted(stores.rows, controls.node[ahead])
        waits = np.append(
            (np.where(rate > 0, stores.capacity, 0.0) - volume)[moving] / rate[moving],
            (stores.volume(controls.value[ahead], store) - volume[store]) / rate[store],
        )
        end = time + min(max(float(waits.min(initial=np.inf)), _INSTANT), self._step)
        return end if end < by_clock - _INSTANT else by_clock

    def _moved(self, volume: Floats, rate: Floats, span: float) -> Floats:
        """A store that is an instant from its limit has reached it."""
        volume, soon = volume + rate * span, volume + rate * (span + 2 * _INSTANT)
        return np.where(soon <= 0, 0.0, np.where(soon >= self.stores.capacity, self.stores.capacity, volume))

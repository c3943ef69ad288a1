"""Extended-period simulation (EPS): a series of steady states, between which the tanks fill and drain."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import ConvergenceError, InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Bools, Floats
from ..clock import format_clock
from ..hydraulics.conditions import Conditions
from ..hydraulics.schedule import Schedule
from ..hydraulics.solution import Solution
from ..hydraulics.steady import MethodError, Solver, SolverMaker
from ..network import LEVEL_TOLERANCE, Network
from ..supply.pressure_demand import read_pressure_limits
from .incident import Incident
from .pace import StepGuard
from .rules import RuleChecker, select_acting_rules
from .storage import Storage, warn_of_swapped_curves

MAX_STEPS, MAX_RULE_CHECKS = 1_000_000, 20_000_000
STILL_FLOW = 1e-9  # m³/s; a tank that gains or loses less than this stands still
STILL_LEVEL = 1e-5  # m in a step; a damped tank, which may hold less than a litre, must also move less than this
SAME_LEVEL = 1e-7  # m; two runs whose tanks are this close count as one
_INSTANT = 1e-6  # s; events that are this close together count as one


@dataclass(frozen=True, eq=False)
class RunState:
    """All that a run carries into a time step, before the step is solved. A run can resume from it any number of times.

    `level`, `empty` and `is_full` have a row for each node, and `volume` and `falling` one for each tank.
    """

    time: float
    planned: Conditions  # as the patterns, controls and rules have them, with no faults
    last: Solution | None  # of the step before
    level: Floats
    empty: Bools
    is_full: Bools
    volume: Floats
    falling: Bools
    guard: StepGuard

    def matches(self, other: RunState) -> bool:
        """Tell whether two runs of one network go on alike from these states, unless an incident parts them."""
        return (
            self.time == other.time
            and np.allclose(self.level, other.level, rtol=0, atol=SAME_LEVEL, equal_nan=True)
            and self.planned.orders == other.planned.orders
            and np.array_equal(self.empty, other.empty)
            and np.array_equal(self.is_full, other.is_full)
            and np.array_equal(self.guard.damped, other.guard.damped)
        )


@dataclass(frozen=True, eq=False)
class TimeStep:
    """The steady state that holds from `time` for `span` (s). The last time step of a run has a span of 0.

    The arrays have a row for each tank of `ExtendedPeriod.stores`. In a run without hydraulics there is no solution,
    and the tanks keep their levels.
    """

    time: float
    span: float
    conditions: Conditions
    solution: Solution | None
    volume: Floats  # m³ above the lowest level
    level: Floats  # m
    empty: Bools
    drained: Bools  # has just emptied or stays empty; not so a tank that starts empty and fills, or that has no room
    is_full: Bools
    rate: Floats  # m³/s at which the volume grows
    spill: Floats  # m³/s
    state: RunState  # from which this step was solved


class ExtendedPeriod:
    """Simulates a network for the duration in its options, as often as asked, and stores no results.

    Parameters
    ----------
    hydraulics
        False follows only the demands and the timed controls, for an analysis of connectivity.
    solver_for
        Makes the solver of each steady state.

    Examples
    --------
    >>> lowest = min(step.level.min() for step in ExtendedPeriod(network).time_steps())  # doctest: +SKIP
    """

    def __init__(
        self,
        network: Network,
        feedback: Feedback | None = None,
        hydraulics: bool = True,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.network = network
        self._feedback = feedback or Feedback()
        options = network.options
        self._step = min(options.hydraulic_step, options.pattern_step, options.report_step)
        if options.duration / self._step > MAX_STEPS:
            raise InputError(
                Message(
                    "DURATION: {duration:,g} in steps of {step:g} s would take more than {max_steps:,} of them. "
                    "Shorten the one, or lengthen TIME_STEP.",
                    duration=Amount(options.duration, Quantity.HOURS),
                    step=self._step,
                    max_steps=MAX_STEPS,
                )
            )
        self._solver = solver_for(network, self._feedback) if hydraulics else None
        self.schedule = self._solver.schedule if self._solver else Schedule(network)
        self.limits = self._solver.limits if self._solver else read_pressure_limits(network)
        fixed_levels = replace(network, nodes=replace(network.nodes, area=np.zeros(len(network.nodes))))
        self.stores = Storage(network if hydraulics else fixed_levels)
        warn_of_swapped_curves(self.stores, self._feedback)
        rule_step = min(options.rule_step or max(self._step // 10, 1.0), self._step)
        rules = select_acting_rules(network) if hydraulics else []
        if rules and options.duration / rule_step > MAX_RULE_CHECKS:
            raise InputError(
                Message(
                    "DURATION: {duration:,g} with the rules checked every {rule_step:g} s would take more than "
                    "{max_checks:,} checks. Shorten it, or lengthen the network's rule step.",
                    duration=Amount(options.duration, Quantity.HOURS),
                    rule_step=rule_step,
                    max_checks=MAX_RULE_CHECKS,
                )
            )
        self._rules = RuleChecker(network, rules, self.stores, rule_step)

    def time_steps(
        self,
        incident: Incident | None = None,
        since: RunState | None = None,
        guess: Callable[[float, Conditions], Solution | None] | None = None,
    ) -> Iterator[TimeStep]:
        """Run the simulation, with an incident or intact, and yield each time step as it is solved.

        With `since`, it resumes from the `state` of a time step of an earlier run, and yields that step first. The
        steps are those of a whole run if the two runs' incidents do not differ before that step. `guess` may give, for
        a time and its conditions, a solution to iterate from that is nearer than that of the step before.
        """
        tanks, rows, state = self.stores, self.stores.rows, since or self._make_first_state()
        time, planned, solution, guard = state.time, state.planned, state.last, state.guard
        level, empty, is_full, volume, falling = state.level, state.empty, state.is_full, state.volume, state.falling
        has_room = ~tanks.nodes.has_no_room
        for _ in range(2 * MAX_STEPS):
            state = RunState(time, planned, solution, level, empty, is_full, volume, falling, guard)
            faults = incident.faults_at(time) if incident else None
            planned = replace(guard.damp(planned, volume), float_valves=self.network.options.duration > 0)
            conditions = faults.imposed_on(planned) if faults else planned
            solution = self._solve(time, conditions, solution, guess(time, conditions) if guess else None)
            conditions = solution.conditions if solution else conditions
            rate, spill = self._find_rates(solution, empty[rows], is_full[rows])
            event, cause = self._find_step_end(time, conditions, level, volume, rate, incident)
            end, orders = event, conditions
            if solution:
                end, orders = self._rules.first_orders(solution, volume, rate, time, end)
            drained = empty[rows] & has_room & (falling | (rate == 0))
            states = empty[rows], drained, is_full[rows]
            shown = guard.show_levels(level[rows], solution)
            yield TimeStep(time, end - time, conditions, solution, volume, shown, *states, rate, spill, state)
            if end == time:
                return
            volume = self._advance_volumes(volume, rate, end - time)
            time, falling = end, rate < 0
            level, empty, is_full = level.copy(), empty.copy(), is_full.copy()
            level[rows] = tanks.level(volume)
            empty[rows] = (volume <= 0) | (empty[rows] & (rate == 0))
            # A full tank stays shut until it has fallen a little, or else two tanks could take turns without end.
            is_full[rows] &= level[rows] >= tanks.nodes.max_level - LEVEL_TOLERANCE
            is_full[rows] |= volume >= tanks.capacity
            status, setting = orders.status, orders.setting
            if faults and faults.held.any():  # a link that is set by hand gets its own status back after the repair
                status = np.where(faults.held, planned.status, status)
                setting = np.where(faults.held, planned.setting, setting)
            planned = self.schedule.at(time, status, setting, level, empty, is_full)
            if cause is not None and end == event:
                following = faults.imposed_on(planned) if faults else planned
                guard = guard.copy()  # the earlier states keep theirs
                guard.note_early_end(time, cause, rate[cause], switched=conditions.orders != following.orders)
        raise ConvergenceError(
            Message("At {time}, the controls have switched more often than can be followed.", time=format_clock(time))
        )

    def _make_first_state(self) -> RunState:
        nodes, tanks, planned = self.network.nodes, self.stores, self.schedule.at_start()
        is_full = nodes.is_finite & (nodes.level >= nodes.max_level - LEVEL_TOLERANCE)
        volume = tanks.volume(nodes.level[tanks.rows]).clip(0, tanks.capacity)
        falling = np.zeros(len(tanks.rows), bool)
        guard = StepGuard(tanks, self._step, self.network.options.duration, self._feedback)
        return RunState(0.0, planned, None, nodes.level.copy(), planned.empty, is_full, volume, falling, guard)

    def _solve(
        self, time: float, conditions: Conditions, last: Solution | None, near: Solution | None
    ) -> Solution | None:
        """Solve one time step, starting from `near` or else the `last` solution. With no hydraulics, return None."""
        if self._solver is None:
            return None
        conditions = self._carry_over(last.conditions, conditions) if last else conditions
        errors = []
        for fallback in self._list_fallbacks(conditions):
            try:
                return self._solver.solve_conditions(fallback, near or last, passing=True)
            except MethodError as error:  # the solver cannot take this network, so no fallback would help
                raise MethodError(
                    Message("At {time} from the start: {error}", time=format_clock(time), error=error)
                ) from None
            except ConvergenceError as error:
                errors.append(error)
        raise ConvergenceError(Message("At {time} from the start: {error}", time=format_clock(time), error=errors[0]))

    def _carry_over(self, before: Conditions, conditions: Conditions) -> Conditions:
        """Return `conditions` with what the last solve found out about the tanks, as far as that still holds."""
        if before.rationed and np.array_equal(before.empty, conditions.empty):
            conditions = replace(conditions, rationed=True)
        if before.forced.any() and before.orders == conditions.orders:
            loads = ("at_nodes", "at_customers", "along_pipes", "burst", "shut", "full")
            if all(np.array_equal(getattr(before, name), getattr(conditions, name)) for name in loads):
                conditions = replace(conditions, forced=before.forced)
        damped = conditions.damping > 0
        if not (before.passing_on | damped).any():
            return conditions
        unchanged = (before.empty == conditions.empty) & (before.full == conditions.full) & (before.damping == 0)
        tanks = damped | (before.passing_on & unchanged)
        return replace(conditions, drawing=before.drawing).passing_on_at(tanks, self.network.links)

    def _list_fallbacks(self, conditions: Conditions) -> Iterator[Conditions]:
        """Yield the conditions, and then relaxed ones for when the tanks' states leave the network no solution."""
        yield conditions
        if conditions.may_run_dry.any() and not (self.network.options.pressure_driven or conditions.rationed):
            yield replace(conditions, rationed=True)
        if (conditions.full & ~conditions.empty).any():
            plain = conditions.passing_on_at(conditions.damping > 0, self.network.links)
            yield replace(plain, float_valves=False)

    def _find_rates(self, solution: Solution | None, empty: Bools, is_full: Bools) -> tuple[Floats, Floats]:
        """Return the flow (m³/s) that each tank gains, and the flow that it spills."""
        if solution is None:
            return np.empty(0), np.empty(0)
        gain = (solution.conditions.inflow - solution.given(self.network.links))[self.stores.rows]
        damping = solution.conditions.damping[self.stores.rows]
        still = np.where(damping > 0, np.minimum(damping * STILL_LEVEL, STILL_FLOW), STILL_FLOW)
        held = (empty & (gain < 100 * still)) | (is_full & (gain < 0) & (gain > -100 * still))
        gain[(np.abs(gain) < still) | held] = 0.0
        spill = gain.clip(0) * is_full
        return gain - spill, spill

    def _find_step_end(
        self,
        time: float,
        conditions: Conditions,
        level: Floats,
        volume: Floats,
        rate: Floats,
        incident: Incident | None,
    ) -> tuple[float, int | None]:
        """Return the time (s) of the next event, and the number of the tank that causes it, if a tank does.

        An event comes by the clock, when a tank reaches a limit, or when a level reaches a control's threshold. Rules
        are not looked at here.
        """
        options, tanks, controls = self.network.options, self.stores, self.schedule.controls
        pending = controls.pending(conditions)
        by_clock = min(
            options.duration,
            (time // options.report_step + 1) * options.report_step,
            self.schedule.patterns.next_time(time),
            controls.next_time(pending, time),
            *(each for each in (incident.times if incident else ()) if each > time),
        )
        trend, moving = np.zeros(len(level)), np.flatnonzero(rate)
        trend[tanks.rows] = rate
        ahead = controls.ahead(pending, level, trend)
        tank = np.searchsorted(tanks.rows, controls.node[ahead])
        waits = np.append(
            (np.where(rate > 0, tanks.capacity, 0.0) - volume)[moving] / rate[moving],
            (tanks.volume(controls.value[ahead], tank) - volume[tank]) / rate[tank],
        )
        wait = max(float(waits.min(initial=np.inf)), _INSTANT)
        if (end := time + min(wait, self._step)) >= by_clock - _INSTANT:
            return by_clock, None
        return end, int(np.append(moving, tank)[waits.argmin()]) if wait < self._step else None

    def _advance_volumes(self, volume: Floats, rate: Floats, span: float) -> Floats:
        """Return the volumes (m³) after `span` (s). A tank that is an instant from its limit has reached the limit."""
        volume, soon = volume + rate * span, volume + rate * (span + 2 * _INSTANT)
        return np.where(soon <= 0, 0.0, np.where(soon >= self.stores.capacity, self.stores.capacity, volume))

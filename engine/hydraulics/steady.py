"""One steady state of a network, with the controls that respond to it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from ...base.errors import ConvergenceError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ..arrays import Bools
from ..graph import Components, find_shut_inlets
from ..network import LinkKind, Network
from ..supply.pressure_demand import read_pressure_limits
from .conditions import Conditions
from .core import Core, irreducible
from .newton import Equations, TrappedInflowError
from .outlets import Outlets, Use, outlets_of
from .schedule import Schedule
from .solution import NO_FLOW, Solution
from .throughflow import Throughflow, find_throughflow

MAX_ROUNDS = 20
WORTH_A_CORE, LARGEST_CORE = 500, 0.5  # nodes, and the share of them that cannot be reduced
NEARLY_SHORT = 3.0  # m
UNREAL_GAIN = 1000.0  # m
KEPT_THROUGHFLOWS = 8


class MethodError(ConvergenceError):
    """There is a solution, but the method that was chosen did not find it."""


class Solver:
    """Solves a network under any conditions. The ordering is done once, here."""

    def __init__(self, network: Network, feedback: Feedback | None = None, reducing: bool = True) -> None:
        """`reducing` to the core pays unless every solve shuts other links."""
        self.network, self.schedule, self.limits = network, Schedule(network), read_pressure_limits(network)
        self._feedback = feedback or Feedback()
        _keep_freed_memory()
        self._powered = (network.links.kind == LinkKind.PUMP) & ~np.isnan(network.links.power)
        self._core: Core | None = None
        self._kept = irreducible(network) if reducing and len(network.nodes) >= WORTH_A_CORE else None
        self._throughflows: dict[bytes, Throughflow] = {}
        self._no_room = network.nodes.has_no_room
        self._last: tuple[Conditions, Outlets] | None = None

    def solve(self, shut: Bools | None = None) -> Solution:
        """The state at the start time with the links in `shut` held closed.

        Raises `ConvergenceError` rather than return numbers that do not balance.
        """
        return self.solve_conditions(self.schedule.at_start(shut))

    def solve_conditions(self, conditions: Conditions, near: Solution | None = None, passing: bool = False) -> Solution:
        """The state under `conditions`, sought from one that is `near`.

        In a `passing` moment of a run, pressure controls that never come to rest are left as they stand.
        """
        iterations, orders = 0, set()
        for _ in range(MAX_ROUNDS):
            near = solution = self._spill_until_balanced(conditions, near)
            conditions = solution.conditions
            iterations += solution.iterations
            if following := self._ordered_by_pressure(solution):
                orders.add(conditions.orders)
                if passing and following.orders in orders:
                    self._feedback.warn(
                        Message(
                            "Pressure controls keep switching {changed} on and off, and are taken to do so once a "
                            "step. Move their thresholds further apart.",
                            changed=self._changed(conditions, following),
                        )
                    )
                    following = None
            if not (following := following or self._responding_to(solution)):
                self._warn_of_artefacts(solution)
                return replace(solution, iterations=iterations)
            conditions = following
        names = self._changed(solution.conditions, conditions)
        if not orders:
            raise ConvergenceError(
                Message("There is no steady state: the flow in {names} keeps turning at a tank.", names=names)
            )
        raise ConvergenceError(
            Message(
                "There is no steady state: pressure controls keep switching {names} on and off. Move their "
                "thresholds further apart.",
                names=names,
            )
        )

    def _changed(self, one: Conditions, other: Conditions) -> str:
        return listing(self.network.links.id[one.differing(other)])

    def _spill_until_balanced(self, conditions: Conditions, near: Solution | None) -> Solution:
        """Solve, and force open those inlets of full tanks that are the only way out for a fixed inflow."""
        links = self.network.links
        while True:
            try:
                return self._balanced(conditions, near)
            except TrappedInflowError as error:
                forced = find_shut_inlets(links, conditions)
                forced[forced] = [name in error.part for name in self.network.nodes.id[links.ends[::-1][forced]]]
                if not forced.any():
                    raise
            conditions = replace(conditions, forced=conditions.forced | forced)

    def _balanced(self, conditions: Conditions, near: Solution | None) -> Solution:
        outlets, check_cancelled = self._outlets(conditions), self._feedback.check_cancelled
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            if conditions.passing_on.any():
                return self._throughflow_for(conditions).solve(conditions, outlets, near, check_cancelled)
            found = self._through_core(conditions, outlets, near)
            return found or self._equations.search(conditions, outlets).solve(check_cancelled, near)

    @cached_property
    def _equations(self) -> Equations:
        return self._equations_of(self.network)

    def _equations_of(self, network: Network) -> Equations:
        return Equations(network)

    def _throughflow_for(self, conditions: Conditions) -> Throughflow:
        known, key = self._throughflows, Throughflow.key_for(conditions)
        known[key] = known.pop(key) if key in known else Throughflow(self.network, conditions, self._equations_of)
        if len(known) > KEPT_THROUGHFLOWS:
            del known[next(iter(known))]
        return known[key]

    def _through_core(self, conditions: Conditions, outlets: Outlets, near: Solution | None) -> Solution | None:
        """None if that does not serve. The core grows by what is shut, and by what turns out to be short of water."""
        if self._kept is None:
            return None
        links, kept = self.network.links, self._kept | (conditions.burst != 0) | (conditions.at_nodes < 0)
        kept[links.start[conditions.shut]] = kept[links.end[conditions.shut]] = True
        if kept.mean() > LARGEST_CORE:
            return None
        if self._core is None or (kept & self._core.inner).any():
            self._core = Core(self.network, kept)
        found = self._core.solve(conditions, outlets, near, self._feedback.check_cancelled)
        if found is None:
            self._kept = None
        elif len(self._core.short(found)):
            self._kept[self._core.short(found, NEARLY_SHORT)] = True
            return None
        return found

    def _outlets(self, conditions: Conditions) -> Outlets:
        """Where empty stores leave only fixed inflows, demand cannot be met whatever the pressure."""
        network = self.network
        if conditions.rationed:
            return outlets_of(network, conditions, self.limits, np.ones(len(network.nodes), bool))
        low = conditions.may_run_dry
        limited = not network.options.pressure_driven and low.any()
        if limited and ((low & conditions.passing_on).any() or (conditions.at_nodes < 0).any()):
            districts = Components(network, replace(conditions, empty=low))
            return outlets_of(network, conditions, self.limits, ~districts.amply_fed()[districts.of_node])
        if self._last is None or not _same_outlets(self._last[0], conditions):
            self._last = conditions, outlets_of(network, conditions, self.limits)
        return self._last[1]

    def _ordered_by_pressure(self, solution: Solution) -> Conditions | None:
        nodes, conditions, controls = self.network.nodes, solution.conditions, self.schedule.controls
        if not controls.on_pressure:
            return None
        pressure = np.where(np.isnan(solution.head), -np.inf, solution.head - nodes.elevation)
        following = controls.applied(conditions, np.where(nodes.is_junction, pressure, np.nan))
        if not conditions.differing(following).any():
            return None
        return replace(following, stalled=np.zeros_like(conditions.stalled))

    def _responding_to(self, solution: Solution) -> Conditions | None:
        conditions, (passing_on, drawing) = solution.conditions, find_throughflow(self.network, solution)
        if (passing_on != conditions.passing_on).any() or (drawing != conditions.drawing).any():
            stalled = np.zeros_like(conditions.stalled)
            return replace(conditions, passing_on=passing_on, drawing=drawing, stalled=stalled)
        stalled = self._power_pumps(solution) & (solution.flow < NO_FLOW)
        return (
            replace(conditions, stalled=conditions.stalled | stalled) if (stalled & ~conditions.stalled).any() else None
        )

    def _power_pumps(self, solution: Solution) -> Bools:
        return solution.passing & self._powered

    def _warn_of_artefacts(self, solution: Solution) -> None:
        nodes, links, warn = self.network.nodes, self.network.links, self._feedback.warn
        if (stalled := solution.conditions.stalled).any():
            warn(
                Message(
                    "The constant-power pumps {names} have nowhere to send water, and are taken to add no head. "
                    "Give them a head curve to see the pressure behind them.",
                    names=listing(links.id[stalled]),
                )
            )
        if solution.conditions.forced.any():
            tanks = np.unique(links.ends[solution.conditions.forced])
            if names := listing(nodes.id[tanks[solution.given(links)[tanks] < -NO_FLOW]]):
                warn(
                    Message(
                        "A fixed inflow has nowhere to go while {names} is full, so that is taken to spill.",
                        names=names,
                    )
                )
        if (no_room := self._no_room & solution.conditions.full).any():
            warn(
                Message(
                    "The tanks {names} have no room between their lowest and highest levels, so they neither take "
                    "nor give water. Check min_level and max_level, or give an area of 0 for a fixed head.",
                    names=listing(nodes.id[no_room]),
                )
            )
        pumps = np.flatnonzero(self._power_pumps(solution))
        if len(racing := pumps[solution.head[links.end[pumps]] - solution.head[links.start[pumps]] > UNREAL_GAIN]):
            warn(
                Message(
                    "The constant-power pumps {names} pass so little water that they add over {unreal_gain:,.0f} m, "
                    "so the pressures behind them are not real. Give them a head curve.",
                    names=listing(links.id[racing]),
                    unreal_gain=UNREAL_GAIN,
                )
            )
        if not self.network.options.pressure_driven and solution.conditions.may_run_dry.any():
            outlets = solution.outlets
            short = (outlets.use < Use.LOSS) & (solution.outflow < outlets.scale * (1 - 1e-9))
            if (short & (outlets.least == 0) & ~np.isnan(solution.head[outlets.node])).any():
                warn(
                    "Where a store is empty, there is too little water for a demand-driven analysis. What there is "
                    "is shared out by pressure, as in a pressure-driven one."
                )
        if (sucking := (solution.outlets.use == Use.LOSS) & (solution.outflow < -NO_FLOW)).any():
            warn(
                Message(
                    "The emitters at {names} draw water in at negative pressure, as in EPANET, which overstates the "
                    "supply. To stop it in a study of a break, clear LEAK_BACKFLOW. With no break, set the option "
                    "BACKFLOW ALLOWED NO in the .inp.",
                    names=listing(nodes.id[solution.outlets.node[sucking]]),
                )
            )


SolverMaker = Callable[[Network, Feedback], Solver]


@cache
def _keep_freed_memory() -> None:
    """glibc hands large arrays back to the system, and faults them in again, until it has once freed a larger one."""
    np.empty(4_000_000)


def _same_outlets(one: Conditions, other: Conditions) -> bool:
    names = ("at_nodes", "at_customers", "along_pipes", "shut", "burst")
    return all(np.array_equal(getattr(one, name), getattr(other, name)) for name in names)

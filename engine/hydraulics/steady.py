"""The steady-state solver, which wraps Newton's method with everything that responds to a solution.

Pressure controls may switch links, empty and full tanks may pass water through, and constant-power pumps may stall.
Each of these changes the conditions, so the network is solved again until nothing more changes.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from ...base.errors import ConvergenceError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Bools, Floats
from ..graph import Components, find_shut_inlets
from ..network import LinkKind, Network
from ..supply.pressure_demand import read_pressure_limits
from .conditions import Conditions
from .core import Core, find_irreducible_nodes
from .newton import Equations, TrappedInflowError
from .outlets import Outlets, Use, build_outlets
from .schedule import Schedule
from .solution import NO_FLOW, Solution
from .throughflow import Throughflow, find_throughflow

MAX_ROUNDS = 20  # of solving again under changed conditions
MIN_NODES_FOR_CORE = 500  # a smaller network is solved whole
MAX_CORE_SHARE = 0.5  # the network is also solved whole if more than this share of its nodes must be kept
NEARLY_SHORT = 3.0  # m; when the core has to grow, it also takes in nodes with less pressure than this to spare
UNREAL_GAIN = 1000.0  # m; a constant-power pump that adds more head gets a warning
KEPT_THROUGHFLOWS = 8  # the size of the cache of `Throughflow` networks


class MethodError(ConvergenceError):
    """A solution exists, but the chosen method did not find it."""


class Solver:
    """Solves the steady state of one network under any conditions.

    The matrix ordering and the reduction to the looped core are kept between solves, so reuse one solver.

    Parameters
    ----------
    network
        The network, in SI units.
    feedback
        Receives warnings, and is asked whether the user has cancelled.
    reducing
        Whether to solve a large network through its looped core. That is quicker, unless every solve shuts different
        links, since the core must then be built again each time.

    Examples
    --------
    >>> from mainbreak.engine.network import Demands, Links, NodeKind, Nodes
    >>> nodes = Nodes.of(2, kind=[NodeKind.RESERVOIR, NodeKind.JUNCTION], head=[50, np.nan], elevation=0)
    >>> pipe = Links.of(1, start=0, end=1, length=1000, diameter=0.2, roughness=100)
    >>> solver = Solver(Network(nodes, pipe, Demands.of(1, node=1, base=0.02)))
    >>> solver.solve().head.round(1).tolist()
    [50.0, 46.2]
    >>> solver.solve(shut=np.array([True])).supplied
    0.0
    """

    def __init__(self, network: Network, feedback: Feedback | None = None, reducing: bool = True) -> None:
        self.network, self.schedule, self.limits = network, Schedule(network), read_pressure_limits(network)
        self._feedback = feedback or Feedback()
        _keep_freed_memory()
        self._powered = (network.links.kind == LinkKind.PUMP) & ~np.isnan(network.links.power)
        self._core: Core | None = None
        self._kept = find_irreducible_nodes(network) if reducing and len(network.nodes) >= MIN_NODES_FOR_CORE else None
        self._throughflows: dict[bytes, Throughflow] = {}
        self._no_room = network.nodes.has_no_room
        self._last: tuple[Conditions, Outlets] | None = None

    def solve(self, shut: Bools | None = None) -> Solution:
        """Return the state at the start time, with the links in `shut` held closed.

        Raises `ConvergenceError` rather than return numbers that do not balance.
        """
        return self.solve_conditions(self.schedule.at_start(shut))

    def solve_conditions(self, conditions: Conditions, near: Solution | None = None, passing: bool = False) -> Solution:
        """Return the state under `conditions`, starting from the solution `near` if one is given.

        Set `passing` for a time step of an extended-period simulation. Pressure controls that keep switching are then
        left as they stand, with a warning, instead of raising `ConvergenceError`.
        """
        iterations, orders = 0, set()
        for _ in range(MAX_ROUNDS):
            near = solution = self._spill_until_balanced(conditions, near)
            conditions = solution.conditions
            iterations += solution.iterations
            if following := self._apply_pressure_controls(solution):
                orders.add(conditions.orders)
                if passing and following.orders in orders:
                    self._feedback.warn(
                        Message(
                            "Pressure controls keep switching {links} on and off, and are taken to do so once a "
                            "step. Move their thresholds further apart.",
                            links=self._list_changed_links(conditions, following),
                        )
                    )
                    following = None
            if not (following := following or self._update_tanks_and_pumps(solution)):
                self._warn_of_artefacts(solution)
                return replace(solution, iterations=iterations)
            conditions = following
        names = self._list_changed_links(solution.conditions, conditions)
        if not orders:
            raise ConvergenceError(
                Message("There is no steady state: the flow in {links} keeps turning at a tank.", links=names)
            )
        raise ConvergenceError(
            Message(
                "There is no steady state: pressure controls keep switching {links} on and off. Move their "
                "thresholds further apart.",
                links=names,
            )
        )

    def spread_inflow(self, conductance: Floats, shunt: Floats, inflow: Floats) -> Floats:
        """Return the heads (m) that an `inflow` (m³/s) at each node raises in the linearised network.

        Each link has a `conductance`, and each node a `shunt`, both in m²/s. No valve holds a head.
        """
        equations = self._equations
        holding = np.zeros(len(equations.valves), bool)
        return equations.matrix.solve(conductance, shunt, inflow, holding, equations.give, 0.0 * holding)[0]

    def _list_changed_links(self, one: Conditions, other: Conditions) -> str:
        return listing(self.network.links.id[one.differing(other)])

    def _spill_until_balanced(self, conditions: Conditions, near: Solution | None) -> Solution:
        """Solve, forcing open any inlet of a full tank that is the only way out for a fixed inflow."""
        links = self.network.links
        while True:
            try:
                return self._solve_fixed(conditions, near)
            except TrappedInflowError as error:
                forced = find_shut_inlets(links, conditions)
                forced[forced] = [name in error.part for name in self.network.nodes.id[links.ends[::-1][forced]]]
                if not forced.any():
                    raise
            conditions = replace(conditions, forced=conditions.forced | forced)

    def _solve_fixed(self, conditions: Conditions, near: Solution | None) -> Solution:
        """Solve once, with no change to the conditions."""
        outlets, check_cancelled = self._outlets(conditions), self._feedback.check_cancelled
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            if conditions.passing_on.any():
                return self._throughflow_for(conditions).solve(conditions, outlets, near, check_cancelled)
            found = self._solve_through_core(conditions, outlets, near)
            return found or self._equations.search(conditions, outlets).solve(check_cancelled, near)

    @cached_property
    def _equations(self) -> Equations:
        return self._equations_of(self.network)

    def _equations_of(self, network: Network) -> Equations:
        """Build the equations of a network. The classical solvers override this."""
        return Equations(network)

    def _throughflow_for(self, conditions: Conditions) -> Throughflow:
        """Return the `Throughflow` for these conditions, from a cache of those most recently used."""
        known, key = self._throughflows, Throughflow.key_for(conditions)
        known[key] = known.pop(key) if key in known else Throughflow(self.network, conditions, self._equations_of)
        if len(known) > KEPT_THROUGHFLOWS:
            del known[next(iter(known))]
        return known[key]

    def _solve_through_core(self, conditions: Conditions, outlets: Outlets, near: Solution | None) -> Solution | None:
        """Solve through the looped core, or return None if the whole network must be solved instead.

        The core grows to include shut links, bursts, inflows, and nodes that turn out to be short of pressure.
        """
        if self._kept is None:
            return None
        links, kept = self.network.links, self._kept | (conditions.burst != 0) | (conditions.at_nodes < 0)
        kept[links.start[conditions.shut]] = kept[links.end[conditions.shut]] = True
        if kept.mean() > MAX_CORE_SHARE:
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
        """Return the outlets under `conditions`, reusing the last ones if the demands have not changed.

        Where empty tanks leave only fixed inflows, the full demand cannot be met at any pressure. Demand there becomes
        pressure-dependent, even in a demand-driven analysis.
        """
        network = self.network
        if conditions.rationed:
            return build_outlets(network, conditions, self.limits, np.ones(len(network.nodes), bool))
        low = conditions.may_run_dry
        limited = not network.options.pressure_driven and low.any()
        if limited and ((low & conditions.passing_on).any() or (conditions.at_nodes < 0).any()):
            condensed = Components(network, replace(conditions, empty=low))
            return build_outlets(network, conditions, self.limits, ~condensed.amply_fed()[condensed.of_node])
        if self._last is None or not _same_outlets(self._last[0], conditions):
            self._last = conditions, build_outlets(network, conditions, self.limits)
        return self._last[1]

    def _apply_pressure_controls(self, solution: Solution) -> Conditions | None:
        """Return the conditions after the pressure controls have acted, or None if they change nothing."""
        nodes, conditions, controls = self.network.nodes, solution.conditions, self.schedule.controls
        if not controls.on_pressure:
            return None
        pressure = np.where(np.isnan(solution.head), -np.inf, solution.head - nodes.elevation)
        following = controls.applied(conditions, np.where(nodes.is_junction, pressure, np.nan))
        if not conditions.differing(following).any():
            return None
        return replace(following, stalled=np.zeros_like(conditions.stalled))

    def _update_tanks_and_pumps(self, solution: Solution) -> Conditions | None:
        """Return conditions with the tank throughflows, or else the stalled pumps, updated. None if unchanged."""
        conditions, (passing_on, drawing) = solution.conditions, find_throughflow(self.network, solution)
        if (passing_on != conditions.passing_on).any() or (drawing != conditions.drawing).any():
            stalled = np.zeros_like(conditions.stalled)
            return replace(conditions, passing_on=passing_on, drawing=drawing, stalled=stalled)
        stalled = self._power_pumps(solution) & (solution.flow < NO_FLOW)
        return (
            replace(conditions, stalled=conditions.stalled | stalled) if (stalled & ~conditions.stalled).any() else None
        )

    def _power_pumps(self, solution: Solution) -> Bools:
        """Return the mask of the constant-power pumps that are running."""
        return solution.passing & self._powered

    def _warn_of_artefacts(self, solution: Solution) -> None:
        """Warn where the solution rests on a modelling assumption that the user may not expect."""
        nodes, links, warn = self.network.nodes, self.network.links, self._feedback.warn
        if (stalled := solution.conditions.stalled).any():
            warn(
                Message(
                    "The constant-power pumps {pumps} have nowhere to send water, and are taken to add no head. "
                    "Give them a head curve to see the pressure behind them.",
                    pumps=listing(links.id[stalled]),
                )
            )
        if solution.conditions.forced.any():
            tanks = np.unique(links.ends[solution.conditions.forced])
            if names := listing(nodes.id[tanks[solution.given(links)[tanks] < -NO_FLOW]]):
                warn(
                    Message(
                        "A fixed inflow has nowhere to go while {tanks} is full, so that is taken to spill.",
                        tanks=names,
                    )
                )
        if (no_room := self._no_room & solution.conditions.full).any():
            warn(
                Message(
                    "The tanks {tanks} have no room between their lowest and highest levels, so they neither take "
                    "nor give water. Check min_level and max_level, or give an area of 0 for a fixed head.",
                    tanks=listing(nodes.id[no_room]),
                )
            )
        pumps = np.flatnonzero(self._power_pumps(solution))
        if len(overdriven := pumps[solution.head[links.end[pumps]] - solution.head[links.start[pumps]] > UNREAL_GAIN]):
            warn(
                Message(
                    "The constant-power pumps {pumps} pass so little water that they add over {head:,.0f}, "
                    "so the pressures behind them are not real. Give them a head curve.",
                    pumps=listing(links.id[overdriven]),
                    head=Amount(UNREAL_GAIN, Quantity.HEIGHT),
                )
            )
        if not self.network.options.pressure_driven and solution.conditions.may_run_dry.any():
            outlets = solution.outlets
            short = (outlets.use < Use.LOSS) & (solution.outflow < outlets.scale * (1 - 1e-9))
            if (short & (outlets.least == 0) & ~np.isnan(solution.head[outlets.node])).any():
                warn(
                    "Where a tank or limited reservoir is empty, there is too little water for a demand-driven "
                    "analysis. The available water is shared out by pressure, as in a pressure-driven one."
                )
        if (backflowing := (solution.outlets.use == Use.LOSS) & (solution.outflow < -NO_FLOW)).any():
            warn(
                Message(
                    "The emitters at {nodes} draw water in at negative pressure, as in EPANET, which overstates the "
                    "supply. To stop it in a study of a break, clear LEAK_BACKFLOW. With no break, set the option "
                    "BACKFLOW ALLOWED NO in the .inp.",
                    nodes=listing(nodes.id[solution.outlets.node[backflowing]]),
                )
            )


SolverMaker = Callable[[Network, Feedback], Solver]


@cache
def _keep_freed_memory() -> None:
    """Allocate and free one large array, which makes later allocations quicker.

    glibc returns each large array to the system when it is freed, and must fault its pages in again next time. It stops
    doing so for arrays smaller than the largest that it has freed.
    """
    np.empty(4_000_000)


def _same_outlets(one: Conditions, other: Conditions) -> bool:
    names = ("at_nodes", "at_customers", "along_pipes", "shut", "burst")
    return all(np.array_equal(getattr(one, name), getattr(other, name)) for name in names)

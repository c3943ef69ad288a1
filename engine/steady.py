"""One steady state of a network, with the controls that respond to it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np

from .arrays import Bools
from .conditions import Conditions
from .errors import ConvergenceError, listing
from .graph import Districts
from .journal import Journal
from .network import LinkKind, Network
from .newton import Equations, Newton
from .outlets import Outlets, Use, outlets_of
from .solution import NO_FLOW, Solution
from .supply import limits_of
from .throughflow import Throughflow, drawing_ends
from .timetable import Timetable

MAX_ROUNDS = 20
UNREAL_GAIN = 1000.0  # m


class Solver:
    """Solves a network under any conditions. The ordering is done once, here."""

    def __init__(self, network: Network, journal: Journal | None = None) -> None:
        self.network, self.timetable, self.limits = network, Timetable(network), limits_of(network)
        self._journal = journal or Journal()
        self._equations = Equations(network)
        self._throughflow = lru_cache(4)(
            lambda drawing: Throughflow(network, np.frombuffer(drawing, bool).reshape(2, -1))
        )
        self._last: tuple[Conditions, Outlets] | None = None

    def solve(self, shut: Bools | None = None) -> Solution:
        """The state at the start time with the links in `shut` held closed.

        Raises `ConvergenceError` rather than return numbers that do not balance.
        """
        return self.settle(self.timetable.at_start(shut))

    def settle(self, conditions: Conditions, near: Solution | None = None, passing: bool = False) -> Solution:
        """The state under `conditions`, sought from one that is `near`.

        In a `passing` moment of a run, pressure controls that never come to rest are left as they stand.
        """
        iterations, orders = 0, set()
        for _ in range(MAX_ROUNDS):
            near = solution = self._balanced(conditions, near)
            iterations += solution.iterations
            orders.add(_orders(conditions))
            following = self._ordered_by_pressure(solution)
            changed = conditions.differing(following)
            if changed.any() and passing and _orders(following) in orders:
                self._journal.warn(
                    f"Pressure controls keep switching {listing(self.network.links.id[changed])} on and off, and "
                    "are taken to do so once a step. Move their thresholds further apart."
                )
                changed[:] = False
            if not changed.any():
                following = self._responding_to(solution)
                changed = conditions.differing(following)
            if not changed.any():
                self._warn_of_artefacts(solution)
                return replace(solution, iterations=iterations)
            conditions = following
        names = listing(self.network.links.id[changed])
        if len(orders) == 1:
            raise ConvergenceError(f"There is no steady state: the flow in {names} keeps turning at an empty store.")
        raise ConvergenceError(
            f"There is no steady state: pressure controls keep switching {names} on and off. Move their thresholds "
            "further apart."
        )

    def _balanced(self, conditions: Conditions, near: Solution | None) -> Solution:
        outlets, check_cancelled = self._outlets(conditions), self._journal.check_cancelled
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            if conditions.drawing.any():
                return self._throughflow(conditions.drawing.tobytes()).solve(conditions, outlets, near, check_cancelled)
            return Newton(self._equations, conditions, outlets).solve(check_cancelled, near)

    def _outlets(self, conditions: Conditions) -> Outlets:
        """Where empty stores leave only fixed inflows, demand cannot be met whatever the pressure."""
        network = self.network
        scarce = conditions.drawing.any() or (conditions.empty.any() and (conditions.at_nodes < 0).any())
        if scarce and not network.options.pressure_driven:
            districts = Districts(network, conditions)
            return outlets_of(network, conditions, self.limits, ~districts.amply_fed()[districts.of_node])
        if self._last is None or not _same_outlets(self._last[0], conditions):
            self._last = conditions, outlets_of(network, conditions, self.limits)
        return self._last[1]

    def _ordered_by_pressure(self, solution: Solution) -> Conditions:
        nodes, conditions, controls = self.network.nodes, solution.conditions, self.timetable.controls
        if not controls.on_pressure:
            return conditions
        pressure = np.where(np.isnan(solution.head), -np.inf, solution.head - nodes.elevation)
        following = controls.applied(conditions, np.where(nodes.is_junction, pressure, np.nan))
        if not conditions.differing(following).any():
            return conditions
        return replace(following, stalled=np.zeros_like(conditions.stalled))

    def _responding_to(self, solution: Solution) -> Conditions:
        conditions, drawing = solution.conditions, drawing_ends(self.network, solution)
        if (drawing != conditions.drawing).any():
            return replace(conditions, drawing=drawing, stalled=np.zeros_like(conditions.stalled))
        stalled = self._power_pumps(solution) & (solution.flow < NO_FLOW)
        return replace(conditions, stalled=conditions.stalled | stalled)

    def _power_pumps(self, solution: Solution) -> Bools:
        links = self.network.links
        return np.asarray(solution.passing & (links.kind == LinkKind.PUMP) & ~np.isnan(links.power))

    def _warn_of_artefacts(self, solution: Solution) -> None:
        nodes, links, warn = self.network.nodes, self.network.links, self._journal.warn
        if (stalled := solution.conditions.stalled).any():
            warn(
                f"The constant-power pumps {listing(links.id[stalled])} have nowhere to send water, and are taken "
                "to add no head. Give them a head curve to see the pressure behind them."
            )
        gain = solution.head[links.end] - solution.head[links.start]
        if (racing := self._power_pumps(solution) & (gain > UNREAL_GAIN)).any():
            warn(
                f"The constant-power pumps {listing(links.id[racing])} pass so little water that they add over "
                f"{UNREAL_GAIN:,.0f} m, so the pressures behind them are not real. Give them a head curve."
            )
        if not self.network.options.pressure_driven and solution.conditions.empty.any():
            outlets = solution.outlets
            short = (outlets.use < Use.LOSS) & (solution.outflow < outlets.scale * (1 - 1e-9))
            if (short & (outlets.least == 0) & ~np.isnan(solution.head[outlets.node])).any():
                warn(
                    "Where a store is empty, there is too little water for a demand-driven analysis. What there is "
                    "is shared out by pressure, as in a pressure-driven one."
                )
        if (sucking := (solution.outlets.use == Use.LOSS) & (solution.outflow < -NO_FLOW)).any():
            warn(
                f"The emitters at {listing(nodes.id[solution.outlets.node[sucking]])} draw water in at negative "
                "pressure, which overstates the supply. Set the option BACKFLOW ALLOWED NO to stop it."
            )


def _orders(conditions: Conditions) -> bytes:
    return conditions.status.tobytes() + conditions.setting.tobytes()


def _same_outlets(one: Conditions, other: Conditions) -> bool:
    names = ("at_nodes", "at_customers", "along_pipes", "shut", "burst")
    return all(np.array_equal(getattr(one, name), getattr(other, name)) for name in names)

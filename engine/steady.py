"""One steady state of a network, with the controls that respond to it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .arrays import Bools
from .conditions import Conditions, apply_controls, at_start
from .errors import ConvergenceError, listing
from .journal import Journal
from .network import LinkKind, Network
from .newton import Newton, Solution, matrix_of
from .outlets import Use

MAX_ROUNDS = 20
NO_FLOW = 1e-7  # m³/s
UNREAL_GAIN = 1000.0  # m


class Solver:
    """Solves a network, intact or with links shut. The ordering is done once, here."""

    def __init__(self, network: Network, journal: Journal | None = None) -> None:
        self.network = network
        self._journal = journal or Journal()
        self._matrix = matrix_of(network)

    def solve(self, shut: Bools | None = None) -> Solution:
        """The state at the start time with the links in `shut` held closed.

        Raises `ConvergenceError` rather than return numbers that do not balance.
        """
        conditions = at_start(self.network, shut)
        iterations = 0
        for _ in range(MAX_ROUNDS):
            with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
                solution = Newton(self.network, self._matrix, conditions).solve(self._journal.check_cancelled)
            iterations += solution.iterations
            following = self._responding_to(solution)
            changed = _differing(conditions, following)
            if not changed.any():
                self._warn_of_artefacts(solution)
                return replace(solution, iterations=iterations)
            conditions = following
        raise ConvergenceError(
            f"There is no steady state: pressure controls keep switching {listing(self.network.links.id[changed])} "
            "on and off. Move their thresholds further apart."
        )

    def _responding_to(self, solution: Solution) -> Conditions:
        nodes, conditions = self.network.nodes, solution.conditions
        pressure = np.where(np.isnan(solution.head), -np.inf, solution.head - nodes.elevation)
        following = apply_controls(self.network, conditions, np.where(nodes.is_junction, pressure, np.nan), {})
        if _differing(conditions, following).any():
            return replace(following, stalled=np.zeros_like(conditions.stalled))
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
        if (sucking := (solution.outlets.use == Use.LOSS) & (solution.outflow < -NO_FLOW)).any():
            warn(
                f"The emitters at {listing(nodes.id[solution.outlets.node[sucking]])} draw water in at negative "
                "pressure, which overstates the supply. Set the option BACKFLOW ALLOWED NO to stop it."
            )


def _differing(one: Conditions, other: Conditions) -> Bools:
    """Links that behave differently under the two conditions."""
    setting = (one.setting != other.setting) & ~np.isnan(other.setting) & other.regulating
    return np.asarray(((one.status != other.status) | setting | (one.stalled != other.stalled)) & ~one.shut)

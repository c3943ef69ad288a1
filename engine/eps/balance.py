"""The flow balance of an extended-period simulation: where the water went, and what the tanks and pumps did."""

from __future__ import annotations

import numpy as np

from ..arrays import sum_by
from ..hydraulics.controls import find_switchable_links
from ..hydraulics.outlets import Use
from .energy import EnergyReport
from .simulation import ExtendedPeriod, TimeStep

FLOWS = ("required", "supplied", "leakage", "burst", "from_reservoirs", "inflow", "spilled")
MIN_SWING = 0.05  # of a tank's capacity; a smaller change of volume in one step is no swing
Event = tuple[float, str, str]  # the time (s), the id of a tank or link, and what happened


class FlowBalance(EnergyReport):
    """Adds up the time steps of one run, which are given to `add` in order. It is also the run's `EnergyReport`.

    Volumes are in m³ and times in s. A tank counts as `emptied` only from the time `since` on.
    """

    def __init__(self, simulation: ExtendedPeriod, since: float = 0.0) -> None:
        self.network = network = simulation.network
        super().__init__(network, simulation.schedule.patterns)
        self.stores = simulation.stores
        self._since = since
        self._reservoirs = np.setdiff1d(np.flatnonzero(~network.nodes.is_junction), self.stores.rows)
        self._watched = np.union1d(np.flatnonzero(find_switchable_links(network)), self.tariff.pumps)
        self.volumes = dict.fromkeys(FLOWS, 0.0)
        self.events: list[Event] = []
        self.steps = self.iterations = 0
        self.residuals = np.zeros(2)  # the largest of mass (m³/s), and of energy (m)
        count = len(self.stores.rows)
        self.lowest = np.full(count, np.nan)  # each tank's lowest level (m)
        self.emptied = np.full(count, np.nan)  # when each tank was first empty
        self.filled = np.full(count, np.nan)  # when each tank was first full
        self.empty_time = np.zeros(count)  # how long each tank stood empty
        self.spilled = np.zeros(count)
        self.swinging = np.zeros(count, bool)
        self._swings = np.zeros(count, int)

    def add(self, now: TimeStep) -> dict[str, float]:
        """Add the next time step, and return the network's `FLOWS` (m³/s) during it."""
        if not self.steps:
            self.first = self.last = now
        flows = self._sum_flows(now)
        for name, flow in flows.items():
            self.volumes[name] += flow * now.span
        self._note_events(now)
        self._note_swings(now)
        self.lowest = np.fmin(self.lowest, now.level)
        self.emptied = np.fmin(self.emptied, np.where(now.drained & (now.time >= self._since), now.time, np.nan))
        self.filled = np.fmin(self.filled, np.where(now.is_full, now.time, np.nan))
        self.empty_time += (now.empty & (now.rate == 0)) * now.span
        self.spilled += now.spill * now.span
        if solution := now.solution:
            self.iterations += solution.iterations
            self.residuals = np.maximum(self.residuals, [solution.mass_residual, solution.energy_residual])
            if now.span:
                self.add_pumping(solution, now.time, now.span)
        self.steps += 1
        self.last = now
        return flows

    @property
    def imbalance(self) -> float:
        """The water that is not accounted for, as a share of all that moved."""
        volumes, stored = self.volumes, self.last.volume - self.first.volume
        given = np.array([volumes["from_reservoirs"], volumes["inflow"], *-stored])
        taken = np.array([volumes[name] for name in ("supplied", "leakage", "burst", "spilled")])
        moved = (np.abs(given).sum() + np.abs(taken).sum()) / 2
        return float(abs(given.sum() - taken.sum()) / max(moved, 1.0))

    def _sum_flows(self, now: TimeStep) -> dict[str, float]:
        conditions, solution = now.conditions, now.solution
        required = conditions.at_nodes.clip(0).sum() + conditions.at_customers.sum() + conditions.along_pipes.sum()
        if solution is None:
            return {**dict.fromkeys(FLOWS, np.nan), "required": float(required)}
        inflows = solution.outlets.scale < 0
        by_use = sum_by(solution.outlets.use, solution.outflow * ~inflows, len(Use))
        flows = (
            required,
            by_use[: Use.LOSS].sum(),
            by_use[Use.LOSS],
            by_use[Use.BURST],
            solution.given(self.network.links)[self._reservoirs].sum(),
            conditions.inflow.sum() - solution.outflow[inflows].sum(),
            now.spill.sum(),
        )
        return dict(zip(FLOWS, map(float, flows)))

    def _note_events(self, now: TimeStep) -> None:
        last, tanks, links = self.last, self.stores.nodes.id, self.network.links.id[self._watched]
        closed, were_closed = now.conditions.closed[self._watched], last.conditions.closed[self._watched]
        for ids, what in (
            (tanks[now.drained & ~(last.drained & (last.rate == 0) & (now is not last))], "empty"),
            (tanks[now.is_full & ~(last.is_full & (now is not last))], "full"),
            (tanks[now.empty & (now.rate > 0)], "refilling"),
            (links[closed & ~were_closed], "closed"),
            (links[were_closed & ~closed], "opened"),
        ):
            self.events += [(now.time, name, what) for name in ids.tolist()]

    def _note_swings(self, now: TimeStep) -> None:
        """Note the tanks that overshoot one way and then the other, since the time step is too long for them."""
        last, least = self.last, MIN_SWING * self.stores.capacity
        moves = last.rate * last.span, now.rate * now.span
        turned = (moves[0] * moves[1] < 0) & (np.minimum(*map(np.abs, moves)) > least)
        self._swings = (self._swings + 1) * (turned & np.array_equal(last.conditions.status, now.conditions.status))
        self.swinging |= self._swings >= 3

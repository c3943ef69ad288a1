"""The accounts of a run over time: where the water went, what the stores and pumps did, and when."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, sum_by
from ..hydraulics.controls import switchable
from ..hydraulics.outlets import Use
from ..inp.energy import tariff_of
from .energy import KILOWATT_HOUR
from .simulation import ExtendedPeriod, TimeStep

FLOWS = ("required", "supplied", "leakage", "burst", "from_reservoirs", "inflow", "spilled")
SWING = 0.05  # of a store's capacity
Event = tuple[float, str, str]  # time, id, what happened


class FlowBalance:
    """Give it each moment in turn. Volumes are in m³, times in s, and energy in J."""

    def __init__(self, course: ExtendedPeriod, since: float = 0.0) -> None:
        """A store is `emptied` at the first time from `since` on."""
        self.network = network = course.network
        self._since = since
        self.stores, self._patterns = course.stores, course.schedule.patterns
        self.tariff = tariff_of(network, self._patterns)
        self._reservoirs = np.setdiff1d(np.flatnonzero(~network.nodes.is_junction), self.stores.rows)
        self._watched = np.union1d(np.flatnonzero(switchable(network)), self.tariff.pumps)
        self.volumes = dict.fromkeys(FLOWS, 0.0)
        self.events: list[Event] = []
        self.steps = self.iterations = 0
        self.residuals = np.zeros(2)  # of mass, and of energy
        self.lowest, self.emptied, self.filled = np.full((3, len(self.stores.rows)), np.nan)
        self.empty_time, self.spilled = np.zeros((2, len(self.stores.rows)))
        self.running, self.energy, self.cost, self.peak, self.efficiency = np.zeros((5, len(self.tariff.pumps)))
        self.peak_power = 0.0
        self._swings, self.swinging = np.zeros(len(self.lowest), int), np.zeros(len(self.lowest), bool)

    def add(self, now: TimeStep) -> dict[str, float]:
        """Returns the network's flows at that moment."""
        if not self.steps:
            self.first = self.last = now
        flows = self._flows(now)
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
                self._pay(*self.tariff.power(self.network, solution), now)
        self.steps, self.last = self.steps + 1, now
        return flows

    @property
    def imbalance(self) -> float:
        """The water that is not accounted for, as a share of all that moved."""
        volumes, stored = self.volumes, self.last.volume - self.first.volume
        given = np.array([volumes["from_reservoirs"], volumes["inflow"], *-stored])
        taken = np.array([volumes[name] for name in ("supplied", "leakage", "burst", "spilled")])
        moved = (np.abs(given).sum() + np.abs(taken).sum()) / 2
        return float(abs(given.sum() - taken.sum()) / max(moved, 1.0))

    @property
    def total_cost(self) -> float:
        return float(self.cost.sum() + self.tariff.demand_charge * self.peak_power / 1000)

    def _flows(self, now: TimeStep) -> dict[str, float]:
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
        last, stores, links = self.last, self.stores.nodes.id, self.network.links.id[self._watched]
        closed, were_closed = now.conditions.closed[self._watched], last.conditions.closed[self._watched]
        for ids, what in (
            (stores[now.drained & ~(last.drained & (last.rate == 0) & (now is not last))], "empty"),
            (stores[now.is_full & ~(last.is_full & (now is not last))], "full"),
            (stores[now.empty & (now.rate > 0)], "refilling"),
            (links[closed & ~were_closed], "closed"),
            (links[were_closed & ~closed], "opened"),
        ):
            self.events += [(now.time, name, what) for name in ids.tolist()]

    def _note_swings(self, now: TimeStep) -> None:
        """A step that is too long for a small store makes it overshoot, one way and then the other."""
        last, least = self.last, SWING * self.stores.capacity
        moves = last.rate * last.span, now.rate * now.span
        turned = (moves[0] * moves[1] < 0) & (np.minimum(*map(np.abs, moves)) > least)
        self._swings = (self._swings + 1) * (turned & np.array_equal(last.conditions.status, now.conditions.status))
        self.swinging |= self._swings >= 3

    def _pay(self, power: Floats, efficiency: Floats, now: TimeStep) -> None:
        price = self.tariff.price * self._patterns.at(now.time)[self.tariff.pattern]
        self.running += (power > 0) * now.span
        self.efficiency += (power > 0) * efficiency * now.span
        self.energy += power * now.span
        self.cost += price * power * now.span / KILOWATT_HOUR
        self.peak, self.peak_power = np.maximum(self.peak, power), max(self.peak_power, float(power.sum()))

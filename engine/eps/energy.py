"""The power that pumps draw, and what their energy costs over an extended-period simulation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..energy import PumpEnergy
from ..hydraulics.laws import HEAD_FLOW_PER_WATT
from ..hydraulics.schedule import Patterns
from ..hydraulics.solution import Solution
from ..network import Curve, LinkKind, Network, Topic

DEFAULT_EFFICIENCY = 75.0  # %


@dataclass(frozen=True, eq=False)
class Tariff:
    """A network's `energy` as arrays, with a row for each pump."""

    pumps: Ints  # the pumps' rows among the links
    efficiency: Floats  # %, where there is no curve
    curves: dict[int, Curve]  # of efficiency against flow, by the pump's place in `pumps`
    price: Floats  # of 1 J
    pattern: Ints  # of the price, as `Patterns.numbers` gives it
    demand_charge: float  # for each W of the peak

    def power(self, network: Network, solution: Solution) -> tuple[Floats, Floats]:
        """Return the power (W) that each pump draws, and its efficiency (%)."""
        links, pumps, efficiency = network.links, self.pumps, self.efficiency.copy()
        flow, speed = solution.flow[pumps], solution.conditions.setting[pumps]
        running = solution.passing[pumps] & (flow > 0)
        for place, curve in self.curves.items():
            if running[place]:  # off its rated speed, a pump loses more (Sarbu and Borza, 1998)
                rated = np.interp(flow[place] / speed[place], curve.x, curve.y)
                efficiency[place] = 100 - (100 - rated) / speed[place] ** 0.1
        efficiency = efficiency.clip(1, 100)
        gain = np.abs(solution.head[links.end[pumps]] - solution.head[links.start[pumps]])
        water = np.where(running, flow * np.nan_to_num(gain), 0.0) * network.options.specific_gravity
        return water / HEAD_FLOW_PER_WATT / (efficiency / 100), efficiency


def tabulate_tariff(network: Network, patterns: Patterns) -> Tariff:
    """Return each pump's efficiency and price, or raise `InputError` if the network's energy could not be read."""
    network.check_read(Topic.ENERGY)
    energy, pumps = network.energy, np.flatnonzero(network.links.kind == LinkKind.PUMP)
    own = [energy.pumps.get(name, PumpEnergy()) for name in network.links.id[pumps]]
    return Tariff(
        pumps,
        np.full(len(pumps), energy.efficiency or DEFAULT_EFFICIENCY, float),
        {place: network.curves[pump.curve] for place, pump in enumerate(own) if pump.curve},
        np.array([pump.price or energy.price for pump in own], float),
        patterns.numbers(np.array([pump.pattern or energy.pattern for pump in own], object)),
        energy.demand_charge,
    )


class EnergyReport:
    """Adds up the energy that the pumps use, and its cost. The arrays have a row for each of `tariff.pumps`."""

    def __init__(self, network: Network, patterns: Patterns) -> None:
        self._network, self._patterns = network, patterns
        self.tariff = tabulate_tariff(network, patterns)
        count = len(self.tariff.pumps)
        self.running = np.zeros(count)  # s
        self.efficiency = np.zeros(count)  # % times s; divided by `running`, it is the mean efficiency
        self.energy = np.zeros(count)  # J
        self.cost = np.zeros(count)
        self.peak = np.zeros(count)  # W
        self.peak_power = 0.0  # W, of all pumps together

    def add_pumping(self, solution: Solution, time: float, span: float) -> None:
        """Add a steady state that holds from `time` for `span` (s)."""
        power, efficiency = self.tariff.power(self._network, solution)
        price = self.tariff.price * self._patterns.at(time)[self.tariff.pattern]
        self.running += (power > 0) * span
        self.efficiency += (power > 0) * efficiency * span
        self.energy += power * span
        self.cost += price * power * span
        self.peak = np.maximum(self.peak, power)
        self.peak_power = max(self.peak_power, float(power.sum()))

    @property
    def total_cost(self) -> float:
        """The cost of the energy, plus the demand charge on the peak."""
        return float(self.cost.sum() + self.tariff.demand_charge * self.peak_power)

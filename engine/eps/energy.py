"""The power that pumps draw, and its price."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..hydraulics.laws import HEAD_FLOW_PER_WATT
from ..hydraulics.solution import Solution
from ..network import Curve, Network

KILOWATT_HOUR = 3.6e6  # J


@dataclass(frozen=True, eq=False)
class Tariff:
    """Arrays are by pump."""

    pumps: Ints
    efficiency: Floats  # %, where there is no curve
    curves: dict[int, Curve]  # of efficiency by flow, by the pump's place in `pumps`
    price: Floats  # of a kWh
    pattern: Ints  # of the price, as `Patterns.numbers` gives it
    demand_charge: float  # for each kW of the peak

    def power(self, network: Network, solution: Solution) -> tuple[Floats, Floats]:
        """What each pump draws (W), and its efficiency (%)."""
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

"""The conditions that patterns and controls impose on a network at each time."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Bools, Floats, Ints, Texts, sum_by
from ..network import LEVEL_TOLERANCE, LinkKind, Network, Status
from .conditions import Conditions
from .controls import Controls


class Patterns:
    """All the time patterns of a network, read together. A pattern repeats when it reaches its end."""

    def __init__(self, network: Network) -> None:
        self._start, self._step = network.options.pattern_start, network.options.pattern_step
        listed = {**network.patterns, "": np.ones(1)}
        self._number = {name: place for place, name in enumerate(listed)}
        self._values = np.concatenate(list(listed.values()))
        self._size = np.array([len(values) for values in listed.values()])
        self._first = np.cumsum(self._size) - self._size

    def numbers(self, names: Texts) -> Ints:
        """Return the position of each named pattern in the result of `at`. An empty name is a constant 1."""
        return np.fromiter(map(self._number.__getitem__, names.tolist()), int, len(names))

    def period(self, time: float) -> int:
        """Return the number of the pattern period that contains `time` (s)."""
        return int((time + self._start) // self._step)

    def at(self, time: float) -> Floats:
        """Return the multiplier of every pattern at `time` (s)."""
        return np.asarray(self._values[self._first + self.period(time) % self._size])

    def next_time(self, time: float) -> float:
        """Return the time (s) at which the next pattern period begins."""
        return (self.period(time) + 1) * self._step - self._start


def read_start_multipliers(network: Network, names: Texts) -> Floats:
    """Return the multiplier of each named pattern at the start time, or 1 where the name is empty."""
    patterns = Patterns(network)
    return patterns.at(0.0)[patterns.numbers(names)]


class Schedule:
    """Builds the `Conditions` of a network at any time, from its patterns and simple controls."""

    def __init__(self, network: Network) -> None:
        nodes, links = network.nodes, network.links
        self.network, self.controls = network, Controls(network)
        self.patterns = patterns = Patterns(network)
        self._sources, self._along = np.flatnonzero(~nodes.is_junction), np.flatnonzero(links.demand)
        pumps = np.flatnonzero(links.kind == LinkKind.PUMP)
        self._scheduled = pumps[links.pattern[pumps] != ""]
        self._has_level, self._is_finite = nodes.has_level[self._sources], nodes.is_finite[self._sources]
        self._of_heads = patterns.numbers(nodes.head_pattern[self._sources])
        self._of_inflows = patterns.numbers(nodes.inflow_pattern[self._sources])
        self._of_speeds = patterns.numbers(links.pattern[self._scheduled])
        self._of_pipes = patterns.numbers(links.pattern[self._along])
        self._of_nodes = patterns.numbers(network.demands.pattern)
        self._of_customers = patterns.numbers(network.customers.pattern)
        self._demands: tuple[int, dict[str, Floats]] = (-1, {})

    def at_start(self, shut: Bools | None = None) -> Conditions:
        """Return the conditions at the start time, with the links in `shut` held closed."""
        nodes, links = self.network.nodes, self.network.links
        stopped = (links.kind == LinkKind.PUMP) & (links.setting <= 0)
        conditions = self.at(
            0.0,
            np.where(stopped, Status.CLOSED, links.status),
            links.setting,
            nodes.level,
            nodes.is_finite & (nodes.level <= nodes.min_level + LEVEL_TOLERANCE),
            nodes.is_finite & (nodes.level >= nodes.max_level - LEVEL_TOLERANCE),
        )
        return conditions if shut is None else replace(conditions, shut=shut)

    def at(self, time: float, status: Ints, setting: Floats, level: Floats, empty: Bools, is_full: Bools) -> Conditions:
        """Return the conditions at `time` (s).

        `status` and `setting` are those that the links were last given. `level` (m), `empty` and `is_full` are by node,
        and describe the tanks.
        """
        nodes, count, sources = self.network.nodes, len(status), self._sources
        factors = self.patterns.at(time)
        fixed_head, inflow = np.full(len(nodes), np.nan), np.zeros(len(nodes))
        has_level, floor, head = self._has_level, nodes.elevation[sources], nodes.head[sources]
        fixed_head[sources] = np.where(has_level, floor + level[sources], head) * factors[self._of_heads]
        inflow[sources] = (nodes.inflow[sources] * factors[self._of_inflows]).clip(0) * self._is_finite
        reading = fixed_head.copy()
        reading[sources] = np.where(has_level, level[sources], fixed_head[sources] - np.fmin(floor, head))
        if len(self._scheduled):
            status, setting, speed = status.copy(), setting.copy(), factors[self._of_speeds]
            status[self._scheduled], setting[self._scheduled] = np.where(speed > 0, Status.OPEN, Status.CLOSED), speed
        conditions = Conditions(
            status=status,
            setting=setting,
            shut=np.zeros(count, bool),
            held=np.zeros(count, bool),
            stalled=np.zeros(count, bool),
            drawing=np.zeros((2, count), bool),
            forced=np.zeros((2, count), bool),
            barred=np.zeros((2, count), bool),
            fixed_head=fixed_head,
            empty=empty,
            full=is_full & ~nodes.overflow,
            passing_on=np.zeros(len(nodes), bool),
            damping=np.zeros(len(nodes)),
            inflow=inflow,
            burst=np.zeros(len(nodes)),
            rationed=False,
            float_valves=False,
            **self._demands_at(time, factors),
        )
        return self.controls.applied(conditions, reading, time)

    def _demands_at(self, time: float, factors: Floats) -> dict[str, Floats]:
        """Return the demands at `time`, given the `factors` of all the patterns.

        The same array objects are returned throughout a pattern period, so that callers can cache what they derive from
        them.
        """
        if self._demands[0] != self.patterns.period(time):
            network, factors = self.network, factors * self.network.options.demand_multiplier
            demands, along = network.demands, np.zeros(len(network.links))
            along[self._along] = network.links.demand[self._along] * factors[self._of_pipes]
            self._demands = (
                self.patterns.period(time),
                {
                    "along_pipes": along,
                    "at_nodes": sum_by(demands.node, demands.base * factors[self._of_nodes], len(network.nodes)),
                    "at_customers": network.customers.base * factors[self._of_customers],
                },
            )
        return self._demands[1]


def build_start_conditions(network: Network, shut: Bools | None = None) -> Conditions:
    """Return the conditions at the start time, with the links in `shut` held closed."""
    return Schedule(network).at_start(shut)

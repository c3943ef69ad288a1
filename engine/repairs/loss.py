"""The loss by which orders of repairs are compared: that of the priority customers first, and then that of all."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats
from ..hydraulics.schedule import Patterns
from ..isolation import find_feedable_nodes
from ..network import Network
from ..supply.results import SupplyResults
from ..supply.zones import Zone

# Two losses count as equal if they differ by less than these shares of all that could be lost.
TOLERANCE = np.array([1e-5, 1e-6])


class LossMeter:
    """Measures a loss as two numbers: that of the `priority` customers, and that of the whole network.

    Each is a volume (m³) that is not supplied. If a priority customer has no demand, the first is the time (s) without
    water, added up over those customers. If nothing has a demand, the second is that time for all the customers, or
    with no customers for each metre of main. `measure` is then 'customers' or 'length', and else 'volume'.
    """

    def __init__(self, network: Network, priority: Bools, duration: float) -> None:
        self._network, self.priority, self._patterns = network, priority, Patterns(network)
        demands, customers, links = network.demands, network.customers, network.links
        bases = np.concatenate([customers.base, demands.base, links.demand]).clip(0) * network.options.demand_multiplier
        self.measure = "volume" if bases.any() else "customers" if len(customers) else "length"
        self._by_volume = np.array([(bases[: len(customers)][priority] > 0).all(), bases.any()])
        # The places are the customers, the demands of the nodes, and the links. Each lies between two nodes.
        on_link = np.where(customers.link >= 0, links.ends[:, customers.link], customers.node)
        self._ends = np.hstack([on_link, np.tile(demands.node, (2, 1)), links.ends])
        self._counts = np.zeros((2, len(bases)))
        self._counts[0, : len(customers)], self._counts[1, : len(customers)] = priority, 1.0
        if self.measure == "length":
            self._counts[1, -len(links) :] = np.nan_to_num(links.length)
        by_volume = np.array([bases * self._counts[0], bases])
        self._weights = np.where(self._by_volume[:, None], by_volume, self._counts)
        own = self._patterns.numbers(np.concatenate([customers.pattern, demands.pattern, links.pattern]))
        self._pattern = np.where(self._by_volume[:, None], own, self._patterns.numbers(np.array([""], object)))
        self._edges, self._integrals = self._integrate_patterns(duration)
        self._known_integrals: dict[float, Floats] = {}

    def _integrate_patterns(self, duration: float) -> tuple[Floats, Floats]:
        """Return the times (s) at which the pattern periods begin, and the integral of each pattern up to each."""
        edges = [0.0]
        while edges[-1] <= duration:
            edges.append(self._patterns.next_time(edges[-1]))
        factors = np.array([self._patterns.at(time) for time in edges[:-1]])
        # A demand that turns negative feeds its neighbours, so that nothing is sure to be cut off.
        self._can_bound = not (factors[:, np.unique(self._pattern[self._weights > 0])] < 0).any()
        sums = np.cumsum(factors.clip(0) * np.diff(edges)[:, None], axis=0)
        return np.array(edges), np.vstack([np.zeros(factors.shape[1]), sums])

    def measure_rate(self, supply: SupplyResults) -> Floats:
        """Return the loss in one second of this supply."""
        nodes, customers = supply.nodes, supply.customers
        lacking = (customers.required - customers.supplied).clip(0) * (customers.required > 0)
        dry = 1 - customers.pressure_ratio
        first = (lacking if self._by_volume[0] else dry)[self.priority].sum()
        if self.measure == "volume":
            at_nodes = (nodes.required - nodes.supplied).clip(0)[nodes.required > 0]
            return np.array([first, lacking.sum() + at_nodes.sum() + (supply.required - supply.supplied).clip(0).sum()])
        length = self._counts[1, -len(supply.dry) :]
        return np.array([first, dry.sum() + length[supply.dry != Zone.NORMAL].sum()])

    def find_cut_off(self, shut: Bools) -> Bools:
        """Return the places that no source or tank can reach with these links shut, whatever pumps and controls do."""
        return np.asarray(~find_feedable_nodes(self._network, shut)[self._ends].any(axis=0))

    def weigh(self, places: Bools) -> Floats:
        """Return what these places would lose in a second, by pattern, at a multiplier of 1."""
        count = self._integrals.shape[1]
        return np.array([np.bincount(*each, count) for each in zip(self._pattern[:, places], self._weights[:, places])])

    def weigh_cut_off(self, shut: Bools) -> Floats:
        """Return the weights of the places that are sure to get nothing with these links shut."""
        return self.weigh(self.find_cut_off(shut) & self._can_bound)

    def integrate(self, weights: Floats, since: float, until: float) -> Floats:
        """Return the loss of places with these weights, if they get nothing from `since` to `until` (s)."""
        return np.asarray(weights @ (self._find_integrals(until) - self._find_integrals(since)))

    def measure_all(self, until: float) -> Floats:
        """Return all that could be lost from the start to `until` (s)."""
        return self.integrate(self.weigh(np.ones(self._ends.shape[1], bool)), 0.0, until)

    def _find_integrals(self, time: float) -> Floats:
        if time not in self._known_integrals:
            period = int(np.searchsorted(self._edges, time, "right")) - 1
            (since, until), (low, high) = self._edges[period : period + 2], self._integrals[period : period + 2]
            self._known_integrals[time] = low + (high - low) * (time - since) / (until - since)
        return self._known_integrals[time]


def compare_losses(one: Floats, other: Floats, tolerance: Floats) -> int:
    """Return -1 if `one` is the smaller loss, 1 if it is the greater, and 0 if they count as equal."""
    for difference, least in zip((one - other).tolist(), tolerance.tolist()):
        if abs(difference) > least:
            return 1 if difference > 0 else -1
    return 0

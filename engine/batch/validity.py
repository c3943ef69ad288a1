"""What a batch takes for granted about the state that it starts from, and whether that still holds in its answers."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..graph import Reach, ways
from ..hydraulics.core import Core
from ..hydraulics.link_statuses import State
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import LinkKind, Network
from .newton import BatchSolution


class BatchValidity:
    """Arrays are by node or link of the core, and by scenario."""

    def __init__(self, core: Core, intact: Solution, gates: Ints) -> None:
        self._core, self._gates, links = core, gates, core.network.links
        self.conditions = conditions = core.conditions(intact.conditions)
        self._read, self._threshold = pressure_controls(core.whole)
        self._over = intact.head[self._read] > self._threshold
        self.ways, connected = ways(links, conditions), ~np.isnan(intact.head[core.nodes])
        self.wet, self._sinks = connected & ~conditions.empty, connected & conditions.empty
        self.reach = Reach(links, *self.ways, ~core.network.nodes.is_junction & ~conditions.empty)
        self.unsure = bool((self.wet & ~self.reach.fed).any())  # fed by fixed inflows alone

    def closed(self, wet: Bools) -> Bools:
        links, joined = self._core.network.links, wet | self._sinks[:, None]
        return np.asarray(~np.logical_or(*self.ways)[:, None] | ~joined[links.start] | ~joined[links.end])

    def hold(self, found: BatchSolution, wet: Bools, cut: Bools, gated: Bools) -> Bools:
        """`gated` are the scenarios in which something may be fed only through a gate that is now closed."""
        return (
            self._orders_stand(found, wet)
            & ~self._passing_on(found, wet, cut)
            & ~self._pocketed(found, wet, cut, gated)
        )

    def _orders_stand(self, found: BatchSolution, wet: Bools) -> Bools:
        """Whether every pressure that a control reads is surely on the same side of its threshold as before."""
        rows = self._core.row[self._read]
        over = np.where(wet[rows], found.head[rows] - self._threshold[:, None], -np.inf)
        return np.asarray((((over > 0) == self._over[:, None]) & (np.abs(over) > found.doubt[rows])).all(axis=0))

    def _pocketed(self, found: BatchSolution, wet: Bools, cut: Bools, gated: Bools) -> Bools:
        """Whether closed gates have sealed off a part with no demand, whose head then says nothing."""
        closed, pocketed = (found.states == State.CLOSED) & ~cut[self._gates], np.zeros(len(gated), bool)
        for column in np.flatnonzero(found.solved & gated):
            links = np.append(np.flatnonzero(cut[:, column]), self._gates[closed[:, column]])
            pocketed[column] = wet[self.reach.lost_without(links), column].any()
        return pocketed

    def _passing_on(self, found: BatchSolution, wet: Bools, cut: Bools) -> Bools:
        """Whether an empty store gets water by one link, and could give it by another."""
        passing, ends = np.zeros(len(found.solved), bool), self._core.network.links
        for store in np.flatnonzero(self.conditions.empty):
            links = np.flatnonzero(((ends.start == store) | (ends.end == store)) & ~self.conditions.closed)
            far, inward = ends.start[links] + ends.end[links] - store, np.where(ends.end[links] == store, 1, -1)
            fed = found.flow[links] * inward[:, None] > NO_FLOW
            lower = ~wet[far] | (found.head[far] - found.doubt[far] < found.head[store])
            giving = (lower | (ends.kind[links, None] == LinkKind.PUMP)) & ~fed & ~cut[links]
            passing |= fed.any(axis=0) & giving.any(axis=0)
        return passing


def pressure_controls(network: Network) -> tuple[Ints, Floats]:
    """The junction that each reads, and its threshold as a head."""
    pairs = [(node, each.value) for each, (_, node) in zip(network.controls, network.control_rows) if each.enabled]
    pairs = [(node, value) for node, value in pairs if node >= 0 and network.nodes.is_junction[node]]
    node = np.array([node for node, _ in pairs], int)
    return node, network.nodes.elevation[node] + [value for _, value in pairs]

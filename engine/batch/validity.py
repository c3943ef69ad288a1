"""The assumptions that a batch makes about the intact state, and the checks that they still hold in its results."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..graph import Reach, find_flow_directions
from ..hydraulics.core import Core
from ..hydraulics.link_statuses import State
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import LinkKind, Network
from .newton import BatchSolution


class BatchValidity:
    """Checks the results of a batch. Arrays are by node or link of the core, and by scenario."""

    def __init__(self, core: Core, intact: Solution, status_links: Ints) -> None:
        self._core, self._status_links, links = core, status_links, core.network.links
        self.conditions = conditions = core.conditions(intact.conditions)
        self._read, self._threshold = find_pressure_controls(core.whole)
        self._over = intact.head[self._read] > self._threshold
        self.ways, connected = find_flow_directions(links, conditions), ~np.isnan(intact.head[core.nodes])
        self.wet, self._sinks = connected & ~conditions.empty, connected & conditions.empty
        self.reach = Reach(links, *self.ways, ~core.network.nodes.is_junction & ~conditions.empty)
        # Some nodes are fed by fixed inflows alone, so no batch can be trusted.
        self.unsure = bool((self.wet & ~self.reach.fed).any())

    def closed(self, wet: Bools) -> Bools:
        """Return the links that carry no flow, because they are closed or have a dry end."""
        links, joined = self._core.network.links, wet | self._sinks[:, None]
        return np.asarray(~np.logical_or(*self.ways)[:, None] | ~joined[links.start] | ~joined[links.end])

    def hold(self, found: BatchSolution, wet: Bools, cut: Bools, behind_closed: Bools) -> Bools:
        """Return the scenarios in which every assumption holds.

        `behind_closed` marks the scenarios in which some node may be fed only through a status link that is now closed.
        """
        return (
            self._controls_unchanged(found, wet)
            & ~self._has_throughflow(found, wet, cut)
            & ~self._has_sealed_pocket(found, wet, cut, behind_closed)
        )

    def _controls_unchanged(self, found: BatchSolution, wet: Bools) -> Bools:
        """Return whether every pressure that a control reads has certainly stayed on its side of the threshold."""
        rows = self._core.row[self._read]
        over = np.where(wet[rows], found.head[rows] - self._threshold[:, None], -np.inf)
        return np.asarray((((over > 0) == self._over[:, None]) & (np.abs(over) > found.doubt[rows])).all(axis=0))

    def _has_sealed_pocket(self, found: BatchSolution, wet: Bools, cut: Bools, behind_closed: Bools) -> Bools:
        """Return whether closed status links have sealed off a part with no demand, whose head is then meaningless."""
        closed, pocketed = (found.states == State.CLOSED) & ~cut[self._status_links], np.zeros(len(behind_closed), bool)
        for column in np.flatnonzero(found.solved & behind_closed):
            links = np.append(np.flatnonzero(cut[:, column]), self._status_links[closed[:, column]])
            pocketed[column] = wet[self.reach.lost_without(links), column].any()
        return pocketed

    def _has_throughflow(self, found: BatchSolution, wet: Bools, cut: Bools) -> Bools:
        """Return whether an empty tank receives water by one link and could pass it on by another."""
        passing, ends = np.zeros(len(found.solved), bool), self._core.network.links
        for tank in np.flatnonzero(self.conditions.empty):
            links = np.flatnonzero(((ends.start == tank) | (ends.end == tank)) & ~self.conditions.closed)
            far, inward = ends.start[links] + ends.end[links] - tank, np.where(ends.end[links] == tank, 1, -1)
            fed = found.flow[links] * inward[:, None] > NO_FLOW
            lower = ~wet[far] | (found.head[far] - found.doubt[far] < found.head[tank])
            giving = (lower | (ends.kind[links, None] == LinkKind.PUMP)) & ~fed & ~cut[links]
            passing |= fed.any(axis=0) & giving.any(axis=0)
        return passing


def find_pressure_controls(network: Network) -> tuple[Ints, Floats]:
    """Return the junction that each enabled pressure control reads, and the control's threshold as a head (m)."""
    pairs = [(node, each.value) for each, (_, node) in zip(network.controls, network.control_rows) if each.enabled]
    pairs = [(node, value) for node, value in pairs if node >= 0 and network.nodes.is_junction[node]]
    node = np.array([node for node, _ in pairs], int)
    return node, network.nodes.elevation[node] + [value for _, value in pairs]

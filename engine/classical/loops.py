"""A spanning tree of a network, and short loops that close it.

All fixed heads are one node, the ground. A loop through it is a pseudo-loop, from one fixed head to another.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from heapq import heappop, heappush
from math import inf

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Floats, Ints, mask_of
from ..hydraulics.core import InnerNodes, branches_of
from ..network import Links

TOLL = 0.5  # of the resistance of the link that closes a loop: what each further link costs, beside its own


class Loops:
    """Of the branches in `rows`, which must join each of their nodes to the ground: the last of `count` nodes.

    `matrix` has a row for each loop, with 1 for a branch that points along it, and -1 for one against it.
    """

    def __init__(
        self, count: int, tail: Ints, head: Ints, rows: Ints, resistance: Floats, check_cancelled: Callable[[], None]
    ) -> None:
        self.count, self.size, self.rows = count, len(tail), rows
        tail, head, resistance = tail[rows], head[rows], resistance[rows]
        chains, ends = _chains(count, tail, head)
        closing, paths = _short_loops(ends, abs(chains) @ resistance, check_cancelled)
        loops = (paths @ chains).tocsr()
        self.matrix = csr_matrix((loops.data, rows[loops.indices], loops.indptr), (len(closing), self.size))

        # The tree lacks the steepest branch of each chain that closes a loop.
        cut = chains[closing].tocoo()
        order = np.lexsort((-resistance[cut.col], cut.row))
        kept = np.flatnonzero(~mask_of(cut.col[order][np.unique(cut.row[order], return_index=True)[1]], len(rows)))
        self._tree = _hung(count, tail[kept], head[kept], np.array([count - 1]))
        self._limbs = rows[kept[self._tree.pipe]]

    def carrying(self, demand: Floats) -> Floats:
        """The flows that bring each node its demand from the ground, along the tree."""
        flow, tree = np.zeros(self.size), self._tree
        flow[self._limbs] = tree.sign * tree.hanging(demand[tree.node])
        return flow

    def heads(self, loss: Floats) -> Floats:
        """The heads above the ground's that these losses give, along the tree."""
        head, tree = np.zeros(self.count), self._tree
        head[tree.node] = -tree.from_root(tree.sign * loss[self._limbs])
        return head

    def through(self, nodes: Ints, outlets: Ints) -> csr_matrix:
        """A pseudo-loop for each of the `outlets`: further branches, from `nodes` to the ground.

        Each comes in by the outlet before it on a walk round the tree, so no branch is in more than two.
        """
        tree, place = self._tree, self._place[nodes]
        order, ranks = np.argsort(place), np.arange(len(nodes))
        # The outlets that hang from a branch are a run in that order. The first loop enters it, and the next leaves.
        first = np.append(np.searchsorted(place[order], np.arange(len(tree.node))), ranks)
        after = np.append(np.searchsorted(place[order], tree.end), ranks + 1)
        branch, sign = np.append(self._limbs, outlets[order]), np.append(tree.sign, np.ones(len(nodes)))
        enters, leaves = first < after, (first < after) & (after < len(nodes))
        cells = np.append(first[enters], after[leaves]), np.append(branch[enters], branch[leaves])
        return csr_matrix((np.append(sign[enters], -sign[leaves]), cells), (len(nodes), self.size))

    @cached_property
    def _place(self) -> Ints:
        place = np.full(self.count, -1)
        place[self._tree.node] = np.arange(len(self._tree.node))
        return place


def _hung(count: int, tail: Ints, head: Ints, kept: Ints) -> InnerNodes:
    return branches_of(count, Links.of(len(tail), start=tail, end=head), mask_of(kept, count))


def _chains(count: int, tail: Ints, head: Ints) -> tuple[csr_matrix, Ints]:
    """The graph with no dead ends, and each run of branches as one: a row of signs for each, and their two ends."""
    hung = _hung(count, tail, head, np.append(tail[tail == head], count - 1))
    root, own = np.arange(count), np.flatnonzero(~mask_of(hung.pipe, len(tail)))
    root[hung.node] = hung.root
    on_chain = hung.closing >= 0
    closing = hung.closing[on_chain]
    sign = hung.sign[on_chain] * np.where(mask_of(hung.node, count)[tail[closing]], 1.0, -1.0)
    cells = np.append(np.arange(len(own)), np.searchsorted(own, closing)), np.append(own, hung.pipe[on_chain])
    chains = csr_matrix((np.append(np.ones(len(own)), sign), cells), (len(own), len(tail)))
    return chains, root[np.array([tail[own], head[own]])]


def _short_loops(ends: Ints, resistance: Floats, check_cancelled: Callable[[], None]) -> tuple[Ints, csr_matrix]:
    """The edges that close loops, and those loops.

    Edges are laid from the least resistant up. One whose ends are joined already closes a loop with the easiest path
    between them. So a loop's steepest edge is in no earlier loop: they are independent, and disturb each other little.
    """
    names, numbered = np.unique(ends.ravel(), return_inverse=True)
    (tails, heads), costs = numbered.reshape(2, -1).tolist(), resistance.tolist()
    leader = list(range(len(names)))
    laid: list[list[tuple[int, int]]] = [[] for _ in names]  # by node: each neighbour, and the edge to it

    def part_of(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    closing, edges, signs, starts = [], [], [], [0]
    for edge in np.argsort(resistance, kind="stable").tolist():
        tail, head = tails[edge], heads[edge]
        if part_of(tail) != part_of(head):
            leader[part_of(tail)] = part_of(head)
        else:
            check_cancelled()
            path = [(tail, edge), *_easiest_path(laid, costs, TOLL * costs[edge], head, tail)]
            edges += [each for _, each in path]
            signs += [1.0 if tails[each] == node else -1.0 for node, each in path]
            closing.append(edge)
            starts.append(len(edges))
        laid[tail].append((head, edge))
        laid[head].append((tail, edge))
    return np.array(closing, int), csr_matrix((signs, np.array(edges, int), starts), (len(closing), len(costs)))


def _easiest_path(
    laid: list[list[tuple[int, int]]], costs: list[float], toll: float, source: int, goal: int
) -> list[tuple[int, int]]:
    """Dijkstra's search, which stays near the two nodes. Gives each edge with the node at which the path enters it."""
    best, came, waiting = {source: 0.0}, {}, [(0.0, source)]
    while (nearest := heappop(waiting))[1] != goal:
        cost, node = nearest
        if cost == best[node]:
            for other, edge in laid[node]:
                if (further := cost + costs[edge] + toll) < best.get(other, inf):
                    best[other], came[other] = further, (node, edge)
                    heappush(waiting, (further, other))
    path = []
    while goal != source:
        path.append(came[goal])
        goal = path[-1][0]
    return path

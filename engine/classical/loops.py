"""A spanning tree of a network, and a set of short independent loops.

All the fixed heads are merged into one node, the *ground*. A loop through the ground is a pseudo-loop, which runs from
one fixed head to another.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from heapq import heappop, heappush
from math import inf

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Floats, Ints, make_mask
from ..hydraulics.core import InnerNodes, find_inner_nodes
from ..network import Links

# To keep loops short, each link on a path costs its own resistance plus this fraction of the closing link's.
TOLL = 0.5


class Loops:
    """The spanning tree and the loops of the branches in `rows`, which run from `tail` to `head`.

    Those branches must connect all of their nodes to the ground, which is the last of `count` nodes. `matrix` has a row
    for each loop, with 1 for a branch that points along the loop and -1 for one that points against it.
    """

    def __init__(
        self, count: int, tail: Ints, head: Ints, rows: Ints, resistance: Floats, check_cancelled: Callable[[], None]
    ) -> None:
        self.count, self.size, self.rows = count, len(tail), rows
        tail, head, resistance = tail[rows], head[rows], resistance[rows]
        chains, ends = _merge_chains(count, tail, head)
        closing, paths = _find_short_loops(ends, abs(chains) @ resistance, check_cancelled)
        loops = (paths @ chains).tocsr()
        self.matrix = csr_matrix((loops.data, rows[loops.indices], loops.indptr), (len(closing), self.size))

        # The tree leaves out the most resistant branch of each chain that closes a loop.
        cut = chains[closing].tocoo()
        order = np.lexsort((-resistance[cut.col], cut.row))
        kept = np.flatnonzero(~make_mask(cut.col[order][np.unique(cut.row[order], return_index=True)[1]], len(rows)))
        self._tree = _reduce_graph(count, tail[kept], head[kept], np.array([count - 1]))
        self._tree_branches = rows[kept[self._tree.pipe]]

    def carrying(self, demand: Floats) -> Floats:
        """Return the branch flows that bring each node its `demand` from the ground, along the tree."""
        flow, tree = np.zeros(self.size), self._tree
        flow[self._tree_branches] = tree.sign * tree.hanging(demand[tree.node])
        return flow

    def heads(self, loss: Floats) -> Floats:
        """Return each node's head relative to the ground, from the branches' losses along the tree."""
        head, tree = np.zeros(self.count), self._tree
        head[tree.node] = -tree.from_root(tree.sign * loss[self._tree_branches])
        return head

    def through(self, nodes: Ints, outlets: Ints) -> csr_matrix:
        """Return a pseudo-loop for each of the `outlets`, which are further branches from `nodes` to the ground.

        Each pseudo-loop enters by the previous outlet in a depth-first walk of the tree, so no branch is in more than
        two of them.
        """
        tree, place = self._tree, self._place[nodes]
        order, ranks = np.argsort(place), np.arange(len(nodes))
        # The outlets below a branch are consecutive in that order. The loop of the first of them runs down the branch,
        # and the loop of the first outlet after them runs back up it.
        first = np.append(np.searchsorted(place[order], np.arange(len(tree.node))), ranks)
        after = np.append(np.searchsorted(place[order], tree.end), ranks + 1)
        branch, sign = np.append(self._tree_branches, outlets[order]), np.append(tree.sign, np.ones(len(nodes)))
        enters, leaves = first < after, (first < after) & (after < len(nodes))
        cells = np.append(first[enters], after[leaves]), np.append(branch[enters], branch[leaves])
        return csr_matrix((np.append(sign[enters], -sign[leaves]), cells), (len(nodes), self.size))

    @cached_property
    def _place(self) -> Ints:
        place = np.full(self.count, -1)
        place[self._tree.node] = np.arange(len(self._tree.node))
        return place


def _reduce_graph(count: int, tail: Ints, head: Ints, kept: Ints) -> InnerNodes:
    return find_inner_nodes(count, Links.of(len(tail), start=tail, end=head), make_mask(kept, count))


def _merge_chains(count: int, tail: Ints, head: Ints) -> tuple[csr_matrix, Ints]:
    """Drop the dead ends, and merge each run of branches in series into one edge.

    Return a matrix with a row of branch signs for each edge, and the two end nodes of each edge.
    """
    inner = _reduce_graph(count, tail, head, np.append(tail[tail == head], count - 1))
    root, own = np.arange(count), np.flatnonzero(~make_mask(inner.pipe, len(tail)))
    root[inner.node] = inner.root
    on_chain = inner.closing >= 0
    closing = inner.closing[on_chain]
    sign = inner.sign[on_chain] * np.where(make_mask(inner.node, count)[tail[closing]], 1.0, -1.0)
    cells = np.append(np.arange(len(own)), np.searchsorted(own, closing)), np.append(own, inner.pipe[on_chain])
    chains = csr_matrix((np.append(np.ones(len(own)), sign), cells), (len(own), len(tail)))
    return chains, root[np.array([tail[own], head[own]])]


def _find_short_loops(ends: Ints, resistance: Floats, check_cancelled: Callable[[], None]) -> tuple[Ints, csr_matrix]:
    """Return the edges that close loops, and a matrix of signs with a row for each of those loops.

    Edges are added in order of rising resistance. An edge whose ends are already connected closes a loop with the
    easiest path between them. Each loop's most resistant edge is therefore in no earlier loop, which makes the loops
    independent and only weakly coupled.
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
            path = [(tail, edge), *_find_easiest_path(laid, costs, TOLL * costs[edge], head, tail)]
            edges += [each for _, each in path]
            signs += [1.0 if tails[each] == node else -1.0 for node, each in path]
            closing.append(edge)
            starts.append(len(edges))
        laid[tail].append((head, edge))
        laid[head].append((tail, edge))
    return np.array(closing, int), csr_matrix((signs, np.array(edges, int), starts), (len(closing), len(costs)))


def _find_easiest_path(
    laid: list[list[tuple[int, int]]], costs: list[float], toll: float, source: int, goal: int
) -> list[tuple[int, int]]:
    """Find the cheapest path from `source` to `goal` by Dijkstra's method, which stops on reaching the goal.

    Return its edges, last first, each as the node at which the path enters the edge and the edge's number.
    """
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

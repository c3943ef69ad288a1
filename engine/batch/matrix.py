"""The linear systems of many scenarios on one graph, solved together with the scenarios on the last axis.

Nodes are eliminated one level at a time, where no two nodes of a level are adjacent, until a small dense system is
left. The ground (for the shunts) and the right-hand side count as two more neighbours of every node, so that one
product updates both the matrix and the right-hand side. All the numbers live in one array of *terms*: first the
conductances, shunts and inflows, and then the products that each level adds.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Bools, Floats, Ints, make_mask, pair_keys, rank_within_groups

DENSE = 36  # in a small network, this many nodes are left to the dense solver
LARGEST_DENSE = 90  # nodes; for a larger system, BLAS starts threads of its own


def build_summing_matrix(rows: Ints, columns: Ints, shape: tuple[int, int], sign: Floats | float = 1.0) -> csr_matrix:
    """Return the sparse matrix whose product with x adds `sign` times x[columns[i]] into row rows[i]."""
    return csr_matrix((np.ones(len(rows)) * sign, (rows, columns)), shape=shape)


@dataclass(frozen=True, eq=False)
class _Level:
    """One level of the elimination. A *ray* joins a node of the level to one of its neighbours.

    Eliminating the node adds a term for each pair of its rays: one ray over the node's pivot, times the other ray.
    """

    nodes: Ints
    pull: csr_matrix  # sums the earlier terms into the rays
    pivot: csr_matrix  # sums each node's rays, except the right-hand side, into its pivot
    gather: csr_matrix  # sums all of each node's rays
    centre: Ints  # by ray: its node, as a position in `nodes`
    neighbour: Ints  # by ray: its other end
    one: Ints  # by product: its first ray
    other: Ints  # by product: its second ray
    products: slice  # where the products go among the terms


class BatchMatrix:
    """Solves (weighted Laplacian + shunts)·x = b for many scenarios, with pressure valves as in `NodeMatrix`."""

    def __init__(self, count: int, start: Ints, end: Ints, valves: Ints, held: Ints) -> None:
        self._count, every, real = count, np.arange(count), np.flatnonzero(start != end)
        low = np.concatenate([np.minimum(start, end)[real], every, every])
        high = np.concatenate([np.maximum(start, end)[real], 0 * every + count, 0 * every + count + 1])
        term = np.append(real, len(start) + np.arange(2 * count))
        self._terms, self._levels = len(start) + 2 * count, []
        free, left = ~make_mask(np.append(start[valves], end[valves]), count), np.ones(count, bool)
        shuffle, dense = np.random.default_rng(0).random(count), min(DENSE + count // 100, LARGEST_DENSE)
        while left.sum() > dense and (left & free).any():
            chosen = self._choose_independent(low, high, left & free, shuffle)
            touched = np.append(chosen, [False, False])[[low, high]]
            used = touched.any(axis=0)
            centre = np.where(touched[0], low, high)[used]
            level = self._build_level(np.flatnonzero(chosen), centre, (low + high)[used] - centre, term[used])
            low = np.append(low[~used], level.neighbour[level.one])
            high = np.append(high[~used], level.neighbour[level.other])
            term = np.append(term[~used], np.arange(level.products.start, level.products.stop))
            self._levels.append(level)
            left &= ~chosen
        self._lay_out_rest(np.flatnonzero(left), low, high, term, (start[valves], end[valves], held))

    def _choose_independent(self, low: Ints, high: Ints, allowed: Bools, shuffle: Floats) -> Bools:
        """Choose many `allowed` nodes of nearly the lowest degree, no two of them adjacent."""
        count = self._count
        low, high = np.divmod(np.unique(pair_keys(low, high, count)[high < count]), count)
        degree = np.bincount(low, minlength=count) + np.bincount(high, minlength=count)
        limit = max(np.quantile(degree[allowed], 0.3), degree[allowed].min() + 1)
        waiting, chosen, rank = allowed & (degree <= limit), np.zeros(count, bool), degree + shuffle
        while waiting.any():
            rivals = waiting[low] & waiting[high]
            low, high = low[rivals], high[rivals]
            winners = waiting & ~make_mask(np.where(rank[low] > rank[high], low, high), count)
            chosen |= winners
            waiting &= ~winners & ~make_mask(np.append(low[winners[high]], high[winners[low]]), count)
        return chosen

    def _build_level(self, nodes: Ints, centre: Ints, neighbour: Ints, term: Ints) -> _Level:
        count, first = self._count, self._terms
        keys, ray = np.unique(pair_keys(np.searchsorted(nodes, centre), neighbour, count + 2), return_inverse=True)
        centre, neighbour = np.divmod(keys, count + 2)
        rays, shape = np.arange(len(keys)), (len(nodes), len(keys))
        later = (np.searchsorted(centre, centre, "right") - rays - 1) * (neighbour < count)
        one = np.repeat(rays, later)
        self._terms += len(one)
        weighing = neighbour <= count
        return _Level(
            nodes,
            build_summing_matrix(ray, term, (len(keys), first)),
            build_summing_matrix(centre[weighing], rays[weighing], shape),
            build_summing_matrix(centre, rays, shape),
            centre,
            neighbour,
            one,
            one + 1 + rank_within_groups(later),
            slice(first, self._terms),
        )

    def _lay_out_rest(self, rest: Ints, low: Ints, high: Ints, term: Ints, valve_nodes: tuple[Ints, ...]) -> None:
        """Map the remaining terms to the cells of the dense system, whose last column is the right-hand side."""
        count = self._count
        self._rest, self.size = rest, len(rest) + len(valve_nodes[0])
        row, column, width = np.searchsorted(rest, low), np.searchsorted(rest, high), self.size + 1
        edge, right = high < count, high == count + 1
        cells = [row[edge] * width + column[edge], column[edge] * width + row[edge], column[edge] * (width + 1)]
        cells.append(np.where(right, row * width + self.size, row * (width + 1)))
        signs = np.repeat([-1.0, 1.0], [2 * edge.sum(), edge.sum() + len(row)])
        terms = np.concatenate([term[edge]] * 3 + [term])
        self._cells, cell = np.unique(np.concatenate(cells), return_inverse=True)
        self._pull = build_summing_matrix(cell, terms, (len(self._cells), self._terms), signs)
        self._start, self._end, self._held = (np.searchsorted(rest, nodes) for nodes in valve_nodes)

    def solve(
        self, conductance: Floats, shunt: Floats, inflow: Floats, holding: Bools, give: Floats, head_gap: Floats
    ) -> tuple[Floats, Floats]:
        """Return the change of head at each node, and the change of flow in each pressure valve."""
        count, width = shunt.shape
        terms, shares = np.empty((self._terms, width)), []
        np.concatenate([conductance, shunt, inflow], out=terms[: len(conductance) + 2 * count])
        for level in self._levels:
            rays = level.pull @ terms[: level.products.start]
            share = (1 / (level.pivot @ rays)).take(level.centre, axis=0)
            share *= rays
            products = share.take(level.one, axis=0, out=terms[level.products], mode="clip")
            products *= rays.take(level.other, axis=0)
            shares.append(share)

        system: Floats = np.zeros((width, self.size * (self.size + 1)))
        system[:, self._cells] = (self._pull @ terms).T
        system = system.reshape(width, self.size, -1)
        valves = np.arange(len(self._rest), self.size)
        on = holding.T * 1.0
        system[:, self._start, valves], system[:, self._end, valves], system[:, valves, self._held] = on, -on, on
        system[:, valves, valves], system[:, valves, -1] = np.where(holding.T, give, 1.0), on * head_gap.T
        unknowns = np.linalg.solve(system[:, :, :-1], system[:, :, -1:])[:, :, 0].T

        change = np.empty((count + 2, width))
        change[self._rest], change[count], change[count + 1] = unknowns[: len(self._rest)], 0.0, 1.0
        for level, share in zip(reversed(self._levels), reversed(shares)):
            share *= change.take(level.neighbour, axis=0)
            change[level.nodes] = level.gather @ share
        return change[:count], unknowns[len(self._rest) :]

"""The linear systems of many scenarios on one graph, with the scenarios on the last axis.

Nodes are eliminated a level at a time, none next to another, and a small dense system is left. The ground and the
right-hand side count as two more neighbours of every node, so that one product updates the matrix and the right side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Bools, Floats, Ints, mask_of, ranks_within

DENSE = 36  # nodes that are worth no further level, in a small network
LARGEST_DENSE = 90  # beyond this, BLAS starts threads of its own


def adding(rows: Ints, columns: Ints, shape: tuple[int, int], sign: Floats | float = 1.0) -> csr_matrix:
    """The matrix that adds each of `columns` into its row."""
    return csr_matrix((np.ones(len(rows)) * sign, (rows, columns)), shape=shape)


@dataclass(frozen=True, eq=False)
class _Level:
    """A ray joins a node of this level to a neighbour. Each of its `products` is of one ray's share and another ray."""

    nodes: Ints
    pull: csr_matrix  # the rays, from the terms so far
    pivot: csr_matrix
    gather: csr_matrix  # each node's sum over its rays
    centre: Ints
    neighbour: Ints
    one: Ints
    other: Ints
    products: slice


class BatchMatrix:
    """Solves (weighted Laplacian + shunts)·x = b, with pressure valves as in `NodeMatrix`."""

    def __init__(self, count: int, start: Ints, end: Ints, valves: Ints, held: Ints) -> None:
        self._count, every, real = count, np.arange(count), np.flatnonzero(start != end)
        low = np.concatenate([np.minimum(start, end)[real], every, every])
        high = np.concatenate([np.maximum(start, end)[real], 0 * every + count, 0 * every + count + 1])
        term = np.append(real, len(start) + np.arange(2 * count))
        self._terms, self._levels = len(start) + 2 * count, []
        free, left = ~mask_of(np.append(start[valves], end[valves]), count), np.ones(count, bool)
        shuffle, dense = np.random.default_rng(0).random(count), min(DENSE + count // 100, LARGEST_DENSE)
        while left.sum() > dense and (left & free).any():
            chosen = self._independent(low, high, left & free, shuffle)
            touched = np.append(chosen, [False, False])[[low, high]]
            used = touched.any(axis=0)
            centre = np.where(touched[0], low, high)[used]
            level = self._level(np.flatnonzero(chosen), centre, (low + high)[used] - centre, term[used])
            low = np.append(low[~used], level.neighbour[level.one])
            high = np.append(high[~used], level.neighbour[level.other])
            term = np.append(term[~used], np.arange(level.products.start, level.products.stop))
            self._levels.append(level)
            left &= ~chosen
        self._lay_out_rest(np.flatnonzero(left), low, high, term, (start[valves], end[valves], held))

    def _independent(self, low: Ints, high: Ints, allowed: Bools, shuffle: Floats) -> Bools:
        """Many `allowed` nodes of nearly the lowest degree, no two adjacent."""
        count = self._count
        low, high = np.divmod(np.unique((low * count + high)[high < count]), count)
        degree = np.bincount(low, minlength=count) + np.bincount(high, minlength=count)
        limit = max(np.quantile(degree[allowed], 0.3), degree[allowed].min() + 1)
        waiting, chosen, rank = allowed & (degree <= limit), np.zeros(count, bool), degree + shuffle
        while waiting.any():
            rivals = waiting[low] & waiting[high]
            low, high = low[rivals], high[rivals]
            winners = waiting & ~mask_of(np.where(rank[low] > rank[high], low, high), count)
            chosen |= winners
            waiting &= ~winners & ~mask_of(np.append(low[winners[high]], high[winners[low]]), count)
        return chosen

    def _level(self, nodes: Ints, centre: Ints, neighbour: Ints, term: Ints) -> _Level:
        count, first = self._count, self._terms
        keys, ray = np.unique(np.searchsorted(nodes, centre) * (count + 2) + neighbour, return_inverse=True)
        centre, neighbour = np.divmod(keys, count + 2)
        rays, shape = np.arange(len(keys)), (len(nodes), len(keys))
        later = (np.searchsorted(centre, centre, "right") - rays - 1) * (neighbour < count)
        one = np.repeat(rays, later)
        self._terms += len(one)
        weighing = neighbour <= count
        return _Level(
            nodes,
            adding(ray, term, (len(keys), first)),
            adding(centre[weighing], rays[weighing], shape),
            adding(centre, rays, shape),
            centre,
            neighbour,
            one,
            one + 1 + ranks_within(later),
            slice(first, self._terms),
        )

    def _lay_out_rest(self, rest: Ints, low: Ints, high: Ints, term: Ints, valve_nodes: tuple[Ints, ...]) -> None:
        count = self._count
        self._rest, self.size = rest, len(rest) + len(valve_nodes[0])
        row, column, width = np.searchsorted(rest, low), np.searchsorted(rest, high), self.size + 1
        edge, right = high < count, high == count + 1
        cells = [row[edge] * width + column[edge], column[edge] * width + row[edge], column[edge] * (width + 1)]
        cells.append(np.where(right, row * width + self.size, row * (width + 1)))
        signs = np.repeat([-1.0, 1.0], [2 * edge.sum(), edge.sum() + len(row)])
        terms = np.concatenate([term[edge]] * 3 + [term])
        self._cells, cell = np.unique(np.concatenate(cells), return_inverse=True)
        self._pull = adding(cell, terms, (len(self._cells), self._terms), signs)
        self._start, self._end, self._held = (np.searchsorted(rest, nodes) for nodes in valve_nodes)

    def solve(
        self, conductance: Floats, shunt: Floats, inflow: Floats, holding: Bools, give: Floats, head_gap: Floats
    ) -> tuple[Floats, Floats]:
        """The change of head at each node, and of flow in each pressure valve."""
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
        system, valves, on = (
            system.reshape(width, self.size, -1),
            np.arange(len(self._rest), self.size),
            holding.T * 1.0,
        )
        system[:, self._start, valves], system[:, self._end, valves], system[:, valves, self._held] = on, -on, on
        system[:, valves, valves], system[:, valves, -1] = np.where(holding.T, give, 1.0), on * head_gap.T
        unknowns = np.linalg.solve(system[:, :, :-1], system[:, :, -1:])[:, :, 0].T

        change = np.empty((count + 2, width))
        change[self._rest], change[count], change[count + 1] = unknowns[: len(self._rest)], 0.0, 1.0
        for level, share in zip(reversed(self._levels), reversed(shares)):
            share *= change.take(level.neighbour, axis=0)
            change[level.nodes] = level.gather @ share
        return change[:count], unknowns[len(self._rest) :]

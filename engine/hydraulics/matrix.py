"""The sparse linear system of one Newton iteration, with an elimination order that is found once for a network.

Most nodes of a water network lie on trees and chains. They are eliminated one *level* at a time with array operations,
where a level is a set of nodes of which no two are adjacent. SuperLU factors the looped core that is left.

In the electrical analogy, a link's *conductance* is dQ/dh, and a node's *shunt* is the growth of its outflow with its
head.
"""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from ..arrays import Bools, Floats, Ints, make_mask, pair_keys, sum_by

PINNED = 1e30  # a shunt so large that the node's head does not change
SMALLEST_LEVEL = 60  # nodes; a smaller level is quicker left to SuperLU
_SIDES = np.array([0, 0, 1]), np.array([1, 2, 2])
_NO_SUPERNODES = {"relax": 1, "panel_size": 1, "options": {"SymmetricMode": True}}

Factors = Callable[[Floats, Floats], tuple[Floats, Floats]]


@dataclass(frozen=True, eq=False)
class _Stars:
    """The nodes of one level, each with up to three neighbours, for the star-mesh transformation.

    Eliminating the centre of a star joins each pair of its neighbours by a mesh edge. `neighbours` and `edges` are 3 ×
    nodes. A missing neighbour is a spare node after the last real one, and a missing edge is edge 0.
    """

    nodes: Ints
    neighbours: Ints
    edges: Ints
    mesh: Ints  # the edge between each pair of neighbours


@dataclass(frozen=True, eq=False)
class _Level:
    """`_Stars` after nodes and edges are renumbered in order of elimination, which makes the level's own slices.

    `neighbours` and `mesh` count from the ends of those slices.
    """

    nodes: slice
    edges: slice
    neighbours: Ints
    mesh: Ints


class NodeMatrix:
    """Solves (weighted Laplacian + shunts)·x = b for the head changes x, on a fixed graph.

    Each pressure valve in `valves` may hold the head at its node in `held`. The valve's flow is then a further unknown,
    which keeps Newton's method exact in loops around the valve.
    """

    def __init__(self, count: int, start: Ints, end: Ints, valves: Ints, held: Ints) -> None:
        self._count = count
        real = np.flatnonzero(start != end)
        keys, merged = np.unique(self._key(start[real], end[real]), return_inverse=True)
        edge_of_link = np.zeros(len(start), np.intp)
        edge_of_link[real] = merged + 1
        edges: Ints = np.arange(1, len(keys) + 1)
        self._edge_count = len(keys) + 1

        left = np.ones(count, bool)
        free = ~make_mask(np.concatenate([start[valves], end[valves]]), count)
        shuffle = np.random.default_rng(0).random(count)
        stars: list[_Stars] = []
        while True:
            low, high = np.divmod(keys, count)
            chosen = _choose_independent(low, high, left & free, shuffle)
            if np.count_nonzero(chosen) < SMALLEST_LEVEL:
                break
            level, keys, edges = self._eliminate(chosen, keys, low, high, edges)
            stars.append(level)
            left &= ~chosen
        self._renumber(stars, np.flatnonzero(left), edges, edge_of_link)
        place = np.cumsum(left) - 1
        self._lay_out_core(place[low], place[high], place[start[valves]], place[end[valves]], place[held])

    def _key(self, one: Ints, other: Ints) -> Ints:
        """Return a number that identifies the undirected edge between each pair of nodes."""
        return pair_keys(np.minimum(one, other), np.maximum(one, other), self._count)

    def _eliminate(self, chosen: Bools, keys: Ints, low: Ints, high: Ints, edges: Ints) -> tuple[_Stars, Ints, Ints]:
        """Return the stars of the `chosen` nodes, and the keys and numbers of the edges that remain."""
        nodes = np.flatnonzero(chosen)
        at_low = chosen[low]
        touched = at_low | chosen[high]
        rays = np.flatnonzero(touched)
        centre = np.where(at_low[rays], low[rays], high[rays])
        star = (np.cumsum(chosen) - 1)[centre]
        neighbours, star_edges = np.full((3, len(nodes)), self._count), np.zeros((3, len(nodes)), np.intp)
        for slot in range(3):
            star_edges[slot, star] = edges[rays]  # of several writes to one star, exactly one survives
            placed = star_edges[slot, star] == edges[rays]
            neighbours[slot, star[placed]] = (low[rays] + high[rays] - centre)[placed]
            rays, star, centre = rays[~placed], star[~placed], centre[~placed]

        one, other = neighbours[_SIDES[0]].ravel(), neighbours[_SIDES[1]].ravel()
        mesh = np.flatnonzero(other < self._count)
        old_edges = edges[~touched]
        keys, first, merged = np.unique(
            np.concatenate([keys[~touched], self._key(one[mesh], other[mesh])]), return_index=True, return_inverse=True
        )
        edges = np.concatenate([old_edges, self._edge_count + np.arange(len(mesh))])[first]
        self._edge_count += len(mesh)
        mesh_edges = np.zeros(len(one), np.intp)
        mesh_edges[mesh] = edges[merged[len(old_edges) :]]
        return _Stars(nodes, neighbours, star_edges, mesh_edges), keys, edges

    def _renumber(self, stars: list[_Stars], core: Ints, core_edges: Ints, edge_of_link: Ints) -> None:
        """Number the nodes and edges in order of elimination, and build the levels."""
        nodes = np.concatenate([*(level.nodes for level in stars), core])
        self._with_spare = np.append(nodes, 0)  # the spare node's value is never used
        self._place = np.full(self._count + 1, self._count)
        self._place[nodes] = np.arange(self._count)
        edges = np.concatenate([*(level.edges.ravel() for level in stars), core_edges])
        slot = np.empty(self._edge_count, np.intp)
        slot[edges] = np.arange(len(edges))
        slot[0] = self._spare_slot = len(edges)
        self._slot_of_link = slot[edge_of_link]
        self._levels, first = [], 0
        for level in stars:
            last = first + len(level.nodes)
            neighbours, mesh = self._place[level.neighbours] - last, slot[level.mesh] - 3 * last
            self._levels.append(_Level(slice(first, last), slice(3 * first, 3 * last), neighbours, mesh))
            first = last
        self._core, self._core_edges = slice(first, -1), slice(3 * first, -1)

    def _lay_out_core(self, low: Ints, high: Ints, start: Ints, end: Ints, held: Ints) -> None:
        """Find a fill-reducing order and the sparsity pattern of the core, with a row for each pressure valve."""
        nodes = np.arange(self._count - self._core.start)
        valves = len(nodes) + np.arange(len(held))
        self._size = size = len(nodes) + len(valves)
        self._low, self._high = low, high
        rows = np.concatenate([low, high, nodes, start, end, valves, valves])
        columns = np.concatenate([high, low, nodes, valves, valves, held, valves])
        dominant = np.where(rows == columns, float(len(rows)), -1.0)
        trial = csc_matrix((dominant, (rows, columns)), shape=(size, size))
        self._order = splu(trial, "MMD_AT_PLUS_A", **_NO_SUPERNODES).perm_c.astype(np.int64)
        cells, self._cell = np.unique(self._order[columns] * size + self._order[rows], return_inverse=True)
        column_starts = np.searchsorted(cells, np.arange(size + 1, dtype=np.int64) * size).astype(np.intc)
        self._pattern = csc_matrix((np.ones(len(cells)), (cells % size).astype(np.intc), column_starts), (size, size))
        self._pattern.sum_duplicates()  # marks the matrix as canonical, so that scipy does not check its copies again

    def solve(
        self, conductance: Floats, shunt: Floats, inflow: Floats, holding: Bools, give: Floats, head_gap: Floats
    ) -> tuple[Floats, Floats]:
        """Factor the matrix and solve it once. See `factored`."""
        return self.factored(conductance, shunt, holding, give)(inflow, head_gap)

    def factored(self, conductance: Floats, shunt: Floats, holding: Bools, give: Floats) -> Factors:
        """Factor the matrix, and return a function that solves it.

        The function takes the surplus inflow at each node and the head gap at each pressure valve. It returns the
        change of each head and of each pressure valve's flow. A valve that is `holding` closes the gap at its held
        node, less `give` times its change of flow. Any other valve keeps its flow.
        """
        weight, shunt = sum_by(self._slot_of_link, conductance, self._spare_slot + 1), shunt[self._with_spare]
        eliminated = []
        for level in self._levels:
            own, later, remaining = shunt[level.nodes], shunt[level.nodes.stop :], weight[level.edges.stop :]
            rays = weight[level.edges].reshape(3, -1)
            pivot = rays[0] + rays[1] + rays[2] + own  # all terms are positive, so no precision is lost to cancellation
            share = rays / pivot
            later += np.bincount(level.neighbours.ravel(), (share * own).ravel(), len(later))
            mesh = np.empty_like(rays)
            np.multiply(share[0], rays[1:], out=mesh[:2])
            np.multiply(share[1], rays[2], out=mesh[2])
            remaining += np.bincount(level.mesh, mesh.ravel(), len(remaining))
            eliminated.append((level, pivot, share))

        core, joins, on = self._core, weight[self._core_edges], holding.astype(float)
        count = self._size - len(holding)
        diagonal = shunt[core] + sum_by(self._low, joins, count) + sum_by(self._high, joins, count)
        entries = np.concatenate([-joins, -joins, diagonal, on, -on, on, np.where(holding, give, 1.0)])
        matrix = copy(self._pattern)
        matrix.data = sum_by(self._cell, entries, len(matrix.indices))
        factors = splu(matrix, "NATURAL", 1e-3 if holding.any() else 0.0, **_NO_SUPERNODES)

        def solve(inflow: Floats, head_gap: Floats) -> tuple[Floats, Floats]:
            change = inflow[self._with_spare]
            for level, pivot, share in eliminated:
                own, later = change[level.nodes], change[level.nodes.stop :]
                later += np.bincount(level.neighbours.ravel(), (share * own).ravel(), len(later))
                own /= pivot
            right = np.empty(self._size)
            right[self._order] = np.concatenate([change[core], on * head_gap])
            unknowns = factors.solve(right)[self._order]
            change[core], change[-1] = unknowns[:count], 0.0
            for level, _, share in reversed(eliminated):
                pull = change[level.nodes.stop :].take(level.neighbours)
                pull *= share
                change[level.nodes] += pull[0] + pull[1] + pull[2]
            return change[self._place[:-1]], unknowns[count:]

        return solve


def _choose_independent(low: Ints, high: Ints, allowed: Bools, shuffle: Floats) -> Bools:
    """Choose many `allowed` nodes of degree three or less, no two of them adjacent. Low degrees are preferred."""
    count = len(allowed)
    degree = np.bincount(low, minlength=count) + np.bincount(high, minlength=count)
    rank = degree + shuffle
    waiting, chosen = allowed & (degree <= 3), np.zeros(count, bool)
    for _ in range(2):
        rivals = np.flatnonzero(waiting[low] & waiting[high])
        low, high = low[rivals], high[rivals]
        winners = waiting & ~make_mask(np.where(rank[low] > rank[high], low, high), count)
        chosen |= winners
        waiting &= ~winners & ~make_mask(np.concatenate([low[winners[high]], high[winners[low]]]), count)
    return chosen

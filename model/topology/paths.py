"""Short searches along the pipes, to tell whether two places are already joined."""

from __future__ import annotations

import heapq

import numpy as np

from ...engine.arrays import Floats, Ints

# A route more than this many times as long as a gap is a real loop, so the gap may still be a missing joint.
DETOUR = 15.0


def index_groups(group: Ints, count: int) -> tuple[Ints, list[int]]:
    """Return the order that sorts rows by `group`, and the index in that order at which each group starts.

    The list of starts has `count` + 1 entries, so that group `g` ends where group `g + 1` starts.
    """
    order = np.argsort(group, kind="stable")
    return order, np.searchsorted(group[order], np.arange(count + 1)).tolist()


class Paths:
    """A graph with edge lengths (m) whose vertices can be merged, for searches that stay within a few metres.

    Merged vertices are represented by one of them, their *root*. All methods but `root` take roots.
    """

    def __init__(self, count: int, start: Ints, end: Ints, length: Floats) -> None:
        order, self._first = index_groups(np.concatenate([start, end]), count)
        self._other = np.concatenate([end, start])[order].tolist()
        self._length = np.tile(length, 2)[order].tolist()
        self._parent = list(range(count))
        self._edges: dict[int, list[tuple[int, float]]] = {}

    def root(self, vertex: int) -> int:
        """Return the vertex that now represents `vertex`."""
        while (parent := self._parent[vertex]) != vertex:
            self._parent[vertex] = self._parent[parent]
            vertex = parent
        return vertex

    def edges(self, root: int) -> list[tuple[int, float]]:
        """Return the far vertex and the length of each edge at a root. The far vertex may not be a root."""
        if root in self._edges:
            return self._edges[root]
        first, last = self._first[root], self._first[root + 1]
        return list(zip(self._other[first:last], self._length[first:last]))

    def merge(self, kept: int, other: int) -> None:
        """Merge the root `other` into the root `kept`."""
        self._edges[kept] = self.edges(kept) + self.edges(other)
        self._edges.pop(other, None)
        self._parent[other] = kept

    def connect(self, one: int, other: int, length: float) -> None:
        """Add an edge between two roots."""
        self._edges[one] = [*self.edges(one), (other, length)]
        self._edges[other] = [*self.edges(other), (one, length)]

    def distances(self, origin: int, limit: float) -> dict[int, float]:
        """Return the length of the shortest route from `origin` to each root within `limit`, by Dijkstra's method."""
        found: dict[int, float] = {}
        queue = [(0.0, origin)]
        while queue:
            distance, vertex = heapq.heappop(queue)
            if vertex not in found:
                found[vertex] = distance
                for other, length in self.edges(vertex):
                    if distance + length <= limit:
                        heapq.heappush(queue, (distance + length, self.root(other)))
        return found

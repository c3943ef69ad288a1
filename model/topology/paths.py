"""Whether two places are already joined by a short way along the pipes."""

from __future__ import annotations

import heapq

import numpy as np

from ...engine.arrays import Floats, Ints

DETOUR = 15.0  # a way this many times longer than a gap is another way, and not the same one


def lists_by(group: Ints, count: int) -> tuple[Ints, list[int]]:
    """The order that sorts rows by group, and where each group starts in it."""
    order = np.argsort(group, kind="stable")
    return order, np.searchsorted(group[order], np.arange(count + 1)).tolist()


class Paths:
    """A graph whose vertices can be merged, for searches that stay within a few metres."""

    def __init__(self, count: int, start: Ints, end: Ints, length: Floats) -> None:
        order, self._first = lists_by(np.concatenate([start, end]), count)
        self._other = np.concatenate([end, start])[order].tolist()
        self._length = np.tile(length, 2)[order].tolist()
        self._parent = list(range(count))
        self._edges: dict[int, list[tuple[int, float]]] = {}

    def root(self, vertex: int) -> int:
        while (parent := self._parent[vertex]) != vertex:
            self._parent[vertex] = self._parent[parent]
            vertex = parent
        return vertex

    def edges(self, root: int) -> list[tuple[int, float]]:
        if root in self._edges:
            return self._edges[root]
        first, last = self._first[root], self._first[root + 1]
        return list(zip(self._other[first:last], self._length[first:last]))

    def merge(self, kept: int, other: int) -> None:
        self._edges[kept] = self.edges(kept) + self.edges(other)
        self._edges.pop(other, None)
        self._parent[other] = kept

    def connect(self, one: int, other: int, length: float) -> None:
        self._edges[one] = [*self.edges(one), (other, length)]
        self._edges[other] = [*self.edges(other), (one, length)]

    def distances(self, origin: int, limit: float) -> dict[int, float]:
        """How far each root is from `origin`, for those within `limit`."""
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

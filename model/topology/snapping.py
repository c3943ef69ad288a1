"""Closing the gaps between ends, nodes and pipes, smallest first, where that joins nothing wrongly."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations

import numpy as np

from ...engine.arrays import Bools, Floats, Ints, Table, column
from .paths import DETOUR, Paths, lists_by

NODE_DETOUR = 4.0  # a node is better evidence of a joint than another pipe is
PLAIN, ASSET = 1, 2  # what stands at a place: a row of the node layer, or a source, tank, pump or control valve


class Join(IntEnum):
    """The kinds of gap. Those of the first kind are closed before the others."""

    END_TO_NODE = 0
    LATE_END_TO_NODE = 1  # there is a valve in the gap, so a nearer pipe comes first
    END_TO_END = 2
    END_TO_PIPE = 3
    NODE_TO_PIPE = 4
    ASSET_TO_NODE = 5
    TEE_TO_TEE = 6  # two branches that reach a pipe at nearly the same place


@dataclass(frozen=True, eq=False)
class Gaps(Table):
    one: Ints = column(-1)
    other: Ints = column(-1)
    width: Floats = column(0.0)
    kind: Ints = column(0)
    valved: Bools = column(False)  # a valve lies in it
    shut: Bools = column(False)  # a closed one does


class Snapper:
    """Merges places. `standing` is what each has on it, and `headings` are the ways that pipes leave `leaving`."""

    def __init__(self, paths: Paths, standing: Ints, leaving: Ints, headings: Floats, tolerance: float) -> None:
        self.paths, self._tolerance = paths, tolerance
        self._standing = standing.tolist()
        order, self._first = lists_by(leaving, len(standing))
        self._headings = (headings[order, 0] + 1j * headings[order, 1]).tolist()
        self._merged: dict[int, list[complex]] = {}

    def close(self, gaps: Gaps) -> tuple[Bools, Bools]:
        """Which gaps were closed, and which are to be bridged by a pipe that carries their valve."""
        closed, bridged = np.zeros((2, len(gaps)), bool)
        order = np.lexsort((gaps.kind, gaps.width, gaps.kind != Join.END_TO_NODE))
        columns = (
            values[order].tolist() for values in (gaps.one, gaps.other, gaps.width, gaps.kind, gaps.valved, gaps.shut)
        )
        for row, one, other, width, kind, valved, shut in zip(order.tolist(), *columns):
            one, other = self.paths.root(one), self.paths.root(other)
            # An end that is drawn out through an open valve carries it, but where several are, none does.
            shut = shut or (valved and min(len(self._leaving(one)), len(self._leaving(other))) > 1)
            if one == other or not self._allowed(one, other, width, kind, shut):
                continue
            if shut:
                self.paths.connect(one, other, width)
                bridged[row] = True
            else:
                self._merged[one] = self._leaving(one) + self._leaving(other)
                self._standing[one] |= self._standing[other]
                self.paths.merge(one, other)
                closed[row] = True
        return closed, bridged

    def _allowed(self, one: int, other: int, width: float, kind: int, shut: bool) -> bool:
        mine, theirs = self._standing[one], self._standing[other]
        if mine and theirs and not shut and (kind != Join.ASSET_TO_NODE or mine & theirs):
            return False  # two nodes that the user keeps apart
        if kind == Join.TEE_TO_TEE:
            return True
        if kind == Join.END_TO_PIPE and mine:
            return False  # the end has its node, and it is for the node to lie on the pipe
        if kind != Join.END_TO_NODE and self._side_by_side(one, other):
            return False
        # A join beside a short way round would collapse that way, and bypass any valve on it.
        limit = NODE_DETOUR * width if kind == Join.END_TO_NODE else max(DETOUR * width, 2 * self._tolerance)
        return other not in self.paths.distances(one, limit)

    def _leaving(self, root: int) -> list[complex]:
        return self._merged.get(root) or self._headings[self._first[root] : self._first[root + 1]]

    def _runs(self, root: int) -> list[complex]:
        """The directions in which a main runs straight through a place."""
        pairs = combinations(self._leaving(root)[:8], 2)
        return [one for one, other in pairs if (one * other.conjugate()).real < -0.7]

    def _side_by_side(self, one: int, other: int) -> bool:
        """Two mains in one trench pass near each other all the way, and do not meet."""
        runs = self._runs(one)
        return bool(runs) and any(abs((a * b.conjugate()).imag) < 0.5 for b in self._runs(other) for a in runs)

"""Closes the gaps between line ends, nodes and pipes, smallest first, unless that would make a false joint."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations

import numpy as np

from ...engine.arrays import Bools, Floats, Ints, Table, column
from .paths import DETOUR, Paths, index_groups

NODE_DETOUR = 4.0  # replaces DETOUR for a gap to a node, which is better evidence of a joint than another pipe is
# Flags for what stands at a place: a plain feature of the node layer; or a source, tank, pump or control valve.
PLAIN, ASSET = 1, 2


class Join(IntEnum):
    """The kinds of gap. All the gaps of the kind END_TO_NODE are closed before any other."""

    END_TO_NODE = 0
    LATE_END_TO_NODE = 1  # a valve lies in the gap, so a nearer pipe is tried first
    END_TO_END = 2
    END_TO_PIPE = 3
    NODE_TO_PIPE = 4
    ASSET_TO_NODE = 5
    TEE_TO_TEE = 6  # two branches that reach a pipe at nearly the same place


@dataclass(frozen=True, eq=False)
class Gaps(Table):
    """Pairs of places that are near each other but do not touch. `width` is in metres, and `kind` is a `Join`."""

    one: Ints = column(-1)
    other: Ints = column(-1)
    width: Floats = column(0.0)
    kind: Ints = column(0)
    valved: Bools = column(False)  # whether a valve lies in the gap
    shut: Bools = column(False)  # whether a closed valve lies in the gap


class Snapper:
    """Decides which gaps to close, and merges their places in `paths`.

    Parameters
    ----------
    paths
        The pipes, as a graph of places.
    standing
        By place: the flags PLAIN and ASSET for the node features there.
    leaving, headings
        For each end of each stretch of pipe: the place that it leaves, and its direction as a unit vector.
    tolerance
        The snap tolerance, in metres.
    """

    def __init__(self, paths: Paths, standing: Ints, leaving: Ints, headings: Floats, tolerance: float) -> None:
        self.paths, self._tolerance = paths, tolerance
        self._standing = standing.tolist()
        order, self._first = index_groups(leaving, len(standing))
        self._headings = (headings[order, 0] + 1j * headings[order, 1]).tolist()
        self._merged: dict[int, list[complex]] = {}

    def close(self, gaps: Gaps) -> tuple[Bools, Bools]:
        """Return two masks by gap: those that were closed, and those to bridge with a pipe that carries their valve."""
        closed, bridged = np.zeros((2, len(gaps)), bool)
        order = np.lexsort((gaps.kind, gaps.width, gaps.kind != Join.END_TO_NODE))
        columns = (
            values[order].tolist() for values in (gaps.one, gaps.other, gaps.width, gaps.kind, gaps.valved, gaps.shut)
        )
        for row, one, other, width, kind, valved, shut in zip(order.tolist(), *columns):
            one, other = self.paths.root(one), self.paths.root(other)
            # A lone line end that is extended through an open valve then carries that valve. Where several pipes meet
            # on both sides of the gap, none of them would, so the gap is bridged as it is for a closed valve.
            shut = shut or (valved and min(len(self._headings_at(one)), len(self._headings_at(other))) > 1)
            if one == other or not self._may_join(one, other, width, kind, shut):
                continue
            if shut:
                self.paths.connect(one, other, width)
                bridged[row] = True
            else:
                self._merged[one] = self._headings_at(one) + self._headings_at(other)
                self._standing[one] |= self._standing[other]
                self.paths.merge(one, other)
                closed[row] = True
        return closed, bridged

    def _may_join(self, one: int, other: int, width: float, kind: int, shut: bool) -> bool:
        """Return whether the gap between two roots may be closed or, if it is `shut`, bridged."""
        mine, theirs = self._standing[one], self._standing[other]
        if mine and theirs and not shut and (kind != Join.ASSET_TO_NODE or mine & theirs):
            return False  # two nodes that the user keeps apart
        if kind == Join.TEE_TO_TEE:
            return True
        if kind == Join.END_TO_PIPE and mine:
            return False  # the end already has a node, so it is the node that must lie on the pipe
        if kind != Join.END_TO_NODE and self._are_side_by_side(one, other):
            return False
        # If a short route already links the two places, joining them would bypass any valve on that route.
        limit = NODE_DETOUR * width if kind == Join.END_TO_NODE else max(DETOUR * width, 2 * self._tolerance)
        return other not in self.paths.distances(one, limit)

    def _headings_at(self, root: int) -> list[complex]:
        """Return the directions in which pipes leave a root, as complex numbers of length 1."""
        return self._merged.get(root) or self._headings[self._first[root] : self._first[root + 1]]

    def _find_through_runs(self, root: int) -> list[complex]:
        """Return the directions in which a main runs straight through a root."""
        pairs = combinations(self._headings_at(root)[:8], 2)
        return [one for one, other in pairs if (one * other.conjugate()).real < -0.7]

    def _are_side_by_side(self, one: int, other: int) -> bool:
        """Return whether nearly parallel mains run through the two places. Mains in one trench do not meet."""
        runs = self._find_through_runs(one)
        return bool(runs) and any(
            abs((a * b.conjugate()).imag) < 0.5 for b in self._find_through_runs(other) for a in runs
        )

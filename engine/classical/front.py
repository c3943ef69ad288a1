"""The frontal method for sparse unsymmetric systems (Irons, Hood).

The system is assembled in a small dense front, a few elements at a time. An element is one unknown with its terms in
all equations: in a network, one pipe. Once an equation is fully summed, it eliminates the unknown that has its largest
term, and leaves the front for the back-substitution. The whole matrix is never held as a square.

To enter whole equations would keep every pipe of an open loop in the front. This way, the loop takes one place.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dgetrf, dlaswp, dtrtrs
from scipy.sparse import csc_matrix

from ..arrays import Floats, Ints
from .ordering import narrow_order

FEWEST_AT_ONCE, SHARE_AT_ONCE = 12, 0.25  # elements that enter together: so many, or this share of the front's width


class Singular(RuntimeError):
    """The equations have no single solution."""


@dataclass(frozen=True, eq=False)
class _Stage:
    """The front before a round of elimination. It has a row for each unknown, and a column for each equation."""

    equations: Ints  # the fully summed first
    summed: int
    height: int
    entering: Ints  # the unknowns of its last rows
    kept: Ints  # the columns of what the stage before has left
    terms: slice  # that enter
    cells: Ints  # where they go, counted down the columns


class Front:
    """Solves systems that have the terms of `pattern`, in which no cell occurs twice.

    `width` is the most equations that are in the front at once, and `stored` counts the numbers that leave it.
    """

    def __init__(self, pattern: csc_matrix, check_cancelled: Callable[[], None] = lambda: None) -> None:
        self._check_cancelled = check_cancelled
        order = narrow_order(pattern.T, check_cancelled)
        turn = np.repeat(np.argsort(order), np.diff(pattern.indptr))
        self._terms = np.argsort(turn, kind="stable")
        self._stages = _stages(order, turn[self._terms], pattern.indices[self._terms])
        self.width = max((len(stage.equations) for stage in self._stages), default=0)
        self.stored = sum(stage.summed * stage.height for stage in self._stages)

    def solve(self, values: Floats, right: Floats) -> Floats:
        """`values` are in the order of the pattern's own."""
        terms, right = values[self._terms], right.astype(float)
        aside, left, waiting = [], np.empty((0, 0)), np.empty(0, int)
        for stage in self._stages:
            self._check_cancelled()
            front = np.zeros((stage.height, len(stage.equations) + 1), order="F")
            front[: len(left), stage.kept] = left
            front.ravel("F")[stage.cells] = terms[stage.terms]
            front[: len(left), -1], front[len(left) :, -1] = waiting, stage.entering  # to follow the rows' exchanges

            summed = stage.summed
            factors, swaps, zero_pivot = dgetrf(front[:, :summed])
            if zero_pivot:
                raise Singular
            others, pivots = dlaswp(front[:, summed:], swaps, overwrite_a=True), factors[:summed]
            multiples = dtrtrs(pivots, others[:summed], lower=True, unitdiag=True)[0][:, :-1]
            unknowns, others = others[:, -1].astype(int), others[:, :-1]
            reduced = dtrtrs(pivots, right[stage.equations[:summed]], trans=True)[0]
            right[stage.equations[summed:]] -= reduced @ multiples
            left, waiting = others[summed:] - factors[summed:] @ multiples, unknowns[summed:]
            aside.append((unknowns, factors, reduced))

        found = np.zeros(len(right))
        for unknowns, factors, reduced in reversed(aside):
            summed = len(reduced)
            rest = reduced - found[unknowns[summed:]] @ factors[summed:]
            found[unknowns[:summed]] = dtrtrs(factors[:summed], rest, lower=True, trans=True, unitdiag=True)[0]
        return found


def _stages(order: Ints, turn: Ints, equation: Ints) -> list[_Stage]:
    """For terms sorted by the `turn` of their element in the `order`. Each stage ends as some equation is summed."""
    count = len(order)
    last = np.full(count, -1)
    np.maximum.at(last, equation, turn)
    if count and (last.min() < 0 or last.max() < count - 1):
        raise Singular
    ends, starts = np.unique(last) + 1, np.searchsorted(turn, np.arange(count + 1))
    stages, unsummed, place = [], np.empty(0, int), np.empty(count, int)
    entered = eliminated = 0
    while entered < count:
        batch = max(FEWEST_AT_ONCE, int(SHARE_AT_ONCE * len(unsummed)))
        until = int(ends[np.searchsorted(ends, min(entered + batch, count))])
        terms = slice(starts[entered], starts[until])
        equations = np.union1d(unsummed, equation[terms])
        equations = equations[np.argsort(last[equations], kind="stable")]
        summed, height = int(np.count_nonzero(last[equations] < until)), until - eliminated
        if summed > height:
            raise Singular
        place[equations] = np.arange(len(equations))
        cells = place[equation[terms]] * height + turn[terms] - eliminated
        stages.append(_Stage(equations, summed, height, order[entered:until], place[unsummed], terms, cells))
        unsummed, entered, eliminated = equations[summed:], until, eliminated + summed
    return stages

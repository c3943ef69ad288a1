"""The frontal method for sparse unsymmetric linear systems (Irons; Hood).

The system is assembled in a small dense *front*, a few elements at a time. An *element* is one unknown with its terms
in all the equations, which in a network is one pipe. Once an equation is fully summed (all its elements have entered),
it eliminates the unknown with its largest term, and is put aside for the back-substitution. The whole matrix is never
held in dense form.

Entering whole equations instead would keep every pipe of an unfinished loop in the front. Entering elements lets that
loop take up a single column.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dgetrf, dlaswp, dtrtrs
from scipy.sparse import csc_matrix

from ..arrays import Floats, Ints, pair_keys
from .ordering import find_narrow_order

# Elements enter in groups of at least FEWEST_AT_ONCE, or SHARE_AT_ONCE of the front's width if that is more.
FEWEST_AT_ONCE, SHARE_AT_ONCE = 12, 0.25


class Singular(RuntimeError):
    """The equations have no unique solution."""


@dataclass(frozen=True, eq=False)
class _Stage:
    """The layout of the front before one round of elimination: a row for each unknown, a column for each equation."""

    equations: Ints  # the fully summed equations come first
    summed: int  # the number of fully summed equations
    height: int  # the number of unknowns in the front
    entering: Ints  # the unknowns that enter at this stage, in the last rows
    kept: Ints  # the new columns of the equations that are left from the previous stage
    terms: slice  # the matrix entries that enter at this stage
    cells: Ints  # their positions in the front, in column-major order


class Front:
    """Solves linear systems that have the sparsity `pattern`, which must have no duplicate entries.

    `width` is the largest number of equations in the front at once. `stored` is the count of the numbers that are put
    aside for the back-substitution.
    """

    def __init__(self, pattern: csc_matrix, check_cancelled: Callable[[], None] = lambda: None) -> None:
        self._check_cancelled = check_cancelled
        order = find_narrow_order(pattern.T, check_cancelled)
        turn = np.repeat(np.argsort(order), np.diff(pattern.indptr))
        self._terms = np.argsort(turn, kind="stable")
        self._stages = _plan_stages(order, turn[self._terms], pattern.indices[self._terms])
        self.width = max((len(stage.equations) for stage in self._stages), default=0)
        self.stored = sum(stage.summed * stage.height for stage in self._stages)

    def solve(self, values: Floats, right: Floats) -> Floats:
        """Solve for the right-hand side `right`, with the matrix entries `values` in the order of `pattern.data`."""
        terms, right = values[self._terms], right.astype(float)
        aside, left, waiting = [], np.empty((0, 0)), np.empty(0, int)
        for stage in self._stages:
            self._check_cancelled()
            front = np.zeros((stage.height, len(stage.equations) + 1), order="F")
            front[: len(left), stage.kept] = left
            front.ravel("F")[stage.cells] = terms[stage.terms]
            # An extra column holds the number of each row's unknown, so that it follows the row exchanges.
            front[: len(left), -1], front[len(left) :, -1] = waiting, stage.entering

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


def _plan_stages(order: Ints, turn: Ints, equation: Ints) -> list[_Stage]:
    """Plan the stages of the elimination. Each stage ends with an element that completes some equation.

    `turn` and `equation` describe the matrix entries: the position of each entry's element in `order`, by which they
    are sorted, and the entry's equation.
    """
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
        cells = pair_keys(place[equation[terms]], turn[terms] - eliminated, height)
        stages.append(_Stage(equations, summed, height, order[entered:until], place[unsummed], terms, cells))
        unsummed, entered, eliminated = equations[summed:], until, eliminated + summed
    return stages

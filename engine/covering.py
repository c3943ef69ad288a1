"""The maximal covering problem: choose at most so many sites, so that the rows that they cover weigh the most.

A `cover` is a sparse matrix of ones, with a row for each place and a column for each candidate site. Weights are
positive integers, so that sums are exact. See Church and ReVelle (1974).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from .arrays import Bools, Ints, rank_within_groups

MAX_REDUCED = 1_500_000  # entries of the dense matrix, up to which a problem is reduced for the exact method
MAX_EXACT = 6_000  # ones in the reduced matrix, up to which the exact method is tried
MAX_BRANCHES = 100  # of the exact method. A limit on its time would make the answer depend on the machine
NEARLY_ALL = 0.95  # of the rows; with fewer covered, no attempt is made to cover all
MAX_STEPS, MAX_ROUNDS = 200, 10  # swaps in each attempt to cover all with one site less, and so many times that in all


class Covering(NamedTuple):
    """The chosen columns. `is_best` if it is proven that no choice covers more, nor as much with fewer columns."""

    sites: Ints
    is_best: bool


def solve_covering(cover: Any, weights: Ints, limit: int, check: Callable[[], None] = lambda: None) -> Covering:
    """Choose at most `limit` columns. `check` is called often, and may raise to cancel the search."""
    cover = sparse.csr_matrix(cover, dtype=np.int64)
    coverable = np.flatnonzero(np.diff(cover.indptr))
    cover, weights = cover[coverable], weights[coverable]
    search = _Search(cover, weights, check)
    search.add_greedily(limit)
    search.swap()
    sites = np.array(search.sites, int)
    # The first greedy choice is the best single site. So if two are needed to cover all, one cannot.
    if len(sites) <= (2 if search.covers_all else 1):
        return Covering(sites, True)
    sites, is_best = _solve_exactly(cover, weights, limit, sites)
    if is_best or search.covered_share < NEARLY_ALL:
        return Covering(sites, is_best)
    fewer = _Search(cover, np.ones(len(weights), np.int64), check, sites).cover_all_with_fewer()
    return Covering(sites if fewer is None else fewer, False)


class _Search:
    """A choice of sites that improves step by step. It keeps what each column would add to the covered weight."""

    def __init__(self, cover: Any, weights: Ints, check: Callable[[], None], sites: Iterable[int] = ()) -> None:
        self._by_row, self._by_column, self._weights, self._check = cover, cover.tocsc(), weights, check
        self._times_covered = np.zeros(len(weights), int)
        self._gain = np.asarray(cover.T @ weights)
        self._site_sum = np.zeros(len(weights), int)  # of the sites that cover a row, which names one that does alone
        self.sites: list[int] = []
        for site in sites:
            self._add(int(site))

    @property
    def covers_all(self) -> bool:
        return bool(self._times_covered.all())

    def _sum_rows(self, rows: Ints, weights: Ints) -> Ints:
        """Return the weighted sum of some rows. For few rows, this is far quicker than slicing the matrix."""
        starts = self._by_row.indptr
        counts = starts[rows + 1] - starts[rows]
        columns = self._by_row.indices[np.repeat(starts[rows], counts) + rank_within_groups(counts)]
        return np.bincount(columns, np.repeat(weights, counts), len(self._gain)).astype(np.int64)

    def _add(self, site: int) -> None:
        rows = _list_ones(self._by_column, site)
        gained = rows[self._times_covered[rows] == 0]
        self._times_covered[rows] += 1
        self._site_sum[rows] += site
        self._gain -= self._sum_rows(gained, self._weights[gained])
        self.sites.append(site)

    def _remove(self, site: int) -> None:
        rows = _list_ones(self._by_column, site)
        self._times_covered[rows] -= 1
        self._site_sum[rows] -= site
        lost = rows[self._times_covered[rows] == 0]
        self._gain += self._sum_rows(lost, self._weights[lost])
        self.sites.remove(site)

    @property
    def covered_share(self) -> float:
        """The share of the rows that are covered."""
        return float(np.count_nonzero(self._times_covered) / len(self._times_covered))

    def add_greedily(self, limit: int) -> None:
        """Add the site that gains most, again and again, until all is covered or there are `limit` sites."""
        while len(self.sites) < limit and not self.covers_all:
            self._check()
            self._add(int(self._gain.argmax()))

    def swap(self) -> None:
        """Replace one site at a time by the best other, for as long as that covers more."""
        has_improved = True
        while has_improved and not self.covers_all:
            has_improved = False
            for site in list(self.sites):
                self._check()
                self._remove(site)
                best = int(self._gain.argmax())
                is_better = bool(self._gain[best] > self._gain[site])
                self._add(best if is_better else site)
                has_improved |= is_better

    def cover_all_with_fewer(self) -> Ints | None:
        """Return the fewest sites found that cover all, or None if there are none among as many as are chosen now.

        Each step swaps one site, and makes the rows that are still left out heavier. So the search leaves a choice that
        no single swap improves. Once all is covered, it goes on with one site less.
        """
        best, steps, added = None, 0, -1
        for _ in range(MAX_ROUNDS * MAX_STEPS):
            self._check()
            if self.covers_all:
                best, steps = np.array(self.sites), 0
                if len(self.sites) <= 2:
                    break
                self._remove(self._find_least_useful(spared=-1))
                continue
            if (steps := steps + 1) > MAX_STEPS:
                break
            self._remove(removed := self._find_least_useful(spared=added))
            left = np.flatnonzero(self._times_covered == 0)
            able = _list_ones(self._by_row, left[self._weights[left].argmax()])
            self._add(added := int(able[np.where(able == removed, 0, self._gain[able]).argmax()]))
            left = np.flatnonzero(self._times_covered == 0)
            self._weights[left] += 1
            self._gain += self._sum_rows(left, np.ones(len(left), np.int64))
        return best

    def _find_least_useful(self, spared: int) -> int:
        """Return the site, other than `spared`, that covers the least weight which no other site covers."""
        alone = self._times_covered == 1
        loss = np.bincount(self._site_sum[alone], self._weights[alone], len(self._gain))[self.sites]
        return self.sites[int(np.where(np.equal(self.sites, spared), np.inf, loss).argmin())]


def _list_ones(matrix: Any, line: int) -> Ints:
    """Return where the ones are in a row of a CSR matrix, or in a column of a CSC matrix."""
    return np.asarray(matrix.indices[matrix.indptr[line] : matrix.indptr[line + 1]])


def _solve_exactly(cover: Any, weights: Ints, limit: int, known: Ints) -> Covering:
    """Return the best choice by integer programming, or the `known` one if the problem is too large."""
    if cover.shape[0] * cover.shape[1] > MAX_REDUCED:
        return Covering(known, False)
    dense = cover.toarray() > 0
    columns = _find_undominated(dense.T)
    rows, group = _group_equal(dense[:, columns])
    reduced, merged = dense[rows][:, columns], np.bincount(group, weights)

    def weigh(sites: Ints) -> tuple[int, int]:
        return int(weights[dense[:, sites].any(axis=1)].sum()), -len(sites)

    best, is_best = known, False
    if weigh(best)[0] < weights.sum() and reduced.sum() <= MAX_EXACT:
        chosen, is_best = _cover_most(reduced, merged, limit)
        best = max(best, columns[chosen], key=weigh)
    if weigh(best)[0] == weights.sum():
        # A row that is covered whenever another is can be left out.
        hardest = reduced[_find_undominated(~reduced)]
        chosen, is_best = _cover_all(hardest) if hardest.sum() <= MAX_EXACT else (np.zeros(len(columns), bool), False)
        best = max(best, columns[chosen], key=weigh)
    return Covering(best, is_best)


def _group_equal(rows: Bools) -> tuple[Ints, Ints]:
    """Return the first of each group of equal rows, and the group of every row."""
    packed = np.ascontiguousarray(np.packbits(rows, axis=1))
    _, first, group = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True)
    return first, group


def _find_undominated(sets: Bools) -> Ints:
    """Return the rows that are not contained in another row, with one of each group of equal rows."""
    distinct = np.sort(_group_equal(sets)[0])
    ones = sets[distinct].astype(np.float32)
    is_within = ones @ ones.T == ones.sum(axis=1)[:, None]
    return np.asarray(distinct[is_within.sum(axis=1) == 1])


def _cover_most(cover: Bools, weights: Any, limit: int) -> tuple[Bools, bool]:
    """Maximise Σ w·y, where y ≤ Σ x over the sites that cover a row, and Σ x ≤ `limit`."""
    rows, columns = cover.shape
    matrix = sparse.bmat(
        [[sparse.csr_matrix(cover, dtype=float), -sparse.identity(rows)], [-np.ones((1, columns)), None]]
    )
    return _minimise(np.append(np.zeros(columns), -weights), matrix, np.append(np.zeros(rows), -limit), columns)


def _cover_all(cover: Bools) -> tuple[Bools, bool]:
    """Minimise Σ x, where Σ x ≥ 1 over the sites that cover each row."""
    rows, columns = cover.shape
    return _minimise(np.ones(columns), sparse.csr_matrix(cover, dtype=float), np.ones(rows), columns)


def _minimise(costs: Any, matrix: Any, least: Any, binary: int) -> tuple[Bools, bool]:
    """Return the first `binary` unknowns of a program in [0, 1], and whether they are proven to be the best."""
    matrix = sparse.csc_matrix(matrix)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
    found = milp(
        costs,
        constraints=LinearConstraint(matrix, least, np.inf),
        integrality=np.arange(len(costs)) < binary,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0.0, "node_limit": MAX_BRANCHES},
    )
    return (np.zeros(binary, bool) if found.x is None else found.x[:binary] > 0.5), found.status == 0

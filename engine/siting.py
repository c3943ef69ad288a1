"""Chooses the sites that bring the most people within a straight-line distance, priority customers first."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from .arrays import Bools, Floats, Ints, sum_by
from .covering import NEARLY_ALL, Covering, solve_covering

MAX_PLACES = 2000  # beyond which neighbours are taken together
CELLS_IN_REACH = (20, 14, 10, 7, 5)  # the sizes of cell that are tried for that, the finest first
MAX_CELLS = 5000  # of places, for which a coarser size is not tried
PARTS = 100  # of a person, to which people are rounded


class Siting(NamedTuple):
    """The chosen candidates, and for each place the index among them of the nearest in reach, or -1.

    `is_best` if it is proven that no other choice of the candidates does better.
    """

    sites: Ints
    nearest: Ints
    is_best: bool


def choose_sites(
    places: Floats,
    people: Floats,
    priority: Bools,
    candidates: Floats,
    reach: float,
    limit: int,
    check: Callable[[], None] = lambda: None,
) -> Siting:
    """Choose at most `limit` candidates: for the most priority places, then the most people, then the fewest sites.

    `places` and `candidates` are coordinates in m. A place with no people counts too, though as little as can be.
    `check` is called often, and may raise to cancel the search.

    Examples
    --------
    >>> homes, kerbs = np.array([[0.0, 0], [900, 0]]), np.array([[0.0, 0], [450, 0], [900, 0]])
    >>> choose_sites(homes, np.array([3.0, 4.0]), np.zeros(2, bool), kerbs, 500.0, 10).sites.tolist()
    [1]
    """
    if not (len(places) and len(candidates) and limit):
        return Siting(np.empty(0, int), np.full(len(places), -1), True)
    weights = np.maximum(np.round(people * PARTS), 1).astype(np.int64)
    weights += priority * (weights.sum() + 1)
    sites, is_best = _cover(places, weights, candidates, reach, limit, check)
    sites = _centre_sites(sites, places, people, candidates, reach)
    used, nearest = np.unique(np.append(-1, _find_nearest(places, candidates[sites], reach)), return_inverse=True)
    return Siting(sites[used[1:]], nearest[1:] - 1, is_best)


def _find_nearest(places: Floats, sites: Floats, reach: float) -> Ints:
    """Return the nearest site within `reach` of each place, or -1."""
    if not len(sites):
        return np.full(len(places), -1)
    distance, nearest = KDTree(sites).query(places, distance_upper_bound=reach * (1 + 1e-9))
    return np.where(np.isfinite(distance), nearest, -1)


def _list_covers(places: Floats, candidates: Floats, reach: Floats) -> sparse.csr_matrix:
    """Return a matrix with a one for each place and each candidate that is within the `reach` of that place."""
    pairs = KDTree(places).sparse_distance_matrix(KDTree(candidates), reach.max(), output_type="ndarray")
    pairs = pairs[pairs["v"] <= reach[pairs["i"]]]
    return sparse.csr_matrix((np.ones(len(pairs), np.int8), (pairs["i"], pairs["j"])), (len(places), len(candidates)))


def group_by_cell(points: Floats, size: float) -> tuple[Ints, Ints]:
    """Return the first point in each square of a grid that has any, and the index of each point's square."""
    column, row = ((points - points.min(axis=0)) // size).astype(np.int64).T
    _, first, group = np.unique(column * (row.max() + 1) + row, return_index=True, return_inverse=True)
    return first, group


def _cover(
    places: Floats, weights: Ints, candidates: Floats, reach: float, limit: int, check: Callable[[], None]
) -> Covering:
    if len(places) <= MAX_PLACES:
        return solve_covering(_list_covers(places, candidates, np.full(len(places), reach)), weights, limit, check)
    return _cover_by_cells(places, weights, candidates, reach, limit, check)


def _cover_by_cells(
    places: Floats, weights: Ints, candidates: Floats, reach: float, limit: int, check: Callable[[], None]
) -> Covering:
    """Cover many places, by taking those in each square of a grid together, with one candidate from each square."""
    reachable = _find_nearest(places, candidates, reach) >= 0
    if not reachable.any():
        return Covering(np.empty(0, int), True)
    places, weights = places[reachable], weights[reachable]
    for cells in CELLS_IN_REACH:
        first, group = group_by_cell(places, reach / cells)
        if len(first) <= MAX_CELLS:
            break
    kept, count = group_by_cell(candidates, reach / cells)[0], len(first)
    merged, radius = np.zeros(count, np.int64), np.zeros(count)
    np.add.at(merged, group, weights)
    # The centre of weight lies on a square's priority customer, if it has one.
    centres = np.column_stack([sum_by(group, axis * weights, count) / merged for axis in places.T])
    np.maximum.at(radius, group, np.hypot(*(places - centres[group]).T))

    def measure(sites: Ints) -> tuple[int, int]:
        return int(weights[_find_nearest(places, candidates[sites], reach) >= 0].sum()), -len(sites)

    def complete(cover: sparse.csr_matrix) -> Ints:
        """Return the sites for the squares, and if the limit allows, more for the places that those leave out."""
        sites = kept[solve_covering(cover, merged, limit, check).sites]
        if not measure(sites)[0]:  # the candidates that were kept reach nobody, so begin with one that does
            sites = _find_nearest(places[[weights.argmax()]], candidates, reach)
        left = _find_nearest(places, candidates[sites], reach) < 0
        if not left.any() or len(sites) == limit:
            return sites
        return np.append(sites, _cover(places[left], weights[left], candidates, reach, limit - len(sites), check).sites)

    # To reach the centres is best while sites are short. To reach everyone, the whole of each square must be in reach.
    sites = complete(_list_covers(centres, candidates[kept], np.full(count, reach)))
    if len(sites) > 1 and measure(sites)[0] > NEARLY_ALL * weights.sum():
        sites = max(sites, complete(_list_covers(centres, candidates[kept], (reach - radius).clip(0))), key=measure)
    return Covering(sites, measure(sites) == (weights.sum(), -1))


def _centre_sites(sites: Ints, places: Floats, people: Floats, candidates: Floats, reach: float) -> Ints:
    """Move each site as near to the middle of its people as it can go with all of them still in reach."""
    nearest, sites = _find_nearest(places, candidates[sites], reach), sites.copy()
    for index, site in enumerate(sites.tolist()):
        if not len(own := np.flatnonzero(nearest == index)):
            continue
        middle = np.average(places[own], axis=0, weights=np.maximum(people[own], 1 / PARTS))
        gaps = np.hypot(*(candidates - middle).T)
        nearer = np.flatnonzero(gaps < gaps[site])
        for other in nearer[np.argsort(gaps[nearer], kind="stable")]:
            if np.hypot(*(places[own] - candidates[other]).T).max() <= reach:
                sites[index] = other
                break
    return sites

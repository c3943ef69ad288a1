"""Ordering the elements to keep a front narrow: a sweep across the graph, refined by a greedy rule like Sloan's."""

from __future__ import annotations

from collections.abc import Callable
from heapq import heapify, heappop, heappush

import numpy as np
from scipy.sparse import bmat, csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from ..arrays import Floats, Ints

PULL = 0.03  # the cost of being one position later in the sweep, in equations of front width
MAX_ROUNDS, SMOOTHINGS = 30, 10


def find_narrow_order(elements: csr_matrix, check_cancelled: Callable[[], None]) -> Ints:
    """Return an order of the elements that keeps the front narrow.

    `elements` has a row for each element, with an entry for each equation in which the element has a term.
    """
    if not elements.nnz:
        return np.arange(elements.shape[0])
    elements = csr_matrix((np.ones(elements.nnz), elements.indices.copy(), elements.indptr), elements.shape)
    equations = elements.T.tocsr()
    sweep = _smooth_sweep(elements, equations, _ranks(_measure_sweep(elements, equations)))
    check_cancelled()
    return _order_greedily(elements, equations, PULL * sweep)


def _measure_sweep(elements: csr_matrix, equations: csr_matrix) -> Floats:
    """Return each element's position between the two far ends of its component. Components follow one another."""
    count, graph = elements.shape[0], bmat([[None, elements], [equations, None]], "csr")
    part = connected_components(graph, directed=False)[1][:count]
    far: list[Floats] = [np.zeros(count)]
    for _ in range(3):  # start anywhere, then from the furthest element, then from the furthest from that
        order = np.lexsort((-far[-1], part))
        ends = order[np.unique(part[order], return_index=True)[1]]
        far.append(dijkstra(graph, indices=ends, unweighted=True, min_only=True)[:count])
    return far[-2] - far[-1] + 4.0 * count * part


def _smooth_sweep(elements: csr_matrix, equations: csr_matrix, place: Floats) -> Floats:
    """Move each element towards the mean position of its neighbours, so that branches are swept one at a time."""
    terms, sharers = np.diff(elements.indptr).clip(1), np.diff(equations.indptr).clip(1)
    for _ in range(min(MAX_ROUNDS, len(place) // (2 * SMOOTHINGS))):
        for _ in range(SMOOTHINGS):
            place = elements @ (equations @ place / sharers) / terms
        place = _ranks(place)
    return place


def _order_greedily(elements: csr_matrix, equations: csr_matrix, delay: Floats) -> Ints:
    """Repeatedly take the element that widens the front least, counting its `delay`.

    Ties go to the element whose score changed most recently.
    """
    equations_of, elements_of = _lists(elements), _lists(equations)
    missing = np.diff(equations.indptr).tolist()  # by equation: its elements that have not entered
    score = (delay + elements @ (np.diff(equations.indptr) > 1)).tolist()
    waiting = [(each, 0, element) for element, each in enumerate(score)]
    heapify(waiting)
    order: list[int] = []
    entered = [False] * len(score)
    while len(order) < len(score):
        element = heappop(waiting)[2]
        if entered[element]:
            continue
        entered[element] = True
        order.append(element)
        for equation in equations_of[element]:
            # The equation's other elements gain when it first enters the front, and the last of them gains again
            # because it will complete the equation.
            gain = (missing[equation] == len(elements_of[equation])) + (missing[equation] == 2)
            missing[equation] -= 1
            for other in elements_of[equation] if gain else ():
                if not entered[other]:
                    score[other] -= gain
                    heappush(waiting, (score[other], -len(order), other))
    return np.array(order)


def _ranks(values: Floats) -> Floats:
    ranks = np.empty(len(values))
    ranks[np.argsort(values, kind="stable")] = np.arange(len(values))
    return ranks


def _lists(matrix: csr_matrix) -> list[list[int]]:
    items, starts = matrix.indices.tolist(), matrix.indptr.tolist()
    return [items[first:after] for first, after in zip(starts, starts[1:])]

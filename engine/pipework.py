"""The shape of a valve segment: its high points, its far end, and the water that drains into it from beyond."""

from __future__ import annotations

import heapq
from collections import defaultdict

import numpy as np

from .arrays import Bools, Floats, Ints
from .network import Links

LEVEL = 1e-3  # m; places whose elevations differ by less than this are level
Ways = dict[int, list[tuple[int, int]]]  # by node: each link that leads on from it, with the node at its other end


def list_ways(links: Links, forward: Ints, backward: Ints) -> Ways:
    """Return the ways from the start to the end of the `forward` links, and the other way along the `backward` ones."""
    ways: Ways = defaultdict(list)
    for rows, tail, head in ((forward, links.start, links.end), (backward, links.end, links.start)):
        for link, here, there in zip(rows.tolist(), tail[rows].tolist(), head[rows].tolist()):
            ways[here].append((link, there))
    return ways


def measure_paths(ways: Ways, origin: int, weight: Floats) -> dict[int, float]:
    """Return for each node that can be reached from `origin` the least sum of the links' `weight` on the way."""
    found, waiting = dict[int, float](), [(0.0, origin)]
    while waiting:
        total, node = heapq.heappop(waiting)
        if node not in found:
            found[node] = total
            for link, other in ways[node]:
                heapq.heappush(waiting, (total + float(weight[link]), other))
    return found


def find_high_points(ways: Ways, nodes: Ints, elevation: Floats, least_rise: float) -> list[int]:
    """Return the nodes where air gathers, the highest first.

    Those are the top, and each summit that stands at least `least_rise` (m) above the dip that parts it from a higher
    one. The `ways` must lead both ways along each link.
    """
    falling = nodes[np.argsort(-elevation[nodes], kind="stable")].tolist()
    rank, towards_summit, summits = {node: place for place, node in enumerate(falling)}, dict[int, int](), falling[:1]

    def find_summit(node: int) -> int:
        while towards_summit[node] != node:
            towards_summit[node] = towards_summit[towards_summit[node]]
            node = towards_summit[node]
        return node

    for node in falling:
        towards_summit[node] = node
        met = {node, *(find_summit(other) for _, other in ways[node] if other in towards_summit)}
        highest = min(met, key=rank.__getitem__)
        for summit in met - {highest}:
            towards_summit[summit] = highest
            if elevation[summit] - elevation[node] >= least_rise:
                summits.append(summit)
    return sorted(summits, key=rank.__getitem__)


def find_sills(ways: Ways, outlet: int, elevation: Floats) -> tuple[dict[int, float], dict[int, int]]:
    """Return by node the level (m) to which its water drains through the `outlet`, and the node that it drains to.

    That level is the highest point on the lowest way out, since water is not taken to siphon over a summit.
    """
    sills, towards, waiting = dict[int, float](), dict[int, int](), [(float(elevation[outlet]), outlet, outlet)]
    while waiting:
        sill, node, previous = heapq.heappop(waiting)
        if node not in sills:
            sills[node], towards[node] = sill, previous
            for _, other in ways[node]:
                heapq.heappush(waiting, (max(sill, float(elevation[other])), other, node))
    return sills, towards


def measure_drained_shares(ends: Floats, sill: Floats) -> Floats:
    """Return the share of each straight pipe that is at or above its `sill`. `ends` has its elevations in two rows."""
    low, high = ends.min(axis=0), ends.max(axis=0)
    is_level: Bools = high - low < LEVEL
    sloping = ((high - sill) / np.where(is_level, 1.0, high - low)).clip(0, 1)
    return np.where(is_level, high > sill - LEVEL, sloping)

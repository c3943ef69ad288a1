"""Which of the pipes near it a valve shuts."""

from __future__ import annotations

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, sum_by
from ...layers.lines import Lines
from ...schema.words import is_service_pipe
from ..topology.spots import SAME_PLACE, Spots
from .layout import Layout
from .valve_points import ValvePoints

WIDEST_SERVICE = 0.065  # m
SAME_SIZE, MUCH_SMALLER = 0.2, 0.34  # of a valve's diameter to its pipe's
LEAST_ERROR = 0.02  # m; no survey is better
BESIDE_A_NODE = 5.0  # m; a second valve within this, on the same leg, is unusual
# How much less plausible a leg is, as the logarithm of the odds: one that runs straight on through the tee, since it is
# the branch that nearly always has a valve; one that the valve lies behind; and one that has its valve already.
THROUGH, BEHIND, TAKEN = 0.3, 0.25, 3.0


def too_small(layout: Layout, valves: ValvePoints, spots: Spots) -> Bools:
    """By spot: whether the valve is a service valve, by its type or size, and the pipe a main, by its size and use."""
    bore, size = layout.links.diameter[spots.link], valves.diameter[spots.point]
    by_type = (valves.role[spots.point] == "service_valve") & ~(bore <= WIDEST_SERVICE)
    if by_type.any():
        owners = layout.link_lineage.owners(len(layout.links)).take(spots.link[by_type])
        uses = layout.inputs.pipes.words("use", is_service_pipe)[np.where(owners.layer == "pipes", owners.row, 0)]
        by_type[by_type] = (owners.layer != "pipes") | ~np.array(list(map(is_service_pipe, uses)), bool)
    return np.asarray(by_type | ((size > 0) & (size < MUCH_SMALLER * bore)))


def nearest_of(spots: Spots, count: int) -> Floats:
    nearest = np.full(count, np.inf)
    np.minimum.at(nearest, spots.point, spots.distance)
    return nearest


def preferring(spots: Spots, better: Bools) -> Spots:
    """The `better` spots of each valve, or all of them where it has none."""
    return spots.take(better | ~np.isin(spots.point, spots.point[better]))


def choose_legs(layout: Layout, valves: ValvePoints, spots: Spots) -> tuple[Spots, Bools, Bools]:
    """A spot for each valve that has any. By valve: whether it is in doubt, and whether it is on a node in a line."""
    count, links, tolerance = len(valves), layout.links, layout.inputs.pipes.settings.snap_tolerance
    nearest = nearest_of(spots, count)
    spots = _rivals(layout, valves, preferring(spots, ~too_small(layout, valves, spots)))
    from_tip = np.minimum(spots.share, 1 - spots.share) * shapely.length(layout.flat[spots.link])
    node = np.where(spots.share < 0.5, links.start[spots.link], links.end[spots.link])

    # On a node between just two links, either one stops the same water. Any other tie is a doubt.
    in_line = (from_tip <= tolerance + 2 * spots.distance + SAME_PLACE) & (layout.degree[node] <= 2)
    ties = np.bincount(spots.point, minlength=count)
    either = (ties == 2) & (sum_by(spots.point, in_line & layout.nodes.is_junction[node], count) == 2)
    tied = (ties > 1) & ~either
    nearness = np.round(spots.distance / (10 * SAME_PLACE))
    order = np.lexsort((links.id[spots.link].astype(str), ~links.is_pipe[spots.link], nearness, spots.point))
    spots, from_tip, node = spots.take(order), from_tip[order], node[order]
    chosen: Ints = np.unique(spots.point, return_index=True)[1]
    if tied.any():
        chosen = _most_plausible(layout, valves, spots, chosen, tied, np.where(from_tip <= BESIDE_A_NODE, node, -1))
    spots = spots.take(chosen)
    doubtful = tied.copy()
    doubtful[spots.point] |= spots.distance > 2 * nearest[spots.point] + SAME_PLACE
    return spots, doubtful, either


def _rivals(layout: Layout, valves: ValvePoints, spots: Spots) -> Spots:
    """The nearest link of each valve, and those hardly further. Among several, one of the valve's own size wins."""
    nearest = nearest_of(spots, len(valves))
    spots = spots.take(spots.distance <= 2 * nearest[spots.point] + SAME_PLACE)
    fits = np.abs(valves.diameter[spots.point] / layout.links.diameter[spots.link] - 1) <= SAME_SIZE
    alongside = (spots.share > 0) & (spots.share < 1) & (spots.distance <= nearest[spots.point] + SAME_PLACE)
    # On two pipes that are drawn as one line, it may shut both.
    return preferring(spots, fits & (sum_by(spots.point, alongside, len(valves)) < 2)[spots.point])


def _most_plausible(layout: Layout, valves: ValvePoints, spots: Spots, chosen: Ints, tied: Bools, node: Ints) -> Ints:
    """`chosen` has a row of `spots` for each valve. Those that are `tied` choose again, the surest first."""
    rows = np.flatnonzero(tied[spots.point])
    error = np.maximum(nearest_of(spots, len(valves))[spots.point], LEAST_ERROR)
    cost = (spots.distance / error) ** 2 / 2
    cost += BEHIND * (((spots.share == 0) | (spots.share == 1)) & (spots.distance > LEAST_ERROR))
    cost[rows] += (
        THROUGH * _runs_through(layout, spots.take(rows), node[rows]) + ~layout.links.is_pipe[spots.link[rows]]
    )
    cost = np.round(cost, 3)

    legs = list(zip(spots.link.tolist(), node.tolist()))
    taken = {legs[row] for row in chosen[~tied[spots.point[chosen]]].tolist() if node[row] >= 0}
    choices = np.split(rows, np.flatnonzero(np.diff(spots.point[rows])) + 1)
    choices.sort(key=lambda own: (-np.diff(np.sort(cost[own]))[0], valves.id[spots.point[own[0]]]))
    chosen, place = chosen.copy(), {valve: at for at, valve in enumerate(spots.point[chosen].tolist())}
    for own in choices:
        best = min(own.tolist(), key=lambda row: cost[row] + TAKEN * (legs[row] in taken))
        chosen[place[spots.point[best]]] = best
        taken |= {legs[best]} if node[best] >= 0 else set()
    return chosen


def _runs_through(layout: Layout, spots: Spots, node: Ints) -> Bools:
    """By spot: whether another leg of its node goes on in about the same line."""
    links, lines = layout.links, Lines(layout.flat, layout.flat)
    ends, length = np.append(links.start, links.end), np.tile(shapely.length(layout.flat), 2)
    tips = np.flatnonzero(np.isin(ends, node))
    at_end, link = np.divmod(tips, len(links))
    along = np.minimum(2.0 / np.maximum(length[tips], 1e-9), 1.0)
    heading = lines.coordinates(link, np.where(at_end, 1 - along, along)) - lines.coordinates(link, at_end * 1.0)
    heading /= np.maximum(np.hypot(*heading.T), 1e-9)[:, None]
    through: set[tuple[int, int]] = set()
    order = np.argsort(ends[tips], kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(ends[tips][order])) + 1):
        straight = own[(heading[own] @ heading[own].T < -0.9).any(axis=1)]
        through.update(zip(link[straight].tolist(), ends[tips[straight]].tolist()))
    return np.array([leg in through for leg in zip(spots.link.tolist(), node.tolist())], bool)

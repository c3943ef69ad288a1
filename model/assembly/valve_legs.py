"""Chooses which of the pipes near it an isolation valve shuts.

A *leg* is one of the pipes that meet at a node, such as the three legs of a tee. A *spot* is a candidate position of a
valve on a link.
"""

from __future__ import annotations

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, sum_by
from ...layers.lines import Lines
from ...schema.words import is_service_pipe
from ..topology.spots import SAME_PLACE, Spots
from .layout import Layout
from .valve_points import ValvePoints

MAX_SERVICE_DIAMETER = 0.065  # m
SAME_SIZE = 0.2  # a valve fits a pipe if their diameters differ by no more than this share of the pipe's
MUCH_SMALLER = 0.34  # a valve with less than this share of a pipe's diameter is too small for that pipe
MIN_POSITION_ERROR = 0.02  # m; no surveyed position is more accurate than this
BESIDE_A_NODE = 5.0  # m; a second valve on the same leg within this distance of the node is unusual
# Penalties on a leg, as logarithms of the odds against it.
THROUGH = 0.3  # the leg runs straight on through the tee, and it is the branch that nearly always has a valve
BEHIND = 0.25  # the valve lies beyond the end of the leg
TAKEN = 3.0  # the leg already has a valve


def is_too_small(layout: Layout, valves: ValvePoints, spots: Spots) -> Bools:
    """Return, by spot, whether it would put a service valve on a main.

    That is so if the valve is much smaller than the pipe. It is also so if the valve has the type of a service valve,
    and neither the pipe's diameter nor its use marks it as a service pipe.
    """
    pipe_diameter = layout.links.diameter[spots.link]
    valve_diameter = valves.diameter[spots.point]
    by_type = (valves.role[spots.point] == "service_valve") & ~(pipe_diameter <= MAX_SERVICE_DIAMETER)
    if by_type.any():
        owners = layout.link_lineage.owners(len(layout.links)).take(spots.link[by_type])
        uses = layout.inputs.pipes.words("use", is_service_pipe)[np.where(owners.layer == "pipes", owners.row, 0)]
        by_type[by_type] = (owners.layer != "pipes") | ~np.array(list(map(is_service_pipe, uses)), bool)
    return np.asarray(by_type | ((valve_diameter > 0) & (valve_diameter < MUCH_SMALLER * pipe_diameter)))


def _find_nearest_distances(spots: Spots, count: int) -> Floats:
    """Return the distance (m) from each of `count` valves to its nearest spot, or infinity if it has none."""
    nearest = np.full(count, np.inf)
    np.minimum.at(nearest, spots.point, spots.distance)
    return nearest


def prefer_spots(spots: Spots, better: Bools) -> Spots:
    """Keep only the `better` spots of each valve, or all the spots of a valve that has no better one."""
    return spots.take(better | ~np.isin(spots.point, spots.point[better]))


def choose_legs(layout: Layout, valves: ValvePoints, spots: Spots) -> tuple[Spots, Bools, Bools]:
    """Choose one spot for each valve that has any.

    Returns the chosen spots and two masks by valve: whether the choice is in doubt, and whether the valve lies on a
    junction between just two links.
    """
    count = len(valves)
    links = layout.links
    tolerance = layout.inputs.pipes.settings.snap_tolerance
    nearest = _find_nearest_distances(spots, count)
    spots = _keep_rivals(layout, valves, prefer_spots(spots, ~is_too_small(layout, valves, spots)))
    from_tip = np.minimum(spots.share, 1 - spots.share) * shapely.length(layout.flat[spots.link])
    node = np.where(spots.share < 0.5, links.start[spots.link], links.end[spots.link])

    # At a junction of just two links, a valve on either link stops the same water. Any other tie is a doubt.
    in_line = (from_tip <= tolerance + 2 * spots.distance + SAME_PLACE) & (layout.degree[node] <= 2)
    ties = np.bincount(spots.point, minlength=count)
    either = (ties == 2) & (sum_by(spots.point, in_line & layout.nodes.is_junction[node], count) == 2)
    tied = (ties > 1) & ~either
    nearness = np.round(spots.distance / (10 * SAME_PLACE))
    order = np.lexsort((links.id[spots.link].astype(str), ~links.is_pipe[spots.link], nearness, spots.point))
    spots = spots.take(order)
    from_tip = from_tip[order]
    node = node[order]
    chosen: Ints = np.unique(spots.point, return_index=True)[1]
    if tied.any():
        chosen = _choose_most_plausible(
            layout, valves, spots, chosen, tied, np.where(from_tip <= BESIDE_A_NODE, node, -1)
        )
    spots = spots.take(chosen)
    doubtful = tied.copy()
    doubtful[spots.point] |= spots.distance > 2 * nearest[spots.point] + SAME_PLACE
    return spots, doubtful, either


def _keep_rivals(layout: Layout, valves: ValvePoints, spots: Spots) -> Spots:
    """Keep each valve's nearest spot and those up to twice as far, preferring pipes of the valve's own diameter."""
    nearest = _find_nearest_distances(spots, len(valves))
    spots = spots.take(spots.distance <= 2 * nearest[spots.point] + SAME_PLACE)
    fits = np.abs(valves.diameter[spots.point] / layout.links.diameter[spots.link] - 1) <= SAME_SIZE
    alongside = (spots.share > 0) & (spots.share < 1) & (spots.distance <= nearest[spots.point] + SAME_PLACE)
    # A valve on two pipes that are drawn as one line may shut both, so its diameter does not settle the matter.
    return prefer_spots(spots, fits & (sum_by(spots.point, alongside, len(valves)) < 2)[spots.point])


def _choose_most_plausible(
    layout: Layout, valves: ValvePoints, spots: Spots, chosen: Ints, tied: Bools, node: Ints
) -> Ints:
    """Choose again for the `tied` valves, by distance and the penalties above, and return the new `chosen`.

    `chosen` holds a row of `spots` for each valve that has any. `node` is, by spot, the node that it is close to, or
    -1. The valves with the clearest preference choose first.
    """
    rows = np.flatnonzero(tied[spots.point])
    error = np.maximum(_find_nearest_distances(spots, len(valves))[spots.point], MIN_POSITION_ERROR)
    cost = (spots.distance / error) ** 2 / 2
    cost += BEHIND * (((spots.share == 0) | (spots.share == 1)) & (spots.distance > MIN_POSITION_ERROR))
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
    """Return, by spot, whether another leg at its node continues its link in about the same line."""
    links = layout.links
    lines = Lines(layout.flat, layout.flat)
    ends = np.append(links.start, links.end)
    length = np.tile(shapely.length(layout.flat), 2)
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

"""Matches the valves of a GIS layer to the throttle control valves (TCV) that stand for them in a model."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.graph import label_components
from ...engine.network import LinkKind, Links, Status
from ...layers.layer import find_id_rows
from ..topology.spots import SAME_PLACE, find_pairs_within
from .layout import Layout

if TYPE_CHECKING:
    from .valves import PlacedValves

MATCH_DISTANCE = 2.0  # m; how far a valve may be from its link, since a model seldom draws it where it was surveyed
MATCH_DISTANCE_BY_ID = 10.0  # m; how far a valve may be from a link that has its id
CLOSE_CALL = 1.5  # a match is in doubt if another link is within this many times the distance to the matched one


def match_model_valves(layout: Layout, points: Texts, ids: Texts, free: Bools) -> tuple[Ints, Ints, Bools]:
    """Match valves one to one with the model's throttle valves, first by id and then by distance.

    `points` and `ids` are by valve, and `free` marks the links that may still be matched. Returns the rows of the
    matched valves, the link of each, and whether another link would fit about as well.
    """
    throttles = np.flatnonzero((layout.links.kind == LinkKind.TCV) & free)
    reach = layout.inputs.pipes.settings.valve_distance
    lines = layout.flat[throttles]
    if not (len(throttles) and len(points)):
        return throttles[:0], throttles[:0], free[:0]
    same_id = find_id_rows(layout.links.id[throttles], ids)
    named = np.flatnonzero(
        (same_id >= 0) & (shapely.distance(points, lines[same_id]) <= max(reach, MATCH_DISTANCE_BY_ID))
    )
    named = named[np.unique(same_id[named], return_index=True)[1]]

    point, line = find_pairs_within(points, lines, max(reach, MATCH_DISTANCE))
    distance = shapely.distance(points[point], lines[line])
    possible = ~np.isin(point, named) & ~np.isin(line, same_id[named])
    possible &= _is_not_on_another_pipe(layout, points[point], throttles[line], distance - reach)
    point = point[possible]
    line = line[possible]
    distance = distance[possible]
    gap = np.minimum(shapely.distance(points[point], shapely.centroid(lines[line])), distance + 1)
    kept = _match_one_to_one(point, line, gap**2)
    matched = np.full(len(points), -np.inf)
    matched[point[kept]] = gap[kept]
    rivals = np.bincount(point[gap <= CLOSE_CALL * matched[point] + SAME_PLACE], minlength=len(points))
    rows = np.append(named, point[kept])
    return rows, throttles[np.append(same_id[named], line[kept])], rivals[rows] > 1


def _is_not_on_another_pipe(layout: Layout, points: Texts, throttle: Ints, beyond: Floats) -> Bools:
    """Return, for each pair of a point and a throttle valve, whether no other link has a better claim to the point.

    A link has a better claim if it is nearer than `beyond` (m), unless it is in line with the throttle valve.
    """
    if not len(points):
        return np.zeros(0, bool)
    links = layout.links
    (_, nearest), distance = shapely.STRtree(layout.flat).query_nearest(points, return_distance=True, all_matches=False)
    in_line = np.zeros(len(points), bool)
    for node in (links.start[throttle], links.end[throttle]):
        in_line |= (layout.degree[node] == 2) & ((links.start[nearest] == node) | (links.end[nearest] == node))
    return np.asarray(in_line | (distance >= beyond))


def _match_one_to_one(point: Ints, line: Ints, cost: Floats) -> Ints:
    """Return the rows of as many pairs as can be kept with no point or line used twice, at the least total cost.

    With squared distances as the cost, shifting all the points alike does not change the matching.
    """
    count = int(point.max(initial=0)) + 1
    group = label_components(count + int(line.max(initial=0)) + 1, point, count + line)[point]
    order, kept = np.argsort(group, kind="stable"), []
    for own in np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(order) else ():
        row, column = (np.unique(each[own], return_inverse=True)[1] for each in (point, line))
        pair = np.full((row.max() + 1, column.max() + 1), -1)
        pair[row, column] = own
        best = pair[linear_sum_assignment(np.where(pair < 0, 1e9, cost[pair]))]
        kept += best[best >= 0].tolist()
    return np.array(kept, int)


def are_links(links: Links, valves: PlacedValves) -> Bools:
    """Return, by valve, whether it is the only valve on a throttle valve, and so is the same thing as that link."""
    placed = valves.link >= 0
    alone = np.bincount(valves.link[placed], minlength=len(links))[valves.link] == 1
    return np.asarray(placed & alone & (links.kind[valves.link] == LinkKind.TCV))


def reconcile_link_states(layout: Layout, valves: PlacedValves) -> None:
    """Reconcile the state of each valve that is a link with the state of that link, and report disagreements.

    The valve's own state wins. Only a valve that states no position takes the position of its link.
    """
    links = layout.links
    is_link = are_links(layout.links, valves)
    link_closed = is_link & (links.status[valves.link] == Status.CLOSED)
    valves.closed[link_closed & ~valves.has_position] = True
    opened = link_closed & ~valves.closed
    status = links.status.copy()
    status[valves.link[opened]] = np.where(np.isnan(links.setting[valves.link[opened]]), Status.FIXED_OPEN, Status.OPEN)
    layout.links = replace(links, status=status)
    is_raw = layout.inputs.valves is not None and not layout.inputs.valves.native
    for rows, cause in (
        (opened, Message("the state open, where the network's own link is closed, so taken as open")),
        (is_link & valves.closed & ~link_closed & is_raw, Message("the state closed, where the model has them open")),
    ):
        cure = Message("The valve's own state holds. Correct it if it is wrong.")
        layout.report(
            valves.layer[rows], valves.row[rows], "odd_value", cause, cure, details=links.id[valves.link[rows]]
        )

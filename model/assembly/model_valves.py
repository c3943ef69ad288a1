"""The valves of a GIS beside a model that has links of its own for them."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.graph import components
from ...engine.network import LinkKind, Links, Status
from ...layers.layer import rows_of
from ..topology.spots import SAME_PLACE, pairs_within
from .layout import Layout

if TYPE_CHECKING:
    from .valves import ValveSites

SAME_VALVE = 2.0  # m; a model seldom draws a valve just where it was surveyed
SAME_NAME = 10.0  # m, for one that has the id of the link
CLOSE_CALL = 1.5  # times as far as the link that a valve is matched to, within which another leaves a doubt


def match_model_valves(layout: Layout, points: Texts, ids: Texts, free: Bools) -> tuple[Ints, Ints, Bools]:
    """Valves, the `free` throttle valve that each of them is, and whether it could as well be another."""
    throttles = np.flatnonzero((layout.links.kind == LinkKind.TCV) & free)
    reach, lines = layout.inputs.pipes.settings.valve_distance, layout.flat[throttles]
    if not (len(throttles) and len(points)):
        return throttles[:0], throttles[:0], free[:0]
    same_id = rows_of(layout.links.id[throttles], ids)
    named = np.flatnonzero((same_id >= 0) & (shapely.distance(points, lines[same_id]) <= max(reach, SAME_NAME)))
    named = named[np.unique(same_id[named], return_index=True)[1]]

    point, line = pairs_within(points, lines, max(reach, SAME_VALVE))
    distance = shapely.distance(points[point], lines[line])
    able = ~np.isin(point, named) & ~np.isin(line, same_id[named])
    able &= _is_not_on_another_pipe(layout, points[point], throttles[line], distance - reach)
    point, line, distance = point[able], line[able], distance[able]
    gap = np.minimum(shapely.distance(points[point], shapely.centroid(lines[line])), distance + 1)
    kept = _one_to_one(point, line, gap**2)
    matched = np.full(len(points), -np.inf)
    matched[point[kept]] = gap[kept]
    rivals = np.bincount(point[gap <= CLOSE_CALL * matched[point] + SAME_PLACE], minlength=len(points))
    rows = np.append(named, point[kept])
    return rows, throttles[np.append(same_id[named], line[kept])], rivals[rows] > 1


def _is_not_on_another_pipe(layout: Layout, points: Texts, throttle: Ints, beyond: Floats) -> Bools:
    """No link is nearer than `beyond`, but for one that the throttle valve is in line with."""
    if not len(points):
        return np.zeros(0, bool)
    links = layout.links
    (_, nearest), distance = shapely.STRtree(layout.flat).query_nearest(points, return_distance=True, all_matches=False)
    in_line = np.zeros(len(points), bool)
    for node in (links.start[throttle], links.end[throttle]):
        in_line |= (layout.degree[node] == 2) & ((links.start[nearest] == node) | (links.end[nearest] == node))
    return np.asarray(in_line | (distance >= beyond))


def _one_to_one(point: Ints, line: Ints, cost: Floats) -> Ints:
    """As many of the pairs as can be kept, at the least cost. A shift of the whole survey does not change them."""
    count = int(point.max(initial=0)) + 1
    group = components(count + int(line.max(initial=0)) + 1, point, count + line)[point]
    order, kept = np.argsort(group, kind="stable"), []
    for own in np.split(order, np.flatnonzero(np.diff(group[order])) + 1) if len(order) else ():
        row, column = (np.unique(each[own], return_inverse=True)[1] for each in (point, line))
        pair = np.full((row.max() + 1, column.max() + 1), -1)
        pair[row, column] = own
        best = pair[linear_sum_assignment(np.where(pair < 0, 1e9, cost[pair]))]
        kept += best[best >= 0].tolist()
    return np.array(kept, int)


def are_links(links: Links, sites: ValveSites) -> Bools:
    """By valve: whether it is alone on a throttle valve, and so is that link."""
    placed = sites.link >= 0
    alone = np.bincount(sites.link[placed], minlength=len(links))[sites.link] == 1
    return np.asarray(placed & alone & (links.kind[sites.link] == LinkKind.TCV))


def settle_link_states(layout: Layout, sites: ValveSites) -> None:
    """A valve that is a link holds the state of both. Only one that states none takes that of the link."""
    links, is_link = layout.links, are_links(layout.links, sites)
    link_closed = is_link & (links.status[sites.link] == Status.CLOSED)
    sites.closed[link_closed & ~sites.has_position] = True
    opened, status = link_closed & ~sites.closed, links.status.copy()
    status[sites.link[opened]] = np.where(np.isnan(links.setting[sites.link[opened]]), Status.FIXED_OPEN, Status.OPEN)
    layout.links = replace(links, status=status)
    is_raw = layout.inputs.valves is not None and not layout.inputs.valves.native
    for rows, cause in (
        (opened, Message("the state open, where the network's own link is closed, so taken as open")),
        (is_link & sites.closed & ~link_closed & is_raw, Message("the state closed, where the model has them open")),
    ):
        cure = Message("The valve's own state holds. Correct it if it is wrong.")
        layout.report(sites.layer[rows], sites.row[rows], "odd_value", cause, cure, details=links.id[sites.link[rows]])

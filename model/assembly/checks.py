"""What looks wrong in a network that is joined: islands, near misses and odd steps in diameter."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.errors import counted
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Ints, mask_of, sum_by
from ...layers.lines import Lines
from ..topology.paths import DETOUR, Paths
from ..topology.spots import SAME_PLACE, pairs_within, spots_on
from .distances import propose, rounded_up
from .layout import Layout

NEAR_MISS = 5.0  # m, or twice the snap tolerance if that is more
LEAST_FED = 0.75  # of the length of the pipes; with less, the map is mostly of missing data
ODD_STEP = 2.9  # from one diameter to the next


def check(layout: Layout) -> None:
    part, fed = layout.parts()
    _most_unfed(layout, part, fed)
    _islands(layout, part, fed)
    if not layout.inputs.pipes.native:  # a model names its joints, and may be drawn as a diagram
        _near_misses(layout, part)
        _diameter_steps(layout)


def _most_unfed(layout: Layout, part: Ints, fed: Bools) -> None:
    """With the narrowest gap between the pipes that are fed and the largest part that is not."""
    links, of_link = layout.links, part[layout.links.start]
    wet, total = fed[links.start], layout.links.length.sum()
    if not wet.any() or (share := links.length[wet].sum() / max(total, 1e-9)) >= LEAST_FED or wet.all():
        return
    length = sum_by(of_link, links.length * ~wet, part.max() + 1)
    largest, near = np.flatnonzero(of_link == length.argmax()), np.flatnonzero(wet)
    pairs, gaps = shapely.STRtree(layout.flat[near]).query_nearest(layout.flat[largest], return_distance=True)
    dry, other, gap = largest[pairs[0, gaps.argmin()]], near[pairs[1, gaps.argmin()]], gaps.min()
    at = shapely.get_coordinates(shapely.shortest_line(layout.flat[dry], layout.flat[other])).mean(axis=0)[None]
    x, y = layout.plane.restore_points(at, layout.plane.crs)[0]
    cause = Message(
        "only {fed_share:.0%} of the pipes' length is joined to a source, so the rest is dry before any break. A gap "
        "of {gap:,.2f} between {fed_pipe} and {dry_pipe}, at {x:.8g}, {y:.8g}, would join {further_share:.0%} more",
        fed_share=share,
        gap=Amount(gap, Quantity.LENGTH),
        fed_pipe=links.id[other],
        dry_pipe=links.id[dry],
        x=x,
        y=y,
        further_share=length.max() / total,
    )
    if gap <= SAME_PLACE:
        cure = Message("Draw the missing pipe, or add the missing source, or set JOIN_CROSSINGS.")
    elif layout.inputs.pipes.settings.snap_tolerance < gap <= 4 * NEAR_MISS:
        cure = Message(
            "Draw the missing pipe, or add the missing source, or set SNAP_TOLERANCE to {tolerance}.",
            tolerance=Amount(rounded_up(gap), Quantity.LENGTH),
        )
    else:
        cure = Message("Draw the missing pipe, or add the missing source.")
    if (~layout.inputs.pipes.used).any():
        cure += " " + Message("Also check the pipes that are out of service.")
    layout.inputs.pipes.remark("unfed", cause, cure, leads=True, at=at)


def _islands(layout: Layout, part: Ints, fed: Bools) -> None:
    """With no source at all, everything but the largest part is an island."""
    links, degree = layout.links, layout.degree
    of_link = part[links.start]
    length, count = sum_by(of_link, links.length, part.max() + 1), np.bincount(of_link, minlength=part.max() + 1)
    has_source = fed[links.start].any()
    apart = np.flatnonzero(~fed[links.start] if has_source else of_link != length.argmax())
    longest = apart[np.argsort(-links.length[apart], kind="stable")]
    longest = np.sort(longest[np.unique(of_link[longest], return_index=True)[1]])
    layout.report_links(
        longest,
        "island",
        Message("no path to a source, each the longest pipe of an island")
        if has_source
        else Message("no path to the main network, each the longest pipe of an island"),
        Message("Draw the missing pipe, raise SNAP_TOLERANCE, or add the island's source."),
        details=[
            Message(
                "{pipes}, {length:,.0f}",
                pipes=counted(count[each], "pipe"),
                length=Amount(length[each], Quantity.LENGTH),
            )
            for each in of_link[longest]
        ],
        at=shapely.get_coordinates(shapely.line_interpolate_point(layout.flat[longest], 0.5, normalized=True)),
    )
    junction, given = layout.nodes.is_junction, mask_of(layout.node_lineage.part, len(degree))
    cure = Message("Move them onto their pipes, or raise SNAP_TOLERANCE.")
    layout.report_nodes(np.flatnonzero((degree == 0) & junction & given), "island", Message("no pipe"), cure)
    cure = Message("Move them onto their pipes, or raise SOURCE_DISTANCE.")
    cause = Message("no pipe, so they supply nothing")
    layout.report_nodes(np.flatnonzero((degree == 0) & ~junction), "unplaced", cause, cure)


def _near_misses(layout: Layout, part: Ints) -> None:
    """Dead ends near a pipe that they do not reach by a short way."""
    links, tolerance = layout.links, layout.inputs.pipes.settings.snap_tolerance
    ends = np.flatnonzero((layout.degree == 1) & layout.nodes.is_junction)
    points, reach = shapely.points(layout.xy[ends]), max(NEAR_MISS, 2 * tolerance)
    point, link = pairs_within(points, layout.flat, reach)
    length = shapely.length(layout.flat)
    others = (links.start[link] != ends[point]) & (links.end[link] != ends[point]) & (length[link] > 0)
    spots = spots_on(points, layout.flat, point[others], link[others])
    # In one network, only what lies ahead counts: service pipes end side by side all along a street.
    along, tip = Lines(layout.flat, layout.flat), np.zeros(len(layout.nodes), int)
    tip[np.append(links.start, links.end)] = np.arange(2 * len(links))
    node = ends[spots.point]
    at_end, line = np.divmod(tip[node], len(links))
    behind = np.minimum(2.0 / np.maximum(length[line], 1e-9), 1.0)
    heading = layout.xy[node] - along.coordinates(line, np.where(at_end, 1 - behind, behind))
    towards = along.coordinates(spots.link, spots.share) - layout.xy[node]
    ahead = (heading * towards).sum(axis=1) >= 0.5 * np.hypot(*heading.T) * spots.distance
    spots = spots.take(ahead | (part[node] != part[links.start[spots.link]])).nearest_of_each()
    node, missed = ends[spots.point], part[ends[spots.point]] != part[links.start[spots.link]]
    paths = Paths(len(layout.nodes), links.start, links.end, length)
    for row in np.flatnonzero(~missed).tolist():
        link, limit = spots.link[row], DETOUR * max(spots.distance[row], tolerance)
        found = paths.distances(int(node[row]), limit)
        before, after = length[link] * spots.share[row], length[link] * (1 - spots.share[row])
        ways = found.get(links.start[link], np.inf) + before, found.get(links.end[link], np.inf) + after
        missed[row] = min(ways) > limit
    details = [
        Message("{gap:.2f} from {pipe}", gap=Amount(gap, Quantity.LENGTH), pipe=name)
        for gap, name in zip(spots.distance[missed], links.id[spots.link[missed]])
    ]
    cure = Message("If they join, draw them so, or raise SNAP_TOLERANCE.")
    cure += propose(layout.inputs.pipes, "snap_tolerance", spots.distance[missed])
    layout.report_nodes(
        node[missed], "near_miss", Message("a dead end near a pipe that it does not join"), cure, details=details
    )


def _diameter_steps(layout: Layout) -> None:
    """A pipe far narrower, or far wider, than what it joins at both ends, as a slip of a digit makes."""
    links, count = layout.links, len(layout.links)
    node, size = np.concatenate([links.start, links.end]), np.tile(np.nan_to_num(links.diameter) * links.is_pipe, 2)
    order = np.lexsort((-size, node))
    rank = np.arange(2 * count) - np.searchsorted(node[order], node[order])
    widest, second = np.zeros((2, len(layout.nodes)))
    widest[node[order][rank == 0]], second[node[order][rank == 1]] = size[order][rank == 0], size[order][rank == 1]
    beside = np.where(size == widest[node], second[node], widest[node]).reshape(2, -1)
    own, least, most = size[:count], beside.min(axis=0), beside.max(axis=0)
    odd = np.flatnonzero((own > 0) & (least > 0) & ((own * ODD_STEP < least) | (own > most * ODD_STEP)))
    # A narrow pipe between two mains is a cross connection, unless they end at it.
    odd = odd[(own[odd] > most[odd]) | (np.minimum(layout.degree[links.start], layout.degree[links.end])[odd] == 2)]
    details = [
        Message(
            "{own} between {narrower} and {wider}",
            own=Amount(own[row], Quantity.DIAMETER),
            narrower=Amount(least[row], Quantity.DIAMETER),
            wider=Amount(most[row], Quantity.DIAMETER),
        )
        for row in odd
    ]
    cause = Message("a diameter far from those at both their ends")
    layout.report_links(odd, "diameter_step", cause, Message("Check the field for a slip."), details=details)

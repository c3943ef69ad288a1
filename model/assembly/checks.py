"""Checks on the joined network: parts with no source, dead ends that just miss a pipe, and odd steps in diameter."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.errors import counted
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, make_mask, sum_by
from ...layers.lines import Lines
from ..topology.paths import DETOUR, Paths
from ..topology.spots import SAME_PLACE, find_pairs_within, project_onto_lines
from .distances import propose_distance, round_up_distance
from .fix_proposals import propose_island_joins, propose_joins
from .layout import Layout

NEAR_MISS = 5.0  # m; how near a dead end must be to a pipe to be reported, or twice the snap tolerance if that is more
MIN_FED_SHARE = 0.75  # share of the pipes' length; if less is joined to a source, the results mostly show missing data
MAX_DIAMETER_RATIO = 2.9  # ratio of neighbouring diameters above which a typing error is suspected


def check_layout(layout: Layout) -> None:
    """Report whatever looks wrong in a joined network. The layout is not changed."""
    component, fed = layout.parts()
    _report_mostly_unfed(layout, component, fed)
    stranded = _measure_stranded(layout, component, fed)
    _report_islands(layout, component, fed, stranded)
    if not layout.inputs.pipes.native:  # a model names its joints, and may be drawn as a diagram
        _report_near_misses(layout, component, stranded)
        _report_diameter_steps(layout)


def _measure_stranded(layout: Layout, component: Ints, fed: Bools) -> Floats:
    """Return, by node, the length of pipe (m) of the island that it is on, or NaN if it is on none.

    An island is a component with no source. If the network has no source at all, it is any component but the longest.
    """
    links = layout.links
    length = sum_by(component[links.start], links.length, component.max() + 1)
    on_island = ~fed if fed[links.start].any() else component != length.argmax()
    return np.where(on_island, length[component], np.nan)


def _report_mostly_unfed(layout: Layout, component: Ints, fed: Bools) -> None:
    """Warn if much of the network is joined to no source.

    The warning names the narrowest gap between the pipes that are fed and the largest component that is not.
    `component` and `fed` are by node, as `Layout.parts` returns them.
    """
    links = layout.links
    link_component = component[layout.links.start]
    wet, total = fed[links.start], layout.links.length.sum()
    if not wet.any() or (share := links.length[wet].sum() / max(total, 1e-9)) >= MIN_FED_SHARE or wet.all():
        return
    length = sum_by(link_component, links.length * ~wet, component.max() + 1)
    largest = np.flatnonzero(link_component == length.argmax())
    near = np.flatnonzero(wet)
    pairs, gaps = shapely.STRtree(layout.flat[near]).query_nearest(layout.flat[largest], return_distance=True)
    dry = largest[pairs[0, gaps.argmin()]]
    other = near[pairs[1, gaps.argmin()]]
    gap = gaps.min()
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
            tolerance=Amount(round_up_distance(gap), Quantity.LENGTH),
        )
    else:
        cure = Message("Draw the missing pipe, or add the missing source.")
    if (~layout.inputs.pipes.used).any():
        cure += " " + Message("Also check the pipes that are out of service.")
    fixes = propose_island_joins(layout, link_component, near, link_component[[dry]])
    layout.inputs.pipes.remark("unfed", cause, cure, leads=True, at=at, fixes=fixes, cut_off=length.max()[None])


def _report_islands(layout: Layout, component: Ints, fed: Bools, stranded: Floats) -> None:
    """Report the islands, and the nodes that have no pipe. `stranded` is as `_measure_stranded` returns it."""
    links, degree = layout.links, layout.degree
    link_component = component[links.start]
    length = stranded[links.start]
    count = np.bincount(link_component, minlength=component.max() + 1)
    has_source = fed[links.start].any()
    on_island = np.flatnonzero(~np.isnan(length))
    longest = on_island[np.argsort(-links.length[on_island], kind="stable")]
    longest = np.sort(longest[np.unique(link_component[longest], return_index=True)[1]])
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
                pipes=counted(count[link_component[link]], "pipe"),
                length=Amount(length[link], Quantity.LENGTH),
            )
            for link in longest
        ],
        at=shapely.get_coordinates(shapely.line_interpolate_point(layout.flat[longest], 0.5, normalized=True)),
        fixes=propose_island_joins(layout, link_component, np.flatnonzero(np.isnan(length)), link_component[longest]),
        cut_off=length[longest],
    )
    junction = layout.nodes.is_junction
    given = make_mask(layout.node_lineage.part, len(degree))
    cure = Message("Move them onto their pipes, or raise SNAP_TOLERANCE.")
    layout.report_nodes(np.flatnonzero((degree == 0) & junction & given), "island", Message("no pipe"), cure)
    cure = Message("Move them onto their pipes, or raise SOURCE_DISTANCE.")
    cause = Message("no pipe, so they supply nothing")
    layout.report_nodes(np.flatnonzero((degree == 0) & ~junction), "unplaced", cause, cure)


def _report_near_misses(layout: Layout, component: Ints, stranded: Floats) -> None:
    """Report dead ends that lie near a pipe, but have no short route to that pipe through the network."""
    links = layout.links
    tolerance = layout.inputs.pipes.settings.snap_tolerance
    ends = np.flatnonzero((layout.degree == 1) & layout.nodes.is_junction)
    points = shapely.points(layout.xy[ends])
    reach = max(NEAR_MISS, 2 * tolerance)
    point, link = find_pairs_within(points, layout.flat, reach)
    length = shapely.length(layout.flat)
    others = (links.start[link] != ends[point]) & (links.end[link] != ends[point]) & (length[link] > 0)
    spots = project_onto_lines(points, layout.flat, point[others], link[others])
    # Within one component, only a pipe that lies ahead of the dead end counts, because service pipes end side by side
    # all along a street.
    along = Lines(layout.flat, layout.flat)
    tip = np.zeros(len(layout.nodes), int)
    tip[np.append(links.start, links.end)] = np.arange(2 * len(links))
    node = ends[spots.point]
    at_end, line = np.divmod(tip[node], len(links))
    behind = np.minimum(2.0 / np.maximum(length[line], 1e-9), 1.0)
    heading = layout.xy[node] - along.coordinates(line, np.where(at_end, 1 - behind, behind))
    towards = along.coordinates(spots.link, spots.share) - layout.xy[node]
    ahead = (heading * towards).sum(axis=1) >= 0.5 * np.hypot(*heading.T) * spots.distance
    spots = spots.take(ahead | (component[node] != component[links.start[spots.link]])).nearest_of_each()
    node = ends[spots.point]
    missed = component[ends[spots.point]] != component[links.start[spots.link]]
    paths = Paths(len(layout.nodes), links.start, links.end, length)
    for row in np.flatnonzero(~missed).tolist():
        link = spots.link[row]
        limit = DETOUR * max(spots.distance[row], tolerance)
        found = paths.distances(int(node[row]), limit)
        before = length[link] * spots.share[row]
        after = length[link] * (1 - spots.share[row])
        ways = found.get(links.start[link], np.inf) + before, found.get(links.end[link], np.inf) + after
        missed[row] = min(ways) > limit
    details = [
        Message("{gap:.2f} from {pipe}", gap=Amount(gap, Quantity.LENGTH), pipe=name)
        for gap, name in zip(spots.distance[missed], links.id[spots.link[missed]])
    ]
    cure = Message("If they join, draw them so, or raise SNAP_TOLERANCE.")
    cure += propose_distance(layout.inputs.pipes, "snap_tolerance", spots.distance[missed])
    node, link = node[missed], spots.link[missed]
    sides = stranded[[node, links.start[link]]]
    layout.report_nodes(
        node,
        "near_miss",
        Message("a dead end near a pipe that it does not join"),
        cure,
        details=details,
        fixes=propose_joins(layout, tip[node] % len(links), layout.xy[node], link),
        cut_off=np.where(np.isnan(sides).any(axis=0), np.fmax(*sides), np.nan),
    )


def _report_diameter_steps(layout: Layout) -> None:
    """Report pipes far narrower or far wider than their neighbours at both ends, as a mistyped digit makes them."""
    links, count = layout.links, len(layout.links)
    node = np.concatenate([links.start, links.end])
    size = np.tile(np.nan_to_num(links.diameter) * links.is_pipe, 2)
    order = np.lexsort((-size, node))
    rank = np.arange(2 * count) - np.searchsorted(node[order], node[order])
    widest, second = np.zeros((2, len(layout.nodes)))
    widest[node[order][rank == 0]] = size[order][rank == 0]
    second[node[order][rank == 1]] = size[order][rank == 1]
    beside = np.where(size == widest[node], second[node], widest[node]).reshape(2, -1)
    own = size[:count]
    narrower = beside.min(axis=0)
    wider = beside.max(axis=0)
    odd = np.flatnonzero(
        (own > 0) & (narrower > 0) & ((own * MAX_DIAMETER_RATIO < narrower) | (own > wider * MAX_DIAMETER_RATIO))
    )
    # A narrow pipe between two mains is a normal cross connection, unless both mains end at the narrow pipe.
    odd = odd[(own[odd] > wider[odd]) | (np.minimum(layout.degree[links.start], layout.degree[links.end])[odd] == 2)]
    details = [
        Message(
            "{own} between {narrower} and {wider}",
            own=Amount(own[row], Quantity.DIAMETER),
            narrower=Amount(narrower[row], Quantity.DIAMETER),
            wider=Amount(wider[row], Quantity.DIAMETER),
        )
        for row in odd
    ]
    cause = Message("a diameter far from those at both their ends")
    layout.report_links(odd, "diameter_step", cause, Message("Check the field for a slip."), details=details)

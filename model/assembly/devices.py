"""Turns the pumps and control valves that are drawn as points into links, by splitting their node in two."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...base.messages import Message
from ...engine.arrays import Ints, make_mask, sum_by
from ...engine.graph import label_components
from ...engine.network import LinkKind, NodeKind, Status
from ...layers.lineage import Lineage
from ..topology.direction import BY_HEADS, OWN_SOURCE, PressureZones, infer_directions
from .features import Features
from .layout import CONNECTOR_LENGTH, Layout

DEFAULT_DIAMETER = 0.3  # m, for a valve that has no pipe to take one from
_DIRECTION_CURE = Message(
    "Put each between two pipes that are drawn in the direction of flow, or give it a from_node and a to_node."
)


@dataclass(frozen=True, eq=False)
class _Sides:
    """How the pipes at a node divide into two sides."""

    node: int
    kept: Ints  # the link ends that stay at the node; the starts of all links are numbered first, then their ends
    moved: Ints  # the link ends that go to the other side of the device
    as_drawn: bool  # whether the kept pipes are drawn towards the node, and the moved ones away from it


def _divide_pipes(layout: Layout, node: int, tips: Ints) -> _Sides | None:
    """Divide the link ends (`tips`) at a node into two sides, or return None if there is no clear way to."""
    leaving, arriving = tips[tips < len(layout.links)], tips[tips >= len(layout.links)]
    ids = layout.links.id[tips % len(layout.links)].tolist()
    branch = np.array([ids.count(name) == 1 for name in ids], bool)
    if len(tips) > 2 and branch.sum() == 1:  # at a tee on a main that runs on
        return _Sides(node, tips[~branch], tips[branch], tips[branch][0] in leaving)
    if len(leaving) and len(arriving):
        return _Sides(node, arriving, leaving, True)
    if len(tips) and not layout.nodes.is_junction[node]:
        return _Sides(node, tips[:0], tips, True)
    return _Sides(node, tips[:1], tips[1:], False) if len(tips) == 2 else None


def add_devices(all_features: Features, layout: Layout, site_node: Ints) -> None:
    """Add a link for each pump and control valve that is a point, and report every direction that is guessed.

    Devices on one spot work in parallel. The old node is on their inlet side.
    """
    sites = np.flatnonzero(all_features.sites.device >= 0)
    if not len(sites):
        return
    device, node = all_features.sites.device[sites], site_node[sites]
    links, features = all_features.links.take(device), all_features.link_features.take(device)
    ends, junction = np.concatenate([layout.links.start, layout.links.end]), layout.nodes.is_junction
    divisions = [_divide_pipes(layout, each, np.flatnonzero(ends == each)) for each in np.unique(node).tolist()]
    found = [sides for sides in divisions if sides]
    old = np.array([sides.node for sides in found], int)
    first = np.array([np.argmax(node == each) for each in old], int)

    way, why = _find_directions(all_features, layout, found, links.kind[first])
    either_way = np.isin(links.kind[first], (LinkKind.TCV, LinkKind.GPV, LinkKind.PCV))
    guessed = (way == 0) & ~either_way
    as_drawn = np.array([sides.as_drawn for sides in found], bool)
    placed = ~guessed | as_drawn
    new = np.full(len(found), -1)
    new[placed] = layout.add_nodes_at(old[placed], "_out")
    for sides, to, backwards in zip(found, new, way < 0):
        if to >= 0:
            ends[sides.kept if backwards else sides.moved] = to
    layout.links = replace(layout.links, start=ends[: len(layout.links)], end=ends[len(layout.links) :])

    spot = np.minimum(np.searchsorted(old, node), len(old) - 1) if len(old) else np.zeros(len(node), int)
    rows = np.flatnonzero(np.isin(node, old[placed]))
    spot = spot[rows]
    length = np.where(links.is_pipe[rows], CONNECTOR_LENGTH, 0.0)
    added = layout.add_straight(replace(links.take(rows), start=node[rows], end=new[spot], length=length))
    layout.link_lineage = layout.link_lineage.followed_by(
        Lineage.of(len(rows), layer=features.layer[rows], row=features.row[rows], part=added)
    )

    crowded = np.array([len(each.kept) + len(each.moved) > 1 + junction[each.node] for each in found], bool)
    reasons = np.array(why, object)[spot]
    against = (reasons == BY_HEADS) & ((way < 0) & as_drawn)[spot]
    sure = ~guessed[spot] & ~either_way[spot] & ~against
    layout.report_links(
        added[sure], "direction", Message("a direction that the sources show"), _DIRECTION_CURE, details=reasons[sure]
    )
    for rows_told, cause in (
        (guessed[spot], Message("a direction that is guessed from the way that their pipes are drawn")),
        (
            against,
            Message(
                "a direction that is guessed from the heads on their two sides, against the way that they are drawn"
            ),
        ),
    ):
        layout.report_links(added[rows_told], "direction", cause, _DIRECTION_CURE, severity="warning")
    cause = Message(
        "several pipes on one side, so put on the branch, or between those drawn towards and away from them"
    )
    layout.report_links(added[crowded[spot]], "doubtful_join", cause, _DIRECTION_CURE)

    has_twins = np.bincount(layout.node_lineage.part[layout.node_lineage.layer == "nodes"], minlength=len(junction)) > 1
    for sides in (each for each in found if has_twins[each.node]):
        tips = np.append(sides.kept, sides.moved)
        cause = Message("an end at a pump or valve where several nodes coincide")
        cure = Message("The nodes are taken as one, on its inlet side. To tell them apart, fill from_node and to_node.")
        layout.report_links(
            tips % (len(ends) // 2), "doubtful_join", cause, cure, at=layout.xy[[sides.node] * len(tips)]
        )

    lost = ~make_mask(rows, len(node))
    harmless = (links.is_pipe | (links.kind == LinkKind.TCV)) & (links.status != Status.CLOSED)
    cause = Message("no clear inlet and outlet, so left out")
    layout.report(features.layer[lost & harmless], features.row[lost & harmless], "unplaced", cause, _DIRECTION_CURE)
    layout.unplaced = links.id[lost & ~harmless].tolist()
    for name in set(features.layer[lost & ~harmless].tolist()):
        layer, here = all_features.inputs.layers[name], features.row[lost & ~harmless & (features.layer == name)]
        layer.hinder(here, Message("no clear inlet and outlet"), _DIRECTION_CURE, "unplaced", tell=True)


def _find_directions(
    all_features: Features, layout: Layout, divisions: list[_Sides], kind: Ints
) -> tuple[Ints, list[str]]:
    """Return the direction of each device, and the reason for it.

    The direction is 1 if water goes from the kept side to the moved one, -1 for the reverse, and 0 if the sources do
    not show it.
    """
    links, nodes, count = layout.links, layout.nodes, len(layout.nodes)
    ends = np.concatenate([links.start, links.end])
    for number, sides in enumerate(divisions):
        ends[sides.moved] = count + number
    valves = all_features.valves.point[all_features.valves.closed & ~shapely.is_missing(all_features.valves.point)]
    reach = all_features.settings.valve_distance + 1e-3
    shut = shapely.STRtree(layout.drawn).query_nearest(valves, max_distance=reach, all_matches=False)[1]
    is_open = (links.status != Status.CLOSED) & ~make_mask(shut, len(links))
    zone = label_components(count + len(divisions), ends[: len(links)][is_open], ends[len(links) :][is_open])

    sources = np.flatnonzero(~nodes.is_junction)
    level = np.fmax(nodes.head, nodes.elevation + np.nan_to_num(nodes.level))[sources]
    head = np.full(zone.max() + 1, np.nan)
    np.fmax.at(head, zone[sources], level)
    old = np.array([sides.node for sides in divisions], int)
    zones = PressureZones(
        fed=make_mask(zone[sources], len(head)),
        has_reservoir=make_mask(zone[np.flatnonzero(nodes.kind == NodeKind.RESERVOIR)], len(head)),
        head=head,
        length=sum_by(zone[ends[: len(links)]], links.length, len(head)),
    )
    zones_beside = zone[old], zone[count + np.arange(len(old))]
    way, why = infer_directions(*zones_beside, kind == LinkKind.PUMP, kind > LinkKind.PUMP, zones)
    for number in np.flatnonzero(~nodes.is_junction[old]).tolist():
        way[number], why[number] = 1, OWN_SOURCE
    return way, why


def size_devices(layout: Layout) -> None:
    """Give each valve or connecting pipe that lacks a diameter or a roughness that of the widest pipe beside it."""
    links, lineage = layout.links, layout.link_lineage
    is_main = make_mask(lineage.part[lineage.layer == "pipes"], len(links)) & links.is_pipe
    bare = np.flatnonzero(~is_main & (links.kind != LinkKind.PUMP))
    widest = layout.widest_at(links.start[bare], links.end[bare])
    for values, default in (
        (links.diameter, DEFAULT_DIAMETER),
        (links.roughness, np.nanmedian(np.append(links.roughness[is_main], 1))),
    ):
        gaps = np.isnan(values[bare]) & (links.is_pipe[bare] | (values is links.diameter))
        values[bare[gaps]] = np.where(widest >= 0, values[widest], default)[gaps]


def separate_demands_from_sources(layout: Layout) -> None:
    """Give each demand that stands on a source a junction of its own, since a source node serves no demand."""
    demands, lineage = layout.demands, layout.node_lineage
    old = np.unique(demands.node[~layout.nodes.is_junction[demands.node]])
    if len(old):
        number = np.arange(len(layout.nodes))
        number[old] = layout.add_nodes_at(old, "_tap")
        layout.add_connectors(old, number[old])
        layout.demands = replace(demands, node=number[demands.node])
        drawing = np.isin(lineage.part, old) & ~lineage.own & (lineage.weight != 0)
        layout.node_lineage = replace(lineage, part=np.where(drawing, number[lineage.part], lineage.part))

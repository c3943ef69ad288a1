"""Pumps and control valves that are points become links, by parting their node in two."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...engine.arrays import Ints, mask_of, sum_by
from ...engine.graph import components
from ...engine.network import LinkKind, NodeKind, Status
from ...layers.lineage import Lineage
from ..topology.direction import BY_HEADS, OWN_SOURCE, PressureZones, directions
from .features import Features
from .layout import CONNECTOR_LENGTH, Layout

_DRAW = "Put each between two pipes that are drawn in the direction of flow, or give it a from_node and a to_node."


@dataclass(frozen=True, eq=False)
class _Parting:
    """How the pipes at a node divide into two sides."""

    node: int
    kept: Ints  # tips of links: their starts, and then their ends
    moved: Ints
    as_drawn: bool  # the kept ones are drawn towards the node, and the moved ones away


def _parting(layout: Layout, node: int, tips: Ints) -> _Parting | None:
    leaving, arriving = tips[tips < len(layout.links)], tips[tips >= len(layout.links)]
    ids = layout.links.id[tips % len(layout.links)].tolist()
    branch = np.array([ids.count(name) == 1 for name in ids], bool)
    if len(tips) > 2 and branch.sum() == 1:  # at a tee on a main that runs on
        return _Parting(node, tips[~branch], tips[branch], tips[branch][0] in leaving)
    if len(leaving) and len(arriving):
        return _Parting(node, arriving, leaving, True)
    if len(tips) and not layout.nodes.is_junction[node]:
        return _Parting(node, tips[:0], tips, True)
    return _Parting(node, tips[:1], tips[1:], False) if len(tips) == 2 else None


def add_devices(survey: Features, layout: Layout, site_node: Ints) -> None:
    """Devices on one spot work in parallel. The old node is on their inlet side."""
    sites = np.flatnonzero(survey.sites.device >= 0)
    if not len(sites):
        return
    device, node = survey.sites.device[sites], site_node[sites]
    links, features = survey.links.take(device), survey.link_features.take(device)
    ends, junction = np.concatenate([layout.links.start, layout.links.end]), layout.nodes.is_junction
    partings = [_parting(layout, each, np.flatnonzero(ends == each)) for each in np.unique(node).tolist()]
    found = [parting for parting in partings if parting]
    old = np.array([parting.node for parting in found], int)
    first = np.array([np.argmax(node == each) for each in old], int)

    way, why = _ways(survey, layout, found, links.kind[first])
    either_way = np.isin(links.kind[first], (LinkKind.TCV, LinkKind.GPV, LinkKind.PCV))
    guessed = (way == 0) & ~either_way
    as_drawn = np.array([parting.as_drawn for parting in found], bool)
    placed = ~guessed | as_drawn
    new = np.full(len(found), -1)
    new[placed] = layout.add_nodes_at(old[placed], "_out")
    for parting, to, backwards in zip(found, new, way < 0):
        if to >= 0:
            ends[parting.kept if backwards else parting.moved] = to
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
    layout.report_links(added[sure], "direction", "a direction that the sources show", _DRAW, details=reasons[sure])
    for rows_told, cause in (
        (guessed[spot], "a direction that is guessed from the way that their pipes are drawn"),
        (against, "a direction that is guessed from the heads on their two sides, against the way that they are drawn"),
    ):
        layout.report_links(added[rows_told], "direction", cause, _DRAW, severity="warning")
    cause = "several pipes on one side, so put on the branch, or between those drawn towards and away from them"
    layout.report_links(added[crowded[spot]], "doubtful_join", cause, _DRAW)

    twins = np.bincount(layout.node_lineage.part[layout.node_lineage.layer == "nodes"], minlength=len(junction)) > 1
    for parting in (each for each in found if twins[each.node]):
        tips, cause = np.append(parting.kept, parting.moved), "an end at a pump or valve where several nodes coincide"
        cure = "The nodes are taken as one, on its inlet side. To tell them apart, fill from_node and to_node."
        layout.report_links(
            tips % (len(ends) // 2), "doubtful_join", cause, cure, at=layout.xy[[parting.node] * len(tips)]
        )

    lost = ~mask_of(rows, len(node))
    harmless = (links.is_pipe | (links.kind == LinkKind.TCV)) & (links.status != Status.CLOSED)
    cause = "no clear inlet and outlet, so left out"
    layout.report(features.layer[lost & harmless], features.row[lost & harmless], "unplaced", cause, _DRAW)
    layout.unplaced = links.id[lost & ~harmless].tolist()
    for name in set(features.layer[lost & ~harmless].tolist()):
        layer, here = survey.inputs.layers[name], features.row[lost & ~harmless & (features.layer == name)]
        layer.hinder(here, "no clear inlet and outlet", _DRAW, "unplaced", tell=True)


def _ways(survey: Features, layout: Layout, partings: list[_Parting], kind: Ints) -> tuple[Ints, list[str]]:
    """1 where water goes from the kept side to the moved one, -1 for the reverse, and 0 if the sources do not tell."""
    links, nodes, count = layout.links, layout.nodes, len(layout.nodes)
    ends = np.concatenate([links.start, links.end])
    for number, parting in enumerate(partings):
        ends[parting.moved] = count + number
    valves = survey.valves.point[survey.valves.closed & ~shapely.is_missing(survey.valves.point)]
    reach = survey.settings.valve_distance + 1e-3
    shut = shapely.STRtree(layout.drawn).query_nearest(valves, max_distance=reach, all_matches=False)[1]
    is_open = (links.status != Status.CLOSED) & ~mask_of(shut, len(links))
    district = components(count + len(partings), ends[: len(links)][is_open], ends[len(links) :][is_open])

    sources = np.flatnonzero(~nodes.is_junction)
    level = np.fmax(nodes.head, nodes.elevation + np.nan_to_num(nodes.level))[sources]
    head = np.full(district.max() + 1, np.nan)
    np.fmax.at(head, district[sources], level)
    old = np.array([parting.node for parting in partings], int)
    districts = PressureZones(
        fed=mask_of(district[sources], len(head)),
        has_reservoir=mask_of(district[np.flatnonzero(nodes.kind == NodeKind.RESERVOIR)], len(head)),
        head=head,
        length=sum_by(district[ends[: len(links)]], links.length, len(head)),
    )
    sides = district[old], district[count + np.arange(len(old))]
    way, why = directions(*sides, kind == LinkKind.PUMP, kind > LinkKind.PUMP, districts)
    for number in np.flatnonzero(~nodes.is_junction[old]).tolist():
        way[number], why[number] = 1, OWN_SOURCE
    return way, why


def size_devices(layout: Layout) -> None:
    """A valve with no diameter of its own is as wide as its pipes."""
    links, lineage = layout.links, layout.link_lineage
    is_main = mask_of(lineage.part[lineage.layer == "pipes"], len(links)) & links.is_pipe
    bare = np.flatnonzero(~is_main & (links.kind != LinkKind.PUMP))
    widest = layout.widest_at(links.start[bare], links.end[bare])
    for values, usual in (
        (links.diameter, 0.3),
        (links.roughness, np.nanmedian(np.append(links.roughness[is_main], 1))),
    ):
        gaps = np.isnan(values[bare]) & (links.is_pipe[bare] | (values is links.diameter))
        values[bare[gaps]] = np.where(widest >= 0, values[widest], usual)[gaps]


def part_demands_from_sources(layout: Layout) -> None:
    """A junction with a demand that stands on a source keeps a node of its own, since a source serves nobody."""
    demands, lineage = layout.demands, layout.node_lineage
    old = np.unique(demands.node[~layout.nodes.is_junction[demands.node]])
    if len(old):
        number = np.arange(len(layout.nodes))
        number[old] = layout.add_nodes_at(old, "_tap")
        layout.add_connectors(old, number[old])
        layout.demands = replace(demands, node=number[demands.node])
        drawing = np.isin(lineage.part, old) & ~lineage.own & (lineage.weight != 0)
        layout.node_lineage = replace(lineage, part=np.where(drawing, number[lineage.part], lineage.part))

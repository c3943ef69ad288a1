"""The surveyed features joined into a layout: pipes split at their tees, and ends brought to their nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...base.errors import InputError
from ...base.messages import Message
from ...base.names import Namer
from ...engine.arrays import Bools, Floats, Ints, Texts, mask_of, sum_by
from ...engine.network import Links, Nodes, Status
from ...layers.lineage import Lineage
from ...layers.lines import Lines, with_ends
from ...layers.shapes import has_heights, is_ground
from ...schema.fields import LIMIT_FIELDS
from ..topology.contacts import Drawing
from ..topology.duplicates import originals
from ..topology.joints import Joints, join
from ..topology.spots import SAME_PLACE, gaps, tips_of
from .features import Features, LineParts
from .joint_findings import tell_of_joints
from .layout import Layout

SHORTEST = 0.01  # m
_COPY_CURE = Message("Delete them, or set KEEP_DUPLICATES if they are parallel pipes.")


def laid_out(survey: Features) -> tuple[Layout, Ints]:
    """The layout, without its point pumps and valves, and the node at each site."""
    if not len(survey.strands):
        raise InputError("Pipes: no pipe is in service and has a line. Check the layer's status field and geometry.")
    strands, named = _oriented(survey)
    original = _originals(survey, strands, named)
    copies = strands.take(original != np.arange(len(strands)))
    kept = original == np.arange(len(strands))
    copied = (np.cumsum(kept) - 1)[original[~kept]]
    strands, named = strands.take(kept), named[np.tile(kept, 2)]

    drawing, settings = _drawing(survey, strands, named), survey.settings
    joints = join(drawing, settings.snap_tolerance, settings.join_crossings)
    survey.inputs.pipes.findings.feedback.check_cancelled()
    layout = _layout(survey, strands, drawing, joints)
    _add_copies(survey, layout, joints.pieces.line, copies, copied)
    tell_of_joints(survey, layout, strands, drawing, joints)
    if len(joints.pieces) > len(strands) and not settings.keep_duplicates:
        _drop_overlaps(layout, survey.valve_points, (named.reshape(2, -1) < 0).any(axis=0)[joints.pieces.line])
    layout.add_connectors(joints.bridges.start, joints.bridges.end)
    return layout, joints.site_node


def _oriented(survey: Features) -> tuple[LineParts, Ints]:
    """The strands, running from their from_node to their to_node, and the site that each tip names."""
    strands, sites = survey.strands, np.append(shapely.get_coordinates(survey.sites.point), [[0.0, 0.0]], axis=0)
    start, end = survey.site_named(strands.from_name), survey.site_named(strands.to_name)
    first, last = np.split(tips_of(strands.flat), 2)

    def gap(tip: Floats, site: Ints) -> Floats:
        return gaps(tip, sites[site]) * (site >= 0)

    backwards = gap(last, start) + gap(first, end) < gap(first, start) + gap(last, end) - SAME_PLACE
    for lines in (strands.line, strands.flat):
        lines[backwards] = shapely.reverse(lines[backwards])
    return replace(strands, line=_with_sound_heights(survey, strands.line)), np.concatenate([start, end])


def _with_sound_heights(survey: Features, lines: Texts) -> Texts:
    """Lines with Z in metres. One with a height missing, as 0 often says, gets none but 0."""
    pipes = survey.inputs.pipes
    if not shapely.has_z(lines).any():
        return lines
    vertices, owner = shapely.get_coordinates(lines, include_z=True, return_index=True)
    heights = vertices[:, 2]
    missing = np.isnan(heights) | ((heights == 0) | ~is_ground(heights) | (not has_heights(heights))) & (
        not pipes.native
    )
    vertices[:, 2] = np.where(sum_by(owner, missing, len(lines))[owner] > 0, 0.0, pipes.in_si("z", heights))
    return np.asarray(shapely.linestrings(vertices, indices=owner), object)


def _traits(links: Links) -> Floats:
    return np.column_stack([links.diameter, links.roughness, links.status, links.demand, links.length])


def _originals(survey: Features, strands: LineParts, named: Ints) -> Ints:
    """Pipes that name both their nodes are parallel ones, however they are drawn."""
    links = survey.links.take(strands.link)
    eligible = links.is_pipe & (named.reshape(2, -1) < 0).any(axis=0) & (not survey.settings.keep_duplicates)
    original, stacked = originals(
        strands.flat, eligible, _traits(links), survey.valve_points, survey.settings.snap_tolerance
    )
    survey.inputs.pipes.report(
        survey.link_features.row[strands.link[stacked[original[stacked] == stacked]]],
        "duplicate",
        Message("the line of another pipe but other attributes, so kept as a parallel pipe"),
        Message("If it is the same pipe, delete one."),
    )
    return original


def _drawing(survey: Features, strands: LineParts, named: Ints) -> Drawing:
    sites, valves = survey.sites, survey.valves.take(~shapely.is_missing(survey.valves.point))
    devices = sites.point[sites.device >= 0]
    return Drawing(
        lines=strands.flat,
        named=named,
        labels=np.where(named < 0, np.concatenate([strands.from_name, strands.to_name]), ""),
        sites=shapely.get_coordinates(sites.point),
        standing=sites.standing,
        areas=sites.outline,
        reach=sites.reach,
        valves=shapely.get_coordinates(np.append(valves.point, devices)),
        closed=np.append(valves.closed, np.zeros(len(devices), bool)),
        is_model=survey.inputs.pipes.native,
    )


def _layout(survey: Features, strands: LineParts, drawing: Drawing, joints: Joints) -> Layout:
    pieces, plane, tolerance = joints.pieces, survey.plane, survey.settings.snap_tolerance
    lines, flat = strands.line[pieces.line], strands.flat[pieces.line]
    part = np.flatnonzero(pieces.finish - pieces.begin < 1)
    for whole, cut in ((strands.line, lines), (strands.flat, flat)) if len(part) else ():
        cut[part] = Lines(whole, strands.flat).stretches(pieces.line[part], pieces.begin[part], pieces.finish[part])

    node, count = np.concatenate([pieces.start, pieces.end]), len(strands)
    is_tip = np.concatenate([pieces.begin == 0, pieces.finish == 1])
    is_named = is_tip & (drawing.named[np.concatenate([pieces.line, pieces.line + count])] >= 0)
    gap = gaps(tips_of(flat), joints.xy[node])
    moved, added = (gap > SAME_PLACE) & ~is_named, gap > tolerance + SAME_PLACE
    drawn = with_ends(flat, joints.xy[node], moved & is_tip, moved)
    flat = with_ends(flat, joints.xy[node], moved, added)
    if moved.any():
        lines = with_ends(lines, plane.restore_points(joints.xy[node], plane.crs), moved, added)

    feature = strands.link[pieces.line]
    links = replace(survey.links.take(feature), start=pieces.start, end=pieces.end)
    links = _shared_out(links, feature, np.maximum(shapely.length(flat), SHORTEST), survey.inputs.pipes.native)
    owners = survey.link_features.take(feature)
    nodes, node_lineage = _nodes(survey, drawing, joints)
    height = np.full(len(nodes), np.nan)
    if shapely.has_z(lines).all():
        tip_heights = np.concatenate([shapely.get_z(shapely.get_point(lines, which)) for which in (0, -1)])
        height[node[tip_heights != 0]] = tip_heights[tip_heights != 0]
    known = ~np.isnan(survey.sites.height)
    height[joints.site_node[known]] = survey.sites.height[known]
    return Layout(
        inputs=survey.inputs,
        plane=plane,
        nodes=nodes,
        xy=joints.xy,
        height=height,
        node_lineage=node_lineage,
        demands=replace(survey.demands, node=joints.site_node[survey.demands.node]),
        links=links,
        lines=lines,
        flat=flat,
        drawn=drawn,
        link_lineage=Lineage.of(len(links), layer=owners.layer, row=owners.row, part=np.arange(len(links))),
    )


def _shared_out(links: Links, feature: Ints, measured: Floats, is_model: bool) -> Links:
    """Pieces with their share of what their feature has. A pump, valve or check valve is in the first alone."""
    share = measured / np.bincount(feature, measured)[feature]
    later = np.append(False, feature[1:] == feature[:-1])
    length = np.where(np.isnan(links.length), measured, links.length * share)
    # Nobody knows where along it a pipe is closed, so none of it is counted on.
    reopened = later & ((links.status != Status.CLOSED) | is_model)
    return replace(
        links,
        length=np.where(links.is_pipe, length, 0.0),
        minor_loss=links.minor_loss * share,
        demand=links.demand * share,
        status=np.where(reopened, Status.OPEN, links.status),
    )


def _nodes(survey: Features, drawing: Drawing, joints: Joints) -> tuple[Nodes, Lineage]:
    """Of several features at one node, a source stands for it, else the first."""
    sites, given, node, count = survey.sites, survey.nodes, joints.site_node, len(joints.xy)
    is_node = (sites.device < 0) | (sites.layer == "nodes")
    by_rank = np.lexsort((~is_node, given.is_junction, node))
    chief = by_rank[np.unique(node[by_rank], return_index=True)[1]]
    nodes = given.take(chief).followed_by(Nodes.of(count - len(chief)))
    for name in ("elevation", *LIMIT_FIELDS) if len(chief) < len(sites) else ():
        values, own = getattr(nodes, name), getattr(given, name)
        gap = np.isnan(values[node]) & ~np.isnan(own)
        values[node[gap]] = own[gap]
    nodes.emitter[:] = sum_by(node, given.emitter, count)

    if len(unnamed := np.flatnonzero(nodes.id == "")):
        labelled = (drawing.labels != "") & ~joints.stray_labels
        label = np.full(count, "", object)
        label[joints.tip_node[labelled]] = drawing.labels[labelled]
        namer = Namer(given.id.tolist())
        for rows in (unnamed[label[unnamed] != ""], unnamed[label[unnamed] == ""]):
            nodes.id[rows] = [namer(label[row] or f"N{number}") for number, row in enumerate(rows.tolist(), 1)]

    base = sum_by(survey.demands.node, survey.demands.base, len(sites))
    total, own = sum_by(node, base, count)[node], mask_of(chief, len(sites))
    weight = np.divide(base, total, out=own * 1.0, where=total != 0)
    return nodes, Lineage(sites.layer, sites.row, node, own, weight).take(is_node & (sites.layer != ""))


def _add_copies(survey: Features, layout: Layout, piece_line: Ints, copies: LineParts, copied: Ints) -> None:
    if not len(copies):
        return
    by_strand = Lineage.of(len(piece_line), row=piece_line, part=np.arange(len(piece_line)))
    part, copy = by_strand.parts_of("", copied)
    owners = survey.link_features.take(copies.link)
    layout.link_lineage = layout.link_lineage.followed_by(
        Lineage.of(len(part), layer=owners.layer[copy], row=owners.row[copy], part=part, own=False, weight=0.0)
    )
    originals = layout.links.id[np.searchsorted(piece_line, copied)]
    cause = Message("the line and attributes of another pipe, so counted once")
    layout.report(owners.layer, owners.row, "duplicate", cause, _COPY_CURE, details=originals)


def _drop_overlaps(layout: Layout, valves: Texts, eligible: Bools) -> None:
    """Stretches that two pipes share, which show once they are split; and those under a pump or valve's own line."""
    links, tolerance = layout.links, layout.inputs.pipes.settings.snap_tolerance
    eligible = eligible & links.is_pipe & (links.demand == 0)
    original = originals(layout.flat, eligible, _traits(links)[:, :3], valves, tolerance)[0]
    ends = np.sort([links.start, links.end], axis=0)
    original = np.where((ends == ends[:, original]).all(axis=0), original, np.arange(len(links)))
    for device in np.flatnonzero(~links.is_pipe & (shapely.length(layout.flat) > 0)):
        beside = np.flatnonzero(eligible & (ends == ends[:, [device]]).all(axis=0))
        under = beside[shapely.hausdorff_distance(layout.flat[beside], layout.flat[device]) <= tolerance + SAME_PLACE]
        original[np.isin(original, under)] = device
    if len(copies := np.flatnonzero(original != np.arange(len(links)))):
        at = shapely.get_coordinates(shapely.centroid(layout.flat[copies]))
        cause = Message("a stretch that lies on another pipe, pump or valve, so counted once")
        layout.report_links(copies, "duplicate", cause, _COPY_CURE, at=at, details=links.id[original[copies]])
        layout.keep_links(original == np.arange(len(links)), original)

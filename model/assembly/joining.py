"""Joins the features into a layout: pipes are split at their tees, and their ends are brought to their nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...base.errors import InputError
from ...base.messages import Message
from ...base.names import Namer
from ...engine.arrays import Bools, Floats, Ints, Texts, make_mask, sum_by
from ...engine.network import Links, Nodes, Status
from ...layers.lineage import Lineage
from ...layers.lines import Lines, move_ends
from ...layers.shapes import has_heights, is_ground
from ...schema.fields import LIMIT_FIELDS
from ..topology.contacts import Drawing
from ..topology.duplicates import find_originals
from ..topology.hand_joins import HandJoins
from ..topology.joints import Joints, join
from ..topology.spots import SAME_PLACE, find_tips, gaps
from .features import Features, LineParts
from .fixes import find_hand_joins, report_hand_joins
from .joint_findings import report_joints
from .layout import Layout

MIN_LENGTH = 0.01  # m; the least length that a piece of pipe is measured as
_COPY_CURE = Message("Delete them, or set KEEP_DUPLICATES if they are parallel pipes.")


def join_features(features: Features) -> tuple[Layout, Ints]:
    """Join the features, and return the layout and the node at each node feature.

    Pumps and control valves that are drawn as points are not yet links of the layout, and the isolation valves are not
    yet placed.
    """
    if not len(features.strands):
        raise InputError("Pipes: no pipe is in service and has a line. Check the layer's status field and geometry.")
    line_parts, named = _orient_lines(features)
    owners, is_pipe = features.link_features.take(line_parts.link), features.links.is_pipe[line_parts.link]
    asked, fixes = find_hand_joins(features.inputs, features.plane, owners, line_parts.flat, is_pipe)
    joined_at = (
        Lines(line_parts.flat, line_parts.flat).coordinates(asked.line, asked.share) if fixes else np.empty((0, 2))
    )
    original = _find_duplicated(features, line_parts, named)
    hand_joins = _move_to_originals(asked, line_parts.flat, original)
    copies = line_parts.take(original != np.arange(len(line_parts)))
    kept = original == np.arange(len(line_parts))
    copied = (np.cumsum(kept) - 1)[original[~kept]]
    line_parts = line_parts.take(kept)
    named = named[np.tile(kept, 2)]

    drawing = _make_drawing(features, line_parts, named, hand_joins)
    settings = features.settings
    joints = join(drawing, settings.snap_tolerance, settings.join_crossings)
    features.inputs.pipes.findings.feedback.check_cancelled()
    layout = _build_layout(features, line_parts, drawing, joints)
    _add_copies(features, layout, joints.pieces.line, copies, copied)
    report_joints(features, layout, line_parts, drawing, joints)
    if len(joints.pieces) > len(line_parts) and not settings.keep_duplicates:
        _drop_overlaps(layout, features.valve_points, (named.reshape(2, -1) < 0).any(axis=0)[joints.pieces.line])
    layout.add_connectors(joints.bridges.start, joints.bridges.end)
    layout.add_connectors(joints.connectors.start, joints.connectors.end)
    report_hand_joins(layout, owners.take(asked.line), fixes, joined_at, joints.needless)
    return layout, joints.feature_node


def _orient_lines(features: Features) -> tuple[LineParts, Ints]:
    """Return the line parts, turned to run from their from_node to their to_node, and the node that each end names.

    The second array holds a row of the node features, or -1, for the start of every line and then for the end of every
    line.
    """
    line_parts = features.strands
    feature_xy = np.append(shapely.get_coordinates(features.sites.point), [[0.0, 0.0]], axis=0)
    start = features.site_named(line_parts.from_name)
    end = features.site_named(line_parts.to_name)
    first, last = np.split(find_tips(line_parts.flat), 2)

    def gap(tip: Floats, node_feature: Ints) -> Floats:
        """Return the distance (m) from each line end to the node feature that it names, or 0 if it names none."""
        return gaps(tip, feature_xy[node_feature]) * (node_feature >= 0)

    backwards = gap(last, start) + gap(first, end) < gap(first, start) + gap(last, end) - SAME_PLACE
    for lines in (line_parts.line, line_parts.flat):
        lines[backwards] = shapely.reverse(lines[backwards])
    return replace(line_parts, line=_clean_heights(features, line_parts.line)), np.concatenate([start, end])


def _clean_heights(features: Features, lines: Texts) -> Texts:
    """Return the lines with Z in metres.

    A line with any height missing gets Z = 0 throughout, which stands for unknown. In a layer that Mainbreak did not
    make, a Z of 0 or a placeholder such as -9999 counts as missing.
    """
    pipes = features.inputs.pipes
    if not shapely.has_z(lines).any():
        return lines
    vertices, owner = shapely.get_coordinates(lines, include_z=True, return_index=True)
    heights = vertices[:, 2]
    missing = np.isnan(heights) | ((heights == 0) | ~is_ground(heights) | (not has_heights(heights))) & (
        not pipes.native
    )
    vertices[:, 2] = np.where(sum_by(owner, missing, len(lines))[owner] > 0, 0.0, pipes.in_si("z", heights))
    return np.asarray(shapely.linestrings(vertices, indices=owner), object)


def _stack_attributes(links: Links) -> Floats:
    """Return, in a row for each link, the attributes that must agree for two pipes to be duplicates."""
    return np.column_stack([links.diameter, links.roughness, links.status, links.demand, links.length])


def _find_duplicated(features: Features, line_parts: LineParts, named: Ints) -> Ints:
    """Return, for each line part, the part that it duplicates, or its own row if it is no duplicate.

    Pipes that name both their nodes are taken as parallel pipes, however they are drawn.
    """
    links = features.links.take(line_parts.link)
    eligible = links.is_pipe & (named.reshape(2, -1) < 0).any(axis=0) & (not features.settings.keep_duplicates)
    original, stacked = find_originals(
        line_parts.flat, eligible, _stack_attributes(links), features.valve_points, features.settings.snap_tolerance
    )
    features.inputs.pipes.report(
        features.link_features.row[line_parts.link[stacked[original[stacked] == stacked]]],
        "duplicate",
        Message("the line of another pipe but other attributes, so kept as a parallel pipe"),
        Message("If it is the same pipe, delete one."),
    )
    return original


def _move_to_originals(joins: HandJoins, lines: Texts, original: Ints) -> HandJoins:
    """Return the joins on the lines that remain once the duplicates are left out, each of which has an `original`."""
    number = np.cumsum(original == np.arange(len(lines))) - 1

    def move(line: Ints, share: Floats) -> tuple[Ints, Floats]:
        points = shapely.line_interpolate_point(lines[line], share, normalized=True)
        moved = shapely.line_locate_point(lines[original[line]], points, normalized=True)
        return number[original[line]], np.where(original[line] == line, share, moved)

    return HandJoins(*move(joins.line, joins.share), *move(joins.other_line, joins.other_share), joins.width)


def _make_drawing(features: Features, line_parts: LineParts, named: Ints, hand_joins: HandJoins) -> Drawing:
    """Return the geometry that `topology` needs in order to join the lines."""
    node_features = features.sites
    valves = features.valves.take(~shapely.is_missing(features.valves.point))
    devices = node_features.point[node_features.device >= 0]
    return Drawing(
        lines=line_parts.flat,
        named=named,
        labels=np.where(named < 0, np.concatenate([line_parts.from_name, line_parts.to_name]), ""),
        feature_xy=shapely.get_coordinates(node_features.point),
        standing=node_features.standing,
        areas=node_features.outline,
        reach=node_features.reach,
        valves=shapely.get_coordinates(np.append(valves.point, devices)),
        closed=np.append(valves.closed, np.zeros(len(devices), bool)),
        is_model=features.inputs.pipes.native,
        hand_joins=hand_joins,
    )


def _build_layout(features: Features, line_parts: LineParts, drawing: Drawing, joints: Joints) -> Layout:
    """Build the nodes and links from the joints, with each line cut into pieces and its ends moved to its nodes."""
    pieces = joints.pieces
    plane = features.plane
    tolerance = features.settings.snap_tolerance
    lines = line_parts.line[pieces.line]
    flat = line_parts.flat[pieces.line]
    part = np.flatnonzero(pieces.finish - pieces.begin < 1)
    for whole, cut in ((line_parts.line, lines), (line_parts.flat, flat)) if len(part) else ():
        cut[part] = Lines(whole, line_parts.flat).stretches(pieces.line[part], pieces.begin[part], pieces.finish[part])

    node = np.concatenate([pieces.start, pieces.end])
    count = len(line_parts)
    is_tip = np.concatenate([pieces.begin == 0, pieces.finish == 1])
    is_named = is_tip & (drawing.named[np.concatenate([pieces.line, pieces.line + count])] >= 0)
    gap = gaps(find_tips(flat), joints.xy[node])
    is_extended = is_tip & joints.extended[np.concatenate([pieces.line, pieces.line + count])]
    moved = (gap > SAME_PLACE) & ~is_named
    added = (gap > tolerance + SAME_PLACE) | is_extended
    drawn = move_ends(flat, joints.xy[node], moved & is_tip, moved)
    flat = move_ends(flat, joints.xy[node], moved, added)
    if moved.any():
        lines = move_ends(lines, plane.restore_points(joints.xy[node], plane.crs), moved, added)

    feature = line_parts.link[pieces.line]
    links = replace(features.links.take(feature), start=pieces.start, end=pieces.end)
    links = _share_among_pieces(
        links, feature, np.maximum(shapely.length(flat), MIN_LENGTH), features.inputs.pipes.native
    )
    owners = features.link_features.take(feature)
    nodes, node_lineage = _build_nodes(features, drawing, joints)
    height = np.full(len(nodes), np.nan)
    if shapely.has_z(lines).all():
        tip_heights = np.concatenate([shapely.get_z(shapely.get_point(lines, which)) for which in (0, -1)])
        height[node[tip_heights != 0]] = tip_heights[tip_heights != 0]
    known = ~np.isnan(features.sites.height)
    height[joints.feature_node[known]] = features.sites.height[known]
    return Layout(
        inputs=features.inputs,
        plane=plane,
        nodes=nodes,
        xy=joints.xy,
        height=height,
        node_lineage=node_lineage,
        demands=replace(features.demands, node=joints.feature_node[features.demands.node]),
        links=links,
        lines=lines,
        flat=flat,
        drawn=drawn,
        link_lineage=Lineage.of(len(links), layer=owners.layer, row=owners.row, part=np.arange(len(links))),
    )


def _share_among_pieces(links: Links, feature: Ints, measured: Floats, is_model: bool) -> Links:
    """Give each piece its share of its feature's length, minor loss and demand, by `measured` length (m).

    Only the first piece of a feature keeps a status such as check valve. The later ones are open, unless the feature is
    a closed pipe of a GIS.
    """
    share = measured / np.bincount(feature, measured)[feature]
    later = np.append(False, feature[1:] == feature[:-1])
    length = np.where(np.isnan(links.length), measured, links.length * share)
    # A GIS does not say where along a pipe it is closed, so every piece stays closed. A model closes only the first.
    reopened = later & ((links.status != Status.CLOSED) | is_model)
    return replace(
        links,
        length=np.where(links.is_pipe, length, 0.0),
        minor_loss=links.minor_loss * share,
        demand=links.demand * share,
        status=np.where(reopened, Status.OPEN, links.status),
    )


def _build_nodes(features: Features, drawing: Drawing, joints: Joints) -> tuple[Nodes, Lineage]:
    """Return the nodes, and the features that each comes from.

    Where several features fall on one node, a source or tank represents the node, or else the first feature does. A
    node with no id takes the name that its pipes give it, or else a new one.
    """
    node_features = features.sites
    given = features.nodes
    node = joints.feature_node
    count = len(joints.xy)
    is_node = (node_features.device < 0) | (node_features.layer == "nodes")
    by_rank = np.lexsort((~is_node, given.is_junction, node))
    representative = by_rank[np.unique(node[by_rank], return_index=True)[1]]
    nodes = given.take(representative).followed_by(Nodes.of(count - len(representative)))
    for name in ("elevation", *LIMIT_FIELDS) if len(representative) < len(node_features) else ():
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

    base = sum_by(features.demands.node, features.demands.base, len(node_features))
    total = sum_by(node, base, count)[node]
    own = make_mask(representative, len(node_features))
    weight = np.divide(base, total, out=own * 1.0, where=total != 0)
    return nodes, Lineage(node_features.layer, node_features.row, node, own, weight).take(
        is_node & (node_features.layer != "")
    )


def _add_copies(features: Features, layout: Layout, piece_line: Ints, copies: LineParts, copied: Ints) -> None:
    """Link each duplicate that was left out to the pieces of its original, so that it gets results, and report it."""
    if not len(copies):
        return
    by_line_part = Lineage.of(len(piece_line), row=piece_line, part=np.arange(len(piece_line)))
    part, copy = by_line_part.parts_of("", copied)
    owners = features.link_features.take(copies.link)
    layout.link_lineage = layout.link_lineage.followed_by(
        Lineage.of(len(part), layer=owners.layer[copy], row=owners.row[copy], part=part, own=False, weight=0.0)
    )
    find_originals = layout.links.id[np.searchsorted(piece_line, copied)]
    cause = Message("the line and attributes of another pipe, so counted once")
    layout.report(owners.layer, owners.row, "duplicate", cause, _COPY_CURE, details=find_originals)


def _drop_overlaps(layout: Layout, valves: Texts, eligible: Bools) -> None:
    """Remove pieces that lie on a piece of another pipe, or under the line of a pump or control valve.

    A stretch that two pipes share shows only once the pipes have been split at each other's ends.
    """
    links = layout.links
    tolerance = layout.inputs.pipes.settings.snap_tolerance
    eligible = eligible & links.is_pipe & (links.demand == 0)
    original = find_originals(layout.flat, eligible, _stack_attributes(links)[:, :3], valves, tolerance)[0]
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

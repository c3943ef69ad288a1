"""Reports how the pipes were joined: ends that were moved, tees, crossings and doubtful joins."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...base.errors import InputError, listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools
from ...layers.lines import Lines
from ...schema.fixes import JOIN
from ..topology.contacts import Drawing
from ..topology.joints import Joints
from ..topology.spots import SAME_PLACE, find_tips, gaps
from .features import Features, LineParts
from .fix_proposals import propose_fixes
from .layout import Layout

FAR_NODE = 25.0  # m; a line that ends further than this from the node that it names may name the wrong one


def report_joints(features: Features, layout: Layout, line_parts: LineParts, drawing: Drawing, joints: Joints) -> None:
    """Report every repair and guess made in joining the lines. Raise `InputError` if SOURCE_POINT reaches no pipe."""
    _report_ends(features, layout, line_parts, drawing, joints)
    _report_pieces(features, layout, line_parts, joints)
    _report_crossings(features, layout, line_parts, drawing, joints)
    _report_node_features(features, layout, line_parts, joints)


def _report_ends(features: Features, layout: Layout, line_parts: LineParts, drawing: Drawing, joints: Joints) -> None:
    """Report line ends that were snapped, could belong to another node, or disagree with the node that they name."""
    owners = features.link_features.take(np.tile(line_parts.link, 2))
    tips = find_tips(line_parts.flat)
    tolerance = features.settings.snap_tolerance

    def report_tips(rows: Bools, kind: str, cause: str, cure: str, details: Sequence[str]) -> None:
        layout.report(owners.layer[rows], owners.row[rows], kind, cause, cure, at=tips[rows], details=details)

    def describe_joins(rows: Bools) -> list[str]:
        node = joints.tip_node[rows]
        return [
            Message("{gap:.2f} to {node}", gap=Amount(gap, Quantity.LENGTH), node=name)
            for gap, name in zip(gaps(tips[rows], joints.xy[node]), layout.nodes.id[node])
        ]

    rows = joints.snapped & (joints.rival < 0)
    report_tips(
        rows,
        "snapped",
        Message("an end that was moved to join"),
        Message("If they do not join, lower SNAP_TOLERANCE."),
        describe_joins(rows),
    )
    rows = joints.rival >= 0
    rivals = [
        Message("{joined}; the other is {node}", joined=own, node=name)
        for own, name in zip(describe_joins(rows), features.nodes.id[joints.rival[rows]])
    ]
    cure = Message("Move the end onto its node, or fill from_node and to_node.")
    report_tips(rows, "doubtful_join", Message("an end that is nearly as near to another node"), cure, rivals)
    rows = (drawing.named >= 0) & (gaps(tips, joints.xy[joints.tip_node]) > max(FAR_NODE, tolerance))
    rows &= not drawing.is_model
    report_tips(
        rows,
        "doubtful_join",
        Message("an end far from the node that it names, and joined to it"),
        cure,
        describe_joins(rows),
    )
    rows = joints.stray_labels | ((drawing.labels != "") & bool(features.inputs.nodes))
    cause = Message(
        "a from_node or to_node that is not one node ({names}), so joined by geometry",
        names=listing(drawing.labels[rows]),
    )
    report_tips(rows, "doubtful_join", cause, Message("Correct the field, or clear it."), drawing.labels[rows].tolist())


def _report_pieces(features: Features, layout: Layout, line_parts: LineParts, joints: Joints) -> None:
    """Report the tees and loops, and the nodes that had to be added."""
    pieces = joints.pieces
    tolerance = features.settings.snap_tolerance
    split = np.flatnonzero(pieces.begin > 0)
    at = joints.xy[pieces.start[split]]
    cause = Message("a tee or a node along them, where they are split")
    layout.report_links(
        split, "tee", cause, Message("If nothing joins there, move the branch or the node away."), at=at
    )
    loops = np.flatnonzero((pieces.start == pieces.end) & layout.links.is_pipe)
    layout.report_links(
        loops, "loop", Message("a loop that returns to its own start"), Message("If it is one, nothing is needed.")
    )
    if features.inputs.nodes:
        made = np.setdiff1d(np.arange(len(joints.xy)), joints.feature_node)
        cause = Message(
            "an end or tee that has no node within {tolerance}, so given one",
            tolerance=Amount(tolerance, Quantity.LENGTH),
        )
        layout.report_nodes(made, "made_node", cause, Message("Add the nodes, or raise SNAP_TOLERANCE."))


def _report_crossings(
    features: Features, layout: Layout, line_parts: LineParts, drawing: Drawing, joints: Joints
) -> None:
    """Report where pipes cross, but for the crossings that a fix has joined."""
    (one, other), at = joints.crossings[0].T, joints.crossings[1]
    if len(asked := drawing.hand_joins):
        fixed = Lines(drawing.lines, drawing.lines).coordinates(asked.line, asked.share)
        is_open = KDTree(fixed).query(at)[0] > SAME_PLACE
        one, other, at = one[is_open], other[is_open], at[is_open]
    owners, is_pipe = features.link_features.take(line_parts.link), features.links.is_pipe[line_parts.link]
    if features.settings.join_crossings:
        cause = Message("a crossing pipe, and are joined to it")
        cure = Message("If some only pass over, turn JOIN_CROSSINGS off and add nodes.")
        fixes = np.full(len(at), None, object)
    else:
        cause = Message("a crossing pipe, and are not joined to it")
        cure = Message("If they join, put a node there, or set JOIN_CROSSINGS.")
        # The middle of a pipe may be the crossing itself, so the pipe is marked on its longer side.
        share = shapely.line_locate_point(drawing.lines[other], shapely.points(at), normalized=True)
        sides = np.where(share > 0.5, 0.0, share), np.where(share > 0.5, share, 1.0)
        stretches = Lines(drawing.lines, drawing.lines).stretches(other, *sides) if len(at) else drawing.lines[other]
        fixes = propose_fixes(layout, JOIN, owners.take(one), at, owners.take(other), stretches)
        fixes[~(is_pipe[one] & is_pipe[other])] = None
    crossed = features.links.id[line_parts.link[other]]
    layout.report(owners.layer[one], owners.row[one], "crossing", cause, cure, at=at, details=crossed, fixes=fixes)


def _report_node_features(features: Features, layout: Layout, line_parts: LineParts, joints: Joints) -> None:
    """Report node features that share a place, or that were joined by a connecting pipe or through a tank's outline.

    The source clicked as SOURCE_POINT is the node feature that belongs to no layer.
    """
    node_features = features.sites
    spare = layout.node_lineage.take(~layout.node_lineage.own)
    cause = Message("the place of another node, so taken as that one with their demand added")
    layout.report(
        spare.layer,
        spare.row,
        "duplicate",
        cause,
        Message("Keep one."),
        details=layout.nodes.id[spare.part],
        severity="info",
    )
    cause = Message("no pipe at them, so joined to the nearest one")
    layout.report(
        node_features.layer[joints.led],
        node_features.row[joints.led],
        "doubtful_join",
        cause,
        Message("Draw their pipes."),
    )
    through = joints.through_tanks
    cause = Message("a main that runs through their outline, and is joined to them")
    passing = features.links.id[line_parts.link[through.link]]
    cure = Message("If it only passes by, move it out of the outline.")
    layout.report(
        node_features.layer[through.point],
        node_features.row[through.point],
        "doubtful_join",
        cause,
        cure,
        details=passing,
    )
    if (node_features.layer == "").any() and not joints.led[node_features.layer == ""].all():
        raise InputError(
            Message(
                "SOURCE_POINT: there is no pipe within {reach}. Put it on the main that the source feeds, check "
                "its CRS, or raise SOURCE_DISTANCE.",
                reach=Amount(node_features.reach[node_features.layer == ""][0], Quantity.LENGTH),
            )
        )
    for span in np.flatnonzero(np.isin(joints.bridges.start, joints.feature_node[node_features.layer == ""])):
        row = features.link_features.row[line_parts.link[joints.bridges.line[[span]]]]
        cure = Message("If it feeds another pipe, put SOURCE_POINT on that one.")
        at = joints.xy[joints.bridges.end[[span]]]
        features.inputs.pipes.report(row, "snapped", Message("the source of SOURCE_POINT joined on"), cure, at=at)
    shut = joints.bridges.take(np.arange(len(joints.bridges)) >= joints.led.sum())
    cause = Message("a valve in the gap at their end, which is bridged by a pipe that the valve shuts")
    layout.report_nodes(shut.start, "snapped", cause, Message("Draw the pipe through the valve."))

"""What the user is told of how the pipes were joined."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError, listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools
from ..topology.contacts import Drawing
from ..topology.joints import Joints
from ..topology.spots import gaps, tips_of
from .features import Features, LineParts
from .layout import Layout

FAR_NODE = 25.0  # m; a line that ends further than this from the node that it names may name the wrong one


def tell_of_joints(survey: Features, layout: Layout, strands: LineParts, drawing: Drawing, joints: Joints) -> None:
    _tell_of_ends(survey, layout, strands, drawing, joints)
    _tell_of_pieces(survey, layout, strands, joints)
    _tell_of_sites(survey, layout, strands, joints)


def _tell_of_ends(survey: Features, layout: Layout, strands: LineParts, drawing: Drawing, joints: Joints) -> None:
    owners, tips = survey.link_features.take(np.tile(strands.link, 2)), tips_of(strands.flat)
    tolerance = survey.settings.snap_tolerance

    def at_tips(rows: Bools, kind: str, cause: str, cure: str, details: list[str]) -> None:
        layout.report(owners.layer[rows], owners.row[rows], kind, cause, cure, at=tips[rows], details=details)

    def joined_to(rows: Bools) -> list[str]:
        node = joints.tip_node[rows]
        return [
            Message("{gap:.2f} to {node}", gap=Amount(gap, Quantity.LENGTH), node=name)
            for gap, name in zip(gaps(tips[rows], joints.xy[node]), layout.nodes.id[node])
        ]

    rows = joints.snapped & (joints.rival < 0)
    at_tips(
        rows,
        "snapped",
        Message("an end that was moved to join"),
        Message("If they do not join, lower SNAP_TOLERANCE."),
        joined_to(rows),
    )
    rows = joints.rival >= 0
    rivals = [
        Message("{joined}; the other is {node}", joined=own, node=name)
        for own, name in zip(joined_to(rows), survey.nodes.id[joints.rival[rows]])
    ]
    cure = Message("Move the end onto its node, or fill from_node and to_node.")
    at_tips(rows, "doubtful_join", Message("an end that is nearly as near to another node"), cure, rivals)
    rows = (drawing.named >= 0) & (gaps(tips, joints.xy[joints.tip_node]) > max(FAR_NODE, tolerance))
    rows &= not drawing.is_model
    at_tips(
        rows,
        "doubtful_join",
        Message("an end far from the node that it names, and joined to it"),
        cure,
        joined_to(rows),
    )
    rows = joints.stray_labels | ((drawing.labels != "") & bool(survey.inputs.nodes))
    cause = Message(
        "a from_node or to_node that is not one node ({names}), so joined by geometry",
        names=listing(drawing.labels[rows]),
    )
    at_tips(rows, "doubtful_join", cause, Message("Correct the field, or clear it."), drawing.labels[rows].tolist())


def _tell_of_pieces(survey: Features, layout: Layout, strands: LineParts, joints: Joints) -> None:
    pieces, owners, tolerance = joints.pieces, survey.link_features.take(strands.link), survey.settings.snap_tolerance
    split = np.flatnonzero(pieces.begin > 0)
    at = joints.xy[pieces.start[split]]
    cause = Message("a tee or a node along them, where they are split")
    layout.report_links(
        split, "tee", cause, Message("If nothing joins there, move the branch or the node away."), at=at
    )
    (one, other), at = joints.crossings[0].T, joints.crossings[1]
    if survey.settings.join_crossings:
        cause = Message("a crossing pipe, and are joined to it")
        cure = Message("If some only pass over, turn JOIN_CROSSINGS off and add nodes.")
    else:
        cause = Message("a crossing pipe, and are not joined to it")
        cure = Message("If they join, put a node there, or set JOIN_CROSSINGS.")
    crossed = survey.links.id[strands.link[other]]
    layout.report(owners.layer[one], owners.row[one], "crossing", cause, cure, at=at, details=crossed)
    loops = np.flatnonzero((pieces.start == pieces.end) & layout.links.is_pipe)
    layout.report_links(
        loops, "loop", Message("a loop that returns to its own start"), Message("If it is one, nothing is needed.")
    )
    if survey.inputs.nodes:
        made = np.setdiff1d(np.arange(len(joints.xy)), joints.site_node)
        cause = Message(
            "an end or tee that has no node within {tolerance}, so given one",
            tolerance=Amount(tolerance, Quantity.LENGTH),
        )
        layout.report_nodes(made, "made_node", cause, Message("Add the nodes, or raise SNAP_TOLERANCE."))


def _tell_of_sites(survey: Features, layout: Layout, strands: LineParts, joints: Joints) -> None:
    sites = survey.sites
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
    layout.report(sites.layer[joints.led], sites.row[joints.led], "doubtful_join", cause, Message("Draw their pipes."))
    through = joints.through_tanks
    cause = Message("a main that runs through their outline, and is joined to them")
    passing = survey.links.id[strands.link[through.link]]
    cure = Message("If it only passes by, move it out of the outline.")
    layout.report(sites.layer[through.point], sites.row[through.point], "doubtful_join", cause, cure, details=passing)
    if (sites.layer == "").any() and not joints.led[sites.layer == ""].all():
        raise InputError(
            Message(
                "SOURCE_POINT: there is no pipe within {reach}. Put it on the main that the source feeds, check "
                "its CRS, or raise SOURCE_DISTANCE.",
                reach=Amount(sites.reach[sites.layer == ""][0], Quantity.LENGTH),
            )
        )
    for span in np.flatnonzero(np.isin(joints.bridges.start, joints.site_node[sites.layer == ""])):
        row = survey.link_features.row[strands.link[joints.bridges.line[[span]]]]
        cure = Message("If it feeds another pipe, put SOURCE_POINT on that one.")
        at = joints.xy[joints.bridges.end[[span]]]
        survey.inputs.pipes.report(row, "snapped", Message("the source of SOURCE_POINT joined on"), cure, at=at)
    shut = joints.bridges.take(np.arange(len(joints.bridges)) >= joints.led.sum())
    cause = Message("a valve in the gap at their end, which is bridged by a pipe that the valve shuts")
    layout.report_nodes(shut.start, "snapped", cause, Message("Draw the pipe through the valve."))

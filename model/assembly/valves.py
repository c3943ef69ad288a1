"""Places each isolation valve on the link that it shuts."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, Texts, column, make_mask
from ...layers.layer import Layer
from ...layers.plane import Plane
from ...layers.settings import Need
from ...layers.shapes import find_dimensions
from ...schema.fixes import VALVE
from ..references import find_named_links, locate_along_pipes
from ..topology.spots import SAME_PLACE, Spots, find_pairs_within, project_onto_lines
from .distances import propose_distance
from .fix_proposals import propose_links
from .fixes import find_fixed_spots, measure_fix_reach
from .layout import Layout
from .model_valves import are_links, match_model_valves, reconcile_link_states
from .valve_legs import choose_legs, is_too_small, prefer_spots
from .valve_points import ValvePoints, report_unstated

NAMED_REACH = 10.0  # m; how far a valve may be from the pipe that it names
INSET = 0.01  # m; a valve at the end of a pipe is saved this far along it, which tells the two ends of a loop apart
BYPASS_REACH = 10.0  # m; how far a bypass valve may be from the valve that it bypasses
_NAME_THE_PIPE = Message("Move each along the pipe that it shuts, or name that pipe in a field 'pipe'.")


@dataclass(frozen=True, eq=False)
class PlacedValves(ValvePoints):
    """Valves with their places: the link that each is on, and how far along it, as a share of the link's length."""

    link: Ints = column(-1)  # -1 for a valve that isolates nothing, or could not be placed
    share: Floats = column(0.0)


@dataclass(frozen=True, eq=False)
class _Candidates:
    """The places where the valves may be, before one is chosen for each."""

    spots: Spots  # one on each link that a valve may be on
    named: Bools  # by valve: it names its pipe, or was matched to a valve of the model
    doubtful: Bools  # by valve: another valve of the model would match about as well
    retired: Bools  # by valve: it is on a pipe that is out of service


def place_valves(layout: Layout, valves: ValvePoints) -> PlacedValves:
    """Place each valve on a link, and report the valves that are left out or in doubt.

    A valve that could be on several pipes goes on the most plausible one, and is reported as doubtful. A link of
    `layout` that is itself one of the valves may be opened to agree with that valve.
    """
    placed_valves = PlacedValves.of(len(valves), **vars(valves))
    wanted = ~shapely.is_missing(valves.point)
    fixed = find_fixed_spots(layout, VALVE, valves, valves.point)
    if not wanted.any():
        return placed_valves
    layout.inputs.pipes.heed("valve_distance")
    found = _find_candidates(layout, valves, wanted, fixed)
    spots, doubtful, on_node = choose_legs(layout, valves, found.spots)
    length = shapely.length(layout.flat[spots.link])
    tolerance = max(layout.inputs.pipes.settings.snap_tolerance, 2 * INSET)
    at_tip = (np.minimum(spots.share, 1 - spots.share) * length <= tolerance) & (length > 0)
    placed_valves.link[spots.point] = spots.link
    placed_valves.share[spots.point] = np.where(at_tip, np.round(spots.share), spots.share)
    if layer := layout.inputs.valves:
        stated, link, share = locate_along_pipes(layer, layout)
        free = ~np.isin(stated, fixed.point)
        stated, link, share = stated[free], link[free], share[free]
        placed_valves.link[stated] = link
        placed_valves.share[stated] = share
        doubtful[stated] = False
        on_node[stated] = False

    unplaced = wanted & (placed_valves.link < 0) & ~found.retired
    minor = make_mask(spots.point[is_too_small(layout, valves, spots)], len(valves)) & ~found.named
    _leave_out(layout, placed_valves, minor, found.retired)
    _report_unplaced(layout, placed_valves, unplaced)
    _report_doubts(layout, placed_valves, doubtful | found.doubtful, on_node)
    reconcile_link_states(layout, placed_valves)
    on_pipes = (placed_valves.link >= 0) & ~are_links(layout.links, placed_valves)
    for layer in layout.inputs.filled("valves", "nodes"):
        report_unstated(
            layer, placed_valves.take((placed_valves.layer == layer.name) & on_pipes & placed_valves.operable)
        )
    return placed_valves


def _find_candidates(layout: Layout, valves: ValvePoints, wanted: Bools, fixed: Spots) -> _Candidates:
    """Find the links that each `wanted` valve may be on.

    That is its `fixed` link if FIXES gives one, or else the links of the pipe that the valve names, or else its
    matching valve in a model, or else all the links within VALVE_DISTANCE.
    """
    reach = layout.inputs.pipes.settings.valve_distance
    layer = layout.inputs.valves
    named, doubtful, retired = np.zeros((3, len(valves)), bool)
    point, link = np.empty(0, int), np.empty(0, int)
    named[fixed.point] = True
    if layer:
        # An asset register links a tapping valve to the main that it taps, which is not the pipe that it shuts.
        tapping = (valves.role == "service_valve") & layer.is_guessed("pipe", layer.column("pipe"))
        point, link, retired[: len(layer)] = find_named_links(layer, layout, (wanted & ~named & ~tapping)[: len(layer)])
        near = shapely.distance(valves.point[point], layout.drawn[link]) <= max(reach, NAMED_REACH)
        named[point[near]] = True
        cure = Message("Correct the field {field}.", field=layer.field_name("pipe"))
        layer.report(
            np.unique(point[~named[point]]), "odd_value", Message("a pipe far from them, which is passed over"), cure
        )
        point, link = point[near], link[near]
    point, link = np.append(point, fixed.point), np.append(link, fixed.link)
    if layer and layout.inputs.pipes.native and not layer.native:
        free = np.flatnonzero(wanted & ~named & ~retired & (valves.role != "service_valve"))
        unnamed = ~make_mask(link, len(layout.links))
        rows, own, doubts = match_model_valves(layout, valves.point[free], valves.given_id[free], unnamed)
        named[free[rows]], doubtful[free[rows]] = True, doubts
        point = np.append(point, free[rows])
        link = np.append(link, own)
    claimed = make_mask(link, len(layout.links)) & ~layout.links.is_pipe

    free = np.flatnonzero(wanted & ~named & ~retired)
    lines = np.flatnonzero(shapely.length(layout.drawn) > 0)
    retired[free] = is_on_retired_pipe(
        layout.inputs.pipes, layout.plane, valves.point[free], layout.drawn[lines], reach
    )
    free = free[~retired[free]]
    # Search near each pipe both as it was drawn and as it lies once joined, which is how a built network stores it.
    pairs = [find_pairs_within(valves.point[free], shapes[lines], reach) for shapes in (layout.drawn, layout.flat)]
    found, near_link = np.unique(np.concatenate(pairs, axis=1), axis=1)
    point = np.append(point, free[found])
    link = np.append(link, lines[near_link])
    drawn = project_onto_lines(valves.point, layout.drawn, point, link)
    spots = Spots(
        drawn.point, drawn.link, project_onto_lines(valves.point, layout.flat, point, link).share, drawn.distance
    )
    return _Candidates(prefer_spots(spots, named[spots.point] | ~claimed[spots.link]), named, doubtful, retired)


def is_on_retired_pipe(pipes: Layer, plane: Plane, points: Texts, live: Texts, reach: float) -> Bools:
    """Return, by point, whether a pipe that is out of service is in `reach` (m), and clearly nearer than any `live`."""
    retired = pipes.geometry[~pipes.used & (find_dimensions(pipes.geometry) == 1)]
    if not (len(retired) and len(live) and len(points)):
        return np.zeros(len(points), bool)
    old, new = (_measure_gaps(points, lines) for lines in (plane.flatten(retired, plane.crs), live))
    return np.asarray((old <= reach + SAME_PLACE) & (2 * old + SAME_PLACE < new))


def _measure_gaps(points: Texts, lines: Texts) -> Floats:
    """Return the distance (m) from each point to the nearest line."""
    return np.asarray(shapely.STRtree(lines).query_nearest(points, return_distance=True, all_matches=False)[1])


def _leave_out(layout: Layout, placed_valves: PlacedValves, minor: Bools, retired: Bools) -> None:
    """Take off their links, and report, the valves that lie by a pipe but do not shut it.

    These are service valves on a main (`minor`), valves on `retired` pipes, and bypass valves with no bypass drawn. The
    service and bypass valves that remain on a link become ordinary valves.
    """
    cause = Message("the type or size of a service valve, on a main, so not used to shut anything")
    cure = Message("If they do shut that pipe, name it in a field 'pipe'.")
    own = placed_valves.take(minor)
    fixes = propose_links(layout, VALVE, own, own.point, own.link)
    layout.report(own.layer, own.row, "not_isolating", cause, cure, severity="warning", fixes=fixes)
    cause = Message("a pipe that is out of service, so kept out of the model")
    layout.report(
        placed_valves.layer[retired],
        placed_valves.row[retired],
        "out_of_service",
        cause,
        Message("If not, name their pipe."),
    )
    placed_valves.link[minor] = -1
    undrawn = _find_undrawn_bypasses(layout, placed_valves)
    cause = Message("the type of a bypass valve, and no bypass drawn, so not used to shut anything")
    cure = Message("If one is open, it must be shut with the valve beside it. Draw its pipe.")
    layout.report(placed_valves.layer[undrawn], placed_valves.row[undrawn], "doubtful_valve", cause, cure)
    placed_valves.link[undrawn] = -1
    placed_valves.role[(placed_valves.role == "service_valve") & (placed_valves.link >= 0)] = "valve"
    placed_valves.role[(placed_valves.role == "bypass_valve") & (placed_valves.link >= 0)] = "valve"
    placed_valves.role[minor | retired | undrawn] = "other"


def _find_undrawn_bypasses(layout: Layout, placed_valves: PlacedValves) -> Bools:
    """Return, by valve, whether it is a bypass valve that lies in line with the valve that it should bypass."""
    links, placed = layout.links, placed_valves.link >= 0
    bypasses, others = (np.flatnonzero(placed & (placed_valves.role == role)) for role in ("bypass_valve", "valve"))
    one, other = find_pairs_within(placed_valves.point[bypasses], placed_valves.point[others], BYPASS_REACH)
    own = placed_valves.link[bypasses[one]]
    beside = placed_valves.link[others[other]]
    in_line = own == beside
    for node in (links.start[own], links.end[own]):
        in_line |= (layout.degree[node] == 2) & ((links.start[beside] == node) | (links.end[beside] == node))
    return make_mask(bypasses[one[in_line]], len(placed_valves))


def _report_unplaced(layout: Layout, placed_valves: PlacedValves, unplaced: Bools) -> None:
    """Report the valves that have no pipe within VALVE_DISTANCE.

    The results would mislead if a closed valve were missing, or if no valve were placed at all. Those cases stop an
    analysis, and are recorded as errors in a network that is only being built.
    """
    if not unplaced.any():
        return
    pipes = layout.inputs.pipes
    gaps, fixes = np.full(len(placed_valves), np.nan), np.full(len(placed_valves), None, object)
    lost = placed_valves.take(unplaced)
    (_, nearest), gaps[unplaced] = shapely.STRtree(layout.drawn).query_nearest(
        lost.point, return_distance=True, all_matches=False
    )
    fixes[unplaced] = propose_links(layout, VALVE, lost, lost.point, nearest)
    fixes[gaps > measure_fix_reach(layout.inputs)] = None
    reach = Amount(pipes.settings.valve_distance, Quantity.LENGTH)
    cause = Message("no pipe within {reach}", reach=reach)
    cure = Message("Move them onto their pipes, or raise VALVE_DISTANCE.")
    cure += propose_distance(pipes, "valve_distance", gaps[unplaced])
    fatal = unplaced & (placed_valves.closed | (placed_valves.link < 0).all())
    if pipes.settings.need is not Need.RECORD:
        for name in set(placed_valves.layer[fatal].tolist()):
            layout.inputs.layers[name].fault(placed_valves.row[fatal & (placed_valves.layer == name)], cause, cure)
    for rows, said, severity in (
        (fatal & (pipes.settings.need is Need.RECORD), cause, "error"),
        (unplaced & ~fatal, Message("no pipe within {reach}, so not used to shut anything", reach=reach), "warning"),
    ):
        details = [Message("{gap:,.2f}", gap=Amount(gap, Quantity.LENGTH)) for gap in gaps[rows]]
        layout.report(
            placed_valves.layer[rows],
            placed_valves.row[rows],
            "unplaced",
            said,
            cure,
            severity=severity,
            details=details,
            fixes=fixes[rows],
        )


def _report_doubts(layout: Layout, placed_valves: PlacedValves, doubtful: Bools, on_node: Bools) -> None:
    """Report the valves whose pipe was a guess. A closed one may change the whole answer, so its warning leads."""
    links, placed = layout.links, placed_valves.link >= 0
    node = np.where(placed_valves.share < 0.5, links.start[placed_valves.link], links.end[placed_valves.link])
    open_cause = Message("a place where several pipes meet, so put on the most plausible one, which is doubtful")
    closed_cause = Message(
        "the state closed and a place where several pipes meet, so put on the most plausible one, which is doubtful"
    )
    for rows, kind, cause, cure, leads in (
        (doubtful & ~placed_valves.closed, "doubtful_valve", open_cause, _NAME_THE_PIPE, False),
        (doubtful & placed_valves.closed, "doubtful_valve", closed_cause, _NAME_THE_PIPE, True),
        (
            on_node & np.isin(node, layout.demands.node),
            "doubtful_join",
            Message("a place exactly on a node with a demand, so put on the pipe whose id sorts first"),
            Message("To choose the side, name the pipe in a field 'pipe'."),
            False,
        ),
    ):
        own = placed_valves.take(rows & placed)
        fixes = propose_links(layout, VALVE, own, own.point, own.link)
        layout.report(own.layer, own.row, kind, cause, cure, details=links.id[own.link], leads=leads, fixes=fixes)

"""Where on the pipes the isolation valves are."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, Texts, column, mask_of
from ...layers.settings import Need
from ...layers.shapes import dimensions_of
from ..references import named_links, placed_along
from ..topology.spots import SAME_PLACE, Spots, pairs_within, spots_on
from .distances import propose
from .layout import Layout
from .model_valves import are_links, match_model_valves, settle_link_states
from .valve_legs import choose_legs, preferring, too_small
from .valve_points import ValvePoints, tell_of_unstated

NAMED_REACH = 10.0  # m from the pipe that a valve names
INSET = 0.01  # m; a valve at the end of a pipe is saved this far along it, which tells the two ends of a loop apart
BESIDE_ITS_VALVE = 10.0  # m from a bypass valve to the one that it bypasses
_NAME_THE_PIPE = Message("Move each along the pipe that it shuts, or name that pipe in a field 'pipe'.")


@dataclass(frozen=True, eq=False)
class ValveSites(ValvePoints):
    link: Ints = column(-1)  # -1 for a valve that isolates nothing, or could not be placed
    share: Floats = column(0.0)


@dataclass(frozen=True, eq=False)
class _Candidates:
    spots: Spots  # on each link that a valve may be on
    named: Bools  # by valve: it names its pipe, or is a valve of the model
    doubtful: Bools  # it could as well be another valve of the model
    retired: Bools  # it is on a pipe that is out of service


def place_valves(layout: Layout, valves: ValvePoints) -> ValveSites:
    """A valve that could be on several pipes goes on the most plausible one, and is marked as doubtful."""
    sites, wanted = ValveSites.of(len(valves), **vars(valves)), ~shapely.is_missing(valves.point)
    if not wanted.any():
        return sites
    layout.inputs.pipes.heed("valve_distance")
    found = _candidates(layout, valves, wanted)
    spots, doubtful, on_node = choose_legs(layout, valves, found.spots)
    length = shapely.length(layout.flat[spots.link])
    tolerance = max(layout.inputs.pipes.settings.snap_tolerance, 2 * INSET)
    at_tip = (np.minimum(spots.share, 1 - spots.share) * length <= tolerance) & (length > 0)
    sites.link[spots.point], sites.share[spots.point] = spots.link, np.where(at_tip, np.round(spots.share), spots.share)
    if layer := layout.inputs.valves:
        stated, link, share = placed_along(layer, layout)
        sites.link[stated], sites.share[stated], doubtful[stated], on_node[stated] = link, share, False, False

    astray = wanted & (sites.link < 0) & ~found.retired
    minor = mask_of(spots.point[too_small(layout, valves, spots)], len(valves)) & ~found.named
    _leave_out(layout, sites, minor, found.retired)
    _tell_of_astray(layout, sites, astray)
    _tell_of_doubts(layout, sites, doubtful | found.doubtful, on_node)
    settle_link_states(layout, sites)
    on_pipes = (sites.link >= 0) & ~are_links(layout.links, sites)
    for layer in layout.inputs.filled("valves", "nodes"):
        tell_of_unstated(layer, sites.take((sites.layer == layer.name) & on_pipes & sites.operable))
    return sites


def _candidates(layout: Layout, valves: ValvePoints, wanted: Bools) -> _Candidates:
    reach, layer = layout.inputs.pipes.settings.valve_distance, layout.inputs.valves
    named, doubtful, retired = np.zeros((3, len(valves)), bool)
    point, link = np.empty(0, int), np.empty(0, int)
    if layer:
        # A register gives a tapping valve the main that it taps, which is not the pipe that it shuts.
        tapping = (valves.role == "service_valve") & layer.is_guessed("pipe", layer.column("pipe"))
        point, link, retired[: len(layer)] = named_links(layer, layout, (wanted & ~tapping)[: len(layer)])
        near = shapely.distance(valves.point[point], layout.drawn[link]) <= max(reach, NAMED_REACH)
        named[point[near]] = True
        cure = Message("Correct the field {field}.", field=layer.field_name("pipe"))
        layer.report(
            np.unique(point[~named[point]]), "odd_value", Message("a pipe far from them, which is passed over"), cure
        )
        point, link = point[near], link[near]
    if layer and layout.inputs.pipes.native and not layer.native:
        free = np.flatnonzero(wanted & ~named & ~retired & (valves.role != "service_valve"))
        unnamed = ~mask_of(link, len(layout.links))
        rows, own, doubts = match_model_valves(layout, valves.point[free], valves.given_id[free], unnamed)
        named[free[rows]], doubtful[free[rows]] = True, doubts
        point, link = np.append(point, free[rows]), np.append(link, own)
    spoken_for = mask_of(link, len(layout.links)) & ~layout.links.is_pipe

    free, lines = np.flatnonzero(wanted & ~named & ~retired), np.flatnonzero(shapely.length(layout.drawn) > 0)
    retired[free] = _on_retired_pipes(layout, valves.point[free], layout.drawn[lines])
    free = free[~retired[free]]
    # A valve is near a pipe as it was drawn, or as it lies once it is joined, which is how a built network has it.
    pairs = [pairs_within(valves.point[free], shapes[lines], reach) for shapes in (layout.drawn, layout.flat)]
    found, near_link = np.unique(np.concatenate(pairs, axis=1), axis=1)
    point, link = np.append(point, free[found]), np.append(link, lines[near_link])
    drawn = spots_on(valves.point, layout.drawn, point, link)
    spots = Spots(drawn.point, drawn.link, spots_on(valves.point, layout.flat, point, link).share, drawn.distance)
    return _Candidates(preferring(spots, named[spots.point] | ~spoken_for[spots.link]), named, doubtful, retired)


def _on_retired_pipes(layout: Layout, points: Texts, live: Texts) -> Bools:
    """The valves that are clearly nearer to a pipe that is out of service than to any that is in."""
    pipes = layout.inputs.pipes
    retired = pipes.geometry[~pipes.used & (dimensions_of(pipes.geometry) == 1)]
    if not (len(retired) and len(live) and len(points)):
        return np.zeros(len(points), bool)
    old, new = (_gaps(points, lines) for lines in (layout.plane.flatten(retired, layout.plane.crs), live))
    return np.asarray((old <= pipes.settings.valve_distance + SAME_PLACE) & (2 * old + SAME_PLACE < new))


def _gaps(points: Texts, lines: Texts) -> Floats:
    return np.asarray(shapely.STRtree(lines).query_nearest(points, return_distance=True, all_matches=False)[1])


def _leave_out(layout: Layout, sites: ValveSites, minor: Bools, retired: Bools) -> None:
    """The valves that lie by a pipe, but do not shut it."""
    cause = Message("the type or size of a service valve, on a main, so not used to shut anything")
    cure = Message("If they do shut that pipe, name it in a field 'pipe'.")
    layout.report(sites.layer[minor], sites.row[minor], "not_isolating", cause, cure, severity="warning")
    cause = Message("a pipe that is out of service, so kept out of the model")
    layout.report(
        sites.layer[retired], sites.row[retired], "out_of_service", cause, Message("If not, name their pipe.")
    )
    sites.link[minor] = -1
    undrawn = _bypasses_on_the_main(layout, sites)
    cause = Message("the type of a bypass valve, and no bypass drawn, so not used to shut anything")
    cure = Message("If one is open, it must be shut with the valve beside it. Draw its pipe.")
    layout.report(sites.layer[undrawn], sites.row[undrawn], "doubtful_valve", cause, cure)
    sites.link[undrawn] = -1
    sites.role[(sites.role == "service_valve") & (sites.link >= 0)] = "valve"
    sites.role[(sites.role == "bypass_valve") & (sites.link >= 0)] = "valve"
    sites.role[minor | retired | undrawn] = "other"


def _bypasses_on_the_main(layout: Layout, sites: ValveSites) -> Bools:
    """Those that are in line with the valve that they bypass."""
    links, placed = layout.links, sites.link >= 0
    bypasses, others = (np.flatnonzero(placed & (sites.role == role)) for role in ("bypass_valve", "valve"))
    one, other = pairs_within(sites.point[bypasses], sites.point[others], BESIDE_ITS_VALVE)
    own, beside = sites.link[bypasses[one]], sites.link[others[other]]
    in_line = own == beside
    for node in (links.start[own], links.end[own]):
        in_line |= (layout.degree[node] == 2) & ((links.start[beside] == node) | (links.end[beside] == node))
    return mask_of(bypasses[one[in_line]], len(sites))


def _tell_of_astray(layout: Layout, sites: ValveSites, astray: Bools) -> None:
    """Without a closed valve, or without any, the map would mislead."""
    if not astray.any():
        return
    pipes = layout.inputs.pipes
    gaps = np.full(len(sites), np.nan)
    gaps[astray] = _gaps(sites.point[astray], layout.drawn)
    reach = Amount(pipes.settings.valve_distance, Quantity.LENGTH)
    cause = Message("no pipe within {reach}", reach=reach)
    cure = Message("Move them onto their pipes, or raise VALVE_DISTANCE.")
    cure += propose(pipes, "valve_distance", gaps[astray])
    fatal = astray & (sites.closed | (sites.link < 0).all())
    if pipes.settings.need is not Need.RECORD:
        for name in set(sites.layer[fatal].tolist()):
            layout.inputs.layers[name].fault(sites.row[fatal & (sites.layer == name)], cause, cure)
    for rows, said, severity in (
        (fatal & (pipes.settings.need is Need.RECORD), cause, "error"),
        (astray & ~fatal, Message("no pipe within {reach}, so not used to shut anything", reach=reach), "warning"),
    ):
        details = [Message("{gap:,.2f}", gap=Amount(gap, Quantity.LENGTH)) for gap in gaps[rows]]
        layout.report(sites.layer[rows], sites.row[rows], "unplaced", said, cure, severity=severity, details=details)


def _tell_of_doubts(layout: Layout, sites: ValveSites, doubtful: Bools, on_node: Bools) -> None:
    links, placed = layout.links, sites.link >= 0
    node = np.where(sites.share < 0.5, links.start[sites.link], links.end[sites.link])
    open_cause = Message("a place where several pipes meet, so put on the most plausible one, which is doubtful")
    closed_cause = Message(
        "the state closed and a place where several pipes meet, so put on the most plausible one, which is doubtful"
    )
    for rows, kind, cause, cure, leads in (
        (doubtful & ~sites.closed, "doubtful_valve", open_cause, _NAME_THE_PIPE, False),
        (doubtful & sites.closed, "doubtful_valve", closed_cause, _NAME_THE_PIPE, True),
        (
            on_node & np.isin(node, layout.demands.node),
            "doubtful_join",
            Message("a place exactly on a node with a demand, so put on the pipe whose id sorts first"),
            Message("To choose the side, name the pipe in a field 'pipe'."),
            False,
        ),
    ):
        rows = rows & placed
        details = links.id[sites.link[rows]]
        layout.report(sites.layer[rows], sites.row[rows], kind, cause, cure, details=details, leads=leads)

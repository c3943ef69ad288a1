"""Where on the pipes the isolation valves are."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, Texts, column, sum_by
from ..layer import Layer
from ..references import named_links, placed_along
from ..settings import Need
from ..shapes import dimensions_of
from ..topology.spots import SAME_PLACE, Spots, pairs_within, spots_on
from .layout import Layout
from .valve_points import ValvePoints

NAMED_REACH = 10.0  # m from the pipe that a valve names
WIDEST_SERVICE = 0.065  # m
SAME_SIZE, MUCH_SMALLER = 0.2, 0.34  # of a valve's diameter to its pipe's


@dataclass(frozen=True, eq=False)
class ValveSites(ValvePoints):
    link: Ints = column(-1)  # -1 for a valve that isolates nothing, or could not be placed
    share: Floats = column(0.0)


def place_valves(layout: Layout, valves: ValvePoints) -> ValveSites:
    """A valve that cannot be placed for sure is left out, which can only widen a ring."""
    sites, links, settings = ValveSites.of(len(valves), **vars(valves)), layout.links, layout.inputs.pipes.settings
    wanted = ~shapely.is_missing(valves.point)
    if not wanted.any():
        return sites
    spots, named, retired = _candidates(layout, valves, wanted)
    spots = _rivals(layout, valves, spots)
    length = shapely.length(layout.flat[spots.link])
    at_tip = np.minimum(spots.share, 1 - spots.share) * length <= max(settings.snap_tolerance, SAME_PLACE)

    # On a node between just two links, either one stops the same water. Any other tie is a doubt.
    node = np.where(spots.share < 0.5, links.start[spots.link], links.end[spots.link])
    by_node = (
        np.minimum(spots.share, 1 - spots.share) * length <= settings.snap_tolerance + 2 * spots.distance + SAME_PLACE
    )
    in_line = by_node & (layout.degree[node] <= 2) & layout.nodes.is_junction[node]
    ties = np.bincount(spots.point, minlength=len(valves))
    doubtful = (ties > 2) | ((ties == 2) & (sum_by(spots.point, in_line, len(valves)) < 2))
    nearness = np.round(spots.distance / (10 * SAME_PLACE))
    order = np.lexsort((links.id[spots.link].astype(str), ~links.is_pipe[spots.link], nearness, spots.point))
    first = order[np.unique(spots.point[order], return_index=True)[1]]
    rows = spots.point[first]
    sites.link[rows] = spots.link[first]
    sites.share[rows] = np.where(at_tip & (length > 0), np.round(spots.share), spots.share)[first]

    bore = links.diameter[sites.link]
    minor = (valves.role == "service_valve") & ~(bore <= WIDEST_SERVICE)
    minor |= (valves.diameter > 0) & (valves.diameter < MUCH_SMALLER * bore)
    minor &= (ties > 0) & ~named
    sites.role[minor], sites.role[(sites.role == "service_valve") & ~minor] = "other", "valve"
    cause = "the type or size of a service valve, on a main, so not used to shut anything"
    cure = "If they do shut that pipe, name it in a field 'pipe'."
    layout.report(valves.layer[minor], valves.row[minor], "not_isolating", cause, cure, severity="warning")
    cause = "a pipe that is out of service, so kept out of the model"
    layout.report(valves.layer[retired], valves.row[retired], "out_of_service", cause, "If not, name their pipe.")
    sites.role[retired] = "other"

    if layer := layout.inputs.valves:
        stated, link, share = placed_along(layer, layout)
        sites.link[stated], sites.share[stated], ties[stated], doubtful[stated] = link, share, 1, False
    astray, doubtful = wanted & (ties == 0) & ~retired, doubtful & ~minor
    sites.link[doubtful | minor] = -1
    _tell_of_unplaced(layout, sites, astray, doubtful)
    on_demand = (ties[rows] == 2) & (sites.link[rows] >= 0) & np.isin(node[first], layout.demands.node)
    layout.report(
        valves.layer[rows[on_demand]],
        valves.row[rows[on_demand]],
        "doubtful_join",
        "a place exactly on a node with a demand, so put on the pipe whose id sorts first",
        "To choose the side, name the pipe in a field 'pipe'.",
        details=links.id[spots.link[first][on_demand]],
    )
    return sites


def _candidates(layout: Layout, valves: ValvePoints, wanted: Bools) -> tuple[Spots, Bools, Bools]:
    """The links that each valve may be on; which valves name their pipe; and which are on one out of service."""
    reach, layer = layout.inputs.pipes.settings.valve_distance, layout.inputs.valves
    named, retired = np.zeros((2, len(valves)), bool)
    point, link = np.empty(0, int), np.empty(0, int)
    if layer:
        # A register gives a tapping valve the main that it taps, which is not the pipe that it shuts.
        tapping = (valves.role == "service_valve") & layer.is_guessed("pipe", layer.column("pipe"))
        point, link, retired[: len(layer)] = named_links(layer, layout, (wanted & ~tapping)[: len(layer)])
        near = shapely.distance(valves.point[point], layout.drawn[link]) <= max(reach, NAMED_REACH)
        named[point[near]] = True
        cure = f"Correct the field {layer.field_name('pipe')}."
        layer.report(np.unique(point[~named[point]]), "odd_value", "a pipe far from them, which is passed over", cure)
        point, link = point[near], link[near]
    free, lines = np.flatnonzero(wanted & ~named & ~retired), np.flatnonzero(shapely.length(layout.drawn) > 0)
    retired[free] = _on_retired_pipes(layout, valves.point[free], layout.drawn[lines])
    free = free[~retired[free]]
    found, near_link = pairs_within(valves.point[free], layout.drawn[lines], reach)
    point, link = np.append(point, free[found]), np.append(link, lines[near_link])
    drawn = spots_on(valves.point, layout.drawn, point, link)
    share = spots_on(valves.point, layout.flat, point, link).share
    return Spots(drawn.point, drawn.link, share, drawn.distance), named, retired


def _on_retired_pipes(layout: Layout, points: Texts, live: Texts) -> Bools:
    """The valves that are clearly nearer to a pipe that is out of service than to any that is in."""
    pipes = layout.inputs.pipes
    retired = pipes.geometry[~pipes.used & (dimensions_of(pipes.geometry) == 1)]
    if not (len(retired) and len(live) and len(points)):
        return np.zeros(len(points), bool)
    old, new = (
        shapely.STRtree(lines).query_nearest(points, return_distance=True, all_matches=False)[1]
        for lines in (layout.plane.flatten(retired, layout.plane.crs), live)
    )
    return np.asarray((old <= pipes.settings.valve_distance + SAME_PLACE) & (2 * old + SAME_PLACE < new))


def _rivals(layout: Layout, valves: ValvePoints, spots: Spots) -> Spots:
    """The nearest link of each valve, and those hardly further. Among several, one of the valve's own size wins."""
    nearest = np.full(len(valves), np.inf)
    np.minimum.at(nearest, spots.point, spots.distance)
    spots = spots.take(spots.distance <= 2 * nearest[spots.point] + SAME_PLACE)
    fits = np.abs(valves.diameter[spots.point] / layout.links.diameter[spots.link] - 1) <= SAME_SIZE
    is_service = valves.role[spots.point] == "service_valve"
    fits = np.where(is_service, layout.links.diameter[spots.link] <= WIDEST_SERVICE, fits)
    alongside = (spots.share > 0) & (spots.share < 1) & (spots.distance <= nearest[spots.point] + SAME_PLACE)
    # On two pipes that are drawn as one line, it may shut both.
    decided = (sum_by(spots.point, fits, len(valves)) > 0) & (sum_by(spots.point, alongside, len(valves)) < 2)
    return spots.take(fits | ~decided[spots.point])


def _tell_of_unplaced(layout: Layout, valves: ValveSites, astray: Bools, doubtful: Bools) -> None:
    """Without a closed valve, or without any, the map would mislead."""
    settings = layout.inputs.pipes.settings
    cure_astray = "Move them onto their pipes, or raise VALVE_DISTANCE."
    cure_doubt = "Move each along the pipe that it shuts, or name that pipe in a field 'pipe'."
    for rows, cause, cure in (
        (astray, f"no pipe within {settings.valve_distance:g} m", cure_astray),
        (doubtful, "a place where several pipes meet", cure_doubt),
    ):
        fatal = rows & (valves.closed | (valves.link < 0).all())
        for name in set(valves.layer[fatal].tolist()):
            _stop(layout.inputs.layers[name], valves.row[fatal & (valves.layer == name)], cause, cure)
        others = rows & ~fatal
        layout.report(
            valves.layer[others], valves.row[others], "unplaced", f"{cause}, so not used to shut anything", cure
        )


def _stop(layer: Layer, rows: Ints, cause: str, cure: str) -> None:
    if layer.settings.need is Need.RECORD:
        layer.report(rows, "unplaced", cause, cure, severity="error")
    else:
        layer.fault(rows, cause, cure)

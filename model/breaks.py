"""Finds where the breaks are, from ids, a map point or a layer's features."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import CRS

from ..base.errors import InputError, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..engine.arrays import Floats, Ints, Table, Texts, column
from ..layers.layer import Layer, find_id_rows
from ..layers.plane import parse_crs
from ..layers.shapes import find_dimensions
from .assembly.roles import is_among
from .gis_network import GisNetwork
from .references import has_id, parse_feature_ids
from .topology.spots import SAME_PLACE, find_nearest_spots

SEPARATOR = "|"  # between the ids in the field stands_for
ALONG = 0.5  # m; a line this near a pipe lies along it


@dataclass(frozen=True, eq=False)
class Breaks(Table):
    """Places on the links of the GIS network where they are broken."""

    link: Ints = column(-1)
    share: Floats = column(np.nan)  # NaN: somewhere on the link

    def marked(self, link_ids: Texts) -> Breaks:
        """Return the breaks to draw. A pipe that is broken all along gets one, on the middle one of its links."""
        whole = np.flatnonzero(np.isnan(self.share))
        first, count = np.unique(link_ids[self.link[whole]].astype(str), return_index=True, return_counts=True)[1:]
        return self.take(np.sort(np.append(whole[first + count // 2], np.flatnonzero(~np.isnan(self.share)))))


def _find_links(system: GisNetwork, rows: Ints, what: str) -> Ints:
    """Return the links of some of the user's pipes, and tell of those pipes that are not in the model."""
    link, pipe = system.link_lineage.parts_of("pipes", rows)
    if len(rows) and not len(link):
        raise InputError(
            Message(
                "{what}: {features} out of service or with no line, and so not in the model. Choose a pipe that "
                "carries water, or correct its status.",
                what=what,
                features=system.inputs.pipes.describe(rows),
            )
        )
    if len(idle := np.delete(rows, pipe)):
        system.inputs.pipes.findings.feedback.warn(
            Message("{what}: {features} not in the model.", what=what, features=system.inputs.pipes.describe(idle)),
            Rank.BREAK,
        )
    return np.unique(link)


def _list_stood_for(pipes: Layer) -> list[set[str]]:
    return [set(text.split(SEPARATOR)) - {""} for text in pipes.texts("stands_for").tolist()]


def list_break_ids(system: GisNetwork, texts: list[str], what: str = "BREAK") -> list[str]:
    """Return the single ids in some texts, or raise `InputError` if one names nothing that can break."""
    pipes = system.inputs.pipes
    known = [*pipes.ids, *system.network.links.id, *set().union(*_list_stood_for(pipes))]
    return parse_feature_ids(texts, known, pipes, what)


def find_breaks_by_id(system: GisNetwork, texts: list[str], what: str, feedback: Feedback) -> Breaks:
    """Return the pipes that some texts name, each broken all along. `what` gave the texts, for messages."""
    pipes, links = system.inputs.pipes, system.network.links
    stood_for, names = _list_stood_for(pipes), list_break_ids(system, texts, what)
    named = has_id(names, pipes.ids, pipes.given_ids)
    if (
        shared := named
        & is_among(pipes.given_ids, *pipes.given_ids[named & (pipes.ids != pipes.given_ids)])
        & is_among(pipes.given_ids, *names)
    ).any():
        feedback.warn(
            Message(
                "{features} with the same id, and all taken as broken. Give BREAK_POINT for one.",
                features=pipes.describe(shared),
            ),
            Rank.BREAK,
        )
    cut_from = pipes.texts("cut_from")
    if (pieces := is_among(cut_from, *names)).any():
        feedback.warn(
            Message("{features} cut from a broken pipe, and all taken as broken.", features=pipes.describe(pieces)),
            Rank.BREAK,
        )
    rows = np.flatnonzero((named & ~is_among(pipes.ids, *cut_from[pieces])) | pieces)
    if pipes.column("stands_for"):
        lists = [others.intersection(names) for others in stood_for]
        rows = rows[pipes.used[rows] | ~is_among(pipes.ids[rows], *set().union(*lists))]
        rows = np.union1d(rows, np.flatnonzero(list(map(bool, lists))))
    if merged := sorted(set().union(*(stood_for[row] for row in rows)) - {*pipes.ids, *pipes.given_ids, *cut_from}):
        feedback.warn(
            Message(
                "BREAK: in this skeleton, {names} and {pipes} are merged, so all of them are taken as broken, "
                "which may shut off much more. Give BREAK_POINT, or use the whole network.",
                names=listing(merged),
                pipes=listing(pipes.ids[rows]),
            ),
            Rank.BREAK,
        )
    found = np.union1d(
        _find_links(system, rows, what), np.flatnonzero(is_among(links.id, *set(names) - set(pipes.ids)))
    )
    return Breaks.of(len(found), link=found)


def find_breaks_at_points(
    system: GisNetwork, points: Texts, crs: CRS | None, reach: float, what: str, feedback: Feedback
) -> Breaks:
    """Return the place on a pipe that is nearest to each point, within `reach` (m). Where pipes meet, all break."""
    flat, ids = system.plane.flatten(points, crs), system.network.links.id
    spots = find_nearest_spots(flat, system.flat_lines, np.ones(len(ids), bool))
    for point, link, distance in zip(points[spots.point], spots.link, spots.distance):
        where = Message(
            "{parameter}: the point {x:.10g}, {y:.10g} is {distance:,.1f} from the nearest pipe, {pipe}",
            parameter=what,
            x=point.x,
            y=point.y,
            distance=Amount(distance, Quantity.LENGTH),
            pipe=ids[link],
        )
        if distance > reach:
            raise InputError(
                Message("{where}. Put it on the broken main, check its CRS, or raise BREAK_DISTANCE.", where=where)
            )
        if distance > 1:
            feedback.warn(Message("{where}, which is taken as broken.", where=where), Rank.BREAK)
    tied = np.bincount(spots.point)[spots.point] > 1
    if len(set(ids[spots.link[tied]].tolist())) > 1:
        feedback.warn(
            Message(
                "{what}: a point is equally near {names}. All are taken as broken.",
                what=what,
                names=listing(ids[spots.link[tied]]),
            ),
            Rank.BREAK,
        )
    return Breaks(spots.link, spots.share)


def _find_by_layer(system: GisNetwork, layer: Layer, reach: float, feedback: Feedback) -> Breaks:
    """Return the breaks of a layer.

    A point breaks the nearest place, a line the pipes that it lies along, and a polygon all that it touches.
    """
    if not len(layer):
        raise InputError(
            Message(
                "{label}: the layer has no features, or none is selected. Select the broken mains.", label=layer.label
            )
        )
    _require_crs(system, layer)
    geometry = layer.geometry
    dimensions = find_dimensions(geometry)
    layer.fault(dimensions < 0, Message("no geometry"), Message("Draw them, or delete them."))
    layer.problems.raise_any()

    points = shapely.get_parts(geometry[dimensions == 0])
    rows = np.unique(np.concatenate([np.empty(0, int), *_find_under_shapes(system, layer, dimensions).values()]))
    return Breaks.of(len(rows), link=rows).followed_by(
        find_breaks_at_points(system, points, layer.frame.crs, reach, layer.label, feedback)
    )


def find_breaks_by_feature(system: GisNetwork, layer: Layer, reach: float, feedback: Feedback) -> dict[int, Breaks]:
    """Return, by row, the breaks of each feature that has a geometry."""
    dimensions = find_dimensions(layer.geometry)
    if (dimensions >= 0).any():
        _require_crs(system, layer)
    found = {
        row: Breaks.of(len(links), link=links) for row, links in _find_under_shapes(system, layer, dimensions).items()
    }
    for row in np.flatnonzero(dimensions == 0).tolist():
        points = shapely.get_parts(layer.geometry[row])
        found[row] = find_breaks_at_points(system, points, layer.frame.crs, reach, layer.label, feedback)
    return found


def _require_crs(system: GisNetwork, layer: Layer) -> None:
    if layer.frame.crs is None and system.plane.crs is not None:
        raise InputError(
            Message("{label}: the layer has no CRS. Assign it one, or set the parameter CRS.", label=layer.label)
        )


def _find_under_shapes(system: GisNetwork, layer: Layer, dimensions: Ints) -> dict[int, Ints]:
    """Return, by row, the links under each line and polygon."""
    if not (dimensions > 0).any():
        return {}
    flat, lines = system.plane.flatten(layer.geometry, layer.frame.crs), system.flat_lines
    tree, pipes = shapely.STRtree(lines), system.inputs.pipes
    drawn = pipes.geometry.copy()
    drawn[find_dimensions(drawn) != 1] = None
    drawn = system.plane.flatten(drawn, system.plane.crs)
    drawn_tree, same_id = shapely.STRtree(drawn), find_id_rows(pipes.ids, layer.given_ids)
    found = {}
    missed = np.zeros(len(layer), bool)
    for row in np.flatnonzero(dimensions > 0):
        area = shapely.buffer(flat[row], ALONG) if dimensions[row] == 1 else flat[row]
        near = tree.query(shapely.make_valid(area), "intersects")
        if dimensions[row] == 1:
            copies = _find_copies(flat[row], drawn, drawn_tree.query(area), same_id[row])
            near = _find_links(system, copies, layer.label) if len(copies) else _find_along(area, near, lines)
        found[int(row)] = np.unique(near)
        missed[row] = not len(near)
    layer.fault(missed, Message("no pipe along or inside them"), Message("Select pipes, or move them onto the pipes."))
    layer.problems.raise_any()
    return found


def _find_copies(line: shapely.Geometry, drawn: Texts, near: Ints, same_id: int) -> Ints:
    """Return the user's pipe that `line` is a copy of, if there is one."""
    gap = shapely.hausdorff_distance(drawn[near], line)
    copies = near[gap <= min(gap.min(initial=np.inf) + SAME_PLACE, ALONG)]
    return np.array([same_id]) if same_id in copies else copies


def _find_along(area: shapely.Geometry, near: Ints, lines: Texts) -> Ints:
    """Return the links that the `area` around a line covers, or else the one that the line lies along."""
    shared = shapely.length(shapely.intersection(lines[near], area))
    return np.asarray(near[shapely.covers(area, lines[near]) | (shared > 5 * ALONG)])


def find_breaks(
    system: GisNetwork,
    names: list[str] | None,
    point: tuple[float, float, str | None] | None,
    layer: Layer | None,
    reach: float,
    feedback: Feedback,
) -> Breaks:
    """Return all the breaks that are given, in any of the three ways. A point may be `reach` m from its pipe."""
    breaks = Breaks.of(0)
    if names:
        breaks = find_breaks_by_id(system, names, "BREAK", feedback)
    if point:
        x, y, crs = point
        given = parse_crs(crs, "BREAK_POINT") if crs else None
        breaks = breaks.followed_by(
            find_breaks_at_points(system, shapely.points([[x, y]]), given, reach, "BREAK_POINT", feedback)
        )
    if layer is not None:
        breaks = breaks.followed_by(_find_by_layer(system, layer, reach, feedback))
    whole = np.unique(breaks.link[np.isnan(breaks.share)])
    return Breaks.of(len(whole), link=whole).followed_by(breaks.take(~np.isnan(breaks.share)))

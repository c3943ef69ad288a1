"""Where the breaks are, from ids, a map point or a layer's features."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import CRS

from ..engine.arrays import Floats, Ints, Table, Texts, column
from ..engine.errors import InputError, listing
from ..engine.journal import Journal
from .layer import Layer, rows_of
from .plane import crs_from
from .system import System
from .topology import SAME_PLACE, nearest_spots

ALONG = 0.5  # m; a line this near a pipe lies along it


@dataclass(frozen=True, eq=False)
class Breaks(Table):
    link: Ints = column(-1)
    share: Floats = column(np.nan)  # NaN: somewhere on the link


def rows_named(layer: Layer, names: list[str], parameter: str) -> Ints:
    """The features with these ids. A name that is no id may be a list with commas."""
    known = set(layer.ids.tolist())
    parts = [part.strip() for name in names for part in ([name] if name in known else name.split(","))]
    wanted = np.array([part for part in parts if part], object)
    rows = rows_of(layer.ids, wanted)
    if (rows < 0).any():
        unknown = wanted[rows < 0]
        folded = {name.lower() for name in unknown}
        alike = [name for name in layer.ids if name.lower() in folded]
        hint = f"Did you mean {listing(alike)}?" if alike else f"Its ids look like {listing(layer.ids, 3)}"
        raise InputError(
            f"{parameter}: no feature of {layer.label} has the id {listing(map(repr, unknown))}. "
            f"Give a value of its field {layer.field_name('id')}. {hint}"
        )
    return rows


def _by_id(system: System, names: list[str], journal: Journal) -> Breaks:
    pipes = system.inputs.pipes
    rows = rows_named(pipes, names, "BREAK")
    cut_from = system.network.links.cut_from
    pieces = np.isin(cut_from, pipes.ids[rows])
    if pieces.any():
        journal.warn(f"{pipes.describe(pieces)} cut from a broken pipe, and all taken as broken.")
    rows = np.union1d(rows[~np.isin(pipes.ids[rows], cut_from[pieces])], np.flatnonzero(pieces))
    return Breaks.of(len(rows), link=rows)


def _by_point(system: System, points: Texts, crs: CRS | None, reach: float, what: str, journal: Journal) -> Breaks:
    """The nearest place on a pipe. Where pipes meet, all of them."""
    flat, ids = system.plane.flatten(points, crs), system.network.links.id
    spots = nearest_spots(flat, system.flat_lines, np.ones(len(ids), bool))
    for point, link, distance in zip(points[spots.point], spots.link, spots.distance):
        where = (
            f"{what}: the point {point.x:.10g}, {point.y:.10g} is {distance:,.1f} m from the nearest pipe, {ids[link]}"
        )
        if distance > reach:
            raise InputError(f"{where}. Put it on the broken main, check its CRS, or raise BREAK_DISTANCE.")
        if distance > 1:
            journal.warn(f"{where}, which is taken as broken.")
    if (tied := np.bincount(spots.point)[spots.point] > 1).any():
        journal.warn(f"{what}: a point is equally near {listing(ids[spots.link[tied]])}. All are taken as broken.")
    return Breaks(spots.link, spots.share)


def _by_layer(system: System, layer: Layer, reach: float, journal: Journal) -> Breaks:
    """Points break the nearest place; lines, the pipes that they lie along; polygons, all that they touch."""
    if not len(layer):
        raise InputError(f"{layer.label}: the layer has no features, or none is selected. Select the broken mains.")
    if layer.frame.crs is None and system.plane.crs is not None:
        raise InputError(f"{layer.label}: the layer has no CRS. Assign it one, or set the parameter CRS.")
    geometry = layer.geometry
    dimensions = np.where(shapely.is_empty(geometry), -1, shapely.get_dimensions(geometry))
    layer.fault(dimensions < 0, "no geometry", "Draw them, or delete them.")
    layer.problems.raise_any()

    flat, lines = system.plane.flatten(geometry, layer.frame.crs), system.flat_lines
    tree, same_id = shapely.STRtree(lines), rows_of(system.network.links.id, layer.ids)
    found = []
    missed = np.zeros(len(layer), bool)
    for row in np.flatnonzero(dimensions > 0):
        area = shapely.buffer(flat[row], ALONG) if dimensions[row] == 1 else flat[row]
        near = tree.query(shapely.make_valid(area), "intersects")
        if dimensions[row] == 1:
            near = _lying_along(flat[row], area, near, lines, same_id[row])
        found.append(near)
        missed[row] = not len(near)
    layer.fault(missed, "no pipe along or inside them", "Select pipes, or mark the breaks with points.")
    layer.problems.raise_any()
    rows = np.unique(np.concatenate([np.empty(0, int), *found]))
    points = shapely.get_parts(geometry[dimensions == 0])
    return Breaks.of(len(rows), link=rows).followed_by(
        _by_point(system, points, layer.frame.crs, reach, layer.label, journal)
    )


def _lying_along(line: shapely.Geometry, area: shapely.Geometry, near: Ints, lines: Texts, same_id: int) -> Ints:
    """The pipe that `line` is a copy of; else those that it covers; else the one that covers it."""
    gap = shapely.hausdorff_distance(lines[near], line)
    if (gap <= ALONG).any():
        copies = near[gap <= gap.min() + SAME_PLACE]
        return np.array([same_id]) if same_id in copies else copies
    shared = shapely.length(shapely.intersection(lines[near], area))
    return np.asarray(near[shapely.covers(area, lines[near]) | (shared > 5 * ALONG)])


def find_breaks(
    system: System,
    names: list[str] | None,
    point: tuple[float, float, str | None] | None,
    layer: Layer | None,
    reach: float,
    journal: Journal,
) -> Breaks:
    """All the breaks that are given, in any of the three ways. A point may be `reach` m from its pipe."""
    breaks = Breaks.of(0)
    if names:
        breaks = _by_id(system, names, journal)
    if point:
        x, y, crs = point
        given = crs_from(crs, "BREAK_POINT") if crs else None
        breaks = breaks.followed_by(_by_point(system, shapely.points([[x, y]]), given, reach, "BREAK_POINT", journal))
    if layer is not None:
        breaks = breaks.followed_by(_by_layer(system, layer, reach, journal))
    if not len(breaks):
        raise InputError("No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER.")
    return breaks

"""What joins what: pipe ends to nodes, and valves, customers and breaks to pipes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from ..engine.arrays import Bools, Floats, Ints, Texts
from ..engine.errors import listing
from ..engine.journal import Journal
from .layer import Layer, rows_of

SAME_PLACE = 1e-3  # m
_POINT, _LINE, _MULTILINE = (shapely.GeometryType[name] for name in ("POINT", "LINESTRING", "MULTILINESTRING"))


def _require_geometry(layer: Layer) -> Texts:
    geometry = layer.geometry.copy()
    absent = ~np.isfinite(shapely.bounds(geometry)).all(axis=1)
    layer.fault(absent, "no geometry", "Draw them, or delete them.")
    geometry[absent] = None
    return geometry


def lines_in(layer: Layer) -> Texts:
    """Each feature as one line string."""
    geometry = _require_geometry(layer)
    multi = shapely.get_type_id(geometry) == _MULTILINE
    single = multi & (shapely.get_num_geometries(geometry) == 1)
    geometry[single] = shapely.get_geometry(geometry[single], 0)
    geometry[multi & ~single] = shapely.line_merge(geometry[multi & ~single], directed=False)
    kind = shapely.get_type_id(geometry)
    layer.fault(kind == _MULTILINE, "parts that do not join into one line", "Split them into single parts.")
    layer.fault(~np.isin(kind, [-1, _LINE, _MULTILINE]), "a geometry that is not a line", "Choose a line layer.")
    return geometry


def points_in(layer: Layer, areas_too: bool = False) -> Texts:
    """Each feature as one point: for an area, a point inside it."""
    geometry = _require_geometry(layer)
    dimensions = shapely.get_dimensions(geometry)
    several = (dimensions == 0) & (shapely.get_num_geometries(geometry) > 1)
    wrong = (dimensions == 1) | (((dimensions == 2) | several) & (not areas_too))
    wanted = "a point or a polygon" if areas_too else "one point"
    layer.fault(wrong, f"a geometry that is not {wanted}", "Choose another layer, or convert this one.")
    other = shapely.get_type_id(geometry) > _POINT
    geometry[other] = shapely.point_on_surface(shapely.make_valid(geometry[other]))
    return geometry


def join_ends(
    pipes: Layer, lines: Texts, nodes: Layer, points: Floats, tolerance: float, journal: Journal
) -> tuple[Ints, Ints, Bools]:
    """The start and end node of each pipe, and whether its line is drawn from end to start."""
    tips = [shapely.get_coordinates(shapely.get_point(lines, which)) for which in (0, -1)]
    named = [pipes.texts(field) for field in ("from_node", "to_node")]
    start, end = (rows_of(nodes.ids, names) for names in named)
    for field, names, rows in zip(("from_node", "to_node"), named, (start, end)):
        unknown = (names != "") & (rows < 0)
        cause = f"a {field} that is not in {nodes.label} ({listing(names[unknown])})"
        pipes.fault(unknown, cause, f"Correct the field {pipes.field_name(field)}, or clear it to join by geometry.")

    def gap(tip: Floats, node: Ints) -> Floats:
        return np.hypot(*(tip - points[node]).T) * (node >= 0)

    backwards = gap(tips[1], start) + gap(tips[0], end) < gap(tips[0], start) + gap(tips[1], end) - SAME_PLACE
    by_geometry = (named[0] == "") | (named[1] == "")
    if by_geometry.any():
        tree = KDTree(points)
        loose, doubtful = np.zeros(len(pipes), bool), np.zeros(len(pipes), bool)
        for side, rows in enumerate((start, end)):
            open_ends = np.flatnonzero(named[side] == "")
            tip = np.where(backwards[:, None], tips[1 - side], tips[side])[open_ends]
            distance, nearest = tree.query(tip, k=2)
            rows[open_ends] = nearest[:, 0]
            loose[open_ends] |= distance[:, 0] > tolerance + SAME_PLACE
            doubtful[open_ends] |= distance[:, 1] - distance[:, 0] < SAME_PLACE
        pipes.fault(
            loose,
            f"an end that has no node within {tolerance:g} m",
            "Add the nodes, fill from_node and to_node, or raise SNAP_TOLERANCE.",
        )
        pipes.fault(doubtful & ~loose, "an end where two nodes coincide", "Delete one, or fill from_node and to_node.")
        _warn_of_tees(pipes, lines, by_geometry, start, end, nodes, points, tolerance, journal)
    return start, end, backwards


def _warn_of_tees(
    pipes: Layer,
    lines: Texts,
    checked: Bools,
    start: Ints,
    end: Ints,
    nodes: Layer,
    points: Floats,
    tolerance: float,
    journal: Journal,
) -> None:
    node, line = pairs_within(shapely.points(points), lines, tolerance)
    from_ends = np.minimum(*(np.hypot(*(points[node] - points[rows[line]]).T) for rows in (start, end)))
    if (passed := checked[line] & (from_ends > 2 * tolerance + SAME_PLACE)).any():
        journal.warn(
            f"{nodes.describe(np.unique(node[passed]))} on a pipe that does not end there "
            f"({listing(pipes.ids[line[passed]])}), and so not joined to it. If they are tees, split the pipes there."
        )


def pairs_within(points: Texts, lines: Texts, distance: Floats | float) -> tuple[Ints, Ints]:
    """The rows of every point and line that are within `distance` of each other."""
    reach = np.broadcast_to(distance, len(points)) + SAME_PLACE
    x, y = shapely.get_coordinates(points).T
    point, line = shapely.STRtree(lines).query(shapely.box(x - reach, y - reach, x + reach, y + reach))
    near = shapely.distance(points[point], lines[line]) <= reach[point]
    return point[near], line[near]


@dataclass(frozen=True, eq=False)
class Spots:
    """Places on links, a row for each point and link that it may belong to, sorted by point."""

    point: Ints
    link: Ints
    share: Floats
    distance: Floats

    def first_of_each(self) -> Spots:
        return self.take(np.unique(self.point, return_index=True)[1])

    def take(self, rows: Ints | Bools) -> Spots:
        return Spots(self.point[rows], self.link[rows], self.share[rows], self.distance[rows])


def spots_on(points: Texts, lines: Texts, point: Ints, link: Ints) -> Spots:
    order = np.lexsort((link, point))
    point, link = point[order], link[order]
    length = shapely.length(lines[link])
    along = shapely.line_locate_point(lines[link], points[point])
    share = np.divide(along, length, out=np.full(len(link), 0.5), where=length > 0).clip(0, 1)
    return Spots(point, link, share, shapely.distance(points[point], lines[link]))


def nearest_spots(points: Texts, lines: Texts, eligible: Bools, named: Ints | None = None) -> Spots:
    """The `eligible` links nearest to each point, ties included; or the link `named` for it, if not -1."""
    named = np.full(len(points), -1) if named is None else named
    free, rows = np.flatnonzero(named < 0), np.flatnonzero(eligible)
    point, link = np.flatnonzero(named >= 0), named[named >= 0]
    if len(free) and len(rows):
        distance = shapely.STRtree(lines[rows]).query_nearest(points[free], return_distance=True, all_matches=False)[1]
        found, near = pairs_within(points[free], lines[rows], distance)
        point, link = np.concatenate([point, free[found]]), np.concatenate([link, rows[near]])
    return spots_on(points, lines, point, link)


def named_pipes(layer: Layer, pipes: Layer) -> Ints:
    """The row of the pipe that each feature names in its field `pipe`, or -1."""
    names = layer.texts("pipe")
    rows = rows_of(pipes.ids, names)
    unknown = (names != "") & (rows < 0)
    cause = f"a pipe that is not in {pipes.label} ({listing(names[unknown])})"
    layer.fault(unknown, cause, f"Correct the field {layer.field_name('pipe')}, or clear it to use the nearest pipe.")
    return rows

"""The places on lines that are nearest to points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, Texts

SAME_PLACE = 1e-3  # m


def tips_of(lines: Texts) -> Floats:
    """The first point of every line, and then the last of every line."""
    vertices, counts = shapely.get_coordinates(lines), shapely.get_num_coordinates(lines)
    last = np.cumsum(counts) - 1
    return np.asarray(vertices[np.concatenate([last - counts + 1, last])])


def gaps(one: Floats, other: Floats) -> Floats:
    return np.asarray(np.hypot(*(one - other).T))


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

    def nearest_of_each(self) -> Spots:
        return self.take(np.lexsort((self.distance, self.point))).first_of_each()

    def take(self, rows: Ints | Bools) -> Spots:
        return Spots(self.point[rows], self.link[rows], self.share[rows], self.distance[rows])


def spots_on(points: Texts, lines: Texts, point: Ints, link: Ints) -> Spots:
    order = np.lexsort((link, point))
    point, link = point[order], link[order]
    length = shapely.length(lines[link])
    along = shapely.line_locate_point(lines[link], points[point])
    share = np.divide(along, length, out=np.full(len(link), 0.5), where=length > 0).clip(0, 1)
    return Spots(point, link, share, shapely.distance(points[point], lines[link]))


def nearest_spots(points: Texts, lines: Texts, eligible: Bools) -> Spots:
    """The `eligible` links nearest to each point, ties included."""
    rows, point, near = np.flatnonzero(eligible), np.empty(0, int), np.empty(0, int)
    if len(points) and len(rows):
        distance = shapely.STRtree(lines[rows]).query_nearest(points, return_distance=True, all_matches=False)[1]
        point, near = pairs_within(points, lines[rows], distance)
    return spots_on(points, lines, point, rows[near])

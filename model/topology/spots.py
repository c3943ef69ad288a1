"""Finds the positions on lines that are nearest to given points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, Texts

SAME_PLACE = 1e-3  # m; positions closer than this count as one


def find_tips(lines: Texts) -> Floats:
    """Return the coordinates of the first vertex of every line, followed by the last vertex of every line."""
    vertices = shapely.get_coordinates(lines)
    counts = shapely.get_num_coordinates(lines)
    last = np.cumsum(counts) - 1
    return np.asarray(vertices[np.concatenate([last - counts + 1, last])])


def gaps(one: Floats, other: Floats) -> Floats:
    """Return the distance between each pair of coordinates."""
    return np.asarray(np.hypot(*(one - other).T))


def find_pairs_within(points: Texts, lines: Texts, distance: Floats | float) -> tuple[Ints, Ints]:
    """Return the rows of every pair of a point and a line that are within `distance` of each other."""
    reach = np.broadcast_to(distance, len(points)) + SAME_PLACE
    x, y = shapely.get_coordinates(points).T
    point, line = shapely.STRtree(lines).query(shapely.box(x - reach, y - reach, x + reach, y + reach))
    near = shapely.distance(points[point], lines[line]) <= reach[point]
    return point[near], line[near]


@dataclass(frozen=True, eq=False)
class Spots:
    """Candidate positions of points on links: a row for each point and each link that it may belong to.

    The rows are sorted by point.

    Attributes
    ----------
    point, link
        The rows of the point and of the link.
    share
        How far along the link the position is, from 0 at its start to 1 at its end.
    distance
        From the point to that position, in metres.

    Examples
    --------
    >>> main = shapely.linestrings([[[0, 0], [100, 0]]])
    >>> spots = project_onto_lines(shapely.points([[25, 3]]), main, np.array([0]), np.array([0]))
    >>> spots.share.tolist(), spots.distance.tolist()
    ([0.25], [3.0])
    """

    point: Ints
    link: Ints
    share: Floats
    distance: Floats

    def first_of_each(self) -> Spots:
        """Keep the first spot of each point."""
        return self.take(np.unique(self.point, return_index=True)[1])

    def nearest_of_each(self) -> Spots:
        """Keep the nearest spot of each point."""
        return self.take(np.lexsort((self.distance, self.point))).first_of_each()

    def put(self, rows: Ints, others: Spots) -> None:
        """Move the spots in `rows` to the places of `others`."""
        self.link[rows], self.share[rows], self.distance[rows] = others.link, others.share, others.distance

    def take(self, rows: Ints | Bools) -> Spots:
        return Spots(self.point[rows], self.link[rows], self.share[rows], self.distance[rows])


def project_onto_lines(points: Texts, lines: Texts, point: Ints, link: Ints) -> Spots:
    """Project each `points[point]` onto its `lines[link]`. On a line of no length, the share is 0.5."""
    order = np.lexsort((link, point))
    point, link = point[order], link[order]
    length = shapely.length(lines[link])
    along = shapely.line_locate_point(lines[link], points[point])
    share = np.divide(along, length, out=np.full(len(link), 0.5), where=length > 0).clip(0, 1)
    return Spots(point, link, share, shapely.distance(points[point], lines[link]))


def find_nearest_spots(points: Texts, lines: Texts, eligible: Bools) -> Spots:
    """Return the spot of each point on its nearest `eligible` line, or on each of several that are equally near."""
    rows = np.flatnonzero(eligible)
    point = np.empty(0, int)
    near = np.empty(0, int)
    if len(points) and len(rows):
        distance = shapely.STRtree(lines[rows]).query_nearest(points, return_distance=True, all_matches=False)[1]
        point, near = find_pairs_within(points, lines[rows], distance)
    return project_onto_lines(points, lines, point, rows[near])

"""Places along many lines at once, as shares of their length on the ground."""

from __future__ import annotations

import numpy as np
import shapely

from ..engine.arrays import Bools, Floats, Ints, Texts, rank_within_groups


def move_ends(lines: Texts, ends: Floats, changed: Bools, added: Bools) -> Texts:
    """Return the lines with their `changed` ends moved to `ends`, or extended to there where `added`.

    The arrays have a row for each line's first vertex, followed by one for each line's last. Z stays as it is.
    """
    rows = np.flatnonzero(changed.reshape(2, -1).any(axis=0))
    if not len(rows):
        return lines
    tips = np.concatenate([rows, rows + len(lines)])
    with_z = bool(shapely.has_z(lines[rows]).all())
    vertices, owner = shapely.get_coordinates(lines[rows], include_z=with_z, return_index=True)

    def tip_vertices() -> Ints:
        count = np.bincount(owner)
        return np.concatenate([np.cumsum(count) - count, np.cumsum(count) - 1])

    repeats = np.ones(len(owner), int)
    repeats[tip_vertices()[(changed & added)[tips]]] = 2
    vertices, owner = np.repeat(vertices, repeats, axis=0), np.repeat(owner, repeats)
    vertices[tip_vertices()[changed[tips]], :2] = ends[tips][changed[tips]]
    lines = lines.copy()
    lines[rows] = shapely.linestrings(vertices, indices=owner)
    return lines


class Lines:
    """Line strings that are measured on `flat`, which has the same lines, vertex for vertex, on the plane."""

    def __init__(self, geometry: Texts, flat: Texts) -> None:
        self._with_z = bool(shapely.has_z(geometry).all())
        self._vertices, line = shapely.get_coordinates(geometry, include_z=self._with_z, return_index=True)
        steps = np.hypot(*np.diff(shapely.get_coordinates(flat), axis=0).T)
        # One scale runs through all the lines, with a gap between each and the next.
        self._distance = np.concatenate([[0.0], np.cumsum(np.where(np.diff(line) == 0, steps, 1.0))])
        self._first = np.searchsorted(line, np.arange(len(geometry)))
        self._last = np.append(self._first[1:], len(line)) - 1

    def _locate(self, line: Ints, share: Floats) -> tuple[Floats, Ints, Floats]:
        """Return the coordinates of each place, the vertex before it, and its distance on the common scale."""
        first, last = self._first[line], self._last[line]
        distance = self._distance[first] * (1 - share) + self._distance[last] * share
        before = np.clip(np.searchsorted(self._distance, distance, "right") - 1, first, last - 1)
        length = self._distance[before + 1] - self._distance[before]
        along = np.divide(distance - self._distance[before], length, out=np.zeros(len(line)), where=length > 0)[:, None]
        return self._vertices[before] * (1 - along) + self._vertices[before + 1] * along, before, distance

    def coordinates(self, line: Ints, share: Floats) -> Floats:
        """Return the coordinates at a `share` of the length of each `line`."""
        return self._locate(line, share)[0]

    def points(self, line: Ints, share: Floats) -> Texts:
        """Return the point at a `share` of the length of each `line`."""
        return np.asarray(shapely.points(self.coordinates(line, share)), object)

    def stretches(self, line: Ints, begin: Floats, finish: Floats) -> Texts:
        """Return the part of each line between two shares of its length, with every bend that it has there."""
        if not len(line):
            return np.empty(0, object)
        start, before_start, _ = self._locate(line, begin)
        end, before_end, end_distance = self._locate(line, finish)
        ends_on_vertex = self._distance[before_end] == end_distance
        count = np.maximum(before_end - before_start - ends_on_vertex, 0) + 2
        owner, rank = np.repeat(np.arange(len(line)), count), rank_within_groups(count)
        vertices = self._vertices[before_start[owner] + rank]
        vertices[rank == 0], vertices[rank == count[owner] - 1] = start, end
        return np.asarray(shapely.linestrings(vertices, indices=owner), object)

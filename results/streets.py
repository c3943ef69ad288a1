"""The user's streets, and where a point is by them, as in 'Main St, 12 m north of Oak Ave'."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import CRS

from ..base.errors import InputError, counted, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..base.spelling import is_blank, squash_text
from ..engine.arrays import Floats, Ints, Texts
from ..layers.compass import find_north, name_direction
from ..layers.findings import Findings
from ..layers.layer import Layer
from ..layers.plane import Plane
from ..layers.settings import Settings
from ..layers.shapes import find_dimensions
from ..schema.options.groups import RunOptions
from ..schema.options.inputs import InputOptions, ReadingOptions

MAX_FROM_STREET = 150.0  # m; a point that is further from every named street is not located
MAX_FROM_CORNER = 1000.0  # m; a corner that is further away is not named
HALF_WIDTH = 15.0  # m; a point this near to a centre line is in that street
ON_THE_LINE = 2.0  # m; a point this near to a centre line is on neither side, and an end this near meets the line
AT_THE_CORNER = 1.0  # m


@dataclass(frozen=True, eq=False)
class Streets:
    """Centre lines as single line strings in `crs`, each with its name, or '' if it has none."""

    lines: Texts
    names: Texts
    crs: CRS | None

    def flatten(self, plane: Plane) -> tuple[Texts, Texts]:
        """Return the lines on the plane, and their names. Those whose coordinates do not fit the CRS are left out."""
        flat = shapely.transform(self.lines, lambda xy: plane.flatten_points(xy, self.crs, strict=False))
        fits = np.isfinite(shapely.bounds(flat)).all(axis=1)
        return flat[fits], self.names[fits]


def read_streets(options: RunOptions, feedback: Feedback) -> Streets | None:
    """Return the streets that STREETS gives, or None if it gives none."""
    layer = options[InputOptions].streets
    if not isinstance(layer, Layer):
        return None
    pairs = options[ReadingOptions].fields or ()
    named = [column for key, column in pairs if key.strip().lower() in ("streets.name", "name")]
    fields = {("streets", "name"): named[-1]} if named else {}
    layer.read_with(Settings(fields=fields), Findings(feedback.quiet()))
    is_line = find_dimensions(layer.geometry) == 1
    if len(layer) and not is_line.any():
        raise InputError("Streets: the layer has no lines. Give the streets' centre lines, or clear STREETS.")
    if not is_line.all():
        features = counted(int((~is_line).sum()), "feature")
        feedback.warn(Message("Streets: {features} with no line, left out.", features=features), Rank.DATA, "geometry")
    _tell_of_names(layer, bool(fields), feedback)
    names = np.array([" ".join(name.split()) for name in layer.words("name", bool)], object)
    # Streets whose names differ only in spelling are one street, and so do not form a corner.
    spelt = {squash_text(name): "" if is_blank(name) else name for name in reversed(dict.fromkeys(names))}
    names = np.array([spelt[squash_text(name)] for name in names], object)
    lines, owner = shapely.get_parts(shapely.force_2d(layer.geometry[is_line]), return_index=True)
    real = shapely.get_type_id(lines) == shapely.GeometryType.LINESTRING
    return Streets(lines[real], names[is_line][owner][real], layer.frame.crs)


def _tell_of_names(layer: Layer, is_mapped: bool, feedback: Feedback) -> None:
    if (column := layer.column("name")) is None and not is_mapped:
        feedback.warn(
            Message(
                "Streets: no field of names is recognised (the layer has: {columns}), so no street is named. Set "
                "FIELDS to streets.name=NAME.",
                columns=listing(layer.columns.names, 15) or Message("no fields"),
            )
        )
    elif layer.is_guessed("name", column):
        told = Message(
            "Streets: the names are read from {column}. To read another field, name it in FIELDS.", column=column
        )
        feedback.warn(told, Rank.ROUTINE, "field")


class StreetLocator:
    """Says where points of the plane are, by the nearest named street and the nearest corner of that street."""

    def __init__(self, streets: Streets, plane: Plane) -> None:
        lines, names = streets.flatten(plane)
        self._plane, self._lines, self._names = plane, lines[names != ""], names[names != ""]
        self._named, self._unnamed = shapely.STRtree(self._lines), shapely.STRtree(lines[names == ""])
        self._corners: dict[str, tuple[Floats, Texts]] = {}

    @property
    def has_names(self) -> bool:
        return len(self._lines) > 0

    def locate(self, points: Texts) -> list[Message | None]:
        """Return the position of each point in words, or None if it is missing or far from every named street."""
        found: list[Message | None] = [None] * len(points)
        (rows, nearest), offsets = self._named.query_nearest(
            points, max_distance=MAX_FROM_STREET, return_distance=True, all_matches=False
        )
        if not len(rows):
            return found
        to_lane = np.full(len(points), np.inf)
        (near_lane, _), distances = self._unnamed.query_nearest(points, max_distance=HALF_WIDTH, return_distance=True)
        to_lane[near_lane] = distances
        is_beside = (offsets > HALF_WIDTH) | (to_lane[rows] + ON_THE_LINE < offsets)
        ends = shapely.get_coordinates(shapely.shortest_line(self._lines[nearest], points[rows])).reshape(-1, 2, 2)
        north = find_north(self._plane, np.median(ends[:, 0], axis=0))
        for row, name, (foot, point), beside in zip(rows.tolist(), self._names[nearest], ends, is_beside):
            found[row] = self._add_corner(_describe_offset(name, point - foot, beside, north), name, foot, north)
            if not beside and np.hypot(*(point - foot)) > ON_THE_LINE:
                found[row] = Message(
                    "{place} ({side} side)", place=found[row], side=name_direction(point - foot, north)
                )
        return found

    def list_nearest(self, points: Texts) -> list[str]:
        """Return the names of the streets that are nearest to the points, starting with the street of the most."""
        nearest = self._named.query_nearest(points, max_distance=MAX_FROM_STREET, all_matches=False)[1]
        return [name for name, _ in Counter(self._names[nearest].tolist()).most_common()]

    def _add_corner(self, street: Message, name: str, foot: Floats, north: float) -> Message:
        """Return the words for a street, followed by the way from its nearest corner to the point `foot` on it."""
        if name not in self._corners:
            self._corners[name] = self._find_corners(np.flatnonzero(self._names == name))
        corners, others = self._corners[name]
        distances = np.hypot(*(foot - corners).T)
        if not len(corners) or distances.min() > MAX_FROM_CORNER:
            return street
        nearest = int(distances.argmin())
        if distances[nearest] < AT_THE_CORNER:
            return Message("{street} at {other}", street=street, other=others[nearest])
        return Message(
            "{street}, {distance:,.0f} {direction} of {other}",
            street=street,
            distance=Amount(float(distances[nearest]), Quantity.LENGTH),
            direction=name_direction(foot - corners[nearest], north),
            other=others[nearest],
        )

    def _find_corners(self, own: Ints) -> tuple[Floats, Texts]:
        """Return where streets of other names cross or meet the lines `own`, and those names."""
        boxes = shapely.box(*(shapely.bounds(self._lines[own]) + np.array([-1, -1, 1, 1]) * ON_THE_LINE).T)
        first, second = self._named.query(boxes)
        is_other = self._names[second] != self._names[own[0]]
        ours, theirs, names = (
            self._lines[own[first[is_other]]],
            self._lines[second[is_other]],
            self._names[second[is_other]],
        )
        shared = shapely.intersection(ours, theirs)
        # Lines that run along each other are one road with two names.
        apart = shapely.length(shared) == 0
        ours, theirs, names = ours[apart], theirs[apart], names[apart]
        xy, owner = shapely.get_coordinates(shared[apart], return_index=True)
        corners, owners = [xy], [owner]
        for ending, other in ((ours, theirs), (theirs, ours)):
            for tips in (shapely.get_point(ending, 0), shapely.get_point(ending, -1)):
                gaps = shapely.distance(tips, other)
                short = np.flatnonzero((gaps <= ON_THE_LINE) & (gaps > 0))
                corners.append(shapely.get_coordinates(shapely.shortest_line(other[short], tips[short]))[::2])
                owners.append(short)
        return np.vstack(corners), names[np.concatenate(owners)]


def _describe_offset(name: str, step: Floats, is_beside: bool, north: float) -> Message:
    """Return the name of the street, with the `step` from it to a point that is beside it and not in it."""
    if not is_beside:
        return Message("{name}", name=name)
    distance = Amount(float(np.hypot(*step)), Quantity.LENGTH)
    return Message(
        "{distance:,.0f} {direction} of {street}", distance=distance, direction=name_direction(step, north), street=name
    )

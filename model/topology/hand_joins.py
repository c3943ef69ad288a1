"""The joints that the user has asked for, which are made whatever the snap tolerance is."""

from __future__ import annotations

from dataclasses import dataclass

import shapely

from ...engine.arrays import Floats, Ints, Table, Texts, column

SKEW = (
    3.0  # a pipe that overshoots another at a slant ends up to this many times further from the crossing than from it
)


@dataclass(frozen=True, eq=False)
class HandJoins(Table):
    """Pairs of positions that are to be joined, each as a line and a share of its length. `width` (m) is their gap."""

    line: Ints = column(-1)
    share: Floats = column(0.0)
    other_line: Ints = column(-1)
    other_share: Floats = column(0.0)
    width: Floats = column(0.0)


def locate_join(lines: Texts, own: Ints, others: Ints, place: shapely.Point | None, slack: float) -> HandJoins:
    """Return the joint between one of the `own` lines and one of the `others`.

    It is at `place`, or with none where the lines come nearest. Lines that cross close by are joined where they cross,
    and a place within `slack` (m) of a line's end stands for that end.
    """
    if place is None:
        nearest = shapely.shortest_line(shapely.multilinestrings(lines[own]), shapely.multilinestrings(lines[others]))
        place = shapely.get_point(nearest, 0)
    line = own[shapely.distance(lines[own], place).argmin()]
    others = others[others != line]
    other = others[shapely.distance(lines[others], place).argmin()]
    shared = shapely.intersection(lines[line], lines[other])
    if shapely.distance(shared, place) <= SKEW * shapely.distance(lines[other], place) + slack:
        share = lines[line].project(shapely.get_point(shapely.shortest_line(shared, place), 0), normalized=True)
    else:
        share = lines[line].project(place, normalized=True)
        share = round(share) if min(share, 1 - share) * lines[line].length <= slack else share
    point = lines[line].interpolate(share, normalized=True)
    far_side = {"other_line": other, "other_share": lines[other].project(point, normalized=True)}
    return HandJoins.of(1, line=line, share=share, **far_side, width=lines[other].distance(point))

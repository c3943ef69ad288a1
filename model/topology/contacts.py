"""Finds where line ends, node features and pipes touch, or nearly touch.

Three kinds of *place* can be joined. A *tip* is an end of a line. A *node feature* is a point or polygon that will
become a node, such as a junction, tank or pump. A *foot* is a position partway along a line where something may join
it, such as the foot of a tee.

Places are numbered in one series: the first tip of every line, the last tip of every line, the node features, and then
the feet. A *share* is a position along a line, from 0 at its first tip to 1 at its last.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Texts, make_mask, pair_keys
from ...engine.graph import label_components
from ...layers.lines import Lines
from .hand_joins import HandJoins
from .paths import DETOUR
from .snapping import ASSET, PLAIN, Gaps, Join
from .spots import SAME_PLACE, Spots, find_pairs_within, find_tips, gaps, project_onto_lines

LABEL_REACH = 25.0  # m; line ends further apart than this are not one node, even if they name the same one
OVERRUN = 1.0  # m; whatever lies exactly on a pipe, further than this from its end, is a tee at any snap tolerance
MAX_NEIGHBOURS = 7


@dataclass(frozen=True, eq=False)
class Drawing:
    """The lines, node features and valves that are to be joined, on the plane."""

    lines: Texts
    named: Ints  # by tip: the node feature that it names, or -1
    labels: Texts  # by tip: the name that it gives to a node that is in no layer, or ''
    feature_xy: Floats
    standing: Ints  # by node feature: PLAIN, ASSET, or 0 for one that only a connecting pipe may reach
    areas: Texts  # by node feature: a tank's outline, or None
    reach: Floats  # by node feature: how far (m) a connecting pipe may run to it
    valves: Floats  # positions of the valves of any kind, and of the pumps
    closed: Bools  # by valve
    is_model: bool  # the lines come from a model, so the nodes that they name are their only joints
    hand_joins: HandJoins


class Contacts:
    """All the places of a drawing that touch, or are within the snap `tolerance` (m) of each other.

    Attributes
    ----------
    tips
        The number of tips, which is also the number of the first node feature among the places.
    xy, line, share
        By place: its position, its line and its share of that line. A node feature has line -1.
    touching
        Pairs of places that are certainly one node.
    gaps
        Pairs of places that are near each other. `Snapper` decides which of them to join.
    leads
        Pairs of a source or tank and the place on a line to which it gets a connecting pipe.
    crossings
        Pairs of lines that cross with no joint there, and the position of each crossing.
    through_tanks
        The mains that run through a tank's outline, and are joined to the tank.
    hand_joins
        The two places of each joint that the user has asked for.
    stray_labels
        By tip: whether other tips give the same node name too far away for all to be one node.
    """

    def __init__(self, drawing: Drawing, tolerance: float, join_crossings: bool) -> None:
        self.drawing, self.tolerance = drawing, tolerance
        lines, self.tips = drawing.lines, 2 * len(drawing.lines)
        self.along = Lines(lines, lines)
        self.length = shapely.length(lines)
        self.xy = np.concatenate([find_tips(lines), drawing.feature_xy])
        self.line = np.concatenate([np.tile(np.arange(len(lines)), 2), np.full(len(drawing.feature_xy), -1)])
        self.share = np.repeat([0.0, 1.0, np.nan], [len(lines), len(lines), len(drawing.feature_xy)])
        self.touching = np.empty((0, 2), int)
        self.leads = np.empty((0, 2), int)
        self.gaps = Gaps.of(0)
        self.crossings = np.empty((0, 2), int), np.empty((0, 2))  # pairs of lines, and positions
        self.through_tanks = Spots(*np.empty((2, 0), int), *np.empty((2, 0)))
        self.stray_labels = np.zeros(self.tips, bool)
        self._valves = KDTree(drawing.valves), KDTree(drawing.valves[drawing.closed])

        named = np.flatnonzero(drawing.named >= 0)
        self._add_touching(named, self.tips + drawing.named[named])
        self._claimed = make_mask(drawing.named[named], len(drawing.feature_xy))
        self._loose = np.flatnonzero(drawing.named < 0)
        self._is_point = shapely.is_missing(drawing.areas) & (drawing.standing > 0)
        if not (drawing.is_model and self._claimed.all() and not len(self._loose)):
            self._join_by_label()
            self._join_coincident()
            self._join_tanks()
            self._find_point_gaps()
            self._find_tees()
            self._find_leads()
        if len(self._loose) or join_crossings:
            self._find_crossings(join_crossings)
        asked = drawing.hand_joins
        self.hand_joins = np.column_stack(
            [self._add_feet(asked.line, asked.share), self._add_feet(asked.other_line, asked.other_share)]
        )

    def groups(self) -> Ints:
        """Return, by place, a number that it shares with all the places that touch it, directly or through others."""
        return label_components(len(self.xy), *self.touching.T)

    def headings(self, line: Ints, share: Floats, towards_end: Bools | bool) -> Floats:
        """Return the unit vector in which each line leaves a place on it, measured over the next two metres."""
        step = np.where(towards_end, 2.0, -2.0) / np.maximum(self.length[line], SAME_PLACE)
        way = self.along.coordinates(line, (share + step).clip(0, 1)) - self.along.coordinates(line, share)
        return np.asarray(way / np.maximum(np.hypot(*way.T), 1e-12)[:, None])

    def has_valve(self, one: Floats, other: Floats, closed: bool = False, margin: float | None = None) -> Bools:
        """Return, for each pair of points, whether a valve lies between them. With `closed`, only closed ones count.

        With no `margin`, the valve must be strictly inside the circle that the two points span. With a `margin` (m),
        that circle is widened.
        """
        half = gaps(one, other) / 2
        radius = 0.95 * half if margin is None else np.hypot(half, margin)
        return np.asarray(self._valves[closed].query_ball_point((one + other) / 2, radius, return_length=True) > 0)

    def _add_touching(self, one: Ints, other: Ints) -> None:
        """Record pairs of places as being one node."""
        self.touching = np.concatenate([self.touching, np.column_stack([one, other])])

    def _add_gaps(self, one: Ints, other: Ints, kind: Join, width: Floats | None = None) -> None:
        """Record gaps between pairs of places. A gap whose `width` (m) is given is not searched for valves."""
        ends = self.xy[one], self.xy[other]
        valved, shut = (self.has_valve(*ends, closed) & (width is None) for closed in (False, True))
        kinds = np.where(valved & (kind == Join.END_TO_NODE), Join.LATE_END_TO_NODE, kind)
        self.gaps = self.gaps.followed_by(
            Gaps(one, other, gaps(*ends) if width is None else width, kinds, valved, shut)
        )

    def _add_feet(self, line: Ints, share: Floats) -> Ints:
        """Add a foot at each share of a line, and return the places. A foot that falls on a tip is that tip."""
        from_tip = np.minimum(share, 1 - share) * self.length[line]
        places = line + len(self.length) * (share > 0.5)
        new = from_tip > SAME_PLACE
        places[new] = len(self.xy) + np.arange(new.sum())
        self.xy = np.concatenate([self.xy, self.along.coordinates(line[new], share[new])])
        self.line = np.append(self.line, line[new])
        self.share = np.append(self.share, share[new])
        return np.asarray(places)

    def _find_near(self, places: Ints, targets: Ints, distance: float, limit: int) -> tuple[Ints, Ints]:
        """Return pairs of each of `places` with up to `limit` of its nearest `targets` within `distance` (m)."""
        tree = KDTree(self.xy[targets])
        found = tree.query(self.xy[places], list(range(1, limit + 1)), distance_upper_bound=distance + SAME_PLACE)[1]
        row, rank = np.nonzero(found < len(targets))
        return places[row], targets[found[row, rank]]

    def _join_by_label(self) -> None:
        """Join the tips that name the same node, where that node is in no layer and the tips are near enough."""
        tips = np.flatnonzero(self.drawing.labels != "")
        codes = pd.factorize(self.drawing.labels[tips])[0]
        first = tips[np.unique(codes, return_index=True)[1]][codes]
        stray = np.isin(codes, codes[gaps(self.xy[tips], self.xy[first]) > LABEL_REACH])
        self.stray_labels[tips[stray]] = True
        self._add_touching(tips[~stray], first[~stray])

    def _join_coincident(self) -> None:
        """Join the places that have the same position.

        Nodes that lines name stay apart even if they coincide, as the two sides of a pump may.
        """
        features = self.tips + np.arange(len(self._claimed))
        free = np.concatenate([self._loose, features[self._is_point & ~self._claimed]])
        self._add_touching(*self._find_near(free, free, 0.0, MAX_NEIGHBOURS))
        fixed = np.concatenate([features[self._claimed], np.flatnonzero(self.drawing.named >= 0)])
        place, target = self._find_near(free, fixed, 0.0, 1)
        one_a_group = np.unique(self.groups()[place], return_index=True)[1]
        self._add_touching(place[one_a_group], target[one_a_group])

    def _join_tanks(self) -> None:
        """Join tanks that are polygons to the lines that end in or near their outline, or run through it."""
        areas = self.drawing.areas
        tanks = np.flatnonzero(~shapely.is_missing(self.drawing.areas))
        if not len(tanks):
            return
        points = shapely.points(self.xy[self._loose])
        tip, tank = find_pairs_within(points, areas[tanks], self.tolerance)
        width = shapely.distance(points[tip], areas[tanks[tank]])
        tip = self._loose[tip]
        tank = tanks[tank]
        direct = ~self._is_behind_inner_pipe(tip, tank)
        inside = np.flatnonzero(direct & (width <= SAME_PLACE))
        inside = inside[np.unique(tip[inside], return_index=True)[1]]
        self._add_touching(tip[inside], self.tips + tank[inside])
        self._add_gaps(tip[direct], self.tips + tank[direct], Join.END_TO_NODE, width[direct])

        passed, line = shapely.STRtree(self.drawing.lines).query(areas[tanks], "intersects")
        through = ~np.isin(pair_keys(tanks[passed], line, self.tips), pair_keys(tank, self.line[tip], self.tips))
        through &= ~self._claimed[tanks[passed]]
        spots = project_onto_lines(
            shapely.points(self.drawing.feature_xy), self.drawing.lines, tanks[passed[through]], line[through]
        )
        # A main that only grazes a tank is passing by, provided that the tank has pipes of its own.
        radius = np.sqrt(shapely.area(areas[spots.point]) / np.pi)
        self.through_tanks = spots = spots.take((spots.distance < 0.7 * radius) | ~np.isin(spots.point, tank))
        self._add_touching(self.tips + spots.point, self._add_feet(spots.link, spots.share))

    def _is_behind_inner_pipe(self, tip: Ints, tank: Ints) -> Bools:
        """Return, for each pair of tip and tank, whether the tip is at the outer end of a pipe inside the outline.

        A pipe that lies wholly within a tank joins the tank by its inner end alone, so that a valve on the pipe is not
        bypassed.
        """
        at = np.full(self.tips, -1)
        at[tip] = tank
        first = np.flatnonzero((at[: len(self.length)] >= 0) & np.equal(*np.split(at, 2)))
        last = first + len(self.length)
        centre = self.drawing.feature_xy[at[first]]
        outer = np.where(gaps(self.xy[first], centre) > gaps(self.xy[last], centre), first, last)
        outer = outer[gaps(self.xy[first], self.xy[last]) > self.tolerance]
        if not len(outer):
            return np.zeros(len(tip), bool)
        return np.asarray(KDTree(self.xy[outer]).query(self.xy[tip])[0] <= self.tolerance + SAME_PLACE)

    def _find_point_gaps(self) -> None:
        """Record the gaps from tips to node features, from tips to tips, and from assets to plain nodes."""
        standing = self.drawing.standing * self._is_point
        groups = self.groups()
        plain, assets = (self.tips + np.flatnonzero(standing == kind) for kind in (PLAIN, ASSET))
        features = np.concatenate([plain, assets])
        free = self._loose[~np.isin(groups[self._loose], groups[features])]
        for places, targets, kind, limit in (
            (free, features, Join.END_TO_NODE, 3),
            (self._loose, np.arange(self.tips), Join.END_TO_END, MAX_NEIGHBOURS),
            (assets[~self._claimed[assets - self.tips]], plain, Join.ASSET_TO_NODE, 1),
        ):
            one, other = self._find_near(places, targets, self.tolerance, limit)
            wanted = (groups[one] != groups[other]) & ((one < other) | ~np.isin(other, places))
            self._add_gaps(one[wanted], other[wanted], kind)

    def _find_tees(self) -> None:
        """Record the tees: tips and node features that lie on or near a line, partway along it."""
        drawing = self.drawing
        groups = self.groups()
        count = len(self.length)
        features = self.tips + np.flatnonzero(self._is_point)
        places = np.concatenate([features, self._loose])
        places = places[np.unique(groups[places], return_index=True)[1]]
        points = shapely.points(self.xy[places])
        point, line = find_pairs_within(points, drawing.lines, self.tolerance)
        others = (groups[places[point]] != groups[line]) & (groups[places[point]] != groups[line + count])
        spots = project_onto_lines(points, drawing.lines, point[others], line[others])
        spots = Spots(places[spots.point], spots.link, spots.share, spots.distance)
        spots = self._drop_ruled_out(spots, groups)

        end = spots.link + count * (spots.share > 0.5)
        is_feature = spots.point >= self.tips
        exact = spots.distance <= SAME_PLACE
        reach = np.where(exact, min(self.tolerance, OVERRUN), self.tolerance)
        near_end = gaps(self.xy[spots.point], self.xy[end]) <= reach + SAME_PLACE
        apart = ~near_end
        apart[near_end] = self._is_parted_by_valve(spots.take(near_end), end[near_end], groups)
        interior = np.minimum(spots.share, 1 - spots.share) * self.length[spots.link] > SAME_PLACE
        kept = (apart | is_feature) & interior
        place = spots.point[kept]
        feet = self._add_feet(spots.link[kept], spots.share[kept])
        sure = (exact & apart)[kept]
        is_feature = is_feature[kept]
        self._add_touching(place[sure], feet[sure])
        self._add_gaps(place[~sure & is_feature], feet[~sure & is_feature], Join.NODE_TO_PIPE)
        self._add_gaps(place[~sure & ~is_feature], feet[~sure & ~is_feature], Join.END_TO_PIPE)
        loose = make_mask(self.line[self._loose], count)[line]
        self._find_second_passes(places[point[loose]], line[loose], ends_here=~others[loose])

    def _drop_ruled_out(self, spots: Spots, groups: Ints) -> Spots:
        """Return the spots without the contacts that the node names at the line ends rule out.

        A model names every joint. An asset register may name only the ends of its pipes, and leave its tees unsplit.
        Such a register is recognised because most of its contacts are between components that the names leave apart,
        and then all the contacts are kept.
        """
        count, named = len(self.length), self.drawing.named >= 0
        stated = (
            np.isin(groups[spots.point], groups[: self.tips][named]) & named[spots.link] & named[spots.link + count]
        )
        part = label_components(len(groups), groups[:count], groups[count : self.tips])[groups]
        bridging = stated & (part[spots.point] != part[spots.link]) & (not self.drawing.is_model)
        return spots if bridging.sum() > stated.sum() / 2 else spots.take(~stated | bridging)

    def _is_parted_by_valve(self, spots: Spots, end: Ints, groups: Ints) -> Bools:
        """Return, for branches that meet a pipe near its end, whether a valve lies between the branch and that end."""
        foot = self.along.coordinates(spots.link, spots.share)
        first_tip = np.full(groups.max() + 1, -1)
        first_tip[groups[: self.tips]] = np.arange(self.tips)
        branch = first_tip[groups[spots.point]]
        to_end = gaps(foot, self.xy[end])
        crosswise = shapely.distance(shapely.points(self.xy[end]), self.drawing.lines[self.line[branch]]) > to_end / 2
        others_end_here = (
            KDTree(self.xy[: self.tips]).query_ball_point(self.xy[end], self.tolerance, return_length=True) > 2
        )
        clear = (spots.distance <= SAME_PLACE) | (others_end_here & (spots.distance < to_end / 2))
        return np.asarray((branch >= 0) & crosswise & clear & self.has_valve(foot, self.xy[end], margin=0.1))

    def _find_second_passes(self, place: Ints, line: Ints, ends_here: Bools) -> None:
        """Record the contacts where a pipe loops round and passes a place for a second time."""
        lines = self.drawing.lines
        skipped = DETOUR * self.tolerance + SAME_PLACE
        may_loop = (self.length > skipped) & (shapely.get_num_coordinates(lines) > 3)
        tangled = may_loop.copy()
        tangled[may_loop] = ~shapely.is_simple(lines[may_loop])
        wanted = tangled[line] | (may_loop[line] & ends_here)
        points = shapely.points(self.xy)
        first = project_onto_lines(points, lines, place[wanted], line[wanted])
        tips = [gaps(self.xy[first.point], self.xy[first.link + offset]) for offset in (0, len(self.length))]
        met = np.select([gap <= self.tolerance + SAME_PLACE for gap in tips], [0.0, 1.0], first.share)
        skip = skipped / self.length[first.link]
        for begin, finish in ((0 * met, met - skip), (met + skip, 0 * met + 1)):
            rows = np.flatnonzero(finish > begin)
            place = first.point[rows]
            line = first.link[rows]
            begin = begin[rows]
            finish = finish[rows]
            spots = project_onto_lines(
                points[place], self.along.stretches(line, begin, finish), *np.tile(np.arange(len(rows)), (2, 1))
            )
            share = begin + spots.share * (finish - begin)
            near = spots.distance <= self.tolerance + SAME_PLACE
            near &= np.minimum(share, 1 - share) * self.length[line] > 2 * self.tolerance + SAME_PLACE
            for kind, which in (
                (Join.NODE_TO_PIPE, near & (place >= self.tips)),
                (Join.END_TO_PIPE, near & (place < self.tips)),
            ):
                feet = self._add_feet(line[which], share[which])
                exact = spots.distance[which] <= SAME_PLACE
                self._add_touching(place[which][exact], feet[exact])
                self._add_gaps(place[which][~exact], feet[~exact], kind)

    def _find_leads(self) -> None:
        """Find the sources and tanks that need a connecting pipe to the nearest line, and record them in `leads`."""
        drawing = self.drawing
        features = np.flatnonzero((drawing.reach > 0) & ~self._claimed)
        shapes = np.where(shapely.is_missing(drawing.areas), shapely.points(drawing.feature_xy), drawing.areas)[
            features
        ]
        if not len(features):
            return
        line = shapely.STRtree(drawing.lines).query_nearest(shapes, all_matches=False)[1]
        width = shapely.distance(shapes, drawing.lines[line])
        led = (width <= drawing.reach[features]) & (
            (width > self.tolerance + SAME_PLACE) | (drawing.standing[features] == 0)
        )
        spots = project_onto_lines(shapely.points(drawing.feature_xy), drawing.lines, features[led], line[led])
        from_tip = np.minimum(spots.share, 1 - spots.share) * self.length[spots.link]
        share = np.where(from_tip <= np.maximum(width[led], self.tolerance), spots.share.round(), spots.share)
        self.leads = np.column_stack([self.tips + spots.point, self._add_feet(spots.link, share)])

    def _find_crossings(self, join: bool) -> None:
        """Record where lines cross, and join them there if `join` is true."""
        lines, count = self.drawing.lines, len(self.length)
        one, other = shapely.STRtree(lines).query(lines)
        loose = make_mask(self.line[self._loose], count) | join
        wanted = (one < other) & (loose[one] | loose[other])
        one, other = one[wanted], other[wanted]
        crossed = shapely.crosses(lines[one], lines[other])
        points, pair = shapely.get_parts(
            shapely.intersection(lines[one[crossed]], lines[other[crossed]]), return_index=True
        )
        is_point = shapely.get_type_id(points) == shapely.GeometryType.POINT
        points = points[is_point]
        pairs = np.column_stack([one[crossed], other[crossed]])[pair[is_point]]
        xy = shapely.get_coordinates(points)
        # A crossing near a tip, or near a node feature, is a joint that has been dealt with already.
        own_tips = [gaps(xy, self.xy[pairs[:, side] + offset]) for side in (0, 1) for offset in (0, count)]
        from_feature = KDTree(self.drawing.feature_xy[self._is_point & (not join)]).query(xy)[0]
        apart = np.minimum.reduce([*own_tips, from_feature]) > self.tolerance + SAME_PLACE
        points = points[apart]
        pairs = pairs[apart]
        rows = np.arange(apart.sum())
        self.crossings = pairs, xy[apart]
        if join:
            spots = [project_onto_lines(points, lines, rows, pairs[:, side]) for side in (0, 1)]
            self._add_touching(*(self._add_feet(each.link, each.share) for each in spots))

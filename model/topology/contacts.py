"""Where ends, nodes and pipes touch, or nearly do.

Places are numbered in one series: the first tip of every line, the last tip of every line, the
sites, and then the feet, which are the places along lines where something may join.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Texts, mask_of
from ...engine.graph import components
from ...layers.lines import Lines
from .paths import DETOUR
from .snapping import ASSET, PLAIN, Gaps, Join
from .spots import SAME_PLACE, Spots, gaps, pairs_within, spots_on, tips_of

LABEL_REACH = 25.0  # m; ends further apart than this are not one node, whatever they name
OVERRUN = 1.0  # m; what lies right on a pipe further than this from its end is a tee, whatever the tolerance
NEIGHBOURS = 7


@dataclass(frozen=True, eq=False)
class Drawing:
    """Lines and the sites that are to become nodes, on the plane."""

    lines: Texts
    named: Ints  # by tip: the site that it names, or -1
    labels: Texts  # by tip: the name of a node that is in no layer, or ''
    sites: Floats
    standing: Ints  # by site: PLAIN, ASSET, or 0 for one that only a connecting pipe may reach
    areas: Texts  # by site: a tank's outline, or None
    reach: Floats  # by site: how far a connecting pipe may run to it
    valves: Floats  # valves of any kind, and pumps
    closed: Bools  # by valve
    is_model: bool  # what the lines name is all that there is to know


class Contacts:
    """`touching` pairs of places are one place. `gaps` may be closed. `leads` get a connecting pipe."""

    def __init__(self, drawing: Drawing, tolerance: float, join_crossings: bool) -> None:
        self.drawing, self.tolerance = drawing, tolerance
        lines, self.tips = drawing.lines, 2 * len(drawing.lines)
        self.along, self.length = Lines(lines, lines), shapely.length(lines)
        self.xy = np.concatenate([tips_of(lines), drawing.sites])
        self.line = np.concatenate([np.tile(np.arange(len(lines)), 2), np.full(len(drawing.sites), -1)])
        self.share = np.repeat([0.0, 1.0, np.nan], [len(lines), len(lines), len(drawing.sites)])
        self.touching, self.leads = np.empty((0, 2), int), np.empty((0, 2), int)
        self.gaps = Gaps.of(0)
        self.crossings = np.empty((0, 2), int), np.empty((0, 2))  # the lines, and where
        self.through_tanks = Spots(*np.empty((2, 0), int), *np.empty((2, 0)))
        self.stray_labels = np.zeros(self.tips, bool)
        self._valves = KDTree(drawing.valves), KDTree(drawing.valves[drawing.closed])

        named = np.flatnonzero(drawing.named >= 0)
        self._touch(named, self.tips + drawing.named[named])
        self._claimed = mask_of(drawing.named[named], len(drawing.sites))
        self._loose = np.flatnonzero(drawing.named < 0)
        self._is_point = shapely.is_missing(drawing.areas) & (drawing.standing > 0)
        if not (drawing.is_model and self._claimed.all() and not len(self._loose)):
            self._by_label()
            self._coincident()
            self._at_tanks()
            self._between_points()
            self._on_lines()
            self._far_sites()
        if len(self._loose) or join_crossings:
            self._crossing(join_crossings)

    def groups(self) -> Ints:
        return components(len(self.xy), *self.touching.T)

    def headings(self, line: Ints, share: Floats, towards_end: Bools | bool) -> Floats:
        """The direction in which each line leaves a place on it, over its next two metres."""
        step = np.where(towards_end, 2.0, -2.0) / np.maximum(self.length[line], SAME_PLACE)
        way = self.along.coordinates(line, (share + step).clip(0, 1)) - self.along.coordinates(line, share)
        return np.asarray(way / np.maximum(np.hypot(*way.T), 1e-12)[:, None])

    def has_valve(self, one: Floats, other: Floats, closed: bool = False, margin: float | None = None) -> Bools:
        """Whether a valve lies between two points: strictly, or with a `margin` around them."""
        half = gaps(one, other) / 2
        radius = 0.95 * half if margin is None else np.hypot(half, margin)
        return np.asarray(self._valves[closed].query_ball_point((one + other) / 2, radius, return_length=True) > 0)

    def _touch(self, one: Ints, other: Ints) -> None:
        self.touching = np.concatenate([self.touching, np.column_stack([one, other])])

    def _gap(self, one: Ints, other: Ints, kind: Join, width: Floats | None = None) -> None:
        ends = self.xy[one], self.xy[other]
        valved, shut = (self.has_valve(*ends, closed) & (width is None) for closed in (False, True))
        kinds = np.where(valved & (kind == Join.END_TO_NODE), Join.LATE_END_TO_NODE, kind)
        self.gaps = self.gaps.followed_by(
            Gaps(one, other, gaps(*ends) if width is None else width, kinds, valved, shut)
        )

    def _feet(self, line: Ints, share: Floats) -> Ints:
        """New places on lines. One at a tip is that tip."""
        from_tip = np.minimum(share, 1 - share) * self.length[line]
        places = line + len(self.length) * (share > 0.5)
        new = from_tip > SAME_PLACE
        places[new] = len(self.xy) + np.arange(new.sum())
        self.xy = np.concatenate([self.xy, self.along.coordinates(line[new], share[new])])
        self.line, self.share = np.append(self.line, line[new]), np.append(self.share, share[new])
        return np.asarray(places)

    def _near(self, places: Ints, targets: Ints, distance: float, most: int) -> tuple[Ints, Ints]:
        """Each of `places` with its `most` nearest `targets` within `distance`."""
        tree = KDTree(self.xy[targets])
        found = tree.query(self.xy[places], list(range(1, most + 1)), distance_upper_bound=distance + SAME_PLACE)[1]
        row, rank = np.nonzero(found < len(targets))
        return places[row], targets[found[row, rank]]

    def _by_label(self) -> None:
        tips = np.flatnonzero(self.drawing.labels != "")
        codes = pd.factorize(self.drawing.labels[tips])[0]
        first = tips[np.unique(codes, return_index=True)[1]][codes]
        stray = np.isin(codes, codes[gaps(self.xy[tips], self.xy[first]) > LABEL_REACH])
        self.stray_labels[tips[stray]] = True
        self._touch(tips[~stray], first[~stray])

    def _coincident(self) -> None:
        """Nodes that lines name stay apart even on one spot, as the two sides of a pump do."""
        sites = self.tips + np.arange(len(self._claimed))
        free = np.concatenate([self._loose, sites[self._is_point & ~self._claimed]])
        self._touch(*self._near(free, free, 0.0, NEIGHBOURS))
        fixed = np.concatenate([sites[self._claimed], np.flatnonzero(self.drawing.named >= 0)])
        place, target = self._near(free, fixed, 0.0, 1)
        one_a_group = np.unique(self.groups()[place], return_index=True)[1]
        self._touch(place[one_a_group], target[one_a_group])

    def _at_tanks(self) -> None:
        areas, tanks = self.drawing.areas, np.flatnonzero(~shapely.is_missing(self.drawing.areas))
        if not len(tanks):
            return
        points = shapely.points(self.xy[self._loose])
        tip, tank = pairs_within(points, areas[tanks], self.tolerance)
        width, tip, tank = shapely.distance(points[tip], areas[tanks[tank]]), self._loose[tip], tanks[tank]
        direct = ~self._behind_inner_pipe(tip, tank)
        inside = np.flatnonzero(direct & (width <= SAME_PLACE))
        inside = inside[np.unique(tip[inside], return_index=True)[1]]
        self._touch(tip[inside], self.tips + tank[inside])
        self._gap(tip[direct], self.tips + tank[direct], Join.END_TO_NODE, width[direct])

        passed, line = shapely.STRtree(self.drawing.lines).query(areas[tanks], "intersects")
        through = ~np.isin(tanks[passed] * self.tips + line, tank * self.tips + self.line[tip])
        through &= ~self._claimed[tanks[passed]]
        spots = spots_on(shapely.points(self.drawing.sites), self.drawing.lines, tanks[passed[through]], line[through])
        # A main that only grazes a tank with pipes of its own is passing by.
        radius = np.sqrt(shapely.area(areas[spots.point]) / np.pi)
        self.through_tanks = spots = spots.take((spots.distance < 0.7 * radius) | ~np.isin(spots.point, tank))
        self._touch(self.tips + spots.point, self._feet(spots.link, spots.share))

    def _behind_inner_pipe(self, tip: Ints, tank: Ints) -> Bools:
        """A pipe that lies wholly within a tank joins it by its inner end alone, so that its valve is not bypassed."""
        at = np.full(self.tips, -1)
        at[tip] = tank
        first = np.flatnonzero((at[: len(self.length)] >= 0) & np.equal(*np.split(at, 2)))
        last, centre = first + len(self.length), self.drawing.sites[at[first]]
        outer = np.where(gaps(self.xy[first], centre) > gaps(self.xy[last], centre), first, last)
        outer = outer[gaps(self.xy[first], self.xy[last]) > self.tolerance]
        if not len(outer):
            return np.zeros(len(tip), bool)
        return np.asarray(KDTree(self.xy[outer]).query(self.xy[tip])[0] <= self.tolerance + SAME_PLACE)

    def _between_points(self) -> None:
        standing, groups = self.drawing.standing * self._is_point, self.groups()
        plain, assets = (self.tips + np.flatnonzero(standing == kind) for kind in (PLAIN, ASSET))
        sites = np.concatenate([plain, assets])
        free = self._loose[~np.isin(groups[self._loose], groups[sites])]
        for places, targets, kind, most in (
            (free, sites, Join.END_TO_NODE, 3),
            (self._loose, np.arange(self.tips), Join.END_TO_END, NEIGHBOURS),
            (assets[~self._claimed[assets - self.tips]], plain, Join.ASSET_TO_NODE, 1),
        ):
            one, other = self._near(places, targets, self.tolerance, most)
            wanted = (groups[one] != groups[other]) & ((one < other) | ~np.isin(other, places))
            self._gap(one[wanted], other[wanted], kind)

    def _on_lines(self) -> None:
        drawing, groups, count = self.drawing, self.groups(), len(self.length)
        sites = self.tips + np.flatnonzero(self._is_point)
        places = np.concatenate([sites, self._loose])
        places = places[np.unique(groups[places], return_index=True)[1]]
        points = shapely.points(self.xy[places])
        point, line = pairs_within(points, drawing.lines, self.tolerance)
        others = (groups[places[point]] != groups[line]) & (groups[places[point]] != groups[line + count])
        spots = spots_on(points, drawing.lines, point[others], line[others])
        spots = Spots(places[spots.point], spots.link, spots.share, spots.distance)
        spots = self._unstated(spots, groups)

        end = spots.link + count * (spots.share > 0.5)
        is_site, exact = spots.point >= self.tips, spots.distance <= SAME_PLACE
        reach = np.where(exact, min(self.tolerance, OVERRUN), self.tolerance)
        near_end = gaps(self.xy[spots.point], self.xy[end]) <= reach + SAME_PLACE
        apart = ~near_end
        apart[near_end] = self._parted_by_valve(spots.take(near_end), end[near_end], groups)
        interior = np.minimum(spots.share, 1 - spots.share) * self.length[spots.link] > SAME_PLACE
        kept = (apart | is_site) & interior
        place, feet = spots.point[kept], self._feet(spots.link[kept], spots.share[kept])
        sure, is_site = (exact & apart)[kept], is_site[kept]
        self._touch(place[sure], feet[sure])
        self._gap(place[~sure & is_site], feet[~sure & is_site], Join.NODE_TO_PIPE)
        self._gap(place[~sure & ~is_site], feet[~sure & ~is_site], Join.END_TO_PIPE)
        loose = mask_of(self.line[self._loose], count)[line]
        self._met_again(places[point[loose]], line[loose], ends_here=~others[loose])

    def _unstated(self, spots: Spots, groups: Ints) -> Spots:
        """Without the contacts that the names of the ends rule out.

        A model names every joint. A register may name only the ends, and leave its tees unsplit;
        it shows by the many contacts between parts that the names leave apart.
        """
        count, named = len(self.length), self.drawing.named >= 0
        stated = (
            np.isin(groups[spots.point], groups[: self.tips][named]) & named[spots.link] & named[spots.link + count]
        )
        part = components(len(groups), groups[:count], groups[count : self.tips])[groups]
        bridging = stated & (part[spots.point] != part[spots.link]) & (not self.drawing.is_model)
        return spots if bridging.sum() > stated.sum() / 2 else spots.take(~stated | bridging)

    def _parted_by_valve(self, spots: Spots, end: Ints, groups: Ints) -> Bools:
        """For branches that meet a pipe near its end: whether a valve keeps them from that end."""
        foot = self.along.coordinates(spots.link, spots.share)
        first_tip = np.full(groups.max() + 1, -1)
        first_tip[groups[: self.tips]] = np.arange(self.tips)
        branch = first_tip[groups[spots.point]]
        to_end = gaps(foot, self.xy[end])
        crosswise = shapely.distance(shapely.points(self.xy[end]), self.drawing.lines[self.line[branch]]) > to_end / 2
        company = KDTree(self.xy[: self.tips]).query_ball_point(self.xy[end], self.tolerance, return_length=True) > 2
        clear = (spots.distance <= SAME_PLACE) | (company & (spots.distance < to_end / 2))
        return np.asarray((branch >= 0) & crosswise & clear & self.has_valve(foot, self.xy[end], margin=0.1))

    def _met_again(self, place: Ints, line: Ints, ends_here: Bools) -> None:
        """A pipe that loops round passes a place a second time."""
        lines, skipped = self.drawing.lines, DETOUR * self.tolerance + SAME_PLACE
        may_loop = (self.length > skipped) & (shapely.get_num_coordinates(lines) > 3)
        tangled = may_loop.copy()
        tangled[may_loop] = ~shapely.is_simple(lines[may_loop])
        wanted = tangled[line] | (may_loop[line] & ends_here)
        points = shapely.points(self.xy)
        first = spots_on(points, lines, place[wanted], line[wanted])
        tips = [gaps(self.xy[first.point], self.xy[first.link + offset]) for offset in (0, len(self.length))]
        met = np.select([gap <= self.tolerance + SAME_PLACE for gap in tips], [0.0, 1.0], first.share)
        skip = skipped / self.length[first.link]
        for begin, finish in ((0 * met, met - skip), (met + skip, 0 * met + 1)):
            rows = np.flatnonzero(finish > begin)
            place, line, begin, finish = first.point[rows], first.link[rows], begin[rows], finish[rows]
            spots = spots_on(
                points[place], self.along.stretches(line, begin, finish), *np.tile(np.arange(len(rows)), (2, 1))
            )
            share = begin + spots.share * (finish - begin)
            near = spots.distance <= self.tolerance + SAME_PLACE
            near &= np.minimum(share, 1 - share) * self.length[line] > 2 * self.tolerance + SAME_PLACE
            for kind, which in (
                (Join.NODE_TO_PIPE, near & (place >= self.tips)),
                (Join.END_TO_PIPE, near & (place < self.tips)),
            ):
                feet, exact = self._feet(line[which], share[which]), spots.distance[which] <= SAME_PLACE
                self._touch(place[which][exact], feet[exact])
                self._gap(place[which][~exact], feet[~exact], kind)

    def _far_sites(self) -> None:
        drawing = self.drawing
        sites = np.flatnonzero((drawing.reach > 0) & ~self._claimed)
        shapes = np.where(shapely.is_missing(drawing.areas), shapely.points(drawing.sites), drawing.areas)[sites]
        if not len(sites):
            return
        line = shapely.STRtree(drawing.lines).query_nearest(shapes, all_matches=False)[1]
        width = shapely.distance(shapes, drawing.lines[line])
        led = (width <= drawing.reach[sites]) & ((width > self.tolerance + SAME_PLACE) | (drawing.standing[sites] == 0))
        spots = spots_on(shapely.points(drawing.sites), drawing.lines, sites[led], line[led])
        from_tip = np.minimum(spots.share, 1 - spots.share) * self.length[spots.link]
        share = np.where(from_tip <= np.maximum(width[led], self.tolerance), spots.share.round(), spots.share)
        self.leads = np.column_stack([self.tips + spots.point, self._feet(spots.link, share)])

    def _crossing(self, join: bool) -> None:
        lines, count = self.drawing.lines, len(self.length)
        one, other = shapely.STRtree(lines).query(lines)
        loose = mask_of(self.line[self._loose], count) | join
        wanted = (one < other) & (loose[one] | loose[other])
        one, other = one[wanted], other[wanted]
        crossed = shapely.crosses(lines[one], lines[other])
        points, pair = shapely.get_parts(
            shapely.intersection(lines[one[crossed]], lines[other[crossed]]), return_index=True
        )
        is_point = shapely.get_type_id(points) == shapely.GeometryType.POINT
        points, pairs = points[is_point], np.column_stack([one[crossed], other[crossed]])[pair[is_point]]
        xy = shapely.get_coordinates(points)
        # Near an end, or a node on both lines, it is a joint that is dealt with already.
        own_tips = [gaps(xy, self.xy[pairs[:, side] + offset]) for side in (0, 1) for offset in (0, count)]
        from_site = KDTree(self.drawing.sites[self._is_point & (not join)]).query(xy)[0]
        apart = np.minimum.reduce([*own_tips, from_site]) > self.tolerance + SAME_PLACE
        points, pairs, rows = points[apart], pairs[apart], np.arange(apart.sum())
        self.crossings = pairs, xy[apart]
        if join:
            spots = [spots_on(points, lines, rows, pairs[:, side]) for side in (0, 1)]
            self._touch(*(self._feet(each.link, each.share) for each in spots))

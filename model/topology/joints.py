"""Turns a drawing into nodes and the pieces of line between them. `contacts` defines tip, foot, place and share."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Table, column, make_mask
from .contacts import Contacts, Drawing
from .paths import Paths
from .snapping import Gaps, Join, Snapper
from .spots import SAME_PLACE, Spots, gaps

# A line end is in doubt if another node is less than this many times as far away as its own node, or is no further away
# than the other ends commonly are from theirs.
RIVAL_RATIO = 3.0


@dataclass(frozen=True, eq=False)
class Pieces(Table):
    """Stretches of lines between nodes, in order along each line.

    A piece runs from the share `begin` to the share `finish` of its `line`, and from node `start` to node `end`.
    """

    line: Ints = column(-1)
    begin: Floats = column(0.0)
    finish: Floats = column(1.0)
    start: Ints = column(-1)
    end: Ints = column(-1)


@dataclass(frozen=True, eq=False)
class Joints:
    """How a drawing was joined: its nodes and pieces, and the repairs and doubts that the user should hear of."""

    pieces: Pieces
    bridges: Pieces  # connecting pipes, each with the line that it reaches; the leads first, then those across valves
    connectors: Pieces  # the connecting pipes of joints that the user has asked for
    needless: Bools  # by such joint: the drawing has it anyway
    xy: Floats  # by node. Nodes at node features come first, in the order of the features
    feature_node: Ints
    tip_node: Ints
    led: Bools  # by node feature: whether it is reached by a connecting pipe
    snapped: Bools  # by tip: whether it was joined across a gap
    extended: Bools  # by tip: whether it was extended to a joint that the user has asked for
    rival: Ints  # by tip: another node feature that it could as well belong to, or -1
    stray_labels: Bools  # by tip, as in `Contacts`
    crossings: tuple[Ints, Floats]
    through_tanks: Spots  # the tanks, and the lines that run through them


def join(drawing: Drawing, tolerance: float, join_crossings: bool) -> Joints:
    """Join the lines of a drawing to each other and to its node features, closing gaps of up to `tolerance` (m)."""
    contacts = Contacts(drawing, tolerance, join_crossings)
    exact = contacts.groups()
    tips = contacts.tips
    feature_count = len(drawing.feature_xy)
    group, closed, bridged = exact, Gaps.of(0), Gaps.of(0)
    if len(contacts.gaps):
        group, closed, bridged = _close_gaps(contacts, exact)
    spans = np.concatenate([contacts.leads, np.column_stack([bridged.one, bridged.other])])

    used = make_mask(np.concatenate([contacts.touching.ravel(), spans.ravel(), closed.one, closed.other]), len(group))
    used[: tips + feature_count] = True
    by_hand = _HandJoiner(contacts, group, used, spans)
    node, xy = _number_nodes(contacts, group, exact, used, by_hand.extended)
    stations = _sort_along_lines(contacts, used)
    gone = _is_redundant(contacts, stations, node)
    one, other = _pair_neighbours(contacts, stations[~gone])
    pieces = Pieces(contacts.line[one], contacts.share[one], contacts.share[other], node[one], node[other])
    bridges = Pieces.of(
        len(spans), line=contacts.line[spans].max(axis=1), start=node[spans[:, 0]], end=node[spans[:, 1]]
    )
    feature_node = node[tips : tips + feature_count]
    snapped = (gaps(contacts.xy[:tips], xy[node[:tips]]) > SAME_PLACE) & (drawing.named < 0) & ~by_hand.extended[:tips]
    return Joints(
        pieces,
        bridges,
        Pieces.of(len(by_hand.spans), start=node[by_hand.spans[:, 0]], end=node[by_hand.spans[:, 1]]),
        by_hand.needless,
        xy,
        feature_node,
        node[:tips],
        make_mask(contacts.leads[:, 0] - tips, feature_count),
        snapped,
        by_hand.extended[:tips],
        _find_rivals(contacts, node[:tips], feature_node, xy),
        contacts.stray_labels,
        contacts.crossings,
        contacts.through_tanks,
    )


class _HandJoiner:
    """Makes the joints that the user has asked for, after all the others. It changes `group` and `used` in place.

    A lone line end is extended to its joint, as the user would draw it. Any other gap that is wide, or has a valve in
    it or a node feature on each side, gets a connecting pipe, so that nothing is bent or bypassed.

    Attributes
    ----------
    extended
        By place: whether it is a line end that is extended.
    spans
        The pairs of places that get a connecting pipe.
    needless
        By joint: whether its two places were joined already, directly or by one of the connecting pipes `bridges`.
    """

    def __init__(self, contacts: Contacts, group: Ints, used: Bools, bridges: Ints) -> None:
        self._contacts, self._group, self._used = contacts, group, used
        self.extended = np.zeros(len(group), bool)
        self.spans = np.empty((0, 2), int)
        self.needless = np.zeros(len(contacts.hand_joins), bool)
        for row, asked in enumerate(contacts.hand_joins.tolist()):
            pair = np.array([self._choose_place(place) for place in asked])
            spanned = np.sort(group[np.concatenate([bridges, self.spans])], axis=1) == np.sort(group[pair])
            self.needless[row] = group[pair[0]] == group[pair[1]] or spanned.all(axis=1).any()
            if not self.needless[row]:
                used[pair] = True
                self._join(pair)

    def _choose_place(self, place: int) -> int:
        """Return the joint or the end that is just beside a place on its line, with no valve between, or that place."""
        contacts = self._contacts
        beside = np.flatnonzero(self._used & (contacts.line == contacts.line[place]))
        apart = np.abs(contacts.share[beside] - contacts.share[place]) * contacts.length[contacts.line[place]]
        nearest = int(beside[apart.argmin()])
        is_parted = apart.min() > SAME_PLACE and self._has_valve(np.array([place, nearest]))
        return nearest if apart.min() <= contacts.tolerance + SAME_PLACE and not is_parted else place

    def _has_valve(self, pair: Ints) -> bool:
        one, other = self._contacts.xy[pair]
        return bool(self._contacts.has_valve(one[None], other[None], margin=0.1)[0])

    def _join(self, pair: Ints) -> None:
        contacts, group = self._contacts, self._group
        members = [np.flatnonzero((group == group[place]) & self._used) for place in pair]
        lone = [place for place, own in zip(pair, members) if len(own) == 1 and place < contacts.tips]
        width = float(gaps(*contacts.xy[pair]))
        is_near = width <= SAME_PLACE or (width <= contacts.tolerance and not self._has_valve(pair))
        if lone or (is_near and not all((contacts.line[own] < 0).any() for own in members)):
            self.extended[lone[:1]] = True
            group[group == group[pair[0]]] = group[pair[1]]
        else:
            self.spans = np.concatenate([self.spans, pair[None]])


def _sort_along_lines(contacts: Contacts, wanted: Bools) -> Ints:
    """Return the `wanted` places that are on lines, sorted by line and then by position along the line."""
    places = np.flatnonzero(wanted & (contacts.line >= 0))
    return places[np.lexsort((contacts.share[places], contacts.line[places]))]


def _pair_neighbours(contacts: Contacts, stations: Ints) -> tuple[Ints, Ints]:
    """Return the pairs of consecutive `stations` that are on the same line. Stations are places sorted along lines."""
    same_line = contacts.line[stations[:-1]] == contacts.line[stations[1:]]
    return stations[:-1][same_line], stations[1:][same_line]


def _measure_between(contacts: Contacts, one: Ints, other: Ints) -> Floats:
    """Return the distance (m) along the line between each pair of places."""
    return np.asarray((contacts.share[other] - contacts.share[one]) * contacts.length[contacts.line[one]])


def _close_gaps(contacts: Contacts, exact: Ints) -> tuple[Ints, Gaps, Gaps]:
    """Close the gaps that can safely be closed, starting from the `exact` groups of places that touch.

    Returns the new group of each place, the gaps that were closed, and the gaps that need a connecting pipe.
    """
    count = exact.max() + 1
    line = contacts.line
    share = contacts.share
    one, other = _pair_neighbours(contacts, _sort_along_lines(contacts, np.ones(len(exact), bool)))
    paths = Paths(count, exact[one], exact[other], _measure_between(contacts, one, other))
    standing = np.zeros(count, int)
    np.bitwise_or.at(
        standing, exact[contacts.tips + np.arange(len(contacts.drawing.feature_xy))], contacts.drawing.standing
    )
    leaving = np.concatenate([one, other])
    headings = contacts.headings(line[leaving], share[leaving], np.arange(len(leaving)) < len(one))
    snapper = Snapper(paths, standing, exact[leaving], headings, contacts.tolerance)

    def close(found: Gaps) -> tuple[Gaps, Gaps]:
        closed, bridged = snapper.close(replace(found, one=exact[found.one], other=exact[found.other]))
        return found.take(closed), found.take(bridged)

    closed, bridged = close(contacts.gaps)
    is_foot = np.arange(len(exact)) >= contacts.tips + len(contacts.drawing.feature_xy)
    guessed = make_mask(closed.other, len(exact))
    one, other = _pair_neighbours(
        contacts, _sort_along_lines(contacts, is_foot & (guessed | (np.bincount(exact)[exact] > 1)))
    )
    width = _measure_between(contacts, one, other)
    twin = (width <= contacts.tolerance) & (guessed[one] | guessed[other])
    twin &= ~contacts.has_valve(contacts.xy[one], contacts.xy[other], margin=contacts.tolerance / 2)
    close(Gaps.of(int(twin.sum()), one=one[twin], other=other[twin], width=width[twin], kind=Join.TEE_TO_TEE))
    return np.array([paths.root(vertex) for vertex in range(count)])[exact], closed, bridged


def _number_nodes(contacts: Contacts, group: Ints, exact: Ints, used: Bools, extended: Bools) -> tuple[Ints, Floats]:
    """Return the node of each place, and the position of each node.

    A node is put at its node feature if it has one, or else at its foot on a main, or else where the most tips already
    meet. A tip that is `extended` goes to the others.
    """
    places = np.flatnonzero(used)
    first_foot = contacts.tips + len(contacts.drawing.feature_xy)
    is_feature = (places >= contacts.tips) & (places < first_foot)
    x, y = contacts.xy[places].T
    rank = np.where(is_feature, places, first_foot + (places < contacts.tips) + extended[places])
    best = places[np.lexsort((y, x, -np.bincount(exact)[exact[places]], rank))]
    best = best[np.unique(group[best], return_index=True)[1]]
    best = best[np.argsort(np.where(contacts.line[best] < 0, best, first_foot + contacts.line[best]), kind="stable")]
    number = np.full(group.max() + 1, -1)
    number[group[best]] = np.arange(len(best))
    return number[group], contacts.xy[best]


def _is_redundant(contacts: Contacts, stations: Ints, node: Ints) -> Bools:
    """Return, by station, whether it is a foot that is the same node as a station right beside it on its line."""
    one, other = stations[:-1], stations[1:]
    same = (contacts.line[one] == contacts.line[other]) & (node[one] == node[other])
    same &= _measure_between(contacts, one, other) <= 2 * contacts.tolerance + SAME_PLACE
    return np.asarray(
        (np.append(False, same) | np.append(same & (other < contacts.tips), False)) & (stations >= contacts.tips)
    )


def _find_rivals(contacts: Contacts, tip_node: Ints, feature_node: Ints, xy: Floats) -> Ints:
    """Return, by tip, another node feature that is nearly as close as the one that it was joined to, or -1."""
    drawing = contacts.drawing
    rival = np.full(contacts.tips, -1)
    tips = np.flatnonzero((drawing.named < 0) & np.isin(tip_node, feature_node))
    if len(tips):
        reach = contacts.tolerance + SAME_PLACE
        distance, feature = KDTree(drawing.feature_xy).query(contacts.xy[tips], [1, 2, 3], distance_upper_bound=reach)
        own = gaps(contacts.xy[tips], xy[tip_node[tips]])
        doubt = np.maximum(RIVAL_RATIO * own, np.percentile(own, 99)) + SAME_PLACE
        other = (np.append(feature_node, -1)[feature] != tip_node[tips, None]) & (distance < doubt[:, None])
        rival[tips] = np.where(other.any(axis=1), feature[np.arange(len(tips)), other.argmax(axis=1)], -1)
    return rival

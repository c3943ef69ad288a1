"""From a drawing to nodes, and pieces of line between them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Table, column, mask_of
from .contacts import Contacts, Drawing
from .paths import Paths
from .snapping import Gaps, Join, Snapper
from .spots import SAME_PLACE, Spots, gaps

# An end is in doubt if another node is less than this many times as far as its own, or no further than other ends miss.
RIVAL = 3.0


@dataclass(frozen=True, eq=False)
class Pieces(Table):
    """In order along each line, between shares of its length."""

    line: Ints = column(-1)
    begin: Floats = column(0.0)
    finish: Floats = column(1.0)
    start: Ints = column(-1)
    end: Ints = column(-1)


@dataclass(frozen=True, eq=False)
class Joints:
    pieces: Pieces
    bridges: Pieces  # connecting pipes, each with the line that it reaches
    xy: Floats  # by node. Those with a site come first, in the sites' order
    site_node: Ints
    tip_node: Ints
    led: Bools  # by site: reached by a connecting pipe
    snapped: Bools  # by tip: it was joined across a gap
    rival: Ints  # by tip: a site that it may as well belong to, or -1
    stray_labels: Bools  # by tip
    crossings: tuple[Ints, Floats]
    through_tanks: Spots  # the sites, and the lines that run through them


def join(drawing: Drawing, tolerance: float, join_crossings: bool) -> Joints:
    contacts = Contacts(drawing, tolerance, join_crossings)
    exact, tips, sites = contacts.groups(), contacts.tips, len(drawing.sites)
    group, closed, bridged = exact, Gaps.of(0), Gaps.of(0)
    if len(contacts.gaps):
        group, closed, bridged = _snapped(contacts, exact)
    spans = np.concatenate([contacts.leads, np.column_stack([bridged.one, bridged.other])])

    used = mask_of(np.concatenate([contacts.touching.ravel(), spans.ravel(), closed.one, closed.other]), len(group))
    used[: tips + sites] = True
    node, xy = _nodes(contacts, group, exact, used)
    stations = _in_order(contacts, used)
    gone = _repeated(contacts, stations, node)
    one, other = _neighbours(contacts, stations[~gone])
    pieces = Pieces(contacts.line[one], contacts.share[one], contacts.share[other], node[one], node[other])
    bridges = Pieces.of(
        len(spans), line=contacts.line[spans].max(axis=1), start=node[spans[:, 0]], end=node[spans[:, 1]]
    )
    site_node = node[tips : tips + sites]
    snapped = (gaps(contacts.xy[:tips], xy[node[:tips]]) > SAME_PLACE) & (drawing.named < 0)
    return Joints(
        pieces,
        bridges,
        xy,
        site_node,
        node[:tips],
        mask_of(contacts.leads[:, 0] - tips, sites),
        snapped,
        _rivals(contacts, node[:tips], site_node, xy),
        contacts.stray_labels,
        contacts.crossings,
        contacts.through_tanks,
    )


def _in_order(contacts: Contacts, wanted: Bools) -> Ints:
    """The wanted places that are on lines, in order along each."""
    places = np.flatnonzero(wanted & (contacts.line >= 0))
    return places[np.lexsort((contacts.share[places], contacts.line[places]))]


def _neighbours(contacts: Contacts, stations: Ints) -> tuple[Ints, Ints]:
    same_line = contacts.line[stations[:-1]] == contacts.line[stations[1:]]
    return stations[:-1][same_line], stations[1:][same_line]


def _between(contacts: Contacts, one: Ints, other: Ints) -> Floats:
    return np.asarray((contacts.share[other] - contacts.share[one]) * contacts.length[contacts.line[one]])


def _snapped(contacts: Contacts, exact: Ints) -> tuple[Ints, Gaps, Gaps]:
    """The group of each place once the gaps are closed; the gaps that were; and those to be bridged."""
    count, line, share = exact.max() + 1, contacts.line, contacts.share
    one, other = _neighbours(contacts, _in_order(contacts, np.ones(len(exact), bool)))
    paths = Paths(count, exact[one], exact[other], _between(contacts, one, other))
    standing = np.zeros(count, int)
    np.bitwise_or.at(standing, exact[contacts.tips + np.arange(len(contacts.drawing.sites))], contacts.drawing.standing)
    leaving = np.concatenate([one, other])
    headings = contacts.headings(line[leaving], share[leaving], np.arange(len(leaving)) < len(one))
    snapper = Snapper(paths, standing, exact[leaving], headings, contacts.tolerance)

    def close(found: Gaps) -> tuple[Gaps, Gaps]:
        closed, bridged = snapper.close(replace(found, one=exact[found.one], other=exact[found.other]))
        return found.take(closed), found.take(bridged)

    closed, bridged = close(contacts.gaps)
    is_foot = np.arange(len(exact)) >= contacts.tips + len(contacts.drawing.sites)
    guessed = mask_of(closed.other, len(exact))
    one, other = _neighbours(contacts, _in_order(contacts, is_foot & (guessed | (np.bincount(exact)[exact] > 1))))
    width = _between(contacts, one, other)
    twin = (width <= contacts.tolerance) & (guessed[one] | guessed[other])
    twin &= ~contacts.has_valve(contacts.xy[one], contacts.xy[other], margin=contacts.tolerance / 2)
    close(Gaps.of(int(twin.sum()), one=one[twin], other=other[twin], width=width[twin], kind=Join.TEE_TO_TEE))
    return np.array([paths.root(vertex) for vertex in range(count)])[exact], closed, bridged


def _nodes(contacts: Contacts, group: Ints, exact: Ints, used: Bools) -> tuple[Ints, Floats]:
    """The node of each place, and where it is: at a site, else on a main, else where most ends already meet."""
    places, first_foot = np.flatnonzero(used), contacts.tips + len(contacts.drawing.sites)
    is_site = (places >= contacts.tips) & (places < first_foot)
    x, y = contacts.xy[places].T
    rank = np.where(is_site, places, first_foot + (places < contacts.tips))
    best = places[np.lexsort((y, x, -np.bincount(exact)[exact[places]], rank))]
    best = best[np.unique(group[best], return_index=True)[1]]
    best = best[np.argsort(np.where(contacts.line[best] < 0, best, first_foot + contacts.line[best]), kind="stable")]
    number = np.full(group.max() + 1, -1)
    number[group[best]] = np.arange(len(best))
    return number[group], contacts.xy[best]


def _repeated(contacts: Contacts, stations: Ints, node: Ints) -> Bools:
    """Feet that are the same node as the station beside them, with next to nothing between."""
    one, other = stations[:-1], stations[1:]
    same = (contacts.line[one] == contacts.line[other]) & (node[one] == node[other])
    same &= _between(contacts, one, other) <= 2 * contacts.tolerance + SAME_PLACE
    return np.asarray(
        (np.append(False, same) | np.append(same & (other < contacts.tips), False)) & (stations >= contacts.tips)
    )


def _rivals(contacts: Contacts, tip_node: Ints, site_node: Ints, xy: Floats) -> Ints:
    drawing, rival = contacts.drawing, np.full(contacts.tips, -1)
    tips = np.flatnonzero((drawing.named < 0) & np.isin(tip_node, site_node))
    if len(tips):
        reach = contacts.tolerance + SAME_PLACE
        distance, site = KDTree(drawing.sites).query(contacts.xy[tips], [1, 2, 3], distance_upper_bound=reach)
        own = gaps(contacts.xy[tips], xy[tip_node[tips]])
        doubt = np.maximum(RIVAL * own, np.percentile(own, 99)) + SAME_PLACE
        other = (np.append(site_node, -1)[site] != tip_node[tips, None]) & (distance < doubt[:, None])
        rival[tips] = np.where(other.any(axis=1), site[np.arange(len(tips)), other.argmax(axis=1)], -1)
    return rival

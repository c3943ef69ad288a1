"""Each valve segment that is shut off: the ways into it, and where to drain, refill, vent and flush it."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...engine.arrays import Bools, Floats, Ints, make_mask
from ...engine.graph import label_joined_nodes
from ...engine.pipework import LEVEL, find_high_points, find_sills, list_ways, measure_drained_shares, measure_paths
from ...model.isolation import find_own_closures
from .site import Place, Site

LEAST_RISE = 1.0  # m; a lower hump may only be the noise of a DEM


class Gate(NamedTuple):
    """A way into a segment: a boundary valve, or with no valves an end of the broken pipe."""

    place: Place
    link: int
    inner: int  # the node on the segment's side
    outer: int
    is_to_shut: bool
    is_closed: bool  # at first, and for good


class Backdrain(NamedTuple):
    """The water (m³) that drains into a segment through the gates that stay open.

    It is NaN if a diameter is lacking.
    """

    volume: float
    through: list[Place]


class Segment:
    """One connected valve segment, with its `links` and `nodes` in the split network.

    The closed pipes on its edge that are `ending` in it hold its water too, since a pipe is closed at its start.
    """

    def __init__(self, site: Site, links: Ints, nodes: Ints, gates: list[Gate], ending: Ints) -> None:
        self._site, self.links, self.nodes, self.gates = site, links, nodes, gates
        self._holding = np.append(links, ending)
        all_nodes = site.network.nodes
        ground = np.where(all_nodes.is_junction, all_nodes.elevation, np.nan)
        known = nodes[~np.isnan(ground[nodes])]
        self.has_slope = len(known) > 0 and bool(np.ptp(ground[known]) >= LEVEL)
        # A place of unknown elevation, as a source is, counts as halfway up, so that it is never chosen for its level.
        self._ground = np.nan_to_num(ground, nan=ground[known].mean() if len(known) else 0.0)
        self._both_ways = list_ways(site.links, links, links)
        self._downstream = list_ways(site.links, links, links[~site.is_one_way[links]])

    @property
    def volume(self) -> float:
        """The water (m³) in its pipes, or NaN if a diameter is not known."""
        return float(self._site.volume[self._holding].sum())

    @property
    def has_pipe(self) -> bool:
        return bool((self._site.volume[self.links] != 0).any())

    @property
    def widest_area(self) -> float:
        """The cross-section (m²) of its widest pipe, or NaN if a diameter is not known."""
        pipes = self.links[self._site.volume[self.links] != 0]
        return np.nan if np.isnan(self.volume) else float(self._site.links.area[pipes].max(initial=0.0))

    @property
    def low_point(self) -> int:
        return int(self.nodes[np.argmin(self._ground[self.nodes])])

    @property
    def high_points(self) -> list[int]:
        """The nodes where air gathers, the highest first. A level segment has none."""
        return find_high_points(self._both_ways, self.nodes, self._ground, LEAST_RISE) if self.has_slope else []

    def choose_refill(self, usual: Bools, during_work: Bools) -> Gate | None:
        """Return the lowest gate that can fill the segment, or None if there is water behind none.

        The masks have the nodes with water during the work: from their `usual` feeds, and with the switches made.
        """
        site, top = self._site, self._ground[self.nodes].max()
        has_one_way = site.is_one_way[self.links].any()

        def rank(gate: Gate) -> tuple[int, bool, bool, float]:
            filled = len(measure_paths(self._downstream, gate.inner, site.links.length)) if has_one_way else 0
            is_too_weak = site.now.solution is not None and not site.now.nodes.head[gate.outer] > top
            return -filled, is_too_weak, not usual[gate.outer], self._ground[gate.inner]

        fed = [gate for gate in self.gates if gate.is_to_shut and during_work[gate.outer]]
        return min(fed, key=rank, default=None)

    def find_far_end(self, inlet: int) -> tuple[int, bool]:
        """Return the node with the most water between it and the `inlet`, and whether pipes branch off the way."""
        weight = self._site.links.length if np.isnan(self.volume) else self._site.volume
        paths = measure_paths(self._downstream, inlet, weight)
        paths = {node: total for node, total in paths.items() if node == inlet or not self._site.is_source[node]}
        end = max(paths, key=paths.__getitem__)
        return end, bool(paths[end] < (1 - 1e-6) * weight[self.links].sum())

    @cached_property
    def backdrain(self) -> Backdrain:
        """What drains to its low point from the pipes behind the gates that are not shut."""
        site, links = self._site, self._site.links
        left_open = [
            gate for gate in self.gates if not (gate.is_to_shut or gate.is_closed or gate.link in site.switches)
        ]
        if not left_open:
            return Backdrain(0.0, [])
        beyond = self._find_links_beyond(left_open)
        passable = np.unique(np.concatenate([self.links, beyond, [gate.link for gate in left_open]]).astype(int))
        ways = list_ways(links, passable[~site.is_one_way[passable]], passable)  # against the flow
        sills, towards = find_sills(ways, self.low_point, self._ground)
        at_ends: Floats = np.array(
            [[sills.get(node, np.inf) for node in end] for end in links.ends[:, beyond].tolist()]
        )
        shares = measure_drained_shares(self._ground[links.ends[:, beyond]], at_ends.min(axis=0))
        draining = (shares > 0) & (site.volume[beyond] != 0)
        nearer = np.where(at_ends[0] <= at_ends[1], links.start[beyond], links.end[beyond])
        on_the_way = set[int]()
        for node in nearer[draining].tolist():
            while node not in on_the_way:
                on_the_way.add(node)
                node = towards[node]
        through = [gate.place for gate in left_open if gate.outer in on_the_way]
        return Backdrain(float(shares[draining] @ site.volume[beyond[draining]]), through)

    def _find_links_beyond(self, gates: list[Gate]) -> Ints:
        """Return the links behind the `gates` that no source keeps full."""
        site, links = self._site, self._site.links
        is_wet = site.find_wet_nodes(site.passes_during_work)
        dry = site.passes_during_work & ~is_wet[links.start] & ~is_wet[links.end]
        part = label_joined_nodes(links, len(is_wet), dry)
        return np.flatnonzero(dry & np.isin(part[links.start], part[[gate.outer for gate in gates]]))


def find_segments(site: Site) -> list[Segment]:
    """Return the separate segments that are shut off."""
    links, shutoff = site.links, site.shutoff
    by_valves = site.outage.isolation == "valves"
    if not shutoff.shut.any():
        return []
    # What stays closed parts two segments, which must then each be refilled. A broken pipe's own closure may not hold.
    is_joining = site.may_pass | find_own_closures(site.model, site.outage.breaks.link)
    inside = shutoff.nodes[links.start] & shutoff.nodes[links.end] & is_joining if by_valves else shutoff.links
    part = label_joined_nodes(links, len(shutoff.nodes), inside)
    gates = _list_valve_gates(site) if by_valves else _list_pipe_ends(site)
    segments = []
    for label in np.unique(part[shutoff.nodes] if by_valves else part[links.start[inside]]).tolist():
        own = np.flatnonzero(inside & (part[links.start] == label))
        ending = np.flatnonzero(shutoff.links & ~inside & (part[links.end] == label))
        own_gates = [gate for gate in gates if part[gate.inner] == label]
        segments.append(Segment(site, own, np.flatnonzero(part == label), own_gates, ending))
    return segments


def _list_valve_gates(site: Site) -> list[Gate]:
    gates, valves, system = [], site.model.valves, site.model.system
    for valve in np.flatnonzero(site.shutoff.boundary).tolist():
        link = int(valves.link[valve])
        start, end = site.links.ends[:, link].tolist()
        inner, outer = (start, end) if site.shutoff.nodes[start] else (end, start)
        place = Place("valve", system.valves.id[valve], system.valves.point[valve], valve)
        gates.append(Gate(place, link, inner, outer, bool(site.shutoff.close[valve]), not site.may_pass[link]))
    return gates


def _list_pipe_ends(site: Site) -> list[Gate]:
    """Return the ends of the broken pipes and control valves. One is to be shut if water could be behind it."""
    cut, own, shut = site.model.cut, site.model.system.network.links, site.shutoff.shut
    is_wet, gates = site.find_wet_nodes(site.passes_during_work | (site.may_pass & ~shut), backwards_too=True), []
    has_more = make_mask(site.links.ends[:, ~shut].ravel(), len(is_wet)) | site.is_source
    for whole in np.unique(cut.parent[shut]).tolist():
        if site.is_pump[cut.main[whole]]:
            continue
        pieces, is_closed = np.flatnonzero(cut.parent == whole), not site.may_pass[cut.main[whole]]
        for share, link, node in ((0, pieces[0], own.start[whole]), (1, pieces[-1], own.end[whole])):
            if has_more[node]:
                place = Place("pipe_end", own.id[whole], site.find_point(whole, share))
                gates.append(Gate(place, int(link), int(node), int(node), is_wet[node] and not is_closed, is_closed))
    return gates

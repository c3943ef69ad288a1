"""The valve segment that must be isolated to repair a break, and the boundary valves that isolate it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .arrays import Bools, Groups, Ints, Table, column, make_mask
from .graph import Components, Reach, find_flow_directions, label_components, label_joined_nodes, spread_from
from .hydraulics.conditions import Conditions
from .hydraulics.controls import find_switchable_links
from .hydraulics.schedule import build_start_conditions
from .network import Network, Status
from .splitting import SubPipes


@dataclass(frozen=True, eq=False)
class Valves(Table):
    """Isolation valves. Each is a link of the network; one that lies on no pipe has link -1."""

    link: Ints = column(-1)
    operable: Bools = column(True)


@dataclass(frozen=True, eq=False)
class Shutoff:
    """What is taken out of service to isolate a break. Every field is a mask."""

    nodes: Bools  # inside the valve segment
    links: Bools  # inside the valve segment
    shut: Bools  # by link: inside the segment or on its boundary
    boundary: Bools  # by valve: a boundary valve of the segment
    close: Bools  # by valve: an open boundary valve that could have water behind it, so the crew must close it
    checked: Bools  # by valve: an open boundary valve whose water is held back by a check valve, pump or PRV

    def add(self, other: Shutoff) -> Shutoff:
        """Return both segments together. A valve between the two stays a boundary valve, as either may open first."""
        close = self.close | other.close
        return Shutoff(
            self.nodes | other.nodes,
            self.links | other.links,
            self.shut | other.shut,
            self.boundary | other.boundary,
            close,
            (self.checked | other.checked) & ~close,
        )


def isolate_by_valves(network: Network, valves: Valves, broken: Bools, leaky: Bools | None = None) -> Shutoff:
    """Isolate the `broken` links with the nearest operable valves.

    A closed link also bounds the segment, unless a control could open it or it is marked `leaky` (not trusted to hold).
    Check valves, pumps and control valves do not bound the segment, since a crew cannot shut them.
    """
    nodes, links = network.nodes, network.links
    placed = valves.link >= 0
    is_valve = make_mask(valves.link[placed], len(links))
    may_open = find_switchable_links(network) if leaky is None else find_switchable_links(network) | leaky
    stays_closed = (links.status == Status.CLOSED) & ~may_open
    barrier = _find_barriers(valves, stays_closed) & ~broken
    segment = label_components(len(nodes), links.start[~barrier], links.end[~barrier])
    inside = make_mask(segment[links.start[broken]], len(nodes))[segment]

    at_start_inside, at_end_inside = inside[links.start], inside[links.end]
    shut = at_start_inside | at_end_inside
    on_boundary = at_start_inside != at_end_inside
    outer = np.where(at_start_inside, links.end, links.start)
    fed, joined = _find_feedable_nodes(network, shut, may_open)
    # A closed pipe is closed at its start, so the rest of the pipe belongs to the segment of its end node.
    within = at_end_inside & (at_start_inside | (links.is_pipe & ~is_valve))

    def select_boundary_valves(behind: Bools) -> Bools:
        return placed & (on_boundary & ~stays_closed & behind[outer])[valves.link]

    return Shutoff(
        inside,
        within,
        shut,
        placed & on_boundary[valves.link],
        select_boundary_valves(fed),
        select_boundary_valves(joined & ~fed),
    )


def _find_barriers(valves: Valves, stays_closed: Bools) -> Bools:
    """Return the links that bound valve segments: operable valves, and links that stay closed."""
    return make_mask(valves.link[(valves.link >= 0) & valves.operable], len(stays_closed)) | stays_closed


def _open_all_possible(network: Network, shut: Bools | None, may_open: Bools) -> Conditions:
    """Return the conditions in which every link that `may_open` is open, and no tank is empty or full."""
    links, never = network.links, np.zeros(len(network.nodes), bool)
    status = np.where(may_open & (links.status != Status.CV), Status.FIXED_OPEN, links.status)
    return replace(build_start_conditions(network, shut), status=status, empty=never, full=never)


class Segments:
    """All the valve segments of a network, found at once. They are those that `isolate_by_valves` would isolate.

    Attributes
    ----------
    of_node, count
        The segment of each node, and the number of segments.
    sides
        The segment at the start (row 0) and at the end (row 1) of each link.
    nodes, shut
        For each segment: its nodes, and the links that are inside it or on its boundary.
    parting
        By valve: it is operable, open, and lies between two different segments.
    """

    def __init__(self, network: Network, valves: Valves) -> None:
        nodes, links, demands, may_open = network.nodes, network.links, network.demands, find_switchable_links(network)
        self._links, stays_closed = links, (links.status == Status.CLOSED) & ~may_open
        barrier = _find_barriers(valves, stays_closed)
        self.of_node = label_joined_nodes(links, len(nodes), ~barrier)
        self.sides = sides = self.of_node[[links.start, links.end]]
        self.count, every = int(self.of_node.max()) + 1, np.arange(len(links))
        self.nodes = Groups.of(self.of_node, self.count)
        self.shut = Groups.of(
            np.append(sides[0], np.where(sides[0] == sides[1], -1, sides[1])), self.count, np.tile(every, 2)
        )
        self.parting = (valves.link >= 0) & (barrier & ~stays_closed & (sides[0] != sides[1]))[valves.link]
        self._valve_link, self._valves = valves.link, Groups.of(np.where(self.parting, valves.link, -1), len(links))
        sources = ~nodes.is_junction | make_mask(demands.node[demands.base < 0], len(nodes))
        self._reach = Reach(links, *find_flow_directions(links, _open_all_possible(network, None, may_open)), sources)

    def to_close(self, segment: int) -> Ints:
        """Return the boundary valves of a segment that could have water behind them."""
        boundary = self._valves.take(self.shut[segment]).items
        link = self._valve_link[boundary]
        outer = np.where(self.sides[0, link] == segment, self._links.end[link], self._links.start[link])
        return np.sort(boundary[self._reach.fed[outer] & ~np.isin(outer, self._reach.lost_without(self.shut[segment]))])


def find_feedable_nodes(network: Network, shut: Bools) -> Bools:
    """Return the nodes that water could reach at some time with the links in `shut` closed."""
    return _find_feedable_nodes(network, shut, find_switchable_links(network))[0]


def _find_feedable_nodes(network: Network, shut: Bools, may_open: Bools) -> tuple[Bools, Bools]:
    """Return the nodes that water could reach during the repair, as pumps start and tanks fill.

    The second mask holds the nodes that water could reach if one-way links also passed it backwards.
    """
    if network.options.fed_everywhere:
        return np.ones(len(network.nodes), bool), np.ones(len(network.nodes), bool)
    demands, condensed = network.demands, Components(network, _open_all_possible(network, shut, may_open))
    condensed.sources[condensed.of_node[demands.node[demands.base < 0]]] = True
    ends = condensed.start, condensed.end
    joined = spread_from(condensed.sources, np.concatenate(ends), np.concatenate(ends[::-1]))
    return condensed.fed()[condensed.of_node], joined[condensed.of_node]


def isolate_whole_pipes(cut: SubPipes, valves: Valves, broken: Bools) -> Shutoff:
    """Close the whole pipes to which the `broken` sub-pipes belong, and no others. No valves are used."""
    network = cut.network
    shut = make_mask(cut.parent[broken], len(cut.first))[cut.parent]
    inside = make_mask(cut.node[shut[cut.sub_pipe_after]], len(network.nodes))
    none = np.zeros(len(valves), bool)
    return Shutoff(inside, shut, shut, none, none, none)

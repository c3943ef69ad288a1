"""The section that a break shuts off, and the valves that do it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .arrays import Bools, Groups, Ints, Table, column, mask_of
from .graph import Components, Reach, components, labels_within, spread_from, ways
from .hydraulics.conditions import Conditions
from .hydraulics.controls import switchable
from .hydraulics.schedule import at_start
from .network import Network, Status
from .splitting import SubPipes


@dataclass(frozen=True, eq=False)
class Valves(Table):
    """Isolation valves. Each is a link of the network; one that lies on no pipe has link -1."""

    link: Ints = column(-1)
    operable: Bools = column(True)


@dataclass(frozen=True, eq=False)
class Shutoff:
    nodes: Bools  # inside the section
    links: Bools  # inside the section
    shut: Bools  # by link: inside the section or on its edge
    ring: Bools  # by valve: on the edge
    close: Bools  # by valve: on the edge, open, and with water behind it
    checked: Bools  # by valve: the same, but for a check valve, pump or PRV that holds the water back


def by_valves(network: Network, valves: Valves, broken: Bools, leaky: Bools | None = None) -> Shutoff:
    """Shut the smallest ring of operable valves around the `broken` links.

    A closed link bounds the section too, unless a control could open it, or it is `leaky`: not to be
    trusted. Check valves, pumps and control valves do not, since a crew cannot shut them.
    """
    nodes, links = network.nodes, network.links
    placed = valves.link >= 0
    is_valve = mask_of(valves.link[placed], len(links))
    may_open = switchable(network) if leaky is None else switchable(network) | leaky
    stays_closed = (links.status == Status.CLOSED) & ~may_open
    barrier = _barriers(valves, stays_closed) & ~broken
    segment = components(len(nodes), links.start[~barrier], links.end[~barrier])
    inside = mask_of(segment[links.start[broken]], len(nodes))[segment]

    at_start_inside, at_end_inside = inside[links.start], inside[links.end]
    shut = at_start_inside | at_end_inside
    edge = at_start_inside != at_end_inside
    outer = np.where(at_start_inside, links.end, links.start)
    fed, joined = _could_be_fed(network, shut, may_open)
    # A closed pipe is closed at its start, so the rest of it goes with its end.
    within = at_end_inside & (at_start_inside | (links.is_pipe & ~is_valve))

    def ring_valves(behind: Bools) -> Bools:
        return placed & (edge & ~stays_closed & behind[outer])[valves.link]

    return Shutoff(inside, within, shut, placed & edge[valves.link], ring_valves(fed), ring_valves(joined & ~fed))


def _barriers(valves: Valves, stays_closed: Bools) -> Bools:
    return mask_of(valves.link[(valves.link >= 0) & valves.operable], len(stays_closed)) | stays_closed


def _at_its_most_open(network: Network, shut: Bools | None, may_open: Bools) -> Conditions:
    links, never = network.links, np.zeros(len(network.nodes), bool)
    status = np.where(may_open & (links.status != Status.CV), Status.FIXED_OPEN, links.status)
    return replace(at_start(network, shut), status=status, empty=never, full=never)


class Segments:
    """All the sections that `by_valves` could shut off, found at once."""

    def __init__(self, network: Network, valves: Valves) -> None:
        nodes, links, demands, may_open = network.nodes, network.links, network.demands, switchable(network)
        self._links, stays_closed = links, (links.status == Status.CLOSED) & ~may_open
        barrier = _barriers(valves, stays_closed)
        self.of_node = labels_within(links, len(nodes), ~barrier)
        self.sides = sides = self.of_node[[links.start, links.end]]
        self.count, every = int(self.of_node.max()) + 1, np.arange(len(links))
        self.nodes = Groups.of(self.of_node, self.count)
        self.shut = Groups.of(
            np.append(sides[0], np.where(sides[0] == sides[1], -1, sides[1])), self.count, np.tile(every, 2)
        )
        # A valve that stands open between two segments.
        self.parting = (valves.link >= 0) & (barrier & ~stays_closed & (sides[0] != sides[1]))[valves.link]
        self._valve_link, self._valves = valves.link, Groups.of(np.where(self.parting, valves.link, -1), len(links))
        sources = ~nodes.is_junction | mask_of(demands.node[demands.base < 0], len(nodes))
        self._reach = Reach(links, *ways(links, _at_its_most_open(network, None, may_open)), sources)

    def to_close(self, segment: int) -> Ints:
        """The valves of its ring that could have water behind them."""
        ring = self._valves.take(self.shut[segment]).items
        link = self._valve_link[ring]
        outer = np.where(self.sides[0, link] == segment, self._links.end[link], self._links.start[link])
        return np.sort(ring[self._reach.fed[outer] & ~np.isin(outer, self._reach.lost_without(self.shut[segment]))])


def _could_be_fed(network: Network, shut: Bools, may_open: Bools) -> tuple[Bools, Bools]:
    """Nodes that water could reach during the repair, as pumps start and tanks fill; and if it also ran backwards."""
    demands, districts = network.demands, Components(network, _at_its_most_open(network, shut, may_open))
    districts.sources[districts.of_node[demands.node[demands.base < 0]]] = True
    ends = districts.start, districts.end
    joined = spread_from(districts.sources, np.concatenate(ends), np.concatenate(ends[::-1]))
    return districts.fed()[districts.of_node], joined[districts.of_node]


def by_pipe(cut: SubPipes, valves: Valves, broken: Bools) -> Shutoff:
    """Close the pipes that the `broken` pieces are part of, and nothing else."""
    network = cut.network
    shut = mask_of(cut.parent[broken], len(cut.first))[cut.parent]
    inside = mask_of(cut.node[shut[cut.piece_after]], len(network.nodes))
    none = np.zeros(len(valves), bool)
    return Shutoff(inside, shut, shut, none, none, none)

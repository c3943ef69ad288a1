"""Which nodes water can reach."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components

from .arrays import Bools, Groups, Ints, mask_of
from .hydraulics.conditions import Conditions
from .network import LinkKind, Links, Network, Status


def components(count: int, start: Ints, end: Ints) -> Ints:
    """A label for each of `count` nodes, shared by those that the edges join."""
    graph = coo_matrix((np.ones(len(start)), (start, end)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], np.intp)


def labels_within(links: Links, count: int, joining: Bools) -> Ints:
    return components(count, links.start[joining], links.end[joining])


def spread_from(seeds: Bools, tail: Ints, head: Ints) -> Bools:
    """What the directed edges lead to from `seeds`. For graphs a few steps deep."""
    reached = seeds.copy()
    while (new := reached[tail] & ~reached[head]).any():
        reached[head[new]] = True
    return reached


def ways(links: Links, conditions: Conditions) -> tuple[Bools, Bools]:
    """Whether each link can carry water forwards, and backwards."""
    pressure_valve = conditions.regulating & ((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
    one_way = (conditions.status == Status.CV) | (links.kind == LinkKind.PUMP) | pressure_valve
    is_open, takes, forced = ~conditions.closed, ~conditions.full, conditions.forced
    forward = is_open & ~conditions.empty[links.start] & (takes[links.end] | forced[1])
    backward = is_open & ~one_way & ~conditions.empty[links.end] & (takes[links.start] | forced[0])
    return forward & ~conditions.barred[0], backward & ~conditions.barred[1]


def tank_ways(links: Links, conditions: Conditions) -> Bools:
    """Return `ways` in two rows, as they would be if empty tanks could give water and full tanks could take it."""
    inert = conditions.empty & conditions.full
    return np.array(ways(links, replace(conditions, empty=inert, full=inert)))


def find_shut_inlets(links: Links, conditions: Conditions) -> Bools:
    """Return, in two rows, the ends of links at which a tank's highest level may keep water from entering."""
    capped = conditions.full | (conditions.damping > 0)
    return np.asarray(tank_ways(links, conditions)[::-1] & capped[links.ends] & ~conditions.forced)


class Components:
    """The network, condensed: districts joined by gates.

    Within a district water moves freely. Gates are the links that pass it one way only,
    or that are listed in `also_gates`.
    """

    def __init__(
        self,
        network: Network,
        conditions: Conditions,
        also_gates: Bools | None = None,
        labels: Callable[[bytes], Ints] | None = None,
    ) -> None:
        """`labels` gives `labels_within` for the bytes of a mask, from memory if it can."""
        nodes, links = network.nodes, network.links
        forward, backward = ways(links, conditions)
        free = forward & backward if also_gates is None else forward & backward & ~also_gates
        self.free = free
        self.of_node = labels(free.tobytes()) if labels else labels_within(links, len(nodes), free)
        self.count = int(self.of_node.max()) + 1
        self.gates = np.flatnonzero((forward | backward) & ~free)
        self.forward, self.backward = forward[self.gates], backward[self.gates]
        self.start, self.end = self.of_node[links.start[self.gates]], self.of_node[links.end[self.gates]]
        self.with_fixed_head = self._holding(~nodes.is_junction)
        self.ample = self._holding(~nodes.is_junction & ~conditions.empty)  # with all the water that is asked for

        # A fixed inflow is a source if its water can get to something that sets a head, or to a full tank.
        self.sources = self.ample.copy()
        if (inflows := conditions.at_nodes < 0).any():
            tail, head = self._edges(np.ones(len(self.gates), bool))
            before_tanks = links.ends[::-1][find_shut_inlets(links, conditions)]
            ends = self.with_fixed_head | mask_of(self.of_node[before_tanks], self.count)
            draining = spread_from(ends | spread_from(self.ample, tail, head), head, tail)
            self.sources |= self._holding(inflows) & draining
        # An emitter that lets water in keeps its district full when the gates close.
        if network.options.emitter_backflow and nodes.emitter.any():
            self.sources |= self._holding((nodes.emitter > 0) & nodes.is_junction) & self.fed()

    def fed(self, passing: Bools | None = None) -> Bools:
        """The districts that a source reaches through the `passing` gates, by default all."""
        return spread_from(self.sources, *self._edges(np.ones(len(self.gates), bool) if passing is None else passing))

    def amply_fed(self) -> Bools:
        """The districts that a reservoir, or a store with water in it, can reach."""
        return spread_from(self.ample, *self._edges(np.ones(len(self.gates), bool)))

    def _holding(self, nodes: Bools) -> Bools:
        return mask_of(self.of_node[nodes], self.count)

    def _edges(self, passing: Bools) -> tuple[Ints, Ints]:
        forward, backward = passing & self.forward, passing & self.backward
        return (
            np.concatenate([self.start[forward], self.end[backward]]),
            np.concatenate([self.end[forward], self.start[backward]]),
        )


def fed_nodes(network: Network, conditions: Conditions) -> Bools:
    """Nodes with an open path from a source, respecting check valves, pumps and empty tanks with no inflow."""
    districts = Components(network, replace(conditions, empty=conditions.empty & (conditions.inflow == 0)))
    return districts.fed()[districts.of_node]


class Reach:
    """What the `sources` reach, and what they lose when a few links are shut."""

    def __init__(self, links: Links, forward: Bools, backward: Bools, sources: Bools) -> None:
        self.sources, self._count = sources, (count := len(sources))
        tail = np.concatenate([links.start[forward], links.end[backward], np.full(sources.sum(), count)])
        head = np.concatenate([links.end[forward], links.start[backward], np.flatnonzero(sources)])
        edges = Groups.of(tail, count + 1)
        starts = np.append(0, np.cumsum(edges.sizes)).astype(np.intc)
        self._graph = csr_matrix((np.ones(len(tail)), head[edges.items].astype(np.intc), starts), (count + 1,) * 2)
        link = np.concatenate([np.flatnonzero(forward), np.flatnonzero(backward), np.full(sources.sum(), -1)])
        self._link = link[edges.items]
        self._edges = Groups.of(self._link, len(links))
        order, parent = breadth_first_order(self._graph, count)
        self.fed = mask_of(order, count + 1)[:count]
        used = (parent[self._graph.indices] == edges.owner) & (self._link >= 0)
        self._needed = mask_of(self._link[used], len(links))  # by the search: without the others, nothing changes
        self._known: dict[int, Ints] = {}

    def lost_without(self, links: Ints) -> Ints:
        shut = set(links.tolist())
        if not self._needed[links].any():
            return np.empty(0, int)
        if len(shut) == 1 and links[0] in self._known:
            return self._known[links[0]]
        heads, edges = self._graph.indices, np.concatenate([self._edges[link] for link in shut])
        kept, heads[edges] = heads[edges], self._count
        order = breadth_first_order(self._graph, self._count, return_predecessors=False)
        heads[edges] = kept
        lost = np.empty(0, int)
        if len(order) <= np.count_nonzero(self.fed):
            lost = np.flatnonzero(self.fed & ~mask_of(order, self._count + 1)[:-1])
        if len(shut) == 1 and len(lost) < 100:
            self._known[links[0]] = lost
        return lost

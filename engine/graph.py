"""Connectivity: which nodes water can reach, given the links that are open and the directions that they allow."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components

from .arrays import Bools, Groups, Ints, make_mask
from .hydraulics.conditions import Conditions
from .network import LinkKind, Links, Network, Status


def label_components(count: int, start: Ints, end: Ints) -> Ints:
    """Label each of `count` nodes with its connected component. The edges join `start` to `end`, both ways."""
    graph = coo_matrix((np.ones(len(start)), (start, end)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], np.intp)


def label_joined_nodes(links: Links, count: int, joining: Bools) -> Ints:
    """Label each of `count` nodes with its connected component, using only the links in the mask `joining`."""
    return label_components(count, links.start[joining], links.end[joining])


def spread_from(seeds: Bools, tail: Ints, head: Ints) -> Bools:
    """Return the nodes that can be reached from `seeds` along directed edges from `tail` to `head`.

    Every step passes over all the edges, so this suits only graphs that are a few steps deep.
    """
    reached = seeds.copy()
    while (new := reached[tail] & ~reached[head]).any():
        reached[head[new]] = True
    return reached


def find_flow_directions(links: Links, conditions: Conditions) -> tuple[Bools, Bools]:
    """Return two masks of links: those that can carry water forwards, and those that can carry it backwards."""
    pressure_valve = conditions.regulating & ((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
    one_way = (conditions.status == Status.CV) | (links.kind == LinkKind.PUMP) | pressure_valve
    is_open, takes, forced = ~conditions.closed, ~conditions.full, conditions.forced
    forward = is_open & ~conditions.empty[links.start] & (takes[links.end] | forced[1])
    backward = is_open & ~one_way & ~conditions.empty[links.end] & (takes[links.start] | forced[0])
    return forward & ~conditions.barred[0], backward & ~conditions.barred[1]


def find_tank_flow_directions(links: Links, conditions: Conditions) -> Bools:
    """Return the forward and backward masks as two rows, as if empty tanks could give water and full ones take it.

    A source that is both empty and full, because it has failed or has no room, still does neither.
    """
    inert = conditions.empty & conditions.full
    return np.array(find_flow_directions(links, replace(conditions, empty=inert, full=inert)))


def find_shut_inlets(links: Links, conditions: Conditions) -> Bools:
    """Return the link ends at which a tank's maximum level may stop water from entering.

    Row 0 is for the starts of the links, and row 1 for their ends.
    """
    capped = conditions.full | (conditions.damping > 0)
    return np.asarray(find_tank_flow_directions(links, conditions)[::-1] & capped[links.ends] & ~conditions.forced)


class Components:
    """The network condensed to a small graph of components, which are joined by status links.

    Water moves freely within a component. A status link passes water in one direction only (a check valve, a pump, a
    PRV or PSV, or a link at an empty or full tank), or is marked in `also_status_links`.

    Attributes
    ----------
    free
        By link: it lies within a component and passes water both ways.
    of_node, count
        The component of each node, and the number of components.
    status_links
        The row of each status link in the network.
    forward, backward, start, end
        By status link: the directions that it allows, and the components at its two ends.
    with_fixed_head, ample, sources
        By component: it has a reservoir or tank; it has one that is not empty; it can feed other components.
    """

    def __init__(
        self,
        network: Network,
        conditions: Conditions,
        also_status_links: Bools | None = None,
        labels: Callable[[bytes], Ints] | None = None,
    ) -> None:
        """`labels` may be a cached form of `label_joined_nodes`, which takes the bytes of the mask of free links."""
        nodes, links = network.nodes, network.links
        forward, backward = find_flow_directions(links, conditions)
        free = forward & backward if also_status_links is None else forward & backward & ~also_status_links
        self.free = free
        self.of_node = labels(free.tobytes()) if labels else label_joined_nodes(links, len(nodes), free)
        self.count = int(self.of_node.max()) + 1
        self.status_links = np.flatnonzero((forward | backward) & ~free)
        self.forward, self.backward = forward[self.status_links], backward[self.status_links]
        self.start, self.end = self.of_node[links.start[self.status_links]], self.of_node[links.end[self.status_links]]
        self.with_fixed_head = self._holding(~nodes.is_junction)
        self.ample = self._holding(~nodes.is_junction & ~conditions.empty)  # these can meet any demand

        # A fixed inflow counts as a source only if its water can reach something that sets a head, or a full tank.
        self.sources = self.ample.copy()
        if (inflows := conditions.at_nodes < 0).any():
            tail, head = self._edges(np.ones(len(self.status_links), bool))
            before_tanks = links.ends[::-1][find_shut_inlets(links, conditions)]
            ends = self.with_fixed_head | make_mask(self.of_node[before_tanks], self.count)
            draining = spread_from(ends | spread_from(self.ample, tail, head), head, tail)
            self.sources |= self._holding(inflows) & draining
        # An emitter that allows backflow keeps its component full when the status links around it close.
        if network.options.emitter_backflow and nodes.emitter.any():
            self.sources |= self._holding((nodes.emitter > 0) & nodes.is_junction) & self.fed()

    def fed(self, passing: Bools | None = None) -> Bools:
        """Return the components that a source reaches through the `passing` status links (by default, all of them)."""
        return spread_from(
            self.sources, *self._edges(np.ones(len(self.status_links), bool) if passing is None else passing)
        )

    def amply_fed(self) -> Bools:
        """Return the components that can be reached from a reservoir, or from a tank that has water in it."""
        return spread_from(self.ample, *self._edges(np.ones(len(self.status_links), bool)))

    def _holding(self, nodes: Bools) -> Bools:
        return make_mask(self.of_node[nodes], self.count)

    def _edges(self, passing: Bools) -> tuple[Ints, Ints]:
        forward, backward = passing & self.forward, passing & self.backward
        return (
            np.concatenate([self.start[forward], self.end[backward]]),
            np.concatenate([self.end[forward], self.start[backward]]),
        )


def find_fed_nodes(network: Network, conditions: Conditions) -> Bools:
    """Return the nodes that have an open path from a source.

    The path respects check valves and pumps. An empty tank is a source only if it has an inflow of its own.
    In a network that is `fed_everywhere`, every node that has a link is returned.
    """
    if network.options.fed_everywhere:
        return make_mask(network.links.ends.ravel(), len(network.nodes))
    condensed = Components(network, replace(conditions, empty=conditions.empty & (conditions.inflow == 0)))
    return condensed.fed()[condensed.of_node]


class Reach:
    """Finds the nodes that the `sources` reach, and quickly finds those that are cut off when a few links are shut.

    `forward` and `backward` are the directions that each link allows. The attribute `fed` marks the nodes that are
    reached with nothing shut. One extra node feeds all the sources, so that a single search covers them.
    """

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
        self.fed = make_mask(order, count + 1)[:count]
        used = (parent[self._graph.indices] == edges.owner) & (self._link >= 0)
        # Shutting links that the search tree does not use cuts nothing off.
        self._needed = make_mask(self._link[used], len(links))
        self._known: dict[int, Ints] = {}

    def lost_without(self, links: Ints) -> Ints:
        """Return the nodes that lose every path from a source when `links` are shut."""
        shut = set(links.tolist())
        if not self._needed[links].any():
            return np.empty(0, int)
        if len(shut) == 1 and links[0] in self._known:
            return self._known[links[0]]
        heads, edges = self._graph.indices, np.concatenate([self._edges[link] for link in shut])
        # Point the shut edges back at the extra node during the search, which saves building a new graph.
        kept, heads[edges] = heads[edges], self._count
        order = breadth_first_order(self._graph, self._count, return_predecessors=False)
        heads[edges] = kept
        lost = np.empty(0, int)
        if len(order) <= np.count_nonzero(self.fed):
            lost = np.flatnonzero(self.fed & ~make_mask(order, self._count + 1)[:-1])
        if len(shut) == 1 and len(lost) < 100:
            self._known[links[0]] = lost
        return lost

"""Reduction of a network to its looped core, which is quicker to solve.

Dead-end trees and chains of pipes in series can be removed exactly, as long as their demands are fully supplied. The
removed nodes are called *inner* nodes. Each inner node hangs by one pipe from a parent, and so on up to a *root* node
in the core. A chain is such a tree with one more pipe, the *closing* pipe, which joins it to the core again and stands
for the whole chain there. A removed pipe therefore carries all the demand that hangs from it, plus the flow of the
closing pipe if it lies on a chain.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import depth_first_order

from ..arrays import Bools, Floats, Ints, make_mask, sum_by
from ..graph import label_components
from ..network import Customers, Demands, Links, Network, Status
from .chains import Chains
from .conditions import Conditions
from .controls import find_switchable_links
from .headloss import MIN_SLOPE, pipe_law
from .newton import Equations, Newton
from .outlets import Outlets, Use
from .solution import Solution

_BY_NODE = ("fixed_head", "empty", "full", "passing_on", "damping", "inflow", "at_nodes", "burst")


@dataclass(frozen=True, eq=False)
class InnerNodes:
    """The nodes that are removed from the core.

    Arrays are by inner node, in depth-first order, so the descendants of a node come directly after it.
    """

    node: Ints  # its row in the whole network
    pipe: Ints  # the pipe that joins it to its parent
    sign: Floats  # 1 if that pipe points from the parent to the node, else -1
    end: Ints  # the position just after its last descendant
    root: Ints  # the core node from which its tree hangs
    closing: Ints  # the closing pipe of the chain on which it lies, or -1

    def hanging(self, demand: Floats) -> Floats:
        """Return the demand of each node plus that of all its descendants."""
        running = np.append(0.0, np.cumsum(demand))
        return running[self.end] - running[:-1]

    def from_root(self, loss: Floats) -> Floats:
        """Return the sum of `loss` over the pipes from the root down to each node."""
        return np.cumsum(loss - sum_by(self.end, loss, len(loss) + 1)[:-1])


def find_inner_nodes(count: int, links: Links, kept: Bools) -> InnerNodes:
    """Find all the nodes on dead-end trees and chains that can be removed. The `kept` nodes stay in the core."""
    ends = np.array([links.start, links.end])
    part = label_components(count, links.start, links.end)
    kept = kept | (sum_by(part, kept, count)[part] == 0)
    degree = np.bincount(ends.ravel(), minlength=count)
    # Peel off dead ends. `last` sums the rows of a node's remaining pipes, so at degree 1 it is the only pipe's row.
    last = sum_by(ends.ravel(), np.tile(np.arange(len(links), dtype=float), 2), count).astype(int)
    tips = np.flatnonzero((degree == 1) & ~kept)
    while len(tips):
        pipes = last[tips]
        others = links.start[pipes] + links.end[pipes] - tips
        degree[tips] = 0
        np.subtract.at(degree, others, 1)
        np.subtract.at(last, others, pipes)
        tips = np.unique(others[(degree[others] == 1) & ~kept[others]])
    inner = ~kept & (degree <= 2)

    # Each connected group of inner nodes meets the core by one pipe (a tree) or by two (a chain).
    within, edge = inner[ends].all(axis=0), np.flatnonzero(inner[links.start] != inner[links.end])
    group = label_components(count, links.start[within], links.end[within])
    port = np.where(inner[links.start[edge]], links.start[edge], links.end[edge])
    stem = make_mask(np.unique(group[port], return_index=True)[1], len(edge))
    root, closing = np.full((2, count), -1)
    root[group[port[stem]]] = (ends.sum(axis=0)[edge] - port)[stem]
    closing[group[port[~stem]]] = edge[~stem]

    # One search covers all the groups. They hang from a line of dummy nodes, not from a single one, since scipy's
    # search is slow at a node with many neighbours.
    spine = count + np.arange(stem.sum() + 1)
    tails = np.concatenate([links.start[within], spine[:-1], spine[:-1]])
    heads = np.concatenate([links.end[within], port[stem], spine[1:]])
    forest = coo_matrix((np.ones(len(tails)), (tails, heads)), shape=(spine[-1] + 1,) * 2).tocsr()
    order, parent = depth_first_order(forest, count, directed=False)
    node = order[order < count].astype(np.intp)
    pipe, rows = np.empty(count, int), np.flatnonzero(within)
    pipe[np.where(parent[links.end[rows]] == links.start[rows], links.end[rows], links.start[rows])] = rows
    pipe[port[stem]] = edge[stem]

    # A subtree ends at its last child's last child, and so on. Follow those pointers until they stop changing.
    place = np.full(spine[-1] + 1, len(node))
    place[node] = final = np.arange(len(node))
    final = np.append(final, 0)
    final[place[parent[node]]] = np.arange(len(node))
    final = final[:-1]
    while (final != (further := final[final])).any():
        final = further
    sign = np.where(links.end[pipe[node]] == node, 1.0, -1.0)
    on_chain = np.where(degree[node] == 2, closing[group[node]], -1)
    return InnerNodes(node, pipe[node], sign, final + 1, root[group[node]], on_chain)


def find_irreducible_nodes(network: Network) -> Bools:
    """Return the nodes that must stay in the core.

    They are the sources, the fixed inflows, the emitters, and both ends of every link that is not a plain pipe. A plain
    pipe is always open, joins two junctions, and has no leakage or distributed outflow.
    """
    nodes, links, demands = network.nodes, network.links, network.demands
    plain = links.is_pipe & (links.status == Status.OPEN) & ~find_switchable_links(network) & (links.start != links.end)
    plain &= (
        ((links.demand == 0) | (network.options.outflow == "node"))
        & (links.leak_area == 0)
        & (links.leak_expansion == 0)
    )
    plain &= nodes.is_junction[links.start] & nodes.is_junction[links.end]
    named = np.concatenate([links.start[~plain], links.end[~plain], demands.node[demands.base < 0]])
    return np.asarray(make_mask(named, len(nodes)) | ~nodes.is_junction | (nodes.emitter != 0))


class Core:
    """Solves a network through its looped core, and then fills in the heads and flows of the inner nodes.

    Attributes
    ----------
    whole, network
        The whole network, and the core as a network of its own.
    branches, inner
        The removed nodes, and their mask in the whole network.
    nodes, links
        The row in the whole network of each core node and core link.
    row
        For each node of the whole network, its row in the core, or that of its root.
    on_chain, chain, way
        The positions in `branches` of the nodes on chains; the core link that closes each one's chain; and 1 if that
        link points away from the root, else -1.
    """

    def __init__(self, whole: Network, kept: Bools) -> None:
        count, links = len(whole.nodes), whole.links
        self.whole = whole
        self.branches = branches = find_inner_nodes(count, links, kept)
        self.inner = make_mask(branches.node, count)
        self.nodes, self.links = np.flatnonzero(~self.inner), np.flatnonzero(~make_mask(branches.pipe, len(links)))
        self.row = np.cumsum(~self.inner) - 1
        self.row[branches.node] = self.row[branches.root]
        own = links.take(self.links)
        self.network = replace(
            whole,
            nodes=whole.nodes.take(self.nodes),
            links=replace(own, start=self.row[own.start], end=self.row[own.end]),
            demands=Demands.of(0),
            customers=Customers.of(0),
            controls=(),
        )
        self.on_chain = np.flatnonzero(branches.closing >= 0)
        self.chain = np.searchsorted(self.links, branches.closing[self.on_chain])
        self.way = np.where(self.inner[own.start], 1.0, -1.0)[self.chain]
        self.branch_law = pipe_law(links.take(branches.pipe), whole.options)
        self._chains = Chains(own, links.take(branches.pipe[self.on_chain]), self.chain, whole.options)
        self._equations = Equations(self.network, whole, self._chains)
        self._rows = {each.name: self.nodes if each.name in _BY_NODE else self.links for each in fields(Conditions)}
        del self._rows["at_customers"], self._rows["rationed"], self._rows["float_valves"]
        self._loaded: tuple[Outlets, Outlets, Floats] | None = None

    def _load_outlets(self, outlets: Outlets) -> tuple[Outlets, Floats]:
        """Return the outlets of the core, and the demand that hangs from each inner node.

        The demands of the inner nodes become fixed demands at their roots.
        """
        if self._loaded is None or self._loaded[0] is not outlets:
            inner = self.inner[outlets.node]
            demand = sum_by(outlets.node, outlets.scale * inner, len(self.inner))
            at_roots = sum_by(self.row, demand, len(self.nodes))
            roots, own = np.flatnonzero(at_roots), outlets.take(~inner)
            owner = np.where(own.use == Use.PIPE, np.searchsorted(self.links, own.owner), own.owner)
            fixed = Outlets.of(len(roots), node=roots, use=Use.NODE, scale=at_roots[roots], least=1.0, most=1.0)
            hanging = self.branches.hanging(demand[self.branches.node])
            self._loaded = outlets, replace(own, node=self.row[own.node], owner=owner).followed_by(fixed), hanging
            self._chains.set_offset(self.way * hanging[self.on_chain])
        return self._loaded[1:]

    def conditions(self, whole: Conditions) -> Conditions:
        """Return the conditions of the `whole` network, restricted to the core."""
        taken = {name: getattr(whole, name).take(rows, -1) for name, rows in self._rows.items()}
        return Conditions(**{**vars(whole), **taken})

    def solve(
        self, conditions: Conditions, outlets: Outlets, near: Solution | None, check_cancelled: Callable[[], None]
    ) -> Solution | None:
        """Solve as if every inner node were fully supplied. Return None if one short attempt does not converge.

        The caller must check that assumption with `short`.
        """
        own, hanging = self._load_outlets(outlets)
        if near:
            by_link: dict[str, Any] = {name: getattr(near, name)[self.links] for name in ("flow", "passing", "active")}
            orders = {name: getattr(near.conditions, name)[self.links] for name in ("status", "shut")}
            near = replace(near, head=near.head[self.nodes], conditions=replace(conditions, **orders), **by_link)
        found = Newton(self._equations, self.conditions(conditions), own).try_once(check_cancelled, near)
        if found is None:
            return None
        branches, count = self.branches, len(self.whole.links)
        head = found.head[self.row]
        wet = ~np.isnan(head[branches.node])
        onward = hanging * wet
        onward[self.on_chain] += self.way * found.flow[self.chain]
        head[branches.node] -= branches.from_root(self.branch_law(onward)[0] + MIN_SLOPE * onward)
        flow, passing, active = np.empty(count), np.empty(count, bool), np.zeros(count, bool)
        flow[self.links], passing[self.links], active[self.links] = found.flow, found.passing, found.active
        flow[branches.pipe], passing[branches.pipe] = branches.sign * onward, wet
        inner = self.inner[outlets.node]
        outflow = outlets.scale * ~np.isnan(head[outlets.node])
        outflow[~inner] = found.outflow[: np.count_nonzero(~inner)]
        given: dict[str, Any] = {"head": head, "flow": flow, "passing": passing, "active": active, "outflow": outflow}
        return replace(found, outlets=outlets, conditions=conditions, **given)

    def short(self, solution: Solution, margin: float = 0.0) -> Ints:
        """Return the inner nodes whose pressure is less than `margin` (m) above the pressure of full supply."""
        outlets = solution.outlets
        low = solution.head[outlets.node] < outlets.floor + outlets.span + margin
        return outlets.node[low & (outlets.least < outlets.most) & self.inner[outlets.node]]

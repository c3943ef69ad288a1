"""The trees and chains that hang from the core, under closures. Only those that a closure touches are computed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints, make_mask, pair_keys, rank_within_groups, sum_by
from ..hydraulics.core import Core
from ..hydraulics.headloss import pipe_law


class Branches:
    """The branches of a core. A branch is a dead-end tree, or a chain with the trees that hang from it.

    A *place* is a position in the depth-first order of `Core.branches`, in which every branch is contiguous.

    Attributes
    ----------
    demand, hanging, of_place
        By place: the node's demand (m³/s), that demand plus all its descendants', and the branch.
    first, size
        By branch: its first place, and its number of nodes.
    root, far
        By branch: the core nodes at its two ends. For a tree, `far` is the root.
    closing, link, way
        By chain: its closing pipe in the whole network, the same pipe in the core, and 1 if that pipe points away from
        the root, else -1.
    link_of, closed_by
        By link of the whole network: the core link that stands for it, and the branch that it closes. Either may be -1.
    """

    def __init__(self, core: Core, demand: Floats) -> None:
        """`demand` (m³/s) is by node of the whole network."""
        self.core, inner_nodes, links = core, core.branches, core.whole.links
        self.demand = demand[inner_nodes.node]
        self.hanging = inner_nodes.hanging(self.demand)
        self.first = np.flatnonzero(inner_nodes.from_root(np.ones(len(self.demand))) == 1)
        self.size = inner_nodes.end[self.first] - self.first
        self.of_place = np.repeat(np.arange(len(self.first)), self.size)
        self.place_of_node, self.place_of_pipe = np.full(len(core.inner), -1), np.full(len(links), -1)
        self.place_of_node[inner_nodes.node] = self.place_of_pipe[inner_nodes.pipe] = np.arange(len(self.demand))
        self.link_of = np.full(len(links), -1)
        self.link_of[core.links], self.link_of[inner_nodes.pipe[core.on_chain]] = np.arange(len(core.links)), core.chain

        self.closing = closing = inner_nodes.closing[self.first]
        self.is_chain, self.link = closing >= 0, self.link_of[closing]
        self.way = np.where(core.inner[links.start[closing]], 1.0, -1.0)
        self.root = core.row[inner_nodes.root[self.first]]
        self.far = np.where(
            self.is_chain, core.row[np.where(self.way > 0, links.end[closing], links.start[closing])], self.root
        )
        self.closed_by = np.full(len(links), -1)
        self.closed_by[closing[self.is_chain]] = np.flatnonzero(self.is_chain)

    def of_links(self, link: Ints) -> Ints:
        """Return the branch that each link lies in or closes, or -1."""
        return np.maximum(np.append(self.of_place, -1)[self.place_of_pipe[link]], self.closed_by[link])

    def of_nodes(self, node: Ints) -> Ints:
        """Return the branch that each node lies in, or -1."""
        return np.append(self.of_place, -1)[self.place_of_node[node]]


@dataclass(frozen=True, eq=False)
class Damage:
    """What some closures do to the branches.

    `scenario`, `node` and `demand` have a row for each demand at an inner node that a closure shuts off.
    """

    wet: Bools  # by node of the core and scenario
    shut: Groups  # the shut links of each scenario
    scenario: Ints
    node: Ints
    demand: Floats


class Copies:
    """One copy of a branch for each scenario that `wants` it, with that scenario's closures and demands applied.

    `wants` is a mask by branch and scenario. The nodes of all the copies lie end to end in the same arrays.

    Attributes
    ----------
    branch, scenario, start
        By copy: its branch, its scenario, and its first row.
    from_far
        By copy: the flow (m³/s) that a cut chain draws from its far end.
    copy, place, wet, hanging
        By row: its copy, its place in `Branches`, whether it has water, and the demand that hangs from it.
    """

    def __init__(self, branches: Branches, wants: Bools, damage: Damage) -> None:
        self._branches, inner_nodes, wet, shut = branches, branches.core.branches, damage.wet, damage.shut
        branch, scenario = np.divmod(np.flatnonzero(wants), wants.shape[1])
        self.scenario, self.branch, self._width = scenario, branch, wants.shape[1]
        size, self._keys = branches.size[branch], pair_keys(branch, scenario, self._width)
        self.start, self.copy = np.cumsum(size) - size, np.repeat(np.arange(len(branch)), size)
        self.place = place = branches.first[branch][self.copy] + rank_within_groups(size)
        self._tree = tree = replace(inner_nodes, end=inner_nodes.end[place] - place + np.arange(len(place)))
        self.on_chain = inner_nodes.closing[place] >= 0

        within, closing = branches.place_of_pipe[shut.items] >= 0, branches.closed_by[shut.items] >= 0
        broken = make_mask(self._rows(shut.owner[within], branches.place_of_pipe[shut.items[within]]), len(place))
        ends_shut = make_mask(self._copies(shut.owner[closing], branches.closed_by[shut.items[closing]]), len(branch))
        cuts = sum_by(self.copy, broken & self.on_chain, len(branch)) + ends_shut
        attached = tree.from_root((broken & ~self.on_chain) * 1.0) == 0
        above = tree.from_root((broken & self.on_chain) * 1.0)
        self._by_root = attached & (above == 0) & wet[branches.root[branch], scenario][self.copy]
        by_far = (
            attached
            & (above == cuts[self.copy])
            & (branches.is_chain[branch] & wet[branches.far[branch], scenario])[self.copy]
        )
        self.wet = self._by_root | by_far

        gone = sum_by(self._rows(damage.scenario, branches.place_of_node[damage.node]), damage.demand, len(place))
        self.hanging = tree.hanging((branches.demand[place] - gone) * self.wet)
        # Where a chain is cut, the demand beyond the cut is fed from the chain's far end.
        self.from_far = np.zeros(len(branch))
        self.from_far[self.copy[broken & self.on_chain]] = self.hanging[broken & self.on_chain]

    def _copies(self, scenario: Ints, branch: Ints) -> Ints:
        return np.searchsorted(self._keys, pair_keys(branch, scenario, self._width))

    def _rows(self, scenario: Ints, place: Ints) -> Ints:
        branch = self._branches.of_place[place]
        return self.start[self._copies(scenario, branch)] + place - self._branches.first[branch]

    def heads(self, head: Floats, flow: Floats) -> Floats:
        """Return the head (m) at each node of each copy, given the core's heads and flows. Dry nodes get NaN."""
        branches, branch, scenario, whole = self._branches, self.branch, self.scenario, self._branches.core.whole
        through = branches.way[branch] * flow[branches.link[branch], scenario] * branches.is_chain[branch]
        pipes = np.append(branches.core.branches.pipe[self.place], branches.closing[branch])
        onward = np.append(self.hanging + through[self.copy] * self.on_chain, through)
        loss = np.nan_to_num(pipe_law(whole.links.take(pipes), whole.options)(onward)[0])
        loss, whole_chain = loss[: len(self.place)], loss[len(self.place) :]
        whole_chain += sum_by(self.copy, loss * self.on_chain, len(branch))
        at_root, at_far = head[branches.root[branch], scenario], head[branches.far[branch], scenario] + whole_chain
        top = np.where(self._by_root, at_root[self.copy], at_far[self.copy])
        return np.where(self.wet, top - self._tree.from_root(loss), np.nan)

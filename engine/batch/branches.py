"""The trees and chains that hang on a core, under closures. Only those that a scenario touches are looked at."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints, mask_of, ranks_within, sum_by
from ..hydraulics.core import Core
from ..hydraulics.headloss import pipe_law


class Branches:
    """A limb is all that hangs from the core by one pipe: a tree, or a chain with its trees.

    It has a `root`, and a `far` end if it is a chain, both as rows of the core.
    """

    def __init__(self, core: Core, demand: Floats) -> None:
        """`demand` is by node of the whole network."""
        self.core, branches, links = core, core.branches, core.whole.links
        self.demand = demand[branches.node]
        self.hanging = branches.hanging(self.demand)
        self.first = np.flatnonzero(branches.from_root(np.ones(len(self.demand))) == 1)
        self.size = branches.end[self.first] - self.first
        self.of_place = np.repeat(np.arange(len(self.first)), self.size)
        self.place_of_node, self.place_of_pipe = np.full(len(core.inner), -1), np.full(len(links), -1)
        self.place_of_node[branches.node] = self.place_of_pipe[branches.pipe] = np.arange(len(self.demand))
        self.link_of = np.full(len(links), -1)  # the link of the core that each link is, or is part of
        self.link_of[core.links], self.link_of[branches.pipe[core.on_chain]] = np.arange(len(core.links)), core.chain

        self.closing = closing = branches.closing[self.first]
        self.is_chain, self.link = closing >= 0, self.link_of[closing]
        self.way = np.where(core.inner[links.start[closing]], 1.0, -1.0)  # of that link, from the root
        self.root = core.row[branches.root[self.first]]
        self.far = np.where(
            self.is_chain, core.row[np.where(self.way > 0, links.end[closing], links.start[closing])], self.root
        )
        self.closed_by = np.full(len(links), -1)
        self.closed_by[closing[self.is_chain]] = np.flatnonzero(self.is_chain)

    def of_links(self, link: Ints) -> Ints:
        """The limb that each link is in or closes, or -1."""
        return np.maximum(np.append(self.of_place, -1)[self.place_of_pipe[link]], self.closed_by[link])

    def of_nodes(self, node: Ints) -> Ints:
        return np.append(self.of_place, -1)[self.place_of_node[node]]


@dataclass(frozen=True, eq=False)
class Damage:
    """What some closures do to the limbs. The last three say which demands of inner nodes are shut off."""

    wet: Bools  # by node of the core and scenario
    shut: Groups  # the links of each scenario
    scenario: Ints
    node: Ints
    demand: Floats


class Copies:
    """A copy of each limb for each scenario that `wants` it, with that scenario's closures and demands."""

    def __init__(self, limbs: Branches, wants: Bools, damage: Damage) -> None:
        self._limbs, branches, wet, shut = limbs, limbs.core.branches, damage.wet, damage.shut
        limb, scenario = np.divmod(np.flatnonzero(wants), wants.shape[1])
        self.scenario, self.limb, self._width = scenario, limb, wants.shape[1]
        size, self._keys = limbs.size[limb], limb * self._width + scenario
        self.start, self.copy = np.cumsum(size) - size, np.repeat(np.arange(len(limb)), size)
        self.place = place = limbs.first[limb][self.copy] + ranks_within(size)
        self._tree = tree = replace(branches, end=branches.end[place] - place + np.arange(len(place)))
        self.on_chain = branches.closing[place] >= 0

        within, closing = limbs.place_of_pipe[shut.items] >= 0, limbs.closed_by[shut.items] >= 0
        broken = mask_of(self._rows(shut.owner[within], limbs.place_of_pipe[shut.items[within]]), len(place))
        ends_shut = mask_of(self._copies(shut.owner[closing], limbs.closed_by[shut.items[closing]]), len(limb))
        cuts = sum_by(self.copy, broken & self.on_chain, len(limb)) + ends_shut
        attached = tree.from_root((broken & ~self.on_chain) * 1.0) == 0
        above = tree.from_root((broken & self.on_chain) * 1.0)
        self._by_root = attached & (above == 0) & wet[limbs.root[limb], scenario][self.copy]
        by_far = (
            attached & (above == cuts[self.copy]) & (limbs.is_chain[limb] & wet[limbs.far[limb], scenario])[self.copy]
        )
        self.wet = self._by_root | by_far

        gone = sum_by(self._rows(damage.scenario, limbs.place_of_node[damage.node]), damage.demand, len(place))
        self.hanging = tree.hanging((limbs.demand[place] - gone) * self.wet)
        # Where a chain is cut, what hangs beyond the cut comes from its far end.
        self.from_far = np.zeros(len(limb))
        self.from_far[self.copy[broken & self.on_chain]] = self.hanging[broken & self.on_chain]

    def _copies(self, scenario: Ints, limb: Ints) -> Ints:
        return np.searchsorted(self._keys, limb * self._width + scenario)

    def _rows(self, scenario: Ints, place: Ints) -> Ints:
        limb = self._limbs.of_place[place]
        return self.start[self._copies(scenario, limb)] + place - self._limbs.first[limb]

    def heads(self, head: Floats, flow: Floats) -> Floats:
        """Of each node of each copy, from the core's heads and flows. NaN where it is dry."""
        limbs, limb, scenario, whole = self._limbs, self.limb, self.scenario, self._limbs.core.whole
        through = limbs.way[limb] * flow[limbs.link[limb], scenario] * limbs.is_chain[limb]
        pipes = np.append(limbs.core.branches.pipe[self.place], limbs.closing[limb])
        onward = np.append(self.hanging + through[self.copy] * self.on_chain, through)
        loss = np.nan_to_num(pipe_law(whole.links.take(pipes), whole.options)(onward)[0])
        loss, whole_chain = loss[: len(self.place)], loss[len(self.place) :]
        whole_chain += sum_by(self.copy, loss * self.on_chain, len(limb))
        at_root, at_far = head[limbs.root[limb], scenario], head[limbs.far[limb], scenario] + whole_chain
        top = np.where(self._by_root, at_root[self.copy], at_far[self.copy])
        return np.where(self.wet, top - self._tree.from_root(loss), np.nan)

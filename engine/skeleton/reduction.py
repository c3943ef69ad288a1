"""Decides which pipes a skeleton trims or merges, and where on the skeleton each removed node and pipe ends up."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Bools, Floats, Ints, Table, column
from ..hydraulics.headloss import EXPONENTS, pipe_law
from ..hydraulics.laws import TYPICAL_VELOCITY
from ..network import Network


@dataclass(frozen=True, eq=False)
class ReductionLimits:
    """What a skeleton may change, and the demand-driven state by which each change is judged."""

    mergeable: Bools  # by link: whether it may be merged with a pipe in series
    removable: Bools  # by link: whether it may also be trimmed, or merged with a parallel pipe
    kept: Bools  # by node: whether it must stay
    head: Floats  # m, by node
    flow: Floats  # m³/s, at the start of each link
    at_nodes: Floats  # the demand (m³/s) at each node
    along_links: Floats  # the demand (m³/s) along each link
    draws: tuple[Bools, Bools]  # by node and by link: whether it has a demand at any time


@dataclass(frozen=True, eq=False)
class SkeletonPlaces(Table):
    """Places on a skeleton. Each is at a `node`, or else a `share` of the way along a `link`."""

    node: Ints = column(-1)
    link: Ints = column(-1)
    share: Floats = column(0.0)


@dataclass(eq=False)
class _Chain:
    """Pipes in series. A place along the chain is measured by the resistance from its first end."""

    ends: list[int]
    pieces: list[tuple[int, bool]]  # each link, and whether it runs forwards
    resistance: float
    flow: float  # at its first end
    loads: list[tuple[float, float]]  # the place and the size of each demand
    mergeable: bool
    removable: bool
    draws: bool
    plain: bool  # whether the head loss is a single power of the flow
    moved_items: list[tuple[float, int]] = field(
        default_factory=list
    )  # the place and number of each item that moved here

    def orient_from(self, node: int) -> _Chain:
        """Reverse the chain if need be, so that it starts at `node`, and return it."""
        if self.ends[0] != node:
            self.ends.reverse()
            self.pieces = [(link, not forward) for link, forward in reversed(self.pieces)]
            self.flow = sum(demand for _, demand in self.loads) - self.flow
            self.loads = [(self.resistance - place, demand) for place, demand in self.loads]
            self.moved_items = [(self.resistance - place, item) for place, item in self.moved_items]
        return self


class Reduction:
    """Trims branches, and merges pipes in series and in parallel.

    Parallel pipes that carry demand are merged only if the head loss between their ends changes by at most `threshold`
    (m). With None, they are never merged.

    Afterwards, `visible` marks the nodes that remain and `alive` the links. `scale` multiplies the resistance of each
    link that also stands for parallel pipes. The things whose place is followed are called items, and are numbered in
    this order: the nodes, the starts of the links, and the ends of the links.
    """

    def __init__(self, network: Network, leeway: ReductionLimits, threshold: float | None) -> None:
        links, count = network.links, len(network.nodes)
        self._power = EXPONENTS[network.options.headloss][0]
        self._threshold, self._leeway = threshold, leeway
        typical = np.fmax(np.abs(leeway.flow), TYPICAL_VELOCITY / 10 * links.area)
        with np.errstate(invalid="ignore"):
            self.resistance = np.nan_to_num(pipe_law(links, network.options)(typical)[0] / typical**self._power)
        self.scale = np.ones(len(links))  # of each link's resistance
        self._counts = count, len(links)
        self._load, self._draws = leeway.at_nodes.tolist(), leeway.draws[0].tolist()
        self._moved_items: dict[int, list[int]] = defaultdict(list)
        self._at: list[list[_Chain]] = [[] for _ in range(count)]
        plain = (links.minor_loss == 0) & (network.options.headloss != "darcy_weisbach")
        columns = links.start, links.end, self.resistance, leeway.flow, leeway.along_links
        flags = leeway.mergeable, leeway.removable, leeway.draws[1], plain
        for link, (start, end, r, flow, load, *flag) in enumerate(zip(*(each.tolist() for each in columns + flags))):
            chain = _Chain([start, end], [(link, True)], r, flow, [(r / 2, load)] * (load != 0), *flag)
            self._at[start].append(chain)
            self._at[end].append(chain)

        self.visible = np.ones(count, bool)
        self._free = (~leeway.kept).tolist()
        waiting = list(range(count))
        while waiting:
            touched = self._trim_and_join(waiting)
            waiting = [node for each in sorted(touched) for node in self._merge_parallels(each)]
        self._finish()

    def _trim_and_join(self, waiting: list[int]) -> set[int]:
        """Remove the dead ends and the nodes in series among `waiting` and beyond. Return the nodes touched."""
        touched = set(waiting)
        while waiting:
            node = waiting.pop()
            chains = self._at[node]
            if not self._free[node] or not 0 < len(chains) < 3:
                continue
            far = [sum(chain.ends) - node for chain in chains]
            if len(chains) == 1 and chains[0].removable and len(self._at[far[0]]) > 1:
                self._trim(node, far[0], chains[0])
            elif len(chains) == 2 and far[0] != far[1] and chains[0].mergeable and chains[1].mergeable:
                self._join(node, chains[0].orient_from(far[0]), chains[1].orient_from(node))
            else:
                continue
            self.visible[node], self._at[node] = False, []
            waiting += far
            touched.update(far)
        return touched

    def _list_items(self, chain: _Chain) -> list[tuple[float, int]]:
        """Return the place and number of each item on a chain: those that moved there, and its own links' ends."""
        items, place = list(chain.moved_items), 0.0
        for link, forward in chain.pieces:
            after = place + self.resistance[link] * self.scale[link]
            start, end = self._counts[0] + link, sum(self._counts) + link
            items += [(place, start if forward else end), (after, end if forward else start)]
            place = after
        return items

    def _trim(self, tip: int, root: int, chain: _Chain) -> None:
        self._moved_items[root] += [
            tip,
            *self._moved_items.pop(tip, []),
            *(item for _, item in self._list_items(chain)),
        ]
        self._load[root] += self._load[tip] + sum(demand for _, demand in chain.loads)
        self._draws[root] = self._draws[root] or self._draws[tip] or chain.draws
        self._at[root].remove(chain)

    def _join(self, node: int, first: _Chain, second: _Chain) -> None:
        offset, far = first.resistance, second.ends[1]
        first.moved_items += [(offset, item) for item in (node, *self._moved_items.pop(node, []))]
        first.moved_items += [(offset + place, item) for place, item in second.moved_items]
        first.loads += [(offset, self._load[node]), *((offset + place, demand) for place, demand in second.loads)]
        first.pieces += second.pieces
        first.ends[1] = far
        first.resistance = offset + second.resistance
        first.removable = first.removable and second.removable
        first.plain = first.plain and second.plain
        first.draws = first.draws or second.draws or self._draws[node]
        self._at[far][self._at[far].index(second)] = first

    def _merge_parallels(self, node: int) -> list[int]:
        """Merge the parallel chains at a node, and return the nodes that must be looked at again."""
        widest: dict[int, _Chain] = {}
        merged = []
        for chain in sorted(self._at[node], key=lambda chain: chain.resistance):
            far = sum(chain.ends) - node
            if not chain.removable or far == node or chain.resistance <= 0:
                continue
            if far in widest and self._may_merge(widest[far].orient_from(node), chain.orient_from(node)):
                self._merge(widest[far], chain)
                merged += [node, far]
            widest.setdefault(far, chain)
        return merged

    def _combine_parallel(self, one: _Chain, other: _Chain) -> tuple[float, list[tuple[float, float]]]:
        """Return the joint resistance of two parallel chains, and their demands at the same shares of the way."""
        resistance = (one.resistance ** (-1 / self._power) + other.resistance ** (-1 / self._power)) ** -self._power
        loads = [
            (place * resistance / each.resistance, demand) for each in (one, other) for place, demand in each.loads
        ]
        return resistance, sorted(loads)

    def _may_merge(self, one: _Chain, other: _Chain) -> bool:
        if one.plain and other.plain and not (one.draws or other.draws):
            return True
        if self._threshold is None:
            return False
        if any(self._free[end] and len(self._at[end]) == 2 for end in one.ends):
            return True  # a loop that hangs from one node, and will be trimmed
        resistance, loads = self._combine_parallel(one, other)
        flow, loss, before = one.flow + other.flow, 0.0, 0.0
        for place, demand in [*loads, (resistance, 0.0)]:
            loss += (place - before) * flow * abs(flow) ** (self._power - 1)
            flow, before = flow - demand, place
        head = self._leeway.head
        return not abs(loss - (head[one.ends[0]] - head[one.ends[1]])) > self._threshold

    def _merge(self, kept: _Chain, other: _Chain) -> None:
        resistance, kept.loads = self._combine_parallel(kept, other)
        kept.moved_items = [(place * resistance / kept.resistance, item) for place, item in kept.moved_items]
        kept.moved_items += [(place * resistance / other.resistance, item) for place, item in self._list_items(other)]
        self.scale[[link for link, _ in kept.pieces]] *= resistance / kept.resistance
        kept.resistance = resistance
        kept.flow += other.flow
        kept.draws = kept.draws or other.draws
        kept.plain = kept.plain and other.plain
        for end in other.ends:
            self._at[end].remove(other)

    def _finish(self) -> None:
        """Set `link`, `forward` and `chain`, which have a row for each remaining link, in order along its chain."""
        chains = sorted({id(each): each for at in self._at for each in at}.values(), key=lambda each: min(each.pieces))
        for each in chains:
            each.orient_from(each.ends[0 if min(each.pieces)[1] else 1])
        self.ends = np.array([each.ends for each in chains], int)
        self.link, forward = np.array([piece for each in chains for piece in each.pieces], int).T
        self.forward: Bools = forward == 1
        self.chain = np.repeat(np.arange(len(chains)), [len(each.pieces) for each in chains])
        self.alive = np.bincount(self.link, minlength=self._counts[1]) > 0

        # A place is coded as one number: twice the number of its chain, plus its share of the chain's resistance.
        own = np.maximum((self.resistance * self.scale)[self.link], 1e-300)
        total = np.bincount(self.chain, own)
        width = own / total[self.chain]
        self._finishes = np.cumsum(width) + self.chain
        self._widths = width
        self._node = np.append(np.where(self.visible, np.arange(self._counts[0]), -1), np.full(2 * self._counts[1], -1))
        self._place = np.zeros(len(self._node))
        for node, items in self._moved_items.items():
            self._node[items] = node
        for number, each in enumerate(chains):
            for place, item in each.moved_items:
                self._place[item] = 2 * number + min(max(place / total[number], 0.0), 1.0)

    def _decode_places(self, node: Ints, place: Floats) -> SkeletonPlaces:
        chain = (place // 2).astype(int)
        first, last = (np.searchsorted(self.chain, chain, side) for side in ("left", "right"))
        row = np.clip(np.searchsorted(self._finishes, place), first, last - 1)
        share = (1 - (self._finishes[row] - place) / np.maximum(self._widths[row], 1e-300)).clip(0, 1)
        share = np.where(self.forward[row], share, 1 - share)
        return SkeletonPlaces(node, np.where(node < 0, self.link[row], -1), share * (node < 0))

    def of_nodes(self, nodes: Ints) -> SkeletonPlaces:
        """Return the place on the skeleton where each of these nodes ends up."""
        return self._decode_places(self._node[nodes], self._place[nodes])

    def along(self, link: Ints, share: Floats) -> SkeletonPlaces:
        """Return where places along links end up on the skeleton. A place on a remaining link stays where it is."""
        start, end = self._counts[0] + link, sum(self._counts) + link
        moved = self._decode_places(self._node[start], self._place[start] * (1 - share) + self._place[end] * share)
        stays = self.alive[link]
        return SkeletonPlaces(
            np.where(stays, -1, moved.node), np.where(stays, link, moved.link), np.where(stays, share, moved.share)
        )

"""Closures solved together on a core, in which only the `kept` nodes can run short of water."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints, mask_of, sum_by
from ..graph import Reach
from ..hydraulics.core import Core, irreducible
from ..hydraulics.link_statuses import State
from ..hydraulics.outlets import Use, links_of
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import Network
from .branches import Branches, Copies, Damage
from .closures import Closures, Outcomes
from .laws import Shifts
from .newton import CLOSE, Batch, BatchSolution, BatchState
from .validity import BatchValidity, pressure_controls

ROOM = 160_000  # numbers in one array of a batch; more would fall out of the processor's cache
WIDTHS = 12, 128
UNFELT = 0.01  # of a store's outflow; a dead end that takes less leaves it as it is


@dataclass(frozen=True, eq=False)
class _Start:
    """Some closures, before any hydraulics."""

    damage: Damage
    columns: BatchState
    shifts: Shifts
    cut: Bools  # by link of the core and scenario
    touched: Bools  # by limb and scenario
    states: Ints
    gated: Bools  # by scenario: something is now fed only if a closed gate opens
    shortfall: Floats  # of the demands that are taken to be fully supplied


class Screen:
    """`limit` is the head under which each node is to be listed. The outflow of the `watched` sources is given."""

    def __init__(
        self, network: Network, intact: Solution, kept: Bools, limit: Floats, tolerance: float, watched: Ints
    ) -> None:
        count, outlets, self._intact = len(network.nodes), intact.outlets, intact
        read = pressure_controls(network)[0]
        self.core = core = Core(network, kept | irreducible(network) | mask_of(read, count))
        varies = outlets.least < outlets.most
        self._follows = follows = varies & (kept[outlets.node] | (outlets.use >= Use.LOSS))
        self._by_link = Groups.of(links_of(network, outlets), len(network.links))
        self._full = np.full(count, -np.inf)  # the head that the other demands of each node need
        np.maximum.at(self._full, outlets.node[varies & ~follows], (outlets.floor + outlets.span)[varies & ~follows])
        self._limit, demand = np.maximum(limit, self._full), sum_by(outlets.node, intact.outflow * ~follows, count)
        self.limbs = limbs = Branches(core, demand)
        self._draw, self._own = sum_by(core.row, demand, len(core.nodes)), demand[core.nodes]

        # A head on a limb moves no further than those at its ends, so they answer for it.
        spare = np.where(np.isnan(intact.head), np.inf, intact.head - self._limit)
        self._spare, least = np.full(len(limbs.first), np.inf), spare[core.nodes]
        np.minimum.at(self._spare, limbs.of_place, spare[core.branches.node])
        for end in (limbs.root, limbs.far):
            np.minimum.at(least, end, self._spare)
        own = replace(outlets.take(follows), node=core.row[outlets.node[follows]])
        self.batch = Batch(core, intact, own, np.nan_to_num(intact.head[core.nodes]) - least, tolerance)

        self._premises = premises = BatchValidity(core, intact, self.batch.gates.rows)
        self._wet, self._reach, passing = premises.wet, premises.reach, intact.passing[core.links]
        self._flowing = Reach(
            core.network.links, premises.ways[0] & passing, premises.ways[1] & passing, self._reach.sources
        )
        demands = follows & (outlets.use < Use.LOSS) & ~np.isnan(intact.head[outlets.node])
        self._supply = float(intact.outflow[demands].sum())
        # With nothing short, less demand can only raise the heads, which changes nothing.
        self._ample = outlets.scale[demands].sum() - self._supply < tolerance / 2 and not len(read)
        self._watched, self._given = core.row[watched], intact.given(network.links)[watched]
        self._unfelt = UNFELT * self._given[self._given > NO_FLOW].min(initial=np.inf)

    def solve(self, closures: Closures, strict: bool) -> Outcomes:
        """`strict` seeks every head to the end, and not only as far as it matters to the nodes of the core."""
        width, found = (
            int(np.clip(ROOM // len(self.core.links), *WIDTHS)),
            Outcomes.unsolved(len(closures), len(self._watched)),
        )
        if self._premises.unsure:
            return found
        parts = np.array_split(np.arange(len(closures)), -(-len(closures) // width))
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            return found.with_those_of([(rows, self._solve(closures.links.take(rows), strict)) for rows in parts])

    def _solve(self, shut: Groups, strict: bool) -> Outcomes:
        start = self._start(shut)
        wet, known = (
            start.damage.wet,
            np.asarray(~start.cut.any(axis=0) & self._ample & (start.shortfall <= self._unfelt)),
        )
        stranded = (~wet[self._wet & (self._premises.conditions.at_nodes < 0)]).any(
            axis=0
        )  # an inflow with no source beside it
        draw = start.columns.draw[self._watched]
        found = self.batch.solve(start.columns, start.shifts, ~known & ~stranded, strict)
        scenario, node, head, doubt = self._heads(start, found)
        head = np.where(known[scenario], np.maximum(head, self._intact.head[node]), head)
        rough = doubt > CLOSE
        unsure = (head < self._full[node] + doubt * rough) | (rough & (head < self._limit[node] + doubt))
        solved = (found.solved | known) & ~mask_of(scenario[unsure], len(shut))
        solved &= self._premises.hold(found, wet, start.cut, start.gated | (found.states != start.states).any(axis=0))
        listed = ~(head >= self._limit[node]) & ~np.isnan(self._intact.head[node])
        shortfall = start.shortfall + self._supply - found.supply
        given = np.where(known, self._given[:, None], draw + self.batch.find_leaving(found, wet, self._watched))
        return Outcomes(solved, shortfall, scenario[listed], node[listed], head[listed], given.T)

    def _start(self, shut: Groups) -> _Start:
        core, limbs, batch, count = self.core, self.limbs, self.batch, len(shut)
        link = limbs.link_of[shut.items]
        cut, wet = np.zeros((len(core.links), count), bool), np.repeat(self._wet[:, None], count, 1)
        cut[link[link >= 0], shut.owner[link >= 0]] = True
        gated = np.zeros(count, bool)
        for column, links in enumerate(Groups.of(np.where(link >= 0, shut.owner, -1), count, link)):
            if len(links) and len(drained := self._flowing.lost_without(links)):
                wet[self._reach.lost_without(links), column] = False
                gated[column] = wet[drained, column].any()

        # The outlets of shut pipes, and the limbs that are not as they were.
        gone = self._by_link.take(shut.items)
        whose, node, amount = (
            shut.owner[gone.owner],
            self._intact.outlets.node[gone.items],
            self._intact.outflow[gone.items],
        )
        inner, follows, dried = core.inner[node], self._follows[gone.items], ~wet & self._wet[:, None]
        damage = Damage(wet, shut, whose[inner], node[inner], amount[inner])
        touched = np.vstack([dried[limbs.root] | dried[limbs.far], np.zeros(count, bool)])  # the last row is for none
        touched[limbs.of_links(shut.items), shut.owner] = touched[limbs.of_nodes(node), whose] = True
        copies = Copies(limbs, touched[:-1], damage)

        less, own = limbs.hanging[copies.place] - copies.hanging, ~inner & ~follows
        draw, at = np.repeat(self._draw[:, None], count, 1), (core.row[node[own]], whose[own])
        np.subtract.at(draw, (limbs.root[copies.limb], copies.scenario), less[copies.start])
        np.subtract.at(draw, at, amount[own])
        shortfall = sum_by(copies.scenario, less[copies.start], count) + sum_by(at[1], amount[own] * wet[at], count)
        rows = np.flatnonzero(dried.any(axis=1))
        shortfall += self._own.clip(0)[rows] @ dried[rows]
        tapped = wet[batch.outlets.node]
        tapped[(np.cumsum(self._follows) - 1)[gone.items[follows]], whose[follows]] = False

        closed = cut | self._premises.closed(wet)
        flow, fed = batch.flow[:, None] * ~closed, np.flatnonzero(copies.from_far)
        flow[limbs.link[copies.limb[fed]], copies.scenario[fed]] = -limbs.way[copies.limb[fed]] * copies.from_far[fed]
        states = np.where(closed[batch.gates.rows], State.CLOSED, batch.states[:, None])
        head, expected = (np.repeat(each[:, None], count, 1) for each in (batch.head, batch.outflow))
        columns = BatchState(np.arange(count), flow, head, wet, closed, draw, tapped, states, expected)
        moved = np.flatnonzero(copies.on_chain & (less != 0))
        copy, pipe = copies.copy[moved], np.searchsorted(core.on_chain, copies.place[moved])
        shifts = Shifts(pipe, copies.scenario[copy], -limbs.way[copies.limb[copy]] * less[moved])
        return _Start(damage, columns, shifts, cut, touched[:-1], states, gated, shortfall)

    def _heads(self, start: _Start, found: BatchSolution) -> tuple[Ints, Ints, Floats, Floats]:
        """The scenario, node, head and doubt of all that may be dry, or under its limit."""
        core, limbs, wet = self.core, self.limbs, start.damage.wet
        least = found.head - found.doubt
        fall = self.batch.head[:, None] - least
        near = np.flatnonzero(np.maximum(*fall.max(axis=1)[[limbs.root, limbs.far]]) > self._spare)
        wanted = start.touched.copy()
        wanted[near] |= np.maximum(fall[limbs.root[near]], fall[limbs.far[near]]) > self._spare[near, None]
        copies = Copies(limbs, wanted, start.damage)
        low = (~wet | (least < self._limit[core.nodes, None])) & self._wet[:, None]
        rows, columns = np.divmod(np.flatnonzero(low), wet.shape[1])
        at_ends = np.maximum(*found.doubt[[limbs.root[copies.limb], limbs.far[copies.limb]], copies.scenario])
        return (
            np.append(columns, copies.scenario[copies.copy]),
            np.append(core.nodes[rows], core.branches.node[copies.place]),
            np.append(
                np.where(wet[rows, columns], found.head[rows, columns], np.nan), copies.heads(found.head, found.flow)
            ),
            np.append(found.doubt[rows, columns], at_ends[copies.copy]),
        )

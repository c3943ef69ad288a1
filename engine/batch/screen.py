"""Solving closures together on a core, on the assumption that only chosen nodes can run short of pressure.

All other demands are taken to be fully supplied, which keeps the core small. The assumption is checked afterwards, and
a closure that breaks it is reported as unsolved.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints, make_mask, sum_by
from ..graph import Reach
from ..hydraulics.core import Core, find_irreducible_nodes
from ..hydraulics.link_statuses import State
from ..hydraulics.outlets import Use, find_outlet_links
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import Network
from .branches import Branches, Copies, Damage
from .closures import Closures, Outcomes
from .laws import Shifts
from .newton import CLOSE, Batch, BatchSolution, BatchState
from .validity import BatchValidity, find_pressure_controls

MAX_ARRAY_SIZE = 160_000  # numbers in one array of a batch; more would not fit in the processor's cache
WIDTHS = 12, 128  # the fewest and the most columns to aim for in a batch
NEGLIGIBLE = 0.01  # shutting off a dead end that takes less than this fraction of a tank's outflow does not alter it


@dataclass(frozen=True, eq=False)
class _Start:
    """The starting point of some closures, as far as it follows from connectivity alone."""

    damage: Damage
    columns: BatchState
    shifts: Shifts
    cut: Bools  # by core link and scenario: the link, or a pipe of its chain, is shut
    touched: Bools  # by branch and scenario: the closure changes the branch
    states: Ints  # by status link and scenario
    behind_closed: Bools  # by scenario: some node is now fed only if a closed status link opens
    shortfall: Floats  # by scenario: the loss (m³/s) among the demands that are taken to be fully supplied


class Screen:
    """Solves closures in batches on one core.

    Parameters
    ----------
    network, intact
        The whole network, and its solution with nothing shut.
    kept
        By node: it stays in the core, and its demand depends on the pressure.
    limit
        By node: the head (m) below which it is listed in the outcomes.
    tolerance
        The accuracy (m³/s) to which the supply is needed.
    watched
        The rows of the sources whose outflow is wanted.
    """

    def __init__(
        self, network: Network, intact: Solution, kept: Bools, limit: Floats, tolerance: float, watched: Ints
    ) -> None:
        count, outlets, self._intact = len(network.nodes), intact.outlets, intact
        read = find_pressure_controls(network)[0]
        self.core = core = Core(network, kept | find_irreducible_nodes(network) | make_mask(read, count))
        varies = outlets.least < outlets.most
        self._follows = follows = varies & (kept[outlets.node] | (outlets.use >= Use.LOSS))
        self._by_link = Groups.of(find_outlet_links(network, outlets), len(network.links))
        # By node: the head that fully supplies the demands which are taken as fixed.
        self._full = np.full(count, -np.inf)
        np.maximum.at(self._full, outlets.node[varies & ~follows], (outlets.floor + outlets.span)[varies & ~follows])
        self._limit, demand = np.maximum(limit, self._full), sum_by(outlets.node, intact.outflow * ~follows, count)
        self.branches = branches = Branches(core, demand)
        self._draw, self._own = sum_by(core.row, demand, len(core.nodes)), demand[core.nodes]

        # No head on a branch falls further than the heads at its ends. So each end's limit is raised to cover the least
        # head that the branch has to spare.
        spare = np.where(np.isnan(intact.head), np.inf, intact.head - self._limit)
        self._spare, least = np.full(len(branches.first), np.inf), spare[core.nodes]
        np.minimum.at(self._spare, branches.of_place, spare[core.branches.node])
        for end in (branches.root, branches.far):
            np.minimum.at(least, end, self._spare)
        own = replace(outlets.take(follows), node=core.row[outlets.node[follows]])
        self.batch = Batch(core, intact, own, np.nan_to_num(intact.head[core.nodes]) - least, tolerance)

        self._validity = validity = BatchValidity(core, intact, self.batch.status_links.rows)
        self._wet, self._reach, passing = validity.wet, validity.reach, intact.passing[core.links]
        self._flowing = Reach(
            core.network.links, validity.ways[0] & passing, validity.ways[1] & passing, self._reach.sources
        )
        demands = follows & (outlets.use < Use.LOSS) & ~np.isnan(intact.head[outlets.node])
        self._supply = float(intact.outflow[demands].sum())
        # If no demand is short, shutting off some demand can only raise the heads, which affects nobody.
        self._ample = outlets.scale[demands].sum() - self._supply < tolerance / 2 and not len(read)
        self._watched, self._given = core.row[watched], intact.given(network.links)[watched]
        self._negligible = NEGLIGIBLE * self._given[self._given > NO_FLOW].min(initial=np.inf)

    def solve(self, closures: Closures, strict: bool) -> Outcomes:
        """Solve the closures, leaving unsolved any for which the assumptions fail.

        With `strict`, every head is refined fully, and not only as far as the limits of the core's nodes require.
        """
        width = int(np.clip(MAX_ARRAY_SIZE // len(self.core.links), *WIDTHS))
        found = Outcomes.unsolved(len(closures), len(self._watched))
        if self._validity.unsure:
            return found
        parts = np.array_split(np.arange(len(closures)), -(-len(closures) // width))
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            return found.with_those_of([(rows, self._solve(closures.links.take(rows), strict)) for rows in parts])

    def _solve(self, shut: Groups, strict: bool) -> Outcomes:
        """Solve one batch of closures, and check the answers."""
        start = self._prepare(shut)
        wet = start.damage.wet
        # A closure that only shuts off a small dead end needs no hydraulics.
        known = np.asarray(~start.cut.any(axis=0) & self._ample & (start.shortfall <= self._negligible))
        # A batch cannot handle a fixed inflow that is cut off from every source.
        stranded = (~wet[self._wet & (self._validity.conditions.at_nodes < 0)]).any(axis=0)
        draw = start.columns.draw[self._watched]
        found = self.batch.solve(start.columns, start.shifts, ~known & ~stranded, strict)
        scenario, node, head, doubt = self._list_low_heads(start, found)
        head = np.where(known[scenario], np.maximum(head, self._intact.head[node]), head)
        rough = doubt > CLOSE
        unsure = (head < self._full[node] + doubt * rough) | (rough & (head < self._limit[node] + doubt))
        solved = (found.solved | known) & ~make_mask(scenario[unsure], len(shut))
        solved &= self._validity.hold(
            found, wet, start.cut, start.behind_closed | (found.states != start.states).any(axis=0)
        )
        listed = ~(head >= self._limit[node]) & ~np.isnan(self._intact.head[node])
        shortfall = start.shortfall + self._supply - found.supply
        given = np.where(known, self._given[:, None], draw + self.batch.find_leaving(found, wet, self._watched))
        return Outcomes(solved, shortfall, scenario[listed], node[listed], head[listed], given.T)

    def _prepare(self, shut: Groups) -> _Start:
        """Work out what each closure cuts off, and build its starting column from the intact solution."""
        core, branches, batch, count = self.core, self.branches, self.batch, len(shut)
        link = branches.link_of[shut.items]
        cut, wet = np.zeros((len(core.links), count), bool), np.repeat(self._wet[:, None], count, 1)
        cut[link[link >= 0], shut.owner[link >= 0]] = True
        behind_closed = np.zeros(count, bool)
        for column, links in enumerate(Groups.of(np.where(link >= 0, shut.owner, -1), count, link)):
            if len(links) and len(drained := self._flowing.lost_without(links)):
                wet[self._reach.lost_without(links), column] = False
                behind_closed[column] = wet[drained, column].any()

        # Find the outlets on shut pipes, and the branches that each closure changes.
        gone = self._by_link.take(shut.items)
        whose = shut.owner[gone.owner]
        node = self._intact.outlets.node[gone.items]
        amount = self._intact.outflow[gone.items]
        inner, follows, dried = core.inner[node], self._follows[gone.items], ~wet & self._wet[:, None]
        damage = Damage(wet, shut, whose[inner], node[inner], amount[inner])
        # The extra last row takes the index -1, for no branch.
        touched = np.vstack([dried[branches.root] | dried[branches.far], np.zeros(count, bool)])
        touched[branches.of_links(shut.items), shut.owner] = touched[branches.of_nodes(node), whose] = True
        copies = Copies(branches, touched[:-1], damage)

        less, own = branches.hanging[copies.place] - copies.hanging, ~inner & ~follows
        draw, at = np.repeat(self._draw[:, None], count, 1), (core.row[node[own]], whose[own])
        np.subtract.at(draw, (branches.root[copies.branch], copies.scenario), less[copies.start])
        np.subtract.at(draw, at, amount[own])
        shortfall = sum_by(copies.scenario, less[copies.start], count) + sum_by(at[1], amount[own] * wet[at], count)
        rows = np.flatnonzero(dried.any(axis=1))
        shortfall += self._own.clip(0)[rows] @ dried[rows]
        tapped = wet[batch.outlets.node]
        tapped[(np.cumsum(self._follows) - 1)[gone.items[follows]], whose[follows]] = False

        closed = cut | self._validity.closed(wet)
        flow, fed = batch.flow[:, None] * ~closed, np.flatnonzero(copies.from_far)
        flow[branches.link[copies.branch[fed]], copies.scenario[fed]] = (
            -branches.way[copies.branch[fed]] * copies.from_far[fed]
        )
        states = np.where(closed[batch.status_links.rows], State.CLOSED, batch.states[:, None])
        head, expected = (np.repeat(each[:, None], count, 1) for each in (batch.head, batch.outflow))
        columns = BatchState(np.arange(count), flow, head, wet, closed, draw, tapped, states, expected)
        moved = np.flatnonzero(copies.on_chain & (less != 0))
        copy, pipe = copies.copy[moved], np.searchsorted(core.on_chain, copies.place[moved])
        shifts = Shifts(pipe, copies.scenario[copy], -branches.way[copies.branch[copy]] * less[moved])
        return _Start(damage, columns, shifts, cut, touched[:-1], states, behind_closed, shortfall)

    def _list_low_heads(self, start: _Start, found: BatchSolution) -> tuple[Ints, Ints, Floats, Floats]:
        """Return the scenario, node, head and error bound of every node that may be dry or below its limit."""
        core, branches, wet = self.core, self.branches, start.damage.wet
        least = found.head - found.doubt
        fall = self.batch.head[:, None] - least
        near = np.flatnonzero(np.maximum(*fall.max(axis=1)[[branches.root, branches.far]]) > self._spare)
        wanted = start.touched.copy()
        wanted[near] |= np.maximum(fall[branches.root[near]], fall[branches.far[near]]) > self._spare[near, None]
        copies = Copies(branches, wanted, start.damage)
        low = (~wet | (least < self._limit[core.nodes, None])) & self._wet[:, None]
        rows, columns = np.divmod(np.flatnonzero(low), wet.shape[1])
        at_ends = np.maximum(*found.doubt[[branches.root[copies.branch], branches.far[copies.branch]], copies.scenario])
        return (
            np.append(columns, copies.scenario[copies.copy]),
            np.append(core.nodes[rows], core.branches.node[copies.place]),
            np.append(
                np.where(wet[rows, columns], found.head[rows, columns], np.nan), copies.heads(found.head, found.flow)
            ),
            np.append(found.doubt[rows, columns], at_ends[copies.copy]),
        )

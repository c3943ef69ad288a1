"""Newton's method on the core of a network for many closures at once, with one array column for each closure.

A column leaves the batch as soon as its supply and its zones are certain. A column that proves hard is given up, and
left for another method.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.core import Core
from ..hydraulics.headloss import MIN_SLOPE
from ..hydraulics.link_statuses import State, StatusLinks, find_held_nodes
from ..hydraulics.outlets import Outlets, Use, build_curve_book
from ..hydraulics.solution import Solution
from ..network import LinkKind
from .laws import BatchLaws, Shifts
from .matrix import BatchMatrix, build_summing_matrix

MAX_ITERATIONS = 20
CLOSE = 0.005  # m; a head that is known this closely is not refined further
STALLING = 0.01  # a constant-power pump is stalling below this fraction of its intact flow
PINNED, TETHER = 1e20, 1e-8  # the shunt that fixes a head, and the weak shunt that keeps the matrix regular
TETHERED = 2e-6  # m³/s; a smaller flow through a status link is due to the tethers, and must not close it


@dataclass(eq=False)
class BatchState:
    """The present estimate for the scenarios that are still being solved, with a column for each."""

    scenario: Ints
    flow: Floats
    head: Floats
    wet: Bools
    closed: Bools  # by link: its flow is fixed, whatever the heads
    draw: Floats  # by node: the demands that are taken to be fully supplied
    tapped: Bools  # by pressure-dependent outlet: it is not shut off
    states: Ints  # by status link
    expected: Floats  # by pressure-dependent outlet: the flow that the last step predicted

    def take(self, columns: Bools) -> BatchState:
        return BatchState(*(getattr(self, each.name).compress(columns, axis=-1) for each in fields(self)))


@dataclass(frozen=True, eq=False)
class BatchSolution:
    """The results on the core, with a column for every scenario of the batch, whether solved or not."""

    solved: Bools
    head: Floats
    flow: Floats
    states: Ints
    doubt: Floats  # the estimated bound on each head's error (m)
    supply: Floats  # the total supplied to the pressure-dependent demands (m³/s)


class Batch:
    """Solves many closures of a core together, each starting from the intact solution.

    Parameters
    ----------
    core, intact
        The looped core, and the solution of the whole intact network.
    outlets
        The pressure-dependent outlets, with their nodes as rows of the core.
    limit
        By core node: the head (m) below which a zone may change.
    tolerance
        The accuracy (m³/s) to which the supply is needed.
    """

    def __init__(self, core: Core, intact: Solution, outlets: Outlets, limit: Floats, tolerance: float) -> None:
        network, conditions, links = core.network, core.conditions(intact.conditions), core.network.links
        count, every = len(network.nodes), np.arange(len(links))
        self.outlets, self._book, self._limit, self._tolerance = (
            outlets,
            build_curve_book(core.whole),
            limit[:, None],
            tolerance,
        )
        self._laws, self._junctions = BatchLaws(core, intact), network.nodes.is_junction[:, None]
        self.status_links = StatusLinks(network, conditions, self._laws.single)
        self._valves = np.flatnonzero((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
        self._held = find_held_nodes(network)[self._valves]
        self._give = np.where(links.kind[self._valves] == LinkKind.PRV, MIN_SLOPE, -MIN_SLOPE)
        self.matrix = BatchMatrix(count, links.start, links.end, self._valves, self._held)
        self._start, self._end, signs = links.start, links.end, np.repeat([1.0, -1.0], len(links))
        self._arriving = build_summing_matrix(
            np.append(links.end, links.start), np.tile(every, 2), (count, len(links)), signs
        )
        self._rise = self._arriving.T.tocsr()
        self._at_nodes = build_summing_matrix(outlets.node, np.arange(len(outlets)), (count, len(outlets)))
        self._is_demand = (outlets.use < Use.LOSS) * 1.0

        self._was_dry, rows = np.isnan(intact.head[core.nodes]), core.links[self.status_links.rows]
        self.head = np.nan_to_num(np.where(network.nodes.is_junction, intact.head[core.nodes], conditions.fixed_head))
        self.flow, self.outflow = intact.flow[core.links], outlets.flow(self.head[outlets.node], self._book)
        self.states = np.select([intact.active[rows], intact.passing[rows]], [State.ACTIVE, State.OPEN], State.CLOSED)
        self._tiled = outlets

    def solve(self, now: BatchState, shifts: Shifts, sought: Bools, strict: bool) -> BatchSolution:
        """Solve the `sought` columns. The other columns keep the intact solution.

        With `strict`, every head is refined to within `CLOSE`. Otherwise a head that is well above its limit may stay
        rough.
        """
        head, flow = (np.repeat(each[:, None], len(sought), 1) for each in (self.head, self.flow))
        found = BatchSolution(
            np.zeros(len(sought), bool),
            head,
            flow,
            now.states.copy(),
            np.zeros_like(head),
            (self._is_demand * self.outflow) @ now.tapped,
        )
        if not sought.all():
            now, shifts = now.take(sought), shifts.within(sought)
        loss, slope = self._losses(now, shifts, first=True)
        for iteration in range(MAX_ITERATIONS if sought.any() else 0):
            try:
                doubt = np.abs(self._step(now, loss, slope))
            except np.linalg.LinAlgError:
                break
            loss, slope = self._losses(now, shifts)
            bound = self._bound_head_error(now, loss)
            # Once the residuals are small compared with a step, the next step will be smaller still. The last step then
            # bounds the error node by node.
            largest = doubt.max(axis=0)
            closing_in = (bound <= largest / 2) & (iteration > 0)
            doubt[:, ~closing_in] = np.inf
            np.minimum(doubt, bound, out=doubt)
            outflow = self._outlets_for(now).flow(now.head[self.outlets.node].ravel(), self._book)
            outflow = outflow.reshape(now.tapped.shape) * now.tapped
            switched, lost = self._switch(now, loss)
            balanced = TETHER * largest < TETHERED  # after a huge step, the tethers have taken a noticeable flow
            done = ~switched & ~lost & balanced & self._is_certain(now, doubt, outflow, strict)
            rows, going = now.scenario[done], ~done & ~lost
            found.states[:, rows] = now.states[:, done]
            found.solved[rows], found.supply[rows] = True, self._is_demand @ outflow[:, done]
            for whole, part in ((found.head, now.head), (found.flow, now.flow), (found.doubt, doubt)):
                whole[:, rows] = part.compress(done, axis=1)
            if not going.any():
                break
            if not going.all():
                now, shifts, switched = now.take(going), shifts.within(going), switched[going]
            if switched.any():
                loss, slope = self._losses(now, shifts)
                slope[:, switched] = np.maximum(slope[:, switched], self._laws.first_floor)
            else:
                loss, slope = loss.compress(going, axis=1), slope.compress(going, axis=1)
        return found

    def find_leaving(self, found: BatchSolution, wet: Bools, sources: Ints) -> Floats:
        """Return the flow that leaves each of the `sources` by its links and its pressure-dependent outlets."""
        at_outlets = self._at_nodes[sources] @ self.outflow  # a source's head is fixed, so these flows do not change
        return np.asarray(at_outlets[:, None] * wet[sources] - self._arriving[sources] @ found.flow)

    def _losses(self, now: BatchState, shifts: Shifts, first: bool = False) -> tuple[Floats, Floats]:
        return self._laws.at_first(len(now.scenario), shifts) if first else self._laws(now.flow, shifts)

    def _outlets_for(self, now: BatchState) -> Outlets:
        """Return the outlets repeated to give one row for each outlet and column."""
        if len(self._tiled) != now.tapped.size:
            self._tiled = self.outlets.take(np.repeat(np.arange(len(self.outlets)), len(now.scenario)))
        return self._tiled

    def _conducting(self, now: BatchState) -> Bools:
        conducting = ~now.closed
        conducting[self.status_links.rows] = now.states == State.OPEN
        return conducting

    def _step(self, now: BatchState, loss: Floats, slope: Floats) -> Floats:
        """Take one Newton step in every column, and return the head changes. `now` and `loss` are overwritten."""
        pumps, valves, unknown = self._laws.single.power_pumps, self._valves, now.wet & self._junctions
        least, conductance = now.flow[pumps] / 8, self._conducting(now) / slope
        loss += self._rise @ now.head
        loss *= conductance
        now.flow -= loss
        inflow, shunt = self._arriving @ now.flow, np.where(unknown, TETHER, PINNED)
        inflow -= now.draw
        outflow, self._opening = now.expected, np.zeros_like(now.expected)
        if len(self.outlets):
            at = now.head[self.outlets.node]
            both = self._outlets_for(now).linearised(at.ravel(), now.expected.ravel(), self._book)
            outflow, self._opening = (each.reshape(at.shape) * now.tapped for each in both)
            inflow -= self._at_nodes @ outflow
            shunt += self._at_nodes @ self._opening
        active = np.zeros_like(now.closed)
        active[self.status_links.rows] = now.states == State.ACTIVE
        gap = self.status_links.target[valves, None] - now.head[self._held]
        step, valve_step = self.matrix.solve(conductance, shunt, inflow, active[valves], self._give, np.nan_to_num(gap))
        step *= unknown
        conductance *= self._rise @ step
        now.flow -= conductance
        now.flow[valves] += valve_step
        now.flow[pumps] = np.maximum(now.flow[pumps], least)  # a constant-power pump's law has a pole at zero flow
        now.head += step
        now.expected = outflow + self._opening * step[self.outlets.node]
        return step

    def _bound_head_error(self, now: BatchState, loss: Floats) -> Floats:
        """Return a bound (m) on the error of any head, for each column.

        An energy residual acts like a pump in its link, and such a pump moves no head by more than its own gain. The
        sum of the residuals is therefore a bound.
        """
        energy = self._rise @ now.head
        energy += loss
        energy *= self._conducting(now)
        return np.asarray(np.abs(energy, out=energy).sum(axis=0))

    def _is_certain(self, now: BatchState, doubt: Floats, outflow: Floats, strict: bool) -> Bools:
        """Return the columns whose supply and zones would stand even if the errors were twice the `doubt`."""
        room = CLOSE if strict else np.maximum(now.head - self._limit, CLOSE)
        sure = ((2 * doubt <= room) | ~now.wet).all(axis=0)
        surprise = np.abs(outflow - now.expected) + self._opening * doubt[self.outlets.node]
        return np.asarray(sure & (surprise.sum(axis=0) < self._tolerance / 2))

    def _switch(self, now: BatchState, loss: Floats) -> tuple[Bools, Bools]:
        """Switch the status links as needed. Return the columns in which any switched, and the columns to give up.

        A column is given up if water reaches a node that was dry, if a constant-power pump stalls, or if a head is not
        finite.
        """
        status_links, rows, laws = self.status_links, self.status_links.rows, self._laws.single
        now.flow[rows] *= np.abs(now.flow[rows]) > TETHERED
        wanted = status_links.wanted(now.states.T, now.wet.T, now.flow.T, now.head.T, loss.T).T
        moved = (wanted != now.states) & ~now.closed[rows]
        wetting = (wanted != State.CLOSED) & now.wet[self._start[rows]] & self._was_dry[self._end[rows], None]
        pumps = laws.power_pumps
        stalling = (now.flow[pumps] < STALLING * self.flow[pumps, None]) & ~now.closed[pumps]
        if moved.any():
            flow = np.where(moved & (now.states == State.CLOSED), laws.usual_flow[rows, None], now.flow[rows])
            now.states = np.where(moved, wanted, now.states)
            limited = (now.states == State.ACTIVE) & np.isfinite(status_links.flow_limit)[:, None]
            now.flow[rows] = np.where(limited, status_links.flow_limit[:, None], flow * (now.states != State.CLOSED))
        return moved.any(axis=0), wetting.any(axis=0) | stalling.any(axis=0) | ~np.isfinite(now.head.sum(axis=0))

"""Newton's method on the core of a network for many closures at once. Arrays have a column for each.

A column leaves as soon as its supply and its zones are known. One that proves hard is given up.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..hydraulics.core import Core
from ..hydraulics.headloss import MIN_SLOPE
from ..hydraulics.link_statuses import State, StatusLinks, held_nodes
from ..hydraulics.outlets import Outlets, Use, book_of
from ..hydraulics.solution import Solution
from ..network import LinkKind
from .laws import BatchLaws, Shifts
from .matrix import BatchMatrix, adding

MAX_ITERATIONS = 20
CLOSE = 0.005  # m; a head that is this sure is not sought further
STALLING = 0.01  # of its intact flow, for a constant-power pump
PINNED, TETHER = 1e20, 1e-8  # the shunt that holds a head, and one that keeps the matrix from being singular
TETHERED = 2e-6  # m³/s; less through a gate is what the tethers take, and no reason to close it


@dataclass(eq=False)
class BatchState:
    """The state of each scenario that is still sought."""

    scenario: Ints
    flow: Floats
    head: Floats
    wet: Bools
    closed: Bools  # by link: it passes the flow that it has, whatever the heads
    draw: Floats  # by node: the demands that are taken to be fully supplied
    tapped: Bools  # by outlet that follows the pressure: not shut off
    states: Ints
    expected: Floats  # by such outlet: what the last step took it to pass

    def take(self, columns: Bools) -> BatchState:
        return BatchState(*(getattr(self, each.name).compress(columns, axis=-1) for each in fields(self)))


@dataclass(frozen=True, eq=False)
class BatchSolution:
    """Arrays have a column for each scenario, sought or not."""

    solved: Bools
    head: Floats
    flow: Floats
    states: Ints
    doubt: Floats  # how far each head may be out
    supply: Floats  # through the outlets that follow the pressure


class Batch:
    """`outlets` are those that follow the pressure, at rows of the core. `limit` is the head, by such row, under which
    a zone may change. The supply is sought to `tolerance`.
    """

    def __init__(self, core: Core, intact: Solution, outlets: Outlets, limit: Floats, tolerance: float) -> None:
        network, conditions, links = core.network, core.conditions(intact.conditions), core.network.links
        count, every = len(network.nodes), np.arange(len(links))
        self.outlets, self._book, self._limit, self._tolerance = outlets, book_of(core.whole), limit[:, None], tolerance
        self._laws, self._junctions = BatchLaws(core, intact), network.nodes.is_junction[:, None]
        self.gates = StatusLinks(network, conditions, self._laws.single)
        self._valves = np.flatnonzero((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
        self._held = held_nodes(network)[self._valves]
        self._give = np.where(links.kind[self._valves] == LinkKind.PRV, MIN_SLOPE, -MIN_SLOPE)
        self.matrix = BatchMatrix(count, links.start, links.end, self._valves, self._held)
        self._start, self._end, signs = links.start, links.end, np.repeat([1.0, -1.0], len(links))
        self._arriving = adding(np.append(links.end, links.start), np.tile(every, 2), (count, len(links)), signs)
        self._rise = self._arriving.T.tocsr()
        self._at_nodes = adding(outlets.node, np.arange(len(outlets)), (count, len(outlets)))
        self._is_demand = (outlets.use < Use.LOSS) * 1.0

        self._was_dry, rows = np.isnan(intact.head[core.nodes]), core.links[self.gates.rows]
        self.head = np.nan_to_num(np.where(network.nodes.is_junction, intact.head[core.nodes], conditions.fixed_head))
        self.flow, self.outflow = intact.flow[core.links], outlets.flow(self.head[outlets.node], self._book)
        self.states = np.select([intact.active[rows], intact.passing[rows]], [State.ACTIVE, State.OPEN], State.CLOSED)
        self._tiled = outlets

    def solve(self, now: BatchState, shifts: Shifts, sought: Bools, strict: bool) -> BatchSolution:
        """Of the `sought` columns, while the others keep the intact solution. `strict` seeks every head to `CLOSE`."""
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
            bound = self._bound(now, loss)
            # Once the residuals are small beside a step, the next step is smaller still, and that tells where.
            largest = doubt.max(axis=0)
            closing_in = (bound <= largest / 2) & (iteration > 0)
            doubt[:, ~closing_in] = np.inf
            np.minimum(doubt, bound, out=doubt)
            outflow = self._outlets_for(now).flow(now.head[self.outlets.node].ravel(), self._book)
            outflow = outflow.reshape(now.tapped.shape) * now.tapped
            switched, lost = self._switch(now, loss)
            balanced = TETHER * largest < TETHERED  # after a huge step, the tethers have taken water
            done = ~switched & ~lost & balanced & self._sure(now, doubt, outflow, strict)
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
        """Return what leaves each of the `sources` by its links, and by its outlets that follow the pressure."""
        at_outlets = self._at_nodes[sources] @ self.outflow  # the head of a source stays, and so do they
        return np.asarray(at_outlets[:, None] * wet[sources] - self._arriving[sources] @ found.flow)

    def _losses(self, now: BatchState, shifts: Shifts, first: bool = False) -> tuple[Floats, Floats]:
        return self._laws.at_first(len(now.scenario), shifts) if first else self._laws(now.flow, shifts)

    def _outlets_for(self, now: BatchState) -> Outlets:
        """A row for each outlet and column."""
        if len(self._tiled) != now.tapped.size:
            self._tiled = self.outlets.take(np.repeat(np.arange(len(self.outlets)), len(now.scenario)))
        return self._tiled

    def _conducting(self, now: BatchState) -> Bools:
        conducting = ~now.closed
        conducting[self.gates.rows] = now.states == State.OPEN
        return conducting

    def _step(self, now: BatchState, loss: Floats, slope: Floats) -> Floats:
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
        active[self.gates.rows] = now.states == State.ACTIVE
        gap = self.gates.target[valves, None] - now.head[self._held]
        step, valve_step = self.matrix.solve(conductance, shunt, inflow, active[valves], self._give, np.nan_to_num(gap))
        step *= unknown
        conductance *= self._rise @ step
        now.flow -= conductance
        now.flow[valves] += valve_step
        now.flow[pumps] = np.maximum(now.flow[pumps], least)  # their law has a pole at no flow
        now.head += step
        now.expected = outflow + self._opening * step[self.outlets.node]
        return step

    def _bound(self, now: BatchState, loss: Floats) -> Floats:
        """On the error of any head. A residual in a link acts as a pump in it, which moves no head by more."""
        energy = self._rise @ now.head
        energy += loss
        energy *= self._conducting(now)
        return np.asarray(np.abs(energy, out=energy).sum(axis=0))

    def _sure(self, now: BatchState, doubt: Floats, outflow: Floats, strict: bool) -> Bools:
        """Whether twice the `doubt` leaves the supply and the zones as they are."""
        room = CLOSE if strict else np.maximum(now.head - self._limit, CLOSE)
        sure = ((2 * doubt <= room) | ~now.wet).all(axis=0)
        surprise = np.abs(outflow - now.expected) + self._opening * doubt[self.outlets.node]
        return np.asarray(sure & (surprise.sum(axis=0) < self._tolerance / 2))

    def _switch(self, now: BatchState, loss: Floats) -> tuple[Bools, Bools]:
        """Move the gates to the states that they want. Returns the columns where any moved, and those to give up."""
        gates, rows, laws = self.gates, self.gates.rows, self._laws.single
        now.flow[rows] *= np.abs(now.flow[rows]) > TETHERED
        wanted = gates.wanted(now.states.T, now.wet.T, now.flow.T, now.head.T, loss.T).T
        moved = (wanted != now.states) & ~now.closed[rows]
        wetting = (wanted != State.CLOSED) & now.wet[self._start[rows]] & self._was_dry[self._end[rows], None]
        pumps = laws.power_pumps
        stalling = (now.flow[pumps] < STALLING * self.flow[pumps, None]) & ~now.closed[pumps]
        if moved.any():
            flow = np.where(moved & (now.states == State.CLOSED), laws.usual_flow[rows, None], now.flow[rows])
            now.states = np.where(moved, wanted, now.states)
            limited = (now.states == State.ACTIVE) & np.isfinite(gates.flow_limit)[:, None]
            now.flow[rows] = np.where(limited, gates.flow_limit[:, None], flow * (now.states != State.CLOSED))
        return moved.any(axis=0), wetting.any(axis=0) | stalling.any(axis=0) | ~np.isfinite(now.head.sum(axis=0))

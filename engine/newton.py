"""The global gradient method: Newton's method on flows and heads, with a line search."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Floats, Ints, sum_by
from .conditions import Conditions
from .errors import ConvergenceError, listing
from .laws import MAX_POWER_GAIN, MIN_SLOPE, USUAL_GAIN, LinkLaws
from .matrix import PINNED, NodeMatrix
from .network import LinkKind, Network
from .outlets import Outlets, Use, book_of, outlets_of
from .states import Gates, Regime, State, held_nodes

MASS_TOLERANCE = 1e-8  # m³/s at any node
ENERGY_TOLERANCE = 1e-6  # m along any link
FLOW_TOLERANCE = 1e-6  # m³/s of change in the last step; loops with little loss need it
MAX_ITERATIONS = 200
MAX_ATTEMPTS = 5
EAGER_ITERATIONS = 20  # until then gates switch after every step; later, only once the rest has settled
WILD_FLOW = 1e3  # m³/s; a step this large shows that the gates' states contradict each other
DRIFT = 1e3  # m that heads which nothing sets may move in a step, in search of a limit


@dataclass(frozen=True, eq=False)
class Solution:
    """A steady state that has passed the checks on mass, energy and valve states."""

    head: Floats  # NaN at nodes that no source feeds
    flow: Floats  # midway along each link
    passing: Bools  # by link: open or regulating, with water in it
    outlets: Outlets
    outflow: Floats  # by outlet
    conditions: Conditions
    iterations: int
    mass_residual: float
    energy_residual: float
    skeleton: tuple[Bools, float] | None = None  # the nodes that it kept, and its largest error in head

    def drawn(self, use: Use, count: int) -> Floats:
        """The outflow of one use, for each of its `count` nodes, customers or pipes."""
        mine = self.outlets.use == use
        return sum_by(self.outlets.owner[mine], self.outflow[mine], count)


def pressure_valves(network: Network) -> Ints:
    return np.flatnonzero((network.links.kind == LinkKind.PRV) | (network.links.kind == LinkKind.PSV))


def matrix_of(network: Network) -> NodeMatrix:
    links, valves = network.links, pressure_valves(network)
    return NodeMatrix(len(network.nodes), links.start, links.end, valves, held_nodes(network)[valves])


class Newton:
    """One solve of a network under fixed conditions."""

    def __init__(self, network: Network, matrix: NodeMatrix, conditions: Conditions) -> None:
        self.network, self.matrix, self.conditions = network, matrix, conditions
        self.start, self.end = network.links.start, network.links.end
        self.laws = LinkLaws(network, conditions)
        self.gates = Gates(network, conditions, self.laws)
        self.outlets = outlets = outlets_of(network, conditions)
        self.book = book_of(network)
        self.rigid = bool((outlets.least == outlets.most).all())  # no outflow depends on the pressure
        self.valves = pressure_valves(network)
        self.held = held_nodes(network)[self.valves]
        # Lets valves in parallel share a flow, where they would otherwise be singular.
        self.give = np.where(network.links.kind[self.valves] == LinkKind.PRV, MIN_SLOPE, -MIN_SLOPE)
        self.along_pipes = np.flatnonzero(outlets.use == Use.PIPE)
        self.junctions = network.nodes.is_junction

    def solve(self, check_cancelled: Callable[[], None]) -> Solution:
        """Control valves can lead the search in circles, so a failed attempt starts again elsewhere."""
        self.iterations, diagnoses = 0, []
        for attempt in range(MAX_ATTEMPTS if len(self.gates.rows) else 1):
            self.begin(attempt)
            if self.iterate(check_cancelled):
                return self.solution()
            diagnoses.append(self.diagnosis())
        raise ConvergenceError(diagnoses[0])

    def begin(self, attempt: int) -> None:
        """Start with every demand fully supplied, and no flow but in the pumps."""
        outlets, fixed_head = self.outlets, self.conditions.fixed_head
        top = np.nanmax(np.concatenate([fixed_head, outlets.floor + outlets.span, [0.0]]))
        self.head = np.where(self.junctions, top, fixed_head)
        self.flow = np.where(self.network.links.kind == LinkKind.PUMP, self.laws.usual_flow, 0.0)
        self.expected = outlets.flow(self.head[outlets.node], self.book)
        self.enter(self.gates.regime(self.gates.first_states(attempt)))
        self.tried: set[bytes] = set()
        self.choice = np.random.default_rng(attempt)

    def iterate(self, check_cancelled: Callable[[], None]) -> bool:
        """Step until the flows balance and no gate wants to switch. False if that does not come."""
        moved, steps_in_regime = np.inf, 0
        for iteration in range(MAX_ITERATIONS):
            check_cancelled()
            self.evaluate()
            eager = iteration < EAGER_ITERATIONS
            settled = moved < FLOW_TOLERANCE and self.balanced()
            due = settled or (eager and steps_in_regime > 0) or steps_in_regime % 30 == 29
            if due and self.switch(self.flow, self.head, self.loss, eager):
                steps_in_regime = 0
                self.evaluate()
            elif settled:
                return True
            if steps_in_regime:
                self.use_chords()
            else:
                self.use_usual_slopes()

            self.iterations += 1
            try:
                flow_step, head_step, share = self.step()
            except RuntimeError:  # SuperLU's word for a singular matrix
                return False
            moved = float(np.abs(flow_step).max(initial=0.0))
            if not np.isfinite(moved + head_step.sum()):
                return False
            if steps_in_regime >= 10:
                share = self.limit_by_links(flow_step, head_step, share)
            flow, head = self.flow + share * flow_step, self.head + share * head_step
            wild = share * moved > WILD_FLOW or self.drifting
            if wild and self.switch(flow, head, self.laws(flow, self.spread)[0], eager):
                moved, steps_in_regime = np.inf, 0
            else:
                self.move_to(flow, head)
                steps_in_regime += 1
        return False

    def move_to(self, flow: Floats, head: Floats) -> None:
        if not self.rigid:
            self.expected = self.outflow + self.outlet_slope * (head - self.head)[self.outlets.node]
        # A constant-power pump's law has a pole at no flow, which a step must not jump.
        pumps = self.laws.power_pumps
        pumps = pumps[self.flow[pumps] > self.laws.usual_flow[pumps] * USUAL_GAIN / MAX_POWER_GAIN]
        flow[pumps] = np.maximum(flow[pumps], self.flow[pumps] / 8)
        self.flow, self.head = flow, head

    def enter(self, regime: Regime) -> None:
        self.regime = regime
        self.flow = np.where(regime.conducting | regime.holding, self.flow, regime.set_flow)
        self.unknown = regime.wet & self.junctions
        self.pins = np.where(self.unknown, 0.0, PINNED)
        self.outlet_wet = regime.wet[self.outlets.node]

    def switch(self, flow: Floats, head: Floats, loss: Floats, eager: bool) -> bool:
        """Move the gates to the states that they want. False if they are in them."""
        gates, before = self.gates, self.regime
        if not len(gates.rows):
            return False
        wanted = gates.wanted(before, flow, head, loss)
        restless = np.flatnonzero(wanted != before.states)
        if not len(restless):
            return False
        if not eager:
            if before.states.tobytes() in self.tried:  # a cycle: break it by moving one gate only
                wanted = np.where(np.arange(len(wanted)) == self.choice.choice(restless), wanted, before.states)
            self.tried.add(before.states.tobytes())
        regime = gates.regime(gates.revived(before, wanted, head))
        opened = regime.conducting & ~(before.conducting | before.holding) & (self.flow == 0)
        self.flow = np.where(opened, self.laws.usual_flow, self.flow)
        self.enter(regime)
        return True

    def evaluate(self) -> None:
        """Linearise every law where the solve stands, and measure the residuals."""
        outlets, count = self.outlets, len(self.head)
        outflow, self.outlet_slope = outlets.scale, 0.0 * outlets.scale
        if not self.rigid:
            outflow, self.outlet_slope = outlets.linearised(self.head[outlets.node], self.expected, self.book)
        self.outflow = outflow * self.outlet_wet
        self.spread: Floats = np.empty(0)
        if len(self.laws.spread):
            mine = self.along_pipes
            self.spread = sum_by(outlets.owner[mine], self.outflow[mine], len(self.flow))[self.laws.spread]
        self.loss, self.slope = self.laws(self.flow, self.spread)
        self.energy = (self.loss - (self.head[self.start] - self.head[self.end])) * self.regime.conducting
        self.mass = (self.arriving(self.flow) - sum_by(outlets.node, self.outflow, count)) * self.unknown
        gap = self.gates.target[self.valves] - self.head[self.held] - self.give * self.flow[self.valves]
        self.head_gap = np.where(self.regime.holding[self.valves], gap, 0.0)

    def arriving(self, flow: Floats) -> Floats:
        return sum_by(self.end, flow, len(self.head)) - sum_by(self.start, flow, len(self.head))

    def residuals(self) -> tuple[float, float]:
        energy = max(np.abs(self.energy).max(initial=0.0), np.abs(self.head_gap).max(initial=0.0))
        return float(np.abs(self.mass).max()), float(energy)

    def balanced(self) -> bool:
        mass, energy = self.residuals()
        rounding = 1e-14 * np.abs(self.head).max()
        return mass < MASS_TOLERANCE and energy < ENERGY_TOLERANCE + rounding

    def use_usual_slopes(self) -> None:
        """Give idle links the resistance of a usual flow, for the first step in a regime.

        They have none at rest, so a step would send any amount through them. From a standing
        start, straight laws also set up no flow around idle loops.
        """
        usual = self.laws.usual_flow
        idle = np.abs(self.flow) < 1e-3 * usual
        self.slope = np.where(idle, self.laws(usual, self.spread)[1] / 2, self.slope)

    def use_chords(self) -> None:
        """Aim each plain link at the flow that its present head drop would drive.

        The chord tends to the tangent near the solution. Far from it, a tangent only halves
        a flow that should vanish, step after step.
        """
        plain = self.laws.plain & (self.loss != 0)
        per_flow = self.loss / self.flow
        towards = np.sqrt(np.maximum(1 - self.energy / self.loss, 0.0))
        self.slope = np.where(plain, per_flow + (self.slope - per_flow) * towards, self.slope)

    def step(self) -> tuple[Floats, Floats, float]:
        """Newton's step in flows and heads, and the share of it that the outlets allow."""
        conductance = self.regime.conducting / self.slope
        shunt = sum_by(self.outlets.node, self.outlet_slope, len(self.head))
        tethers = self.tethers(shunt)
        self.drifting = bool(tethers.any())
        inflow = (self.mass - self.arriving(conductance * self.energy)) * self.unknown
        head_step, valve_step = self.matrix.solve(
            conductance, shunt + tethers + self.pins, inflow, self.regime.holding[self.valves], self.give, self.head_gap
        )
        head_step *= self.unknown
        across = head_step[self.start] - head_step[self.end]
        flow_step = conductance * (across - self.energy)
        flow_step[self.valves] += valve_step
        stiffness = (conductance * across**2).sum() + ((shunt + tethers) * head_step**2).sum()
        return flow_step, head_step, self.limit_by_outlets(head_step, stiffness)

    def tethers(self, shunt: Floats) -> Floats:
        """Weak shunts for the parts whose head nothing sets. They shape the step, not the solution."""
        tethers, afloat = np.zeros(len(shunt)), self.regime.afloat
        nodes = np.flatnonzero(afloat >= 0)
        if len(nodes):
            _, first, part = np.unique(afloat[nodes], return_index=True, return_inverse=True)
            surplus, held_by = sum_by(part, self.mass[nodes], len(first)), sum_by(part, shunt[nodes], len(first))
            tethers[nodes[first]] = (held_by < 1e-9) * np.maximum(np.abs(surplus) / DRIFT, 1e-8)
        return tethers

    def limit_by_outlets(self, head_step: Floats, stiffness: float) -> float:
        """Line search on the convex potential of the heads, with the links as linearised."""
        outlets = self.outlets
        if self.rigid:
            return 1.0
        head, step = self.head[outlets.node], head_step[outlets.node]

        def trend(share: float) -> float:
            surprise = outlets.flow(head + share * step, self.book) - self.outflow - share * self.outlet_slope * step
            return float((step * surprise).sum() - (1 - share) * stiffness)

        return _line_search(trend, stiffness)

    def limit_by_links(self, flow_step: Floats, head_step: Floats, longest: float) -> float:
        """Line search on the content of the links, for curves whose kinks make Newton's method cycle."""
        head, step = self.head + head_step, flow_step * self.regime.conducting * longest
        across = head[self.start] - head[self.end]

        def trend(share: float) -> float:
            return float((step * (self.laws(self.flow + share * step, self.spread)[0] - across)).sum())

        return longest * _line_search(trend, -trend(0.0))

    def solution(self) -> Solution:
        regime = self.regime
        passing = regime.conducting.copy()
        passing[self.gates.rows] = regime.states != State.CLOSED
        head = np.where(self.gates.connected(regime), self.head, np.nan)
        return Solution(
            head, self.flow, passing, self.outlets, self.outflow, self.conditions, self.iterations, *self.residuals()
        )

    def diagnosis(self) -> str:
        nodes, links, regime = self.network.nodes, self.network.links, self.regime
        afloat = regime.afloat >= 0
        active = self.gates.rows[regime.states == State.ACTIVE]
        limiting = active[afloat[self.end[active]] | afloat[self.start[active]]]
        if len(limiting) and not self.network.options.pressure_driven:
            return (
                f"There is no demand-driven solution: the valves {listing(links.id[limiting])} cannot pass the "
                "demand behind them. Use the pressure-driven analysis, or check their settings."
            )
        mass, energy = self.residuals()
        node, link = nodes.id[np.argmax(np.abs(self.mass))], links.id[np.argmax(np.abs(self.energy))]
        return (
            f"The hydraulics did not converge: {mass * 1000:.3g} L/s is unbalanced at node {node}, and "
            f"{energy:.3g} m along link {link}. Check the inflows, pumps and control valves near them."
        )


def _line_search(trend: Callable[[float], float], descent: float) -> float:
    """The share of a step at which a rising `trend`, −`descent` at its start, is near zero."""
    if not descent > 0 or trend(1.0) <= 0.5 * descent:
        return 1.0
    low, high = 0.0, 1.0
    for _ in range(50):
        share = (low + high) / 2
        value = trend(share)
        if abs(value) <= 0.2 * descent:
            return share
        low, high = (low, share) if value > 0 else (share, high)
    return high

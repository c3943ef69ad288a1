"""The global gradient method: Newton's method on flows and heads, with a line search."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from ...base.errors import ConvergenceError, listing
from ..arrays import Floats, Ints, Texts, mask_of, sum_by
from ..graph import labels_within
from ..network import LinkKind, Network
from .chains import Chains
from .conditions import Conditions
from .convergence_log import ConvergenceLog
from .headloss import MIN_SLOPE
from .laws import MAX_POWER_GAIN, USUAL_GAIN, Hardware, LinkLaws
from .link_statuses import LinkStatuses, State, StatusLinks, held_nodes
from .matrix import PINNED, Factors, NodeMatrix
from .outlets import Outlets, Use, book_of
from .solution import Solution

MASS_TOLERANCE = 1e-8  # m³/s at any node
ENERGY_TOLERANCE = 1e-6  # m along any link
FLOW_TOLERANCE = 1e-6  # m³/s of change in the last step; loops with little loss need it
RESTING_MASS = 1e-10  # m³/s over all nodes
MAX_ATTEMPTS = 5
EAGER_ITERATIONS = 20  # until then gates switch after every step; later, only once the rest has settled
# A step under this (m³/s), and so many times smaller than the one before, is followed with the same matrix.
POLISH_BELOW, POLISH_GAIN = 1.5e-4, 12.0
WILD_FLOW = 1e3  # m³/s; a step this large shows that the gates' states contradict each other
DRIFT = 1e3  # m that heads which nothing sets may move in a step, in search of a limit
VENT = 1.0  # m³/s per m; the shunt that ends the drift of a part whose fixed inflow has found no way out


class TrappedInflowError(ConvergenceError):
    """A fixed inflow brings more than its part of the network can take. `part` has the ids of the nodes there."""

    def __init__(self, message: str, part: Texts | None = None) -> None:
        super().__init__(message)
        self.part = set() if part is None else set(part.tolist())


class Equations:
    """What stays the same from one solve of a network to the next."""

    trace: ConvergenceLog | None = None  # given only where solvers are compared

    def __init__(self, network: Network, whole: Network | None = None, chains: Chains | None = None) -> None:
        """The further arguments are for the core of a `whole` network."""
        links = network.links
        self.network, self.book, self._hardware = network, book_of(whole or network), Hardware(network, chains)
        self.valves = np.flatnonzero((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
        self.held = held_nodes(network)[self.valves]
        # Lets valves in parallel share a flow, where they would otherwise be singular.
        self.give = np.where(links.kind[self.valves] == LinkKind.PRV, MIN_SLOPE, -MIN_SLOPE)
        self._labels = lru_cache(16)(lambda free: labels_within(links, len(network.nodes), np.frombuffer(free, bool)))
        self._last: tuple[bytes, LinkLaws, StatusLinks] | None = None

    @cached_property
    def matrix(self) -> NodeMatrix:
        links = self.network.links
        return NodeMatrix(len(self.network.nodes), links.start, links.end, self.valves, self.held)

    def search(self, conditions: Conditions, outlets: Outlets) -> Newton:
        return Newton(self, conditions, outlets)

    def laws_and_gates(self, conditions: Conditions) -> tuple[LinkLaws, StatusLinks]:
        """Those of the last solve, if only the demands and the levels have changed."""
        c, devices = conditions, ~self.network.links.is_pipe
        switched = c.status, c.setting[devices], c.shut, c.stalled, c.forced, c.barred, c.empty, c.full
        key = b"".join(each.tobytes() for each in (*switched, c.along_pipes != 0, c.at_nodes < 0))
        if self._last is None or self._last[0] != key:
            laws = LinkLaws(self._hardware, conditions)
            self._last = key, laws, StatusLinks(self.network, conditions, laws, self._labels)
        return self._last[1:]


class Newton:
    """One solve of a network under fixed conditions."""

    most_iterations, few_iterations = 200, 40  # of an attempt from afar, and of one from nearby
    patience = 30  # steps after which gates switch, though the flows have not settled

    def __init__(self, equations: Equations, conditions: Conditions, outlets: Outlets) -> None:
        network = self.network = equations.network
        self.equations, self.book, self.conditions, self.outlets = equations, equations.book, conditions, outlets
        self.valves, self.held, self.give = equations.valves, equations.held, equations.give
        self.start, self.end = network.links.start, network.links.end
        self.laws, self.gates = equations.laws_and_gates(conditions)
        self.rigid = bool((outlets.least == outlets.most).all())  # no outflow depends on the pressure
        self.along_pipes = np.flatnonzero(outlets.use == Use.PIPE)
        self.junctions, self.iterations = network.nodes.is_junction, 0

    def solve(self, check_cancelled: Callable[[], None], near: Solution | None = None) -> Solution:
        """Control valves can lead the search in circles, so a failed attempt starts again elsewhere."""
        if near and (found := self.try_once(check_cancelled, near)):
            return found
        diagnoses = []
        for attempt in range(MAX_ATTEMPTS if len(self.gates.rows) else 1):
            self.begin(attempt)
            if self.iterate(check_cancelled, self.most_iterations):
                return self.solution()
            diagnoses.append(self.diagnosis())
        raise ConvergenceError(diagnoses[0])

    def try_once(self, check_cancelled: Callable[[], None], near: Solution | None) -> Solution | None:
        self.resume(near) if near else self.begin(0)
        return self.solution() if self.iterate(check_cancelled, self.few_iterations) else None

    def begin(self, attempt: int) -> None:
        """Start with every demand fully supplied, and no flow but in the pumps."""
        flow = np.where(self.network.links.kind == LinkKind.PUMP, self.laws.usual_flow, 0.0)
        self.set_out(flow, np.full(len(self.junctions), np.nan), self.gates.first_states(attempt), attempt)

    def resume(self, near: Solution) -> None:
        """Start from a solution under other conditions. A link that has had a new order starts afresh."""
        rows, before = self.gates.rows, near.conditions
        fresh = (before.status != self.conditions.status) | before.shut
        states = np.where(near.active[rows], State.ACTIVE, np.where(near.passing[rows], State.OPEN, State.CLOSED))
        states = np.where(fresh[rows], self.gates.first_states(0), states)
        self.set_out(np.where(fresh, self.laws.usual_flow, near.flow), near.head, states, 0)

    def set_out(self, flow: Floats, head: Floats, states: Ints, attempt: int) -> None:
        """Where `head` is NaN, it starts above everything."""
        outlets, fixed_head = self.outlets, self.conditions.fixed_head
        self.flow, self.head = flow, np.where(self.junctions, head, fixed_head)
        if (unknown := np.isnan(self.head)).any():
            self.head[unknown] = np.nanmax(np.concatenate([fixed_head, outlets.floor + outlets.span, [0.0]]))
        if not self.rigid:
            self.expected = outlets.flow(self.head[outlets.node], self.book)
        self.enter(self.gates.regime(states))
        self.tried: set[bytes] = set()
        self.attempt = attempt
        self.choice: np.random.Generator | None = None

    def iterate(self, check_cancelled: Callable[[], None], most: int) -> bool:
        """Step until the flows balance and no gate wants to switch. False if that does not come."""
        moved, gained, steps_in_regime, trace = np.inf, 0.0, 0, self.equations.trace
        for iteration in range(most):
            check_cancelled()
            self.evaluate()
            eager = iteration < EAGER_ITERATIONS
            settled = self.settled(moved)
            if trace and moved < np.inf:
                settled = trace.stops(self.flow, self.mass, settled)
            polishing = steps_in_regime > 1 and moved < POLISH_BELOW and gained > POLISH_GAIN and self.smooth
            overdue = (steps_in_regime + 1) % self.patience == 0
            due = settled or (eager and steps_in_regime > 0 and not polishing) or overdue
            if due and self.switch(self.flow, self.head, self.loss, eager):
                steps_in_regime = 0
                self.evaluate()
            elif settled:
                self.refuse_trapped_inflow()
                return True

            self.iterations += 1
            try:
                if not (polishing and steps_in_regime):
                    self.factor(first=not steps_in_regime)
                flow_step, head_step, share = self.step()
            except RuntimeError:  # SuperLU's word for a singular matrix, and ours for a step that cannot be made
                return False
            earlier, moved = moved, float(np.abs(flow_step).max(initial=0.0))
            gained = earlier / max(moved, 1e-300)
            if not np.isfinite(moved + head_step.sum()):
                return False
            if trace:
                trace.add(self.flow, flow_step)
            if steps_in_regime >= 10:
                share = self.limit_by_links(flow_step, head_step, share)
            flow, head = self.flow + share * flow_step, self.head + share * head_step
            wild = share * moved > WILD_FLOW or self.drifting
            states = self.regime.states
            # A gate that is closed here may be revived at once, and the step must then be taken after all.
            if (
                wild
                and self.switch(flow, head, self.laws(flow, self.spread)[0], eager)
                and (self.regime.states != states).any()
            ):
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

    def enter(self, regime: LinkStatuses) -> None:
        self.regime = regime
        self.flow = np.where(regime.conducting | regime.holding, self.flow, regime.set_flow)
        self.unknown = regime.wet & self.junctions
        self.pins = np.where(self.unknown, 0.0, PINNED)
        self.outlet_wet = regime.wet[self.outlets.node]
        self.adrift = np.flatnonzero(regime.afloat >= 0)
        if self.rigid:
            self.draw(self.outlets.scale)

    def draw(self, outflow: Floats) -> None:
        self.outflow = outflow * self.outlet_wet
        self.drawn = sum_by(self.outlets.node, self.outflow, len(self.head))

    @property
    def smooth(self) -> bool:
        """Whether no outlet is on its supply curve, where slopes change fast."""
        return not len(self.adrift) and (self.rigid or not (self.outlet_slope.any() or self.shunt.any()))

    def switch(self, flow: Floats, head: Floats, loss: Floats, eager: bool) -> bool:
        """Move the gates to the states that they want. False if they are in them."""
        gates, before = self.gates, self.regime
        if not len(gates.rows):
            return False
        wanted = gates.wanted(before.states, before.wet, flow, head, loss)
        restless = np.flatnonzero(wanted != before.states)
        if not len(restless):
            return False
        if not eager:
            if before.states.tobytes() in self.tried:  # a cycle: break it by moving one gate only
                self.choice = self.choice or np.random.default_rng(self.attempt)
                wanted = np.where(np.arange(len(wanted)) == self.choice.choice(restless), wanted, before.states)
            self.tried.add(before.states.tobytes())
        regime = gates.regime(gates.revived(before, wanted, head))
        opened = regime.conducting & ~(before.conducting | before.holding) & (self.flow == 0)
        self.flow = np.where(opened, self.laws.usual_flow, self.flow)
        self.enter(regime)
        return True

    def evaluate(self) -> None:
        """Linearise every law where the solve stands, and measure the residuals."""
        outlets = self.outlets
        if not self.rigid:
            outflow, self.outlet_slope = outlets.linearised(self.head[outlets.node], self.expected, self.book)
            self.draw(outflow)
        self.spread: Floats = np.empty(0)
        if len(self.laws.spread):
            mine = self.along_pipes
            self.spread = sum_by(outlets.owner[mine], self.outflow[mine], len(self.flow))[self.laws.spread]
        self.loss, self.slope = self.laws(self.flow, self.spread)
        self.energy = (self.loss - (self.head[self.start] - self.head[self.end])) * self.regime.conducting
        self.mass = (self.arriving(self.flow) - self.drawn) * self.unknown
        gap = self.gates.target[self.valves] - self.head[self.held] - self.give * self.flow[self.valves]
        self.head_gap = np.where(self.regime.holding[self.valves], gap, 0.0)
        self.vents = self.vent_trapped_inflow() if len(self.adrift) else self.adrift

    def vent_trapped_inflow(self) -> Ints:
        """Drop the surplus of each part that a fixed inflow has lifted far above everything, and return a node of each.

        The rest of the network can then settle, which shows whether a gate will let that water out after all.
        """
        afloat, outlets, count = self.regime.afloat + 1, self.outlets, len(self.head) + 1
        inflows = self.adrift[self.conditions.at_nodes[self.adrift] < 0]
        if not len(inflows):
            return inflows
        highest = np.nanmax(np.concatenate([self.conditions.fixed_head, outlets.floor, self.gates.held_heads]))
        inflows = inflows[self.head[inflows] > highest + DRIFT / 2]
        parts, first = np.unique(afloat[inflows], return_index=True)
        surplus = sum_by(afloat, self.mass, count)[parts]
        leaking = mask_of(afloat[outlets.node[np.isinf(outlets.most)]], count)[parts]
        trapped = (surplus > MASS_TOLERANCE) & ~leaking
        vents = inflows[first[trapped]]
        self.mass[vents] -= surplus[trapped]
        return np.asarray(vents)

    def refuse_trapped_inflow(self) -> None:
        if len(self.vents):
            ids, part = self.network.nodes.id, np.isin(self.regime.afloat, self.regime.afloat[self.vents])
            raise TrappedInflowError(
                f"There is no solution: the fixed inflow at {listing(ids[part & (self.conditions.at_nodes < 0)])} is "
                "more than the network can take. Lower it, or check the pumps, valves and closed pipes around it.",
                ids[part],
            )

    def arriving(self, flow: Floats) -> Floats:
        return sum_by(self.end, flow, len(self.head)) - sum_by(self.start, flow, len(self.head))

    def residuals(self) -> tuple[float, float]:
        energy = max(np.abs(self.energy).max(initial=0.0), np.abs(self.head_gap).max(initial=0.0))
        return float(np.abs(self.mass).max()), float(energy)

    def settled(self, moved: float) -> bool:
        """Whether the flows are final for these states of the gates, after a step that `moved` one by so much."""
        return (moved < FLOW_TOLERANCE or (moved < POLISH_BELOW and self.at_rest())) and self.balanced()

    def balanced(self) -> bool:
        mass, energy = self.residuals()
        rounding = 1e-14 * np.abs(self.head).max()
        return mass < MASS_TOLERANCE and energy < ENERGY_TOLERANCE + rounding

    def at_rest(self) -> bool:
        """Whether the next step could move no flow by the tolerance: no link's residual drives more than its own."""
        return bool(np.abs(self.energy / self.slope).sum() < FLOW_TOLERANCE and np.abs(self.mass).sum() < RESTING_MASS)

    def use_usual_slopes(self) -> None:
        """Give idle links the resistance of a usual flow, for the first step in a regime.

        They have none at rest, so a step would send any amount through them. From a standing
        start, straight laws also set up no flow around idle loops.
        """
        idle = np.abs(self.flow) < 1e-3 * self.laws.usual_flow
        self.slope = np.where(idle, self.laws.usual_slope / 2, self.slope)

    def aimed_slopes(self) -> Floats:
        return self.laws.chords(self.flow, self.loss, self.slope, self.energy)

    def factor(self, first: bool) -> None:
        """Make the matrix of the next steps, of which this may be the `first` in a regime."""
        self.linearise(first)
        shunt, holding = self.shunt + self.pins, self.regime.holding[self.valves]
        self.factors: Factors = self.equations.matrix.factored(self.conductance, shunt, holding, self.give)

    def linearise(self, first: bool) -> None:
        """The conductance of each link, and the shunt by which each node's outflow grows with its head."""
        if first:
            self.use_usual_slopes()
        else:
            self.slope = self.aimed_slopes()
        self.conductance = self.regime.conducting / self.slope
        self.shunt: Floats = np.zeros(len(self.head))
        if not self.rigid:
            self.shunt = sum_by(self.outlets.node, self.outlet_slope, len(self.head))
        self.drifting, holding = False, self.regime.holding[self.valves]
        if len(self.adrift):
            self.shunt[self.vents] += VENT
            tethers = self.tethers(self.shunt)
            # A part that a valve holds stays put, if that valve leads to another part.
            afloat, valves = self.regime.afloat, self.valves[holding]
            steadied = afloat[self.held[holding]][afloat[self.start[valves]] != afloat[self.end[valves]]]
            self.shunt, self.drifting = self.shunt + tethers, not np.isin(afloat[tethers > 0], steadied).all()

    def correction(self) -> tuple[Floats, Floats]:
        """The changes of flow and head that solve the linearised equations."""
        driven = self.conductance * self.energy
        head_step, valve_step = self.factors((self.mass - self.arriving(driven)) * self.unknown, self.head_gap)
        head_step *= self.unknown
        flow_step = self.conductance * (head_step[self.start] - head_step[self.end] - self.energy)
        flow_step[self.valves] += valve_step
        return flow_step, head_step

    def step(self) -> tuple[Floats, Floats, float]:
        """The step in flows and heads, and the share of it that the outlets allow."""
        flow_step, head_step = self.correction()
        if self.rigid:
            return flow_step, head_step, 1.0
        across = head_step[self.start] - head_step[self.end]
        stiffness = (self.conductance * across**2).sum() + (self.shunt * head_step**2).sum()
        return flow_step, head_step, self.limit_by_outlets(head_step, stiffness)

    def tethers(self, shunt: Floats) -> Floats:
        """Weak shunts for the parts whose head nothing sets. They shape the step, not the solution."""
        tethers, afloat, nodes = np.zeros(len(shunt)), self.regime.afloat, self.adrift
        if len(nodes):
            _, first, part = np.unique(afloat[nodes], return_index=True, return_inverse=True)
            surplus, held_by = sum_by(part, self.mass[nodes], len(first)), sum_by(part, shunt[nodes], len(first))
            tethers[nodes[first]] = (held_by < 1e-9) * np.maximum(np.abs(surplus) / DRIFT, 1e-8)
        return tethers

    def limit_by_outlets(self, head_step: Floats, stiffness: float) -> float:
        """Line search on the convex potential of the heads, with the links as linearised."""
        outlets = self.outlets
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
        active = mask_of(self.gates.rows[regime.states == State.ACTIVE], len(passing))
        found = head, self.flow, passing, active, self.outlets, self.outflow
        return Solution(*found, self.conditions, self.iterations, *self.residuals())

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

"""The global gradient method, which EPANET also uses: Newton's method on flows and heads together.

Each iteration linearises the links and outlets, solves one sparse system for the head changes, and derives the flow
changes from them. A line search shortens steps that overshoot. Between iterations, the status links (check valves,
pumps and control valves) may switch state.

A group of wet nodes is *adrift* when no source sets its head, as behind an active flow control valve. Its matrix would
be singular, so it gets a weak shunt, called a *tether*.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from ...base.errors import ConvergenceError, listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Floats, Ints, Texts, make_mask, sum_by
from ..graph import label_joined_nodes
from ..network import LinkKind, Network, describe_node
from .chains import Chains
from .conditions import Conditions
from .convergence_log import ConvergenceLog
from .headloss import MIN_SLOPE
from .laws import MAX_POWER_GAIN, TYPICAL_GAIN, Hardware, LinkLaws
from .link_statuses import LinkStatuses, State, StatusLinks, find_held_nodes
from .matrix import PINNED, Factors, NodeMatrix
from .outlets import Outlets, Use, build_curve_book
from .solution import Solution

MASS_TOLERANCE = 1e-8  # m³/s at any node
ENERGY_TOLERANCE = 1e-6  # m along any link
FLOW_TOLERANCE = 1e-6  # m³/s of change in the last step; loops with little head loss need this test
RESTING_MASS = 1e-10  # m³/s, summed over all nodes
MAX_ATTEMPTS = 5
# Until this iteration, status links may switch after every step. Later they wait until the flows have converged.
EAGER_ITERATIONS = 20
# The matrix is reused after a step that is under POLISH_BELOW (m³/s) and POLISH_GAIN times smaller than the last.
POLISH_BELOW, POLISH_GAIN = 1.5e-4, 12.0
WILD_FLOW = 1e3  # m³/s; a step this large shows that the link statuses contradict each other
DRIFT = 1e3  # m by which heads that are adrift may move in one step, in search of a limit
VENT = 1.0  # m³/s per m; the shunt that stops the drift of a part whose fixed inflow has no way out


class TrappedInflowError(ConvergenceError):
    """A fixed inflow brings more than its part of the network can take. `part` holds the ids of that part's nodes."""

    def __init__(self, message: str, part: Texts | None = None) -> None:
        super().__init__(message)
        self.part = set() if part is None else set(part.tolist())


class Equations:
    """The parts of a network's equations that stay the same from one solve to the next."""

    log: ConvergenceLog | None = None  # set only when solvers are compared

    def __init__(self, network: Network, whole: Network | None = None, chains: Chains | None = None) -> None:
        """If `network` is a looped core, `whole` is the network that it came from and `chains` is its pipes' law."""
        links = network.links
        self.network, self.book, self._hardware = network, build_curve_book(whole or network), Hardware(network, chains)
        self.valves = np.flatnonzero((links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV))
        self.held = find_held_nodes(network)[self.valves]
        # A tiny head loss lets pressure valves in parallel share a flow. Without it their equations are singular.
        self.give = np.where(links.kind[self.valves] == LinkKind.PRV, MIN_SLOPE, -MIN_SLOPE)
        self._labels = lru_cache(16)(
            lambda free: label_joined_nodes(links, len(network.nodes), np.frombuffer(free, bool))
        )
        self._last: tuple[bytes, LinkLaws, StatusLinks] | None = None

    @cached_property
    def matrix(self) -> NodeMatrix:
        """The linear system, whose elimination order is found on first use."""
        links = self.network.links
        return NodeMatrix(len(self.network.nodes), links.start, links.end, self.valves, self.held)

    def search(self, conditions: Conditions, outlets: Outlets) -> Newton:
        """Set up one solve. The classical solvers override this to use their own methods."""
        return Newton(self, conditions, outlets)

    def laws_and_status_links(self, conditions: Conditions) -> tuple[LinkLaws, StatusLinks]:
        """Return the laws and the status links, reusing the last ones if only demands and levels have changed."""
        c, devices = conditions, ~self.network.links.is_pipe
        switched = c.status, c.setting[devices], c.shut, c.stalled, c.forced, c.barred, c.empty, c.full
        key = b"".join(each.tobytes() for each in (*switched, c.along_pipes != 0, c.at_nodes < 0))
        if self._last is None or self._last[0] != key:
            laws = LinkLaws(self._hardware, conditions)
            self._last = key, laws, StatusLinks(self.network, conditions, laws, self._labels)
        return self._last[1:]


class Newton:
    """One solve of a network under fixed conditions.

    Attributes
    ----------
    flow, head
        The present estimate, by link (m³/s) and by node (m).
    statuses
        The present `LinkStatuses`.
    mass, energy, head_gap
        The residuals: the surplus inflow at each node (m³/s), each link's head loss less the fall in head along it (m),
        and how far each holding pressure valve is from its setting (m).
    outflow, expected
        By outlet: the flow at the present heads, and the flow that the last linearised step predicted.
    """

    max_iterations, max_quick_iterations = 200, 40  # for an attempt from a cold start, and for a single quick attempt
    patience = 30  # iterations after which status links may switch, even though the flows have not converged

    def __init__(self, equations: Equations, conditions: Conditions, outlets: Outlets) -> None:
        network = self.network = equations.network
        self.equations, self.book, self.conditions, self.outlets = equations, equations.book, conditions, outlets
        self.valves, self.held, self.give = equations.valves, equations.held, equations.give
        self.start, self.end = network.links.start, network.links.end
        self.laws, self.status_links = equations.laws_and_status_links(conditions)
        self.rigid = bool((outlets.least == outlets.most).all())  # no outflow depends on the pressure
        self.along_pipes = np.flatnonzero(outlets.use == Use.PIPE)
        self.junctions, self.iterations = network.nodes.is_junction, 0

    def solve(self, check_cancelled: Callable[[], None], near: Solution | None = None) -> Solution:
        """Solve, starting from the solution `near` if one is given. Raise `ConvergenceError` if no attempt converges.

        Control valves can make the iteration cycle, so each failed attempt is followed by one from other states.
        """
        if near and (found := self.try_once(check_cancelled, near)):
            return found
        diagnoses = []
        for attempt in range(MAX_ATTEMPTS if len(self.status_links.rows) else 1):
            self.begin(attempt)
            if self.iterate(check_cancelled, self.max_iterations):
                return self.solution()
            diagnoses.append(self.diagnosis())
        raise ConvergenceError(diagnoses[0])

    def try_once(self, check_cancelled: Callable[[], None], near: Solution | None) -> Solution | None:
        """Make one short attempt, from `near` or from a cold start. Return None if it does not converge."""
        self.resume(near) if near else self.begin(0)
        return self.solution() if self.iterate(check_cancelled, self.max_quick_iterations) else None

    def begin(self, attempt: int) -> None:
        """Make a cold start, with every demand fully supplied and no flow except in the pumps."""
        flow = np.where(self.network.links.kind == LinkKind.PUMP, self.laws.usual_flow, 0.0)
        self.set_out(flow, np.full(len(self.junctions), np.nan), self.status_links.first_states(attempt), attempt)

    def resume(self, near: Solution) -> None:
        """Start from a solution under other conditions. A link that was shut, or has a new status, starts afresh."""
        rows, before = self.status_links.rows, near.conditions
        fresh = (before.status != self.conditions.status) | before.shut
        states = np.where(near.active[rows], State.ACTIVE, np.where(near.passing[rows], State.OPEN, State.CLOSED))
        states = np.where(fresh[rows], self.status_links.first_states(0), states)
        self.set_out(np.where(fresh, self.laws.usual_flow, near.flow), near.head, states, 0)

    def set_out(self, flow: Floats, head: Floats, states: Ints, attempt: int) -> None:
        """Set the starting flows, heads and states. A head of NaN starts high enough to supply every demand."""
        outlets, fixed_head = self.outlets, self.conditions.fixed_head
        self.flow, self.head = flow, np.where(self.junctions, head, fixed_head)
        if (unknown := np.isnan(self.head)).any():
            self.head[unknown] = np.nanmax(np.concatenate([fixed_head, outlets.floor + outlets.span, [0.0]]))
        if not self.rigid:
            self.expected = outlets.flow(self.head[outlets.node], self.book)
        self.enter(self.status_links.statuses_for(states))
        self.tried: set[bytes] = set()
        self.attempt = attempt
        self.choice: np.random.Generator | None = None

    def iterate(self, check_cancelled: Callable[[], None], max_steps: int) -> bool:
        """Iterate until the flows balance and no status link needs to switch. Return whether that was reached."""
        moved, gained = np.inf, 0.0  # the largest flow change of the last step, and how many times it shrank
        steps_since_switch = 0
        log = self.equations.log
        for iteration in range(max_steps):
            check_cancelled()
            self.evaluate()
            eager = iteration < EAGER_ITERATIONS
            settled = self.settled(moved)
            if log and moved < np.inf:
                settled = log.stops(self.flow, self.mass, settled)
            polishing = steps_since_switch > 1 and moved < POLISH_BELOW and gained > POLISH_GAIN and self.smooth
            overdue = (steps_since_switch + 1) % self.patience == 0
            due = settled or (eager and steps_since_switch > 0 and not polishing) or overdue
            if due and self.switch(self.flow, self.head, self.loss, eager):
                steps_since_switch = 0
                self.evaluate()
            elif settled:
                self.refuse_trapped_inflow()
                return True

            self.iterations += 1
            try:
                if not (polishing and steps_since_switch):
                    self.factor(first=not steps_since_switch)
                flow_step, head_step, share = self.step()
            # SuperLU raises this for a singular matrix, and our own methods for an impossible step.
            except RuntimeError:
                return False
            earlier, moved = moved, float(np.abs(flow_step).max(initial=0.0))
            gained = earlier / max(moved, 1e-300)
            if not np.isfinite(moved + head_step.sum()):
                return False
            if log:
                log.add(self.flow, flow_step)
            if steps_since_switch >= 10:
                share = self.limit_by_links(flow_step, head_step, share)
            flow, head = self.flow + share * flow_step, self.head + share * head_step
            wild = share * moved > WILD_FLOW or self.drifting
            states = self.statuses.states
            # A link that closes here may be reopened at once to feed dry nodes. The step must then be taken after all.
            if (
                wild
                and self.switch(flow, head, self.laws(flow, self.spread)[0], eager)
                and (self.statuses.states != states).any()
            ):
                moved, steps_since_switch = np.inf, 0
            else:
                self.move_to(flow, head)
                steps_since_switch += 1
        return False

    def move_to(self, flow: Floats, head: Floats) -> None:
        """Accept a step, and note the outflows that the linearised outlets predict at the new heads."""
        if not self.rigid:
            self.expected = self.outflow + self.outlet_slope * (head - self.head)[self.outlets.node]
        # A constant-power pump's law has a pole at zero flow, which a step must not cross.
        pumps = self.laws.power_pumps
        pumps = pumps[self.flow[pumps] > self.laws.usual_flow[pumps] * TYPICAL_GAIN / MAX_POWER_GAIN]
        flow[pumps] = np.maximum(flow[pumps], self.flow[pumps] / 8)
        self.flow, self.head = flow, head

    def enter(self, statuses: LinkStatuses) -> None:
        """Adopt new link statuses, and update the masks and fixed flows that depend on them."""
        self.statuses = statuses
        self.flow = np.where(statuses.conducting | statuses.holding, self.flow, statuses.set_flow)
        self.unknown = statuses.wet & self.junctions
        self.pins = np.where(self.unknown, 0.0, PINNED)
        self.outlet_wet = statuses.wet[self.outlets.node]
        self.adrift = np.flatnonzero(statuses.afloat >= 0)
        if self.rigid:
            self.draw(self.outlets.scale)

    def draw(self, outflow: Floats) -> None:
        """Set the flow of each outlet, which is zero at dry nodes, and total it by node."""
        self.outflow = outflow * self.outlet_wet
        self.drawn = sum_by(self.outlets.node, self.outflow, len(self.head))

    @property
    def smooth(self) -> bool:
        """Whether no part is adrift and no outflow is varying with pressure, so that slopes change slowly."""
        return not len(self.adrift) and (self.rigid or not (self.outlet_slope.any() or self.shunt.any()))

    def switch(self, flow: Floats, head: Floats, loss: Floats, eager: bool) -> bool:
        """Switch the status links to the states that these flows and heads call for. Return False if none needs to."""
        status_links, before = self.status_links, self.statuses
        if not len(status_links.rows):
            return False
        wanted = status_links.wanted(before.states, before.wet, flow, head, loss)
        restless = np.flatnonzero(wanted != before.states)
        if not len(restless):
            return False
        if not eager:
            # These states have come round again, so break the cycle by switching only one link.
            if before.states.tobytes() in self.tried:
                self.choice = self.choice or np.random.default_rng(self.attempt)
                wanted = np.where(np.arange(len(wanted)) == self.choice.choice(restless), wanted, before.states)
            self.tried.add(before.states.tobytes())
        statuses = status_links.statuses_for(status_links.revived(before, wanted, head))
        opened = statuses.conducting & ~(before.conducting | before.holding) & (self.flow == 0)
        self.flow = np.where(opened, self.laws.usual_flow, self.flow)
        self.enter(statuses)
        return True

    def evaluate(self) -> None:
        """Evaluate every law at the present flows and heads, and compute the residuals."""
        outlets = self.outlets
        if not self.rigid:
            outflow, self.outlet_slope = outlets.linearised(self.head[outlets.node], self.expected, self.book)
            self.draw(outflow)
        self.spread: Floats = np.empty(0)
        if len(self.laws.spread):
            mine = self.along_pipes
            self.spread = sum_by(outlets.owner[mine], self.outflow[mine], len(self.flow))[self.laws.spread]
        self.loss, self.slope = self.laws(self.flow, self.spread)
        self.energy = (self.loss - (self.head[self.start] - self.head[self.end])) * self.statuses.conducting
        self.mass = (self.arriving(self.flow) - self.drawn) * self.unknown
        gap = self.status_links.target[self.valves] - self.head[self.held] - self.give * self.flow[self.valves]
        self.head_gap = np.where(self.statuses.holding[self.valves], gap, 0.0)
        self.vents = self.vent_trapped_inflow() if len(self.adrift) else self.adrift

    def vent_trapped_inflow(self) -> Ints:
        """Discard the surplus of each part that a fixed inflow has lifted far above all other heads.

        The rest of the network can then converge, which shows whether a status link will let that water out after all.
        One node of each such part is returned.
        """
        afloat, outlets, count = self.statuses.afloat + 1, self.outlets, len(self.head) + 1
        inflows = self.adrift[self.conditions.at_nodes[self.adrift] < 0]
        if not len(inflows):
            return inflows
        highest = np.nanmax(np.concatenate([self.conditions.fixed_head, outlets.floor, self.status_links.held_heads]))
        inflows = inflows[self.head[inflows] > highest + DRIFT / 2]
        parts, first = np.unique(afloat[inflows], return_index=True)
        surplus = sum_by(afloat, self.mass, count)[parts]
        leaking = make_mask(afloat[outlets.node[np.isinf(outlets.most)]], count)[parts]
        trapped = (surplus > MASS_TOLERANCE) & ~leaking
        vents = inflows[first[trapped]]
        self.mass[vents] -= surplus[trapped]
        return np.asarray(vents)

    def refuse_trapped_inflow(self) -> None:
        """Raise `TrappedInflowError` if the converged solution still has to discard a fixed inflow."""
        if len(self.vents):
            ids, part = self.network.nodes.id, np.isin(self.statuses.afloat, self.statuses.afloat[self.vents])
            raise TrappedInflowError(
                Message(
                    "There is no solution: the fixed inflow at {nodes} is more than the network can take. Lower it, "
                    "or check the pumps, valves and closed pipes around it.",
                    nodes=listing(ids[part & (self.conditions.at_nodes < 0)]),
                ),
                ids[part],
            )

    def arriving(self, flow: Floats) -> Floats:
        """Return the net flow that the links bring to each node."""
        return sum_by(self.end, flow, len(self.head)) - sum_by(self.start, flow, len(self.head))

    def residuals(self) -> tuple[float, float]:
        """Return the largest mass residual (m³/s) and the largest energy residual (m)."""
        energy = max(np.abs(self.energy).max(initial=0.0), np.abs(self.head_gap).max(initial=0.0))
        return float(np.abs(self.mass).max()), float(energy)

    def settled(self, moved: float) -> bool:
        """Return whether the flows have converged for these statuses. `moved` is the last step's largest change."""
        return (moved < FLOW_TOLERANCE or (moved < POLISH_BELOW and self.at_rest())) and self.balanced()

    def balanced(self) -> bool:
        """Return whether the mass and energy residuals are within their tolerances."""
        mass, energy = self.residuals()
        rounding = 1e-14 * np.abs(self.head).max()
        return mass < MASS_TOLERANCE and energy < ENERGY_TOLERANCE + rounding

    def at_rest(self) -> bool:
        """Return whether the residuals are too small for another step to change any flow by the tolerance.

        A link's residual drives no more flow through any other link than through that link itself, so the sum over the
        links is a bound.
        """
        return bool(np.abs(self.energy / self.slope).sum() < FLOW_TOLERANCE and np.abs(self.mass).sum() < RESTING_MASS)

    def use_usual_slopes(self) -> None:
        """Give idle links the slope of a typical flow, for the first step after a start or a switch.

        A link at rest has almost no slope, so a step would send any amount of water through it. From a cold start,
        linear laws also avoid setting up a circulation around idle loops.
        """
        idle = np.abs(self.flow) < 1e-3 * self.laws.usual_flow
        self.slope = np.where(idle, self.laws.usual_slope / 2, self.slope)

    def aimed_slopes(self) -> Floats:
        """Return the slopes for any later step, which are chords (see `LinkLaws.chords`)."""
        return self.laws.chords(self.flow, self.loss, self.slope, self.energy)

    def factor(self, first: bool) -> None:
        """Build and factor the matrix. `first` marks the first step after a start or a switch."""
        self.linearise(first)
        shunt, holding = self.shunt + self.pins, self.statuses.holding[self.valves]
        self.factors: Factors = self.equations.matrix.factored(self.conductance, shunt, holding, self.give)

    def linearise(self, first: bool) -> None:
        """Compute each link's conductance, and each node's shunt: the growth of its outflow with its head."""
        if first:
            self.use_usual_slopes()
        else:
            self.slope = self.aimed_slopes()
        self.conductance = self.statuses.conducting / self.slope
        self.shunt: Floats = np.zeros(len(self.head))
        if not self.rigid:
            self.shunt = sum_by(self.outlets.node, self.outlet_slope, len(self.head))
        self.drifting, holding = False, self.statuses.holding[self.valves]
        if len(self.adrift):
            self.shunt[self.vents] += VENT
            tethers = self.tethers(self.shunt)
            # A part that a pressure valve holds does not drift, provided that the valve leads to another part.
            afloat, valves = self.statuses.afloat, self.valves[holding]
            steadied = afloat[self.held[holding]][afloat[self.start[valves]] != afloat[self.end[valves]]]
            self.shunt, self.drifting = self.shunt + tethers, not np.isin(afloat[tethers > 0], steadied).all()

    def correction(self) -> tuple[Floats, Floats]:
        """Return the changes of flow and of head that solve the linearised equations."""
        driven = self.conductance * self.energy
        head_step, valve_step = self.factors((self.mass - self.arriving(driven)) * self.unknown, self.head_gap)
        head_step *= self.unknown
        flow_step = self.conductance * (head_step[self.start] - head_step[self.end] - self.energy)
        flow_step[self.valves] += valve_step
        return flow_step, head_step

    def step(self) -> tuple[Floats, Floats, float]:
        """Return the changes of flow and of head, and the fraction of them that the outlets' line search allows."""
        flow_step, head_step = self.correction()
        if self.rigid:
            return flow_step, head_step, 1.0
        across = head_step[self.start] - head_step[self.end]
        stiffness = (self.conductance * across**2).sum() + (self.shunt * head_step**2).sum()
        return flow_step, head_step, self.limit_by_outlets(head_step, stiffness)

    def tethers(self, shunt: Floats) -> Floats:
        """Return a weak shunt at one node of each part that is adrift. It alters the step, but not the solution."""
        tethers, afloat, nodes = np.zeros(len(shunt)), self.statuses.afloat, self.adrift
        if len(nodes):
            _, first, part = np.unique(afloat[nodes], return_index=True, return_inverse=True)
            surplus, held_by = sum_by(part, self.mass[nodes], len(first)), sum_by(part, shunt[nodes], len(first))
            tethers[nodes[first]] = (held_by < 1e-9) * np.maximum(np.abs(surplus) / DRIFT, 1e-8)
        return tethers

    def limit_by_outlets(self, head_step: Floats, stiffness: float) -> float:
        """Return the fraction of the step to take, by a line search that allows for the outlets' true curves.

        The search minimises the convex potential of the heads, with the links as linearised. `stiffness` is the
        curvature of the linearised potential along the step.
        """
        outlets = self.outlets
        head, step = self.head[outlets.node], head_step[outlets.node]

        def trend(share: float) -> float:
            surprise = outlets.flow(head + share * step, self.book) - self.outflow - share * self.outlet_slope * step
            return float((step * surprise).sum() - (1 - share) * stiffness)

        return _line_search(trend, stiffness)

    def limit_by_links(self, flow_step: Floats, head_step: Floats, longest: float) -> float:
        """Return the fraction of the step to take, at most `longest`, by a line search on the links' true laws.

        The search minimises the content, which is the sum of the integrals of head loss over flow. It is needed for
        curves whose kinks make Newton's method cycle.
        """
        head, step = self.head + head_step, flow_step * self.statuses.conducting * longest
        across = head[self.start] - head[self.end]

        def trend(share: float) -> float:
            return float((step * (self.laws(self.flow + share * step, self.spread)[0] - across)).sum())

        return longest * _line_search(trend, -trend(0.0))

    def solution(self) -> Solution:
        """Return the present flows and heads as a `Solution`."""
        statuses = self.statuses
        passing = statuses.conducting.copy()
        passing[self.status_links.rows] = statuses.states != State.CLOSED
        head = np.where(self.status_links.connected(statuses), self.head, np.nan)
        active = make_mask(self.status_links.rows[statuses.states == State.ACTIVE], len(passing))
        found = head, self.flow, passing, active, self.outlets, self.outflow
        return Solution(*found, self.conditions, self.iterations, *self.residuals())

    def diagnosis(self) -> Message:
        """Explain to the user why the attempt did not converge."""
        nodes, links, statuses = self.network.nodes, self.network.links, self.statuses
        afloat = statuses.afloat >= 0
        active = self.status_links.rows[statuses.states == State.ACTIVE]
        limiting = active[afloat[self.end[active]] | afloat[self.start[active]]]
        if len(limiting) and not self.network.options.pressure_driven:
            return Message(
                "There is no demand-driven solution: the valves {valves} cannot pass the demand behind them. Use the "
                "pressure-driven analysis, or check their settings.",
                valves=listing(links.id[limiting]),
            )
        mass, energy = self.residuals()
        node, link = nodes.id[np.argmax(np.abs(self.mass))], links.id[np.argmax(np.abs(self.energy))]
        return Message(
            "The hydraulics did not converge: {flow:.3g} is unbalanced at node {node}, and {head:.3g} along link "
            "{link}. Check the inflows, pumps and control valves near them.",
            flow=Amount(mass, Quantity.FLOW),
            node=describe_node(node),
            head=Amount(energy, Quantity.HEIGHT),
            link=link,
        )


def _line_search(trend: Callable[[float], float], descent: float) -> float:
    """Return the fraction of a step at which the derivative `trend` is near zero, by bisection.

    `trend` rises along the step from −`descent`. The whole step is taken unless it overshoots by much.
    """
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

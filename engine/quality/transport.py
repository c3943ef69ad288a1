"""The transport of one substance through a network. In each step it reacts, moves, and mixes at the nodes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...base.errors import InputError
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Bools, Floats, Ints, make_mask, sum_by
from ..eps.simulation import MAX_STEPS, ExtendedPeriod, TimeStep
from ..graph import label_joined_nodes
from .chemistry import AGE, CHEMICAL, TRACE, Chemistry, SourceType, fill_initial_values
from .currents import STILL, QualityGeometry, StepVolumes
from .reactions import PipeKinetics, Reaction
from .segments import QualitySegments
from .tanks import build_tank_models

ALIKE = 1e-5  # water merges into one segment if it differs by less than this fraction of the largest value
SEEPING = 3e-7  # m³/s; a node that passes less counts as stagnant, and a mass source adds nothing there
MAX_ROUNDS = 30  # of the iteration for tanks and setpoint sources within one step
LARGEST = 1e12  # a value above this is taken to be growing without bound


@dataclass(eq=False)
class MassBalance:
    """The mass balance since the start. `left` is what has left the network, and `reacted` is negative for decay."""

    initial: float
    entered: float = 0.0
    reacted: float = 0.0
    left: float = 0.0

    def error(self, stored: float) -> float:
        """Return the mass that is not accounted for, as a fraction of all the mass that has been in the network."""
        there_was = self.initial + self.entered + max(self.reacted, 0.0)
        return abs(self.initial + self.entered + self.reacted - self.left - stored) / there_was if there_was else 0.0


class Transport:
    """The state of one substance, age or trace in a network during an extended-period simulation.

    `carry` advances it through each hydraulic time step.
    """

    def __init__(self, simulation: ExtendedPeriod, ways: QualityGeometry, chemistry: Chemistry) -> None:
        self.chemistry, self._ways, self._patterns = chemistry, ways, simulation.schedule.patterns
        network, sources = ways.network, chemistry.sources
        self._initial = initial = fill_initial_values(network, chemistry.nodes.initial)
        self.pipes = QualitySegments(ways.volume, initial[network.links.end])
        self._tanks = build_tank_models(simulation.stores, chemistry.nodes, initial)
        self._reservoirs = np.setdiff1d(ways.sources, ways.tanks)
        self._value = np.append(initial, initial[ways.sources])  # by place
        self._value[sources.node] = 100.0 if chemistry.kind == TRACE else initial[sources.node]
        self._pattern = self._patterns.numbers(sources.pattern)
        self.balance = MassBalance(self.stored)
        reacts = chemistry.links.bulk.any() or chemistry.links.wall.any() or chemistry.nodes.bulk.any()
        self._kinetics = None
        if chemistry.kind == CHEMICAL and reacts:
            self._kinetics = PipeKinetics(chemistry, network.links, network.options.viscosity)
            self._beside = _find_adjacent_pipes(ways)
            self._junction = make_mask(ways.inlet[network.nodes.is_junction], ways.count)

    @property
    def stored(self) -> float:
        """The total mass in the pipes and tanks."""
        return self.pipes.mass + sum(tank.mass for tank in self._tanks)

    @property
    def at_nodes(self) -> Floats:
        """The value of the water that left each node in the last step. At a tank, that of the water at its outlet."""
        value = self._value[: len(self._initial)].copy()
        for tank in self._tanks if self.chemistry.kind != TRACE else ():
            value[tank.rows] = tank.shown
        return value

    def in_links(self) -> Floats:
        """Return the mean value in each link. A link with no volume has the mean of its two nodes."""
        links, value = self._ways.network.links, self.at_nodes
        return self._mean(self.pipes.value, (value[links.start] + value[links.end]) / 2)

    def reaction_rates(self, flow: Floats) -> Floats:
        """Return the mean reaction rate (mg/L per s) in each link."""
        if self._kinetics is None:
            return np.zeros(len(flow))
        return self._mean(self._kinetics.at(flow).picked(self.pipes.spread).rate(self.pipes.value), np.zeros(len(flow)))

    def _mean(self, by_slot: Floats, otherwise: Floats) -> Floats:
        volume = self._ways.volume
        return np.divide(self.pipes.summed(by_slot), volume, out=otherwise, where=volume > 0)

    def fill(self, links: Bools, nodes: Bools, value: float) -> None:
        """Set all the water in some links and junctions to `value`, and count the change as mass that entered."""
        before = self.pipes.mass
        self.pipes.value[self.pipes.spread(links * 1.0) > 0] = self._value[np.flatnonzero(nodes)] = value
        self.balance.entered += self.pipes.mass - before

    def stepper(self, currents: StepVolumes, time: float) -> Callable[[], None]:
        """Return a function that takes one quality step. It is valid for as long as the `currents` hold."""
        sources, ways = self.chemistry.sources, self._ways
        strength, given = sources.strength * self._patterns.at(time)[self._pattern], currents.given[sources.node]
        outside, dose = self._initial * ~ways.network.nodes.is_junction, np.zeros(ways.count)
        stated = sources.dosing == SourceType.CONCENTRATION
        outside[sources.node[stated]] = strength[stated]
        by_mass = np.divide(strength * currents.span, given, out=0 * given, where=given > SEEPING * currents.span)
        # A tank with no inflow of its own takes no water from outside, so a concentration source there is treated as a
        # flow-paced booster.
        paced = (sources.dosing == SourceType.FLOW_PACED) | (stated & self._has_no_own_inflow(sources.node))
        dose[sources.node] = np.where(sources.dosing == SourceType.MASS, by_mass, strength * paced) * (given > 0)
        held = (sources.dosing == SourceType.SETPOINT) & ((given > 0) | (self.chemistry.kind == TRACE))
        return partial(
            self._step, currents, self._prepare_reactions(currents), outside, dose, sources.node[held], strength[held]
        )

    def _has_no_own_inflow(self, node: Ints) -> Bools:
        nodes = self._ways.network.nodes
        return np.asarray(nodes.is_finite[node] & (nodes.inflow[node] == 0))

    def _prepare_reactions(self, currents: StepVolumes) -> Callable[[], None] | None:
        """Return a function that applies one step of ageing or reaction, or None if there is neither.

        Stagnant water at a junction reacts like the water in an adjacent pipe.
        """
        chemistry, span, pipes = self.chemistry, currents.span, self.pipes

        def ageing() -> None:
            for values in (pipes.value, self._value, *(tank.value for tank in self._tanks)):
                values += span / 3600

        if self._kinetics is None:
            return ageing if chemistry.kind == AGE else None
        reaction = self._kinetics.at(currents.flow)
        standing = np.flatnonzero((currents.mixed < SEEPING * span) & self._junction)
        at_nodes = reaction.picked(lambda by_link: np.append(by_link, 0.0)[self._beside[standing]]).over(span)
        changes = [reaction.over(span, pipes.spread)]
        for tank in self._tanks:
            bulk = chemistry.nodes.bulk[tank.rows]
            changes.append(Reaction(bulk, chemistry.tank_order, chemistry.limit, 0 * bulk).over(span, tank.spread))

        def reacting() -> None:
            self._value[standing] = at_nodes(self._value[standing])
            for vessel, change in zip((pipes, *self._tanks), changes):
                vessel.value[:] = change(vessel.value)

        return reacting

    def _step(
        self,
        currents: StepVolumes,
        react: Callable[[], None] | None,
        outside: Floats,
        dose: Floats,
        held: Ints,
        setpoint: Floats,
    ) -> None:
        """Take one step: react, take water from the pipes, mix it at the places, and put it into the next pipes.

        `outside` is the value of the water that enters the network at each node, and `dose` is what boosters add at
        each place. The `held` nodes are raised to their `setpoint`.
        """
        ways, balance, reservoirs, count = self._ways, self.balance, self._reservoirs, len(outside)
        if react:
            before = self.stored
            react()
            balance.reacted += self.stored - before
        taken = self.pipes.take(currents.exits, currents.taken)
        arrived, brought = taken * currents.arriving, currents.supply * outside
        own = sum_by(currents.exit_place, arrived, ways.count) + STILL * currents.span * self._value
        own[ways.inlet] += brought
        own /= currents.total
        # A reservoir that gives no water keeps showing the concentration that it last gave.
        idle = (currents.given[reservoirs] == 0) & (self.chemistry.kind == CHEMICAL)
        own[reservoirs], passing = np.where(idle, self._value[reservoirs], outside[reservoirs]), np.zeros(ways.count)
        for tank in self._tanks:
            inflow = currents.mixed[ways.inlet[tank.rows]]
            own[tank.rows], passing[tank.rows] = tank.release(inflow, currents.given[tank.rows])
        self._value, dose = self._mix(currents, own, passing[ways.tanks], dose.copy(), held, setpoint)

        value, tolerance = self._value, ALIKE * self._value.max()
        if not tolerance < ALIKE * LARGEST:
            raise InputError("The concentration grows without bound. For decay, make the coefficients negative.")
        if currents.shrinking is not None:
            balance.left += self.pipes.shrink(currents.shrinking) + (taken - arrived).sum()
        for ends, size, node in currents.entries:
            self.pipes.put(ends, size, value[node], tolerance)
        for tank in self._tanks:
            tank.receive(value[ways.inlet[tank.rows]])
        sinks, given = ways.inlet[reservoirs], currents.given
        balance.entered += brought.sum() + (dose[:count] * given).sum() + outside[reservoirs] @ given[reservoirs]
        balance.left += (currents.consumed * value[:count]).sum() + currents.mixed[sinks] @ value[sinks]

    def _mix(
        self, currents: StepVolumes, own: Floats, passing: Floats, dose: Floats, held: Ints, setpoint: Floats
    ) -> tuple[Floats, Floats]:
        """Return the value and the dose at each place.

        Setpoint sources, and tanks that are receiving water, depend on the values upstream, so they are iterated.
        """
        tanks, inlets = self._ways.tanks, self._ways.inlet[self._ways.tanks]
        places, added = np.append(tanks, held), np.zeros(len(tanks) + len(held))
        matters = np.append(currents.given[tanks] > 0, np.ones(len(held), bool))
        for done in range(MAX_ROUNDS):
            value = currents.passed_on(own + dose + sum_by(places, added, len(own)))
            topping = np.maximum(setpoint - value[held] + added[len(tanks) :], 0.0)
            change = np.append(passing * value[inlets], topping) - added
            if np.abs(change * matters).max(initial=0) <= 1e-10 * value.max():
                break
            if done > 2:  # water circulates through these places within the step, so use Newton's method
                effects = currents.effects(places)
                on_held = (np.eye(len(places))[len(tanks) :] - effects[held]) * (topping > 0)[:, None]
                slopes = np.vstack([passing[:, None] * effects[inlets], on_held])
                change[:] = np.linalg.lstsq(np.eye(len(places)) - slopes, change, rcond=None)[0]
            added += change
        dose[held] = added[len(tanks) :]
        value[tanks] += change[: len(tanks)] * ~make_mask(held, len(own))[tanks]
        return value, dose


def _find_adjacent_pipes(ways: QualityGeometry) -> Ints:
    """Return, for each place, the widest pipe that meets it, or else one beyond a valve or pump, or else -1."""
    links, holding = ways.network.links, np.flatnonzero(ways.volume)
    holding = holding[np.argsort(links.diameter[holding], kind="stable")]
    ends = ways.node_at.reshape(-1, 2)[holding].ravel()
    group, (own, near) = label_joined_nodes(links, ways.count, ways.volume == 0), np.full((2, ways.count), -1)
    own[ends] = near[group[ends]] = np.repeat(holding, 2)
    return np.where(own < 0, near[group], own)


def advance_quality(
    time_step: TimeStep,
    transports: Sequence[Transport],
    ways: QualityGeometry,
    after_step: Callable[[float, StepVolumes], None],
) -> None:
    """Advance the `transports` through one hydraulic time step, in equal quality steps.

    `after_step` is called after each quality step, with the time (s) at the end of that step.
    """
    if not time_step.span:
        return
    count = int(np.ceil(time_step.span / min(each.chemistry.step for each in transports) - 1e-9)) or 1
    currents = StepVolumes(ways, time_step, time_step.span / count)
    steppers = [each.stepper(currents, time_step.time) for each in transports]
    with np.errstate(over="ignore", invalid="ignore"):
        for done in range(1, count + 1):
            for step in steppers:
                step()
            after_step(time_step.time + done * currents.span, currents)


def check_steps(duration: float, step: float) -> None:
    """Raise `InputError` if a `duration` (s) would need too many quality steps of `step` (s)."""
    if duration / step > MAX_STEPS:
        raise InputError(
            Message(
                "QUALITY_STEP: {duration:,g} in steps of {step:g} s would take more than {max_steps:,} of them. "
                "Lengthen it, or shorten DURATION.",
                duration=Amount(duration, Quantity.HOURS),
                step=step,
                max_steps=MAX_STEPS,
            )
        )

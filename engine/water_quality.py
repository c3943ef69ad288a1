"""The water quality data of a network: in SI with concentrations in mg/L, and with nodes and links named by id."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import nan

from ..base.units import DAY


@dataclass(frozen=True)
class QualitySource:
    """Adds a substance at a node. `dosing` is concentration, mass, setpoint or flow_paced."""

    dosing: str
    strength: float  # mg/L; for a mass source, mg/L times m³/s
    pattern: str = ""


@dataclass(frozen=True)
class TankMixing:
    """How the water in a tank mixes. `model` is complete, two_compartment, fifo or lifo."""

    model: str
    mixed_share: float = 1.0  # of a full tank: the compartment that has the inlet and the outlet


@dataclass(frozen=True)
class Reactions:
    """Reaction coefficients, which are negative for decay. NaN is a coefficient that is not given.

    A bulk coefficient is in (mg/L)^(1 − order) a second. A wall coefficient is in m/s at order 1, and in mg/L times
    m/s at order 0.
    """

    bulk_order: float = 1.0  # a negative order stands for Michaelis-Menten kinetics
    tank_order: float = 1.0
    wall_order: float = 1.0
    bulk: float = nan  # of all pipes and tanks that have no coefficient of their own, in the unit of `bulk_order`
    wall: float = nan
    roughness_factor: float = 0.0  # unless 0, it and a pipe's roughness give the coefficient in place of `wall`
    limit: float = 0.0  # mg/L at which growth or decay ends; 0 for none
    pipe_bulk: dict[str, float] = field(default_factory=dict)
    pipe_wall: dict[str, float] = field(default_factory=dict)
    tank_bulk: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class ReactionUnits:
    """The units of mass (in mg) and of length (in m) in which coefficients are typed. Their unit of time is a day."""

    mass: float = 1.0
    length: float = 1.0

    def bulk(self, order: float) -> float:
        """Return the size in SI of a typed bulk coefficient of 1."""
        return self.mass ** (1 - max(order, 0)) / DAY

    def wall(self, order: float) -> float:
        """Return the size in SI of a typed wall coefficient of 1."""
        return (self.length if order else 1e-3 * self.mass / self.length**2) / DAY


@dataclass(frozen=True)
class WaterQuality:
    """What a network says about water quality.

    Parameters
    ----------
    kind
        What is simulated: age, trace or chemical, or '' if the network makes no choice.
    label
        The name of the chemical, and the name of its unit if one was given.
    trace_node
        The id of the node whose water a trace follows.
    initial
        The value at each node at the start, by id: in mg/L, or in hours for age.
    sources, mixing
        The sources and the mixing models of tanks, by the id of their node.
    diffusivity, step
        The molecular diffusivity (m²/s) and the quality time step (s), or None for the defaults.
    typed_in
        The units in which the values were given. A run that changes the order of a reaction changes the unit of its
        coefficients, and so needs the numbers as they were typed.

    Examples
    --------
    >>> chlorine = WaterQuality("chemical", initial={"R1": 0.8}, reactions=Reactions(bulk=-0.5 / DAY))
    >>> chlorine.initial["R1"]
    0.8
    """

    kind: str = ""
    label: tuple[str, ...] = ()
    trace_node: str = ""
    initial: dict[str, float] = field(default_factory=dict)
    sources: dict[str, QualitySource] = field(default_factory=dict)
    mixing: dict[str, TankMixing] = field(default_factory=dict)
    reactions: Reactions = field(default_factory=Reactions)
    diffusivity: float | None = None
    step: float | None = None
    typed_in: ReactionUnits = ReactionUnits()

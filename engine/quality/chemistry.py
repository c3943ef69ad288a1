"""The description of a water quality run: what is followed, where it starts, where it is added and how it reacts.

A *value* is an age in hours, a traced share in percent, or a concentration in mg/L, according to the kind of run. A
*mass* is a value times a volume in m³. Rates are per second.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import IntEnum

import numpy as np

from ..arrays import Floats, Ints, Table, Texts, column
from ..hydraulics.headloss import FOOT
from ..network import Network

AGE, TRACE, CHEMICAL = "age", "trace", "chemical"
UNITS = {AGE: "h", TRACE: "%", CHEMICAL: "mg/L"}
CHLORINE_DIFFUSIVITY = 1.3e-8 * FOOT**2  # m²/s, at 20 °C
MG_PER_MINUTE = 1e-3 / 60  # 1 mg/min in the engine's unit of mass rate, mg/L times m³/s


class SourceType(IntEnum):
    """The types of quality source, which are those of EPANET."""

    CONCENTRATION = 0  # sets the concentration of the water that enters the network at the node
    MASS = 1  # adds a mass per unit time to the water that leaves the node
    SETPOINT = 2  # raises the water that leaves the node to this concentration
    FLOW_PACED = 3  # adds this concentration to the water that leaves the node


class Mixing(IntEnum):
    """The tank mixing models, which are those of EPANET."""

    COMPLETE = 0
    TWO_COMPARTMENT = 1
    FIFO = 2
    LIFO = 3


@dataclass(frozen=True, eq=False)
class Sources(Table):
    """The quality sources. A node has at most one."""

    node: Ints = column(-1)
    dosing: Ints = column(SourceType.CONCENTRATION)
    strength: Floats = column(0.0)
    pattern: Texts = column("")


@dataclass(frozen=True, eq=False)
class NodeQuality(Table):
    """The quality data of each node."""

    initial: Floats = column(np.nan)  # also the value of all water from a reservoir, and of a tank's own inflow
    mixing: Ints = column(Mixing.COMPLETE)
    mixed_share: Floats = column(1.0)  # the fraction of a full tank in the compartment with the inlet and outlet
    bulk: Floats = column(0.0)  # a tank's bulk reaction coefficient


@dataclass(frozen=True, eq=False)
class PipeCoefficients(Table):
    """The reaction coefficients of each link."""

    bulk: Floats = column(0.0)  # negative for decay
    wall: Floats = column(0.0)  # m/s at order 1; mg/L times m/s at order 0


@dataclass(frozen=True, eq=False)
class Chemistry:
    """Everything that a water quality run needs besides the hydraulics. `kind` is `AGE`, `TRACE` or `CHEMICAL`."""

    kind: str
    nodes: NodeQuality
    links: PipeCoefficients
    sources: Sources = field(default_factory=lambda: Sources.of(0))
    bulk_order: float = 1.0  # a negative order means Michaelis-Menten kinetics
    tank_order: float = 1.0
    wall_order: int = 1
    limit: float = 0.0  # the limiting concentration, at which growth or decay stops; 0 for none
    diffusivity: float = CHLORINE_DIFFUSIVITY  # m²/s; 0 means that mass transfer does not limit wall reactions
    step: float = 300.0  # s


def select_chemistry(given: Chemistry, kind: str, traced: Ints) -> Chemistry:
    """Return the chemistry for a run of one `kind`, using only the parts of `given` that apply to that kind.

    A missing reaction coefficient becomes 0. A trace starts at 0% everywhere and holds the `traced` nodes at 100%.
    """
    nodes, links = given.nodes, given.links
    if kind == CHEMICAL:
        nodes = replace(nodes, bulk=np.nan_to_num(nodes.bulk))
        return replace(given, kind=kind, nodes=nodes, links=PipeCoefficients(*np.nan_to_num([links.bulk, links.wall])))
    if kind == TRACE:
        nodes, traced = replace(nodes, initial=np.zeros(len(nodes))), np.unique(traced)
    sources = Sources.of(len(traced), node=traced, dosing=SourceType.SETPOINT, strength=100.0)
    return replace(given, kind=kind, nodes=nodes, sources=sources if kind == TRACE else Sources.of(0))


def fill_initial_values(network: Network, initial: Floats, usual: float = 0.0) -> Floats:
    """Return the initial value of each node, filling those that are NaN in `initial`.

    An inserted node takes the value of its pipe's end node. Any other node takes the default, `usual`.
    """
    links, lacking = network.links, np.isnan(initial)
    onward = np.arange(len(initial))
    inner = (lacking & network.nodes.inserted)[links.start]
    onward[links.start[inner]] = links.end[inner]
    for _ in range(len(onward).bit_length()):
        onward = onward[onward]
    return np.where(lacking, usual, initial)[onward]

"""What is followed through a network: where it starts, where it is added and how it reacts.

Values are in hours, percent or mg/L, by the kind. So a mass is that times m³, and rates are by the second.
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
MG_A_MINUTE = 1e-3 / 60  # in mg/L times m³/s


class Dosing(IntEnum):
    CONCENTRATION = 0  # of the water that enters the network there
    MASS = 1
    SETPOINT = 2  # raises what leaves the node to this
    FLOW_PACED = 3  # adds this to what leaves the node


class Mixing(IntEnum):
    COMPLETE = 0
    TWO_COMPARTMENT = 1
    FIFO = 2
    LIFO = 3


@dataclass(frozen=True, eq=False)
class Sources(Table):
    """A node has one at most."""

    node: Ints = column(-1)
    dosing: Ints = column(Dosing.CONCENTRATION)
    strength: Floats = column(0.0)
    pattern: Texts = column("")


@dataclass(frozen=True, eq=False)
class AtNodes(Table):
    initial: Floats = column(np.nan)  # also of all that a reservoir gives, and of a store's inflow
    mixing: Ints = column(Mixing.COMPLETE)
    mixed_share: Floats = column(1.0)  # of a full store: the compartment with the inlet and the outlet
    bulk: Floats = column(0.0)


@dataclass(frozen=True, eq=False)
class InPipes(Table):
    bulk: Floats = column(0.0)  # negative for decay
    wall: Floats = column(0.0)  # m/s at order 1; mg/L times m/s at order 0


@dataclass(frozen=True, eq=False)
class Chemistry:
    kind: str
    nodes: AtNodes
    links: InPipes
    sources: Sources = field(default_factory=lambda: Sources.of(0))
    bulk_order: float = 1.0  # a negative one is Michaelis and Menten's kinetics
    tank_order: float = 1.0
    wall_order: int = 1
    limit: float = 0.0  # the concentration at which growth or decay ends; 0 for none
    diffusivity: float = CHLORINE_DIFFUSIVITY  # 0 for no limit on what reaches the wall
    step: float = 300.0


def chosen(given: Chemistry, kind: str, traced: Ints) -> Chemistry:
    """What a run of that `kind` uses of all that is `given`. A coefficient that is not given is 0."""
    nodes, links = given.nodes, given.links
    if kind == CHEMICAL:
        nodes = replace(nodes, bulk=np.nan_to_num(nodes.bulk))
        return replace(given, kind=kind, nodes=nodes, links=InPipes(*np.nan_to_num([links.bulk, links.wall])))
    if kind == TRACE:
        nodes, traced = replace(nodes, initial=np.zeros(len(nodes))), np.unique(traced)
    sources = Sources.of(len(traced), node=traced, dosing=Dosing.SETPOINT, strength=100.0)
    return replace(given, kind=kind, nodes=nodes, sources=sources if kind == TRACE else Sources.of(0))


def starting_values(network: Network, initial: Floats, usual: float = 0.0) -> Floats:
    """By node. An inserted one with no value has that of the end of its pipe, and any other the `usual` one."""
    links, lacking = network.links, np.isnan(initial)
    onward = np.arange(len(initial))
    inner = (lacking & network.nodes.inserted)[links.start]
    onward[links.start[inner]] = links.end[inner]
    for _ in range(len(onward).bit_length()):
        onward = onward[onward]
    return np.where(lacking, usual, initial)[onward]

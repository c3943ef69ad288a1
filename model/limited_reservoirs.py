"""A network's reservoirs as limited ones, set up as Lee, Jun, Baek and Kim did."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..engine.arrays import Floats
from ..engine.eps.simulation import ExtendedPeriod
from ..engine.network import NodeKind
from ..layers.result_columns import Columns
from ..schema.options.hydraulics import ReservoirOptions
from ..schema.parsing import read_amount
from .gis_network import GisNetwork
from .references import parse_ids
from .refinement import make_no_splits
from .split_network import split_network


def limit_reservoirs(system: GisNetwork, given: ReservoirOptions, feedback: Feedback) -> GisNetwork:
    """Return the network with limited reservoirs in place of its unlimited ones.

    Each keeps its head. Its inflow is the one that is given, or else what it gives on average, demand-driven.
    """
    nodes, area, level, depth = system.network.nodes, given.reservoir_area, given.reservoir_level, given.reservoir_depth
    if level > depth:
        raise InputError(
            Message(
                "RESERVOIR_LEVEL ({level}) is above RESERVOIR_DEPTH ({depth}). Correct one of them.",
                level=Amount(level, Quantity.HEIGHT),
                depth=Amount(depth, Quantity.HEIGHT),
            )
        )
    reservoirs, inflow = nodes.kind == NodeKind.RESERVOIR, np.full(len(nodes), np.nan)
    for name, text in given.reservoir_inflow or ():
        named = np.isin(nodes.id, parse_ids([name], nodes.id[reservoirs], "RESERVOIR_INFLOW", Message("reservoir")))
        if not 0 <= (flow := read_amount(text, Quantity.FLOW, feedback.units)) < np.inf:
            raise InputError(Message("RESERVOIR_INFLOW: '{text}' is not a flow of 0 or more. Correct it.", text=text))
        inflow[named] = flow
    if (guessed := reservoirs & np.isnan(inflow)).any():
        inflow[guessed] = _mean_outflow(system, feedback)[guessed]
    if (unfit := guessed & ((inflow < -1e-7) | (nodes.head_pattern != ""))).any():
        feedback.warn(
            Message(
                "The reservoirs {names} take water in, or have a pattern of heads, so they stay unlimited. To limit "
                "them all the same, give them a RESERVOIR_INFLOW.",
                names=listing(nodes.id[unfit]),
            )
        )
    if (told := guessed & ~unfit).any():
        flows = listing(
            (
                Message("{name} {flow:.6g}", name=name, flow=Amount(flow, Quantity.FLOW))
                for name, flow in zip(nodes.id[told], inflow[told].clip(0))
            ),
            20,
        )
        feedback.warn(
            Message(
                "Each limited reservoir's inflow is what it gives on average: {flows}. Or give RESERVOIR_INFLOW.",
                flows=flows,
            )
        )
    if not reservoirs.any():
        feedback.warn("LIMITED_RESERVOIRS is set, but the network has no unlimited reservoir.")
    new: Columns = {
        "kind": NodeKind.LIMITED_RESERVOIR,
        "elevation": nodes.head - level,
        "head": np.nan,
        "head_pattern": "",
    }
    new |= {
        "level": level,
        "min_level": 0.0,
        "max_level": depth,
        "area": area,
        "inflow": inflow.clip(0),
        "overflow": True,
    }
    nodes = replace(
        nodes, **{name: np.where(reservoirs & ~unfit, value, getattr(nodes, name)) for name, value in new.items()}
    )
    return replace(system, network=replace(system.network, nodes=nodes))


def _mean_outflow(system: GisNetwork, feedback: Feedback) -> Floats:
    """Return what each node gives on average (m³/s) over the network's duration, or else over its longest pattern."""
    options, patterns = system.network.options, system.network.patterns.values()
    cycle = (max(map(len, patterns), default=1) > 1) * max(map(len, patterns), default=1) * options.pattern_step
    options = replace(options, pressure_driven=False, duration=options.duration or cycle)
    network, total = split_network(system, options, make_no_splits()).cut.network, np.zeros(len(system.network.nodes))
    feedback.stage(28, "Finding what each reservoir gives")
    for now in ExtendedPeriod(network, feedback.quiet()).time_steps():
        assert now.solution is not None  # nosec B101 # for mypy
        share = now.span / options.duration if options.duration else 1.0
        total += now.solution.given(network.links)[: len(total)] * share
    return total

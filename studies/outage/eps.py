"""Runs an extended-period simulation of supply as a tool's options ask."""

from __future__ import annotations

import datetime

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Ints
from ...engine.network import DAY, Options
from ...layers.clock import Clock
from ...model.assembly.roles import is_among
from ...model.gis_network import GisNetwork
from ...model.isolation import Outage
from ...model.references import parse_ids
from ...model.scenario import Scenario
from ...model.simulator import Simulator
from ...model.solving import choose_solver
from ...results.eps.eps_results import EpsResults
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, SolverOptions
from ...schema.options.scenario import TimeOptions


def simulate_eps(
    simulator: Simulator, scenario: Scenario, options: RunOptions, feedback: Feedback
) -> tuple[EpsResults, Outage | None]:
    """Follow the supply through a scenario, beside the intact network."""
    plotted, clock = read_plotted_nodes(simulator.system, options), read_clock(options, simulator.options)
    if options[SolverOptions].skeleton_diameter:
        feedback.warn("A run over time solves the whole network, so SKELETON_DIAMETER is not used.")
    hydraulics, make_solver = options[HydraulicOptions].has_hydraulics, choose_solver(options)
    return simulator.extended(
        scenario,
        lambda model, incident: EpsResults(model, incident, plotted, clock, feedback, hydraulics, make_solver),
        feedback,
    )


def read_plotted_nodes(system: GisNetwork, options: RunOptions) -> Ints:
    ids, named = system.network.nodes.id, options[OutputOptions].plot_nodes
    return np.flatnonzero(is_among(ids, *parse_ids(named or [], ids, "PLOT_NODES", Message("node"))))


def read_clock(options: RunOptions, engine_options: Options) -> Clock:
    """Return the clock of a run, with the date that START_DATE gives."""
    text = options[TimeOptions].start_date
    try:
        day = datetime.date.fromisoformat(str(text).strip()) if text else None
    except ValueError:
        day = datetime.date.min
    if day and not 1900 <= day.year <= 2200:
        raise InputError(Message("START_DATE: '{text}' is not a date such as 2026-03-31. Correct it.", text=str(text)))
    return Clock(engine_options.clock_start % DAY, day)

"""The run of `criticality`: every main ranked by the impact of its break."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Quantity
from ...engine.arrays import Floats, Ints
from ...engine.batch.problem import BatchProblem
from ...engine.eps.storage import stored_water
from ...engine.network import HOUR
from ...engine.splitting import cuts_within, even_cuts
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.assembly.priorities import priorities
from ...model.gis_network import GisNetwork
from ...model.isolation import broken_pieces, valves_of, warn_of_no_valves
from ...model.preparation import prepare_study
from ...model.scenario import Scenario
from ...model.scenario_options import (
    read_break_times,
    read_breaks,
    read_switches,
)
from ...model.simulator import Simulator
from ...model.solving import TIMED, add_duration, read_steady_options
from ...model.split_network import SplitNetwork
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, SolverOptions
from ...schema.options.scenario import BreakOptions, TimeOptions, WhatIfOptions
from ...schema.options.studies import CriticalityOptions
from ..outage.workers import count_workers
from . import closure_set
from .break_rates import break_rates
from .ranking import Ranking, weights_of
from .workers import sweep

DEFAULT_REPAIR = 8.0  # h


def rank_breaks(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Shut off each valve segment or pipe in turn, and rank them by their impact."""
    system, times, given = prepare_study(inputs, options, feedback), options[TimeOptions], options[CriticalityOptions]
    hydraulics, workers = options[HydraulicOptions].has_hydraulics, count_workers(options[SolverOptions].workers)
    if times.duration and not hydraulics:
        raise InputError("DURATION needs hydraulics. Set ANALYSIS to pressure, or multiply the shortfall by the time.")
    needing_time = [each for each in TIMED if each.name != "repair_time"]
    engine = add_duration(read_steady_options(system, options, feedback), options, needing_time=needing_time)
    rates, priority = break_rates(system, given.break_rates), priorities(system)
    repair = DEFAULT_REPAIR * HOUR if times.repair_time is None else times.repair_time
    if rates is not None and times.repair_time is None and not engine.duration:
        feedback.warn(
            Message(
                "For the expected loss, each break is taken to last {hours:g} h. Give REPAIR_TIME.",
                hours=DEFAULT_REPAIR,
            )
        )

    feedback.stage(30, "Finding the closures")
    simulator = Simulator(
        system, engine, _space_pipes_with_demand(system, options), feedback, switches=read_switches(options)
    )
    scenario = Scenario(demand_factor=options[WhatIfOptions].demand_factor)
    model = simulator.split_for_batch(scenario, refined=hydraulics and bool(system.network.links.demand.any()))
    tried = _find_closures(model, options, feedback)
    problem = BatchProblem(model.cut.network, tried.closures, len(tried.names), weights_of(model, priority), hydraulics)
    if engine.duration:
        start, _, shut_for = read_break_times(system, times, engine.duration, feedback)
        problem = replace(problem, start=start, repair=shut_for)
    elif hydraulics and repair and not given.ignore_storage:
        problem = replace(problem, repair=repair, checks_storage=True)
        _warn_of_unsized_tanks(system, feedback)
    runner = simulator.batch(problem)
    figures, hits = sweep(runner, workers, options[SolverOptions].scheduler, feedback)
    mean_supply = runner.rationing.intact.supplied if runner.rationing else runner.intact.totals[1]
    ranking = Ranking(model, tried, runner.intact, figures, hits, priority is not None, rates, repair, mean_supply)
    return ranking.result(feedback)


def _warn_of_unsized_tanks(system: GisNetwork, feedback: Feedback) -> None:
    nodes = system.network.nodes
    if (unsized := nodes.is_finite & np.isnan(stored_water(system.network))).any():
        feedback.warn(
            Message(
                "The stores {names} have no size, so they are taken to outlast every repair, and the mains that "
                "fill them may rank too low. Fill the field area ({unit}) or volume_curve.",
                names=listing(nodes.id[unsized]),
                unit=Quantity.AREA,
            )
        )


def _space_pipes_with_demand(system: GisNetwork, options: RunOptions) -> tuple[Ints, Floats]:
    """Return the nodes to insert. Only pipes with demand along them get any, since no map shows the others."""
    links, max_spacing = system.network.links, options[HydraulicOptions].max_spacing
    even_cuts(links.take(links.demand != 0), max_spacing)  # refuses a spacing that would never end
    return cuts_within(links, np.where(links.demand != 0, max_spacing or np.inf, np.inf))


def _find_closures(model: SplitNetwork, options: RunOptions, feedback: Feedback) -> closure_set.ClosureSet:
    """Return the closures to try: all, or those of the pipes that the options select."""
    given, breaks = options[BreakOptions], read_breaks(model.system, options, feedback)
    chosen = broken_pieces(model, breaks) if len(breaks) else None
    layer, valves = valves_of(model, given.isolation, given.failed_valves)
    if layer and given.isolation != "pipe":
        found = closure_set.by_segment(replace(model, valves=valves), chosen, feedback)
    else:
        warn_of_no_valves(model, given.isolation, given.failed_valves, feedback)
        found = closure_set.by_pipe(model, chosen)
    if not len(found.names):
        raise InputError("BREAK: these are isolation valves, which lie in no segment. Choose pipes.")
    return found

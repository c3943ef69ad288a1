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
from ...engine.eps.storage import measure_stored_water
from ...engine.network import HOUR
from ...engine.splitting import find_cuts_by_spacing, find_even_cuts
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.assembly.priorities import find_priority_customers
from ...model.gis_network import GisNetwork
from ...model.isolation import find_broken_sub_pipes, read_isolation_valves, warn_of_no_valves
from ...model.places import weigh_places
from ...model.preparation import prepare_study
from ...model.scenario import Scenario, Switch
from ...model.scenario_options import (
    read_break_times,
    read_breaks,
    read_switches,
)
from ...model.simulator import Simulator
from ...model.solving import TIMED, add_duration, read_steady_options
from ...model.split_network import SplitNetwork
from ...model.valve_settings import read_valve_settings
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, SolverOptions
from ...schema.options.scenario import BreakOptions, TimeOptions, WhatIfOptions
from ...schema.options.studies import CriticalityOptions
from ..outage.workers import count_workers
from . import closure_set
from .break_rates import read_break_rates
from .ranking import Ranking
from .workers import solve_batch

DEFAULT_REPAIR = 8.0  # h


def rank_breaks(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Shut off each valve segment or pipe in turn, and rank them by their impact."""
    system, times, given = prepare_study(inputs, options, feedback), options[TimeOptions], options[CriticalityOptions]
    hydraulics, workers = options[HydraulicOptions].has_hydraulics, count_workers(options[SolverOptions].workers)
    if times.duration and not hydraulics:
        raise InputError("DURATION needs hydraulics. Set ANALYSIS to pressure, or multiply the shortfall by the time.")
    needing_time = [each for each in TIMED if each.name != "repair_time"]
    engine_options = add_duration(read_steady_options(system, options, feedback), options, needing_time=needing_time)
    rates, priority = read_break_rates(system, given.break_rates), find_priority_customers(system)
    repair = DEFAULT_REPAIR * HOUR if times.repair_time is None else times.repair_time
    if rates is not None and times.repair_time is None and not engine_options.duration:
        feedback.warn(
            Message(
                "For the expected loss, each break is taken to last {hours:g} h. Give REPAIR_TIME.",
                hours=DEFAULT_REPAIR,
            )
        )

    feedback.stage(30, "Finding the closures")
    switches: tuple[Switch, ...] = (*read_switches(options), *read_valve_settings(system, options, feedback))
    simulator = Simulator(
        system, engine_options, _space_pipes_with_demand(system, options), feedback, switches=switches
    )
    scenario = Scenario(demand_factor=options[WhatIfOptions].demand_factor)
    model = simulator.split_for_batch(scenario, refined=hydraulics and bool(system.network.links.demand.any()))
    tried = _find_closures(model, options, feedback)
    problem = BatchProblem(
        model.cut.network, tried.closures, len(tried.names), weigh_places(model, priority), hydraulics
    )
    if engine_options.duration:
        start, _, shut_for = read_break_times(system, times, engine_options.duration, feedback)
        problem = replace(problem, start=start, repair=shut_for)
    elif hydraulics and repair and not given.ignore_storage:
        problem = replace(problem, repair=repair, checks_storage=True)
        _warn_of_unsized_tanks(system, feedback)
    runner = simulator.batch(problem)
    figures, hits = solve_batch(runner, workers, options[SolverOptions].scheduler, feedback)
    mean_supply = runner.rationing.intact.supplied if runner.rationing else runner.intact.totals[1]
    ranking = Ranking(model, tried, runner.intact, figures, hits, priority is not None, rates, repair, mean_supply)
    return ranking.result(feedback)


def _warn_of_unsized_tanks(system: GisNetwork, feedback: Feedback) -> None:
    nodes = system.network.nodes
    if (unsized := nodes.is_finite & np.isnan(measure_stored_water(system.network))).any():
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
    find_even_cuts(links.take(links.demand != 0), max_spacing)  # refuses a spacing that would never end
    return find_cuts_by_spacing(links, np.where(links.demand != 0, max_spacing or np.inf, np.inf))


def _find_closures(model: SplitNetwork, options: RunOptions, feedback: Feedback) -> closure_set.ClosureSet:
    """Return the closures to try: all, or those of the pipes that the options select."""
    given, breaks = options[BreakOptions], read_breaks(model.system, options, feedback)
    chosen = find_broken_sub_pipes(model, breaks) if len(breaks) else None
    layer, valves = read_isolation_valves(model, given.isolation, given.failed_valves)
    if layer and given.isolation != "pipe":
        found = closure_set.list_segment_closures(replace(model, valves=valves), chosen, feedback)
    else:
        warn_of_no_valves(model, given.isolation, given.failed_valves, feedback)
        found = closure_set.list_pipe_closures(model, chosen)
    if not len(found.names):
        raise InputError("BREAK: these are isolation valves, which lie in no segment. Choose pipes.")
    return found

"""The run of `outage`: who is short of water after a break, in a steady state or over an extended period."""

from __future__ import annotations

from dataclasses import replace

from ...base.errors import ConvergenceError, InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.hydraulics.steady import Solver
from ...engine.supply.results import SupplyResults, evaluate_supply
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.preparation import prepare_study
from ...model.scenario import Scenario
from ...model.scenario_options import read_breaks, read_scenario
from ...model.simulator import Simulator, SteadyState
from ...model.solving import add_duration, make_simulator, read_steady_options
from ...results.eps.layers import make_eps_result
from ...results.steady import make_supply_result
from ...results.steps.site import Site
from ...results.valve_register import ValveRegister
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, SolverOptions
from ...schema.options.scenario import TimeOptions
from ...schema.options.studies import OutageOptions
from .eps import simulate_eps
from .relief import Relief
from .sheet import add_work_sheet
from .times import add_outage_times, find_outage_times, list_needing_time
from .valve_list import compose_valve_list


def map_outage(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Build the network, shut off the break, solve, and put the results on the user's features."""
    return map_scenario(*prepare_outage(inputs, options, feedback), options, feedback)


def prepare_outage(inputs: Inputs, options: RunOptions, feedback: Feedback) -> tuple[Simulator, Scenario]:
    """Build the network, and return its simulator and the scenario that the options give."""
    system = prepare_study(inputs, options, feedback)
    steady_options = read_steady_options(system, options, feedback)
    engine_options = add_duration(steady_options, options, needing_time=list_needing_time(options))
    simulator = make_simulator(system, engine_options, options, feedback)
    feedback.stage(30, "Finding the valves to shut")
    return simulator, read_outage_scenario(simulator, options)


def map_scenario(simulator: Simulator, scenario: Scenario, options: RunOptions, feedback: Feedback) -> Result:
    """Solve a scenario, and return all that `outage` gives for it. Its progress runs from 40 to 70%."""
    register, zone_width = ValveRegister(simulator.system, options, feedback), options[OutputOptions].zone_width
    relief = Relief(simulator.system, options, feedback)
    if simulator.options.duration:
        results, outage = simulate_eps(simulator, scenario, options, feedback)
        result = make_eps_result(results, zone_width, feedback, outage)
        model, (now, before) = results.model, results.mapped
    else:
        feedback.stage(40, "Solving before and after the break")
        state = simulator.steady(scenario)
        result = _map_steady_state(state, options, feedback)
        results, outage, model, now, before = None, state.outage, state.model, state.now, state.before
    assert outage is not None  # nosec B101 # for mypy
    add_work_sheet(
        result, Site(model, scenario, outage, now, before, relief.hydrants), results, register, options, feedback
    )
    incident = results.incident if results else None
    lasts = incident.open_at - incident.start if incident else options[TimeOptions].repair_time
    relief.add_to(result, model, now, before, lasts)
    if options[OutputOptions].valve_list:
        result.files["valve_list"] = compose_valve_list(result, options[OutputOptions].language, feedback.units)
    return result


def _map_steady_state(state: SteadyState, options: RunOptions, feedback: Feedback) -> Result:
    zone_width = options[OutputOptions].zone_width
    demand_driven = _solve_demand_driven(state, feedback) if options[OutageOptions].compare_demand else None
    result = make_supply_result(state.model, state.now, zone_width, feedback, state.outage, state.before, demand_driven)
    if times := find_outage_times(state.model.system, options, result.summary["storage_hours"], feedback):
        add_outage_times(result, times, feedback)
    return result


def read_outage_scenario(simulator: Simulator, options: RunOptions) -> Scenario:
    """Return the scenario that the options give, and refuse the options that do not go with it."""
    system, feedback, duration = simulator.system, simulator.feedback, simulator.options.duration
    scenario = read_scenario(system, options, read_breaks(system, options, feedback), duration, feedback)
    if options[OutageOptions].compare_demand and options[HydraulicOptions].analysis != "pressure":
        raise InputError("COMPARE_DEMAND sets the demand-driven answer beside another. Set ANALYSIS to pressure.")
    if options[OutageOptions].compare_demand and (duration or not scenario.only_isolates):
        raise InputError(
            "COMPARE_DEMAND is for one steady state after a break. Clear it, or DURATION, failures and what-ifs."
        )
    if not scenario.events:
        raise InputError(
            "No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER; or name "
            "FAILED_PUMPS, FAILED_SOURCES, FAILED_INFLOWS, or a what-if such as CLOSE_VALVES."
        )
    if options[SolverOptions].skeleton_diameter and not (duration or scenario.only_isolates):
        raise InputError("SKELETON_DIAMETER is for breaks alone. Set it to 0 to study failures or what-ifs.")
    return scenario


def _solve_demand_driven(state: SteadyState, feedback: Feedback) -> SupplyResults | None:
    """Solve the same break with every demand met, whatever the pressure."""
    assert state.outage is not None  # nosec B101 # for mypy
    network = state.model.cut.network
    network = replace(network, options=replace(network.options, pressure_driven=False))
    try:
        return evaluate_supply(network, Solver(network, feedback), state.outage.shutoff)
    except ConvergenceError as error:
        feedback.warn(Message("COMPARE_DEMAND: there is nothing to compare with. {error}", error=error))
        return None

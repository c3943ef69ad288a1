"""The run of `analyze`: the pressures and supply of a network with no break."""

from __future__ import annotations

from ..base.feedback import Feedback
from ..layers.inputs import Inputs
from ..layers.outputs import Result
from ..layers.settings import Need
from ..model.hour import move_to_hour
from ..model.preparation import assemble_network
from ..model.scenario import Scenario, Switch
from ..model.scenario_options import read_switches
from ..model.solving import add_duration, make_simulator, read_steady_options
from ..model.valve_settings import read_valve_settings
from ..results.eps.layers import make_eps_result
from ..results.steady import make_supply_result
from ..schema.options.general import OutputOptions
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions, SolverOptions
from ..schema.options.scenario import TimeOptions, WhatIfOptions
from .outage.eps import simulate_eps


def analyze_network(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Solve the network for DURATION. By default that is its own, unless a TIME_OF_DAY asks for one moment."""
    hydraulic, times = options[HydraulicOptions], options[TimeOptions]
    system = assemble_network(
        inputs, options, feedback, Need.HYDRAULICS if hydraulic.has_hydraulics else Need.CONNECTIVITY
    )
    own_duration = system.network.options.duration if hydraulic.has_hydraulics and times.time_of_day is None else 0.0
    system = move_to_hour(system, options, feedback, not (own_duration if times.duration is None else times.duration))
    switches: tuple[Switch, ...] = (*read_switches(options), *read_valve_settings(system, options, feedback))
    if hydraulic.outflow == "node" and not switches:  # an open valve is no node to lump a demand at
        system = system.with_valves(system.valves.closed)
    engine_options = add_duration(read_steady_options(system, options, feedback), options, own_duration)
    simulator = make_simulator(system, engine_options, options, feedback, switches)
    scenario, zone_width = (
        Scenario(demand_factor=options[WhatIfOptions].demand_factor),
        options[OutputOptions].zone_width,
    )
    if engine_options.duration:
        result = make_eps_result(simulate_eps(simulator, scenario, options, feedback)[0], zone_width, feedback)
    else:
        feedback.stage(40, "Solving")
        state = simulator.steady(scenario)
        result = make_supply_result(state.model, state.now, zone_width, feedback)
    result.summary["solver"] = options[SolverOptions].solver if hydraulic.has_hydraulics else None
    return result

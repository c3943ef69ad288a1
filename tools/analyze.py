"""The hydraulics of the intact network."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.output_layers import FURTHER_LAYERS
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result

SOLVER = Parameter(
    "solver",
    ParameterKind.CHOICE,
    "Solver",
    "All give the same results. gradient is the fastest. hardy_cross corrects one loop at a time, simultaneous_path "
    "all loops together, and frontal solves for all flows in a small front.",
    default="gradient",
    choices=("gradient", "hardy_cross", "simultaneous_path", "frontal"),
    advanced=True,
)


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..engine.supply.results import evaluate_supply
    from ..model.preparation import prepare
    from ..model.refinement import settled
    from ..model.solving import options_of, solver_of, spacing_of
    from ..results.eps.layers import report_eps
    from ..results.steady import report_steady_state
    from ..studies.outage.eps import history_of, timed

    system = prepare(inputs, arguments, feedback, own_duration=True)
    if arguments.outflow == "node":  # an open valve is no node to lump a demand at
        system = system.with_valves(system.valves.closed)
    stored = 0.0 if hasattr(arguments, "hour") else system.network.options.duration
    options = timed(options_of(system, arguments, feedback), arguments, stored)
    if options.duration:
        result = report_eps(history_of(system, options, arguments, feedback), arguments.zone_width, feedback)
    else:
        feedback.stage(40, "Solving")
        model, (intact,) = settled(
            system,
            options,
            spacing_of(system, arguments),
            lambda model: [evaluate_supply(model.cut.network, solver_of(model, arguments, feedback))],
        )
        result = report_steady_state(model, intact, arguments.zone_width, feedback)
    result.summary["solver"] = None if arguments.analysis == "connectivity" else arguments.solver
    return result


TOOL = Tool(
    name="analyze",
    title="Analyze pressures and supply",
    help=(
        "Computes the head, pressure, flow, supply ratio and outage zone of every node, pipe and customer of the "
        "intact network. With a duration, it also follows the stores, pumps and controls, and its results play on the "
        "temporal controller.\n\nRun it before a break study, to see what is short already."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        replace(shared.ANALYSIS, help=f"{shared.ANALYSIS.help} By default the network's own, else pressure."),
        replace(timing.DURATION, help=f"{timing.DURATION.help} By default the network's own."),
        timing.TIME_OF_DAY,
        *shared.SOLVING,
        SOLVER,
        *timing.OVER_TIME,
        *timing.LIMITED,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=("nodes", "pipes", "zones", "valves", "customers", "problems", *timing.LAYERS, *FURTHER_LAYERS),
    figures=(
        summary.HOUR,
        *summary.SUPPLY,
        *summary.EPS,
        SummaryItem("solver", str, "Solver"),
        *summary.SOLVER,
    ),
    optional_figures=tuple(each.name for each in summary.EPS),
    headline=(
        *(
            "time_of_day",
            "required",
            "supplied",
            "lowest_pressure",
            "customers_without_water",
            "customers_low_pressure",
        ),
        *("nodes_without_water", "nodes_low_pressure"),
    ),
    run=run,
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

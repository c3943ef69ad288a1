"""Many named breaks in one run, with a row of figures for each."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..model.preparation import prepare
    from ..model.solving import options_of, spacing_of
    from ..studies.scenarios.runs import ScenarioRuns

    system = prepare(inputs, arguments, feedback)
    options, hydraulics = options_of(system, arguments, feedback), arguments.analysis != "connectivity"
    spacing, reach = spacing_of(system, arguments), arguments.break_distance
    runs = ScenarioRuns(system, options, spacing, arguments.isolation, hydraulics, reach, feedback)
    return runs.result(arguments.scenarios)


TOOL = Tool(
    name="scenarios",
    title="Run a table of break scenarios",
    help=(
        "Runs the outage of each scenario in a table, and gives a row of figures for each.\n\n"
        "A scenario has a name, and any of: broken pipes, valves that will not shut, pumps and sources that fail, and "
        "a factor on all demands. It is set beside the intact network at the same demand."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        Parameter(
            "scenarios",
            ParameterKind.TABLE,
            "Scenarios",
            "A table with the columns scenario and breaks, and perhaps failed_valves and demand_factor.",
            required=True,
        ),
        replace(shared.ANALYSIS, default="pressure"),
        timing.TIME_OF_DAY,
        *shared.SUPPLY,
        shared.AFFECTED_MARGIN,
        shared.MAX_SPACING,
        shared.ISOLATION,
        shared.BREAK_DISTANCE,
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *READING,
        replace(shared.OUTPUT, label="Table of outcomes", help="A .csv or a GeoPackage.", choices=("csv", "gpkg")),
    ),
    layers=("outcomes",),
    figures=(
        SummaryItem("scenarios", int, "Scenarios"),
        SummaryItem("worst_scenario", str, "Scenario that loses most"),
        SummaryItem("shortfall", float, "Supply that it loses", Quantity.FLOW),
        summary.HOUR,
        SummaryItem("unconverged", list, "Scenarios with no solution"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    run=run,
)

"""Many named breaks in one run, with a row of figures for each."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions, SolverOptions
from ...schema.options.scenario import (
    BREAK_SETTINGS,
    BREAK_TIMES,
    BreakOptions,
    TimeOptions,
)
from ...schema.options.studies import (
    ScenarioTableOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

TOOL = Tool(
    name="scenarios",
    title="Run a table of break scenarios",
    help=(
        "Runs the outage of each scenario in a table, and gives a row of figures for each.\n\n"
        "A scenario has a name, and any of: broken pipes, valves that will not shut, pumps and sources that fail, and "
        "a factor on all demands. It is set beside the intact network at the same demand."
    ),
    parameters=(
        *INPUTS,
        *ScenarioTableOptions.list_parameters(),
        HydraulicOptions.get_analysis_with_sources("pressure"),
        *HydraulicOptions.list_parameters(*SUPPLY, "max_spacing"),
        TimeOptions.get_parameter("time_of_day"),
        TimeOptions.get_parameter("duration", default=0.0),
        *TimeOptions.list_parameters(*BREAK_TIMES, "time_step", advanced=True),
        SolverOptions.get_parameter("workers"),
        *BreakOptions.list_parameters(*BREAK_SETTINGS),
        *READING,
        OutputOptions.get_parameter(
            "output", label="Table of outcomes", help="A .csv or a GeoPackage.", choices=("csv", "gpkg")
        ),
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
    study=".scenarios.run:run_scenarios",
    position=4,
    group=ToolGroup.BREAKS,
)

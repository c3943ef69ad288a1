"""Every pipe or valve segment out in turn, ranked by the harm."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions, ReservoirOptions, SolverOptions
from ...schema.options.scenario import (
    BREAK_SETTINGS,
    BreakOptions,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.options.studies import (
    CriticalityOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

_ONLY = "By default all are tried."
TOOL = Tool(
    name="criticality",
    title="Rank every main by the harm of its break",
    help=(
        "Takes each valve segment, or each pipe where there are no valves, out in turn. Ranks them by the supply that "
        "is lost, and counts who is affected. Tells how many breaks leave each node short, and what each valve would "
        "add if it stuck.\n\nWith break rates, it gives the expected loss a year. With a duration, it runs every break "
        "as an extended-period simulation, which is far slower. A run that is stopped goes on where it was when it is "
        "started again."
    ),
    parameters=(
        *INPUTS,
        BreakOptions.get_parameter("break", label="Only these pipes (ids)", help=f"The id of a pipe to try. {_ONLY}"),
        BreakOptions.get_parameter("break_point", label="Only the pipe at this point", advanced=True),
        BreakOptions.get_parameter(
            "break_layer", label="Only the pipes of a layer", help=f"Selected pipes, say, or polygons. {_ONLY}"
        ),
        *CriticalityOptions.list_parameters(),
        *SolverOptions.list_parameters("workers", "scheduler"),
        HydraulicOptions.get_analysis_with_sources("pressure"),
        *HydraulicOptions.list_parameters(*SUPPLY),
        HydraulicOptions.get_parameter(
            "max_spacing", help="Pipes with demand along them are split to this length.", advanced=True
        ),
        TimeOptions.get_parameter("time_of_day"),
        TimeOptions.get_parameter("duration", default=0.0, advanced=True),
        *TimeOptions.list_parameters("break_time", "time_step", advanced=True),
        TimeOptions.get_parameter(
            "repair_time",
            help="How long each break is shut off. By default all of DURATION, or with none 8 hours.",
            advanced=True,
        ),
        *WhatIfOptions.list_parameters(),
        *BreakOptions.list_parameters("failed_valves", *BREAK_SETTINGS, advanced=True),
        *ReservoirOptions.list_parameters(),
        *READING,
        OutputOptions.get_parameter("write_back"),
        OutputOptions.get_parameter(
            "output",
            help="A GeoPackage for all the layers, a folder for shapefiles, or a .csv for the ranking alone.",
            choices=("gpkg", "csv"),
        ),
    ),
    layers=("pipes", "segments", "nodes", "valves", "customers", "ranking", "problems", "pumps", "control_valves"),
    figures=(
        SummaryItem("isolation", str, "Isolation"),
        SummaryItem("breaks", int, "Breaks tried"),
        SummaryItem("harmful_breaks", int, "Breaks that affect something"),
        SummaryItem("worst_breaks", list, "The worst"),
        SummaryItem("shortfall", float, "Most supply lost to one break", Quantity.FLOW),
        SummaryItem("unsupplied", float, "Most volume lost to one break", Quantity.VOLUME),
        SummaryItem("expected_loss", float, "Expected loss", Quantity.YEARLY_VOLUME),
        *summary.SUPPLY[:3],
        summary.HOUR,
        SummaryItem("analysis", str, "Analysis"),
        summary.FED_SHARE,
        summary.PROBLEMS,
        SummaryItem("unconverged", list, "Breaks with no solution"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    study=".criticality.run:rank_breaks",
    position=3,
    group=ToolGroup.BREAKS,
    result_fields_on=("pipes", "nodes", "valves", "customers", "pumps", "control_valves"),
)

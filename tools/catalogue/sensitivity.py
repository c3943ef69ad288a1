"""How far the results move with what is not known well."""

from __future__ import annotations

from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions, ReservoirOptions
from ...schema.options.quality import ChemistryOptions
from ...schema.options.scenario import (
    BREAK_TIMES,
    BreakOptions,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.options.studies import (
    SensitivityOptions,
)
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup, extend_help

_SOMETIMES = (
    SummaryItem("main_factors", list, "The factors that matter most"),
    *summary.counts("affected", "affected by the break")[:2],
    SummaryItem("samples", int, "Samples solved"),
    SummaryItem("supply_ratio_p5", float, "Share supplied, 5th percentile"),
    SummaryItem("supply_ratio_p95", float, "Share supplied, 95th percentile"),
    SummaryItem("nodes_unsure", int, "Junctions whose zone is under 90% sure"),
    SummaryItem("customers_unsure", int, "Customers whose zone is under 90% sure"),
)
TOOL = Tool(
    name="sensitivity",
    title="Find which parts of the map to trust",
    help=(
        "Varies what is never known well, such as roughness and demand, with a break or without. One factor at a time "
        "gives a tornado chart, and the factor that matters most at each node. Sampling all at once gives each node a "
        "range of pressure and the probability of each outage zone.\n\nWith a duration or a quality, every variation "
        "is an extended-period simulation, which is far slower."
    ),
    parameters=(
        *INPUTS,
        *SensitivityOptions.list_parameters(),
        *BreakOptions.list_parameters(),
        HydraulicOptions.get_parameter(
            "analysis", help="pressure or demand.", default="pressure", choices=("pressure", "demand")
        ),
        HydraulicOptions.get_parameter("required_pressure"),
        *HydraulicOptions.list_parameters(*SUPPLY[1:], "max_spacing", advanced=True),
        extend_help(ChemistryOptions.get_parameter("quality"), "By default none."),
        *ChemistryOptions.list_parameters(advanced=True)[1:],
        TimeOptions.get_parameter("time_of_day"),
        TimeOptions.get_parameter(
            "duration", help="0 is one steady state. By default 0, or with QUALITY the network's own, else 72 hours."
        ),
        *TimeOptions.list_parameters(*BREAK_TIMES, "time_step", advanced=True),
        *WhatIfOptions.list_parameters(),
        *ReservoirOptions.list_parameters(),
        *READING,
        OutputOptions.get_parameter("plot_nodes", help="The id of a node that gets a tornado chart of its own."),
        OutputOptions.get_parameter("plot", label="Tornado chart"),
        *OutputOptions.list_parameters("write_back", "output"),
    ),
    layers=(
        "nodes",
        "pipes",
        "customers",
        "tornado",
        "effects",
        "section",
        "breaks",
        "problems",
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("factors", int, "Factors varied"),
        summary.SUPPLY[2],
        *_SOMETIMES,
        summary.HOUR,
        SummaryItem("analysis", str, "Analysis"),
        summary.PROBLEMS,
        SummaryItem("unconverged", int, "Runs with no solution"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    study=".sensitivity.run:vary_inputs",
    position=6,
    group=ToolGroup.CHECKS,
    in_view=("factors", "method", "samples", "break_layer", "break_point", "time_of_day"),
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

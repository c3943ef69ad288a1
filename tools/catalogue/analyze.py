"""The hydraulics of the intact network."""

from __future__ import annotations

from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SKELETON, SUPPLY, HydraulicOptions, ReservoirOptions, SolverOptions
from ...schema.options.scenario import (
    STEPS,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import EPS_LAYERS, INPUTS, READING, Tool, extend_help

TOOL = Tool(
    name="analyze",
    title="Analyze pressures and supply",
    help=(
        "Computes the head, pressure, flow, supply ratio and outage zone of every node, pipe and customer of the "
        "intact network. With a duration, it is an extended-period simulation, whose results play on the "
        "temporal controller.\n\nRun it before a break study, to see what is short already."
    ),
    parameters=(
        *INPUTS,
        extend_help(HydraulicOptions.get_analysis_with_sources(), "By default the network's own, else pressure."),
        extend_help(TimeOptions.get_parameter("duration"), "By default the network's own."),
        *TimeOptions.list_parameters("time_of_day", *STEPS),
        *WhatIfOptions.list_parameters(),
        *HydraulicOptions.list_parameters(*SUPPLY, "outflow", "max_spacing"),
        *SolverOptions.list_parameters("solver", *SKELETON),
        *ReservoirOptions.list_parameters(),
        *READING,
        *OutputOptions.list_parameters("zone_width", "write_back", "plot_nodes"),
        OutputOptions.get_parameter("plot", label="Plot of levels, supply and chosen nodes", advanced=True),
        OutputOptions.get_parameter("output"),
    ),
    layers=("nodes", "pipes", "zones", "valves", "customers", "problems", *EPS_LAYERS, *FURTHER_LAYERS),
    figures=(
        summary.HOUR,
        *summary.SUPPLY,
        *summary.EPS,
        SummaryItem("solver", str, "Solver"),
        *summary.SOLVER,
    ),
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
    study=".analyze:analyze_network",
    position=2,
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

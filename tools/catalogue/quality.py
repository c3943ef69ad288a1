"""Water age, a trace or a substance over time, and the area to warn after a break."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions, ReservoirOptions
from ...schema.options.quality import ChemistryOptions, QualityLimitOptions
from ...schema.options.scenario import (
    BREAK_TIMES,
    BREAKS,
    FAILURES,
    STEPS,
    BreakOptions,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import EPS_LAYERS, INPUTS, READING, Tool, extend_help

_SOMETIMES = (
    *summary.counts("outside", "outside the limits at some time"),
    *summary.counts("outside_before", "outside the limits, if intact"),
    SummaryItem("valves_to_close", list, "Valves to shut"),
    *summary.counts("to_warn", "to warn"),
    SummaryItem("discoloured_length", float, "Pipe that may be discoloured", Quantity.LENGTH),
)
TOOL = Tool(
    name="quality",
    title="Follow the water's quality",
    help=(
        "Follows the age of the water, the share from a source, or a substance such as chlorine that reacts in the "
        "water and at the pipe wall. The results play on the temporal controller.\n\nWith a break, it maps the area to "
        "warn: where water from the depressurised pipes goes once the valves reopen, and when. It also tells whose "
        "chlorine runs out, and flags the pipes whose flow turns or surges."
    ),
    parameters=(
        *INPUTS,
        extend_help(ChemistryOptions.get_parameter("quality"), "By default the network's own, else age."),
        TimeOptions.get_parameter(
            "duration", help="The length of the simulation. By default the network's own, else 72 hours."
        ),
        *ChemistryOptions.list_parameters()[1:],
        *QualityLimitOptions.list_parameters(),
        *BreakOptions.list_parameters(*BREAKS, *FAILURES, "isolation", "break_distance", "leak_backflow"),
        *TimeOptions.list_parameters(*BREAK_TIMES, *STEPS),
        *WhatIfOptions.list_parameters(),
        HydraulicOptions.get_parameter(
            "analysis",
            help="pressure or demand. By default pressure with a break, and else the network's own.",
            choices=("pressure", "demand"),
        ),
        *HydraulicOptions.list_parameters(*SUPPLY, "outflow", "max_spacing"),
        *ReservoirOptions.list_parameters(),
        *READING,
        *OutputOptions.list_parameters("zone_width", "write_back"),
        OutputOptions.get_parameter("plot_nodes", help="The id of a node whose quality is plotted."),
        OutputOptions.get_parameter("plot", label="Plot of the quality", advanced=True),
        *OutputOptions.list_parameters("output", "notices"),
    ),
    layers=(
        *("nodes", "pipes", "customers", "warning_area", "valves", "section", "breaks", "problems"),
        *EPS_LAYERS[:2],
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("quality", str, "Followed"),
        SummaryItem("quality_units", str, "Unit"),
        SummaryItem("lowest_quality", float, "Lowest, where water is drawn"),
        SummaryItem("highest_quality", float, "Highest, where water is drawn"),
        *_SOMETIMES,
        SummaryItem("mass_initial", float, "Mass at the start (the unit times cubic metres)"),
        SummaryItem("mass_entered", float, "Mass that entered"),
        SummaryItem("mass_reacted", float, "Mass gained by reaction"),
        SummaryItem("mass_left", float, "Mass that left"),
        SummaryItem("mass_final", float, "Mass at the end"),
        SummaryItem("mass_imbalance", float, "Share of the mass that is not accounted for"),
        *summary.EPS[:2],
        SummaryItem("analysis", str, "Analysis"),
        summary.PROBLEMS,
        SummaryItem("converged", bool, "Converged"),
        summary.WARNINGS,
    ),
    study=".quality.run:trace_quality",
    position=5,
    in_view=("quality", "duration", "source_quality", "break_layer", "repair_time", "bulk_coeff"),
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

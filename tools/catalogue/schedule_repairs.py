"""The order in which to repair several breaks."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions, ReservoirOptions
from ...schema.options.repairs import RepairOptions
from ...schema.options.scenario import BREAK_SETTINGS, STEPS, BreakOptions, TimeOptions, WhatIfOptions
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import EPS_LAYERS, INPUTS, READING, Tool, extend_help
from .outage import TOOL as OUTAGE

TOOL = Tool(
    name="schedule_repairs",
    title="Order the repairs of several breaks",
    help=(
        "Finds the order in which the crews should repair several breaks, so that the least supply is lost, priority "
        "customers first. Each order is judged over time, with the tanks and the patterns of demand.\n\n"
        "Give the breaks as pipe ids, or as a layer or table, in which each can have its own break_time and "
        "repair_time. For up to 6 breaks the order is the best of all. For more, it is the best that a search finds."
    ),
    parameters=(
        *INPUTS,
        *BreakOptions.list_parameters("break", "break_point"),
        BreakOptions.get_parameter(
            "break_layer",
            help="Points at the breaks, the broken pipes themselves, or a table with the field pipe. Each row is one "
            "repair, and may have a break_time and a repair_time.",
            choices=("table",),
        ),
        RepairOptions.get_parameter("crews"),
        TimeOptions.get_parameter(
            "repair_time", help="The time that one crew needs for a break that has no repair_time of its own."
        ),
        extend_help(TimeOptions.get_parameter("break_time"), "A break's own break_time wins."),
        *TimeOptions.list_parameters("response_time", "burst_diameter"),
        TimeOptions.get_parameter(
            "duration",
            help="The time over which the loss is counted. By default until all is repaired and the supply is back.",
            advanced=True,
        ),
        *TimeOptions.list_parameters(*STEPS),
        RepairOptions.get_parameter("search_time"),
        *BreakOptions.list_parameters("failed_valves", *BREAK_SETTINGS),
        HydraulicOptions.get_analysis_with_sources("pressure"),
        WhatIfOptions.get_parameter("demand_factor"),
        *HydraulicOptions.list_parameters(*SUPPLY, "outflow", "max_spacing"),
        *ReservoirOptions.list_parameters(),
        *READING,
        *OutputOptions.list_parameters("zone_width", "write_back", "plot_nodes"),
        OutputOptions.get_parameter("plot", label="Plot of the restoration and the crews' work", advanced=True),
        *OutputOptions.list_parameters("output", "notices"),
    ),
    layers=(
        *("schedule", "restoration", "nodes", "pipes", "zones", "valves", "customers", "section", "breaks", "problems"),
        *EPS_LAYERS,
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("order", list, "Order of the repairs"),
        SummaryItem("best_of_all", bool, "Proved to be the best order"),
        SummaryItem("orders_tried", int, "Orders tried"),
        SummaryItem("ordered_by", str, "Loss measured by"),
        SummaryItem("supply_lost", float, "Supply lost in this order", Quantity.VOLUME),
        SummaryItem("lost_largest_pipe", float, "Supply lost with the largest pipe first", Quantity.VOLUME),
        SummaryItem("lost_largest_outage", float, "Supply lost with the largest outage first", Quantity.VOLUME),
        SummaryItem("gain_over_largest_pipe", float, "Share saved against the largest pipe first"),
        SummaryItem("gain_over_largest_outage", float, "Share saved against the largest outage first"),
        SummaryItem("priority_minutes", float, "Minutes that priority customers get half or less"),
        SummaryItem("recovery_minutes", float, "Minutes until 95% of the supply is back"),
        SummaryItem("resilience_loss", float, "Supply lost, in minutes of the whole demand"),
        SummaryItem("mean_short_minutes", float, "Mean minutes that a place gets half or less"),
        SummaryItem("places_short_8h", int, "Places that get half or less for 8 h running"),
        *(item for item in OUTAGE.figures if not (item.name.endswith("_demand") or item in summary.SHEET)),
    ),
    headline=(
        *("order", "best_of_all", "repaired_at", "supply_lost", "lost_largest_pipe", "lost_largest_outage"),
        *("recovery_minutes", "customers_dried", "nodes_dried"),
    ),
    study=".repairs.run:schedule_repairs",
    position=2,
    result_fields_on=OUTAGE.result_fields_on,
)

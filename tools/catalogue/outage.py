"""The main job: from a break to the valves to shut, and who is short of water."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SKELETON, SUPPLY, HydraulicOptions, ReservoirOptions, SolverOptions
from ...schema.options.relief import ReliefOptions
from ...schema.options.scenario import (
    BREAK_TIMES,
    STEPS,
    BreakOptions,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.options.sheet import SheetOptions
from ...schema.options.studies import (
    OutageOptions,
)
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import EPS_LAYERS, INPUTS, READING, Tool, ToolGroup

TOOL = Tool(
    name="outage",
    title="Map the outage after a main break",
    help=(
        "Finds the valves that shut off one or more broken mains, then the pressure, supply ratio and outage zone of "
        "every node, pipe and customer, and tells what the break caused from what was short already.\n\n"
        "Give the network as one file, or as layers, which are repaired on the way. Give the break as pipe ids, a map "
        "point or features. A point shuts off only its own stretch of a pipe that has valves along it.\n\n"
        "With a duration, it follows the burst, the shut-off and the repair, and tells when each tank empties and how "
        "long the repair may take. The map then shows each place at its worst."
    ),
    parameters=(
        *INPUTS,
        *BreakOptions.list_parameters(),
        HydraulicOptions.get_parameter("analysis", default="pressure"),
        *TimeOptions.list_parameters("time_of_day"),
        TimeOptions.get_parameter("duration", default=0.0),
        *TimeOptions.list_parameters(*BREAK_TIMES, *STEPS),
        *WhatIfOptions.list_parameters(),
        *HydraulicOptions.list_parameters(*SUPPLY, "outflow", "max_spacing"),
        *SolverOptions.list_parameters(*SKELETON),
        *ReservoirOptions.list_parameters(),
        *OutageOptions.list_parameters(),
        *SheetOptions.list_parameters(),
        *ReliefOptions.list_parameters(),
        *READING,
        *OutputOptions.list_parameters("zone_width", "write_back", "plot_nodes"),
        OutputOptions.get_parameter("plot", label="Plot of levels, supply and chosen nodes", advanced=True),
        *OutputOptions.list_parameters("output", "notices", "valve_list"),
    ),
    layers=(
        "nodes",
        "pipes",
        "zones",
        "valves",
        "customers",
        "section",
        "breaks",
        "steps",
        "closed_valves",
        "risks",
        "hydrants",
        "water_sites",
        "problems",
        *EPS_LAYERS,
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("broken_pipes", list, "Broken pipes"),
        summary.HOUR,
        SummaryItem("isolation", str, "Isolation"),
        SummaryItem("valves_to_close", list, "Valves to shut"),
        SummaryItem("optional_valves", list, "Optional boundary valves"),
        SummaryItem("doubtful_valves", list, "Doubtful boundary valves"),
        SummaryItem("backup_valves", list, "If a valve fails, shut those after it"),
        SummaryItem("isolated_sources", list, "Sources to shut off"),
        SummaryItem("isolated_length", float, "Pipe shut off", Quantity.LENGTH),
        SummaryItem("shortfall", float, "Supply lost to the break", Quantity.FLOW),
        SummaryItem("storage_hours", float, "Hours from the break until a tank is empty"),
        *summary.counts("affected", "affected by the break"),
        *summary.counts("dried", "that lose their water to the break"),
        SummaryItem("hydrants_out", list, "Hydrants put out of service"),
        SummaryItem("hydrants_low_pressure", list, "Hydrants left with low pressure"),
        *summary.SHEET,
        SummaryItem("people_to_supply", float, "People who need emergency water"),
        SummaryItem("people_estimated", float, "Of those, estimated from customers or demand"),
        SummaryItem("emergency_water", float, "Emergency water", Quantity.DAILY_USE),
        SummaryItem("least_emergency_water", float, "Emergency water, at the least", Quantity.DAILY_USE),
        SummaryItem("tanker_loads", int, "Tanker loads a day"),
        SummaryItem("repair_tanker_loads", int, "Tanker loads until the repair ends"),
        SummaryItem("water_sites", int, "Water sites"),
        SummaryItem("people_beyond_reach", float, "People too far from a water site"),
        SummaryItem("priority_beyond_reach", list, "Priority customers too far from a water site"),
        *summary.SUPPLY,
        SummaryItem("supplied_before", float, "Supplied before the break", Quantity.FLOW),
        *summary.counts("without_water_before", "without water before the break"),
        *summary.counts("low_pressure_before", "at low pressure before the break"),
        SummaryItem("supplied_demand", float, "Supplied, demand-driven", Quantity.FLOW),
        *summary.counts("without_water_demand", "without water, demand-driven"),
        *summary.counts("low_pressure_demand", "at low pressure, demand-driven"),
        *summary.EPS,
        *summary.BREAK_COURSE,
        *summary.SOLVER,
    ),
    headline=(
        *("broken_pipes", "valves_to_close", "doubtful_valves", "isolated_sources", "time_of_day", "broken_at"),
        *("customers_dried", "nodes_dried", "customers_affected"),
        *("people_affected", "nodes_affected", "shortfall", "storage_hours", "latest_repair_time"),
    ),
    study=".outage.run:map_outage",
    position=1,
    group=ToolGroup.BREAKS,
    in_view=("break_layer", "break_point", "break", "failed_valves", "time_of_day", "duration"),
    result_fields_on=("nodes", "pipes", "valves", "customers", *FURTHER_LAYERS),
)

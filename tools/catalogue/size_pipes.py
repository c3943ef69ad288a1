"""The cheapest diameters that give the required pressure, through breaks too."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions
from ...schema.options.scenario import (
    BreakOptions,
    TimeOptions,
    WhatIfOptions,
)
from ...schema.options.studies import (
    SizingOptions,
)
from ...schema.output_layers import FURTHER_LAYERS
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool

_EACH = "The design holds through each break in turn."
TOOL = Tool(
    name="size_pipes",
    title="Size pipes at least cost",
    help=(
        "Chooses a diameter from a catalogue for all pipes, or for a selection, so that every junction and customer "
        "has its required pressure at the least cost that it can find. New pipes need no diameter.\n\n"
        "Give breaks, and the design also holds the pressure, or a share of the supply, through each of them. Let "
        "pipes stay as they are, and it tells which few to upsize.\n\n"
        "Every design is solved before it is written, and can be the network of any other tool. If none holds, the "
        "error names the places that cannot be served, and what each lacks."
    ),
    parameters=(
        *INPUTS,
        *SizingOptions.list_parameters(),
        HydraulicOptions.get_parameter("required_pressure", label="Required pressure"),
        *HydraulicOptions.list_parameters(*SUPPLY[1:]),
        HydraulicOptions.get_parameter(
            "max_spacing", help="The pressure is held at this spacing along pipes with demand.", advanced=True
        ),
        WhatIfOptions.get_parameter(
            "demand_factor", help="The design is for the demands of the moment, times this.", least=0.01, advanced=False
        ),
        TimeOptions.get_parameter("time_of_day"),
        BreakOptions.get_parameter(
            "break", label="Hold through breaks of (ids)", help=f"The id of a pipe that may break. {_EACH}"
        ),
        BreakOptions.get_parameter("break_point", label="Hold through a break on the map", advanced=True),
        BreakOptions.get_parameter(
            "break_layer", label="Hold through the breaks of a layer", help=f"Pipes or points. {_EACH}"
        ),
        *BreakOptions.list_parameters("failed_valves", "isolation", "break_distance", "leak_backflow", advanced=True),
        *READING,
        OutputOptions.get_parameter("output"),
    ),
    layers=("pipes", "nodes", "valves", "customers", "outcomes", "problems", *FURTHER_LAYERS),
    figures=(
        SummaryItem("cost", float, "Cost"),
        SummaryItem("split_cost", float, "Cost of split pipes at the flows of the linear program"),
        SummaryItem("method", str, "Method"),
        SummaryItem("pipes_sized", int, "Pipes sized"),
        SummaryItem("pipes_changed", int, "Pipes that are new or get another size"),
        SummaryItem("length_changed", float, "Their length", Quantity.LENGTH),
        SummaryItem("lowest_pressure", float, "Lowest pressure", Quantity.PRESSURE),
        SummaryItem("lowest_margin", float, "Least pressure to spare", Quantity.PRESSURE),
        SummaryItem("highest_velocity", float, "Highest velocity in a sized pipe", Quantity.VELOCITY),
        SummaryItem("breaks", int, "Breaks checked"),
        SummaryItem("unserved", list, "Places that cannot be served"),
        *summary.SUPPLY[:2],
        summary.HOUR,
        summary.PROBLEMS,
        SummaryItem("converged", bool, "Converged"),
        summary.WARNINGS,
    ),
    study=".sizing.run:size_pipes",
    position=7,
    in_view=("catalogue", "selection_layer", "keep_existing", "required_pressure", "max_velocity", "time_of_day"),
)

"""The cheapest diameters that give the required pressure, through breaks too."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.output_layers import FURTHER_LAYERS
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..studies.sizing.run import size_pipes

    return size_pipes(inputs, arguments, feedback)


_CHOICE = (
    Parameter(
        "catalogue",
        ParameterKind.TABLE,
        "Catalogue of sizes and prices",
        "A table of diameter (inside, in mm) and price (a metre). Without one, the sizes and prices are an example.",
    ),
    Parameter(
        "selection", ParameterKind.IDS, "Size only these pipes (ids)", "The id of a pipe to size. By default all are."
    ),
    Parameter(
        "selection_layer",
        ParameterKind.LAYER,
        "Size only the pipes of a layer",
        "The pipes themselves (selected ones, say), or polygons that touch them.",
        choices=("line", "polygon"),
    ),
    Parameter(
        "keep_existing",
        ParameterKind.FLAG,
        "A pipe may stay as it is, at no cost",
        "Only replace pipes with wider ones, and count the cost of those. Otherwise every sized pipe is laid anew.",
        default=False,
    ),
    Parameter(
        "min_diameter", ParameterKind.NUMBER, "Smallest diameter (mm)", "No narrower size is chosen, in mm.", least=1
    ),
    Parameter(
        "max_diameter", ParameterKind.NUMBER, "Largest diameter (mm)", "No wider size is chosen, in mm.", least=1
    ),
    Parameter(
        "max_velocity",
        ParameterKind.NUMBER,
        "Highest velocity (m/s)",
        "In the sized pipes of the intact network, in m/s.",
        least=0.01,
    ),
)
_METHOD = (
    Parameter(
        "method",
        ParameterKind.CHOICE,
        "Method",
        "cost: the cheapest design that is found. headloss: Chang's linear program, which loses all the head it may.",
        default="cost",
        choices=("cost", "headloss"),
    ),
    Parameter(
        "flow_field",
        ParameterKind.TEXT,
        "Field with the design flows",
        "The pipes' flows in L/s, positive along the line, which the linear program keeps. By default it derives them.",
        advanced=True,
    ),
    Parameter(
        "starts",
        ParameterKind.NUMBER,
        "Starts of the search",
        "More take longer, and may find a cheaper design. By default from 24 on a small network to 1 on a large one.",
        least=1,
        advanced=True,
    ),
)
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
        NETWORK,
        *LAYERS,
        *_CHOICE,
        replace(shared.SUPPLY[0], label="Required pressure (m)"),
        Parameter(
            "demand_factor",
            ParameterKind.NUMBER,
            "Factor on all demands",
            "The design is for the demands at the start time, times this.",
            default=1.0,
            least=0.01,
        ),
        Parameter(
            "allow_short",
            ParameterKind.FLAG,
            "Go on where a place cannot be served",
            "Places that no design serves are named, and left no worse than they are. Otherwise they are an error.",
            default=False,
        ),
        replace(shared.BREAK, label="Hold through breaks of (ids)", help=f"The id of a pipe that may break. {_EACH}"),
        replace(shared.BREAK_POINT, label="Hold through a break on the map", advanced=True),
        replace(shared.BREAK_LAYER, label="Hold through the breaks of a layer", help=f"Pipes or points. {_EACH}"),
        Parameter(
            "supply_ratio",
            ParameterKind.NUMBER,
            "Share of its demand that each place gets in a break",
            "1 holds the required pressure. What a break isolates or cuts off does not count.",
            default=1.0,
            least=0.01,
        ),
        *_METHOD,
        *shared.SUPPLY[1:],
        timing.TIME_OF_DAY,
        replace(
            shared.MAX_SPACING, help="The pressure is held this often along pipes with demand, in m.", advanced=True
        ),
        shared.ISOLATION,
        replace(shared.FAILED_VALVES, advanced=True),
        shared.BREAK_DISTANCE,
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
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
    run=run,
)

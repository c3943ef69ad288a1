"""From layers to an EPANET file."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import HydraulicOptions, ReservoirOptions
from ...schema.options.studies import (
    ExportOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

TOOL = Tool(
    name="export_inp",
    title="Export an EPANET file",
    help=(
        "Writes the network as an EPANET .inp: in the units of UNIT_SYSTEM, or by default those it came in.\n\n"
        "Customers become junctions, and closed isolation valves become closed throttle valves. A limited reservoir "
        "becomes a tank with a fixed inflow."
    ),
    parameters=(
        *INPUTS,
        *ExportOptions.list_parameters(),
        HydraulicOptions.get_parameter(
            "max_spacing",
            help="Pipes with demand along them are split to this length, and finer until EPANET gives the same heads.",
        ),
        *ReservoirOptions.list_parameters(),
        *(each for each in READING if each.name != "tcv_valves"),
        OutputOptions.get_parameter(
            "output", label="EPANET file", help="Name the .inp file to write.", choices=("inp",), required=True
        ),
    ),
    layers=(),
    figures=(
        SummaryItem("nodes", int, "Nodes"),
        SummaryItem("links", int, "Links"),
        SummaryItem("flow_units", str, "Flow units"),
        summary.NODES_INSERTED,
        SummaryItem("head_difference", float, "Largest difference of EPANET's heads", Quantity.HEIGHT),
        summary.WARNINGS,
    ),
    study=".networks.run:export_inp",
    position=12,
    group=ToolGroup.NETWORKS,
)

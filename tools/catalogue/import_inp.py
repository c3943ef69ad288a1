"""From an EPANET file to layers."""

from __future__ import annotations

from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import ReservoirOptions
from ...schema.options.inputs import InputOptions, ReadingOptions
from ...schema.parameters import SummaryItem
from ..declaration import Tool, ToolGroup

TOOL = Tool(
    name="import_inp",
    title="Import an EPANET file",
    help=(
        "Turns an EPANET .inp, in any units, into pipe and node layers in the units of UNIT_SYSTEM.\n\n"
        "The GeoPackage also keeps its patterns, curves, controls, rules and options, and its layers bring them "
        "along into the other tools."
    ),
    parameters=(
        InputOptions.get_parameter(
            "network", label="EPANET file", help="The .inp file to read.", choices=("inp",), required=True
        ),
        ReadingOptions.get_parameter(
            "crs", label="CRS", help="The CRS of its coordinates. With none, they are schematic.", advanced=False
        ),
        *ReadingOptions.list_parameters("tcv_valves", "encoding"),
        *ReservoirOptions.list_parameters(),
        OutputOptions.get_parameter("output"),
    ),
    layers=("nodes", "pipes", "valves"),
    figures=(
        SummaryItem("nodes", int, "Nodes"),
        SummaryItem("pipes", int, "Pipes, pumps and control valves"),
        SummaryItem("valves", int, "Isolation valves"),
        summary.WARNINGS,
    ),
    study=".networks.run:import_inp",
    position=11,
    group=ToolGroup.NETWORKS,
    makes_network=True,
)

"""From the layers that a utility keeps to a network, and a layer of what was wrong with them."""

from __future__ import annotations

from dataclasses import replace

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.inputs import InputOptions
from ...schema.parameters import SummaryItem
from ..declaration import READING, Tool, ToolGroup

_EVERYDAY = ("source_point", "source_head", "total_demand", "default_diameter", "snap_tolerance", "fields", "defaults")
TOOL = Tool(
    name="build",
    title="Build a network from utility layers",
    help=(
        "Reads the layers as they are kept: recognises their fields and units, snaps pipe ends, splits pipes at tees, "
        "makes the nodes, and adds elevations and demands. The inputs are not changed.\n\n"
        "Everything that was found or repaired comes back in the layer of problems, with its cure. The outage and "
        "analysis tools do the same on the way; use this one to look the network over, and to keep it."
    ),
    parameters=(
        *InputOptions.list_parameters(advanced=False),
        *(replace(each, advanced=each.name not in _EVERYDAY) for each in READING),
        OutputOptions.get_parameter("output"),
    ),
    layers=("nodes", "pipes", "valves", "customers", "problems"),
    figures=(
        SummaryItem("nodes", int, "Nodes"),
        SummaryItem("pipes", int, "Pipes, pumps and control valves"),
        SummaryItem("valves", int, "Isolation valves in use"),
        SummaryItem("pipe_length", float, "Pipe in service", Quantity.LENGTH),
        summary.FED_SHARE,
        SummaryItem("islands", int, "Islands"),
        SummaryItem("required", float, "Demand", Quantity.FLOW),
        summary.PROBLEMS,
        SummaryItem("errors", int, "Problems that stop an analysis"),
        SummaryItem(
            "proposed_snap_tolerance", float, "Snap tolerance that would close most near misses", Quantity.LENGTH
        ),
        SummaryItem(
            "proposed_valve_distance", float, "Valve distance that would place most stray valves", Quantity.LENGTH
        ),
        summary.WARNINGS,
    ),
    headline=("valves", "pipe_length", "fed_share", "errors", "proposed_snap_tolerance", "proposed_valve_distance"),
    study=".networks.run:build_network",
    position=8,
    group=ToolGroup.NETWORKS,
    in_view=("pipes", "nodes", "valves", "customers", "sources", "dem"),
    makes_network=True,
)

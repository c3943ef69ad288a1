"""Keeps the spacing of nodes under a limit."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import HydraulicOptions
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

TOOL = Tool(
    name="insert_nodes",
    title="Insert nodes along long pipes",
    help=(
        "Splits each pipe that is longer than the spacing into equal parts along its real line. New nodes get the "
        "elevation of the DEM, or an interpolated one. Length, minor loss and demand are shared among the parts.\n\n"
        "The outage and analysis tools do this by themselves; use this one to keep the split network."
    ),
    parameters=(
        *INPUTS,
        HydraulicOptions.get_parameter("max_spacing"),
        *READING,
        OutputOptions.get_parameter("output"),
    ),
    layers=("nodes", "pipes", "valves", "customers", "problems"),
    figures=(
        summary.NODES_INSERTED,
        SummaryItem("pipes_cut", int, "Pipes cut"),
        SummaryItem("nodes", int, "Nodes"),
        SummaryItem("pipes", int, "Pipes"),
        SummaryItem("longest_pipe", float, "Longest pipe", Quantity.LENGTH),
        summary.PROBLEMS,
        summary.WARNINGS,
    ),
    study=".networks.run:insert_nodes",
    position=10,
    group=ToolGroup.NETWORKS,
    in_view=("max_spacing",),
    makes_network=True,
)

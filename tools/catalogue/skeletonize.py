"""Fewer nodes, with the same heads."""

from __future__ import annotations

from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SKELETON, SolverOptions
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

TOOL = Tool(
    name="skeletonize",
    title="Skeletonize a network",
    help=(
        "Trims branches, and merges small pipes in series and in parallel. Every demand stays where it was along the "
        "merged pipe, as a customer, and every section keeps its own diameter, so no head changes at full demand.\n\n"
        "With a tolerance, it also merges loops that carry demand, while the measured error stays under it. Sources, "
        "pumps, valves, closed pipes, check valves and whatever a control names all stay."
    ),
    parameters=(
        *INPUTS,
        SolverOptions.get_parameter("skeleton_diameter", default=305.0, advanced=False),
        *SolverOptions.list_parameters(*SKELETON[1:], advanced=False),
        *READING,
        OutputOptions.get_parameter("output"),
    ),
    layers=("nodes", "pipes", "valves", "customers", "mapping", "problems"),
    figures=(
        *summary.SKELETON,
        SummaryItem("pipes_before", int, "Pipes before skeletonizing"),
        SummaryItem("pipes_after", int, "Pipes of the skeleton"),
        summary.PROBLEMS,
        summary.WARNINGS,
    ),
    study=".networks.run:skeletonize_network",
    position=9,
    group=ToolGroup.NETWORKS,
    makes_network=True,
)

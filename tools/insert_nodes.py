"""Keeps the spacing of nodes under a limit."""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.parameters import SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..layers.settings import Need
    from ..model.preparation import system_of
    from ..studies.networks.network_layers import network_layers

    system = system_of(inputs, arguments, feedback, Need.RECORD)
    feedback.stage(50, "Cutting the pipes")
    return network_layers(system, arguments.max_spacing)


TOOL = Tool(
    name="insert_nodes",
    title="Insert nodes along long pipes",
    help=(
        "Cuts each pipe that is longer than the spacing into equal pieces along its real line. New nodes get the "
        "elevation of the DEM, or an interpolated one. Length, minor loss and demand are shared among the pieces.\n\n"
        "The outage and analysis tools do this by themselves; use this one to keep the cut network."
    ),
    parameters=(NETWORK, *LAYERS, shared.MAX_SPACING, shared.TCV_VALVES, *READING, shared.OUTPUT),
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
    run=run,
    makes_network=True,
)

"""Keeps the spacing of nodes under a limit."""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..engine.journal import Journal
from . import shared
from .declaration import Figure, Tool

if TYPE_CHECKING:
    from ..layers.outputs import Result
    from ..layers.system import Inputs


def run(inputs: Inputs, arguments: SimpleNamespace, journal: Journal) -> Result:
    from ..layers.insertion import with_nodes_inserted
    from .preparation import system_of

    system = system_of(inputs, arguments, journal, hydraulic=False)
    journal.stage(50, "Cutting the pipes")
    return with_nodes_inserted(system, arguments.max_spacing, journal)


TOOL = Tool(
    name="insert_nodes",
    title="Insert nodes along long pipes",
    help=(
        "Cuts each pipe that is longer than the spacing into equal pieces along its real line. New nodes get an "
        "interpolated elevation. Length, minor loss and demand are shared among the pieces.\n\n"
        "The outage and analysis tools do this by themselves; use this one to keep the cut network."
    ),
    parameters=(shared.NETWORK, *shared.LAYERS, shared.MAX_SPACING, shared.TCV_VALVES, *shared.READING, shared.OUTPUT),
    layers=("nodes", "pipes", "valves", "customers"),
    figures=(
        shared.NODES_INSERTED,
        Figure("pipes_cut", int, "Pipes cut"),
        Figure("nodes", int, "Nodes"),
        Figure("pipes", int, "Pipes"),
        Figure("longest_pipe", float, "Longest pipe (m)"),
        shared.WARNINGS,
    ),
    run=run,
    makes_network=True,
)

"""From an EPANET file to layers."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import CRS, ENCODING, NETWORK
from ..schema.parameters import SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..layers.from_inp import nodes_like
    from ..layers.outputs import Result
    from ..layers.settings import Settings
    from ..model.gis_network import assemble
    from ..model.preparation import limited

    layers = {name: layer.frame for name, layer in inputs.layers.items()}
    if any(getattr(arguments, each.name) != each.default for each in timing.LIMITED):
        system = limited(assemble(inputs, Settings(), feedback), arguments, feedback)
        layers["nodes"] = nodes_like(system.network, system.node_lineage.within("nodes").part, layers["nodes"])
    counts = {name: len(layers.get(name, ())) for name in ("nodes", "pipes", "valves")}
    return Result(layers, counts, inputs.tables)


TOOL = Tool(
    name="import_inp",
    title="Import an EPANET file",
    help=(
        "Turns an EPANET .inp, in any units, into pipe and node layers in m, mm and L/s.\n\n"
        "The GeoPackage also keeps its patterns, curves, controls, rules and options, and its layers bring them "
        "along into the other tools."
    ),
    parameters=(
        replace(NETWORK, label="EPANET file", help="The .inp file to read.", choices=("inp",), required=True),
        replace(CRS, label="CRS", help="The CRS of its coordinates. With none, they are schematic.", advanced=False),
        shared.TCV_VALVES,
        *timing.LIMITED,
        ENCODING,
        shared.OUTPUT,
    ),
    layers=("nodes", "pipes", "valves"),
    figures=(
        SummaryItem("nodes", int, "Nodes"),
        SummaryItem("pipes", int, "Pipes, pumps and control valves"),
        SummaryItem("valves", int, "Isolation valves"),
        summary.WARNINGS,
    ),
    run=run,
    makes_network=True,
)

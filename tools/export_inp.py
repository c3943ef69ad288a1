"""From layers to an EPANET file."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.parameters import SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..layers.settings import Need
    from ..model.preparation import system_of
    from ..studies.networks.to_inp import exported

    system = system_of(inputs, arguments, feedback, Need.HYDRAULICS)
    feedback.stage(50, "Composing the file")
    return exported(system, arguments.tcv_valves, arguments.max_spacing, feedback)


TOOL = Tool(
    name="export_inp",
    title="Export an EPANET file",
    help=(
        "Writes the network as an EPANET .inp: in the units that it was imported in, or else in L/s.\n\n"
        "Customers become junctions, and closed isolation valves become closed throttle valves. A limited reservoir "
        "becomes a tank with a fixed inflow."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        replace(
            shared.TCV_VALVES,
            label="Write open isolation valves too",
            help="Write every isolation valve as a throttle valve (TCV) with no loss, not only the closed ones.",
        ),
        replace(
            shared.MAX_SPACING,
            help="Pipes with demand along them are cut to this, in m, and finer until EPANET is within 0.01 m.",
        ),
        *timing.LIMITED,
        *READING,
        replace(
            shared.OUTPUT, label="EPANET file", help="Name the .inp file to write.", choices=("inp",), required=True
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
    run=run,
)

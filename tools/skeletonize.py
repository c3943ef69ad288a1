"""Fewer nodes, with the same heads."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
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
    from ..model.solving import rules_in
    from ..studies.networks.skeletonizing import skeletonized

    system = system_of(inputs, arguments, feedback, Need.HYDRAULICS)
    feedback.stage(40, "Trimming and merging")
    return skeletonized(system, rules_in(system, arguments), feedback)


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
        NETWORK,
        *LAYERS,
        replace(shared.SKELETON[0], default=305.0, advanced=False),
        *(replace(each, advanced=False) for each in shared.SKELETON[1:]),
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=("nodes", "pipes", "valves", "customers", "mapping", "problems"),
    figures=(
        *summary.SKELETON,
        SummaryItem("pipes_before", int, "Pipes before skeletonizing"),
        SummaryItem("pipes_after", int, "Pipes of the skeleton"),
        summary.PROBLEMS,
        summary.WARNINGS,
    ),
    run=run,
    makes_network=True,
)

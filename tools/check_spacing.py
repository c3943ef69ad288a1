"""How far the classical node method is from the pipeline method on the user's network."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..layers.settings import Need
    from ..model.hour import at_its_hour
    from ..model.preparation import system_of
    from ..model.solving import options_of
    from ..studies.check_spacing import check_spacing, with_demands_spread

    system = at_its_hour(system_of(inputs, arguments, feedback, Need.HYDRAULICS), arguments, feedback)
    feedback.stage(40, "Solving by both methods")
    system = with_demands_spread(system) if arguments.spread_demand else system
    return check_spacing(system, options_of(system, arguments, feedback), arguments.tolerance, feedback)


TOOL = Tool(
    name="check_spacing",
    title="Check the spacing of nodes",
    help=(
        "Solves the network twice: with demand leaving along the pipes, and with it lumped at their ends as other "
        "programs do. Gives the difference at each node, the pipes that are too long for lumping, and the spacing "
        "that would do.\n\nMainbreak's own results do not depend on the spacing. Use this before you take a model "
        "to a program that lumps."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        Parameter(
            "tolerance",
            ParameterKind.NUMBER,
            "Tolerance (m)",
            "The difference in head that will do, in m.",
            0.1,
            least=1e-4,
        ),
        Parameter(
            "spread_demand",
            ParameterKind.FLAG,
            "Spread the junctions' demands along their pipes",
            "For a model whose demands are already lumped at its junctions.",
            default=False,
        ),
        replace(shared.ANALYSIS, help="demand or pressure.", default="demand", choices=("demand", "pressure")),
        timing.TIME_OF_DAY,
        *(replace(each, advanced=True) for each in shared.SUPPLY),
        shared.TCV_VALVES,
        *READING,
        shared.PLOT,
        shared.OUTPUT,
    ),
    layers=("nodes", "pipes", "errors"),
    figures=(
        SummaryItem("largest_difference", float, "Largest difference in head", Quantity.HEIGHT),
        SummaryItem("largest_percent", float, "Largest difference, in percent of the head lost"),
        SummaryItem("pipes_too_long", int, "Pipes too long for the node method"),
        SummaryItem("spacing", float, "Spacing that would do", Quantity.LENGTH),
        summary.HOUR,
        summary.WARNINGS,
    ),
    run=run,
)

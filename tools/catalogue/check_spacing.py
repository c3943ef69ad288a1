"""How far the classical node method is from the pipeline method on the user's network."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SUPPLY, HydraulicOptions
from ...schema.options.scenario import (
    TimeOptions,
)
from ...schema.options.studies import (
    SpacingOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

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
        *INPUTS,
        *SpacingOptions.list_parameters(),
        HydraulicOptions.get_parameter(
            "analysis", help="demand or pressure.", default="demand", choices=("demand", "pressure")
        ),
        TimeOptions.get_parameter("time_of_day"),
        *HydraulicOptions.list_parameters(*SUPPLY, advanced=True),
        *READING,
        *OutputOptions.list_parameters("plot", "output"),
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
    study=".check_spacing:run_spacing_check",
    position=13,
    group=ToolGroup.CHECKS,
)

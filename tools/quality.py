"""Water age, a trace or a substance over time, and the area to warn after a break."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import chemistry, shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.output_layers import FURTHER_LAYERS
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..model.preparation import prepare
    from ..studies.quality.run import trace_quality

    return trace_quality(prepare(inputs, arguments, feedback), arguments, feedback)


_SOMETIMES = (
    *summary.counts("outside", "outside the limits at some time"),
    *summary.counts("outside_before", "outside the limits, if intact"),
    SummaryItem("valves_to_close", list, "Valves to shut"),
    *summary.counts("to_warn", "to warn"),
    SummaryItem("discoloured_length", float, "Pipe that may be discoloured", Quantity.LENGTH),
)
TOOL = Tool(
    name="quality",
    title="Follow the water's quality",
    help=(
        "Follows the age of the water, the share from a source, or a substance such as chlorine that reacts in the "
        "water and at the pipe wall. The results play on the temporal controller.\n\nWith a break, it maps the area to "
        "warn: where water from the depressurised pipes goes once the valves reopen, and when. It also tells whose "
        "chlorine runs out, and flags the pipes whose flow turns or surges."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        replace(chemistry.QUALITY, help=f"{chemistry.QUALITY.help} By default the network's own, else age."),
        replace(timing.DURATION, help="In hours. By default the network's own, else 72."),
        *chemistry.CHEMISTRY,
        Parameter(
            "min_quality",
            ParameterKind.NUMBER,
            "Lowest quality that will do",
            "The hours under this are counted. By default 0.2 mg/L for a substance that decays. 0 is no limit.",
            least=0,
            advanced=True,
        ),
        Parameter(
            "max_quality",
            ParameterKind.NUMBER,
            "Highest quality that will do",
            "The hours over this are counted.",
            least=0,
            advanced=True,
        ),
        *shared.BREAKS,
        *timing.COURSE,
        *timing.FAILURES,
        Parameter(
            "warn_share",
            ParameterKind.NUMBER,
            "Share of water from the break that calls for a warning (%)",
            "A place is warned if more of its water than this, in percent, has stood in a depressurised pipe.",
            0.1,
            least=0.01,
            advanced=True,
        ),
        replace(
            shared.ANALYSIS,
            help="pressure or demand. By default pressure with a break, and else the network's own.",
            choices=("pressure", "demand"),
        ),
        *(each for each in shared.SOLVING if each not in shared.SKELETON),
        *timing.OVER_TIME[:3],
        replace(timing.PLOT_NODES, help="The id of a node whose quality is plotted."),
        replace(shared.PLOT, label="Plot of the quality", advanced=True),
        *timing.LIMITED,
        shared.ISOLATION,
        shared.BREAK_DISTANCE,
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=(
        *("nodes", "pipes", "customers", "warning_area", "valves", "section", "breaks", "problems"),
        *timing.LAYERS[:2],
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("quality", str, "Followed"),
        SummaryItem("quality_units", str, "Unit"),
        SummaryItem("lowest_quality", float, "Lowest, where water is drawn"),
        SummaryItem("highest_quality", float, "Highest, where water is drawn"),
        *_SOMETIMES,
        SummaryItem("mass_initial", float, "Mass at the start (the unit times m³)"),
        SummaryItem("mass_entered", float, "Mass that entered"),
        SummaryItem("mass_reacted", float, "Mass gained by reaction"),
        SummaryItem("mass_left", float, "Mass that left"),
        SummaryItem("mass_final", float, "Mass at the end"),
        SummaryItem("mass_imbalance", float, "Share of the mass that is not accounted for"),
        *summary.EPS[:2],
        SummaryItem("analysis", str, "Analysis"),
        summary.PROBLEMS,
        SummaryItem("converged", bool, "Converged"),
        summary.WARNINGS,
    ),
    optional_figures=tuple(each.name for each in _SOMETIMES),
    run=run,
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

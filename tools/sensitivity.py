"""How far the results move with what is not known well."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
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
    from ..studies.sensitivity.run import vary_inputs

    return vary_inputs(prepare(inputs, arguments, feedback), arguments, feedback)


_SOMETIMES = (
    SummaryItem("main_factors", list, "The factors that matter most"),
    *summary.counts("affected", "worse off for the break")[:2],
    SummaryItem("samples", int, "Samples solved"),
    SummaryItem("supply_ratio_p5", float, "Share supplied, 5th percentile"),
    SummaryItem("supply_ratio_p95", float, "Share supplied, 95th percentile"),
    SummaryItem("nodes_unsure", int, "Junctions whose zone is under 90% sure"),
    SummaryItem("customers_unsure", int, "Customers whose zone is under 90% sure"),
)
_RARELY = (*chemistry.CHEMISTRY, *timing.COURSE, timing.TIME_STEP, *timing.FAILURES, *shared.SUPPLY[1:])
TOOL = Tool(
    name="sensitivity",
    title="Find which parts of the map to trust",
    help=(
        "Varies what is never known well, such as roughness and demand, with a break or without. One factor at a time "
        "gives a tornado chart, and the factor that matters most at each node. Sampling all at once gives each node a "
        "range of pressure and the probability of each outage zone.\n\nWith a duration or a quality, every variation "
        "is a run over time, which is far slower."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        Parameter(
            "factors",
            ParameterKind.PAIRS,
            "Factors and their spreads",
            "As in roughness=15; demand=20. In percent either way: roughness, diameter, demand, inflow, "
            "pressure_exponent, bulk_coeff, wall_coeff. In metres: source_head, tank_head, min_pressure, "
            "required_pressure. By default all that apply, with typical spreads.",
        ),
        Parameter(
            "group_by",
            ParameterKind.TEXT,
            "Field to group by",
            "A field such as material. Each of its values is varied apart, in the layers that have it.",
        ),
        Parameter(
            "method",
            ParameterKind.CHOICE,
            "Method",
            "one_at_a_time: each factor at its two ends. sampling: all at once, evenly within their spreads.",
            default="both",
            choices=("both", "one_at_a_time", "sampling"),
        ),
        Parameter("samples", ParameterKind.NUMBER, "Samples", "By default 1,000, or 40 over time.", least=2),
        Parameter(
            "seed", ParameterKind.NUMBER, "Seed", "The same seed gives the same samples.", 0.0, least=0, advanced=True
        ),
        *shared.BREAKS,
        replace(shared.ANALYSIS, help="pressure or demand.", default="pressure", choices=("pressure", "demand")),
        timing.TIME_OF_DAY,
        shared.SUPPLY[0],
        shared.AFFECTED_MARGIN,
        replace(chemistry.QUALITY, help=f"{chemistry.QUALITY.help} By default none."),
        replace(timing.DURATION, help="In hours. By default 0, or with QUALITY the network's own, else 72."),
        *(replace(each, advanced=True) for each in (*_RARELY, shared.MAX_SPACING)),
        replace(timing.PLOT_NODES, help="The id of a node that gets a tornado chart of its own."),
        replace(shared.PLOT, label="Tornado chart"),
        shared.WRITE_BACK,
        *timing.LIMITED,
        shared.ISOLATION,
        shared.BREAK_DISTANCE,
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=(
        "nodes",
        "pipes",
        "customers",
        "tornado",
        "effects",
        "section",
        "breaks",
        "problems",
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("factors", int, "Factors varied"),
        summary.SUPPLY[2],
        *_SOMETIMES,
        summary.HOUR,
        SummaryItem("analysis", str, "Analysis"),
        summary.PROBLEMS,
        SummaryItem("unconverged", int, "Runs with no solution"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    optional_figures=tuple(each.name for each in _SOMETIMES),
    run=run,
    result_fields_on=("nodes", "pipes", "customers", *FURTHER_LAYERS),
)

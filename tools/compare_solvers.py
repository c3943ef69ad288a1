"""The four solvers side by side on the user's network."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .analyze import SOLVER
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result

_OF_EACH = tuple(
    SummaryItem(f"{figure}_{name}", kind, f"{name}: {label}")
    for name in SOLVER.choices
    for figure, kind, label in (
        ("iterations", int, "iterations"),
        ("seconds", float, "time (s)"),
        ("memory", float, "memory (MB)"),
        ("flow_difference", float, "largest difference in flow (L/s)"),
    )
)


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..model.preparation import prepare
    from ..model.solving import options_of, spacing_of
    from ..studies.compare_solvers import compare_solvers

    if arguments.tolerance >= 1:
        raise InputError(
            Message(
                "TOLERANCE: {tolerance:g} is no share of the flow. Give one under 1, as 0.005 is.",
                tolerance=arguments.tolerance,
            )
        )
    system = prepare(inputs, arguments, feedback)
    options, spacing = options_of(system, arguments, feedback), spacing_of(system, arguments)
    return compare_solvers(system, options, spacing, SOLVER.choices, arguments.tolerance, feedback)


TOOL = Tool(
    name="compare_solvers",
    title="Compare the solvers",
    help=(
        "Solves the network at one moment by the gradient method, Hardy Cross, the simultaneous path method and "
        "the frontal method, and stops each at the same tolerance. Gives their iterations, time, memory, front width "
        "and largest difference in flow as a table, and plots how they converge.\n\nA solver that fails has a row "
        "that says why. To map one solver's results, choose it in the analysis tool."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        Parameter(
            "tolerance",
            ParameterKind.NUMBER,
            "Tolerance (share of the flow)",
            "A solver stops once an iteration changes the flows by no more than this share of their sum.",
            default=0.005,
            least=1e-15,
        ),
        replace(
            shared.ANALYSIS,
            help="pressure or demand. By default the network's own, else pressure.",
            choices=("pressure", "demand"),
        ),
        timing.TIME_OF_DAY,
        *(replace(each, advanced=True) for each in shared.SUPPLY),
        replace(shared.MAX_SPACING, default=0.0, advanced=True),
        shared.TCV_VALVES,
        *READING,
        shared.PLOT,
        replace(
            shared.OUTPUT,
            label="Tables",
            help="A .csv for the table of solvers, or a GeoPackage for their iterations too.",
            choices=("csv", "gpkg"),
        ),
    ),
    layers=("solvers", "convergence"),
    figures=(
        SummaryItem("analysis", str, "Analysis"),
        summary.HOUR,
        *_OF_EACH,
        SummaryItem("front_width", int, "frontal: width of the front"),
        SummaryItem("unknowns", int, "frontal: unknowns"),
        SummaryItem("largest_difference", float, "Largest difference in flow of any solver", Quantity.FLOW),
        SummaryItem("unconverged", list, "Solvers with no result"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    optional_figures=tuple(each.name for each in _OF_EACH),
    run=run,
)

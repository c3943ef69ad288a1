"""The four solvers side by side on the user's network."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SOLVERS, SUPPLY, HydraulicOptions
from ...schema.options.scenario import (
    TimeOptions,
)
from ...schema.options.studies import (
    SolverComparisonOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, READING, Tool, ToolGroup

_OF_EACH = tuple(
    SummaryItem(f"{figure}_{name}", kind, f"{name}: {label}", Quantity.FLOW if figure == "flow_difference" else None)
    for name in SOLVERS
    for figure, kind, label in (
        ("iterations", int, "iterations"),
        ("seconds", float, "time (s)"),
        ("memory", float, "memory (MB)"),
        ("flow_difference", float, "largest difference in flow"),
    )
)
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
        *INPUTS,
        *SolverComparisonOptions.list_parameters(),
        HydraulicOptions.get_parameter(
            "analysis",
            help="pressure or demand. By default the network's own, else pressure.",
            choices=("pressure", "demand"),
        ),
        TimeOptions.get_parameter("time_of_day"),
        *HydraulicOptions.list_parameters(*SUPPLY, advanced=True),
        HydraulicOptions.get_parameter("max_spacing", default=0.0, advanced=True),
        *READING,
        OutputOptions.get_parameter("plot"),
        OutputOptions.get_parameter(
            "output",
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
    study=".compare_solvers:run_solver_comparison",
    position=15,
    group=ToolGroup.CHECKS,
)

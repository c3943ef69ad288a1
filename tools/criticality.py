"""Every pipe or valve segment out in turn, ranked by the harm."""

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
    from ..model.preparation import prepare
    from ..studies.criticality.run import rank_breaks

    return rank_breaks(prepare(inputs, arguments, feedback), arguments, feedback)


_ONLY = "By default all are tried."
TOOL = Tool(
    name="criticality",
    title="Rank every main by the harm of its break",
    help=(
        "Takes each valve segment, or each pipe where there are no valves, out in turn. Ranks them by the supply that "
        "is lost, and counts who is worse off. Tells how many breaks leave each node short, and what each valve would "
        "add if it stuck.\n\nWith break rates, it gives the expected loss a year. With a duration, it runs every break "
        "over time, which is far slower. A run that is stopped goes on where it was when it is started again."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        replace(shared.BREAK, label="Only these pipes (ids)", help=f"The id of a pipe to try. {_ONLY}"),
        replace(shared.BREAK_POINT, label="Only the pipe at this point", advanced=True),
        replace(
            shared.BREAK_LAYER, label="Only the pipes of a layer", help=f"Selected pipes, say, or polygons. {_ONLY}"
        ),
        Parameter(
            "break_rates",
            ParameterKind.TABLE,
            "Break rates by material and age",
            "A table of material, break_rate (a km a year) and perhaps age. A pipe's own field break_rate wins.",
        ),
        Parameter(
            "workers",
            ParameterKind.NUMBER,
            "Cores to use",
            "How many cores solve at once. 0 is all of them.",
            1.0,
            least=0,
        ),
        Parameter(
            "scheduler",
            ParameterKind.TEXT,
            "Dask scheduler (address)",
            "The address of a Dask scheduler, such as tcp://127.0.0.1:8786, whose workers then solve.",
            advanced=True,
        ),
        replace(shared.ANALYSIS, default="pressure"),
        timing.TIME_OF_DAY,
        *shared.SUPPLY,
        shared.AFFECTED_MARGIN,
        replace(timing.DURATION, default=0.0, advanced=True),
        replace(timing.BREAK_TIME, advanced=True),
        replace(
            timing.REPAIR_TIME,
            help="Hours that each break is shut off. By default all of DURATION; with none, 8.",
            advanced=True,
        ),
        Parameter(
            "ignore_storage",
            ParameterKind.FLAG,
            "Take the stores to outlast every repair",
            "Otherwise what is lost once a store is empty counts too, which takes longer.",
            default=False,
            advanced=True,
        ),
        timing.TIME_STEP,
        replace(shared.MAX_SPACING, help="Pipes with demand along them are cut to this, in m.", advanced=True),
        shared.ISOLATION,
        replace(shared.FAILED_VALVES, advanced=True),
        shared.BREAK_DISTANCE,
        shared.WRITE_BACK,
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *timing.LIMITED,
        *READING,
        replace(
            shared.OUTPUT,
            help="A GeoPackage for all the layers, a folder for shapefiles, or a .csv for the ranking alone.",
            choices=("gpkg", "csv"),
        ),
    ),
    layers=("pipes", "segments", "nodes", "valves", "customers", "ranking", "problems", "pumps", "control_valves"),
    figures=(
        SummaryItem("isolation", str, "Isolation"),
        SummaryItem("breaks", int, "Breaks tried"),
        SummaryItem("harmful_breaks", int, "Breaks that leave something worse off"),
        SummaryItem("worst_breaks", list, "The worst"),
        SummaryItem("shortfall", float, "Most supply lost to one break", Quantity.FLOW),
        SummaryItem("unsupplied", float, "Most volume lost to one break", Quantity.VOLUME),
        SummaryItem("expected_loss", float, "Expected loss", Quantity.YEARLY_VOLUME),
        *summary.SUPPLY[:3],
        summary.HOUR,
        SummaryItem("analysis", str, "Analysis"),
        summary.FED_SHARE,
        summary.PROBLEMS,
        SummaryItem("unconverged", list, "Breaks with no solution"),
        SummaryItem("converged", bool, "All converged"),
        summary.WARNINGS,
    ),
    run=run,
    result_fields_on=("pipes", "nodes", "valves", "customers", "pumps", "control_valves"),
)

"""Planned work: the hour at which shutting off a main does the least harm, and the notices."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema.options.general import OutputOptions
from ...schema.options.hydraulics import SKELETON
from ...schema.options.scenario import BREAK_TIMES, BreakOptions, TimeOptions
from ...schema.options.shutdown import LetterOptions, ShutdownOptions
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, Tool, ToolGroup
from .outage import TOOL as OUTAGE

_FIRST = (
    *INPUTS,
    *BreakOptions.list_parameters(),
    TimeOptions.get_parameter("repair_time", help="The time from shutting the valves to opening them.", required=True),
    *ShutdownOptions.list_parameters(),
    TimeOptions.get_parameter(
        "start_date",
        label="Day of the work (YYYY-MM-DD)",
        help="The day on which the valves are shut. Without it, the notices say that they have no date.",
        advanced=False,
    ),
    TimeOptions.get_parameter(
        "duration",
        help="The length of each run, from the network's start. By default it lasts until a day after the latest "
        "start and its repair.",
        advanced=True,
    ),
)
_LAST = (
    OutputOptions.get_parameter("plot", label="Plot of the harm by hour, levels and supply", advanced=True),
    OutputOptions.get_parameter(
        "notices", help="Name a .csv file for mail merge, with a row for each affected customer."
    ),
    *LetterOptions.list_parameters(),
)
_NOT_FROM_OUTAGE = {"time_of_day", "compare_demand", *BREAK_TIMES, *SKELETON, *(each.name for each in _FIRST + _LAST)}

TOOL = Tool(
    name="plan_shutdown",
    title="Plan a shutdown",
    help=(
        "Tries each hour at which planned work could start, and picks the one that does the least harm: to priority "
        "customers first, and then by the supply lost. It follows the tanks, also after the valves open again.\n\n"
        "Give the job as you would a break. You get the outage for the best start, a table of all starts, and "
        "notices to send. It warns if two jobs together do harm that neither does alone."
    ),
    parameters=(*_FIRST, *(each for each in OUTAGE.parameters if each.name not in _NOT_FROM_OUTAGE), *_LAST),
    layers=(*OUTAGE.layers, "starts", "clashes"),
    figures=(
        SummaryItem("best_start", float, "Best start (hour of the day)"),
        SummaryItem("best_start_loss", float, "Volume lost with the best start", Quantity.VOLUME),
        SummaryItem("worst_start", float, "Worst start (hour of the day)"),
        SummaryItem("worst_start_loss", float, "Volume lost with the worst start", Quantity.VOLUME),
        SummaryItem("unconverged", list, "Starts with no solution"),
        SummaryItem("clashing_jobs", list, "Jobs that do more harm together"),
        *OUTAGE.figures,
    ),
    headline=(
        *("best_start", "broken_at", "repaired_at", "valves_to_close", "doubtful_valves", "isolated_sources"),
        *("customers_dried", "nodes_dried", "customers_affected", "nodes_affected", "best_start_loss"),
        *("worst_start_loss", "unconverged", "clashing_jobs"),
    ),
    study=".shutdown.run:plan_shutdown",
    position=2,
    group=ToolGroup.BREAKS,
    in_view=("break_layer", "earliest", "latest", "start_date", "letters"),
    result_fields_on=OUTAGE.result_fields_on,
)

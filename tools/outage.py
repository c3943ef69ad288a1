"""The main job: from a break to the valves to shut, and who is short of water."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared, timing
from ..schema.options.inputs import LAYERS, NETWORK, READING
from ..schema.output_layers import FURTHER_LAYERS
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..model.preparation import prepare
    from ..studies.outage.run import BreakStudy

    return BreakStudy(prepare(inputs, arguments, feedback), arguments, feedback).result()


TOOL = Tool(
    name="outage",
    title="Map the outage after a main break",
    help=(
        "Finds the valves that shut off one or more broken mains, then the pressure, supply ratio and outage zone of "
        "every node, pipe and customer, and tells what the break caused from what was short already.\n\n"
        "Give the network as one file, or as layers, which are repaired on the way. Give the break as pipe ids, a map "
        "point or features. A point shuts off only its own stretch of a pipe that has valves along it.\n\n"
        "With a duration, it follows the burst, the shut-off and the repair, and tells when each store empties and how "
        "long the repair may take. The map then shows each place at its worst."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        *shared.BREAKS,
        replace(shared.ANALYSIS, default="pressure"),
        timing.TIME_OF_DAY,
        replace(timing.DURATION, default=0.0),
        *timing.COURSE,
        *timing.FAILURES,
        *shared.SOLVING,
        *timing.OVER_TIME,
        *timing.LIMITED,
        shared.AFFECTED_MARGIN,
        shared.ISOLATION,
        shared.BREAK_DISTANCE,
        Parameter(
            "compare_demand",
            ParameterKind.FLAG,
            "Also give the demand-driven answer",
            "Set beside the result what a demand-driven analysis says, which overstates the outage.",
            default=False,
            advanced=True,
        ),
        shared.LEAK_BACKFLOW,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=(
        "nodes",
        "pipes",
        "zones",
        "valves",
        "customers",
        "section",
        "breaks",
        "problems",
        *timing.LAYERS,
        *FURTHER_LAYERS,
    ),
    figures=(
        SummaryItem("broken_pipes", list, "Broken pipes"),
        summary.HOUR,
        SummaryItem("isolation", str, "Isolation"),
        SummaryItem("valves_to_close", list, "Valves to shut"),
        SummaryItem("optional_valves", list, "Other valves of the ring"),
        SummaryItem("doubtful_valves", list, "Doubtful valves of the ring"),
        SummaryItem("backup_valves", list, "If a valve fails, shut those after it"),
        SummaryItem("isolated_sources", list, "Sources to shut off"),
        SummaryItem("isolated_length", float, "Pipe shut off", Quantity.LENGTH),
        SummaryItem("shortfall", float, "Supply lost to the break", Quantity.FLOW),
        SummaryItem("storage_hours", float, "Hours from the break until a store is empty"),
        *summary.counts("affected", "worse off for the break"),
        *summary.counts("dried", "that lose their water to the break"),
        *summary.SUPPLY,
        SummaryItem("supplied_before", float, "Supplied before the break", Quantity.FLOW),
        *summary.counts("without_water_before", "without water before the break"),
        *summary.counts("low_pressure_before", "at low pressure before the break"),
        SummaryItem("supplied_demand", float, "Supplied, demand-driven", Quantity.FLOW),
        *summary.counts("without_water_demand", "without water, demand-driven"),
        *summary.counts("low_pressure_demand", "at low pressure, demand-driven"),
        *summary.EPS,
        *summary.BREAK_COURSE,
        *summary.SOLVER,
    ),
    optional_figures=tuple(each.name for each in (*summary.EPS, *summary.BREAK_COURSE)),
    headline=(
        *("broken_pipes", "valves_to_close", "doubtful_valves", "isolated_sources", "time_of_day", "broken_at"),
        *("customers_dried", "nodes_dried", "customers_affected"),
        *("people_affected", "nodes_affected", "shortfall", "storage_hours", "latest_repair_time"),
    ),
    run=run,
    result_fields_on=("nodes", "pipes", "valves", "customers", *FURTHER_LAYERS),
)

"""What to open, start or set, so that the supply is restored while a break is repaired."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.hydraulics import SKELETON
from ...schema.options.restore import RestoreOptions
from ...schema.options.scenario import BreakOptions
from ...schema.parameters import SummaryItem
from ..declaration import INPUTS, Tool
from .outage import TOOL as OUTAGE

_FIRST = (*INPUTS, *BreakOptions.list_parameters(), *RestoreOptions.list_parameters())
_NOT_FROM_OUTAGE = {"compare_demand", *SKELETON, *(each.name for each in _FIRST)}

TOOL = Tool(
    name="restore",
    title="Restore the supply after a main break",
    help=(
        "Finds the closed valves to open, the standby pumps to start and the PRVs to set, so that those whom a break "
        "leaves short get water during the repair. Priority customers come first, then the most supply, and then the "
        "fewest actions.\n\n"
        "No plan feeds the break, lifts a pressure too high or takes the water of others. You get the outage with the "
        "best plan carried out, and a table of the options, with their risks and those that were refused. If nothing "
        "helps, it names the nearest main for an overland bypass."
    ),
    parameters=(*_FIRST, *(each for each in OUTAGE.parameters if each.name not in _NOT_FROM_OUTAGE)),
    layers=(*OUTAGE.layers, "options", "switches", "restored", "bypass"),
    figures=(
        SummaryItem("advice", str, "What to do"),
        SummaryItem("valves_to_open", list, "Valves to open"),
        SummaryItem("pumps_to_start", list, "Pumps to start"),
        SummaryItem("settings_to_change", list, "New settings"),
        SummaryItem("further_valves_to_close", list, "Valves to shut as well"),
        *summary.counts("restored", "restored by the plan"),
        *summary.counts("worse_off", "worse off with the plan"),
        SummaryItem("shortfall_unaided", float, "Supply lost with no plan", Quantity.FLOW),
        *summary.counts("without_water_unaided", "without water with no plan"),
        SummaryItem("plans_tried", int, "Plans simulated"),
        SummaryItem("cut_short", bool, "The search was cut short"),
        *OUTAGE.figures,
    ),
    headline=("advice", *OUTAGE.headline, "shortfall_unaided"),
    study=".restore.run:restore_supply",
    position=1,
    result_fields_on=OUTAGE.result_fields_on,
)

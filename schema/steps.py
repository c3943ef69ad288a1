"""The codes of the sheet to work from, with their labels."""

from __future__ import annotations

from ..base.translation import marked

PHASES = {
    "shut": marked("Shut off"),
    "restore": marked("Restore"),
    "repair": marked("Repair"),
    "refill": marked("Refill"),
    "put_back": marked("Put back"),
}
BACKFLOW_RISKS = {  # from the worst
    "drained": marked("Main without water"),
    "negative": marked("Live main at the boil-water pressure or lower"),
    "low": marked("Live main at low pressure"),
}
MAIN_RISKS = {**BACKFLOW_RISKS, "discoloured": marked("May be discoloured")}
POSITIONS = {"edge": marked("On the edge"), "within": marked("Within")}

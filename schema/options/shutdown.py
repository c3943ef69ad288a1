"""The options of a planned shutdown: when it may start, what else is planned, and what its notices say."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import Quantity
from ..parameters import ParameterKind
from .groups import Ids, OptionGroup, declare, ids, layer, number


@dataclass(frozen=True)
class ShutdownOptions(OptionGroup):
    title = "When the work may start"
    earliest: float | None = number(
        "Earliest start",
        "An hour of the day, such as 22:00 or 22. By default midnight.",
        Quantity.HOURS,
        least=0,
        by_the_clock=True,
    )
    latest: float | None = number(
        "Latest start",
        "An hour of the day. If it is before EARLIEST, the window passes midnight. By default the day's last hour.",
        Quantity.HOURS,
        least=0,
        by_the_clock=True,
    )
    planned_jobs: Any = layer(
        "Other jobs that are planned",
        "A table or layer with a row for each job: its pipe or its place, its start and its repair_time. You are "
        "warned if one of them and this job together do harm that neither does alone.",
    )


@dataclass(frozen=True)
class LetterOptions(OptionGroup):
    title = "The letters"
    letters: Any = declare(
        ParameterKind.OUTPUT,
        "Letters to print",
        "Name an .html file with a page for each affected customer, or one for the area if there are no customers.",
        choices=("html",),
        processing_name="OUTPUT_LETTERS",
    )
    notice_reason: str | None = declare(
        ParameterKind.TEXT, "Reason for the work", "The letters show this text as it is."
    )
    notice_contact: str | None = declare(
        ParameterKind.TEXT, "Whom to call", "The office and its telephone number, as the letters are to show them."
    )
    notice_area: str | None = declare(
        ParameterKind.TEXT,
        "Name of the area",
        "What the letters call the area. By default they list its streets, from STREETS.",
        advanced=True,
    )
    address_fields: Ids | None = ids(
        "Fields of the name and address",
        "A field of the customers that heads each letter. Give them in the order of the lines. By default those "
        "that are named like a name or an address.",
        advanced=True,
    )

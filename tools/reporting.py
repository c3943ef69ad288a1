"""The report and the notices: the parameters that ask for them, and their text. Every tool gets them from here."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ..base.translation import LANGUAGES, translator
from ..schema.options.units import UNITS
from ..schema.parameters import Options, Parameter, ParameterKind
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.outputs import Result

REPORT = Parameter(
    "report",
    ParameterKind.OUTPUT,
    "Report",
    "Name an .html file for a page that can be printed.",
    choices=("html",),
    processing_name="OUTPUT_REPORT",
)
NOTICES = Parameter(
    "notices",
    ParameterKind.OUTPUT,
    "Customers to notify",
    "Name a .csv file for the customers who are worse off, with priority customers first.",
    choices=("csv",),
    processing_name="OUTPUT_NOTICES",
)
LANGUAGE = Parameter(
    "language",
    ParameterKind.CHOICE,
    "Language of the report",
    "en is English, and ko Korean. By default that of QGIS, and elsewhere English.",
    choices=LANGUAGES,
    advanced=True,
)


def with_report(tool: Tool) -> Tool:
    """A tool that names valves to shut also has customers to notify."""
    notices = [NOTICES for figure in tool.figures if figure.name == "valves_to_close"]
    return replace(tool, parameters=(*tool.parameters, *UNITS, LANGUAGE, REPORT, *notices))


def report_html(tool: Tool, arguments: Options, result: Result, language: str | None) -> str:
    """The whole page, for a `Job`'s arguments and result. A language that we lack gives English."""
    from .report_page import report_page

    return report_page(tool, arguments, result, language or "en")


def notices_csv(result: Result, language: str | None) -> str:
    """Lines end in a line feed. Save it as utf-8-sig, or a spreadsheet may misread it."""
    from ..report.notices import Notices

    return Notices(result, translator(language or "en")).csv()

"""The text of the report and of the CSV of notices. The modules that write them are loaded only when asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..base.translation import known_language
from ..schema.options.groups import RunOptions
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.outputs import Result


def compose_report_html(tool: Tool, options: RunOptions, result: Result, language: str | None) -> str:
    """Return the HTML report of a finished result. A language that has no translation gives English."""
    from .report_page import compose_report

    return compose_report(tool, options, result, language or "en")


def compose_notices_csv(result: Result, language: str | None) -> str:
    """Return the CSV of the customers to notify. Save it as utf-8-sig, or a spreadsheet may misread it."""
    from ..report.notices import Notices
    from ..report.wording import make_translator

    language = known_language(language or "en")
    return Notices(result, make_translator(language, result.units)).write_csv(language)

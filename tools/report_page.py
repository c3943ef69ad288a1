"""The whole report of a run: the sections that its study outlined, and the parts that every tool has around them."""

from __future__ import annotations

from datetime import datetime

from .. import __version__
from ..base.feedback import Doubt, Feedback, Rank
from ..base.messages import Message, Translator
from ..base.translation import known_language, marked
from ..layers.looks.outline import RisksSection, ValvesSection
from ..layers.outputs import Result
from ..report import crew, risks
from ..report.markup import section, tag, write_bullets
from ..report.page import write_page
from ..report.sections import SectionWriter
from ..report.wording import make_translator, word_choice
from ..results.streets import read_streets
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import WITHOUT_HYDRAULICS
from .assumptions import list_changes, list_parameters
from .declaration import Tool
from .summary import count_by_kind, list_applying, select_urgent, split_urgent

TRANSLATED = marked("This report was translated by a language model, and has not been checked by a translator.")


def compose_report(tool: Tool, options: RunOptions, result: Result, language: str) -> str:
    """Return the HTML page for a finished result, in the result's units."""
    language, outline = known_language(language), result.outline
    tr = make_translator(language, result.units)
    streets = read_streets(options, Feedback().quiet())
    figures = [
        (item, word_choice(options.parameters.get(item.name), result.summary[item.name], language))
        for item in list_applying(tool, result.summary)
    ]
    writer = SectionWriter(result, tr, language, figures, list_changes(options, tr), streets)
    blocking, others = split_urgent(result.doubts) if outline.first_page else (select_urgent(result.doubts), [])
    about_data = [tr(doubt.text) for doubt in result.doubts if doubt.rank > Rank.RUN]
    counts = count_by_kind(result.doubts, tr)
    elsewhere = Message("Elsewhere in the data: {counts}. They are listed at the end.", counts=counts)
    made = write_stamp(tool.name)
    head = [tag("p", made, class_="note"), *map(writer.write, outline.lead), _write_alerts(blocking, tr)]
    first_page = [tag("div", *head, *map(writer.write, outline.first_page), class_="first-page")]
    parts = [
        *(first_page if outline.first_page else head),
        _write_alerts(others, tr),
        tag("p", tr(elsewhere), class_="note") if about_data else "",
        *map(writer.write, outline.sections),
        section(
            tr("Assumptions"),
            write_bullets(list_assumptions(result, tr)),
            list_parameters(tool, options, result, language),
        ),
        section(tr("Guesses and repairs in the data"), write_bullets(about_data)),
        tag("footer", tag("p", made), "" if language == "en" else tag("p", tr(TRANSLATED))),
    ]
    return write_page(tr(outline.title or tool.title), language, parts)


def _write_alerts(doubts: list[Doubt], tr: Translator) -> str:
    alerts = [tag("b", tr(each.text)) if each.rank is Rank.BLOCKER else tr(each.text) for each in doubts]
    return tag("div", write_bullets(alerts), class_="alert") if alerts else ""


def write_stamp(tool_name: str) -> str:
    """Return the line that tells what made a sheet, and when."""
    return f"Mainbreak {__version__} · {tool_name} · {datetime.now().astimezone():%Y-%m-%d %H:%M %z}"


def list_assumptions(result: Result, tr: Translator) -> list[str]:
    """Return what the reader must know of the method. `analysis` and `time_of_day` mean the same in every tool."""
    analysis, time = result.summary.get("analysis"), result.summary.get("time_of_day")
    lines = crew.list_assumptions(result, tr) if result.outline.has(ValvesSection) else []
    lines += risks.list_risk_assumptions(result, tr) if result.outline.has(RisksSection) else []
    if analysis == "demand":
        lines.append(tr("Every connected demand is met whatever the pressure, which overstates the fall in pressure."))
    if time and analysis not in WITHOUT_HYDRAULICS:
        lines.append(
            tr(Message("Demands, pumps and tank levels are those of the intact network at {time}.", time=time))
        )
    return lines

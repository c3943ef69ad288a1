"""The parts of a report that come from a tool's declaration: its heading, its summary and the parameters used."""

from __future__ import annotations

from datetime import datetime

from .. import __version__
from ..base.feedback import Rank
from ..base.messages import Translator
from ..base.translation import known_language, reworder
from ..layers.outputs import Result
from ..report import crew
from ..report.markup import Markup, bullets, joined, section, tag
from ..report.notices import Notices
from ..report.page import page
from ..report.sections import is_outage, sections
from ..report.tables import grid, shown
from ..schema import summary as items
from ..schema.output_layers import LAYER_TITLES
from ..schema.parameters import Options
from .assumptions import list_changes, list_parameters, read_given
from .declaration import Tool
from .summary import count_by_kind, urgent


def report_page(tool: Tool, arguments: Options, result: Result, language: str) -> str:
    language = known_language(language)
    tr = reworder(language)
    titles = {name: tr(title) for name, title in LAYER_TITLES.items()}
    figures = [
        (tr(figure.caption(result.units)), shown(value, tr))
        for figure in tool.figures
        if (value := result.summary.get(figure.name)) is not None and figure.name != "warnings"
    ]
    summary = section(tr("Summary"), grid((tr("Figure"), tr("Value")), figures, (False, True)))
    given = read_given(arguments)
    first, of_data = urgent(result.doubts), [doubt.text for doubt in result.doubts if doubt.rank > Rank.RUN]
    alerts = [tag("b", tr(doubt.text)) if doubt.rank is Rank.BLOCKER else tr(doubt.text) for doubt in first]
    elsewhere = tr("Elsewhere in the data: {counts}. They are listed at the end.")
    made = f"Mainbreak {__version__} · {tool.name} · {datetime.now().astimezone():%Y-%m-%d %H:%M %z}"
    translated = tr("This report was translated by a language model, and has not been checked by a translator.")
    parts = [
        tag("p", made, class_="note"),
        _incident(arguments, result, tr) if is_outage(result) else "",
        tag("div", bullets(alerts), class_="alert") if alerts else "",
        tag("p", elsewhere.format(counts=count_by_kind(result.doubts, tr)), class_="note") if of_data else "",
        *sections(result, summary, titles, given, tr),
        section(tr("Assumptions"), bullets(crew.assumptions(result, tr)), list_parameters(tool, arguments, result, tr)),
        section(tr("Guesses and repairs in the data"), bullets(map(tr, of_data))),
        tag("footer", tag("p", made), "" if language == "en" else tag("p", translated)),
    ]
    return page(tr("Crew sheet") if is_outage(result) else tr(tool.title), language, parts)


def _incident(arguments: Options, result: Result, tr: Translator) -> Markup:
    failed = list_changes(arguments, tr)
    named = {tr("Broken pipes"): result.summary["broken_pipes"], **failed}
    lines = [tag("p", label, ": ", tag("b", ", ".join(ids))) for label, ids in named.items() if ids]
    times = [each for each in (items.HOUR, *items.BREAK_COURSE[:2]) if result.summary[each.name]]
    lines += [tag("p", tr(each.label), ": ", tag("b", result.summary[each.name])) for each in times]
    return joined([*lines, crew.tiles(result, Notices(result, tr), tr)])

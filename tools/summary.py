"""A summary as lines for people to read."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ..base.feedback import Doubt, Rank
from ..base.messages import Translator
from ..schema.parameters import SummaryItem
from .declaration import Tool

FEW = 8  # figures


def summary_lines(tool: Tool, summary: dict[str, Any], tr: Translator = str) -> list[str]:
    """Figures that do not apply are left out, and so are the warnings, which are shown apart."""
    return [_line(figure, summary, tr) for figure in _applying(tool, summary)]


def headline_lines(tool: Tool, summary: dict[str, Any]) -> list[str]:
    """The answer alone. Junctions are counted only where there are no customers to count."""
    figures = {figure.name: figure for figure in _applying(tool, summary)}
    has_valves = summary.get("isolation") != "pipe"
    names = [name for name in tool.headline if name in figures] or list(figures)[:FEW]
    names = [name for name in names if summary[name] != [] or (name == "valves_to_close" and has_valves)]
    names = [name for name in names if name != "shortfall" or summary.get("required") != 0]
    names = [name for name in names if not (name.startswith("nodes_") and f"customers{name[5:]}" in names)]
    return [_line(figures[name], summary, str) for name in names]


def urgent(doubts: list[Doubt]) -> list[Doubt]:
    """Those that are shown in full beside an answer."""
    return [doubt for doubt in doubts if doubt.rank <= Rank.RUN]


def count_by_kind(doubts: list[Doubt], tr: Translator = str) -> str:
    """The features that the other doubts are about, the doubtful before the routine."""
    from ..layers.findings import KINDS

    counts: Counter[str] = Counter()
    for doubt in (doubt for doubt in doubts if doubt.rank > Rank.RUN):
        counts[tr(KINDS[doubt.kind].title) if doubt.kind in KINDS else doubt.kind] += doubt.features
    return "; ".join(f"{title} {count:,}" for title, count in counts.items())


def _applying(tool: Tool, summary: dict[str, Any]) -> list[SummaryItem]:
    return [figure for figure in tool.figures if summary[figure.name] is not None and figure.name != "warnings"]


def _line(figure: SummaryItem, summary: dict[str, Any], tr: Translator) -> str:
    return f"{figure.caption().render(tr)}: {_text(summary[figure.name], tr)}"


def _text(value: Any, tr: Translator) -> str:
    if isinstance(value, list):
        return ", ".join(value) or tr("none")
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, float):
        value = min(value, 0.999) if value < 1 - 1e-9 else value  # a share that is short of 1 never shows as 1
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}".rstrip("0").rstrip(".")
    return str(value)

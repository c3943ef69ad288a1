"""A summary as lines for people to read."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ..base.feedback import Doubt, Rank
from ..base.messages import Message, Translator
from ..base.quantities import METRIC, UnitSystem
from ..schema.choices import describe_choice
from ..schema.parameters import SummaryItem
from .declaration import Tool

HEADLINE_ITEMS = 8  # for a tool that names no headline of its own


def write_summary_lines(
    tool: Tool, summary: dict[str, Any], tr: Translator = str, units: UnitSystem = METRIC
) -> list[str]:
    """Return a line for each item of a summary that is in `units`. Empty items and the warnings are left out."""
    return [_write_line(tool, item, summary, tr, units) for item in list_applying(tool, summary)]


def write_headline_lines(
    tool: Tool, summary: dict[str, Any], units: UnitSystem = METRIC, tr: Translator = str
) -> list[str]:
    """Return the few lines that are the answer. Junctions are counted only where there are no customers to count."""
    items = {item.name: item for item in list_applying(tool, summary)}
    has_valves = summary.get("isolation") != "pipe"
    names = [name for name in tool.headline if name in items] or list(items)[:HEADLINE_ITEMS]
    names = [name for name in names if summary[name] != [] or (name == "valves_to_close" and has_valves)]
    names = [name for name in names if name != "shortfall" or summary.get("required") != 0]
    names = [name for name in names if not (name.startswith("nodes_") and f"customers{name[5:]}" in names)]
    return [_write_line(tool, items[name], summary, tr, units) for name in names]


def select_urgent(doubts: list[Doubt]) -> list[Doubt]:
    """Return the warnings that are shown in full beside an answer."""
    return [doubt for doubt in doubts if doubt.rank <= Rank.RUN]


def split_urgent(doubts: list[Doubt]) -> tuple[list[Doubt], list[Doubt]]:
    """Return the warnings that a crew must read before it starts, and the other urgent ones."""
    urgent = select_urgent(doubts)
    return [each for each in urgent if each.rank <= Rank.BREAK], [each for each in urgent if each.rank > Rank.BREAK]


def count_by_kind(doubts: list[Doubt], tr: Translator = str) -> str:
    """Return how many features the warnings that are not urgent are about, by kind, in the order of the warnings."""
    from ..layers.findings import KINDS

    counts: Counter[str] = Counter()
    for doubt in (doubt for doubt in doubts if doubt.rank > Rank.RUN):
        counts[tr(KINDS[doubt.kind].title) if doubt.kind in KINDS else doubt.kind] += doubt.features
    return "; ".join(f"{title} {count:,}" for title, count in counts.items())


def list_applying(tool: Tool, summary: dict[str, Any]) -> list[SummaryItem]:
    """Return the items of a summary that have a value, without the warnings, which are shown apart."""
    return [item for item in tool.figures if summary.get(item.name) is not None and item.name != "warnings"]


def _write_line(tool: Tool, item: SummaryItem, summary: dict[str, Any], tr: Translator, units: UnitSystem) -> str:
    """Return the line of one item. A choice is in English the code that a user types, and else its label."""
    value = summary[item.name]
    for parameter in (each for each in tool.parameters if each.name == item.name and value in each.choices):
        label = describe_choice(parameter, value)
        value = value if label.render(tr) == label else label
    return f"{item.caption(units).render(tr)}: {_write_value(value, tr, units)}"


def _write_value(value: Any, tr: Translator, units: UnitSystem) -> str:
    if isinstance(value, list):
        return ", ".join(_write_value(each, tr, units) for each in value) or tr("none")
    if isinstance(value, Message):
        return value.render(tr, units)
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, float):
        value = min(value, 0.999) if value < 1 - 1e-9 else value  # a share that is short of 1 never shows as 1
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}".rstrip("0").rstrip(".")
    return str(value)

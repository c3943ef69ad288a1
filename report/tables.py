"""Tables that fit the width of a page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ..base.messages import Translator
from ..engine.arrays import Bools
from ..layers.result_columns import plain_values
from .markup import Markup, amount, joined, letters, tag
from .words import HEADINGS, VALUES

MAX_ROWS = 50
PAGE, LONG_TEXT = 108, 24  # in letters: the width of A4, and of a cell that does not wrap
_EXACT = ("x", "y", "longitude", "latitude")


def span(seconds: float, tr: Translator) -> str:
    """Rounded down, so that nobody counts on a minute that is not there."""
    hours, minutes = divmod(int(seconds + 1e-6) // 60, 60)
    return tr("{hours} h {minutes} min").format(hours=hours, minutes=minutes)


def shown(value: Any, tr: Translator) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, (list, tuple)):
        return ", ".join(shown(each, tr) for each in value) or tr("none")
    if isinstance(value, (int, float)):
        return amount(value)
    return "" if value is None else str(value)


def _cells(field: str, column: pd.Series, tr: Translator) -> list[str]:
    values = plain_values(column)
    if field in VALUES:
        return [tr(VALUES[field][value]) if value in VALUES[field] else shown(value, tr) for value in values]
    if field in ("breaks", "valves_to_close", "isolated_sources"):
        return [value.replace(",", ", ") if isinstance(value, str) else shown(value, tr) for value in values]
    if field in _EXACT:
        digits = 6 if field in _EXACT[2:] or (column != column.round(2))[column.notna()].any() else 2
        return ["" if value is None else f"{value:.{digits}f}" for value in values]
    if field in ("time_s", "empty_s", "empty_s_before"):
        return ["" if value is None else span(value, tr) for value in values]
    return [shown(value, tr) for value in values]


def _width(heading: str, cells: Sequence[str]) -> float:
    """Of a column, in letters, with its margins. One of prose asks for half the page."""
    longest = max(map(letters, cells), default=0)
    return (
        max([*map(letters, heading.split()), LONG_TEXT if LONG_TEXT < longest < PAGE / 2 else min(longest, PAGE / 2)])
        + 2.5
    )


def grid(
    headings: Sequence[str], rows: Sequence[Sequence[str]], numeric: Sequence[bool] = (), strong: Sequence[bool] = ()
) -> Markup:
    kinds = ["number" if each else None for each in numeric or [False] * len(headings)]

    def cell(text: str, kind: str | None) -> Markup:
        return tag("td", text, class_=f"long {kind or ''}".strip() if letters(text) > LONG_TEXT else kind)

    head = tag("tr", *(tag("th", text, class_=kind) for text, kind in zip(headings, kinds)))
    body = [
        tag("tr", *map(cell, row, kinds), class_="strong" if first else None)
        for row, first in zip(rows, strong or [False] * len(rows))
    ]
    # A long and narrow table is printed in two columns.
    narrow = len(headings) == 2 or sum(map(_width, headings, zip(*rows))) < PAGE / 2
    layout = "wide narrow" if len(rows) > 20 and narrow else "wide"
    return tag("div", tag("table", tag("thead", head), tag("tbody", *body)), class_=layout) if rows else Markup()


def table(
    frame: pd.DataFrame,
    tr: Translator,
    fields: Sequence[str] = (),
    most: int = MAX_ROWS,
    strong: Bools | None = None,
    own: Mapping[str, Sequence[str]] | None = None,
    rest: str = "",
) -> Markup:
    """The first rows of those `fields` that say anything. A wide one goes on below, with its first column again.

    `own` are the user's columns, which follow the first and are shown as they are. `rest` tells where all rows are.
    """
    top = frame.iloc[:most]
    columns = [
        (tr(HEADINGS[name]) if name in HEADINGS else name.replace("_", " "), cells, top[name].dtype.kind in "fiu")
        for name in fields or top.columns
        if name in top and any(cells := _cells(name, top[name], tr))
    ]
    columns[1:1] = [(name, list(cells[:most]), False) for name, cells in (own or {}).items()]
    widths, parts = [_width(heading, cells) for heading, cells, _ in columns], []
    groups: list[list[int]] = [[0]] if columns else []
    for place in range(1, len(columns)):
        if len(groups[-1]) > 1 and sum(widths[each] for each in groups[-1]) + widths[place] > PAGE:
            groups.append([0])
        groups[-1].append(place)
    for group in groups:
        headings, texts, numeric = zip(*(columns[place] for place in group))
        parts.append(grid(headings, list(zip(*texts)), numeric, [] if strong is None else strong[:most].tolist()))
    if len(frame) > most:
        cut = tr("The first {shown} of {count} rows.").format(shown=f"{most:,}", count=f"{len(frame):,}")
        parts.append(tag("p", cut, " ", rest or tr("The result layers have them all."), class_="note"))
    return joined(parts)

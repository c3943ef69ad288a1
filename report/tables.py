"""Tables of results: as plain texts, as HTML that fits the width of a page, and as CSV."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from ..base.messages import Message, Translator
from ..base.names import Namer
from ..engine.arrays import Bools
from ..layers.files.sheets import format_csv
from ..layers.result_columns import to_plain_values
from ..schema.fields import Field, FieldType, find_field
from .blocks import Block, Heading, Paragraph, Table, Tone
from .markup import Markup, join_markup, measure_letters, tag, write_number

MAX_ROWS = 50
PAGE = 108  # the width of A4, in letters
LONG_TEXT = 24  # a cell with more letters than this wraps


def write_duration(seconds: float, tr: Translator) -> str:
    """Return a time in hours and minutes. It is rounded down, so that nobody counts on a minute that is not there."""
    hours, minutes = divmod(int(seconds + 1e-6) // 60, 60)
    return tr(Message("{hours} h {minutes} min", hours=hours, minutes=minutes))


def write_value(value: Any, tr: Translator) -> str:
    """Return any value as the text of a cell. A `Message` is translated, and any other text stays as it is."""
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, (list, tuple)):
        return ", ".join(write_value(each, tr) for each in value) or tr("none")
    if isinstance(value, (int, float)):
        return write_number(value)
    if isinstance(value, Message):
        return tr(value)
    return "" if value is None else str(value)


def _write_cells(field: Field | None, column: pd.Series, tr: Translator) -> list[str]:
    values, kind = to_plain_values(column), field and field.type
    if field and field.codes:
        return [tr(field.codes[value]) if value in field.codes else write_value(value, tr) for value in values]
    if kind is FieldType.IDS:  # with spaces, so that a long list can wrap
        return [re.sub(", ?", ", ", value) if isinstance(value, str) else write_value(value, tr) for value in values]
    if kind is FieldType.COORDINATE:
        in_degrees = column.name in ("longitude", "latitude") or (column != column.round(2))[column.notna()].any()
        return ["" if value is None else f"{value:.{6 if in_degrees else 2}f}" for value in values]
    if kind is FieldType.SECONDS:
        return ["" if value is None else write_duration(value, tr) for value in values]
    return [write_value(value, tr) for value in values]


def _measure_width(heading: str, cells: Sequence[str]) -> float:
    """Return the width of a column in letters, with its margins. A column of prose asks for half the page."""
    longest = max(map(measure_letters, cells), default=0)
    text = LONG_TEXT if LONG_TEXT < longest < PAGE / 2 else min(longest, PAGE / 2)
    return max([*map(measure_letters, heading.split()), text]) + 2.5


def write_grid(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    numeric: Sequence[bool] = (),
    strong: Sequence[bool] = (),
    whole: bool = False,
) -> Markup:
    """Return a table of finished texts. `numeric` columns are set to the right, and `strong` rows stand out.

    A long and narrow table is printed in two columns, unless it must stay `whole`.
    """
    kinds = ["number" if each else None for each in numeric or [False] * len(headings)]

    def cell(text: str, kind: str | None) -> Markup:
        return tag("td", text, class_=f"long {kind or ''}".strip() if measure_letters(text) > LONG_TEXT else kind)

    head = tag("tr", *(tag("th", text, class_=kind) for text, kind in zip(headings, kinds)))
    body = [
        tag("tr", *map(cell, row, kinds), class_="strong" if first else None)
        for row, first in zip(rows, strong or [False] * len(rows))
    ]
    narrow = len(headings) == 2 or sum(map(_measure_width, headings, zip(*rows))) < PAGE / 2
    layout = "wide narrow" if len(rows) > 20 and narrow and not whole else "wide"
    return tag("div", tag("table", tag("thead", head), tag("tbody", *body)), class_=layout) if rows else Markup()


def tabulate(
    frame: pd.DataFrame,
    tr: Translator,
    fields: Sequence[str] = (),
    max_rows: int = MAX_ROWS,
    strong: Bools | None = None,
    user_columns: Mapping[str, Sequence[str]] | None = None,
    rest: str = "",
    layer: str = "",
    title: str = "",
    keys: int = 1,
) -> list[Block]:
    """Return the first rows of a table, with those of `fields` that are not empty, or else of all its columns.

    The numbers are in the reader's units already, and the headings come from the schema, as `layer` has the fields.
    `user_columns` follow the first column and are shown as they are. If rows are left out, a note follows the table,
    in which `rest` tells where to find them. A table with no rows gives nothing.
    """
    top, columns, blocks = frame.iloc[:max_rows], [], list[Block]()
    for name in (name for name in fields or top.columns if name in top):
        field = find_field(name, layer)
        if any(cells := _write_cells(field, top[name], tr)):
            heading = tr(field.caption()) if field else name.replace("_", " ")
            columns.append((heading, cells, top[name].dtype.kind in "fiu"))
    columns[1:1] = [(name, list(cells[:max_rows]), False) for name, cells in (user_columns or {}).items()]
    if columns:
        headings, texts, numeric = zip(*columns)
        stand_out = [] if strong is None else strong[:max_rows].tolist()
        blocks.append(Table(headings, list(zip(*texts)), numeric, stand_out, title, keys))
    if len(frame) > max_rows:
        cut = tr(Message("The first {shown} of {count} rows.", shown=f"{max_rows:,}", count=f"{len(frame):,}"))
        blocks.append(Paragraph(f"{cut} {rest or tr('The result layers have them all.')}", Tone.NOTE))
    return blocks


def write_blocks(blocks: Iterable[Block]) -> Markup:
    """Return the HTML of the parts of a section."""
    parts = []
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(tag("h2", block.text))
            continue
        parts.append(tag("h3", block.title) if block.title else Markup())
        parts.append(_write_table(block) if isinstance(block, Table) else tag("p", block.text, class_=block.tone.value))
    return join_markup(parts)


def _write_table(table: Table) -> Markup:
    """Return a table. One that is too wide for the page goes on below, with its key columns again."""
    if table.in_order:
        return write_grid(table.headings, table.rows, table.numeric, table.strong, whole=True)
    widths = [_measure_width(heading, cells) for heading, cells in zip(table.headings, zip(*table.rows))]
    groups = [list(range(table.keys))]
    for place in range(table.keys, len(widths)):
        if len(groups[-1]) > table.keys and sum(widths[each] for each in groups[-1]) + widths[place] > PAGE:
            groups.append(list(range(table.keys)))
        groups[-1].append(place)
    return join_markup(
        write_grid(
            [table.headings[place] for place in group],
            [[row[place] for place in group] for row in table.rows],
            [table.numeric[place] for place in group if table.numeric],
            table.strong,
        )
        for group in groups
    )


def write_csv(rows: pd.DataFrame, tr: Translator, language: str, user_columns: pd.DataFrame | None = None) -> str:
    """Return result fields as the text of a CSV file, followed by `user_columns`, which stay as they are.

    In English the headings and codes are the fields' own, which programs read. In another language they are labels.
    """
    columns = {}
    for name in rows.columns:
        field, values = find_field(name), to_plain_values(rows[name])
        if field and language != "en" and (field.codes or field.type is FieldType.FLAG):
            values = _write_cells(field, rows[name], tr)
        heading = tr(field.caption()) if field and language != "en" else name
        columns[heading] = [tr(value) if isinstance(value, Message) else value for value in values]
    given = {} if user_columns is None else {str(name): values for name, values in user_columns.items()}
    namer = Namer([*columns, *given])
    moved = {name: namer(name, "_in") for name in given if name.lower() in columns or name in columns}
    columns.update({moved.get(name, name): to_plain_values(values) for name, values in given.items()})
    return format_csv(pd.DataFrame(columns, dtype=object)).replace("\r\n", "\n")

"""Tables in a layout. A long one becomes a table on each page, so that what follows it has a known place."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from qgis.core import QgsLayoutFrame, QgsLayoutItemManualTable, QgsTableCell
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor

from ...base.messages import Message
from ...base.translation import translator
from ...report.blocks import Table
from .pages import GAP, SUBHEADING, TINT, Pages, TextStyle

PADDING, RULE = 0.7, 0.15  # mm, around the text of a cell and between cells
SIZES = (8.5, 8.0, 7.5, 7.0)  # points; a table gets the largest at which its texts need few lines
LONG_WORD = 30.0  # mm; a word that is wider may be broken
MAX_SPARE = 14.0  # mm that a column gets beyond its longest text
MAX_ACROSS, GUTTER = 3, 4.0  # the parts of a table that stand side by side, and the mm between them
FEW_ROWS = 12  # a table that has no more rows is kept on one page
MANY_ROWS = 100  # a table that has more rows is set in small type
MAX_LINES = 40  # in a row; a longer cell goes on in a further row


class _Row(NamedTuple):
    cells: list[list[str]]  # the lines of each
    height: float
    is_strong: bool = False


def add_table(pages: Pages, table: Table) -> None:
    """Add a table with all its rows. On each further page it has its title and its headings again.

    A long and narrow table is set in two or three parts side by side.
    """
    style, least, most = _measure_columns(pages, table)
    edges = len(table.headings) * (2 * PADDING + RULE) + RULE
    fitting = int((pages.width + GUTTER) / (sum(most) + edges + GUTTER))
    across = min(max(fitting, 1), MAX_ACROSS) if len(table.rows) > FEW_ROWS and not table.in_order else 1
    pitch = (pages.width + GUTTER) / across
    widths = _share_room(least, most, pitch - GUTTER - edges)
    (head,) = _wrap_row(pages, table.headings, style._replace(is_bold=True), widths)
    strong = table.strong or [False] * len(table.rows)
    rows = [
        row._replace(is_strong=is_strong)
        for cells, is_strong in zip(table.rows, strong)
        for row in _wrap_row(pages, cells, style, widths)
    ]
    kept_together = len(rows) if len(rows) <= FEW_ROWS and not table.in_order else 3
    while rows:
        pages.need(_measure([head, *rows[:kept_together]]))
        parts, even = list[list[_Row]](), math.ceil(len(rows) / across)
        while rows and len(parts) < across:
            count = 1
            while count < min(even, len(rows)) and _measure([head, *rows[: count + 1]]) <= pages.room:
                count += 1
            parts.append([head, *rows[:count]])
            rows = rows[count:]
        strip = pages.take(max(map(_measure, parts)))
        for place, part in enumerate(parts):
            # QGIS leaves out a row that does not fit its frame, so the frame is higher than the rows.
            where = QRectF(strip.left() + place * pitch, strip.top(), sum(widths) + edges, _measure(part) + GAP)
            _place_part(pages, table, style, widths, part, where)
        if rows and table.title:
            continued = Message("{title}, continued", title=table.title)
            pages.hold_heading(continued.render(translator(pages.language)), SUBHEADING)


def _measure(rows: Sequence[_Row]) -> float:
    return sum(row.height + 2 * PADDING + RULE for row in rows) + RULE


def _measure_columns(pages: Pages, table: Table) -> tuple[TextStyle, list[float], list[float]]:
    """Return the style of the cells, and the width of each column's longest word and of its longest text."""
    room = pages.width - len(table.headings) * (2 * PADDING + RULE) - RULE
    for size in SIZES[2:] if len(table.rows) > MANY_ROWS else SIZES:
        style, least, most = TextStyle(size), [], []
        for heading, *cells in zip(table.headings, *table.rows):
            words = {word for cell in cells for word in cell.split()}
            widest = [pages.measure(word, style._replace(is_bold=True)) for word in heading.split()]
            least.append(min(max([1.0, *widest, *(pages.measure(word, style) for word in words)]), LONG_WORD))
            most.append(max([least[-1], *(pages.measure(cell, style) for cell in set(cells))]))
        if (sum(least) + sum(most)) / 2 <= room:
            break
    return style, least, most


def _share_room(least: Sequence[float], most: Sequence[float], room: float) -> list[float]:
    """Return the width of each column's text, so that together they take no more than the `room`."""
    if sum(most) <= room:
        return [width + min((room - sum(most)) / len(most), MAX_SPARE) for width in most]
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    # The columns that lack little get it all, and the others share the rest.
    widths, spare = list(least), room - sum(least)
    for done, place in enumerate(sorted(range(len(most)), key=lambda place: most[place] - least[place])):
        widths[place] = min(most[place], least[place] + spare / (len(most) - done))
        spare -= widths[place] - least[place]
    return widths


def _wrap_row(pages: Pages, texts: Sequence[str], style: TextStyle, widths: Sequence[float]) -> list[_Row]:
    """Return a row with its texts as lines, or several rows if it would be nearly as high as a page."""
    cells = [pages.wrap(text, style, width + 1e-6) for text, width in zip(texts, widths)]
    parts = [
        [lines[start : start + MAX_LINES] for lines in cells] for start in range(0, max(map(len, cells)), MAX_LINES)
    ]
    return [_Row(part, max(map(len, part)) * pages.measure_line(style)) for part in parts]


def _place_part(
    pages: Pages, table: Table, style: TextStyle, widths: Sequence[float], rows: Sequence[_Row], where: QRectF
) -> None:
    """Put some rows in a box. The headings are the first of them, so that they too get the height measured here."""
    item = QgsLayoutItemManualTable.create(pages.layout)
    pages.layout.addMultiFrame(item)
    item.setIncludeTableHeader(False)
    item.setCellMargin(PADDING)
    item.setGridStrokeWidth(RULE)
    item.setGridColor(QColor("#aaaaaa"))
    item.setContentTextFormat(pages.make_format(style))
    sides = [Qt.AlignmentFlag.AlignRight if each else Qt.AlignmentFlag.AlignLeft for each in table.numeric]
    sides = sides or [Qt.AlignmentFlag.AlignLeft] * len(widths)
    contents = [[_make_cell(lines, side, row) for lines, side in zip(row.cells, sides)] for row in rows]
    for cell in contents[0]:
        cell.setTextFormat(pages.make_format(style._replace(is_bold=True)))
        cell.setBackgroundColor(QColor("#eeeeee"))
    item.setTableContents(contents)
    item.setColumnWidths(list(widths))
    item.setRowHeights([row.height for row in rows])
    frame = QgsLayoutFrame(pages.layout, item)
    item.addFrame(frame)
    pages.place(frame, where)


def _make_cell(lines: Sequence[str], side: Qt.AlignmentFlag, row: _Row) -> QgsTableCell:
    cell = QgsTableCell("\n".join(lines))
    cell.setHorizontalAlignment(side)
    cell.setBackgroundColor(QColor(TINT if row.is_strong else "#ffffff"))
    return cell

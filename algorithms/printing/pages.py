"""The pages of a layout, which are filled from the top down, and the texts on them. All lengths are in millimetres."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemPage,
    QgsLayoutItemShape,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetricsF

from ...report.markup import make_printable

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
MARGIN, FOOT, GAP = 12.0, 6.0, 2.0
POINT = 25.4 / 72
SLACK = 1.04  # on the width of a text, so that QGIS never breaks a line that has been measured to fit
TINT = "#fdf1f0"
_MEASURED_AT = 200  # pixels; the metrics of a small font are rounded
_LATIN_FONTS = ("Arial", "Helvetica", "Liberation Sans", "Noto Sans", "DejaVu Sans")
_KOREAN_FONTS = ("Malgun Gothic", "Apple SD Gothic Neo", "NanumGothic", "Noto Sans CJK KR")


class TextStyle(NamedTuple):
    size: float  # in points
    is_bold: bool = False
    colour: str = "#111111"
    is_tinted: bool = False


TITLE, HEADING, SUBHEADING = TextStyle(18, True), TextStyle(12, True), TextStyle(9.5, True)
BODY, NOTE, ALERT = TextStyle(9.5), TextStyle(8, colour="#555555"), TextStyle(9, is_tinted=True)


def escape_label(text: str) -> str:
    """Return what makes a layout's label show `text` as it is. QGIS would run `[% … %]` and fill in `$CURRENT_DATE`."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda found: f"[% '{found[0]}' %]", text)


def _choose_family(language: str) -> str:
    """Return the first of the usual fonts for a language that this computer has, or else its default font."""
    wanted = _KOREAN_FONTS if language == "ko" else _LATIN_FONTS
    return next((name for name in wanted if QFontInfo(QFont(name)).family() == name), QFont().family())


class Pages:
    """Hands out the room on a layout's pages, and adds a page when one is full."""

    def __init__(self, layout: QgsPrintLayout, paper: str, language: str) -> None:
        self.layout, self.language, self._family = layout, language, _choose_family(language)
        self._size = QgsLayoutSize(*PAPERS[paper])
        self.width, self._bottom = self._size.width() - 2 * MARGIN, self._size.height() - MARGIN - FOOT
        self.page, self._top = 0, MARGIN
        self._held: list[tuple[list[str], TextStyle]] = []  # headings that wait for what follows them
        self._metrics: dict[bool, QFontMetricsF] = {}
        layout.pageCollection().page(0).setPageSize(self._size)

    def make_font(self, style: TextStyle) -> QFont:
        font = QFont(self._family)
        font.setBold(style.is_bold)
        font.setPointSizeF(style.size)
        return font

    def make_format(self, style: TextStyle) -> QgsTextFormat:
        text_format = QgsTextFormat.fromQFont(self.make_font(style))
        text_format.setColor(QColor(style.colour))
        return text_format

    def _get_metrics(self, style: TextStyle) -> QFontMetricsF:
        if style.is_bold not in self._metrics:
            font = self.make_font(style)
            font.setPixelSize(_MEASURED_AT)
            self._metrics[style.is_bold] = QFontMetricsF(font)
        return self._metrics[style.is_bold]

    def measure(self, text: str, style: TextStyle) -> float:
        """Return the width of one line of text."""
        return SLACK * self._get_metrics(style).horizontalAdvance(text) * style.size * POINT / _MEASURED_AT

    def measure_line(self, style: TextStyle) -> float:
        """Return the height of one line of text."""
        return max(self._get_metrics(style).lineSpacing() / _MEASURED_AT, 1.2) * style.size * POINT

    def wrap(self, text: str, style: TextStyle, width: float) -> list[str]:
        """Return a text as lines that fit a width. A word is broken only if it is wider than that itself."""
        lines = []
        for given in make_printable(text.replace("\r\n", "\n").replace("\t", " ")).split("\n"):
            line = ""
            for word in re.findall(r" *[^ ]+", given) if self.measure(given, style) > width else [given]:
                if line and self.measure(line + word, style) > width:
                    lines.append(line)
                    line, word = "", word.lstrip(" ")
                line += word
                while len(line) > 1 and self.measure(line, style) > width:
                    cut = next(end for end in range(1, len(line)) if self.measure(line[: end + 1], style) > width)
                    lines.append(line[:cut])
                    line = line[cut:]
            lines.append(line)
        return lines

    @property
    def page_height(self) -> float:
        """The room on an empty page."""
        return self._bottom - MARGIN

    @property
    def room(self) -> float:
        """The room that is left on this page, under any headings that wait."""
        held = sum(len(lines) * self.measure_line(style) + GAP for lines, style in self._held)
        return self._bottom - self._top - held

    def need(self, height: float) -> None:
        """Go on to a new page, unless this one has the room or is still empty."""
        if height > self.room and self._top > MARGIN:
            page = QgsLayoutItemPage(self.layout)
            page.setPageSize(self._size)
            self.layout.pageCollection().addPage(page)
            self.page, self._top = self.page + 1, MARGIN

    def hold_heading(self, text: str, style: TextStyle) -> None:
        """Have a heading placed with whatever comes next, so that it never ends a page."""
        self._held.append((self.wrap(text, style, self.width), style))

    def take(self, height: float) -> QRectF:
        """Return the next strip of the full width, which is on a new page if it must be."""
        self.need(height)
        for lines, style in self._held:
            own = len(lines) * self.measure_line(style)
            self.place_lines(lines, style, QRectF(MARGIN, self._top + GAP / 2, self.width, own + GAP / 2))
            self._top += own + GAP
        self._held = []
        strip = QRectF(MARGIN, self._top, self.width, height)
        self._top += height + GAP
        return strip

    def add_text(self, text: str, style: TextStyle) -> None:
        """Add a paragraph, which runs on to further pages if it is long."""
        inset, line = (1.0 if style.is_tinted else 0.0), self.measure_line(style)
        lines = self.wrap(text, style, self.width - 2 * inset)
        while lines:
            self.need(min(len(lines), 4) * line + 2 * inset)
            count = min(max(int((self.room - 2 * inset) / line), 1), len(lines))
            strip = self.take(count * line + 2 * inset)
            if style.is_tinted:
                self.place_box(strip, TINT, "#d7191c")
            self.place_lines(lines[:count], style, strip.adjusted(inset, inset, 0, GAP))
            lines = lines[count:]

    def place(self, item: QgsLayoutItem, where: QRectF, page: int | None = None) -> None:
        """Put an item on this page, or on another `page`."""
        if item.scene() is None:
            self.layout.addLayoutItem(item)
        item.attemptResize(QgsLayoutSize(where.width(), where.height()))
        item.attemptMove(QgsLayoutPoint(where.left(), where.top()), page=self.page if page is None else page)

    def place_lines(
        self, lines: Sequence[str], style: TextStyle, where: QRectF, page: int | None = None
    ) -> QgsLayoutItemLabel:
        """Put plain lines of text in a box, from its top left corner."""
        label = QgsLayoutItemLabel(self.layout)
        label.setText(escape_label("\n".join(lines)))
        if hasattr(label, "setTextFormat"):  # from QGIS 3.24
            label.setTextFormat(self.make_format(style))
        else:
            label.setFont(self.make_font(style))
            label.setFontColor(QColor(style.colour))
        label.setHAlign(Qt.AlignmentFlag.AlignLeft)
        self.place(label, where, page)
        return label

    def place_box(self, where: QRectF, fill: str = "#ffffff", edge: str = "#999999") -> None:
        box = QgsLayoutItemShape(self.layout)
        box.setShapeType(QgsLayoutItemShape.Shape.Rectangle)
        box.setSymbol(QgsFillSymbol.createSimple({"color": fill, "outline_color": edge, "outline_width": "0.2"}))
        self.place(box, where)

    def add_footers(self, text: str) -> None:
        """Put a line and the page's number at the foot of every page, so that a missing page is noticed."""
        count, top = self.page + 1, self._bottom + GAP
        for page in range(count):
            lines = self.wrap(text, NOTE, self.width - 20)
            self.place_lines(lines, NOTE, QRectF(MARGIN, top, self.width - 20, FOOT + MARGIN / 2), page)
            number = self.place_lines(
                [f"{page + 1} / {count}"], NOTE, QRectF(MARGIN + self.width - 20, top, 20, FOOT), page
            )
            number.setHAlign(Qt.AlignmentFlag.AlignRight)

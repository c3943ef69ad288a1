"""Line charts as SVG text, which needs no library and opens anywhere.

A study gives a chart in SI. It is drawn in the reader's units and language when the result is finished. In a chart, a
`Message` is translated, and any other text is the user's and stays as it is.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Protocol
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405 # only writes

from ...base.messages import Message, Translator
from ...base.quantities import METRIC, Quantity, UnitSystem

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")  # Okabe and Ito's
WIDTH = 760
_HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 440, 70, 570, 45, 385
MAX_NAMED = 16  # lines in the legend
MAX_DOTTED = 25  # a line with more points than this has no dots

Line = tuple[str, Sequence[float], Sequence[float]]  # its name, and its x and y values


@dataclass(frozen=True)
class Pen:
    """Adds shapes to one group of an SVG, in the reader's language and units."""

    group: Element
    translate: Translator
    units: UnitSystem

    def add(self, tag: str, /, **attributes: object) -> Element:
        """Add a shape. An attribute such as `font_size` is written as font-size."""
        values = {
            name.replace("_", "-"): f"{value:.6g}" if isinstance(value, float) else str(value)
            for name, value in attributes.items()
        }
        return SubElement(self.group, tag, values)

    def write(self, text: str, max_letters: int | None = None, **attributes: object) -> None:
        """Add a text, cut to `max_letters`."""
        shown = text.render(self.translate, self.units) if isinstance(text, Message) else text
        self.add("text", **attributes).text = "".join(filter(str.isprintable, shown[:max_letters]))

    def convert(self, values: Iterable[float], quantity: Quantity | None) -> list[float]:
        """Return values in the reader's units. With no quantity they stay as they are."""
        size = 1.0 if quantity is None else self.units.unit(quantity).size
        return [value / size for value in values]


class Drawable(Protocol):
    """A chart of any kind."""

    def draw(self, pen: Pen) -> int:
        """Draw the chart, `WIDTH` wide, and return its height."""


def draw_charts(charts: Sequence[Drawable], translate: Translator = str, units: UnitSystem = METRIC) -> str:
    """Return an SVG with the charts one below another."""
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", style="font: 13px sans-serif")
    root.attrib.update({"font-size": "13", "font-family": "sans-serif"})  # Qt does not read the shorthand
    SubElement(root, "rect", width="100%", height="100%", fill="white")
    top = 0
    for chart in charts:
        top += chart.draw(Pen(SubElement(root, "g", transform=f"translate(0 {top})"), translate, units))
    root.attrib.update(width=str(WIDTH), height=str(max(top, 1)), viewBox=f"0 0 {WIDTH} {max(top, 1)}")
    return tostring(root, encoding="unicode")


@dataclass(frozen=True)
class Chart:
    """A line chart. An axis that has a quantity takes its values in SI."""

    title: str
    x_label: str
    y_label: str
    lines: Sequence[Line]  # a line has a gap where y is NaN
    marks: Sequence[tuple[float, str]] = ()  # the x and the name of each upright line
    logarithmic: bool = False  # in y, whose values must then be positive
    counting: bool = False  # x takes whole numbers only
    x_quantity: Quantity | None = None
    y_quantity: Quantity | None = None
    from_zero: bool = True  # the y axis takes in 0

    def draw(self, pen: Pen) -> int:
        """Draw the chart, and return its height."""
        lines = [(name, pen.convert(x, self.x_quantity), pen.convert(y, self.y_quantity)) for name, x, y in self.lines]
        if self.logarithmic:
            lines = [(name, x, list(map(math.log10, y))) for name, x, y in lines]
        y_values = [value for _, _, y in lines for value in y]
        axes = _Axes(
            _choose_ticks((value for _, x, _ in lines for value in x), finest=float(self.counting)),
            _choose_decades(y_values) if self.logarithmic else _choose_ticks(y_values, from_zero=self.from_zero),
        )
        pen.write(self.title, x=_LEFT, y=26, font_size=16, font_weight="bold")
        pen.write(self.x_label, x=(_LEFT + _RIGHT) / 2, y=_HEIGHT - 14, text_anchor="middle")
        pen.write(self.y_label, transform=f"translate(18 {(_TOP + _BOTTOM) / 2}) rotate(-90)", text_anchor="middle")
        axes.draw_grid(pen, self.logarithmic)
        for number, (value, name) in enumerate(self.marks):
            x = axes.place_x(pen.convert([value], self.x_quantity)[0])
            pen.add("line", x1=x, x2=x, y1=_TOP, y2=_BOTTOM, stroke="#555555", stroke_dasharray="2 3")
            pen.write(name, x=x + 4, y=_BOTTOM - 44 + 15 * (number % 3), fill="#555555")
        for number, (name, x_values, y_values) in enumerate(lines):
            _draw_line(pen, number, name, list(zip(map(axes.place_x, x_values), map(axes.place_y, y_values))))
        return _HEIGHT


@dataclass(frozen=True)
class _Axes:
    x_ticks: list[float]
    y_ticks: list[float]

    def place_x(self, value: float) -> float:
        return _LEFT + value / self.x_ticks[-1] * (_RIGHT - _LEFT)

    def place_y(self, value: float) -> float:
        return _BOTTOM - (value - self.y_ticks[0]) / (self.y_ticks[-1] - self.y_ticks[0]) * (_BOTTOM - _TOP)

    def draw_grid(self, pen: Pen, logarithmic: bool) -> None:
        for value in self.x_ticks:
            x = self.place_x(value)
            pen.add("line", x1=x, x2=x, y1=_TOP, y2=_BOTTOM, stroke="#dddddd")
            pen.write(f"{value:g}", x=x, y=_BOTTOM + 18, text_anchor="middle")
        for value in self.y_ticks:
            y = self.place_y(value)
            pen.add("line", x1=_LEFT, x2=_RIGHT, y1=y, y2=y, stroke="#dddddd")
            label = _write_power_of_ten(value) if logarithmic else f"{value:g}"
            pen.write(label, x=_LEFT - 7, y=y + 4, text_anchor="end")


def _draw_line(pen: Pen, number: int, name: str, points: list[tuple[float, float]]) -> None:
    """Draw one line, and its entry in the legend. The lines are dashed once the colours run out."""
    colour = _COLOURS[number % len(_COLOURS)]
    stroke = {"stroke": colour, "stroke_width": 2, "stroke_dasharray": "6 3" if number >= len(_COLOURS) else "none"}
    for is_gap, run in groupby(points, lambda point: math.isnan(point[1])):
        if not is_gap:
            pen.add("polyline", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in run), fill="none", **stroke)
    if len(points) <= MAX_DOTTED:
        for x, y in (point for point in points if not math.isnan(point[1])):
            pen.add("circle", cx=x, cy=y, r=3, fill=colour)
    if number < MAX_NAMED:
        top = _TOP + 6 + 20 * number
        pen.add("line", x1=_RIGHT + 14, x2=_RIGHT + 36, y1=top, y2=top, **stroke)
        pen.write(name, max_letters=22, x=_RIGHT + 42, y=top + 4)


def _choose_ticks(values: Iterable[float], finest: float = 0.0, from_zero: bool = True) -> list[float]:
    """Return round numbers that span the values, and 0 if `from_zero`, at least `finest` apart."""
    known = [*filter(math.isfinite, values), *[0.0] * from_zero] or [0.0]
    least = min(known)
    most = max(known) if max(known) > least + 1e-9 else least + 1.0
    power = 10.0 ** math.floor(math.log10(most - least) - 0.6)
    step = next(power * factor for factor in (1, 2, 5, 10) if (most - least) / (power * factor) <= 8)
    step = max(step, finest)
    return [step * number for number in range(math.floor(least / step + 1e-9), math.ceil(most / step - 1e-9) + 1)]


def _choose_decades(exponents: Iterable[float]) -> list[float]:
    """Return evenly spaced whole exponents that span the given ones."""
    known = list(filter(math.isfinite, exponents)) or [0.0]
    least, most = math.floor(min(known)), math.floor(max(known)) + 1
    step = math.ceil((most - least) / 10)
    return [*range(least, most + step, step)]


def _write_power_of_ten(exponent: float) -> str:
    return f"{10.0**exponent:g}" if abs(exponent) <= 3 else f"1e{exponent:g}"

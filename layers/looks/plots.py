"""Line charts as SVG text, which needs no library and opens anywhere."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")  # Okabe and Ito's
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 440, 70, 570, 45, 385
MAX_NAMED, MAX_DOTTED = 16, 25

Series = tuple[str, Sequence[float], Sequence[float]]


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]  # a line has a gap at NaN
    marks: Sequence[tuple[float, str]] = ()  # upright lines, with their names
    logarithmic: bool = False  # in y, whose values must then be positive
    counting: bool = False  # x takes whole numbers only


def _ticks(values: Iterable[float], finest: float = 0.0) -> list[float]:
    """Round numbers that span the values, and 0."""
    known = [0.0, *filter(math.isfinite, values)]
    least, most = min(known), max(known) if max(known) > min(known) + 1e-9 else 1.0
    power = 10.0 ** math.floor(math.log10(most - least) - 0.6)
    step = next(power * factor for factor in (1, 2, 5, 10) if (most - least) / (power * factor) <= 8)
    step = max(step, finest)
    return [step * number for number in range(math.floor(least / step + 1e-9), math.ceil(most / step - 1e-9) + 1)]


def _decades(exponents: Iterable[float]) -> list[float]:
    """Whole exponents, evenly spaced, that span the given ones."""
    known = list(filter(math.isfinite, exponents)) or [0.0]
    least, most = math.floor(min(known)), math.floor(max(known)) + 1
    step = math.ceil((most - least) / 10)
    return [*range(least, most + step, step)]


def _power_of_ten(exponent: float) -> str:
    return f"{10.0**exponent:g}" if abs(exponent) <= 3 else f"1e{exponent:g}"


def add_shape(parent: Element, tag: str, text: str | None = None, **attributes: object) -> None:
    values = {
        name.replace("_", "-"): f"{each:.6g}" if isinstance(each, float) else str(each)
        for name, each in attributes.items()
    }
    SubElement(parent, tag, values).text = text and "".join(filter(str.isprintable, text))


def line_chart(title: str, x_label: str, y_label: str, series: Sequence[Series]) -> str:
    return stacked([Chart(title, x_label, y_label, series)])


def stacked(charts: Sequence[Chart]) -> str:
    """One below another."""
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", width=str(_WIDTH), height=str(_HEIGHT * len(charts)))
    root.set("style", "font: 13px sans-serif")
    for number, chart in enumerate(charts):
        _draw(chart, SubElement(root, "g", transform=f"translate(0 {_HEIGHT * number})"))
    return tostring(root, encoding="unicode")


def _draw(chart: Chart, root: Element) -> None:
    title, x_label, y_label, series = chart.title, chart.x_label, chart.y_label, chart.series
    if chart.logarithmic:
        series = [(name, x_values, list(map(math.log10, y_values))) for name, x_values, y_values in series]
    xs = _ticks((x for _, each, _ in series for x in each), finest=float(chart.counting))
    ys = (_decades if chart.logarithmic else _ticks)(y for _, _, each in series for y in each)

    add = partial(add_shape, root)

    def at(x: float, y: float) -> tuple[float, float]:
        return _LEFT + x / xs[-1] * (_RIGHT - _LEFT), _BOTTOM - (y - ys[0]) / (ys[-1] - ys[0]) * (_BOTTOM - _TOP)

    add("rect", width=_WIDTH, height=_HEIGHT, fill="white")
    add("text", title, x=_LEFT, y=26, font_size=16, font_weight="bold")
    add("text", x_label, x=(_LEFT + _RIGHT) / 2, y=_HEIGHT - 14, text_anchor="middle")
    add("text", y_label, transform=f"translate(18 {(_TOP + _BOTTOM) / 2}) rotate(-90)", text_anchor="middle")
    for x in xs:
        add("line", x1=at(x, 0)[0], x2=at(x, 0)[0], y1=_TOP, y2=_BOTTOM, stroke="#dddddd")
        add("text", f"{x:g}", x=at(x, 0)[0], y=_BOTTOM + 18, text_anchor="middle")
    for y in ys:
        add("line", x1=_LEFT, x2=_RIGHT, y1=at(0, y)[1], y2=at(0, y)[1], stroke="#dddddd")
        add(
            "text",
            _power_of_ten(y) if chart.logarithmic else f"{y:g}",
            x=_LEFT - 7,
            y=at(0, y)[1] + 4,
            text_anchor="end",
        )
    for number, (x, name) in enumerate(chart.marks):
        add("line", x1=at(x, 0)[0], x2=at(x, 0)[0], y1=_TOP, y2=_BOTTOM, stroke="#555555", stroke_dasharray="2 3")
        add("text", name, x=at(x, 0)[0] + 4, y=_BOTTOM - 44 + 15 * number, fill="#555555")
    for number, (name, x_values, y_values) in enumerate(series):
        colour, points = _COLOURS[number % len(_COLOURS)], list(map(at, x_values, y_values))
        stroke = {"stroke": colour, "stroke_width": 2, "stroke_dasharray": "6 3" if number >= len(_COLOURS) else "none"}
        for gap, run in groupby(points, lambda point: math.isnan(point[1])):
            if not gap:
                add("polyline", None, points=" ".join(f"{x:.1f},{y:.1f}" for x, y in run), fill="none", **stroke)
        for x, y in (point for point in points if len(points) <= MAX_DOTTED and not math.isnan(point[1])):
            add("circle", cx=x, cy=y, r=3, fill=colour)
        if number < MAX_NAMED:
            add(
                "line",
                None,
                x1=_RIGHT + 14,
                x2=_RIGHT + 36,
                y1=_TOP + 6 + 20 * number,
                y2=_TOP + 6 + 20 * number,
                **stroke,
            )
            add("text", name[:22], x=_RIGHT + 42, y=_TOP + 10 + 20 * number)

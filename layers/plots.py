"""Line charts as SVG text, which needs no library and opens anywhere."""

from __future__ import annotations

import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")  # Okabe and Ito's
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 440, 70, 570, 45, 385
MOST_NAMED = 16

Series = tuple[str, Sequence[float], Sequence[float]]


def _ticks(most: float) -> list[float]:
    """Round numbers from 0 to `most` or just beyond."""
    power = 10.0 ** math.floor(math.log10(most or 1.0) - 0.6)
    step = next(power * factor for factor in (1, 2, 5, 10) if (most or 1.0) / (power * factor) <= 8)
    return [step * number for number in range(math.ceil((most or 1.0) / step - 1e-9) + 1)]


def line_chart(title: str, x_label: str, y_label: str, series: Sequence[Series]) -> str:
    """Both axes start at 0."""
    xs = _ticks(max(max(x, default=0.0) for _, x, _ in series))
    ys = _ticks(max(max(y, default=0.0) for _, _, y in series))
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", width=str(_WIDTH), height=str(_HEIGHT))
    root.set("style", "font: 13px sans-serif")

    def add(tag: str, text: str | None = None, **attributes: object) -> None:
        values = {
            name.replace("_", "-"): f"{value:.6g}" if isinstance(value, float) else str(value)
            for name, value in attributes.items()
        }
        SubElement(root, tag, values).text = text

    def at(x: float, y: float) -> tuple[float, float]:
        return _LEFT + x / xs[-1] * (_RIGHT - _LEFT), _BOTTOM - y / ys[-1] * (_BOTTOM - _TOP)

    add("rect", width="100%", height="100%", fill="white")
    add("text", title, x=_LEFT, y=26, font_size=16, font_weight="bold")
    add("text", x_label, x=(_LEFT + _RIGHT) / 2, y=_HEIGHT - 14, text_anchor="middle")
    add("text", y_label, transform=f"translate(18 {(_TOP + _BOTTOM) / 2}) rotate(-90)", text_anchor="middle")
    for x in xs:
        add("line", x1=at(x, 0)[0], x2=at(x, 0)[0], y1=_TOP, y2=_BOTTOM, stroke="#dddddd")
        add("text", f"{x:g}", x=at(x, 0)[0], y=_BOTTOM + 18, text_anchor="middle")
    for y in ys:
        add("line", x1=_LEFT, x2=_RIGHT, y1=at(0, y)[1], y2=at(0, y)[1], stroke="#dddddd")
        add("text", f"{y:g}", x=_LEFT - 7, y=at(0, y)[1] + 4, text_anchor="end")
    for number, (name, x_values, y_values) in enumerate(series):
        colour, points = _COLOURS[number % len(_COLOURS)], list(map(at, x_values, y_values))
        stroke = {"stroke": colour, "stroke_width": 2, "stroke_dasharray": "6 3" if number >= len(_COLOURS) else "none"}
        add("polyline", None, points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points), fill="none", **stroke)
        for x, y in points:
            add("circle", cx=x, cy=y, r=3, fill=colour)
        if number < MOST_NAMED:
            add(
                "line",
                None,
                x1=_RIGHT + 14,
                x2=_RIGHT + 36,
                y1=_TOP + 6 + 20 * number,
                y2=_TOP + 6 + 20 * number,
                **stroke,
            )
            add("text", "".join(filter(str.isprintable, name))[:22], x=_RIGHT + 42, y=_TOP + 10 + 20 * number)
    return tostring(root, encoding="unicode")

"""Tornado charts as SVG text: a bar for each factor, from the result at its low end to that at its high end."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

from .plots import add_shape

_WIDTH, _LEFT, _RIGHT, _ROW, _HEAD, _FOOT = 760, 260, 720, 22, 62, 30
_COLOURS = {"low": "#0072b2", "high": "#e69f00"}
MAX_BARS = 20


@dataclass(frozen=True)
class Tornado:
    title: str
    usual: float
    bars: Sequence[tuple[str, float, float]]  # NaN where there is no result


def tornadoes(charts: Sequence[Tornado]) -> str:
    """One below another, each with its widest bars first."""
    root, top = Element("svg", xmlns="http://www.w3.org/2000/svg", style="font: 13px sans-serif"), 0
    add_shape(root, "rect", width="100%", height="100%", fill="white")
    for chart in (each for each in charts if math.isfinite(each.usual)):
        top += _draw(chart, SubElement(root, "g", transform=f"translate(0 {top})"))
    root.attrib.update(width=str(_WIDTH), height=str(max(top, 1)))
    return tostring(root, encoding="unicode")


def _draw(chart: Tornado, root: Element) -> int:
    def width(bar: tuple[str, float, float]) -> float:
        ends = [chart.usual, *bar[1:]]
        return max(ends) - min(ends) if all(map(math.isfinite, ends)) else math.inf

    bars = sorted(chart.bars, key=width, reverse=True)[:MAX_BARS]
    reach = max([1e-3, *(abs(end - chart.usual) for bar in bars for end in bar[1:] if math.isfinite(end))])
    middle, bottom, digits = (_LEFT + _RIGHT) / 2, _HEAD + _ROW * len(bars), max(2 - math.floor(math.log10(reach)), 0)
    add_shape(root, "text", chart.title, x=20, y=26, font_size=16, font_weight="bold")
    for number, (end, colour) in enumerate(_COLOURS.items()):
        add_shape(root, "rect", x=_LEFT + 170 * number, y=39, width=12, height=12, fill=colour)
        add_shape(root, "text", f"factor at its {end} end", x=_LEFT + 170 * number + 17, y=50)
    for row, (name, *ends) in enumerate(bars):
        y = _HEAD + _ROW * row
        add_shape(root, "text", name[:38], x=_LEFT - 12, y=y + 14, text_anchor="end")
        for number, (value, colour) in enumerate(zip(ends, _COLOURS.values())):
            if math.isfinite(value):
                run = (value - chart.usual) / reach * (middle - _LEFT)
                same_side = (ends[0] - chart.usual) * (ends[1] - chart.usual) > 0
                size = {"y": y + 2 + 8 * number * same_side, "height": 8 if same_side else 16}
                add_shape(root, "rect", None, x=middle + min(run, 0.0), width=abs(run), fill=colour, **size)
        if not all(map(math.isfinite, ends)):
            add_shape(root, "text", "no result at one end", x=_RIGHT, y=y + 14, text_anchor="end", fill="#d7191c")
    add_shape(root, "line", x1=middle, x2=middle, y1=_HEAD, y2=bottom, stroke="#000000")
    add_shape(root, "line", x1=_LEFT, x2=_RIGHT, y1=bottom, y2=bottom, stroke="#999999")
    for share in (-1, -0.5, 0, 0.5, 1):
        label, x = f"{chart.usual + share * reach:.{digits}f}", middle + share * (middle - _LEFT)
        add_shape(root, "text", label, x=x, y=bottom + 17, text_anchor="middle")
    return bottom + _FOOT

"""Tornado charts: a bar for each factor, from the result at the factor's low end to the result at its high end."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...base.messages import Message
from ...base.quantities import Quantity
from .plots import Pen

_LEFT, _RIGHT, _ROW, _HEAD, _FOOT = 260, 720, 22, 62, 30
_MIDDLE = (_LEFT + _RIGHT) / 2
_ENDS = {Message("factor at its low end"): "#0072b2", Message("factor at its high end"): "#e69f00"}
MAX_BARS = 20


@dataclass(frozen=True)
class Tornado:
    """A tornado chart of one result, which is `baseline` when nothing is varied. With a quantity, the values are SI."""

    title: str
    baseline: float
    bars: Sequence[tuple[str, float, float]]  # the name of a factor and its two results, with NaN for no solution
    quantity: Quantity | None = None

    def draw(self, pen: Pen) -> int:
        """Draw the chart with its widest bars first, and return its height."""
        (baseline,) = pen.convert([self.baseline], self.quantity)
        bars = [(name, [end - baseline for end in pen.convert(ends, self.quantity)]) for name, *ends in self.bars]
        bars = sorted(bars, key=lambda bar: _measure_width(bar[1]), reverse=True)[:MAX_BARS]
        reach = max([1e-3, *(abs(change) for _, changes in bars for change in changes if math.isfinite(change))])
        pen.write(self.title, x=20, y=26, font_size=16, font_weight="bold")
        for number, (label, colour) in enumerate(_ENDS.items()):
            pen.add("rect", x=_LEFT + 170 * number, y=39, width=12, height=12, fill=colour)
            pen.write(label, x=_LEFT + 170 * number + 17, y=50)
        for row, (name, changes) in enumerate(bars):
            _draw_bar(pen, _HEAD + _ROW * row, name, [change / reach * (_MIDDLE - _LEFT) for change in changes])

        bottom = _HEAD + _ROW * len(bars)
        pen.add("line", x1=_MIDDLE, x2=_MIDDLE, y1=_HEAD, y2=bottom, stroke="#000000")
        pen.add("line", x1=_LEFT, x2=_RIGHT, y1=bottom, y2=bottom, stroke="#999999")
        digits = max(2 - math.floor(math.log10(reach)), 0)
        for share in (-1, -0.5, 0, 0.5, 1):
            tick = f"{baseline + share * reach:.{digits}f}"
            pen.write(tick, x=_MIDDLE + share * (_MIDDLE - _LEFT), y=bottom + 17, text_anchor="middle")
        return bottom + _FOOT


def _measure_width(changes: list[float]) -> float:
    """Return the width of a bar. One with no solution at an end may matter most, so it counts as the widest."""
    return max(0.0, *changes) - min(0.0, *changes) if all(map(math.isfinite, changes)) else math.inf


def _draw_bar(pen: Pen, top: int, name: str, lengths: list[float]) -> None:
    """Draw the two halves of a bar. If both point the same way, each gets half the height."""
    pen.write(name, max_letters=38, x=_LEFT - 12, y=top + 14, text_anchor="end")
    same_side = lengths[0] * lengths[1] > 0
    for number, (length, colour) in enumerate(zip(lengths, _ENDS.values())):
        if math.isfinite(length):
            y, height = (top + 2 + 8 * number, 8) if same_side else (top + 2, 16)
            pen.add("rect", x=_MIDDLE + min(length, 0.0), y=y, width=abs(length), height=height, fill=colour)
    if not all(map(math.isfinite, lengths)):
        pen.write(Message("no result at one end"), x=_RIGHT, y=top + 14, text_anchor="end", fill="#d7191c")

"""The classes of a map. One `Classification` gives both the QGIS style and the map in the report."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from math import ceil, floor, inf, log10

import numpy as np
import pandas as pd

from ...base.messages import Message
from ...engine.arrays import Bools, Floats
from .conditions import ALWAYS, Between, Condition, IsNull

RAMP = ("#0072b2", "#56b4e9", "#f0e442", "#e69f00", "#b8400a", "#3b0f4f")  # from the best to the worst
NO_VALUE = "#b0b0b0"


@dataclass(frozen=True)
class Symbol:
    """How a feature is drawn.

    Parameters
    ----------
    shape
        ``line``, ``area``, or a marker: ``circle``, ``square``, ``diamond``, ``triangle``, ``pentagon``, ``octagon``,
        ``star`` or ``cross``.
    colour
        The colour of the line or the fill, as ``#rrggbb``.
    size
        The width of a line or a marker, in mm on paper.
    edge, edge_width
        The colour and the width (mm) of a marker's outline.
    pattern
        ``solid``; ``dash`` or ``dot`` for a line; ``hatch`` for an area.
    opacity
        The opacity of an area, from 0 to 1.
    overlay
        A second marker, which is drawn over this one.
    """

    shape: str
    colour: str
    size: float = 0.0
    edge: str = "#ffffff"
    edge_width: float = 0.15
    pattern: str = "solid"
    opacity: float = 0.45
    overlay: Symbol | None = None

    @property
    def is_marker(self) -> bool:
        """Whether the symbol is for points."""
        return self.shape not in ("line", "area")


class Printed(Enum):
    """When the report draws a class. Paper cannot be zoomed, so it leaves out what would hide the answer."""

    ALWAYS = auto()
    IF_UNCROWDED = auto()  # unless the view has very many features of the class
    IN_CLOSE_UPS = auto()
    NEVER = auto()


@dataclass(frozen=True)
class MapClass:
    """One entry of a legend.

    Parameters
    ----------
    label
        The text in the legend, as a `Message` or a `marked` literal.
    symbol
        How the features are drawn.
    condition
        Which features are in the class. With None, the class takes those that no other class has.
    printed
        When the report draws the class.
    max_names
        The report writes the ids beside the features if there are no more of them than this.
    max_scale
        QGIS draws the class only at scales closer than 1 : `max_scale`.
    name_field
        The field that the report writes beside the features, if that is not their id.
    """

    label: str
    symbol: Symbol
    condition: Condition | None = ALWAYS
    printed: Printed = Printed.ALWAYS
    max_names: float = 0
    max_scale: int | None = None
    name_field: str = "id"


@dataclass(frozen=True)
class MapLabels:
    """The labels of a layer in QGIS. In `expression`, ``{field}`` stands for the column of a field.

    Labels `along_lines` are placed where there is room. All others are always drawn, because a crew needs every one.
    """

    expression: str
    along_lines: bool = False


@dataclass(frozen=True)
class Classification:
    """The classes of one layer, with the most important first. That class is drawn on top and leads the legend.

    Examples
    --------
    >>> from mainbreak.layers.looks.conditions import IsTrue
    >>> weak = MapClass(Message("Too weak"), Symbol("circle", "#d7191c", 3.0), IsTrue("weak"))
    >>> other = MapClass(Message("Strong enough"), Symbol("circle", "#0072b2", 1.5), None)
    >>> hydrants = pd.DataFrame({"weak": [True, False, False]})
    >>> [int(rows.sum()) for _, rows in Classification([weak, other]).classify(hydrants)]
    [1, 2]
    """

    classes: Sequence[MapClass]
    labels: MapLabels | None = None

    def classify(self, frame: pd.DataFrame) -> Iterator[tuple[MapClass, Bools]]:
        """Yield each class with a mask of its features. A feature can be in several classes."""
        masks = [each.condition.select(frame) if each.condition else None for each in self.classes]
        unclassed = ~np.any([np.zeros(len(frame), bool), *(mask for mask in masks if mask is not None)], axis=0)
        for map_class, mask in zip(self.classes, masks):
            yield map_class, unclassed if mask is None else mask


SymbolMaker = Callable[[str, float], Symbol]  # from a colour, and the width (mm) that a line of the class would have


def make_line(colour: str, weight: float) -> Symbol:
    """Return the symbol of a pipe in a graded class."""
    return Symbol("line", colour, weight)


def make_dot(colour: str, weight: float) -> Symbol:
    """Return the symbol of a node in a graded class."""
    return Symbol("circle", colour, 0.6 + 1.3 * weight, "#333333", 0.1)


def make_square(colour: str, weight: float) -> Symbol:
    """Return the symbol of a customer in a graded class."""
    return replace(make_dot(colour, weight), shape="square")


def make_ranges(
    field: str,
    limits: Sequence[float],
    legend: str,
    make_symbol: SymbolMaker,
    more_is_worse: bool = True,
    missing: str = Message("No water"),
) -> list[MapClass]:
    """Return a class for each range between the rising `limits`, worst first, and then one for NULL.

    The limits are in the units of the finished result. `legend` says what they measure, and `missing` what NULL means.
    """
    edges = [-inf, *limits, inf]
    shades = np.linspace(0, len(RAMP) - 1, len(limits) + 1).round().astype(int).tolist()
    classes = []
    for low, high, shade in zip(edges, edges[1:], shades if more_is_worse else shades[::-1]):
        if low == -inf:
            label = Message("Under {high:g} ({what})", high=high, what=legend)
        elif high == inf:
            label = Message("{low:g} or more ({what})", low=low, what=legend)
        else:
            label = Message("{low:g} to {high:g} ({what})", low=low, high=high, what=legend)
        classes.append(MapClass(label, make_symbol(RAMP[shade], 0.4 + 0.14 * shade), Between(field, low, high)))
    classes = classes[::-1] if more_is_worse else classes
    classes.append(MapClass(missing, make_symbol(NO_VALUE, 0.3), IsNull(field)))
    return [replace(each, printed=Printed.IF_UNCROWDED) if each.symbol.is_marker else each for each in classes]


def choose_round_limits(values: Floats) -> list[float]:
    """Return up to five evenly spaced round numbers that lie within most of the values."""
    known = values[np.isfinite(values)]
    low, high = np.percentile(known, [1, 99]) if len(known) else (0.0, 1.0)
    width = max(high - low, 1e-3 * abs(high), 1e-9)
    power = 10.0 ** floor(log10(width / 6))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if width / (power * factor) <= 6)
    first = floor(low / step + 1e-9) + 1
    return [float(f"{step * number:.6g}") for number in range(first, max(ceil(high / step - 1e-9), first + 1))][:5]

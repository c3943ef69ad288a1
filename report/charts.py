"""A result's charts in the page. Each is a figure of its own, so that the end of a page cuts none."""

from __future__ import annotations

from xml.etree import ElementTree  # nosec B405 # our own SVG

from ..base.messages import Translator
from ..base.quantities import UnitSystem
from ..layers.looks.plots import Drawable, draw_charts
from .markup import Markup, tag


def write_chart(chart: Drawable, tr: Translator, units: UnitSystem) -> Markup:
    """Return a chart as a figure that takes the width of the page."""
    root = ElementTree.fromstring(draw_charts([chart], tr, units))  # nosec B314 # our own SVG
    box = f"0 0 {root.get('width')} {root.get('height')}"
    return tag("figure", tag("svg", *map(_copy, root), viewBox=box, font_size=13))


def _copy(element: ElementTree.Element) -> Markup:
    return tag(element.tag.rpartition("}")[2], element.text or "", *map(_copy, element), **element.attrib)

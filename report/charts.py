"""A tool's plots in the page: a figure for each chart, so that none is cut by the end of a page."""

from __future__ import annotations

import re
from collections.abc import Collection
from xml.etree import ElementTree

from ..base.messages import Translator
from .markup import Markup, joined, tag


def charts(svg: str, tr: Translator, ids: Collection[str]) -> Markup:
    """`ids` stay as they are, even one that is also a word of ours."""
    root = ElementTree.fromstring(svg)
    width, height = root.get("width"), float(root.get("height", 0))

    def copy(element: ElementTree.Element, **attributes: str) -> Markup:
        text = element.text or ""
        name = element.tag.rpartition("}")[2]
        return tag(name, text if text in ids else tr(text), *map(copy, element), **element.attrib, **attributes)

    stacked = [(each, re.fullmatch(r"translate\(0 (\d+)\)", each.get("transform", ""))) for each in root]
    tops = [([each], float(top[1])) for each, top in stacked if top] or [(list(root), 0.0)]
    bottoms = [*(top for _, top in tops[1:]), height]
    return joined(
        tag("figure", tag("svg", *map(copy, parts), viewBox=f"0 {top:g} {width} {end - top:g}", font_size=13))
        for (parts, top), end in zip(tops, bottoms)
    )

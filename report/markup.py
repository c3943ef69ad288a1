"""HTML and SVG in which every text is escaped, unless it was made here."""

from __future__ import annotations

import html
import math
import re
import unicodedata
from collections.abc import Iterable

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


class Markup(str):
    """Text that is safe to put in the page as it is."""


def make_printable(text: str) -> str:
    """Return a text with a mark in place of each control character, which could hide or reorder what follows it."""
    return _UNPRINTABLE.sub("\ufffd", text)


def join_markup(parts: Iterable[str]) -> Markup:
    """Return the parts one after another, with every part that is not `Markup` escaped."""
    return Markup("".join(part if isinstance(part, Markup) else html.escape(make_printable(part)) for part in parts))


def tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """Return an element. `class_` gives class, `font_size` gives font-size, and None leaves an attribute out."""
    texts = {
        key.rstrip("_").replace("_", "-"): f"{value:.1f}" if isinstance(value, float) else str(value)
        for key, value in attributes.items()
        if value is not None
    }
    written = "".join(f' {key}="{html.escape(text)}"' for key, text in texts.items())
    return Markup(f"<{name}{written}>{join_markup(children)}</{name}>")


def section(title: str, *parts: str) -> Markup:
    """Return a section with its heading, or nothing if it has no content."""
    return tag("section", tag("h2", title), *parts) if any(parts) else Markup()


def write_bullets(texts: Iterable[str]) -> Markup:
    """Return a bulleted list, or nothing if there are no texts."""
    items = [tag("li", text) for text in texts]
    return tag("ul", *items) if items else Markup()


def measure_letters(text: str) -> float:
    """Return the width of a text, counted in Latin letters."""
    return (
        len(text) if text.isascii() else sum(1.7 if unicodedata.east_asian_width(each) == "W" else 1 for each in text)
    )


def write_number(value: float) -> str:
    """Return a number to three or four digits, and whole from 1,000. A share that is short of 1 never shows as 1."""
    if not math.isfinite(value):
        return ""
    if 0 < abs(value) < 1e-3:
        return f"{value:.1e}"
    if abs(value) < 1 - 1e-9:
        return f"{min(value, 0.999) + 0.0:.3g}"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"

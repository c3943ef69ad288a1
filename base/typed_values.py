"""Numbers as people type them."""

from __future__ import annotations

import math
import re
from numbers import Integral, Real
from typing import Any

_NULLS = ("<NA>", "NaT", "NaN")  # as pandas, numpy and decimal print them
LONGEST_NUMBER = 100  # characters, with its unit
_DECIMALS_OR_THOUSANDS = re.compile(r"\s*[-+]?[1-9]\d{0,2},\d{3}\s*")


def number_of(text: str) -> float:
    """A number with a decimal point or comma. NaN if it is none, or could be two, as 1,200 could."""
    if "_" in text or ("," in text and _DECIMALS_OR_THOUSANDS.fullmatch(text)):
        return math.nan
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def text_of(value: Any) -> str:
    """Return a value as an id or a word: 12.0 is '12', and NULL is ''."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Real) and not isinstance(value, Integral):
        return "" if math.isnan(value) else str(int(float(value))) if float(value).is_integer() else str(value)
    text = str(value)
    return "" if value is None or text in _NULLS else text

"""Reads numbers and ids in the forms in which people type them."""

from __future__ import annotations

import math
import re
from numbers import Integral, Real
from typing import Any

_NULLS = ("<NA>", "NaT", "NaN")  # as pandas, numpy and decimal print them
MAX_NUMBER_LENGTH = 100  # characters, including the unit
_DECIMALS_OR_THOUSANDS = re.compile(r"\s*[-+]?[1-9]\d{0,2},\d{3}\s*")


def parse_typed_number(text: str) -> float:
    """Parse a number with a decimal point or comma. Return NaN if the text is no number, or is ambiguous like 1,200."""
    if "_" in text or ("," in text and _DECIMALS_OR_THOUSANDS.fullmatch(text)):
        return math.nan
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def to_text(value: Any) -> str:
    """Return a value as the text of an id or a word: 12.0 becomes '12', and NULL becomes ''."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Real) and not isinstance(value, Integral):
        return "" if math.isnan(value) else str(int(float(value))) if float(value).is_integer() else str(value)
    text = str(value)
    return "" if value is None or text in _NULLS else text

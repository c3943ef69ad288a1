"""Numbers as people type them."""

from __future__ import annotations

import math
import re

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

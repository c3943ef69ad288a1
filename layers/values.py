"""The values of a column as text."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..engine.arrays import Ints


def text_of(value: Any) -> str:
    """A value as an id or a word: 12.0 is '12', and NULL is ''."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))
    return "" if pd.isna(value) is True else str(value)


def distinct(column: pd.Series) -> tuple[Ints, list[str]]:
    """Each feature's place among the distinct texts of a column, and those. The last is '', for NULL."""
    places, values = pd.factorize(column)
    return places, [*map(text_of, values.tolist()), ""]

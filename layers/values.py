"""The values of a column as text."""

from __future__ import annotations

import pandas as pd

from ..base.typed_values import text_of
from ..engine.arrays import Ints


def distinct(column: pd.Series) -> tuple[Ints, list[str]]:
    """Return each feature's index among the distinct texts of a column, and those texts. The last is '', for NULL."""
    places, values = pd.factorize(column)
    return places, [*map(text_of, values.tolist()), ""]

"""The values of a column as text."""

from __future__ import annotations

import pandas as pd

from ..base.typed_values import to_text
from ..engine.arrays import Ints


def factorize_texts(column: pd.Series) -> tuple[Ints, list[str]]:
    """Return each feature's index among the distinct texts of a column, and those texts. The last is '', for NULL."""
    places, values = pd.factorize(column)
    return places, [*map(to_text, values.tolist()), ""]

"""The customers as the utility knows them, for those who must notify them."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from ..engine.arrays import Bools, Texts


@dataclass(frozen=True, eq=False)
class CustomerList:
    """A row for each feature of the customers' layer."""

    ids: Texts  # as given, and else made
    attributes: pd.DataFrame
    descriptive: list[str]  # the columns that the model does not read, such as a name and an address
    priority: Bools
    priority_field: str | None
    priority_words: list[str]  # the values that were taken to mean a priority

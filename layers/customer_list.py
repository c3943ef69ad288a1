"""The customers as the utility knows them, for those who must notify them."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from ..engine.arrays import Bools, Texts


@dataclass(frozen=True, eq=False)
class CustomerList:
    """Who the customers are, with a row for each feature of the customers' layer."""

    ids: Texts  # the user's own id, or a made one where there is none
    attributes: pd.DataFrame
    descriptive: list[str]  # the columns that the model does not read, such as a name and an address
    priority: Bools
    priority_field: str | None
    priority_words: list[str]  # the values that were taken to mean a priority

"""The customers as the utility knows them, for those who must notify them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...engine.arrays import Bools, Texts
from ..assembly.priorities import priority_rows
from ..layer import Layer
from ..vocabulary.names import FIELDS


@dataclass(frozen=True, eq=False)
class Roll:
    """A row for each feature of the customers' layer."""

    ids: Texts  # as given, and else made
    attributes: pd.DataFrame
    descriptive: list[str]  # the columns that the model does not read, such as a name and an address
    priority: Bools
    priority_field: str | None
    priority_words: list[str]  # the values that were taken to mean a priority


def roll_of(layer: Layer | None) -> Roll | None:
    if layer is None or not len(layer):
        return None
    attributes = pd.DataFrame(layer.frame.drop(columns=layer.frame.geometry.name))
    read = {layer.column(field) for field in FIELDS["customers"]}
    field = layer.column("priority")
    first, words = priority_rows(layer) if field else (np.zeros(len(layer), bool), [])
    ids = np.where(layer.given_ids == "", layer.ids, layer.given_ids)
    return Roll(ids, attributes, [name for name in attributes if name not in read], first, field, words)

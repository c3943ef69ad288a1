"""Reads the list of customers from the user's layer."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..layers.customer_list import CustomerList
from ..layers.layer import Layer
from ..model.assembly.priorities import find_priority_rows
from ..schema.aliases import FIELDS


def read_customer_list(layer: Layer | None) -> CustomerList | None:
    """Return who the customers are, or None if there are none."""
    if layer is None or not len(layer):
        return None
    attributes = pd.DataFrame(layer.frame.drop(columns=layer.frame.geometry.name))
    read = {layer.column(field) for field in FIELDS["customers"]}
    field = layer.column("priority")
    first, words = find_priority_rows(layer) if field else (np.zeros(len(layer), bool), [])
    ids = np.where(layer.given_ids == "", layer.ids, layer.given_ids)
    return CustomerList(ids, attributes, [name for name in attributes if name not in read], first, field, words)

"""The customers whom a break affects, as plain lists for the panel's table."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..base.typed_values import to_text
from ..layers.customer_list import CustomerList
from ..layers.result_columns import Columns
from ..schema.fields import ZONES

MAX_USER_COLUMNS = 2
_FIELDS = ("outage_zone", "pressure", "off_from", "back_by")


@dataclass(frozen=True, eq=False)
class AffectedCustomers:
    """The affected customers: priority customers first, and then the worst off.

    Parameters
    ----------
    rows
        The row of each in the user's layer.
    results
        By field: `id`, `priority`, and the results that the run has.
    described
        By the user's own field: texts such as names and addresses.
    """

    rows: list[int] = field(default_factory=list)
    results: dict[str, list[object]] = field(default_factory=dict)
    described: dict[str, list[str]] = field(default_factory=dict)


def list_affected(customers: CustomerList | None, columns: Columns) -> AffectedCustomers:
    """Return those whom the result `columns`, with a row for each feature of the layer, give as affected."""
    if customers is None or "caused" not in columns:
        return AffectedCustomers()
    rows = np.flatnonzero(pd.Series(columns["caused"]).eq(True).to_numpy(bool, na_value=False))
    zone = pd.Index(list(ZONES)).get_indexer(columns["outage_zone"][rows])
    rows = rows[np.lexsort([columns["pressure"][rows].astype(float), zone, ~customers.priority[rows]])]
    results = {"id": customers.ids[rows].tolist(), "priority": customers.priority[rows].tolist()}
    for name in (name for name in _FIELDS if name in columns and pd.notna(columns[name][rows]).any()):
        results[name] = [None if pd.isna(value) else value for value in columns[name][rows].tolist()]
    described: dict[str, list[str]] = {}
    for name in (name for name in customers.descriptive if customers.attributes[name].dtype.kind == "O"):
        texts = [to_text(value) for value in customers.attributes[name].iloc[rows]]
        if any(texts):
            described[str(name)] = texts
        if len(described) == MAX_USER_COLUMNS:
            break
    return AffectedCustomers(rows.tolist(), results, described)

"""A table of named scenarios, each with its breaks, failures and demand."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...engine.errors import listing
from ..findings import Findings
from ..layer import Layer
from ..settings import Settings

LISTS = ("breaks", "failed_valves", "failed_pumps", "failed_sources", "failed_inflows")
MOST_SCENARIOS = 100_000


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    demand_factor: float
    ids: dict[str, list[str]] = field(default_factory=dict)  # by the names in `LISTS`


def scenarios_in(table: Layer, findings: Findings, known: set[str]) -> list[Scenario]:
    """Rows with one name are one scenario. A cell that is no `known` id may list several."""
    table.read_with(Settings(), findings)
    if not len(table) or len(table) > MOST_SCENARIOS or not any(map(table.column, (*LISTS, "demand_factor"))):
        table.problems.add(
            f"{table.label}: the table has {len(table):,} rows, and the columns {listing(table.columns.names, 15)}. "
            f"Give it from 1 to {MOST_SCENARIOS:,} rows, with the columns scenario and breaks, and perhaps "
            "failed_valves and demand_factor."
        )
        table.problems.raise_any()
    names, factor = table.texts("scenario"), table.stated("demand_factor")
    unnamed = np.flatnonzero(names == "")
    names[unnamed] = [f"row {row + 1}" for row in unnamed]
    if len(unnamed):
        table.remark(
            "id", f"{listing(names[unnamed])} of the table has no name, and is a scenario of its own", "Name it."
        )
    table.fault(factor < 0, "a negative demand_factor", "Correct it.")
    cells, rows_of = {name: table.texts(name) for name in LISTS}, {name: [] for name in names.tolist()}  # type: ignore[var-annotated]
    for row, name in enumerate(names.tolist()):
        rows_of[name].append(row)
    scenarios = []
    for name, rows in rows_of.items():
        if len(factors := np.unique(factor[rows][~np.isnan(factor[rows])])) > 1:
            table.problems.add(f"{table.label}: the rows of '{name}' have different demand factors. Give it one.")
        ids = {key: [each for text in texts[rows] for each in _listed(text, known)] for key, texts in cells.items()}
        scenarios.append(Scenario(name, float(factors[0]) if len(factors) else 1.0, ids))
    read = {table.column(name) for name in (*LISTS, "scenario", "demand_factor")} | {table.frame.geometry.name}
    if unread := [name for name in table.frame.columns if name not in read]:
        table.remark(
            "field",
            f"the columns {listing(unread)} are not used",
            f"It reads {', '.join(LISTS)} and demand_factor.",
            "warning",
        )
    table.tell_of_reading()
    table.problems.raise_any()
    return scenarios


def _listed(text: str, known: set[str]) -> list[str]:
    """Split at commas, semicolons or bars, and failing that at spaces."""
    if text in known or not text:
        return [text] * bool(text)
    parts = [part.strip() for part in text.replace(";", ",").replace("|", ",").split(",")]
    return [
        word
        for part in parts
        for word in (part.split() if part not in known and set(part.split()) <= known else [part])
    ]

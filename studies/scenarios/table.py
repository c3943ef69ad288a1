"""A table of named scenarios, each with its breaks, failures and demand."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank
from ...layers.layer import Layer

LISTS = ("breaks", "failed_valves", "failed_pumps", "failed_sources", "failed_inflows")
MAX_SCENARIOS = 100_000
UNLIKELY_FACTOR = 10.0
_READ = (*LISTS, "break_point", "demand_factor")
_POINT = re.compile(r"(-?\d+(?:\.\d+)?)\s*[,; ]\s*(-?\d+(?:\.\d+)?)")


@dataclass(frozen=True, eq=False)
class ScenarioRow:
    name: str
    demand_factor: float
    ids: dict[str, list[str]] = field(default_factory=dict)  # by the names in `LISTS`
    points: list[tuple[float, float]] = field(default_factory=list)  # breaks, in the pipes' CRS


def scenarios_in(table: Layer, pipes: Layer, known: set[str]) -> list[ScenarioRow]:
    """Rows with one name are one scenario. A cell that is no `known` id may list several."""
    table.read_beside(pipes)
    table.check_table(next(filter(table.column, _READ), "breaks"), most=MAX_SCENARIOS)
    names, factor = table.texts("scenario"), table.stated("demand_factor")
    unnamed = np.flatnonzero(names == "")
    names[unnamed] = [f"row {row + 1}" for row in unnamed]
    if len(unnamed):
        table.remark(
            "id", f"{listing(names[unnamed])} of the table has no name, and is a scenario of its own", "Name it."
        )
    table.fault(factor < 0, Message("a negative demand_factor"), Message("Correct it."))
    cure = "If it is in percent, write % in the heading."
    table.report(factor > UNLIKELY_FACTOR, "unit", f"over {UNLIKELY_FACTOR:g} times the demand", cure)
    points = [_POINT.fullmatch(text) for text in table.texts("break_point")]
    odd = [not (point or is_blank(text)) for point, text in zip(points, table.texts("break_point"))]
    table.fault(
        np.array(odd),
        Message("a break_point that cannot be read"),
        Message("Write x,y in the pipes' CRS, with decimal points."),
    )
    cells, rows_of = {name: table.texts(name) for name in LISTS}, {name: [] for name in names.tolist()}  # type: ignore[var-annotated]
    for row, name in enumerate(names.tolist()):
        rows_of[name].append(row)
    scenarios = []
    for name, rows in rows_of.items():
        if len(factors := np.unique(factor[rows][~np.isnan(factor[rows])])) > 1:
            table.problems.add(
                Message(
                    "{label}: the rows of '{name}' have different demand factors. Give it one.",
                    label=table.label,
                    name=name,
                )
            )
        ids = {key: [each for text in texts[rows] for each in _listed(text, known)] for key, texts in cells.items()}
        places = [(float(point[1]), float(point[2])) for row in rows if (point := points[row])]
        scenarios.append(ScenarioRow(name, float(factors[0]) if len(factors) else 1.0, ids, places))
    read = {table.column(name) for name in ("scenario", *_READ)} | {table.frame.geometry.name}
    if unread := [name for name in table.frame.columns if name not in read]:
        table.remark(
            "field",
            f"the columns {listing(unread)} are not used",
            f"It reads {', '.join(_READ)}.",
            "warning",
        )
    table.tell_of_reading()
    table.problems.raise_any()
    return scenarios


def _listed(text: str, known: set[str]) -> list[str]:
    """Split at commas, semicolons or bars, and failing that at spaces."""
    if text in known or is_blank(text):
        return [text] * (text in known and bool(text))
    parts = [part.strip() for part in text.replace(";", ",").replace("|", ",").split(",")]
    return [
        word
        for part in parts
        for word in (part.split() if part not in known and set(part.split()) <= known else [part])
    ]

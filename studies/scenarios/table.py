"""A table of named scenarios, each with its breaks, failures and demand."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np
import shapely

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.arrays import Texts
from ...layers.layer import Layer
from ...schema.options.groups import Pairs
from ...schema.options.scenario import SWITCHES

LISTS = ("breaks", "failed_valves", "failed_pumps", "failed_sources", "failed_inflows", *SWITCHES)
MAX_SCENARIOS = 100_000
UNLIKELY_FACTOR = 10.0
_READ = (*LISTS, "valve_settings", "break_point", "demand_factor")
_POINT = re.compile(r"(-?\d+(?:\.\d+)?)\s*[,; ]\s*(-?\d+(?:\.\d+)?)")


@dataclass(frozen=True, eq=False)
class ScenarioRow:
    name: str
    demand_factor: float
    ids: dict[str, list[str]] = field(default_factory=dict)  # by the names in `LISTS`
    points: Texts = field(default_factory=lambda: np.empty(0, object))  # breaks, in the pipes' CRS
    settings: Pairs = field(default_factory=list)  # as VALVE_SETTINGS has them


def read_scenario_rows(table: Layer, pipes: Layer, known: set[str]) -> list[ScenarioRow]:
    """Return the scenarios of a table. Rows with one name are one scenario, and a cell may list several `known` ids."""
    table.read_beside(pipes)
    table.check_table(next(filter(table.column, _READ), "breaks"), most=MAX_SCENARIOS)
    names, factor = table.texts("scenario"), table.stated("demand_factor")
    unnamed = np.flatnonzero(names == "")
    names[unnamed] = [f"row {row + 1}" for row in unnamed]
    if len(unnamed):
        table.remark(
            "id",
            Message(
                "{rows} of the table has no name, and is a scenario of its own",
                rows=listing(Message("row {row}", row=row + 1) for row in unnamed),
            ),
            Message("Name it."),
        )
    table.fault(factor < 0, Message("a negative demand_factor"), Message("Correct it."))
    cure = Message("If it is in percent, write % in the heading.")
    table.report(
        factor > UNLIKELY_FACTOR, "unit", Message("over {factor:g} times the demand", factor=UNLIKELY_FACTOR), cure
    )
    points = [_POINT.fullmatch(text) for text in table.texts("break_point")]
    odd = [not (point or is_blank(text)) for point, text in zip(points, table.texts("break_point"))]
    table.fault(
        np.array(odd),
        Message("a break_point that cannot be read"),
        Message("Write x,y in the pipes' CRS, with decimal points."),
    )
    settings = [_split_settings(text) for text in table.texts("valve_settings")]
    table.fault(
        np.array([not all(name and text for name, text in pairs) for pairs in settings], bool),
        Message("valve_settings that cannot be read"),
        Message("Write them as in PRV1=45m; FCV2=12 L/s."),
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
        ids = {key: [each for text in texts[rows] for each in _split_ids(text, known)] for key, texts in cells.items()}
        places = [(float(point[1]), float(point[2])) for row in rows if (point := points[row])]
        breaks, pairs = shapely.points(np.reshape(places, (-1, 2))), [pair for row in rows for pair in settings[row]]
        scenarios.append(ScenarioRow(name, float(factors[0]) if len(factors) else 1.0, ids, breaks, pairs))
    read = {table.column(name) for name in ("scenario", *_READ)} | {table.frame.geometry.name}
    if unread := [name for name in table.frame.columns if name not in read]:
        table.remark(
            "field",
            Message("the columns {names} are not used", names=listing(unread)),
            Message("It reads {names}.", names=", ".join(_READ)),
            "warning",
        )
    table.tell_of_reading()
    table.problems.raise_any()
    return scenarios


def _split_settings(text: str) -> Pairs:
    """Return the id and the typed setting of each valve in a cell. Either is empty where it is missing."""
    entries = [entry.partition("=") for entry in re.split(r"[;|\n]", text) if not is_blank(entry)]
    return [(name.strip(), setting.strip()) for name, _, setting in entries]


def _split_ids(text: str, known: set[str]) -> list[str]:
    """Return the ids in a cell, split at commas, semicolons or bars, and failing that at spaces."""
    if text in known or is_blank(text):
        return [text] * (text in known and bool(text))
    parts = [part.strip() for part in text.replace(";", ",").replace("|", ",").split(",")]
    return [
        word
        for part in parts
        for word in (part.split() if part not in known and set(part.split()) <= known else [part])
    ]

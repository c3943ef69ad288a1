"""What a layer holds and how it has been read: its columns with sample values, its fields, units and codes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...base.spelling import is_blank
from ...base.units import find_field_quantity
from ...layers.layer import Layer
from ...model.assembly.states import read_state_column
from ...schema.aliases import FIELDS
from ...schema.phrases import ANSWERS, Fact
from ...schema.words import FLAGS, look_up_meaning, recognise_role, recognise_valve_role

MAX_CODES = 40  # of one column; the others are the rarest of those that are understood
FLAG_FIELDS = ("check_valve", "trunk", "overflow", "protect", "basement", "cistern", "roof_tank", "priority")
CODED_FIELDS = ("kind", *ANSWERS, *FLAG_FIELDS)
_WORD_OF_FACT = {
    Fact.OPEN: "open",
    Fact.CLOSED: "closed",
    Fact.PARTLY: "partly open",
    Fact.ONE_WAY: "cv",
    Fact.FIXED_OPEN: "fixed_open",
    Fact.WORKS: "operable",
    Fact.STUCK: "inoperable",
    Fact.AWKWARD: "buried",
    Fact.LIVE: "in service",
    Fact.OUT: "out_of_service",
}


class ColumnSurvey(NamedTuple):
    """One of the user's columns. `values` are its commonest ones, at most `MAX_CODES`, each with its count."""

    filled: int
    distinct: int
    values: tuple[tuple[str, int], ...]


class FieldSurvey(NamedTuple):
    """How one of our fields was read. `unit` is that of its bare numbers, or '' if it has none."""

    columns: tuple[str, ...]
    is_guessed: bool
    unit: str


class Code(NamedTuple):
    """A code in a column. `meanings` are words of `labels.MEANINGS`, and are None if the code is not understood."""

    field: str
    column: str
    code: str
    label: str
    features: int
    meanings: tuple[str, ...] | None


@dataclass(frozen=True)
class LayerSurvey:
    """A layer as it has been read. `schema` is the title of its utility schema, or ''."""

    features: int
    schema: str
    columns: dict[str, ColumnSurvey]
    fields: dict[str, FieldSurvey]
    codes: tuple[Code, ...]

    @property
    def unknown_codes(self) -> list[Code]:
        return [each for each in self.codes if each.meanings is None]


def survey_layer(layer: Layer) -> LayerSurvey:
    """Return what a layer holds. After an attempt to assemble the network, it has what that attempt inferred too."""
    fields = {name: _survey_field(layer, name) for name in FIELDS[layer.name]}
    coded = [name for name in fields if name in CODED_FIELDS]
    codes = [
        code for name in coded for column in _list_columns(layer, name) for code in _list_codes(layer, name, column)
    ]
    columns = {str(name): _survey_column(layer, name) for name in layer.columns.names}
    return LayerSurvey(len(layer), layer.schema.title, columns, fields, tuple(codes))


def _list_columns(layer: Layer, field: str) -> list[Any]:
    """Return the columns that are read for a field. A state or a type is read from all that have one."""
    if layer.native and field in ANSWERS and field not in ("status", "operable"):
        return []
    return layer.columns.all(field)[: None if field == "kind" or field in ANSWERS else 1]


def _count_codes(layer: Layer, column: Any) -> tuple[np.ndarray[Any, Any], list[tuple[str, str]], list[int]]:
    """Return each feature's index among the codes of a column, each code with its label, and the count of each."""
    places, codes = layer.labelled(column)
    places = places % len(codes)
    return places, codes, np.bincount(places, minlength=len(codes)).tolist()


def _survey_column(layer: Layer, column: Any) -> ColumnSurvey:
    _, codes, counts = _count_codes(layer, column)
    found = Counter[str]()
    for (code, label), count in zip(codes, counts):
        if code and count:
            found[label or code] += count
    return ColumnSurvey(sum(found.values()), len(found), tuple(found.most_common(MAX_CODES)))


def _survey_field(layer: Layer, field: str) -> FieldSurvey:
    columns = _list_columns(layer, field)
    unit = ""
    if find_field_quantity(layer.name, field):
        unit = layer.known_unit(field) or layer.assumed_unit(field)
    return FieldSurvey(tuple(map(str, columns)), any(layer.is_guessed(field, each) for each in columns), unit)


def _list_codes(layer: Layer, field: str, column: Any) -> list[Code]:
    """Return the codes of a column: first those that are not understood, and then the commonest."""
    places, codes, counts = _count_codes(layer, column)
    present, first_rows = np.unique(places, return_index=True)
    found = [
        Code(field, str(column), codes[place][0], codes[place][1], counts[place], meanings)
        for place, meanings in zip(present.tolist(), _read_meanings(layer, field, column, first_rows.tolist()))
        if codes[place][0]
    ]
    return sorted(found, key=lambda each: (each.meanings is not None, -each.features, each.code))[:MAX_CODES]


def _read_meanings(layer: Layer, field: str, column: Any, rows: list[int]) -> Iterator[tuple[str, ...] | None]:
    """Yield what a column means in each of some rows, just as a run reads it."""
    if field in ANSWERS:
        for facts in read_state_column(layer, field, column).facts[rows].tolist():
            words = tuple(word for fact, word in _WORD_OF_FACT.items() if facts & fact)
            yield None if facts & Fact.UNREAD and not words else words
        return
    read = _read_flag if field != "kind" else recognise_valve_role if layer.name == "valves" else recognise_role
    places, texts = layer.worded(field, column, read, trial=True)
    for text in (texts[place] for place in places[rows].tolist()):
        yield (word,) if (word := read(text)) else () if is_blank(text) else None


def _read_flag(text: str) -> str:
    return look_up_meaning(text, FLAGS) or ""

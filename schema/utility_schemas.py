"""Recognises the data models, such as Esri's or Giswater's, in which utilities keep their layers.

Each schema is a JSON file in the folder `schemas`. To support another, add a file with these keys:

title
    The name of the schema, for messages.
marks, enough
    Column names that give the schema away, and how many of them a layer must have (2 by default).
layers
    For each of our layers, or `*` for all: its `names` in the schema, the columns that hold our `fields`, their usual
    `units`, and a `note` for the user. A field that is listed with no column is not guessed at.
codes
    For a column, or for 'COLUMN as field': what each code means, in words that Mainbreak understands.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from ..base.messages import Message
from ..base.spelling import squash_text
from .aliases import list_spellings
from .words import FLAGS

FOLDER = Path(__file__).resolve().parent / "schemas"


class Codes:
    """The meanings of the codes in one column.

    A code such as OFF002 is also matched by its number, 2. A code `true` is also matched by words such as yes.
    """

    def __init__(self, words: dict[str, str]) -> None:
        self._by_text = {squash_text(code): word for code, word in words.items()}
        self._by_number = {_extract_digits(code): word for code, word in words.items()}

    def word_for(self, code: str) -> str | None:
        """Return the meaning of a code, or None if the schema does not list it."""
        if not self._by_text:
            return None
        if code.isdecimal():
            return self._by_number.get(_extract_digits(code))
        return self._by_text.get(squash_text(code), self._by_text.get(FLAGS.get(squash_text(code), "")))


@dataclass(frozen=True, eq=False)
class Schema:
    """What a utility schema says about one layer. `Schema()` stands for a layer that is in no known schema."""

    title: str = ""
    names: list[str] = field(default_factory=list)
    fields: dict[str, list[str]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    note: str = ""
    codes: dict[str, dict[str, str]] = field(default_factory=dict)

    def codes_of(self, column: str, field: str) -> Codes:
        """Return the codes of a column when it is read as `field`, or else the codes of that column in general."""
        for wanted in (field, ""):
            for key, words in self.codes.items():
                name, _, read_as = key.partition(" as ")
                if read_as == wanted and squash_text(column) in list_spellings(name):
                    return Codes(words)
        return Codes({})


def _extract_digits(code: str) -> str:
    """Return the digits of a code without leading zeros, or '' if it has none."""
    digits = re.sub(r"\D", "", code)
    return digits and str(int(digits))


@cache
def _load_schemas() -> list[dict[str, Any]]:
    return [json.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*.json"))]


def _describe_layer(table: dict[str, Any], layer: str) -> Schema:
    """Return what a schema's file says about one of our layers."""
    own = table["layers"].get(layer) or table["layers"].get("*", {})
    own = {**own, "note": Message(own.get("note", ""))}
    return Schema(Message(table["title"]), codes=table.get("codes", {}), **own)


def _is_named(name: str, names: Iterable[str]) -> bool:
    """Return whether a layer's name is one of `names`, ignoring a database owner as in WATER.wMain."""
    return squash_text(name.rpartition(".")[2]) in map(squash_text, names)


def recognise_schema(layer: str, name: str, columns: Iterable[str]) -> Schema:
    """Return the schema that best fits a layer's `name` and `columns`. `layer` is our name for it, such as "pipes".

    Each of a schema's marks among the columns counts once, and a matching name counts twice.
    """
    present = set(map(squash_text, columns))
    best = Schema()
    best_marks = 0
    for table in _load_schemas():
        part = _describe_layer(table, layer)
        marks = sum(bool(present.intersection(list_spellings(mark))) for mark in table["marks"])
        marks += 2 * _is_named(name, part.names)
        if marks >= table.get("enough", 2) and marks > best_marks:
            best, best_marks = part, marks
    return best


def is_called_by_a_schema(name: str, layer: str) -> bool:
    """Return whether any schema uses `name` for our `layer`."""
    return any(_is_named(name, _describe_layer(table, layer).names) for table in _load_schemas())

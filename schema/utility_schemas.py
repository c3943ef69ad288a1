"""The schemas that utilities keep their layers in. Each is a file in the folder `schemas`, and another is one more.

A file has a `title`; the `marks`, which are fields that give it away, and how many of them are `enough` (2); for each
of our `layers`, or `*` for all, its `names`, the columns that hold our `fields`, their usual `units` and a `note`; and
the `codes` of a column, or of a 'COLUMN as field', in words that we know. A field with no column is not guessed at.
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
from ..base.spelling import squashed
from .aliases import spelled
from .words import FLAGS

FOLDER = Path(__file__).resolve().parent / "schemas"


class Codes:
    """Those of one column. OFF002 is also known as 2, and true as yes."""

    def __init__(self, words: dict[str, str]) -> None:
        self._by_text = {squashed(code): word for code, word in words.items()}
        self._by_number = {_digits_of(code): word for code, word in words.items()}

    def word_for(self, code: str) -> str | None:
        if not self._by_text:
            return None
        if code.isdecimal():
            return self._by_number.get(_digits_of(code))
        return self._by_text.get(squashed(code), self._by_text.get(FLAGS.get(squashed(code), "")))


@dataclass(frozen=True, eq=False)
class Schema:
    """What a schema says of one layer. The default is that of a layer in no schema that we know."""

    title: str = ""
    names: list[str] = field(default_factory=list)
    fields: dict[str, list[str]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    note: str = ""
    codes: dict[str, dict[str, str]] = field(default_factory=dict)

    def codes_of(self, column: str, field: str) -> Codes:
        for wanted in (field, ""):
            for key, words in self.codes.items():
                name, _, read_as = key.partition(" as ")
                if read_as == wanted and squashed(column) in spelled(name):
                    return Codes(words)
        return Codes({})


def _digits_of(code: str) -> str:
    digits = re.sub(r"\D", "", code)
    return digits and str(int(digits))


@cache
def _tables() -> list[dict[str, Any]]:
    return [json.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*.json"))]


def _part(table: dict[str, Any], layer: str) -> Schema:
    own = table["layers"].get(layer) or table["layers"].get("*", {})
    own = {**own, "note": Message(own.get("note", ""))}
    return Schema(Message(table["title"]), codes=table.get("codes", {}), **own)


def _is_named(name: str, names: Iterable[str]) -> bool:
    """A database puts its owner first, as in WATER.wMain."""
    return squashed(name.rpartition(".")[2]) in map(squashed, names)


def schema_of(layer: str, name: str, columns: Iterable[str]) -> Schema:
    """The schema that a layer's own `name` and its columns point to most."""
    present, best, most = set(map(squashed, columns)), Schema(), 0
    for table in _tables():
        part = _part(table, layer)
        marks = sum(bool(present.intersection(spelled(mark))) for mark in table["marks"])
        marks += 2 * _is_named(name, part.names)
        if marks >= table.get("enough", 2) and marks > most:
            best, most = part, marks
    return best


def is_called_by_a_schema(name: str, layer: str) -> bool:
    """Whether some schema has this name for one of our layers."""
    return any(_is_named(name, _part(table, layer).names) for table in _tables())

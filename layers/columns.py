"""Which of a layer's columns holds each field, and what a heading says of its unit."""

from __future__ import annotations

import re
from typing import Any

import pandas as pd

from ..base.errors import InputError, listing
from ..base.messages import Message
from ..base.spelling import split_words, squash_text
from ..base.units import find_field_quantity, find_unit_in_heading, is_aside, parse_unit
from ..schema.aliases import FIELDS, list_spellings
from ..schema.fields import spellings
from ..schema.utility_schemas import Schema

IGNORED = ""  # a field that is mapped to this is not read
_BEFORE_NOTE, _BEFORE_RATE = re.compile(r"(.+?)[(\[]"), re.compile(r"(?i)(.+?)(?:[(\[/]|[ _]p[eao]r[ _])")
_NOTE = re.compile(r"[(\[]([^)\]]+)")
_RUN_ON = re.compile(r"(.{3,}?)(feet|ft|mm|psig?|kpa|gpm|lps)")  # as in ELEVFT


class ColumnFinder:
    """Finds the columns of a layer that hold each field.

    A `mapped` column wins, then the field's own name, then the utility schema's name, then the field's usual other
    names. If `schema` is None, as for a layer of our making, only the first two count.
    """

    def __init__(
        self, frame: pd.DataFrame, layer: str, mapped: dict[str, str], schema: Schema | None, rerun: bool
    ) -> None:
        """Index the columns of `frame`. On a `rerun`, a column that had the name of a result now ends in _in."""
        self._frame, self._layer, self._schema, self._rerun = frame, layer, schema, rerun
        self.names = [name for name in frame.columns if name != getattr(frame, "_geometry_column_name", None)]
        self._exact = {str(name).strip().lower(): name for name in reversed(self.names)}
        self._squashed = {squash_text(str(name)): name for name in reversed(self.names)}
        self.mapped = {field: self.named(name, "FIELDS") if name else IGNORED for field, name in mapped.items()}
        self._found: dict[str, list[Any]] = {}
        self._bare: dict[str, dict[str | None, Any]] = {}  # by field: the columns by their names without a unit

    def named(self, name: str, parameter: str) -> Any:
        """Return the column that the user names in a `parameter`, in any letter case, even if a shapefile cut it."""
        forms = [name.replace(" ", "_"), *([f"{name}_in", f"{name[:7]}_in"] if self._rerun else [])]
        bare = {self._strip_unit(column, ""): column for column in self.names}.get(squash_text(name))
        for column in (
            name,
            self._exact.get(name.lower()),
            *map(self._squashed.get, list_spellings(" ".join(forms))),
            bare,
        ):
            if column in self.names:
                return column
        raise InputError(
            Message(
                "{parameter}: the layer {layer} has no field '{name}' (it has: {columns}). Name one of those.",
                parameter=parameter,
                layer=self._layer,
                name=name,
                columns=listing(self.names, 30),
            )
        )

    def own(self, field: str) -> Any:
        """Return the column that has the field's own name, or None."""
        return next((self._exact[name] for name in spellings(field) if name in self._exact), None)

    def all(self, field: str) -> list[Any]:
        """Return every column that could hold a field, best first. A column that is mostly empty comes last."""
        if field not in self._found:
            self._found[field] = self._search(field)
        return self._found[field]

    def adopt(self, field: str, column: Any) -> None:
        """Add a column to those of a field, because its values show that it holds the field."""
        self.all(field).append(column)

    def spare(self) -> list[Any]:
        """Return the columns that are read for no field, and that no entry of FIELDS has set aside."""
        claimed = [column for field in FIELDS[self._layer] for column in (*self.all(field), *self._find_usual(field))]
        return [column for column in self.names if column not in claimed]

    def is_usual(self, field: str, column: Any) -> bool:
        """Tell whether the user named a column for a field, or its name means that field in any schema."""
        return column == self.mapped.get(field) or column in self._find_usual(field)

    def _find_usual(self, field: str) -> list[Any]:
        own = [column for column in [self.own(field)] if column is not None]
        guessing = self._schema is not None and field in FIELDS.get(self._layer, ())
        return own + self._find_called(f"{field} {FIELDS[self._layer][field]}", field) if guessing else own

    def _find_called(self, names: str, field: str) -> list[Any]:
        """Return the columns that have one of the `names`, with or without a unit after it."""
        if field not in self._bare:
            self._bare[field] = {self._strip_unit(column, field): column for column in reversed(self.names)}
        bare = self._bare[field]
        return [each[name] for name in list_spellings(names) for each in (self._squashed, bare) if name in each]

    def _search(self, field: str) -> list[Any]:
        if field in self.mapped:
            return [] if self.mapped[field] == IGNORED else [self.mapped[field]]
        own, of_schema = self.own(field), self._schema and self._schema.fields.get(field)
        others = (
            [] if of_schema == [] else self._find_called(" ".join(of_schema or ()), field) + self._find_usual(field)
        )
        taken = [own, *self.mapped.values()]
        found = [] if own is None else [own]
        found += [column for column in dict.fromkeys(others) if column not in taken and self._count_filled(column, "")]
        if len(found) < 2:
            return found
        filled = {column: self._count_filled(column, field) for column in found}
        return sorted(found, key=lambda column: filled[column] <= (0 if column == own else max(filled.values()) / 2))

    def unit(self, heading: Any, field: str) -> str | None:
        """Return the unit in a heading such as elev_ft or 'Elevation (ft AMSL)', or None.

        The ending _in is never read as inches, since it may mean inner, or mark a column that made way for a result.
        """
        text, quantity = str(heading), find_field_quantity(self._layer, field)
        if not quantity or text.lower().endswith("_in"):
            return None
        if quantity == "share":
            return "%" if "%" in text else None
        noted = next(filter(None, (parse_unit(note, quantity) for note in _NOTE.findall(text))), None)
        found, run_on = find_unit_in_heading(split_words(text), quantity), _RUN_ON.fullmatch(squash_text(text))
        if run_on and run_on[1] not in list_spellings(f"{field} {FIELDS.get(self._layer, {}).get(field, '')}"):
            run_on = None
        return noted or (found and found[0]) or (run_on and parse_unit(run_on[2], quantity))

    def unread_note(self, heading: Any, field: str) -> str | None:
        """Return what a heading has in brackets, if that may be a unit that we do not know."""
        if not find_field_quantity(self._layer, field) or self.unit(heading, field):
            return None
        return next((note for note in _NOTE.findall(str(heading)) if not all(map(is_aside, split_words(note)))), None)

    def _strip_unit(self, column: Any, field: str) -> str | None:
        """Return the squashed name that stands before a unit or a note, or None if the heading has neither."""
        text, quantity = str(column), find_field_quantity(self._layer, field)
        words = split_words(text)
        if (found := find_unit_in_heading(words, quantity)) and all(map(is_aside, words[found[2] :])):
            name = words[: found[1]]
            while len(name) > 1 and (name[-1] in ("in", "en") or (name[-1] != "level" and _is_datum(name[-1]))):
                name.pop()
            if not ((bracketed := _BEFORE_NOTE.match(text)) and len(split_words(bracketed[1])) < len(name)):
                return "".join(name)
        if quantity == "share" and "%" in text:
            return squash_text(text)
        if bracketed := (_BEFORE_RATE if field in ("price", "break_rate") else _BEFORE_NOTE).match(text):
            return squash_text(bracketed[1])
        run_on = _RUN_ON.fullmatch(squash_text(text))
        return run_on[1] if run_on and parse_unit(run_on[2], quantity) else None

    def _count_filled(self, column: Any, field: str) -> int:
        """Return the number of cells that have a value. A diameter of 0 is no value."""
        values = self._frame[column].dropna()
        return len(values) - int(field == "diameter" and values.isin([0, "0", ""]).sum())


def _is_datum(word: str) -> bool:
    return bool(re.fullmatch(r"a?msl|asl|aod|(navd|ngvd)\d*", word))

"""Which of a layer's columns holds each field."""

from __future__ import annotations

import re
from typing import Any

import pandas as pd

from ..engine.errors import InputError, listing
from .fields import spellings
from .vocabulary.names import FIELDS, spelled
from .vocabulary.spelling import folded, squashed
from .vocabulary.units import quantity_in, unit_named

IGNORED = ""  # a field that is mapped to this is not read
_BEFORE_NOTE, _BEFORE_RATE = re.compile(r"(.+?)[(\[]"), re.compile(r"(?i)(.+?)(?:[(\[/]|[ _]p[eao]r[ _])")


class ColumnFinder:
    """A `mapped` column wins, then the field's own name, then, if `guessing`, its usual other names."""

    def __init__(self, frame: pd.DataFrame, layer: str, mapped: dict[str, str], guessing: bool, rerun: bool) -> None:
        """On a `rerun`, a column that had the name of a result has the ending _in."""
        self._frame, self._layer, self._guessing, self._rerun = frame, layer, guessing, rerun
        self.names = [name for name in frame.columns if name != getattr(frame, "_geometry_column_name", None)]
        self._exact = {str(name).strip().lower(): name for name in reversed(self.names)}
        self._squashed = {squashed(str(name)): name for name in reversed(self.names)}
        self.mapped = {field: self.named(name, "FIELDS") if name else IGNORED for field, name in mapped.items()}
        self._found: dict[str, list[Any]] = {}

    def named(self, name: str, parameter: str) -> Any:
        """The column that the user names, in any letter case, and whole even if a shapefile cut it."""
        forms = [name.replace(" ", "_"), *([f"{name}_in", f"{name[:7]}_in"] if self._rerun else [])]
        bare = {self._split(column, "")[0]: column for column in self.names}.get(squashed(name))
        for column in (name, self._exact.get(name.lower()), *map(self._squashed.get, spelled(" ".join(forms))), bare):
            if column in self.names:
                return column
        raise InputError(
            f"{parameter}: the layer {self._layer} has no field '{name}' (it has: {listing(self.names, 30)}). "
            "Name one of those."
        )

    def own(self, field: str) -> Any:
        """The column that has the field's own name, or None."""
        return next((self._exact[name] for name in spellings(field) if name in self._exact), None)

    def all(self, field: str) -> list[Any]:
        """Every column that could hold the field, best first. One that is mostly empty comes last."""
        if field not in self._found:
            self._found[field] = self._search(field)
        return self._found[field]

    def _search(self, field: str) -> list[Any]:
        if field in self.mapped:
            return [] if self.mapped[field] == IGNORED else [self.mapped[field]]
        own = self.own(field)
        found = [] if own is None else [own]
        if self._guessing and field in FIELDS.get(self._layer, ()):
            names = spelled(f"{field} {FIELDS[self._layer][field]}")
            bare = {self._split(column, field)[0]: column for column in reversed(self.names)}
            others = [each[name] for name in names for each in (self._squashed, bare) if name in each]
            taken = [own, *self.mapped.values()]
            found += [column for column in dict.fromkeys(others) if column not in taken and self._filled(column, "")]
        if len(found) < 2:
            return found
        filled = {column: self._filled(column, field) for column in found}
        return sorted(found, key=lambda column: filled[column] <= (0 if column == own else max(filled.values()) / 2))

    def unit(self, column: Any, field: str) -> str | None:
        """The unit that a column's name ends in, as elev_ft does. The 'in' of diam_in may mean inner."""
        return None if str(column).lower().endswith("_in") else self._split(column, field)[1]

    def _split(self, column: Any, field: str) -> tuple[str | None, str | None]:
        """The squashed name before a unit, and the unit."""
        quantity = quantity_in(self._layer, field)
        words = folded(str(column)).split() if quantity else []
        for place in range(1, len(words)):
            if unit := unit_named("".join(words[place:]), quantity):
                return "".join(words[:place]), unit
        if quantity == "share" and "%" in str(column):
            return squashed(str(column)), "%"
        bracketed = (_BEFORE_RATE if field in ("price", "break_rate") else _BEFORE_NOTE).match(str(column))
        return (squashed(bracketed[1]) if bracketed else None), None

    def _filled(self, column: Any, field: str) -> int:
        values = self._frame[column].dropna()
        return len(values) - int(field == "diameter" and values.isin([0, "0", ""]).sum())

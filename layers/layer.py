"""One of the user's layers, and its values read as the types that we need."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ..engine.arrays import Bools, Floats, Ints, Texts
from ..engine.errors import Problems, counted, listing
from ..engine.typed import number_of
from .fields import TO_SI, spellings
from .ownership import Earlier, without_results

Tables = dict[str, list[dict[str, Any]]]
_FLAGS = {
    **dict.fromkeys(("true", "t", "yes", "y", "1"), 1),
    **dict.fromkeys(("false", "f", "no", "n", "0"), 0),
}


@dataclass(frozen=True)
class Origin:
    """The file that a layer was read from."""

    path: Path
    layer: str | None = None


def text_of(value: Any) -> str:
    """A value as an id or a word: 12.0 is '12', and NULL is ''."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))
    return "" if pd.isna(value) is True else str(value)


class Layer:
    """`source` is the layer as given, and `frame` is that without the results of an earlier run.

    Faults go to `problems`, and reading goes on, so that the user sees them all at once.
    """

    def __init__(
        self, label: str, source: gpd.GeoDataFrame, origin: Origin | None = None, tables: Tables | None = None
    ) -> None:
        self.label, self.source, self.origin, self.tables = label, source, origin, tables
        self.earlier = Earlier.of(source)
        self.frame = without_results(source, self.earlier)
        self.problems = Problems()
        self._columns = {str(name).strip().lower(): name for name in reversed(self.frame.columns)}
        self.ids = self.texts("id")

    def __len__(self) -> int:
        return len(self.frame)

    @property
    def geometry(self) -> Texts:
        return np.asarray(self.frame.geometry.array, object)

    def column(self, field: str) -> str | None:
        """The column that holds a field, in any letter case or cut short by a shapefile."""
        return next((self._columns[name] for name in spellings(field) if name in self._columns), None)

    def field_name(self, field: str) -> str:
        """The name that the user sees."""
        return self.earlier.moved.get(field) or self.column(field) or field

    def earlier_result(self, field: str) -> Floats:
        """A number or flag that an earlier run left. A column of the user's with that name does not count."""
        column = self.earlier.columns.get(field)
        if column is None:
            return np.full(len(self), np.nan)
        return pd.to_numeric(self.source[column], errors="coerce").to_numpy(float, na_value=np.nan)[self.earlier.rows]

    def describe(self, rows: Bools | Ints) -> str:
        """'Pipes: 2 features (ids 4, 7)'."""
        rows = np.arange(len(self))[rows]
        named = all(self.ids[rows[:5]])
        which = ("id" if named else "row") + ("s" if len(rows) > 1 else "")
        names = listing(self.ids[rows[:6]] if named else rows[:6] + 1)
        return f"{self.label}: {counted(len(rows), 'feature')} ({which} {names})"

    def fault(self, rows: Bools, cause: str, cure: str) -> None:
        """Report the features in `rows`, if any, as being 'with' `cause`."""
        if rows.any():
            self.problems.add(f"{self.describe(rows)} with {cause}. {cure}")

    def require(self, field: str, missing: Bools, advice: str = "") -> None:
        """Report the features that need a field and have nothing in it."""
        if missing.any() and self.column(field) is None:
            columns = listing((name for name in self.frame.columns if name != self.frame.geometry.name), 15)
            self.problems.add(
                f"{self.label}: the field '{field}' is missing (the layer has: {columns or 'no fields'}). "
                f"Add it, or rename the field that holds it{advice}."
            )
        elif missing.any():
            self.fault(
                missing & (self.texts(field) == ""), f"no {field}", f"Fill the field {self.field_name(field)}{advice}."
            )

    def require_unique_ids(self) -> None:
        self.require("id", self.ids == "")
        repeated = pd.Series(self.ids, dtype=object).duplicated().to_numpy() & (self.ids != "")
        self.fault(repeated, "an id that another feature has", "Give each its own id.")

    def texts(self, field: str) -> Texts:
        column = self.column(field)
        if column is None:
            return np.full(len(self), "", object)
        codes, values = pd.factorize(self.frame[column])
        return np.array([*map(text_of, values.tolist()), ""], object)[codes]

    def numbers(self, field: str, default: float = np.nan) -> Floats:
        """A field in SI units, with `default` where it is empty."""
        column = self.column(field)
        if column is None:
            return np.full(len(self), default)
        if pd.api.types.is_numeric_dtype(self.frame[column]):
            values = self.frame[column].to_numpy(float, na_value=np.nan)
            empty = np.isnan(values)
        else:
            texts = self.texts(field)
            values, empty = np.array([number_of(text) for text in texts], float), texts == ""
        if (bad := ~empty & ~np.isfinite(values)).any():
            self.fault(
                bad,
                f"a {field} that is not a plain number, such as '{self.texts(field)[bad][0]}'",
                f"Write the field {self.field_name(field)} with a decimal point, and no units or thousands marks.",
            )
        return np.where(empty, default, np.where(bad, np.nan, values) * TO_SI.get(field, 1.0))

    def choices(self, field: str, words: Mapping[str, int], default: int) -> Ints:
        texts = self.texts(field)
        codes, values = pd.factorize(texts)
        meanings = [words.get(re.sub(r"[ -]", "_", text.lower()), -1) if text else default for text in values]
        chosen = np.array(meanings, int)[codes]
        if (unknown := chosen < 0).any():
            self.fault(
                unknown,
                f"an unknown {field} ({listing(repr(text) for text in pd.unique(texts[unknown]))})",
                f"Use one of {', '.join(words)} in the field {self.field_name(field)}.",
            )
        return np.where(unknown, default, chosen)

    def flags(self, field: str, default: bool) -> Bools:
        return np.asarray(self.choices(field, _FLAGS, default) == 1)


def rows_of(ids: Texts, wanted: Texts) -> Ints:
    """The row of each `wanted` id, or -1."""
    row_at = {name: row for row, name in enumerate(ids.tolist())}
    return np.array([row_at.get(name, -1) for name in wanted.tolist()], int)

"""Tests on the fields of a feature, which give both a QGIS expression and a mask over a table.

Combine them with ``&``, ``|`` and ``~``. A simple test is false for NULL, and for a field that the layer lacks, so that
QGIS and the report always pick the same features.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...engine.arrays import Bools, Floats
from ...schema.fields import spellings


def find_column(columns: Iterable[object], field: str) -> str | None:
    """Return the column that holds a field, under its full or its shapefile name, or None.

    For `id` and `kind`, the value that the model used is preferred to the user's own.
    """
    by_lower_case = {str(column).lower(): str(column) for column in columns}
    names = (f"model_{field}", *spellings(field)) if field in ("id", "kind") else spellings(field)
    return next((by_lower_case[name] for name in names if name in by_lower_case), None)


def read_numbers(frame: pd.DataFrame, field: str) -> Floats:
    """Return a field as floats, with NaN for NULL, and all NaN if the table lacks the field."""
    column = find_column(frame.columns, field)
    if column is None:
        return np.full(len(frame), np.nan)
    return np.asarray(pd.to_numeric(frame[column], errors="coerce").to_numpy(float, na_value=np.nan))


class Condition(ABC):
    """A test that each feature of a layer passes or fails."""

    @abstractmethod
    def write_expression(self, columns: list[str]) -> str:
        """Return the test as a QGIS expression, for a layer that has `columns`."""

    @abstractmethod
    def select(self, frame: pd.DataFrame) -> Bools:
        """Return a mask of the rows that pass."""

    def __and__(self, other: Condition) -> Condition:
        return _Joined("AND", self, other)

    def __or__(self, other: Condition) -> Condition:
        return _Joined("OR", self, other)

    def __invert__(self) -> Condition:
        return _Not(self)


@dataclass(frozen=True)
class _Joined(Condition):
    operator: str
    left: Condition
    right: Condition

    def write_expression(self, columns: list[str]) -> str:
        return f"({self.left.write_expression(columns)} {self.operator} {self.right.write_expression(columns)})"

    def select(self, frame: pd.DataFrame) -> Bools:
        left, right = self.left.select(frame), self.right.select(frame)
        return left & right if self.operator == "AND" else left | right


@dataclass(frozen=True)
class _Not(Condition):
    negated: Condition

    def write_expression(self, columns: list[str]) -> str:
        return f"(NOT {self.negated.write_expression(columns)})"

    def select(self, frame: pd.DataFrame) -> Bools:
        return ~self.negated.select(frame)


@dataclass(frozen=True)
class _Always(Condition):
    def write_expression(self, columns: list[str]) -> str:
        return "TRUE"

    def select(self, frame: pd.DataFrame) -> Bools:
        return np.ones(len(frame), bool)


ALWAYS: Condition = _Always()


def _write_test(columns: list[str], field: str, test: str) -> str:
    """Return `test` with the field's column in place of each ``@``, as an expression that is never NULL."""
    column = find_column(columns, field)
    return "FALSE" if column is None else "coalesce({}, FALSE)".format(test.replace("@", f'"{column}"'))


@dataclass(frozen=True)
class OneOf(Condition):
    """The field is one of some lower-case `words`, in any letter case."""

    field: str
    words: tuple[str, ...]

    def write_expression(self, columns: list[str]) -> str:
        return _write_test(columns, self.field, f"lower(@) IN ({', '.join(map(repr, self.words))})")

    def select(self, frame: pd.DataFrame) -> Bools:
        column = find_column(frame.columns, self.field)
        if column is None:
            return np.zeros(len(frame), bool)
        matching = [value for value in frame[column].dropna().unique() if str(value).lower() in self.words]
        return np.asarray(frame[column].isin(matching), bool)


@dataclass(frozen=True)
class IsTrue(Condition):
    """A flag is set. A shapefile keeps a flag as a number or a letter."""

    field: str

    def write_expression(self, columns: list[str]) -> str:
        return _write_test(columns, self.field, "lower(to_string(@)) IN ('1', 'true', 't')")

    def select(self, frame: pd.DataFrame) -> Bools:
        return np.asarray(read_numbers(frame, self.field) > 0)


@dataclass(frozen=True)
class IsNull(Condition):
    """The layer has the field, and the feature has no value in it."""

    field: str

    def write_expression(self, columns: list[str]) -> str:
        return _write_test(columns, self.field, "@ IS NULL")

    def select(self, frame: pd.DataFrame) -> Bools:
        column = find_column(frame.columns, self.field)
        return np.zeros(len(frame), bool) if column is None else np.asarray(frame[column].isna(), bool)


@dataclass(frozen=True)
class Between(Condition):
    """The field is at least `low` and less than `high`. The limits are in the units of the finished result."""

    field: str
    low: float = -math.inf
    high: float = math.inf

    def write_expression(self, columns: list[str]) -> str:
        limits = ((">=", self.low), ("<", self.high))
        tests = [f"@ {sign} {float(limit)!r}" for sign, limit in limits if math.isfinite(limit)]
        return _write_test(columns, self.field, " AND ".join(tests) or "@ IS NOT NULL")

    def select(self, frame: pd.DataFrame) -> Bools:
        values = read_numbers(frame, self.field)
        return np.asarray((values >= self.low) & (values < self.high))


@dataclass(frozen=True)
class Exceeds(Condition):
    """The field is greater than the field `other` by more than rounding. An `other` that is missing counts as 0."""

    field: str
    other: str

    def write_expression(self, columns: list[str]) -> str:
        other = find_column(columns, self.other)
        return _write_test(columns, self.field, f'@ > coalesce("{other}", 0) + 1e-6' if other else "@ > 1e-6")

    def select(self, frame: pd.DataFrame) -> Bools:
        return np.asarray(read_numbers(frame, self.field) > np.nan_to_num(read_numbers(frame, self.other)) + 1e-6)

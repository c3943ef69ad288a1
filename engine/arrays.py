"""Array types, and tables held as one array a column."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Texts = NDArray[Any]

T = TypeVar("T", bound="Table")


def column(default: float | str) -> Any:
    """Declare a column of a `Table`. The type of `default` is the type of the column."""
    dtype = object if isinstance(default, str) else np.asarray(default).dtype
    return field(metadata={"default": default, "dtype": dtype})


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of equal length."""

    @classmethod
    def of(cls: type[T], count: int, **given: Any) -> T:
        """A table of `count` rows. Columns that are not given take their defaults."""
        columns = {}
        for declared in fields(cls):
            values = np.empty(count, declared.metadata["dtype"])
            values[:] = given.pop(declared.name, declared.metadata["default"])
            columns[declared.name] = values
        return cls(**columns, **given)

    @classmethod
    def from_rows(cls: type[T], rows: list[dict[str, Any]]) -> T:
        columns = {
            declared.name: [row.get(declared.name, declared.metadata["default"]) for row in rows]
            for declared in fields(cls)
        }
        return cls.of(len(rows), **columns)

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def take(self: T, rows: Ints | Bools) -> T:
        return replace(self, **{name: values[rows] for name, values in vars(self).items()})

    def followed_by(self: T, other: T) -> T:
        return replace(
            self,
            **{name: np.concatenate([values, vars(other)[name]]) for name, values in vars(self).items()},
        )


def sum_by(group: Ints, values: Floats | Bools, count: int) -> Floats:
    """The sum of `values` in each of `count` groups."""
    return np.bincount(group, values, count).astype(float, copy=False)


def mask_of(rows: Ints, count: int) -> Bools:
    mask = np.zeros(count, bool)
    mask[rows] = True
    return mask


def ranks_within(counts: Ints) -> Ints:
    """0, 1, … within each of a run of groups whose sizes are `counts`."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)

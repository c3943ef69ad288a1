"""Array types, and tables held as one array a column."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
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
        return len(next(iter(vars(self).values())))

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


@dataclass(frozen=True, eq=False)
class Groups:
    """Lists of numbers, end to end."""

    items: Ints
    sizes: Ints

    @classmethod
    def of(cls, owner: Ints, count: int, items: Ints | None = None) -> Groups:
        """`items`, or else the rows, by their `owner`. Those whose owner is -1 are left out."""
        order = np.argsort(owner, kind="stable")[np.count_nonzero(owner < 0) :]
        return cls(order if items is None else items[order], np.bincount(owner[order], minlength=count))

    @classmethod
    def listed(cls, lists: list[Ints]) -> Groups:
        return cls(np.concatenate([np.empty(0, int), *lists]), np.array(list(map(len, lists)), int))

    @cached_property
    def _first(self) -> Ints:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def owner(self) -> Ints:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, row: int) -> Ints:
        return self.items[self._first[row] : self._first[row] + self.sizes[row]]

    def __iter__(self) -> Iterator[Ints]:
        return map(self.__getitem__, range(len(self)))

    def followed_by(self, other: Groups) -> Groups:
        return Groups(np.append(self.items, other.items), np.append(self.sizes, other.sizes))

    def joined(self, one: Ints, other: Ints) -> Groups:
        """The lists of `one` and `other` in pairs, each pair as one list with no repeats."""
        both, most = self.take(np.column_stack([one, other]).ravel()), int(self.items.max(initial=0)) + 1
        owner, items = np.divmod(np.unique(both.owner // 2 * most + both.items), most)
        return Groups(items, np.bincount(owner, minlength=len(one)))

    def take(self, rows: Ints) -> Groups:
        sizes = self.sizes[rows]
        return Groups(self.items[np.repeat(self._first[rows], sizes) + ranks_within(sizes)], sizes)

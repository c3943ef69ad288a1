"""Array types, tables that hold one array for each column, and helpers for grouped rows."""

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
    """Base class of tables whose columns are numpy arrays of equal length.

    A subclass is a frozen dataclass that declares each of its fields with `column`.

    Examples
    --------
    >>> @dataclass(frozen=True, eq=False)
    ... class Meters(Table):
    ...     node: Ints = column(-1)
    ...     reading: Floats = column(0.0)
    >>> meters = Meters.of(3, node=[4, 7, 9])
    >>> meters.take(meters.node > 4).reading.tolist()
    [0.0, 0.0]
    """

    @classmethod
    def of(cls: type[T], count: int, **given: Any) -> T:
        """Return a table of `count` rows. Columns that are not given take their defaults."""
        columns = {}
        for declared in fields(cls):
            values = np.empty(count, declared.metadata["dtype"])
            values[:] = given.pop(declared.name, declared.metadata["default"])
            columns[declared.name] = values
        return cls(**columns, **given)

    @classmethod
    def from_rows(cls: type[T], rows: list[dict[str, Any]]) -> T:
        """Build a table from one dictionary for each row. Missing keys take the column's default."""
        columns = {
            declared.name: [row.get(declared.name, declared.metadata["default"]) for row in rows]
            for declared in fields(cls)
        }
        return cls.of(len(rows), **columns)

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self: T, rows: Ints | Bools) -> T:
        """Return a copy of the given rows, which are row numbers or a mask."""
        return replace(self, **{name: values[rows] for name, values in vars(self).items()})

    def followed_by(self: T, other: T) -> T:
        """Return a table with the rows of this table and then the rows of `other`."""
        return replace(
            self,
            **{name: np.concatenate([values, vars(other)[name]]) for name, values in vars(self).items()},
        )


def sum_by(group: Ints, values: Floats | Bools, count: int) -> Floats:
    """Return the sum of `values` in each of `count` groups. `group` holds the group number of each value."""
    return np.bincount(group, values, count).astype(float, copy=False)


def make_mask(rows: Ints, count: int) -> Bools:
    """Return a mask of length `count` that is true at `rows`."""
    mask = np.zeros(count, bool)
    mask[rows] = True
    return mask


def pair_keys(major: Ints, minor: Ints, base: int) -> Ints:
    """Return one number for each pair, which sorts by `major` and then by `minor`. `np.divmod` by `base` undoes that.

    Each `minor` is below `base`. The numbers have 64 bits: the default integers of numpy 1 on Windows, and the indices
    that scipy gives anywhere, have 32, in which the pairs of 46,341 nodes overflow without a warning.
    """
    return np.asarray(major, np.int64) * base + minor


def rank_within_groups(counts: Ints) -> Ints:
    """Number the members of consecutive groups from 0. Group sizes of [2, 3] give [0, 1, 0, 1, 2]."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)


@dataclass(frozen=True, eq=False)
class Groups:
    """A list of integer lists, stored end to end in one array so that no Python loop is needed.

    Attributes
    ----------
    items
        The members of all the lists, one list after another.
    sizes
        The length of each list.

    Examples
    --------
    >>> customers_by_node = Groups.of(np.array([1, 0, 1, -1]), 2)
    >>> [rows.tolist() for rows in customers_by_node]
    [[1], [0, 2]]
    """

    items: Ints
    sizes: Ints

    @classmethod
    def of(cls, owner: Ints, count: int, items: Ints | None = None) -> Groups:
        """Sort `items` into `count` lists by their `owner`, leaving out those whose owner is -1.

        Without `items`, the row numbers of `owner` are sorted instead.
        """
        order = np.argsort(owner, kind="stable")[np.count_nonzero(owner < 0) :]
        return cls(order if items is None else items[order], np.bincount(owner[order], minlength=count))

    @classmethod
    def listed(cls, lists: list[Ints]) -> Groups:
        """Build the groups from a Python list of arrays."""
        return cls(np.concatenate([np.empty(0, int), *lists]), np.array(list(map(len, lists)), int))

    @cached_property
    def _first(self) -> Ints:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def owner(self) -> Ints:
        """The number of the list to which each of `items` belongs."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, row: int) -> Ints:
        return self.items[self._first[row] : self._first[row] + self.sizes[row]]

    def __iter__(self) -> Iterator[Ints]:
        return map(self.__getitem__, range(len(self)))

    def followed_by(self, other: Groups) -> Groups:
        """Return these lists and then the lists of `other`."""
        return Groups(np.append(self.items, other.items), np.append(self.sizes, other.sizes))

    def joined(self, one: Ints, other: Ints) -> Groups:
        """Return the union of the lists numbered `one[i]` and `other[i]`, sorted and without repeats, for each i."""
        both = self.take(np.column_stack([one, other]).ravel())
        base = int(self.items.max(initial=0)) + 1
        owner, items = np.divmod(np.unique(pair_keys(both.owner // 2, both.items, base)), base)
        return Groups(items, np.bincount(owner, minlength=len(one)))

    def take(self, rows: Ints) -> Groups:
        """Return the lists numbered in `rows`, in that order."""
        sizes = self.sizes[rows]
        return Groups(self.items[np.repeat(self._first[rows], sizes) + rank_within_groups(sizes)], sizes)


def keep_where(wanted: Bools, values: Texts) -> Texts:
    """Return a copy of `values` with None wherever they are not `wanted`."""
    return np.where(wanted, values, np.array(None, object))

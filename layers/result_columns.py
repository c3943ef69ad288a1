"""Which columns of a layer are our results, and which are the user's and must never be overwritten.

A layer with results has a text field `mb_fields` that lists them (see `marker`). A field works in every format, and
lets a second run update the results of the first.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import count, zip_longest
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.names import Namer
from ..engine.arrays import Bools, Texts
from ..schema.fields import short_name
from .marker import MARKER, SIGNATURE, is_marker, name_continuation, read_markers, read_prefix, write_markers

__all__ = [
    "MARKER",
    "REPORT_ONLY",
    "Columns",
    "EarlierResults",
    "Update",
    "drop_results",
    "find_column_type",
    "plan_update",
    "to_plain_values",
]

REPORT_ONLY = "inserted node"  # marks a row that shows a result, and is no part of the network
_ALSO_INPUTS = ("head", "flow", "diameter")  # results that have the name of an input field

Columns = dict[str, Any]


@dataclass(frozen=True, eq=False)
class EarlierResults:
    """The result columns and report-only rows that earlier runs left in a layer."""

    rows: Bools  # the features that are the user's
    columns: dict[str, str] = field(default_factory=dict)  # our columns, by short name
    moved: dict[str, str] = field(default_factory=dict)  # input field → the column that it was moved to
    prefix: str = ""  # under which results were written back

    @classmethod
    def of(cls, frame: gpd.GeoDataFrame) -> EarlierResults:
        """Read the layer's marker. A layer with no marker is all the user's."""
        present = {short_name(str(name).lower()): name for name in frame.columns}
        marks = frame[present[MARKER]].astype(object) if MARKER in present else pd.Series([], dtype=object)
        lists = {name: _find_lists(frame[column]) for name, column in present.items() if is_marker(name)}
        report_only = marks.isin([REPORT_ONLY]).to_numpy()
        if not lists.get(MARKER) and not report_only.any():
            return cls(np.ones(len(frame), bool))
        names, moved = read_markers((text for texts in lists.values() for text in texts), present)
        markers = [name for name, texts in lists.items() if texts or name == MARKER]
        return cls(
            rows=~report_only,
            columns={name: present[name] for name in [*names, *markers]},
            moved={name: present[column.lower()] for name, column in moved.items() if column.lower() in present},
            prefix=read_prefix(lists.get(MARKER, ())),
        )


def _find_lists(column: pd.Series) -> list[str]:
    """Return the distinct markers in a column. They differ after a write-back to selected features."""
    return [text for text in column.dropna().astype(object).unique() if str(text).startswith(SIGNATURE)]


def drop_results(frame: gpd.GeoDataFrame, earlier: EarlierResults) -> gpd.GeoDataFrame:
    """Return the layer as it was before any run wrote results into it."""
    if earlier.columns:
        frame = frame[earlier.rows].drop(columns=list(earlier.columns.values()))
        frame = frame.rename(columns={column: name for name, column in earlier.moved.items()})
    return frame.reset_index(drop=True)


@dataclass(frozen=True, eq=False)
class Update:
    """A change that puts results into a layer: first the `renames`, then `columns` are added or replaced."""

    renames: dict[str, str]
    columns: Columns

    def apply(self, frame: gpd.GeoDataFrame) -> None:
        """Make the change in `frame` itself."""
        frame.columns = [self.renames.get(name, name) for name in frame.columns]
        for name, values in self.columns.items():
            frame[name] = values


def plan_update(frame: gpd.GeoDataFrame, results: Columns, short_names: bool = False, prefix: str = "") -> Update:
    """Return the change that gives `frame` the `results`, which have a value for each of the user's features.

    A column of the user's that has the name of a result gets the ending _in. Results of earlier runs that this run does
    not give are cleared, since they would mislead. `short_names` keeps every name within a shapefile's ten letters.
    `prefix` is only noted in the marker: the `results` have it already.
    """
    earlier = EarlierResults.of(frame)
    wanted = {short_name(name.lower()): name for name in [*results, MARKER]}
    namer = Namer([*map(str, frame.columns), *wanted], 10 if short_names else 63)
    renames = {
        name: namer(str(name), "_in")
        for name in frame.columns
        if short_name(str(name).lower()) in wanted and name not in earlier.columns.values()
    }
    moved = {**{str(old).lower(): new for old, new in renames.items()}, **earlier.moved}
    stale = [name for name in earlier.columns if name not in wanted and not is_marker(name)]
    own = [renames.get(name, name) for name in frame.columns if name not in earlier.columns.values()]
    marker, *continued = write_markers(
        [*(name for name in wanted if name != MARKER), *stale],
        {name: column for name, column in moved.items() if name in _ALSO_INPUTS},
        (short_name(str(name).lower()) for name in own),
        prefix,
    )

    def at_every_row(values: Any) -> Any:
        if earlier.rows.all():
            return values
        every = pd.Series(values, index=np.flatnonzero(earlier.rows))
        return (every.astype("boolean") if every.dtype == bool else every).reindex(range(len(frame))).array

    def column_for(short: str) -> str:
        return earlier.columns.get(short) or (short_name(wanted[short]) if short_names else wanted[short])

    columns = {column_for(short_name(name.lower())): at_every_row(values) for name, values in results.items()}
    columns.update({earlier.columns[name]: _nulls(len(frame)) for name in stale})
    columns[column_for(MARKER)] = np.where(earlier.rows, marker, REPORT_ONLY).astype(object)
    columns.update(_continue_marker(frame, earlier, continued))
    return Update(renames, columns)


def _continue_marker(frame: gpd.GeoDataFrame, earlier: EarlierResults, texts: list[str]) -> Columns:
    """Return the columns in which a long marker continues. One that is no longer needed stays, with an empty list."""
    existing = [column for name, column in earlier.columns.items() if is_marker(name) and name != MARKER]
    taken = {str(name).lower() for name in frame.columns}
    free = (name for name in map(name_continuation, count(1)) if name not in taken)
    return {
        column or next(free): np.where(earlier.rows, np.array(text or SIGNATURE, object), _nulls(len(frame)))
        for column, text in zip_longest(existing, texts)
    }


def _nulls(length: int) -> Texts:
    return np.full(length, None, object)


def find_column_type(values: Any) -> type:
    """Return the type of field that a result column needs: bool, int, float or str."""
    if pd.api.types.is_bool_dtype(values):
        return bool
    if pd.api.types.is_integer_dtype(values):
        return int
    return float if pd.api.types.is_numeric_dtype(values) else str


def to_plain_values(values: Any) -> list[Any]:
    """Return a column as Python's own values, with None for NULL."""
    column = pd.Series(values).astype(object)
    return list(column.where(column.notna(), None).tolist())

"""A layer over time: a feature for each of some places at each of many times, kept on disk."""

from __future__ import annotations

import tempfile
import weakref
from collections.abc import Iterator
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from pyproj import CRS

from ..base.errors import InputError
from ..base.messages import Message
from ..engine.arrays import Floats, Texts
from .result_columns import Columns

ROWS_AT_ONCE = 50_000
_WORD = "S12"  # every result that is text is a short code, such as the name of a zone


def make_date_times(start: np.datetime64, seconds: Floats) -> Any:
    """Return the date-times that lie `seconds` after `start`, to the second. NaN gives NaT."""
    return start + np.round(np.asarray(seconds, float)).astype("timedelta64[s]")


class Series:
    """A layer over time, to which a run adds one time after another.

    `fixed` has the fields that never change, such as the id. Each time lasts until the next, and the last one lasts
    for `step` seconds. The file holds SI, and the values are converted as they are read.
    """

    def __init__(self, fixed: Columns, geometry: Texts, crs: CRS | None, start: np.datetime64, step: float) -> None:
        self.fixed, self.geometry, self.crs = fixed, geometry, crs
        self.unit_sizes: dict[str, float] = {}  # by column: the size in SI of the unit in which it is read
        self.ever: Columns = {}  # by flag: the places at which the flag may be true at all
        self._start, self._step = start, step
        self._times: list[float] = []
        self._file = tempfile.TemporaryFile(prefix="mainbreak-")  # noqa: SIM115 (it lives as long as the series)
        weakref.finalize(self, self._file.close)

    def __len__(self) -> int:
        return len(self._times) * len(self.geometry)

    @property
    def names(self) -> list[str]:
        """The names of the fields."""
        return [*self.fixed, "time_s", "date_time", "until", *(self._row.names or ())]

    def add(self, time: float, columns: Columns) -> None:
        """Add the results of every place at one time (s from the start)."""
        self._row = np.dtype([(name, _WORD if each.dtype == object else each.dtype) for name, each in columns.items()])
        rows = np.empty(len(self.geometry), self._row)
        for name, values in columns.items():
            rows[name] = values
        try:
            self._file.write(rows.tobytes())
        except OSError as error:
            raise InputError(
                Message(
                    "The results over time could not be kept in {folder} ({reason}). Make room there, or "
                    "raise REPORT_STEP.",
                    folder=tempfile.gettempdir(),
                    reason=error.strerror,
                )
            ) from error
        self._times.append(time)

    def columns(self, first: int, last: int) -> Columns:
        """Return the rows of the times numbered from `first` up to `last`."""
        count, times = len(self.geometry), np.array(self._times[first : last + 1])
        if last >= len(self._times):
            times = np.append(times, times[-1] + self._step)
        self._file.seek(first * count * self._row.itemsize)
        rows = np.frombuffer(self._file.read((len(times) - 1) * count * self._row.itemsize), self._row)
        dates = make_date_times(self._start, times)
        fixed = {name: np.tile(values, len(times) - 1) for name, values in self.fixed.items()}
        timing = {"time_s": times[:-1], "date_time": dates[:-1], "until": dates[1:]}
        found = {"id": fixed.pop("id"), **{name: np.repeat(each, count) for name, each in timing.items()}, **fixed}
        for name in self._row.names or ():
            values = rows[name] / self.unit_sizes[name] if name in self.unit_sizes else rows[name].copy()
            if values.dtype.kind == "S":
                words, codes = np.unique(values, return_inverse=True)
                values = np.array([word.decode() for word in words], object)[codes]
            found[name] = values & np.tile(self.ever[name], len(times) - 1) if name in self.ever else values
        return found

    def parts(self) -> Iterator[Columns]:
        """Yield all the rows, a few whole times at once."""
        step = max(ROWS_AT_ONCE // max(len(self.geometry), 1), 1)
        return (self.columns(first, first + step) for first in range(0, len(self._times), step))

    def frame(self, columns: Columns | None = None) -> gpd.GeoDataFrame:
        """Return a GeoDataFrame of `columns`, which hold whole times, or else of all the times."""
        table = pd.DataFrame(columns or self.columns(0, len(self._times)))
        return gpd.GeoDataFrame(table, geometry=np.resize(self.geometry, len(table)), crs=self.crs)

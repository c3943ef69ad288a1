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
from .looks.themes import Theme
from .result_columns import Columns

ROWS_AT_ONCE = 50_000
_WORD = "S12"  # the results that are text are short words of ours


def date_times(start: np.datetime64, seconds: Floats) -> Any:
    """To the second. NaN gives NaT."""
    return start + np.round(np.asarray(seconds, float)).astype("timedelta64[s]")


class Series:
    """`fixed` has the fields that never change. Each time lasts `until` the next."""

    def __init__(self, fixed: Columns, geometry: Texts, crs: CRS | None, start: np.datetime64, step: float) -> None:
        self.fixed, self.geometry, self.crs = fixed, geometry, crs
        self.theme: Theme | None = None
        self.ever: Columns = {}  # for some flags: the places at which they may be true
        self._start, self._step = start, step
        self._times: list[float] = []
        self._file = tempfile.TemporaryFile(prefix="mainbreak-")  # noqa: SIM115 (it lives as long as the series)
        weakref.finalize(self, self._file.close)

    def __len__(self) -> int:
        return len(self._times) * len(self.geometry)

    def add(self, time: float, columns: Columns) -> None:
        self._row = np.dtype([(name, _WORD if each.dtype == object else each.dtype) for name, each in columns.items()])
        rows = np.empty(len(self.geometry), self._row)
        for name, values in columns.items():
            rows[name] = values
        try:
            self._file.write(rows.tobytes())
        except OSError as error:
            raise InputError(
                Message(
                    "The results over time could not be kept in {gettempdir} ({strerror}). Make room there, or "
                    "raise REPORT_STEP.",
                    gettempdir=tempfile.gettempdir(),
                    strerror=error.strerror,
                )
            ) from error
        self._times.append(time)

    def columns(self, first: int, last: int) -> Columns:
        """The rows of the times numbered from `first` up to `last`."""
        count, times = len(self.geometry), np.array(self._times[first : last + 1])
        if last >= len(self._times):
            times = np.append(times, times[-1] + self._step)
        self._file.seek(first * count * self._row.itemsize)
        rows = np.frombuffer(self._file.read((len(times) - 1) * count * self._row.itemsize), self._row)
        dates = date_times(self._start, times)
        fixed = {name: np.tile(values, len(times) - 1) for name, values in self.fixed.items()}
        timing = {"time_s": times[:-1], "date_time": dates[:-1], "until": dates[1:]}
        found = {"id": fixed.pop("id"), **{name: np.repeat(each, count) for name, each in timing.items()}, **fixed}
        for name in self._row.names or ():
            values = rows[name].copy()
            if values.dtype.kind == "S":
                words, codes = np.unique(values, return_inverse=True)
                values = np.array([word.decode() for word in words], object)[codes]
            found[name] = values & np.tile(self.ever[name], len(times) - 1) if name in self.ever else values
        return found

    def parts(self) -> Iterator[Columns]:
        """All the rows, a few whole times at once."""
        step = max(ROWS_AT_ONCE // max(len(self.geometry), 1), 1)
        return (self.columns(first, first + step) for first in range(0, len(self._times), step))

    def frame(self, columns: Columns | None = None) -> gpd.GeoDataFrame:
        """Of some whole times, or else of all."""
        table = pd.DataFrame(columns or self.columns(0, len(self._times)))
        return gpd.GeoDataFrame(table, geometry=np.resize(self.geometry, len(table)), crs=self.crs)

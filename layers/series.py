"""Layers over time, whose rows each hold from a `date_time` `until` another."""

from __future__ import annotations

import tempfile
import weakref
from abc import ABC, abstractmethod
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


class Series(ABC):
    """A layer over time. Its rows come in blocks, each of which has a row for every shape in `geometry`."""

    def __init__(self, geometry: Texts, crs: CRS | None) -> None:
        self.geometry, self.crs = geometry, crs
        self.unit_sizes: dict[str, float] = {}  # by column: the size in SI of the unit in which it is read

    def __len__(self) -> int:
        return self.block_count * len(self.geometry)

    @property
    @abstractmethod
    def block_count(self) -> int:
        """The number of blocks."""

    @property
    @abstractmethod
    def names(self) -> list[str]:
        """The names of the fields."""

    @abstractmethod
    def columns(self, first: int, last: int) -> Columns:
        """Return the rows of the blocks numbered from `first` up to `last`."""

    def parts(self) -> Iterator[Columns]:
        """Yield all the rows, a few whole blocks at once."""
        step = max(ROWS_AT_ONCE // max(len(self.geometry), 1), 1)
        return (self.columns(first, first + step) for first in range(0, self.block_count, step))

    def frame(self, columns: Columns | None = None) -> gpd.GeoDataFrame:
        """Return a GeoDataFrame of `columns`, which hold whole blocks, or else of all the rows."""
        table = pd.DataFrame(columns or self.columns(0, self.block_count))
        return gpd.GeoDataFrame(table, geometry=np.resize(self.geometry, len(table)), crs=self.crs)


class SpanSeries(Series):
    """A layer over time with a row for each span of time in which a feature stays the same. It is a single block.

    `begin` and `end` are in seconds from `start`. No column of `fields` may have a quantity, as none is converted.
    """

    block_count = 1

    def __init__(
        self, fields: Columns, geometry: Texts, crs: CRS | None, start: np.datetime64, begin: Floats, end: Floats
    ) -> None:
        super().__init__(geometry, crs)
        timing = {"time_s": begin, "date_time": make_date_times(start, begin), "until": make_date_times(start, end)}
        self._columns = {**{name: fields[name] for name in fields.keys() & {"id"}}, **timing, **fields}

    @property
    def names(self) -> list[str]:
        return list(self._columns)

    def columns(self, first: int, last: int) -> Columns:
        return dict(self._columns)


class SampledSeries(Series):
    """A layer over time that is kept on disk, to which a run adds a block for one time after another.

    `fixed` has the fields that never change, such as the id. Each time lasts until the next, and the last one lasts
    for `step` seconds. The file holds SI, and the values are converted as they are read.
    """

    def __init__(self, fixed: Columns, geometry: Texts, crs: CRS | None, start: np.datetime64, step: float) -> None:
        super().__init__(geometry, crs)
        self.fixed = fixed
        self.ever: Columns = {}  # by flag: the places at which the flag may be true at all
        self._start, self._step = start, step
        self._times: list[float] = []
        self._file = tempfile.TemporaryFile(prefix="mainbreak-")  # noqa: SIM115 (it lives as long as the series)
        weakref.finalize(self, self._file.close)

    @property
    def block_count(self) -> int:
        return len(self._times)

    @property
    def names(self) -> list[str]:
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
                    reason=OSError(error.strerror),
                )
            ) from error
        self._times.append(time)

    def columns(self, first: int, last: int) -> Columns:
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

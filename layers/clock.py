"""The times of a run as a crew and its customers read them."""

from __future__ import annotations

import datetime
from dataclasses import dataclass

import numpy as np

from ..engine.arrays import Floats, Texts
from ..engine.network import DAY

MINUTE = 60.0


def write_time_of_day(seconds: float) -> str:
    """Return a number of seconds since midnight as a clock time, such as 17:30."""
    return "{:02d}:{:02d}".format(*divmod(int(seconds % DAY + 1e-6) // 60 % 1440, 60))


@dataclass(frozen=True)
class Clock:
    """Turns the seconds from the start of an extended-period simulation into clock times."""

    start: float  # s after midnight
    date: datetime.date | None  # of the start, if one was given

    @property
    def first(self) -> np.datetime64:
        """The date-time of the start, on a made-up date if none was given."""
        return np.datetime64(self.date or "2000-01-01", "s") + np.timedelta64(round(self.start), "s")

    def text(self, seconds: float, late: bool = False) -> str:
        """Return a time as '2026-03-31 22:00', or if there is no date, as '22:00' or '06:00 +1d'.

        The time is rounded down to the minute. A `late` time, by which something is promised, is rounded up.
        """
        minutes = (self.start + seconds) / MINUTE
        moment = MINUTE * (np.ceil(minutes - 1e-6) if late else np.floor(minutes + 1e-6))
        days = int(moment // DAY)
        if self.date:
            return f"{self.date + datetime.timedelta(days)} {write_time_of_day(moment)}"
        return write_time_of_day(moment) + f" +{days}d" * bool(days)

    def read(self, text: str) -> float:
        """Return the time that a `text` of this clock shows, in s after the midnight before the start."""
        if self.date:
            moment = datetime.datetime.fromisoformat(text)
            return (moment - datetime.datetime.combine(self.date, datetime.time())).total_seconds()
        time, _, days = text.partition(" +")
        return int(days.removesuffix("d") or 0) * DAY + (60 * int(time[:2]) + int(time[3:])) * MINUTE

    def texts(self, seconds: Floats, late: bool = False) -> Texts:
        """Return the `text` of each time, and None for NaN."""
        distinct, places = np.unique(np.nan_to_num(seconds, nan=-1.0), return_inverse=True)
        return np.array([None if each < 0 else self.text(each, late) for each in distinct.tolist()], object)[places]

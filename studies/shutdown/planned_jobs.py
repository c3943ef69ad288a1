"""Reads PLANNED_JOBS: the other jobs, each with its place, its start and its repair time."""

from __future__ import annotations

import datetime
import math
import re
from dataclasses import dataclass

import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.network import DAY, HOUR
from ...layers.layer import Layer
from ...layers.shapes import find_dimensions
from ...layers.typed_times import TypedMoment, find_time_unit, parse_duration, parse_moment
from ...model.breaks import Breaks, find_breaks_by_feature, find_breaks_by_id
from ...model.gis_network import GisNetwork
from ...schema.options.groups import RunOptions
from ...schema.options.scenario import BreakOptions
from ...schema.options.shutdown import ShutdownOptions

MAX_PLANNED_JOBS = 1000


@dataclass(frozen=True, eq=False)
class PlannedJob:
    name: str
    breaks: Breaks
    start: float  # s after the midnight that begins the day of the work; negative on an earlier day
    repair: float  # s


def read_planned_jobs(
    system: GisNetwork, options: RunOptions, day: datetime.date | None, feedback: Feedback
) -> list[PlannedJob]:
    """Return the other jobs, or raise `InputError` if one cannot be read."""
    table: Layer | None = options[ShutdownOptions].planned_jobs
    if table is None:
        return []
    table.read_beside(system.inputs.pipes)
    has_shape = find_dimensions(table.geometry) >= 0
    table.check_table("start", "repair_time", *(() if has_shape.any() else ("pipe",)), most=MAX_PLANNED_JOBS)
    starts, repairs, pipes = _read_starts(table, day), _read_repair_times(table), table.texts("pipe").tolist()
    is_named = np.array([not is_blank(text) for text in pipes])
    table.fault(~has_shape & ~is_named, Message("neither a pipe nor a geometry"), Message("Fill the field pipe."))
    table.problems.raise_any()

    jobs, reach = [], options[BreakOptions].break_distance
    drawn = find_breaks_by_feature(system, table, reach, feedback)
    for row, name in enumerate(table.texts("job").tolist()):
        breaks = drawn.get(row)
        if is_named[row]:
            named = find_breaks_by_id(system, [re.sub("[;|]", ",", pipes[row])], "PLANNED_JOBS", feedback)
            # A point on the named pipe tells which stretch it is. Where the two disagree, both are taken.
            if breaks is None or not np.isin(_list_ids(system, named), _list_ids(system, breaks)).all():
                breaks = named if breaks is None else named.followed_by(breaks)
        assert breaks is not None  # nosec B101 # for mypy
        jobs.append(PlannedJob(name or name_breaks(system, breaks), breaks, starts[row], repairs[row]))
    table.tell_of_reading()
    return jobs


def _list_ids(system: GisNetwork, breaks: Breaks) -> list[str]:
    return list(dict.fromkeys(system.network.links.id[breaks.link].tolist()))


def name_breaks(system: GisNetwork, breaks: Breaks) -> str:
    """Return the name of a job that has none: the ids of its first few pipes."""
    ids = _list_ids(system, breaks)
    return "/".join([*ids[:3], *["…"] * (len(ids) > 3)])


def _read_repair_times(table: Layer) -> list[float]:
    """Return the repair times in s. A bare number is in hours, unless the heading names another unit."""
    unit = find_time_unit(table.column("repair_time"))
    seconds = np.array([parse_duration(text, unit) for text in table.texts("repair_time")]).round()
    table.fault(
        ~(seconds > 0), Message("no repair_time that can be read"), Message("Give the hours, such as 4 or 1:30.")
    )
    return list(seconds.tolist())


def _find_hour(moment: TypedMoment | None) -> float:
    """Return the s after midnight of a start, or NaN.

    A bare number is a whole hour: 0.25 may be a spreadsheet's 6:00.
    """
    if moment is None or moment.seconds is None:
        return math.nan
    if not (moment.by_the_clock or (moment.seconds % HOUR == 0 and 0 <= moment.seconds <= DAY)):
        return math.nan
    return moment.seconds + (moment.days_later or 0) * DAY


def _read_starts(table: Layer, day: datetime.date | None) -> list[float]:
    """Return each start in s after the midnight that begins the `day` of the work. One with no date is on that day."""
    starts = []
    is_dated, is_zoned, is_odd_date, at_midnight = np.zeros((4, len(table)), bool)
    for row, (text, date_text) in enumerate(zip(table.texts("start").tolist(), table.texts("date").tolist())):
        moment, apart = parse_moment(text), parse_moment(date_text)
        own, given = ({date for date in each.dates if date} if each else set() for each in (moment, apart))
        dates, hour = own | given, _find_hour(moment)
        is_odd_date[row] = len(dates) > 1 or not (given or is_blank(date_text))
        is_dated[row], is_zoned[row] = bool(dates), bool(moment and moment.zone)
        at_midnight[row] = bool(own) and hour == 0
        starts.append(hour + DAY * ((min(dates) - day).days if dates and day else 0))
    cure = Message("Write it as 2026-03-31 22:00, with the year first, or as 22:00 for the day of the work.")
    table.fault(np.isnan(starts), Message("no start that can be read"), cure)
    cure = Message("Write it as 2026-03-31, with the year first.")
    table.fault(is_odd_date, Message("a date that cannot be read, or that could be either of two days"), cure)
    if day is None:
        cure = Message("Set START_DATE to the day of this job.")
        table.fault(is_dated, Message("a date, while this job has none"), cure)
    else:
        cure = Message("Give the date if it is another.")
        table.report(~is_dated, "guessed_value", Message("no date, so taken to be on the day of the work"), cure)
    cure = Message("If that is not the local time, write the local time.")
    table.report(is_zoned, "guessed_value", Message("a time zone in the start, which is read as its clock shows"), cure)
    if at_midnight.all():
        cure = Message("If the field holds only dates, add the hours.")
        table.report(at_midnight, "guessed_value", Message("a start at midnight"), cure)
    return starts

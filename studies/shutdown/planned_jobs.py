"""Reads PLANNED_JOBS: the other jobs, each with its place, its start and its repair time."""

from __future__ import annotations

import datetime
import math
import re
from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import METRIC
from ...base.spelling import is_blank
from ...engine.network import DAY, HOUR
from ...layers.layer import Layer
from ...layers.shapes import find_dimensions
from ...model.breaks import Breaks, find_breaks
from ...model.gis_network import GisNetwork
from ...schema.options.groups import RunOptions
from ...schema.options.scenario import BreakOptions, TimeOptions
from ...schema.options.shutdown import ShutdownOptions
from ...schema.parameters import Parameter
from ...schema.parsing import read_value

MAX_PLANNED_JOBS = 1000
# The year comes first, since 03/04/2026 is two different days.
_DATED = re.compile(r"(\d{4})(?:\s*[-/.년]\s*(\d\d?)\s*[-/.월]\s*(\d\d?)[.일]?|(\d\d)(\d\d))(?:[T\s]+(.*))?")
_ZONE = re.compile(r"(?<=:\d\d)(?:\.\d+)?\s*(Z|[-+]\d\d(?::?\d\d)?)?$")
_MIDNIGHT = re.compile(r"0?0:00(:00)?")
_TIME_UNITS = {"min": re.compile(r"(?<![a-z])min|분"), "day": re.compile(r"(?<![a-z])days?\b|\(d\)|\(일\)")}


@dataclass(frozen=True, eq=False)
class PlannedJob:
    name: str
    breaks: Breaks
    start: float  # s after the midnight that begins the day of the work; negative on an earlier day
    repair: float  # s


def read_planned_jobs(
    system: GisNetwork, options: RunOptions, day: datetime.date | None, feedback: Feedback
) -> list[PlannedJob]:
    """Return the other jobs, or raise one `InputError` for all that is wrong with them."""
    table: Layer | None = options[ShutdownOptions].planned_jobs
    if table is None:
        return []
    table.read_beside(system.inputs.pipes)
    has_shape = find_dimensions(table.geometry) >= 0
    table.check_table("start", "repair_time", *(() if has_shape.any() else ("pipe",)), most=MAX_PLANNED_JOBS)
    starts, repairs = _read_starts(table, day), _read_repair_times(table)
    pipes = [[] if is_blank(text) else [re.sub("[;|]", ",", text)] for text in table.texts("pipe").tolist()]
    unplaced = ~has_shape & ~np.array(list(map(bool, pipes)))
    table.fault(unplaced, Message("neither a pipe nor a geometry"), Message("Fill the field pipe."))
    table.problems.raise_any()

    jobs, reach = [], options[BreakOptions].break_distance
    for row, given in enumerate(table.texts("job").tolist()):
        shape = None if pipes[row] else Layer(table.label, table.frame.iloc[[row]])
        notes = feedback.quiet()
        try:
            breaks = find_breaks(system, pipes[row], None, shape, reach, notes)
        except InputError as error:
            table.problems.add(Message("{features}: {error}", features=table.describe(np.array([row])), error=error))
            continue
        name = given or name_breaks(system, breaks)
        for doubt in notes.doubts:
            feedback.warn(Message("The planned job {job}: {doubt}", job=name, doubt=doubt.text))
        jobs.append(PlannedJob(name, breaks, starts[row], repairs[row]))
    table.tell_of_reading()
    table.problems.raise_any()
    return jobs


def name_breaks(system: GisNetwork, breaks: Breaks) -> str:
    """Return the name of a job that has none: the ids of its first few pipes."""
    ids = list(dict.fromkeys(system.network.links.id[breaks.link].tolist()))
    return "/".join([*ids[:3], *["…"] * (len(ids) > 3)])


def _read_seconds(parameter: Parameter, text: str) -> float:
    """Return a text as the parameter would read it, or NaN."""
    try:
        seconds = read_value(parameter, text, METRIC)
    except InputError:
        return math.nan
    return math.nan if seconds is None else float(round(seconds))


def _read_repair_times(table: Layer) -> list[float]:
    """Return the repair times in s. A bare number is in hours, unless the heading says minutes or days."""
    heading, parameter = table.field_name("repair_time").lower(), TimeOptions.get_parameter("repair_time")
    unit = next((name for name, pattern in _TIME_UNITS.items() if pattern.search(heading)), "")
    texts = [text + unit * text[-1:].isdigit() * (":" not in text) for text in table.texts("repair_time").tolist()]
    seconds = [_read_seconds(parameter, text) for text in texts]
    cure = Message("Give the hours, such as 4 or 1:30.")
    table.fault(~(np.array(seconds) > 0), Message("no repair_time that can be read"), cure)
    return seconds


def _split_date(text: str) -> tuple[datetime.date | None, str]:
    """Return the date at the head of a text, if there is a real one, and the rest of the text."""
    if not (found := _DATED.fullmatch(text)):
        return None, text
    try:
        return datetime.date(*(int(part) for part in found.groups()[:5] if part)), found[6] or ""
    except ValueError:
        return None, text


def _read_starts(table: Layer, day: datetime.date | None) -> list[float]:
    """Return each start in s after the midnight that begins the `day` of the work. One with no date is on that day."""
    starts, parameter = [], ShutdownOptions.get_parameter("earliest")
    is_dated, is_zoned, is_odd_date, at_midnight = np.zeros((4, len(table)), bool)
    for row, (text, date_text) in enumerate(zip(table.texts("start").tolist(), table.texts("date").tolist())):
        (date, clock), other_date = _split_date(text), _split_date(date_text)[0]
        is_odd_date[row] = not is_blank(date_text) and (other_date is None or date not in (None, other_date))
        is_zoned[row] = bool((zone := _ZONE.search(clock)) and zone[1])
        clock = _ZONE.sub("", clock)
        at_midnight[row] = bool(date and _MIDNIGHT.fullmatch(clock))
        seconds, date = _read_seconds(parameter, clock), date or other_date
        is_day_fraction = ":" not in clock and 0 < seconds < HOUR  # as a spreadsheet keeps a time
        is_dated[row] = date is not None
        days = (date - day).days if date and day else 0
        starts.append(math.nan if seconds > DAY or is_day_fraction else days * DAY + seconds)
    cure = Message("Write it as 2026-03-31 22:00, with the year first, or as 22:00 for the day of the work.")
    table.fault(np.isnan(starts), Message("no start that can be read"), cure)
    cure = Message("Write it as 2026-03-31, with the year first.")
    table.fault(is_odd_date, Message("a date that cannot be read, or that differs from that of the start"), cure)
    if day is None:
        cure = Message("Set START_DATE to the day of this job.")
        table.fault(is_dated, Message("a date, while this job has none"), cure)
    elif is_dated.any():
        cure = Message("Give the date if it is another.")
        table.report(~is_dated, "guessed_value", Message("no date, so taken to be on the day of the work"), cure)
    cure = Message("If that is not the local time, write the local time.")
    table.report(is_zoned, "guessed_value", Message("a time zone in the start, which is read as its clock shows"), cure)
    if at_midnight.all():
        cure = Message("If the field holds only dates, add the hours.")
        table.report(at_midnight, "guessed_value", Message("a start at midnight"), cure)
    return starts

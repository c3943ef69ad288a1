"""Reads the fields break_time, break_date and repair_time of a layer of breaks."""

from __future__ import annotations

import datetime

import numpy as np

from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.arrays import Floats, Texts
from ...engine.network import DAY
from ...layers.clock import Clock, write_time_of_day
from ...layers.layer import Layer
from ...layers.shapes import find_dimensions
from ...layers.typed_times import TypedMoment, find_time_unit, parse_duration, parse_moment


def read_repair_times(layer: Layer) -> Floats:
    """Return the time (s) that each repair takes, or NaN where the layer does not say."""
    texts, unit = layer.texts("repair_time"), find_time_unit(layer.column("repair_time"))
    times = np.array([parse_duration(text, unit) for text in texts]).round()
    if (bad := ~(times > 0) & ~np.array([is_blank(text) for text in texts])).any():
        layer.fault(
            bad,
            Message("a repair_time that is no length of time, such as '{text}'", text=texts[bad][0]),
            Message(
                "Write hours in the field {column}, as in 4, 2.5 or 90 min.", column=layer.field_name("repair_time")
            ),
        )
    return np.asarray(times)


def read_break_moments(layer: Layer, clock: Clock, feedback: Feedback) -> tuple[Floats, Clock]:
    """Return the time of each break (s from the start), or NaN where the layer does not say.

    Also return the clock of the run. If that had no date and the breaks have, it starts on the day of the first.
    """
    moments = _parse_moments(layer)
    dates = _choose_dates(layer, moments, clock.date)
    layer.problems.raise_any()
    _warn_of_readings(layer, moments, feedback)
    dated = [(date, moment.seconds or 0.0) for date, moment in zip(dates, moments) if date and moment]
    if dated and not clock.date:
        day, seconds = min(dated)
        clock = Clock(clock.start, day - datetime.timedelta(seconds < clock.start))

    def count_seconds(moment: TypedMoment | None, date: datetime.date | None) -> float:
        if moment is None:
            return np.nan
        seconds = moment.seconds or 0.0
        if date and clock.date:
            return (date - clock.date).days * DAY + seconds - clock.start
        if moment.days_later is not None:
            return moment.days_later * DAY + seconds - clock.start
        return (seconds - clock.start) % DAY if moment.by_the_clock else seconds

    times = np.array([count_seconds(*each) for each in zip(moments, dates)]).round()
    layer.fault(
        times < 0,
        Message("a break_time before the run starts, at {start}", start=clock.text(0)),
        Message("Correct it, or set an earlier START_DATE."),
    )
    undated = times[[_is_bare_clock(moment) for moment in moments]]
    if len(undated) and (dated or np.ptp(undated) > DAY / 2):
        told = Message(
            "{label}: a clock time with no date is taken to be in the 24 hours from {start}, so {first} comes first. "
            "For a later day, add the date, or write as in 06:00 +1d.",
            label=layer.title,
            start=clock.text(0),
            first=write_time_of_day(clock.start + undated.min()),
        )
        feedback.warn(told, Rank.BREAK)
    return np.asarray(times), clock


def _is_bare_clock(moment: TypedMoment | None) -> bool:
    return moment is not None and moment.by_the_clock and not moment.dates and moment.days_later is None


def has_only_lines(layer: Layer) -> bool:
    """Tell whether the breaks are given as the broken pipes, most of whose fields say nothing of a break."""
    return bool((find_dimensions(layer.geometry) == 1).all())


def _read_dates(layer: Layer) -> Texts:
    """Return the field break_date. A pipe's field such as `date`, with no time beside it, tells when it was laid."""
    is_guessed = layer.is_guessed("break_date", layer.column("break_date"))
    if is_guessed and has_only_lines(layer) and not layer.column("break_time"):
        return np.full(len(layer), "", object)
    return layer.texts("break_date")


def _parse_moments(layer: Layer) -> list[TypedMoment | None]:
    """Return the moment of each break, with the date from break_date where break_time has none. None is a blank."""
    unit, moments, unread = find_time_unit(layer.column("break_time")), list["TypedMoment | None"](), dict[int, str]()
    for row, texts in enumerate(zip(layer.texts("break_time"), _read_dates(layer))):
        time, day = (None if is_blank(text) else parse_moment(text, unit) for text in texts)
        if (time is None and not is_blank(texts[0])) or (not (day and day.dates) and not is_blank(texts[1])):
            unread[row] = " ".join(filter(None, texts[::-1]))
        elif time and day and not time.dates:
            if not _is_bare_clock(time):
                unread[row] = " ".join(texts[::-1])
            time = time._replace(dates=day.dates)
        moments.append(None if row in unread else time or day)
    if unread:
        layer.fault(
            np.array(list(unread)),
            Message("a break_time that cannot be read, such as '{text}'", text=next(iter(unread.values()))),
            Message("Write hours from the start, a clock time such as 22:00, or 2026-03-31 22:00."),
        )
    return moments


def _choose_dates(
    layer: Layer, moments: list[TypedMoment | None], start: datetime.date | None
) -> list[datetime.date | None]:
    """Return the date of each moment. Day and month are the one way round that fits the whole field and the `start`."""
    twofold = {row: moment.dates for row, moment in enumerate(moments) if moment and len(moment.dates) == 2}
    ways = [way for way in (0, 1) if all(dates[way] for dates in twofold.values())]
    if all(dates[0] == dates[1] for dates in twofold.values()):
        ways = [0]
    elif len(ways) == 2:
        ways = [way for way in ways if any(dates[way] == start for dates in twofold.values())]
    if len(ways) != 1:
        layer.fault(
            np.array(list(twofold)),
            Message("a date in which the day cannot be told from the month"),
            Message("Write it as in 2026-03-31, or set START_DATE to the day of the first break."),
        )
    way = ways[0] if ways else 0
    return [
        moment.dates[way if row in twofold else 0] if moment and moment.dates else None
        for row, moment in enumerate(moments)
    ]


def _warn_of_readings(layer: Layer, moments: list[TypedMoment | None], feedback: Feedback) -> None:
    if rows := [row for row, moment in enumerate(moments) if moment and moment.seconds is None]:
        features = layer.describe(np.array(rows))
        feedback.warn(
            Message("{features} with a date and no time, so taken to break at 00:00.", features=features), Rank.BREAK
        )
    if rows := [row for row, moment in enumerate(moments) if moment and moment.zone]:
        told = Message(
            "{features} with a time zone, which is passed over. Check that the times are those of the town's clock.",
            features=layer.describe(np.array(rows)),
        )
        feedback.warn(told, Rank.BREAK)

"""Lengths of time, clock times and dates as people type them into a table of breaks."""

import datetime
import math

import pytest
from mainbreak.layers.typed_times import parse_duration, parse_moment


@pytest.mark.parametrize(
    "text", ["1.5", "1,5", "1.5 h", "90min", "1h30", "1:30", "01:30:00", "1 h 30 min", "0 days 01:30:00", "1시간 30분"]
)
def test_a_length_of_time(text):
    assert parse_duration(text) == 5400


@pytest.mark.parametrize("text", ["long", "2 weeks", "1,200", "2-4", "4 h or so"])
def test_what_is_no_length_of_time(text):
    assert math.isnan(parse_duration(text))


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-31 14:05", "2026-03-31T14:05:00.000Z", "2026/3/31 14h05", "31.03.2026 14:05", "20260331 14:05"),
        *("Tue, 31 Mar 2026 14:05", "March 31, 2026 at 2:05 PM", "31-Mar-26 14:05"),
        *("2026년 3월 31일 14시 5분", "2026. 3. 31. 오후 2:05:00"),
    ],
)
def test_a_date_and_time(text):
    moment = parse_moment(text)
    assert (moment.dates, moment.seconds) == ((datetime.date(2026, 3, 31),), 14 * 3600 + 300)


@pytest.mark.parametrize("text", ["2026-02-30 10:00", "2026-03-31 25:00", "13:00 pm", "31/03 10:00", "tomorrow"])
def test_what_is_no_moment(text):
    assert parse_moment(text) is None

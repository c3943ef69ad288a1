"""Reads lengths of time, clock times and dates in the forms in which people type them into a table."""

from __future__ import annotations

import datetime
import math
import re
import unicodedata
from typing import NamedTuple

from ..base.spelling import split_words
from ..base.typed_values import parse_typed_number
from ..engine.network import DAY, HOUR

_UNIT_WORDS = {
    1.0: "s sec secs second seconds 초",
    60.0: "m mn min mins minute minutes minutos 분",
    HOUR: "h hr hrs hour hours heure heures hora horas 시간",
    DAY: "d day days jour jours dias 일",
}
UNITS = {word: size for size, words in _UNIT_WORDS.items() for word in words.split()}
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_AMOUNT = r"(\d[\d.,]*|[.,]\d+)\s*([^\W\d]+)\.?[\s,]*"
_CLOCK = re.compile(
    r"(?P<korean>오전|오후)?\s*(?P<hour>\d{1,2})"
    r"(?P<rest>(?:[:h]|시\s*)(?P<minute>[0-5]\d|\d(?=분))분?(?::(?P<second>[0-5]\d)(?:\.\d+)?)?|시)?"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?"
)
_ZONE = re.compile(r"(?<=:\d\d)(?:\.\d+)?\s*(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s*|\([월화수목금토일]\)")
_DATES = [
    re.compile(pattern + r"(?:[t\s,]+(?:at )?|$)")
    for pattern in (
        r"(?P<year>\d{4})[-/.년]\s*(?P<month>\d\d?)[-/.월]\s*(?P<day>\d\d?)[.일]?",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<day>\d\d?)\.\s?(?P<month>\d\d?)\.\s?(?P<year>\d{4})",
        r"(?P<one>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4})",
        r"(?P<day>\d\d?)(?:st|nd|rd|th)?[-\s](?P<name>[a-z]{3,9})\.?[-\s,]+(?P<year>\d{4}|\d\d(?![:\d]))",
        r"(?P<name>[a-z]{3,9})\.?\s(?P<day>\d\d?)(?:st|nd|rd|th)?,?\s(?P<year>\d{4})",
    )
]


class TypedMoment(NamedTuple):
    """A moment as it was typed. `seconds` is after midnight if it is `by_the_clock`, and else from the start.

    `dates` has the date, if there is one. Where day and month could be either way round, it has both readings: first
    that with the day first. A reading that is no date is None.
    """

    seconds: float | None  # None for a date alone
    by_the_clock: bool = True
    dates: tuple[datetime.date | None, ...] = ()
    days_later: int | None = None  # as in '06:00 +1d'
    zone: str = ""


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())


def find_time_unit(heading: object) -> float:
    """Return the seconds in a bare 1 of a column: an hour, unless its heading names another unit."""
    sizes = [UNITS[word] for word in split_words(str(heading or "")) if word in UNITS]
    return HOUR if re.search(r"(?i)h+:mm", str(heading)) or not sizes else sizes[-1]


def parse_duration(text: str, unit: float = HOUR) -> float:
    """Return the seconds in 4, 2,5 h, 90 min, 1h30, 4:30, 1 day 04:00:00 or 2시간 30분, or NaN.

    A bare number is in the `unit` (s).
    """
    text = _tidy(text)
    if math.isfinite(bare := parse_typed_number(text)):
        return bare * unit
    if found := re.fullmatch(r"(?:(\d+) days?,? )?(\d+)[:h]([0-5]\d)(?::([0-5]\d))?", text):
        return sum(int(part or 0) * size for part, size in zip(found.groups(), (DAY, HOUR, 60.0, 1.0)))
    if len(text) > 60 or not re.fullmatch(f"(?:{_AMOUNT})+", text):
        return math.nan
    return sum(parse_typed_number(number) * UNITS.get(word, math.nan) for number, word in re.findall(_AMOUNT, text))


def parse_moment(text: str, unit: float = HOUR) -> TypedMoment | None:
    """Read a date with or without a time, a clock time, or a length of time from the start. None if it is none."""
    text, zone = _WEEKDAY.sub("", _tidy(text)), ""
    if found := _ZONE.search(text):
        text, zone = text[: found.start()], found[1]
    if found := next(filter(None, (pattern.match(text) for pattern in _DATES)), None):
        dates, rest = _list_readings(found.groupdict()), text[found.end() :]
        seconds = _parse_clock(rest) if rest else None
        return (
            TypedMoment(seconds, True, dates, zone=zone) if any(dates) and (seconds is not None or not rest) else None
        )
    later = re.search(r"\s*\+(\d{1,3}) ?d(?:ays?)?$", text)
    if (seconds := _parse_clock(text[: later.start()] if later else text)) is not None:
        return TypedMoment(seconds, True, (), int(later[1]) if later else None, zone)
    seconds = parse_duration(text, unit)
    return TypedMoment(seconds, False) if math.isfinite(seconds) else None


def _parse_clock(text: str) -> float | None:
    """Return the seconds after midnight in 22:00, 22h30, 10:30 pm or 오후 3시 30분, or None."""
    if not (found := _CLOCK.fullmatch(text)):
        return None
    half, hour = found["half"] or found["korean"], int(found["hour"])
    if not (half or found["rest"]) or (half and hour > 12):
        return None
    hour = hour % 12 + 12 * (half in ("p", "오후")) if half else hour
    seconds = hour * HOUR + int(found["minute"] or 0) * 60 + int(found["second"] or 0)
    return seconds if seconds <= DAY else None


def _list_readings(parts: dict[str, str]) -> tuple[datetime.date | None, ...]:
    def make_date(month: str | int, day: str) -> datetime.date | None:
        year = int(parts["year"]) + 2000 * (len(parts["year"]) == 2)
        try:
            return datetime.date(year, int(month), int(day)) if 1900 < year < 2200 else None
        except ValueError:
            return None

    if "one" in parts:
        return make_date(parts["other"], parts["one"]), make_date(parts["one"], parts["other"])
    if "name" in parts:
        months = (number for number, name in enumerate(_MONTHS, 1) if name.startswith(parts["name"]))
        return (make_date(next(months, 0), parts["day"]),)
    return (make_date(parts["month"], parts["day"]),)

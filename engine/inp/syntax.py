"""Lines, words, numbers and times of an .inp file."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from ..typed import number_of

SECTIONS = (  # in the order in which they are written
    *("TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "TAGS", "DEMANDS", "EMITTERS"),
    *("LEAKAGE", "STATUS", "PATTERNS", "CURVES", "CONTROLS", "RULES", "ENERGY", "QUALITY", "SOURCES", "REACTIONS"),
    *("MIXING", "ROUGHNESS", "TIMES", "REPORT", "OPTIONS", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "END"),
)
CUT_FROM = "cut_from="  # starts the tag that names the pipe that a piece came from
LARGEST_NUMBER = 1e30  # so that no change of units overflows
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_SECONDS = {"SEC": 1, "MIN": 60, "HOU": 3600, "DAY": 86400}


class BadLine(Exception):
    """What is wrong with one line; the reader adds which line it is."""


class Line(NamedTuple):
    number: int
    text: str
    words: list[str]
    comment: str

    def word(self, place: int, what: str) -> str:
        if place >= len(self.words):
            raise BadLine(f"the {what} is missing")
        return self.words[place]

    def optional(self, place: int) -> str:
        return self.words[place] if place < len(self.words) else ""

    def value(self, place: int, what: str, default: float | None = None) -> float:
        if default is not None and place >= len(self.words):
            return default
        return number(self.word(place, what), what)

    def positive(self, place: int, what: str) -> float:
        if (value := self.value(place, what)) <= 0:
            raise BadLine(f"the {what} of {self.words[0]} must be greater than zero")
        return value


def number(word: str, what: str) -> float:
    if not math.isfinite(value := number_of(word)):
        raise BadLine(f"the {what} should be a number with no thousands mark, not '{word}'")
    if abs(value) > LARGEST_NUMBER:
        raise BadLine(f"the {what} is too large, at {value:g}")
    return value


def keyword(word: str, choices: Iterable[str], what: str) -> str:
    """The choice that `word` begins with, in any letter case."""
    choices = list(choices)
    for choice in choices:
        if word.upper().startswith(choice):
            return choice
    raise BadLine(f"the {what} should be one of {', '.join(choices)}, not '{word}'")


def seconds(words: list[str]) -> float:
    """A time given in hours or as h:m:s, perhaps followed by a unit, AM or PM."""
    if not words:
        raise BadLine("the time is missing")
    parts = [number(part, "time") for part in words[0].split(":")]
    total = sum(part * size for part, size in zip(parts, (3600, 60, 1)))
    if total < 0:
        raise BadLine("a time cannot be negative")
    if len(words) > 1:
        unit = keyword(words[1], [*_SECONDS, "AM", "PM"], "unit of time")
        if unit in ("AM", "PM"):
            total = total % 43200 + 43200 * (unit == "PM") if total < 46800 else total
        elif len(parts) == 1:
            total = parts[0] * _SECONDS[unit]
    return float(round(total))


def clock(time: float) -> str:
    minutes, second = divmod(round(time), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


def split(text: str, line_number: int = 0) -> Line:
    data, _, comment = text.partition(";")
    words = [quoted or bare for quoted, bare in _WORD.findall(data)] if '"' in data else data.split()
    return Line(line_number, text, words, comment.strip())

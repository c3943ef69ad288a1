"""The lines, words, numbers and times of an .inp file."""

from __future__ import annotations

import math
import re
import string
from collections.abc import Container, Iterable
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from ...base.messages import Message
from ...base.typed_values import parse_typed_number

SECTIONS = (  # in the order in which they are written
    *("TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "TAGS", "DEMANDS", "EMITTERS"),
    *("LEAKAGE", "STATUS", "PATTERNS", "CURVES", "CONTROLS", "RULES", "ENERGY", "QUALITY", "SOURCES", "REACTIONS"),
    *("MIXING", "ROUGHNESS", "TIMES", "REPORT", "OPTIONS", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "END"),
)
CUT_FROM = "cut_from="  # starts the tag that names the pipe that a sub-pipe came from
LARGEST_NUMBER = 1e30  # so that no change of units overflows
MAX_WORDS = 40  # EPANET reads no further on a line
ODD_SPACE = re.compile(r"[^\S \t\n]")  # EPANET takes such a space as a letter of a word
_WORD = re.compile(r'"([^"]*)"?|([^ \t]+)')
_HEXADECIMAL = re.compile(r"[-+]?0[xX][0-9a-fA-F]{1,20}")
_UNITS_IN_AN_HOUR = {"SEConds": 3600, "MINutes": 60, "HOUrs": 1, "DAYs": 1 / 24}


class BadLine(Exception):
    """What is wrong with one line. The reader adds which line it is."""

    def __init__(self, fault: str) -> None:
        super().__init__(fault if isinstance(fault, Message) else Message(fault))


class Line(NamedTuple):
    """One line of a file: its number, its whole text, its words, and its comment without the semicolon.

    The methods that read a word raise `BadLine`. Their argument `what` is a literal English name for the word, which
    goes into the message and is translated there.
    """

    number: int
    text: str
    words: list[str]
    comment: str

    def word(self, place: int, what: str) -> str:
        """Return the word at `place`, which must be there."""
        if place >= len(self.words):
            raise BadLine(Message("the {what} is missing", what=Message(what)))
        return self.words[place]

    def optional(self, place: int) -> str:
        """Return the word at `place`, or '' if the line is shorter."""
        return self.words[place] if place < len(self.words) else ""

    def value(self, place: int, what: str, default: float | None = None) -> float:
        """Return the number at `place`. If the line is shorter, return `default` if there is one."""
        if default is not None and place >= len(self.words):
            return default
        return number(self.word(place, what), what)

    def positive(self, place: int, what: str) -> float:
        """Return the number at `place`, which must be greater than zero."""
        if (value := self.value(place, what)) <= 0:
            raise BadLine(Message("the {what} of {id} must be greater than zero", what=Message(what), id=self.words[0]))
        return value

    def with_words(self, words: list[str]) -> Line:
        """Return the line with other words. The line keeps its own layout if the words are the same."""
        if words == self.words:
            return self
        return self._replace(words=words, text=join_words(words, self.comment))


def parse_number(word: str) -> float:
    """Return the number in a word, or NaN. To EPANET, an empty pair of quotes is 0."""
    if math.isnan(value := parse_typed_number(word or "0")) and _HEXADECIMAL.fullmatch(word):
        return float.fromhex(word)
    return value


def number(word: str, what: str) -> float:
    """Return the finite number in a word, or raise `BadLine` with the literal name `what`."""
    if not math.isfinite(value := parse_number(word)):
        raise BadLine(
            Message("the {what} should be a number with no thousands mark, not '{word}'", what=Message(what), word=word)
        )
    if abs(value) > LARGEST_NUMBER:
        raise BadLine(Message("the {what} is too large, at {value:g}", what=Message(what), value=value))
    return value


@cache
def _stem(choice: str) -> str:
    return choice.rstrip(string.ascii_lowercase)


def match(word: str, choices: Iterable[str]) -> str:
    """Return the first choice whose capitals begin the word, in any letter case, or '' if there is none.

    So the choice 'SPEEd' is matched by 'spee', 'SPEED' and 'Speedy'. No choice needs more letters than in EPANET.
    """
    word = word.upper()
    return next((choice for choice in choices if word.startswith(_stem(choice))), "")


def keyword(word: str, choices: Iterable[str], what: str) -> str:
    """Return the choice that the word matches, or raise `BadLine` with the literal name `what`."""
    choices = list(choices)
    if not (choice := match(word, choices)):
        raise BadLine(
            Message(
                "the {what} should be one of {choices}, not '{word}'",
                what=Message(what),
                choices=", ".join(choices).upper(),
                word=word,
            )
        )
    return choice


def _read_hours(words: list[str]) -> float:
    """Return the hours in a time that is a number or h:m:s, perhaps followed by a unit, AM or PM."""
    if not words:
        raise BadLine("the time is missing")
    parts = [number(part, "time") for part in words[0].split(":") if part]
    total = sum(part / per_hour for part, per_hour in zip(parts, (1, 60, 3600)))
    if len(words) > 1:
        unit = keyword(words[1], [*_UNITS_IN_AN_HOUR, "AM", "PM"], "unit of time")
        if unit in ("AM", "PM"):
            total = total if total >= 13 else total - 12 * (total >= 12) + 12 * (unit == "PM")
        elif len(parts) == 1:
            total = total * 24 if unit == "DAYs" else total / _UNITS_IN_AN_HOUR[unit]
    return total


def read_whole_seconds(words: list[str], slack: float = 0.0) -> float:
    """Return the time (s) of a control or a rule, after adding `slack` (s).

    EPANET drops the fraction of a second, however near it is to a whole one.
    """
    if (time := 3600 * _read_hours(words)) < 0:
        raise BadLine("a time cannot be negative")
    return float(math.floor(time + slack))


def read_closing_time(line: Line) -> float:
    """Return the time (s) that ends a line of [TIMES]. Any words may come between the first word and the time."""
    if len(line.words) < 2:
        raise BadLine("the time is missing")
    places = [place for place, word in enumerate(line.words) if not math.isnan(parse_number(word.split(":")[0]))]
    return float(math.floor(3600 * _read_hours(line.words[max(places, default=-1) :]) + 0.5))


def select_range(ids: list[str], first: str, last: str) -> list[int]:
    """Return the places of the ids from `first` to `last`.

    If `first` and `last` both begin with a positive whole number, ids count by the number that they begin with.
    Otherwise they count in alphabetical order.
    """
    low, high = _leading_number(first), _leading_number(last)
    if low > 0 and high > 0:
        return [place for place, name in enumerate(ids) if low <= _leading_number(name) <= high]
    return [place for place, name in enumerate(ids) if first <= name <= last]


def _leading_number(name: str) -> Decimal:
    digits = re.match(r"[-+]?[0-9]+", name)
    return Decimal(digits[0] if digits else 0)  # int() takes only so many digits


def join_words(words: Iterable[str | float], comment: str = "") -> str:
    """Return the line that has these words and numbers. A word that is empty or holds a space is put in quotes."""
    texts = (word if isinstance(word, str) else f"{word:.12g}" for word in words)
    text = " ".join(f'"{word}"' if not word or " " in word or "\t" in word else word for word in texts)
    return f"{text} ;{comment}" if comment else text


def split(text: str, line_number: int = 0) -> Line:
    """Split a line into words at spaces and tabs, up to its comment. Quotes hold a word together."""
    data, _, comment = text.partition(";")
    plain = '"' not in data and data.isascii()
    words = data.split() if plain else [quoted or bare for quoted, bare in _WORD.findall(data)]
    return Line(line_number, text, words, comment.strip())


def split_among(text: str, *ids: Container[str]) -> Line:
    """Split a line, also at the odd spaces of any word that is not one of the `ids`."""
    line = split(text)
    if not ODD_SPACE.search(text):
        return line
    parts = ([word] if not word or any(word in known for known in ids) else word.split() for word in line.words)
    return line.with_words([word for part in parts for word in part])

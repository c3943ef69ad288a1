"""The length and the time that a rate is counted by, as its heading says: $/ft, per 6 m, per 100 km a year."""

from __future__ import annotations

import re
import unicodedata

from ..base.spelling import fold_text
from ..base.units import FOOT, UNITS, parse_unit

MILE = 5280 * FOOT
_PER = re.compile(r"/|(?<![a-z])(?:per|par|por|pro)(?![a-z])")
_COUNT = re.compile(r"[\s_]*(\d+(?:[.,]\d+)?)?(.*)", re.S)
_THOUSANDS = re.compile(r"(?<=\d)[,. ](?=000)")
_ALONG = ("linear", "lineal", "lin", "running")
_METRES = {"lf": FOOT, "lft": FOOT, "lm": 1.0, "ml": 1.0, "rm": 1.0, "mi": MILE, "mile": MILE, "miles": MILE}
_METRES |= dict.fromkeys(("kilometre", "kilometres", "kilometer", "kilometers"), 1000.0)
_YEARS = dict.fromkeys(("year", "years", "yr", "y", "a", "annum", "an", "ano", "년"), 1.0)
_YEARS |= {"month": 1 / 12, "decade": 10.0}


def _find_divisors(text: str) -> list[tuple[float, list[str]]]:
    """Return the number and the words that follow each 'per' or slash."""
    found = []
    for part in _PER.split(_THOUSANDS.sub("", unicodedata.normalize("NFKC", text).lower()))[1:]:
        if (match := _COUNT.fullmatch(part)) and (words := [w for w in fold_text(match[2]).split() if w not in _ALONG]):
            found.append((float((match[1] or "1").replace(",", ".")), words))
    return found


def parse_rate_length(text: str) -> float | None:
    """Return the length (m) that a rate is counted by, or None if the text names none.

    Raises `ValueError`, with the word, if the rate is counted by something that is neither a length nor a time.
    """
    divisors = [(count, words[0]) for count, words in _find_divisors(text) if words[0] not in _YEARS]
    for count, word in divisors:
        if metres := count * _METRES.get(word, UNITS["length"].get(parse_unit(word, "length") or "", 0.0)):
            return metres
    if divisors:
        raise ValueError(divisors[0][1])
    return None


def parse_rate_years(text: str) -> float:
    """Return the years that a rate is counted by, which is 1 unless the text says otherwise."""
    return next(
        (count * _YEARS[words[0]] for count, words in _find_divisors(text) if count and words[0] in _YEARS), 1.0
    )

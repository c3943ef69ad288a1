"""The units that we read, and amounts as people type them: DN150, 150 mm, 1 1/4", 110,5."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable

from .spelling import split_words, squash_text
from .typed_values import MAX_NUMBER_LENGTH, parse_typed_number

FOOT = 0.3048  # m
GALLON = 3.785411784  # L; the US gallon
DAY = 86400.0  # s
MONTH = DAY * 365.25 / 12  # s

_HEIGHT = {"m": 1.0, "ft": FOOT}
_PRESSURE = {**_HEIGHT, "bar": 10.19716, "kpa": 0.1019716, "mpa": 101.9716, "psi": 0.7030696, "kgf/cm2": 10.0}
_PRESSURE["atm"] = 10.33227
_FLOW = {
    "l/s": 1.0,
    "l/min": 1 / 60,
    "l/day": 1 / DAY,
    "ml/day": 1e6 / DAY,
    "m3/s": 1e3,
    "m3/h": 1e3 / 3600,
    "m3/day": 1e3 / DAY,
    "m3/month": 1e3 / MONTH,
    "m3/year": 1e3 / (DAY * 365.25),
    "gpm": GALLON / 60,
    "gpd": GALLON / DAY,
    "mgd": 1e6 * GALLON / DAY,
    "cfs": 1e3 * FOOT**3,
    "l/h": 1 / 3600,
    "gph": GALLON / 3600,
    "gal/month": GALLON / MONTH,
    "kgal/month": 1e3 * GALLON / MONTH,
    "ccf/month": 1e5 * FOOT**3 / MONTH,
}
# By quantity, the size of each unit in the metric unit of our fields, which comes first. A "bore" is a pipe's diameter.
UNITS: dict[str, dict[str, float]] = {
    "bore": {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "ft": 1e3 * FOOT},
    "length": {**_HEIGHT, "km": 1e3, "mi": 5280 * FOOT, "yd": 3 * FOOT},
    "height": {**_HEIGHT, "cm": 0.01, "mm": 1e-3},
    "pressure": _PRESSURE,
    "flow": _FLOW,
    "setting": {**_PRESSURE, **_FLOW},
    "power": {"kw": 1.0, "w": 1e-3, "hp": 0.7457},
    "area": {"m2": 1.0, "ft2": FOOT**2},
    "volume": {"m3": 1.0, "l": 1e-3, "gal": GALLON / 1e3, "ft3": FOOT**3, "ml": 1e3, "mg": 1e3 * GALLON},
    "density": {"/ha": 1.0, "/km2": 0.01, "/acre": 1e4 / (43560 * FOOT**2), "/mi2": 1e4 / (5280 * FOOT) ** 2},
    "share": {"%": 0.01},
}
_QUANTITIES = {
    "diameter": "bore",
    **dict.fromkeys(("elevation", "head", "level", "min_level", "max_level", "top", "lift", "z"), "height"),
    **dict.fromkeys(("pressure", "min_pressure", "required_pressure"), "pressure"),
    **dict.fromkeys(("demand", "flow", "inflow"), "flow"),
    **dict.fromkeys(("capacity", "min_volume"), "volume"),
    **{name: name for name in ("length", "setting", "power", "area", "density")},
    "along": "length",
    "service_loss": "height",
    **dict.fromkeys(("served", "ratio", "demand_factor"), "share"),
}
_SYNONYMS = {
    "in": "inch inches po pouce pouces pulg pulgadas 인치",
    "mm": "millimetres millimeters",
    "cm": "centimetres centimeters",
    "m": "metre metres meter meters metros masl mamsl maod mahd mngf msnm mca mce mwc mh2o 미터",
    "ft": "feet foot ftus usft us_feet us_foot us_survey_foot us_survey_feet survey_feet foot_us fth2o pieds pies",
    "km": "kilometres kilometers",
    "mi": "mile miles",
    "yd": "yards",
    "psi": "psig lb/in2 lbf/in2",
    "bar": "bars barg",
    "kpa": "kpag",
    "kgf/cm2": "kg/cm2",
    "ft2": "sq_ft sf square_feet",
    "m2": "sq_m square_metres square_meters",
    "gal": "gals gallon gallons us_gal",
    "mg": "mgal million_gallons",
    "ft3": "cu_ft cf cubic_feet",
    "l": "litres liters",
    "gpm": "gal/min gallons/min gallons/minute usgpm us_gal/min",
    "gpd": "gal/day gal/d gallons/day",
    "gal/month": "gal/mo gallons/month",
    "ccf/month": "ccf/mo hcf/month",
    "l/s": "lps l/sec litres/second liters/second",
    "l/min": "lpm",
    "l/day": "lpd l/d l/j litres/day liters/day",
    "ml/day": "mld ml/d",
    "m3/s": "cms",
    "m3/h": "cmh m3/hr",
    "m3/day": "cmd m3/d m3/j m3/dia m3/일 톤/일",
    "m3/month": "m3/mo m3/mois m3/mes m3/월 톤/월",
    "m3/year": "m3/yr m3/an m3/ano m3/년",
}
_UNIT_OF = {squash_text(unit): unit for table in UNITS.values() for unit in table if unit != "%"}
_UNIT_OF |= {squash_text(word): unit for unit, words in _SYNONYMS.items() for word in words.split()}
_MARKS = {'"': "in", "''": "in", "”": "in", "′′": "in", "'": "ft", "%": "%"}
# Words beside a unit that name a datum or the like, and do not change the unit.
_ASIDE = re.compile(
    r"a?msl|asl|aod|ahd|ngf|odn|nap|(navd|ngvd|cgvd|egm|wgs)\d*|\d\d|above|mean|sea|level|datum|gauge|of|water|head|"
    r"h2o|wc|nominal|nom|inner|internal|avg|average|unit|units|el"
)
_PER = ("per", "person", "capita", "cap", "hab", "inh", "day", "d", "s", "h", "month", "year")
_LONGEST_UNIT = 3  # words

_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:([ ',.])\d{3})(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_NOMINAL = re.compile(r"(?:(dn|de|od|d)|[ø⌀φф∅])\s*[=:-]?\s*(.*)")
_FRACTION = re.compile(r"(?:(\d+)[\s-]+)?(\d+)\s*[/⁄]\s*(2|4|8|16)(?!\d)\s*(.*)")
_PLAIN = re.compile(r"([-+]?[\d.,]+(?:[ ']\d{3}[\d.,]*)*(?:e[-+]?\d+)?)\s*(.*)")
_SECOND_SIZE = re.compile(r"[/x×-]\s*[\d.,]+\s*")
_DECIMALS = re.compile(r"[-+]?(?:[\d.,' ]*\d([.,])(?:\d{1,2}|\d{4,})|(?:0|\d{4,})([.,])\d{3})(?![\d.,/-])\D*")


def find_field_quantity(layer: str, field: str) -> str:
    """Return the key in `UNITS` of what a field measures, or '' for a plain number.

    The diameter of a tank is in m or ft like its levels, so it counts as a height.
    """
    return "height" if field == "diameter" and layer in ("nodes", "sources", "tanks") else _QUANTITIES.get(field, "")


def parse_unit(text: str, quantity: str) -> str | None:
    """Return the unit of a quantity that a text names, or None. A datum may stand beside it, as in 'ft AMSL'."""
    words = [word for word in split_words(text) if word != "per"]
    names = "".join(words), "".join(word for word in words if not is_aside(word))
    units = _MARKS.get(text.strip()), *map(_UNIT_OF.get, names)
    return next((unit for unit in units if unit in UNITS.get(quantity, ())), None)


def is_aside(word: str) -> bool:
    """Tell whether a word beside a unit leaves the unit as it is, as a datum or 'gauge' does."""
    return bool(_ASIDE.fullmatch(word))


def find_unit_in_heading(words: list[str], quantity: str) -> tuple[str, int, int] | None:
    """Return the first unit after the first word of a heading, and the range of the words that spell it."""
    for start in range(1, len(words)):
        for end in range(min(len(words), start + _LONGEST_UNIT), start, -1):
            unit = _UNIT_OF.get("".join(word for word in words[start:end] if word != "per"))
            rest = words[end:]
            if unit not in UNITS.get(quantity, ()) or words[end - 1] == "per":
                continue
            if rest and (rest[0] in _UNIT_OF or rest[0] in _PER):  # a rate of something else, as l/s/km is
                continue
            if words[start:end] != ["in"] or all(map(is_aside, rest)):  # not the 'in' of 'Diameter in mm'
                return str(unit), start, end
    return None


def _parse_number(text: str, mark: str) -> float:
    """Return a number that may have thousands marks, or NaN. `mark` is its column's decimal mark, or ''."""
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[2] or grouped[1] in " '" or text.count(grouped[1]) > 1 or mark not in ("", grouped[1])):
        text, mark = text.replace(grouped[1], ""), ","
    return parse_typed_number(text.replace(",", ".") if mark == "," else text)


def parse_amount(text: str, quantity: str, mark: str = "") -> tuple[float, str | None]:
    """Return the number in a text, or NaN, and its unit if the text has one.

    A text such as 1,200 could be two different numbers, so it is read only if the decimal `mark` of its column is
    known.
    """
    if len(text := text.strip()) > MAX_NUMBER_LENGTH:  # the patterns would take ever longer to fail
        return math.nan, None
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)
    text = unicodedata.normalize("NFKC", text).strip().lower().replace("−", "-")
    implied = None
    if quantity == "bore":
        if nominal := _NOMINAL.fullmatch(text):
            text, implied = nominal[2], "mm" if nominal[1] in ("dn", "de") else None
        text = re.sub(r"^(\d)\.?([1357]/[248])(?!\d)", r"\1 \2", text)  # 11/4 and 1.1/4 are typed for 1 1/4
        if (fraction := _FRACTION.fullmatch(text)) and int(fraction[2]) < int(fraction[3]):
            value = int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
            return (value if parse_unit(fraction[4] or "in", quantity) == "in" else math.nan), "in"
    if not (plain := _PLAIN.fullmatch(text)):
        return math.nan, None
    value, rest = _parse_number(plain[1], mark), plain[2]
    if quantity == "bore":  # 160/63 is a main with a branch, and 150A is Korean and Japanese for DN150
        rest = "mm" if rest == "a" else _SECOND_SIZE.sub("", rest, 1)
    unit = parse_unit(rest, quantity) if rest else implied
    return (math.nan if rest and not unit else value), unit


def decimal_mark(texts: Iterable[str]) -> str:
    """Return the comma or the point if the numbers among the texts show it to be their decimal mark, or else ''."""
    short = (text for text in texts if len(text) <= MAX_NUMBER_LENGTH)
    marks = {found[1] or found[2] for found in map(_DECIMALS.fullmatch, short) if found}
    return marks.pop() if len(marks) == 1 else ""


def find_possible_thousands(texts: Iterable[str]) -> list[str]:
    """Return the texts such as 1.200, whose point may mark thousands, since decimals seldom end in a zero."""
    return [text for text in texts if re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", text)]


def has_hundreds(texts: Iterable[str]) -> bool:
    """Tell whether a text is a whole number such as 650, beside which 1.200 is no fixed number of decimals."""
    return any(re.fullmatch(r"[1-9]\d\d", text) for text in texts)

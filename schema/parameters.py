"""The parameters and summary items of a tool, and how a given value is checked."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from types import SimpleNamespace
from typing import Any

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import METRIC, Quantity, UnitSystem
from ..base.typed_values import number_of, text_of

PEAK = "peak"


class ClockTime(float):
    """Hours after midnight, and not after the start of a run."""


class ParameterKind(Enum):
    NETWORK = auto()  # a file to read
    LAYER = auto()
    RASTER = auto()
    TABLE = auto()  # a file of rows
    CURVE = auto()  # one of the choices, or such a file
    TEXT = auto()
    HOUR = auto()  # of the day, or the peak
    PAIRS = auto()  # NAME=VALUE, several
    NUMBER = auto()
    CHOICE = auto()
    FLAG = auto()
    IDS = auto()
    POINT = auto()
    CRS = auto()
    OUTPUT = auto()  # a file or folder to write


@dataclass(frozen=True)
class Parameter:
    """`name` is the Python one; Processing's is in upper case, and the flag has hyphens."""

    name: str
    kind: ParameterKind
    label: str
    help: str
    default: Any = None
    choices: tuple[str, ...] = ()  # also a layer's geometries, and a file's suffixes
    least: float = -math.inf
    advanced: bool = False
    required: bool = False
    minutes: str = ""  # a number of hours may be typed as 1:30, which is a 'span' or a time by the 'clock'
    processing_name: str = ""  # where it is not `name` in upper case

    @property
    def key(self) -> str:
        """Its name in Processing, and in messages."""
        return self.processing_name or self.name.upper()

    def checked(self, value: Any) -> Any:
        if value is None or (isinstance(value, str) and not value.strip()):
            if self.required:
                raise InputError(Message("{key} is missing. {help}", key=self.key, help=self.help))
            return self.default
        try:
            return _READERS[self.kind](self, value) if self.kind in _READERS else value
        except ValueError as error:
            typed = "; ".join(map(str, value)) if isinstance(value, list) else value
            raise InputError(
                Message("{key}: '{typed}' is not {error}. Correct it.", key=self.key, typed=typed, error=error)
            ) from None


@dataclass(frozen=True)
class SummaryItem:
    """An entry of the summary. `kind` is float, int, bool, str or list."""

    name: str
    kind: type
    label: str
    quantity: Quantity | None = None  # where its unit depends on the unit system

    def caption(self, units: UnitSystem = METRIC) -> Message:
        """Return the label, with the unit if it has one."""
        if self.quantity is None:
            return Message(self.label)
        return Message("{label} ({unit})", label=Message(self.label), unit=units.unit(self.quantity).symbol)


def _by_the_clock(text: str) -> float:
    """The hours in 22:00, 7:30:15, 22h30 or 10:30 pm, or NaN."""
    found = re.fullmatch(r"(\d{1,4})(?:[:h]([0-5]\d)(?::([0-5]\d))?|h)?\s*(?:([ap])\.?m\.?)?", text.strip().lower())
    if not found or text.strip().isdecimal() or (found[4] and not 1 <= int(found[1]) <= 12):
        return math.nan
    hours = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return hours + int(found[2] or 0) / 60 + int(found[3] or 0) / 3600


def _hour(parameter: Parameter, value: Any) -> float | str:
    if str(value).strip().lower() == PEAK:
        return PEAK
    hours = _by_the_clock(str(value))
    if not 0 <= (hours := number_of(str(value)) if math.isnan(hours) else hours) <= 24:
        raise ValueError(f"a time of day such as 17:30, or {PEAK}")
    return ClockTime(hours)


def _number(parameter: Parameter, value: Any) -> float:
    if parameter.minutes and math.isfinite(hours := _by_the_clock(str(value))):
        return ClockTime(hours) if parameter.minutes == "clock" and hours <= 24 else hours
    if not math.isfinite(number := number_of(str(value))):
        raise ValueError("a number")
    if number < parameter.least:
        raise ValueError(f"{parameter.least:g} or more")
    return number


def _choice(parameter: Parameter, value: Any) -> str:
    if (name := str(value).strip().lower().replace("-", "_")) not in parameter.choices:
        raise ValueError(f"one of {', '.join(parameter.choices)}")
    return name


def _curve(parameter: Parameter, value: Any) -> Any:
    if isinstance(value, str) and (value.strip().lower() in parameter.choices or not re.search(r"[./\\]", value)):
        try:
            return _choice(parameter, value)
        except ValueError as error:
            raise ValueError(f"{error}, or the path of a table") from None
    return value


def _flag(parameter: Parameter, value: Any) -> bool:
    if (text := str(value).strip().lower()) not in ("true", "1", "yes", "false", "0", "no"):
        raise ValueError("true or false")
    return text in ("true", "1", "yes")


def _ids(parameter: Parameter, value: Any) -> list[str]:
    several = hasattr(value, "__iter__") and not isinstance(value, str)
    return [text for text in map(text_of, value if several else [value]) if text]


def _pairs(parameter: Parameter, value: Any) -> list[tuple[str, str]]:
    """From 'a=b; c=d', a list of such texts, or a mapping, in which one that is nested gives dotted names."""
    if isinstance(value, Mapping):
        pairs = []
        for name, item in value.items():
            if isinstance(item, Mapping):
                pairs += [(f"{name}.{inner}", text) for inner, text in _pairs(parameter, item)]
            else:
                items = item if isinstance(item, (list, tuple, set)) else [item]
                pairs += [(str(name), "" if each is None else str(each)) for each in items]
        return pairs
    texts = value if isinstance(value, (list, tuple)) else [value]
    entries = [entry.partition("=") for text in texts for entry in re.split(r"[;\n]", str(text)) if entry.strip()]
    if not all(name.strip() and sign for name, sign, _ in entries):
        raise ValueError("NAME=VALUE, or several of those with semicolons between")
    return [(name.strip(), text.strip()) for name, _, text in entries]


def _point(parameter: Parameter, value: Any) -> tuple[float, float, str | None]:
    """x, y and perhaps a CRS, from 'x,y [EPSG:4326]', a pair or a shapely point."""
    crs = None
    if isinstance(value, str):
        text, _, bracketed = value.partition("[")
        crs = bracketed.strip().removesuffix("]") or None
        parts = [part for part in re.split(r"[;\s]+" if ";" in text else r"[,\s]+", text) if part]
    elif hasattr(value, "x"):
        parts = [value.x, value.y]
    else:
        parts = list(value) if hasattr(value, "__iter__") else []
    numbers = [number_of(str(part)) for part in parts]
    if len(numbers) != 2 or not all(map(math.isfinite, numbers)):
        raise ValueError("a point such as 500120.5,4100300 or '127.03,37.5 [EPSG:4326]'")
    return numbers[0], numbers[1], crs


_READERS: dict[ParameterKind, Callable[[Parameter, Any], Any]] = {
    ParameterKind.NUMBER: _number,
    ParameterKind.HOUR: _hour,
    ParameterKind.CHOICE: _choice,
    ParameterKind.CURVE: _curve,
    ParameterKind.FLAG: _flag,
    ParameterKind.IDS: _ids,
    ParameterKind.POINT: _point,
    ParameterKind.PAIRS: _pairs,
}

Options = SimpleNamespace

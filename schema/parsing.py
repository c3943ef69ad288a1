"""Reads the value of a parameter as a user typed it, and checks it."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import METRIC, Amount, Quantity, UnitSystem
from ..base.typed_values import parse_typed_number, to_text
from ..base.units import FOOT, UNITS, parse_amount
from .parameters import PEAK, ClockTime, Parameter, ParameterKind

HOUR = 3600.0
# The table of `UNITS` that has the units of each quantity, and the size in SI of that table's first unit.
_TABLES = {
    Quantity.PRESSURE: ("pressure", 1.0),
    Quantity.HEIGHT: ("height", 1.0),
    Quantity.LENGTH: ("length", 1.0),
    Quantity.DIAMETER: ("bore", 1e-3),
    Quantity.AREA: ("area", 1.0),
    Quantity.VOLUME: ("volume", 1.0),
    Quantity.FLOW: ("flow", 1e-3),
    Quantity.DAILY_USE: ("flow", 1e-3),
    Quantity.PERCENT: ("share", 1.0),
    Quantity.POWER: ("power", 1e3),
}
_TIMES = {"s": 1.0, "sec": 1.0, "second": 1.0, "min": 60.0, "minute": 60.0, "h": HOUR, "hr": HOUR, "hour": HOUR}
_TIMES |= {"d": 24 * HOUR, "day": 24 * HOUR}
_OTHER_UNITS = {
    Quantity.HOURS: _TIMES,
    Quantity.MINUTES: _TIMES,
    Quantity.VELOCITY: {"m/s": 1.0, "ft/s": FOOT, "fps": FOOT},
}


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def read_value(parameter: Parameter, value: Any, units: UnitSystem) -> Any:
    """Return the checked value, with a number in SI. A blank one gives the default."""
    if is_blank(value):
        if parameter.required:
            raise InputError(Message("{name} is missing. {help}", name=parameter.key, help=Message(parameter.help)))
        return parameter.default_in_si
    try:
        if parameter.kind is ParameterKind.NUMBER:
            return _read_number(parameter, value, units)
        return _READERS[parameter.kind](parameter, value) if parameter.kind in _READERS else value
    except ValueError as error:
        typed = "; ".join(map(str, value)) if isinstance(value, list) else str(value)
        raise InputError(
            Message("{name}: '{typed}' is not {wanted}. Correct it.", name=parameter.key, typed=typed, wanted=error)
        ) from None


def read_amount(text: str, quantity: Quantity, units: UnitSystem) -> float:
    """Return in SI a number that may carry its unit, as '35psi' and '6 in' do. NaN if it cannot be read."""
    if not math.isnan(bare := parse_typed_number(text)):
        return units.to_si(bare, quantity)
    if quantity in _TABLES:
        table, size = _TABLES[quantity]
        number, unit = parse_amount(text, table)
        return number * UNITS[table][unit] * size if unit else units.to_si(number, quantity)
    sizes, found = _OTHER_UNITS.get(quantity, {}), re.fullmatch(r"([-+\d.,]+)\s*([a-z/]+)", text.strip().lower())
    return (
        parse_typed_number(found[1]) * sizes.get(found[2], sizes.get(found[2].removesuffix("s"), math.nan))
        if found
        else math.nan
    )


def _list_units(quantity: Quantity) -> list[str]:
    return list(UNITS[_TABLES[quantity][0]] if quantity in _TABLES else _OTHER_UNITS.get(quantity, ()))


def _read_clock(text: str) -> float:
    """Return the seconds in 22:00, 7:30:15, 22h30 or 10:30 pm, or NaN."""
    found = re.fullmatch(r"(\d{1,4})(?:[:h]([0-5]\d)(?::([0-5]\d))?)?\s*(?:([ap])\.?m\.?)?", text.strip().lower())
    if not found or text.strip().isdecimal() or (found[4] and not 1 <= int(found[1]) <= 12):
        return math.nan
    hours = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return hours * HOUR + int(found[2] or 0) * 60 + int(found[3] or 0)


def _read_hour(parameter: Parameter, value: Any) -> float | str:
    if str(value).strip().lower() == PEAK:
        return PEAK
    seconds = _read_clock(str(value))
    seconds = read_amount(str(value), Quantity.HOURS, METRIC) if math.isnan(seconds) else seconds
    if not 0 <= seconds <= 24 * HOUR:
        raise ValueError(Message("a time of day such as 17:30, or peak"))
    return ClockTime(seconds)


def _read_number(parameter: Parameter, value: Any, units: UnitSystem) -> float:
    quantity, text = parameter.quantity, str(value)
    if quantity is Quantity.HOURS and math.isfinite(seconds := _read_clock(text)):
        return ClockTime(seconds) if parameter.by_the_clock and seconds <= 24 * HOUR else seconds
    number = read_amount(text, quantity, units) if quantity else parse_typed_number(text)
    if not math.isfinite(number):
        raise ValueError(
            Message("a number, bare or in one of the units {units}", units=", ".join(_list_units(quantity)))
            if quantity
            else Message("a number")
        )
    least = METRIC.to_si(parameter.least, quantity) if quantity else parameter.least
    if number < least:
        shown = Amount(least, quantity) if quantity and least else least
        raise ValueError(Message("{least:g} or more", least=shown))
    return number


def _read_choice(parameter: Parameter, value: Any) -> str:
    if (
        name := str(value).strip().lower().replace("-", "_").replace("²", "2").replace("³", "3")
    ) not in parameter.choices:
        raise ValueError(Message("one of {choices}", choices=", ".join(parameter.choices)))
    return name


def _read_curve(parameter: Parameter, value: Any) -> Any:
    if isinstance(value, str) and (value.strip().lower() in parameter.choices or not re.search(r"[./\\]", value)):
        try:
            return _read_choice(parameter, value)
        except ValueError as error:
            raise ValueError(Message("{choices}, or the path of a table", choices=error)) from None
    return value


def _read_flag(parameter: Parameter, value: Any) -> bool:
    if (text := str(value).strip().lower()) not in ("true", "1", "yes", "false", "0", "no"):
        raise ValueError(Message("true or false"))
    return text in ("true", "1", "yes")


def _read_ids(parameter: Parameter, value: Any) -> list[str]:
    several = hasattr(value, "__iter__") and not isinstance(value, str)
    return [text for text in map(to_text, value if several else [value]) if text]


def _read_pairs(parameter: Parameter, value: Any) -> list[tuple[str, str]]:
    """Read pairs from 'a=b; c=d', a list of such texts, or a mapping. A nested mapping gives dotted names."""
    if isinstance(value, Mapping):
        pairs = []
        for name, item in value.items():
            if isinstance(item, Mapping):
                pairs += [(f"{name}.{inner}", text) for inner, text in _read_pairs(parameter, item)]
            else:
                items = item if isinstance(item, (list, tuple, set)) else [item]
                pairs += [(str(name), "" if each is None else str(each)) for each in items]
        return pairs
    texts = value if isinstance(value, (list, tuple)) else [value]
    entries = [entry.partition("=") for text in texts for entry in re.split(r"[;\n]", str(text)) if entry.strip()]
    if not all(name.strip() and sign for name, sign, _ in entries):
        raise ValueError(Message("NAME=VALUE, or several of those with semicolons between"))
    return [(name.strip(), text.strip()) for name, _, text in entries]


def _read_point(parameter: Parameter, value: Any) -> tuple[float, float, str | None]:
    """Read x, y and perhaps a CRS, from 'x,y [EPSG:4326]', a pair or a shapely point."""
    crs = None
    if isinstance(value, str):
        text, _, bracketed = value.partition("[")
        crs = bracketed.strip().removesuffix("]") or None
        parts = [part for part in re.split(r"[;\s]+" if ";" in text else r"[,\s]+", text) if part]
    elif hasattr(value, "x"):
        parts = [value.x, value.y]
    else:
        parts = list(value) if hasattr(value, "__iter__") else []
    numbers = [parse_typed_number(str(part)) for part in parts]
    if len(numbers) != 2 or not all(map(math.isfinite, numbers)):
        raise ValueError(Message('a point such as 500120.5,4100300 or "127.03,37.5 [EPSG:4326]"'))
    return numbers[0], numbers[1], crs


_READERS: dict[ParameterKind, Callable[[Parameter, Any], Any]] = {
    ParameterKind.HOUR: _read_hour,
    ParameterKind.CHOICE: _read_choice,
    ParameterKind.CURVE: _read_curve,
    ParameterKind.FLAG: _read_flag,
    ParameterKind.IDS: _read_ids,
    ParameterKind.POINT: _read_point,
    ParameterKind.PAIRS: _read_pairs,
}

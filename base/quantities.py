"""What a number measures, and the units in which a user types and reads it.

Inside Mainbreak every number is in SI, with pressure in metres of water. A `UnitSystem` converts at the edges.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple, TypeVar, cast

from .units import DAY, FOOT, GALLON, UNITS

Number = TypeVar("Number", bound=Any)  # a float, or an array or a column of them
YEAR = 365.25 * DAY
UNIT_SYSTEMS = ("metric", "us")
PRESSURE_UNITS = ("m", "kpa", "bar", "psi", "kgf/cm2")
FLOW_UNITS = tuple(UNITS["flow"])


class Unit(NamedTuple):
    symbol: str
    size: float  # in SI
    decimals: int  # that are worth showing


class Quantity(Enum):
    """Each has its name, its metric unit and its US customary unit."""

    PRESSURE = "pressure", Unit("m", 1.0, 1), Unit("psi", UNITS["pressure"]["psi"], 1)
    HEIGHT = "height", Unit("m", 1.0, 2), Unit("ft", FOOT, 1)  # an elevation, head, level or head loss
    LENGTH = "length", Unit("m", 1.0, 1), Unit("ft", FOOT, 0)
    LONG_LENGTH = "long length", Unit("km", 1e3, 2), Unit("mi", 5280 * FOOT, 2)
    DIAMETER = "diameter", Unit("mm", 1e-3, 0), Unit("in", 0.0254, 1)  # of a pipe or a hole
    AREA = "area", Unit("m²", 1.0, 1), Unit("ft²", FOOT**2, 0)
    VOLUME = "volume", Unit("m³", 1.0, 1), Unit("gal", GALLON / 1e3, 0)
    FLOW = "flow", Unit("L/s", 1e-3, 2), Unit("gpm", GALLON / 6e4, 1)
    VELOCITY = "velocity", Unit("m/s", 1.0, 2), Unit("ft/s", FOOT, 2)
    DAILY_USE = "daily use", Unit("L/day", 1e-3 / DAY, 0), Unit("gal/day", GALLON / 1e3 / DAY, 0)
    YEARLY_VOLUME = "yearly volume", Unit("m³/year", 1 / YEAR, 1), Unit("gal/year", GALLON / 1e3 / YEAR, 0)
    POWER = "power", Unit("kW", 1e3, 1), Unit("hp", 1e3 * UNITS["power"]["hp"], 1)
    ENERGY = "energy", Unit("kWh", 3.6e6, 1), Unit("kWh", 3.6e6, 1)
    HOURS = "hours", Unit("h", 3600.0, 2), Unit("h", 3600.0, 2)
    MINUTES = "minutes", Unit("min", 60.0, 1), Unit("min", 60.0, 1)
    PERCENT = "percent", Unit("%", 0.01, 1), Unit("%", 0.01, 1)


_SYMBOLS = {"kpa": "kPa", "kgf/cm2": "kgf/cm²", "ml/day": "ML/day", "mgd": "MGD"}
_PRESSURE_DECIMALS = {"m": 1, "kpa": 0, "bar": 2, "psi": 1, "kgf/cm2": 2}


def _spell(name: str) -> str:
    """Return the symbol of a unit from its name among the choices, as 'L/s' from 'l/s'."""
    return _SYMBOLS.get(name) or (f"L{name[1:]}" if name.startswith("l/") else name.replace("m3", "m³"))


@dataclass(frozen=True)
class UnitSystem:
    """The units of bare numbers in parameters, of input fields that state none, and of results.

    Parameters
    ----------
    name
        One of `UNIT_SYSTEMS`.
    pressure, flow
        One of `PRESSURE_UNITS` and of `FLOW_UNITS`, where it is not the system's own.

    Examples
    --------
    >>> round(UnitSystem("us").from_si(10.0, Quantity.PRESSURE), 1)
    14.2
    """

    name: str = "metric"
    pressure: str | None = None
    flow: str | None = None

    def unit(self, quantity: Quantity) -> Unit:
        """Return the unit in which a quantity is typed and shown."""
        if quantity is Quantity.PRESSURE and self.pressure:
            return Unit(_spell(self.pressure), UNITS["pressure"][self.pressure], _PRESSURE_DECIMALS[self.pressure])
        if quantity is Quantity.FLOW and self.flow:
            litres = UNITS["flow"][self.flow]
            return Unit(_spell(self.flow), litres / 1e3, 4 if litres > 10 else 2 if litres > 0.1 else 1)
        return quantity.value[2] if self.name == "us" else quantity.value[1]

    def to_si(self, value: Number, quantity: Quantity) -> Number:
        return cast(Number, value * self.unit(quantity).size)

    def from_si(self, value: Number, quantity: Quantity) -> Number:
        return cast(Number, value / self.unit(quantity).size)


METRIC = UnitSystem()


class Amount(NamedTuple):
    """A number in SI that a message shows with its unit, in the reader's units."""

    value: float
    quantity: Quantity

    def describe(self, units: UnitSystem, spec: str = "") -> str:
        """Return the number and its unit. With no format `spec`, it has at most four significant decimals."""
        number = units.from_si(float(self.value), self.quantity)
        text = format(number, spec or (",.0f" if abs(number) >= 1000 else ".4g"))
        return f"{text}{'' if self.quantity is Quantity.PERCENT else ' '}{units.unit(self.quantity).symbol}"

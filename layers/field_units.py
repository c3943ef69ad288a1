"""The unit of each input field in a unit system, for numbers that state none.

A size here is what a bare 1 amounts to in the field's metric unit, such as 25.4 for a diameter in inches.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..base.messages import Message
from ..base.quantities import Quantity, UnitSystem
from ..base.units import FOOT, UNITS, find_field_quantity
from ..engine.arrays import Floats, Texts

Size = Union[float, Floats]  # one for a field, or one for each feature
SizeIn = Callable[[UnitSystem], Size]

_US_UNITS = {
    "bore": "in",
    "length": "ft",
    "height": "ft",
    "pressure": "psi",
    "flow": "gpm",
    "power": "hp",
    "area": "ft2",
    "volume": "gal",
    "density": "/acre",
}
# As in an EPANET file, a leak stays in mm² and per metre of head, but is counted for 100 ft of pipe.
_US_SIZES = {"leak_area": 1 / FOOT, "leak_expansion": 1 / FOOT, "break_rate": 1 / (UNITS["length"]["mi"] / 1e3)}
_SHOWN_AS = {
    "bore": Quantity.DIAMETER,
    "length": Quantity.LENGTH,
    "height": Quantity.HEIGHT,
    "pressure": Quantity.PRESSURE,
    "flow": Quantity.FLOW,
    "power": Quantity.POWER,
    "area": Quantity.AREA,
    "volume": Quantity.VOLUME,
}
_IN_WORDS = {
    "m": Message("metres"),
    "in": Message("inches"),
    "ft": Message("feet"),
    "km": Message("kilometres"),
    "mi": Message("miles"),
    "w": Message("watts"),
    "m3/s": "m³/s",
}
_PRESSURE_VALVES, _FLOW_VALVES = ("prv", "psv", "pbv", "break_tank"), ("fcv",)


def find_unit(quantity: str, units: UnitSystem) -> str | None:
    """Return the name of a system's unit among `UNITS[quantity]`, or None if the systems do not differ in it."""
    if quantity not in _US_UNITS:
        return None
    chosen = {"pressure": units.pressure, "flow": units.flow}.get(quantity)
    return chosen or (_US_UNITS[quantity] if units.name == "us" else next(iter(UNITS[quantity])))


def spell_unit(unit: str) -> str:
    """Return a unit as a sentence has it, such as 'inches' for 'in'."""
    return _IN_WORDS.get(unit, unit)


def find_quantity(layer: str, field: str) -> Quantity | None:
    """Return the quantity by which a message shows a value of a field, if it has one."""
    return _SHOWN_AS.get(find_field_quantity(layer, field))


def measure_unit(quantity: str, units: UnitSystem) -> float:
    """Return the size of a system's unit of a quantity."""
    return UNITS[quantity][unit] if (unit := find_unit(quantity, units)) else 1.0


def measure_field(layer: str, field: str, units: UnitSystem) -> float:
    """Return the size of the unit of a field that measures the same thing in every feature and network."""
    if field == "wall_coeff":
        return measure_wall_coefficient(units, order=1)
    return (
        _US_SIZES[field]
        if units.name == "us" and field in _US_SIZES
        else measure_unit(find_field_quantity(layer, field), units)
    )


def measure_settings(units: UnitSystem, kinds: Texts) -> Floats:
    """Return the size of each link's setting, which is a pressure, a flow or a plain number according to its kind."""
    cases = [np.isin(kinds, _PRESSURE_VALVES), np.isin(kinds, _FLOW_VALVES)]
    return np.select(cases, [measure_unit("pressure", units), measure_unit("flow", units)], 1.0)


def measure_roughness(units: UnitSystem, headloss: str) -> float:
    """Return the size of a roughness. Only that of Darcy-Weisbach has a unit: mm, or thousandths of a foot."""
    return measure_unit("length", units) if headloss == "darcy_weisbach" else 1.0


def measure_emitter(units: UnitSystem, exponent: float) -> float:
    """Return the size of an emitter coefficient: the flow at 1 m or 1 psi whatever PRESSURE_UNITS is, as in EPANET."""
    return float(measure_unit("flow", units) / measure_unit("pressure", UnitSystem(units.name)) ** exponent)


def measure_wall_coefficient(units: UnitSystem, order: int) -> float:
    """Return the size of a wall coefficient: a length a day at order 1, and a mass per area and day at order 0."""
    return measure_unit("length", units) if order else 1 / measure_unit("area", units)


@dataclass(frozen=True)
class FieldScales:
    """The options of a network on which the units of some of its fields depend."""

    headloss: str
    emitter_exponent: float
    wall_order: int = 1

    def measure(self, layer: str, field: str, units: UnitSystem, kinds: Texts) -> Size:
        """Return the size of the unit of any field. `kinds` has the kind of each feature, such as 'prv'."""
        if field == "setting":
            return measure_settings(units, kinds)
        special = {
            "roughness": measure_roughness(units, self.headloss),
            "emitter": measure_emitter(units, self.emitter_exponent),
            "wall_coeff": measure_wall_coefficient(units, self.wall_order),
        }
        return special.get(field) or measure_field(layer, field, units)

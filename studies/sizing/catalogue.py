"""The sizes of pipe on sale, and their prices."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ...engine.arrays import Floats, Table, column
from ...layers.layer import Layer, list_alternatives
from ...model.assembly.inference import diameter_units
from ...model.assembly.link_fields import NARROWEST, ODD_DIAMETER, WIDEST
from .prices import read_prices

EXAMPLE_SIZES = (50, 80, 100, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200)  # mm
MAX_SIZES = 100


@dataclass(frozen=True, eq=False)
class Catalogue(Table):
    """The sizes that a design may choose from."""

    diameter: Floats = column(np.nan)  # m, rising
    price: Floats = column(np.nan)  # of a metre

    def within(self, least: float, most: float, feedback: Feedback) -> Catalogue:
        """Return the sizes from `least` to `most` (m), without any size that costs as much as a wider one."""
        found = self.take((self.diameter > least - 1e-9) & (self.diameter < most + 1e-9))
        if not len(found):
            raise InputError(
                Message(
                    "MIN_DIAMETER and MAX_DIAMETER leave none of the sizes of the catalogue ({sizes}). Widen the "
                    "limits, which are in {unit}, or add a size.",
                    sizes=_list_sizes(self.diameter, feedback.units),
                    unit=Quantity.DIAMETER,
                )
            )
        beaten = found.price >= np.append(np.minimum.accumulate(found.price[::-1])[-2::-1], np.inf)
        if beaten.any():
            feedback.warn(
                Message(
                    "Catalogue: the rows for {sizes} are not used, since a pipe as wide or wider costs no more. Check "
                    "their prices.",
                    sizes=_list_sizes(found.diameter[beaten], feedback.units),
                )
            )
        return found.take(~beaten)


def _list_sizes(diameter: Floats, units: UnitSystem) -> Message:
    sizes = listing((f"{each:.5g}" for each in units.from_si(diameter, Quantity.DIAMETER)), 20)
    return Message("{sizes} {unit}", sizes=sizes, unit=units.unit(Quantity.DIAMETER).symbol)


def read_catalogue(table: Layer | None, pipes: Layer) -> Catalogue:
    """Read the table CATALOGUE. With no table, return an example, which is the same in every unit system."""
    if table is None:
        pipes.findings.feedback.warn(
            Message(
                "There is no CATALOGUE, so the sizes and prices are an example, and the cost is no estimate of yours. "
                "Give a table of diameter ({diameter}) and price (per {length}).",
                diameter=Quantity.DIAMETER,
                length=Quantity.LENGTH,
            )
        )
        diameter = np.array(EXAMPLE_SIZES) / 1000
        return Catalogue(diameter, np.round(50 + 1000 * diameter**1.5))
    table.read_beside(pipes)
    table.check_table("diameter", "price", most=MAX_SIZES)
    diameter, price = _read_diameters(table), read_prices(table)
    table.problems.raise_any()
    if (filled := ~(np.isnan(diameter) & np.isnan(price))).any():
        table.used = filled  # the other rows hold a note, or units
    table.fault(
        np.isnan(diameter + price), Message("no diameter or no price"), Message("Fill both, or delete the row.")
    )
    table.fault(price <= 0, Message("a zero or negative price"), Message("Correct it, or delete the row."))
    table.fault(
        (diameter < NARROWEST) | (diameter > WIDEST), ODD_DIAMETER, Message("Correct it, or write its unit beside it.")
    )
    table.problems.raise_any()
    if unread := [name for name in table.columns.names if name not in map(table.column, ("diameter", "price"))]:
        cause = Message("the columns {columns} are not used", columns=listing(unread))
        table.remark("field", cause, Message("It reads diameter and price."))
    table.tell_of_reading()
    rows = np.unique(np.column_stack([diameter.round(9), -price])[filled], axis=0)
    return Catalogue(rows[:, 0], -rows[:, 1])


def _read_diameters(table: Layer) -> Floats:
    """Return the diameters (m). Bare numbers are read in the only unit that fits them, or else refused."""
    values, factors, _ = table.amounts("diameter")
    bare = values[np.isnan(factors) & (values > 0)]
    assumed = table.assumed_unit("diameter")
    if len(bare) and not table.known_unit("diameter") and (units := diameter_units(bare, assumed)) != (assumed,):
        cure = Message("Put their unit in the header, as in 'diameter (mm)' or 'diameter (in)'.")
        if len(units) > 1:
            sizes = listing(f"{each:g}" for each in bare)
            raise InputError(
                Message(
                    "{label}: the diameters ({sizes}) could be {units}. {cure}",
                    label=table.title,
                    sizes=sizes,
                    units=list_alternatives(units),
                    cure=cure,
                )
            )
        table.units["diameter"] = units[0]
        cause = Message("the diameters are read in the only unit that fits them, '{unit}'", unit=units[0])
        table.remark("unit", cause, cure)
    return table.stated("diameter")

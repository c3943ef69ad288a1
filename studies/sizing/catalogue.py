"""The sizes of pipe on sale, and their prices."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Table, column
from ...layers.layer import Layer
from ...model.assembly.inference import diameter_units
from ...model.assembly.link_fields import NARROWEST, WIDEST
from .prices import prices_in

EXAMPLE_SIZES = (50, 80, 100, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200)  # mm
MAX_SIZES = 100


@dataclass(frozen=True, eq=False)
class Catalogue(Table):
    diameter: Floats = column(np.nan)  # m, rising
    price: Floats = column(np.nan)  # for each m

    def within(self, least: float, most: float, feedback: Feedback) -> Catalogue:
        """The sizes within limits, but for those that a wider one matches in price."""
        found = self.take((self.diameter > least - 1e-9) & (self.diameter < most + 1e-9))
        if not len(found):
            raise InputError(
                Message(
                    "MIN_DIAMETER and MAX_DIAMETER leave none of the sizes of the catalogue ({mm}). Widen the "
                    "limits, which are in mm, or add a size.",
                    mm=_mm(self.diameter),
                )
            )
        beaten = found.price >= np.append(np.minimum.accumulate(found.price[::-1])[-2::-1], np.inf)
        if beaten.any():
            feedback.warn(
                Message(
                    "Catalogue: the rows for {mm} are not used, since a pipe as wide or wider costs no more. Check "
                    "their prices.",
                    mm=_mm(found.diameter[beaten]),
                )
            )
        return found.take(~beaten)


def _mm(diameter: Floats) -> str:
    return f"{listing((f'{each * 1000:g}' for each in diameter), 20)} mm"


def catalogue_in(table: Layer | None, pipes: Layer) -> Catalogue:
    if table is None:
        pipes.findings.feedback.warn(
            "There is no CATALOGUE, so the sizes and prices are an example, and the cost is no estimate of yours. "
            "Give a table of diameter (mm) and price (a metre)."
        )
        diameter = np.array(EXAMPLE_SIZES) / 1000
        return Catalogue(diameter, np.round(50 + 1000 * diameter**1.5))
    table.read_beside(pipes)
    table.check_table("diameter", "price", most=MAX_SIZES)
    diameter, price = _diameters(table), prices_in(table)
    table.problems.raise_any()
    if (filled := ~(np.isnan(diameter) & np.isnan(price))).any():
        table.used = filled  # the others hold a note, or units
    table.fault(
        np.isnan(diameter + price), Message("no diameter or no price"), Message("Fill both, or delete the row.")
    )
    table.fault(price <= 0, Message("a zero or negative price"), Message("Correct it, or delete the row."))
    odd = f"a diameter under {NARROWEST * 1000:g} mm or over {WIDEST:g} m"
    table.fault((diameter < NARROWEST) | (diameter > WIDEST), odd, Message("Correct it, or write its unit beside it."))
    table.problems.raise_any()
    if unread := [name for name in table.columns.names if name not in map(table.column, ("diameter", "price"))]:
        table.remark("field", f"the columns {listing(unread)} are not used", "It reads diameter and price.")
    table.tell_of_reading()
    rows = np.unique(np.column_stack([diameter.round(9), -price])[filled], axis=0)
    return Catalogue(rows[:, 0], -rows[:, 1])


def _diameters(table: Layer) -> Floats:
    values, factors, _ = table.amounts("diameter")
    bare = values[np.isnan(factors) & (values > 0)]
    if len(bare) and not table.unit("diameter") and (units := diameter_units(bare)) != ("mm",):
        cure = "Put their unit in the header, as in 'diameter (mm)' or 'diameter (in)'."
        if len(units) > 1:
            sizes = listing(f"{each:g}" for each in bare)
            raise InputError(
                Message(
                    "{label}: the diameters ({sizes}) could be {names}. {cure}",
                    label=table.label,
                    sizes=sizes,
                    names=" or ".join(units),
                    cure=cure,
                )
            )
        table.units["diameter"] = units[0]
        table.remark("unit", f"the diameters are read in the only unit that fits them, '{units[0]}'", cure)
    return table.stated("diameter")

"""The user's pipes with their new diameters, in a form that a later run reads as the new network."""

from __future__ import annotations

import geopandas as gpd
import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import Quantity
from ...base.typed_values import to_text
from ...base.units import UNITS
from ...engine.arrays import Floats
from ...layers.layer import Layer
from ...layers.outputs import note_result_columns, warn_of_renames
from ...layers.result_columns import MARKER, Columns, plan_update
from ...model.assembly.inference import diameter_units
from .scope import read_stated_diameters

OWN_UNIT = "new_diam"  # short enough for a shapefile


def resize_pipes(layer: Layer, new: Floats, results: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """Return the user's pipes with the `new` diameters (m, NaN where not sized) and the `results`.

    The field `diameter` is in the unit of the results. A later run may read another field or expect another unit, as
    this run did, and infers other units from the diameters. In that case the user's own field gets the design too, and
    `diameter` is only a result. A column that changes is also kept, with a name that ends in _in.
    """
    frame, column, own = layer.frame.copy(), layer.column("diameter"), layer.columns.own("diameter")
    frame.attrs = {}
    unit, namer = layer.unit("diameter") or "mm", Namer(map(str, frame.columns))
    diameter = np.where(np.isnan(new), read_stated_diameters(layer), (new * 1000).round(6))  # mm
    shown = feedback.units.unit(Quantity.DIAMETER).symbol
    if column is None or (unit == shown and (column == own or layer.is_guessed("diameter", column))):
        if own is not None:
            frame.columns = [namer(str(name), "_in") if name == own else name for name in frame.columns]
        frame["diameter"] = (diameter / UNITS["bore"][shown]).round(9)  # an input field, which is not converted later
    else:
        kept = namer(str(column), "_in")
        frame[kept] = frame[column]
        frame[column] = _write_in_unit(diameter, unit, layer.assumed_unit("diameter") or "mm")
        results = {"diameter": diameter / 1000, **results}
        feedback.warn(
            Message(
                "{label}: later runs read the design from the field {column}, which has it as the layer keeps "
                "diameters. The field diameter has it too ({unit}), and the old values are kept in the field {kept}.",
                label=Message(layer.label),
                unit=Quantity.DIAMETER,
                column=OWN_UNIT if column == own else column,
                kept=kept,
            )
        )
    update = plan_update(frame, results)
    update.apply(frame)
    note_result_columns(frame, results)
    renames = dict(update.renames)
    if column == own and (moved := renames.pop(own, None)):
        name = namer(OWN_UNIT)
        frame.columns = [name if each == moved else each for each in frame.columns]
        frame[MARKER] = np.array([mark.replace(f">{moved}", f">{name}") for mark in frame[MARKER]], object)
    warn_of_renames(layer, renames, feedback)
    return frame


def _write_in_unit(diameter: Floats, unit: str, assumed: str) -> Floats:
    """Return diameters (mm) as numbers in `unit` if no other unit could be inferred, and else as texts like 90 mm."""
    numbers = (diameter / UNITS["bore"][unit]).round(9)
    if diameter_units(numbers[numbers > 0], assumed) == (unit,):
        return numbers
    return np.array([f"{to_text(round(each, 6))} mm" if each > 0 else None for each in diameter.tolist()], object)

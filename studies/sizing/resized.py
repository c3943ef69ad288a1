"""The user's pipes with their new diameters, in a form that a later run reads as the new network."""

from __future__ import annotations

import geopandas as gpd
import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...base.typed_values import text_of
from ...base.units import UNITS
from ...engine.arrays import Floats
from ...layers.layer import Layer
from ...layers.outputs import warn_of_renames
from ...layers.result_columns import MARKER, Columns, update_for
from ...model.assembly.inference import diameter_units
from .scope import stated_diameters

OWN_UNIT = "new_diam"  # short enough for a shapefile


def resized(layer: Layer, new: Floats, results: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """`new` is in mm, and NaN for a feature that is not sized. A column that changes is also kept, ending in _in.

    The field `diameter` is in mm. A later run may look elsewhere or expect another unit, as this one did, and infers
    other units from it. Then the user's own field gets the design too, and `diameter` is a mere result.
    """
    frame, column, own = layer.frame.copy(), layer.column("diameter"), layer.columns.own("diameter")
    frame.attrs = {}
    unit, namer = layer.unit("diameter") or "mm", Namer(map(str, frame.columns))
    diameter = np.where(np.isnan(new), stated_diameters(layer), new)
    if column is None or (unit == "mm" and (column == own or layer.is_guessed("diameter", column))):
        if own is not None:
            frame.columns = [namer(str(name), "_in") if name == own else name for name in frame.columns]
        frame["diameter"] = diameter
    else:
        kept = namer(str(column), "_in")
        frame[kept] = frame[column]
        frame[column] = _in_unit(diameter, unit)
        results = {"diameter": diameter, **results}
        feedback.warn(
            Message(
                "{label}: later runs read the design from the field {choice}, which has it as the layer keeps "
                "diameters. The field diameter shows it in mm, and {kept} has the old values.",
                label=layer.label,
                choice=OWN_UNIT if column == own else column,
                kept=kept,
            )
        )
    update = update_for(frame, results)
    update.apply(frame)
    renames = dict(update.renames)
    if column == own and (moved := renames.pop(own, None)):
        name = namer(OWN_UNIT)
        frame.columns = [name if each == moved else each for each in frame.columns]
        frame[MARKER] = np.array([mark.replace(f">{moved}", f">{name}") for mark in frame[MARKER]], object)
    warn_of_renames(layer, renames, feedback)
    return frame


def _in_unit(diameter: Floats, unit: str) -> Floats:
    """Numbers, if they can only be that unit. Else texts that say theirs."""
    numbers = (diameter / UNITS["bore"][unit]).round(9)
    if diameter_units(numbers[numbers > 0]) == (unit,):
        return numbers
    return np.array([f"{text_of(round(each, 6))} mm" if each > 0 else None for each in diameter.tolist()], object)

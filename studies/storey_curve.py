"""Supply curves from a survey of buildings."""

from __future__ import annotations

import numpy as np
import pandas as pd
import shapely

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Quantity
from ..engine.arrays import Floats, Ints, Texts
from ..engine.supply.pressure_demand import STOREYS
from ..engine.supply.storeys import build_storey_curve
from ..layers.findings import Findings
from ..layers.layer import Layer
from ..layers.looks.plots import Chart, Line
from ..layers.outputs import Result, make_plain_table
from ..layers.reprojection import convert_shapes
from ..layers.settings import Settings
from ..layers.shapes import extract_points, find_dimensions, select_usable
from ..model.assembly.supply_curves import read_buildings, unify_spellings
from ..model.reading import read_field_settings
from ..schema.options.groups import RunOptions
from ..schema.options.studies import StoreyOptions


def derive_storey_curves(no_network: None, options: RunOptions, feedback: Feedback) -> Result:
    """Run `build_storey_curve`."""
    given = options[StoreyOptions]
    feedback.stage(40, "Adding up the storeys")
    settings = read_field_settings(options, {}, feedback)
    return make_storey_curves(given.buildings, given.districts, settings, feedback)


def make_storey_curves(layer: Layer, districts: Layer | None, settings: Settings, feedback: Feedback) -> Result:
    """Return a supply curve for each district, and one for the whole town, whose rows have no name."""
    findings = Findings(feedback)
    for given in (layer,) if districts is None else (layer, districts):
        given.read_with(settings, findings)
    buildings, use = read_buildings(layer), layer.numbers("use")
    unknown = (buildings.storeys == 0) & ~buildings.cistern
    if unknown.all():
        layer.require("storeys", unknown)
    else:
        cure = Message("Fill the field {column}.", column=layer.field_name("storeys"))
        layer.report(unknown, "odd_value", Message("no storeys, so left out"), cure)
    layer.fault(
        use < 0,
        Message("a negative use"),
        Message("Correct the field {column}.", column=layer.field_name("use")),
    )
    names = unify_spellings(layer.texts("district") if districts is None else _find_districts(layer, districts))
    layer.tell_of_reading()
    findings.problems.raise_any()
    use = _fill_use(layer, use, buildings.storeys) * ~unknown
    if not use.any():
        raise InputError(
            Message(
                "{label}: no building uses any water. Fill the field {column}.",
                label=Message(layer.label),
                column=layer.field_name("use"),
            )
        )

    groups = {
        "": use > 0,
        **{name: (names == name) & (use > 0) for name in sorted(set(names[use > 0].tolist()) - {""})},
    }
    curves = {name: build_storey_curve(buildings.take(rows), use[rows]) for name, rows in groups.items()}
    table = pd.concat(
        pd.DataFrame({"curve": name or None, "pressure": each.x, "ratio": each.y}) for name, each in curves.items()
    )
    lines: list[Line] = [
        (name or Message("Whole town"), each.x.tolist(), (100 * each.y).tolist()) for name, each in curves.items()
    ]
    lines.insert(1, (Message("Hyun and others, 2002"), STOREYS.x.tolist(), (100 * STOREYS.y).tolist()))
    x_label, y_label = Message("Pressure ({unit})", unit=Quantity.PRESSURE), Message("Use that is supplied (%)")
    chart = Chart(Message("Supply by storey"), x_label, y_label, lines, x_quantity=Quantity.PRESSURE)
    summary = {
        "buildings": int((use > 0).sum()),
        "districts": len(curves) - 1,
        "full_pressure": float(curves[""].x[-1]),
    }
    return Result({"curves": make_plain_table(table.reset_index(drop=True))}, summary, charts=[chart])


def _fill_use(layer: Layer, use: Floats, storeys: Ints) -> Floats:
    """Return the use of each building. One that states none gets the median use per storey for each of its storeys."""
    levels, missing = np.maximum(storeys, 1), np.isnan(use)
    each = 1.0 if missing.all() else float(np.nanmedian(use / levels))
    cure = Message("Fill the field use, in any one unit.")
    layer.report(missing, "guessed_value", Message("no use, so weighed by their storeys"), cure, once=True)
    return np.where(missing, each * levels, use)


def _find_districts(layer: Layer, districts: Layer) -> Texts:
    """Return the name of the district that each building lies in, or an empty text."""
    if layer.frame.crs is None or districts.frame.crs is None:
        raise InputError("DISTRICTS: the buildings and the districts must both be map layers with a CRS. Set CRS.")
    areas = np.flatnonzero(select_usable(districts, districts.used, (2,), "a polygon"))
    rows, names = np.flatnonzero(find_dimensions(layer.geometry) >= 0), np.full(len(layer), "", object)
    outlines = shapely.make_valid(
        np.asarray(convert_shapes(districts.frame.geometry.iloc[areas], layer.frame.crs).array, object)
    )
    building, area = shapely.STRtree(outlines).query(extract_points(layer, rows), "intersects")
    names[rows[building]] = np.where(districts.given_ids == "", districts.ids, districts.given_ids)[areas[area]]
    cause = Message("no district, so counted for the whole town alone")
    layer.report(names == "", "odd_value", cause, Message("Extend the districts."))
    return names

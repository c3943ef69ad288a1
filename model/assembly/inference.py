"""Units that the values themselves show. Where they could be two, the user is asked."""

from __future__ import annotations

import re

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import squashed
from ...base.units import FOOT, unit_named
from ...engine.arrays import Bools, Floats
from ...layers import tables as stored
from ...layers.inputs import Inputs
from ...layers.layer import Layer
from ...layers.plane import is_in_feet, vertical_unit
from ...layers.settings import EVERY_LAYER, Need
from ...layers.shapes import heights_of
from ...schema.aliases import FIELDS, METERED, spelled

INCH_SIZES = (0.5, 0.625, 0.75, 1, 1.25, 1.5, 2, 2.25, 2.5, 3, 4, 5, *range(6, 22, 2), *range(24, 78, 6))
HIGHEST_BAR = 10.0
FASTEST = 10.0  # m/s; no demand is more than the largest pipe carries at this speed
_UNIT_NAMES = {"m": "metres", "in": "inches", "ft": "feet", "km": "kilometres", "m3/s": "m³/s", "w": "watts"}
US_FLOWS = ("CFS", "GPM", "MGD", "IMGD", "AFD")
_HEIGHTS = ("elevation", "head", "level", "min_level", "max_level", "top", "lift")
_WNTR_COLUMNS = {"basedemand", "basedeman", "basespeed", "initialsetting", "initialse"}


def settle_units(inputs: Inputs) -> None:
    """Gives each layer the units that can be inferred. Lengths wait until the pipes are measured."""
    pipes = inputs.pipes
    for layer in inputs.layers.values():
        _follow_vertical_crs(layer)
    if not pipes.native:
        _settle_diameters(pipes)
        for layer in inputs.filled("valves", "control_valves"):
            if len(sizes := _bare(layer, "diameter")):
                fitting = diameter_units(sizes)
                layer.units["diameter"] = fitting[0] if len(fitting) == 1 else pipes.unit("diameter") or "mm"
    metric_base = not pipes.native and pipes.unit("diameter") == "m"
    for layer in inputs.filled("pipes", "nodes", "customers", "pumps", "control_valves"):
        if not layer.native and layer.settings.need is not Need.CONNECTIVITY:
            # WNTR writes every number in SI base units.
            is_wntr = metric_base and any(squashed(str(name)) in _WNTR_COLUMNS for name in layer.columns.names)
            _settle_demands(layer, pipes, metric_base, is_wntr)
            if len(power := _bare(layer, "power")) and (is_wntr or np.median(power) > 10_000):
                _adopt(layer, "power", "w")
    if pipes.unit("diameter") == "in" and pipes.settings.need is not Need.CONNECTIVITY:
        _doubt_us_units(inputs)
    elif pipes.settings.need is not Need.CONNECTIVITY:
        _doubt_mixed_heights(inputs)
    _doubt_meters(inputs)


def _bare(layer: Layer, field: str) -> Floats:
    """The positive numbers of a field that have no unit, from anywhere."""
    if layer.unit(field) or (field == "demand" and layer.name == "customers" and layer.settings.ignores_meters):
        return np.empty(0)
    values, factors, _ = layer.amounts(field)
    return values[np.isnan(factors) & (values > 0) & layer.used]


def _adopt(layer: Layer, field: str, unit: str, parameter: str = "UNITS") -> None:
    layer.units[field] = unit
    cause = f"the field {layer.field_name(field)} is read as {_UNIT_NAMES[unit]}, the only unit that fits its values"
    layer.remark("unit", cause, f"If that is wrong, set {parameter}.")


def _adopt_from_schema(layer: Layer, field: str, unit: str, parameter: str) -> None:
    layer.units[field] = unit
    cause = f"the field {layer.field_name(field)} is read as {_UNIT_NAMES.get(unit, unit)}, as its schema has it"
    layer.remark("unit", cause, f"If that is wrong, set {parameter}.")


def _follow_vertical_crs(layer: Layer) -> None:
    """It is the unit of the fields of height too, unless the layer has a Z that they do not agree with."""
    if layer.native or (unit := vertical_unit(layer.frame.crs)) in (None, "m") or not (fields := _bare_heights(layer)):
        return
    z = heights_of(layer.geometry)
    if np.isnan(z).all() or (np.abs(layer.amounts("elevation")[0] - z) < 0.1 * np.abs(z)).sum() > len(layer) / 2:
        layer.units.update(dict.fromkeys(fields, str(unit)))
        cause = f"{unit}, the unit of its vertical CRS, is used for {listing(map(layer.field_name, fields))}"
        layer.remark("unit", cause, "If that is wrong, set ELEVATION_UNITS.")


def _bare_heights(layer: Layer) -> list[str]:
    return [field for field in _HEIGHTS if field in FIELDS[layer.name] and len(_bare(layer, field))]


def _doubt_mixed_heights(inputs: Inputs) -> None:
    """Heights with no unit, beside others that are stated to be in feet."""
    layers = [layer for layer in inputs.layers.values() if not layer.native]
    in_feet = [
        f"{'the vertical CRS' if field == 'z' else layer.field_name(field)} of {layer.label} is in feet"
        for layer in layers
        for field in (*_HEIGHTS, "z")
        if layer.stated_unit(field) == "ft"
    ]
    if (dem := inputs.pipes.settings.dem) and (
        inputs.pipes.settings.dem_units or unit_named(dem.unit, "height")
    ) == "ft":
        in_feet.append("the DEM is in feet")
    if inputs.pipes.native and stored.options_in(inputs.tables).flow_units in US_FLOWS:
        in_feet.append("the model is in feet")
    for layer in layers if in_feet else ():
        if fields := _bare_heights(layer):
            cause = f"metres are assumed for {listing(map(layer.field_name, fields))}, though {in_feet[0]}"
            layer.remark("unit", cause, "Set ELEVATION_UNITS to ft, or to m if that is right.", leads=True)


def _doubt_meters(inputs: Inputs) -> None:
    """Demands with no unit, beside a model whose own are not in L/s."""
    layer, theirs = inputs.customers, stored.options_in(inputs.tables).flow_units
    if layer and inputs.pipes.native and not layer.native and theirs != "LPS" and len(_bare(layer, "demand")):
        cause = (
            f"the field {layer.field_name('demand')} has no unit and is read as L/s, though the model is in {theirs}"
        )
        layer.remark(
            "unit", cause, f"Set DEMAND_UNITS, to {unit_named(theirs, 'flow') or 'theirs'} or l/s.", leads=True
        )


def _ask(layer: Layer, field: str, units: str, parameter: str) -> None:
    examples = listing((f"{value:g}" for value in np.unique(_bare(layer, field))), 6)
    layer.problems.add(
        Message(
            "{label}: the values of the field {field_name} ({examples}) could be {units}. Set {parameter} to their "
            "unit.",
            label=layer.label,
            field_name=layer.field_name(field),
            examples=examples,
            units=units,
            parameter=parameter,
        )
    )


def diameter_units(values: Floats) -> tuple[str, ...]:
    """The units in which these numbers would be the pipes of a water network."""
    middle, largest = np.percentile(values, [50, 98])
    inch_sized = np.isin(values, INCH_SIZES).mean()
    if middle < 0.5:
        return ("m",) if largest <= 4 else ("m", "in", "mm")
    if middle <= 1.6 and largest < 4:
        return ("m", "in") if inch_sized > 0.5 else ("m",)
    if middle <= 12.5:
        return ("in",) if inch_sized >= 0.9 else ("in", "cm", "mm")
    if largest <= 72 and inch_sized >= 0.5 and (values != 60).any():  # 60 mm is a usual size too
        return ("in",) if inch_sized >= 0.9 and (values <= 10).mean() > 0.05 else ("in", "cm", "mm")
    return ("mm",)


def _settle_diameters(pipes: Layer) -> None:
    if not len(values := _bare(pipes, "diameter")):
        return
    units = diameter_units(values)
    if len(units) > 1 and (usual := pipes.schema.units.get("diameter", "")) in units:
        _adopt_from_schema(pipes, "diameter", usual, "DIAMETER_UNITS")
    elif len(units) > 1 and pipes.settings.need is not Need.CONNECTIVITY:
        _ask(pipes, "diameter", " or ".join(units), "DIAMETER_UNITS")
    elif len(units) == 1 and units[0] != "mm":
        _adopt(pipes, "diameter", units[0], "DIAMETER_UNITS")


def _settle_demands(layer: Layer, pipes: Layer, metric_base: bool, is_wntr: bool) -> None:
    if not len(values := _bare(layer, "demand")):
        return
    if is_wntr:
        _adopt(layer, "demand", "m3/s", "DEMAND_UNITS")
    elif squashed(name := layer.field_name("demand")) in spelled(METERED) or re.search(r"[(\[]", str(name)):
        _ask(layer, "demand", "for a day, a month or a year", "DEMAND_UNITS")
    elif metric_base and values.sum() < FASTEST * np.pi / 4 * np.fmax.reduce(pipes.amounts("diameter")[0]) ** 2:
        _ask(layer, "demand", "l/s or, as the diameters are in metres, m3/s", "DEMAND_UNITS")


def _doubt_us_units(inputs: Inputs) -> None:
    in_feet = is_in_feet(inputs.pipes.frame.crs)
    for layer in inputs.filled("nodes", "sources", "tanks", "customers"):
        for fields, native, other, parameter in (
            (("elevation", "head"), "m", "ft", "ELEVATION_UNITS"),
            (("demand",), "l/s", "gpm", "DEMAND_UNITS"),
        ):
            field = next((field for field in fields if len(_bare(layer, field))), None)
            if field and not layer.native and in_feet:
                _ask(layer, field, f"{native} or, with inches and a CRS in feet, {other}", parameter)
            elif field and not layer.native:
                cause = f"the field {layer.field_name(field)} is read as {native}, though the diameters are inches"
                layer.remark("unit", cause, f"If it is {other}, set {parameter}.")


def doubt_pressures(layer: Layer, regulating: Bools) -> None:
    """The settings of pressure valves are as often in bar or psi as in metres."""
    values, factors, _ = layer.amounts("setting")
    bare = values[regulating & layer.used & np.isnan(factors) & (values > 0)]
    if layer.native or layer.unit("setting") or not len(bare) or layer.settings.need is Need.CONNECTIVITY:
        return
    parameter = f"UNITS, as in {layer.name}.setting=bar,"
    if (usual := layer.schema.units.get("setting")) and bare.max() <= 2 * HIGHEST_BAR:
        _adopt_from_schema(layer, "setting", usual, parameter[:-1])
    elif layer.settings.units.get((EVERY_LAYER, "height")) == "ft":
        _ask(layer, "setting", "psi, ft or m", parameter)
    elif bare.max() <= HIGHEST_BAR and layer.is_guessed("setting", layer.column("setting")):
        _ask(layer, "setting", "m or bar", parameter)
    elif bare.max() <= HIGHEST_BAR:
        cause = f"the field {layer.field_name('setting')} is read as metres, though it is low enough to be bar"
        layer.remark("unit", cause, f"If it is, set {parameter[:-1]}.")


def stated_lengths(layer: Layer, drawn: Floats, is_pipe: Bools) -> Floats:
    """The lengths that the layer states and that can be believed, or NaN. `drawn` are those on the map, in m."""
    values = layer.amounts("length")[0]
    both = is_pipe & layer.used & (values > 0) & (drawn > 0)
    if not layer.native and not layer.unit("length") and both.any():
        for unit, size in (("ft", FOOT), ("km", 1e3)):
            if np.mean(np.abs(values[both] * size / drawn[both] - 1) < 0.05) > 0.6:
                _adopt(layer, "length", unit)
    length, name = layer.stated("length", is_pipe), layer.field_name("length")
    cure = f"Correct the field {name}, or clear it."
    layer.report(is_pipe & (length <= 0), "odd_value", "a zero or negative length, so measured on the map", cure)
    length = np.where(is_pipe & (length > 0), length, np.nan)
    if layer.native or not both.any():
        return length

    inherited = both & _inherited(length, drawn, layer)
    if inherited.sum() > 0.2 * both.sum():
        cause = f"the field {name} often holds the length of a pipe before it was split, so all are measured on the map"
        layer.remark("odd_value", cause, cure)
        return np.full(len(layer), np.nan)
    layer.report(inherited, "odd_value", "the length of the pipe that they were split from, so measured", cure)
    length[inherited] = np.nan
    odd = np.abs(length - drawn) > np.maximum(0.25 * drawn, 10.0)
    details = (f"{stated:.0f} m stated, {seen:.0f} m drawn" for stated, seen in zip(length[odd], drawn[odd]))
    cause = "a stated length that is far from the drawn one, and is used"
    layer.report(odd, "odd_value", cause, cure, details=details, once=bool(odd.sum() > both.sum() / 2))
    return length


def _inherited(length: Floats, drawn: Floats, layer: Layer) -> Bools:
    """Features that state one length between them, which is what they add up to, or with one id, at least that."""
    same_id = np.unique(layer.given_ids.astype(str), return_inverse=True)[1]
    found = np.zeros(len(layer), bool)
    for keys, least in ((np.column_stack([length]), 0.98), (np.column_stack([length, same_id]), 0.0)):
        group = np.unique(np.nan_to_num(keys), axis=0, return_inverse=True)[1].ravel()
        total = np.bincount(group, np.nan_to_num(drawn))[group]
        shared = (np.bincount(group)[group] > 1) & (total <= 1.02 * length) & (total >= least * length)
        found |= shared & ((layer.given_ids != "") | (least > 0))
    return found

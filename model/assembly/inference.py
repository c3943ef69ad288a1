"""The units that the values of a field show by themselves. Where the values fit two units, the user is asked."""

from __future__ import annotations

import re

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity, UnitSystem
from ...base.spelling import squash_text
from ...base.units import UNITS, parse_unit
from ...engine.arrays import Bools, Floats
from ...layers import tables as stored
from ...layers.field_units import find_unit, spell_unit
from ...layers.inputs import Inputs
from ...layers.layer import Layer, list_alternatives
from ...layers.plane import find_vertical_unit, is_in_feet
from ...layers.settings import EVERY_LAYER, Need
from ...layers.shapes import read_heights
from ...schema.aliases import FIELDS, METERED, list_spellings

INCH_SIZES = (0.5, 0.625, 0.75, 1, 1.25, 1.5, 2, 2.25, 2.5, 3, 4, 5, *range(6, 22, 2), *range(24, 78, 6))
USUAL_INCHES, LARGE_INCHES, MAX_INCHES = 24, 48, 144  # the median of a town's mains, that of trunk mains, and the most
HIGHEST_BAR = 10.0
FASTEST = 10.0  # m/s; no demand is more than the largest pipe carries at this velocity
US_FLOWS = ("CFS", "GPM", "MGD", "IMGD", "AFD")
_HEIGHTS = ("elevation", "head", "level", "min_level", "max_level", "top", "lift")
_WNTR_COLUMNS = {"basedemand", "basedeman", "basespeed", "initialsetting", "initialse"}
_OTHER_SYSTEM = {"metric": UnitSystem("us"), "us": UnitSystem("metric")}


def settle_units(inputs: Inputs) -> None:
    """Give each layer the units that can be inferred. Lengths wait until the pipes have been measured."""
    pipes = inputs.pipes
    for layer in inputs.layers.values():
        _follow_vertical_crs(layer)
    if not pipes.native:
        _settle_diameters(pipes)
        for layer in inputs.filled("valves", "control_valves"):
            if len(sizes := _read_bare(layer, "diameter")):
                fitting = diameter_units(sizes, layer.assumed_unit("diameter"))
                layer.units["diameter"] = fitting[0] if len(fitting) == 1 else pipes.unit("diameter") or "mm"
    metric_base = not pipes.native and pipes.known_unit("diameter") == "m"
    for layer in inputs.filled("pipes", "nodes", "customers", "pumps", "control_valves"):
        if not layer.native and layer.settings.need is not Need.CONNECTIVITY:
            # WNTR writes every number in SI base units.
            is_wntr = metric_base and any(squash_text(str(name)) in _WNTR_COLUMNS for name in layer.columns.names)
            _settle_demands(layer, pipes, metric_base, is_wntr)
            if len(power := _read_bare(layer, "power")) and (is_wntr or np.median(power) > 10_000):
                _adopt(layer, "power", "w")
    if pipes.settings.need is not Need.CONNECTIVITY:
        if _has_foreign_diameters(pipes):
            _doubt_system(inputs)
        else:
            _doubt_mixed_heights(inputs)
    _doubt_meters(inputs)


def _read_bare(layer: Layer, field: str) -> Floats:
    """Return the positive numbers of a field whose unit nothing tells, so that the unit system would decide it."""
    is_ignored = field == "demand" and layer.name == "customers" and layer.settings.ignores_meters
    if is_ignored or layer.known_unit(field):
        return np.empty(0)
    values, factors, _ = layer.amounts(field)
    return values[np.isnan(factors) & (values > 0) & layer.used]


def _find_bare_heights(layer: Layer) -> list[str]:
    return [field for field in _HEIGHTS if field in FIELDS[layer.name] and len(_read_bare(layer, field))]


def _offer(parameter: str) -> Message:
    return Message("If that is wrong, set {parameter}.", parameter=parameter)


def _adopt(layer: Layer, field: str, unit: str, parameter: str = "UNITS") -> None:
    layer.units[field] = unit
    cause = Message(
        "the field {column} is read as {unit}, the only unit that fits its values",
        column=layer.field_name(field),
        unit=spell_unit(unit),
    )
    layer.remark("unit", cause, _offer(parameter))


def _adopt_from_schema(layer: Layer, field: str, unit: str, parameter: str) -> None:
    layer.units[field] = unit
    cause = Message(
        "the field {column} is read as {unit}, as its schema has it",
        column=layer.field_name(field),
        unit=spell_unit(unit),
    )
    layer.remark("unit", cause, _offer(parameter))


def _ask(layer: Layer, field: str, units: str, parameter: str) -> None:
    """Stop the run, because a field could be in any of several `units`."""
    layer.problems.add(
        Message(
            "{label}: the values of the field {column} ({examples}) could be {units}. Set {parameter} to their unit.",
            label=layer.title,
            column=layer.field_name(field),
            examples=listing((f"{value:g}" for value in np.unique(_read_bare(layer, field))), 6),
            units=units,
            parameter=parameter,
        )
    )


def _follow_vertical_crs(layer: Layer) -> None:
    """Read the fields of height in the unit of the vertical CRS, unless they disagree with the layer's Z."""
    unit = None if layer.native else find_vertical_unit(layer.frame.crs)
    if not unit or unit == layer.assumed_unit("z") or not (fields := _find_bare_heights(layer)):
        return
    z = read_heights(layer.geometry)
    if np.isnan(z).all() or (np.abs(layer.amounts("elevation")[0] - z) < 0.1 * np.abs(z)).sum() > len(layer) / 2:
        layer.units.update(dict.fromkeys(fields, unit))
        columns = listing(map(layer.field_name, fields))
        cause = Message("{unit}, the unit of its vertical CRS, is used for {columns}", unit=unit, columns=columns)
        layer.remark("unit", cause, _offer("ELEVATION_UNITS"))


def _find_signs_of(unit: str, inputs: Inputs) -> list[Message]:
    """Return the signs that the heights of the inputs are in `unit`, which is m or ft."""
    pipes, words = inputs.pipes, spell_unit(unit)
    signs = [
        Message(
            "{column} of {label} is in {unit}",
            column=Message("the vertical CRS") if field == "z" else layer.field_name(field),
            label=layer.title,
            unit=words,
        )
        for layer in inputs.layers.values()
        for field in (*_HEIGHTS, "z")
        if not layer.native and layer.stated_unit(field) == unit
    ]
    # A DEM in metres is no sign, since utilities that work in feet often have one.
    if (dem := pipes.settings.dem) and unit == "ft" == (pipes.settings.dem_units or parse_unit(dem.unit, "height")):
        signs.append(Message("the DEM is in feet"))
    if pipes.native:
        in_feet = pipes.bare_units.name == "us" or stored.read_options(inputs.tables).flow_units in US_FLOWS
        signs += [Message("the model is in {unit}", unit=words)] * (in_feet == (unit == "ft"))
    return signs


def _doubt_mixed_heights(inputs: Inputs) -> None:
    """Warn of heights with no unit, beside others that are known to be in the unit of the other system."""
    for layer in (each for each in inputs.layers.values() if not each.native):
        assumed = layer.assumed_unit("z")
        other = "ft" if assumed == "m" else "m"
        if (signs := _find_signs_of(other, inputs)) and (fields := _find_bare_heights(layer)):
            cause = Message(
                "{unit} are assumed for {columns}, though {sign}",
                unit=spell_unit(assumed),
                columns=listing(map(layer.field_name, fields)),
                sign=signs[0],
            )
            cure = Message("Set ELEVATION_UNITS to {other}, or to {unit} if that is right.", other=other, unit=assumed)
            layer.remark("unit", cause, cure, leads=True)


def _doubt_meters(inputs: Inputs) -> None:
    """Warn of customers' demands with no unit, beside a model whose own demands are in another unit than is assumed."""
    layer, pipes = inputs.customers, inputs.pipes
    if not layer or layer.native or not pipes.native or layer.bare_units.flow:
        return
    # A metric model of ours is in L/s, but remembers the unit of the .inp that it came from.
    theirs = pipes.unit("demand") or stored.read_options(inputs.tables).flow_units
    assumed, their_unit = layer.assumed_unit("demand"), parse_unit(theirs, "flow")
    if their_unit != assumed and len(_read_bare(layer, "demand")):
        cause = Message(
            "the field {column} has no unit and is read as {unit}, though the model is in {other}",
            column=layer.field_name("demand"),
            unit=layer.bare_units.unit(Quantity.FLOW).symbol,
            other=theirs,
        )
        cure = Message("Set DEMAND_UNITS, to {other} or {unit}.", other=their_unit or Message("theirs"), unit=assumed)
        layer.remark("unit", cause, cure, leads=True)


def diameter_units(values: Floats, assumed: str = "mm") -> tuple[str, ...]:
    """Return the units in which these numbers could be the diameters of a water network's pipes.

    Where inches are `assumed`, they are taken whenever they fit, also for inner diameters that are no trade sizes.
    """
    middle, largest = np.percentile(values, [50, 98])
    inch_sized = np.isin(values, INCH_SIZES).mean()
    if middle < 0.5:
        return ("m",) if largest <= 4 else ("m", "in", "mm")
    if middle <= 1.6 and largest < 4:
        if assumed == "in":
            return ("in",) if inch_sized > 0.5 else ("m", "in")
        return ("m", "in") if inch_sized > 0.5 else ("m",)
    if assumed == "in" and middle <= LARGE_INCHES and largest <= MAX_INCHES:
        return ("in",) if middle <= USUAL_INCHES or inch_sized >= 0.9 else ("in", "mm")
    if middle <= 12.5:
        return ("in",) if inch_sized >= 0.9 else ("in", "cm", "mm")
    if largest <= 72 and inch_sized >= 0.5 and (values != 60).any():  # 60 mm is a usual size too
        return ("in",) if inch_sized >= 0.9 and (values <= 10).mean() > 0.05 else ("in", "cm", "mm")
    return ("mm",)


def _settle_diameters(pipes: Layer) -> None:
    if not len(values := _read_bare(pipes, "diameter")):
        return
    assumed = pipes.assumed_unit("diameter")
    units = diameter_units(values, assumed)
    if len(units) > 1 and (usual := pipes.schema.units.get("diameter", "")) in units:
        _adopt_from_schema(pipes, "diameter", usual, "DIAMETER_UNITS")
    elif len(units) > 1 and pipes.settings.need is not Need.CONNECTIVITY:
        _ask(pipes, "diameter", list_alternatives(units), "DIAMETER_UNITS")
    elif len(units) == 1 and units[0] != assumed:
        _adopt(pipes, "diameter", units[0], "DIAMETER_UNITS")


def _settle_demands(layer: Layer, pipes: Layer, metric_base: bool, is_wntr: bool) -> None:
    """Ask for the unit of demands that may be meter readings, or m³/s beside diameters in metres (`metric_base`)."""
    if not len(values := _read_bare(layer, "demand")):
        return
    if is_wntr:
        _adopt(layer, "demand", "m3/s", "DEMAND_UNITS")
    elif squash_text(name := layer.field_name("demand")) in list_spellings(METERED) or re.search(r"[(\[]", str(name)):
        _ask(layer, "demand", Message("for a day, a month or a year"), "DEMAND_UNITS")
    elif metric_base and values.sum() < FASTEST * np.pi / 4 * np.fmax.reduce(pipes.amounts("diameter")[0]) ** 2:
        units = Message("{unit} or, as the diameters are in metres, m3/s", unit=layer.assumed_unit("demand"))
        _ask(layer, "demand", units, "DEMAND_UNITS")


def _has_foreign_diameters(pipes: Layer) -> bool:
    """Tell whether the diameters are in inches in a metric run, or in a metric unit in a US one."""
    foreign = ("mm", "cm", "m") if pipes.bare_units.name == "us" else ("in",)
    return pipes.known_unit("diameter") in foreign


def _doubt_system(inputs: Inputs) -> None:
    """Question bare heights and demands beside diameters of the other system. If the CRS is in that too, ask."""
    system, crs = inputs.pipes.bare_units.name, inputs.pipes.frame.crs
    if system == "us":
        crs_agrees = crs is not None and crs.is_projected and not is_in_feet(crs)
        diameters, both = Message("metric"), Message("metric diameters and a CRS in metres")
    else:
        crs_agrees = is_in_feet(crs)
        diameters, both = Message("inches"), Message("inches and a CRS in feet")
    for layer in inputs.filled("nodes", "sources", "tanks", "customers"):
        if layer.native or layer.bare_units.name != system:
            continue
        for fields, quantity, parameter in (
            (("elevation", "head"), "height", "ELEVATION_UNITS"),
            (() if layer.bare_units.flow else ("demand",), "flow", "DEMAND_UNITS"),
        ):
            if not (field := next((field for field in fields if len(_read_bare(layer, field))), None)):
                continue
            unit, other = layer.assumed_unit(field), find_unit(quantity, _OTHER_SYSTEM[system])
            if crs_agrees:
                _ask(
                    layer,
                    field,
                    Message("{unit} or, with {signs}, {other}", unit=unit, signs=both, other=other),
                    parameter,
                )
            else:
                cause = Message(
                    "the field {column} is read as {unit}, though the diameters are {diameters}",
                    column=layer.field_name(field),
                    unit=unit,
                    diameters=diameters,
                )
                layer.remark(
                    "unit", cause, Message("If it is {other}, set {parameter}.", other=other, parameter=parameter)
                )


def doubt_pressures(layer: Layer, regulating: Bools) -> None:
    """Question the bare settings of pressure valves, which are as often in bar or psi as in metres."""
    values, factors, _ = layer.amounts("setting")
    bare = values[regulating & layer.used & np.isnan(factors) & (values > 0)]
    if layer.native or layer.known_unit("setting") or not len(bare) or layer.settings.need is Need.CONNECTIVITY:
        return
    assumed, usual = layer.assumed_unit("pressure"), layer.schema.units.get("setting")
    heights = layer.settings.units.get((EVERY_LAYER, "height"))
    parameter = Message("UNITS, as in {layer}.setting=bar", layer=layer.name)
    if usual and bare.max() <= 2 * HIGHEST_BAR:
        _adopt_from_schema(layer, "setting", usual, parameter)
    elif heights in ("m", "ft") and heights != layer.assumed_unit("z") and not layer.bare_units.pressure:
        _ask(layer, "setting", Message("psi, ft or m"), parameter + ",")
    elif bare.max() > HIGHEST_BAR or assumed in ("bar", "kgf/cm2"):
        return
    elif layer.is_guessed("setting", layer.column("setting")):
        _ask(layer, "setting", list_alternatives((assumed, "bar")), parameter + ",")
    else:
        cause = Message(
            "the field {column} is read as {unit}, though it is low enough to be bar",
            column=layer.field_name("setting"),
            unit=spell_unit(assumed),
        )
        layer.remark("unit", cause, Message("If it is, set {parameter}.", parameter=parameter))


def read_lengths(layer: Layer, drawn: Floats, is_pipe: Bools) -> Floats:
    """Return the lengths (m) that the layer states and that can be believed, or NaN. `drawn` are those on the map."""
    values = layer.amounts("length")[0]
    both = is_pipe & layer.used & (values > 0) & (drawn > 0)
    if not layer.native and not layer.known_unit("length") and both.any():
        for unit in (each for each in ("m", "ft", "km", "mi") if each != layer.assumed_unit("length")):
            if np.mean(np.abs(values[both] * UNITS["length"][unit] / drawn[both] - 1) < 0.05) > 0.6:
                _adopt(layer, "length", unit)
    length, column = layer.stated("length", is_pipe), layer.field_name("length")
    cure = Message("Correct the field {column}, or clear it.", column=column)
    layer.report(
        is_pipe & (length <= 0), "odd_value", Message("a zero or negative length, so measured on the map"), cure
    )
    length = np.where(is_pipe & (length > 0), length, np.nan)
    if layer.native or not both.any():
        return length

    inherited = both & _find_inherited(length, drawn, layer)
    if inherited.sum() > 0.2 * both.sum():
        cause = Message(
            "the field {column} often holds the length of a pipe before it was split, so all are measured on the map",
            column=column,
        )
        layer.remark("odd_value", cause, cure)
        return np.full(len(layer), np.nan)
    layer.report(inherited, "odd_value", Message("the length of the pipe that they were split from, so measured"), cure)
    length[inherited] = np.nan
    odd = np.abs(length - drawn) > np.maximum(0.25 * drawn, 10.0)
    details = (
        Message(
            "{stated:.0f} stated, {drawn:.0f} drawn",
            stated=Amount(stated, Quantity.LENGTH),
            drawn=Amount(seen, Quantity.LENGTH),
        )
        for stated, seen in zip(length[odd], drawn[odd])
    )
    cause = Message("a stated length that is far from the drawn one, and is used")
    layer.report(odd, "odd_value", cause, cure, details=details, once=bool(odd.sum() > both.sum() / 2))
    return length


def _find_inherited(length: Floats, drawn: Floats, layer: Layer) -> Bools:
    """Return the features that still state the length of the pipe that they were split from.

    Such features state one and the same length, and their drawn lengths add up to it. Features that also share an id
    may add up to less, since some of the pieces may be gone.
    """
    same_id = np.unique(layer.given_ids.astype(str), return_inverse=True)[1]
    found = np.zeros(len(layer), bool)
    for keys, least in ((np.column_stack([length]), 0.98), (np.column_stack([length, same_id]), 0.0)):
        group = np.unique(np.nan_to_num(keys), axis=0, return_inverse=True)[1].ravel()
        total = np.bincount(group, np.nan_to_num(drawn))[group]
        shared = (np.bincount(group)[group] > 1) & (total <= 1.02 * length) & (total >= least * length)
        found |= shared & ((layer.given_ids != "") | (least > 0))
    return found

"""The attributes of junctions, sources and tanks, checked and turned into nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.units import FOOT, UNITS
from ...engine.arrays import Bools, Floats, Ints, Texts, sum_by
from ...engine.network import Curve, Demands, NodeKind, Nodes
from ...layers.field_units import measure_emitter, spell_unit
from ...layers.layer import Layer
from ...layers.shapes import is_ground
from ...layers.source_values import report_source_values
from .attributes import (
    OR_CONNECTIVITY,
    parse_number_list,
    read_curve_names,
    read_limit_fields,
    read_not_negative,
    read_pattern_names,
)
from .roles import is_among
from .supply_curves import read_supply_curve_names

WELL_ABOVE_SEA = 100.0  # m
DEEPEST_TANK = 30.0  # m; the most for an ordinary tank
TALLEST_TANK = 45.0  # m; the most for a standpipe
IMPOSSIBLE_DEPTH = 100.0  # m


def find_node_kinds(layer: Layer, roles: Texts) -> Ints:
    """Return the `NodeKind` of each feature, by its role or else by the layer that it is in."""
    usual = {"sources": NodeKind.RESERVOIR, "tanks": NodeKind.TANK}.get(layer.name, NodeKind.JUNCTION)
    cases = [(roles == "reservoir") & (layer.name == "nodes"), roles == "tank", roles == "limited_reservoir"]
    return np.select(cases, [NodeKind.RESERVOIR, NodeKind.TANK, NodeKind.LIMITED_RESERVOIR], usual)


def read_elevations(layer: Layer) -> Floats:
    """Return the stated elevations (m), with NaN for the numbers that stand for unknown.

    Those are -9999 and its like, and a few zeros in a layer where all else is far above the sea.
    """
    elevation = layer.stated("elevation")
    if layer.native:
        return elevation
    odd = ~np.isnan(elevation) & ~is_ground(layer.amounts("elevation")[0])
    zero, others = (elevation == 0) & layer.used, elevation[~odd & (np.abs(elevation) > 0) & layer.used]
    cure = Message("Fill the field {column}, or clear it.", column=layer.field_name("elevation"))
    if len(others) >= max(zero.sum(), 1) and others.min() > WELL_ABOVE_SEA:
        odd |= zero
    elif len(others) and others.min() > WELL_ABOVE_SEA / 5 and layer.settings.dem is None and layer.name != "customers":
        cause = Message("an elevation of 0, far under all the others, which is used")
        layer.report(zero, "odd_value", cause, cure, leads=bool(zero.sum() > len(others)))
    layer.report(odd, "odd_value", Message("an elevation such as 0 or -9999 that stands for unknown"), cure)
    return np.where(odd, np.nan, elevation)


def _read_heads(layer: Layer, elevation: Floats, wanted: Bools) -> Floats:
    """Return the stated heads (m), with NaN for a 0 that is far under the ground."""
    head = layer.stated("head", wanted)
    unfilled = wanted & (head == 0) & (elevation > DEEPEST_TANK / 3) & (not layer.native)
    cause = Message("a head of 0, far under their elevation, which stands for unknown, and is passed over")
    layer.report(unfilled, "odd_value", cause, Message("Fill the field {column}.", column=layer.field_name("head")))
    return np.where(unfilled, np.nan, head)


def _measure_from_floor(layer: Layer, floor: Floats, levels: list[Floats]) -> list[Floats]:
    """Return tank levels as depths (m), also where a register gives them as heights above the sea."""
    top = np.fmax.reduce([np.where(np.isinf(level), np.nan, level) for level in levels])
    guessed = any(layer.is_guessed(name, layer.column(name)) for name in ("level", "max_level") if layer.column(name))
    absolute = (top >= floor) & (top - floor <= DEEPEST_TANK) & (top > (DEEPEST_TANK if guessed else TALLEST_TANK))
    absolute &= (floor > DEEPEST_TANK) & (not layer.native)
    cause = Message("levels that are just above their elevation, so taken as heights above the sea")
    layer.report(
        absolute, "unit", cause, Message("Give the depth of the water as the level, or its height as the head.")
    )
    return [np.where(absolute & (level >= floor), level - floor, level) for level in levels]


def read_nodes(
    layer: Layer, kind: Ints, patterns: dict[str, Floats], curves: dict[str, Curve], emitter_exponent: float
) -> Nodes:
    """Return a node for each feature of a layer.

    A tank may have only a `head` so far, since its elevation may be yet to come from the DEM. Curves and patterns that
    the fields spell out are added to `curves` and `patterns`.
    """
    reservoir, tank = kind == NodeKind.RESERVOIR, kind >= NodeKind.TANK
    report_source_values(layer, reservoir, tank)
    elevation = read_elevations(layer)
    if layer.name == "sources":
        elevation = layer.filled("elevation", elevation)
    head = layer.filled("head", _read_heads(layer, elevation, reservoir | tank), reservoir | tank)
    level = layer.filled("level", layer.stated("level", tank), tank & np.isnan(head))
    max_level = layer.stated("max_level", tank)
    if not layer.native:
        depth = layer.numbers("top", wanted=tank & np.isnan(max_level)) - elevation
        max_level = np.where(np.isnan(max_level) & (depth > 0), depth, max_level)
    max_level = np.nan_to_num(layer.filled("max_level", max_level, tank), nan=np.inf)
    min_level = layer.numbers("min_level", 0.0, tank)
    level, min_level, max_level = _measure_from_floor(layer, elevation, [level, min_level, max_level])
    cause = Message(
        "a level over {depth}, which no tank has, and is used", depth=Amount(IMPOSSIBLE_DEPTH, Quantity.HEIGHT)
    )
    cure = Message(
        "It is the depth of the water. If it is not in {unit}, give its unit in UNITS, as in tanks.level=mm.",
        unit=spell_unit(layer.unit("level") or "m"),
    )
    layer.report(tank & (level > IMPOSSIBLE_DEPTH) & (not layer.native), "odd_value", cause, cure, leads=True)
    # A node layer in our own fields must state heads and levels. A register of springs and tanks seldom does.
    if layer.name != "nodes" or (layer.column("kind") and layer.is_guessed("kind", layer.column("kind"))):
        at_ground = reservoir & np.isnan(head) & ~np.isnan(elevation)
        cure = Message(
            "Fill the field {column} if the water stands higher, or is pumped.", column=layer.field_name("head")
        )
        layer.report(at_ground, "guessed_value", Message("no head, so taken to stand at their elevation"), cure)
        head = np.where(at_ground, elevation, head)
        max_level = np.where(max_level > 0, max_level, np.inf)
        half = tank & np.isnan(head) & np.isnan(level) & np.isfinite(max_level)
        layer.report(
            half, "guessed_value", Message("no level, so taken as half full"), Message("Fill the field level.")
        )
        level = np.where(half, (min_level + max_level) / 2, level)
    layer.require("head", np.isnan(head) & reservoir, OR_CONNECTIVITY)
    layer.require("level", np.isnan(level) & np.isnan(head) & tank, Message(", or in DEFAULTS") + OR_CONNECTIVITY)

    area = read_not_negative(layer, "area", np.nan, tank)
    if not layer.native and (unsized := tank & np.isnan(area)).any():
        area = np.where(unsized, np.pi / 4 * layer.numbers("diameter", wanted=unsized) ** 2, area)
        from_volume = layer.numbers("capacity", wanted=tank & np.isnan(area)) / max_level
        area = np.where(np.isnan(area) & (from_volume > 0), from_volume, area)
    if layer.column("inflow"):
        cause = Message("an inflow, which an unlimited reservoir does not use")
        cure = Message("Set their kind to limited_reservoir.")
        layer.report(reservoir & (layer.amounts("inflow")[0] > 0), "odd_value", cause, cure)
    inflow = read_not_negative(layer, "inflow", wanted=tank) * tank
    pattern = read_pattern_names(layer, patterns, reservoir)
    return Nodes.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        elevation=elevation,
        head=np.where(reservoir | (tank & np.isnan(level)), head, np.nan),
        head_pattern=pattern,
        inflow=inflow,
        inflow_pattern=read_pattern_names(layer, patterns, inflow > 0) if inflow.any() else "",
        level=np.where(tank, level, np.nan),
        min_level=np.where(tank, min_level, 0.0),
        max_level=np.where(tank, max_level, np.inf),
        area=np.where(tank, area, np.nan),
        min_volume=read_not_negative(layer, "min_volume", wanted=tank),
        volume_curve=_read_volume_curves(layer, tank, curves),
        overflow=layer.flags("overflow", False) if tank.any() else False,
        emitter=read_not_negative(layer, "emitter", size_in=lambda units: measure_emitter(units, emitter_exponent)),
        inserted=layer.earlier_result("inserted") == 1,
        supply_curve=read_supply_curve_names(layer, curves),
        description=layer.texts("description"),
        **read_limit_fields(layer),
    )


def _read_volume_curves(layer: Layer, tank: Bools, curves: dict[str, Curve]) -> Texts:
    """Return the name of each tank's volume curve, or ''.

    A curve that is written out, as levels and volumes in turn, is added to `curves`. Its volumes are in the cube of the
    levels' unit, except that they are in gallons beside feet in the US system.
    """
    texts = layer.texts("volume_curve") if tank.any() else np.full(len(layer), "", object)
    for text in set(texts[tank].tolist()) - set(curves):
        if len(numbers := parse_number_list(text)) >= 4 and len(numbers) % 2 == 0:
            in_gallons = layer.bare_units.name == "us" and layer.unit("level") == "ft"
            volumes = numbers[1::2] * (UNITS["volume"]["gal"] if in_gallons else layer.to_si("level") ** 3)
            curves[text] = Curve("volume", layer.in_si("level", numbers[::2]), volumes)
    known = [name for name, curve in curves.items() if curve.kind == "volume"]
    if not layer.native:
        lost = tank & ~is_among(texts, "", *known)
        cure = Message("Write it out as levels and volumes in turn, such as 0 0 2 300 5 1200.")
        layer.report(lost, "guessed_value", Message("a volume curve that is not known, so their area is used"), cure)
        tank = tank & ~lost
    return read_curve_names(layer, "volume_curve", known, tank, Message("volume curve"))


def read_demands(layer: Layer, nodes: Nodes, categories: Demands, patterns: dict[str, Floats]) -> Demands:
    """Return the demands (m³/s) of the junctions.

    The field `demand` is a node's total. Where the network has demand `categories`, they share that total.
    """
    total = layer.numbers("demand", 0.0)
    cause = Message("a demand at a source, which is ignored")
    layer.report((total != 0) & ~nodes.is_junction, "odd_value", cause, Message("Move it to a junction."))
    total = total * nodes.is_junction

    if unknown := set(categories.pattern.tolist()) - set(patterns) - {""}:
        layer.problems.add(
            Message("Table mainbreak_demands: there is no pattern {names}. Add it.", names=listing(sorted(unknown)))
        )
    listed = sum_by(categories.node, categories.base, len(nodes))
    has_list = np.bincount(categories.node, minlength=len(nodes)) > 0
    edited = has_list & ~np.isclose(listed, total, rtol=1e-6, atol=1e-12)
    cause = Message("a demand that differs from its categories, which are scaled to it")
    layer.report(edited, "odd_value", cause, Message("To change one category, edit the table mainbreak_demands too."))
    scale = np.divide(total, listed, out=np.ones(len(nodes)), where=edited & (listed != 0))
    own = np.flatnonzero((total != 0) & (~has_list | (edited & (listed == 0))))
    pattern = read_pattern_names(layer, patterns, nodes.is_junction)
    return replace(categories, base=categories.base * scale[categories.node]).followed_by(
        Demands.of(len(own), node=own, base=total[own], pattern=pattern[own])
    )


def doubt_sources(layer: Layer, nodes: Nodes) -> None:
    """Check the levels of tanks, and warn of a head that was edited in the result field instead of the input.

    `nodes` has a row for each feature of the layer, with its level settled.
    """
    outside = nodes.has_level & ((nodes.level < nodes.min_level - 1e-6) | (nodes.level > nodes.max_level + 1e-6))
    cure = Message("All three are {unit} above the elevation.", unit=spell_unit(layer.unit("level") or "m"))
    layer.hinder(outside, Message("a level outside min_level to max_level"), cure)
    if "head" in layer.earlier.moved:
        by_head = nodes.has_level & (layer.texts("level") == "")
        given = np.where(by_head, nodes.elevation + nodes.level, nodes.head)
        last = layer.earlier_result("head")  # in m or in ft, since a layer of the user's does not record which
        edited = (np.fmin(np.abs(last - given), np.abs(last * FOOT - given)) > 1e-3) & (nodes.head_pattern == "")
        cure = Message(
            "A source's head is read from the field {column}; the field head holds results.",
            column=layer.field_name("head"),
        )
        layer.report(edited, "odd_value", Message("a head that differs from the last result"), cure)

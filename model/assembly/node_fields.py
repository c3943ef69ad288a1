"""The attributes of junctions, sources and tanks, checked and turned into nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, Texts, sum_by
from ...engine.network import Curve, Demands, NodeKind, Nodes
from ...layers.layer import Layer
from ...layers.shapes import is_ground
from .attributes import OR_CONNECTIVITY, limits_in, listed_numbers, named_in, not_negative, patterns_named
from .roles import among
from .supply_curves import curves_named

WELL_ABOVE_SEA = 100.0  # m
DEEPEST_TANK, TALLEST_TANK = 30.0, 45.0  # m: the usual most, and that of a standpipe
IMPOSSIBLE_DEPTH = 100.0  # m


def node_kinds(layer: Layer, roles: Texts) -> Ints:
    usual = {"sources": NodeKind.RESERVOIR, "tanks": NodeKind.TANK}.get(layer.name, NodeKind.JUNCTION)
    cases = [(roles == "reservoir") & (layer.name == "nodes"), roles == "tank", roles == "limited_reservoir"]
    return np.select(cases, [NodeKind.RESERVOIR, NodeKind.TANK, NodeKind.LIMITED_RESERVOIR], usual)


def elevations_in(layer: Layer) -> Floats:
    """Without the numbers that stand for 'unknown': -9999, and a few of 0 where all else is far above the sea."""
    elevation = layer.stated("elevation")
    if layer.native:
        return elevation
    odd = ~np.isnan(elevation) & ~is_ground(layer.amounts("elevation")[0])
    zero, others = (elevation == 0) & layer.used, elevation[~odd & (np.abs(elevation) > 0) & layer.used]
    cure = f"Fill the field {layer.field_name('elevation')}, or clear it."
    if len(others) >= max(zero.sum(), 1) and others.min() > WELL_ABOVE_SEA:
        odd |= zero
    elif len(others) and others.min() > WELL_ABOVE_SEA / 5 and layer.settings.dem is None and layer.name != "customers":
        cause = "an elevation of 0, far under all the others, which is used"
        layer.report(zero, "odd_value", cause, cure, leads=bool(zero.sum() > len(others)))
    layer.report(odd, "odd_value", "an elevation such as 0 or -9999 that stands for unknown", cure)
    return np.where(odd, np.nan, elevation)


def _heads_in(layer: Layer, elevation: Floats, wanted: Bools) -> Floats:
    """Without a 0 that is far under the ground."""
    head = layer.stated("head", wanted)
    unfilled = wanted & (head == 0) & (elevation > DEEPEST_TANK / 3) & (not layer.native)
    cause = "a head of 0, far under their elevation, which stands for unknown, and is passed over"
    layer.report(unfilled, "odd_value", cause, f"Fill the field {layer.field_name('head')}.")
    return np.where(unfilled, np.nan, head)


def _above_floor(layer: Layer, floor: Floats, levels: list[Floats]) -> list[Floats]:
    """Levels that are heights above the sea, as a register often has them, as depths."""
    top = np.fmax.reduce([np.where(np.isinf(level), np.nan, level) for level in levels])
    guessed = any(layer.is_guessed(name, layer.column(name)) for name in ("level", "max_level") if layer.column(name))
    absolute = (top >= floor) & (top - floor <= DEEPEST_TANK) & (top > (DEEPEST_TANK if guessed else TALLEST_TANK))
    absolute &= (floor > DEEPEST_TANK) & (not layer.native)
    cause = "levels that are just above their elevation, so taken as heights above the sea"
    layer.report(absolute, "unit", cause, "Give the depth of the water as the level, or its height as the head.")
    return [np.where(absolute & (level >= floor), level - floor, level) for level in levels]


def read_nodes(layer: Layer, kind: Ints, patterns: dict[str, Floats], curves: dict[str, Curve]) -> Nodes:
    """A node for each feature. A store may have only a `head` so far, since its elevation may be yet to come."""
    reservoir, store = kind == NodeKind.RESERVOIR, kind >= NodeKind.TANK
    elevation = elevations_in(layer)
    if layer.name == "sources":
        elevation = layer.filled("elevation", elevation)
    head = layer.filled("head", _heads_in(layer, elevation, reservoir | store), reservoir | store)
    level = layer.filled("level", layer.stated("level", store), store & np.isnan(head))
    max_level = layer.stated("max_level", store)
    if not layer.native:
        depth = layer.numbers("top", wanted=store & np.isnan(max_level)) - elevation
        max_level = np.where(np.isnan(max_level) & (depth > 0), depth, max_level)
    max_level = np.nan_to_num(layer.filled("max_level", max_level, store), nan=np.inf)
    min_level = layer.numbers("min_level", 0.0, store)
    level, min_level, max_level = _above_floor(layer, elevation, [level, min_level, max_level])
    cause = f"a level over {IMPOSSIBLE_DEPTH:g} m, which no tank has, and is used"
    cure = "It is the depth of the water. If it is not in metres, give its unit in UNITS, as in tanks.level=mm."
    layer.report(store & (level > IMPOSSIBLE_DEPTH) & (not layer.native), "odd_value", cause, cure, leads=True)
    # Our own node layer must state them. A register of springs and tanks seldom does.
    if layer.name != "nodes" or (layer.column("kind") and layer.is_guessed("kind", layer.column("kind"))):
        at_ground = reservoir & np.isnan(head) & ~np.isnan(elevation)
        cure = f"Fill the field {layer.field_name('head')} if the water stands higher, or is pumped."
        layer.report(at_ground, "guessed_value", "no head, so taken to stand at their elevation", cure)
        head = np.where(at_ground, elevation, head)
        max_level = np.where(max_level > 0, max_level, np.inf)
        half = store & np.isnan(head) & np.isnan(level) & np.isfinite(max_level)
        layer.report(half, "guessed_value", "no level, so taken as half full", "Fill the field level.")
        level = np.where(half, (min_level + max_level) / 2, level)
    layer.require("head", np.isnan(head) & reservoir, OR_CONNECTIVITY)
    layer.require("level", np.isnan(level) & np.isnan(head) & store, f", or in DEFAULTS{OR_CONNECTIVITY}")

    area = not_negative(layer, "area", np.nan, store)
    if not layer.native and (unsized := store & np.isnan(area)).any():
        area = np.where(unsized, np.pi / 4 * layer.numbers("diameter", wanted=unsized) ** 2, area)
        from_volume = layer.numbers("capacity", wanted=store & np.isnan(area)) / max_level
        area = np.where(np.isnan(area) & (from_volume > 0), from_volume, area)
    if layer.column("inflow"):
        cause, cure = "an inflow, which an unlimited reservoir does not use", "Set their kind to limited_reservoir."
        layer.report(reservoir & (layer.amounts("inflow")[0] > 0), "odd_value", cause, cure)
    inflow, pattern = not_negative(layer, "inflow", wanted=store) * store, patterns_named(layer, patterns, reservoir)
    return Nodes.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        elevation=elevation,
        head=np.where(reservoir | (store & np.isnan(level)), head, np.nan),
        head_pattern=pattern,
        inflow=inflow,
        inflow_pattern=patterns_named(layer, patterns, inflow > 0) if inflow.any() else "",
        level=np.where(store, level, np.nan),
        min_level=np.where(store, min_level, 0.0),
        max_level=np.where(store, max_level, np.inf),
        area=np.where(store, area, np.nan),
        min_volume=not_negative(layer, "min_volume", wanted=store),
        volume_curve=_volume_curves(layer, store, curves),
        overflow=layer.flags("overflow", False) if store.any() else False,
        emitter=not_negative(layer, "emitter"),
        inserted=layer.earlier_result("inserted") == 1,
        supply_curve=curves_named(layer, curves),
        description=layer.texts("description"),
        **limits_in(layer),
    )


def _volume_curves(layer: Layer, store: Bools, curves: dict[str, Curve]) -> Texts:
    """One that is written out, as levels and volumes in turn, is added to `curves`."""
    texts = layer.texts("volume_curve") if store.any() else np.full(len(layer), "", object)
    for text in set(texts[store].tolist()) - set(curves):
        if len(numbers := listed_numbers(text)) >= 4 and len(numbers) % 2 == 0:
            volumes = numbers[1::2] * layer.to_si("level") ** 3
            curves[text] = Curve("volume", layer.in_si("level", numbers[::2]), volumes)
    known = [name for name, curve in curves.items() if curve.kind == "volume"]
    if not layer.native:
        lost = store & ~among(texts, "", *known)
        cure = "Write it out as levels and volumes in turn, such as 0 0 2 300 5 1200."
        layer.report(lost, "guessed_value", "a volume curve that is not known, so their area is used", cure)
        store = store & ~lost
    return named_in(layer, "volume_curve", known, store, "volume curve")


def read_demands(layer: Layer, nodes: Nodes, categories: Demands, patterns: dict[str, Floats]) -> Demands:
    """The field `demand` is a node's total. Where the network has categories, they share it."""
    total = layer.numbers("demand", 0.0)
    cause = "a demand at a source, which is ignored"
    layer.report((total != 0) & ~nodes.is_junction, "odd_value", cause, "Move it to a junction.")
    total = total * nodes.is_junction

    if unknown := set(categories.pattern.tolist()) - set(patterns) - {""}:
        layer.problems.add(
            Message("Table mainbreak_demands: there is no pattern {names}. Add it.", names=listing(sorted(unknown)))
        )
    listed = sum_by(categories.node, categories.base, len(nodes))
    has_list = np.bincount(categories.node, minlength=len(nodes)) > 0
    edited = has_list & ~np.isclose(listed, total, rtol=1e-6, atol=1e-12)
    cause = "a demand that differs from its categories, which are scaled to it"
    layer.report(edited, "odd_value", cause, "To change one category, edit the table mainbreak_demands too.")
    scale = np.divide(total, listed, out=np.ones(len(nodes)), where=edited & (listed != 0))
    own = np.flatnonzero((total != 0) & (~has_list | (edited & (listed == 0))))
    pattern = patterns_named(layer, patterns, nodes.is_junction)
    return replace(categories, base=categories.base * scale[categories.node]).followed_by(
        Demands.of(len(own), node=own, base=total[own], pattern=pattern[own])
    )


def doubt_sources(layer: Layer, nodes: Nodes) -> None:
    """`nodes` has a row for each feature, with its level settled."""
    outside = nodes.is_store & ((nodes.level < nodes.min_level - 1e-6) | (nodes.level > nodes.max_level + 1e-6))
    layer.hinder(outside, "a level outside min_level to max_level", "All three are metres above the elevation.")
    if "head" in layer.earlier.moved:
        by_head = nodes.is_store & (layer.texts("level") == "")
        given = np.where(by_head, nodes.elevation + nodes.level, nodes.head)
        edited = (np.abs(layer.earlier_result("head") - given) > 1e-3) & (nodes.head_pattern == "")
        cure = f"A source's head is read from the field {layer.field_name('head')}; the field head holds results."
        layer.report(edited, "odd_value", "a head that differs from the last result", cure)

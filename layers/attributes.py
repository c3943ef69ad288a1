"""The attributes of the pipe and node layers, checked and turned into a network."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..engine.arrays import Bools, Floats, Texts, sum_by
from ..engine.curves import curve_fault
from ..engine.errors import listing
from ..engine.journal import Journal
from ..engine.network import Curve, Demands, LinkKind, Links, NodeKind, Nodes, Status
from .fields import LIMIT_FIELDS, LITRE, roughness_to_si
from .layer import Layer

NODE_KINDS = {kind.name.lower(): kind for kind in NodeKind}
LINK_KINDS = {kind.name.lower(): kind for kind in LinkKind}
STATUSES = {**{status.name.lower(): status for status in Status}, "active": Status.OPEN}
OR_CONNECTIVITY = ", or set ANALYSIS to connectivity, which needs none"

# Roughness outside these ranges belongs to another formula.
_ROUGHNESS = {"hazen_williams": (3.0, np.inf), "darcy_weisbach": (0.0, 0.08), "manning": (0.0, 1.0)}
_CURVE_KINDS = {LinkKind.PUMP: "pump", LinkKind.GPV: "headloss", LinkKind.PCV: "valve"}


def not_negative(layer: Layer, field: str, default: float = 0.0) -> Floats:
    values = layer.numbers(field, default)
    layer.fault(values < 0, f"a negative {field}", f"Correct the field {layer.field_name(field)}.")
    return values


def positive(layer: Layer, field: str, rows: Bools) -> Floats:
    values = layer.numbers(field)
    cure = f"Put a positive value in the field {layer.field_name(field)}."
    layer.fault(rows & (values <= 0), f"a zero or negative {field}", cure)
    return values


def limits_in(layer: Layer) -> dict[str, Floats]:
    limits = {name: layer.numbers(name) for name in LIMIT_FIELDS}
    layer.fault(limits["pressure_exponent"] <= 0, "a zero or negative pressure_exponent", "Correct it, or clear it.")
    return limits


def named_in(layer: Layer, field: str, known: Iterable[str], used: Bools, what: str) -> Texts:
    """The pattern or curve that each feature names, which must exist."""
    names = np.where(used, layer.texts(field), "")
    if unknown := set(names.tolist()) - set(known) - {""}:
        layer.fault(
            np.isin(names, list(unknown)),
            f"a {what} that the network does not have ({listing(sorted(unknown))})",
            "Take the layers from the Mainbreak GeoPackage that holds it, or clear the field "
            f"{layer.field_name(field)}.",
        )
    return names


def read_nodes(layer: Layer, patterns: Iterable[str], curves: dict[str, Curve], hydraulic: bool) -> Nodes:
    kind = layer.choices("kind", NODE_KINDS, NodeKind.JUNCTION)
    reservoir, store = kind == NodeKind.RESERVOIR, kind >= NodeKind.TANK
    elevation, head, level = layer.numbers("elevation"), layer.numbers("head"), layer.numbers("level")
    volume_curves = [name for name, curve in curves.items() if curve.kind == "volume"]
    nodes = Nodes.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        elevation=elevation,
        head=np.where(reservoir, head, np.nan),
        head_pattern=named_in(layer, "pattern", patterns, reservoir, "pattern"),
        level=np.where(np.isnan(level), head - elevation, level),
        min_level=layer.numbers("min_level", 0.0),
        max_level=layer.numbers("max_level", np.inf),
        area=not_negative(layer, "area", np.nan),
        min_volume=not_negative(layer, "min_volume"),
        volume_curve=named_in(layer, "volume_curve", volume_curves, store, "volume curve"),
        overflow=layer.flags("overflow", False),
        emitter=not_negative(layer, "emitter"),
        inserted=layer.earlier_result("inserted") == 1,
        description=layer.texts("description"),
        **limits_in(layer),
    )
    if not (reservoir | store).any():
        layer.problems.add(
            f"{layer.label}: there is no source. Set the field {layer.field_name('kind')} of at least one node to "
            "reservoir, with a head, or to tank, with an elevation and a level."
        )
    if hydraulic:
        layer.require("elevation", np.isnan(elevation) & ~reservoir, OR_CONNECTIVITY)
        layer.require("head", np.isnan(head) & reservoir, OR_CONNECTIVITY)
        layer.require("level", np.isnan(level) & np.isnan(head) & store, OR_CONNECTIVITY)
        outside = store & ((nodes.level < nodes.min_level - 1e-6) | (nodes.level > nodes.max_level + 1e-6))
        layer.fault(outside, "a level outside min_level to max_level", "All three are metres above the elevation.")
    return nodes


def read_demands(layer: Layer, nodes: Nodes, categories: Demands, patterns: Iterable[str], journal: Journal) -> Demands:
    """The field `demand` is a node's total. Where the network has categories, they share it."""
    total = layer.numbers("demand", 0.0)
    if (at_source := (total != 0) & ~nodes.is_junction).any():
        journal.warn(f"{layer.describe(at_source)} with a demand at a source, which is ignored. Move it to a junction.")
    total = total * nodes.is_junction

    if unknown := set(categories.pattern.tolist()) - set(patterns) - {""}:
        layer.problems.add(f"Table mainbreak_demands: there is no pattern {listing(sorted(unknown))}. Add it.")
    listed = sum_by(categories.node, categories.base, len(nodes))
    has_list = np.bincount(categories.node, minlength=len(nodes)) > 0
    edited = has_list & ~np.isclose(listed, total, rtol=1e-6, atol=1e-12)
    if edited.any():
        journal.warn(f"{layer.describe(edited)} with a demand that differs from its categories; they are scaled to it.")
    scale = np.divide(total, listed, out=np.ones(len(nodes)), where=edited & (listed != 0))
    own = np.flatnonzero((total != 0) & (~has_list | (edited & (listed == 0))))
    pattern = named_in(layer, "pattern", patterns, nodes.is_junction, "pattern")
    return replace(categories, base=categories.base * scale[categories.node]).followed_by(
        Demands.of(len(own), node=own, base=total[own], pattern=pattern[own])
    )


def read_links(
    layer: Layer, patterns: Iterable[str], curves: dict[str, Curve], headloss: str, hydraulic: bool
) -> Links:
    """Links with no ends yet, and NaN for a length that is to be measured."""
    kind = layer.choices("kind", LINK_KINDS, LinkKind.PIPE)
    status = layer.choices("status", STATUSES, Status.OPEN)
    pipe, pump, valve = kind == LinkKind.PIPE, kind == LinkKind.PUMP, kind > LinkKind.PUMP
    layer.fault((status == Status.CV) & ~pipe, "the status cv, which is for pipes", "Use open or closed.")
    layer.fault((status == Status.FIXED_OPEN) & ~valve, "the status fixed_open, which is for valves", "Use open.")
    curve = np.full(len(layer), "", object)
    for user, curve_kind in _CURVE_KINDS.items():
        fitting = [name for name in curves if curves[name].kind == curve_kind]
        curve += named_in(layer, "curve", fitting, (kind == user) & hydraulic, f"{curve_kind} curve")
    setting = layer.numbers("setting") * np.where(kind == LinkKind.FCV, LITRE, 1.0)

    links = Links.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        status=status,
        length=np.where(pipe, positive(layer, "length", pipe), 0.0),
        diameter=positive(layer, "diameter", ~pump & hydraulic),
        roughness=positive(layer, "roughness", pipe & hydraulic) * roughness_to_si(headloss),
        minor_loss=not_negative(layer, "minor_loss"),
        setting=np.where(pump & np.isnan(setting), 1.0, setting),
        power=np.where(pump & (curve == ""), positive(layer, "power", pump & (curve == "") & hydraulic), np.nan),
        curve=curve,
        demand=not_negative(layer, "demand"),
        pattern=named_in(layer, "pattern", patterns, ~valve, "pattern"),
        leak_area=not_negative(layer, "leak_area") * pipe,
        leak_expansion=not_negative(layer, "leak_expansion") * pipe,
        cut_from=layer.texts("cut_from"),
        description=layer.texts("description"),
    )
    layer.fault((links.demand > 0) & ~pipe, "a demand along a pump or valve", "Move it to a pipe or a node.")
    if hydraulic:
        _check_hydraulics(layer, links, curves)
    return links


def _check_hydraulics(layer: Layer, links: Links, curves: dict[str, Curve]) -> None:
    pump, general = links.kind == LinkKind.PUMP, links.kind == LinkKind.GPV
    layer.require("diameter", np.isnan(links.diameter) & ~pump, OR_CONNECTIVITY)
    layer.require("roughness", np.isnan(links.roughness) & links.is_pipe, OR_CONNECTIVITY)
    regulating = (links.kind > LinkKind.PUMP) & ~general & (links.status == Status.OPEN)
    layer.require("setting", np.isnan(links.setting) & regulating)
    may_be_negative = (links.kind == LinkKind.PRV) | (links.kind == LinkKind.PSV)
    layer.fault((links.setting < 0) & ~may_be_negative, "a negative setting", "Correct it.")
    layer.require("curve", general & (links.curve == ""))
    undriven = pump & (links.curve == "") & np.isnan(links.power)
    layer.fault(undriven, "the kind pump and neither a curve nor a power", "Fill the field curve, or power (kW).")
    for name in sorted(set(links.curve.tolist()) & curves.keys()):
        if fault := curve_fault(curves[name]):
            layer.fault(links.curve == name, f"the unusable curve {name}: {fault}", "Correct the curve.")


def check_units(layer: Layer, links: Links, headloss: str, journal: Journal) -> None:
    """Values that look like other units. A few are a doubt. Most of them is an error, unless they are a model's."""
    least, most = _ROUGHNESS[headloss]
    for odd, cause, cure in (
        (
            (links.roughness > 0) & ((links.roughness < least) | (links.roughness > most)),
            f"a roughness that is unlikely for {headloss}",
            "Correct it, or set HEADLOSS to its formula: hazen_williams (C), darcy_weisbach (mm) or manning (n).",
        ),
        (
            (links.diameter > 0) & (links.diameter < 0.005),
            "a diameter under 5 mm",
            f"The field {layer.field_name('diameter')} is read as millimetres. Convert metres or inches.",
        ),
    ):
        odd &= links.is_pipe
        if odd.sum() > links.is_pipe.sum() / 2 and not layer.tables:
            layer.fault(odd, cause, cure)
        elif odd.any():
            journal.warn(f"{layer.describe(odd)} with {cause}. {cure}")
    if links.is_pipe.any() and 0.005 <= np.median(links.diameter[links.is_pipe]) < 0.02:
        journal.warn(f"{layer.label}: most diameters are under 20 mm. If they are inches, convert them to millimetres.")

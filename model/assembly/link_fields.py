"""The attributes of pipes, pumps and control valves, checked and turned into links."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ...base.names import Namer
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.hydraulics.curves import curve_fault
from ...engine.network import Curve, LinkKind, Links, Network, Status
from ...layers.layer import Layer
from ...layers.settings import Need
from ...schema.fields import LITRE, roughness_to_si
from .attributes import OR_CONNECTIVITY, listed_numbers, named_in, not_negative, patterns_named
from .inference import doubt_pressures
from .roles import among
from .roughness import roughness_of

NARROWEST, WIDEST = 0.009, 6.0  # m; a pipe beyond these has its diameter in another unit, or a code for none
FASTEST_PUMP, SLOWEST_RPM = 3.0, 300.0  # the first is relative to the rated speed
SMOOTHEST = 200.0  # a Hazen-Williams C that no pipe has
# Roughness outside these ranges belongs to another formula.
_ROUGHNESS = {
    "hazen_williams": (3.0, np.inf),
    "darcy_weisbach": (0.0, 0.08),
    "manning": (0.0, 1.0),
    "takakuwa": (3.0, 50.0),
}
_CURVE_KINDS = {LinkKind.PUMP: "pump", LinkKind.GPV: "headloss", LinkKind.PCV: "valve"}
_KINDS = {**{kind.name.lower(): kind for kind in LinkKind}, "break_tank": LinkKind.PRV}


def read_links(layer: Layer, roles: Texts, status: Texts, wanted: Bools, stored: Network) -> Links:
    """A link for each feature, with no ends or length yet. Curves and patterns that it makes go into `stored`."""
    kind = np.array([_KINDS.get(role, LinkKind.PIPE) for role in roles.tolist()], int)
    pipe, pump = wanted & (kind == LinkKind.PIPE), wanted & (kind == LinkKind.PUMP)
    valve, real = wanted & (kind > LinkKind.PUMP), pipe & (layer.name == "pipes")
    status = np.where(status == "inoperable", np.where(pump, "closed", "open"), status)
    one_way = (roles == "check_valve") | (not layer.native and layer.flags("check_valve", False))
    status = np.where(pipe & one_way & (status == "open"), "cv", status)
    layer.fault(
        (status == "cv") & (pump | valve), Message("the status cv, which is for pipes"), Message("Use open or closed.")
    )
    layer.fault(
        (status == "fixed_open") & (pipe | pump),
        Message("the status fixed_open, which is for valves"),
        Message("Use open."),
    )
    codes = np.select([status == each.name.lower() for each in Status], list(Status), Status.OPEN)

    headloss = stored.options.headloss
    curve = _curves(layer, np.where(wanted, kind, -1), stored.curves)
    powered = pump & (curve == "")
    power = layer.numbers("power", wanted=powered)
    layer.hinder(powered & (power <= 0), "a zero or negative power", "Put a positive value in the field power.")
    undriven = powered & np.isnan(power)
    curve = np.where(undriven, _duty_curves(layer, undriven, stored.curves), curve)
    repeated = set(layer.given_ids[layer.ids != layer.given_ids].tolist()) - {""}
    links = Links.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        status=codes,
        diameter=_diameters(layer, real, valve & (layer.name != "nodes")),
        roughness=roughness_of(layer, real, headloss) * roughness_to_si(headloss),
        minor_loss=not_negative(layer, "minor_loss", wanted=wanted),
        setting=_settings(layer, roles, np.where(wanted, kind, -1), codes),
        power=np.where(powered & (power > 0), power, np.nan),
        curve=curve,
        demand=not_negative(layer, "demand", wanted=layer.name == "pipes"),
        pattern=patterns_named(layer, stored.patterns, (real | pump) & (layer.name != "nodes")),
        leak_area=not_negative(layer, "leak_area", wanted=real) * real,
        leak_expansion=not_negative(layer, "leak_expansion", wanted=real) * real,
        cut_from=np.where(among(layer.given_ids, *repeated) & real, layer.given_ids, layer.texts("cut_from")),
        description=layer.texts("description"),
    )
    layer.fault(
        (links.demand > 0) & ~pipe, Message("a demand along a pump or valve"), Message("Move it to a pipe or a node.")
    )
    cure = f"Fill the field curve, or power (kW), or flow (L/s) and lift (m) for its duty point{OR_CONNECTIVITY}."
    layer.hinder(undriven & (curve == ""), "the kind pump and neither a curve nor a power", cure, "missing_value")
    _doubt_roughness(layer, links.roughness, real, headloss)
    return links


def _diameters(layer: Layer, pipe: Bools, valve: Bools) -> Floats:
    """A valve that has none is given that of its pipes later."""
    diameter, name = layer.stated("diameter", pipe | valve), layer.field_name("diameter")
    void, odd = (pipe | valve) & (diameter <= 0), pipe & (diameter > 0) & ((diameter < NARROWEST) | (diameter > WIDEST))
    unlikely = f"a diameter under {NARROWEST * 1e3:g} mm or over {WIDEST:g} m"
    if layer.native:  # a model may have any
        layer.report(odd & (diameter < 0.005), "odd_value", "a diameter under 5 mm", f"The field {name} is in mm.")
        odd[:] = False
    advice = ", or set DEFAULT_DIAMETER"
    if "diameter" not in layer.defaults:
        layer.hinder(void, "a zero or negative diameter", f"Put a positive value in the field {name}{advice}.")
        layer.hinder(odd, unlikely, f"Correct the field {name}, write their unit beside them, or set DIAMETER_UNITS.")
        layer.require("diameter", pipe & np.isnan(diameter), advice + OR_CONNECTIVITY)
    else:
        layer.report(odd, "odd_value", f"{unlikely}, which is passed over", f"Correct the field {name}.")
    return layer.filled("diameter", np.where(void | odd, np.nan, diameter), pipe)


def _settings(layer: Layer, roles: Texts, kind: Ints, status: Ints) -> Floats:
    regulating = (kind > LinkKind.PUMP) & (kind != LinkKind.GPV)
    doubt_pressures(layer, np.isin(kind, (LinkKind.PRV, LinkKind.PSV, LinkKind.PBV)))
    setting = layer.stated("setting", kind >= LinkKind.PUMP)
    setting = layer.filled("setting", np.where(np.isnan(setting) & (roles == "break_tank"), 0.0, setting), regulating)
    if not layer.native:
        setting = _without_rated_speeds(layer, setting, kind == LinkKind.PUMP)
        unthrottled = (kind == LinkKind.TCV) & np.isnan(setting)
        cure = "Fill the field setting with their loss coefficient."
        layer.report(unthrottled, "guessed_value", "no setting, so taken as fully open", cure)
        setting[unthrottled] = 0.0
    layer.require("setting", np.isnan(setting) & regulating & (status == Status.OPEN), OR_CONNECTIVITY)
    may_be_negative = (kind == LinkKind.PRV) | (kind == LinkKind.PSV)
    layer.hinder((setting < 0) & ~may_be_negative, "a negative setting", "Correct it.")
    if layer.name == "pumps":
        setting = layer.filled("setting", setting, kind == LinkKind.PUMP)
    setting = np.where((kind == LinkKind.PUMP) & np.isnan(setting), 1.0, setting)
    return np.asarray(setting * np.where(kind == LinkKind.FCV, LITRE, 1.0))


def _without_rated_speeds(layer: Layer, setting: Floats, pump: Bools) -> Floats:
    """A pump's setting is its speed as a share of that of its curve. A register has rpm, percent or Hz."""
    fast, name = pump & (setting > FASTEST_PUMP), layer.field_name("setting")
    rated = fast & ((setting >= SLOWEST_RPM) | (setting == 100))
    cure = f"The field {name} is a relative speed, such as 0.9. Correct it, or set FIELDS to {layer.name}.setting=."
    if rated.any():
        cause = f"a speed such as {setting[rated][0]:g}, which is taken as the rated one, in rpm or percent"
        layer.report(rated, "odd_value", cause, cure)
    layer.hinder(fast & ~rated, "a speed that is no relative one, and could be percent or Hz", cure)
    return np.where(fast, np.nan, setting)


def _curves(layer: Layer, kind: Ints, curves: dict[str, Curve]) -> Texts:
    names = np.full(len(layer), "", object)
    for user, curve_kind in _CURVE_KINDS.items():
        if not (kind == user).any():
            continue
        for text in set(layer.texts("curve")[kind == user].tolist()) - set(curves):
            if len(numbers := listed_numbers(text)) and len(numbers) % 2 == 0 and user != LinkKind.PCV:
                flows, heads = layer.in_si("flow", numbers[::2]), layer.in_si("lift", numbers[1::2])
                curves[text] = Curve(curve_kind, flows, heads)
        fitting = [name for name in curves if curves[name].kind == curve_kind]
        names += named_in(layer, "curve", fitting, kind == user, f"{curve_kind} curve")
    cause = "the kind gpv and no curve"
    layer.hinder((kind == LinkKind.GPV) & (names == ""), cause, "Fill the field curve.", "missing_value")
    for name in sorted(set(names.tolist()) & curves.keys()):
        if fault := curve_fault(curves[name]):
            layer.hinder(among(names, name), f"the unusable curve {name}: {fault}", "Correct the curve.")
    return names


def _duty_curves(layer: Layer, pumps: Bools, curves: dict[str, Curve]) -> Texts:
    """A one-point curve for each of the `pumps` that states its flow and lift."""
    flow, lift = layer.numbers("flow", wanted=pumps), layer.numbers("lift", wanted=pumps)
    rows = np.flatnonzero(pumps & layer.used & (flow > 0) & (lift > 0))
    names, namer = np.full(len(layer), "", object), Namer(curves)
    for row in rows:
        names[row] = namer(layer.ids[row], "_duty")
        curves[names[row]] = Curve("pump", flow[[row]], lift[[row]])
    if len(rows) and not layer.unit("flow") and layer.settings.need is not Need.CONNECTIVITY:
        bare = rows[np.isnan(layer.amounts("flow")[1][rows])]
        cure = (
            f"If the field {layer.field_name('flow')} has another unit, give it in UNITS, as in {layer.name}.flow=m3/h."
        )
        layer.report(bare, "unit", "a duty flow that is taken as l/s", cure)
    return names


def _doubt_roughness(layer: Layer, roughness: Floats, pipe: Bools, headloss: str) -> None:
    """A few odd values are a doubt. Most of them is an error, unless they are a model's."""
    least, most = _ROUGHNESS[headloss]
    odd = pipe & layer.used & (roughness > 0) & ((roughness < least) | (roughness > most))
    cause = f"a roughness that is unlikely for {headloss}"
    cure = (
        "Correct it, or set HEADLOSS to its formula: hazen_williams (C), darcy_weisbach (mm), manning (n) or takakuwa."
    )
    if layer.settings.need is Need.CONNECTIVITY:
        return
    smooth = pipe & (roughness > SMOOTHEST) & (headloss == "hazen_williams") & (not layer.native)
    layer.report(smooth, "odd_value", f"a roughness over {SMOOTHEST:g}, which no pipe has, and is used", "Correct it.")
    if odd.sum() > (pipe & layer.used).sum() / 2 and not layer.native:
        layer.fault(odd, cause, cure)
    else:
        layer.report(odd, "odd_value", cause, cure)

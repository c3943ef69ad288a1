"""The attributes of pipes, pumps and control valves, checked and turned into links."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import Amount, Quantity, UnitSystem
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.hydraulics.curves import find_curve_fault
from ...engine.network import Curve, LinkKind, Links, Network, Status
from ...layers.field_units import measure_settings
from ...layers.layer import Layer, passed_over
from ...layers.settings import Need
from ...layers.stored_messages import as_message
from ...schema.fields import LITRE, roughness_to_si
from .attributes import OR_CONNECTIVITY, parse_number_list, read_curve_names, read_not_negative, read_pattern_names
from .inference import doubt_pressures
from .roles import is_among
from .roughness import read_roughness

NARROWEST, WIDEST = 0.009, 6.0  # m; a pipe beyond these has its diameter in another unit, or a code for none
ODD_DIAMETER = Message(
    "a diameter under {narrowest} or over {widest}",
    narrowest=Amount(NARROWEST, Quantity.DIAMETER),
    widest=Amount(WIDEST, Quantity.LENGTH),
)
NARROWEST_IN_MODEL = 0.005  # m
FASTEST_PUMP = 3.0  # times the rated speed
SLOWEST_RPM = 300.0
SMOOTHEST = 200.0  # a Hazen-Williams C that no pipe has
# A roughness (SI) outside these ranges belongs to another formula.
_ROUGHNESS = {
    "hazen_williams": (3.0, np.inf),
    "darcy_weisbach": (0.0, 0.08),
    "manning": (0.0, 1.0),
    "takakuwa": (3.0, 50.0),
}
_CURVE_KINDS = {LinkKind.PUMP: "pump", LinkKind.GPV: "headloss", LinkKind.PCV: "valve"}
_CURVE_NAMES = {"pump": Message("pump curve"), "headloss": Message("headloss curve"), "valve": Message("valve curve")}
_KINDS = {**{kind.name.lower(): kind for kind in LinkKind}, "break_tank": LinkKind.PRV}


def read_links(layer: Layer, roles: Texts, status: Texts, wanted: Bools, stored: Network) -> Links:
    """Return a link for each feature of a layer, with no end nodes or length yet.

    Only the `wanted` features are checked. Curves and patterns that the fields spell out are added to `stored`.
    """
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
    curve = _read_curves(layer, np.where(wanted, kind, -1), stored.curves)
    powered = pump & (curve == "")
    power = layer.numbers("power", wanted=powered)
    layer.hinder(
        powered & (power <= 0), Message("a zero or negative power"), Message("Put a positive value in the field power.")
    )
    undriven = powered & np.isnan(power)
    curve = np.where(undriven, _make_duty_curves(layer, undriven, stored.curves), curve)
    repeated = set(layer.given_ids[layer.ids != layer.given_ids].tolist()) - {""}
    links = Links.of(
        len(layer),
        id=layer.ids,
        kind=kind,
        status=codes,
        diameter=_read_diameters(layer, real, valve & (layer.name != "nodes")),
        roughness=read_roughness(layer, real, headloss) * roughness_to_si(headloss),
        minor_loss=read_not_negative(layer, "minor_loss", wanted=wanted),
        setting=_read_settings(layer, roles, np.where(wanted, kind, -1), codes),
        power=np.where(powered & (power > 0), power, np.nan),
        curve=curve,
        demand=read_not_negative(layer, "demand", wanted=layer.name == "pipes"),
        pattern=read_pattern_names(layer, stored.patterns, (real | pump) & (layer.name != "nodes")),
        leak_area=read_not_negative(layer, "leak_area", wanted=real) * real,
        leak_expansion=read_not_negative(layer, "leak_expansion", wanted=real) * real,
        cut_from=np.where(is_among(layer.given_ids, *repeated) & real, layer.given_ids, layer.texts("cut_from")),
        description=layer.texts("description"),
    )
    layer.fault(
        (links.demand > 0) & ~pipe, Message("a demand along a pump or valve"), Message("Move it to a pipe or a node.")
    )
    cure = Message(
        "Fill the field curve, or power ({power}), or flow ({flow}) and lift ({lift}) for its duty point{advice}.",
        power=layer.bare_units.unit(Quantity.POWER).symbol,
        flow=layer.bare_units.unit(Quantity.FLOW).symbol,
        lift=layer.bare_units.unit(Quantity.HEIGHT).symbol,
        advice=OR_CONNECTIVITY,
    )
    layer.hinder(
        undriven & (curve == ""), Message("the kind pump and neither a curve nor a power"), cure, "missing_value"
    )
    _doubt_roughness(layer, links.roughness, real, headloss)
    return links


def _read_diameters(layer: Layer, pipe: Bools, valve: Bools) -> Floats:
    """Return the diameters (m), with NaN where there is none. A valve with none later takes that of its pipes."""
    diameter, column = layer.stated("diameter", pipe | valve), layer.field_name("diameter")
    void = (pipe | valve) & (diameter <= 0)
    odd = pipe & (diameter > 0) & ((diameter < NARROWEST) | (diameter > WIDEST))
    if layer.native:  # a model may have any diameter
        cause = Message("a diameter under {narrowest}", narrowest=Amount(NARROWEST_IN_MODEL, Quantity.DIAMETER))
        cure = Message("The field {column} is in {unit}.", column=column, unit=layer.assumed_unit("diameter"))
        layer.report(odd & (diameter < NARROWEST_IN_MODEL), "odd_value", cause, cure)
        odd[:] = False
    if "diameter" not in layer.defaults:
        cure = Message("Put a positive value in the field {column}, or set DEFAULT_DIAMETER.", column=column)
        layer.hinder(void, Message("a zero or negative diameter"), cure)
        cure = Message(
            "Correct the field {column}, write their unit beside them, or set DIAMETER_UNITS.", column=column
        )
        layer.hinder(odd, ODD_DIAMETER, cure)
        layer.require("diameter", pipe & np.isnan(diameter), Message(", or set DEFAULT_DIAMETER") + OR_CONNECTIVITY)
    else:
        layer.report(odd, "odd_value", passed_over(ODD_DIAMETER), layer.ask_to_correct("diameter"))
    return layer.filled("diameter", np.where(void | odd, np.nan, diameter), pipe)


def _read_settings(layer: Layer, roles: Texts, kind: Ints, status: Ints) -> Floats:
    """Return the settings: a pressure (m), a flow (m³/s), a loss coefficient or a pump's relative speed."""

    def size_in(units: UnitSystem) -> Floats:
        return measure_settings(units, roles)

    regulating = (kind > LinkKind.PUMP) & (kind != LinkKind.GPV)
    doubt_pressures(layer, np.isin(kind, (LinkKind.PRV, LinkKind.PSV, LinkKind.PBV)))
    setting = layer.stated("setting", kind >= LinkKind.PUMP, size_in)
    setting = np.where(np.isnan(setting) & (roles == "break_tank"), 0.0, setting)
    setting = layer.filled("setting", setting, regulating, size_in)
    if not layer.native:
        setting = _drop_rated_speeds(layer, setting, kind == LinkKind.PUMP)
        unthrottled = (kind == LinkKind.TCV) & np.isnan(setting)
        cure = Message("Fill the field setting with their loss coefficient.")
        layer.report(unthrottled, "guessed_value", Message("no setting, so taken as fully open"), cure)
        setting[unthrottled] = 0.0
    layer.require("setting", np.isnan(setting) & regulating & (status == Status.OPEN), OR_CONNECTIVITY)
    may_be_negative = (kind == LinkKind.PRV) | (kind == LinkKind.PSV)
    layer.hinder((setting < 0) & ~may_be_negative, Message("a negative setting"), Message("Correct it."))
    if layer.name == "pumps":
        setting = layer.filled("setting", setting, kind == LinkKind.PUMP)
    setting = np.where((kind == LinkKind.PUMP) & np.isnan(setting), 1.0, setting)
    return np.asarray(setting * np.where(kind == LinkKind.FCV, LITRE, 1.0))


def _drop_rated_speeds(layer: Layer, setting: Floats, pump: Bools) -> Floats:
    """Return the settings without the pump speeds that are in rpm, percent or Hz, as an asset register has them.

    A pump's setting is its speed as a share of the speed of its curve.
    """
    fast = pump & (setting > FASTEST_PUMP)
    rated = fast & ((setting >= SLOWEST_RPM) | (setting == 100))
    cure = Message(
        "The field {column} is a relative speed, such as 0.9. Correct it, or set FIELDS to {layer}.setting=.",
        column=layer.field_name("setting"),
        layer=layer.name,
    )
    if rated.any():
        cause = Message(
            "a speed such as {speed:g}, which is taken as the rated one, in rpm or percent", speed=setting[rated][0]
        )
        layer.report(rated, "odd_value", cause, cure)
    layer.hinder(fast & ~rated, Message("a speed that is no relative one, and could be percent or Hz"), cure)
    return np.where(fast, np.nan, setting)


def _read_curves(layer: Layer, kind: Ints, curves: dict[str, Curve]) -> Texts:
    """Return the name of each link's curve, or ''. A curve that is written out is added to `curves`."""
    names = np.full(len(layer), "", object)
    for user, curve_kind in _CURVE_KINDS.items():
        if not (kind == user).any():
            continue
        for text in set(layer.texts("curve")[kind == user].tolist()) - set(curves):
            if len(numbers := parse_number_list(text)) and len(numbers) % 2 == 0 and user != LinkKind.PCV:
                flows, heads = layer.in_si("flow", numbers[::2]), layer.in_si("lift", numbers[1::2])
                curves[text] = Curve(curve_kind, flows, heads)
        fitting = [name for name in curves if curves[name].kind == curve_kind]
        names += read_curve_names(layer, "curve", fitting, kind == user, _CURVE_NAMES[curve_kind])
    cause = Message("the kind gpv and no curve")
    layer.hinder((kind == LinkKind.GPV) & (names == ""), cause, Message("Fill the field curve."), "missing_value")
    for name in sorted(set(names.tolist()) & curves.keys()):
        if fault := find_curve_fault(curves[name]):
            cause = Message("the unusable curve {name}: {fault}", name=name, fault=as_message(fault))
            layer.hinder(is_among(names, name), cause, Message("Correct the curve."))
    return names


def _make_duty_curves(layer: Layer, pumps: Bools, curves: dict[str, Curve]) -> Texts:
    """Add a one-point curve for each of the `pumps` that states its flow and lift, and return the curves' names."""
    flow, lift = layer.numbers("flow", wanted=pumps), layer.numbers("lift", wanted=pumps)
    rows = np.flatnonzero(pumps & layer.used & (flow > 0) & (lift > 0))
    names, namer = np.full(len(layer), "", object), Namer(curves)
    for row in rows:
        names[row] = namer(layer.ids[row], "_duty")
        curves[names[row]] = Curve("pump", flow[[row]], lift[[row]])
    is_known = layer.known_unit("flow") or layer.bare_units.flow
    if len(rows) and not is_known and layer.settings.need is not Need.CONNECTIVITY:
        bare = rows[np.isnan(layer.amounts("flow")[1][rows])]
        cure = Message(
            "If the field {column} has another unit, give it in UNITS, as in {layer}.flow={example}.",
            column=layer.field_name("flow"),
            layer=layer.name,
            example="mgd" if layer.bare_units.name == "us" else "m3/h",
        )
        layer.report(
            bare, "unit", Message("a duty flow that is taken as {unit}", unit=layer.assumed_unit("flow")), cure
        )
    return names


def _doubt_roughness(layer: Layer, roughness: Floats, pipe: Bools, headloss: str) -> None:
    """Warn of roughness that belongs to another formula. If most pipes of a raw layer have it, stop the run."""
    least, most = _ROUGHNESS[headloss]
    odd = pipe & layer.used & (roughness > 0) & ((roughness < least) | (roughness > most))
    cause = Message("a roughness that is unlikely for {formula}", formula=headloss)
    cure = Message(
        "Correct it, or set HEADLOSS to its formula: hazen_williams (C), darcy_weisbach ({unit}), manning (n) or "
        "takakuwa.",
        unit=Message("thousandths of a foot") if layer.bare_units.name == "us" else "mm",
    )
    if layer.settings.need is Need.CONNECTIVITY:
        return
    smooth = pipe & (roughness > SMOOTHEST) & (headloss == "hazen_williams") & (not layer.native)
    too_smooth = Message("a roughness over {most:g}, which no pipe has, and is used", most=SMOOTHEST)
    layer.report(smooth, "odd_value", too_smooth, Message("Correct it."))
    if odd.sum() > (pipe & layer.used).sum() / 2 and not layer.native:
        layer.fault(odd, cause, cure)
    else:
        layer.report(odd, "odd_value", cause, cure)

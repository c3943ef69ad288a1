"""What the window calls the input fields and the meanings of codes."""

from __future__ import annotations

from ...base.messages import Message
from .layer_roles import ROLES

_FIELD_LABELS = {
    "id": Message("Id"),
    "name": Message("Name"),
    "kind": Message("Type"),
    "status": Message("Status"),
    "in_service": Message("In service"),
    "abandoned": Message("Abandoned"),
    "closed": Message("Is closed"),
    "open": Message("Is open"),
    "position": Message("Position"),
    "operable": Message("Can be turned"),
    "broken": Message("Is broken"),
    "condition": Message("Condition"),
    "from_node": Message("Start node"),
    "to_node": Message("End node"),
    "diameter": Message("Diameter"),
    "length": Message("Length"),
    "roughness": Message("Roughness"),
    "material": Message("Material"),
    "year": Message("Year laid"),
    "age": Message("Age in years"),
    "minor_loss": Message("Minor loss"),
    "check_valve": Message("Has a check valve"),
    "trunk": Message("Is a trunk main"),
    "use": Message("Use"),
    "break_rate": Message("Break rate"),
    "elevation": Message("Elevation"),
    "head": Message("Head"),
    "level": Message("Water depth"),
    "min_level": Message("Least depth"),
    "max_level": Message("Greatest depth"),
    "top": Message("Top water level"),
    "area": Message("Plan area"),
    "capacity": Message("Capacity"),
    "inflow": Message("Inflow"),
    "demand": Message("Demand"),
    "pattern": Message("Pattern"),
    "population": Message("People"),
    "density": Message("Population density"),
    "households": Message("Households"),
    "served": Message("Share served"),
    "storeys": Message("Storeys"),
    "priority": Message("Is a priority customer"),
    "pipe": Message("Its pipe"),
    "power": Message("Power"),
    "curve": Message("Curve"),
    "flow": Message("Duty flow"),
    "lift": Message("Duty head"),
    "setting": Message("Setting"),
    "turns": Message("Turns to close"),
    "direction": Message("Closing direction"),
    "address": Message("Address"),
    "description": Message("Description"),
}
# By the word that WORDS takes for it: what a code can mean.
MEANINGS = {
    "open": Message("open"),
    "closed": Message("closed"),
    "partly open": Message("partly open"),
    "operable": Message("can be turned"),
    "inoperable": Message("cannot be turned"),
    "stuck closed": Message("stuck closed"),
    "buried": Message("hard to reach"),
    "in service": Message("in service"),
    "out_of_service": Message("out of service"),
    "cv": Message("one way only"),
    "fixed_open": Message("held open"),
    "true": Message("yes"),
    "false": Message("no"),
    "valve": Message("isolation valve"),
    "service_valve": Message("service valve"),
    "bypass_valve": Message("bypass valve"),
    "air_valve": Message("air valve"),
    "washout": Message("washout"),
    "hydrant": Message("hydrant or its valve"),
    "check_valve": Message("check valve"),
    "prv": Message("pressure-reducing valve"),
    "psv": Message("pressure-sustaining valve"),
    "fcv": Message("flow control valve"),
    "tcv": Message("throttle valve"),
    "pbv": Message("pressure-breaker valve"),
    "gpv": Message("general-purpose valve"),
    "pcv": Message("positional control valve"),
    "break_tank": Message("break-pressure tank"),
    "other": Message("another valve, which does not isolate"),
    "pump": Message("pump"),
    "tank": Message("tank"),
    "reservoir": Message("source"),
    "limited_reservoir": Message("limited reservoir"),
    "junction": Message("junction or fitting"),
    "pipe": Message("pipe"),
}


def name_field(field: str) -> str:
    """Return the label of an input field. One that is seldom used goes by its name in the manual."""
    return _FIELD_LABELS.get(field, field)


def name_role(role: str) -> Message:
    """Return the label of the parameter that takes a layer."""
    return Message(ROLES[role].label)

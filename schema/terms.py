"""Our own ids that a sentence uses as words, such as the field in 'no diameter'.

In English a term is its id. Another language has a word for it, so it goes into a gap as a `Message`. Where a message
shows what to type, as in pipes.diameter=NAME, the id stays as it is.
"""

from __future__ import annotations

from ..base.messages import Message

_LAYERS = "pipes nodes valves customers sources tanks pumps control_valves"
_FIELDS = (
    "id kind status position condition in_service abandoned closed open operable broken check_valve trunk use protect "
    "from_node to_node diameter length roughness material year age minor_loss break_rate leak_area leak_expansion "
    "elevation head level min_level max_level top area capacity min_volume volume_curve overflow inflow emitter "
    "demand pattern population density households served storeys priority pipe power curve flow lift setting "
    "min_pressure required_pressure pressure_exponent initial_quality source_quality mixed_share bulk_coeff wall_coeff "
    "price pressure ratio description turns direction address "
    "demand_factor service_loss max_age mixing source_type along"
)
_MATERIALS = ("plastic", "copper", "asbestos cement", "ductile iron", "concrete", "steel", "cast iron", "galvanized")


def _label_by_themselves(terms: str) -> dict[str, str]:
    return {term: term for term in terms.split()}


# The `codes` of the result fields whose values are terms.
STATES = _label_by_themselves("open closed active")
CHANGES = _label_by_themselves("new same wider narrower")
FATES = _label_by_themselves("kept merged removed unused")
FACTORS = _label_by_themselves(
    "roughness diameter demand source_head tank_head inflow min_pressure required_pressure pressure_exponent "
    "bulk_coeff wall_coeff"
)
TERMS = tuple(dict.fromkeys((*_LAYERS.split(), *_FIELDS.split(), *_MATERIALS, *STATES, *CHANGES, *FATES, *FACTORS)))


def name_term(term: str) -> str:
    """Return an id as a word that is translated. One that is not among `TERMS` stays as it is."""
    return Message(term) if term in TERMS else term

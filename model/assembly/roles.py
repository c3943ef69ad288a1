"""What each feature is, by its type fields."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.arrays import Bools, Texts
from ...layers.layer import Layer
from ...schema.words import ROLES, is_plain_type, role_of, valve_role_of
from .discovery import discover_types

CONTROL_ROLES = ("prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv")
DEVICE_ROLES = ("pump", "check_valve", "break_tank", *CONTROL_ROLES)
# By layer: what a feature of an unknown type is taken as.
_DEFAULT_ROLE_NAMES = {
    "pipes": Message("plain pipes"),
    "nodes": Message("plain junctions"),
    "sources": Message("plain sources"),
    "tanks": Message("plain tanks"),
    "pumps": Message("plain pumps"),
    "control_valves": Message("plain control valves"),
    "valves": Message("plain isolation valves"),
}


def among(texts: Texts, *words: str) -> Bools:
    return np.fromiter(map(set(words).__contains__, texts.tolist()), bool, len(texts))


def roles_in(layer: Layer) -> Texts:
    """The most telling role that any of a feature's type fields gives it, or ''. A node's own `kind` wins."""
    if not layer.native and layer.name in ("valves", "control_valves", "nodes"):
        discover_types(layer)
    rank = {role: place for place, role in enumerate([*ROLES, ""])}
    nothing, of_valves = rank[""], layer.name == "valves"
    read = valve_role_of if of_valves else role_of
    best, stated = np.full((2, len(layer)), nothing)
    strange, vague = np.full((2, len(layer)), "", object)
    for column in layer.columns.all("kind")[::-1]:
        places, words = layer.worded("kind", column, read)
        found = np.array([rank[read(word)] for word in words])[places]
        best, is_own = np.minimum(best, found), not layer.is_guessed("kind", column)
        stated = found if is_own and not of_valves else stated
        if is_own or of_valves:
            told = np.array(["" if is_blank(word) else word for word in words], object)[places]
            strange = np.where(told == "", strange, told)
            plain = np.array([is_plain_type(word) for word in words])[places]
            vague = np.where((found == rank["valve"]) & ~plain, told, vague)
    chosen = np.array(list(rank), object)[np.where(stated < nothing, stated, best)]
    if of_valves and not layer.native:
        strange = np.where(chosen == "valve", vague, strange)
    _tell_of_unknown(layer, strange, among(chosen, "", *["valve"] * (of_valves and not layer.native)) & (strange != ""))
    if "kind" in layer.defaults and (chosen == "").any():
        layer.heed("defaults", "kind")
    return np.where(chosen == "", role_of(layer.defaults.get("kind", "")), chosen)


def _tell_of_unknown(layer: Layer, words: Texts, unknown: Bools) -> None:
    unknown = unknown & layer.used
    types = listing(map(repr, dict.fromkeys(words[unknown].tolist())))
    example = "air_valve" if layer.name == "valves" else "tank"
    layer.report(
        unknown,
        "odd_value",
        Message(
            "an unknown type ({types}), taken as {role}",
            types=types,
            role=_DEFAULT_ROLE_NAMES.get(layer.name, layer.label),
        ),
        Message(
            "If not, say what they are in WORDS, as in {layer}.kind:WORD={example}.", layer=layer.name, example=example
        ),
        once=bool(unknown.sum() > len(layer) / 2),
    )

"""Works out the role of each feature in the network, such as tank, pump or air valve, from its type fields."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.arrays import Bools, Texts
from ...layers.layer import Layer
from ...schema.words import ROLES, is_plain_type, recognise_role, recognise_valve_role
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
    "hydrants": Message("plain hydrants"),
    "valves": Message("plain isolation valves"),
}


def is_among(texts: Texts, *words: str) -> Bools:
    """Return, for each text, whether it is one of `words`."""
    return np.fromiter(map(set(words).__contains__, texts.tolist()), bool, len(texts))


def read_roles(layer: Layer) -> Texts:
    """Return the role of each feature, or '' where neither its type fields nor DEFAULTS give one.

    Where several type fields disagree, the most specific role wins, which is the earliest in `ROLES`. Outside the valve
    layer, a column that is called `kind` or is named in FIELDS wins over the guessed ones.
    """
    if not layer.native and layer.name in ("valves", "control_valves", "nodes"):
        discover_types(layer)
    rank = {role: place for place, role in enumerate([*ROLES, ""])}
    nothing, of_valves = rank[""], layer.name == "valves"
    read = recognise_valve_role if of_valves else recognise_role
    best, stated = np.full((2, len(layer)), nothing)
    unknown_words, partly_known = np.full((2, len(layer)), "", object)
    for column in layer.columns.all("kind")[::-1]:
        places, words = layer.worded("kind", column, read)
        found = np.array([rank[read(word)] for word in words])[places]
        best = np.minimum(best, found)
        is_own = not layer.is_guessed("kind", column)
        stated = found if is_own and not of_valves else stated
        if is_own or of_valves:
            written = np.array(["" if is_blank(word) else word for word in words], object)[places]
            unknown_words = np.where(written == "", unknown_words, written)
            plain = np.array([is_plain_type(word) for word in words])[places]
            partly_known = np.where((found == rank["valve"]) & ~plain, written, partly_known)
    chosen = np.array(list(rank), object)[np.where(stated < nothing, stated, best)]
    if of_valves and not layer.native:
        unknown_words = np.where(chosen == "valve", partly_known, unknown_words)
    _report_unknown_types(
        layer,
        unknown_words,
        is_among(chosen, "", *["valve"] * (of_valves and not layer.native)) & (unknown_words != ""),
    )
    if "kind" in layer.defaults and (chosen == "").any():
        layer.heed("defaults", "kind")
    return np.where(chosen == "", recognise_role(layer.defaults.get("kind", "")), chosen)


def _report_unknown_types(layer: Layer, words: Texts, unknown: Bools) -> None:
    """Report the features whose type was not understood, and say what they were taken as."""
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

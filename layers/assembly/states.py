"""What each feature is, whether it is in service, and whether it is open."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.arrays import Bools, Texts
from ...engine.errors import listing
from ..layer import Layer
from ..vocabulary.names import FIELDS
from ..vocabulary.spelling import is_blank, squashed
from ..vocabulary.words import FLAGS, IN_SERVICE, OPERABLE, ROLES, STATUSES, role_of

CONTROL_ROLES = ("prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv")
DEVICE_ROLES = ("pump", "check_valve", "break_tank", *CONTROL_ROLES)


def among(texts: Texts, *words: str) -> Bools:
    return np.fromiter(map(set(words).__contains__, texts.tolist()), bool, len(texts))


def settle_status(layer: Layer) -> Texts:
    """Each feature's status. From here on, the layer does without those that are not in service."""
    out, shut = np.zeros((2, len(layer)), bool)
    if not layer.native:
        out |= layer.flags("abandoned", False)
        for column in layer.columns.all("in_service"):
            said = layer.meanings("in_service", IN_SERVICE, column)
            out, shut = out | (said == "false"), shut | (said == "closed")
            _doubt_state(layer, column, said)
    layer.used = ~out
    status = np.full(len(layer), "", object)
    for column in layer.columns.all("status") or [None]:
        said = layer.meanings("status", STATUSES, column)
        out |= said == "out_of_service"
        status = np.where((status == "") | (status == "open"), np.where(said == "", status, said), status)
        _doubt_flags(layer, "status", column, said == "closed")
    layer.used = np.ones(len(layer), bool)
    if not layer.native:
        cause = "a status such as abandoned, planned or out of service, so kept out of the model"
        layer.report(out, "out_of_service", cause, "Correct the status of any that carries water.")
    layer.used = ~out
    if not layer.native and "closed" in FIELDS[layer.name]:
        shut |= _shut(layer)
    return np.where(shut, "closed", np.where(status == "", "open", status))


def _shut(layer: Layer) -> Bools:
    """By the fields that a register has for it beside a status. How a valve stands now wins over how it should."""
    is_open = np.full(len(layer), "", object)
    for column in layer.columns.all("open"):
        said = np.where(is_open == "", layer.meanings("open", FLAGS, column), "")
        _doubt_flags(layer, "open", column, said == "false")
        is_open += said
    return (is_open == "false") | layer.flags("closed", False) | (layer.meanings("position", STATUSES) == "closed")


def _doubt_flags(layer: Layer, field: str, column: Any, closed: Bools) -> None:
    """1 is taken as open. Where that would close most of a layer, it has a code of its own, or was never filled."""
    if closed.sum() <= max(len(layer) / 2, 2) or column is None or (layer.name, field) in layer.settings.words:
        return
    codes, texts = layer.coded(field, column)
    if (by_flag := np.array([squashed(text) in FLAGS for text in texts])[codes] & closed).sum() > len(layer) / 2:
        word, meaning = texts[codes[by_flag][0]], "open" if field == "status" else "true"
        layer.fault(
            by_flag,
            f"'{word}' in the field {column}, which would close most of the layer",
            f"Say what it means in WORDS, as in {layer.name}.{field}:{word}={meaning}.",
        )


def _doubt_state(layer: Layer, column: Any, said: Texts) -> None:
    """A valve's state of 0 is 'obsolete' to Giswater, which has another field for 'closed'."""
    if layer.name != "valves" or squashed(str(column)) != "state" or not layer.is_guessed("in_service", column):
        return
    if not any(layer.column(field) for field in ("status", "closed", "open", "position")):
        codes, texts = layer.coded("in_service", column)
        layer.fault(
            np.array([squashed(text) in FLAGS for text in texts])[codes] & (said == "false"),
            f"a {column} that could mean closed, or out of service",
            f"Set FIELDS to valves.status={column} or to valves.in_service={column}.",
        )


def operable(layer: Layer) -> Bools:
    return layer.flags("operable", True, OPERABLE) & (layer.native or ~layer.flags("broken", False))


def roles_in(layer: Layer) -> Texts:
    """The most telling role that any of a feature's type fields gives it, or ''. A node's own `kind` wins."""
    rank = {role: place for place, role in enumerate([*ROLES, ""])}
    own_words, nothing = layer.settings.words.get((layer.name, "kind"), {}), rank[""]
    best, stated = np.full((2, len(layer)), nothing)
    strange, doubted = np.full(len(layer), "", object), layer.name == "valves"
    for column in layer.columns.all("kind")[::-1]:
        codes, texts = layer.coded("kind", column)
        found = np.array([rank[role_of(own_words.get(squashed(text), text))] for text in texts])[codes]
        best, is_own = np.minimum(best, found), not layer.is_guessed("kind", column)
        stated = found if is_own and layer.name != "valves" else stated
        if is_own or doubted:
            told = np.array(["" if is_blank(text) else text for text in texts], object)[codes]
            strange = np.where(told == "", strange, told)
    chosen = np.array(list(rank), object)[np.where(stated < nothing, stated, best)]
    unknown = (chosen == "") & (strange != "") & layer.used
    usual = {"valves": "isolation valves", "nodes": "junctions"}.get(layer.name, layer.label.lower())
    layer.report(
        unknown,
        "odd_value",
        f"an unknown type ({listing(map(repr, dict.fromkeys(strange[unknown].tolist())))}), taken as plain {usual}",
        f"If not, say what they are in WORDS, as in {layer.name}.kind:WORD={'air_valve' if doubted else 'tank'}.",
        once=bool(unknown.sum() > len(layer) / 2),
    )
    return np.where(chosen == "", role_of(layer.defaults.get("kind", "")), chosen)

"""What each feature is, whether it is in service, and whether it is open."""

from __future__ import annotations

import numpy as np

from ..engine.arrays import Bools, Texts
from ..engine.errors import listing
from .layer import Layer
from .vocabulary.spelling import is_blank, squashed
from .vocabulary.words import FLAGS, IN_SERVICE, OPERABLE, ROLES, STATUSES, role_of

SOURCE_ROLES = ("reservoir", "tank", "limited_reservoir")
CONTROL_ROLES = ("prv", "psv", "pbv", "fcv", "tcv", "gpv", "pcv")
DEVICE_ROLES = ("pump", "check_valve", "break_tank", *CONTROL_ROLES)


def among(texts: Texts, *words: str) -> Bools:
    return np.fromiter(map(set(words).__contains__, texts.tolist()), bool, len(texts))


def settle_status(layer: Layer) -> Texts:
    """Each feature's status. From here on, the layer does without those that are not in service."""
    out = np.zeros(len(layer), bool)
    for column in () if layer.native else layer.columns.all("in_service"):
        out |= layer.meanings("in_service", IN_SERVICE, column) == "false"
    layer.used = ~out
    status = np.full(len(layer), "", object)
    for column in layer.columns.all("status") or [None]:
        said = layer.meanings("status", STATUSES, column)
        out |= said == "out_of_service"
        status = np.where((status == "") | (status == "open"), np.where(said == "", status, said), status)
        if column is not None:
            _doubt_numbers(layer, column, said)
    layer.used = np.ones(len(layer), bool)
    if not layer.native:
        cause = "a status such as abandoned, planned or out of service, so kept out of the model"
        layer.report(out, "out_of_service", cause, "Correct the status of any that carries water.")
    layer.used = ~out

    status = np.where(status == "", "open", status)
    return status if layer.native or layer.name in ("pipes", "customers") else np.where(_shut(layer), "closed", status)


def _shut(layer: Layer) -> Bools:
    """By the fields that a register has for it beside a status. How a valve stands now wins over how it should."""
    is_open = np.full(len(layer), "", object)
    for column in layer.columns.all("open"):
        is_open = np.where(is_open == "", layer.meanings("open", FLAGS, column), is_open)
    return (is_open == "false") | layer.flags("closed", False) | (layer.meanings("position", STATUSES) == "closed")


def _doubt_numbers(layer: Layer, column: str, said: Texts) -> None:
    """1 is taken as open. Where that would close most of a layer, it has a code of its own."""
    codes, texts = layer.coded("status", column)
    by_flag = np.array([squashed(text) in FLAGS for text in texts])[codes] & (said == "closed")
    if by_flag.sum() > max(len(layer) / 2, 2) and (layer.name, "status") not in layer.settings.words:
        word = texts[codes[by_flag][0]]
        layer.fault(
            by_flag,
            f"the status '{word}', which would close most of the layer",
            f"Say what it means in WORDS, as in {layer.name}.status:{word}=open.",
        )


def operable(layer: Layer) -> Bools:
    return layer.flags("operable", True, OPERABLE) & (layer.native or ~layer.flags("broken", False))


def roles_in(layer: Layer) -> Texts:
    """The most telling role that any of a feature's type fields gives it, or ''. Our own field `kind` wins."""
    rank = {role: place for place, role in enumerate([*ROLES, ""])}
    own_words = layer.settings.words.get((layer.name, "kind"), {})
    best, stated = np.full((2, len(layer)), rank[""])
    for column in layer.columns.all("kind"):
        codes, texts = layer.coded("kind", column)
        roles = [role_of(own_words.get(squashed(text), text)) for text in texts]
        found = np.array([rank[role] for role in roles])[codes]
        if layer.is_guessed("kind", column):
            best = np.minimum(best, found)
            continue
        stated = found
        strange = [not role and not is_blank(text) for role, text in zip(roles, texts)]
        layer.report(
            np.array(strange)[codes],
            "odd_value",
            f"an unknown kind ({listing(repr(text) for text, odd in zip(texts, strange) if odd)}), taken as the usual",
            f"If they are sources, pumps or special valves, say so in WORDS, as in {layer.name}.kind:WORD=tank.",
        )
    chosen = np.array(list(rank), object)[np.where(stated < rank[""], stated, best)]
    return np.where(chosen == "", role_of(layer.defaults.get("kind", "")), chosen)

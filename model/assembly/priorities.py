"""Which customers come first, such as hospitals."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank, squashed
from ...base.typed_values import number_of
from ...engine.arrays import Bools
from ...layers.layer import Layer
from ...schema.words import FLAGS, meaning_of
from ..gis_network import GisNetwork

_ORDINARY = ("normal", "low", "none", "standard", "ordinary", "일반")


def _meanings(layer: Layer) -> tuple[list[str], list[str]]:
    """The values of `priority` that say yes, and those that say anything else but no, 0 or normal."""
    words = dict(zip(layer.texts("priority").tolist(), layer.words("priority", bool).tolist()))
    meanings = {text: meaning_of(word, FLAGS) for text, word in words.items()}
    said = [
        text
        for text, word in words.items()
        if not (meanings[text] or is_blank(word) or squashed(word) in _ORDINARY or number_of(word) == 0)
    ]
    return [text for text, flag in meanings.items() if flag == "true"], said


def priority_rows(layer: Layer) -> tuple[Bools, list[str]]:
    """Which features come first, and the values that put them there."""
    first = dict.fromkeys(text for texts in _meanings(layer) for text in texts)
    return np.array([text in first for text in layer.texts("priority").tolist()], bool), list(first)


def priorities(system: GisNetwork) -> Bools | None:
    """By customer of the network: whether it comes first. None with no field `priority`."""
    layer, row = system.inputs.customers, system.taps.row
    if layer is None or not layer.column("priority"):
        return None
    if said := _meanings(layer)[1]:
        cure = Message(
            "For one that is not, give WORDS an entry such as customers.priority:{word}=false.", word=said[0]
        )
        cause = Message(
            "those whose priority is {words} are taken as priority customers", words=listing(map(repr, said), 12)
        )
        layer.remark("guessed_value", cause, cure)
    return np.asarray(np.append(priority_rows(layer)[0], False)[row])

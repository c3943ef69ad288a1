"""Which customers come first, such as hospitals."""

from __future__ import annotations

import numpy as np

from ..engine.arrays import Bools
from ..engine.errors import listing
from ..engine.typed import number_of
from .system import System
from .vocabulary.spelling import is_blank, squashed
from .vocabulary.words import FLAGS, meaning_of

_ORDINARY = ("normal", "low", "none", "standard", "ordinary", "일반")


def priorities(system: System) -> Bools | None:
    """By customer of the network: whether its `priority` says anything but no, 0 or normal. None with no such field."""
    layer, row = system.inputs.customers, system.taps.row
    if layer is None or not layer.column("priority"):
        return None
    own, texts = layer.settings.words.get((layer.name, "priority"), {}), layer.texts("priority")
    meanings = {text: meaning_of(own.get(squashed(text), text), FLAGS) for text in dict.fromkeys(texts.tolist())}
    said = [
        text
        for text, flag in meanings.items()
        if not (flag or is_blank(text) or squashed(text) in _ORDINARY or number_of(text) == 0)
    ]
    if said:
        cure = f"For one that is not, give WORDS an entry such as customers.priority:{said[0]}=false."
        layer.remark(
            "guessed_value",
            f"those whose priority is {listing(map(repr, said), 12)} are taken as priority customers",
            cure,
        )
    first = {*said, *(text for text, flag in meanings.items() if flag == "true")}
    return np.asarray(np.array([text in first for text in texts.tolist()] + [False])[row])

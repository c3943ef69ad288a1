"""Finds the priority customers, such as hospitals, from the field `priority`."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank, squash_text
from ...base.typed_values import parse_typed_number
from ...engine.arrays import Bools
from ...layers.layer import Layer
from ...schema.words import FLAGS, look_up_meaning
from ..gis_network import GisNetwork

_ORDINARY = ("normal", "low", "none", "standard", "ordinary", "일반")


def _sort_priority_values(layer: Layer) -> tuple[list[str], list[str]]:
    """Return two lists of the values in `priority`: those that mean yes, and those that are only assumed to.

    Any value is assumed to mark a priority customer unless it is blank, no, 0 or a word such as 'normal'.
    """
    words = dict(zip(layer.texts("priority").tolist(), layer.words("priority", bool).tolist()))
    meanings = {text: look_up_meaning(word, FLAGS) for text, word in words.items()}
    assumed = [
        text
        for text, word in words.items()
        if not (meanings[text] or is_blank(word) or squash_text(word) in _ORDINARY or parse_typed_number(word) == 0)
    ]
    return [text for text, flag in meanings.items() if flag == "true"], assumed


def find_priority_rows(layer: Layer) -> tuple[Bools, list[str]]:
    """Return, by feature, whether it is a priority customer, and also the values that mark one."""
    marks = dict.fromkeys(text for texts in _sort_priority_values(layer) for text in texts)
    return np.array([text in marks for text in layer.texts("priority").tolist()], bool), list(marks)


def find_priority_customers(gis_network: GisNetwork) -> Bools | None:
    """Return, by customer of the network, whether it has priority; or None if there is no field `priority`."""
    layer = gis_network.inputs.customers
    row = gis_network.taps.row
    if layer is None or not layer.column("priority"):
        return None
    if assumed := _sort_priority_values(layer)[1]:
        cure = Message(
            "For one that is not, give WORDS an entry such as customers.priority:{word}=false.", word=assumed[0]
        )
        cause = Message(
            "those whose priority is {words} are taken as priority customers", words=listing(map(repr, assumed), 12)
        )
        layer.remark("guessed_value", cause, cure)
    return np.asarray(np.append(find_priority_rows(layer)[0], False)[row])

"""Messages as JSON values, so that a stored doubt can be shown later in another language and in other units."""

from __future__ import annotations

import re
from string import Formatter
from typing import Any

import numpy as np

from ..base.messages import Message
from ..base.quantities import Amount, Quantity

_NUMBER_FORMAT = re.compile(r"\+?,?(\.\d\d?)?[defg%]?")


def as_message(text: str) -> Message:
    """Return a text of ours as a message. A plain text becomes a template with no gaps, and so is translated."""
    return text if isinstance(text, Message) else Message(text)


def pack_value(value: Any) -> Any:
    """Return a message, or what fills one of its gaps, as values that JSON can hold."""
    if isinstance(value, Message):
        return {"template": value.template, "values": {name: pack_value(each) for name, each in value.values.items()}}
    if isinstance(value, Amount):
        return {"amount": float(value.value), "quantity": value.quantity.name}
    if isinstance(value, Quantity):
        return {"quantity": value.name}
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, (int, float)) else str(value)


def unpack_message(packed: Any, text: str) -> Message:
    """Return the message that was packed, or `text` as it is if the two disagree, as they do after an edit by hand."""
    try:
        message = _unpack_value(packed, len(text))
    except (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError):
        message = None
    return message if isinstance(message, Message) and message == text else Message(text)


def _unpack_value(packed: Any, longest: int) -> Any:
    """Undo `pack_value`. A template from a file may have plain gaps only, and give at most `longest` characters."""
    if not isinstance(packed, dict):
        return packed
    if "template" not in packed:
        quantity = Quantity[packed["quantity"]]
        return Amount(float(packed["amount"]), quantity) if "amount" in packed else quantity
    values = {name: _unpack_value(each, longest) for name, each in packed["values"].items()}
    for _, gap, number_format, _ in Formatter().parse(packed["template"]) if values else ():
        if gap is not None and not (gap.isidentifier() and _NUMBER_FORMAT.fullmatch(number_format or "")):
            raise ValueError(gap)
    if len(message := Message(packed["template"], **values)) > longest:
        raise ValueError(longest)
    return message

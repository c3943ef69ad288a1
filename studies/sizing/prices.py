"""Prices as a supplier lists them: with a currency, and for a metre, a foot or a length of pipe."""

from __future__ import annotations

import re
import unicodedata

import numpy as np

from ...base.errors import InputError
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.spelling import fold_text
from ...base.units import UNITS, parse_unit
from ...engine.arrays import Floats
from ...layers.layer import Layer
from ...schema.rates import parse_rate_length

_PRICE = re.compile(r"(\D*?)\s*([-+]?\d(?:[\d.,' ]*\d)?)\s*(\D.*)?")


def read_prices(table: Layer) -> Floats:
    """Return the price of a metre of each size. A price that names no length is for a metre, or a foot in US units."""
    header = str(table.column("price"))
    around = _strip_currency(table)
    try:
        metres = parse_rate_length(f"{header} {around}")
    except ValueError as error:
        raise InputError(
            Message(
                "{label}: the prices are for one '{word}', which is no length. Say in the header how much pipe "
                "they buy, as in 'price (per m)', 'price ($/ft)' or 'price (per 6 m)'.",
                label=table.title,
                word=str(error),
            )
        ) from None
    usual = table.assumed_unit("length")
    stated = parse_unit(fold_text(header).rpartition(" ")[2], "length")
    if not (metres or stated) and usual == "ft" and table.unit("diameter") != "in":
        raise InputError(
            Message(
                "{label}: the diameters are metric, so the prices may not be for a foot. Say in the header how much "
                "pipe they buy, as in 'price (per m)' or 'price ($/ft)'.",
                label=table.title,
            )
        )
    metres = metres or UNITS["length"][stated or usual]
    if metres != UNITS["length"][usual]:
        cause = Message("the prices are read as those of {length:g}", length=Amount(metres, Quantity.LENGTH))
        table.remark("unit", cause, Message("If they are not, correct the header."))
    return table.stated("price") / metres


def _strip_currency(table: Layer) -> str:
    """Remove from the table, and return, the text that stands around the prices.

    The text must be the same on all of them, or be one currency's sign on some.
    """
    texts = table.texts("price")
    parts = [_PRICE.fullmatch(text) for text in texts]
    around = {f"{each[1]} {each[3] or ''}".strip() for each in parts if each}
    if len(around) > 1:
        around = {text for text in around if text}
        if len(around) > 1 or any(unicodedata.category(char) != "Sc" for char in min(around)):
            return ""
    if not any(around):
        return ""
    table.frame[table.column("price")] = np.array(
        [each[2] if each else text for each, text in zip(parts, texts)], object
    )
    return around.pop()

"""What a file or a QGIS project says that a layer's codes stand for: coded domains, subtypes and value maps."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..base.spelling import is_blank, squash_text
from ..base.units import parse_amount
from ..engine.arrays import Ints
from ..schema.utility_schemas import Codes
from ..schema.words import FLAGS
from .values import factorize_texts


class Entry(NamedTuple):
    """The label of a code, or with no code the alias of the field itself. A label may hold for one subtype only."""

    field: str
    code: str | None
    label: str
    subtype_field: str | None = None
    subtype: str | None = None


def normalise_code(value: Any) -> str:
    """Return a code in its plain form, so that 8, 8.0 and '8.00' are one code."""
    text = str(value).strip()
    text = {"true": "1", "false": "0"}.get(text.lower(), text)
    whole, point, decimals = text.partition(".")
    return (f"{whole}.{decimals}".rstrip("0").rstrip(".")) if point and decimals.isdecimal() else text


class Legend:
    """The labels of a layer's codes. Of two entries for one code the later wins. Fields match in any case."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries = list(entries)
        self._labels: dict[str, dict[tuple[str | None, str | None], str]] = {}
        self._subtype_fields: dict[str, str] = {}
        for each in self.entries:
            subtype, code = (None if text is None else normalise_code(text) for text in (each.subtype, each.code))
            self._labels.setdefault(each.field.lower(), {})[subtype, code] = each.label.strip()
            if each.subtype_field:
                self._subtype_fields[each.field.lower()] = each.subtype_field

    def has_codes(self, column: Any) -> bool:
        """Tell whether any code of a column has a label."""
        return any(code is not None for _, code in self._labels.get(str(column).lower(), ()))

    def heading(self, column: Any) -> str:
        """Return the alias of a column, or ''."""
        return self._labels.get(str(column).lower(), {}).get((None, None), "")

    def labelled(self, frame: pd.DataFrame, column: Any) -> tuple[Ints, list[tuple[str, str]]]:
        """Return each feature's index among the distinct codes of a column, and each code with its label or ''."""
        (places, codes), labels = factorize_texts(frame[column]), self._labels.get(str(column).lower(), {})
        by = self._subtype_fields.get(str(column).lower(), "").lower()
        if (chooser := next((name for name in frame.columns if str(name).lower() == by), None)) is None:
            return places, [(code, labels.get((None, normalise_code(code)), "")) for code in codes]
        kinds, subtypes = factorize_texts(frame[chooser])
        pairs, places = np.unique(np.column_stack([places, kinds]), axis=0, return_inverse=True)
        keys = [
            (codes[code], normalise_code(subtypes[kind]), normalise_code(codes[code])) for code, kind in pairs.tolist()
        ]
        return places.ravel(), [
            (code, labels.get((kind, key)) or labels.get((None, key), "")) for code, kind, key in keys
        ]


def choose_word(code: str, label: str, of_schema: Codes, is_known: Callable[[str], object]) -> str:
    """Return the word that a code stands for: its label, or else what the utility schema says.

    A number or a flag that has a label is never read for itself: where 1 is labelled 'Proposed', it is not a yes.
    """
    if label and (word := of_schema.word_for(label)) is not None:
        return word
    if label and (is_known(label) or is_blank(label)):
        return label
    if (word := of_schema.word_for(code)) is not None:
        return word
    speaks = is_known(code) and squash_text(code) not in FLAGS and not code.isdecimal()
    return code if speaks else label or code


def choose_amount(code: str, label: str, quantity: str) -> str:
    """Return the text to read as a size: its label, such as '3/4 in' or 'Unknown', or its code if that is no size."""
    if label and (is_blank(label) or squash_text(label) == "other"):
        return ""
    return label if label and np.isfinite(parse_amount(label, quantity)[0]) else code

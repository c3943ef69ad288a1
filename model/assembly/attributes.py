"""Checked readings of the fields that several kinds of feature have."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.typed_values import number_of
from ...engine.arrays import Bools, Floats, Texts
from ...layers.layer import Layer
from ...schema.fields import LIMIT_FIELDS
from .roles import among

OR_CONNECTIVITY = ", or set ANALYSIS to connectivity, which needs none"


def not_negative(layer: Layer, field: str, default: float = 0.0, wanted: Bools | bool = True) -> Floats:
    values = layer.numbers(field, default, wanted)
    layer.hinder((values < 0) & wanted, f"a negative {field}", f"Correct the field {layer.field_name(field)}.")
    return np.where(values < 0, default, values)


def limits_in(layer: Layer) -> dict[str, Floats]:
    limits = {name: layer.numbers(name) for name in LIMIT_FIELDS}
    layer.fault(
        limits["pressure_exponent"] <= 0,
        Message("a zero or negative pressure_exponent"),
        Message("Correct it, or clear it."),
    )
    return limits


def listed_numbers(text: str, pairs: bool = True) -> Floats:
    """The numbers of a curve or pattern that is written out in a field, as Gusnet does. None if it is a name.

    Among spaces or semicolons, a comma between digits is a decimal one, unless every word is one of the `pairs`.
    """
    words = re.findall(r"[^\s;()\[\]]+", re.sub(r",(?=\s)|(?<=\)),", " ", text))
    commas = [word.count(",") for word in words]
    decimal = "." not in text and max(commas, default=0) == 1 and not (pairs and min(commas) == 1)
    words = [word.replace(",", ".") for word in words] if decimal else re.findall(r"[^\s,;()\[\]]+", text)
    numbers = np.array([number_of(word) for word in words])
    return numbers if len(numbers) > 1 and np.isfinite(numbers).all() else np.empty(0)


def named_in(layer: Layer, field: str, known: Iterable[str], used: Bools, what: str) -> Texts:
    """The curve that each feature names, which must exist."""
    names = np.where(used, layer.texts(field), "") if used.any() else np.full(len(layer), "", object)
    unknown = sorted(set(names.tolist()) - set(known) - {""})
    layer.hinder(
        among(names, *unknown), f"a {what} that the network does not have ({listing(unknown)})", _cure(layer, field)
    )
    return np.where(among(names, *unknown), "", names)


def patterns_named(layer: Layer, patterns: dict[str, Floats], used: Bools) -> Texts:
    """The pattern of each feature. One that is written out is added to `patterns`."""
    names = np.where(used & layer.used, layer.texts("pattern"), "")
    unknown = []
    for name in sorted(set(names.tolist()) - set(patterns) - {""}):
        if len(numbers := listed_numbers(name, pairs=False)):
            patterns[name] = numbers
        else:
            unknown.append(name)
    rows, cause = among(names, *unknown), f"a pattern that the network does not have ({listing(unknown)})"
    if layer.native:
        layer.fault(rows, cause, _cure(layer, "pattern"))
    else:
        layer.report(rows, "guessed_value", f"{cause}, so held at the base value", _cure(layer, "pattern"), once=True)
    return np.where(rows, "", names)


def _cure(layer: Layer, field: str) -> str:
    return f"Take the layers from the Mainbreak GeoPackage that holds it, or clear the field {layer.field_name(field)}."

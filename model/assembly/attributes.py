"""Checked readings of the fields that several kinds of feature have."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.typed_values import parse_typed_number
from ...engine.arrays import Bools, Floats, Texts
from ...layers.field_units import SizeIn
from ...layers.layer import Layer
from ...schema.fields import LIMIT_FIELDS
from ...schema.terms import name_term
from .roles import is_among

OR_CONNECTIVITY = Message(", or set ANALYSIS to connectivity, which needs none")


def read_not_negative(
    layer: Layer, field: str, default: float = 0.0, wanted: Bools | bool = True, size_in: SizeIn | None = None
) -> Floats:
    """Return a field in SI as `Layer.numbers` does, and complain of negative values, which get the `default`."""
    values = layer.numbers(field, default, wanted, size_in)
    layer.hinder(
        (values < 0) & wanted, Message("a negative {field}", field=name_term(field)), layer.ask_to_correct(field)
    )
    return np.where(values < 0, default, values)


def read_limit_fields(layer: Layer) -> dict[str, Floats]:
    """Return each feature's own minimum and required pressure (m) and exponent, with NaN where it states none."""
    limits = {name: layer.numbers(name) for name in LIMIT_FIELDS}
    layer.fault(
        limits["pressure_exponent"] <= 0,
        Message("a zero or negative pressure_exponent"),
        Message("Correct it, or clear it."),
    )
    return limits


def parse_number_list(text: str, pairs: bool = True) -> Floats:
    """Return the numbers of a curve or pattern that is written out in a field, as Gusnet does. A name gives none.

    Among spaces or semicolons, a comma between digits is a decimal comma. With `pairs`, a comma in every word parts the
    two numbers of a point instead.
    """
    words = re.findall(r"[^\s;()\[\]]+", re.sub(r",(?=\s)|(?<=\)),", " ", text))
    commas = [word.count(",") for word in words]
    decimal = "." not in text and max(commas, default=0) == 1 and not (pairs and min(commas) == 1)
    words = [word.replace(",", ".") for word in words] if decimal else re.findall(r"[^\s,;()\[\]]+", text)
    numbers = np.array([parse_typed_number(word) for word in words])
    return numbers if len(numbers) > 1 and np.isfinite(numbers).all() else np.empty(0)


def read_curve_names(layer: Layer, field: str, known: Iterable[str], used: Bools, what: str) -> Texts:
    """Return the curve that each `used` feature names, or ''. A name that is not `known` is a fault."""
    names = np.where(used, layer.texts(field), "") if used.any() else np.full(len(layer), "", object)
    unknown = sorted(set(names.tolist()) - set(known) - {""})
    cause = Message("a {curve} that the network does not have ({names})", curve=what, names=listing(unknown))
    layer.hinder(is_among(names, *unknown), cause, _advise_on_name(layer, field))
    return np.where(is_among(names, *unknown), "", names)


def read_pattern_names(layer: Layer, patterns: dict[str, Floats], used: Bools) -> Texts:
    """Return the name of each feature's pattern, or ''. A pattern that is written out is added to `patterns`."""
    names = np.where(used & layer.used, layer.texts("pattern"), "")
    unknown = []
    for name in sorted(set(names.tolist()) - set(patterns) - {""}):
        if len(numbers := parse_number_list(name, pairs=False)):
            patterns[name] = numbers
        else:
            unknown.append(name)
    rows = is_among(names, *unknown)
    cause = Message("a pattern that the network does not have ({names})", names=listing(unknown))
    if layer.native:
        layer.fault(rows, cause, _advise_on_name(layer, "pattern"))
    else:
        cause = Message("{cause}, so held at the base value", cause=cause)
        layer.report(rows, "guessed_value", cause, _advise_on_name(layer, "pattern"), once=True)
    return np.where(rows, "", names)


def _advise_on_name(layer: Layer, field: str) -> str:
    return Message(
        "Take the layers from the Mainbreak GeoPackage that holds it, or clear the field {column}.",
        column=layer.field_name(field),
    )

"""The numbers that SOURCE_VALUES gives to single sources and tanks, in place of what their layers have."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..base.errors import InputError, listing
from ..base.messages import Message
from ..base.units import UNITS, find_field_quantity, parse_amount
from ..engine.arrays import Bools, Floats
from ..schema.terms import name_term
from .field_units import measure_field
from .settings import SourceValues

if TYPE_CHECKING:
    from .layer import Layer

SOURCE_LAYERS, SOURCE_FIELDS = ("sources", "tanks", "nodes"), ("head", "elevation", "level", "area")


def read_source_values(pairs: list[tuple[str, str]], layers: dict[str, Layer]) -> SourceValues:
    """Return the entries of SOURCE_VALUES by layer, field and id, or raise `InputError` for a bad one."""
    values: SourceValues = {}
    for key, text in pairs:
        name, _, feature = (part.strip() for part in key.partition(":"))
        layer, _, field = name.lower().partition(".")
        is_known = layer in SOURCE_LAYERS and layer in layers and field in SOURCE_FIELDS and feature
        if not (is_known and np.isfinite(parse_amount(text, find_field_quantity(layer, field))[0])):
            raise InputError(
                Message(
                    "SOURCE_VALUES: '{entry}' cannot be read. Write LAYER.FIELD:ID=NUMBER, with a layer that is given "
                    "({layers}) and one of the fields {fields}.",
                    entry=f"{key}={text}",
                    layers=listing(SOURCE_LAYERS),
                    fields=listing(SOURCE_FIELDS),
                )
            )
        values.setdefault((layer, field), {})[feature] = text
    return values


def put_source_values(layer: Layer, field: str, amounts: tuple[Floats, Floats, Bools]) -> tuple[Floats, Floats, Bools]:
    """Return the `Layer.amounts` of a field with the given numbers in them. A tank's given head replaces its level."""
    given = layer.settings.source_values.get((layer.name, field), {})
    heads = layer.settings.source_values.get((layer.name, "head"), {}) if field == "level" else {}
    if not (given or heads):
        return amounts
    values, factors, bad = amounts[0].copy(), amounts[1].copy(), amounts[2].copy()
    values[_find_rows(layer, heads)] = np.nan
    quantity = find_field_quantity(layer.name, field)
    bare_size = measure_field(layer.name, field, layer.findings.feedback.field_units)
    for feature, text in given.items():
        (number, unit), rows = parse_amount(text, quantity), layer.ids == feature
        values[rows], factors[rows], bad[rows] = number, UNITS[quantity][unit] if unit else bare_size, False
    return values, factors, bad


def report_source_values(layer: Layer, is_reservoir: Bools, is_tank: Bools) -> None:
    """Report the numbers that were given to features of a layer, and warn of those that fit no source or tank."""
    for field in SOURCE_FIELDS:
        given = layer.settings.source_values.get((layer.name, field), {})
        fits = layer.used & (is_tank | (is_reservoir & (field in ("head", "elevation"))))
        rows = _find_rows(layer, given) & fits
        cause = Message("the {field} that SOURCE_VALUES gives them", field=name_term(field))
        cure = Message("To use the layer's own, take it out of SOURCE_VALUES.")
        layer.report(rows, "fixed", cause, cure, details=[given[name] for name in layer.ids[rows]])
        if stray := sorted(set(given) - set(layer.ids[rows])):
            cause = Message(
                "SOURCE_VALUES gives a {field} to {names}, but no source or tank in service with that id takes one",
                field=name_term(field),
                names=listing(stray),
            )
            layer.remark("stale_fix", cause, Message("Correct the id, or take the entry out."), leads=True)


def _find_rows(layer: Layer, given: dict[str, str]) -> Bools:
    return (
        np.fromiter((name in given for name in layer.ids.tolist()), bool, len(layer)) if given else layer.used & False
    )

"""From a tool's options to the settings by which its layers are read."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import METRIC, Quantity
from ..base.spelling import squash_text
from ..base.units import UNITS, find_field_quantity, parse_amount, parse_unit
from ..layers.inputs import Inputs
from ..layers.layer import Layer
from ..layers.settings import EVERY_LAYER, Need, Settings
from ..layers.source_values import read_source_values
from ..schema.aliases import COORDINATES, FIELDS
from ..schema.fixes import parse_fix
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
from ..schema.phrases import ANSWERS, Fact, parse_field_facts
from ..schema.words import DOSINGS, FLAGS, MIXINGS, ROLES, recognise_role

_WORDS = {
    **dict.fromkeys(("check_valve", "trunk", "overflow", "protect"), FLAGS),
    **dict.fromkeys(("basement", "cistern", "roof_tank", "priority"), FLAGS),
    "source_type": DOSINGS,
    "mixing": MIXINGS,
}
_STATE_WORDS = "open, closed, cv, fixed_open, inoperable, stuck closed, out_of_service"
_TEXTS = (
    "material",
    "use",
    "pattern",
    "source_pattern",
    "curve",
    "volume_curve",
    "supply_curve",
    "district",
    "description",
    "turns",
    "direction",
    "address",
)
_TABLES = (
    "roughness_table",
    "supply_curve",
    "break_rates",
    "scenarios",
    "planned_jobs",
    "break_layer",
    "catalogue",
    "buildings",
    "districts",
    "streets",
    "hydrants",
)
_RECORDED_BY_OUTPUTS = ("crs", "encoding", "headloss", "tcv_valves")
_WITHOUT_DEFAULT = ("id", "from_node", "to_node", "pipe", "cut_from", "year")


def read_field_settings(options: RunOptions, network_layers: dict[str, Layer], feedback: Feedback) -> Settings:
    """Return what FIELDS, DEFAULTS, UNITS and WORDS say of the network's layers and the tool's tables."""
    given = options[ReadingOptions]
    tables = {name: table for name in _TABLES if isinstance(table := options.values.get(name), Layer)}
    layers = {**network_layers, **tables}

    def read_entries(parameter: str, pairs: list[tuple[str, str]] | None) -> Iterator[tuple[str, str, str]]:
        seen: dict[tuple[str, str], str] = {}
        for key, value in pairs or ():
            field = _find_field(key, parameter, layers)
            if seen.setdefault(field, value) != value:
                feedback.warn(
                    Message(
                        "{parameter}: {key} is given twice, so '{first}' is not used. Keep one.",
                        parameter=parameter,
                        key=key,
                        first=seen[field],
                    )
                )
            yield (*field, value)

    return Settings(
        fields={(layer, field): value for layer, field, value in read_entries("FIELDS", given.fields)},
        defaults={
            (layer, field): _check_default(layer, field, value)
            for layer, field, value in read_entries("DEFAULTS", given.defaults)
        },
        units={
            (layer, field): _read_unit(layer, field, value)
            for layer, field, value in read_entries("UNITS", given.units)
        },
        words=_read_words(given.words or [], layers),
    )


def read_settings(options: RunOptions, inputs: Inputs, need: Need, feedback: Feedback) -> Settings:
    """Return all the settings by which the layers of a network are read."""
    given, settings = options[ReadingOptions], read_field_settings(options, inputs.layers, feedback)
    if given.default_diameter is not None:
        diameter = feedback.units.from_si(given.default_diameter, Quantity.DIAMETER)
        settings.defaults["pipes", "diameter"] = f"{diameter:.12g} {feedback.units.unit(Quantity.DIAMETER).symbol}"
    common = {"bore": given.diameter_units, "height": given.elevation_units, "flow": given.demand_units}
    settings.units.update({(EVERY_LAYER, quantity): unit for quantity, unit in common.items() if unit})
    if feedback.field_units.name == "us" and given.elevation_units == "m":
        feedback.warn(
            "ELEVATION_UNITS is metric, but the other fields that state no unit, such as a tank's area and a pipe's "
            "length, are read in US units. Give their units in UNITS, or build the network in metric first."
        )
    if given.served_share > 1:
        raise InputError(Message("SERVED_SHARE: {share:g} is over 100%. Correct it.", share=100 * given.served_share))
    names = (*(each.name for each in ReadingOptions.list_parameters()), "dem", "population")
    unrecorded = (*_RECORDED_BY_OUTPUTS, "hydrant_distance")  # hydrants are no part of a network
    return replace(
        settings,
        need=need,
        needs_source=options[HydraulicOptions].analysis != "segment",
        fixes=tuple(dict.fromkeys(parse_fix(name, value) for name, value in given.fixes or ())),
        source_values=read_source_values(given.source_values or [], inputs.layers),
        headloss=given.headloss,
        roughness_table=given.roughness_table,
        supply_curve=options[HydraulicOptions].supply_curve,
        snap_tolerance=given.snap_tolerance,
        valve_distance=given.snap_tolerance if given.valve_distance is None else given.valve_distance,
        source_distance=given.source_distance,
        join_crossings=given.join_crossings,
        keep_duplicates=given.keep_duplicates,
        source_point=given.source_point,
        source_head=given.source_head,
        dem=options[InputOptions].dem,
        dem_units=given.dem_units,
        total_demand=given.total_demand,
        use_per_person=round(METRIC.from_si(given.use_per_person, Quantity.DAILY_USE), 9),
        served_share=given.served_share,
        peak_factor=given.peak_factor,
        customer_demand=given.customer_demand,
        trunk_mains=tuple(given.trunk_mains or ()),
        trunk_diameter=given.trunk_diameter and round(given.trunk_diameter, 12),
        given=tuple(name for name in names if options.is_changed(name) and name not in unrecorded),
    )


def _find_field(key: str, parameter: str, layers: dict[str, Layer]) -> tuple[str, str]:
    """Return the layer and field of 'nodes.elevation'. Just 'diameter' is of the first layer that has such a field."""
    layer, _, field = key.strip().lower().replace("-", "_").rpartition(".")
    layer = layer or next((name for name in layers if field in FIELDS[name]), next(iter(layers)))
    if layer not in layers:
        raise InputError(
            Message(
                "{parameter}: '{key}' names no layer that is given. Begin with one of {names}.",
                parameter=parameter,
                key=key,
                names=listing(layers, 9),
            )
        )
    if field not in FIELDS[layer] and not (field in COORDINATES and parameter == "FIELDS" and layers[layer].is_table):
        raise InputError(
            Message(
                "{parameter}: '{field}' is not a field of {layer}. Use one of {names}.",
                parameter=parameter,
                field=field,
                layer=layer,
                names=listing(FIELDS[layer], 40),
            )
        )
    return layer, field


def _check_word(field: str, word: str, where: str) -> None:
    if field in ANSWERS:
        if not (facts := parse_field_facts(word, field)) or facts & Fact.UNREAD:
            raise InputError(
                Message(
                    "{where}: '{word}' is no {field}. Use one of {state_words}, or true or false in a flag.",
                    where=where,
                    word=word,
                    field=field,
                    state_words=_STATE_WORDS,
                )
            )
    elif not (recognise_role(word) if field == "kind" else squash_text(word) in _WORDS[field]):
        choices = ROLES if field == "kind" else dict.fromkeys(_WORDS[field].values())
        raise InputError(
            Message(
                "{where}: '{word}' is no {field}. Use one of {names}.",
                where=where,
                word=word,
                field=field,
                names=", ".join(choices),
            )
        )


def _check_default(layer: str, field: str, value: str) -> str:
    if field in _WITHOUT_DEFAULT:
        raise InputError(
            Message("DEFAULTS: the field {field} takes no default.", field=field)
            + (Message(" Give one for age.") if field == "year" else "")
        )
    if field in ("kind", *_WORDS, *ANSWERS):
        _check_word(field, value, "DEFAULTS")
    elif field not in _TEXTS:
        number = parse_amount(value, find_field_quantity(layer, field))[0]
        if not math.isfinite(number) or (number <= 0 and field in ("diameter", "roughness", "length")):
            raise InputError(
                Message(
                    "DEFAULTS: '{value}' is not a {field}. Give a number, and its unit if that is not ours.",
                    value=value,
                    field=field,
                )
            )
    return value


def _read_unit(layer: str, field: str, value: str) -> str:
    quantity = find_field_quantity(layer, field)
    if (unit := parse_unit(value, quantity)) is None:
        cure = Message("It has none, so take it out.")
        if quantity:
            cure = Message("Use one of {names}.", names=", ".join(UNITS[quantity]))
        raise InputError(
            Message(
                "UNITS: '{value}' is not a unit of {layer}.{field}. {cure}",
                value=value,
                layer=layer,
                field=field,
                cure=cure,
            )
        )
    return unit


def _read_words(pairs: list[tuple[str, str]], layers: dict[str, Layer]) -> dict[tuple[str, str], dict[str, str]]:
    words: dict[tuple[str, str], dict[str, str]] = {}
    for key, meaning in pairs:
        name, _, word = key.partition(":")
        layer, field = _find_field(name, "WORDS", layers)
        if not word.strip() or field not in (*_WORDS, *ANSWERS, "kind"):
            raise InputError(
                Message("WORDS: '{key}' is not a word of a status, a flag or a kind, as valves.status:X is.", key=key)
            )
        _check_word(field, meaning, "WORDS")
        words.setdefault((layer, field), {})[squash_text(word) or word.strip()] = meaning
    return words

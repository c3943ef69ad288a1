"""From a tool's arguments to the settings by which its layers are read."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from types import SimpleNamespace

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.spelling import squashed
from ..base.units import UNITS, amount_of, quantity_in, unit_named
from ..layers.inputs import Inputs
from ..layers.layer import Layer
from ..layers.settings import EVERY_LAYER, Need, Settings
from ..schema.aliases import COORDINATES, FIELDS
from ..schema.fields import LITRE
from ..schema.options.inputs import READING
from ..schema.phrases import ANSWERS, Fact, facts_in_field
from ..schema.words import DOSINGS, FLAGS, MIXINGS, ROLES, role_of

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
)
_TABLES = ("roughness_table", "supply_curve", "break_rates", "scenarios", "catalogue")
_WITHOUT_DEFAULT = ("id", "from_node", "to_node", "pipe", "cut_from", "year")


def field_settings(arguments: SimpleNamespace, layers: dict[str, Layer], feedback: Feedback) -> Settings:
    """Those of FIELDS, DEFAULTS, UNITS and WORDS."""

    def entries(name: str) -> Iterator[tuple[str, str, str]]:
        seen: dict[tuple[str, str], str] = {}
        for key, value in getattr(arguments, name, None) or ():
            field = _field_named(key, name.upper(), layers)
            if seen.setdefault(field, value) != value:
                feedback.warn(
                    Message(
                        "{name}: {key} is given twice, so '{seen}' is not used. Keep one.",
                        name=name.upper(),
                        key=key,
                        seen=seen[field],
                    )
                )
            yield (*field, value)

    return Settings(
        fields={(layer, field): value for layer, field, value in entries("fields")},
        defaults={(layer, field): _default(layer, field, value) for layer, field, value in entries("defaults")},
        units={(layer, field): _unit(layer, field, value) for layer, field, value in entries("units")},
        words=_words(arguments.words or [], layers),
    )


def settings_of(arguments: SimpleNamespace, inputs: Inputs, need: Need, feedback: Feedback) -> Settings:
    tables = {name: table for name in _TABLES if isinstance(table := getattr(arguments, name, None), Layer)}
    settings = field_settings(arguments, {**inputs.layers, **tables}, feedback)
    if arguments.default_diameter is not None:
        settings.defaults["pipes", "diameter"] = f"{arguments.default_diameter:g} mm"
    common = {"bore": arguments.diameter_units, "height": arguments.elevation_units, "flow": arguments.demand_units}
    settings.units.update({(EVERY_LAYER, quantity): unit for quantity, unit in common.items() if unit})
    if arguments.served_share > 100:
        raise InputError(
            Message("SERVED_SHARE: {served_share:g} is over 100%. Correct it.", served_share=arguments.served_share)
        )
    given = [each.name for each in READING if getattr(arguments, each.name) != each.default]
    given += [name for name in ("dem", "population") if getattr(arguments, name) is not None]
    return replace(
        settings,
        need=need,
        headloss=arguments.headloss,
        roughness_table=arguments.roughness_table,
        supply_curve=getattr(arguments, "supply_curve", "wagner"),
        snap_tolerance=arguments.snap_tolerance,
        valve_distance=arguments.snap_tolerance if arguments.valve_distance is None else arguments.valve_distance,
        source_distance=arguments.source_distance,
        join_crossings=arguments.join_crossings,
        keep_duplicates=arguments.keep_duplicates,
        source_point=arguments.source_point,
        source_head=arguments.source_head,
        dem=arguments.dem,
        dem_units=arguments.dem_units,
        total_demand=None if arguments.total_demand is None else arguments.total_demand * LITRE,
        use_per_person=arguments.use_per_person,
        served_share=arguments.served_share / 100,
        peak_factor=arguments.peak_factor,
        customer_demand=arguments.customer_demand,
        trunk_mains=tuple(arguments.trunk_mains or ()),
        trunk_diameter=None if arguments.trunk_diameter is None else arguments.trunk_diameter * 1e-3,
        given=tuple(name for name in given if name not in ("crs", "encoding", "headloss")),  # outputs record these
    )


def _field_named(key: str, parameter: str, layers: dict[str, Layer]) -> tuple[str, str]:
    """'nodes.elevation', or just 'diameter' for the first layer that has such a field."""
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


def _is_word(field: str, word: str, where: str) -> None:
    if field in ANSWERS:
        if not (facts := facts_in_field(word, field)) or facts & Fact.UNREAD:
            raise InputError(
                Message(
                    "{where}: '{word}' is no {field}. Use one of {state_words}, or true or false in a flag.",
                    where=where,
                    word=word,
                    field=field,
                    state_words=_STATE_WORDS,
                )
            )
    elif not (role_of(word) if field == "kind" else squashed(word) in _WORDS[field]):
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


def _default(layer: str, field: str, value: str) -> str:
    if field in _WITHOUT_DEFAULT:
        raise InputError(
            Message("DEFAULTS: the field {field} takes no default.", field=field)
            + " Give one for age." * (field == "year")
        )
    if field in ("kind", *_WORDS, *ANSWERS):
        _is_word(field, value, "DEFAULTS")
    elif field not in _TEXTS:
        number = amount_of(value, quantity_in(layer, field))[0]
        if not math.isfinite(number) or (number <= 0 and field in ("diameter", "roughness", "length")):
            raise InputError(
                Message(
                    "DEFAULTS: '{value}' is not a {field}. Give a number, and its unit if that is not ours.",
                    value=value,
                    field=field,
                )
            )
    return value


def _unit(layer: str, field: str, value: str) -> str:
    quantity = quantity_in(layer, field)
    if (unit := unit_named(value, quantity)) is None:
        cure = f"Use one of {', '.join(UNITS[quantity])}." if quantity else "It has none, so take it out."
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


def _words(pairs: list[tuple[str, str]], layers: dict[str, Layer]) -> dict[tuple[str, str], dict[str, str]]:
    words: dict[tuple[str, str], dict[str, str]] = {}
    for key, meaning in pairs:
        name, _, word = key.partition(":")
        layer, field = _field_named(name, "WORDS", layers)
        if not word.strip() or field not in (*_WORDS, *ANSWERS, "kind"):
            raise InputError(
                Message("WORDS: '{key}' is not a word of a status, a flag or a kind, as valves.status:X is.", key=key)
            )
        _is_word(field, meaning, "WORDS")
        words.setdefault((layer, field), {})[squashed(word) or word.strip()] = meaning
    return words

"""The controls for one field of a layer: its column, its unit, its default, and the meanings of its codes."""

from __future__ import annotations

from ...base.errors import listing
from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ...base.units import UNITS, find_field_quantity
from ...layers.field_units import find_quantity
from ...schema.phrases import ANSWERS
from .controls import Control, ControlKind, Key, make_choice, make_control
from .labels import MEANINGS, name_field
from .survey import CODED_FIELDS, Code, ColumnSurvey, LayerSurvey

MAX_SAMPLE_LENGTH = 24  # characters
_PLAIN_NUMBERS = ("population", "households", "storeys", "roughness", "age", "minor_loss", "setting", "density")
_POSITIVE = ("diameter", "length", "roughness", "power", "flow", "lift")
_ANY_SIGN = ("elevation", "head", "top")
_CONTROL_KINDS = ("prv", "psv", "fcv", "tcv", "pbv", "gpv", "pcv", "break_tank", "check_valve")
_VALVE_KINDS = ("valve", "service_valve", "bypass_valve", "air_valve", "washout", "hydrant", *_CONTROL_KINDS, "other")
_STORAGE_KINDS = ("reservoir", "tank", "limited_reservoir")
_KINDS = {
    "pipes": ("pipe", "pump", *_CONTROL_KINDS),
    "nodes": ("junction", *_STORAGE_KINDS, "pump", *_VALVE_KINDS),
    "valves": (*_VALVE_KINDS, "junction"),
    "control_valves": _CONTROL_KINDS,
    "sources": _STORAGE_KINDS,
    "tanks": _STORAGE_KINDS[1:],
    "pumps": ("pump",),
}
_LIFE = ("in service", "out_of_service")
_HEALTH = ("operable", "inoperable")


def describe_samples(column: ColumnSurvey, most: int = 3, counts: bool = False) -> str:
    """Return the commonest values of a column, such as '150, 200, 100, …'."""
    texts = [
        _shorten(text) + (f" ({count:,})" if counts and count > 1 else "") for text, count in column.values[: most + 1]
    ]
    return str(listing(texts, most))


def _shorten(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= MAX_SAMPLE_LENGTH else f"{text[: MAX_SAMPLE_LENGTH - 1]}…"


def make_column_control(role: str, field: str, survey: LayerSurvey, is_mapped: bool = False) -> Control:
    """Return the drop-down of the column to read for a field. Unless it `is_mapped`, it tells which one was found."""
    found = survey.fields[field]
    blank = Message("Automatic") if is_mapped else Message("Not found")
    if found.columns and not is_mapped:
        columns = listing(found.columns)
        blank = Message("Guessed: {columns}", columns=columns) if found.is_guessed else Message("{name}", name=columns)
    choices = [(name, f"{name}: {describe_samples(each)}") for name, each in survey.columns.items()]
    choices.append(("", Message("Read no field")))
    return make_choice(Key("fields", f"{role}.{field}"), choices, blank, name_field(field))


def make_unit_control(role: str, field: str, unit: str) -> Control | None:
    """Return the drop-down of a field's unit, or None if it has none. `unit` is the one in force while none is set."""
    if not (quantity := find_field_quantity(role, field)) or (role, field) == ("pumps", "setting"):
        return None
    blank = Message("Taken as {unit}", unit=unit) if unit else Message("Automatic")
    label = Message("{field}: unit", field=name_field(field))
    return make_choice(Key("units", f"{role}.{field}"), ((each, each) for each in UNITS[quantity]), blank, label)


def make_default_control(role: str, field: str, units: UnitSystem, label: str = "") -> Control | None:
    """Return the control of the value that fills a field's gaps, or None if that is neither a number nor a choice."""
    key, label = Key("defaults", f"{role}.{field}"), label or name_field(field)
    if field in CODED_FIELDS:
        return make_choice(key, _list_meanings(role, field), Message("No default"), label)
    if (role, field) == ("pipes", "diameter"):
        return make_control("default_diameter", units, label)
    return make_number_control(key, role, field, label)


def make_number_control(key: Key, role: str, field: str, label: str) -> Control | None:
    """Return a control for a value of a field, or None if the field holds no number."""
    quantity: Quantity | None = find_quantity(role, field)
    if quantity is None and field not in _PLAIN_NUMBERS:
        return None
    least = -1e4 if field in _ANY_SIGN else 1e-6 if field in _POSITIVE else 0.0
    return Control(key, ControlKind.NUMBER, label, quantity=quantity, least=least)


def make_source_control(role: str, field: str, name: str) -> Control:
    """Return the control of one number of the source or tank that has an id."""
    label = Message("{field} of {name}", name=name, field=name_field(field))
    control = make_number_control(Key("source_values", f"{role}.{field}:{name}"), role, field, label)
    assert control is not None  # nosec B101 # for mypy
    return control


def make_meaning_control(role: str, code: Code, is_set: bool = False) -> Control:
    """Return the drop-down of what a code means. Unless it `is_set`, it tells how the code is read."""
    if is_set:
        blank = Message("Automatic")
    elif code.meanings:
        blank = Message("Read as: {meaning}", meaning=listing(MEANINGS[each] for each in code.meanings))
    else:
        blank = Message("Not understood") if code.meanings is None else Message("Says nothing")
    key = Key("words", f"{role}.{code.field}:{code.code}")
    return make_choice(key, _list_meanings(role, code.field), blank, f"{code.column} = {code.label or code.code}")


def _list_meanings(role: str, field: str) -> list[tuple[str, str]]:
    """Return what the codes of a field can mean in a layer, each as its word and its text."""
    words: tuple[str, ...] = ("true", "false")
    if field == "kind":
        words = _KINDS[role]
    elif field in ("in_service", "abandoned") or (field in ANSWERS and role in ("customers", "population")):
        words = _LIFE
    elif field in ("operable", "broken", "condition"):
        words = (*_HEALTH, "buried")
    elif field in ANSWERS and role == "pipes":
        words = ("open", "closed", "cv", *_LIFE)
    elif field in ANSWERS:
        words = ("open", "closed", "partly open", *_HEALTH, "stuck closed", *_LIFE)
    return [(word, MEANINGS[word]) for word in words]

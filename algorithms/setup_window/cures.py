"""Finds the controls that can cure what an error or a warning complains of, from the parameters that it names."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ...base.messages import Message
from ...base.quantities import UnitSystem
from ...layers.files.read import make_label
from .controls import Control, has_control, make_control, make_link
from .field_controls import make_meaning_control, make_unit_control
from .survey import LayerSurvey

MAX_INLINE = 4  # codes or sources that get a control in the checklist; more are left to their page
TO_PROBLEMS = make_link("problems", Message("Show the problems"))
_PARAMETER = re.compile(r"\b[A-Z][A-Z_]{2,}\b")
_NO_CURES = ("analysis",)  # doing without pressures does not make a set-up ready for them


def split_messages(text: str) -> list[str]:
    """Return the separate complaints of an error, which has one to a line."""
    if isinstance(text, Message) and re.fullmatch(r"\{part\d+\}(\n\{part\d+\})*", text.template):
        return [part for each in text.values.values() for part in split_messages(each)]
    return [text]


def _list_gaps(text: Any) -> Iterator[tuple[str, Any]]:
    """Yield the name and the filling of each gap in a message, and in the messages within it."""
    for name, value in text.values.items() if isinstance(text, Message) else ():
        yield name, value
        yield from _list_gaps(value.args[0] if isinstance(value, Exception) and value.args else value)


def find_named_parameters(text: str) -> list[str]:
    """Return the parameters that a message names, in lower case. The user's own words in it are not searched."""
    own = [text.template if isinstance(text, Message) else text]
    for name, value in _list_gaps(text):
        if isinstance(value, Message):
            own.append(value.template)
        elif name in ("parameter", "name", "where") or name.startswith("part"):
            own.append(str(value))
    return list(dict.fromkeys(word.lower() for each in own for word in _PARAMETER.findall(each)))


def find_cures(text: str, surveys: Mapping[str, LayerSurvey], units: UnitSystem) -> tuple[Control, ...]:
    """Return the controls of the parameters that a message names, or links to the pages that have them."""
    gaps = list(_list_gaps(text))
    labels = [value for name, value in gaps if name == "label"]
    role = next((name for name in surveys if make_label(name) in labels), "")
    columns = {str(value) for name, value in gaps if name == "column"}
    found: list[Control | None] = []
    for name in find_named_parameters(text):
        if name == "words":
            found += make_code_cures(role, surveys[role]) if role else [make_link("codes", Message("Show the codes"))]
        elif name == "units" and role:
            fields = [(field, each) for field, each in surveys[role].fields.items() if columns & set(each.columns)]
            found += [make_unit_control(role, field, "") for field, _ in fields] or [_link_to_fields(role)]
        elif name == "source_values":
            found.append(make_link("sources", Message("Show the sources")))
        elif name == "fixes":
            found.append(TO_PROBLEMS)
        elif name in ("fields", "defaults", "units"):
            found.append(_link_to_fields(role))
        elif has_control(name) and name not in _NO_CURES:
            found.append(make_control(name, units))
    if any(each and each.key.parameter in ("elevation_units", "demand_units") for each in found):
        found.append(make_control("unit_system", units))
    return tuple({each.key: each for each in found if each}.values())


def make_code_cures(role: str, survey: LayerSurvey) -> list[Control]:
    """Return a drop-down for each code of a layer that is not understood, or a link to them all."""
    unknown = survey.unknown_codes
    if 0 < len(unknown) <= MAX_INLINE:
        return [make_meaning_control(role, each) for each in unknown]
    return [make_link("codes", Message("Show the codes"), role)]


def _link_to_fields(role: str) -> Control:
    return make_link("fields", Message("Show the fields"), role)

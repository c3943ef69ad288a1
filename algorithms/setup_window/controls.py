"""The parts that the window's forms are made of, as plain values. `editors.py` turns them into widgets."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple, Union

from ...base.messages import Message
from ...base.quantities import METRIC, Quantity, UnitSystem
from ...base.typed_values import parse_typed_number, to_text
from ...schema.choices import describe_choice
from ...schema.parameters import ParameterKind
from ...schema.parsing import read_amount
from ...tools.setup_file import SETUP_PARAMETERS


class Key(NamedTuple):
    """One value of a set-up: a parameter, or one `entry` of a parameter that has several, as DEFAULTS does."""

    parameter: str
    entry: str = ""


class ControlKind(Enum):
    NUMBER = auto()
    CHOICE = auto()
    FLAG = auto()
    POINT = auto()  # a button that takes a click on the map
    FILE = auto()  # a button that asks for a table
    OFFER = auto()  # a button that sets the value of its one choice
    UNDO = auto()  # a button that clears its key
    PAGE = auto()  # a button that opens the page named by its key


@dataclass(frozen=True)
class Control:
    """A means to set one value.

    Attributes
    ----------
    choices
        Each value that can be chosen, with its text.
    blank
        What stands there while nothing is set.
    quantity, least
        What a number measures, and the least that it may be, in SI.
    """

    key: Key
    kind: ControlKind
    label: str = ""
    help: str = ""
    choices: tuple[tuple[str, str], ...] = ()
    blank: str = ""
    quantity: Quantity | None = None
    least: float = -math.inf

    def show_number(self, value: object, units: UnitSystem) -> str:
        """Return a stored number as it is typed in some units. One that cannot be converted is shown as it is."""
        text = to_text(value)
        if self.quantity and math.isfinite(amount := read_amount(text, self.quantity, units)):
            return f"{units.from_si(amount, self.quantity):.8g}"
        return text

    def read_number(self, typed: str, units: UnitSystem) -> str | float | None:
        """Return a typed number as it is stored, with its unit, or None for no text. Bad text is a `ValueError`."""
        if not typed.strip():
            return None
        number = parse_typed_number(typed)
        if not math.isfinite(number):
            raise ValueError(Message("Type a number, with no thousands marks."))
        least = units.from_si(self.least, self.quantity) if self.quantity else self.least
        if number < least * (1 - math.copysign(1e-9, least)):
            raise ValueError(Message("Type {least:.4g} or more.", least=least))
        return f"{number:.12g} {units.unit(self.quantity).symbol}" if self.quantity else number


class Tone(Enum):
    PLAIN = auto()
    HEADING = auto()
    QUIET = auto()
    GUESS = auto()
    BAD = auto()
    READY = auto()
    NOT_READY = auto()


@dataclass(frozen=True)
class Note:
    """A text in a form. A `Message` is translated, and any other text is shown as it is."""

    text: str = ""
    tone: Tone = Tone.PLAIN
    tip: str = ""


Cell = Union[Control, Note]


class Row(NamedTuple):
    """A row of a form. Its `name` is unique there, and its last cell takes the columns that are left."""

    name: str
    cells: tuple[Cell, ...]


def make_heading(name: str, text: str) -> Row:
    return Row(name, (Note(text, Tone.HEADING),))


def make_labelled_row(control: Control, *more: Cell, name: str = "") -> Row:
    """Return a row with the label of a control, the control, and perhaps more."""
    return Row(name + "/".join(control.key), (Note(control.label, tip=control.help), control, *more))


def make_choice(key: Key, choices: Iterable[tuple[str, str]], blank: str, label: str = "") -> Control:
    return Control(key, ControlKind.CHOICE, label, choices=tuple(choices), blank=blank)


def make_link(page: str, label: str, role: str = "") -> Control:
    """Return a button that opens a page of the window, at the layer of a role."""
    return Control(Key(page, role), ControlKind.PAGE, label)


_KINDS = {
    ParameterKind.NUMBER: ControlKind.NUMBER,
    ParameterKind.FLAG: ControlKind.FLAG,
    ParameterKind.POINT: ControlKind.POINT,
    ParameterKind.TABLE: ControlKind.FILE,
    ParameterKind.CHOICE: ControlKind.CHOICE,
    ParameterKind.CURVE: ControlKind.CHOICE,
    ParameterKind.CRS: ControlKind.CHOICE,  # the window fills in those of the project's layers
}
_ENCODINGS = ("UTF-8", "CP949", "CP1252", "CP1250", "CP1251", "GB18030", "CP932")


def has_control(parameter: str) -> bool:
    """Tell whether a parameter of a set-up is one that `make_control` can make."""
    return parameter == "encoding" or (parameter in SETUP_PARAMETERS and SETUP_PARAMETERS[parameter].kind in _KINDS)


def make_control(name: str, units: UnitSystem, label: str = "") -> Control:
    """Return the control of a parameter, from its declaration."""
    parameter = SETUP_PARAMETERS[name]
    quantity, choices = parameter.quantity, _ENCODINGS if name == "encoding" else parameter.choices
    control = Control(
        Key(name),
        _KINDS.get(parameter.kind, ControlKind.CHOICE),
        label or Message(parameter.label),
        parameter.explain(),
        tuple((each, describe_choice(parameter, each)) for each in choices),
        quantity=quantity,
        least=METRIC.to_si(parameter.least, quantity) if quantity else parameter.least,
    )
    if control.kind is ControlKind.CHOICE:
        usual = "metric" if name == "unit_system" else parameter.default
        blank = Message("Default: {choice}", choice=describe_choice(parameter, usual)) if usual else None
        return replace(control, blank=blank or Message("Automatic"))
    if control.kind is ControlKind.NUMBER and parameter.default is not None:
        default = units.from_si(parameter.default_in_si, quantity) if quantity else parameter.default
        return replace(control, blank=f"{default:.4g}")
    return control

"""The parameters and summary items of a tool."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from ..base.messages import Message
from ..base.quantities import METRIC, Amount, Quantity, UnitSystem

PEAK = "peak"


class ClockTime(float):
    """Seconds after midnight, as opposed to seconds after the start of a run."""


class ParameterKind(Enum):
    NETWORK = auto()  # a file to read
    LAYER = auto()
    RASTER = auto()
    TABLE = auto()  # a file of rows
    CURVE = auto()  # one of the choices, or such a file
    TEXT = auto()
    HOUR = auto()  # of the day, or the peak
    PAIRS = auto()  # NAME=VALUE, several
    NUMBER = auto()
    CHOICE = auto()
    FLAG = auto()
    IDS = auto()
    POINT = auto()
    CRS = auto()
    SETUP = auto()  # a saved set-up to read
    OUTPUT = auto()  # a file or folder to write


def _add_unit(label: str, quantity: Quantity | None, units: UnitSystem) -> Message:
    if quantity is None:
        return Message(label)
    return Message("{label} ({unit})", label=Message(label), unit=units.unit(quantity).symbol)


@dataclass(frozen=True)
class Parameter:
    """One option of an `OptionGroup`, as Processing, the command and the Python function offer it.

    `name` is the Python keyword. Processing has it in upper case, and the command with hyphens. `default` and `least`
    are in the metric unit of the `quantity`, whatever the unit system.
    """

    name: str
    kind: ParameterKind
    label: str
    help: str
    default: Any = None
    choices: tuple[str, ...] = ()  # also a layer's geometries, and a file's suffixes
    least: float = -math.inf
    quantity: Quantity | None = None
    advanced: bool = False
    required: bool = False
    by_the_clock: bool = False  # 22:00 is a time of day, and not a span of 22 hours
    processing_name: str = ""  # where it is not `name` in upper case
    group: Any = None  # the `OptionGroup` class that holds its value

    @property
    def key(self) -> str:
        """Its id in Processing. It is a `Message`, so that in a gap of another it can become a label or a flag."""
        return Message(self.processing_name or self.name.upper())

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def default_in_si(self) -> Any:
        return METRIC.to_si(self.default, self.quantity) if self.quantity and self.default else self.default

    def caption(self, units: UnitSystem = METRIC) -> Message:
        """Return the label, with the unit of a bare number if it has one."""
        return _add_unit(self.label, self.quantity, units)

    def explain(self) -> Message:
        """Return the help, followed by the default if there is one to tell."""
        if not self.default:
            return Message(self.help)
        return Message("{help} The default is {default}.", help=Message(self.help), default=self.describe_default())

    def describe_default(self) -> str:
        """Return the default as text, with its unit in each system."""
        default = f"{self.default:g}" if isinstance(self.default, float) else str(self.default)
        if self.quantity:
            amounts = (Amount(self.default_in_si, self.quantity).describe(each) for each in (METRIC, UnitSystem("us")))
            default = " = ".join(dict.fromkeys(amounts))
        return default

    def caption_for_any_units(self) -> Message:
        """Return the label for a form that is made before the unit system is known, with the unit in each system."""
        if self.quantity is None or METRIC.unit(self.quantity) == (us := UnitSystem("us").unit(self.quantity)):
            return self.caption()
        metric = METRIC.unit(self.quantity).symbol
        return Message("{label} ({metric}; US: {us})", label=Message(self.label), metric=metric, us=us.symbol)


@dataclass(frozen=True)
class SummaryItem:
    """An entry of a result's summary. `kind` is float, int, bool, str or list."""

    name: str
    kind: type
    label: str
    quantity: Quantity | None = None  # where its unit depends on the unit system

    def caption(self, units: UnitSystem = METRIC) -> Message:
        """Return the label, with the unit if it has one."""
        return _add_unit(self.label, self.quantity, units)

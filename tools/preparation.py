"""From a tool's arguments to a system."""

from __future__ import annotations

from types import SimpleNamespace

from ..engine.errors import InputError
from ..engine.journal import Journal
from ..layers.inputs import Inputs
from ..layers.settings import Need
from ..layers.system import System, assemble
from .settings import settings_of


def system_of(inputs: Inputs, arguments: SimpleNamespace, journal: Journal, need: Need) -> System:
    journal.stage(15, "Reading the fields")
    return assemble(inputs, settings_of(arguments, inputs, need), journal)


def prepare(inputs: Inputs, arguments: SimpleNamespace, journal: Journal) -> System:
    """For a study, which needs hydraulics unless it is one of connectivity."""
    if arguments.duration:
        raise InputError("DURATION: this version computes one steady state, at the start time. Set DURATION to 0.")
    need = Need.CONNECTIVITY if arguments.analysis == "connectivity" else Need.HYDRAULICS
    return system_of(inputs, arguments, journal, need)

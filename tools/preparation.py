"""From a tool's arguments to a system, a model and a solver."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

from ..engine.cutting import even_cuts
from ..engine.errors import InputError
from ..engine.journal import Journal
from ..engine.network import Options
from ..engine.steady import Solver
from ..layers.fields import LIMIT_FIELDS
from ..layers.inputs import Inputs
from ..layers.model import Model, model_of
from ..layers.settings import Need
from ..layers.system import System, assemble
from .settings import settings_of


def system_of(inputs: Inputs, arguments: SimpleNamespace, journal: Journal, need: Need) -> System:
    journal.stage(15, "Reading the fields")
    return assemble(inputs, settings_of(arguments, inputs, need), journal)


def prepare(inputs: Inputs, arguments: SimpleNamespace, journal: Journal) -> tuple[Model, Solver | None]:
    """The model, and its solver unless the analysis needs no hydraulics."""
    if arguments.duration:
        raise InputError("DURATION: this version computes one steady state, at the start time. Set DURATION to 0.")
    hydraulic = arguments.analysis != "connectivity"
    system = system_of(inputs, arguments, journal, Need.HYDRAULICS if hydraulic else Need.CONNECTIVITY)
    spacing = even_cuts(system.network.links, arguments.max_spacing)
    model = model_of(system, _options(system.network.options, arguments), spacing)
    return model, Solver(model.cut.network, journal) if hydraulic else None


def _options(stored: Options, arguments: SimpleNamespace) -> Options:
    """A given limit wins, then that of a pressure-driven network, then the default."""
    fallback = stored if stored.pressure_driven else Options()
    given = {name: getattr(arguments, name) for name in LIMIT_FIELDS}
    limits = {name: getattr(fallback, name) if value is None else value for name, value in given.items()}
    driven = stored.pressure_driven if arguments.analysis is None else arguments.analysis == "pressure"
    options = replace(stored, pressure_driven=driven, **limits)
    if options.required_pressure <= options.min_pressure:
        raise InputError(
            f"REQUIRED_PRESSURE ({options.required_pressure:g} m) must be above MIN_PRESSURE "
            f"({options.min_pressure:g} m). Raise the one, or lower the other."
        )
    return options

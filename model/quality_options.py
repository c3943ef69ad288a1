"""From a tool's options to what a water quality simulation traces, and for how long."""

from __future__ import annotations

from dataclasses import replace

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.network import HOUR, Options
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions
from ..schema.options.quality import KINETICS, ChemistryOptions
from ..schema.options.scenario import TimeOptions
from .chemistry import ChemistryChoices
from .gis_network import GisNetwork
from .scenario_options import read_break_start
from .solving import add_duration, read_steady_options

DEFAULT_HOURS = 72


def read_chemistry_choices(options: RunOptions) -> ChemistryChoices:
    given = options[ChemistryOptions]
    kinetics = {name: getattr(given, name) for name in KINETICS}
    kinetics["wall_order"] = {"first": 1, "zero": 0}.get(given.wall_order or "")
    return ChemistryChoices(
        given.quality,
        given.trace_nodes,
        given.source_quality,
        given.initial_quality,
        given.quality_step and max(given.quality_step, 1.0),
        {name: value for name, value in kinetics.items() if value is not None},
    )


def read_quality_options(system: GisNetwork, options: RunOptions, has_events: bool, feedback: Feedback) -> Options:
    """Return the engine's options, with the duration. A run that `has_events` is pressure-driven by default."""
    stored, engine_options = (
        system.network.options.duration,
        read_steady_options(system, options, feedback, not has_events),
    )
    if options[TimeOptions].duration is None and not stored:
        feedback.warn(
            Message(
                "The network has no duration of its own, so the run takes {hours} h. See DURATION.", hours=DEFAULT_HOURS
            )
        )
    if has_events and options[HydraulicOptions].analysis is None:
        engine_options = replace(engine_options, pressure_driven=True)
    engine_options = add_duration(engine_options, options, stored or DEFAULT_HOURS * HOUR)
    if not engine_options.duration:
        raise InputError("DURATION: water quality takes time. Give a number of hours above 0, or clear it.")
    return engine_options


def read_counting_start(system: GisNetwork, options: RunOptions, duration: float) -> float:
    """Return the time (s) from which the statistics count: the end of the warm-up, or the break if that is later."""
    warm_up = options[ChemistryOptions].warm_up or 0.0
    if warm_up >= duration:
        raise InputError(
            Message("WARM_UP: the run ends at {hours:g} h, so nothing would count. Shorten it.", hours=duration / HOUR)
        )
    return max(warm_up, read_break_start(system, options[TimeOptions]))

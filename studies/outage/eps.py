"""From a tool's arguments to a run over time."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Ints
from ...engine.eps.incident import Incident
from ...engine.network import DAY, HOUR, Options
from ...layers.clock import Clock
from ...model.assembly.roles import among
from ...model.breaks import Breaks
from ...model.gis_network import GisNetwork
from ...model.references import ids_among
from ...model.refinement import settled_over_time
from ...model.solving import chosen_solver, spacing_of
from ...model.split_network import SplitNetwork
from ...results.eps.eps_results import EpsResults
from ...schema.options import timing


def timed(options: Options, arguments: SimpleNamespace, usual: float, plots: bool = False) -> Options:
    """With the duration and steps of this run, in whole seconds. `usual` is the duration if none is given.

    A tool that `plots` does so in a steady state too.
    """
    duration = float(round(usual if arguments.duration is None else arguments.duration * HOUR))
    about = [each for each in (*timing.OVER_TIME, *timing.COURSE) if not (plots and each.name.startswith("plot"))]
    idle = [each.key for each in about if getattr(arguments, each.name, None)]
    if idle and not duration:
        raise InputError(
            Message(
                "{names}: a steady state has no time. Give a DURATION in hours, or clear these.", names=listing(idle, 9)
            )
        )
    steps = {"hydraulic_step": arguments.time_step, "report_step": getattr(arguments, "report_step", None)}
    given: dict[str, float] = {name: float(max(round(value * 60), 1)) for name, value in steps.items() if value}
    return replace(options, duration=duration, **given)  # type: ignore[arg-type]


def repair_times(arguments: SimpleNamespace, end: float, feedback: Feedback) -> tuple[float, float, float]:
    """The start of a break, its response and its repair, in s, for a run that lasts until `end`."""
    given = arguments.break_time, getattr(arguments, "response_time", None)
    start, response = (float(round((hours or 0) * HOUR)) for hours in given)
    repair = np.inf if arguments.repair_time is None else float(round(arguments.repair_time * HOUR))
    if start >= end:
        raise InputError(
            Message("BREAK_TIME: the run ends at {end:g} h, before the break. Lengthen DURATION.", end=end / HOUR)
        )
    if not response + repair:
        raise InputError("REPAIR_TIME: with that and RESPONSE_TIME both 0, nothing happens. Give one, or clear both.")
    if start + response >= end or end < start + response + repair < np.inf:
        what = "begins" if start + response >= end else "does"
        feedback.warn(
            Message(
                "The run ends before the repair {what}, so it misses some of the harm. Lengthen DURATION.", what=what
            )
        )
    return start, response, repair


def history_of(
    system: GisNetwork,
    options: Options,
    arguments: SimpleNamespace,
    feedback: Feedback,
    incident_in: Callable[[SplitNetwork], Incident] | None = None,
    bursts: Breaks | None = None,
) -> EpsResults:
    chosen, clock = plotted_nodes(system, arguments), clock_of(arguments.start_date, options)
    if arguments.skeleton_diameter:
        feedback.warn("A run over time solves the whole network, so SKELETON_DIAMETER is not used.")
    hydraulics, solver_for = arguments.analysis != "connectivity", chosen_solver(arguments)

    def run(model: SplitNetwork) -> EpsResults:
        incident = incident_in(model) if incident_in else None
        return EpsResults(model, incident, chosen, clock, feedback, hydraulics, solver_for)

    sites = None if bursts is None else (bursts.link, bursts.share)
    return settled_over_time(system, options, spacing_of(system, arguments), sites, run, lambda history: history.short)


def plotted_nodes(system: GisNetwork, arguments: SimpleNamespace) -> Ints:
    ids = system.network.nodes.id
    return np.flatnonzero(among(ids, *ids_among(arguments.plot_nodes or [], ids, "PLOT_NODES", "node")))


def clock_of(text: object, options: Options) -> Clock:
    try:
        day = datetime.date.fromisoformat(str(text).strip()) if text else None
    except ValueError:
        day = datetime.date.min
    if day and not 1900 <= day.year <= 2200:
        raise InputError(Message("START_DATE: '{text}' is not a date such as 2026-03-31. Correct it.", text=text))
    return Clock(options.clock_start % DAY, day)

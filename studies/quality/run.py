"""The run of `quality`: water age, a source trace or a chemical, with a break or without."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Bools
from ...engine.eps.incident import Incident
from ...engine.quality.chemistry import CHEMICAL, Chemistry
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.chemistry import compose_chemistry, spread_to_sub_pipes
from ...model.preparation import prepare_study
from ...model.quality_options import read_chemistry_choices, read_counting_start, read_quality_options
from ...model.scenario_options import has_events, read_breaks, read_scenario, refuse_times_without_events
from ...model.solving import make_simulator
from ...model.split_network import SplitNetwork
from ...results.eps.time_series import TimeSeriesWriter
from ...results.valve_register import ValveRegister
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.quality import QualityLimitOptions
from ...schema.options.scenario import TimeOptions
from ..outage.eps import read_clock, read_plotted_nodes
from .results import report_quality
from .tracing import QualityLimits, QualityRun

DEFAULT_RESIDUAL = 0.2  # mg/L of chlorine


@dataclass(frozen=True, eq=False)
class _Traced:
    run: QualityRun
    time_series: TimeSeriesWriter

    @property
    def needs_refining(self) -> Bools:
        return self.run.short


def trace_quality(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Trace the water through the scenario, and with a break through the intact network too."""
    system = prepare_study(inputs, options, feedback, is_steady=False)
    breaks = read_breaks(system, options, feedback)
    if not (eventful := has_events(options, breaks)):
        refuse_times_without_events(options)
    engine_options = read_quality_options(system, options, eventful, feedback)
    chemistry = compose_chemistry(system, read_chemistry_choices(options), feedback)
    watch = _read_watch(
        options[QualityLimitOptions], read_counting_start(system, options, engine_options.duration), chemistry, feedback
    )
    plotted, clock = read_plotted_nodes(system, options), read_clock(options, engine_options)
    scenario = read_scenario(system, options, breaks, engine_options.duration, feedback)
    if eventful and options[TimeOptions].repair_time is None:
        feedback.warn("With no REPAIR_TIME, the area to warn lacks what the water reaches once the repair is done.")
    if system.is_skeleton:
        feedback.warn(
            "This is a skeleton, which lacks the water in its trimmed pipes. Its ages are too low and its residuals "
            "too high, most of all at dead ends. Use the whole network."
        )

    def trace(model: SplitNetwork, incident: Incident | None) -> _Traced:
        own, time_series = spread_to_sub_pipes(chemistry, model), TimeSeriesWriter(model, clock.first, feedback)
        if incident is None:
            return _Traced(
                QualityRun(model, own, watch, feedback).run(None, time_series, plotted, (35, 75)), time_series
            )
        broken = QualityRun(model, own, watch, feedback, incident)
        intact = QualityRun(model, own, watch, feedback).run(None, None, plotted, (35, 50))
        return _Traced(broken.run(intact, time_series, plotted, (50, 75)), time_series)

    traced, outage = make_simulator(system, engine_options, options, feedback).extended(scenario, trace)
    result = report_quality(
        traced.run, traced.time_series, plotted, outage, options[OutputOptions].zone_width, feedback
    )
    result.clock = clock
    if outage:
        ValveRegister(system, options, feedback).add_to(result)
    return result


def _read_watch(limits: QualityLimitOptions, since: float, chemistry: Chemistry, feedback: Feedback) -> QualityLimits:
    """Return the limits of quality that are watched from `since` (s) on."""
    least, most = limits.min_quality, limits.max_quality
    decays = (chemistry.links.bulk < 0).any() or (chemistry.links.wall < 0).any()
    if least is None and (most is None or most > DEFAULT_RESIDUAL) and chemistry.kind == CHEMICAL and decays:
        feedback.warn(
            Message(
                "The substance decays, so it is taken to run out under {least} mg/L. See MIN_QUALITY.",
                least=DEFAULT_RESIDUAL,
            )
        )
        least = DEFAULT_RESIDUAL
    watch = QualityLimits(since, least or -np.inf, np.inf if most is None else most, 100 * limits.warn_share)
    if watch.least >= watch.most:
        raise InputError("MIN_QUALITY must be under MAX_QUALITY. Correct one, or clear it.")
    if not watch.since and (chemistry.nodes.initial < watch.least).any():
        feedback.warn(
            Message(
                "Some of the water starts under {least:g}, and counts as outside the limits until it is replaced. "
                "Give INITIAL_QUALITY, or a WARM_UP.",
                least=watch.least,
            )
        )
    return watch

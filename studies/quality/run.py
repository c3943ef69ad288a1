"""From the arguments of `quality` to its result."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.network import HOUR, Options
from ...engine.quality.chemistry import CHEMICAL, Chemistry
from ...layers.outputs import Result
from ...model.chemistry import chemistry_of, choices_of, on_pieces
from ...model.gis_network import GisNetwork
from ...model.refinement import settled_over_time
from ...model.solving import options_of, spacing_of
from ...model.split_network import SplitNetwork
from ...results.eps.time_series import TimeSeriesWriter
from ..outage.eps import clock_of, plotted_nodes, timed
from ..outage.run import Failure
from .results import quality_report
from .tracing import QualityRun, Watch

DEFAULT_HOURS = 72
DEFAULT_RESIDUAL = 0.2  # mg/L of chlorine


def quality_options(system: GisNetwork, arguments: SimpleNamespace, failure: Failure, feedback: Feedback) -> Options:
    stored, options = system.network.options.duration, options_of(system, arguments, feedback, intact=not failure.given)
    if arguments.duration is None and not stored:
        feedback.warn(
            Message(
                "The network has no duration of its own, so the run takes {default_hours} h. See DURATION.",
                default_hours=DEFAULT_HOURS,
            )
        )
    options = replace(options, pressure_driven=True) if failure.given and arguments.analysis is None else options
    options = timed(options, arguments, stored or DEFAULT_HOURS * HOUR)
    if not options.duration:
        raise InputError("DURATION: water quality takes time. Give a number of hours above 0, or clear it.")
    return options


def counted_from(arguments: SimpleNamespace, options: Options) -> float:
    if (arguments.warm_up or 0) >= (hours := options.duration / HOUR):
        raise InputError(
            Message("WARM_UP: the run ends at {hours:g} h, so nothing would count. Shorten it.", hours=hours)
        )
    return float(max(arguments.warm_up or 0, arguments.break_time or 0) * HOUR)


def _watch(arguments: SimpleNamespace, options: Options, chemistry: Chemistry, feedback: Feedback) -> Watch:
    least, most = arguments.min_quality, arguments.max_quality
    decays = (chemistry.links.bulk < 0).any() or (chemistry.links.wall < 0).any()
    if least is None and (most is None or most > DEFAULT_RESIDUAL) and chemistry.kind == CHEMICAL and decays:
        feedback.warn(
            Message(
                "The substance decays, so it is taken to run out under {default_residual} mg/L. See MIN_QUALITY.",
                default_residual=DEFAULT_RESIDUAL,
            )
        )
        least = DEFAULT_RESIDUAL
    watch = Watch(
        counted_from(arguments, options), least or -np.inf, np.inf if most is None else most, arguments.warn_share
    )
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


def trace_quality(system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    failure = Failure(system, arguments, feedback)
    failure.check_times()
    options = quality_options(system, arguments, failure, feedback)
    chemistry = chemistry_of(system, choices_of(arguments), feedback)
    watch, plotted = _watch(arguments, options, chemistry, feedback), plotted_nodes(system, arguments)
    clock, sites = clock_of(arguments.start_date, options), failure.burst_sites()
    if failure.given and arguments.repair_time is None:
        feedback.warn("With no REPAIR_TIME, the area to warn lacks what the water reaches once the repair is done.")
    if system.is_skeleton:
        feedback.warn(
            "This is a skeleton, which lacks the water in its trimmed pipes. Its ages are too low and its residuals "
            "too high, most of all at dead ends. Use the whole network."
        )

    def run(model: SplitNetwork) -> tuple[QualityRun, TimeSeriesWriter]:
        own, time_series = on_pieces(chemistry, model), TimeSeriesWriter(model, clock.first, feedback)
        if not failure.given:
            return QualityRun(model, own, watch, feedback).run(None, time_series, plotted, (35, 75)), time_series
        broken = QualityRun(model, own, watch, feedback, failure.incident(model, sites))
        usual = QualityRun(model, own, watch, feedback).run(None, None, plotted, (35, 50))
        return broken.run(usual, time_series, plotted, (50, 75)), time_series

    cuts = sites and (sites.link, sites.share)
    found, time_series = settled_over_time(
        system, options, spacing_of(system, arguments), cuts or None, run, lambda each: each[0].short
    )
    outage = failure.outage(found.model) if failure.given else None
    result = quality_report(found, time_series, plotted, outage, arguments.zone_width, feedback)
    result.clock = clock
    return result

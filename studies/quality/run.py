"""From the arguments of `quality` to its result."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Journal
from ...engine.network import HOUR, Options
from ...engine.quality.chemistry import CHEMICAL, Chemistry
from ...layers.outputs import Result
from ...model.gis_network import System
from ...model.refinement import settled_over_time
from ...model.solving import options_of, spacing_of
from ...model.split_network import Model
from ...results.eps.time_series import Playback
from ...schema.options.chemistry import choices_of
from ..outage.eps import clock_of, plotted_nodes, timed
from ..outage.run import Failure
from .chemistry import chemistry_of, on_pieces
from .results import quality_report
from .tracing import QualityRun, Watch

USUAL_HOURS = 72
USUAL_RESIDUAL = 0.2  # mg/L of chlorine


def quality_options(system: System, arguments: SimpleNamespace, failure: Failure, journal: Journal) -> Options:
    stored, options = system.network.options.duration, options_of(system, arguments, journal, intact=not failure.given)
    if arguments.duration is None and not stored:
        journal.warn(f"The network has no duration of its own, so the run takes {USUAL_HOURS} h. See DURATION.")
    options = replace(options, pressure_driven=True) if failure.given and arguments.analysis is None else options
    options = timed(options, arguments, stored or USUAL_HOURS * HOUR)
    if not options.duration:
        raise InputError("DURATION: water quality takes time. Give a number of hours above 0, or clear it.")
    return options


def counted_from(arguments: SimpleNamespace, options: Options) -> float:
    if (arguments.warm_up or 0) >= (hours := options.duration / HOUR):
        raise InputError(f"WARM_UP: the run ends at {hours:g} h, so nothing would count. Shorten it.")
    return float(max(arguments.warm_up or 0, arguments.break_time or 0) * HOUR)


def _watch(arguments: SimpleNamespace, options: Options, chemistry: Chemistry, journal: Journal) -> Watch:
    least, most = arguments.min_quality, arguments.max_quality
    decays = (chemistry.links.bulk < 0).any() or (chemistry.links.wall < 0).any()
    if least is None and (most is None or most > USUAL_RESIDUAL) and chemistry.kind == CHEMICAL and decays:
        journal.warn(f"The substance decays, so it is taken to run out under {USUAL_RESIDUAL} mg/L. See MIN_QUALITY.")
        least = USUAL_RESIDUAL
    watch = Watch(
        counted_from(arguments, options), least or -np.inf, np.inf if most is None else most, arguments.warn_share
    )
    if watch.least >= watch.most:
        raise InputError("MIN_QUALITY must be under MAX_QUALITY. Correct one, or clear it.")
    if not watch.since and (chemistry.nodes.initial < watch.least).any():
        journal.warn(
            f"Some of the water starts under {watch.least:g}, and counts as outside the limits until it is replaced. "
            "Give INITIAL_QUALITY, or a WARM_UP."
        )
    return watch


def followed(system: System, arguments: SimpleNamespace, journal: Journal) -> Result:
    failure = Failure(system, arguments, journal)
    failure.check_times()
    options = quality_options(system, arguments, failure, journal)
    chemistry = chemistry_of(system, choices_of(arguments), journal)
    watch, plotted = _watch(arguments, options, chemistry, journal), plotted_nodes(system, arguments)
    clock, sites = clock_of(arguments.start_date, options), failure.burst_sites()
    if failure.given and arguments.repair_time is None:
        journal.warn("With no REPAIR_TIME, the area to warn lacks what the water reaches once the repair is done.")
    if system.is_skeleton:
        journal.warn(
            "This is a skeleton, which lacks the water in its trimmed pipes. Its ages are too low and its residuals "
            "too high, most of all at dead ends. Use the whole network."
        )

    def run(model: Model) -> tuple[QualityRun, Playback]:
        own, playback = on_pieces(chemistry, model), Playback(model, clock.first, journal)
        if not failure.given:
            return QualityRun(model, own, watch, journal).run(None, playback, plotted, (35, 75)), playback
        broken = QualityRun(model, own, watch, journal, failure.incident(model, sites))
        usual = QualityRun(model, own, watch, journal).run(None, None, plotted, (35, 50))
        return broken.run(usual, playback, plotted, (50, 75)), playback

    cuts = sites and (sites.link, sites.share)
    found, playback = settled_over_time(
        system, options, spacing_of(system, arguments), cuts or None, run, lambda each: each[0].short
    )
    outage = failure.outage(found.model) if failure.given else None
    result = quality_report(found, playback, plotted, outage, arguments.zone_width, journal)
    result.clock = clock
    return result

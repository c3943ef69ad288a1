"""From the arguments of `sensitivity` to its result."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError, counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.eps.incident import Incident
from ...engine.sensitivity.responses import steady_service
from ...engine.sensitivity.study import Spread, Study, latin_hypercube
from ...engine.supply.results import SupplyResults
from ...layers.outputs import Result
from ...model.chemistry import chemistry_of, choices_of, on_pieces
from ...model.gis_network import GisNetwork
from ...model.solving import options_of, spacing_of
from ...model.split_network import SplitNetwork, split_network
from ...results.eps.eps_results import EpsResults
from ...schema.options.chemistry import CHEMISTRY
from ..outage.eps import clock_of, plotted_nodes, timed
from ..outage.run import Failure
from ..quality.run import counted_from, quality_options
from .effects import Effects
from .factors import design_of
from .results import sensitivity_report

DEFAULT_SAMPLES, DEFAULT_SAMPLES_OVER_TIME, MAX_SAMPLES = 1000, 40, 100_000


def vary_inputs(system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    _check(arguments)
    failure, plotted = Failure(system, arguments, feedback), plotted_nodes(system, arguments)
    failure.check_times()
    if arguments.quality:
        options = quality_options(system, arguments, failure, feedback)
    else:
        options = timed(options_of(system, arguments, feedback, intact=not failure.given), arguments, 0.0, plots=True)
    if system.is_skeleton:
        feedback.warn(
            "This is a skeleton, whose trimmed pipes are not varied and hold no water. The ranges behind them are too "
            "narrow. Use the whole network."
        )
    sites = failure.burst_sites()
    model = split_network(
        system, options, spacing_of(system, arguments), None, (sites.link, sites.share) if sites else None
    )
    chemistry = on_pieces(chemistry_of(system, choices_of(arguments), feedback), model) if arguments.quality else None
    design = design_of(model, arguments.factors or [], arguments.group_by, chemistry, feedback)
    outage, incident = failure.outage(model) if failure.given else None, None
    if outage:
        incident = (
            failure.incident(model, sites) if options.duration else Incident(failure.faults(model), outage.shutoff)
        )
    feedback.stage(30, "Solving with nothing varied")
    study = Study(design, incident, chemistry, counted_from(arguments, options) if options.duration else 0.0, feedback)
    effects = Effects(study, feedback, (35, 50)) if arguments.method != "sampling" else None
    samples = int(arguments.samples or (DEFAULT_SAMPLES_OVER_TIME if options.duration else DEFAULT_SAMPLES))
    spread = _sampled(study, samples, int(arguments.seed), feedback) if arguments.method != "one_at_a_time" else None
    change = _compare_with_intact(model, incident, feedback.quiet()) if incident else None
    result = sensitivity_report(model, study, effects, spread, plotted, outage, change, feedback)
    unconverged = (effects.unconverged if effects else 0) + (samples - spread.solved if spread else 0)
    return replace(result, summary={**result.summary, "unconverged": unconverged, "converged": not unconverged})


def _compare_with_intact(
    model: SplitNetwork, incident: Incident, feedback: Feedback
) -> tuple[SupplyResults, SupplyResults]:
    """Return the network with the break and without it, with nothing varied, as `outage` maps them."""
    network = model.cut.network
    if network.options.duration:
        return EpsResults(model, incident, np.empty(0, int), clock_of(None, network.options), feedback, True).mapped
    return steady_service(network, incident, feedback), steady_service(network, None, feedback)


def _check(arguments: SimpleNamespace) -> None:
    if not arguments.quality:
        about = [each for each in CHEMISTRY if each.name != "warm_up" or not arguments.duration]
        if idle := [each.name.upper() for each in about if getattr(arguments, each.name) not in (None, [])]:
            raise InputError(
                Message("{names}: this has no effect without QUALITY. Set that, or clear it.", names=listing(idle, 9))
            )
    if arguments.method == "sampling" and (arguments.plot or arguments.plot_nodes):
        raise InputError("PLOT: the tornado chart is of one factor at a time. Clear it, or set METHOD to both.")
    for name, most in (("samples", MAX_SAMPLES), ("seed", 2**32)):
        if (value := getattr(arguments, name) or 0) % 1 or value > most:
            raise InputError(
                Message(
                    "{name}: {value:g} is not a whole number up to {most:,}. Correct it.",
                    name=name.upper(),
                    value=value,
                    most=most,
                )
            )


def _sampled(study: Study, samples: int, seed: int, feedback: Feedback) -> Spread:
    told: set[int] = set()

    def progress(done: int) -> None:
        feedback.check_cancelled()
        if (tenth := 10 * done // samples) not in told:
            told.add(tenth)
            feedback.stage(50 + 3 * tenth, Message("Sampling: {done:,} of {samples:,}", done=done, samples=samples))

    settings = latin_hypercube(len(study.design.factors), samples, seed)
    spread = Spread.of(study.sampled(settings, progress), samples, bool(study.chemistry))
    if failed := samples - spread.solved:
        feedback.warn(
            Message(
                "{samples} had no solution, and may be the worst. The ranges and probabilities are of the others. "
                "Narrow FACTORS.",
                samples=counted(failed, "sample"),
            )
        )
    return spread

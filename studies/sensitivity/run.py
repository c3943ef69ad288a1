"""The run of `sensitivity`: how far the results move when uncertain inputs vary."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError, counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.eps.incident import Incident
from ...engine.sensitivity.responses import solve_steady_supply
from ...engine.sensitivity.study import SampleStatistics, SensitivityStudy, sample_latin_hypercube
from ...engine.supply.results import SupplyResults
from ...layers.clock import Clock
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.chemistry import compose_chemistry, spread_to_sub_pipes
from ...model.incidents import make_incident
from ...model.preparation import prepare_study
from ...model.quality_options import read_chemistry_choices, read_counting_start, read_quality_options
from ...model.scenario_options import (
    has_events,
    read_breaks,
    read_scenario,
    refuse_times_without_events,
)
from ...model.solving import TIMED, add_duration, make_simulator, read_steady_options
from ...model.split_network import SplitNetwork
from ...results.eps.eps_results import EpsResults
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.quality import ChemistryOptions
from ...schema.options.scenario import TimeOptions
from ...schema.options.studies import SensitivityOptions
from ..outage.eps import read_plotted_nodes
from .effects import Effects
from .factors import design_experiment
from .results import report_sensitivity

DEFAULT_SAMPLES, DEFAULT_SAMPLES_OVER_TIME, MAX_SAMPLES = 1000, 40, 100_000


def vary_inputs(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Solve the scenario with nothing varied, then with one factor at a time, and then with all of them sampled."""
    given, quality = options[SensitivityOptions], options[ChemistryOptions].quality
    system = prepare_study(inputs, options, feedback, is_steady=not (options[TimeOptions].duration or quality))
    _check_options(options)
    breaks, plotted = read_breaks(system, options, feedback), read_plotted_nodes(system, options)
    if not (eventful := has_events(options, breaks)):
        refuse_times_without_events(options)
    if quality:
        engine_options = read_quality_options(system, options, eventful, feedback)
    else:
        engine_options = add_duration(
            read_steady_options(system, options, feedback, not eventful), options, needing_time=TIMED
        )
    if system.is_skeleton:
        feedback.warn(
            "This is a skeleton, whose trimmed pipes are not varied and hold no water. The ranges behind them are too "
            "narrow. Use the whole network."
        )
    scenario = read_scenario(system, options, breaks, engine_options.duration, feedback)
    model = make_simulator(system, engine_options, options, feedback).split_plainly(scenario)
    chemistry = (
        spread_to_sub_pipes(compose_chemistry(system, read_chemistry_choices(options), feedback), model)
        if quality
        else None
    )
    design = design_experiment(model, given.factors or [], given.group_by, chemistry, feedback)
    incident, outage = make_incident(model, scenario, feedback) if eventful else (None, None)
    feedback.stage(30, "Solving with nothing varied")
    since = read_counting_start(system, options, engine_options.duration) if engine_options.duration else 0.0
    study = SensitivityStudy(design, incident, chemistry, since, feedback)
    effects = Effects(study, feedback, (35, 50)) if given.method != "sampling" else None
    samples = int(given.samples or (DEFAULT_SAMPLES_OVER_TIME if engine_options.duration else DEFAULT_SAMPLES))
    spread = _sample(study, samples, int(given.seed), feedback) if given.method != "one_at_a_time" else None
    change = _compare_with_intact(model, incident, feedback.quiet()) if incident else None
    result = report_sensitivity(model, study, effects, spread, plotted, outage, change, feedback)
    unconverged = (effects.unconverged if effects else 0) + (samples - spread.solved if spread else 0)
    result.summary.update(unconverged=unconverged, converged=not unconverged)
    return result


def _compare_with_intact(
    model: SplitNetwork, incident: Incident, feedback: Feedback
) -> tuple[SupplyResults, SupplyResults]:
    """Return the network with the break and without it, with nothing varied, as `outage` maps them."""
    network = model.cut.network
    if network.options.duration:
        return EpsResults(model, incident, np.empty(0, int), Clock(0.0, None), feedback, True).mapped
    return solve_steady_supply(network, incident, feedback), solve_steady_supply(network, None, feedback)


def _check_options(options: RunOptions) -> None:
    given, output = options[SensitivityOptions], options[OutputOptions]
    if not options[ChemistryOptions].quality:
        about = [
            each
            for each in ChemistryOptions.list_parameters()
            if each.name != "warm_up" or not options[TimeOptions].duration
        ]
        if idle := [each.key for each in about if options.is_changed(each.name)]:
            raise InputError(
                Message("{names}: this has no effect without QUALITY. Set that, or clear it.", names=listing(idle, 9))
            )
    if given.method == "sampling" and (output.plot or output.plot_nodes):
        raise InputError("PLOT: the tornado chart is of one factor at a time. Clear it, or set METHOD to both.")
    for name, value, most in (("SAMPLES", given.samples or 0, MAX_SAMPLES), ("SEED", given.seed, 2**32)):
        if value % 1 or value > most:
            raise InputError(
                Message(
                    "{name}: {value:g} is not a whole number up to {most:,}. Correct it.",
                    name=Message(name),
                    value=value,
                    most=most,
                )
            )


def _sample(study: SensitivityStudy, samples: int, seed: int, feedback: Feedback) -> SampleStatistics:
    told: set[int] = set()

    def progress(done: int) -> None:
        feedback.check_cancelled()
        if (tenth := 10 * done // samples) not in told:
            told.add(tenth)
            feedback.stage(50 + 3 * tenth, Message("Sampling: {done:,} of {samples:,}", done=done, samples=samples))

    settings = sample_latin_hypercube(len(study.design.factors), samples, seed)
    spread = SampleStatistics.of(study.sampled(settings, progress), samples, bool(study.chemistry))
    if failed := samples - spread.solved:
        feedback.warn(
            Message(
                "{samples} had no solution, and may be the worst. The ranges and probabilities are of the others. "
                "Narrow FACTORS.",
                samples=counted(failed, "sample"),
            )
        )
    return spread

"""From the arguments of `criticality` to its result."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.batch.problem import BatchProblem, BatchRunner
from ...engine.eps.storage import stored_water
from ...engine.network import HOUR, Options
from ...engine.splitting import cuts_within, even_cuts
from ...layers.outputs import Result
from ...model.assembly.priorities import priorities
from ...model.breaks import find_breaks
from ...model.gis_network import GisNetwork
from ...model.isolation import broken_pieces, valves_of, warn_of_no_valves
from ...model.refinement import settled, solved
from ...model.solving import options_of
from ...model.split_network import SplitNetwork, split_network
from ..outage.eps import repair_times, timed
from . import closure_set as trials
from .break_rates import break_rates
from .ranking import Ranking, weights_of
from .workers import sweep

DEFAULT_REPAIR = 8.0  # h
MAX_WORKERS = 256


def rank_breaks(system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    hydraulics = arguments.analysis != "connectivity"
    if arguments.workers % 1 or arguments.workers > MAX_WORKERS:
        raise InputError(
            Message(
                "WORKERS: {workers:g} is not a whole number up to {max_workers}. Correct it.",
                workers=arguments.workers,
                max_workers=MAX_WORKERS,
            )
        )
    if arguments.duration and not hydraulics:
        raise InputError("DURATION needs hydraulics. Set ANALYSIS to pressure, or multiply the shortfall by the time.")
    steady = SimpleNamespace(**{**vars(arguments), "repair_time": None})  # that also counts without a duration
    options = timed(options_of(system, arguments, feedback), steady, 0.0)
    rates, priority = break_rates(system, arguments.break_rates), priorities(system)
    repair = (DEFAULT_REPAIR if arguments.repair_time is None else arguments.repair_time) * HOUR
    if rates is not None and arguments.repair_time is None and not options.duration:
        feedback.warn(
            Message(
                "For the expected loss, each break is taken to last {default_repair:g} h. Give REPAIR_TIME.",
                default_repair=DEFAULT_REPAIR,
            )
        )

    feedback.stage(30, "Finding the closures")
    model = _model(system, options, arguments.max_spacing, hydraulics, feedback)
    tried = _trials(model, arguments, feedback)
    problem = BatchProblem(model.cut.network, tried.closures, len(tried.names), weights_of(model, priority), hydraulics)
    if options.duration:
        start, _, shut_for = repair_times(arguments, options.duration, feedback)
        problem = replace(problem, start=start, repair=shut_for)
    elif hydraulics and repair and not arguments.ignore_storage:
        problem = replace(problem, repair=repair, checks_storage=True)
        _warn_of_unsized_stores(system, feedback)
    sweeper = BatchRunner(problem, feedback)
    figures, hits = sweep(sweeper, int(arguments.workers), arguments.scheduler, feedback)
    mean_supply = sweeper.rationing.intact.supplied if sweeper.rationing else sweeper.intact.totals[1]
    ranking = Ranking(model, tried, sweeper.intact, figures, hits, priority is not None, rates, repair, mean_supply)
    return ranking.result(feedback)


def _warn_of_unsized_stores(system: GisNetwork, feedback: Feedback) -> None:
    nodes = system.network.nodes
    if (unsized := nodes.is_finite & np.isnan(stored_water(system.network))).any():
        feedback.warn(
            Message(
                "The stores {names} have no size, so they are taken to outlast every repair, and the mains that "
                "fill them may rank too low. Fill the field area (m²) or volume_curve.",
                names=listing(nodes.id[unsized]),
            )
        )


def _model(
    system: GisNetwork, options: Options, max_spacing: float, hydraulics: bool, feedback: Feedback
) -> SplitNetwork:
    """One for all the breaks, in which only pipes with demand along them are cut."""
    links = system.network.links
    even_cuts(links.take(links.demand != 0), max_spacing)  # refuses a spacing that would never end
    spacing = cuts_within(links, np.where(links.demand != 0, max_spacing or np.inf, np.inf))
    if not (hydraulics and links.demand.any()):
        return split_network(system, options, spacing)
    return settled(system, options, spacing, lambda model: [solved(model, feedback.quiet())])[0]


def _trials(model: SplitNetwork, arguments: SimpleNamespace, feedback: Feedback) -> trials.ClosureSet:
    given = getattr(arguments, "break"), arguments.break_point, arguments.break_layer
    breaks = find_breaks(model.system, *given, arguments.break_distance, feedback)
    chosen = broken_pieces(model, breaks) if len(breaks) else None
    layer, valves = valves_of(model, arguments.isolation, arguments.failed_valves)
    if layer and arguments.isolation != "pipe":
        found = trials.by_segment(replace(model, valves=valves), chosen, feedback)
    else:
        warn_of_no_valves(model, arguments.isolation, arguments.failed_valves, feedback)
        found = trials.by_pipe(model, chosen)
    if not len(found.names):
        raise InputError("BREAK: these are isolation valves, which lie in no segment. Choose pipes.")
    return found

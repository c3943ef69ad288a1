"""The run of `schedule_repairs`: the order of several repairs, and the outage that is left in that order."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.errors import ConvergenceError, InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...engine.arrays import Bools
from ...engine.eps.incident import Incident
from ...engine.network import HOUR, Options
from ...engine.repairs.crews import Crews
from ...engine.repairs.loss import compare_losses
from ...engine.repairs.ordering import Ordering, find_first_end, order_repairs
from ...engine.repairs.scores import Restoration
from ...engine.repairs.search import MAX_EXACT
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.assembly.priorities import find_priority_customers
from ...model.gis_network import GisNetwork
from ...model.incidents import make_incident
from ...model.preparation import prepare_study
from ...model.scenario import Burst, Scenario
from ...model.simulator import Simulator
from ...model.solving import add_duration, make_simulator, read_steady_options
from ...model.split_network import SplitNetwork
from ...results.eps.eps_results import EpsRecord
from ...results.eps.layers import make_eps_result
from ...results.valve_register import ValveRegister
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions
from ...schema.options.repairs import RepairOptions
from ...schema.options.scenario import TimeOptions
from ..outage.eps import read_clock, simulate_eps
from .presentation import present_schedule
from .reported_breaks import ReportedBreak, make_scenario, read_reported_breaks
from .tables import make_break_layer, make_curve_table, make_schedule, summarize_order


def schedule_repairs(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Find the best order, and follow the supply through it as `outage` does over time."""
    system = prepare_study(inputs, options, feedback, is_steady=False)
    steady, hydraulics = read_steady_options(system, options, feedback), options[HydraulicOptions].has_hydraulics
    register, engine_options = ValveRegister(system, options, feedback), add_duration(steady, options, needing_time=())
    breaks, clock = read_reported_breaks(system, options, read_clock(options, steady), feedback)
    options = options.with_values(start_date=clock.date)
    crews, found = _read_crews(breaks, options), find_priority_customers(system)
    priority = np.zeros(len(system.taps.row), bool) if found is None else found
    _check_duration(breaks, engine_options.duration)
    ordering = _find_order(system, engine_options, breaks, crews, priority, options, feedback)
    _warn_of_order(ordering, breaks, feedback)

    simulator = make_simulator(system, replace(engine_options, duration=ordering.end), options, feedback)
    scenario = make_scenario(system, breaks, ordering.plan.finish, options)
    if options[TimeOptions].burst_diameter is not None and not scenario.list_events(Burst):
        feedback.warn("BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME.")
    history, outage = simulate_eps(simulator, scenario, options, feedback)
    assert history.incident is not None  # nosec B101 # for mypy
    result = make_eps_result(history, options[OutputOptions].zone_width, feedback, outage)
    register.add_to(result)

    feedback.stage(75, "Scoring the restoration")
    model, own = history.model, system.network.nodes
    junctions = np.append(own.is_junction & ~own.inserted, np.zeros(len(model.cut.network.nodes) - len(own), bool))
    restoration = Restoration(model.cut.network, history.incident, junctions, priority, hydraulics, feedback.quiet())
    schedule = make_schedule(model, breaks, ordering.plan, history.incident, restoration, clock)
    result.layers.update(
        schedule=schedule,
        restoration=make_curve_table(restoration, ordering.plan, clock, has_customers=len(priority) > 0),
        breaks=make_break_layer(system, breaks, ordering.plan, schedule),
    )
    result.summary.update(summarize_order(breaks, ordering, restoration, has_priority=bool(priority.any())))
    present_schedule(result, breaks, ordering, restoration, clock)
    return result


def _read_crews(breaks: list[ReportedBreak], options: RunOptions) -> Crews:
    if (count := options[RepairOptions].crews) % 1:
        raise InputError(Message("CREWS: {count:g} is not a whole number. Correct it.", count=count))
    return Crews(int(count), tuple(each.shut_at for each in breaks), tuple(each.repair_time for each in breaks))


def _check_duration(breaks: list[ReportedBreak], duration: float) -> None:
    if duration and (late := [each.pipe for each in breaks if each.broken_at >= duration]):
        raise InputError(
            Message(
                "DURATION: the run ends at {hours:g} h, before the break in {names}. Lengthen it, or clear it.",
                hours=duration / HOUR,
                names=listing(late),
            )
        )


def _find_order(
    system: GisNetwork,
    engine_options: Options,
    breaks: list[ReportedBreak],
    crews: Crews,
    priority: Bools,
    options: RunOptions,
    feedback: Feedback,
) -> Ordering:
    """Search on one split network. The doubts of the trials are not told, since the chosen order is run again."""
    feedback.stage(20, "Finding the valves to shut")
    quiet, hydraulics = feedback.quiet(), options[HydraulicOptions].has_hydraulics
    end = engine_options.duration or find_first_end(replace(system.network, options=engine_options), crews, hydraulics)
    simulator = make_simulator(system, replace(engine_options, duration=end), options, quiet)
    as_given = make_scenario(system, breaks, crews.plan(range(len(breaks))).finish, options)
    model = _split_finely(simulator, as_given) if hydraulics else simulator.split(as_given)
    until_shut = make_incident(model, make_scenario(system, breaks, crews.shut_at, options), quiet)[0]
    diameters = [float(np.nan_to_num(system.network.links.diameter[each.sites.link]).max()) for each in breaks]
    told = [-1]

    def report_progress(share: float) -> None:
        if int(10 * share) > told[0]:
            told[0] = int(10 * share)
            feedback.stage(20 + 2 * told[0], Message("Trying orders of repair: {share:.0%}", share=told[0] / 10))

    duration, search_time = engine_options.duration or None, options[RepairOptions].search_time
    return order_repairs(
        model.cut.network,
        until_shut,
        crews,
        diameters,
        priority,
        duration,
        hydraulics,
        search_time,
        quiet,
        report_progress,
    )


class _Probe(NamedTuple):
    model: SplitNetwork
    needs_refining: Bools


def _split_finely(simulator: Simulator, scenario: Scenario) -> SplitNetwork:
    """Return the split network, refined where the outflow along pipes proves uneven in one order of repairs."""
    probes = list[_Probe]()

    def probe(model: SplitNetwork, incident: Incident | None) -> _Probe:
        record = EpsRecord(model, incident, 0.0, simulator.feedback, hydraulics=True)
        if model.cut.network.links.demand.any() and not probes:
            with suppress(ConvergenceError):  # another order may have a solution
                deque(record, maxlen=0)
        probes.append(_Probe(model, record.short))
        return probes[-1]

    return simulator.extended(scenario, probe)[0].model


def _warn_of_order(ordering: Ordering, breaks: list[ReportedBreak], feedback: Feedback) -> None:
    """Say what the order rests on, and where it may not be the best."""
    rules = [loss for loss in ordering.by_rule.values() if loss is not None]
    is_costly = any(compare_losses(ordering.loss[1:], loss[1:], ordering.tolerance[1:]) > 0 for loss in rules)
    unfinished = [each.pipe for each, finish in zip(breaks, ordering.plan.finish) if finish > ordering.end]
    doubts = {
        Message(
            "With over {most} breaks, not every order can be tried. This is the best that a heuristic search found, "
            "and a better one may exist.",
            most=MAX_EXACT,
        ): len(breaks) > MAX_EXACT,
        Message(
            "The search was cut short by SEARCH_TIME, so a better order may exist. Lengthen it."
        ): ordering.is_cut_short,
        Message(
            "{count:,} of the orders tried have no hydraulic solution, and are not offered.", count=ordering.unsolved
        ): ordering.unsolved > 0,
        Message(
            "This order serves the priority customers first, and so loses more in all than a simple rule would."
        ): is_costly,
        Message(
            "The network has no demands, so the order keeps the customers' time without water least."
        ): ordering.measure == "customers",
        Message(
            "The network has no demands and no customers, so the order keeps the length of dry main least."
        ): ordering.measure == "length",
        Message(
            "The run ends before the repair of {names} does, so the order misses some of the harm. Lengthen "
            "DURATION, or clear it.",
            names=listing(unfinished),
        ): bool(unfinished),
        Message(
            "The supply is still not back when the run ends, after {hours:g} h. Check whether the tanks can refill.",
            hours=ordering.end / HOUR,
        ): not ordering.is_back,
    }
    for doubt in (doubt for doubt, applies in doubts.items() if applies):
        feedback.warn(doubt, Rank.BREAK)

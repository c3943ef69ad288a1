"""The run of `plan_shutdown`: try each start, map the outage of the best, check other jobs, and write the notices."""

from __future__ import annotations

import datetime
from dataclasses import replace

from ...base.errors import ConvergenceError, InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...base.translation import marked
from ...engine.network import DAY, HOUR
from ...layers.inputs import Inputs
from ...layers.looks.outline import SentencesSection
from ...layers.outputs import Result
from ...model.preparation import prepare_study
from ...model.simulator import Simulator
from ...model.solving import add_duration, make_simulator, read_steady_options
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions
from ...schema.options.scenario import TimeOptions
from ...schema.options.shutdown import ShutdownOptions
from ...schema.parameters import ClockTime
from ..outage.eps import read_clock, read_plotted_nodes
from ..outage.run import map_scenario, read_outage_scenario
from .clashes import check_jobs
from .notices import NoticeWriter
from .planned_jobs import read_planned_jobs
from .starts import Start, chart_starts, find_run_time, rank_starts, tabulate_starts, try_starts
from .window import choose_duration, list_start_hours, warn_if_hours_are_alike


def plan_shutdown(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Find the least harmful start of a job, and return its outage with the table of all starts."""
    hours = list_start_hours(options[ShutdownOptions])
    simulator = _prepare_simulator(inputs, options, hours, feedback)
    # Whatever can be wrong with the input is found before the long runs.
    day = read_clock(options, simulator.options).date
    read_plotted_nodes(simulator.system, options)
    scenario = read_outage_scenario(simulator, options)
    planned = read_planned_jobs(simulator.system, options, day, feedback)
    notices = NoticeWriter(simulator.system, options, day, feedback)

    starts, meter = try_starts(simulator, scenario, hours, options[HydraulicOptions].has_hydraulics, feedback)
    if len(hours) > 1:
        warn_if_hours_are_alike(meter.model.cut.network, feedback)
    with feedback.staying_above(70):
        result, starts = _map_best_start(simulator, starts, options, day, feedback)
    ranked = rank_starts(starts)
    _warn_of_starts(starts, ranked[0], day, feedback)
    result.layers = {"starts": tabulate_starts(starts, ranked), **result.layers}  # the report lists it first
    all_tie = rank_starts([ranked[-1], ranked[0]])[0] is ranked[-1]
    result.summary.update(
        best_start=ranked[0].hour / HOUR,
        best_start_loss=ranked[0].figures["unsupplied"],
        worst_start=None if all_tie else ranked[-1].hour / HOUR,
        worst_start_loss=ranked[-1].figures["unsupplied"],
        unconverged=[start.name for start in starts if start.error],
    )
    check_jobs(result, meter, scenario, ranked, planned, feedback)
    result.charts = [*chart_starts(starts, ranked[0]), *(result.charts or ())]
    lead = [SentencesSection([_describe_choice(ranked, all_tie)]), *result.outline.lead]
    result.outline = replace(result.outline, title=marked("Planned shutdown"), lead=lead)
    result.files.update(notices.compose(result))
    return result


def _prepare_simulator(inputs: Inputs, options: RunOptions, hours: list[float], feedback: Feedback) -> Simulator:
    """Build the network, and return its simulator for runs that are long enough for every start."""
    times = options[TimeOptions]
    if not (repair := round(times.repair_time or 0)):
        raise InputError("REPAIR_TIME: with 0, nothing is shut off. Give the hours that the work takes.")
    system = prepare_study(inputs, options, feedback, is_steady=False)
    steady = read_steady_options(system, options, feedback)
    last_start = max(find_run_time(hour, steady.clock_start) for hour in hours)
    duration = choose_duration(times.duration, last_start + repair)
    return make_simulator(system, add_duration(steady, options, duration), options, feedback)


def _map_best_start(
    simulator: Simulator, starts: list[Start], options: RunOptions, day: datetime.date | None, feedback: Feedback
) -> tuple[Result, list[Start]]:
    """Run `outage` for the best start. One that has no solution there is struck off the starts that are returned."""
    for best in rank_starts(starts):
        # The run of a network that starts at 08:00 reaches 02:00 on its second day, which is the day of the work.
        first_day = day and day - datetime.timedelta(int((simulator.options.clock_start % DAY + best.time) // DAY))
        timed = options.with_parameters(
            TimeOptions.list_parameters("break_time"), break_time=ClockTime(best.hour), start_date=first_day
        )
        try:
            return map_scenario(simulator, read_outage_scenario(simulator, timed), timed, feedback), starts
        except ConvergenceError as error:
            failed = Start(best.hour, best.time, {}, error=error.args[0])
            starts = [failed if start is best else start for start in starts]
    raise ConvergenceError(
        Message("No start has a solution. With a start at {hour}: {error}", hour=starts[0].name, error=starts[0].error)
    )


def _describe_choice(ranked: list[Start], all_tie: bool) -> Message:
    """Return the sentence that heads the sheet."""
    hour = ranked[0].name
    if len(ranked) == 1:
        return Message("Start the work at {hour}.", hour=hour)
    if all_tie:
        return Message("Start the work at {hour}. The other starts do the same harm.", hour=hour)
    return Message("Start the work at {hour}, the least harmful of {count} starts.", hour=hour, count=len(ranked))


def _warn_of_starts(starts: list[Start], best: Start, day: datetime.date | None, feedback: Feedback) -> None:
    if failed := [start.name for start in starts if start.error]:
        told = Message(
            "The starts at {hours} have no solution, so none of them is chosen. See the notes in the table starts.",
            hours=listing(failed, len(failed)),
        )
        feedback.warn(told)
    if unfinished := [start.name for start in starts if start.outlasts_run]:
        told = Message(
            "With a start at {hours}, some places are still short when the run ends, so some of the harm is not "
            "counted. Lengthen DURATION.",
            hours=listing(unfinished),
        )
        feedback.warn(told, Rank.BREAK if best.outlasts_run else Rank.RUN)
    if day and best.hour < starts[0].hour:
        told = Message(
            "The best start is after midnight, at {hour} on {day}, and the notices have that date. If you mean the "
            "night that follows that day, set START_DATE to {next_day}.",
            hour=best.name,
            day=day.isoformat(),
            next_day=(day + datetime.timedelta(1)).isoformat(),
        )
        feedback.warn(told, Rank.BREAK)

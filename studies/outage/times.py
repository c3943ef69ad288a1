"""The clock times of a steady outage whose REPAIR_TIME is given: when the water goes off, and when it is back."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...engine.arrays import Bools
from ...engine.network import HOUR
from ...layers.outputs import Result, extend_result_columns
from ...layers.result_columns import Columns
from ...model.gis_network import GisNetwork
from ...model.solving import TIMED_WITH_PLOTS
from ...schema.options.groups import RunOptions
from ...schema.options.scenario import TimeOptions
from ...schema.parameters import Parameter
from .eps import read_clock


class OutageTimes(NamedTuple):
    off_from: str
    back_by: str


def list_needing_time(options: RunOptions) -> list[Parameter]:
    """Return the parameters that a steady outage refuses. It takes a REPAIR_TIME, and with that a START_DATE."""
    taken = ("repair_time", "start_date") if options[TimeOptions].repair_time else ()
    return [each for each in TIMED_WITH_PLOTS if each.name not in taken]


def find_outage_times(
    system: GisNetwork, options: RunOptions, storage_hours: float | None, feedback: Feedback
) -> OutageTimes | None:
    """Return the times of a steady outage, or None with no REPAIR_TIME. Warn of what may make them wrong."""
    times = options[TimeOptions]
    if not times.repair_time:
        return None
    # The network has been moved to the time of day, so its clock starts then.
    clock = read_clock(options, system.network.options)
    if times.time_of_day is None:
        told = Message(
            "The repair is counted from {time}, when the network starts. Set TIME_OF_DAY to the time of the shut-off.",
            time=clock.text(0),
        )
        feedback.warn(told, Rank.BREAK)
    if storage_hours is not None and storage_hours * HOUR < times.repair_time:
        told = Message(
            "At its present draw a tank is empty at {time}, before the repair ends. More places may then lose their "
            "water. Run it with a DURATION to find out.",
            time=clock.text(storage_hours * HOUR),
        )
        feedback.warn(told, Rank.BREAK)
    return OutageTimes(clock.text(0), clock.text(times.repair_time, late=True))


def add_outage_times(result: Result, times: OutageTimes, feedback: Feedback) -> None:
    """Put the times into the summary, and on each node and customer that the break affects."""
    result.summary.update(broken_at=times.off_from, repaired_at=times.back_by)
    for name, label in (("nodes", "Nodes"), ("customers", "Customers")):
        if name in result.layers:
            frame, written_back = result.layers[name], result.columns[name]
            extend_result_columns(frame, label, _make_columns(times, frame["caused"].to_numpy(bool)), feedback)
            written_back.update(_make_columns(times, written_back["caused"]))


def _make_columns(times: OutageTimes, caused: Bools) -> Columns:
    return {field: np.array([None, text], object)[caused.astype(int)] for field, text in times._asdict().items()}

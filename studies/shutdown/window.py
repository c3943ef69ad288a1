"""The hours at which the work may start, and the length of the runs that try them."""

from __future__ import annotations

import math

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...engine.hydraulics.schedule import Patterns
from ...engine.network import DAY, HOUR, Network
from ...schema.options.shutdown import ShutdownOptions

AFTERMATH = DAY  # s for which the latest start is followed after its repair, by default


def list_start_hours(window: ShutdownOptions) -> list[float]:
    """Return the starts in s after midnight, in the order of the window: its two ends, and each whole hour between."""
    for name, value in (("EARLIEST", window.earliest), ("LATEST", window.latest)):
        if value is not None and value > DAY:
            raise InputError(
                Message(
                    "{parameter}: {hours:g} is no hour of the day. Give one from 0 to 24, such as 22:00.",
                    parameter=name,
                    hours=value / HOUR,
                )
            )
    first = 60.0 * round((window.earliest or 0) / 60) % DAY
    last = max(DAY - HOUR, first) if window.latest is None else 60.0 * round(window.latest / 60)
    last += DAY * (last < first)
    whole = [hour * HOUR for hour in range(math.ceil(first / HOUR), math.floor(last / HOUR) + 1)]
    return list(dict.fromkeys(time % DAY for time in (first, *whole, last)))


def choose_duration(given: float | None, last_repair: float) -> float:
    """Return the length (s) of every run, in which the last repair ends at `last_repair`."""
    if given is None:
        return math.ceil((last_repair + AFTERMATH) / HOUR) * HOUR
    if round(given) < last_repair:
        raise InputError(
            Message(
                "DURATION: the run ends at {hours:g} h, but the repair after the latest start only at {needed:g} h, "
                "so the starts cannot be compared. Lengthen it, or clear it.",
                hours=given / HOUR,
                needed=last_repair / HOUR,
            )
        )
    return given


def warn_if_hours_are_alike(network: Network, feedback: Feedback) -> None:
    """Warn if no demand changes during the run."""
    patterns = Patterns(network)
    bases = np.concatenate([network.demands.base, network.links.demand, network.customers.base])
    names = np.concatenate([network.demands.pattern, network.links.pattern, network.customers.pattern])
    used = np.unique(patterns.numbers(names[bases > 0]))
    first, times = patterns.at(0.0)[used], np.arange(0.0, network.options.duration, network.options.pattern_step)
    if all(np.array_equal(patterns.at(time)[used], first) for time in times):
        feedback.warn(
            "The demand has no pattern, so all hours are alike, but for the tanks' levels and the controls. The best "
            "start then says little. Give the demands a daily pattern, or choose the hour yourself with EARLIEST and "
            "LATEST.",
            Rank.BREAK,
        )

"""A network at an hour of its day, as one that starts then."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats, sum_by
from ..hydraulics.schedule import Patterns
from ..network import DAY, Network

MAX_PERIODS = 2000  # of a day, that are looked at for its peak


def starting_later(network: Network, time: float) -> Network:
    """With its patterns, its clock and its timed controls moved on by `time` (s). Its levels and links stay."""
    options = network.options
    return replace(
        network,
        controls=tuple(
            replace(each, value=each.value - time) if each.trigger == "time" else each for each in network.controls
        ),
        options=replace(
            options, pattern_start=options.pattern_start + time, clock_start=(options.clock_start + time) % DAY
        ),
    )


def demand_by_time(network: Network, span: float = DAY) -> tuple[Floats, Floats]:
    """The start of each pattern period within `span` (s), and the total demand then."""
    patterns, step = Patterns(network), network.options.pattern_step
    bases = [network.demands.base, network.links.demand, np.nan_to_num(network.customers.base)]
    names = np.concatenate([network.demands.pattern, network.links.pattern, network.customers.pattern])
    weight = sum_by(patterns.numbers(names), np.concatenate(bases).clip(0), len(patterns.at(0.0)))
    times = np.append(0.0, np.arange(patterns.next_time(0.0), span, step * np.ceil(span / step / MAX_PERIODS)))
    return times, np.array([weight @ patterns.at(time) for time in times]) * network.options.demand_multiplier

"""Moves the start of a network to another time of day, and finds the demand at each time."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats, sum_by
from ..hydraulics.schedule import Patterns
from ..network import DAY, Network

MAX_PERIODS = 2000  # the most pattern periods that are searched for the peak demand


def start_later(network: Network, time: float) -> Network:
    """Return the network with its patterns, clock and timed controls moved on by `time` (s).

    The levels of the tanks and the statuses of the links stay as they are.
    """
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


def sum_demand_by_time(network: Network, span: float = DAY) -> tuple[Floats, Floats]:
    """Return the start (s) of each pattern period within `span` (s), and the total demand (m³/s) then."""
    patterns, step = Patterns(network), network.options.pattern_step
    bases = [network.demands.base, network.links.demand, np.nan_to_num(network.customers.base)]
    names = np.concatenate([network.demands.pattern, network.links.pattern, network.customers.pattern])
    weight = sum_by(patterns.numbers(names), np.concatenate(bases).clip(0), len(patterns.at(0.0)))
    times = np.append(0.0, np.arange(patterns.next_time(0.0), span, step * np.ceil(span / step / MAX_PERIODS)))
    return times, np.array([weight @ patterns.at(time) for time in times]) * network.options.demand_multiplier

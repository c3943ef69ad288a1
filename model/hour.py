"""Moves a network on to the TIME_OF_DAY of a steady study."""

from __future__ import annotations

from collections import deque
from dataclasses import replace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.eps.hour import start_later, sum_demand_by_time
from ..engine.eps.simulation import ExtendedPeriod
from ..engine.network import DAY, Network, Options
from ..layers.clock import write_time_of_day
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions
from ..schema.options.scenario import TimeOptions, WhatIfOptions
from .gis_network import GisNetwork
from .refinement import make_no_splits
from .solving import read_steady_options
from .split_network import split_network

MUCH_HIGHER = 1.25  # of the demand at the hour of a study


def move_to_hour(system: GisNetwork, options: RunOptions, feedback: Feedback, is_steady: bool = True) -> GisNetwork:
    """Return the network as it stands at TIME_OF_DAY, and warn if the demand at the peak is much higher.

    The hour is noted in `feedback.assumed`. A study that is not steady gets the network as it is.
    """
    start, wanted = system.network.options.clock_start, options[TimeOptions].time_of_day
    if not is_steady:
        if wanted is not None:
            raise InputError("TIME_OF_DAY is the moment of a steady study. In a run over time, set BREAK_TIME instead.")
        return system
    times, demands = sum_demand_by_time(replace(system.network, customers=system.taps.customers))
    peak, hydraulics = int(np.argmax(demands.round(12))), options[HydraulicOptions].has_hydraulics
    time = 0.0 if wanted is None else float(times[peak] if isinstance(wanted, str) else round(wanted - start) % DAY)
    hour = feedback.assumed["time_of_day"] = write_time_of_day(start + time)
    demand = demands[np.searchsorted(times, time, "right") - 1]
    if demands[peak] > MUCH_HIGHER * demand and hydraulics:
        feedback.warn(
            Message(
                "This is the network at {hour}, when the demand is {share:.0%} of its peak at {peak}. For that hour, "
                "set TIME_OF_DAY to peak.",
                hour=hour,
                share=demand / demands[peak],
                peak=write_time_of_day(start + times[peak]),
            )
        )
    if not time:
        return system
    feedback.stage(28, Message("Running the intact network until {hour}", hour=hour))
    engine_options = read_steady_options(system, options, feedback, intact=True)
    multiplier = engine_options.demand_multiplier * options[WhatIfOptions].demand_factor
    network = _run_until(
        system, replace(engine_options, duration=time, demand_multiplier=multiplier), hydraulics, feedback
    )
    return replace(system, network=start_later(network, time), as_read=system.network)


def _run_until(system: GisNetwork, options: Options, hydraulics: bool, feedback: Feedback) -> Network:
    """Return the network with the levels and the states of links that it has at the end of the duration."""
    nodes, links = system.network.nodes, system.network.links
    if hydraulics and np.isnan(links.diameter[links.is_pipe]).any():
        feedback.warn("Some pipes have no diameter yet, so at TIME_OF_DAY the tanks are still at their first levels.")
        hydraulics = False
    unsized = nodes.is_finite & np.isnan(nodes.area) & (nodes.volume_curve == "")
    if hydraulics and unsized.any():
        feedback.warn(
            Message(
                "The stores {names} have no size, so they keep their level until TIME_OF_DAY.",
                names=listing(nodes.id[unsized]),
            )
        )
    held = replace(system.network, nodes=replace(nodes, area=np.where(unsized, 0.0, nodes.area)))
    cut = split_network(replace(system, network=held), options, make_no_splits()).cut
    course = ExtendedPeriod(cut.network, feedback, hydraulics)
    (last,) = deque(course.time_steps(), maxlen=1)
    level, now = nodes.level.copy(), last.conditions
    level[course.stores.rows] = last.level
    links = replace(links, status=now.status[cut.main], setting=now.setting[cut.main])
    return replace(system.network, nodes=replace(nodes, level=level), links=links)

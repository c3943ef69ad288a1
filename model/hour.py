"""From TIME_OF_DAY to the system as it stands at that hour."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.eps.hour import demand_by_time, starting_later
from ..engine.eps.simulation import ExtendedPeriod
from ..engine.network import DAY, HOUR, Network, Options
from ..layers.clock import time_of_day
from ..schema.parameters import PEAK, ClockTime
from .gis_network import GisNetwork
from .refinement import no_cuts
from .solving import options_of
from .split_network import split_network

MUCH_HIGHER = 1.25  # of the demand at the hour of a study


def at_its_hour(
    system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback, is_steady: bool = True
) -> GisNetwork:
    """Also notes the hour in `arguments`, and turns a BREAK_TIME by the clock into hours from the start."""
    start, wanted = system.network.options.clock_start, getattr(arguments, "time_of_day", None)
    if isinstance(getattr(arguments, "break_time", None), ClockTime):
        arguments.break_time = (arguments.break_time * HOUR - start) % DAY / HOUR
    if not is_steady:
        if wanted is not None:
            raise InputError("TIME_OF_DAY is the moment of a steady study. In a run over time, set BREAK_TIME instead.")
        return system
    times, demands = demand_by_time(replace(system.network, customers=system.taps.customers))
    peak = int(np.argmax(demands.round(12)))
    time = 0.0 if wanted is None else times[peak] if wanted == PEAK else float(round(wanted * HOUR - start) % DAY)
    arguments.hour, now = time_of_day(start + time), demands[np.searchsorted(times, time, "right") - 1]
    if demands[peak] > MUCH_HIGHER * now and getattr(arguments, "analysis", None) != "connectivity":
        feedback.warn(
            Message(
                "This is the network at {hour}, when the demand is {now:.0%} of its peak at {time_of_day}. For that "
                "hour, set TIME_OF_DAY to peak.",
                hour=arguments.hour,
                now=now / demands[peak],
                time_of_day=time_of_day(start + times[peak]),
            )
        )
    if not time:
        return system
    feedback.stage(28, Message("Running the intact network until {hour}", hour=arguments.hour))
    options = replace(options_of(system, arguments, feedback, intact=True), duration=time)
    network = _run_until(system, options, getattr(arguments, "analysis", None) != "connectivity", feedback)
    return replace(system, network=starting_later(network, time), as_read=system.network)


def _run_until(system: GisNetwork, options: Options, hydraulics: bool, feedback: Feedback) -> Network:
    """The network with the levels and the states of links that it has at the end of the duration."""
    nodes, links = system.network.nodes, system.network.links
    if hydraulics and np.isnan(links.diameter[links.is_pipe]).any():
        feedback.warn("Some pipes have no diameter yet, so at TIME_OF_DAY the stores are still at their first levels.")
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
    cut = split_network(replace(system, network=held), options, no_cuts()).cut
    course = ExtendedPeriod(cut.network, feedback, hydraulics)
    (last,) = deque(course.moments(), maxlen=1)
    level, now = nodes.level.copy(), last.conditions
    level[course.stores.rows] = last.level
    links = replace(links, status=now.status[cut.main], setting=now.setting[cut.main])
    return replace(system.network, nodes=replace(nodes, level=level), links=links)

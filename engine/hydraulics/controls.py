"""Simple controls, which give a link a status or a setting at a time, a tank level or a pressure."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..arrays import Bools, Floats, make_mask
from ..network import DAY, LinkKind, Network, Status, find_rows
from .conditions import Conditions

_THRESHOLD_TOLERANCE = 1e-9  # m; a reading this near a threshold has reached it


class Controls:
    """The enabled controls of a network, as arrays. If several are due on one link, the last wins.

    A `reading` has a value (m) for each node: the pressure of a junction or the level of a tank. NaN triggers nothing.
    """

    def __init__(self, network: Network) -> None:
        enabled = [(each, *rows) for each, rows in zip(network.controls, network.control_rows) if each.enabled]
        self.link = np.array([link for _, link, _ in enabled], int)
        self.node = np.array([node for _, _, node in enabled], int)  # -1 for a timed control
        kinds = network.links.kind[self.link].tolist()
        orders = [resolve_command(kind, each.status, each.setting) for kind, (each, _, _) in zip(kinds, enabled)]
        self.value = np.array([each.value for each, _, _ in enabled], float)
        self._status = np.array([status for status, _ in orders], int)
        self._setting = np.array([setting for _, setting in orders], float)
        trigger = np.array([each.trigger for each, _, _ in enabled], object)
        self.above, self.below = trigger == "above", trigger == "below"
        self._once, self._daily = trigger == "time", trigger == "clocktime"
        self._clock_start = network.options.clock_start
        self.on_pressure = bool((network.nodes.is_junction[self.node] & (self.node >= 0)).any())

    def applied(self, conditions: Conditions, reading: Floats, time: float = np.nan) -> Conditions:
        """Return the conditions after the controls that are due at `time` (s), or by each node's `reading`."""
        excess = reading[self.node] - self.value
        due = (
            (self.above & (excess >= -_THRESHOLD_TOLERANCE))
            | (self.below & (excess <= _THRESHOLD_TOLERANCE))
            | (self._once & (self.value == time))
        )
        due |= self._daily & (self.value == (time + self._clock_start) % DAY)
        due &= ~conditions.held[self.link]
        if not due.any():
            return conditions
        status, setting = conditions.status.copy(), conditions.setting.copy()
        status[self.link[due]], setting[self.link[due]] = self._status[due], self._setting[due]
        return replace(conditions, status=status, setting=setting)

    def pending(self, conditions: Conditions) -> Bools:
        """Tell for each control whether it would change its link."""
        reset = (self._setting != conditions.setting[self.link]) & ~np.isnan(self._setting)
        changes = (self._status != conditions.status[self.link]) | (reset & (self._status == Status.OPEN))
        return np.asarray(changes & ~conditions.held[self.link])

    def next_time(self, pending: Bools, time: float) -> float:
        """Return the next time (s) after `time` at which one of the `pending` timed controls is due, or infinity."""
        first = self.value - self._clock_start
        daily = first + DAY * (np.floor((time - first) / DAY) + 1)
        due = np.where(self._daily, daily, np.where(self._once & (self.value > time), self.value, np.inf))
        return float(due[pending].min(initial=np.inf))

    def ahead(self, pending: Bools, reading: Floats, trend: Floats) -> Bools:
        """Tell which of the `pending` controls have a threshold that their node's `reading` is moving towards."""
        excess, trend = reading[self.node] - self.value, trend[self.node]
        rising, falling = (
            self.above & (excess < -_THRESHOLD_TOLERANCE) & (trend > 0),
            self.below & (excess > _THRESHOLD_TOLERANCE) & (trend < 0),
        )
        return np.asarray(pending & (rising | falling))


def resolve_command(kind: int, status: Status, setting: float) -> tuple[Status, float]:
    """Return the status and the setting of a link that is told to open, to close, or to take a setting."""
    if status == Status.CLOSED or (setting == 0 and kind in (LinkKind.PIPE, LinkKind.PUMP)):
        return Status.CLOSED, setting
    if not math.isnan(setting) or kind in (LinkKind.PIPE, LinkKind.GPV):
        return Status.OPEN, setting
    return (Status.OPEN, 1.0) if kind == LinkKind.PUMP else (Status.FIXED_OPEN, setting)


def find_switchable_links(network: Network) -> Bools:
    """Tell for each link whether a control, a rule or a speed pattern may open or close it at some time."""
    links = network.links
    named = {control.link for control in network.controls if control.enabled} | network.commanded_link_ids
    rows = np.array(list(find_rows(links.id, named).values()), int)
    return np.asarray(make_mask(rows, len(links)) | ((links.kind == LinkKind.PUMP) & (links.pattern != "")))

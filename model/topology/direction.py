"""Infers which way water flows through a pump or control valve that is drawn only as a point."""

from __future__ import annotations

from collections import defaultdict, deque
from dataclasses import dataclass
from math import nan

import numpy as np

from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints

ONLY_SOURCE = Message("away from the only side with a source")
OWN_SOURCE = Message("away from the source that it draws on")
BY_HEADS = Message("towards the side with the higher source for a pump, and the lower for a valve")


@dataclass(frozen=True, eq=False)
class PressureZones:
    """The zones into which the pumps and control valves divide the network. Each array is by zone."""

    fed: Bools  # whether the zone has a source or tank of its own
    has_reservoir: Bools
    head: Floats  # m; the highest head among its sources and tanks, or NaN
    length: Floats  # m; the total length of its pipes


def infer_directions(
    one: Ints, other: Ints, lifts: Bools, drops: Bools, zones: PressureZones
) -> tuple[Ints, list[str]]:
    """Return the direction of each device, and the reason for it to show to the user.

    The direction is 1 if water passes from zone `one` to zone `other`, -1 for the reverse, and 0 if it cannot be told.
    `lifts` marks the pumps, and `drops` the valves that lower the head. Pumps are settled first, so that no valve
    counts on water that would have to pass backwards through a pump.
    """
    way, reasons = np.zeros(len(one), int), [""] * len(one)
    touching = defaultdict(list)
    for device, (a, b) in enumerate(zip(one.tolist(), other.tolist())):
        touching[a].append((device, b, -1))
        touching[b].append((device, a, 1))

    def find_supply(side: int, barred: int) -> float | None:
        """Return the head (m) of the sources in zone `side`, looking for supply anywhere but through zone `barred`.

        The head is NaN if the zone is fed only through other devices. The result is None if it is not fed at all.
        """
        seen, queue = {side, barred}, deque([side])
        while queue:
            zone = queue.popleft()
            if zones.fed[zone]:
                return float(zones.head[side]) if zone == side else nan
            for device, beyond, inward in touching[zone]:
                if beyond not in seen and way[device] in (0, inward):
                    seen.add(beyond)
                    queue.append(beyond)
        return None

    def is_intake(side: int, beyond: int) -> bool:
        """Return whether `side` looks like a pump's intake: the smaller zone, and the only one with a reservoir."""
        alone = zones.has_reservoir[side] and not zones.has_reservoir[beyond]
        return bool(alone and zones.length[side] < zones.length[beyond])

    for device in np.argsort(~lifts, kind="stable").tolist():
        a, b = int(one[device]), int(other[device])
        here, there = find_supply(a, b), find_supply(b, a)
        if a == b or (here is None and there is None):
            continue
        if here is None or there is None:
            way[device] = 1 if there is None else -1
            reasons[device] = ONLY_SOURCE
        elif lifts[device] and (is_intake(a, b) or is_intake(b, a)):
            way[device] = 1 if is_intake(a, b) else -1
            reasons[device] = OWN_SOURCE
        elif abs(here - there) > 0 and (lifts[device] or drops[device]):
            way[device] = 1 if (here < there) == lifts[device] else -1
            reasons[device] = BY_HEADS
    return way, reasons

"""Which way water goes through a pump or control valve that is only a point."""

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
    """What the devices part the network into."""

    fed: Bools  # it has a source or tank of its own
    has_reservoir: Bools
    head: Floats  # the highest of its sources, or NaN
    length: Floats  # of its pipes


def directions(one: Ints, other: Ints, lifts: Bools, drops: Bools, districts: PressureZones) -> tuple[Ints, list[str]]:
    """1 for each device that passes water from district `one` to `other`, -1 for the reverse, 0 if unknown; and why.

    Pumps, which are the devices that lift, are settled first, so that the others do not count on them backwards.
    """
    way, why = np.zeros(len(one), int), [""] * len(one)
    touching = defaultdict(list)
    for device, (a, b) in enumerate(zip(one.tolist(), other.tolist())):
        touching[a].append((device, b, -1))
        touching[b].append((device, a, 1))

    def supply(side: int, barred: int) -> float | None:
        """The head of one side's own source. NaN if it is fed only through other devices, and None if not at all."""
        seen, queue = {side, barred}, deque([side])
        while queue:
            district = queue.popleft()
            if districts.fed[district]:
                return float(districts.head[side]) if district == side else nan
            for device, beyond, inward in touching[district]:
                if beyond not in seen and way[device] in (0, inward):
                    seen.add(beyond)
                    queue.append(beyond)
        return None

    def is_intake(side: int, beyond: int) -> bool:
        alone = districts.has_reservoir[side] and not districts.has_reservoir[beyond]
        return bool(alone and districts.length[side] < districts.length[beyond])

    for device in np.argsort(~lifts, kind="stable").tolist():
        a, b = int(one[device]), int(other[device])
        here, there = supply(a, b), supply(b, a)
        if a == b or (here is None and there is None):
            continue
        if here is None or there is None:
            way[device], why[device] = 1 if there is None else -1, ONLY_SOURCE
        elif lifts[device] and (is_intake(a, b) or is_intake(b, a)):
            way[device], why[device] = 1 if is_intake(a, b) else -1, OWN_SOURCE
        elif abs(here - there) > 0 and (lifts[device] or drops[device]):
            way[device], why[device] = 1 if (here < there) == lifts[device] else -1, BY_HEADS
    return way, why

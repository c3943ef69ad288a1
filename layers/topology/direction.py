"""Which way water goes through a pump or control valve that is only a point."""

from __future__ import annotations

from collections import defaultdict, deque

import numpy as np

from ...engine.arrays import Bools, Floats, Ints


def directions(one: Ints, other: Ints, lifts: Bools, drops: Bools, fed: Bools, head: Floats) -> tuple[Ints, list[str]]:
    """1 for each device that passes water from district `one` to `other`, -1 for the reverse, 0 if unknown; and why.

    Districts are what the devices part. Some are `fed` by a source of their own, whose highest `head` may be known.
    Pumps, which are the devices that lift, are settled first, so that the others do not count on them backwards.
    """
    way, why = np.zeros(len(one), int), [""] * len(one)
    touching = defaultdict(list)
    for device, (a, b) in enumerate(zip(one.tolist(), other.tolist())):
        touching[a].append((device, b, -1))
        touching[b].append((device, a, 1))

    def supply(side: int, barred: int) -> float | None:
        """The head of the nearest source that can feed one side, other than through the other side."""
        seen, queue = {side, barred}, deque([side])
        while queue:
            district = queue.popleft()
            if fed[district]:
                return float(head[district])
            for device, beyond, inward in touching[district]:
                if beyond not in seen and way[device] in (0, inward):
                    seen.add(beyond)
                    queue.append(beyond)
        return None

    for device in np.argsort(~lifts, kind="stable"):
        if one[device] == other[device]:
            continue
        here, there = supply(one[device], other[device]), supply(other[device], one[device])
        if (here is None) != (there is None):
            way[device], why[device] = 1 if there is None else -1, "away from the only side with a source"
        elif here is not None and there is not None and abs(here - there) > 0 and (lifts[device] or drops[device]):
            way[device] = 1 if (here < there) == lifts[device] else -1
            why[device] = f"towards the side with the {'higher' if lifts[device] else 'lower'} source"
    return way, why

"""Quality segments: the volumes of uniform water that queue along each pipe, all held in shared arrays."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, rank_within_groups

SLACK = 8  # spare slots at each end of a queue
SMALLEST = 1e-3  # an end segment under this fraction of its queue's first volume merges with the next water


class QualitySegments:
    """A double-ended queue of segments for each pipe. Each queue starts as one segment of `volume` and `value`.

    `size` (m³) and `value` are by slot, and an unused slot has size 0. The ends of queue i are numbered 2i and 2i + 1.
    """

    def __init__(self, volume: Floats, value: Floats) -> None:
        self.size, self.value, self._least = volume, value, SMALLEST * volume
        self._tip = np.repeat(np.arange(len(volume)), 2)  # the slot of the segment at each end
        self._inward = np.tile([1, -1], len(volume))
        self._repack()

    def _repack(self) -> None:
        """Lay the queues out again with `SLACK` spare slots at each end."""
        count = self._tip[1::2] - self._tip[::2] + 1
        self._room, self._slots = SLACK, count + 2 * SLACK + 1
        self._first = np.cumsum(self._slots) - self._slots
        within, low = (
            rank_within_groups(count),
            self._first + SLACK + 1,
        )  # slot 0 is never used, so it can stand for no slot
        old, new = np.repeat(self._tip[::2], count) + within, np.repeat(low, count) + within
        size, value = np.zeros((2, self._slots.sum()))
        size[new], value[new] = self.size[old], self.value[old]
        self.size, self.value = size, value
        self._tip[::2], self._tip[1::2] = low, low + count - 1

    def spread(self, by_queue: Floats) -> Floats:
        """Repeat each queue's value for all of its slots."""
        return np.repeat(by_queue, self._slots)

    def summed(self, by_slot: Floats) -> Floats:
        """Return, for each queue, the sum of `by_slot` weighted by the segments' volumes."""
        return np.asarray(np.add.reduceat(self.size * by_slot, self._first))

    @property
    def mass(self) -> float:
        return float(np.einsum("i,i", self.size, self.value))

    def at(self, ends: Ints) -> Floats:
        """Return the value of the segment at each of `ends`."""
        return self.value[self._tip[ends]]

    def _count(self, ends: Ints) -> Ints:
        return np.asarray((self._tip[ends ^ 1] - self._tip[ends]) * self._inward[ends] + 1)

    def take(self, ends: Ints, volume: Floats) -> Floats:
        """Remove `volume` (m³) from each of `ends`, and return the masses removed.

        Each round looks deeper into the queues that have not yet given enough.
        """
        mass, going, width = np.zeros(len(ends)), np.arange(len(ends)), 2
        while len(going):
            depth, count, inward = np.arange(width)[:, None], self._count(ends), self._inward[ends]
            within = depth < count
            slots = (self._tip[ends] + inward * depth) * within
            size = self.size[slots]
            reach = np.cumsum(size, axis=0)
            left = np.minimum(np.maximum(reach - volume, 0.0), size)
            self.size[slots] = left
            mass[going] += ((size - left) * self.value[slots]).sum(axis=0)
            self._tip[ends] += inward * (within & (reach <= volume)).sum(axis=0)
            more = np.flatnonzero((reach[-1] < volume) & (count > width))
            going, ends, volume, width = going[more], ends[more], (volume - reach[-1])[more], 6 * width
        return mass

    def put(self, ends: Ints, volume: Floats, value: Floats, tolerance: float) -> None:
        """Add water at each of `ends`. It merges with the end segment if their values are within `tolerance`."""
        if not self._room:
            self._repack()
        self._room -= 1
        tip = self._tip[ends]
        alike = (np.abs(self.value[tip] - value) <= tolerance) | (self.size[tip] + volume < self._least[ends >> 1])
        self._tip[ends] = tip = tip - self._inward[ends] * ~(alike & (self._count(ends) > 0))
        held = self.size[tip]
        self.size[tip] = total = held + volume
        self.value[tip] = value + (self.value[tip] - value) * (held / np.maximum(total, 1e-300))

    def shrink(self, share: Floats) -> float:
        """Remove the fraction `share` from every segment of each queue, and return the total mass removed."""
        drawn = self.size * self.spread(share)
        self.size -= drawn
        return float(np.einsum("i,i", drawn, self.value))

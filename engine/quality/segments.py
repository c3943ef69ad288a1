"""Queues of parcels of water, one for each pipe, in one pool of arrays."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, ranks_within

SLACK = 8  # empty slots at each end of a queue
SMALLEST = 1e-3  # of a queue's first volume; a smaller parcel at its end takes in the next


class QualitySegments:
    """The ends of queue i are numbered 2i and 2i + 1. A slot that is not in use has no size."""

    def __init__(self, volume: Floats, value: Floats) -> None:
        self.size, self.value, self._least = volume, value, SMALLEST * volume
        self._tip = np.repeat(np.arange(len(volume)), 2)  # the slot of the parcel at each end
        self._inward = np.tile([1, -1], len(volume))
        self._repack()

    def _repack(self) -> None:
        count = self._tip[1::2] - self._tip[::2] + 1
        self._room, self._slots = SLACK, count + 2 * SLACK + 1
        self._first = np.cumsum(self._slots) - self._slots
        within, low = ranks_within(count), self._first + SLACK + 1  # so slot 0 is never used
        old, new = np.repeat(self._tip[::2], count) + within, np.repeat(low, count) + within
        size, value = np.zeros((2, self._slots.sum()))
        size[new], value[new] = self.size[old], self.value[old]
        self.size, self.value = size, value
        self._tip[::2], self._tip[1::2] = low, low + count - 1

    def spread(self, by_queue: Floats) -> Floats:
        """A value for each slot."""
        return np.repeat(by_queue, self._slots)

    def summed(self, by_slot: Floats) -> Floats:
        """For each queue, the sum over its parcels of their size times this."""
        return np.asarray(np.add.reduceat(self.size * by_slot, self._first))

    @property
    def mass(self) -> float:
        return float(np.einsum("i,i", self.size, self.value))

    def at(self, ends: Ints) -> Floats:
        return self.value[self._tip[ends]]

    def _count(self, ends: Ints) -> Ints:
        return np.asarray((self._tip[ends ^ 1] - self._tip[ends]) * self._inward[ends] + 1)

    def take(self, ends: Ints, volume: Floats) -> Floats:
        """Draw from one end of some queues, and return the mass. Each round looks further in, where that is needed."""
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
        """Add to one end of some queues. Water within `tolerance` of the last parcel joins that."""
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
        """Draw a `share` of every parcel of each queue, and return the mass."""
        drawn = self.size * self.spread(share)
        self.size -= drawn
        return float(np.einsum("i,i", drawn, self.value))

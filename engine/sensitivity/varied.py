"""A batch whose pipes and outlets differ from column to column."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..batch.laws import Shifts, quick_law
from ..batch.newton import Batch, BatchState
from ..hydraulics.headloss import Law
from ..hydraulics.outlets import Outlets
from ..network import Network

LAST_STEP = 0.1  # m; a longer one leaves too much water in the tethers, where all heads move
Fields = dict[str, Floats]  # each with a column for every setting, or the same for all


def _flat(fields: Fields, columns: Ints) -> dict[str, Any]:
    return {
        name: np.repeat(values, len(columns)) if values.ndim == 1 else values.take(columns, axis=1).ravel()
        for name, values in fields.items()
    }


def varied_law(network: Network, pipes: Fields, columns: Ints) -> Law:
    """For flows with those `columns`."""
    law = quick_law(replace(network.links, **_flat(pipes, columns)), network.options)

    def by_column(flow: Floats) -> tuple[Floats, Floats]:
        loss, slope = law(flow.astype(np.float32).reshape(-1, 1))
        return loss.reshape(flow.shape), slope.reshape(flow.shape)

    return by_column


class VariedBatch(Batch):
    def vary(self, network: Network, pipes: Fields, offset: Floats, outlets: Fields, close: bool) -> None:
        """`pipes` are the links of the core and then the pipes of its chains, which pass `offset` more than their link.

        A start that is `close` needs no cautious first step.
        """
        self._network, self._pipes, self._offset, self._close = network, pipes, offset, close
        self._outlets, self._width = {**vars(self.outlets), **outlets}, 0

    def _narrow(self, columns: Ints) -> None:
        if self._width != len(columns):
            self._width, self._law = len(columns), varied_law(self._network, self._pipes, columns)
            self._tiled, self._own_offset = Outlets(**_flat(self._outlets, columns)), self._offset.take(columns, axis=1)

    def _outlets_for(self, now: BatchState) -> Outlets:
        self._narrow(now.scenario)
        return self._tiled

    def _losses(self, now: BatchState, shifts: Shifts, first: bool = False) -> tuple[Floats, Floats]:
        self._narrow(now.scenario)
        along = now.flow.take(self._laws.link, axis=0)
        along[len(now.flow) :] += self._own_offset
        loss, slope = self._laws.by_link(now.flow, *self._law(along))
        return loss, np.maximum(slope, self._laws.first_floor) if first and not self._close else slope

    def _step(self, now: BatchState, loss: Floats, slope: Floats) -> Floats:
        step = super()._step(now, loss, slope)
        self._settling = np.abs(step).max(axis=0) < LAST_STEP
        return step

    def _sure(self, now: BatchState, doubt: Floats, outflow: Floats, strict: bool) -> Bools:
        return super()._sure(now, doubt, outflow, strict) & self._settling

"""A batch whose pipes and outlets differ from column to column, as the settings of a sample do."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..batch.laws import Shifts, build_quick_law
from ..batch.newton import Batch, BatchState
from ..hydraulics.headloss import Law
from ..hydraulics.outlets import Outlets
from ..network import Network

LAST_STEP = 0.1  # m; when all heads move together, a longer last step leaves too much flow in the tethers
Fields = dict[str, Floats]  # each array has a column for every setting, or is one vector for them all


def _flatten(fields: Fields, columns: Ints) -> dict[str, Any]:
    return {
        name: np.repeat(values, len(columns)) if values.ndim == 1 else values.take(columns, axis=1).ravel()
        for name, values in fields.items()
    }


def build_varied_law(network: Network, pipes: Fields, columns: Ints) -> Law:
    """Return the head-loss law of `pipes`, for flows that have the settings numbered in `columns`."""
    law = build_quick_law(replace(network.links, **_flatten(pipes, columns)), network.options)

    def by_column(flow: Floats) -> tuple[Floats, Floats]:
        loss, slope = law(flow.astype(np.float32).reshape(-1, 1))
        return loss.reshape(flow.shape), slope.reshape(flow.shape)

    return by_column


class VariedBatch(Batch):
    """A `Batch` in which the columns are settings, not closures. Call `vary` before each solve."""

    def vary(self, network: Network, pipes: Fields, offset: Floats, outlets: Fields, close: bool) -> None:
        """Set the pipes and outlets of each column.

        `pipes` holds the core's links and then the pipes of its chains, which carry `offset` (m³/s) more than their
        core link. If the start is `close` to the solution, the first step needs no extra floor on its slopes.
        """
        self._network, self._pipes, self._offset, self._close = network, pipes, offset, close
        self._outlets, self._width = {**vars(self.outlets), **outlets}, 0

    def _narrow(self, columns: Ints) -> None:
        """Rebuild the law and the outlets when columns have left the batch."""
        if self._width != len(columns):
            self._width, self._law = len(columns), build_varied_law(self._network, self._pipes, columns)
            self._tiled, self._own_offset = (
                Outlets(**_flatten(self._outlets, columns)),
                self._offset.take(columns, axis=1),
            )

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

    def _is_certain(self, now: BatchState, doubt: Floats, outflow: Floats, strict: bool) -> Bools:
        return super()._is_certain(now, doubt, outflow, strict) & self._settling

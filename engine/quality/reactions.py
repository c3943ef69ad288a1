"""The growth or decay of a substance in the bulk water and at pipe walls.

The formulas are those of Rossman (2000), EPANET 2 Users Manual.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..network import Links
from .chemistry import Chemistry

TURBULENT = 2300.0  # the Reynolds number from which mass transfer is turbulent
# A step is divided into at most MAX_PARTS parts, so that none changes a value by more than the fraction GENTLE.
GENTLE, MAX_PARTS = 0.1, 50


@dataclass(frozen=True, eq=False)
class Reaction:
    """The reaction rates in some pipes or tanks, with an array entry for each.

    `bulk`, `order` and `limit` describe the bulk reaction. The wall reaction's rate is `wall` times the concentration,
    capped at `wall_most` for zero-order kinetics.
    """

    bulk: Floats
    order: float
    limit: float
    wall: Floats
    wall_most: Floats | None = None

    def picked(self, pick: Callable[[Floats], Floats]) -> Reaction:
        """Return the reaction with `pick` applied to each of its arrays, to select or repeat entries."""
        most = None if self.wall_most is None else pick(self.wall_most)
        return replace(self, bulk=pick(self.bulk), wall=pick(self.wall), wall_most=most)

    def rate(self, value: Floats) -> Floats:
        """Return the rate of change (mg/L per s) at each concentration."""
        at_wall = self.wall * value
        if self.wall_most is not None:
            at_wall = np.clip(at_wall, -self.wall_most, self.wall_most)
        return np.asarray(self._in_bulk(value) + at_wall)

    def over(self, span: float, pick: Callable[[Floats], Floats] = np.asarray) -> Callable[[Floats], Floats]:
        """Return a function that advances concentrations by `span` (s).

        `pick` expands an array by pipe into one that matches the concentrations. First-order reactions are solved
        exactly. Others take half a step at the wall, a whole step in the bulk, and another half step at the wall.
        """
        if self.wall_most is None and ((self.order == 1 and not self.limit) or not self.bulk.any()):
            factor = np.exp((self.bulk + self.wall) * span)
            return lambda value: value * pick(factor)

        def after(value: Floats) -> Floats:
            own = self.picked(pick)
            return own._after_wall(own._after_bulk(own._after_wall(value, span / 2), span), span / 2)

        return after

    def _in_bulk(self, value: Floats) -> Floats:
        way = np.sign(self.bulk)
        if self.order == 0:
            return np.asarray(self.bulk * ((value > 0) | (way > 0)))
        if self.order < 0:
            return np.asarray(self.bulk * value / np.maximum(self.limit + way * value, 1e-6))
        potential = np.maximum(way * (self.limit - value), 0.0) if self.limit else value
        return np.asarray(self.bulk * potential * np.maximum(value, 1e-12) ** (self.order - 1))

    def _after_bulk(self, value: Floats, span: float) -> Floats:
        """Advance the bulk reaction by `span` (s) with the midpoint rule, never crossing the limiting concentration."""
        if self.order == 0:
            return np.maximum(value + self.bulk * span, 0.0)
        change = self._in_bulk(value) * span
        parts = np.abs(change / np.maximum(value, 1e-3 * value.max(initial=1e-9))).max(initial=0) / GENTLE
        parts = int(min(parts, MAX_PARTS)) + 1
        for _ in range(parts):
            middle = np.maximum(value + self._in_bulk(value) * (span / parts / 2), value / 2)
            after = np.maximum(value + self._in_bulk(middle) * (span / parts), 0.0)
            crossed = (value - self.limit) * (after - self.limit) < 0
            value = np.where(crossed & (self.order > 0), self.limit, after)
        return value

    def _after_wall(self, value: Floats, span: float) -> Floats:
        change = value * np.expm1(np.minimum(self.wall * span, 50.0))
        if self.wall_most is not None:
            change = np.clip(change, -self.wall_most * span, self.wall_most * span)
        return np.asarray(value + change)


class PipeKinetics:
    """Gives the reaction rates in the pipes. The wall rates depend on the flow, through mass transfer."""

    def __init__(self, chemistry: Chemistry, links: Links, viscosity: float) -> None:
        self._chemistry, self._viscosity, pipe = chemistry, viscosity, links.is_pipe & (links.length > 0)
        self._bulk, self._wall = chemistry.links.bulk * pipe, chemistry.links.wall * pipe
        self._diameter = np.where(pipe, links.diameter, 1.0)
        # The boundary layer grows along the whole original pipe, so sub-pipes use their parent's length.
        whole = np.unique(np.where(links.cut_from == "", links.id, links.cut_from).astype(str), return_inverse=True)[1]
        self._length = np.where(pipe, np.bincount(whole, links.length)[whole], 1.0)

    def at(self, flow: Floats) -> Reaction:
        """Return the reactions at these flows (m³/s)."""
        chemistry, wall, per_volume = self._chemistry, self._wall, 4 / self._diameter
        reaction = Reaction(self._bulk, chemistry.bulk_order, chemistry.limit, wall * per_volume)
        if not wall.any():
            return reaction
        transfer = self._transfer(flow) if chemistry.diffusivity else np.full(len(wall), 1e9)
        if chemistry.wall_order:
            return replace(reaction, wall=reaction.wall * transfer / (transfer + np.abs(wall)))
        return replace(reaction, wall=np.sign(wall) * transfer * per_volume, wall_most=np.abs(reaction.wall))

    def _transfer(self, flow: Floats) -> Floats:
        """Return the mass transfer coefficient (m/s) from the bulk water to the wall."""
        diameter, diffusivity = self._diameter, self._chemistry.diffusivity
        reynolds, schmidt = 4 * np.abs(flow) / (np.pi * diameter * self._viscosity), self._viscosity / diffusivity
        graetz = diameter / self._length * reynolds * schmidt
        sherwood = np.select(
            [reynolds < 1, reynolds < TURBULENT],
            [2.0, 3.65 + 0.0668 * graetz / (1 + 0.04 * graetz**0.667)],
            0.0149 * reynolds**0.88 * schmidt**0.333,
        )
        return np.asarray(sherwood * diffusivity / diameter)

"""Statistics of a water quality run: what each node and customer is exposed to, and the velocities in the pipes."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, make_mask
from ..network import Network
from ..supply.results import SupplyResults

STIRRING = 0.01  # m/s; a reversed flow counts only above this velocity
SCOURING = 0.1  # m/s; a surge counts only above this velocity
WELL_ABOVE = 1.5  # and only above this multiple of the pipe's usual peak


def extend_to_customers(network: Network, by_node: Floats) -> Floats:
    """Extend values by node to the customers, who follow the nodes in the result.

    A customer on a pipe that has not been split gets a value interpolated between the pipe's ends.
    """
    customers, links = network.customers, network.links
    at_taps, lumped = by_node[customers.node], ~np.isnan(customers.share)
    at_taps[lumped] += (by_node[links.end[customers.link[lumped]]] - at_taps[lumped]) * customers.share[lumped]
    return np.append(by_node, at_taps)


def find_drawing_places(network: Network) -> Bools:
    """Return the mask of the nodes and then the customers that draw water. If none does, all are marked."""
    links, demands, along = network.links, network.demands, network.links.demand > 0
    nodes = np.concatenate([links.start[along], links.end[along], demands.node[demands.base > 0]])
    drawing = np.append(make_mask(nodes, len(network.nodes)), np.ones(len(network.customers), bool))
    return drawing if drawing.any() else ~drawing


class Exposure:
    """Accumulates each place's lowest, highest and mean value, and its time outside the limits `least` and `most`.

    Times are in s. A value is NaN while its place has no water, and such times are left out of the mean.
    """

    def __init__(self, count: int, least: float = -np.inf, most: float = np.inf) -> None:
        self._limits = least, most
        self.lowest, self.highest, self.first_outside, self.last_outside = np.full((4, count), np.nan)
        self._sum, self._wet, self.outside = np.zeros((3, count))

    def add(self, time: float, span: float, value: Floats) -> None:
        """Record the values for the `span` (s) that ends at `time` (s)."""
        np.fmin(self.lowest, value, out=self.lowest)
        np.fmax(self.highest, value, out=self.highest)
        self._sum += np.fmax(value, 0.0) * span
        self._wet += (value == value) * span
        outside = np.flatnonzero((value < self._limits[0]) | (value > self._limits[1]))
        self.first_outside[outside] = np.fmin(self.first_outside[outside], time - span)
        self.last_outside[outside] = time
        self.outside[outside] += span

    @property
    def mean(self) -> Floats:
        return self._sum / np.where(self._wet > 0, self._wet, np.nan)


class PeakVelocities:
    """The peak velocity (m/s) in each pipe. Row 0 of `peaks` is for forward flow, and row 1 for backward flow."""

    def __init__(self, area: Floats) -> None:
        self._area, self.peaks = area, np.zeros((2, len(area)))

    @classmethod
    def of(cls, network: Network) -> PeakVelocities:
        """Return the peaks of a network that is still at rest. A link with no diameter is taken to have 1 m²."""
        return cls(np.where(network.links.diameter > 0, network.links.area, 1.0))

    @property
    def peak_flows(self) -> Floats:
        """The peaks as flows (m³/s)."""
        return self.peaks * self._area

    def add(self, entering: Floats) -> None:
        """Record the flow (m³/s) into each end of each pipe."""
        np.fmax(self.peaks, entering.reshape(-1, 2).T / self._area, out=self.peaks)

    def add_supply(self, network: Network, service: SupplyResults, factor: float = 1.0) -> None:
        """Record the flows of one state of the network, times a `factor`."""
        drawn_along = service.supplied if network.options.outflow == "pipeline" else 0.0
        self.add(factor * np.column_stack([service.flow, drawn_along - service.flow]))

    def exceeding_from(self, usual: PeakVelocities, limit: float) -> Bools:
        """Return the pipes that reach a velocity `limit` (m/s), and do not in the `usual` run."""
        return np.asarray((self.peaks.max(axis=0) >= limit) & (usual.peaks.max(axis=0) < limit))

    def reversed_from(self, usual: PeakVelocities, least: float = STIRRING) -> Bools:
        """Return the pipes in which water runs, at over `least` (m/s), in a direction that it does not in `usual`.

        A pipe counts only if it usually has some flow the other way.
        """
        new = (self.peaks > least) & (usual.peaks < STIRRING / 10) & (usual.peaks[::-1] > usual.peaks + 1e-6)
        return np.asarray(new.any(axis=0))

    def surging_from(self, usual: PeakVelocities) -> Bools:
        """Return the pipes whose peak velocity is well above their peak in the `usual` run."""
        return np.asarray(self.peaks.max(axis=0) > np.maximum(WELL_ABOVE * usual.peaks.max(axis=0), SCOURING))

"""What places go through in a run of water quality."""

from __future__ import annotations

import numpy as np

from ..arrays import Bools, Floats, mask_of
from ..network import Network

STIRRING, SCOURING = 0.01, 0.1  # m/s
WELL_ABOVE = 1.5


def at_places(network: Network, by_node: Floats) -> Floats:
    """For the nodes, and then the customers."""
    customers, links = network.customers, network.links
    at_taps, lumped = by_node[customers.node], ~np.isnan(customers.share)
    at_taps[lumped] += (by_node[links.end[customers.link[lumped]]] - at_taps[lumped]) * customers.share[lumped]
    return np.append(by_node, at_taps)


def drawing_places(network: Network) -> Bools:
    """The nodes and customers that draw water, or else all."""
    links, demands, along = network.links, network.demands, network.links.demand > 0
    nodes = np.concatenate([links.start[along], links.end[along], demands.node[demands.base > 0]])
    drawing = np.append(mask_of(nodes, len(network.nodes)), np.ones(len(network.customers), bool))
    return drawing if drawing.any() else ~drawing


class Exposure:
    """Values are NaN while a place has no water. Times are in s."""

    def __init__(self, count: int, least: float = -np.inf, most: float = np.inf) -> None:
        self._limits = least, most
        self.lowest, self.highest, self.first_outside, self.last_outside = np.full((4, count), np.nan)
        self._sum, self._wet, self.outside = np.zeros((3, count))

    def add(self, time: float, span: float, value: Floats) -> None:
        """For the `span` that ends at `time`."""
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


class Speeds:
    """The highest speed in each pipe, forwards and backwards."""

    def __init__(self, area: Floats) -> None:
        self._area, self.peaks = area, np.zeros((2, len(area)))

    def add(self, entering: Floats) -> None:
        """The flow into each end of each pipe."""
        np.fmax(self.peaks, entering.reshape(-1, 2).T / self._area, out=self.peaks)

    def reversed_from(self, usual: Speeds) -> Bools:
        """Water runs a way that it usually does not, in a pipe that usually has some flow."""
        new = (self.peaks > STIRRING) & (usual.peaks < STIRRING / 10) & (usual.peaks[::-1] > usual.peaks + 1e-6)
        return np.asarray(new.any(axis=0))

    def surging_from(self, usual: Speeds) -> Bools:
        return np.asarray(self.peaks.max(axis=0) > np.maximum(WELL_ABOVE * usual.peaks.max(axis=0), SCOURING))

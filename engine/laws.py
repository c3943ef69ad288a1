"""The head that each link loses at a given flow while it is open: pipes, pumps and valves.

Every law rises with the flow, reverse flow included, so that Newton's method may cross
zero. Whether a link is open at all is decided in `states`.
"""

from __future__ import annotations

import numpy as np

from .arrays import Bools, Floats, Ints, mask_of
from .conditions import Conditions
from .curves import Polylines, open_flow_share, power_function
from .headloss import FOOT, Law, minor_resistance, pipe_law, power_law, with_even_outflow
from .network import Curve, LinkKind, Network

MIN_SLOPE = 1e-6  # m per m³/s; keeps links with no flow, or no resistance, solvable
HEAD_FLOW_PER_WATT = 8.814 * FOOT**4 / 745.7
MAX_POWER_GAIN = 1e4  # m; beyond it the hyperbola of a constant-power pump runs on straight
TRICKLE = 1e-7  # m³/s
USUAL_VELOCITY = 0.3  # m/s
USUAL_GAIN = 100.0  # m


class LinkLaws:
    """The laws of all links under given conditions.

    `usual_flow` is a plausible flow to start each link from, and `loss_at_rest` is what it
    takes to start a flow: for a pump, minus its shut-off head. A `plain` link's loss goes
    roughly as a power of its flow.
    """

    def __init__(self, network: Network, conditions: Conditions, pipes: Law) -> None:
        """`pipes` is the network's `pipe_law`."""
        links = network.links
        self._network, self._setting = network, conditions.setting
        self._pipes = pipes
        self.spread = np.flatnonzero(conditions.along_pipes * (network.options.outflow == "pipeline"))
        self._spread_law = pipe_law(links.take(self.spread), network.options)
        self.usual_flow = USUAL_VELOCITY * links.area

        pumps = (links.kind == LinkKind.PUMP) & ~conditions.closed
        valves = links.kind > LinkKind.PUMP
        general = links.kind == LinkKind.GPV
        self.power_pumps = np.flatnonzero(pumps & (links.curve == ""))
        self._others = [
            self._valves(np.flatnonzero(valves & ~general), conditions.regulating),
            self._general_valves(np.flatnonzero(general)),
            self._power_pumps(self.power_pumps),
            *self._curve_pumps(np.flatnonzero(pumps & (links.curve != ""))),
            _no_loss(np.flatnonzero((links.kind == LinkKind.PUMP) & (conditions.closed | conditions.stalled))),
        ]
        self.power_pumps = self.power_pumps[~conditions.stalled[self.power_pumps]]
        self._others = [(rows, law) for rows, law in self._others if len(rows)]
        self.usual_flow[np.isnan(self.usual_flow)] = 0.0
        self.loss_at_rest = np.zeros(len(links))
        for rows, law in self._others:
            self.loss_at_rest[rows] = law(np.zeros(len(rows)))[0]
        self.plain = (self.loss_at_rest == 0) & ~general & ~mask_of(self.spread, len(links))

    def __call__(self, flow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
        """Loss and slope at `flow`, while the pipes in `spread` lose `outflow` along the way."""
        loss, slope = self._pipes(flow)
        if len(self.spread):
            loss[self.spread], slope[self.spread] = with_even_outflow(self._spread_law, flow[self.spread], outflow)
        for rows, law in self._others:
            loss[rows], slope[rows] = law(flow[rows])
        return loss + MIN_SLOPE * flow, slope + MIN_SLOPE

    def _curves(self, rows: Ints) -> list[Curve]:
        return [self._network.curves[name] for name in self._network.links.curve[rows]]

    def _valves(self, rows: Ints, regulating: Bools) -> tuple[Ints, Law]:
        valves, setting = self._network.links.take(rows), self._setting[rows]
        kind = np.where(regulating[rows], valves.kind, -1)
        coefficient = np.where(kind == LinkKind.TCV, setting, valves.minor_loss)
        for row in np.flatnonzero(kind == LinkKind.PCV):
            coefficient[row] /= open_flow_share(setting[row], self._network.curves.get(valves.curve[row])) ** 2
        open_law = power_law(minor_resistance(coefficient, valves.diameter), 2.0)
        forced = np.where((kind == LinkKind.PBV) & (setting > 0), setting, -np.inf)

        def law(flow: Floats) -> tuple[Floats, Floats]:
            loss, slope = open_law(flow)
            return np.maximum(loss, forced), np.where(loss < forced, 0.0, slope)

        return rows, law

    def _general_valves(self, rows: Ints) -> tuple[Ints, Law]:
        curves = Polylines(self._curves(rows))

        def law(flow: Floats) -> tuple[Floats, Floats]:
            # A curve may start above zero; below a trickle, a ramp joins it to the origin.
            size = np.maximum(np.abs(flow), TRICKLE)
            loss, slope = curves(size)
            per_flow = np.maximum(loss, 0.0) / size
            return per_flow * flow, np.where((size > TRICKLE) & (loss > 0), slope, per_flow)

        return rows, law

    def _power_pumps(self, rows: Ints) -> tuple[Ints, Law]:
        head_flow = HEAD_FLOW_PER_WATT * self._network.links.power[rows] * self._setting[rows] ** 3
        self.usual_flow[rows] = head_flow / USUAL_GAIN

        def law(flow: Floats) -> tuple[Floats, Floats]:
            at = np.maximum(flow, head_flow / MAX_POWER_GAIN)
            slope = head_flow / at**2
            return slope * (flow - 2 * at), slope

        return rows, law

    def _curve_pumps(self, rows: Ints) -> list[tuple[Ints, Law]]:
        curves = self._curves(rows)
        self.usual_flow[rows] = self._setting[rows] * [curve.x.mean() for curve in curves]
        fits = [power_function(curve) for curve in curves]
        fitted = np.array([fit is not None for fit in fits], bool)
        shutoff, resistance, exponent = np.array([fit for fit in fits if fit]).reshape(-1, 3).T
        lines = Polylines([curve for curve, fit in zip(curves, fits) if not fit])

        def fitted_gain(flow: Floats) -> tuple[Floats, Floats]:
            per_flow = resistance * np.maximum(np.abs(flow), TRICKLE) ** (exponent - 1)
            return shutoff - per_flow * flow, -per_flow * np.where(np.abs(flow) > TRICKLE, exponent, 1.0)

        def line_gain(flow: Floats) -> tuple[Floats, Floats]:
            # A pump gives no more head than its first point, whatever flow that point has.
            flat = (flow < lines.x[:, 0]) & (lines.x[:, 0] > 0)
            gain, slope = lines(flow)
            return np.where(flat, lines.y[:, 0], gain), np.where(flat, 0.0, slope)

        return [self._at_speed(rows[fitted], fitted_gain), self._at_speed(rows[~fitted], line_gain)]

    def _at_speed(self, rows: Ints, full_speed_gain: Law) -> tuple[Ints, Law]:
        """The affinity laws: flow goes with speed, and head with its square."""
        speed = self._setting[rows]

        def law(flow: Floats) -> tuple[Floats, Floats]:
            gain, slope = full_speed_gain(flow / speed)
            return -(speed**2) * gain, -speed * slope

        return rows, law


def _no_loss(rows: Ints) -> tuple[Ints, Law]:
    return rows, power_law(np.zeros(len(rows)), 2.0)

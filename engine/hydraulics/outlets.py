"""Outlets: all the water that leaves the network (demands, emitters, leaks and bursts) as a function of head."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from math import inf

import numpy as np

from ..arrays import Bools, Floats, Ints, Table, column, sum_by
from ..graph import label_components
from ..network import Network
from ..supply.pressure_demand import (
    CurveBook,
    PressureDemandCurve,
    PressureDemandCurves,
    collect_supply_curves,
    read_pressure_limits,
)
from .conditions import Conditions
from .headloss import GRAVITY

TOE = 1e-6  # m; below this pressure a law is linear, since a root has an infinite slope at zero
LEAK_DISCHARGE = 0.6  # the discharge coefficient of a leak or a burst


class Use(IntEnum):
    """What the water of an outlet is for. The uses below `LOSS` are demands."""

    NODE = 0
    CUSTOMER = 1
    PIPE = 2  # half of a pipe's demand, drawn at one of its ends
    LOSS = 3  # an emitter or a leak
    BURST = 4


@dataclass(frozen=True, eq=False)
class Outlets(Table):
    """One row for each demand, emitter, leak or burst, all in the same form.

    An outlet passes scale·x^exponent (m³/s). Its *opening* x is (head − floor) / span, clipped to [least, most]. An
    outlet with a `curve` passes scale times the value of that curve at x. A demand that does not depend on the pressure
    has least = most = 1.
    """

    node: Ints = column(-1)
    use: Ints = column(Use.LOSS)
    owner: Ints = column(-1)  # the row of its node, customer or pipe
    scale: Floats = column(0.0)  # m³/s at an opening of 1
    floor: Floats = column(0.0)  # the head (m) at an opening of 0
    span: Floats = column(1.0)  # the further head (m) that gives an opening of 1
    exponent: Floats = column(0.5)
    least: Floats = column(0.0)
    most: Floats = column(inf)
    curve: Ints = column(-1)  # its number in the `CurveBook`, or -1 for the power law

    def flow(self, head: Floats, book: CurveBook) -> Floats:
        """Return the outflows (m³/s), given the head (m) at each outlet."""
        return self._flow_at(self._opening(head), book)

    def linearised(self, head: Floats, expected: Floats, book: CurveBook) -> tuple[Floats, Floats]:
        """Return the outflows, and their slopes with respect to head for the next Newton step.

        The slope is that of the chord to the point where the outlet would pass the flow that the last step `expected`.
        The chord tends to the tangent near the solution. Far from the solution it reaches across the flat ends of a
        supply curve, where tangents make Newton's method cycle.
        """
        x = self._opening(head)
        flow = self._flow_at(x, book)
        inside = (x > self.least) & (x < self.most)
        slope = np.zeros(len(x))
        rows = np.flatnonzero(inside | (np.abs(flow - expected) > 1e-12 * np.abs(self.scale)))
        if len(rows):
            some, x = self.take(rows), x[rows]
            share = expected[rows] / some.scale
            toe = TOE / some.span
            wanted = np.where(
                np.abs(share) < toe**some.exponent,
                share * toe ** (1 - some.exponent),
                np.sign(share) * np.abs(share) ** (1 / some.exponent),
            ).clip(some.least, some.most)
            tangent = some._per_opening(x) * np.where(np.abs(x) > toe, some.exponent, 1)
            if len(tabled := np.flatnonzero(some.curve >= 0)):
                wanted[tabled] = book.opening(some.curve[tabled], share[tabled])
                tangent[tabled] = book.slope(some.curve[tabled], x[tabled])
            run = head[rows] - some.floor - wanted * some.span
            rise = flow[rows] - some._flow_at(wanted, book)
            tangent *= inside[rows] * some.scale / some.span
            slope[rows] = np.divide(rise, run, out=tangent, where=np.abs(run) > 1e-9).clip(0.0)
        return flow, slope

    def _flow_at(self, x: Floats, book: CurveBook) -> Floats:
        share = x * self._per_opening(x)
        if len(tabled := np.flatnonzero(self.curve >= 0)):
            share[tabled] = book.ratio(self.curve[tabled], x[tabled])
        return self.scale * share

    def _opening(self, head: Floats) -> Floats:
        return np.minimum(np.maximum((head - self.floor) / self.span, self.least), self.most)

    def _per_opening(self, x: Floats) -> Floats:
        """Return |x|^(exponent − 1), held constant below `TOE`."""
        factor, rows = np.ones(len(x)), np.flatnonzero(x != 1)  # most outlets are fully supplied
        factor[rows] = np.maximum(np.abs(x[rows]), TOE / self.span[rows]) ** (self.exponent[rows] - 1)
        return factor


def build_curve_book(network: Network) -> CurveBook:
    """Return the network's tabulated supply curves, numbered as in `Outlets.curve`."""
    return CurveBook(list(collect_supply_curves(network).values()))


def build_outlets(
    network: Network, conditions: Conditions, limits: PressureDemandCurves | None = None, rationed: Bools | None = None
) -> Outlets:
    """Build every outlet that is not shut off.

    If the mask `rationed` is given, it replaces the choice of analysis: demand depends on the pressure at those nodes,
    and at no others.
    """
    nodes, links, customers, options = network.nodes, network.links, network.customers, network.options
    at_nodes, at_customers = limits or read_pressure_limits(network)

    def demands(
        use: Use, demand: Floats, node: Ints, limits: PressureDemandCurve, elevation: Floats, at: Ints
    ) -> Outlets:
        """Build an outlet for each non-zero demand. `at` is each demand's row in `limits` and `elevation`."""
        owner = np.flatnonzero(demand)
        at = at[owner]
        follows = (demand[owner] > 0) & (options.pressure_driven if rationed is None else rationed[node[owner]])
        return Outlets.of(
            len(owner),
            node=node[owner],
            use=use,
            owner=owner,
            scale=demand[owner],
            floor=elevation[at] + limits.low[at],
            span=limits.high[at] - limits.low[at] + (customers.loss[owner].clip(0) if use == Use.CUSTOMER else 0),
            curve=np.where(follows, limits.curve[at], -1),
            exponent=limits.exponent[at],
            least=~follows,
            most=1.0,
        )

    def losses(scale: Floats, exponent: float, least: float = 0.0, use: Use = Use.LOSS) -> Outlets:
        at = np.flatnonzero(scale * nodes.is_junction)
        return Outlets.of(
            len(at),
            node=at,
            use=use,
            owner=at,
            scale=scale[at],
            floor=nodes.elevation[at],
            exponent=exponent,
            least=least,
        )

    every_node, every_customer = np.arange(len(nodes)), np.arange(len(customers))
    connected = conditions.at_customers * ~(conditions.shut[customers.link] & (customers.link >= 0))
    lumped = ~np.isnan(customers.share)
    taps = [(connected * ~lumped, customers.node)]
    taps += [(connected * lumped / 2, end[customers.link]) for end in (links.start, links.end) if lumped.any()]
    half = conditions.along_pipes / 2 * ~conditions.shut
    outlets = demands(Use.NODE, conditions.at_nodes, every_node, at_nodes, nodes.elevation, every_node)
    others = [
        demands(Use.CUSTOMER, *tap, at_customers, customers.elevation, every_customer) for tap in taps if len(customers)
    ]
    others += [
        demands(Use.PIPE, half, end, at_nodes, nodes.elevation, end) for end in (links.start, links.end) if half.any()
    ]
    orifices = (
        (nodes.emitter, options.emitter_exponent, -inf if options.emitter_backflow else 0.0),
        (_lump_leaks(network, links.leak_area, conditions.shut), 0.5),
        (_lump_leaks(network, links.leak_expansion, conditions.shut), 1.5),
        (conditions.burst, 0.5, 0.0, Use.BURST),
    )
    for more in (*others, *(losses(*each) for each in orifices if each[0].any())):
        outlets = outlets.followed_by(more)
    return outlets


def find_outlet_links(network: Network, outlets: Outlets) -> Ints:
    """Return, for each outlet, the link whose closure shuts it off, or -1."""
    link = np.where(outlets.use == Use.PIPE, outlets.owner, -1)
    link[outlets.use == Use.CUSTOMER] = network.customers.link[outlets.owner[outlets.use == Use.CUSTOMER]]
    return link


def compute_orifice_coefficient(area: Floats) -> Floats:
    """Return the flow (m³/s) through an opening of `area` (m²) at 1 m of pressure."""
    return np.asarray(LEAK_DISCHARGE * np.sqrt(2 * GRAVITY) * area)


def _lump_leaks(network: Network, opening_per_metre: Floats, shut: Bools) -> Floats:
    """Return the leak coefficient of each node.

    As in EPANET, a pipe leaks at the junctions at its two ends. Inserted nodes get no share, so splitting a pipe does
    not change its leakage.
    """
    nodes, links = network.nodes, network.links
    if not opening_per_metre.any():
        return np.zeros(len(nodes))
    coefficient = compute_orifice_coefficient(opening_per_metre * links.length * ~shut)
    link, node = np.tile(np.arange(len(links)), 2), np.concatenate([links.start, links.end])
    inner = nodes.inserted[node]
    whole = label_components(len(links) + len(nodes), link[inner], len(links) + node[inner])[: len(links)]
    count = int(whole.max()) + 1
    draws = ~inner & nodes.is_junction[node] & ~shut[link]
    pipe = whole[link[draws]]
    share = sum_by(whole, coefficient, count)[pipe] / np.bincount(pipe, minlength=count)[pipe]
    return sum_by(node[draws], share, len(nodes))

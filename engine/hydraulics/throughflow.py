"""Tanks whose outflow is tied to their inflow: empty tanks, full tanks, and tanks too small for the time step.

Water enters an empty tank against the head of its floor. It leaves through pipes that run part full, at whatever
lower head carries just that flow. A full tank is the mirror image: water leaves at the head of its top, and the inlets
are throttled, as by a float valve, to whatever higher head brings just that flow. Each such tank is therefore
replaced by a small network of its own:

    inlets --> intake --(float valve)--> basin --(sill)--> sump --> outlets
                                          | '--(weir)--> drain
                                          '--(storage link)-- tank

The float valve (a PRV) keeps the basin from rising above the top, and the sill (a PSV) keeps it from falling below the
floor. Where either is not needed, the links meet at the basin itself. Fixed inflows enter the basin, and the weir
(a PSV) spills any excess. The storage link has no head loss, unless the tank is *damped* because it is too small for
the time step. The link then passes the flow that would move the level to the basin's head within one time step, which
is the implicit Euler method.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, make_mask, sum_by
from ..graph import find_tank_flow_directions
from ..network import Curve, LinkKind, Links, Network, NodeKind, Nodes, Status
from .conditions import Conditions
from .newton import Equations
from .outlets import Outlets, Use
from .solution import NO_FLOW, Solution

SILL = 1e-4  # m by which the valves' settings lie outside the tank's levels, so that the tank itself is served last
_MARGIN = 3 * SILL
_NODES = _BASIN, _INTAKE, _SUMP, _DRAIN = range(4)  # the order of the nodes that are added for each tank


def find_throughflow(network: Network, solution: Solution) -> tuple[Bools, Bools]:
    """Return the tanks that should pass water through, and the link ends that are their outlets.

    The results are the new values of `Conditions.passing_on` and `Conditions.drawing`.
    """
    conditions, links = solution.conditions, network.links
    empty, damped = conditions.empty & ~conditions.full, conditions.damping > 0
    full = conditions.full & ~conditions.empty & conditions.float_valves
    if full.any():
        full &= _find_draining(links, solution, full)
    if not (empty | full | damped).any():
        return damped, np.zeros_like(conditions.drawing)
    ends, inward = links.ends, np.array([-solution.flow, solution.flow])
    leaves = find_tank_flow_directions(links, conditions)
    enters = leaves[::-1]
    moving = network.nodes.is_junction | (damped & ~np.isnan(solution.head))
    head = np.where(moving, solution.head, conditions.fixed_head)
    # A link whose far end is level with the tank keeps its role as inlet or outlet. At a full tank it counts as an
    # outlet, since it may be a dead end.
    above = head[ends[::-1]] - head[ends] > np.where(conditions.drawing | (full & ~damped)[ends], _MARGIN, -_MARGIN)
    outlet = leaves & ~(enters & (above | (inward > NO_FLOW)) & (inward > -NO_FLOW))

    def sum_at_nodes(by_end: Floats | Bools) -> Floats:
        return sum_by(ends.ravel(), by_end.ravel(), len(head))

    empty &= (conditions.inflow + sum_at_nodes(inward.clip(0)) > NO_FLOW) & (sum_at_nodes(outlet) > 0)
    full &= sum_at_nodes(enters & ~outlet & ~conditions.forced) > 0
    passing_on = empty | full | damped
    return passing_on, np.asarray(passing_on[ends] & outlet)


def _find_draining(links: Links, solution: Solution, tanks: Bools) -> Bools:
    """Return which of the `tanks` give more water than their fixed inflows bring."""
    conditions, rows = solution.conditions, np.flatnonzero(tanks[links.start] | tanks[links.end])
    outward = np.array([solution.flow[rows], -solution.flow[rows]])
    counted = outward * ((outward > 0) | conditions.forced[:, rows])
    given = sum_by(np.append(links.start[rows], links.end[rows]), counted.ravel(), len(tanks))
    if (drawn := tanks[solution.outlets.node]).any():
        given += sum_by(solution.outlets.node[drawn], solution.outflow[drawn], len(tanks))
    return np.asarray(given > conditions.inflow + NO_FLOW)


class Throughflow:
    """Solves a network in which each tank in `Conditions.passing_on` is replaced by its small network."""

    def __init__(self, network: Network, conditions: Conditions, equations_of: Callable[[Network], Equations]) -> None:
        nodes, links = network.nodes, network.links
        self._whole, self._tanks = network, np.flatnonzero(conditions.passing_on)
        self._own, damping = nodes.take(self._tanks), conditions.damping[self._tanks]
        self._damped = damping > 0
        self._floored = conditions.empty[self._tanks] | self._damped
        self._capped = conditions.full[self._tanks] | self._damped
        self._throttled = self._capped & ~self._own.overflow
        self._forced = make_mask(links.ends[conditions.forced], len(nodes))[self._tanks]
        added = len(nodes) + np.arange(len(_NODES) * len(damping)).reshape(len(_NODES), -1)
        self._basins = basins = added[_BASIN]

        ends, drawing = links.ends, conditions.drawing
        moved = conditions.passing_on[ends]
        # An outlet passes nothing towards its tank, and an inlet nothing away from it.
        self._barred = (moved & ~drawing) | drawing[::-1]
        tank = np.searchsorted(self._tanks, ends[moved])
        intakes, sumps = np.where([self._throttled, self._floored], added[[_INTAKE, _SUMP]], basins)[:, tank]
        ends[moved] = np.where(drawing[moved], sumps, np.where(conditions.forced[moved], basins[tank], intakes))

        names, count = self._own.id, len(damping)
        lines = {
            f"storage in {name}": Curve("headloss", np.array([0.0, slope]), np.array([0.0, 1.0]))
            for name, slope in zip(names[self._damped], damping[self._damped])
        }
        inner = Links.of(
            4 * count,
            id="in " + np.tile(names, 4),
            kind=self._by_role(
                LinkKind.PRV, LinkKind.PSV, LinkKind.PSV, np.where(self._damped, LinkKind.GPV, LinkKind.PIPE)
            ),
            start=self._by_role(added[_INTAKE], basins, basins, basins),
            end=self._by_role(basins, added[_SUMP], added[_DRAIN], self._tanks),
            curve=self._by_role("", "", "", np.where(self._damped, "storage in " + names, "")),
            diameter=1.0,
            roughness=np.nanmean(np.append(links.roughness, 1.0)),
        )
        kinds = self._by_role(*[NodeKind.JUNCTION] * _DRAIN, NodeKind.RESERVOIR)
        places = Nodes.of(4 * count, id=np.tile(names, 4), kind=kinds, elevation=np.tile(self._own.elevation, 4))
        links = replace(links, start=ends[0], end=ends[1]).followed_by(inner)
        curves = {**network.curves, **lines}
        self._equations = equations_of(replace(network, nodes=nodes.followed_by(places), links=links, curves=curves))

    @staticmethod
    def key_for(conditions: Conditions) -> bytes:
        """Return a key that is equal for all conditions which one `Throughflow` can solve."""
        c, tanks = conditions, conditions.passing_on
        states = tanks, c.drawing, c.forced, c.empty[tanks], c.full[tanks], c.damping[tanks]
        return b"".join(each.tobytes() for each in states)

    def solve(
        self, conditions: Conditions, outlets: Outlets, near: Solution | None, check_cancelled: Callable[[], None]
    ) -> Solution:
        """Solve the enlarged network. The arguments and the result all refer to the original network."""
        basins, inflow = self._basins, conditions.inflow[self._tanks]
        springs = Outlets.of(len(basins), node=basins, use=Use.NODE, owner=basins, scale=-inflow, least=1.0, most=1.0)
        if near:
            held = self._throttled & ~self._damped, self._floored & ~self._damped
            near = replace(
                near,
                head=self._append_added(near.head, *[near.head[self._tanks]] * 4),
                flow=self._append_added(near.flow, 0.0, 0.0, 0.0, 0.0),
                passing=self._append_added(near.passing, True, True, False, self._damped),
                active=self._append_added(near.active, *held, False, False),
                conditions=self._extend_conditions(near.conditions),
            )
        extended = self._extend_conditions(conditions)
        newton = self._equations.search(extended, self._relocate_outlets(outlets).followed_by(springs))
        found = newton.solve(check_cancelled, near)
        links = slice(len(self._whole.links))
        by_link: dict[str, Any] = {name: getattr(found, name)[links] for name in ("flow", "passing", "active")}
        head, outflow = found.head[: len(self._whole.nodes)], found.outflow[: len(outlets)]
        floor, top = self._own.elevation + np.array([self._own.min_level, self._own.max_level])
        head[self._tanks] = np.where(self._damped, found.head[basins].clip(floor, top), head[self._tanks])
        return replace(found, head=head, outlets=outlets, outflow=outflow, conditions=conditions, **by_link)

    def _relocate_outlets(self, outlets: Outlets) -> Outlets:
        """Move the outlets at a full or damped tank, such as half of a pipe's demand, to the tank's basin."""
        place = np.arange(len(self._whole.nodes))
        place[self._tanks[self._capped]] = self._basins[self._capped]
        return replace(outlets, node=place[outlets.node])

    def _by_role(self, *values: Any) -> Any:
        """Concatenate four values, each broadcast over the tanks.

        They are for the basin, intake, sump and drain, or for the float valve, sill, weir and storage link.
        """
        return np.concatenate([np.broadcast_to(each, len(self._tanks)) for each in values])

    def _append_added(self, values: Any, *added: Any) -> Any:
        """Append the values for the added nodes or links, given as for `_by_role`. By default they are zeros."""
        more = self._by_role(*added or (0, 0, 0, 0)).astype(values.dtype)
        return np.concatenate([values, np.broadcast_to(more, (*values.shape[:-1], len(more)))], axis=-1)

    def _extend_conditions(self, conditions: Conditions) -> Conditions:
        """Return the conditions of the enlarged network, with the settings of the added valves."""
        plain = ("shut", "stalled", "along_pipes", "forced", "empty", "full", "burst")
        own, inflow = self._own, conditions.inflow[self._tanks]
        level = conditions.fixed_head[self._tanks] - own.elevation
        floor, top = np.where(self._damped, [own.min_level, own.max_level], level)
        weir = self._capped & (~self._throttled | self._forced | (inflow > 0))
        in_use = np.where([self._throttled, self._floored, weir], Status.OPEN, Status.CLOSED)
        return replace(
            conditions,
            status=self._append_added(conditions.status, *in_use, Status.OPEN),
            setting=self._append_added(conditions.setting, top + SILL, floor - SILL, top + 2 * SILL, np.nan),
            barred=self._append_added(self._barred),
            damping=np.zeros(len(conditions.damping) + len(_NODES) * len(inflow)),
            fixed_head=self._append_added(conditions.fixed_head, np.nan, np.nan, np.nan, own.elevation + floor),
            at_nodes=self._append_added(conditions.at_nodes, -inflow, 0.0, 0.0, 0.0),
            **{name: self._append_added(getattr(conditions, name)) for name in plain},
        )

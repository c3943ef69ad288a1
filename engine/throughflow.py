"""Empty stores, which pass on what flows into them and no more.

Water falls into such a store against the head of its floor, and leaves it through pipes that run part full, at
whatever lower head takes just that flow. So it is solved as a network of its own, with two more junctions:

    inlets, inflow --> basin --(holds the head of the floor)--> sump --> outlets
                         '--(what the outlets will not take)--> store
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from .arrays import Bools, mask_of, sum_by
from .conditions import Conditions
from .graph import ways
from .network import LinkKind, Links, Network, Nodes
from .newton import Equations
from .outlets import Outlets, Use
from .solution import NO_FLOW, Solution

SILL = 1e-4  # m by which the outlets lie under the floor, so that they are served before the store
_MARGIN = 3 * SILL


def drawing_ends(network: Network, solution: Solution) -> Bools:
    """The ends of links that should draw from an empty store, as `Conditions.drawing` has them."""
    conditions, links = solution.conditions, network.links
    empty = conditions.empty & ~conditions.full
    if not empty.any():
        return np.zeros_like(conditions.drawing)
    ends = np.array([links.start, links.end])
    inward = np.array([-solution.flow, solution.flow]).clip(0)
    fed = empty & (conditions.inflow + sum_by(ends.ravel(), inward.ravel(), len(empty)) > NO_FLOW)
    leaves = np.array(ways(links, replace(conditions, empty=conditions.empty & ~empty)))
    far = np.where(network.nodes.is_junction, solution.head, conditions.fixed_head)[ends[::-1]]
    above = far - conditions.fixed_head[ends] > np.where(conditions.drawing, _MARGIN, -_MARGIN)
    return np.asarray(fed[ends] & leaves & ~(leaves[::-1] & (above | (inward > NO_FLOW))))


class Throughflow:
    """Solves a network in which the `drawing` ends of links take what flows into empty stores."""

    def __init__(
        self, network: Network, drawing: Bools, equations_of: Callable[[Network], Equations] = Equations
    ) -> None:
        nodes, links = network.nodes, network.links
        ends = np.array([links.start, links.end])
        self._whole, self._stores = network, np.unique(ends[drawing])
        stores, count = self._stores, len(self._stores)
        self._basins = basins = len(nodes) + np.arange(count)
        moved = mask_of(stores, len(nodes))[ends]
        # An outlet passes nothing towards its store, and an inlet nothing away from it.
        self._barred = (moved & ~drawing) | drawing[::-1]
        ends[moved] = basins[np.searchsorted(stores, ends[moved])] + count * drawing[moved]
        added = Links.of(
            2 * count,
            id="in " + np.tile(nodes.id[stores], 2),
            kind=np.repeat([LinkKind.PSV, LinkKind.PIPE], count),
            start=np.tile(basins, 2),
            end=np.append(basins + count, stores),
            diameter=1.0,
            roughness=np.nanmean(np.append(links.roughness, 1.0)),
        )
        places = Nodes.of(2 * count, id=np.tile(nodes.id[stores], 2), elevation=np.tile(nodes.elevation[stores], 2))
        links = replace(links, start=ends[0], end=ends[1]).followed_by(added)
        self._equations = equations_of(replace(network, nodes=nodes.followed_by(places), links=links))

    def solve(
        self, conditions: Conditions, outlets: Outlets, near: Solution | None, check_cancelled: Callable[[], None]
    ) -> Solution:
        """All that goes in and comes out is of the network itself."""
        basins, inflow = self._basins, conditions.inflow[self._stores]
        springs = Outlets.of(len(basins), node=basins, use=Use.NODE, owner=basins, scale=-inflow, least=1.0, most=1.0)
        if near:
            near = replace(
                near,
                head=self._longer(near.head, np.nan),
                flow=self._longer(near.flow, 0.0),
                passing=self._longer(near.passing, True, False),
                active=self._longer(near.active, True, False),
                conditions=self._extended(near.conditions),
            )
        newton = self._equations.search(self._extended(conditions), outlets.followed_by(springs))
        found = newton.solve(check_cancelled, near)
        nodes, links = slice(len(self._whole.nodes)), slice(len(self._whole.links))
        by_link: dict[str, Any] = {name: getattr(found, name)[links] for name in ("flow", "passing", "active")}
        outflow = found.outflow[: len(outlets)]
        return replace(
            found, head=found.head[nodes], outlets=outlets, outflow=outflow, conditions=conditions, **by_link
        )

    def _longer(self, values: Any, first: Any, second: Any = None) -> Any:
        """With values for the basins and the sumps, or for the links from each basin to its sump and its store."""
        added = np.empty((*values.shape[:-1], 2, len(self._stores)), values.dtype)
        added[..., 0, :], added[..., 1, :] = first, first if second is None else second
        return np.concatenate([values, added.reshape(*values.shape[:-1], -1)], axis=-1)

    def _extended(self, conditions: Conditions) -> Conditions:
        plain = ("status", "shut", "stalled", "along_pipes", "drawing", "empty", "full", "inflow", "burst")
        level = (conditions.fixed_head - self._whole.nodes.elevation)[self._stores]
        return replace(
            conditions,
            setting=self._longer(conditions.setting, level - SILL, np.nan),
            barred=self._longer(self._barred, False),
            fixed_head=self._longer(conditions.fixed_head, np.nan),
            at_nodes=self._longer(conditions.at_nodes, -conditions.inflow[self._stores], 0.0),
            **{name: self._longer(getattr(conditions, name), 0) for name in plain},
        )

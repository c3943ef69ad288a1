"""A bound on what a plan can achieve: nobody is supplied whom no open path joins to a source."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..arrays import Bools, Floats, make_mask
from ..graph import Components, find_flow_directions, spread_from
from ..hydraulics.controls import find_switchable_links
from ..network import LinkKind, Status
from .actions import ActionKind
from .judging import Judge
from .outcomes import Trials


class LossBound:
    """Finds the least loss that any plan with given candidates can have, on a small graph of components.

    It is hopeful: every link that a control may open is open, and every tank and inflow gives water.
    """

    def __init__(self, trials: Trials, judge: Judge) -> None:
        network, now, faults = trials.network, trials.unaided.conditions, trials.incident.all_faults
        links, none = network.links, np.zeros(len(network.nodes), bool)
        responds = network.options.duration or any(each.trigger in ("above", "below") for each in network.controls)
        may_open = find_switchable_links(network) & bool(responds)
        status = np.where(may_open & (now.status != Status.CV), Status.FIXED_OPEN, now.status)
        hopeful = replace(now, status=status, empty=none, full=none, barred=np.zeros_like(now.barred))
        parts = Components(network, hopeful)
        sources = ~network.nodes.is_junction | make_mask(network.demands.node[network.demands.base < 0], len(none))
        self._sources = make_mask(parts.of_node[sources & ~faults.failed], parts.count)
        self._ends, self._candidates = parts.of_node[links.ends], trials.candidates
        forward, backward = find_flow_directions(links, hopeful)
        self._edges = np.concatenate(
            [self._ends[:, forward & ~parts.free], self._ends[::-1, backward & ~parts.free]], axis=1
        )
        self._is_pump = links.kind == LinkKind.PUMP
        losses = judge.list_losses(trials.unaided)
        short = losses.any(axis=0)
        self._losses, self._short = losses[:, short], parts.of_node[judge.node_of[:, short]]

    def _find_fed(self, numbers: Iterable[int]) -> Bools:
        chosen = (self._candidates[number] for number in numbers)
        links = np.array([link for each in chosen if each.kind != ActionKind.SHUT for link in each.links], int)
        edges = np.concatenate([self._edges, self._ends[:, links], self._ends[::-1, links[~self._is_pump[links]]]], 1)
        return spread_from(self._sources, *edges)

    def find_least_loss(self, numbers: Iterable[int]) -> Floats:
        """Return the loss of those whom the candidates with these numbers leave cut off."""
        return np.asarray(self._losses[:, ~self._find_fed(numbers)[self._short].any(axis=0)].sum(axis=1))

    def has_idle_action(self, numbers: tuple[int, ...]) -> bool:
        """Tell whether one of the candidates has no water on either side, so that the plan is as good without it."""
        fed = self._find_fed(numbers)
        return not all(fed[self._ends[:, list(self._candidates[number].links)]].any() for number in numbers)

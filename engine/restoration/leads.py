"""Estimates which further actions are worth a trial, from one solved state and with no further solve.

Water reaches a dry part through a chain of closed links. Where there is too little pressure, one back-substitution
gives the *influence* of every node: the mean rise of head at the needy places for each m³/s that is put in there.
The estimates only order the trials, and no plan is offered on their word.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ..arrays import Bools, Floats, Ints, make_mask, sum_by
from ..graph import label_joined_nodes
from ..network import LinkKind
from ..supply.zones import Zone
from .actions import Action, ActionKind, Actions
from .judging import Judge
from .outcomes import Outcome, Trials

PUMP_LIFT = 40.0  # m that a pump is taken to add
PUMP_AREA = 0.03  # m²; the cross-section of a link that has no diameter
VELOCITY = 0.4  # m/s through a link that is opened, at 1 m of head across it
LOWERING = 10.0  # m by which a PRV is first lowered
TOO_HIGH = 0.4  # the discount on a lead that seems to pass the pressure limit
LEAST_GAIN = 0.01  # of the remaining loss; a lead that promises less is dropped
MAX_CHAINS, MAX_SHUTS = 5000, 3
_PINNED = 1e4  # m²/s; the shunt of a node whose head cannot move


class Lead(NamedTuple):
    """Further actions, and the gain that they promise, as `Judge.weigh` measures it."""

    gain: float
    actions: Actions


class _Chain(NamedTuple):
    """Links that are opened one after another, through dry parts, to bring water from the node `origin`."""

    origin: int
    head: float  # m, at its far end
    area: float  # m², of its narrowest link
    numbers: tuple[int, ...] = ()  # of the candidates
    parts: tuple[int, ...] = ()  # the dry parts on its way
    gain: float = 0.0


class Leads:
    """The leads from the outcome of one plan, which has `room` for that many more actions."""

    def __init__(self, trials: Trials, judge: Judge, actions: Actions, outcome: Outcome, room: int) -> None:
        self._trials, self._judge, self._outcome, self._room = trials, judge, outcome, room
        self._network, self._taken = trials.network, {each.candidate for each in actions}
        self._head, self._wet = outcome.worst.nodes.head, outcome.worst.nodes.zone < Zone.CUT_OFF
        self._open = ~outcome.conditions.closed
        weight, count = judge.weigh(judge.list_losses(outcome)) / 2, len(self._wet)
        self._need = sum_by(judge.node_of[0], weight, count) + sum_by(judge.node_of[1], weight, count)
        self._wet_need = self._need * self._wet

    def _list_free(self, *kinds: ActionKind) -> list[int]:
        return [n for n, each in enumerate(self._trials.candidates) if each.kind in kinds and n not in self._taken]

    def list_gains(self) -> list[Lead]:
        """Return the leads that promise more supply."""
        leads = list(self._follow_chains())
        if self._trials.solver:
            leads += [*self._reset_valves(), *(self._shut_drains() if self._taken else ())]
        return [lead for lead in leads if lead.gain > LEAST_GAIN * self._need.sum()]

    @cached_property
    def _parts(self) -> Ints:
        """By node: a label that the nodes of one dry part share. A wet node has a label of its own."""
        links = self._network.links
        return label_joined_nodes(links, len(self._wet), self._open & ~self._wet[links.ends].any(axis=0))

    @cached_property
    def _dry_need(self) -> Floats:
        """By part: the need in it."""
        return sum_by(self._parts, self._need * ~self._wet, len(self._wet))

    @cached_property
    def _dry_heads(self) -> tuple[Floats, Floats]:
        """By part: the mean ground (m) of its needy places, and the highest head (m) that its limits allow."""
        ground, count = np.nan_to_num(self._network.nodes.elevation), len(self._wet)
        ceiling = np.full(count, np.inf)
        np.minimum.at(ceiling, self._parts[~self._wet], (ground + self._judge.limit[:count])[~self._wet])
        return sum_by(self._parts, ground * self._need * ~self._wet, count) / self._dry_need.clip(1e-30), ceiling

    @cached_property
    def _influence(self) -> Floats:
        """By node: the mean rise of head (m) at the wet needy places, for each m³/s that is put in at the node."""
        solver, solution, links = self._trials.solver, self._outcome.worst.solution, self._network.links
        if not (solver and solution and self._wet_need.any()):
            return np.zeros(len(self._wet))
        fall = np.abs(np.nan_to_num(self._outcome.worst.headloss))
        conductance = (
            np.abs(solution.flow).clip(1e-4) / (1.85 * fall.clip(1e-3)) * (solution.passing & ~solution.active)
        )
        is_source = ~self._network.nodes.is_junction & ~self._outcome.conditions.empty
        held = make_mask(links.end[solution.active & (links.kind == LinkKind.PRV)], len(self._wet))
        drawn = sum_by(solution.outlets.node, solution.outflow.clip(0), len(self._wet))
        shunt = np.where(is_source | held | ~self._wet, _PINNED, 1e-9 + drawn * np.where(self._need > 0, 0.03, 0.003))
        return solver.spread_inflow(conductance, shunt, self._wet_need / self._wet_need.sum())

    @cached_property
    def _deficit(self) -> float:
        """The mean head (m) that the wet needy places lack."""
        lacking = (self._network.options.required_pressure - np.nan_to_num(self._outcome.worst.nodes.pressure)).clip(1)
        return float(lacking @ self._wet_need / max(self._wet_need.sum(), 1e-30)) or 1.0

    def _estimate_gain(self, rise: float) -> float:
        """Return the gain from a `rise` of head (m) at the wet needy places."""
        return float(self._wet_need.sum() * rise / (rise + self._deficit / 2)) if rise > 0 else 0.0

    def _follow_chains(self) -> Iterator[Lead]:
        """Yield the chains of closed links that lead from a wet node to a needy dry part, or to a lower head."""
        links, wet, parts = self._network.links, self._wet, self._parts
        steps: list[tuple[int | None, int, int, int]] = []  # the candidate, the link, and the nodes from and to
        for number in self._list_free(ActionKind.OPEN, ActionKind.START):
            for link in self._trials.candidates[number].links:
                start, end = int(links.start[link]), int(links.end[link])
                steps.append((number, link, start, end))
                if links.kind[link] not in (LinkKind.PUMP, LinkKind.PRV, LinkKind.PSV):
                    steps.append((number, link, end, start))
        # An open pump or one-way valve needs no action, only water behind it.
        for link in np.flatnonzero(self._open & ~wet[links.start] & wet[links.end]).tolist():
            steps.append((None, link, int(links.start[link]), int(links.end[link])))
        onward = defaultdict(list)
        for step in steps:
            onward[parts[step[2]]].append(step)
        waiting = [(_Chain(step[2], self._head[step[2]], np.inf), step) for step in steps if wet[step[2]]]
        for chain, (candidate, link, _, node) in waiting:  # it grows as it is read, so the shortest chains come first
            numbers = chain.numbers if candidate in (None, *chain.numbers) else (*chain.numbers, candidate or 0)
            if len(numbers) > self._room or parts[node] in chain.parts:
                continue
            chain = self._cross(chain._replace(numbers=numbers), link)
            gain = self._estimate_wet_end(chain, node) if wet[node] else self._estimate_dry_end(chain, parts[node])
            if gain > 0:
                yield Lead(chain.gain + gain, tuple(map(Action, numbers)))
            if not wet[node] and len(waiting) < MAX_CHAINS:
                longer = chain._replace(parts=(*chain.parts, parts[node]), gain=chain.gain + gain)
                waiting += [(longer, step) for step in onward[parts[node]]]

    def _cross(self, chain: _Chain, link: int) -> _Chain:
        """Return the chain as it is beyond one more link."""
        links, head = self._network.links, chain.head
        if links.kind[link] == LinkKind.PUMP:
            head += PUMP_LIFT
        elif links.kind[link] == LinkKind.PRV:
            head = min(head, self._network.nodes.elevation[links.end[link]] + links.setting[link])
        area = np.pi / 4 * links.diameter[link] ** 2
        return chain._replace(head=head, area=min(chain.area, area if area > 0 else PUMP_AREA))

    def _estimate_dry_end(self, chain: _Chain, part: int) -> float:
        gain = float(self._dry_need[part]) * (1 - 1e-5 / (chain.area + 1e-3))  # of two feeds, the wider is better
        if not gain or np.isnan(chain.head):
            return gain
        ground, ceiling = (each[part] for each in self._dry_heads)
        enough = min(max((chain.head - ground) / (2 * self._network.options.required_pressure), 0.01), 1.0) ** 0.5
        return float(gain * enough * (TOO_HIGH if chain.head > ceiling else 1.0))

    def _estimate_wet_end(self, chain: _Chain, node: int) -> float:
        if not (drive := chain.head - self._head[node]) > 0:
            return 0.0
        flow = chain.area * VELOCITY * drive**0.5
        rise = min(flow * (self._influence[node] - self._influence[chain.origin]), drive)
        is_too_high = chain.head - self._network.nodes.elevation[node] > self._judge.limit[node]
        return self._estimate_gain(rise) * (TOO_HIGH if is_too_high else 1.0)

    def _reset_valves(self) -> Iterator[Lead]:
        """Yield the PRVs to raise, for the needy behind them, and to lower, for the needy before them."""
        links, solution, ground = self._network.links, self._outcome.worst.solution, self._network.nodes.elevation
        assert solution is not None  # nosec B101 # for mypy
        for number in self._list_free(ActionKind.SET):
            link = self._trials.candidates[number].links[0]
            start, end, top = links.start[link], links.end[link], float(self._judge.limit[links.end[link]])
            if not self._wet[start]:
                continue
            chain = _Chain(start, min(self._head[start], ground[end] + top), float(np.fmin(links.area[link], 1.0)))
            if not self._wet[end]:
                gain = self._estimate_dry_end(chain, self._parts[end])
            elif solution.active[link]:
                gain = self._estimate_gain(min(_PINNED * self._influence[end], 1.0) * (chain.head - self._head[end]))
            else:
                gain = self._estimate_wet_end(chain, end)
            yield Lead(gain, (Action(number, top),))
            if solution.passing[link] and self._influence[start] > self._influence[end]:
                lower = max(self._head[end] - ground[end] - LOWERING, 0.0)
                relief = solution.flow[link] * self._influence[start] / 2
                yield Lead(self._estimate_gain(relief) / 2, (Action(number, float(lower)),))

    @cached_property
    def _shuttable(self) -> tuple[Ints, Ints]:
        """The numbers of the valves that can still be shut, and their links."""
        numbers = self._list_free(ActionKind.SHUT)
        return np.array(numbers, int), np.array([self._trials.candidates[each].links[0] for each in numbers], int)

    def _shut_drains(self) -> Iterator[Lead]:
        """Yield the few open valves through which the most water runs away from the needy."""
        (numbers, rows), links, solution = self._shuttable, self._network.links, self._outcome.worst.solution
        assert solution is not None  # nosec B101 # for mypy
        flow, ends = solution.flow[rows], self._influence[links.ends[:, rows]]
        upstream, downstream = np.where(flow > 0, ends, ends[::-1])
        # A valve has next to no head loss, so the influence beyond it is read where its water ends up.
        kept = np.abs(flow) * (upstream > downstream) * upstream
        for at in np.argsort(-kept, kind="stable")[:MAX_SHUTS]:
            yield Lead(self._estimate_gain(kept[at]) / 2, (Action(int(numbers[at])),))

    def list_shields(self, victims: Bools) -> list[Actions]:
        """Return the fewest valves that part the plan's new feeds from the nodes `victims`, as near these as may be."""
        (numbers, rows), links = self._shuttable, self._network.links
        feeds = np.array([link for number in self._taken for link in self._trials.candidates[number].links], int)
        feeds = feeds[self._open[feeds]]
        segment = label_joined_nodes(links, len(victims), self._open & ~make_mask(np.append(rows, feeds), len(links)))
        source, sink = segment.max() + 1, segment.max() + 2
        flow = self._outcome.worst.flow[feeds]
        outlets = np.unique(segment[np.where(flow >= 0, links.end[feeds], links.start[feeds])])
        hit, sides = np.unique(segment[victims]), segment[links.ends[:, rows]]
        if np.isin(outlets, hit).all():
            return []
        outlets, plenty = np.setdiff1d(outlets, hit), self._room + 1
        tail = np.concatenate([sides[0], sides[1], np.full(len(outlets), source), hit])
        head = np.concatenate([sides[1], sides[0], outlets, np.full(len(hit), sink)])
        capacity = np.append(np.ones(2 * len(rows)), np.full(len(outlets) + len(hit), plenty)).astype(np.intc)
        graph = coo_matrix((capacity, (tail.astype(np.intc), head.astype(np.intc))), (sink + 1,) * 2).tocsr()
        found = maximum_flow(graph, source, sink)
        if not 0 < found.flow_value <= self._room:
            return []
        spare = graph - (found.flow if hasattr(found, "flow") else found.residual)  # renamed in scipy 1.8
        behind = make_mask(breadth_first_order((spare > 0).T.tocsr(), sink, return_predecessors=False), sink + 1)
        return [tuple(map(Action, numbers[behind[sides[0]] != behind[sides[1]]].tolist()))]

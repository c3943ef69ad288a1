"""What the solvers of flows share: the linearised network as a circuit, whose heads follow from its flows.

A circuit's branches are the links, and then an outlet from each node to the ground. The laws of the links, the states
of the gates and the test of a solution are those of the gradient method.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from scipy.sparse import csr_matrix, vstack

from ...base.errors import listing
from ..arrays import Bools, Floats, Ints
from ..graph import components
from ..hydraulics.conditions import Conditions
from ..hydraulics.convergence_log import ConvergenceLog
from ..hydraulics.headloss import MIN_SLOPE
from ..hydraulics.newton import Equations, Newton
from ..hydraulics.outlets import Outlets
from ..network import Network
from .front import Singular
from .loops import Loops

LEAST_SHUNT = 1e-12  # m³/s per m; an outflow that follows the head less closely is held for a step
REMEMBERED = 8
RESTLESS = 4  # late switches of one gate
T = TypeVar("T")


class LoopEquations(Equations):
    """Also remembers the last few sets of loops and fronts, which come again from step to step and over time."""

    def __init__(
        self,
        network: Network,
        method: type[LoopSearch],
        check_cancelled: Callable[[], None],
        trace: ConvergenceLog | None,
    ) -> None:
        super().__init__(network)
        self._method, self.check_cancelled, self.trace = method, check_cancelled, trace
        self._known: dict[str, dict[Hashable, Any]] = {}

    def search(self, conditions: Conditions, outlets: Outlets) -> Newton:
        return self._method(self, conditions, outlets)

    def remembered(self, what: str, key: Hashable, make: Callable[[], T]) -> T:
        known = self._known.setdefault(what, {})
        known[key] = found = known.pop(key) if key in known else make()
        if len(known) > REMEMBERED:
            del known[next(iter(known))]
        return found

    def note(self, **sizes: int) -> None:
        if self.trace:
            self.trace.note(**sizes)


@dataclass(frozen=True, eq=False)
class Circuit:
    """One way of joining the branches, with its loops."""

    tail: Ints
    head: Ints
    loops: Loops
    outlets: Ints  # those in use that are no part of `loops`, which take in only what the tree needs

    @cached_property
    def outlet_loops(self) -> csr_matrix:
        return self.loops.through(self.tail[self.outlets], self.outlets)

    @cached_property
    def all_loops(self) -> csr_matrix:
        return vstack([self.loops.matrix, self.outlet_loops], "csr") if len(self.outlets) else self.loops.matrix


class LoopSearch(Newton, ABC):
    """One solve. After a change of its flow, a branch loses `misfit` + `gradient`·change more than its heads allow."""

    equations: LoopEquations
    name: str
    balances = True  # it starts from flows that balance at each node
    chosen_by: Floats | None = None  # the slopes by which loops are chosen, if not the usual ones
    choice_key: Hashable = None  # stands for those

    @abstractmethod
    def changes(self) -> Floats:
        """By branch: the changes of flow that balance each node, and make those losses cancel round each loop."""

    def begin(self, attempt: int) -> None:
        super().begin(attempt)
        if self.balances:
            self.evaluate()
            self.linearise(first=True)
            with suppress(Singular):  # the first step finds that too
                self.flow = self.flow + self.circuit(of_flow=True).loops.carrying(-self.mass)[: len(self.flow)]

    def set_out(self, flow: Floats, head: Floats, states: Ints, attempt: int) -> None:
        self._switches = np.zeros(len(flow), int)
        super().set_out(flow, head, states, attempt)

    def switch(self, flow: Floats, head: Floats, loss: Floats, eager: bool) -> bool:
        before = self.regime.states
        switched = super().switch(flow, head, loss, eager)
        self._switches[self.gates.rows] += (self.regime.states != before) & (not eager)
        return switched

    @property
    def smooth(self) -> bool:
        """No step is taken with the slopes of the one before."""
        return False

    def aimed_slopes(self) -> Floats:
        """The tangents, as these methods have them."""
        return self.slope

    def factor(self, first: bool) -> None:
        self.linearise(first)
        self.gradient = np.append(self.slope, 1 / self.shunt.clip(LEAST_SHUNT))
        self.misfit = np.append(self.energy, np.zeros(len(self.head)))
        holding = self.regime.holding[self.valves]
        self.gradient[self.valves[holding]] = MIN_SLOPE
        self.misfit[self.valves] -= np.sign(self.give) * self.head_gap
        self.by_energy = self.circuit(of_flow=False)
        self.by_flow = self.circuit(of_flow=True) if holding.any() else self.by_energy

    def correction(self) -> tuple[Floats, Floats]:
        change, loops = self.changes(), self.by_energy.loops
        self.equations.note(loops=loops.matrix.shape[0] + len(self.by_energy.outlets))
        return change[: len(self.flow)], loops.heads(self.misfit + self.gradient * change)[:-1]

    def diagnosis(self) -> str:
        """Names the gates that keep switching, or else the link and the node that are furthest from balance."""
        ids, regime, (mass, energy) = self.network.links.id, self.regime, self.residuals()
        failed = f"{self.name} did not converge in {self.iterations:,} iterations"
        if (restless := self._switches >= RESTLESS).any():
            return f"{failed}: it cannot settle the states of the valves or pumps {listing(ids[restless])}."
        node, link = self.network.nodes.id[np.argmax(np.abs(self.mass))], ids[np.argmax(np.abs(self.energy))]
        held = f", while the valves {listing(ids[regime.holding])} regulate" if regime.holding.any() else ""
        return (
            f"{failed}: {energy:.3g} m is unbalanced along link {link}, and {mass * 1000:.3g} L/s at node {node}{held}."
        )

    def circuit(self, of_flow: bool) -> Circuit:
        """A valve that holds a head passes flow between its ends, but for energy it joins that head to the ground."""
        regime, ground = self.regime, len(self.head)
        shunted = self.unknown & (self.shunt > LEAST_SHUNT)
        of_flow = of_flow and bool(regime.holding.any())
        key = of_flow, *(each.tobytes() for each in (regime.conducting, regime.holding, self.unknown))

        def wiring() -> tuple[Ints, Ints, Ints, Ints]:
            place = np.where(self.unknown, np.arange(ground), ground)
            tail, head = np.append(place[self.start], place), np.append(place[self.end], np.full(ground, ground))
            if not of_flow:
                holding = regime.holding[self.valves]
                tail[self.valves[holding & (self.give > 0)]] = head[self.valves[holding & (self.give < 0)]] = ground
            links = np.flatnonzero(regime.conducting | regime.holding)
            part = components(ground + 1, tail[links], head[links])
            return tail, head, links, np.where(self.unknown & (part[:-1] != part[-1]), part[:-1], -1)

        tail, head, links, loose = self.equations.remembered("wiring", key, wiring)
        anchors = self._anchors(loose, shunted)
        shunted[anchors] = False
        key += anchors.tobytes(), self.choice_key

        def loops() -> Loops:
            slope = self.laws.usual_slope if self.chosen_by is None else self.chosen_by
            resistance = np.append(np.where(regime.holding, MIN_SLOPE, slope), np.ones(ground))
            rows = np.append(links, len(self.flow) + anchors)
            return Loops(ground + 1, tail, head, rows, resistance, self.equations.check_cancelled)

        found = self.equations.remembered("loops", key, loops)
        outlets = len(self.flow) + np.flatnonzero(shunted)
        return self.equations.remembered(
            "circuit", (found, outlets.tobytes()), lambda: Circuit(tail, head, found, outlets)
        )

    def _anchors(self, loose: Ints, shunted: Bools) -> Ints:
        """For each part that no link joins to the ground, the node whose outlet does so most firmly."""
        nodes = np.flatnonzero(loose >= 0)
        if len(nodes):
            nodes = nodes[np.argsort(-self.shunt[nodes], kind="stable")]
            nodes = nodes[np.unique(loose[nodes], return_index=True)[1]]
            if not shunted[nodes].all():
                raise Singular
        return nodes


def scaled(loops: csr_matrix, by_branch: Floats) -> csr_matrix:
    return csr_matrix((loops.data * by_branch[loops.indices], loops.indices, loops.indptr), loops.shape)

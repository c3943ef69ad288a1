"""What the classical solvers share: the linearised network as a circuit, whose heads follow from its flows.

The *branches* of the circuit are the links, followed by an outlet from each node to the ground. The links' laws, the
rules for link statuses and the convergence test are those of the gradient method in `hydraulics.newton`.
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
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Bools, Floats, Ints
from ..graph import label_components
from ..hydraulics.conditions import Conditions
from ..hydraulics.convergence_log import ConvergenceLog
from ..hydraulics.headloss import MIN_SLOPE
from ..hydraulics.newton import Equations, Newton
from ..hydraulics.outlets import Outlets
from ..network import Network, describe_node
from .front import Singular
from .loops import Loops

MIN_SHUNT = 1e-12  # m³/s per m; an outflow that depends less on the head is held constant for a step
REMEMBERED = 8  # the number of entries in each cache
RESTLESS = 4  # a status link that switches this often, after the early iterations, is named in the diagnosis
T = TypeVar("T")


class LoopEquations(Equations):
    """`Equations` that use a classical method, and cache the loops and fronts that recur between steps and solves."""

    def __init__(
        self,
        network: Network,
        method: type[LoopSearch],
        check_cancelled: Callable[[], None],
        log: ConvergenceLog | None,
    ) -> None:
        super().__init__(network)
        self._method, self.check_cancelled, self.log = method, check_cancelled, log
        self._known: dict[str, dict[Hashable, Any]] = {}

    def search(self, conditions: Conditions, outlets: Outlets) -> Newton:
        return self._method(self, conditions, outlets)

    def remembered(self, what: str, key: Hashable, make: Callable[[], T]) -> T:
        """Return the entry for `key` in the cache called `what`, calling `make` if it is not there."""
        known = self._known.setdefault(what, {})
        known[key] = found = known.pop(key) if key in known else make()
        if len(known) > REMEMBERED:
            del known[next(iter(known))]
        return found

    def note(self, **sizes: int) -> None:
        """Record sizes of the problem in the convergence log, if there is one."""
        if self.log:
            self.log.note(**sizes)


@dataclass(frozen=True, eq=False)
class Circuit:
    """One way of connecting the branches, each from its `tail` to its `head`, with the loops that result."""

    tail: Ints
    head: Ints
    loops: Loops
    outlets: Ints  # the outlet branches in use, except those that `loops` needs to reach the ground

    @cached_property
    def outlet_loops(self) -> csr_matrix:
        return self.loops.through(self.tail[self.outlets], self.outlets)

    @cached_property
    def all_loops(self) -> csr_matrix:
        return vstack([self.loops.matrix, self.outlet_loops], "csr") if len(self.outlets) else self.loops.matrix


class LoopSearch(Newton, ABC):
    """One solve by a classical method. A subclass supplies `changes`.

    After its flow changes, a branch loses `misfit` + `gradient`·change more head than the present heads allow.
    `by_flow` is the circuit in which flows balance, and `by_energy` the one in which losses cancel.
    """

    equations: LoopEquations
    name: str
    balances = True  # whether the method must start from flows that balance at every node
    chosen_by: Floats | None = None  # the slopes by which loops are chosen, or None for the typical slopes
    choice_key: Hashable = None  # identifies those slopes in the cache

    @abstractmethod
    def changes(self) -> Floats:
        """Return the change of each branch's flow that balances every node and cancels the losses around each loop."""

    def begin(self, attempt: int) -> None:
        super().begin(attempt)
        if self.balances:
            self.evaluate()
            self.linearise(first=True)
            with suppress(Singular):  # the first step meets the same fault, and reports it
                self.flow = self.flow + self.circuit(of_flow=True).loops.carrying(-self.mass)[: len(self.flow)]

    def set_out(self, flow: Floats, head: Floats, states: Ints, attempt: int) -> None:
        self._switches = np.zeros(len(flow), int)
        super().set_out(flow, head, states, attempt)

    def switch(self, flow: Floats, head: Floats, loss: Floats, eager: bool) -> bool:
        before = self.statuses.states
        switched = super().switch(flow, head, loss, eager)
        self._switches[self.status_links.rows] += (self.statuses.states != before) & (not eager)
        return switched

    @property
    def smooth(self) -> bool:
        """Always false, so that no step reuses the slopes of the step before."""
        return False

    def aimed_slopes(self) -> Floats:
        """Return the plain tangents, as the classical methods prescribe."""
        return self.slope

    def factor(self, first: bool) -> None:
        self.linearise(first)
        self.gradient = np.append(self.slope, 1 / self.shunt.clip(MIN_SHUNT))
        self.misfit = np.append(self.energy, np.zeros(len(self.head)))
        holding = self.statuses.holding[self.valves]
        self.gradient[self.valves[holding]] = MIN_SLOPE
        self.misfit[self.valves] -= np.sign(self.give) * self.head_gap
        self.by_energy = self.circuit(of_flow=False)
        self.by_flow = self.circuit(of_flow=True) if holding.any() else self.by_energy

    def correction(self) -> tuple[Floats, Floats]:
        change, loops = self.changes(), self.by_energy.loops
        self.equations.note(loops=loops.matrix.shape[0] + len(self.by_energy.outlets))
        return change[: len(self.flow)], loops.heads(self.misfit + self.gradient * change)[:-1]

    def diagnosis(self) -> Message:
        """Name the status links that keep switching, or else the link and the node that are furthest from balance."""
        ids, holding = self.network.links.id, self.statuses.holding
        failed = Message("{solver} did not converge in {count:,} iterations", solver=self.name, count=self.iterations)
        if (restless := self._switches >= RESTLESS).any():
            return Message(
                "{failed}: it cannot settle the states of the valves or pumps {links}.",
                failed=failed,
                links=listing(ids[restless]),
            )
        mass, energy = self.residuals()
        imbalance = Message(
            "{failed}: {head:.3g} is unbalanced along link {link}, and {flow:.3g} at node {node}",
            failed=failed,
            head=Amount(energy, Quantity.HEIGHT),
            link=ids[np.argmax(np.abs(self.energy))],
            flow=Amount(mass, Quantity.FLOW),
            node=describe_node(self.network.nodes.id[np.argmax(np.abs(self.mass))]),
        )
        if not holding.any():
            return Message("{imbalance}.", imbalance=imbalance)
        return Message(
            "{imbalance}, while the valves {valves} regulate.", imbalance=imbalance, valves=listing(ids[holding])
        )

    def circuit(self, of_flow: bool) -> Circuit:
        """Return the circuit for the flow equations, or for the energy equations.

        They differ only at a valve that holds a head. It passes flow between its two ends, but for energy it joins the
        held node to the ground.
        """
        statuses, ground = self.statuses, len(self.head)
        shunted = self.unknown & (self.shunt > MIN_SHUNT)
        of_flow = of_flow and bool(statuses.holding.any())
        key = of_flow, *(each.tobytes() for each in (statuses.conducting, statuses.holding, self.unknown))

        def wiring() -> tuple[Ints, Ints, Ints, Ints]:
            place = np.where(self.unknown, np.arange(ground), ground)
            tail, head = np.append(place[self.start], place), np.append(place[self.end], np.full(ground, ground))
            if not of_flow:
                holding = statuses.holding[self.valves]
                tail[self.valves[holding & (self.give > 0)]] = head[self.valves[holding & (self.give < 0)]] = ground
            links = np.flatnonzero(statuses.conducting | statuses.holding)
            part = label_components(ground + 1, tail[links], head[links])
            return tail, head, links, np.where(self.unknown & (part[:-1] != part[-1]), part[:-1], -1)

        tail, head, links, loose = self.equations.remembered("wiring", key, wiring)
        anchors = self._anchors(loose, shunted)
        shunted[anchors] = False
        key += anchors.tobytes(), self.choice_key

        def loops() -> Loops:
            slope = self.laws.usual_slope if self.chosen_by is None else self.chosen_by
            resistance = np.append(np.where(statuses.holding, MIN_SLOPE, slope), np.ones(ground))
            rows = np.append(links, len(self.flow) + anchors)
            return Loops(ground + 1, tail, head, rows, resistance, self.equations.check_cancelled)

        found = self.equations.remembered("loops", key, loops)
        outlets = len(self.flow) + np.flatnonzero(shunted)
        return self.equations.remembered(
            "circuit", (found, outlets.tobytes()), lambda: Circuit(tail, head, found, outlets)
        )

    def _anchors(self, loose: Ints, shunted: Bools) -> Ints:
        """Return, for each part that no link joins to the ground, the node with the largest shunt."""
        nodes = np.flatnonzero(loose >= 0)
        if len(nodes):
            nodes = nodes[np.argsort(-self.shunt[nodes], kind="stable")]
            nodes = nodes[np.unique(loose[nodes], return_index=True)[1]]
            if not shunted[nodes].all():
                raise Singular
        return nodes


def scale_columns(loops: csr_matrix, by_branch: Floats) -> csr_matrix:
    """Return the loop matrix with each branch's column multiplied by its value in `by_branch`."""
    return csr_matrix((loops.data * by_branch[loops.indices], loops.indices, loops.indptr), loops.shape)

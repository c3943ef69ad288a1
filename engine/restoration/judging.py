"""Scores the outcome of a plan, and finds the rules that the plan breaks.

A *loss* has three figures, each of which counts only where those before it are equal: the priority customers' worth of
supply that is missing; the flow (m³/s) that is missing; and the number of places that are dry, or that
are short and have no demand. Only those count who would notice that their supply is worse than in the intact network.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..supply.zones import Zone
from .actions import Actions
from .outcomes import Outcome, Trials

# A gain is not worth another action if it is less than both these shares: of what the break takes, and of the whole
# supply. Half a customer always counts.
OF_LOSS, OF_SUPPLY, HALF = 5e-3, 1e-3, 0.5
NO_LOSS = np.array([1e-4, 1e-8, 1e-4])
PRESSURE_MARGIN = 0.005  # m by which a pressure may pass its limit
SOONER = 60.0  # s; a tank that empties less than this much sooner empties at the same time
_URGENCY = np.array([100.0, 1.0, 0.01])  # of the figures of a loss, where one number must stand for them


@dataclass(frozen=True, eq=False)
class Verdict:
    """What a plan achieves, and the rules that it breaks."""

    actions: Actions
    loss: Floats
    relieves: bool = False  # those whom the incident affects gain by it, whatever others lose
    excess: float = 0.0  # m; the most by which it lifts a place above its limit
    dries: bool = False  # it takes the water of somebody who would have had some
    empties: bool = False  # it empties a tank before the repair ends, or does so sooner
    shift: float = 0.0  # m; the most by which it lifts a place above the intact pressure
    error: str | None = None  # why it has no solution

    @property
    def is_allowed(self) -> bool:
        return not (self.error or self.excess > 0 or self.dries)


class Judge:
    """Compares outcomes with those of the intact network and of the incident with no plan.

    Attributes
    ----------
    is_someone
        By place: it has a demand or is a customer. In a network with neither, the user's junctions stand for them.
    is_isolated, is_affected
        By place: it is on the shut-off segment; it is outside the segment, and the incident affects it.
    limit
        By node and then customer: the pressure (m) that a plan may not pass.
    node_of
        By place, in two rows: the nodes that it draws from, which differ only for a place along a sub-pipe.
    """

    def __init__(self, trials: Trials, priority: Bools, max_pressure: float) -> None:
        network, intact, unaided = trials.network, trials.intact, trials.unaided
        nodes, customers, links = network.nodes, network.customers, network.links
        self.intact, self.unaided = intact, unaided

        def by_place(of_nodes: Bools | bool, of_customers: Bools | bool, of_links: Bools | bool) -> Bools:
            parts = zip((of_nodes, of_customers, of_links), (nodes, customers, links))
            return np.concatenate([np.broadcast_to(values, len(table)) for values, table in parts])

        self.is_priority, draws = by_place(False, priority, False), intact.required > 0
        self.is_someone = draws | by_place(False, True, False)
        if not self.is_someone.any():
            self.is_someone = by_place(nodes.is_junction & ~nodes.inserted, False, False)
        worst = unaided.worst
        self.is_isolated = np.concatenate([worst.nodes.zone, worst.customers.zone, worst.dry]) == Zone.ISOLATED
        counted = self.is_someone & ~self.is_isolated
        self.is_affected = unaided.find_worse_than(intact) & ~self.is_isolated
        self._weights, self._draws = np.array([self.is_priority & counted, counted, counted]), draws
        self._wanted = self._measure(intact)
        self.loss = self.list_losses(unaided).sum(axis=1)
        self.tolerance = np.minimum(OF_LOSS * self.loss, [HALF, OF_SUPPLY * intact.supplied.sum(), HALF]).clip(NO_LOSS)
        self._urgency = _URGENCY * (self.loss > NO_LOSS) / np.maximum(self.loss, NO_LOSS)
        self.limit = np.fmax(np.fmax(intact.highest, unaided.highest), max_pressure)
        self.limit[: len(nodes)][~nodes.is_junction] = np.inf
        taps = np.where(np.isnan(customers.share), customers.node, links.ends[:, customers.link])
        self.node_of: Ints = np.concatenate([np.tile(np.arange(len(nodes)), (2, 1)), taps, links.ends], axis=1)

    def _measure(self, outcome: Outcome) -> Floats:
        share = outcome.share
        return np.array([share, outcome.supplied, np.where(self._draws, outcome.wet_share, share)])

    def list_losses(self, outcome: Outcome) -> Floats:
        """Return the three figures of the loss at each place, as rows."""
        noticed = self._weights & outcome.find_worse_than(self.intact)
        return np.asarray((self._wanted - self._measure(outcome)).clip(0) * noticed)

    def weigh(self, loss: Floats) -> Floats:
        """Return one number for a loss, or for each of its columns, by which to order what is worth trying."""
        return np.asarray(self._urgency @ loss)

    def measure_excess(self, outcome: Outcome) -> Floats:
        """Return by how much (m) each node and customer is above its limit, or 0."""
        excess = np.nan_to_num(outcome.highest - self.limit, neginf=0.0)
        return np.where(excess > PRESSURE_MARGIN, excess, 0.0)

    def find_dried(self, outcome: Outcome) -> Bools:
        """Return the places whose water the plan takes."""
        return outcome.find_drier_than(self.unaided) & self.is_someone

    def find_emptied(self, outcome: Outcome) -> Bools:
        """Return the tanks that the plan empties before the repair ends, or empties sooner."""
        return np.asarray(outcome.emptied < self.unaided.emptied - SOONER)

    def find_restored(self, outcome: Outcome) -> Bools:
        """Return the places that the plan gives water again, or whose supply it makes as good as it was."""
        return self.is_affected & (self.unaided.find_drier_than(outcome) | ~outcome.find_worse_than(self.intact))

    def find_worse_off(self, outcome: Outcome) -> Bools:
        """Return the places that would notice that the plan makes their supply worse."""
        return outcome.find_worse_than(self.unaided) & outcome.find_worse_than(self.intact)

    def assess(self, actions: Actions, outcome: Outcome) -> Verdict:
        """Return the verdict on the outcome of a plan."""
        losses = self.list_losses(outcome)
        return Verdict(
            actions,
            losses.sum(axis=1),
            self.compare(losses @ self.is_affected, self.loss) < 0,
            float(self.measure_excess(outcome).max()),
            bool(self.find_dried(outcome).any()),
            bool(self.find_emptied(outcome).any()),
            float(np.fmax.reduce(outcome.highest - self.intact.highest, initial=0.0)),
        )

    def compare(self, loss: Floats, other: Floats) -> int:
        """Return -1 if `loss` is clearly less than the `other`, 1 if it is clearly more, and else 0."""
        clear = np.flatnonzero(np.abs(loss - other) > self.tolerance)
        return int(np.sign((loss - other)[clear[0]])) if len(clear) else 0

    def helps(self, verdict: Verdict) -> bool:
        """Tell whether a plan is clearly better than none, whatever rules it breaks."""
        return not verdict.error and self.compare(verdict.loss, self.loss) < 0

    def keep_least_losses(self, verdicts: Sequence[Verdict]) -> list[Verdict]:
        """Return the verdicts whose loss is as good as the least."""
        kept = list(verdicts)
        for figure, tolerance in enumerate(self.tolerance):
            least = min(each.loss[figure] for each in kept)
            kept = [each for each in kept if each.loss[figure] <= least + tolerance]
        return kept

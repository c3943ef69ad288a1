"""Lists what a crew could switch after a break, and what it must leave alone."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ...base.messages import Message
from ...engine.arrays import Bools, make_mask
from ...engine.hydraulics.controls import find_switchable_links
from ...engine.network import LinkKind, Status
from ...engine.restoration.actions import ActionKind, Candidate
from ...engine.restoration.judging import Judge
from ...engine.restoration.outcomes import Trials
from ...engine.supply.zones import Zone
from ...model.isolation import read_isolation_valves
from ...model.scenario import Scenario
from ...model.split_network import SplitNetwork
from ...model.switching import find_switched_links

FEEDS_THE_BREAK = Message("It is on the edge of the shut-off segment, and would feed the break.")
INOPERABLE = Message("It is recorded as inoperable.")
FAILED = Message("It is given in FAILED_VALVES, so it is taken not to turn.")
SHARED_ID = Message("A valve has the same id, so it cannot be named. Give one of them another id.")


class Barred(NamedTuple):
    """Something closed that an engineer might think of opening, with the reason why no plan does."""

    candidate: Candidate
    reason: Message


class Switchgear:
    """The valves, pipes and pumps of a split network, as they stand during the repair.

    Attributes
    ----------
    candidates, barred
        What a plan may switch, and what it may not although that is near somebody who is short.
    is_controlled, is_doubtful, is_valve
        By link: a control or a rule works it; it is a valve whose place, state or type is in doubt; it is an isolation
        valve.
    """

    def __init__(self, model: SplitNetwork, scenario: Scenario, trials: Trials, judge: Judge) -> None:
        self._model, self._trials, self._judge = model, trials, judge
        system, links, placed = model.system, model.cut.network.links, model.valves.link >= 0

        def at_valves(chosen: Bools) -> Bools:
            return make_mask(model.valves.link[placed & chosen], len(links))

        self.is_valve, self.is_doubtful = at_valves(placed), at_valves(system.doubtful_valves)
        self.is_controlled = find_switchable_links(model.cut.network)
        self._names = system.network.links.id[model.cut.parent]
        self._names[model.valves.link[placed]] = system.valves.id[placed]
        failed = [name for each in scenario.isolations for name in each.failed_valves]
        self._failed = at_valves(model.valves.operable & ~read_isolation_valves(model, None, failed)[1].operable)
        self._stuck = np.where(self.is_valve, at_valves(~model.valves.operable), system.stuck_links[model.cut.parent])
        switched = [link for event in scenario.switches for link in find_switched_links(model, event)]
        self._given = make_mask(np.array(switched, int), len(links)) | trials.incident.all_faults.shut
        self.candidates: list[Candidate] = []
        self.barred: list[Barred] = []
        self._add_closed()
        if trials.solver:
            self._add_open()

    def _make_candidate(self, kind: ActionKind, rows: list[int]) -> Candidate:
        risks = int(self.is_controlled[rows].any()) + int(self.is_doubtful[rows].any())
        risks += kind == ActionKind.START and not self._trials.solver  # it may be far too small
        return Candidate(self._names[rows[0]], kind, tuple(rows), risks)

    def _add_closed(self) -> None:
        """Add the closed valves and pipes, and the pumps that stand still at some time of the repair."""
        links, shutoff = self._model.cut.network.links, self._trials.incident.shutoff
        valves, is_pump = self._model.system.valves, links.kind == LinkKind.PUMP
        closed = np.where(shutoff.shut, links.status == Status.CLOSED, self._trials.unaided.stood_closed) & ~self._given
        groups = defaultdict(list)
        for link in np.flatnonzero(closed).tolist():
            groups[self._names[link], bool(is_pump[link]), bool(self.is_valve[link])].append(link)
        inside, valve_ids = shutoff.nodes[links.ends], {*valves.id.tolist(), *valves.given_id.tolist()}
        is_short = np.asarray(self._judge.is_affected[links.ends].any(axis=0))
        is_wet = self._trials.unaided.worst.nodes.zone[links.ends].min(axis=0) < Zone.CUT_OFF
        for (name, pump, valve), rows in groups.items():
            candidate = self._make_candidate(ActionKind.START if pump else ActionKind.OPEN, rows)
            if shutoff.shut[rows].any():
                reason, is_near = FEEDS_THE_BREAK, ((inside[0, rows] != inside[1, rows]) & is_wet[rows]).any()
            elif self._stuck[rows].any() or self._failed[rows].any():
                reason, is_near = INOPERABLE if self._stuck[rows].any() else FAILED, is_short[rows].any()
            elif name in valve_ids and not (pump or valve):
                reason, is_near = SHARED_ID, is_short[rows].any()
            else:
                self.candidates.append(candidate)
                continue
            if is_near:
                self.barred.append(Barred(candidate, reason))

    def _add_open(self) -> None:
        """Add the PRVs, whose settings can be changed, and the open valves, which can be shut."""
        links, unaided = self._model.cut.network.links, self._trials.unaided
        free = ~(self._given | self._stuck | self._failed | self._trials.incident.shutoff.shut)
        for link in np.flatnonzero(free & (links.kind == LinkKind.PRV)).tolist():
            self.candidates.append(self._make_candidate(ActionKind.SET, [link]))
        rows = np.flatnonzero(free & self.is_valve & ~unaided.stood_closed)
        risks = self.is_controlled[rows].astype(int) + self.is_doubtful[rows]
        self.candidates += [
            Candidate(name, ActionKind.SHUT, (link,), risk)
            for name, link, risk in zip(self._names[rows].tolist(), rows.tolist(), risks.tolist())
        ]

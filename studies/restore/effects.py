"""Puts into counts and sentences what a plan does: who gains and loses, its risks, and why it is refused."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...base.errors import listing
from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools
from ...engine.eps.storage import find_drawdowns
from ...engine.network import DAY, HOUR, LinkKind
from ...engine.restoration.actions import ActionKind, Candidate
from ...engine.restoration.judging import Judge, Verdict
from ...engine.restoration.outcomes import Outcome, Trials
from ...model.places import weigh_places
from ...model.split_network import SplitNetwork
from .candidates import Switchgear
from .plans import Effects, Headcount

LARGE_RISE = 10.0  # m above the intact pressure, which an old main may not stand
RAISED = 0.1  # m; a smaller rise is not the plan's doing
NO_PRESSURES = Message(
    "Pressures were not checked. The new feed may be too weak, or too strong for the mains that it reaches."
)


class Appraiser:
    """Describes the outcomes of plans on one split network. `priority` is by customer, or None if none is marked."""

    def __init__(self, model: SplitNetwork, trials: Trials, judge: Judge, priority: Bools | None) -> None:
        self._model, self._trials, self._judge, self._network = model, trials, judge, model.cut.network
        self._weights, self._has_priority = weigh_places(model, priority), priority is not None

    def count(self, places: Bools) -> Headcount:
        """Return how many junctions, customers, people and priority customers are at the `places`."""
        (nodes, customers, people, priority), known = self._weights @ places, np.asarray(self._weights.any(axis=1))
        return Headcount(
            round(nodes),
            round(customers) if known[1] else None,
            float(people) if known[2] else None,
            round(priority) if self._has_priority else None,
        )

    def _name_place(self, place: int) -> str:
        """Return the id of a junction or a customer, or else that of the pipe on which the place lies."""
        system, links, count = self._model.system, self._network.links, len(self._network.nodes)
        if place < len(system.network.nodes):
            return str(system.network.nodes.id[place])
        if count <= place < count + len(system.taps.id):
            return str(system.taps.id[place - count])
        piece = (links.ends == place).any(axis=0).argmax() if place < count else place - count - len(system.taps.id)
        return str(system.network.links.id[self._model.cut.parent[piece]])

    def _name_places(self, places: Bools) -> str:
        return listing(dict.fromkeys(map(self._name_place, np.flatnonzero(places)[:40].tolist())), 4)

    def sum_up(self, outcome: Outcome) -> Effects:
        """Return who gains and who loses by a plan."""
        judge, incident, duration = self._judge, self._trials.incident, self._network.options.duration
        restored, worse_off = judge.find_restored(outcome), judge.find_worse_off(outcome)
        gain = float((outcome.supplied - judge.unaided.supplied).sum())
        if duration:
            gain *= (duration - incident.shut_at) / (min(incident.open_at, duration) - incident.shut_at)
        raised = ~(outcome.highest <= judge.unaided.highest + RAISED) & np.isfinite(outcome.highest + judge.limit)
        highest = float(outcome.highest[raised].max()) if raised.any() else None
        counts = map(self.count, (restored, worse_off, outcome.find_worse_than(judge.intact)))
        return Effects(next(counts), next(counts), next(counts), gain, highest, self._model, restored, worse_off)

    def explain_refusal(self, verdict: Verdict, outcome: Outcome) -> Message:
        """Return the rules that a plan breaks."""
        judge, reasons = self._judge, []
        if verdict.excess > 0:
            place = int(judge.measure_excess(outcome).argmax())
            reasons.append(
                Message(
                    "It lifts the pressure at {name} to {pressure:.1f}, above the limit of {limit:.1f} there.",
                    name=self._name_place(place),
                    pressure=Amount(outcome.highest[place], Quantity.PRESSURE),
                    limit=Amount(judge.limit[place], Quantity.PRESSURE),
                )
            )
        if verdict.dries:
            names = self._name_places(judge.find_dried(outcome))
            reasons.append(Message("It takes the water of others, who would have had some: {names}.", names=names))
        if price := self.state_price(outcome):
            reasons.append(price)
        return join_messages(" ", reasons)

    def state_price(self, outcome: Outcome) -> Message | None:
        """Return the tanks that a plan empties before the repair ends, or None."""
        ids, shut_at = self._network.nodes.id, self._trials.incident.shut_at
        prices = [
            Message(
                "It empties the tank {name} {time:.1f} after the shut-off, before the repair ends.",
                name=ids[tank],
                time=Amount(outcome.emptied[tank] - shut_at, Quantity.HOURS),
            )
            for tank in np.flatnonzero(self._judge.find_emptied(outcome))
        ]
        return join_messages(" ", prices) if prices else None

    def list_risks(self, outcome: Outcome) -> Iterator[Message]:
        """Yield the risks in the outcome of a plan."""
        judge = self._judge
        if not self._trials.solver:
            yield NO_PRESSURES
            return
        if (worse_off := judge.find_worse_off(outcome) & judge.is_someone).any():
            yield Message("It lowers the pressure of others: {names}.", names=self._name_places(worse_off))
        count = len(self._network.nodes)
        was_positive = ~(np.fmin(judge.intact.lowest, judge.unaided.lowest) <= 0)[:count]
        if (sucking := (outcome.lowest[:count] <= 0) & was_positive & self._network.nodes.is_junction).any():
            yield Message(
                "It leaves live mains with no pressure at {names}, where dirt may be drawn in.",
                names=self._name_places(sucking),
            )
        rise = np.nan_to_num(outcome.highest - judge.intact.highest) * np.isfinite(judge.limit)
        if rise.max() > LARGE_RISE:
            yield Message(
                "The pressure at {name} is {rise:.1f} above its usual one, which a weak main may not stand.",
                name=self._name_place(int(rise.argmax())),
                rise=Amount(rise.max(), Quantity.PRESSURE),
            )
        if not self._network.options.duration:
            yield from self._list_drained_tanks(outcome)

    def _list_drained_tanks(self, outcome: Outcome) -> Iterator[Message]:
        """Yield the tanks that the plan draws down clearly faster, unless they last for a day even so."""
        solution, unaided = outcome.worst.solution, self._judge.unaided.worst.solution
        assert solution and unaided  # nosec B101 # for mypy
        usual = {tank.id: tank.draw for tank in find_drawdowns(self._network, unaided)}
        for tank in find_drawdowns(self._network, solution):
            if tank.draw < 1.1 * usual.get(tank.id, 0.0) or tank.seconds > DAY:
                continue
            if np.isnan(tank.seconds):
                yield Message("It draws on the tank {name}, whose size is not known.", name=tank.id)
            else:
                yield Message(
                    "At this draw the tank {name} lasts {hours:.1f} h. Run it with a DURATION to check the plan.",
                    name=tank.id,
                    hours=tank.seconds / HOUR,
                )


def list_action_risks(model: SplitNetwork, gear: Switchgear, candidate: Candidate) -> Iterator[Message]:
    """Yield the risks that come with switching something, whatever the outcome."""
    name, kind, rows = candidate.name, candidate.kind, list(candidate.links)
    if gear.is_doubtful[rows].any():
        yield Message("{name} is doubtful: it may be on another pipe, or not be as its record says.", name=name)
    if gear.is_controlled[rows].any() and kind == ActionKind.START:
        yield Message(
            "{name} is no standby pump: a control has switched it off for the moment. Put it on manual, and watch the "
            "tanks that it fills.",
            name=name,
        )
    elif gear.is_controlled[rows].any():
        yield Message("A control works {name}. Put it on manual, or the control will undo the change.", name=name)
    elif (
        kind == ActionKind.OPEN
        and not gear.is_valve[rows[0]]
        and model.cut.network.links.kind[rows[0]] == LinkKind.PIPE
    ):
        yield Message(
            "{name} is a closed pipe, and no valve is recorded as closing it. Find out why it is closed, and flush it.",
            name=name,
        )

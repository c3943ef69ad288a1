"""The pressures that a design must give, in the intact network and through breaks, and what to say if none can."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.translation import marked
from ...engine.arrays import Bools, Floats, Ints, Table, Texts, column, make_mask
from ...engine.graph import find_fed_nodes
from ...engine.hydraulics.conditions import Conditions
from ...engine.hydraulics.schedule import build_start_conditions
from ...engine.isolation import Shutoff
from ...engine.network import describe_node
from ...engine.sizing.problem import Case, DesignCheck, measure_deficit
from ...engine.supply.pressure_demand import PressureDemandCurve, read_pressure_limits
from ...model.breaks import Breaks
from ...model.gis_network import GisNetwork
from ...model.isolation import shut_off
from ...model.split_network import SplitNetwork
from ...results.columns import read_sub_pipe_ends

MAX_NAMED = 20  # the places that a message names for one case
MAX_TOLD = 10  # the cases that get a sentence
_PLACES = {"node ": marked("node {id}"), "a point ": marked("a point {id}"), "customer ": marked("customer {id}")}
SLACK = 0.01  # m; the pressure that a place which cannot be served may lose
SPARE = 1.0  # m; such a place need not come nearer than this to its best pressure, unless it is there already


@dataclass(frozen=True, eq=False)
class PressurePoints(Table):
    """The junctions, customers and points along pipes whose pressure counts. The last three columns are heads (m)."""

    name: Texts = column("")
    node: Ints = column(-1)
    link: Ints = column(-1)  # the sub-pipe whose closing isolates the point
    named: Bools = column(True)  # false for a point along a pipe
    draws: Bools = column(False)
    elevation: Floats = column(np.nan)
    least: Floats = column(np.nan)  # for any water at all
    full: Floats = column(np.nan)  # for the full demand
    in_break: Floats = column(np.nan)  # for the share of the demand that is due during a break


@dataclass(frozen=True, eq=False)
class Needs:
    """The head that each place needs in each case: first in the intact network, and then during each break."""

    places: PressurePoints
    cases: list[Case]
    breaks: list[tuple[str, Shutoff]]  # the broken pipe and its isolation, for each case after the first
    unfed: Bools  # by place: whether it has demand, and no path to a source even in the intact network

    def relaxed(self, best: DesignCheck, present: DesignCheck | None) -> tuple[Case, ...]:
        """Return the cases with lower needs at the places that even the `best` design leaves short.

        Such a place keeps its `present` pressure, and has water if it can. With no present network, a place that draws
        water gets nearly its best pressure.
        """
        reached = np.nan_to_num(best.heads, nan=-np.inf)
        now = (
            np.nan_to_num(present.heads, nan=-np.inf)
            if present
            else np.where(self.places.draws, reached - SPARE, -np.inf)
        )
        kept = np.maximum(np.minimum(now, reached) - SLACK, np.minimum(self.places.least, reached - SPARE))
        needs = np.where(measure_deficit(best.margin) > 0, kept, [case.need for case in self.cases])
        return tuple(replace(case, need=need) for case, need in zip(self.cases, needs))

    def deficits(self, trial: DesignCheck) -> Floats:
        """Return the head (m) that each place lacks in each case, which is infinite where there is no water at all."""
        need = np.array([case.need for case in self.cases])
        deficit = np.where(np.isnan(trial.heads), np.inf, measure_deficit(trial.heads - need))
        deficit = np.where(np.isfinite(need), deficit, 0.0)
        deficit[0, self.unfed] = np.inf
        return deficit

    def told(self, deficit: Floats, least: Floats) -> list[str]:
        """Return a sentence for each case in which a place lacks pressure. `least` is the best design's deficit."""
        lines: list[str] = []
        for case in np.flatnonzero(deficit.any(axis=1)):
            rows = np.flatnonzero(deficit[case])
            rows = rows[np.argsort(-deficit[case, rows], kind="stable")]
            amounts = map(_describe_deficit, self.places.name[rows], deficit[case, rows], least[case, rows])
            places, lacks = counted(len(rows), "place"), listing(amounts, MAX_NAMED)
            if case:
                lines.append(
                    Message(
                        "With {pipe} broken, {places} cannot be served: {lacks}.",
                        pipe=self.breaks[case - 1][0],
                        places=places,
                        lacks=lacks,
                    )
                )
            else:
                lines.append(
                    Message("In the intact network, {places} cannot be served: {lacks}.", places=places, lacks=lacks)
                )
        if (more := len(lines) - MAX_TOLD) > 0:
            return [*lines[:MAX_TOLD], Message("So it is with {breaks}.", breaks=counted(more, "more break"))]
        return lines


def describe_place(name: str) -> Message:
    """Return the name of a place, such as 'node J7', as a message."""
    prefix = next(each for each in _PLACES if name.startswith(each))
    return Message(_PLACES[prefix], id=describe_node(name.removeprefix(prefix)))


def _describe_deficit(name: str, deficit: float, least: float) -> Message:
    place = describe_place(name)
    if not np.isfinite(deficit):
        return Message("{place} has no path to a source", place=place)
    if least < deficit - 2 * SLACK:
        return Message(
            "{place} lacks {deficit} ({least} at best)",
            place=place,
            deficit=_show_pressure(deficit),
            least=_show_pressure(least),
        )
    return Message("{place} lacks {deficit}", place=place, deficit=_show_pressure(deficit))


def _show_pressure(pressure: float) -> Message:
    if pressure < 0.005:
        return Message("under {pressure:.1g}", pressure=Amount(0.01, Quantity.PRESSURE))
    return Message("{pressure:,.2f}", pressure=Amount(pressure, Quantity.PRESSURE))


def compute_needs(
    model: SplitNetwork,
    breaks: Breaks,
    ratio: float,
    isolation: str | None,
    failed: list[str] | None,
    feedback: Feedback,
) -> Needs:
    """Return what a design must give in the intact network, and during each of the `breaks` in turn.

    During a break, every place that keeps a path to a source must get the `ratio` of its demand.
    """
    network = model.cut.network
    intact = build_start_conditions(network)
    places = _list_pressure_points(model, intact, ratio)
    fed = find_fed_nodes(network, intact)[places.node]
    cases, shutoffs, severing = [Case(intact, np.where(fed, places.full, -np.inf))], [], []
    for name, shutoff in _isolate_breaks(model, breaks, isolation, failed, feedback):
        conditions = replace(build_start_conditions(network, shutoff.shut), rationed=ratio < 1)
        inside = shutoff.nodes[places.node] | (shutoff.links[places.link] & (places.link >= 0))
        reached = find_fed_nodes(network, conditions)[places.node] & ~inside
        cases.append(Case(conditions, np.where(reached, places.in_break, -np.inf)))
        shutoffs.append((name, shutoff))
        severing += [name] * bool((fed & places.draws & ~reached & ~inside).any())
    if severing:
        feedback.warn(
            Message(
                "A break of {pipes} cuts off demand outside its own section. No diameter helps there, so it does "
                "not count against the design. It needs another main, or more valves.",
                pipes=listing(severing),
            )
        )
    return Needs(places, cases, shutoffs, places.draws & places.named & ~fed)


def _isolate_breaks(
    model: SplitNetwork, breaks: Breaks, isolation: str | None, failed: list[str] | None, feedback: Feedback
) -> list[tuple[str, Shutoff]]:
    """Return each break's pipe and its isolation. Breaks that shut off the same valve segment count as one."""
    ids, whole = model.system.network.links.id[breaks.link], np.isnan(breaks.share)
    groups = [np.flatnonzero(whole & (ids == name)) for name in dict.fromkeys(ids[whole].tolist())]
    found: dict[bytes, tuple[str, Shutoff]] = {}
    for rows in (*groups, *np.flatnonzero(~whole)[:, None]):
        feedback.check_cancelled()
        shutoff = shut_off(model, breaks.take(rows), isolation, failed, feedback).shutoff
        found.setdefault(np.packbits(shutoff.shut).tobytes(), (ids[rows[0]], shutoff))
    return list(found.values())


def _list_pressure_points(model: SplitNetwork, intact: Conditions, ratio: float) -> PressurePoints:
    network, count = model.cut.network, len(model.system.network.nodes)
    nodes, customers, every = network.nodes, network.customers, np.arange(len(network.nodes))
    at_nodes, at_customers = read_pressure_limits(network)

    ends = read_sub_pipe_ends(model, every.astype(float))[:, intact.along_pipes > 0]
    tapped = make_mask(ends[~np.isnan(ends)].astype(int), len(nodes))
    named = nodes.is_junction & (every < count)
    junctions = PressurePoints.of(
        len(nodes),
        name=np.where(named, "node ", "a point ").astype(object) + nodes.id,
        node=every,
        named=named,
        draws=tapped | (intact.at_nodes > 0),
        **_compute_heads(at_nodes, nodes.elevation, 0.0, ratio),
    )
    # A main that serves nobody on its way must only stay full.
    passing = ~named & ~tapped
    junctions.full[passing] = junctions.in_break[passing] = junctions.least[passing]
    taps = PressurePoints.of(
        len(customers),
        name="customer " + _name_customers(model.system),
        node=customers.node,
        link=customers.link,
        draws=intact.at_customers > 0,
        **_compute_heads(at_customers, customers.elevation, customers.loss, ratio),
    )
    spacers = make_mask(model.cut.node[model.spacers], len(nodes))
    return junctions.take(named | tapped | spacers).followed_by(taps)


def _name_customers(system: GisNetwork) -> Texts:
    """Return the id of each customer, also of those that a skeleton made and that are in no layer."""
    taps, layer = system.taps, system.inputs.customers
    return np.where(taps.row >= 0, layer.ids[taps.row], taps.id) if layer else taps.id


def _compute_heads(
    limits: PressureDemandCurve, elevation: Floats, loss: Floats | float, ratio: float
) -> dict[str, Floats]:
    """Return the elevations and the three heads of `PressurePoints`. `loss` is the service loss (m) at full supply."""
    full = elevation + limits.required + loss
    share = np.full(len(elevation), ratio)
    opening = np.where(limits.curve < 0, share ** (1 / limits.exponent), limits.book.opening(limits.curve, share))
    in_break = elevation + limits.low + opening * (limits.high - limits.low + np.maximum(loss, 0))
    heads = {"least": elevation + limits.minimum, "full": full, "in_break": in_break if ratio < 1 else full}
    return {"elevation": elevation, **heads}

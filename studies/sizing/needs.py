"""The pressures that a design must give, in the intact network and through breaks, and what to say if none can."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, Table, Texts, column, mask_of
from ...engine.graph import fed_nodes
from ...engine.hydraulics.conditions import Conditions
from ...engine.hydraulics.schedule import at_start
from ...engine.isolation import Shutoff
from ...engine.sizing.problem import Case, DesignCheck, lack
from ...engine.supply.pressure_demand import PressureDemandCurve, read_pressure_limits
from ...model.breaks import Breaks
from ...model.gis_network import GisNetwork
from ...model.isolation import shut_off
from ...model.split_network import SplitNetwork
from ...results.columns import at_piece_ends

MAX_NAMED, MAX_TOLD = 20, 10  # places in a case, and cases
SLACK = 0.01  # m that a place which cannot be served may lose
SPARE = 1.0  # m; such a place is not held nearer than this to its best, unless it is there already


@dataclass(frozen=True, eq=False)
class PressurePoints(Table):
    """Junctions, customers and points along pipes. The last three columns are heads."""

    name: Texts = column("")
    node: Ints = column(-1)
    link: Ints = column(-1)  # the piece whose shutting isolates it
    named: Bools = column(True)  # false along a pipe
    draws: Bools = column(False)
    elevation: Floats = column(np.nan)
    least: Floats = column(np.nan)  # for any water
    full: Floats = column(np.nan)
    in_break: Floats = column(np.nan)


@dataclass(frozen=True, eq=False)
class Needs:
    places: PressurePoints
    cases: list[Case]
    breaks: list[tuple[str, Shutoff]]  # of the cases after the first
    unfed: Bools  # by place: it has demand, and no path to a source even in the intact network

    def relaxed(self, best: DesignCheck, present: DesignCheck | None) -> tuple[Case, ...]:
        """Where even the `best` design is short, a place keeps its present pressure, and has water if it can.

        With no `present` network, one that draws water gets nearly its best.
        """
        reached = np.nan_to_num(best.heads, nan=-np.inf)
        now = (
            np.nan_to_num(present.heads, nan=-np.inf)
            if present
            else np.where(self.places.draws, reached - SPARE, -np.inf)
        )
        kept = np.maximum(np.minimum(now, reached) - SLACK, np.minimum(self.places.least, reached - SPARE))
        needs = np.where(lack(best.margin) > 0, kept, [case.need for case in self.cases])
        return tuple(replace(case, need=need) for case, need in zip(self.cases, needs))

    def deficits(self, trial: DesignCheck) -> Floats:
        """By case and place: the m that it lacks. Infinite where there is no water at all."""
        need = np.array([case.need for case in self.cases])
        deficit = np.where(np.isnan(trial.heads), np.inf, lack(trial.heads - need))
        deficit = np.where(np.isfinite(need), deficit, 0.0)
        deficit[0, self.unfed] = np.inf
        return deficit

    def told(self, deficit: Floats, least: Floats) -> list[str]:
        """A sentence for each case in which something lacks. `least` is the deficit in the best design."""
        lines = []
        for case in np.flatnonzero(deficit.any(axis=1)):
            rows = np.flatnonzero(deficit[case])
            rows = rows[np.argsort(-deficit[case, rows], kind="stable")]
            amounts = map(_lacks, self.places.name[rows], deficit[case, rows], least[case, rows])
            when = f"With {self.breaks[case - 1][0]} broken" if case else "In the intact network"
            lines.append(f"{when}, {counted(len(rows), 'place')} cannot be served: {listing(amounts, MAX_NAMED)}.")
        more = len(lines) - MAX_TOLD
        return lines[:MAX_TOLD] + [f"So it is with {counted(more, 'more break')}."] * (more > 0)


def _lacks(name: str, deficit: float, least: float) -> str:
    if not np.isfinite(deficit):
        return f"{name} has no path to a source"
    return f"{name} lacks {_metres(deficit)}" + f" ({_metres(least)} at best)" * bool(least < deficit - 2 * SLACK)


def _metres(amount: float) -> str:
    return f"{amount:,.2f} m" if amount >= 0.005 else "under 0.01 m"


def needs_of(
    model: SplitNetwork,
    breaks: Breaks,
    ratio: float,
    isolation: str | None,
    failed: list[str] | None,
    feedback: Feedback,
) -> Needs:
    """Through each of the `breaks` in turn, a place that keeps a path to a source gets the `ratio` of its demand."""
    network = model.cut.network
    intact = at_start(network)
    places = _places(model, intact, ratio)
    fed = fed_nodes(network, intact)[places.node]
    cases, shutoffs, severing = [Case(intact, np.where(fed, places.full, -np.inf))], [], []
    for name, shutoff in _shutoffs(model, breaks, isolation, failed, feedback):
        conditions = replace(at_start(network, shutoff.shut), rationed=ratio < 1)
        inside = shutoff.nodes[places.node] | (shutoff.links[places.link] & (places.link >= 0))
        reached = fed_nodes(network, conditions)[places.node] & ~inside
        cases.append(Case(conditions, np.where(reached, places.in_break, -np.inf)))
        shutoffs.append((name, shutoff))
        severing += [name] * bool((fed & places.draws & ~reached & ~inside).any())
    if severing:
        feedback.warn(
            Message(
                "A break of {names} cuts off demand outside its own section. No diameter helps there, so it does "
                "not count against the design. It needs another main, or more valves.",
                names=listing(severing),
            )
        )
    return Needs(places, cases, shutoffs, places.draws & places.named & ~fed)


def _shutoffs(
    model: SplitNetwork, breaks: Breaks, isolation: str | None, failed: list[str] | None, feedback: Feedback
) -> list[tuple[str, Shutoff]]:
    """Breaks that shut off the same section are one."""
    ids, whole = model.system.network.links.id[breaks.link], np.isnan(breaks.share)
    groups = [np.flatnonzero(whole & (ids == name)) for name in dict.fromkeys(ids[whole].tolist())]
    found: dict[bytes, tuple[str, Shutoff]] = {}
    for rows in (*groups, *np.flatnonzero(~whole)[:, None]):
        feedback.check_cancelled()
        shutoff = shut_off(model, breaks.take(rows), isolation, failed, feedback).shutoff
        found.setdefault(np.packbits(shutoff.shut).tobytes(), (ids[rows[0]], shutoff))
    return list(found.values())


def _places(model: SplitNetwork, intact: Conditions, ratio: float) -> PressurePoints:
    network, count = model.cut.network, len(model.system.network.nodes)
    nodes, customers, every = network.nodes, network.customers, np.arange(len(network.nodes))
    at_nodes, at_customers = read_pressure_limits(network)

    ends = at_piece_ends(model, every.astype(float))[:, intact.along_pipes > 0]
    tapped = mask_of(ends[~np.isnan(ends)].astype(int), len(nodes))
    named = nodes.is_junction & (every < count)
    junctions = PressurePoints.of(
        len(nodes),
        name=np.where(named, "node ", "a point ").astype(object) + nodes.id,
        node=every,
        named=named,
        draws=tapped | (intact.at_nodes > 0),
        **_heads(at_nodes, nodes.elevation, 0.0, ratio),
    )
    # A main that serves nobody on its way must only stay full.
    passing = ~named & ~tapped
    junctions.full[passing] = junctions.in_break[passing] = junctions.least[passing]
    taps = PressurePoints.of(
        len(customers),
        name="customer " + _customer_ids(model.system),
        node=customers.node,
        link=customers.link,
        draws=intact.at_customers > 0,
        **_heads(at_customers, customers.elevation, customers.loss, ratio),
    )
    spacers = mask_of(model.cut.node[model.spacers], len(nodes))
    return junctions.take(named | tapped | spacers).followed_by(taps)


def _customer_ids(system: GisNetwork) -> Texts:
    """A skeleton's own customers are in no layer."""
    taps, layer = system.taps, system.inputs.customers
    return np.where(taps.row >= 0, layer.ids[taps.row], taps.id) if layer else taps.id


def _heads(limits: PressureDemandCurve, elevation: Floats, loss: Floats | float, ratio: float) -> dict[str, Floats]:
    """`loss` is that in a customer's own pipe at full supply."""
    full = elevation + limits.required + loss
    share = np.full(len(elevation), ratio)
    opening = np.where(limits.curve < 0, share ** (1 / limits.exponent), limits.book.opening(limits.curve, share))
    in_break = elevation + limits.low + opening * (limits.high - limits.low + np.maximum(loss, 0))
    heads = {"least": elevation + limits.minimum, "full": full, "in_break": in_break if ratio < 1 else full}
    return {"elevation": elevation, **heads}

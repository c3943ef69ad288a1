"""What the reader of an answer must know before acting on it: about the whole network, and about this break."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.errors import counted, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..base.quantities import Amount, Quantity, UnitSystem
from ..base.translation import marked
from ..engine.arrays import Floats, Texts, make_mask
from ..engine.isolation import Shutoff
from ..engine.network import Status
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone
from ..model.assembly.checks import MIN_FED_SHARE, NEAR_MISS
from ..model.split_network import SplitNetwork
from ..schema.terms import name_term

IMPOSSIBLE_PRESSURE = 300.0  # m, about 430 psi or 30 bar: above the rating of nearly every main
LEAST_SUPPLIED = 0.5  # of the demand, in the intact network
_AT_JOINTS = {  # the kinds of problem that put the joints of pipes in doubt
    "near_miss": marked("near miss at {name}"),
    "doubtful_join": marked("doubtful join at {name}"),
    "unplaced": marked("unplaced at {name}"),
}
_NO_SOURCE = Message(
    "No source is known, so only the customers inside the shut-off segment are counted. Customers beyond it who lose "
    "their only feed are not counted, and every open valve around it is listed to be shut. To find them all, give a "
    "source and set ANALYSIS to connectivity or pressure."
)
_SOURCES_UNUSED = Message(
    "The water is not followed from its sources, so only the customers inside the shut-off segment are counted. "
    "Customers beyond it who lose their only feed are not counted, and every open valve around it is listed to be "
    "shut. To find them all, set ANALYSIS to connectivity or pressure."
)


def measure_fed_share(model: SplitNetwork, intact: SupplyResults) -> float | None:
    """Return the share of the pipes' length that has an open path to a source, or None if that is not known."""
    length = model.cut.network.links.length
    if model.cut.network.options.fed_everywhere or not length.sum():
        return None
    return float(length[intact.dry == Zone.NORMAL].sum() / length.sum())


def warn_of_gaps(model: SplitNetwork, intact: SupplyResults, feedback: Feedback) -> None:
    """Warn of all that is wrong with the supply even in the intact network."""
    network = model.system.network
    if model.cut.network.options.fed_everywhere:
        feedback.warn(_NO_SOURCE if network.nodes.is_junction.all() else _SOURCES_UNUSED, Rank.BLOCKER, "segment")
        return
    warn_of_closed_feed(model, intact, feedback)
    warn_of_impossible(model, intact.nodes.pressure, intact.customers.pressure, feedback)
    _warn_of_starving(intact, feedback)
    cut_off = network.nodes.id[(intact.nodes.zone[: len(network.nodes)] == Zone.CUT_OFF) & network.nodes.is_junction]
    if len(cut_off):
        nodes = Message("{count} ({names})", count=counted(len(cut_off), "node"), names=listing(cut_off[:6]))
        feedback.warn(
            Message("Even in the intact network, there is no open path from a source to {nodes}.", nodes=nodes)
        )
    if model.cut.network.options.duration:
        return
    rules = network.rule_count
    if rules and model.system.as_read is None:  # at a later time of day the rules have acted
        feedback.warn(
            Message(
                "The network has {rules}. As in EPANET, rules do not act at the start time.",
                rules=counted(rules, "rule"),
            )
        )
    if intact.solution and not intact.totals[0]:
        feedback.warn("There is no demand at the start time, so the pressures are static ones.")


def warn_of_closed_feed(model: SplitNetwork, intact: SupplyResults, feedback: Feedback) -> None:
    """Warn if most pipes are joined to a source but have no open path to one, and name what is in the way."""
    share, links, system = measure_fed_share(model, intact), model.cut.network.links, model.system
    if share is None or share >= MIN_FED_SHARE or any(doubt.kind == "unfed" for doubt in feedback.doubts):
        return
    wet = intact.nodes.zone < Zone.CUT_OFF
    edge = (wet[links.start] != wet[links.end]) & ((links.status != Status.OPEN) | ~links.is_pipe)
    valve = np.flatnonzero((model.valves.link >= 0) & edge[model.valves.link])
    edge[model.valves.link[valve]] = False
    if names := listing(dict.fromkeys([*system.valves.id[valve], *system.network.links.id[model.cut.parent[edge]]])):
        feedback.warn(
            Message(
                "Only {share:.0%} of the pipes' length has an open path to a source, before any break. The rest "
                "lies behind {names}. Check whether those are closed, and which way they face.",
                share=share,
                names=names,
            ),
            Rank.BLOCKER,
        )


def warn_of_impossible(model: SplitNetwork, at_nodes: Floats, at_customers: Floats, feedback: Feedback) -> None:
    """Warn of a pressure (m) that no main holds. It comes from a wrong unit or a stand-in value in the data."""
    system, nodes = model.system, model.system.network.nodes
    pressure = np.append(at_nodes[: len(nodes)], at_customers)
    size = np.abs(np.nan_to_num(pressure))
    if (count := int((size > IMPOSSIBLE_PRESSURE).sum())) and not any(
        each.kind == "pressure" for each in feedback.doubts
    ):
        worst, name = pressure[size.argmax()], np.append(nodes.id, system.taps.id)[size.argmax()]
        shown = Message("{pressure:,.0f}", pressure=Amount(worst, Quantity.PRESSURE))
        # A usual cause is US data that is read as metric, and that user knows pressures in psi.
        if feedback.units.unit(Quantity.PRESSURE).symbol != "psi":
            shown += Message(" ({psi:,.0f} psi)", psi=UnitSystem("us").from_si(worst, Quantity.PRESSURE))
        feedback.warn(
            Message(
                "The pressure at {name} is {pressure}, which is more than an ordinary main can hold (places "
                "beyond {limit:,.0f}: {count:,}). Check the units and values of heads, elevations, pumps and demands.",
                name=name or "?",
                pressure=shown,
                limit=Amount(IMPOSSIBLE_PRESSURE, Quantity.PRESSURE),
                count=count,
            ),
            Rank.BLOCKER,
            "pressure",
        )


def _warn_of_starving(intact: SupplyResults, feedback: Feedback) -> None:
    """Warn if the intact network supplies little of the demand that it reaches."""
    dry = [places.required[places.zone >= Zone.CUT_OFF].clip(0).sum() for places in (intact.nodes, intact.customers)]
    connected = intact.totals[0] - sum(dry) - intact.required[intact.dry != Zone.NORMAL].sum()
    if intact.solution and connected > 1e-9 and intact.totals[1] < LEAST_SUPPLIED * connected:
        feedback.warn(
            Message(
                "Even the intact network supplies only {share:.0%} of the demand that it reaches. Check the units and "
                "values of heads, elevations, diameters and demands.",
                share=max(intact.totals[1], 0) / connected,
            ),
            Rank.BLOCKER,
        )


def warn_of_doubts(
    model: SplitNetwork, before: SupplyResults | None, shutoff: Shutoff, feedback: Feedback
) -> dict[str, Texts]:
    """Warn of the doubts in the data that touch the valve segment which is shut off.

    Return the points, on the plane, that each of these warnings is about.
    """
    system, cut, places = model.system, model.cut, dict[str, Texts]()

    def warn(message: str, points: Texts) -> None:
        feedback.warn(message, Rank.BREAK)
        places[message] = points

    inside = np.flatnonzero(shutoff.links & (cut.finish > cut.begin))
    if not len(inside):
        return places
    if before and (before.dry[inside] != Zone.NORMAL).all():
        feedback.warn(
            "The broken pipe has no path to a source even before the break, so the map cannot tell which valves feed "
            "it. See the islands and near misses in the layer of problems.",
            Rank.BLOCKER,
        )
    doubts = system.doubts
    section = shapely.STRtree(system.along_flat.stretches(cut.parent[inside], cut.begin[inside], cut.finish[inside]))
    is_near = make_mask(section.query_nearest(doubts["point"].to_numpy(), max_distance=NEAR_MISS)[0], len(doubts))
    is_near &= doubts["feature"].notna().to_numpy()
    of_joints = is_near & (doubts["kind"].isin(list(_AT_JOINTS)) & (doubts["layer"] != "customers")).to_numpy()

    if (unsure := shutoff.boundary & system.doubtful_valves).any():
        warn(
            Message(
                "Of the valves around this break, these are doubtful: {names}. If the water does not stop, shut "
                "their backup valves.",
                names=listing(system.valves.id[unsure], 20),
            ),
            system.valves.point[unsure],
        )
    if len(near := doubts[of_joints]):
        named = listing(Message(_AT_JOINTS[kind], name=name) for kind, name in zip(near["kind"], near["feature"]))
        warn(
            Message(
                "The shut-off segment touches {doubts} in the data ({named}). If pipes join there otherwise than "
                "the model has it, other valves are needed. See the layer of problems.",
                doubts=counted(len(near), "doubt"),
                named=named,
            ),
            near["point"].to_numpy(),
        )
    on_ring = doubts["feature"].isin(system.valves.id[shutoff.boundary])
    of_all = doubts["feature"].isna() & shutoff.boundary.any() & (doubts["kind"] != "unit")
    of_valves = ((doubts["layer"] == "valves") | (doubts["kind"] == "doubtful_valve")) & (on_ring | of_all | is_near)
    of_pipes = (doubts["layer"] == "pipes") & (doubts["kind"] == "odd_value") & is_near
    # Each of these doubts has a warning already, but among features that do not matter for this break.
    for _, own in doubts[(of_valves | of_pipes) & ~of_joints].groupby(["layer", "cause"], sort=False):
        if names := listing(own["feature"].dropna().unique(), 10):
            layer, cause = own["layer"].iloc[0], own["cause"].iloc[0]
            warn(
                Message(
                    "At this break: {layer} {names}, with {cause}.", layer=name_term(layer), names=names, cause=cause
                ),
                own["point"].to_numpy(),
            )
        else:
            feedback.promote(own["message"].iloc[0], Rank.BREAK)
    return places

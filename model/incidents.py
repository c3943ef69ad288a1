"""From a scenario, which names the user's features, to the engine's incident on one split network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..engine.arrays import Bools, Ints, Texts, make_mask, sum_by
from ..engine.eps.incident import Change, Closure, Incident
from ..engine.hydraulics.conditions import Faults
from ..engine.hydraulics.outlets import compute_orifice_coefficient
from ..engine.network import LinkKind, Status
from .assembly.roles import is_among
from .breaks import Breaks
from .gis_network import GisNetwork
from .isolation import Outage, join_outages, shut_off
from .references import parse_ids
from .scenario import AddDemand, Burst, Event, Fail, Isolate, Scenario, Switch
from .split_network import SplitNetwork
from .switching import check_switches, find_switched_links, hold_links, make_switch_faults, refuse_switching_what_fails


def find_burst_sites(system: GisNetwork, breaks: Breaks) -> Breaks:
    """Return where broken pipes leak. A broken pump or control valve stops, but does not leak."""
    marks = breaks.marked(system.network.links.id)
    marks = marks.take(system.network.links.is_pipe[marks.link])
    return replace(marks, share=np.nan_to_num(marks.share, nan=0.5))


def make_incident(model: SplitNetwork, scenario: Scenario, feedback: Feedback) -> tuple[Incident, Outage]:
    """Return what the scenario does to this split network, and the valve segments that it shuts off."""
    network, isolations, switches = model.cut.network, scenario.isolations, scenario.switches
    if switches:
        check_switches(model, switches, feedback)
        refuse_switching_what_fails(model, scenario)
    switched = [(event, np.array(list(find_switched_links(model, event)), int)) for event in switches]
    all_breaks, outages, closures = reduce(Breaks.followed_by, (each.breaks for each in isolations)), [], []
    for isolation in isolations:
        since, until = isolation.time, scenario.find_end(isolation)
        meanwhile = [each for each in switched if each[0].time <= until and scenario.find_end(each[0]) >= since]
        outages.append(_isolate(model, isolation, meanwhile, all_breaks, feedback))
        closures.append(Closure(since, until, outages[-1].shutoff))
    failures = scenario.list_events(Fail)
    faults: list[tuple[Event, Faults]] = [(event, make_failure(model, event)) for event in failures]
    faults += [(event, _make_demand(model, event)) for event in scenario.list_events(AddDemand)]
    faults += [(event, make_switch_faults(network, links, event)) for event, links in switched]
    faults += _make_bursts(model, scenario.list_events(Burst), feedback)
    changes = tuple(Change(event.time, scenario.find_end(event), each) for event, each in faults)
    incident = Incident(Faults.none(network), changes, tuple(closures), tuple(event.time for event in failures))
    return incident, join_outages(outages)


def _isolate(
    model: SplitNetwork, isolation: Isolate, switched: list[tuple[Switch, Ints]], all_breaks: Breaks, feedback: Feedback
) -> Outage:
    """Find the valves to shut with the switches made, since a valve that is opened can put water behind another."""
    none = np.empty(0, int)

    def shut_off_in(switched_model: SplitNetwork, notes: Feedback) -> Outage:
        return shut_off(
            switched_model, isolation.breaks, isolation.method, list(isolation.failed_valves), notes, all_breaks
        )

    opened = np.concatenate([none, *(links for event, links in switched if event.is_open)])
    if not len(opened) or not len(isolation.breaks):
        return shut_off_in(model, feedback)
    shutoff = shut_off_in(model, feedback.quiet()).shutoff
    inside = shutoff.nodes[model.cut.network.links.ends]
    for event in (event for event, _ in switched if event.is_open):
        named = find_switched_links(model, event).items()
        if names := [name for link, name in named if inside[0, link] != inside[1, link]]:
            raise InputError(
                Message(
                    "{parameter}: {names} is on the edge of the shut-off segment, and would feed the break. It must "
                    "stay shut, so take it out.",
                    parameter=event.parameter,
                    names=listing(names),
                )
            )
        if names := [name for link, name in named if shutoff.shut[link]]:
            feedback.warn(
                Message(
                    "{parameter}: {names} is inside the shut-off segment, so it passes no water during the repair.",
                    parameter=event.parameter,
                    names=listing(names),
                ),
                Rank.BREAK,
            )
    opened = opened[(model.cut.network.links.status[opened] == Status.CLOSED) & ~shutoff.shut[opened]]
    return shut_off_in(hold_links(model, opened, none), feedback)


def _find_named(texts: Sequence[str], ids: Texts, allowed: Bools, parameter: str, what: Message) -> Bools:
    if not texts:
        return np.zeros(len(ids), bool)
    if not allowed.any():
        raise InputError(
            Message("{parameter}: the network has no {what}. Clear the parameter.", parameter=parameter, what=what)
        )
    return is_among(ids, *parse_ids(list(texts), ids[allowed], parameter, what)) & allowed


def make_failure(model: SplitNetwork, event: Fail) -> Faults:
    """Return what is out of order. A source that is a fixed inflow fails by stopping."""
    network, links = model.cut.network, model.system.network.links
    nodes, demands = network.nodes, network.demands
    springs = make_mask(demands.node[demands.base < 0], len(nodes))
    out = _find_named(event.pumps, links.id, links.kind == LinkKind.PUMP, "FAILED_PUMPS", Message("pump"))
    if event.broken is not None:
        out |= make_mask(event.broken.link, len(links)) & ~links.is_pipe
    sources, inflows = ~nodes.is_junction | springs, (nodes.inflow > 0) | springs
    failed = _find_named(event.sources, nodes.id, sources, "FAILED_SOURCES", Message("source or tank"))
    stopped = _find_named(event.inflows, nodes.id, inflows, "FAILED_INFLOWS", Message("node with an inflow"))
    return replace(
        Faults.none(network),
        shut=make_mask(model.cut.main[out], len(network.links)),
        failed=failed & ~springs,
        stopped=stopped | (failed & springs),
    )


def _make_demand(model: SplitNetwork, event: AddDemand) -> Faults:
    nodes = model.cut.network.nodes
    named = _find_named([event.node], nodes.id, nodes.is_junction, "Scenario", Message("junction"))
    return replace(Faults.none(model.cut.network), demand=named * event.flow)


def _make_bursts(model: SplitNetwork, bursts: list[Burst], feedback: Feedback) -> list[tuple[Burst, Faults]]:
    """Return each burst with a round hole at each of its sites. The network of a steady state has no nodes for them."""
    if not len(model.bursts):
        return []
    links, none, holes = model.system.network.links, Faults.none(model.cut.network), []
    if names := [name for each in bursts if each.diameter is None for name in links.id[each.sites.link].tolist()]:
        feedback.warn(
            Message(
                "The burst in {names} is taken to be as wide as the pipe. Give BURST_DIAMETER for a smaller hole.",
                names=listing(dict.fromkeys(names)),
            )
        )
    for burst, nodes in zip(bursts, np.split(model.bursts, np.cumsum([len(each.sites) for each in bursts]))):
        width = links.diameter[burst.sites.link] if burst.diameter is None else np.full(len(nodes), burst.diameter)
        outflow = sum_by(nodes, compute_orifice_coefficient(np.pi / 4 * width**2), len(none.burst))
        holes.append((burst, replace(none, burst=outflow)))
    return holes

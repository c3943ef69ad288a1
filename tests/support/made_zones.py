"""Divides a public model into zones by closing valves or pipes, and replays plans for its breaks in EPANET 2.3."""

import re

import numpy as np
from epanet import toolkit as en
from epanet_peer import LITRES_PER_SECOND, opened, set_demand_model, solve, state
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.network import LinkKind, Status
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree


def choose_closures(path, count, seed=0):
    """Return the ids of `count` links to close, and those of the pipes whose break then cuts off the most.

    The links with the most flow make a tree, which stays open, so that everybody keeps a feed. Branches of that tree
    become zones, by closing all the other links that leave them. Throttle valves are closed where a model has many.
    """
    network, flow = read_inp(path)[0], solve(path, "pressure").flow
    links, size = network.links, len(network.nodes)
    is_valve = links.kind == LinkKind.TCV
    plain = (links.status != Status.CLOSED) & (links.status != Status.CV) & (links.is_pipe | is_valve)
    closable = plain & (is_valve if is_valve.sum() > 50 else links.is_pipe)
    closable &= ~np.isin(links.id, [each.link for each in network.controls])
    weight = 1 / (1 + np.abs([flow[name] for name in links.id])) + closable + 2 * (links.status == Status.CLOSED)
    pairs = {}
    for link in np.argsort(-weight):
        pairs[min(links.start[link], links.end[link]), max(links.start[link], links.end[link])] = link
    sources = np.flatnonzero(~network.nodes.is_junction)
    ends = np.array([*pairs, *((source, size) for source in sources)]).T
    weights = np.append(weight[list(pairs.values())], np.full(len(sources), 1e-9))
    tree = minimum_spanning_tree(coo_matrix((weights, tuple(ends)), (size + 1,) * 2))
    order, parent = breadth_first_order(tree, size, directed=False)
    below = [{node} for node in range(size + 1)]
    for node in order[:0:-1]:
        below[parent[node]] = (
            below[parent[node]] | below[node] if len(below[parent[node]]) <= 400 else below[parent[node]]
        )
    closed, feeds = set(), []
    for node in np.random.default_rng(seed).permutation(order[1:]):
        feed = pairs.get((min(node, parent[node]), max(node, parent[node])))
        if feed is None or not (10 <= len(below[node]) <= 200 and plain[feed] and links.is_pipe[feed]):
            continue
        inside = np.isin(links.ends, list(below[node]))
        others = set(np.flatnonzero(inside[0] != inside[1])) - {feed}
        if 0 < len(others) <= 6 and closable[list(others)].all() and len(closed | others) <= count:
            closed |= others
            feeds.append(links.id[feed])
    return sorted(links.id[list(closed)]), feeds


def write_with_closures(path, closed, target):
    text = re.split(r"(?i)\[END\]", path.read_text("latin-1"))[0]
    target.write_text(text + "\n[STATUS]\n" + "".join(f"{name} Closed\n" for name in closed) + "[END]\n", "latin-1")
    return target


def replay(path, shut, opened_links, settings):
    """Return the pressure (m) by node and the supply (L/s) in EPANET, with no control on what is switched."""
    for accuracy in (1e-7, 1e-5, 1e-4, 1e-3):
        with opened(path) as project:
            set_demand_model(project, "pressure")
            states = {**dict.fromkeys(opened_links, 1), **dict.fromkeys(shut, 0)}
            switched = {en.getlinkindex(project, name) for name in (*states, *settings)}
            for control in range(en.getcount(project, en.CONTROLCOUNT), 0, -1):
                if en.getcontrol(project, control)[1] in switched:
                    en.deletecontrol(project, control)
            for name, is_open in states.items():
                link = en.getlinkindex(project, name)
                if en.getlinktype(project, link) == en.CVPIPE:
                    link = en.setlinktype(project, link, en.PIPE, en.UNCONDITIONAL)
                if en.getlinktype(project, link) == en.PUMP:
                    en.setlinkvalue(project, link, en.LINKPATTERN, 0)
                    en.setlinkvalue(project, link, en.INITSETTING, is_open)
                en.setlinkvalue(project, link, en.INITSTATUS, is_open)
            for name, setting in settings.items():
                en.setlinkvalue(project, en.getlinkindex(project, name), en.INITSETTING, setting)
            en.setoption(project, en.ACCURACY, accuracy)
            en.setoption(project, en.TRIALS, 200)
            en.openH(project)
            en.initH(project, en.NOSAVE)
            en.runH(project)
            found, converged = state(project), en.getstatistic(project, en.ITERATIONS) <= 200
            litres = LITRES_PER_SECOND[en.getflowunits(project)]
            metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1.0
            rows = {name: en.getnodeindex(project, name) for name in found.head}
            asked = {name: en.getnodevalue(project, row, en.FULLDEMAND) * litres for name, row in rows.items()}
            ground = {name: en.getnodevalue(project, row, en.ELEVATION) * metres for name, row in rows.items()}
            en.closeH(project)
        if converged:
            supplied = sum(min(max(found.supplied[name], 0), each) for name, each in asked.items() if each > 0)
            return {name: head - ground[name] for name, head in found.head.items()}, supplied
    return None


def compare_with_epanet(path, result, option):
    """Return how far a result with an option carried out is from EPANET: in supply as a share, and in pressure (m)."""
    summary = result.summary

    def split(text, mark=","):
        return text.split(mark) if isinstance(text, str) else []

    shut = [
        *summary["valves_to_close"],
        *summary["optional_valves"],
        *result.section["pipe"],
        *split(option.close_valves),
    ]
    pairs = [text.strip().split("=") for text in split(option.valve_settings, ";")]
    settings = {name: float(text.split()[0]) for name, text in pairs}
    if not (peer := replay(path, shut, split(option.open_valves) + split(option.start_pumps), settings)):
        return np.nan, np.nan
    nodes = result.nodes[(result.nodes["kind"] == "junction") & result.nodes["id"].isin(peer[0])].dropna(
        subset="pressure"
    )
    return abs(summary["supplied"] / peer[1] - 1), (nodes["pressure"] - nodes["id"].map(peer[0])).abs().max()

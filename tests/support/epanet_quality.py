"""Water quality in EPANET 2.3 and in our engine, for the same file."""

import re
from functools import cache
from types import SimpleNamespace

import numpy as np
from epanet import toolkit as en
from epanet_course import read_for
from epanet_peer import opened, steps_with_quality
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.quality.chemistry import select_chemistry
from mainbreak.engine.quality.currents import QualityGeometry
from mainbreak.engine.quality.stored import tabulate_quality
from mainbreak.engine.quality.transport import Transport, advance_quality


def variant(path, folder, choice, step="0:01", hours=None, **sections):
    """Save a copy of an .inp with another choice of quality, in which `sections` replace those about quality."""
    text = re.sub(r"(?im)^\s*\[END\][\s\S]*", "", path.read_text("latin-1"))
    text = re.sub(r"(?ims)^\s*\[(QUALITY|SOURCES|REACTIONS|MIXING)\].*?(?=^\s*\[)", "", text)
    text += "".join(f"\n[{name.upper()}]\n{lines}" for name, lines in sections.items())
    text += f"\n[OPTIONS]\nQUALITY {choice}\nTOLERANCE 0.00001\nDIFFUSIVITY 1"
    text += "\nACCURACY 0.00001\nTRIALS 200\nUNBALANCED CONTINUE 10"
    text += f"\n[TIMES]\nQUALITY TIMESTEP {step}\nREPORT TIMESTEP 1:00\n" + (f"DURATION {hours}\n" if hours else "")
    (folder / "variant.inp").write_text(text, "latin-1")
    return folder / "variant.inp"


def ours(path):
    """Return arrays with a row for each whole hour. A node is `passing` if water has just flowed through it."""
    network = read_for(path)
    course, ways, stored, rows = ExtendedPeriod(network), QualityGeometry(network), tabulate_quality(network), []
    traced = np.flatnonzero(network.nodes.id == stored.trace_node)
    transport = Transport(course, ways, select_chemistry(stored.chemistry, stored.chemistry.kind, traced))
    passing = np.ones(len(network.nodes), bool)
    for now in course.time_steps():
        if now.time % 3600 == 0:
            rows.append((transport.at_nodes, transport.in_links(), passing))
        flow = np.abs(now.solution.flow)
        passing = np.bincount(ways.node_at, np.repeat(flow, 2), len(network.nodes)) > 1e-6
        advance_quality(now, [transport], ways, lambda *_: None)
    nodes, links, passing = map(np.array, zip(*rows))
    error = transport.balance.error(transport.stored)
    return SimpleNamespace(network=network, nodes=nodes, links=links, passing=passing, error=error)


def theirs(path, network):
    rows = []
    with opened(path) as project:
        nodes = [en.getnodeindex(project, name) for name in network.nodes.id]
        links = [en.getlinkindex(project, name) for name in network.links.id]
        for time in steps_with_quality(project):
            if time % 3600 == 0:
                rows.append(
                    (
                        [en.getnodevalue(project, node, en.QUALITY) for node in nodes],
                        [en.getlinkvalue(project, link, en.LINKQUAL) for link in links],
                    )
                )
    return SimpleNamespace(**dict(zip(("nodes", "links"), map(np.array, zip(*rows)))))


def close(own, peer):
    """Tell which values are within 1% of the peer's range."""
    return np.abs(own - peer) <= 0.01 * np.ptp(peer)


@cache
def cases(path):
    """Return three runs: age, a trace from the largest source, and chlorine with bulk and wall decay."""
    network = read_for(path)
    nodes, demands = network.nodes, network.demands
    sources = [*nodes.id[~nodes.is_junction & ~nodes.has_level], *nodes.id[demands.node[demands.base < 0]]]
    given = sum(now.solution.given(network.links) for now in ExtendedPeriod(network).time_steps())
    chlorine = {
        "sources": "\n".join(f"{name} CONCEN 1" for name in sources),
        "quality": "\n".join(f"{name} 0.5" for name in nodes.id),
        "reactions": "GLOBAL BULK -0.5\nGLOBAL WALL -0.3",
    }
    largest = max(sources, key=lambda name: given[nodes.id == name][0])
    return {"age": ("AGE", {}), "trace": (f"TRACE {largest}", {}), "chlorine": ("Chlorine mg/L", chlorine)}

"""A run over time in EPANET 2.3 and in our engine, in the same terms."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
from epanet import toolkit as en
from epanet_peer import opened
from mainbreak.engine.course import Course
from mainbreak.engine.inp.energy import tariff_of
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.network import LinkKind


def read_for(path, hours=None):
    network = read_inp(path)[0]
    return network if hours is None else replace(network, options=replace(network.options, duration=hours * 3600))


def watched(network):
    """The stores, and the links that are pumps or take orders."""
    from mainbreak.engine.controls import switchable

    links = network.links
    return np.flatnonzero(network.nodes.is_finite), np.flatnonzero((links.kind == LinkKind.PUMP) | switchable(network))


def _as_run(rows):
    time, level, running, power = map(np.array, zip(*rows))
    return SimpleNamespace(time=time, level=level, running=running, energy=np.diff(time) @ power[:-1] / 3600)


def ours(network):
    course, (_, links) = Course(network), watched(network)
    tariff = tariff_of(network, course.timetable.patterns)
    return _as_run(
        (now.time, now.level, ~now.conditions.closed[links], tariff.power(network, now.solution)[0].sum() / 1000)
        for now in course.moments()
    )


def theirs(path, network, accuracy=1e-6):
    """A link is `running` unless it has been told to close."""
    (stores, links), rows = watched(network), []
    with opened(path) as project:
        metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1.0
        tanks = [en.getnodeindex(project, name) for name in network.nodes.id[stores]]
        pumps = network.links.kind[links] == LinkKind.PUMP
        links = [en.getlinkindex(project, name) for name in network.links.id[links]]
        en.settimeparam(project, en.DURATION, int(network.options.duration))
        if accuracy:
            en.setoption(project, en.ACCURACY, accuracy)
            en.setoption(project, en.TRIALS, 200)
            en.setoption(project, en.UNBALANCED, 10)
        en.openH(project)
        en.initH(project, en.NOSAVE)
        while True:
            time = en.runH(project)
            head = np.array([en.getnodevalue(project, tank, en.HEAD) for tank in tanks]) * metres
            running = [en.getlinkvalue(project, link, en.PUMP_STATE) != en.PUMP_CLOSED for link in links]
            power = sum(en.getlinkvalue(project, link, en.ENERGY) for link, pump in zip(links, pumps) if pump)
            rows.append((time, head - network.nodes.elevation[stores], running, power))
            if en.nextH(project) <= 0:
                break
        en.closeH(project)
    return _as_run(rows)

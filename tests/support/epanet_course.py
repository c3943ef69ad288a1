"""An extended-period simulation in EPANET 2.3 and in our engine, in the same terms."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
from epanet import toolkit as en
from epanet_peer import opened
from mainbreak.engine.eps.energy import tabulate_tariff
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.network import Control, LinkKind, Status


def read_for(path, hours=None):
    network = read_inp(path)[0]
    return network if hours is None else replace(network, options=replace(network.options, duration=hours * 3600))


def watched(network):
    """Return the rows of the tanks and those of the pumps."""
    return np.flatnonzero(network.nodes.is_finite), np.flatnonzero(network.links.kind == LinkKind.PUMP)


def _as_run(rows):
    time, level, running, power = map(np.array, zip(*rows))
    return SimpleNamespace(time=time, level=level, running=running, energy=np.diff(time) @ power[:-1] / 3600)


def ours(network):
    course, (_, links) = ExtendedPeriod(network), watched(network)
    tariff = tabulate_tariff(network, course.schedule.patterns)
    return _as_run(
        (now.time, now.level, ~now.conditions.closed[links], tariff.power(network, now.solution)[0].sum() / 1000)
        for now in course.time_steps()
    )


def theirs(path, network, accuracy=1e-4):
    """Run the file in EPANET. A pump is `running` unless it was told to stop. `accuracy` None takes the file's."""
    (stores, links), rows = watched(network), []
    with opened(path) as project:
        metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1.0
        tanks = [en.getnodeindex(project, name) for name in network.nodes.id[stores]]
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
            power = sum(en.getlinkvalue(project, link, en.ENERGY) for link in links)
            rows.append((time, head - network.nodes.elevation[stores], running, power))
            if en.nextH(project) <= 0:
                break
        en.closeH(project)
    return _as_run(rows)


def switchings(run):
    """Return the time and the pump's number of each start and stop, pump by pump."""
    pump, step = np.nonzero(np.diff(run.running.astype(int), axis=0).T)
    return run.time[step + 1], pump


def differences(one, other):
    """Return the largest differences in level (m) and in the time of a switching (s), and that in energy (%)."""
    _, mine, peers = np.intersect1d(one.time, other.time, return_indices=True)
    (times, pumps), (other_times, other_pumps) = switchings(one), switchings(other)
    return SimpleNamespace(
        level=np.abs(one.level[mine] - other.level[peers]).max(initial=0),
        delay=np.abs(times - other_times).max(initial=0) if np.array_equal(pumps, other_pumps) else np.inf,
        energy=100 * abs(one.energy / other.energy - 1) if other.energy else one.energy,
    )


def replaying(network, run):
    """Return the network with its pumps switched by the clock, just as they were in `run`."""
    names = network.links.id[watched(network)[1]]
    orders = [(0.0, pump) for pump in range(len(names))] + list(zip(*switchings(run)))
    status = [Status.OPEN if run.running[run.time == time][0, pump] else Status.CLOSED for time, pump in orders]
    controls = [Control(names[pump], told, np.nan, "time", "", time) for (time, pump), told in zip(orders, status)]
    others = [control for control in network.controls if control.link not in names]
    return replace(network, controls=(*others, *controls), rules=())

"""EPANET 2.3 through its toolkit, with results in metres and L/s."""

import os
import tempfile
import warnings
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
from epanet import toolkit as en

LITRES_PER_SECOND = {
    en.CFS: 28.316846592,
    en.GPM: 3.785411784 / 60,
    en.MGD: 3785411.784 / 86400,
    en.IMGD: 4546090 / 86400,
    en.AFD: 1233481.83754752 / 86400,
    en.LPS: 1.0,
    en.LPM: 1 / 60,
    en.MLD: 1e6 / 86400,
    en.CMH: 1 / 3.6,
    en.CMD: 1 / 86.4,
    en.CMS: 1000.0,
}


@contextmanager
def opened(path):
    project = en.createproject()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            en.open(project, str(path), os.path.join(folder, "report.txt"), "")
            en.setstatusreport(project, en.NO_REPORT)
            yield project
        finally:
            en.close(project)
            en.deleteproject(project)


def set_demand_model(project, analysis, limits=(0, 15, 0.5)):
    en.setoption(project, en.PRESS_UNITS, en.METERS)
    en.setdemandmodel(project, en.PDA if analysis == "pressure" else en.DDA, *limits)


def state(project):
    litres = LITRES_PER_SECOND[en.getflowunits(project)]
    metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1.0
    nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
    links = range(1, en.getcount(project, en.LINKCOUNT) + 1)

    def at_nodes(what, factor):
        return {en.getnodeid(project, i): en.getnodevalue(project, i, what) * factor for i in nodes}

    def at_links(what, factor):
        return {en.getlinkid(project, i): en.getlinkvalue(project, i, what) * factor for i in links}

    return SimpleNamespace(
        head=at_nodes(en.HEAD, metres),
        supplied=at_nodes(en.DEMANDFLOW, litres),
        outflow=at_nodes(en.DEMAND, litres),
        flow=at_links(en.FLOW, litres),
        status=at_links(en.STATUS, 1),
    )


def solve(path, analysis=None, closed=(), limits=(0, 15, 0.5)):
    """Solve the start time at the tightest accuracy that EPANET reaches. Return None if it reaches none."""
    for accuracy in (1e-8, 1e-7, 1e-6, 1e-5, 1e-4):
        with opened(path) as project:
            if analysis:
                set_demand_model(project, analysis, limits)
            for name in closed:
                en.setlinkvalue(project, en.getlinkindex(project, name), en.INITSTATUS, en.CLOSED)
            en.setoption(project, en.ACCURACY, accuracy)
            en.setoption(project, en.TRIALS, 60)
            en.openH(project)
            en.initH(project, en.NOSAVE)
            en.runH(project)
            result = state(project)
            converged = en.getstatistic(project, en.ITERATIONS) <= 60
            en.closeH(project)
        if converged:
            result.accuracy = accuracy
            return result
    return None


def steps_with_quality(project):
    """Yield the time of each step of a run, while the project holds the results of that step."""
    en.openH(project)
    en.initH(project, en.NOSAVE)
    en.openQ(project)
    en.initQ(project, en.NOSAVE)
    step = 1
    while step > 0:
        time = en.runH(project)
        en.runQ(project)
        yield time
        step = en.nextH(project)
        en.nextQ(project)
    en.closeQ(project)
    en.closeH(project)


def whole_run(path):
    """Return the heads, quality, flows and power at every step of a run, as one array."""
    rows = []
    with opened(path) as project:
        nodes = range(1, en.getcount(project, en.NODECOUNT) + 1)
        links = range(1, en.getcount(project, en.LINKCOUNT) + 1)
        nodes = sorted(nodes, key=lambda i: en.getnodeid(project, i))
        links = sorted(links, key=lambda i: en.getlinkid(project, i))
        for time in steps_with_quality(project):
            rows.append(
                [time]
                + [en.getnodevalue(project, i, what) for what in (en.HEAD, en.QUALITY) for i in nodes]
                + [en.getlinkvalue(project, i, what) for what in (en.FLOW, en.ENERGY) for i in links]
            )
    return np.array(rows)


def in_order(values, ids):
    return np.array([values[name] for name in ids])

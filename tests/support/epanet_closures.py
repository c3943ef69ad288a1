"""Pipes closed one after another in EPANET 2.3, pressure-driven, with the project opened once."""

import time
from contextlib import contextmanager

import numpy as np
from epanet import toolkit as en
from epanet_peer import LITRES_PER_SECOND, opened, set_demand_model


@contextmanager
def _ready(path, names):
    with opened(path) as project:
        set_demand_model(project, "pressure")
        en.settimeparam(project, en.DURATION, 0)
        en.openH(project)
        yield project, [en.getlinkindex(project, name) for name in names]
        en.closeH(project)


def _solve(project, link, start):
    """False if EPANET fails, or runs out of trials."""
    status = en.getlinkvalue(project, link, en.INITSTATUS) if link else None
    if link:
        en.setlinkvalue(project, link, en.INITSTATUS, en.CLOSED)
    try:
        en.initH(project, start)
        en.runH(project)
        return en.getstatistic(project, en.ITERATIONS) <= en.getoption(project, en.TRIALS)
    except Exception:
        return False
    finally:
        if link:
            en.setlinkvalue(project, link, en.INITSTATUS, status)


def seconds_each(path, names):
    """The better of warm and cold starts, at the file's own accuracy. No result is read."""
    taken = []
    with _ready(path, names) as (project, links):
        for start in (en.NOSAVE, en.INITFLOW):
            _solve(project, 0, en.INITFLOW)
            began = time.perf_counter()
            for link in links:
                _solve(project, link, start)
            taken.append(time.perf_counter() - began)
    return min(taken) / len(names)


def shortfalls(path, names):
    """In L/s, and NaN where EPANET does not converge. Also the flow that leaks through each closed pipe."""
    with _ready(path, names) as (project, links):
        litres, count = LITRES_PER_SECOND[en.getflowunits(project)], en.getcount(project, en.NODECOUNT)
        en.setoption(project, en.ACCURACY, 1e-5)
        en.setoption(project, en.TRIALS, 200)
        values = en.doubleArray(count)

        def of_nodes(what):
            en.getnodevalues(project, what, values)
            return np.array([values[row] for row in range(count)])

        def supplied(link):
            if not _solve(project, link, en.INITFLOW):
                return np.nan
            # It lets a demand with ample pressure draw a little over what is asked.
            return litres * np.minimum(of_nodes(en.DEMANDFLOW), asked)[asked > 0].sum()

        _solve(project, 0, en.INITFLOW)
        asked = of_nodes(en.FULLDEMAND)
        return supplied(0) - np.array([supplied(link) for link in links])

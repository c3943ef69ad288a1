"""A network with one factor varied, again and again, in EPANET 2.3."""

import time

import numpy as np
from epanet import toolkit as en
from epanet_peer import opened, set_demand_model, state


def _vary(project, factor, change):
    """By a share, or for a head by metres."""
    metres = 0.3048 if en.getflowunits(project) <= en.AFD else 1.0
    if factor == "demand":
        en.setoption(project, en.DEMANDMULT, en.getoption(project, en.DEMANDMULT) * (1 + change))
    elif factor in ("roughness", "diameter"):
        what = getattr(en, factor.upper())
        for link in range(1, en.getcount(project, en.LINKCOUNT) + 1):
            if en.getlinktype(project, link) <= en.PIPE:
                en.setlinkvalue(project, link, what, en.getlinkvalue(project, link, what) * (1 + change))
    else:
        for node in range(1, en.getcount(project, en.NODECOUNT) + 1):
            if en.getnodetype(project, node) == {"source_head": en.RESERVOIR, "tank_head": en.TANK}[factor]:
                en.setnodevalue(
                    project, node, en.ELEVATION, en.getnodevalue(project, node, en.ELEVATION) + change / metres
                )


def varied(path, changes, limits=(0, 15, 0.5)):
    with opened(path) as project:
        set_demand_model(project, "pressure", limits)
        for factor, change in changes.items():
            _vary(project, factor, change)
        en.setoption(project, en.ACCURACY, 1e-6)
        en.openH(project)
        en.initH(project, en.NOSAVE)
        en.runH(project)
        found = state(project)
        en.closeH(project)
    return found


def seconds_each(path, samples=200):
    """Of the solves alone, pressure-driven, with roughness and demand varied: the better of warm and cold starts."""
    taken = np.zeros(2)
    with opened(path) as project:
        set_demand_model(project, "pressure")
        en.settimeparam(project, en.DURATION, 0)
        en.openH(project)
        for place, start in enumerate((en.NOSAVE, en.INITFLOW)):
            for changes in np.random.default_rng(0).uniform(-1, 1, (samples, 2)) * [0.15, 0.2]:
                for factor, change in zip(("roughness", "demand"), changes):
                    _vary(project, factor, change)
                began = time.perf_counter()
                en.initH(project, start)
                en.runH(project)
                taken[place] += time.perf_counter() - began
                for factor, change in zip(("roughness", "demand"), changes):
                    _vary(project, factor, 1 / (1 + change) - 1)
        en.closeH(project)
    return taken.min() / samples

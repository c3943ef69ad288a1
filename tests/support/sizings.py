"""The published problems of pipe sizing, and EPANET's verdict on a design."""

import epanet_peer
import numpy as np
import pandas as pd
from builders import junction, network, reservoir
from epanet import toolkit as en

INCH = 25.4
_HANOI = np.array([12, 16, 20, 24, 30, 40])
_TWO_LOOP = np.array([1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24])
_BALERMA = (113, 126.6, 144.6, 162.8, 180.8, 226.2, 285, 361.8, 452.2, 581.8)


def catalogue(diameter, price):
    return pd.DataFrame({"diameter": diameter, "price": price})


# By file: the catalogue, the required pressure, and the cost of the best known design.
PUBLISHED = {
    "TwoLoop_design": (
        catalogue(_TWO_LOOP * INCH, [2, 5, 8, 11, 16, 23, 32, 50, 60, 90, 130, 170, 300, 550]),
        30,
        419_000,
    ),
    "Hanoi_design": (catalogue(_HANOI * INCH, 1.1 * _HANOI**1.5), 30, 6_081_128),
    # The design in Balerma.inp costs this.
    "Balerma": (
        catalogue(_BALERMA, [7.22, 9.1, 11.92, 14.84, 18.38, 28.6, 45.39, 76.32, 124.64, 215.85]),
        20,
        1_923_426,
    ),
}
Y_HEADS = {4: 53.554, 16: 54.999, 18: 54.975}
Y_SIZES = np.arange(200, 451, 50)
Y_CITY = {"catalogue": catalogue(Y_SIZES, (Y_SIZES / 1000) ** 1.5), "flow_field": "q"}


def y_city(data):
    """Chang's table, and his network with no diameters, on level ground and with made-up places."""
    table = pd.read_csv(data / "cases/y_city_pipes.csv")
    litres = table.flow_m3s * 1000
    demand = np.bincount(table.to_node, litres, 20) - np.bincount(table.from_node, litres, 20)
    nodes = [reservoir("1", 0, head=65.0)]
    for n in range(2, 20):
        own = {"elevation": 0.0, "demand": demand[n], "required_pressure": Y_HEADS.get(n)}
        nodes.append(junction(str(n), 100 * n, 10 * n * n, **own))
    pipes = {
        f"{start}-{end}": {"length": length, "q": flow}
        for start, end, length, flow in zip(table.from_node, table.to_node, table.length_m, litres)
    }
    return table, network(nodes, pipes, diameter=np.nan, roughness=100.0)


def in_epanet(path, diameters, closed=(), analysis="demand", limits=(0, 15, 0.5)):
    """The junctions' pressures (m) and the state of an .inp, with these `diameters` (mm, by id) put into it."""
    with epanet_peer.opened(path) as project:
        epanet_peer.set_demand_model(project, analysis, limits)
        in_feet = en.getflowunits(project) <= en.AFD
        for name, diameter in diameters.items():
            en.setlinkvalue(project, en.getlinkindex(project, name), en.DIAMETER, diameter / (INCH if in_feet else 1))
        for name in closed:
            en.setlinkvalue(project, en.getlinkindex(project, name), en.INITSTATUS, en.CLOSED)
        en.setoption(project, en.ACCURACY, 1e-6)
        en.setoption(project, en.TRIALS, 200)
        en.openH(project)
        en.initH(project, en.NOSAVE)
        en.runH(project)
        state = epanet_peer.state(project)
        pressure = {
            en.getnodeid(project, i): state.head[en.getnodeid(project, i)]
            - en.getnodevalue(project, i, en.ELEVATION) * (0.3048 if in_feet else 1)
            for i in range(1, en.getcount(project, en.NODECOUNT) + 1)
            if en.getnodetype(project, i) == en.JUNCTION
        }
        en.closeH(project)
    return pressure, state


def design_of(result):
    sized = result.pipes[result.pipes.change.notna()]
    return dict(zip(sized["id"], sized["diameter"]))

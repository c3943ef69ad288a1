"""Seeded random networks, as .inp text, with every kind of link in awkward places."""

from dataclasses import replace

import numpy as np
from mainbreak.engine.network import Control, Curve, NodeKind, Status

CURVES = """
one 30 35
three 0 50
three 25 40
three 50 15
many 0 45
many 10 44
many 20 36
many 35 33
many 60 5
loss 0 0
loss 5 1
loss 10 8
loss 40 12
position 30 10
position 70 80
position 100 100
"""


def random_inp(seed, devices=0.2, pressure_driven=True, span=15.0):
    rng = np.random.default_rng(seed)
    side = int(rng.integers(3, 7))
    count = side * side
    headloss, roughness = [("H-W", 110), ("D-W", 0.3), ("C-M", 0.012)][seed % 3]
    part = {name: [] for name in ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "EMITTERS")}
    part.update(LEAKAGE=[], COORDINATES=[])
    for node in range(count):
        part["JUNCTIONS"].append(f"J{node} {rng.uniform(0, 45):.2f} {rng.exponential(4) * (rng.random() < 0.7):.3f}")
        part["COORDINATES"].append(f"J{node} {node % side * 300} {node // side * 300}")
        if rng.random() < 0.05:
            part["EMITTERS"].append(f"J{node} {rng.uniform(0.05, 1):.3f}")

    def pipe(name, start, end, status="Open", diameter=None):
        diameter = diameter or rng.choice([80, 100, 150, 200, 300])
        minor = rng.choice([0, 0, 5])
        part["PIPES"].append(f"{name} {start} {end} {rng.uniform(20, 900):.1f} {diameter} {roughness} {minor} {status}")
        if rng.random() < 0.05 and status == "Open":
            part["LEAKAGE"].append(f"{name} {rng.uniform(0, 3):.2f} {rng.uniform(0, 0.02):.4f}")

    part["RESERVOIRS"].append(f"R {rng.uniform(45, 90):.2f}")
    part["TANKS"].append(f"T {rng.uniform(35, 70):.2f} {rng.choice([0, 3, 3, 6])} 0 6 10 0")
    part["COORDINATES"] += ["R -300 0", f"T {side * 300} {side * 300}"]
    pipe("inlet", "R", "J0", diameter=300)
    pipe("riser", f"J{count - 1}", "T", diameter=200)

    pairs = [(node, node + 1) for node in range(count) if (node + 1) % side]
    pairs += [(node, node + side) for node in range(count - side)]
    valved = set()  # EPANET allows only some pairs of control valves to meet
    for index, pair in enumerate(pairs):
        if pair[0] % side and pair[1] - pair[0] == side and rng.random() < 0.45:
            continue
        start, end = (f"J{node}" for node in (pair if rng.random() < 0.75 else pair[::-1]))
        kind = rng.choice(["CV", "Closed", "PUMP", "PRV", "PRV", "PSV", "FCV", "TCV", "PBV", "GPV", "PCV"])
        if rng.random() > devices or valved & {start, end}:
            pipe(f"P{index}", start, end)
        elif kind in ("CV", "Closed"):
            pipe(f"P{index}", start, end, kind)
        elif kind == "PUMP":
            drive = rng.choice(["HEAD one", "HEAD three", "HEAD many"])
            part["PUMPS"].append(f"U{index} {start} {end} {drive} SPEED {rng.choice([1, 0.8, 1.1])}")
        else:
            valved |= {start, end}
            setting = "loss" if kind == "GPV" else f"{rng.uniform(1, 8 if kind == 'PBV' else 45):.2f}"
            minor = 2 if kind == "PCV" else rng.choice([0, 2])
            curve = "position" if kind == "PCV" else ""
            part["VALVES"].append(f"V{index} {start} {end} 150 {kind} {setting} {minor} {curve}")

    options = f"UNITS LPS\nHEADLOSS {headloss}\nBACKFLOW ALLOWED {'YES' if seed % 5 == 0 else 'NO'}"
    if pressure_driven:
        options += f"\nDEMAND MODEL PDA\nMINIMUM PRESSURE 0\nREQUIRED PRESSURE {span}\nPRESSURE EXPONENT 0.5"
    sections = {**{name: "\n".join(rows) for name, rows in part.items()}, "CURVES": CURVES, "OPTIONS": options}
    return "".join(f"[{name}]\n{text}\n" for name, text in sections.items()) + "[END]\n"


def running_dry(network, seed):
    """A random network with patterns, small stores that soon empty or fill, and level controls."""
    rng = np.random.default_rng(seed)
    nodes, links = network.nodes, network.links
    plain = links.is_pipe & (links.status == Status.OPEN)
    beside_device = np.isin(np.arange(len(nodes)), [links.start[links.kind > 1], links.end[links.kind > 1]])
    tank = rng.choice(np.flatnonzero(nodes.is_junction & ~beside_device))  # it has several links
    source, demand = list(nodes.id).index("R"), network.demands.base.sum()
    nodes.kind[[source, tank]] = NodeKind.LIMITED_RESERVOIR, NodeKind.TANK
    nodes.elevation[[source, tank]] = nodes.head[source] - 2, rng.uniform(30, 70)
    nodes.level[[source, tank]], nodes.max_level[[source, tank]] = (2, rng.choice([0, 1, 3])), 3
    nodes.inflow[source], nodes.inflow_pattern[source] = demand * rng.choice([0, 0.3, 0.8, 1.5]), "spring"
    nodes.area[nodes.has_level] = rng.uniform(10, 80, 3)
    nodes.overflow[nodes.has_level], nodes.emitter[tank] = rng.random(3) < 0.4, 0
    nodes.volume_curve[tank] = "bowl"
    link = links.id[rng.choice(np.flatnonzero(plain))]
    controls = (
        Control(link, Status.CLOSED, np.nan, "above", "T", 4),
        Control(link, Status.OPEN, np.nan, "below", "T", 2),
    )
    demands = network.demands.take(network.demands.node != tank)
    demands.pattern[:] = "day"
    return replace(
        network,
        demands=demands,
        patterns={"day": rng.uniform(0.2, 1.8, 5), "spring": rng.choice([0, 0.5, 1, 2], 3)},
        curves={**network.curves, "bowl": Curve("volume", np.array([0, 1, 3.0]), np.array([0, 15, 120.0]))},
        controls=controls,
        options=replace(network.options, duration=6 * 3600, hydraulic_step=1800, emitter_backflow=False),
    )

"""Seeded towns with breaks and what-ifs, and a crew that follows the steps with a search of its own."""

import mainbreak
import numpy as np
from builders import junction, network, point, reservoir, valve
from flood import Flood

SIDE, BLOCK = 5, 100.0
SHUTTING, OPENING = ("shut", "stop"), ("open", "refill", "start")


def make_town(seed):
    """Return the layers of a hilly grid with two sources, one or two points of breaks, and what-ifs."""
    rng = np.random.default_rng(seed)
    at = {f"N{x}{y}": np.array([x, y]) * BLOCK for x in range(SIDE) for y in range(SIDE)}
    nodes = [junction(name, *xy, elevation=rng.uniform(0, 15), demand=0.3) for name, xy in at.items()]
    streets = [(a, b) for a in at for b in at if a < b and np.abs(at[a] - at[b]).sum() == BLOCK]
    streets = [
        street for street in streets if street[0][1] == street[1][1] or street[0][2] == "2" or rng.random() < 0.3
    ]
    at |= {"R": np.array([-BLOCK, 0]), "S": np.array([SIDE, SIDE - 1]) * BLOCK}
    nodes += [reservoir("R", *at["R"]), reservoir("S", *at["S"], head=55.0)]
    streets += [("R", "N00"), ("S", f"N{SIDE - 1}{SIDE - 1}")]
    valves = [
        valve(
            f"V{a}{b}{end}",
            *(at[a] + share * (at[b] - at[a])),
            status="closed" if rng.random() < 0.15 else "open",
            operable=bool(rng.random() > 0.1),
        )
        for a, b in streets
        for end, share in enumerate((0.2, 0.8))
        if rng.random() < 0.55
    ]
    pipes = {f"{a}-{b}": {"diameter": float(rng.choice([100, 150, 300]))} for a, b in streets}
    broken = rng.choice(len(streets), rng.integers(1, 3), replace=False)
    breaks = [point(*(at[streets[row][0]] + at[streets[row][1]]) / 2) for row in broken]
    closed = [each["id"] for each in valves if each["status"] == "closed"]
    names = [each["id"] for each in valves]
    to_open = [name for name in closed if rng.random() < 0.5]
    to_close = [name for name in rng.choice(names, 3, replace=False).tolist() if name not in to_open]
    return network(nodes, pipes, valves), breaks, to_open, to_close


def run_town(seed, **more):
    """Return a town's layers, its breaks and its result. A valve that would feed the break is refused, and left out."""
    layers, breaks, to_open, to_close = make_town(seed)
    marks = layers["valves"].iloc[: len(breaks)][["geometry"]].set_geometry(breaks)
    while True:
        try:
            what_ifs = {"open_valves": to_open, "close_valves": to_close}
            return layers, breaks, mainbreak.outage(**layers, break_layer=marks, **what_ifs, **more)
        except mainbreak.InputError as error:
            if not (refused := [name for name in to_open if name in str(error) and "would feed" in str(error)]):
                raise
            to_open = [name for name in to_open if name not in refused]


def list_faults(layers, breaks, result):
    """Follow the steps one by one, and return each thing that goes wrong."""
    flood, valves, steps, faults = Flood(layers, breaks), layers["valves"], result.steps, []
    sources, at_first = list(flood.sources), set(valves.id[valves.status == "closed"])
    shut, opened = set(at_first), set(steps.id[steps.phase == "restore"])
    last_shutting = steps.step[steps.phase == "shut"].max() if (steps.phase == "shut").any() else 0
    first_refill = min(steps.step[steps.phase == "refill"], default=np.inf)
    for step in steps.itertuples():
        if step.kind in ("valve", "source") and step.action in SHUTTING:
            shut.add(step.id)
        elif step.kind in ("valve", "source") and step.action in OPENING:
            shut.discard(step.id)
        flood.sources = [name for name in sources if name not in shut]
        if last_shutting <= step.step < first_refill and flood.reaches_a_break(shut):
            faults.append(f"The break is fed after step {step.step}.")
        if step.action == "refill" and not flood.reaches_a_break(shut):
            faults.append(f"Step {step.step} brings no water.")
        if step.action == "repair" and step.step > first_refill:
            faults.append(f"Step {step.step} repairs after a refill.")
        if step.action in OPENING and step.id in at_first and (step.phase != "restore" or step.id not in opened):
            faults.append(f"Step {step.step} opens {step.id}, which must stay closed.")
    if shut != at_first:
        faults.append(f"At the end these are not as they were: {sorted(shut ^ at_first)}.")
    if missed := set(result.summary["valves_to_close"]) - set(steps.id[steps.phase == "shut"]):
        faults.append(f"No step shuts {sorted(missed)}.")
    return faults

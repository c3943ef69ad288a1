"""Seeded towns with a pump, tanks and hills, and what EPANET 2.3 makes of a network over time."""

import numpy as np
from epanet import toolkit as en
from epanet_peer import opened

DAY = "0.4 0.3 0.3 0.3 0.4 0.8 1.4 1.9 1.7 1.3 1.2 1.1 1.1 1 1 1 1.2 1.6 1.7 1.3 1 0.8 0.6 0.4"
SIDE = 4


def write_pumped_town(seed, closed=None, hours=(0, 0)):
    """Return an .inp of a street grid, whose hills lack pressure while the pump rests. STUB is a small dead end.

    A `closed` pipe is shut between the two `hours`.
    """
    random = np.random.default_rng(seed)
    cells = [(x, y) for x in range(SIDE) for y in range(SIDE)]
    heights = np.where(random.random(len(cells)) < 0.35, random.uniform(14, 27, len(cells)), random.uniform(0, 8))
    junctions = [f"J{x}{y} {z:.2f} {random.uniform(0.3, 1):.2f} day" for (x, y), z in zip(cells, heights)]
    pipes = [
        f"P{x}{y}{x + dx}{y + dy} J{x}{y} J{x + dx}{y + dy} 300 {random.choice([60, 80, 100, 150])} 110"
        for x, y in cells
        for dx, dy in ((1, 0), (0, 1))
        if max(x + dx, y + dy) < SIDE
    ]
    stub, tanks = cells[random.integers(len(cells))], [("T", 33), ("T2", 30)][: random.integers(1, 3)]
    controls = [f"LINK {closed} {state} AT TIME {hour}" for state, hour in zip(("CLOSED", "OPEN"), hours) if closed]
    sections = {
        "JUNCTIONS": [*junctions, "IN 0 0", f"STUB 0 {random.uniform(0.02, 0.3):.2f} day"],
        "RESERVOIRS": ["R 0"],
        "TANKS": [f"{name} 30 {random.uniform(1.5, 3):.2f} 0 5 {random.uniform(7, 12):.1f} 0" for name, _ in tanks],
        "PIPES": [
            *pipes,
            "FEED IN J00 200 200 120",
            f"DEAD J{stub[0]}{stub[1]} STUB 40 50 120",
            *(f"TO{name} J{at} {name} 400 150 120" for name, at in tanks),
        ],
        "PUMPS": ["U R IN HEAD H"],
        "CURVES": [f"H {random.uniform(22, 32):.1f} 46"],
        "PATTERNS": [f"day {DAY}"],
        "CONTROLS": ["LINK U OPEN IF NODE T BELOW 1.2", "LINK U CLOSED IF NODE T ABOVE 3.2", *controls],
        "TIMES": ["Duration 24", "Hydraulic Timestep 0:15"],
        "OPTIONS": ["Units LPS", "Demand Model PDA", "Required Pressure 15"],
        "COORDINATES": [
            *(f"J{x}{y} {300 * x} {300 * y}" for x, y in cells),
            *("IN -200 0", "R -220 0", f"STUB {300 * stub[0] + 30} {300 * stub[1] + 30}"),
            *(f"{name} 1300 {300 * (at % 10)}" for name, at in tanks),
        ],
    }
    return "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in sections.items()) + "[END]\n"


def follow_in_epanet(path, names, seconds, what):
    """Return the time of each step, and a row with the value of `what` at each of the named nodes."""
    times, rows = [], []
    with opened(path) as project:
        nodes = [en.getnodeindex(project, name) for name in names]
        en.settimeparam(project, en.DURATION, int(seconds))
        en.setoption(project, en.ACCURACY, 1e-5)
        en.setoption(project, en.TRIALS, 200)
        en.setoption(project, en.UNBALANCED, 10)
        metres = 0.3048 if what == en.HEAD and en.getflowunits(project) <= en.AFD else 1.0
        en.openH(project)
        en.initH(project, en.NOSAVE)
        while True:
            times.append(en.runH(project))
            rows.append([en.getnodevalue(project, node, what) * metres for node in nodes])
            if en.nextH(project) <= 0:
                break
        en.closeH(project)
    return np.array(times), np.array(rows)


def find_shares_by_minute(path, names):
    """Return the share of its demand that each named junction gets in EPANET, in each minute of a day."""
    (times, supplied), (_, wanted) = (
        follow_in_epanet(path, names, 86400, each) for each in (en.DEMANDFLOW, en.FULLDEMAND)
    )
    return (supplied / wanted)[np.searchsorted(times, np.arange(0, 86400, 60), "right") - 1]

"""Seeded towns of several pressure zones, and an exhaustive search of their plans in EPANET 2.3.

The search shares no code with Mainbreak's: it takes the rules from their description, and tries everything.
"""

from dataclasses import dataclass, field
from itertools import combinations, product

import geopandas as gpd
import mainbreak
import numpy as np
import shapely
from epanet import toolkit as en
from epanet_peer import opened

CRS = "EPSG:32652"
MAX_CANDIDATES, MAX_ACTIONS, MAX_PRESSURE, REQUIRED = 10, 3, 70.0, 15.0


@dataclass
class Town:
    """A town whose pipe BREAK lies between the valves VA and VB, on the main feed of its first zone."""

    nodes: dict = field(default_factory=dict)  # id: x, y, elevation, demand
    heads: dict = field(default_factory=dict)  # of the reservoirs
    links: dict = field(default_factory=dict)  # id: kind, start, end, is_open, diameter, value
    priority: list = field(default_factory=list)

    def add_node(self, name, x, y, elevation, demand=0.0):
        self.nodes[name] = x, y, round(elevation, 2), round(demand, 2)
        return name

    def add_reservoir(self, name, x, y, head):
        self.heads[self.add_node(name, x, y, 0)] = round(head, 2)
        return name

    def add_between(self, name, one, other, share):
        (x, y, z, _), (far_x, far_y, far_z, _) = self.nodes[one], self.nodes[other]
        aside = 7 * len(self.nodes)
        return self.add_node(name, x + share * (far_x - x), y + share * (far_y - y) + aside, max(z, far_z))

    @property
    def candidates(self):
        """What a crew could switch, but for the valves around the break."""
        return [
            name
            for name, (kind, _, _, is_open, *_) in self.links.items()
            if (kind != "pipe" or not is_open) and name not in ("VA", "VB", "TRAP")
        ]

    def write(self):
        """Return the text of its .inp file."""
        parts = {name: [] for name in ("JUNCTIONS", "RESERVOIRS", "PIPES", "PUMPS", "VALVES", "CURVES", "STATUS")}
        for name, (_, _, elevation, demand) in self.nodes.items():
            if name in self.heads:
                parts["RESERVOIRS"].append(f"{name} {self.heads[name]}")
            else:
                parts["JUNCTIONS"].append(f"{name} {elevation} {demand}")
        for name, (kind, start, end, is_open, diameter, value) in self.links.items():
            if kind == "pipe":
                parts["PIPES"].append(f"{name} {start} {end} {value:.0f} {diameter} 110")
            elif kind == "pump":
                parts["PUMPS"].append(f"{name} {start} {end} HEAD {name}")
                parts["CURVES"].append(f"{name} {diameter} {value:.1f}")
            else:
                parts["VALVES"].append(f"{name} {start} {end} {diameter} {kind} {value:.0f}")
            parts["STATUS"] += [] if is_open else [f"{name} Closed"]
        parts["OPTIONS"] = ["Units LPS", "Demand Model PDA", f"Required Pressure {REQUIRED}"]
        parts["COORDINATES"] = [f"{name} {400_000 + x} {4_100_000 + y}" for name, (x, y, *_) in self.nodes.items()]
        return "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in parts.items()) + "[END]\n"

    def restore(self, path, **more):
        """Write the town to `path`, and run `restore` on its break."""
        path.write_text(self.write())
        points = [
            shapely.Point(400_000 + self.nodes[name][0], 4_100_000 + self.nodes[name][1]) for name in self.priority
        ]
        if points:
            customers = gpd.GeoDataFrame({"id": self.priority, "priority": True}, geometry=points, crs=CRS)
            more.update(customers=customers, customer_demand="ignore")
        return mainbreak.restore(path, crs=CRS, tcv_valves=True, break_="BREAK", max_spacing=0, **more)


def make_town(seed):
    """Return a town with a chain of junctions in each zone, and with ties, pumps and a PRV between the zones."""
    random, town, zones = np.random.default_rng(seed), Town(), []

    def add_link(kind, start, end, is_open=True, diameter=150, value=0.0, name=None):
        town.links[name or f"{kind.upper()}{len(town.links)}"] = kind, start, end, is_open, diameter, value

    def add_pipe(start, end, diameters=(100, 150), is_open=True, name=None):
        add_link("pipe", start, end, is_open, int(random.choice(diameters)), random.uniform(150, 600), name)

    has_prv = random.random() < 0.4
    for zone in range(random.integers(2, 5)):
        ground, rise = random.uniform(0, 25) if zone else 10.0, random.uniform(-5, 5)
        names = [
            town.add_node(f"Z{zone}J{at}", 400 * at, 1500 * zone, ground + rise * at, random.uniform(0.3, 2.5))
            for at in range(random.integers(3, 6))
        ]
        for start, end in zip(names, names[1:]):
            if random.random() < (0.2 if zone else 0.4) and len(town.candidates) < 3:
                start, before = town.add_between(f"{start}V", start, end, 0.1), start
                add_link("tcv", before, start)
            add_pipe(start, end)
        top = max(town.nodes[name][2] for name in names)
        source = town.add_reservoir(f"R{zone}", -900, 1500 * zone, top + random.uniform(24, 55))
        if not zone:
            add_link("tcv", source, town.add_node("A", -700, 0, ground), name="VA")
            add_pipe("A", town.add_node("B", -200, 0, ground), (200,), name="BREAK")
            add_link("tcv", "B", names[0], name="VB")
            if random.random() < 0.3:  # a weak second feed, so that the break leaves it short and not dry
                add_pipe(source, names[-1], (50,))
        elif has_prv and zone == 1:
            town.heads[source] += 25
            add_pipe(source, town.add_node("IN", -300, 1500, top + 12), (150,))
            add_link("prv", "IN", names[0], value=top - ground + random.uniform(20, 28))
        else:
            add_pipe(source, names[0], (100, 150, 200))
        zones.append(names)
    for number, name in enumerate(random.choice(zones[0], random.integers(0, 3), replace=False)):
        x, y, elevation, _ = town.nodes[name]
        town.priority.append(town.add_node(f"H{number}", x + 60, y - 120, elevation, 0.4))
        add_link("pipe", name, town.priority[-1], diameter=80, value=50)
    if random.random() < 0.3:
        add_link("tcv", random.choice(zones[1]), "B", False, name="TRAP")
    wanted = random.integers(len(town.candidates) + 1, MAX_CANDIDATES + 1)
    while (room := wanted - len(town.candidates)) > 0:
        one, other = (
            random.choice(len(zones), 2, replace=False)
            if random.random() < 0.4
            else (random.integers(1, len(zones)), 0)
        )
        start, end, number, kind = (
            random.choice(zones[one]),
            random.choice(zones[other]),
            len(town.links),
            random.random(),
        )
        if kind < 0.2:
            x, y, elevation, _ = town.nodes[end]
            well = town.add_reservoir(f"W{number}", x + 50, y + 100 + 9 * number, elevation - 5)
            add_link("pump", well, end, False, round(random.uniform(1, 6), 1), random.uniform(20, 55))
        elif kind < 0.35:
            add_pipe(start, end, (50, 80, 100), is_open=False)
        else:
            middle = town.add_between(f"T{number}", start, end, 0.3)
            add_link("tcv", start, middle, False)
            if kind < 0.65 and room > 1:  # two valves in series, of which neither helps alone
                far = town.add_between(f"U{number}", start, end, 0.7)
                add_pipe(middle, far, (50, 80, 100, 150))
                add_link("tcv", far, end, False)
            else:
                add_pipe(middle, end, (50, 80, 100, 150))
    return town


class Referee:
    """Solves plans of one town in an open EPANET project. A plan maps ids to True, False or a PRV's setting."""

    def __init__(self, town, project):
        self.town, self._project = town, project
        self._junctions = [name for name in town.nodes if name not in town.heads]
        self._rows = [en.getnodeindex(project, name) for name in self._junctions]
        self._demand = np.array([town.nodes[name][3] for name in self._junctions])
        en.setoption(project, en.ACCURACY, 1e-7)
        en.setoption(project, en.TRIALS, 200)
        en.openH(project)
        self.intact, self.unaided = self._solve({}), self._solve({"VA": False, "VB": False})
        self.supply = self._demand.sum()

    def _solve(self, plan):
        """Return the pressure at each junction, which is NaN where no open path leads from a reservoir."""
        states, edges = {}, []
        for name, (kind, start, end, is_open, _, value) in self.town.links.items():
            state, link = plan.get(name, is_open), en.getlinkindex(self._project, name)
            states[link] = kind, round(value) if state is True and kind == "prv" else state
            edges += [(start, end), (end, start)][: (state is not False) * (1 if kind in ("pump", "prv") else 2)]
        en.initH(self._project, en.INITFLOW)
        for link, (kind, state) in states.items():
            en.setlinkvalue(self._project, link, en.SETTING if kind == "prv" else en.STATUS, float(state))
        en.runH(self._project)
        fed = set(self.town.heads)
        while more := {end for start, end in edges if start in fed} - fed:
            fed |= more
        pressure = [en.getnodevalue(self._project, row, en.PRESSURE) for row in self._rows]
        return np.where([name in fed for name in self._junctions], pressure, np.nan)

    def score(self, plan, leniency=0.0):
        """Return the priority customers' worth of supply and the supply (L/s), or None if the plan breaks a rule."""
        pressure = self._solve({**plan, "VA": False, "VB": False})
        too_high = pressure > np.fmax(np.fmax(self.intact, self.unaided), MAX_PRESSURE) + leniency
        dried = (self._demand > 0) & (self.unaided > 0.001) & ~(pressure > 0.001 - leniency)
        if too_high.any() or dried.any() or plan.get("TRAP"):
            return None
        share = np.minimum(
            *(np.sqrt(np.nan_to_num(each).clip(0, REQUIRED) / REQUIRED) for each in (pressure, self.intact))
        )
        return sum(share[self._junctions.index(name)] for name in self.town.priority), share @ self._demand

    def list_plans(self):
        """Yield every plan of up to three actions, with every whole setting of the PRV."""
        links = self.town.links
        choices = {
            name: [float(each) for each in range(int(MAX_PRESSURE) + 1)]
            if links[name][0] == "prv"
            else [not links[name][3]]
            for name in self.town.candidates
        }
        for size in range(MAX_ACTIONS + 1):
            for names in combinations(choices, size):
                for states in product(*(choices[name] for name in names)):
                    if not size or not all(state is False for state in states):
                        yield dict(zip(names, states))


def read_plan(summary):
    """Return the plan that `restore` carried out."""
    plan = dict.fromkeys(summary["valves_to_open"] + summary["pumps_to_start"], True)
    plan.update(dict.fromkeys(summary["further_valves_to_close"], False))
    return plan | {
        text.partition("=")[0]: float(text.partition("=")[2].split()[0]) for text in summary["settings_to_change"]
    }


def find_better_plan(town, path, plan):
    """Return a plan that beats `plan` in EPANET, or None. Supplies within 0.1% of the town's count as equal."""
    with opened(path) as project:
        referee = Referee(town, project)
        own = referee.score(plan, leniency=0.01)
        assert own is not None, f"{plan} breaks a rule"
        for other in referee.list_plans():
            if (score := referee.score(other)) is None:
                continue
            priority, supply = score[0] - own[0], (score[1] - own[1]) / referee.supply
            is_as_good = priority > -1e-6 and supply > -1e-6
            if priority > 0.01 or (priority > -1e-6 and supply > 1e-3) or (is_as_good and len(other) < len(plan)):
                return other
    return None

"""Seeded events with several breaks, and the loss of every order, each simulated in full with nothing shared."""

import itertools
import re
from dataclasses import dataclass, replace
from pathlib import Path

import mainbreak
import numpy as np
import pandas as pd
from mainbreak.base.feedback import Feedback
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.layers.files.read import Reading, read_inputs
from mainbreak.layers.settings import Settings
from mainbreak.model.breaks import Breaks
from mainbreak.model.gis_network import assemble
from mainbreak.model.incidents import find_burst_sites, make_incident
from mainbreak.model.refinement import make_no_splits
from mainbreak.model.scenario import Burst, Isolate, Repair, Scenario
from mainbreak.model.simulator import Simulator
from pumped_towns import write_pumped_town

HOUR, HOLE = 3600.0, 0.03
QUIET = Feedback().quiet()


@dataclass(frozen=True)
class Event:
    """Breaks in the network at `path`. Times are in hours."""

    path: Path
    breaks: pd.DataFrame  # pipe, break_time and repair_time
    crews: int
    response: float = 0.0

    def schedule(self, **more):
        bursts = {"response_time": self.response, "burst_diameter": HOLE * 1000} if self.response else {}
        return mainbreak.schedule_repairs(self.path, break_layer=self.breaks, crews=self.crews, **bursts, **more)

    def list_finishes(self, order):
        free, finishes = [0.0] * self.crews, {}
        for row in order:
            crew, own = int(np.argmin(free)), self.breaks.iloc[row]
            free[crew] = finishes[row] = max(free[crew], own["break_time"] + self.response) + own["repair_time"]
        return tuple(finishes[row] for row in sorted(finishes))

    def simulate_orders(self, hours, orders=None):
        """Return the volume (m³) that is not supplied within `hours`, for each of the `orders`, or else for all."""
        system = assemble(read_inputs(self.path, {}, Reading(None, None, QUIET, ())), Settings(), QUIET)
        options = replace(system.network.options, duration=hours * HOUR, emitter_backflow=False)
        simulator, by_finishes, losses = Simulator(system, options, make_no_splits(), QUIET), {}, {}
        for order in orders or itertools.permutations(range(len(self.breaks))):
            if (finishes := self.list_finishes(order)) not in by_finishes:
                by_finishes[finishes] = self._simulate(simulator, finishes)
            losses[tuple(self.breaks["pipe"].iloc[list(order)])] = by_finishes[finishes]
        return losses

    def _simulate(self, simulator, finishes):
        events, system = [], simulator.system
        for (pipe, hour), finish in zip(self.breaks[["pipe", "break_time"]].to_numpy(), finishes):
            sites = Breaks.of(1, link=np.flatnonzero(system.network.links.id == pipe))
            isolation = Isolate((hour + self.response) * HOUR, sites)
            events += [isolation, Repair(finish * HOUR, (isolation,))]
            if self.response:
                events.append(Burst(hour * HOUR, find_burst_sites(system, sites), HOLE, self.response * HOUR))
        model = simulator.split(scenario := Scenario(tuple(events)))
        steps = ExtendedPeriod(model.cut.network, QUIET).time_steps(make_incident(model, scenario, QUIET)[0])
        return sum((step.conditions.at_nodes.sum() - step.solution.supplied) * step.span for step in steps)


def make_event(folder, seed, count, crews, tanks, later):
    """Return breaks in a pumped town, among them two in series. `later` ones also burst for half an hour."""
    random, text = np.random.default_rng(seed), write_pumped_town(seed).replace("Timestep 0:15", "Timestep 1:00")
    if not tanks:
        text = re.sub(r"(?m)^(T2? |TOT2? |LINK U ).*\n", "", text)
    path = Path(folder, f"town{seed}.inp")
    text = text.replace("IN 0 0\n", "IN 0 0\nMID 0 0\n").replace("IN -200 0\n", "IN -200 0\nMID -100 0\n")
    path.write_text(text.replace("FEED IN J00 200", "LEAD IN MID 100 200 120\nFEED MID J00 100"))
    others = re.findall(r"(?m)^(P\d{4}|DEAD|TOT2?) ", text)
    pipes = random.permutation(["LEAD", "FEED", *random.choice(others, count - 2, replace=False)])
    times = {"break_time": random.integers(0, 13, count) / 2 * later, "repair_time": random.integers(2, 11, count) / 2}
    return Event(path, pd.DataFrame({"pipe": pipes, **times}), crews, 0.5 * later)

"""The plans of `restore`: python benchmarks/restoration.py ../shared/data/networks [PART ...]

The parts are exhaustive, epanet and speed.
"""

from __future__ import annotations

import logging
import os
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import geopandas as gpd
import mainbreak
import numpy as np
from made_zones import choose_closures, compare_with_epanet, write_with_closures
from mainbreak.base.feedback import Feedback
from mainbreak.model.preparation import prepare_study
from mainbreak.model.solving import make_simulator, read_steady_options
from mainbreak.studies.outage.run import read_outage_scenario
from mainbreak.studies.restore.search import find_plans
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.desk import Desk
from mainbreak.tools.question import Question
from mainbreak.tools.runner import Job
from zoned_towns import find_better_plan, make_town, read_plan

TOWNS, BREAKS = 200, 15
MODELS = {"C-Town": False, "L-Town": False, "Micropolis": True, "ky8_v": True}  # whether its TCVs isolate


def exhaustive(networks: Path, folder: Path) -> None:
    """Set each town's plan beside every plan that it allows, all of them solved in EPANET."""
    sizes, kinds, beaten = Counter[int](), Counter[str](), []
    for seed in range(TOWNS):
        town, path = make_town(seed), folder / "town.inp"
        summary = town.restore(path).summary
        plan = read_plan(summary)
        sizes[len(plan)] += 1
        kinds.update(
            name for name in ("pumps_to_start", "settings_to_change", "further_valves_to_close") if summary[name]
        )
        if (better := find_better_plan(town, path, plan)) is not None:
            beaten.append(seed)
            print(f"Town {seed}: {better} is better than {plan}")
    print(f"{TOWNS - len(beaten)} of {TOWNS} plans are as good as the exhaustive search's.")
    print(f"Towns by the number of actions: {dict(sorted(sizes.items()))}. Plans with {dict(kinds)}.")


def epanet(networks: Path, folder: Path) -> None:
    """Replay every offered plan in `outage` and in EPANET."""
    print("| Model | Closed | Breaks with a plan | Plans | Supply (%) | Pressure (m) |\n|---|---|---|---|---|---|")
    for name, has_valves in MODELS.items():
        closed, feeds = choose_closures(networks / f"{name}.inp", 25)
        path, gaps, planned = write_with_closures(networks / f"{name}.inp", closed, folder / "zones.inp"), [], 0
        given = {
            "tcv_valves": has_valves,
            "max_spacing": 0,
            "required_pressure": 15,
            "min_pressure": 0,
            "pressure_exponent": 0.5,
        }
        for pipe in feeds:
            result = mainbreak.restore(path, break_=pipe, **given)
            offered = result.options[result.options["verdict"] != "refused"]
            for option in offered.itertuples():
                names = ("open_valves", "close_valves", "start_pumps", "valve_settings")
                what_ifs = {each: getattr(option, each) for each in names}
                replayed = result if option.rank == 1 else mainbreak.outage(path, break_=pipe, **given, **what_ifs)
                gaps.append(compare_with_epanet(path, replayed, option))
                if not (gaps[-1][0] <= 1e-3 and gaps[-1][1] <= 0.01):
                    print(f"{name}, {pipe}: {option.plan} is off by {gaps[-1]}")
            if (planned := planned + bool(len(offered))) == BREAKS:
                break
        supply, pressure = np.max(gaps, axis=0)
        print(f"| {name} | {len(closed)} | {planned} | {len(gaps)} | {100 * supply:.4f} | {pressure:.4f} |", flush=True)


def measure(job: Callable[[], object]) -> float:
    """Return the CPU time (s) of a job."""
    start = time.process_time()
    job()
    return time.process_time() - start


def speed(networks: Path, folder: Path) -> None:
    """Time BWSN_2 with 200 closed valves, and an open one on every third pipe."""
    closed, feeds = choose_closures(networks / "BWSN_2.inp", 200)
    network = folder / "network.gpkg"
    pipes = mainbreak.import_inp(networks / "BWSN_2.inp", output=network).pipes.set_index("id")
    flows = mainbreak.analyze(network, duration=0).pipes.query("kind == 'pipe'").set_index("id")["flow"].abs()
    valved = pipes.loc[[*closed, *flows.index[::3].difference(closed)]]
    table = {
        "id": "V" + valved.index,
        "pipe": valved.index,
        "status": np.where(valved.index.isin(closed), "closed", "open"),
    }
    valves = gpd.GeoDataFrame(table, geometry=valved.interpolate(0.2, normalized=True).array)
    values, feedback = {"network": network, "valves": valves}, Feedback().quiet()
    desk, job = Desk(lambda: values), Job(TOOLS["outage"], values, feedback)
    system = prepare_study(job.inputs, job.options, feedback)
    simulator = make_simulator(system, read_steady_options(system, job.options, feedback), job.options, feedback)
    simulator.steady()
    desk.open()
    print(f"{len(system.network.nodes):,} nodes, {len(valves):,} valves, {len(closed)} of them closed.")
    print(
        "| Breaks | Plans found | Cut short | restore ÷ outage | At most | Suggestion ÷ click | At most |\n"
        + "|---" * 7
        + "|"
    )
    groups = {
        "10 feeds of zones": feeds[:10],
        "5 random pipes": flows.sample(5, random_state=0).index,
        "The 5 busiest mains": flows.nlargest(5).index,
    }
    for title, names in groups.items():
        whole, alone, found = [], [], []
        for point in pipes.loc[names].interpolate(0.6, normalized=True):
            at, question = (point.x, point.y), Question(((point.x, point.y),))
            scenario = read_outage_scenario(simulator, job.options.with_values(break_point=(*at, None)))
            click = measure(partial(desk.answer, question))
            alone.append(measure(partial(desk.answer, replace(question, wants_plans=True))) / click)
            found.append(find_plans(simulator, scenario))
            times = [measure(partial(tool, **values, break_point=at)) for tool in (mainbreak.restore, mainbreak.outage)]
            whole.append(times[0] / times[1])
        counts = sum(bool(each.plans) for each in found), sum(each.is_cut_short for each in found)
        ratios = (f"{pick(each):.1f}" for each in (whole, alone) for pick in (statistics.median, max))
        print(f"| {title} | {counts[0]} | {counts[1]} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    logging.disable()
    parts = {each.__name__: each for each in (exhaustive, epanet, speed)}
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[2:] or parts:
            parts[part](Path(sys.argv[1]), Path(scratch))

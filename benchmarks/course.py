"""Runs over time beside EPANET and WNTR, in one run: python benchmarks/course.py ../shared/data/networks"""

from __future__ import annotations

import sys
import tempfile
import time
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

from epanet import toolkit as en
from epanet_course import read_for
from epanet_peer import opened
from mainbreak.engine.eps.simulation import ExtendedPeriod
from timing import HEADER, medians, row, run_python


def time_run(path: Path, hours: float) -> float:
    """Both order the network and solve every step, and neither saves a result."""
    network = read_for(path, hours)
    with opened(path) as project:
        en.settimeparam(project, en.DURATION, int(hours * 3600))

        def theirs() -> None:
            en.openH(project)
            en.initH(project, en.NOSAVE)
            while en.runH(project) is not None and en.nextH(project) > 0:
                pass
            en.closeH(project)

        times = medians(5, lambda: sum(1 for _ in ExtendedPeriod(network).time_steps()), theirs)
    row(f"{path.stem}, {hours:g} h, beside EPANET", *times)
    return times[0]


def time_wntr(path: Path, ours: float) -> None:
    import wntr

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model = wntr.network.WaterNetworkModel(str(path))
        start = time.perf_counter()
        wntr.sim.WNTRSimulator(model).run_sim()
    row(f"{path.stem}, beside WNTR's own simulator", ours, time.perf_counter() - start)


def time_growth(path: Path, hours: float) -> None:
    print(f"\n| analyze of {path.stem}, files to files | Time | Peak memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for duration in (hours, 10 * hours):
            start, output = time.perf_counter(), Path(folder, "result.gpkg")
            peak = run_python(output, "-m", "mainbreak", "analyze", path, "--duration", duration, "--output", output)
            print(f"| {duration:g} h | {time.perf_counter() - start:.1f} s | {peak:,.0f} MB |")


if __name__ == "__main__":
    networks = Path(sys.argv[1]).resolve()
    print(HEADER)
    net6 = time_run(networks / "Net6.inp", 96)
    time_run(networks / "BWSN_2.inp", 24)
    time_run(networks / "L-Town.inp", 168)
    if "--quick" not in sys.argv:
        time_wntr(networks / "Net6.inp", net6)
        time_growth(networks / "Net6.inp", 96)

"""Mainbreak beside its peers, in one run: python benchmarks/speed.py ../shared/data/networks/BWSN_2.inp"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import epanet_peer
import mainbreak
import numpy as np
from comparison import read_as
from epanet import toolkit as en
from mainbreak.engine.hydraulics.steady import Solver
from timing import HEADER, medians, row, run_python

COPY_LAYERS = """
import sys, geopandas
for name in ("pipes", "nodes"):
    geopandas.read_file(sys.argv[1], layer=name).to_file(sys.argv[2], layer=name)
"""


def time_solves(path: Path, analysis: str) -> None:
    """EPANET stops at the file's own accuracy; Mainbreak at its own tolerances, which are tighter."""
    network = read_as(path, analysis)
    solver = Solver(network)
    with epanet_peer.opened(path) as project:
        epanet_peer.set_demand_model(project, analysis)

        def solve() -> None:
            en.initH(project, en.INITFLOW)
            en.runH(project)

        def order_and_solve() -> None:
            en.openH(project)
            solve()
            en.closeH(project)

        row(f"{analysis}-driven, ordering and solve", *medians(21, lambda: Solver(network).solve(), order_and_solve))
        en.openH(project)
        row(f"{analysis}-driven, solve alone", *medians(21, solver.solve, solve))
        en.closeH(project)


def time_command(path: Path) -> None:
    network = read_as(path, "pressure")
    busiest = network.links.id[np.argmax(np.abs(Solver(network).solve().flow) * network.links.is_pipe)]
    peaks = []
    with tempfile.TemporaryDirectory() as folder:
        layers, result = Path(folder, "layers.gpkg"), Path(folder, "result.gpkg")
        mainbreak.import_inp(path, output=layers)

        def outage() -> None:
            peaks.append(
                run_python(result, "-m", "mainbreak", "outage", layers, "--break", busiest, "--output", result)
            )

        row(
            f"outage on {busiest}, files to files",
            *medians(5, outage, lambda: run_python(result, "-c", COPY_LAYERS, layers, result)),
        )
    print(f"\nPeak memory of the command: {max(peaks):,.0f} MB")


if __name__ == "__main__":
    print(HEADER)
    for kind in ("demand", "pressure"):
        time_solves(Path(sys.argv[1]), kind)
    if "--quick" not in sys.argv:
        time_command(Path(sys.argv[1]))

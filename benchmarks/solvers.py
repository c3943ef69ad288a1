"""The four solvers side by side: python benchmarks/solvers.py ../shared/data [--all]"""

from __future__ import annotations

import logging
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import mainbreak
import numpy as np
from comparison import read_as
from mainbreak.engine.classical.solver import NamedSolver
from mainbreak.engine.hydraulics.convergence_log import ConvergenceLog
from solver_cases import CLASSICAL, SOLVERS, small_cases

TIGHT = 1e-8


def table(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def iterations(cases: dict[str, Path]) -> None:
    """At the paper's tolerance, with the error that it leaves in L/s; and the widest gap between two at a tight one."""
    table("Network", *SOLVERS, f"Gap at {TIGHT:g}")
    for name, path in cases.items():
        found, network = mainbreak.compare_solvers(path, analysis="demand").solvers, read_as(path, "demand")
        flows = [NamedSolver(each, network, trace=ConvergenceLog(TIGHT)).solve().flow * 1000 for each in SOLVERS]
        cells = (f"{each.iterations} ({each.flow_difference:.3f})" for each in found.itertuples())
        row(name, *cells, f"{np.ptp(flows, axis=0).max():.0e}")


def costs(paths: list[Path]) -> None:
    table("Network", *SOLVERS, "Front / unknowns")
    for path in paths:
        result = mainbreak.compare_solvers(path, analysis="demand")
        cells = (f"{e.iterations}; {e.seconds * 1000:,.0f} ms; {e.memory:.1f} MB" for e in result.solvers.itertuples())
        row(path.stem, *cells, f"{result.summary['front_width']} / {result.summary['unknowns']:,}")


def agreement(paths: list[Path]) -> None:
    """As `analyze` solves: the iterations, and the largest difference from the gradient method in L/s."""
    table("Network", "Analysis", *CLASSICAL)
    for path in paths:
        for analysis in ("demand", "pressure"):
            network = read_as(path, analysis)
            exact, cells = NamedSolver("gradient", network).solve(), []
            for name in CLASSICAL:
                try:
                    found = NamedSolver(name, network).solve()
                    cells.append(f"{found.iterations} ({np.abs(found.flow - exact.flow).max() * 1000:.0e})")
                except mainbreak.MainbreakError as error:
                    cells.append(str(error))
            row(path.stem, analysis, *cells)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    data = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as folder:
        iterations(small_cases(data, Path(folder)))
    costs([data / f"networks/{name}.inp" for name in ("Modena_MOD", "ky4", "Net6", "BWSN_2")])
    if "--all" in sys.argv:
        agreement(sorted(data.glob("networks/*.inp")))

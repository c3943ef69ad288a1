"""`plan_shutdown` beside 24 runs of `outage`: python benchmarks/shutdown.py ../shared/data/networks [NAME ...]"""

from __future__ import annotations

import logging
import os
import sys
import time
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import mainbreak
import numpy as np

TOWN = Path(__file__).parents[1] / "examples" / "town.gpkg"
# The pipe to shut off, and the hours of its repair. Those of the last three are dead ends.
JOBS = {
    "town": ("P90", 4),
    "town_without_customers": ("P90", 4),
    "Net3": ("233", 6),
    "C-Town": ("P100", 8),
    "Micropolis": ("SC1200", 4),
    "ky4": ("P-223", 6),
    "Net6": ("LINK-1160", 4),
}


def find_network(name: str, folder: Path) -> dict[str, Any]:
    """Return the parameters of a network. With no customers, the town's demand lies along its pipes."""
    if name == "town_without_customers":
        layers = {layer: f"{TOWN}|layername={layer}" for layer in ("pipes", "nodes", "valves")}
        return {**layers, "total_demand": 100, "time_step": 60}
    return {"network": TOWN if name == "town" else folder / f"{name}.inp"}


def run_separately(network: dict[str, Any], pipe: str, repair: float, duration: float) -> np.ndarray:
    """Return for each hour the volume lost and the junctions affected, as `outage` has them, or NaN."""
    rows = []
    for hour in range(24):
        timed = {"break_time": f"{hour}:00", "repair_time": repair, "duration": duration}
        try:
            found = mainbreak.outage(**network, break_=pipe, **timed).summary
            rows.append((found["volume_unsupplied"] - found["volume_unsupplied_before"], found["nodes_affected"]))
        except mainbreak.ConvergenceError:
            rows.append((np.nan, np.nan))
    return np.array(rows)


def report(name: str, network: dict[str, Any]) -> None:
    pipe, repair = JOBS[name]
    mainbreak.outage(**network, break_=pipe, duration=1)  # so that neither side pays for the imports
    began = time.process_time()
    plan = mainbreak.plan_shutdown(**network, break_=pipe, repair_time=repair)
    between = time.process_time()
    lost, affected = run_separately(network, pipe, repair, plan.summary["duration"]).T
    ours, theirs = between - began, time.process_time() - between
    tied = lost <= np.nanmin(lost) + max(1e-3, 1e-4 * abs(np.nanmin(lost)))
    best = np.where(tied, affected, np.inf).argmin()
    gap = np.nanmax(np.abs(plan.starts["unsupplied"] - lost))
    same = (plan.starts["nodes_affected"].to_numpy(float, na_value=np.nan) == affected).sum()
    print(
        f"| {name} | {pipe}, {repair} h | {np.nanmin(lost):,.1f} to {np.nanmax(lost):,.1f} m³ "
        f"| {plan.summary['best_start']:g} and {best} | {gap:.1e} m³ | {same} of {np.isfinite(affected).sum()} "
        f"| {ours:.1f} s of {theirs:.1f} s | {ours / theirs:.2f} |",
        flush=True,
    )


if __name__ == "__main__":
    logging.disable()
    print("| Network | Job | Lost | Best hour, and that of 24 runs | Largest difference | Same count | CPU | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    for name in sys.argv[2:] or JOBS:
        report(name, find_network(name, Path(sys.argv[1])))

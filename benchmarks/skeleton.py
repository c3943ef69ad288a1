"""Mainbreak's skeleton beside WNTR's, in one run: python benchmarks/skeleton.py ../shared/data/networks"""

from __future__ import annotations

import logging
import os
import sys
import tempfile
import warnings
from pathlib import Path

import mainbreak
import numpy as np
import pandas as pd
import wntr
from timing import medians

DIAMETER = 305  # mm
BREAKS = 12


def pressures(model: wntr.network.WaterNetworkModel) -> pd.Series:
    model.options.time.duration = 0
    return wntr.sim.EpanetSimulator(model).run_sim().node["pressure"].iloc[0]


def beside_wntr(path: Path) -> None:
    """Both start from the file, and end with a skeleton in memory. Mainbreak's time includes measuring its error."""

    def theirs() -> wntr.network.WaterNetworkModel:
        return wntr.morph.skeletonize(wntr.network.WaterNetworkModel(str(path)), DIAMETER / 1000, use_epanet=True)

    peer = theirs()
    error = (pressures(peer) - pressures(wntr.network.WaterNetworkModel(str(path)))).abs().max()
    for name, tolerance in (("exact", 0.0), (f"tolerance {error / 10:.4f} m", float(error) / 10)):

        def ours(tolerance: float = tolerance) -> dict[str, float]:
            return mainbreak.skeletonize(path, skeleton_diameter=DIAMETER, skeleton_tolerance=tolerance).summary

        summary, (own_time, peer_time) = ours(), medians(3, ours, theirs)
        print(
            f"| {path.stem}, {name} | {summary['nodes_before']:,} | {summary['nodes_after']:,} | {peer.num_nodes:,} "
            f"| {summary['pressure_difference']:.5f} m | {error:.3f} m | {own_time / peer_time:.2f} |"
        )


def on_every_node(path: Path) -> None:
    """The exact skeleton inside the other tools, at every original node. Half of the nodes lack the pressure asked."""
    network = mainbreak.import_inp(path)
    full, reduced = (
        mainbreak.analyze(network, analysis="demand", duration=0, max_spacing=0, skeleton_diameter=size)
        for size in (0, DIAMETER)
    )
    busiest = full.pipes[full.pipes.kind == "pipe"].sort_values("flow", key=abs).id.iloc[::-1][: 5 * BREAKS : 5]
    supply, zones, required = [], [], float(full.nodes.pressure.median())
    for pipe in busiest:
        one, other = (
            mainbreak.outage(
                network, break_=pipe, required_pressure=required, duration=0, max_spacing=0, skeleton_diameter=size
            )
            for size in (0, DIAMETER)
        )
        supply.append(abs(other.summary["supplied"] / one.summary["supplied"] - 1))
        zones.append(np.mean(one.nodes.outage_zone == other.nodes.outage_zone))
    print(
        f"{path.stem}: heads within {(full.nodes['head'] - reduced.nodes['head']).abs().max() * 1000:.4f} mm. After "
        f"{BREAKS} breaks at {required:.0f} m: supply within {max(supply):.5%}, zones alike on {min(zones):.2%}."
    )


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    paths = [Path(sys.argv[1], f"{name}.inp").resolve() for name in ("ky4", "Net6")]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)  # WNTR leaves its files where it runs
        print("| Network | Nodes | Ours | WNTR's | Our error | WNTR's | Time, ours over WNTR's |")
        print("|---" * 7 + "|")
        for each in paths:
            beside_wntr(each)
        for each in paths:
            on_every_node(each)

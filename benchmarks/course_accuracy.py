"""Whole runs beside EPANET 2.3: python benchmarks/course_accuracy.py ../shared/data/networks"""

from __future__ import annotations

import logging
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

from epanet_course import differences, ours, read_for, replaying, switchings, theirs

NETWORKS = ("Net1", "Net3", "Anytown", "C-Town", "L-Town", "BWSN_1", "Micropolis", "Net6", "ky10")
CLOSE = 0.05  # m


def compare(name: str, path: Path, hours: float | None = None) -> None:
    network = read_for(path, hours)
    own, peer = ours(network), theirs(path, network)
    found, loosely = differences(own, peer), differences(own, theirs(path, network, None))
    replayed = f"{differences(ours(replaying(network, peer)), peer).level:.4f}" if found.level > CLOSE else ""
    counts = f"{len(switchings(own)[0])} / {len(switchings(peer)[0])}"
    cells = f"{found.level:.4f} | {replayed} | {counts} | {found.delay:.0f} | {found.energy:.4f} | {loosely.level:.4f}"
    print(f"| {name} | {network.options.duration / 3600:g} | {cells} |", flush=True)


if __name__ == "__main__":
    logging.disable()
    networks = Path(sys.argv[1])
    print("| Network | h | Level, m | Replayed, m | Switchings | Apart, s | Energy, % | At the file's accuracy, m |")
    print("|---" * 8 + "|")
    for name in NETWORKS:
        compare(name, networks / f"{name}.inp")
    compare("ky10", networks / "ky10.inp", 24)

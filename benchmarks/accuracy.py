"""The largest differences from EPANET 2.3 at the start time: python benchmarks/accuracy.py ../shared/data/networks"""

from __future__ import annotations

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import numpy as np
from comparison import NETWORKS, compare, read_as, shift_by_insertion

if __name__ == "__main__":
    print("| Network | Head, demand-driven | Flow | Head, pressure-driven | Flow | Cut off | Insertion |")
    print("|---" * 7 + "|")
    mass = energy = 0.0
    for name in NETWORKS:
        path, cells = Path(sys.argv[1], f"{name}.inp"), [name]
        for analysis in ("demand", "pressure"):
            case = compare(path, analysis)
            cells += [f"{np.nanmax(case.head_gap) * 1000:,.2f}", f"{case.flow_gap.max():,.2f}"]
            mass, energy = max(mass, case.ours.mass_residual), max(energy, case.ours.energy_residual)
        cells += [
            str(np.isnan(case.head_gap).sum()),
            f"{shift_by_insertion(read_as(path, 'pressure'), 100) * 1000:.3f}",
        ]
        print(f"| {' | '.join(cells)} |")
    print(f"\nMainbreak's largest residuals: {mass * 1000:.1e} L/s at a node, {energy:.1e} m along a link")

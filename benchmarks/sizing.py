"""Designs beside the best known, and their time in solves by EPANET: python benchmarks/sizing.py ../shared/data"""

from __future__ import annotations

import logging
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import epanet_peer
import mainbreak
from epanet import toolkit as en
from mainbreak.layers.outputs import Result
from sizings import PUBLISHED, Y_CITY, design_of, in_epanet, y_city
from timing import medians

SOLVES = 1000


def compare(path: Path) -> None:
    """The file's diameters are hidden from the search. EPANET solves the design from cold, with the file open."""
    prices, pressure, best = PUBLISHED[path.stem]
    layers = mainbreak.import_inp(path)
    layers.pipes["diameter"] = float("nan")

    def size() -> Result:
        return mainbreak.size_pipes(layers, catalogue=prices, required_pressure=pressure)

    result = size()
    design, cost = design_of(result), result.summary["cost"]
    with epanet_peer.opened(path) as project:
        for name, diameter in design.items():
            en.setlinkvalue(project, en.getlinkindex(project, name), en.DIAMETER, diameter)
        en.openH(project)

        def solve() -> None:
            for _ in range(SOLVES):
                en.initH(project, en.INITFLOW)
                en.runH(project)

        ours, theirs = medians(3, size, solve)
        en.closeH(project)
    lowest = min(in_epanet(path, design)[0].values())
    print(
        f"| {path.stem} | {len(design)} | {cost:,.0f} | {best:,} | {cost / best - 1:+.2%} | {lowest:.3f} of {pressure} "
        f"| {ours:.1f} s | {ours / theirs * SOLVES:,.0f} |"
    )


def chang(data: Path) -> None:
    table, layers = y_city(data)
    found = mainbreak.size_pipes(**layers, **Y_CITY, method="headloss", min_diameter=199.5).pipes.lp_diameter
    near = ((found - table.diameter_m * 1000).abs() <= 4).sum()
    summary = mainbreak.size_pipes(**layers, **Y_CITY).summary
    print(f"\nY city: {near} of {len(table)} diameters within 4 mm; split pipes cost {summary['split_cost']:,.1f}")


if __name__ == "__main__":
    logging.disable()
    print("| Network | Pipes | Cost | Best known | Over it | Lowest pressure in EPANET (m) | Time | In EPANET solves |")
    print("|---" * 8 + "|")
    for name in PUBLISHED:
        compare(Path(sys.argv[1], "networks", f"{name}.inp"))
    chang(Path(sys.argv[1]))

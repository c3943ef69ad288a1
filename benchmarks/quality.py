"""Water quality and sampling beside EPANET 2.3: python benchmarks/quality.py ../shared/data/networks [PART ...]

The parts are speed and accuracy.
"""

from __future__ import annotations

import logging
import os
import sys
import tempfile
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import epanet_variations
import mainbreak
from epanet import toolkit as en
from epanet_peer import opened
from epanet_quality import cases, close, ours, theirs, variant
from timing import HEADER, medians, row


def speed(networks: Path, folder: Path) -> None:
    """EPANET keeps the file's own accuracy and tolerance, and no result of its is read."""
    print(HEADER)
    source, path = networks / "Net6.inp", folder / "age.inp"
    path.write_text(source.read_text("latin-1").replace("[END]", "[OPTIONS]\nQUALITY AGE\n[END]"), "latin-1")

    def peer() -> None:
        with opened(path) as project:
            en.solveH(project)
            en.solveQ(project)

    engine, tool, epanet = medians(3, lambda: ours(path), lambda: mainbreak.quality(path), peer)
    row("Net6, water age over 96 h: the engine", engine, epanet)
    row("The same: the whole tool, to layers in memory", tool, epanet)
    each: list[float] = []
    for name, factors in (("roughness and demand", "roughness=15; demand=20"), ("all eight factors", None)):
        sampling = medians(
            3,
            lambda: mainbreak.sensitivity(source, method="sampling", samples=1000, factors=factors),  # noqa: B023
            lambda: each.append(epanet_variations.seconds_each(source, 100)),
        )[0]
        row(f"Net6, 1,000 samples of {name}: the whole tool", sampling, 1000 * sorted(each[-3:])[1])


def accuracy(networks: Path, folder: Path) -> None:
    print("| Network | Age | Trace | Chlorine | Where water flows, least | Mass imbalance, most |\n" + "|---" * 6 + "|")
    for name in ("Net1", "Net2", "Net3", "C-Town", "BWSN_1"):
        shares, flowing, errors = [], [], []
        for choice, sections in cases(networks / f"{name}.inp").values():
            own = ours(path := variant(networks / f"{name}.inp", folder, choice, **sections))
            alike = close(own.nodes, theirs(path, own.network).nodes)
            shares.append(f"{100 * alike.mean():.2f}")
            flowing.append(100 * alike[own.passing].mean())
            errors.append(own.error)
        print(f"| {name} | {' | '.join(shares)} | {min(flowing):.2f} | {max(errors):.0e} |", flush=True)


if __name__ == "__main__":
    logging.disable()
    with tempfile.TemporaryDirectory() as scratch:
        for part in (speed, accuracy):
            if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
                part(Path(sys.argv[1]).resolve(), Path(scratch))

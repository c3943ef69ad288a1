"""How right and how fast `build` is on real layers: python benchmarks/building.py ../shared/data"""

from __future__ import annotations

import logging
import os
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import geopandas as gpd
import pandas as pd
import systems
from timing import HEADER, medians, row, run_python

COPY_LAYER = "import sys, geopandas; geopandas.read_file(sys.argv[1]).to_file(sys.argv[2])"
TIMES = 10


def accuracy(data: Path) -> None:
    print(f"ky4: heads within {systems.ky4_against_epanet(data):.5f} m of EPANET's")
    ends, right, reported = systems.rejoined_ky4(data / "gis")
    print(f"ky4, disconnected: {right} of {ends} ends right ({right / ends:.2%}); {reported} of the others reported")
    for name in ("qwat", "giswater"):
        stated, joined = systems.recovered(data / "gis", name)
        print(f"{name}: {joined} of {stated} connections recovered ({joined / stated:.2%})")
    os.chdir(data / "gis")
    for name in ("narok", "qwat", "giswater"):
        near, used = systems.valves_in_use(name)
        with tempfile.TemporaryDirectory() as folder:
            differing = len(systems.disagreements(name, folder))
        print(f"{name}: {used} of {near} valves in use ({used / near:.2%}); built and raw differ in {differing} of 50")


def side_by_side(city: Path, path: Path) -> None:
    """Copies of the city in a row, each with ids of its own."""
    pipes = gpd.read_file(city)
    west, _, east, _ = pipes.total_bounds
    copies = [
        pipes.assign(geometry=pipes.translate((east - west + 100) * number), PIPEID=pipes.PIPEID + 10**6 * number)
        for number in range(TIMES)
    ]
    pd.concat(copies).to_file(path)


def speed(data: Path) -> None:
    city, dem = data / "gis/nanaimo/city/pipes.shp", data / "gis/nanaimo/dem.tif"
    peaks: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as folder:
        result, cities = Path(folder, "result.gpkg"), Path(folder, "cities.shp")
        side_by_side(city, cities)

        def build(name: str, pipes: Path, *more: object) -> None:
            peaks[name] = run_python(result, "-m", "mainbreak", "build", "--pipes", pipes, *more, "--output", result)

        one, with_dem, peer, many = medians(
            5,
            lambda: build("the city", city),
            lambda: build("with the DEM", city, "--dem", dem),
            lambda: run_python(result, "-c", COPY_LAYER, city, result),
            lambda: build(f"{TIMES} cities", cities),
        )
    print(HEADER)
    row("build the city, beside a copy with geopandas", one, peer)
    row("the same with the DEM", with_dem, peer)
    row(f"build {TIMES} cities, beside one", many, one)
    print("\nPeak memory:", "; ".join(f"{name} {peak:,.0f} MB" for name, peak in peaks.items()))


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    accuracy(Path(sys.argv[1]).resolve())
    speed(Path(sys.argv[1]).resolve())

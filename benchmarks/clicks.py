"""A click of the map tool beside a whole `outage` run: python benchmarks/clicks.py ../shared/data/networks/NJ1.inp"""

from __future__ import annotations

import logging
import statistics
import sys
import tempfile
from functools import partial
from pathlib import Path

import mainbreak
from mainbreak.tools.explorer import Explorer, Question
from timing import HEADER, medians, row

if __name__ == "__main__":
    logging.disable()
    print(HEADER)
    with tempfile.TemporaryDirectory() as folder:
        mainbreak.import_inp(sys.argv[1], output=(network := Path(folder, "network.gpkg")))
        pipes = mainbreak.analyze(network, duration=0).pipes
        pipes, explorer = pipes[pipes.kind == "pipe"], Explorer({"network": network})
        busiest = pipes.loc[pipes.flow.abs().nlargest(5).index]
        for name, some in (("10 random pipes", pipes.sample(10, random_state=0)), ("the 5 busiest mains", busiest)):
            places = some.interpolate(0.5, normalized=True)
            times = [  # each break is new to the explorer, and the whole run writes nothing
                medians(1, partial(explorer.ask, Question((at,))), partial(mainbreak.outage, network, break_point=at))
                for at in zip(places.x, places.y)
            ]
            row(f"A click on {name}: the median", *map(statistics.median, zip(*times)))
            row("The slowest of those", *max(times))

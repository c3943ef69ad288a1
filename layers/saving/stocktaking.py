"""The figures of a network that was built."""

from __future__ import annotations

from dataclasses import replace

import geopandas as gpd
import numpy as np

from ...engine.service import serve
from ..assembly.customers import Taps
from ..assembly.elevation import Ground
from ..fields import LITRE
from ..findings import ERROR
from ..model import model_of
from ..outage.study import Figures, fed_share
from ..refinement import no_cuts
from ..settings import Settings
from ..system import System


def stock_of(system: System, problems: gpd.GeoDataFrame) -> Figures:
    network = system.network
    bare = replace(system, taps=Taps.none(), ground=Ground(Settings(), system.plane, np.empty((0, 2))))
    model = model_of(bare, network.options, no_cuts())
    demand = network.demands.base.clip(0).sum() + network.links.demand.sum() + np.nansum(system.taps.customers.base)
    return {
        "valves": int((system.valves.link >= 0).sum()),
        "pipe_length": float(network.links.length.sum()),
        "fed_share": fed_share(model, serve(model.cut.network, None)),
        "islands": int((problems["kind"] == "island").sum()),
        "required": float(demand / LITRE),
        "errors": int((problems["severity"] == ERROR).sum()),
    }

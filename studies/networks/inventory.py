"""The summary of a network that was built."""

from __future__ import annotations

from dataclasses import replace

import geopandas as gpd
import numpy as np

from ...engine.supply.results import evaluate_supply
from ...layers.findings import ERROR
from ...layers.settings import Settings
from ...model.assembly.customers import Taps
from ...model.assembly.elevation import Ground
from ...model.gis_network import DISTANCES, GisNetwork
from ...model.refinement import make_no_splits
from ...model.split_network import split_network
from ...results.doubts import measure_fed_share, warn_of_closed_feed
from ...results.steady import Summary


def take_inventory(system: GisNetwork, problems: gpd.GeoDataFrame) -> Summary:
    """Return the totals of a network in SI, and warn if most of it has no open path to a source."""
    network = system.network
    bare = replace(system, taps=Taps.none(), ground=Ground(Settings(), system.plane, np.empty((0, 2))))
    model = split_network(bare, network.options, make_no_splits())
    intact = evaluate_supply(model.cut.network, None)
    warn_of_closed_feed(model, intact, system.inputs.pipes.findings.feedback)
    demand = network.demands.base.clip(0).sum() + network.links.demand.sum() + np.nansum(system.taps.customers.base)
    return {
        "valves": int((system.valves.link >= 0).sum()),
        "pipe_length": float(network.links.length.sum()),
        "fed_share": measure_fed_share(model, intact),
        "islands": int((problems["kind"] == "island").sum()),
        "required": float(demand),
        **{f"proposed_{name}": system.inputs.pipes.findings.proposals.get(name) for name in DISTANCES},
        "errors": int((problems["severity"] == ERROR).sum()),
    }

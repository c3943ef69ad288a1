"""What each node, customer and pipe goes through in a run over time."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Floats, Ints
from ...engine.network import HOUR
from ...engine.supply.results import SupplyResults
from ...engine.supply.zones import Zone, zone_names
from ...layers.lineage import Lineage
from ...layers.result_columns import Columns
from ...model.split_network import SplitNetwork
from ..columns import spread, worst_along
from ..zone_layer import CLASS_ZONE, people_by_class


class PlaceStatistics:
    """For the places of one kind."""

    def __init__(self, count: int) -> None:
        self.first_short, self.lowest = np.full((2, count), np.nan)
        self.short_hours, self.dry_hours, self.unsupplied = np.zeros((3, count))
        self.worst = np.zeros(count, int)

    def add(self, time: float, span: float, zone: Ints, pressure: Floats, lacking: Floats) -> None:
        short = zone > int(Zone.NORMAL)
        self.first_short[short & (self.worst == 0)] = time / HOUR
        self.worst, self.lowest = np.maximum(self.worst, zone), np.fmin(self.lowest, pressure)
        self.short_hours += short * (span / HOUR)
        self.dry_hours += (zone >= int(Zone.NO_WATER)) * (span / HOUR)
        self.unsupplied += lacking * span

    def columns(self, before: PlaceStatistics | None) -> Columns:
        """With the zone as a number."""
        columns = {name: getattr(self, name) for name in ("first_short", "short_hours", "dry_hours", "unsupplied")}
        earlier = {"dry_hours_before": before.dry_hours, "unsupplied_before": before.unsupplied} if before else {}
        return {**columns, "lowest_pressure": self.lowest, "worst_zone": self.worst, **earlier}


class ServiceStatistics:
    def __init__(self, model: SplitNetwork) -> None:
        self._model, network, system = model, model.cut.network, model.system
        self.nodes, self.customers = PlaceStatistics(len(network.nodes)), PlaceStatistics(len(network.customers))
        self.links = PlaceStatistics(len(system.network.links))
        self.people_hours = np.nan if np.isnan(system.people).all() and np.isnan(system.taps.people).all() else 0.0
        self.before: ServiceStatistics | None = None
        self.clock_times: dict[str, Columns] = {}  # of the nodes and of the customers

    def add(self, time: float, span: float, now: SupplyResults) -> None:
        for tally, places in ((self.nodes, now.nodes), (self.customers, now.customers)):
            lacking = (places.required - places.supplied).clip(0) * (places.required > 0)
            tally.add(time, span, places.zone, places.pressure, lacking)
        along = worst_along(self._model, now)
        lacking = np.add.reduceat((now.required - now.supplied).clip(0), self._model.cut.first)
        self.links.add(time, span, along.zone, along.pressure, lacking)
        if (
            not np.isnan(self.people_hours)
            and max(along.zone.max(), now.customers.zone.max(initial=0)) >= Zone.NO_WATER
        ):
            dry = people_by_class(self._model, now, now)[CLASS_ZONE >= Zone.NO_WATER]
            self.people_hours += float(dry.sum()) * span / HOUR

    @property
    def unsupplied(self) -> float:
        return float(sum(tally.unsupplied.sum() for tally in (self.nodes, self.customers, self.links)))

    def place_columns(self, kind: str) -> Columns:
        """For the model's nodes or customers."""
        columns = getattr(self, kind).columns(getattr(self.before, kind, None))
        return {**columns, "worst_zone": zone_names(columns["worst_zone"]), **self.clock_times.get(kind, {})}

    def link_columns(self, lineage: Lineage, count: int) -> Columns:
        """For each of a layer's `count` features: the worst of the links that it became, and all that they lack."""
        rows, first = np.unique(lineage.row, return_index=True)
        columns = {}
        for name, values in self.links.columns(self.before.links if self.before else None).items():
            values = values[lineage.part]
            if name.startswith("unsupplied"):
                columns[name] = np.add.reduceat(values * lineage.weight, first)
            else:
                columns[name] = (np.fmin if name in ("first_short", "lowest_pressure") else np.fmax).reduceat(
                    values, first
                )
        return spread({**columns, "worst_zone": zone_names(columns["worst_zone"])}, rows, count)

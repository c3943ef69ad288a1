"""What each node, customer and pipe goes through in an extended-period simulation."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Floats, Ints
from ...engine.network import HOUR
from ...engine.supply.results import SupplyResults
from ...engine.supply.zones import Zone, name_zones
from ...layers.lineage import Lineage
from ...layers.result_columns import Columns
from ...model.split_network import SplitNetwork
from ..columns import fill_rows, find_worst_along, get_combiner
from ..zone_layer import CLASS_ZONE, count_people_by_class


class PlaceStatistics:
    """The running totals and extremes for the places of one kind: nodes, customers or links."""

    def __init__(self, count: int) -> None:
        self.first_short, self.lowest = np.full((2, count), np.nan)
        self.short_hours, self.dry_hours, self.unsupplied = np.zeros((3, count))
        self.worst = np.zeros(count, int)

    def add(self, time: float, span: float, zone: Ints, pressure: Floats, lacking: Floats) -> None:
        """Count a time step that starts at `time` and lasts `span` (s). `lacking` is the flow not supplied (m³/s)."""
        short = zone > int(Zone.NORMAL)
        self.first_short[short & (self.worst == 0)] = time / HOUR
        self.worst, self.lowest = np.maximum(self.worst, zone), np.fmin(self.lowest, pressure)
        self.short_hours += short * (span / HOUR)
        self.dry_hours += (zone >= int(Zone.NO_WATER)) * (span / HOUR)
        self.unsupplied += lacking * span

    def columns(self, before: PlaceStatistics | None) -> Columns:
        """Return the result columns, with the worst zone still as a number. `before` is the intact network."""
        columns = {name: getattr(self, name) for name in ("first_short", "short_hours", "dry_hours", "unsupplied")}
        earlier = {"dry_hours_before": before.dry_hours, "unsupplied_before": before.unsupplied} if before else {}
        return {**columns, "lowest_pressure": self.lowest, "worst_zone": self.worst, **earlier}


class ServiceStatistics:
    """The running totals for all the nodes, customers and links of a network."""

    def __init__(self, model: SplitNetwork) -> None:
        self._model, network, system = model, model.cut.network, model.system
        self.nodes, self.customers = PlaceStatistics(len(network.nodes)), PlaceStatistics(len(network.customers))
        self.links = PlaceStatistics(len(system.network.links))
        self.people_hours = np.nan if np.isnan(system.people).all() and np.isnan(system.taps.people).all() else 0.0
        self.before: ServiceStatistics | None = None
        self.clock_times: dict[str, Columns] = {}  # further columns, for "nodes" and for "customers"

    def add(self, time: float, span: float, now: SupplyResults) -> None:
        """Count a time step that starts at `time` and lasts `span` (s)."""
        for tally, places in ((self.nodes, now.nodes), (self.customers, now.customers)):
            lacking = (places.required - places.supplied).clip(0) * (places.required > 0)
            tally.add(time, span, places.zone, places.pressure, lacking)
        along = find_worst_along(self._model, now)
        lacking = np.add.reduceat((now.required - now.supplied).clip(0), self._model.cut.first)
        self.links.add(time, span, along.zone, along.pressure, lacking)
        if (
            not np.isnan(self.people_hours)
            and max(along.zone.max(), now.customers.zone.max(initial=0)) >= Zone.NO_WATER
        ):
            dry = count_people_by_class(self._model, now, now)[CLASS_ZONE >= Zone.NO_WATER]
            self.people_hours += float(dry.sum()) * span / HOUR

    @property
    def unsupplied(self) -> float:
        """The volume (m³) that has not been supplied so far."""
        return float(sum(tally.unsupplied.sum() for tally in (self.nodes, self.customers, self.links)))

    def place_columns(self, kind: str) -> Columns:
        """Return the result columns for the model's ``nodes`` or ``customers``."""
        columns = getattr(self, kind).columns(getattr(self.before, kind, None))
        return {**columns, "worst_zone": name_zones(columns["worst_zone"]), **self.clock_times.get(kind, {})}

    def link_columns(self, lineage: Lineage, count: int) -> Columns:
        """Return the columns for a layer's `count` features, each combined over the links that the feature became."""
        rows, first = np.unique(lineage.row, return_index=True)
        columns = {}
        for name, values in self.links.columns(self.before.links if self.before else None).items():
            combine = get_combiner(name)
            share = lineage.weight if combine is np.add else 1
            columns[name] = combine.reduceat(values[lineage.part] * share, first)
        return fill_rows({**columns, "worst_zone": name_zones(columns["worst_zone"])}, rows, count)

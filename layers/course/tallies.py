"""What each node, customer and pipe goes through in a run over time."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from ...engine.arrays import Bools, Floats, Ints
from ...engine.service import Places, Service, supply_ratio
from ...engine.zones import Zone, worsened, zone_names
from ..lineage import Lineage
from ..model import Model
from ..outage.results import spread, worst_along
from ..outage.zone_layer import CLASS_ZONE, people_by_class
from ..ownership import Columns

HOUR = 3600.0
T = TypeVar("T", Places, Service)
_OF_LINKS = ("dry", "required", "supplied")


class Tally:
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

    def columns(self, before: Tally | None) -> Columns:
        """With the zone as a number."""
        columns = {name: getattr(self, name) for name in ("first_short", "short_hours", "dry_hours", "unsupplied")}
        earlier = {"dry_hours_before": before.dry_hours, "unsupplied_before": before.unsupplied} if before else {}
        return {**columns, "lowest_pressure": self.lowest, "worst_zone": self.worst, **earlier}


class Tallies:
    def __init__(self, model: Model) -> None:
        self._model, network, system = model, model.cut.network, model.system
        self.nodes, self.customers = Tally(len(network.nodes)), Tally(len(network.customers))
        self.links = Tally(len(system.network.links))
        self.people_hours = np.nan if np.isnan(system.people).all() and np.isnan(system.taps.people).all() else 0.0
        self.before: Tallies | None = None

    def add(self, time: float, span: float, now: Service) -> None:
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
        return {**columns, "worst_zone": zone_names(columns["worst_zone"])}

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


class Envelope:
    """Each place at its own worst moment, beside the intact network at that moment."""

    def __init__(self, now: Service, before: Service) -> None:
        self.now, self.before, self._grades = now, before, _grades(now, before)

    def add(self, now: Service, before: Service) -> None:
        grades = _grades(now, before)
        worse = [new > old + 1e-12 for new, old in zip(grades, self._grades)]
        self._grades = [np.where(*each) for each in zip(worse, grades, self._grades)]
        self.now, self.before = _merged(self.now, now, *worse), _merged(self.before, before, *worse)

    def with_flows_of(self, now: Service, before: Service) -> tuple[Service, Service]:
        def joined(own: Service, flows: Service) -> Service:
            return replace(flows, **{name: getattr(own, name) for name in ("nodes", "customers", *_OF_LINKS)})

        return joined(self.now, now), joined(self.before, before)


def _grades(now: Service, before: Service) -> list[Floats]:
    """How badly off the nodes, customers and pieces are: by zone, then by whether the break did it, then by degree."""

    def grade(places: Places, earlier: Places) -> Floats:
        degree = np.nan_to_num(-places.pressure / (np.abs(places.pressure) + 10))
        return np.asarray(8.0 * places.zone + 4.0 * worsened(earlier.zone, places.zone) + degree)

    ratio = supply_ratio(now.supplied, now.required, np.ones(len(now.dry)))
    pieces = 8.0 * now.dry + 4.0 * worsened(before.dry, now.dry) - ratio
    return [grade(now.nodes, before.nodes), grade(now.customers, before.customers), pieces]


def _merged(old: Service, new: Service, nodes: Bools, customers: Bools, pieces: Bools) -> Service:
    def taking(one: T, other: T, names: tuple[str, ...], rows: Bools) -> T:
        changes: Columns = {name: np.where(rows, getattr(other, name), getattr(one, name)) for name in names}
        return replace(one, **changes)

    names = tuple(each.name for each in fields(Places))
    return replace(
        taking(old, new, _OF_LINKS, pieces),
        nodes=taking(old.nodes, new.nodes, names, nodes),
        customers=taking(old.customers, new.customers, names, customers),
    )

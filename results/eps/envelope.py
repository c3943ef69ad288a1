"""The one map of a run over time: each place at the moment that says most about it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.arrays import Bools, Floats
from ...engine.network import Links
from ...engine.supply.results import DemandPoints, SupplyResults, blamed_pieces, supply_ratio
from ...engine.supply.zones import worsened
from ...layers.result_columns import Columns

_OF_PLACES = ("head", "pressure", "progress", "pressure_ratio", "required", "supplied", "zone")
_OF_LINKS = ("dry", "required", "supplied")
_FIRST = 64.0  # of a grade: more than any zone and degree add up to
Grades = list[Floats]  # of the nodes, the customers and the pieces


class _Worst:
    """Some services, each place as it is in them at the moment of its highest grade."""

    def __init__(self) -> None:
        self.services: list[SupplyResults] = []
        self._grades: Grades = []

    def add(self, grades: Grades, *services: SupplyResults) -> None:
        if not self.services:
            self.services, self._grades = list(services), grades
            return
        worse = [new > old + 1e-12 for new, old in zip(grades, self._grades)]
        self._grades = [np.where(*each) for each in zip(worse, grades, self._grades)]
        self.services = [_merged(old, new, *worse) for old, new in zip(self.services, services)]


class Envelope:
    """A place that the break harms is shown at the worst of that, beside the intact network at that moment.

    Any other is shown at its own worst, beside its own worst in the intact network.
    """

    def __init__(self, links: Links) -> None:
        self._links, self._harm, self._own, self._intact = links, _Worst(), _Worst(), _Worst()

    def add(self, now: SupplyResults, before: SupplyResults, worse: Bools | None) -> None:
        """`worse` marks the nodes and then the customers that are worse off, at a moment when the break tells."""
        grades = _grades(now)
        self._own.add(grades, now)
        self._intact.add(_grades(before), before)
        if worse is not None:
            hit = *np.split(worse, [len(now.nodes.zone)]), worsened(before.dry, now.dry)
            self._harm.add([grade + _FIRST * each for grade, each in zip(grades, hit)], now, before)

    def mapped(self, blamed: Bools, now: SupplyResults, before: SupplyResults) -> tuple[SupplyResults, SupplyResults]:
        """With the flows of `now` and `before`."""
        nodes, customers = np.split(blamed, [len(now.nodes.zone)])
        pieces = blamed_pieces(self._links, nodes, self._harm.services[0])
        usual = self._own.services + self._intact.services
        mixed = [_merged(*pair, nodes, customers, pieces) for pair in zip(usual, self._harm.services)]
        mixed[0] = replace(
            mixed[0],
            nodes=replace(mixed[0].nodes, blamed=nodes),
            customers=replace(mixed[0].customers, blamed=customers),
        )
        shown = ("nodes", "customers", *_OF_LINKS)
        now, before = (
            replace(flows, **{name: getattr(own, name) for name in shown}) for own, flows in zip(mixed, (now, before))
        )
        return now, before


def _grades(service: SupplyResults) -> Grades:
    """How badly off each is: by zone, and then by degree."""

    def grade(places: DemandPoints) -> Floats:
        return np.asarray(8.0 * places.zone + np.nan_to_num(-places.pressure / (np.abs(places.pressure) + 10)))

    ratio = supply_ratio(service.supplied, service.required, np.ones(len(service.dry)))
    return [grade(service.nodes), grade(service.customers), 8.0 * service.dry - ratio]


def _merged(old: SupplyResults, new: SupplyResults, nodes: Bools, customers: Bools, pieces: Bools) -> SupplyResults:
    def taking(
        one: DemandPoints | SupplyResults, other: DemandPoints | SupplyResults, names: tuple[str, ...], rows: Bools
    ) -> Columns:
        return {name: np.where(rows, getattr(other, name), getattr(one, name)) for name in names}

    return replace(
        old,
        nodes=replace(old.nodes, **taking(old.nodes, new.nodes, _OF_PLACES, nodes)),
        customers=replace(old.customers, **taking(old.customers, new.customers, _OF_PLACES, customers)),
        **taking(old, new, _OF_LINKS, pieces),
    )

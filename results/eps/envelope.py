"""The one map of an extended-period simulation, which shows each place at the time that says most about it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.arrays import Bools, Floats
from ...engine.network import Links
from ...engine.supply.results import DemandPoints, SupplyResults, compute_supply_ratio, find_affected_sub_pipes
from ...engine.supply.zones import find_worsened
from ...layers.result_columns import Columns

_OF_PLACES = ("head", "pressure", "progress", "pressure_ratio", "required", "supplied", "zone")
_OF_LINKS = ("dry", "required", "supplied")
_FIRST = 64.0  # added to the grade of an affected place; it is more than any zone and degree add up to
Grades = list[Floats]  # of the nodes, the customers and the sub-pipes


class _Worst:
    """Keeps the supply of each place at the time step of its highest grade, for one network or for two side by side."""

    def __init__(self) -> None:
        self.services: list[SupplyResults] = []
        self._grades: Grades = []

    def add(self, grades: Grades, *services: SupplyResults) -> None:
        """Take each place from `services` where its grade is higher than any before."""
        if not self.services:
            self.services, self._grades = list(services), grades
            return
        worse = [new > old + 1e-12 for new, old in zip(grades, self._grades)]
        self._grades = [np.where(*each) for each in zip(worse, grades, self._grades)]
        self.services = [_merge(old, new, *worse) for old, new in zip(self.services, services)]


class Envelope:
    """Gathers the worst supply of each place over a run.

    A place that the break affects is shown at its worst while affected, beside the intact network at that time. Any
    other place is shown at its own worst, beside its own worst in the intact network.
    """

    def __init__(self, links: Links) -> None:
        self._links, self._harm, self._own, self._intact = links, _Worst(), _Worst(), _Worst()

    def add(self, now: SupplyResults, before: SupplyResults, worse: Bools | None) -> None:
        """Count one time step.

        `worse` marks the affected nodes and then the affected customers. It is None for a step in which differences
        from the intact network are not put down to the break.
        """
        grades = _grade_supply(now)
        self._own.add(grades, now)
        self._intact.add(_grade_supply(before), before)
        if worse is not None:
            hit = *np.split(worse, [len(now.nodes.zone)]), find_worsened(before.dry, now.dry)
            self._harm.add([grade + _FIRST * each for grade, each in zip(grades, hit)], now, before)

    def mapped(self, blamed: Bools, now: SupplyResults, before: SupplyResults) -> tuple[SupplyResults, SupplyResults]:
        """Return the supply to map, with the break and without. The flows are those of `now` and `before`."""
        nodes, customers = np.split(blamed, [len(now.nodes.zone)])
        pieces = find_affected_sub_pipes(self._links, nodes, self._harm.services[0])
        usual = self._own.services + self._intact.services
        mixed = [_merge(*pair, nodes, customers, pieces) for pair in zip(usual, self._harm.services)]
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


def _grade_supply(service: SupplyResults) -> Grades:
    """Return how badly each place is supplied: first by its zone, and then by degree."""

    def grade(places: DemandPoints) -> Floats:
        return np.asarray(8.0 * places.zone + np.nan_to_num(-places.pressure / (np.abs(places.pressure) + 10)))

    ratio = compute_supply_ratio(service.supplied, service.required, np.ones(len(service.dry)))
    return [grade(service.nodes), grade(service.customers), 8.0 * service.dry - ratio]


def _merge(old: SupplyResults, new: SupplyResults, nodes: Bools, customers: Bools, pieces: Bools) -> SupplyResults:
    """Return `old` with the marked nodes, customers and sub-pipes taken from `new`."""

    def pick(
        one: DemandPoints | SupplyResults, other: DemandPoints | SupplyResults, names: tuple[str, ...], rows: Bools
    ) -> Columns:
        return {name: np.where(rows, getattr(other, name), getattr(one, name)) for name in names}

    return replace(
        old,
        nodes=replace(old.nodes, **pick(old.nodes, new.nodes, _OF_PLACES, nodes)),
        customers=replace(old.customers, **pick(old.customers, new.customers, _OF_PLACES, customers)),
        **pick(old, new, _OF_LINKS, pieces),
    )

"""The response of a network to one setting at a time, in a steady state or an extended-period simulation."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints
from ..eps.incident import Incident
from ..eps.simulation import ExtendedPeriod
from ..hydraulics.steady import Solver
from ..network import Network
from ..quality.chemistry import Chemistry
from ..quality.currents import QualityGeometry, StepVolumes
from ..quality.exposure import Exposure, extend_to_customers
from ..quality.transport import Transport, advance_quality, check_steps
from ..supply.results import (
    SupplyResults,
    compute_supply_ratio,
    evaluate_supply,
    evaluate_supply_with_faults,
    read_supply,
)


@dataclass(frozen=True, eq=False)
class Responses:
    """Results with a row for each setting. All but `supplied` have a column for each node and customer.

    For an extended-period simulation they are the lowest pressure (m), the fraction of the required volume that is
    supplied, the worst zone, and the mean quality.
    """

    pressure: Floats
    ratio: Floats
    zone: Ints
    quality: Floats
    supplied: Floats  # the fraction of the whole network's demand that is supplied

    def __len__(self) -> int:
        return len(self.supplied)

    def take(self, rows: Bools) -> Responses:
        return Responses(*(getattr(self, each.name)[rows] for each in fields(self)))

    @classmethod
    def stacked(cls, parts: list[Responses]) -> Responses:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))


def _join_places(supply: SupplyResults, name: str) -> Floats:
    return np.append(getattr(supply.nodes, name), getattr(supply.customers, name))


def _single_response(pressure: Floats, ratio: Floats, zone: Ints, quality: Floats, totals: Floats) -> Responses:
    share = totals[1] / totals[0] if totals[0] else np.nan
    return Responses(pressure[None], ratio[None], zone.astype(int)[None], quality[None], np.array([share]))


def solve_steady_supply(network: Network, incident: Incident | None, feedback: Feedback) -> SupplyResults:
    """Solve the steady state and return its supply, with the `incident` in force if there is one."""
    solver = Solver(network, feedback)
    return (
        evaluate_supply_with_faults(network, solver, incident.shutoff, incident.faults)
        if incident
        else evaluate_supply(network, solver)
    )


def make_steady_response(supply: SupplyResults) -> Responses:
    """Return a steady state's supply as `Responses` with one row."""
    pressure, zone = _join_places(supply, "pressure"), _join_places(supply, "zone").astype(int)
    return _single_response(pressure, _join_places(supply, "ratio"), zone, pressure * np.nan, np.array(supply.totals))


def simulate_response(
    network: Network, incident: Incident | None, chemistry: Chemistry | None, since: float, feedback: Feedback
) -> tuple[Responses, Ints]:
    """Run an extended-period simulation, and return its response from the time `since` (s) on.

    The second result is the worst value of `SupplyResults.dry` that each link had.
    """
    simulation = ExtendedPeriod(network, feedback)
    ways = QualityGeometry(network)
    count = len(network.nodes) + len(network.customers)
    check_steps(network.options.duration, chemistry.step if chemistry else np.inf)
    transports, exposure = [Transport(simulation, ways, chemistry)] if chemistry else [], Exposure(count)
    pressure, least, volumes, totals = np.full(count, np.nan), np.ones(count), np.zeros((2, count)), np.zeros(2)
    zone, dry = np.zeros(count, int), np.zeros(len(network.links), int)

    def after_step(time: float, currents: StepVolumes) -> None:
        feedback.check_cancelled()
        if time > since:
            exposure.add(
                time, min(currents.span, time - since), extend_to_customers(network, transports[0].at_nodes + wet)
            )

    for now in simulation.time_steps(incident):
        assert now.solution is not None  # nosec B101 # for mypy
        if (span := min(now.span, now.time + now.span - since)) > 0 or not now.span:
            shutoff = incident.shutoff_at(now.time) if incident else None
            supply = read_supply(network, now.solution, shutoff, simulation.limits)
            pressure, least = (
                np.fmin(pressure, _join_places(supply, "pressure")),
                np.fmin(least, _join_places(supply, "ratio")),
            )
            zone, dry = np.maximum(zone, _join_places(supply, "zone").astype(int)), np.maximum(dry, supply.dry)
            volumes += span * np.array([_join_places(supply, "required"), _join_places(supply, "supplied")])
            totals += span * np.array(supply.totals)
        if transports:
            wet = now.solution.head * 0.0  # 0 where there is water, and NaN elsewhere
            advance_quality(now, transports, ways, after_step)
    return _single_response(
        pressure, compute_supply_ratio(volumes[1], volumes[0], least), zone, exposure.mean, totals
    ), dry

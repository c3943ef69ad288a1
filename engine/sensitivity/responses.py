"""How the places of a network are served under some settings, each solved by itself."""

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
from ..quality.currents import Currents, Waterways
from ..quality.exposure import Exposure, at_places
from ..quality.transport import Transport, carry, check_steps
from ..supply.results import SupplyResults, evaluate_supply, read_supply, serve_despite, supply_ratio


@dataclass(frozen=True, eq=False)
class Responses:
    """Arrays have a row for each setting, and all but the last a column for each place.

    Over time they are the lowest pressure, the share of the volume supplied, the worst zone and the mean quality.
    """

    pressure: Floats
    ratio: Floats
    zone: Ints
    quality: Floats
    supplied: Floats  # the share of the whole network's demand

    def __len__(self) -> int:
        return len(self.supplied)

    def take(self, rows: Bools) -> Responses:
        return Responses(*(getattr(self, each.name)[rows] for each in fields(self)))

    @classmethod
    def stacked(cls, parts: list[Responses]) -> Responses:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))


def _both(service: SupplyResults, name: str) -> Floats:
    return np.append(getattr(service.nodes, name), getattr(service.customers, name))


def _one(pressure: Floats, ratio: Floats, zone: Ints, quality: Floats, totals: Floats) -> Responses:
    share = totals[1] / totals[0] if totals[0] else np.nan
    return Responses(pressure[None], ratio[None], zone.astype(int)[None], quality[None], np.array([share]))


def steady_service(network: Network, incident: Incident | None, feedback: Feedback) -> SupplyResults:
    solver = Solver(network, feedback)
    return (
        serve_despite(network, solver, incident.shutoff, incident.faults)
        if incident
        else evaluate_supply(network, solver)
    )


def steady_response(service: SupplyResults) -> Responses:
    pressure, zone = _both(service, "pressure"), _both(service, "zone").astype(int)
    return _one(pressure, _both(service, "ratio"), zone, pressure * np.nan, np.array(service.totals))


def response_over_time(
    network: Network, incident: Incident | None, chemistry: Chemistry | None, since: float, feedback: Feedback
) -> tuple[Responses, Ints]:
    """From `since` (s) on. Also the worst that each link is dry."""
    course, ways, count = (
        ExtendedPeriod(network, feedback),
        Waterways(network),
        len(network.nodes) + len(network.customers),
    )
    check_steps(network.options.duration, chemistry.step if chemistry else np.inf)
    transports, exposure = [Transport(course, ways, chemistry)] if chemistry else [], Exposure(count)
    pressure, least, volumes, totals = np.full(count, np.nan), np.ones(count), np.zeros((2, count)), np.zeros(2)
    zone, dry = np.zeros(count, int), np.zeros(len(network.links), int)

    def after_step(time: float, currents: Currents) -> None:
        feedback.check_cancelled()
        if time > since:
            exposure.add(time, min(currents.span, time - since), at_places(network, transports[0].at_nodes + wet))

    for now in course.moments(incident):
        assert now.solution is not None
        if (span := min(now.span, now.time + now.span - since)) > 0 or not now.span:
            shutoff = incident.shutoff_at(now.time) if incident else None
            service = read_supply(network, now.solution, shutoff, course.limits)
            pressure, least = np.fmin(pressure, _both(service, "pressure")), np.fmin(least, _both(service, "ratio"))
            zone, dry = np.maximum(zone, _both(service, "zone").astype(int)), np.maximum(dry, service.dry)
            volumes += span * np.array([_both(service, "required"), _both(service, "supplied")])
            totals += span * np.array(service.totals)
        if transports:
            wet = now.solution.head * 0.0
            carry(now, transports, ways, after_step)
    return _one(pressure, supply_ratio(volumes[1], volumes[0], least), zone, exposure.mean, totals), dry

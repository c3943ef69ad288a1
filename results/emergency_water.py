"""How much water to bring to those who have none, as summary items and as the sentences of the sheet."""

from __future__ import annotations

import math

from ..base.errors import listing
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..engine.network import DAY
from ..layers.looks.relief import EmergencyWaterSection
from ..model.assembly.population import PEOPLE_A_HOUSEHOLD
from ..schema.options.relief import ReliefOptions
from .dry_places import Basis, DryPlaces
from .steady import Summary
from .water_sites import WaterSites

WHO_IS_UNKNOWN = EmergencyWaterSection(
    [Message("The network has no customers, population or demand, so it is not known how many people need water.")]
)


def _round_up(number: float) -> int:
    return math.ceil(number - 1e-9)


def summarize_water(dry: DryPlaces, sites: WaterSites, options: ReliefOptions, lasts: float | None) -> Summary:
    """Return the summary items in SI, for an outage that `lasts` so long (s), if that is known."""
    people, beyond = float(dry.people.sum()), sites.nearest < 0
    need = people * options.water_per_person
    is_timed = lasts is not None and 0 < lasts < math.inf
    return {
        "people_to_supply": people,
        "people_estimated": float(dry.people[dry.basis != Basis.STATED].sum()),
        "emergency_water": need,
        "least_emergency_water": min(need, people * options.least_water_per_person),
        "tanker_loads": _round_up(need * DAY / options.tanker_volume),
        "repair_tanker_loads": _round_up(need * lasts / options.tanker_volume) if lasts and is_timed else None,
        "water_sites": len(sites.points),
        "people_beyond_reach": float(dry.people[beyond].sum()),
        "priority_beyond_reach": dry.id[beyond & dry.priority].tolist() if dry.priority.any() else None,
    }


def describe_water(
    summary: Summary, dry: DryPlaces, sites: WaterSites, options: ReliefOptions, use: float, lasts: float | None
) -> EmergencyWaterSection:
    """Return the section of the sheet. `use` (m³/s) is that of a person, by which a demand was turned into people."""
    needs = [
        Message(
            "People without water: {people:,}. They need {need:,.0f}, at {each:.3g} a person, or {least:,.0f} at the "
            "very least.",
            people=_round_up(summary["people_to_supply"]),
            need=Amount(summary["emergency_water"], Quantity.DAILY_USE),
            each=Amount(options.water_per_person, Quantity.DAILY_USE),
            least=Amount(summary["least_emergency_water"], Quantity.DAILY_USE),
        ),
        Message(
            "Tanker loads of {volume}: {loads:,} a day.",
            volume=Amount(options.tanker_volume, Quantity.VOLUME),
            loads=summary["tanker_loads"],
        ),
    ]
    if lasts and summary["repair_tanker_loads"] is not None:
        time, loads = Amount(lasts, Quantity.HOURS), summary["repair_tanker_loads"]
        needs.append(Message("For the {time} until the repair ends: {loads:,}.", time=time, loads=loads))
    alerts, notes = [], _list_estimates(dry, use)
    if dry.priority.any():
        notes.append(
            Message("Ask each priority customer what it needs: a hospital needs far more than is counted here.")
        )
    if options.max_water_sites:
        reach = Amount(options.walking_distance, Quantity.LENGTH)
        if (sites.nearest >= 0).all():
            needs.append(Message("The water sites below bring everyone within {reach:,.0f}.", reach=reach))
        else:
            alerts = _list_beyond_reach(summary, dry, sites, options)
        notes += _explain_sites(sites) if len(sites.points) else []
    return EmergencyWaterSection(needs, alerts, notes)


def _list_beyond_reach(summary: Summary, dry: DryPlaces, sites: WaterSites, options: ReliefOptions) -> list[Message]:
    told = Message(
        "People who are over {reach:,.0f} from every water site: {people:,}.",
        reach=Amount(options.walking_distance, Quantity.LENGTH),
        people=_round_up(summary["people_beyond_reach"]),
    )
    if customers := int((dry.id[sites.nearest < 0] != "").sum()):
        told = Message("{people} Customers: {count:,}.", people=told, count=customers)
    if len(sites.points) == options.max_water_sites:
        alerts = [Message("{beyond} Deliver to them, or raise MAX_WATER_SITES.", beyond=told)]
    else:
        alerts = [Message("{beyond} No place for a tanker is known that near, so deliver to them.", beyond=told)]
    if names := summary["priority_beyond_reach"]:
        alerts.append(Message("Priority customers among them: {names}.", names=listing(names, 30)))
    return alerts


def _list_estimates(dry: DryPlaces, use: float) -> list[Message]:
    """Return a sentence for each way in which people were estimated."""
    people = {basis: _round_up(dry.people[dry.basis == basis].sum()) for basis in Basis}
    sentences = {
        Basis.HOUSEHOLDS: Message(
            "People estimated from households, at {each:g} in each: {people:,}.",
            each=PEOPLE_A_HOUSEHOLD,
            people=people[Basis.HOUSEHOLDS],
        ),
        Basis.DEMAND: Message(
            "People estimated from the mean demand, at {use:,.0f} each (USE_PER_PERSON): {people:,}. Industry and "
            "leaks make that too many.",
            use=Amount(use, Quantity.DAILY_USE),
            people=people[Basis.DEMAND],
        ),
        Basis.CUSTOMERS: Message(
            "People estimated from the number of customers, at {each:g} for each: {people:,}.",
            each=PEOPLE_A_HOUSEHOLD,
            people=people[Basis.CUSTOMERS],
        ),
    }
    return [sentence for basis, sentence in sentences.items() if people[basis]]


def _explain_sites(sites: WaterSites) -> list[Message]:
    notes = [Message("Distances are in a straight line, so a walk is longer, and a river or a railway may bar it.")]
    if sites.on_streets:
        notes.append(Message("The sites are on the streets. Check that a tanker can stand at each."))
    else:
        notes.append(
            Message(
                "No streets are known here, so the sites are along the mains. Check that a tanker can stand at each."
            )
        )
    if not sites.is_to_scale:
        notes.append(Message("The network has no CRS, so the distances are only as true as its drawing."))
    if not sites.is_best:
        notes.append(
            Message("With so many places, the choice of sites is a good one, but is not proven to be the best.")
        )
    return notes

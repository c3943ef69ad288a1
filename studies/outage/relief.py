"""Adds to an outage the hydrants that it affects, and the water to bring to those whom it leaves dry."""

from __future__ import annotations

from dataclasses import replace

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.supply.results import SupplyResults
from ...layers.looks.outline import Section, ShortageSection
from ...layers.looks.relief import EmergencyWaterSection, HydrantsSection
from ...layers.outputs import Result
from ...model.gis_network import GisNetwork
from ...model.hydrants import place_hydrants
from ...model.split_network import SplitNetwork
from ...results.dry_places import find_dry_places, knows_of_people
from ...results.emergency_water import WHO_IS_UNKNOWN, describe_water, summarize_water
from ...results.hydrants import HydrantStates, add_hydrants, assess_hydrants
from ...results.streets import StreetLocator, read_streets
from ...results.water_sites import SPACINGS, add_water_sites, plan_water_sites
from ...schema.options.groups import RunOptions
from ...schema.options.inputs import ReadingOptions
from ...schema.options.relief import ReliefOptions


class Relief:
    """The hydrants and the streets of a network. Make it before the result, whose problems include the hydrants'."""

    def __init__(self, system: GisNetwork, options: RunOptions, feedback: Feedback) -> None:
        if (limit := options[ReliefOptions].max_water_sites) % 1:
            raise InputError(Message("MAX_WATER_SITES: {count:g} is not a whole number. Correct it.", count=limit))
        self._options, self._feedback = options, feedback
        self.hydrants = place_hydrants(system, options)
        self._streets = read_streets(options, feedback.quiet())
        self._locator = StreetLocator(self._streets, system.plane) if self._streets else None

    def add_to(
        self, result: Result, model: SplitNetwork, now: SupplyResults, before: SupplyResults, lasts: float | None
    ) -> None:
        """Add the layers, summary items and sections to a result in SI, whose map shows `now` beside `before`.

        `lasts` is the time (s) from the break to the end of its repair, if that is known.
        """
        options, sections = self._options[ReliefOptions], list[Section]()
        hydrants = assess_hydrants(self.hydrants, model, now, options.hydrant_pressure)
        if section := self._add_water(result, model, now, before, hydrants, lasts):
            sections.append(section)
        if len(self.hydrants):
            earlier = assess_hydrants(self.hydrants, model, before, options.hydrant_pressure)
            add_hydrants(result, model, hydrants, earlier, self._locator)
            sections.append(HydrantsSection(options.hydrant_pressure, has_pressures=now.solution is not None))
        _insert_sections(result, sections)

    def _add_water(
        self,
        result: Result,
        model: SplitNetwork,
        now: SupplyResults,
        before: SupplyResults,
        hydrants: HydrantStates,
        lasts: float | None,
    ) -> EmergencyWaterSection | None:
        """Add the emergency water and its sites to the result, and return their section if anyone needs them."""
        system, options = model.system, self._options[ReliefOptions]
        if not knows_of_people(system):
            return (
                WHO_IS_UNKNOWN if result.summary.get("nodes_dried") or result.summary.get("isolated_length") else None
            )
        use = self._options[ReadingOptions].use_per_person or ReadingOptions().use_per_person
        dry = find_dry_places(model, now, before, result.customer_list, use, options.walking_distance / SPACINGS)
        if not len(dry):
            result.summary["people_to_supply"] = 0.0
            return None
        sites = plan_water_sites(system, dry, self._streets, result.layers.get("breaks"), options, self._feedback)
        if len(sites.points):
            add_water_sites(result, system, dry, sites, options, hydrants, self._locator)
        result.summary.update(summarize_water(dry, sites, options, lasts))
        return describe_water(result.summary, dry, sites, options, use, lasts)


def _insert_sections(result: Result, added: list[Section]) -> None:
    """Put sections into the outline, after the list of who is short of water."""
    sections = list(result.outline.sections)
    place = next((row + 1 for row, each in enumerate(sections) if isinstance(each, ShortageSection)), len(sections))
    result.outline = replace(result.outline, sections=[*sections[:place], *added, *sections[place:]])

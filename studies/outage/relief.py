"""Adds to an outage the hydrants that it affects, and the water to bring to those whom it leaves dry."""

from __future__ import annotations

from dataclasses import replace

from ...base.feedback import Feedback
from ...engine.supply.results import SupplyResults
from ...layers.looks.outline import Section, ShortageSection
from ...layers.looks.relief import HydrantsSection
from ...layers.outputs import Result
from ...model.gis_network import GisNetwork
from ...model.hydrants import place_hydrants
from ...model.split_network import SplitNetwork
from ...results.hydrants import add_hydrants, assess_hydrants
from ...results.streets import StreetLocator, read_streets
from ...schema.options.groups import RunOptions
from ...schema.options.relief import ReliefOptions


class Relief:
    """The hydrants and the streets of a network. Make it before the result, whose problems include the hydrants'."""

    def __init__(self, system: GisNetwork, options: RunOptions, feedback: Feedback) -> None:
        self._options, self._feedback = options, feedback
        self.hydrants = place_hydrants(system, options)
        self._streets = read_streets(options, feedback.quiet())
        self._locator = StreetLocator(self._streets, system.plane) if self._streets else None

    def add_to(self, result: Result, model: SplitNetwork, now: SupplyResults, before: SupplyResults) -> None:
        """Add the layers, summary items and sections to a result in SI, whose map shows `now` beside `before`."""
        least, sections = self._options[ReliefOptions].hydrant_pressure, list[Section]()
        states = assess_hydrants(self.hydrants, model, now, least)
        if len(self.hydrants):
            add_hydrants(result, model, states, assess_hydrants(self.hydrants, model, before, least), self._locator)
            sections.append(HydrantsSection(least, has_pressures=now.solution is not None))
        _insert_sections(result, sections)


def _insert_sections(result: Result, added: list[Section]) -> None:
    """Put sections into the outline, after the list of who is short of water."""
    sections = list(result.outline.sections)
    place = next((row + 1 for row, each in enumerate(sections) if isinstance(each, ShortageSection)), len(sections))
    result.outline = replace(result.outline, sections=[*sections[:place], *added, *sections[place:]])

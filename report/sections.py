"""Turns the sections of an `Outline` into HTML. A new kind of section gets a method here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property, singledispatchmethod
from typing import Any

import numpy as np
import pandas as pd

from ..base.messages import Translator
from ..layers.looks.classes import Classification
from ..layers.looks.conditions import ALWAYS, IsNull, IsTrue, read_numbers
from ..layers.looks.outline import (
    ChartsSection,
    ClosedValvesSection,
    CustomersSection,
    HeadlinesSection,
    IncidentSection,
    ListingsSection,
    MapSection,
    RisksSection,
    Section,
    SentencesSection,
    ShortageSection,
    StepsSection,
    StorageSection,
    SummarySection,
    TableSection,
    ValvesSection,
)
from ..layers.looks.relief import ReliefSection
from ..layers.outputs import Result
from ..results.streets import Streets
from ..schema.output_layers import get_output_layer
from ..schema.parameters import SummaryItem
from . import crew, risks
from .charts import write_chart
from .framing import MapContent
from .maps import Maps
from .markup import Markup, join_markup, section, tag
from .notices import Notices
from .places import read_ids
from .relief import list_section_blocks
from .steps import list_step_blocks
from .tables import tabulate, write_blocks, write_grid, write_value
from .valves import list_valve_blocks
from .wording import word_problems

_UNSOLVED = ~IsNull("converged") & ~IsTrue("converged")


class SectionWriter:
    """Writes the sections of one finished result.

    `figures` are the summary's items to show, with their values. `changes` has the ids of what fails or is switched,
    by label.
    """

    def __init__(
        self,
        result: Result,
        tr: Translator,
        language: str,
        figures: Sequence[tuple[SummaryItem, Any]],
        changes: Mapping[str, list[str] | None],
        streets: Streets | None = None,
    ) -> None:
        self._result, self._tr, self._figures, self._changes = result, tr, figures, changes
        self._language, self._streets = language, streets

    def _make_maps(self, omit: Sequence[str], classifications: Mapping[str, Classification] | None = None) -> Maps:
        return Maps(MapContent(self._result, omit, classifications), self._streets, self._tr, self._result.units)

    @cached_property
    def _notices(self) -> Notices:
        return Notices(self._result, self._tr)

    @singledispatchmethod
    def write(self, part: Section) -> Markup:
        """Return the HTML of a section, which is empty if the section has nothing to show."""
        raise TypeError(f"{type(part).__name__} has no method in report/sections.py.")

    @write.register
    def _write_summary(self, part: SummarySection) -> Markup:
        result, tr = self._result, self._tr
        rows = [(tr(item.caption(result.units)), write_value(value, tr)) for item, value in self._figures]
        return section(tr("Summary"), write_grid((tr("Figure"), tr("Value")), rows, (False, True)))

    @write.register
    def _write_sentences(self, part: SentencesSection) -> Markup:
        return join_markup(tag("p", tag("b", self._tr(each))) for each in part.sentences)

    @write.register
    def _write_charts(self, part: ChartsSection) -> Markup:
        result, tr = self._result, self._tr
        return section(tr("Plots"), *(write_chart(chart, tr, result.units) for chart in result.charts or ()))

    @write.register
    def _write_map(self, part: MapSection) -> Markup:
        maps = self._make_maps(part.omit, part.classifications)
        overviews = maps.draw_overviews(part.focus, after_close_ups=self._follows_close_ups(part))
        return section(self._tr(part.title), overviews, self._tabulate(part.table) if part.table else "")

    def _follows_close_ups(self, part: Section) -> bool:
        sections = list(self._result.outline.sections)
        earlier = sections[: sections.index(part)] if part in sections else []
        return any(isinstance(each, ValvesSection) for each in earlier)

    @write.register
    def _write_table(self, part: TableSection) -> Markup:
        return section(self._tr(part.title), self._tabulate(part))

    @write.register
    def _write_listings(self, part: ListingsSection) -> Markup:
        layers = [get_output_layer(name) for name in self._result.layers if name not in part.omit]
        return join_markup(
            self.write(TableSection(each.title, each.name, each.listing)) for each in layers if each.listing
        )

    def _tabulate(self, part: TableSection) -> Markup:
        """Return the table of a layer. Rows with no solution stand out, and `converged` shows only if there are any."""
        result, name = self._result, part.layer
        if name not in result.layers:
            return Markup()
        frame = result.layers[name]
        rows = pd.DataFrame(frame.drop(columns=frame.geometry.name)).assign(**result.messages.get(name, {}))
        rows = word_problems(rows, self._language) if name == "problems" else rows
        fields = part.listing.fields or result.list_result_columns(name)
        if get_output_layer(name).from_input:
            rows["id"], fields = read_ids(frame), list(dict.fromkeys(["id", *fields]))
        if "clock" in fields and result.clock:
            rows["clock"] = result.clock.texts(read_numbers(rows, "time_s"))
        rows = rows[part.where.select(rows)]
        if part.largest_first:
            rows = rows.iloc[np.argsort(-read_numbers(rows, part.largest_first), kind="stable")]
        unsolved = _UNSOLVED.select(rows) & ("converged" in rows)
        fields = [field for field in fields if field != "converged" or unsolved.any()]
        return write_blocks(tabulate(rows, self._tr, fields, part.listing.max_rows, unsolved, layer=name))

    @write.register
    def _write_customers(self, part: CustomersSection) -> Markup:
        notices, tr = self._notices, self._tr
        wanted = part.where.select(notices.frame)
        title = tr(part.title if notices.customer_list else part.junctions_title or part.title)
        count = f" ({(wanted & notices.counted).sum():,})" if part.notified else ""
        listed = notices.tabulate(wanted, part.listing.fields, part.listing.max_rows, in_csv=part.notified)
        return section(title + count, write_blocks(listed))

    @write.register
    def _write_incident(self, part: IncidentSection) -> Markup:
        facts = crew.write_facts(self._result, self._changes, self._tr)
        return join_markup([facts, self.write(HeadlinesSection()) if part.with_headlines else ""])

    @write.register
    def _write_headlines(self, part: HeadlinesSection) -> Markup:
        return crew.write_headlines(self._result, self._notices, self._tr)

    @write.register
    def _write_steps(self, part: StepsSection) -> Markup:
        """Return the steps under the first close-up, so that further close-ups do not push them off the page."""
        close_ups = self._make_maps(part.omit).draw_close_ups()
        listed = write_blocks(list_step_blocks(self._result, self._tr))
        return join_markup([*close_ups[:1], section(self._tr("Steps"), listed), *close_ups[1:]])

    @write.register
    def _write_closed_valves(self, part: ClosedValvesSection) -> Markup:
        listed = write_blocks(risks.list_closed_valve_blocks(self._result, self._tr))
        return section(self._tr("Closed valves nearby"), listed)

    @write.register
    def _write_risks(self, part: RisksSection) -> Markup:
        result, tr, drawn = self._result, self._tr, Markup()
        if "risks" in result.layers:
            maps = Maps(risks.select_map_content(result), self._streets, tr, result.units)
            drawn = maps.draw_area({"risks": ALWAYS}, tr("Mains at risk"))
        listed = write_blocks(risks.list_risk_blocks(result, self._notices, part.limits, tr))
        return section(tr("Backflow and discolouration"), drawn, listed)

    @write.register
    def _write_valves(self, part: ValvesSection) -> Markup:
        listed = write_blocks(list_valve_blocks(self._result, part.isolation, self._tr))
        close_ups = self._make_maps(part.omit).draw_close_ups() if part.with_close_ups else []
        return section(self._tr("Valves to shut"), listed, *close_ups)

    @write.register
    def _write_relief(self, part: ReliefSection) -> Markup:
        return section(self._tr(part.title), write_blocks(list_section_blocks(part, self._result, self._tr)))

    @write.register
    def _write_storage(self, part: StorageSection) -> Markup:
        return section(self._tr("Storage"), write_blocks(crew.list_storage_blocks(self._result, self._tr)))

    @write.register
    def _write_shortage(self, part: ShortageSection) -> Markup:
        listed = write_blocks(crew.list_shortage_blocks(self._result, self._notices, self._tr))
        lost = risks.list_time_lost_blocks(self._result, part.limits, self._tr) if part.limits else []
        return section(self._tr("Who is short of water"), write_blocks(lost), listed)

"""The outline of a report: which sections it has, and in what order.

A study describes its report with these plain values, and `report/sections.py` turns each into HTML. A section that
has nothing to show is left out.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...base.translation import marked
from ...schema.options.sheet import SheetOptions
from ...schema.output_layers import Listing
from .classes import Classification
from .conditions import ALWAYS, Condition, Exceeds, IsTrue

OUTSIDE_LIMITS = Exceeds("outside_hours", "outside_before")  # for longer than in the intact network
NEEDS_WARNING = IsTrue("warn") | OUTSIDE_LIMITS


class Section:
    """A part of a report."""


@dataclass(frozen=True)
class SummarySection(Section):
    """The table of the tool's summary."""


@dataclass(frozen=True)
class SentencesSection(Section):
    """A few `Message`s that stand out, with no heading."""

    sentences: Sequence[str]


@dataclass(frozen=True)
class ChartsSection(Section):
    """The result's charts."""


@dataclass(frozen=True)
class MapSection(Section):
    """A map of the whole network, with every map layer of the result but those to `omit`.

    `focus` picks the features that matter, by layer. If they lie in a small part of the network, that part gets a map
    of its own first. `classifications` replace the result's own on this map, and `table` follows the map.
    """

    title: str = marked("Map")
    omit: Sequence[str] = ()
    focus: Mapping[str, Condition] = field(default_factory=dict)
    classifications: Mapping[str, Classification] = field(default_factory=dict)
    table: TableSection | None = None


@dataclass(frozen=True)
class TableSection(Section):
    """The rows of a layer that pass `where`, sorted by the field `largest_first` if one is named."""

    title: str
    layer: str
    listing: Listing = field(default_factory=Listing)
    where: Condition = ALWAYS
    largest_first: str | None = None


@dataclass(frozen=True)
class ListingsSection(Section):
    """A table for each layer of the result whose `OutputLayer` has a listing, but for those to `omit`."""

    omit: Sequence[str] = ()


@dataclass(frozen=True)
class CustomersSection(Section):
    """The customers that pass `where`, with the priority customers first and the user's own names and addresses.

    A network that has no customers has its junctions listed, under `junctions_title` if one is given. If the rows are
    `notified`, the title counts them, and a list that is cut short points to the CSV of notices.
    """

    title: str
    where: Condition
    listing: Listing
    junctions_title: str | None = None
    notified: bool = False


@dataclass(frozen=True)
class IncidentSection(Section):
    """What broke or failed, and when, perhaps with the few numbers that matter most."""

    with_headlines: bool = True


@dataclass(frozen=True)
class HeadlinesSection(Section):
    """The few numbers that matter most after a break."""


@dataclass(frozen=True)
class StepsSection(Section):
    """The close-ups, which leave out the layers to `omit`, and the numbered steps."""

    omit: Sequence[str] = ()


@dataclass(frozen=True)
class ClosedValvesSection(Section):
    """The closed valves in and around the affected area."""


@dataclass(frozen=True)
class RisksSection(Section):
    """The mains at risk of backflow or discolouration by the `limits`, with their map and those to warn."""

    limits: SheetOptions


@dataclass(frozen=True)
class ValvesSection(Section):
    """The boundary valves with their positions, their backup valves, and close-ups that leave out the layers to `omit`.

    `isolation` is ``valves``, or ``pipe`` if the broken pipe alone is taken to close, or None if no pipe is broken.
    """

    isolation: str | None
    omit: Sequence[str] = ()
    with_close_ups: bool = True


@dataclass(frozen=True)
class StorageSection(Section):
    """How long the tanks last after a break."""


@dataclass(frozen=True)
class ShortageSection(Section):
    """Who has no water or low pressure after a break, by zone and then by name. With `limits`, also for how long."""

    limits: SheetOptions | None = None


@dataclass(frozen=True)
class Outline:
    """What a report holds, between its heading and the assumptions that end every report.

    Parameters
    ----------
    sections
        The body, which follows the warnings. By default it has the summary, a map, the charts and the tables.
    title
        The heading, if it is not the title of the tool.
    lead
        The sections that come before the warnings.
    first_page
        If there are any, the first page has only the `lead`, the doubts about this break, and these sections.

    Examples
    --------
    >>> weakest = TableSection(marked("Weak hydrants"), "hydrants", where=IsTrue("weak"))
    >>> outline = Outline([SummarySection(), MapSection(), weakest])
    """

    sections: Sequence[Section] = (SummarySection(), MapSection(), ChartsSection(), ListingsSection())
    title: str | None = None
    lead: Sequence[Section] = ()
    first_page: Sequence[Section] = ()

    def has(self, kind: type[Section]) -> bool:
        """Tell whether the report has a section of this kind."""
        return any(isinstance(section, kind) for section in (*self.lead, *self.first_page, *self.sections))

"""What the printed crew sheet says and shows, as plain values that can cross from a worker's thread to QGIS's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ..base.messages import Message, Translator
from ..base.translation import known_language
from ..layers.looks.conditions import ALWAYS
from ..layers.looks.outline import MapSection, RisksSection, ValvesSection
from ..layers.outputs import Result
from ..report import crew, risks
from ..report.blocks import Heading, Paragraph, Table, Tone
from ..report.framing import MapContent
from ..report.notices import Notices
from ..report.printed_maps import MapView, PrintedMaps
from ..report.relief import list_relief_blocks
from ..report.steps import list_step_blocks
from ..report.valves import list_valve_blocks
from ..report.wording import make_translator
from ..schema.options.groups import RunOptions
from .assumptions import list_changes
from .report_page import TRANSLATED, list_assumptions, write_stamp
from .summary import count_by_kind, split_urgent


@dataclass(frozen=True)
class Tiles:
    """A row of headline figures, each with its label."""

    figures: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class PageBreak:
    """What follows begins on a new page."""


PrintedBlock = Union[Heading, Paragraph, Table, Tiles, MapView, PageBreak]


@dataclass(frozen=True)
class PrintSheet:
    """The printed sheet. All its texts are plain, and in the reader's language and units.

    Parameters
    ----------
    title
        It heads the first page, and stands at the foot of each.
    blocks
        The headings, paragraphs, tables, figures and maps, in their order. They flow over as many pages as they need.
    paper
        ``A4`` or ``Letter``.
    stamp
        Which version made the sheet, and when.

    Examples
    --------
    >>> from dataclasses import replace
    >>> sheet = PrintSheet("Crew sheet", [], "A4", "en", "")
    >>> steps = Table(["Step", "What to do"], [["1", "Open V7"]], title="Steps")
    >>> len(replace(sheet, title="Mill Lane", blocks=[*sheet.blocks, steps]).blocks)
    1
    """

    title: str
    blocks: Sequence[PrintedBlock]
    paper: str
    language: str
    stamp: str


def compose_print_sheet(options: RunOptions, result: Result, language: str) -> PrintSheet:
    """Return the sheet for a finished result of `outage`. It uses pyproj, so call it on a thread that Python made."""
    language, tr = known_language(language), make_translator(language, result.units)
    valves = next(each for each in result.outline.sections if isinstance(each, ValvesSection))
    overview = next(each for each in result.outline.sections if isinstance(each, MapSection))
    limits = next(each.limits for each in result.outline.sections if isinstance(each, RisksSection))
    notices, maps = Notices(result, tr), PrintedMaps(result, tr, MapContent(result, overview.omit))
    facts, close_ups = crew.list_facts(result, list_changes(options, tr), tr), maps.frame_close_ups()
    blocking, others = split_urgent(result.doubts)
    blocks: list[PrintedBlock] = [
        Paragraph("   ·   ".join(f"{label}: {text}" for label, text in facts.items())),
        *(Paragraph(tr(doubt.text), Tone.ALERT) for doubt in blocking),
        *close_ups[:1],
        *_head(tr("Steps"), list_step_blocks(result, tr, for_print=True)),
        *close_ups[1:],
        PageBreak(),
        Tiles(list(crew.count_headlines(result, notices, tr).items())),
        *(Paragraph(tr(doubt.text), Tone.ALERT) for doubt in others),
        *_count_other_doubts(result, tr),
        Heading(tr("Valves to shut")),
        *list_valve_blocks(result, valves.isolation, tr, for_print=True),
        *maps.frame_details(),
        *_head(tr("Closed valves nearby"), risks.list_closed_valve_blocks(result, tr)),
        *maps.frame_overview(overview.focus),
        *_head(tr("Storage"), crew.list_storage_blocks(result, tr)),
        Heading(tr("Who is short of water")),
        *risks.list_time_lost_blocks(result, limits, tr),
        *crew.list_shortage_blocks(result, notices, tr, for_print=True),
        *_head(tr("Backflow and discolouration"), risks.list_risk_blocks(result, notices, limits, tr, for_print=True)),
        *_frame_risks(result, tr),
        *list_relief_blocks(result, tr),
    ]
    notes = [*list_assumptions(result, tr), *([] if language == "en" else [tr(TRANSLATED)])]
    blocks += [Heading(tr("Assumptions")), *(Paragraph(note, Tone.NOTE) for note in notes)] if notes else []
    paper = "Letter" if result.units.name == "us" else "A4"
    return PrintSheet(tr("Crew sheet"), blocks, paper, language, write_stamp("outage"))


def _head(title: str, blocks: Sequence[PrintedBlock]) -> list[PrintedBlock]:
    """Return a section with its heading, or nothing if it is empty."""
    return [Heading(title), *blocks] if blocks else []


def _frame_risks(result: Result, tr: Translator) -> list[MapView]:
    if "risks" not in result.layers:
        return []
    return PrintedMaps(result, tr, risks.select_map_content(result)).frame_area(tr("Mains at risk"), {"risks": ALWAYS})


def _count_other_doubts(result: Result, tr: Translator) -> list[Paragraph]:
    if not (counts := count_by_kind(result.doubts, tr)):
        return []
    elsewhere = Message("Elsewhere in the data: {counts}. The HTML report lists them.", counts=counts)
    return [Paragraph(tr(elsewhere), Tone.NOTE)]

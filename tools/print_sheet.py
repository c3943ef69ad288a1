"""What the printed crew sheet says and shows, as plain values that can cross from a worker's thread to QGIS's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ..base.messages import Message, Translator
from ..base.translation import known_language
from ..layers.looks.outline import MapSection, ValvesSection
from ..layers.outputs import Result
from ..report import crew
from ..report.blocks import Heading, Paragraph, Table, Tone
from ..report.notices import Notices
from ..report.printed_maps import MapView, PrintedMaps
from ..report.relief import list_relief_blocks
from ..report.valves import list_valve_blocks
from ..report.wording import make_translator
from ..schema.options.groups import RunOptions
from .assumptions import list_changes
from .report_page import TRANSLATED, list_assumptions, write_stamp
from .summary import count_by_kind, select_urgent


@dataclass(frozen=True)
class Tiles:
    """A row of headline figures, each with its label."""

    figures: Sequence[tuple[str, str]]


PrintedBlock = Union[Heading, Paragraph, Table, Tiles, MapView]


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
    notices, maps = Notices(result, tr), PrintedMaps(result, tr, overview.omit)
    facts = crew.list_facts(result, list_changes(options, tr), tr)
    blocks: list[PrintedBlock] = [
        Paragraph("   ·   ".join(f"{label}: {text}" for label, text in facts.items())),
        Tiles(list(crew.count_headlines(result, notices, tr).items())),
        *_list_doubts(result, tr),
        *maps.frame_close_ups(),
        Heading(tr("Valves to shut")),
        *list_valve_blocks(result, valves.isolation, tr, for_print=True),
        *maps.frame_details(),
        *maps.frame_overview(overview.focus),
        Heading(tr("Storage")),
        *crew.list_storage_blocks(result, tr),
        Heading(tr("Who is short of water")),
        *crew.list_shortage_blocks(result, notices, tr, for_print=True),
        *list_relief_blocks(result, tr),
    ]
    notes = [*list_assumptions(result, tr), *([] if language == "en" else [tr(TRANSLATED)])]
    blocks += [Heading(tr("Assumptions")), *(Paragraph(note, Tone.NOTE) for note in notes)] if notes else []
    paper = "Letter" if result.units.name == "us" else "A4"
    return PrintSheet(tr("Crew sheet"), blocks, paper, language, write_stamp("outage"))


def _list_doubts(result: Result, tr: Translator) -> list[Paragraph]:
    """Return the doubts that touch this break in full, and a count of the others."""
    doubts = [Paragraph(tr(doubt.text), Tone.ALERT) for doubt in select_urgent(result.doubts)]
    if counts := count_by_kind(result.doubts, tr):
        elsewhere = Message("Elsewhere in the data: {counts}. The HTML report lists them.", counts=counts)
        doubts.append(Paragraph(tr(elsewhere), Tone.NOTE))
    return doubts

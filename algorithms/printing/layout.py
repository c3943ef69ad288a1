"""Makes the print layout of a sheet, and exports it."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsLayoutExporter,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ...base.errors import InputError
from ...base.messages import Message
from ...layers.files.safety import check_replaceable, check_writable, make_scratch_beside, swap_files
from ...layers.files.write import report_failure_as
from ...report.blocks import Heading, Paragraph, Table, Tone
from ...report.printed_maps import MapView
from ...tools.print_sheet import PageBreak, PrintSheet, Tiles
from .maps import add_map
from .pages import ALERT, BODY, GAP, HEADING, NOTE, SUBHEADING, TITLE, Pages, TextStyle
from .tables import add_table

DPI = 200  # of base maps and of anything else that is not drawn as vectors
_STYLES = {Tone.PLAIN: BODY, Tone.NOTE: NOTE, Tone.ALERT: ALERT}
_FIGURE, _CAPTION = TextStyle(16, is_bold=True), TextStyle(8)


def make_layout(
    project: QgsProject,
    sheet: PrintSheet,
    name: str,
    own_layers: Sequence[QgsMapLayer],
    result_layers: Mapping[str, QgsVectorLayer],
) -> QgsPrintLayout:
    """Add the layout of a sheet to a project, in place of any layout with that name, and return it.

    Parameters
    ----------
    own_layers
        The user's layers to draw under the results, as the user has styled them, with the top one first.
    result_layers
        The layers of the sheet's run, by the name of their output layer. The maps keep styles of their own for these,
        so the layers stay as they are. All layers must be in the project for the layout to be saved with it.
    """
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(name)
    layout.undoStack().blockCommands(True)
    layout.renderContext().setDpi(DPI)
    pages = Pages(layout, sheet.paper, sheet.language)
    pages.add_text(sheet.title, TITLE)
    beneath = [layer for layer in own_layers if layer.isSpatial() and layer not in result_layers.values()]
    for block in sheet.blocks:
        if isinstance(block, Heading):
            pages.hold_heading(block.text, HEADING)
        elif isinstance(block, PageBreak):
            pages.need(pages.page_height)
        elif isinstance(block, Tiles):
            _add_tiles(pages, block)
        elif isinstance(block, MapView):
            pages.hold_heading(block.title, HEADING)
            add_map(pages, block, beneath, result_layers)
        else:
            _add_titled(pages, block)
    pages.add_footers(f"{sheet.title} · {sheet.stamp}")
    layout.undoStack().blockCommands(False)
    manager = project.layoutManager()
    if (earlier := manager.layoutByName(name)) is not None:
        manager.removeLayout(earlier)
    manager.addLayout(layout)
    return layout


def _add_titled(pages: Pages, block: Paragraph | Table) -> None:
    if block.title:
        pages.hold_heading(block.title, SUBHEADING)
    if isinstance(block, Table):
        add_table(pages, block)
    else:
        pages.add_text(block.text, _STYLES[block.tone])


def _add_tiles(pages: Pages, tiles: Tiles) -> None:
    """Add a row of boxes, each with a large figure over its label."""
    if not tiles.figures:
        return
    width, inset = (pages.width + GAP) / len(tiles.figures) - GAP, 1.5
    figures = [pages.wrap(figure, _FIGURE, width - 2 * inset) for _, figure in tiles.figures]
    captions = [pages.wrap(label, _CAPTION, width - 2 * inset) for label, _ in tiles.figures]
    upper = max(map(len, figures)) * pages.measure_line(_FIGURE)
    lower = max(map(len, captions)) * pages.measure_line(_CAPTION)
    row = pages.take(upper + lower + inset)
    for place, (figure, caption) in enumerate(zip(figures, captions)):
        left = row.left() + place * (width + GAP)
        pages.place_box(QRectF(left, row.top(), width, row.height()))
        pages.place_lines(figure, _FIGURE, QRectF(left + inset, row.top() + inset / 3, width - inset, upper))
        pages.place_lines(caption, _CAPTION, QRectF(left + inset, row.top() + upper, width - inset, lower + inset))


def export_pdf(layout: QgsPrintLayout, path: str | os.PathLike[str]) -> None:
    """Write a layout as a PDF whose text can be searched. The file appears whole or not at all."""
    path = Path(path).expanduser()
    if path.suffix.lower() != ".pdf" or path.is_dir():
        raise InputError(Message("PDF: name a file that ends in .pdf, not {name}.", name=path.name))
    check_writable(path, "PDF")
    check_replaceable(path, "PDF")
    settings = QgsLayoutExporter.PdfExportSettings()
    formats = getattr(Qgis, "TextRenderFormat", None)  # QGIS 3.22 may still have them under their old names
    settings.textRenderFormat = formats.AlwaysText if formats else QgsRenderContext.TextFormatAlwaysText
    settings.appendGeoreference = settings.exportMetadata = False  # the metadata would name the computer's user
    failure = Message("{output}: {path} could not be written", output="PDF", path=path)
    with report_failure_as(failure), make_scratch_beside(path) as scratch:
        new = scratch / "sheet.pdf"
        outcome = QgsLayoutExporter(layout).exportToPdf(str(new), settings)
        # Qt does not tell when the disk has filled up, but the file then lacks its last line.
        if outcome != QgsLayoutExporter.ExportResult.Success or b"%%EOF" not in new.read_bytes()[-32:]:
            raise OSError(Message("QGIS could not finish the file"))
        with swap_files({path: new}, scratch):
            pass

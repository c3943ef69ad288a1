"""Where the panel's report goes."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.core import QgsProject
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QPushButton, QWidget

from ..language import tr


def _notices_beside(report: Path) -> Path:
    return report.with_name(f"{report.stem}_notices.csv")


def choose_files(parent: QWidget) -> dict[str, str] | None:
    """Ask where the `report` and the `notices` go. Return None if the user cancels."""
    start, unasked = (
        Path(QgsProject.instance().homePath() or Path.home(), "outage.html"),
        QFileDialog.Option.DontConfirmOverwrite,
    )
    typed = QFileDialog.getSaveFileName(parent, tr("Save the report"), str(start), "HTML (*.html)", "", unasked)[0]
    if not typed:
        return None
    report = Path(typed if typed.lower().endswith(".html") else f"{typed}.html")
    files = {"report": report, "notices": _notices_beside(report)}
    if present := ", ".join(path.name for path in files.values() if path.exists()):
        question = tr("Replace {names}?").format(names=present)
        if QMessageBox.question(parent, tr("Save the report"), question) != QMessageBox.StandardButton.Yes:
            return None
    return {name: str(path) for name, path in files.items()}


def tell_saved(bar: QgsMessageBar, report: str) -> None:
    names = escape(f"{Path(report).name}, {_notices_beside(Path(report)).name}")
    message, button = bar.createMessage(tr("The report is saved."), names), QPushButton(tr("Open"))
    button.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(report)))
    message.layout().addWidget(button)
    bar.pushWidget(message)

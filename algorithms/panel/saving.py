"""The files that the panel writes: a kept incident, its print, and the HTML report."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QPushButton, QWidget
from qgis.utils import OverrideCursor

from ...base.errors import MainbreakError
from ...tools.desk import Desk
from ...tools.explorer import Answer
from ...tools.incidents import KeptIncident, make_file_stem
from ...tools.print_sheet import PrintSheet, compose_print_sheet
from ..language import language, render_for_qgis, tr
from ..loading import ParkedLayers, get_group_layers, release_layers
from ..printing.layout import export_pdf, make_layout
from . import memory
from .incident_box import IncidentBox
from .overlay import find_overlay_part
from .playing import PLAYED_MARK
from .session import Session


class Saver(QObject):
    """Writes the files of an answer, by running `outage` itself on its question. It does one job at a time."""

    busy_changed = pyqtSignal()

    def __init__(self, iface: Any, session: Session, incidents: IncidentBox, parent: QWidget) -> None:
        super().__init__(parent)
        self._iface, self._session, self._incidents, self._window = iface, session, incidents, parent
        self._project, self._epoch = QgsProject.instance(), 0
        self.is_busy = False

    def forget_project(self) -> None:
        """Let a job that is under way write its file, but put nothing into the project that is opened next."""
        self._epoch += 1

    def choose_report(self) -> dict[str, str] | None:
        """Ask where the `report` and the `notices` go. Return None if the user cancels."""
        if (report := self._choose_file(tr("Save the report"), "outage.html", "HTML (*.html)")) is None:
            return None
        files = {"report": report, "notices": report.with_name(f"{report.stem}_notices.csv")}
        is_agreed = self._may_replace(tr("Save the report"), list(files.values()))
        return {name: str(path) for name, path in files.items()} if is_agreed else None

    def save_report(self, answer: Answer, files: dict[str, str]) -> None:
        outputs = {**files, "language": language()}

        def write(desk: Desk) -> None:
            desk.run(answer.question, outputs)

        def tell(_: None) -> None:
            names = ", ".join(Path(path).name for path in files.values())
            self._tell(tr("The report is saved."), names, {tr("Open"): lambda: _open_file(Path(files["report"]))})

        self._start(write, tell, tr("The report is not saved."))

    def choose_incident(self, answer: Answer) -> tuple[str, Path] | None:
        """Ask for the name of an incident, and return it with its folder. A project must first have a file."""
        if memory.find_own_folder(self._project) is None:
            text = tr("An incident is kept beside the project. Save the project first.")
            buttons = QMessageBox.StandardButton.Save | QMessageBox.StandardButton.Cancel
            if (
                QMessageBox.question(self._window, tr("Keep the incident"), text, buttons)
                == QMessageBox.StandardButton.Save
            ):
                self._iface.actionSaveProjectAs().trigger()
        folder = memory.find_own_folder(self._project)
        return (name, folder) if folder and (name := self._incidents.ask_name(answer)) else None

    def keep(self, answer: Answer, pipes: QgsVectorLayer, name: str, folder: Path) -> None:
        def tell(incident: KeptIncident, _: None) -> None:
            self._tell(tr("The incident is kept."), str(incident.path), {})

        self._keep(answer, pipes, name, folder, lambda *_: None, tell)

    def choose_pdf(self, answer: Answer) -> Path | None:
        start = f"{make_file_stem(self._incidents.propose_name(answer))}.pdf"
        pdf = self._choose_file(tr("Print to a PDF"), start, "PDF (*.pdf)")
        return pdf if pdf and self._may_replace(tr("Print to a PDF"), [pdf]) else None

    def print(self, answer: Answer, pipes: QgsVectorLayer, pdf: Path) -> None:
        """Keep the incident, so that the layout has layers that last, and make the layout and the PDF."""
        name, code = self._incidents.propose_name(answer), language()
        folder = memory.find_own_folder(self._project) or pdf.parent / "mainbreak_incidents"

        def lay_out(incident: KeptIncident, sheet: PrintSheet) -> None:
            if (group := self._incidents.load(incident)) is None:
                return
            own, results = self._list_own_layers(), get_group_layers(group)
            with OverrideCursor(Qt.CursorShape.WaitCursor):
                export_pdf(make_layout(self._project, replace(sheet, title=name), name, own, results), pdf)
            actions = {tr("Open"): lambda: _open_file(pdf), tr("Edit the layout"): lambda: self._edit_layout(name)}
            self._tell(tr("The PDF is saved."), pdf.name, actions)

        self._keep(answer, pipes, name, folder, partial(compose_print_sheet, language=code), lay_out)

    def _keep(
        self,
        answer: Answer,
        pipes: QgsVectorLayer,
        name: str,
        folder: Path,
        compose: Callable[..., Any],
        finish: Callable[[KeptIncident, Any], None],
    ) -> None:
        """Write an incident. `compose` gets the run's options and result on the worker, and `finish` what it makes."""
        failure, outputs = tr("The incident is not kept."), {"language": language()}
        try:
            incident = KeptIncident(self._incidents.place(name, folder), name, answer.question, pipes.crs().toWkt())
        except OSError as error:
            self._iface.messageBar().pushCritical(failure, escape(f"{folder}: {error.strerror}"))
            return
        parked = ParkedLayers(self._project, [incident.path])

        def show(composed: Any) -> None:
            release_layers(self._project, incident.path)
            if layout := self._project.layoutManager().layoutByName(name):  # it is that of the replaced incident
                self._project.layoutManager().removeLayout(layout)
            self._incidents.relist()
            self._incidents.mark_open(name)
            self._incidents.load(incident)
            finish(incident, composed)

        self._start(lambda desk: compose(*desk.run(answer.question, outputs, incident)), show, failure, parked.reopen)

    def _start(
        self, job: Callable[[Desk], Any], done: Callable[[Any], None], failure: str, end: Callable[[], Any] = bool
    ) -> None:
        epoch = self._epoch

        def finish(found: Any = None, error: str = "") -> None:
            try:
                if epoch == self._epoch:
                    end()
                    if not error:
                        done(found)
            except MainbreakError as late:
                failure_text, error = tr("The PDF is not saved."), render_for_qgis(late)
                self._iface.messageBar().pushCritical(failure_text, escape(error))
            else:
                if error:
                    self._iface.messageBar().pushCritical(failure, escape(error))
            finally:
                self._set_busy(False)

        self._set_busy(True)
        self._session.write(job, finish, lambda error: finish(error=error))

    def _set_busy(self, is_busy: bool) -> None:
        self.is_busy = is_busy
        self.busy_changed.emit()

    def _list_own_layers(self) -> list[Any]:
        """Return the layers that the user has on the map, the top one first, without those of the panel."""
        layers = self._iface.mapCanvas().layers()
        return [each for each in layers if not (find_overlay_part(each) or each.customProperty(PLAYED_MARK))]

    def _edit_layout(self, name: str) -> None:
        if layout := self._project.layoutManager().layoutByName(name):
            self._iface.openLayoutDesigner(layout)

    def _choose_file(self, title: str, name: str, kind: str) -> Path | None:
        start, suffix = Path(self._project.homePath() or Path.home(), name), Path(name).suffix
        unasked = QFileDialog.Option.DontConfirmOverwrite  # it would not ask of a name that lacks its suffix
        typed = QFileDialog.getSaveFileName(self._window, title, str(start), kind, "", unasked)[0]
        return Path(typed if typed.lower().endswith(suffix) else typed + suffix) if typed else None

    def _may_replace(self, title: str, paths: list[Path]) -> bool:
        if not (present := ", ".join(path.name for path in paths if path.exists())):
            return True
        question = tr("Replace {names}?").format(names=present)
        return bool(QMessageBox.question(self._window, title, question) == QMessageBox.StandardButton.Yes)

    def _tell(self, title: str, text: str, actions: dict[str, Callable[[], Any]]) -> None:
        message = self._iface.messageBar().createMessage(title, escape(text))
        for label, action in actions.items():
            button = QPushButton(label)
            button.clicked.connect(lambda _=False, action=action: action())
            message.layout().addWidget(button)
        self._iface.messageBar().pushWidget(message)


def _open_file(path: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))

"""The panel's list of kept incidents, and the keeping of one."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QInputDialog, QMessageBox, QSizePolicy, QWidget

from ...base.errors import InputError
from ...tools.explorer import Answer
from ...tools.incidents import KeptIncident, list_incidents, name_incident_file
from ..language import render_for_qgis, tr
from ..loading import find_group, load_group
from . import memory
from .modes import make_button


class IncidentBox(QWidget):
    """Lists the project's incidents. It emits `opened` with the one that the user chooses, or None for a new one."""

    opened = pyqtSignal(object)

    def __init__(self, project: QgsProject, warn: Callable[[str], None]) -> None:
        super().__init__()
        self._project, self._warn = project, warn
        self._listed: dict[str, KeptIncident] = {}
        self.names = QComboBox()
        self.keep = make_button(tr("Keep…"), tr("Names this incident, and saves it beside the project."))
        self.keep.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.names.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.names.activated.connect(self._choose)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.names, 1)
        row.addWidget(self.keep)

    @property
    def current(self) -> KeptIncident | None:
        """The incident that is open."""
        return self._listed.get(memory.read_open_incident(self._project))

    def relist(self) -> None:
        """Read the folders again. Of two incidents with one name, that beside the project counts."""
        self._listed = {}
        for folder in memory.list_folders(self._project):
            incidents, errors = list_incidents(folder)
            self._listed.update({each.name: each for each in incidents if each.name not in self._listed})
            for error in errors:
                self._warn(render_for_qgis(error))
        self.names.clear()
        self.names.addItem(tr("New incident"), "")
        for name in self._listed:
            self.names.addItem(name, name)
        self.names.setCurrentIndex(max(self.names.findData(memory.read_open_incident(self._project)), 0))

    def mark_open(self, name: str) -> None:
        memory.write_open_incident(self._project, name)
        self.names.setCurrentIndex(max(self.names.findData(name), 0))

    def load(self, incident: KeptIncident) -> QgsLayerTreeGroup | None:
        """Return the group with an incident's kept result. If it has to be loaded, it is turned off."""
        try:
            return find_group(self._project, incident.path) or load_group(
                self._project, incident.path, incident.name, visible=False
            )
        except InputError as error:
            self._warn(render_for_qgis(error))
            return None

    def propose_name(self, answer: Answer) -> str:
        """Return the name of the open incident if this is its answer, and else a name that no incident has."""
        kept, question = self.current, answer.question
        if kept and kept.question == question and not kept.describe_changes(answer.figures):
            return kept.name
        what = answer.figures["broken_pipes"] or [name for _, name in question.switches]
        name = kept.name if kept else f"{question.date} {', '.join(what[:3])}".strip()
        names = (name, *(f"{name} ({number})" for number in range(2, len(self._listed) + 2)))
        return next(each for each in names if each not in self._listed)

    def ask_name(self, answer: Answer) -> str | None:
        """Ask for the name of an incident. Return None if the user cancels."""
        title = tr("Keep the incident")
        name, agreed = QInputDialog.getText(self, title, tr("Name"), text=self.propose_name(answer))
        if not (agreed and (name := name.strip())):
            return None
        if name in self._listed:
            question = tr("Replace {names}?").format(names=name)
            return name if QMessageBox.question(self, title, question) == QMessageBox.StandardButton.Yes else None
        return str(name)

    def place(self, name: str, folder: Path) -> Path:
        """Return the file for an incident in a folder, which is made if need be."""
        folder.mkdir(exist_ok=True)
        memory.remember_folder(self._project, folder)
        return name_incident_file(folder, name)

    def _choose(self, *_: Any) -> None:
        self.opened.emit(self._listed.get(self.names.currentData()))

"""The set-up window: pages on the left, and the checklist on the right."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsPointXY, QgsProject
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeyEvent, QShowEvent
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGroupBox,
    QHBoxLayout,
    QMessageBox,
    QSplitter,
    QVBoxLayout,
)

from ...base.errors import MainbreakError
from ...base.feedback import Feedback
from ...base.messages import Message
from ..language import render_for_qgis, tr
from ..project_setup import setup_signals, write_project_setup
from .checking import Checker
from .checklist import Checklist
from .controls import Key
from .draft import Draft
from .editors import PICK, make_button, say
from .exchange import add_guesses, export_draft, import_draft, make_setup, read_draft
from .form import Form
from .guessing import describe_layers, find_crs_code
from .layer_roles import ROLES, LayerFacts
from .map_tools import PointPicker, find_clicked_line
from .pages import Pages
from .review import Review
from .tabs import Tabs

SIZE = 1000, 620  # pixels; it fits a screen of 1366 by 768
_Button = QDialogButtonBox.StandardButton


class SetupWindow(QDialog):
    """Edits the project's set-up. It is not modal, and it writes to the project only on OK or Apply.

    Each time that it is opened, it starts from the project's set-up. Call `release` before it is deleted.
    """

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.setObjectName("mainbreak_setup_window")
        self.setWindowTitle(tr("Set up Mainbreak"))
        self._iface, self._project = iface, QgsProject.instance()
        self.draft = self._kept = Draft()
        self.review: Review | None = None
        self._history: list[Draft] = []
        self._layers: list[LayerFacts] = []
        self._is_open = self._is_writing = False
        self._checklist, self.checker, self._picker = Checklist(), Checker(self), PointPicker(iface.mapCanvas())
        self._make_pages()
        self._make_buttons()
        self._lay_out()
        self.checker.started.connect(lambda: self._beside.setTitle(tr("Checklist: checking…")))
        self.checker.reviewed.connect(self._show_review)
        self._picker.ended.connect(self._place_source)
        self._following = (
            (self._project.layersAdded, self._follow_layers),
            (self._project.layersRemoved, self._follow_layers),
            (self._project.readProject, self._follow_project),
            (self._project.cleared, self._follow_project),
            (setup_signals.written, self._follow_setup),
        )
        for signal, slot in self._following:
            signal.connect(slot)

    def _make_pages(self) -> None:
        self.tabs = Tabs(self._iface.mapCanvas())
        self.forms = {**self.tabs.forms, "checklist": Form((1, 1))}
        for form in self.forms.values():
            form.edited.connect(self.edit)
            form.linked.connect(lambda key: self.tabs.open_page(*key))
        self.tabs.problems.fixed.connect(lambda entry: self.edit(Key("fixes"), entry))

    def _make_buttons(self) -> None:
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Apply | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self._cancel)
        self.buttons.button(_Button.Apply).clicked.connect(self._apply)
        for button in self.buttons.buttons():
            button.setAutoDefault(False)
        self.commands = {}
        for name, title, job in (
            ("guess", tr("Guess the other layers"), self._guess),
            ("import", tr("Import…"), self._import),
            ("export", tr("Export…"), self._export),
            ("undo", tr("Undo"), self._undo),
        ):
            self.commands[name] = button = make_button(title)
            button.clicked.connect(job)

    def _lay_out(self) -> None:
        self.messages, self._beside = QgsMessageBar(), QGroupBox()
        beside = QVBoxLayout(self._beside)
        beside.setContentsMargins(0, 0, 0, 0)
        beside.addWidget(self.forms["checklist"])
        middle, bottom, whole = QSplitter(), QHBoxLayout(), QVBoxLayout(self)
        middle.addWidget(self.tabs)
        middle.addWidget(self._beside)
        middle.setChildrenCollapsible(False)
        middle.setSizes([640, 360])
        for button in self.commands.values():
            bottom.addWidget(button)
        bottom.addWidget(self.buttons, 1)
        whole.addWidget(self.messages)
        whole.addWidget(middle, 1)
        whole.addLayout(bottom)
        self.resize(*SIZE)

    def release(self) -> None:
        """Close without saving, and stop following the project."""
        self.done(QDialog.DialogCode.Rejected)
        for signal, slot in self._following:
            signal.disconnect(slot)
        self._picker.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._is_open:
            self._is_open = True
            self._load()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # Enter ends a number, and not the window
            super().keyPressEvent(event)

    def accept(self) -> None:
        if self._apply():
            super().accept()

    def reject(self) -> None:
        """Close on Escape or by the title bar, but ask first if that would lose the user's changes."""
        self._commit()
        if self._history and self.draft != self._kept:
            choices = QMessageBox.StandardButton
            text = tr("Keep the changes to the set-up?")
            answer = QMessageBox.question(self, self.windowTitle(), text, choices.Yes | choices.No | choices.Cancel)
            if answer == choices.Cancel or (answer == choices.Yes and not self._apply()):
                return
        self._cancel()

    def _cancel(self) -> None:
        self.done(QDialog.DialogCode.Rejected)

    def done(self, result: int) -> None:
        self._is_open = False
        self._picker.stop()
        self.checker.stop()
        self.tabs.problems.clear_marks()
        super().done(result)

    def edit(self, key: Key, value: Any) -> None:
        """Set one value of the draft, or clear it with None."""
        if value is PICK:
            self._ask_for_source()
            return
        draft = self.draft.change(key, value)
        if key.parameter in ROLES and (layer := next((each for each in self._layers if each.key == value), None)):
            draft = draft.drop_lost_fields(key.parameter, layer.columns)
            draft = add_guesses(draft, self._layers) if key.parameter == "pipes" and not self.draft.layers else draft
        self._change_to(draft)

    def _change_to(self, draft: Draft) -> None:
        if self._is_open and draft != self.draft:
            self._history.append(self.draft)
            self._take(draft)

    def _undo(self) -> None:
        if self._history:
            self._take(self._history.pop())

    def _take(self, draft: Draft) -> None:
        """Make a draft the current one, show it, and have it checked."""
        self.draft = draft
        self.commands["undo"].setEnabled(bool(self._history))
        self.checker.check(make_setup(draft, self._project))
        self._show_pages()
        self.forms["checklist"].show_values(draft)

    def _load(self) -> None:
        """Start afresh from the project."""
        self._layers, self._history, self._checklist, self.review = (
            describe_layers(self._project),
            [],
            Checklist(),
            None,
        )
        self.messages.clearWidgets()
        try:
            self._kept = read_draft(self._project, self._layers)
        except MainbreakError as error:
            self._tell(error, Qgis.MessageLevel.Warning)
            self._kept = add_guesses(Draft(), self._layers)
        for form in self.forms.values():
            form.show_rows([], self._kept)
        self._take(self._kept)

    def _follow_project(self, *_: Any) -> None:
        if self._is_open:
            self.tabs.problems.clear_marks()
            self._load()

    def _follow_setup(self) -> None:
        """Take over a set-up that was written elsewhere, unless the user is changing this one."""
        if self._is_open and self.draft == self._kept and not self._is_writing:
            self._load()

    def _follow_layers(self, *_: Any) -> None:
        if self._is_open:
            self._layers = describe_layers(self._project)
            self._take(self.draft if self.draft.layers else add_guesses(self.draft, self._layers))

    def _commit(self) -> bool:
        """Take the numbers that are typed and not yet entered. Return whether all of them are valid."""
        invalid = [editor for form in self.forms.values() for editor in form.editors if not editor.commit()]
        return not invalid

    def _apply(self) -> bool:
        if not self._commit():
            self._tell(Message("Correct or clear the number that is marked in red."), Qgis.MessageLevel.Warning)
            return False
        self._is_writing = True
        write_project_setup(self._project, make_setup(self.draft, self._project))
        self._is_writing = False
        self._kept = self.draft = Draft(self.draft.layers, self.draft.values)
        self._show_pages()
        return True

    def _guess(self) -> None:
        draft = add_guesses(self.draft, self._layers)
        if draft == self.draft:
            self._tell(Message("No other layer of the project could be recognised."), Qgis.MessageLevel.Info)
        self._change_to(draft)
        self.tabs.open_page("layers")

    def _import(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Import a set-up"), self._project.homePath(), "*.json *.gpkg")[
            0
        ]:
            self._exchange(lambda feedback: self._change_to(import_draft(Path(path), self._project, feedback)))

    def _export(self) -> None:
        dialog_path = str(Path(self._project.homePath()) / "setup.json")
        if self._commit() and (
            text := QFileDialog.getSaveFileName(self, tr("Export the set-up"), dialog_path, "*.json")[0]
        ):
            path = Path(text if text.lower().endswith(".json") else f"{text}.json")
            if str(path) != text and path.exists():  # the file dialog has not asked about this name
                question = say(Message("Replace {names}?", names=path.name))
                if QMessageBox.question(self, self.windowTitle(), question) != QMessageBox.StandardButton.Yes:
                    return
            if self._exchange(lambda feedback: export_draft(self.draft, path, self._project, feedback)):
                self._tell(Message("Saved {path}.", path=path.name), Qgis.MessageLevel.Success)

    def _exchange(self, work: Callable[[Feedback], None]) -> bool:
        """Import or export, and tell the user of any error or warning. Return whether there was neither."""
        feedback = Feedback(on_warning=lambda _: None)
        self.messages.clearWidgets()
        try:
            work(feedback)
        except MainbreakError as error:
            self._tell(error, Qgis.MessageLevel.Critical)
            return False
        for doubt in feedback.doubts:
            self._tell(doubt.text, Qgis.MessageLevel.Warning)
        return not feedback.doubts

    def _tell(self, text: Any, level: Any) -> None:
        self.messages.pushMessage(escape(render_for_qgis(text, self.draft.units)), level, 0)

    def _ask_for_source(self) -> None:
        """Step aside until the user has clicked on the map."""
        if "pipes" not in self.draft.layers:
            self._tell(Message("Choose the layer of pipes."), Qgis.MessageLevel.Warning)
            return
        self.hide()
        text = tr("Click the pipe at which the water comes in. A right click or Esc goes back.")
        self._hint = self._iface.messageBar().createMessage("Mainbreak", text)
        self._iface.messageBar().pushWidget(self._hint)
        self._picker.start()

    def _place_source(self, point: QgsPointXY | None) -> None:
        with suppress(RuntimeError):  # the user has closed the hint
            self._iface.messageBar().popWidget(self._hint)
        if not self._is_open:
            return
        self.show()
        self.activateWindow()
        canvas, pipes = self._iface.mapCanvas(), self._project.mapLayer(self.draft.layers.get("pipes", ""))
        if point is None or pipes is None:
            return
        found = find_clicked_line(canvas, point, pipes)
        point = QgsPointXY(*found[1]) if found else canvas.mapSettings().mapToLayerCoordinates(pipes, point)
        code = find_crs_code(pipes.crs())  # with none, the point is taken to be in the CRS of the pipes
        self.edit(Key("source_point"), f"{point.x():.10g},{point.y():.10g}" + (f" [{code}]" if code else ""))

    def _show_review(self, review: Review) -> None:
        self.review = review
        self._beside.setTitle(tr("Checklist"))
        rows = self._checklist.list_rows(review, self.draft)
        self.forms["checklist"].show_rows(Pages(self.draft, self._layers).fill_layer_choices(rows), self.draft)
        self._show_pages()

    def _show_pages(self) -> None:
        self.tabs.show_pages(Pages(self.draft, self._layers, self.review))

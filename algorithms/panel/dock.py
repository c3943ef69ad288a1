"""The panel: from clicks to questions, and from answers to the map."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from typing import Any

from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QGridLayout, QProgressBar, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ...tools.explorer import Answer, Place, Question
from ..language import language, tr
from .choices import Choices
from .overlay import Overlay, remove_overlays
from .pointer import Pointer
from .readout import Readout, Valve, list_valves
from .saving import choose_files, tell_saved
from .session import Session

AFTER_AN_EDIT = 400  # ms; edits come in bursts


class Panel(QgsDockWidget):
    """While a question is open, the map and the figures are blank: an old answer would be a wrong one."""

    def __init__(self, iface: Any) -> None:
        super().__init__("Mainbreak", iface.mainWindow())
        self.setObjectName("MainbreakPanel")
        self._iface, self._project = iface, QgsProject.instance()
        self.question, self._earlier = Question(), list[Question]()
        self.answer: Answer | None = None
        self._ring: tuple[tuple[Place, ...], list[Valve]] = ((), [])  # of some breaks; it outlasts their answer
        remove_overlays(self._project)
        self.session, self.overlay, self.pointer = Session(self), Overlay(self._project), Pointer(iface.mapCanvas())
        self.choices, self.readout, self.busy = Choices(self._project), Readout(), QProgressBar()
        self.adding, self.undo = QPushButton(tr("Add a break")), QPushButton(tr("Undo"))
        self.clear, self.report = QPushButton(tr("Clear")), QPushButton(tr("Save the report…"))
        self._again, self._pipes = QTimer(self), self._pipes_now()
        self._lay_out()
        self._connect()
        self._ask()

    def _lay_out(self) -> None:
        self.adding.setCheckable(True)
        self.busy.setRange(0, 0)
        self.busy.setMaximumHeight(6)
        self.busy.setTextVisible(False)
        buttons, scroll, body = QGridLayout(), QScrollArea(), QWidget()
        for column, button in enumerate((self.adding, self.undo, self.clear)):
            buttons.addWidget(button, 0, column)
        buttons.addWidget(self.report, 1, 0, 1, 3)
        layout = QVBoxLayout(body)
        for widget in (self.choices, self.busy, self.readout):
            layout.addWidget(widget, int(widget is self.readout))
        layout.addLayout(buttons)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(body)
        scroll.setMinimumWidth(body.minimumSizeHint().width() + 20)
        self.setWidget(scroll)

    def _connect(self) -> None:
        self._again.setSingleShot(True)
        self._again.setInterval(AFTER_AN_EDIT)
        self._again.timeout.connect(self._ask)
        self.choices.changed.connect(self._outdated)
        self.pointer.activated.connect(self.get_ready)
        self.pointer.clicked.connect(self.click)
        for signal in (self.pointer.undone, self.undo.clicked):
            signal.connect(self._undo)
        for signal in (self.pointer.cleared, self.clear.clicked):
            signal.connect(self._clear)
        self.report.clicked.connect(self._save)
        # The list is rebuilt for each question, which must wait until it has finished with the click.
        self.readout.toggled.connect(self._toggle, Qt.ConnectionType.QueuedConnection)
        self.readout.sought.connect(self._go_to)
        self.session.answered.connect(self._show)
        self.session.failed.connect(self._fail)
        self.session.saved.connect(self._saved)
        self.session.not_saved.connect(self._not_saved)
        self._project.readProject.connect(self._opened)
        self.closed.connect(lambda: self._iface.mapCanvas().unsetMapTool(self.pointer))

    def release(self) -> None:
        self._again.stop()
        self._project.readProject.disconnect(self._opened)
        self._iface.mapCanvas().unsetMapTool(self.pointer)
        self.choices.release()
        self.session.close()
        remove_overlays(self._project)
        self.pointer.deleteLater()

    def click(self, at: QgsPointXY, adding: bool = False) -> None:
        """Handle a click, which marks a boundary valve as stuck or not, takes a break away, or breaks a main."""
        pipes, question = self.choices.layers.get("pipes"), self.question
        if pipes is None:
            self.choices.setCollapsed(False)
            return
        ring = self._ring[1] if self._ring[0] == question.breaks else []
        valves, adding = [*ring, *question.stuck], adding or self.adding.isChecked()
        to_valve, valve = self.pointer.nearest(at, [place for _, place in valves], pipes)
        to_break, broken = self.pointer.nearest(at, question.breaks, pipes)
        if valve >= 0 and to_valve <= to_break and not adding:
            self._toggle(valves[valve])
        elif broken >= 0 and len(question.breaks) > 1:
            self._put(replace(question, breaks=question.breaks[:broken] + question.breaks[broken + 1 :]))
        elif place := self.pointer.on_a_pipe(at, pipes):
            self.adding.setChecked(False)
            self._put(replace(question, breaks=(*question.breaks[: None if adding else 0], place)))
        else:
            self._iface.statusBarIface().showMessage(tr("There is no main there."), 3000)

    def _put(self, question: Question) -> None:
        self._earlier.append(self.question)
        self.question = question
        self._ask()

    def _toggle(self, valve: Valve) -> None:
        others = tuple(each for each in self.question.stuck if each[0] != valve[0])
        self._put(replace(self.question, stuck=(*others, valve) if others == self.question.stuck else others))

    def _undo(self) -> None:
        self.question = self._earlier.pop() if self._earlier else self.question
        self._ask()

    def _clear(self) -> None:
        self._put(Question())
        remove_overlays(self._project)

    def _opened(self) -> None:
        remove_overlays(self._project)

    def _pipes_now(self) -> tuple[str, str] | None:
        pipes = self.choices.layers.get("pipes")
        return None if pipes is None else (pipes.id(), pipes.crs().toWkt())

    def _outdated(self) -> None:
        if self._pipes != self._pipes_now():
            self._pipes, self.question, self._earlier = self._pipes_now(), Question(), []
        self.session.forget()
        self._blank(tr("The layers have changed."))
        self._again.start()

    def get_ready(self) -> None:
        self.setUserVisible(True)
        self.choices.guess()
        if not (self.answer and self.session.is_current):
            self._ask()

    def _blank(self, status: str, error: str = "", busy: bool = False) -> None:
        self.answer = None
        self.overlay.blank()
        self.readout.say(status, error)
        self.busy.setVisible(busy)
        self.report.setEnabled(False)
        self.undo.setEnabled(bool(self._earlier))

    def _ask(self) -> None:
        self._again.stop()
        self.session.cancel()
        layers, lost = self.choices.layers, self.choices.lost
        if "pipes" not in layers:
            self._blank(tr("Choose the layer of pipes above."))
        elif lost:
            self._fail(
                tr("A chosen layer is gone or cannot be opened: {names}. Choose again.").format(names=", ".join(lost))
            )
        else:
            asked = bool(self.question.breaks)
            if (asked or self.pointer.isActive()) and not self.session.is_current:
                self.session.hold(layers, self.choices.settings)
            self._blank(tr("Working…") if asked else tr("Click the main that broke."), busy=asked)
            if asked:
                self.session.ask(self.question)

    def _show(self, answer: Answer) -> None:
        self.overlay.show(answer.shapes, self.choices.layers["pipes"].crs())
        ring = [valve for valve, action in list_valves(answer) if action in ("close", "optional")]
        self.answer, self._ring = answer, (answer.question.breaks, ring)
        self.readout.tell(answer)
        self.choices.setCollapsed(True)
        self.busy.hide()
        self.report.setEnabled(True)

    def _fail(self, message: str) -> None:
        self._blank(tr("There is no map."), message)
        self.choices.setCollapsed(False)

    def _go_to(self, place: Place) -> None:
        canvas = self._iface.mapCanvas()
        canvas.setCenter(self.pointer.toMapCoordinates(self.choices.layers["pipes"], QgsPointXY(*place)))
        canvas.refresh()

    def _save(self) -> None:
        if not self.session.is_current:
            self._iface.messageBar().pushWarning(tr("The layers have changed."), tr("Check the map, and save again."))
            self._ask()
        elif (files := choose_files(self)) and self.answer:
            self.report.setEnabled(False)
            self.session.save(self.question, {**files, "language": language()}, files["report"])

    def _saved(self, path: str) -> None:
        self.report.setEnabled(bool(self.answer))
        tell_saved(self._iface.messageBar(), path)

    def _not_saved(self, message: str) -> None:
        self.report.setEnabled(bool(self.answer))
        self._iface.messageBar().pushCritical(tr("The report is not saved."), escape(message))

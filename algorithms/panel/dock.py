"""The panel: from clicks to questions, and from answers to the map."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal

from ...base.errors import InputError
from ...base.feedback import Doubt, Rank
from ...layers.files.read import make_label
from ...results.landmarks import Landmarks
from ...tools.explorer import Answer
from ...tools.incidents import KeptIncident
from ...tools.question import Place, Question, Switches
from ..language import language, render_for_qgis, tr
from ..loading import turn_off_outages
from . import memory
from .charts import Charts
from .clicks import Valve, click_break, reproject, toggle_stuck, toggle_switch
from .customers import find_in_table
from .following import SetupFollower
from .incident_box import IncidentBox
from .modes import Mode
from .overlay import Overlay, remove_overlays
from .playing import PLAYED, Player, remove_leftovers
from .pointer import Pointer
from .readout import list_corners, list_valves
from .saving import Saver
from .session import Session
from .view import PanelView

AFTER_AN_EDIT = 400  # ms; edits come in bursts


class Panel(QgsDockWidget):
    """While a question is open, the map and the figures are blank: an old answer would be a wrong one."""

    setup_wanted = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__("Mainbreak", iface.mainWindow())
        self.setObjectName("MainbreakPanel")
        self._iface, self._project = iface, QgsProject.instance()
        self.question, self._earlier = Question(), list[Question]()
        self.answer: Answer | None = None
        self._ring: tuple[tuple[Place, ...], list[Valve]] = ((), [])  # of some breaks; it outlasts their answer
        self._crs, self._zooms = "", False  # the WKT of the question's places; whether to zoom to the next answer
        self.session, self.overlay, self.pointer = Session(self), Overlay(self._project), Pointer(iface.mapCanvas())
        self.follower, self.player = SetupFollower(self._project, self), Player(self._project, iface)
        self.incidents = IncidentBox(self._project, self._warn)
        self.view, self.saver = PanelView(self.incidents), Saver(iface, self.session, self.incidents, self)
        self.charts, self._again = Charts(self.session, iface.mapCanvas(), self), QTimer(self)
        self.setWidget(self.view)
        self._connect_question()
        self._connect_answer()
        self._read_project()

    @property
    def layers(self) -> dict[str, Any]:
        """The layers of the project's set-up."""
        return self.follower.layers

    def _connect_question(self) -> None:
        view = self.view
        self._again.setSingleShot(True)
        self._again.setInterval(AFTER_AN_EDIT)
        self._again.timeout.connect(self._ask)
        self.follower.changed.connect(self._outdate)
        self.pointer.activated.connect(self.get_ready)
        self.pointer.deactivated.connect(partial(view.modes.show_active, False))
        self.pointer.clicked.connect(self.click)
        for signal in (self.pointer.undone, view.undo.clicked):
            signal.connect(self._undo)
        for signal in (self.pointer.cleared, view.clear.clicked):
            signal.connect(self._clear)
        view.set_up.clicked.connect(self.setup_wanted)
        view.modes.chosen.connect(self._take_map_tool)
        view.conditions.edited.connect(self._put)
        # The list is rebuilt for each question, which must wait until it has finished with the click.
        view.readout.toggled.connect(self._toggle, Qt.ConnectionType.QueuedConnection)
        view.plans.chosen.connect(self._choose_plan, Qt.ConnectionType.QueuedConnection)
        view.suggest.clicked.connect(self._suggest)
        self.incidents.opened.connect(self._open_incident)
        for signal in (self._project.readProject, self._project.cleared):
            signal.connect(self._read_project)
        self.closed.connect(lambda: self._iface.mapCanvas().unsetMapTool(self.pointer))

    def _connect_answer(self) -> None:
        view = self.view
        view.readout.sought.connect(lambda places: self.pointer.show_places(places, self.layers["pipes"]))
        view.zoom.clicked.connect(self._zoom)
        view.customers.selected.connect(self._select_customers)
        view.customers.sought.connect(self._go_to_customer)
        view.report.clicked.connect(self._save_report)
        view.print.clicked.connect(self._print)
        self.incidents.keep.clicked.connect(self._keep)
        self.saver.busy_changed.connect(self._enable_saving)

    def release(self) -> None:
        """Take all that the panel has put into QGIS out again."""
        self._again.stop()
        for signal in (self._project.readProject, self._project.cleared):
            signal.disconnect(self._read_project)
        self._iface.mapCanvas().unsetMapTool(self.pointer)
        self.follower.release()
        self.session.close()
        self.player.release()
        self.charts.release()
        remove_overlays(self._project)
        self.pointer.deleteLater()

    def get_ready(self) -> None:
        """Show the panel, and start to build the network."""
        self.setUserVisible(True)
        self.view.modes.show_active(True)
        self.follower.guess()
        if not (self.answer and self.session.is_current):
            self._ask()

    def click(self, at: QgsPointXY, adding: bool = False) -> None:
        """Do with a click on the map what the pressed button says."""
        pipes, mode, question = self.layers.get("pipes"), self.view.modes.mode, self.question
        if pipes is None:
            self.setup_wanted.emit()
        elif mode in (Mode.BREAK, Mode.ADD):
            ring = self._ring[1] if self._ring[0] == question.breaks else []
            if asked := click_break(question, ring, self.pointer, at, pipes, adding or mode is Mode.ADD):
                self.view.modes.mode = Mode.BREAK
                self.view.modes.show_active(True)
                self._put(asked)
            else:
                self._tell_of_miss(tr("There is no main there."))
        elif mode is Mode.PROFILE:
            if not (place := self.pointer.on_a_pipe(at, pipes)):
                self._tell_of_miss(tr("There is no main there."))
            elif self._hold():
                self.charts.add_to_profile(place, question, pipes)
                self.view.say(mode.prompt if self.charts.is_whole else tr("Click the other end of the profile."))
        elif self._hold():
            self.session.write(
                lambda desk: desk.open().switches if mode is Mode.SWITCH else desk.open().nodes,
                partial(self._click_landmark, QgsPointXY(at), mode),
                self._warn,
            )

    def _click_landmark(self, at: QgsPointXY, mode: Mode, landmarks: Landmarks) -> None:
        pipes, question = self.layers.get("pipes"), self.question
        if pipes is None or (row := self.pointer.find_landmark(at, landmarks, pipes)) < 0:
            self._tell_of_miss(mode.prompt)
        elif mode is Mode.SWITCH:
            self._put(toggle_switch(question, landmarks.kind[row], landmarks.id[row]))
        elif self._hold():
            self.charts.chart_node(landmarks.id[row], question)

    def _tell_of_miss(self, text: str) -> None:
        self._iface.statusBarIface().showMessage(text, 3000)

    def _warn(self, text: str) -> None:
        self._iface.messageBar().pushWarning("Mainbreak", escape(text))

    def _take_map_tool(self) -> None:
        self._iface.mapCanvas().setMapTool(self.pointer)
        if not self.view.busy.isVisible() and "pipes" in self.layers:
            self.view.say(self._prompt())

    def _prompt(self) -> str:
        if self.answer and self.question.breaks and self.view.modes.mode is Mode.BREAK:
            return tr("Click a valve that will not shut. Ctrl-click a main to add a break.")
        return self.view.modes.mode.prompt

    def _put(self, question: Question) -> None:
        self._earlier.append(self.question)
        self._change(replace(question, date=question.date or self.view.conditions.read_date()).succeed(self.question))

    def _change(self, question: Question) -> None:
        """Ask another question, and have the project remember it."""
        self.question = question
        self._ask()
        memory.write_question(self._project, self.question, self._crs)

    def _toggle(self, valve: Valve) -> None:
        self._put(toggle_stuck(self.question, valve))

    def _suggest(self) -> None:
        self.view.tabs.setCurrentWidget(self.view.plans)
        self._put(replace(self.question, wants_plans=True))

    def _choose_plan(self, plan: Switches) -> None:
        if self.answer:
            self._put(replace(self.question, plan=plan))

    def _undo(self) -> None:
        self._change(self._earlier.pop() if self._earlier else self.question)

    def _clear(self) -> None:
        self.incidents.mark_open("")
        self._put(Question())
        remove_overlays(self._project)

    def _open_incident(self, incident: KeptIncident | None) -> None:
        if incident is None:
            self._clear()
            return
        self.incidents.mark_open(incident.name)
        self.incidents.load(incident)
        self._earlier, self._zooms, self._crs = [], True, incident.crs
        self._change(incident.question)

    def _read_project(self, *_: Any) -> None:
        """Take up the question that the project has kept, which a new project does not have."""
        self.saver.forget_project()
        self.session.forget()
        self.player.stop()
        remove_leftovers(self._project)
        remove_overlays(self._project)
        self.incidents.relist()
        self.charts.close()
        self._earlier, (self.question, self._crs) = [], memory.read_question(self._project) or (Question(), "")
        self._blank(tr("Working…"))
        self._again.start(0)

    def _outdate(self) -> None:
        self.session.forget()
        self._blank(tr("The layers have changed."))
        self._again.start(AFTER_AN_EDIT)

    def _blank(self, status: str, error: str = "", is_busy: bool = False) -> None:
        self.answer = None
        self.overlay.blank()
        self.player.stop()
        self.charts.blank()
        self.view.say(status, is_busy)
        self.view.show_answer(None, error)
        self.view.undo.setEnabled(bool(self._earlier))
        self._enable_saving()

    def _hold(self) -> bool:
        """Have the session work on the layers as they are now. Return whether it can."""
        setup = self.follower.setup
        if self.follower.error:
            self._fail(render_for_qgis(self.follower.error))
        elif setup.lost:
            names = ", ".join(tr(make_label(name)) for name in setup.lost)
            self._fail(tr("A chosen layer is gone or cannot be opened: {names}. Choose again.").format(names=names))
        elif "pipes" not in setup.layers:
            self._blank(tr("Press Set up, and choose your layers."))
        else:
            try:
                if not self.session.is_current:
                    self.session.hold(setup)
                return True
            except InputError as error:
                self._fail(render_for_qgis(error))
        return False

    def _ask(self) -> None:
        self._again.stop()
        self.session.cancel()
        if (pipes := self.layers.get("pipes")) is not None and pipes.isValid():
            if self._crs != pipes.crs().toWkt():
                self.question, self._earlier = reproject(self.question, self._crs, pipes), []
            self._crs = pipes.crs().toWkt()
        question = self.question
        self.view.conditions.show_question(question)
        if not question.hours_followed:
            self.player.close_controller()
        self._blank(tr("Working…") if question.is_asked else self._prompt(), is_busy=question.is_asked)
        if (question.is_asked or self.isVisible()) and self._hold():
            if question.is_asked:
                self.session.ask(lambda desk: desk.answer(question), self._show_steady, self._fail)
            else:
                self.charts.redraw(question)

    def _show_steady(self, answer: Answer) -> None:
        turn_off_outages(self._project)
        ring = [valve for valve, action in list_valves(answer) if action in ("close", "optional")]
        self._ring = answer.question.breaks, ring
        if not answer.question.hours_followed:
            self._show(answer, answer.shapes)
            return
        path, code = self.player.name_file(), language()

        def play(timed: Answer) -> None:
            self._show(timed, {name: shapes for name, shapes in timed.shapes.items() if name not in PLAYED})
            self.player.play(path)

        self.view.say(tr("Following the break over time…"), is_busy=True)
        self.session.ask(lambda desk: desk.follow(answer, path, code), play, self._fail)

    def _show(self, answer: Answer, shapes: Any) -> None:
        kept = self.incidents.current
        if kept and kept.question == answer.question and (changes := kept.describe_changes(answer.figures)):
            answer = replace(answer, doubts=[Doubt(changes, Rank.BLOCKER), *answer.doubts])
        self.overlay.show(shapes, self.layers["pipes"].crs())
        self.answer = answer
        self.view.show_answer(answer)
        self.view.say(self._prompt())
        self._enable_saving()
        self.charts.redraw(answer.question)
        if self._zooms:
            self._zoom()

    def _fail(self, message: str) -> None:
        kept = self.incidents.current
        if kept and kept.question == self.question and (group := self.incidents.load(kept)):
            self._blank(tr("The map shows the incident as it was kept on {time}.").format(time=kept.kept_at), message)
            turn_off_outages(self._project)
            group.setItemVisibilityCheckedParentRecursive(True)
        else:
            self._blank(tr("There is no map."), message)

    def _zoom(self) -> None:
        self._zooms = False
        if self.answer:
            self.pointer.show_places(list_corners(self.answer), self.layers["pipes"], flash=False)

    def _select_customers(self, rows: list[int]) -> None:
        if self._is_fit_for_use() and self.answer and self.session.snapshots:
            layer, keys = self.layers["customers"], self.session.snapshots.get_feature_ids("customers")
            chosen = [keys[row] for row in rows] if keys else find_in_table(layer, self.answer.customers, rows)
            layer.selectByIds(chosen)
            self._iface.setActiveLayer(layer)
            if len(chosen) != len(rows):
                self._warn(tr("The customers cannot be found by their ids in that table. Save it as a map layer."))

    def _go_to_customer(self, row: int) -> None:
        if self.answer:
            self.pointer.show_places(self.answer.customer_places[[row]].tolist(), self.layers["pipes"])

    def _enable_saving(self) -> None:
        for button in (self.view.print, self.view.report, self.incidents.keep):
            button.setEnabled(self.answer is not None and not self.saver.is_busy)

    def _is_fit_for_use(self) -> bool:
        """Tell whether there is an answer on the layers as they are now. If those have changed, ask again."""
        if self.answer and not self.session.is_current:
            self._iface.messageBar().pushWarning(tr("The layers have changed."), tr("Check the map, and try again."))
            self._ask()
        return self.answer is not None

    def _save(self, choose: Callable[[Answer], Any], write: Callable[[Answer, Any], None]) -> None:
        """Ask where an answer goes, and write it, unless the layers change while the user chooses."""
        if self._is_fit_for_use() and (answer := self.answer) and (chosen := choose(answer)):
            if self._is_fit_for_use() and self.answer is answer:
                write(answer, chosen)
            else:
                self._iface.messageBar().pushWarning(tr("Nothing is saved."), tr("Check the map, and try again."))

    def _save_report(self) -> None:
        self._save(lambda _: self.saver.choose_report(), self.saver.save_report)

    def _print(self) -> None:
        self._save(self.saver.choose_pdf, lambda answer, pdf: self.saver.print(answer, self.layers["pipes"], pdf))

    def _keep(self) -> None:
        self._save(self.saver.choose_incident, lambda answer, at: self.saver.keep(answer, self.layers["pipes"], *at))

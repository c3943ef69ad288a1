"""The page that lists the problems, shows where each one is, and offers its fix."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsPointXY, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QStyle,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity
from ...base.typed_values import to_text
from ...layers.files.read import make_label
from ...schema.fixes import JOIN, Fix, describe_fix, parse_fix
from ..language import tr
from .cures import find_named_parameters
from .draft import Draft
from .editors import make_button, make_tip, say
from .form import Form
from .map_tools import PointPicker, Spotlight, find_clicked_line
from .pages import Pages
from .problems import Problem, ProblemGroup, start_fix

MAX_LISTED = 200  # features of one group; the tool `build` gives them all as a layer
_DRAWN = ("valves", "control_valves", "pumps", "sources", "nodes", "pipes", "tanks", "customers")  # top first
_HINTS = {  # a cure tells how an entry is typed, which nobody need do here
    **dict.fromkeys(("fields", "units", "defaults"), Message("Here, you choose that on the page Fields.")),
    "words": Message("Here, you choose that on the page Codes."),
}
_ICONS = {
    "error": QStyle.StandardPixmap.SP_MessageBoxCritical,
    "warning": QStyle.StandardPixmap.SP_MessageBoxWarning,
    "info": QStyle.StandardPixmap.SP_MessageBoxInformation,
}


class ProblemList(QWidget):
    """Emits `fixed` with the entry of FIXES that the user has accepted.

    The window may cover the map, so the page has a close-up of its own, which shows the layers of the network.
    """

    fixed = pyqtSignal(str)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas, self._draft = canvas, Draft()
        self._groups: Sequence[ProblemGroup] = ()
        self._id_column = ""
        self._unfinished: Fix | None = None  # for the problem that is shown: its fix, but for the pipe
        self._was_open: dict[tuple[str, str], bool] = {}
        self.tree, self.close_up, self.fixes, self._told = QTreeWidget(), QgsMapCanvas(), Form((0, 1)), QLabel()
        self._spotlights = Spotlight(canvas), Spotlight(self.close_up)
        self._pan = QgsMapToolPan(self.close_up)
        self.close_up.setMapTool(self._pan)
        self.close_up.setCanvasColor(Qt.GlobalColor.white)
        self.close_up.enableAntiAliasing(True)
        self.close_up.setFixedSize(230, 170)
        self.tree.setColumnCount(2)
        self.tree.setHeaderHidden(True)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.tree.itemExpanded.connect(self._fill_group)
        self.tree.currentItemChanged.connect(self._show_item)
        self.tree.itemClicked.connect(self._show_item)
        self._picker, self.pick = PointPicker(self.close_up), make_button(tr("Choose its pipe…"))
        self._picker.ended.connect(self._take_pipe)
        self.pick.clicked.connect(self._ask_for_pipe)
        self.pick.hide()
        self._told.setTextFormat(Qt.TextFormat.PlainText)
        self._told.setWordWrap(True)
        self._told.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._told.setText(tr("Click a problem to see where it is. A fix does not change your layers."))
        self.fixes.setMaximumHeight(86)
        words, below, page = QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        words.addWidget(self._told, 1)
        words.addWidget(self.pick, 0, Qt.AlignmentFlag.AlignRight)
        below.addLayout(words, 1)
        below.addWidget(self.close_up)
        page.addWidget(self.tree, 1)
        page.addLayout(below)
        page.addWidget(self.fixes)

    def show_problems(self, pages: Pages) -> None:
        """List the problems of the latest review. The groups that were open stay open."""
        self.fixes.setVisible(bool(self.fixes.editors))
        self._draft, units, groups = pages.draft, pages.draft.units, pages.review.problems if pages.review else ()
        self._id_column = (
            next(iter(pages.surveys["pipes"].fields["id"].columns), "") if "pipes" in pages.surveys else ""
        )
        if groups is self._groups:
            return
        for number, group in enumerate(self._groups):
            self._was_open[group.role, group.kind] = self.tree.topLevelItem(number).isExpanded()
        self._groups = groups
        scrolled = self.tree.verticalScrollBar().value()
        self.tree.blockSignals(True)
        self.tree.clear()
        self.tree.blockSignals(False)
        for group in groups:
            item = QTreeWidgetItem(self.tree, [say(_describe_group(group), units)])
            item.setIcon(0, self.style().standardIcon(_ICONS[group.severity]))
            item.setToolTip(0, make_tip(say(group.message, units)))
            item.setFirstColumnSpanned(True)
            if any(each.place for each in group.problems):
                item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
                has_few_fixes = any(each.fix for each in group.problems) and len(group.problems) <= 10
                item.setExpanded(self._was_open.get((group.role, group.kind), has_few_fixes))
        self.tree.doItemsLayout()
        self.tree.verticalScrollBar().setValue(scrolled)

    def _find_layer(self, role: str) -> QgsVectorLayer | None:
        return QgsProject.instance().mapLayer(self._draft.layers.get(role, ""))

    def _ask_for_pipe(self) -> None:
        self._told.setText(tr("Click the pipe in the close-up, away from its ends."))
        self._picker.start()

    def _take_pipe(self, click: QgsPointXY | None) -> None:
        pipes = self._find_layer("pipes")
        if click is None or pipes is None or self._unfinished is None:
            return
        if (found := find_clicked_line(self.close_up, click, pipes)) is None:
            self._told.setText(tr("There is no pipe at that place."))
            return
        column = pipes.fields().lookupField(self._id_column)
        name = to_text(value) if column >= 0 and (value := found[0][column]) != NULL else ""
        fix = replace(self._unfinished, pipe=name, pipe_place=found[1])
        self._told.setText(say(fix.describe()))
        for each in self._spotlights:
            each.highlight_line(pipes, found[1])
        self.fixed.emit(fix.entry)

    def clear_marks(self) -> None:
        self._picker.stop()
        self.pick.hide()
        for each in self._spotlights:
            each.clear()
        self.close_up.setLayers([])

    def _fill_group(self, parent: QTreeWidgetItem) -> None:
        if parent.childCount():
            return
        problems = self._groups[self.tree.indexOfTopLevelItem(parent)].problems
        for problem in problems[:MAX_LISTED]:
            item = QTreeWidgetItem(parent, [say(_describe_problem(problem), self._draft.units)])
            if problem.fix:
                button = make_button(tr("Join") if problem.fix.startswith(JOIN) else tr("Put on the pipe"))
                button.setToolTip(make_tip(say(describe_fix(problem.fix))))
                button.clicked.connect(partial(self._accept_fix, item, problem.fix))
                self.tree.setItemWidget(item, 1, button)
        if len(problems) > MAX_LISTED:
            QTreeWidgetItem(parent, [say(Message("… and {hidden:,} more.", hidden=len(problems) - MAX_LISTED))])

    def _accept_fix(self, item: QTreeWidgetItem, entry: str, *_: object) -> None:
        self.tree.itemWidget(item, 1).setEnabled(False)
        self.fixed.emit(entry)

    def _show_item(self, item: QTreeWidgetItem | None, *_: object) -> None:
        """Tell of a problem and zoom to it. For a group, that is its worst problem."""
        if item is None:
            return
        parent = item.parent()
        group = self._groups[self.tree.indexOfTopLevelItem(item if parent is None else parent)]
        place = 0 if parent is None else min(parent.indexOfChild(item), MAX_LISTED - 1)
        problem = group.problems[place]
        parts = [group.message] if parent is None else [_describe_group(group), _describe_problem(problem), group.cure]
        parts += (
            [Message("The fix, with its pipe in blue: {fix}", fix=describe_fix(problem.fix))]
            if problem.fix and parent is not None
            else []
        )
        named = find_named_parameters(group.cure)
        parts += dict.fromkeys(hint for parameter, hint in _HINTS.items() if parameter in named)
        self._told.setText(say(join_messages("\n", parts), self._draft.units))
        self.clear_marks()
        self._unfinished = start_fix(group, problem)
        self.pick.setVisible(self._unfinished is not None)
        if problem.place and (pipes := self._find_layer("pipes")) is not None:
            self.close_up.setDestinationCrs(self._canvas.mapSettings().destinationCrs())
            shown = map(self._find_layer, _DRAWN)
            self.close_up.setLayers([each for each in shown if each is not None])
            crs = (
                pipes.crs()
                if pipes.crs().isValid()
                else QgsCoordinateReferenceSystem(self._draft.values.get("crs", ""))
            )
            proposed = parse_fix(*problem.fix.split("=", 1)).pipe_place if problem.fix else None
            for each in self._spotlights:
                each.show(problem.place, crs)
                if proposed:
                    each.highlight_line(pipes, proposed)


def _describe_group(group: ProblemGroup) -> Message:
    layer = Message(make_label(group.role))
    if group.total > 1 or any(each.feature for each in group.problems):
        return Message("{layer}: {count:,} with {cause}", layer=layer, count=group.total, cause=group.cause)
    return Message("{layer}: {cause}", layer=layer, cause=group.cause)


def _describe_problem(problem: Problem) -> Message:
    cut_off = Message("cuts off {length:,.0f}", length=Amount(problem.cut_off, Quantity.LENGTH))
    return join_messages(" · ", filter(None, (problem.feature, problem.detail, cut_off if problem.cut_off else "")))

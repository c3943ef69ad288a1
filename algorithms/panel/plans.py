"""The panel's tab of the plans that would restore the supply."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QTextBrowser, QVBoxLayout, QWidget

from ...base.messages import join_messages
from ...layers.looks.styles import ALARM
from ...tools.explorer import Answer
from ...tools.question import Switches
from ..language import render_for_qgis, tr


class PlanList(QWidget):
    """Lists the plans on offer, and below them tells of the one in force and of those refused."""

    chosen = pyqtSignal(object)  # the switches of a plan

    def __init__(self) -> None:
        super().__init__()
        self.plans, self.text, self._listed = QListWidget(), QTextBrowser(), list[Switches]()
        self.plans.setWordWrap(True)
        self.plans.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.plans.setAlternatingRowColors(True)
        self.plans.currentRowChanged.connect(self._choose)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(self.plans, 2)
        layout.addWidget(self.text, 3)
        self.fill(None)

    def fill(self, answer: Answer | None) -> None:
        self._listed = []
        self.plans.clear()
        if answer is None or answer.suggestions is None:
            self.text.setPlainText(tr("Press Suggest plans, to find what would restore the supply.") * bool(answer))
        else:
            self._list_plans(answer)
            self.text.setHtml(_write_details(answer))
        self.plans.setVisible(len(self._listed) > 1)

    def _list_plans(self, answer: Answer) -> None:
        assert answer.suggestions is not None  # nosec B101 # for mypy
        offered = [each for each in answer.suggestions.plans if not each.refusal]
        QListWidgetItem(tr("No plan"), self.plans)
        for rank, plan in enumerate(offered, 1):
            title, outcome = (render_for_qgis(text, answer.units) for text in (plan.title, plan.outcome[0]))
            QListWidgetItem(f"{rank}. {title}\n{outcome}", self.plans)
        listed = [(), *(each.switches for each in offered)]
        in_force = [set(each) == set(answer.question.plan) for each in listed]
        self.plans.setCurrentRow(in_force.index(True) if any(in_force) else -1)
        self._listed = listed

    def _choose(self, row: int) -> None:
        if 0 <= row < len(self._listed):
            self.chosen.emit(self._listed[row])


def _write_details(answer: Answer) -> str:
    def write(texts: list[str], colour: str = "") -> str:
        style = f' style="color: {colour}"' * bool(colour)
        return "".join(f"<p{style}>{escape(render_for_qgis(text, answer.units))}</p>" for text in texts)

    found, switches = answer.suggestions, answer.question.plan
    assert found is not None  # nosec B101 # for mypy
    if plan := found.find_offered(switches):
        parts = [f"<h4>{escape(render_for_qgis(plan.title, answer.units))}</h4>", write(plan.outcome)]
        parts += [write(plan.risks, ALARM), write(found.finding[1:])]
    else:
        parts = [write([each.text for each in found.list_doubts(switches)], ALARM), write(found.finding)]
    if refused := [each for each in found.plans if each.refusal]:
        parts.append(f"<h4>{escape(tr('Plans that were refused'))}</h4>")
        parts += [write([join_messages(": ", (each.title, each.refusal))]) for each in refused]
    return "".join(parts)

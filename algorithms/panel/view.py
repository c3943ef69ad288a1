"""The widgets of the panel, and how they are laid out."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...base.quantities import METRIC
from ...results.affected import AffectedCustomers
from ...tools.explorer import Answer
from ..language import tr
from .conditions import Conditions
from .customers import CustomerTable
from .legend import write_legend
from .modes import ModeButtons, make_button
from .plans import PlanList
from .readout import Readout


def _make_row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(2)
    for widget in widgets:
        row.addWidget(widget)
    return row


class PanelView(QScrollArea):
    """From the top: the set-up and the incidents, the conditions, what a click does, the answer, and its files."""

    def __init__(self, incidents: QWidget) -> None:
        super().__init__()
        self.set_up = make_button(tr("Set up…"), tr("Says which layers you have, and how they are read."))
        self.set_up.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.conditions, self.modes, self.status, self.busy = Conditions(), ModeButtons(), QLabel(), QProgressBar()
        self.tabs, self.readout, self.customers, self.legend = QTabWidget(), Readout(), CustomerTable(), QTextBrowser()
        self.plans, self.suggest = PlanList(), QPushButton(tr("Suggest plans"))
        self.suggest.setToolTip(tr("Finds the valves to open and the pumps to start that would restore the supply."))
        self.zoom = make_button(tr("Zoom to the break"), tr("Shows the break and the valves around it."))
        self.undo = make_button(tr("Undo"), tr("So does a right click on the map."))
        self.clear = make_button(tr("Clear"), tr("So does the Esc key on the map."))
        self.print, self.report = QPushButton(tr("Print…")), QPushButton(tr("Save the report…"))
        self.print.setToolTip(tr("Keeps the incident, and makes a layout and a PDF over your own layers."))
        self.report.setToolTip(tr("Saves the crew sheet as a web page, and the customers to notify as a CSV."))
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.busy.setRange(0, 0)
        self.busy.setMaximumHeight(6)
        self.busy.setTextVisible(False)
        for page, title in (
            (self.readout, tr("Answer")),
            (self.customers, tr("Customers")),
            (self.plans, tr("Plans")),
            (self.legend, tr("Legend")),
        ):
            self.tabs.addTab(page, title)
        self.tabs.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.tabs.setMinimumHeight(230)
        self._lay_out(incidents)

    def _lay_out(self, incidents: QWidget) -> None:
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(4)
        layout.addLayout(_make_row(self.set_up, incidents))
        layout.addWidget(self.conditions)
        layout.addWidget(self.modes)
        layout.addLayout(_make_row(self.zoom, self.undo, self.clear))
        for widget in (self.status, self.busy, self.tabs):
            layout.addWidget(widget, int(widget is self.tabs))
        layout.addLayout(_make_row(self.suggest, self.print, self.report))
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setWidget(body)
        self.setMinimumWidth(body.minimumSizeHint().width() + 20)

    def say(self, status: str, is_busy: bool = False) -> None:
        self.status.setText(status)
        self.busy.setVisible(is_busy)

    def show_answer(self, answer: Answer | None, error: str = "") -> None:
        """Fill the tabs with an answer, or empty them. An error is brought into view."""
        if answer:
            self.readout.tell(answer)
        else:
            self.readout.blank(error)
        if error:
            self.tabs.setCurrentWidget(self.readout)
        self.customers.fill(*((answer.customers, answer.units) if answer else (AffectedCustomers(), METRIC)))
        count = len(answer.customers.rows) if answer else 0
        self.tabs.setTabText(1, f"{tr('Customers')} ({count:,})" if count else tr("Customers"))
        self.legend.setHtml(write_legend(answer))
        self.plans.fill(answer)
        for button in (self.zoom, self.suggest):
            button.setEnabled(answer is not None)

"""The panel's form of the hour, the repair time and the what-ifs."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsDoubleSpinBox
from qgis.PyQt.QtCore import QDate, Qt, QTime, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QDateEdit, QFormLayout, QHBoxLayout, QLineEdit, QWidget

from ...base.translation import marked
from ...schema.options.scenario import WhatIfOptions
from ...schema.parameters import PEAK
from ...tools.question import WHAT_IFS, Question
from ..language import tr

USUAL_HOURS = 24.0  # for which a break is followed
SWITCH_LABELS = {
    "open_valves": marked("Valve to open"),
    "close_valves": marked("Valve to close"),
    "start_pumps": marked("Pump to start"),
    "stop_pumps": marked("Pump to stop"),
    "valve_settings": marked("Setting to change"),
}
_NOW = "now"


def _make_spin_box(least: float, most: float, step: float, usual: float, suffix: str = "") -> QgsDoubleSpinBox:
    box = QgsDoubleSpinBox()
    box.setRange(least, most)
    box.setSingleStep(step)
    box.setDecimals(1 if suffix else 2)
    box.setSuffix(suffix)
    box.setClearValue(usual)
    box.setShowClearButton(False)
    box.setKeyboardTracking(False)
    return box


def _find_separator(parameter: str) -> str:
    return ";" if parameter == "valve_settings" else ","  # a setting may have a decimal comma


def _put_side_by_side(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


class Conditions(QWidget):
    """Shows the conditions of a question, and emits `edited` with the question as the user has changed it."""

    edited = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._question, self._is_filling = Question(), False
        self.hour, self.date, self.over_time = QComboBox(), QDateEdit(), QCheckBox(tr("Follow it for"))
        self.repair = _make_spin_box(0, 1000, 0.5, 0, tr(" h"))
        self.hours = _make_spin_box(1, 1000, 6, USUAL_HOURS, tr(" h"))
        self.factor = _make_spin_box(0, 100, 0.1, 1)
        self.switches = {name: QLineEdit() for name in WHAT_IFS}
        self.what_ifs = QgsCollapsibleGroupBoxBasic(tr("What if"))
        self._set_up_times()
        self._lay_out()
        self.show_question(self._question)
        self.hour.activated.connect(self._read)
        self.over_time.toggled.connect(self._read)
        self.date.dateChanged.connect(self._read)
        for box in (self.repair, self.hours, self.factor):
            box.valueChanged.connect(self._read)
        for line in (self.hour.lineEdit(), *self.switches.values()):
            line.editingFinished.connect(self._read)

    def _set_up_times(self) -> None:
        self.hour.setEditable(True)
        self.hour.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.hour.setCompleter(None)
        for value, label in {"": tr("Model's start"), _NOW: tr("Now"), PEAK: tr("Peak demand")}.items():
            self.hour.addItem(label, value)
        for hour in range(24):
            self.hour.addItem(f"{hour:02d}:00", f"{hour:02d}:00")
        self.hour.setToolTip(tr("The hour of the break. Choose one, or type it, as in 17:30."))
        self.date.setCalendarPopup(True)
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setKeyboardTracking(False)
        self.date.setDate(QDate.currentDate())
        self.hours.setValue(USUAL_HOURS)
        self.repair.setSpecialValueText(tr("Not known"))
        self.repair.setToolTip(tr("How long the valves stay shut."))
        self.over_time.setToolTip(tr("Follows the tanks and the demand after the break, and plays them on the map."))

    def _lay_out(self) -> None:
        form, what_ifs = QFormLayout(self), QFormLayout(self.what_ifs)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Broke at"), _put_side_by_side(self.hour, self.date))
        form.addRow(tr("Repair takes"), _put_side_by_side(self.repair, self.over_time, self.hours))
        form.addRow(self.what_ifs)
        for parameter in WhatIfOptions.list_parameters():
            widget = self.switches.get(parameter.name, self.factor)
            widget.setToolTip(tr(parameter.help))
            what_ifs.addRow(tr(parameter.label), widget)
        self.what_ifs.setCollapsed(True)

    def show_question(self, question: Question) -> None:
        """Fill the form in. What-ifs that are in force are named in the title, which stays in view."""
        self._question, self._is_filling = question, True
        place = self.hour.findData(question.hour)
        self.hour.setCurrentIndex(place)
        self.hour.setEditText(question.hour if place < 0 else self.hour.itemText(place))
        if question.date:
            self.date.setDate(QDate.fromString(question.date, Qt.DateFormat.ISODate))
        elif not question.is_asked:
            self.date.setDate(QDate.currentDate())
        self.repair.setValue(question.repair_hours)
        self.over_time.setChecked(bool(question.hours_followed))
        self.hours.setValue(question.hours_followed or self.hours.value())
        self.hours.setEnabled(bool(question.hours_followed))
        self.factor.setValue(question.demand_factor)
        for name, line in self.switches.items():
            line.setText(f"{_find_separator(name)} ".join(question.list_switched(name)))
        count = len(question.switches) + (question.demand_factor != 1)
        self.what_ifs.setTitle(tr("What if ({count} in force)").format(count=count) if count else tr("What if"))
        self._is_filling = False

    def read_date(self) -> str:
        return str(self.date.date().toString(Qt.DateFormat.ISODate))

    def _read(self, *_: Any) -> None:
        if self._is_filling:
            return
        typed, old = self.hour.currentText().strip(), self._question
        hour = typed if (place := self.hour.findText(typed)) < 0 else self.hour.itemData(place)
        question = replace(
            old,
            hour=QTime.currentTime().toString("HH:mm") if hour == _NOW else hour,
            date=QDate.currentDate().toString(Qt.DateFormat.ISODate) if hour == _NOW else self.read_date(),
            repair_hours=self.repair.value(),
            hours_followed=self.hours.value() * self.over_time.isChecked(),
            demand_factor=self.factor.value(),
            switches=self._read_switches(),
        )
        if question != replace(old, date=old.date or question.date) or (self.sender() is self.date and not old.date):
            self.edited.emit(question)
        else:
            self.show_question(old)

    def _read_switches(self) -> tuple[tuple[str, str], ...]:
        """Return the what-ifs. A line that is not edited keeps its ids, which may have commas in them."""
        old, switches = self._question, list[tuple[str, str]]()
        for name, line in self.switches.items():
            ids = old.list_switched(name)
            if line.text() != f"{_find_separator(name)} ".join(ids):
                ids = [each.strip() for each in line.text().split(_find_separator(name)) if each.strip()]
            switches += [(name, each) for each in dict.fromkeys(ids)]
        return old.switches if set(switches) == set(old.switches) else tuple(switches)

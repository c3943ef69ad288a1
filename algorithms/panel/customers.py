"""The panel's table of the affected customers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QFont
from qgis.PyQt.QtWidgets import QAbstractItemView, QPushButton, QTableView, QVBoxLayout, QWidget

from ...base.quantities import METRIC, Quantity, UnitSystem
from ...layers.looks.styles import ZONE_LOOKS
from ...results.affected import AffectedCustomers
from ...schema.fields import RESULT_FIELDS
from ..language import tr


def find_in_table(table: QgsVectorLayer, customers: AffectedCustomers, rows: list[int]) -> list[int]:
    """Return QGIS's ids of some customers in a spreadsheet, whose rows QGIS may count otherwise than Mainbreak does.

    They are looked up in the first column that has each of their ids once. If none has, the list is empty.
    """
    names = dict(zip(customers.rows, customers.results["id"]))
    wanted, features = sorted(str(names[row]) for row in rows), list(table.getFeatures())
    known = set(wanted)
    for column in range(table.fields().count()):
        found = {each.id(): text for each in features if (text := str(each[column]).strip()) in known}
        if sorted(found.values()) == wanted:
            return list(found)
    return []


class _Model(QAbstractTableModel):
    """Writes a cell only when it is in view, since a break may affect a hundred thousand customers."""

    def __init__(self, customers: AffectedCustomers, units: UnitSystem, parent: QWidget) -> None:
        super().__init__(parent)
        self._results, self._count = customers.results, len(customers.rows)
        pressure = f"{tr('Pressure')} ({units.unit(Quantity.PRESSURE).symbol})"
        headings = {"id": tr("Customer"), "outage_zone": tr("Zone"), "pressure": pressure}
        self._decimals = units.unit(Quantity.PRESSURE).decimals
        self._columns: list[tuple[str, str, list[Any]]] = [
            (name, headings.get(name) or tr(RESULT_FIELDS[name].label), values)
            for name, values in customers.results.items()
            if name != "priority"
        ]
        self._columns += [("", name, texts) for name, texts in customers.described.items()]

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return self._count

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self._columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_heading = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._columns[section][1] if is_heading else None

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        field, _, values = self._columns[index.column()]
        value, is_first = values[index.row()], self._results["priority"][index.row()]
        if role == Qt.ItemDataRole.FontRole and is_first:
            (font := QFont()).setBold(True)
            return font
        if role == Qt.ItemDataRole.DecorationRole and field == "outage_zone":
            return QColor(ZONE_LOOKS[value].colour)
        if role != Qt.ItemDataRole.DisplayRole or value is None:
            return None
        if field == "id" and is_first:
            return tr("{id} (priority)").format(id=value)
        if field == "outage_zone":
            return tr(ZONE_LOOKS[value].label)
        return f"{round(value, self._decimals) + 0:.{self._decimals}f}" if field == "pressure" else str(value)


class CustomerTable(QWidget):
    """Lists the affected customers. Its signals give their rows in the user's layer."""

    selected = pyqtSignal(list)
    sought = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self.view, self.select, self._rows = QTableView(), QPushButton(), list[int]()
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.verticalHeader().hide()
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.view.setToolTip(tr("Double-click a customer to go to it."))
        self.view.doubleClicked.connect(lambda index: self.sought.emit(self._rows[index.row()]))
        self.select.clicked.connect(lambda: self.selected.emit(self._list_marked() or self._rows))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.addWidget(self.view)
        layout.addWidget(self.select)
        self.fill(AffectedCustomers(), METRIC)

    def fill(self, customers: AffectedCustomers, units: UnitSystem) -> None:
        old, self._rows = (self.view.model(), self.view.selectionModel()), customers.rows
        self.view.setModel(_Model(customers, units, self))
        for each in (each for each in old if each is not None):
            each.deleteLater()
        self.view.resizeColumnsToContents()
        self.view.selectionModel().selectionChanged.connect(self._label_button)
        self.select.setEnabled(bool(self._rows))
        self._label_button()

    def _list_marked(self) -> list[int]:
        spans = self.view.selectionModel().selection()
        return [self._rows[row] for span in spans for row in range(span.top(), span.bottom() + 1)]

    def _label_button(self, *_: Any) -> None:
        count = len(self._list_marked() or self._rows)
        self.select.setText(tr("Select these in my layer ({count:,})").format(count=count))

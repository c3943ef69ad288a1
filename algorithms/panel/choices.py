"""The layers and settings that the map tool works with. They are kept in the project."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsMapLayerProxyModel, QgsProject, QgsProviderRegistry, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsDoubleSpinBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLabel, QWidget

from ...base.quantities import Quantity, UnitSystem
from ...layers.files.read import NETWORK_LAYERS
from ...schema.options.general import UnitOptions
from ...schema.options.hydraulics import HydraulicOptions
from ...schema.options.inputs import InputOptions
from ..language import tr
from .overlay import find_overlay_part

SCOPE = "mainbreak"
_FILTERS = {"point": "PointLayer", "line": "LineLayer", "polygon": "PolygonLayer"}
_EDITS = (
    "dataChanged",
    "layerModified",
    "afterRollBack",
    "subsetStringChanged",
    "crsChanged",
    "dataSourceChanged",
    "updatedFields",
)
_ANALYSIS, _PRESSURE = HydraulicOptions.list_parameters("analysis", "required_pressure")
_UNIT_SYSTEM, _PRESSURE_UNITS = UnitOptions.list_parameters("unit_system", "pressure_units")
_USUAL = 4  # layers; the others are folded away


def _read_name(layer: QgsMapLayer) -> str:
    """Return a layer's name in its file, or else in the project, in lower case."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("layerName") or layer.name()).lower()


def _locate(layer: QgsMapLayer) -> Path:
    """Return a layer's GeoPackage, or the folder of its shapefile."""
    path = Path(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or "")
    return path.parent if path.suffix.lower() == ".shp" else path


class Choices(QgsCollapsibleGroupBoxBasic):
    """The panel's form of layers and settings. It also emits `changed` on every edit of a chosen layer."""

    changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QWidget | None = None) -> None:
        super().__init__(tr("Network"), parent)
        self._project, self._restoring, self._watched = project, False, list[Any]()
        further = QgsCollapsibleGroupBoxBasic(tr("Further layers"))
        form, more = QFormLayout(self), QFormLayout(further)
        self.boxes: dict[str, QgsMapLayerComboBox] = {}
        for parameter in (each for each in InputOptions.list_parameters() if each.name in NETWORK_LAYERS):
            self.boxes[parameter.name] = box = QgsMapLayerComboBox()
            filters = [getattr(QgsMapLayerProxyModel.Filter, _FILTERS[each]) for each in parameter.choices]
            box.setFilters(filters[0] | filters[-1])
            box.setAllowEmptyLayer(True)
            box.setLayer(None)
            box.setToolTip(tr(parameter.help))
            box.activated.connect(partial(self._picked, parameter.name))
            (form if len(self.boxes) <= _USUAL else more).addRow(tr(parameter.label), box)
        self.analysis, self.pressure = QComboBox(), QgsDoubleSpinBox()
        self.analysis.addItems(_ANALYSIS.choices)
        self.analysis.setToolTip(tr(_ANALYSIS.help))
        self.pressure.setRange(0, 2000)
        self.pressure.setClearValue(0, tr("default"))
        self.pressure.setKeyboardTracking(False)
        self.pressure.setToolTip(tr(_PRESSURE.help))
        form.addRow(tr(_ANALYSIS.label), self.analysis)
        self._pressure_label = QLabel()
        form.addRow(self._pressure_label, self.pressure)
        self.unit_system, self.pressure_units = QComboBox(), QComboBox()
        self.unit_system.addItems(_UNIT_SYSTEM.choices)
        self.pressure_units.addItems((tr("default"), *_PRESSURE_UNITS.choices))
        for parameter, units in ((_UNIT_SYSTEM, self.unit_system), (_PRESSURE_UNITS, self.pressure_units)):
            units.setToolTip(tr(parameter.help))
            units.activated.connect(self._change_units)
            form.addRow(tr(parameter.label), units)
        form.addRow(further)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        further.setCollapsed(True)
        self.analysis.activated.connect(self._chosen)
        self.pressure.valueChanged.connect(self._chosen)
        self._following = project.layersAdded, project.layersRemoved, project.readProject, project.cleared
        for signal in self._following:
            signal.connect(self.restore)
        self.restore()

    def _entry(self, name: str) -> str:
        return str(self._project.readEntry(SCOPE, name)[0])

    @property
    def layers(self) -> dict[str, QgsVectorLayer]:
        """The chosen layers. They come from the project, since a box moves on when its layer is removed."""
        found = {name: self._project.mapLayer(self._entry(name)) for name in self.boxes}
        return {name: layer for name, layer in found.items() if layer is not None}

    @property
    def lost(self) -> list[str]:
        """The chosen layers that are no longer in the project, or cannot be opened."""
        layers = self.layers
        return [name for name in self.boxes if self._entry(name) and not (name in layers and layers[name].isValid())]

    @property
    def settings(self) -> dict[str, Any]:
        units = {"unit_system": self.units.name, "pressure_units": self.units.pressure}
        return {"analysis": self.analysis.currentText(), "required_pressure": self.pressure.value() or None, **units}

    @property
    def units(self) -> UnitSystem:
        """The units that the project has kept. The pressure in the form is in these."""
        return UnitSystem(self._entry("unit_system") or "metric", self._entry("pressure_units") or None)

    def choose(self, layers: dict[str, QgsVectorLayer]) -> None:
        for name in self.boxes:
            self._project.writeEntry(SCOPE, name, layers[name].id() if name in layers else "")
        self.restore()

    def guess(self) -> None:
        """If no pipes are chosen, choose the one layer named pipes, and the layers of our names beside it."""
        own = [each for each in self._project.mapLayers().values() if not find_overlay_part(each)]
        pipes = [each for each in own if _read_name(each) == "pipes"]
        if "pipes" not in self.layers and len(pipes) == 1:
            beside = [each for each in own if _locate(each) == _locate(pipes[0])]
            named = {name: [each for each in beside if _read_name(each) == name] for name in self.boxes}
            self.choose({name: found[0] for name, found in named.items() if len(found) == 1})

    def restore(self, *_: Any) -> None:
        before, layers, self._restoring = self._state(), self.layers, True
        overlays = [each for each in self._project.mapLayers().values() if find_overlay_part(each)]
        for name, box in self.boxes.items():
            box.setExceptedLayerList(overlays)
            box.setLayer(layers.get(name))
        self.analysis.setCurrentText(self._entry("analysis") or "pressure")
        self.pressure.setValue(self._project.readDoubleEntry(SCOPE, "required_pressure", 0.0)[0])
        self.unit_system.setCurrentText(self.units.name)
        self.pressure_units.setCurrentIndex(max(self.pressure_units.findText(self.units.pressure or ""), 0))
        self._pressure_label.setText(_PRESSURE.caption(self.units).render(tr))
        self._restoring = False
        self._watch(layers)
        if self._state() != before:
            self.changed.emit()

    def release(self) -> None:
        self._watch({})
        for signal in self._following:
            signal.disconnect(self.restore)

    def _state(self) -> tuple[Any, ...]:
        return [key for key, _ in self._watched], self.settings

    def _picked(self, name: str, *_: Any) -> None:
        layer = self.boxes[name].currentLayer()
        self._project.writeEntry(SCOPE, name, "" if layer is None else layer.id())
        self.restore()
        self.changed.emit()

    def _change_units(self, *_: Any) -> None:
        """Keep the chosen units in the project. The pressure in the form keeps its size."""
        pressure = self.units.to_si(self.pressure.value(), Quantity.PRESSURE)
        chosen = self.pressure_units.currentText() if self.pressure_units.currentIndex() else ""
        self._project.writeEntry(SCOPE, "unit_system", self.unit_system.currentText())
        self._project.writeEntry(SCOPE, "pressure_units", chosen)
        self._project.writeEntryDouble(SCOPE, "required_pressure", self.units.from_si(pressure, Quantity.PRESSURE))
        self.restore()
        self.changed.emit()

    def _chosen(self, *_: Any) -> None:
        if not self._restoring:
            self._project.writeEntry(SCOPE, "analysis", self.analysis.currentText())
            self._project.writeEntryDouble(SCOPE, "required_pressure", self.pressure.value())
            self.changed.emit()

    def _watch(self, layers: dict[str, QgsVectorLayer]) -> None:
        for _, layer in self._watched:
            for name in _EDITS:
                with suppress(RuntimeError, TypeError):  # the layer has been deleted
                    getattr(layer, name).disconnect(self._edited)
        joined = [("", join.joinLayer()) for layer in layers.values() for join in layer.vectorJoins()]
        self._watched = [((name, each.id()), each) for name, each in (*layers.items(), *joined) if each is not None]
        for _, layer in self._watched:
            for name in _EDITS:
                getattr(layer, name).connect(self._edited)

    def _edited(self, *_: Any) -> None:
        self._watch(self.layers)  # it may have a new join
        self.changed.emit()

"""Follows the project's set-up, and every edit of its layers."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...base.errors import InputError
from ..project_setup import ProjectSetup, read_project_setup, setup_signals, write_project_setup
from ..setup_window.guessing import guess_setup

_EDITS = ("dataChanged", "crsChanged", "dataSourceChanged")
_VECTOR_EDITS = (*_EDITS, "layerModified", "afterRollBack", "subsetStringChanged", "updatedFields")


def _list_signals(layer: QgsMapLayer) -> list[Any]:
    return [getattr(layer, name) for name in (_VECTOR_EDITS if isinstance(layer, QgsVectorLayer) else _EDITS)]


class SetupFollower(QObject):
    """Emits `changed` when the set-up or one of its layers changes. `error` says why a set-up cannot be read."""

    changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._project, self._watched = project, list[QgsMapLayer]()
        self._state: Any = None
        self.error: InputError | None = None
        self._following = project.layersAdded, project.layersRemoved, project.readProject, project.cleared
        for signal in (*self._following, setup_signals.written):
            signal.connect(self._compare)
        self._compare()

    @property
    def setup(self) -> ProjectSetup:
        """The set-up. It is read afresh, since QGIS may have deleted a layer."""
        try:
            self.error = None
            return read_project_setup(self._project)
        except InputError as error:
            self.error = error
            return ProjectSetup()

    @property
    def layers(self) -> dict[str, QgsMapLayer]:
        return dict(self.setup.layers)

    def guess(self) -> None:
        """Give a project that has no set-up the one that its layers suggest."""
        if (
            self.setup == ProjectSetup()
            and not self.error
            and "pipes" in (guessed := guess_setup(self._project)).layers
        ):
            write_project_setup(self._project, guessed)

    def release(self) -> None:
        self._watch([])
        for signal in (*self._following, setup_signals.written):
            signal.disconnect(self._compare)

    def _compare(self, *_: Any) -> None:
        setup = self.setup
        state = {name: layer.id() for name, layer in setup.layers.items()}, setup.values, setup.lost, setup.guessed
        if state != self._state:
            self._state = state
            self._tell()

    def _tell(self, *_: Any) -> None:
        layers = list(self.layers.values())
        joins = [join for each in layers if isinstance(each, QgsVectorLayer) for join in each.vectorJoins()]
        self._watch([*layers, *(join.joinLayer() for join in joins if join.joinLayer() is not None)])
        self.changed.emit()

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in self._watched:
            with suppress(RuntimeError, TypeError):  # the layer has been deleted
                for signal in _list_signals(layer):
                    signal.disconnect(self._tell)
        self._watched = layers
        for signal in (signal for layer in layers for signal in _list_signals(layer)):
            signal.connect(self._tell)

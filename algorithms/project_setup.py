"""The set-up that a QGIS project keeps, which the set-up window edits and the panel and the toolbox read.

Layers are kept by their ids, so their filters, joins, value maps and unsaved edits count, and no connection is copied.
Use this module only on the main thread.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..base.errors import InputError
from ..schema.options.inputs import InputOptions
from ..schema.parameters import ParameterKind

SCOPE = "mainbreak"  # of the project's entries
LAYER_PARAMETERS = tuple(
    each for each in InputOptions.list_parameters() if each.kind in (ParameterKind.LAYER, ParameterKind.RASTER)
)
_VALUES = "setup"  # the entry with the values, as JSON
_GUESSED = "guessed"  # the entry with the names of the guessed layers
_SINGLE_ENTRIES = ("analysis", "unit_system", "pressure_units")  # where a project with no such entry has its values


class _Signals(QObject):
    written = pyqtSignal()  # a set-up has been written into a project


setup_signals = _Signals()


@dataclass(frozen=True)
class ProjectSetup:
    """Which layers of the project a utility has, and how they are read.

    Parameters
    ----------
    layers
        The map layers, by the name of their parameter, such as `pipes` or `dem`.
    values
        The other parameters that were given, by name, each written as in a set-up file.
    lost
        The names of the chosen layers that are no longer in the project, or cannot be opened.
    guessed
        The names of the layers that were guessed, and that no user has confirmed in the set-up window.
    """

    layers: Mapping[str, QgsMapLayer] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict)
    lost: tuple[str, ...] = ()
    guessed: tuple[str, ...] = ()


def read_project_setup(project: QgsProject) -> ProjectSetup:
    """Return the set-up of a project, which is empty if it has none."""
    found = {name: project.mapLayer(key) for name, key in read_layer_ids(project).items()}
    lost = tuple(name for name, layer in found.items() if layer is None or not layer.isValid())
    layers = {name: layer for name, layer in found.items() if layer is not None}
    guessed = tuple(name for name in _read_entry(project, _GUESSED).split(",") if name in layers)
    return ProjectSetup(layers, _read_values(project), lost, guessed)


def read_layer_ids(project: QgsProject) -> dict[str, str]:
    """Return the id of each chosen layer by the name of its parameter, also of a layer that is lost."""
    return {each.name: key for each in LAYER_PARAMETERS if (key := _read_entry(project, each.name))}


def write_project_setup(project: QgsProject, setup: ProjectSetup) -> None:
    """Keep a set-up in a project, and tell those who follow it. A layer that is still `lost` stays chosen."""
    for name in (each.name for each in LAYER_PARAMETERS if each.name not in setup.lost):
        project.writeEntry(SCOPE, name, setup.layers[name].id() if name in setup.layers else "")
    project.writeEntry(SCOPE, _VALUES, json.dumps(dict(setup.values), ensure_ascii=False))
    project.writeEntry(SCOPE, _GUESSED, ",".join(setup.guessed))
    setup_signals.written.emit()


def _read_entry(project: QgsProject, name: str) -> str:
    return str(project.readEntry(SCOPE, name)[0])


def _read_values(project: QgsProject) -> dict[str, Any]:
    if not (text := _read_entry(project, _VALUES)):
        values: dict[str, Any] = {name: _read_entry(project, name) for name in _SINGLE_ENTRIES}
        values["required_pressure"] = project.readDoubleEntry(SCOPE, "required_pressure", 0.0)[0]
        return {name: value for name, value in values.items() if value}
    try:
        return dict(json.loads(text))
    except (TypeError, ValueError):
        raise InputError("The set-up in this project is spoilt. Open the set-up window, and make it again.") from None

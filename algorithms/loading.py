"""Puts the layers of a result into the project as one group, and lets go of their files so that a run can replace them.

Use this module only on the main thread.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

import qgis.utils
from qgis.core import (
    QgsDataProvider,
    QgsLayerTreeGroup,
    QgsMapLayerStyle,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..base.errors import InputError
from ..base.messages import Message
from ..layers.files import geopackage
from ..layers.files.safety import is_same_file
from ..schema.output_layers import ON_TOP, OUTPUT_LAYERS
from .language import tr
from .playback import open_temporal_controller

LAYER_PROPERTY = "mainbreak/layer"  # on a map layer: its name among the output layers
_GROUP_PROPERTY = "mainbreak/group"  # on a group of ours: "outage" if it shows a break or a supply, else "other"
_OF_AN_OUTAGE = {"zones", "section", "breaks", "warning_area"}
_AT_THEIR_WORST = {"zones", "pipes", "nodes", "customers", "section", "stores"}
_AT_THEIR_WORST |= {"risks", "restored", "hydrants", "water_sites", "steps"}


def load_group(project: QgsProject, path: str | Path, title: str, *, visible: bool = True) -> QgsLayerTreeGroup:
    """Add every layer of a result's GeoPackage that has features, with its stored style, as `add_group` does."""
    return add_group(project, open_layers(path), title, visible=visible)


def open_layers(path: str | Path) -> dict[str, QgsVectorLayer]:
    """Open the layers of a result's GeoPackage, by name. They are in no project yet."""
    layers = {}
    for name in geopackage.layers(Path(path)):
        title = tr(OUTPUT_LAYERS[name].title) if name in OUTPUT_LAYERS else name
        layers[name] = QgsVectorLayer(f"{path}|layername={name}", title, "ogr")
        if not layers[name].isValid():
            raise InputError(
                Message("QGIS cannot open the layer {layer} of {path}. Run the tool again.", layer=name, path=path)
            )
        layers[name].loadDefaultStyle()  # opening the layer applies all of its style but the temporal settings
    return layers


def reuse_layers(project: QgsProject, path: Path) -> dict[str, QgsVectorLayer]:
    """Return the layers that an earlier run loaded from a file that has been replaced since, with their new styles.

    They keep their ids, so a set-up or a layout that uses them goes on working.
    """
    found = {name: each for each in _find_layers(project, [path]) if (name := each.customProperty(LAYER_PROPERTY))}
    for layer in found.values():
        layer.loadDefaultStyle()
    return found


def add_group(
    project: QgsProject, layers: Mapping[str, QgsVectorLayer], title: str, *, visible: bool = True
) -> QgsLayerTreeGroup:
    """Add those of a result's `layers` that have features to the top of the project, as one collapsed group.

    A visible group turns off the groups of earlier outages, whose valves would pass for its own. If it has layers over
    time, the temporal controller opens on their range. The layers that show each place at its worst are then off.
    A layer that is in the project already is moved.
    """
    shown = {name: layer for name, layer in layers.items() if layer.featureCount()}
    series = [name for name in shown if name in OUTPUT_LAYERS and OUTPUT_LAYERS[name].over_time]
    turned_off = {*_AT_THEIR_WORST, *(name.replace("_series", "s") for name in series)} if series else set()
    root = project.layerTreeRoot()
    if visible:
        turn_off_outages(project)
    _remove_layers(
        project, [each for name, each in layers.items() if name not in shown and project.mapLayer(each.id())]
    )
    moved = [node for layer in shown.values() if (node := root.findLayer(layer.id()))]
    group = root.insertGroup(0, title)
    group.setCustomProperty(_GROUP_PROPERTY, "outage" if series or shown.keys() & _OF_AN_OUTAGE else "other")
    group.setItemVisibilityChecked(visible)
    for name in sorted(shown, key=lambda name: (not shown[name].isSpatial(), -_find_order(name))):
        shown[name].setCustomProperty(LAYER_PROPERTY, name)
        project.addMapLayer(shown[name], False)
        node = group.addLayer(shown[name])
        node.setItemVisibilityChecked(name not in turned_off)
        node.setExpanded(False)
    for node in moved:
        (parent := node.parent()).removeChildNode(node)
        if parent.customProperty(_GROUP_PROPERTY) and not parent.children():
            parent.parent().removeChildNode(parent)
    group.setExpanded(False)
    if series and visible:
        open_temporal_controller(project, [shown[name] for name in series])
    return group


def turn_off_outages(project: QgsProject) -> None:
    """Turn off the groups of earlier outages, whose valves would pass for those of the next."""
    for group in _list_groups(project.layerTreeRoot()):
        if group.customProperty(_GROUP_PROPERTY) == "outage":
            group.setItemVisibilityChecked(False)


def find_group(project: QgsProject, path: Path) -> QgsLayerTreeGroup | None:
    """Return the group that shows a result's GeoPackage, if the project has one."""
    keys = {layer.id() for layer in _find_layers(project, [path])}
    return next((group for group in _list_groups(project.layerTreeRoot()) if keys & set(group.findLayerIds())), None)


def get_group_layers(group: QgsLayerTreeGroup) -> dict[str, QgsVectorLayer]:
    """Return the map layers of a result's group, by the name of the output layer."""
    layers = [node.layer() for node in group.findLayers() if node.layer()]
    return {name: layer for layer in layers if (name := layer.customProperty(LAYER_PROPERTY))}


def release_layers(project: QgsProject, path: str | Path) -> None:
    """Take the layers of a file out of the project, so that the file can be replaced. An emptied group goes too."""
    _remove_layers(project, _find_layers(project, [Path(path)]))


def list_loaded_files(project: QgsProject, paths: Iterable[Path]) -> list[Path]:
    """Return those of the files that a layer of the project has open."""
    return [path for path in paths if _find_layers(project, [path])]


class ParkedLayers:
    """The project's layers of some files, which keep their places and styles but have let go of the files.

    Windows cannot replace a file that QGIS has open, and elsewhere QGIS would go on showing the old one. Call `reopen`
    once the files are replaced, and also if that has failed. A layer that is being edited is left alone.
    """

    def __init__(self, project: QgsProject, paths: Iterable[Path]) -> None:
        self._project = project
        self._parked: dict[str, tuple[str, QgsMapLayerStyle]] = {}
        layers = [layer for layer in _find_layers(project, list(paths)) if layer.isValid() and not layer.isEditable()]
        if layers:
            _stop_drawing()
        for layer in layers:
            (style := QgsMapLayerStyle()).readFromLayer(layer)
            self._parked[layer.id()] = layer.source(), style
            nothing = f"{QgsWkbTypes.displayString(layer.wkbType())}?crs={layer.crs().authid()}"
            layer.setDataSource(nothing, layer.name(), "memory", QgsDataProvider.ProviderOptions())

    def reopen(self, title: str | None = None) -> None:
        """Show the files as they are now. A layer that its file no longer holds is removed.

        A result's group that has only these layers now shows another result, and gets its `title`.
        """
        parked, self._parked, gone = self._parked, {}, []
        for group in _list_groups(self._project.layerTreeRoot()) if title else ():
            if set(group.findLayerIds()) <= parked.keys():
                group.setName(title)
        for key, (source, style) in parked.items():
            if (layer := self._project.mapLayer(key)) is None:
                continue
            layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
            if layer.isValid():
                style.writeToLayer(layer)
                layer.triggerRepaint()
            else:
                gone.append(layer)
        _remove_layers(self._project, gone)


def _find_order(name: str) -> int:
    return OUTPUT_LAYERS[name].order if name in OUTPUT_LAYERS else ON_TOP


def _list_groups(parent: QgsLayerTreeGroup) -> list[QgsLayerTreeGroup]:
    """Return the groups of results, wherever the user has moved them."""
    found = []
    for group in parent.findGroups():
        found += _list_groups(group) + [group] * bool(group.customProperty(_GROUP_PROPERTY))
    return found


def _find_layers(project: QgsProject, paths: list[Path]) -> list[QgsVectorLayer]:
    found = []
    for layer in project.mapLayers().values():
        if layer.providerType() == "ogr":
            file = QgsProviderRegistry.instance().decodeUri("ogr", layer.source()).get("path")
            if file and any(Path(file) == path or is_same_file(Path(file), path) for path in paths):
                found.append(layer)
    return found


def _remove_layers(project: QgsProject, layers: list[QgsVectorLayer]) -> None:
    if not layers:
        return
    _stop_drawing()
    keys = [layer.id() for layer in layers]
    groups = [group for group in _list_groups(project.layerTreeRoot()) if set(group.findLayerIds()) & set(keys)]
    project.removeMapLayers(keys)
    for group in groups:
        if not group.children():
            group.parent().removeChildNode(group)


def _stop_drawing() -> None:
    """Wait for the maps that are being drawn, since each has the files of its layers open."""
    for canvas in qgis.utils.iface.mapCanvases() if qgis.utils.iface else ():
        canvas.waitWhileRendering()

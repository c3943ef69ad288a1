"""Adds result fields to layers in QGIS: to all of them, or to none.

A provider renames, adds and fills fields in separate steps, and a kill between them would leave a layer half
changed. So GeoPackages and shapefiles are updated as the command does it, and only the rest through providers.
"""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsEditorWidgetSetup,
    QgsFeatureRequest,
    QgsMapLayerStyle,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorDataProvider,
    QgsVectorLayer,
)

from ..base.errors import InputError
from ..base.messages import Message
from ..base.translation import marked
from ..layers.field_settings import rename_fields_in_style
from ..layers.files import dbf, geopackage
from ..layers.files.safety import can_be_replaced, is_same_file
from ..layers.files.write_back import Edit, check_file, update_files
from ..layers.layer import Origin
from ..layers.marker import is_marker
from ..layers.result_columns import Update, find_column_type
from .features import Provenance, list_for_qt, make_field

_NEEDED = ("AddAttributes", "DeleteAttributes", "RenameAttributes", "ChangeAttributeValues")


@dataclass(frozen=True, eq=False)
class Change:
    """The update of one layer."""

    layer: QgsVectorLayer
    features: list[int]  # the id of the feature that each value is for
    update: Update


def is_shapefile(layer: QgsVectorLayer) -> bool:
    """Tell whether a layer's provider reads a shapefile."""
    return bool(layer.dataProvider().storageType() == "ESRI Shapefile")


def _find_origin(layer: QgsVectorLayer) -> Origin | None:
    """Return the shapefile, or the table of a GeoPackage, behind a layer."""
    origin = Provenance.of(layer).origin
    if origin is None or origin.path.suffix.lower() not in (".gpkg", ".shp"):
        return None
    if not geopackage.is_geopackage(origin.path):
        return Origin(origin.path)
    if origin.layer:
        return origin
    file = ogr.Open(str(origin.path))
    number = QgsProviderRegistry.instance().decodeUri("ogr", layer.source()).get("layerId") or 0
    return Origin(origin.path, file.GetLayer(int(number)).GetName())


def _list_views(layer: QgsVectorLayer) -> list[QgsVectorLayer]:
    """Return the layer, and the other layers of the project that show the same table."""
    if (origin := _find_origin(layer)) is None:
        return [layer]
    views = [layer]
    for each in QgsProject.instance().mapLayers().values():
        other = Provenance.of(each).origin if isinstance(each, QgsVectorLayer) and each is not layer else None
        if other and is_same_file(other.path, origin.path) and (_find_origin(each) or other).layer == origin.layer:
            views.append(each)
    return views


def check_layer(layer: QgsVectorLayer | None, label: str) -> None:
    """Refuse a layer that cannot take result fields. `label` names the layer in the error."""
    what = Message("WRITE_BACK: {layer}", layer=Message(label))
    if layer is None:
        raise InputError(
            Message("{what} is not a layer that can be edited. Turn WRITE_BACK off, and use the outputs.", what=what)
        )
    for each in _list_views(layer):
        if each.isEditable():
            raise InputError(
                Message(
                    "{what} ({name}) is being edited. Save the edits and stop editing first.",
                    what=what,
                    name=each.name(),
                )
            )
    if origin := Provenance.of(layer).origin:
        check_file(origin.path, what)
    able = layer.dataProvider().capabilities()
    if layer.readOnly() or not all(able & getattr(QgsVectorDataProvider.Capability, name) for name in _NEEDED):
        raise InputError(
            Message(
                "{what} ({name}) is read-only, filtered, or in a format that takes no new fields. Clear its filter "
                "or save it as a GeoPackage, or use the outputs.",
                what=what,
                name=layer.name(),
            )
        )


def write_back(changes: list[Change]) -> None:
    """Make all the changes, or none. Call this on the thread that owns the layers."""
    for change in changes:
        check_layer(change.layer, marked("a layer"))
    edits = []
    styles = [
        (view, _rename_in_style(view, change.update.renames), change.update.renames)
        for change in changes
        for view in (_list_views(change.layer) if change.update.renames else ())
    ]
    try:
        with ExitStack() as undo:
            for change in changes:
                origin = _find_origin(change.layer)
                if origin and (origin.layer or can_be_replaced(dbf.find_table_file(origin.path))):
                    edits.append(Edit(origin, change.update, change.features))
                else:
                    _update_by_provider(change, undo)
            update_files(edits)
            undo.pop_all()
    finally:
        for layer in (view for change in changes for view in _list_views(change.layer)):
            if _find_origin(layer):
                layer.reload()
            layer.updateFields()
            layer.triggerRepaint()
    for view, style, renames in styles:
        _restore_style(view, style, list(renames))


def _rename_in_style(layer: QgsVectorLayer, renames: dict[str, str]) -> QgsMapLayerStyle:
    """Return a layer's style as it must be once its fields are renamed. QGIS keeps a field's settings by its name."""
    (style := QgsMapLayerStyle()).readFromLayer(layer)
    return QgsMapLayerStyle(rename_fields_in_style(style.xmlData(), renames))


def _restore_style(layer: QgsVectorLayer, style: QgsMapLayerStyle, taken: list[str]) -> None:
    """Give a layer its renamed style, and clear the settings of the names that results have `taken`."""
    style.writeToLayer(layer)
    form = layer.editFormConfig()
    for place in (place for place in map(layer.fields().indexOf, taken) if place >= 0):
        layer.setFieldAlias(place, "")
        layer.setEditorWidgetSetup(place, QgsEditorWidgetSetup())
        form.setReadOnly(place, False)
    layer.setEditFormConfig(form)


def _update_by_provider(change: Change, undo: ExitStack) -> None:
    """Update a layer through its provider, and put the reverse of each step on `undo`."""
    provider, update = change.layer.dataProvider(), change.update

    def place(name: str) -> int:
        return int(provider.fields().indexOf(name))

    def must(worked: bool) -> None:
        if not worked:
            raise InputError(
                Message(
                    "WRITE_BACK: {name} could not be updated ({reason}). No layer was changed. Check that there is "
                    "room, and that no other program has it open.",
                    name=change.layer.name(),
                    reason="; ".join(provider.errors()[-1:]),
                )
            )

    for old, new in update.renames.items():
        must(provider.renameAttributes({place(old): new}))
        undo.callback(provider.renameAttributes, {place(new): old})

    replaced = [place(name) for name in update.columns if place(name) >= 0]
    before = {
        feature.id(): {column: feature[column] for column in replaced}
        for feature in provider.getFeatures(QgsFeatureRequest().setSubsetOfAttributes(replaced))
    }
    for name, values in update.columns.items():
        if place(name) < 0:
            kind = find_column_type(values)
            must(
                provider.addAttributes([make_field(name, int if kind is bool and is_shapefile(change.layer) else kind)])
            )
            undo.callback(provider.deleteAttributes, [place(name)])

    # Features outside a selection lose their old results, which would now mislead.
    cleared = {column: None for column in replaced if not is_marker(provider.fields().at(column).name())}
    after: dict[int, dict[int, Any]] = dict.fromkeys(before, cleared) if cleared else {}
    places = list(map(place, update.columns))
    for feature, *values in zip(change.features, *map(list_for_qt, update.columns.values())):
        after[feature] = dict(zip(places, values))
    if replaced:
        undo.callback(provider.changeAttributeValues, before)
    must(provider.changeAttributeValues(after))

"""Adds result fields to layers through their QGIS providers: to all of them, or to none."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsFeatureRequest, QgsVectorDataProvider, QgsVectorLayer

from ..engine.errors import InputError
from ..layers.files.write_back import check_file
from ..layers.ownership import MARKER, Update, kind_of, plain_values
from .features import Provenance, field_of

_NEEDED = ("AddAttributes", "DeleteAttributes", "RenameAttributes", "ChangeAttributeValues")


@dataclass(frozen=True, eq=False)
class Change:
    layer: QgsVectorLayer
    features: list[int]  # the id of the feature that each value is for
    update: Update


def is_shapefile(layer: QgsVectorLayer) -> bool:
    return bool(layer.dataProvider().storageType() == "ESRI Shapefile")


def check_layer(layer: QgsVectorLayer | None, label: str) -> None:
    what = f"WRITE_BACK: {label}"
    if layer is None:
        raise InputError(f"{what} is not a layer that can be edited. Turn WRITE_BACK off, and use the outputs.")
    if layer.isEditable():
        raise InputError(f"{what} ({layer.name()}) is being edited. Save the edits and stop editing first.")
    if origin := Provenance.of(layer).origin:
        check_file(origin.path, what)
    able = layer.dataProvider().capabilities()
    if layer.readOnly() or not all(able & getattr(QgsVectorDataProvider.Capability, name) for name in _NEEDED):
        raise InputError(
            f"{what} ({layer.name()}) is read-only, filtered, or in a format that takes no new fields. Clear its "
            "filter or save it as a GeoPackage, or use the outputs."
        )


def write_back(changes: list[Change]) -> None:
    """Call on the thread that owns the layers."""
    for change in changes:
        check_layer(change.layer, "a layer")
    try:
        with ExitStack() as undo:
            for change in changes:
                _make(change, undo)
            undo.pop_all()
    finally:
        for change in changes:
            change.layer.updateFields()
            change.layer.triggerRepaint()


def _make(change: Change, undo: ExitStack) -> None:
    provider, update = change.layer.dataProvider(), change.update

    def place(name: str) -> int:
        return int(provider.fields().indexOf(name))

    def must(worked: bool) -> None:
        if not worked:
            raise InputError(
                f"WRITE_BACK: {change.layer.name()} could not be updated ({'; '.join(provider.errors()[-1:])}). No "
                "layer was changed. Check that there is room, and that no other program has it open."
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
            kind = kind_of(values)
            must(provider.addAttributes([field_of(name, int if kind is bool and is_shapefile(change.layer) else kind)]))
            undo.callback(provider.deleteAttributes, [place(name)])

    # Features outside a selection lose their old results, which would now mislead.
    cleared = {column: None for column in replaced if provider.fields().at(column).name().lower() != MARKER}
    after: dict[int, dict[int, Any]] = dict.fromkeys(before, cleared) if cleared else {}
    places = list(map(place, update.columns))
    for feature, *values in zip(change.features, *map(plain_values, update.columns.values())):
        after[feature] = dict(zip(places, values))
    if replaced:
        undo.callback(provider.changeAttributeValues, before)
    must(provider.changeAttributeValues(after))

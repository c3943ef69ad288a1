"""Reads the labels that a QGIS project gives to a layer's codes. Use this module only on the main thread."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import QgsProject, QgsValueRelationFieldFormatter, QgsVectorLayer

from ..layers.legend import Entry

MAX_RELATED = 1000  # rows; a longer related table holds features, and is not a list of codes


def read_value_maps(layer: QgsVectorLayer) -> list[Entry]:
    """Return the labels in a layer's value maps and value relations, and the aliases of its fields."""
    entries = []
    for place, field in enumerate(layer.fields()):
        widget = layer.editorWidgetSetup(place)
        entries += [Entry(field.name(), None, field.alias())] if field.alias() else []
        entries += [
            Entry(field.name(), str(code), str(label))
            for label, code in _read_widget_labels(widget.type(), widget.config())
        ]
    return entries


def _read_widget_labels(kind: str, config: dict[str, Any]) -> Iterator[tuple[Any, Any]]:
    """Yield each label and its code from the configuration of a field's editor widget."""
    if kind == "ValueMap":
        listed = config.get("map") or []
        yield from (pair for each in ([listed] if isinstance(listed, dict) else listed) for pair in each.items())
    elif kind == "ValueRelation":
        related = QgsProject.instance().mapLayer(config.get("Layer") or "")
        if related is not None and related.featureCount() <= MAX_RELATED:
            cache = QgsValueRelationFieldFormatter.createCache({**config, "FilterExpression": ""})
            yield from ((item.value, item.key) for item in cache)

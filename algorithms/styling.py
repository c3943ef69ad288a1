"""Styles and stacks the result layers when QGIS loads them, on its main thread."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ..layers.looks.styles import DRAWING_ORDER, style_for
from ..layers.looks.themes import Theme
from ..schema.formats import PLAIN_TABLES
from .language import language

_waiting: set[Styler] = set()  # QGIS keeps no reference to the Python side of a post-processor


def apply_style(layer: QgsVectorLayer, name: str, theme: Theme | None = None) -> None:
    document = QDomDocument()
    document.setContent(style_for(name, layer.fields().names(), theme, language()))
    layer.importNamedStyle(document)
    layer.triggerRepaint()


class Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, name: str, loaded: dict[str, str], theme: Theme | None) -> None:
        super().__init__()
        self._name, self._loaded, self._theme = name, loaded, theme

    def postProcessLayer(
        self, layer: QgsVectorLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        apply_style(layer, self._name, self._theme)
        if context.project():
            self._loaded[self._name] = layer.id()
            _stack(context.project(), [self._loaded[name] for name in DRAWING_ORDER if name in self._loaded])
        _waiting.discard(self)


def style_on_loading(context: QgsProcessingContext, destinations: dict[str, str], themes: dict[str, Theme]) -> None:
    loaded: dict[str, str] = {}
    for name, destination in destinations.items():
        if name not in PLAIN_TABLES and context.willLoadLayerOnCompletion(destination):
            styler = Styler(name, loaded, themes.get(name))
            _waiting.add(styler)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(styler)


def _stack(project: QgsProject, bottom_first: list[str]) -> None:
    """Order the layers by hand: QGIS 3.22 has no sort key, and 3.40 may apply it upside down."""
    below = None
    for node in map(project.layerTreeRoot().findLayer, bottom_first):
        if node is not None and below is not None:
            group, old, node = below.parent(), node, node.clone()
            group.insertChildNode(group.children().index(below), node)
            old.parent().removeChildNode(old)
        below = below if node is None else node

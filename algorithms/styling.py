"""Styles and stacks the result layers when QGIS loads them, on its main thread."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ..layers.looks.qml import LayerStyle
from ..schema.output_layers import get_output_layer, is_plain_table
from .language import language

_waiting: set[Styler] = set()  # QGIS keeps no reference to the Python side of a post-processor


def apply_style(layer: QgsVectorLayer, style: LayerStyle) -> None:
    """Give a loaded layer its map classes, labels and field aliases, in the language of QGIS."""
    document = QDomDocument()
    document.setContent(style.write_qml(layer.fields().names(), language()))
    layer.importNamedStyle(document)
    layer.triggerRepaint()


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Styles one layer once it is loaded. `loaded` has the id of each map layer of the run that is loaded so far."""

    def __init__(self, style: LayerStyle, loaded: dict[str, str]) -> None:
        super().__init__()
        self._style, self._loaded = style, loaded

    def postProcessLayer(
        self, layer: QgsVectorLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        apply_style(layer, self._style)
        if context.project() and not is_plain_table(self._style.layer):
            self._loaded[self._style.layer] = layer.id()
            bottom_first = sorted(self._loaded, key=lambda name: get_output_layer(name).order)
            _stack(context.project(), [self._loaded[name] for name in bottom_first])
        _waiting.discard(self)


def style_on_loading(
    context: QgsProcessingContext, destinations: dict[str, str], styles: dict[str, LayerStyle]
) -> None:
    """Have each layer that Processing will load get its style. Both dictionaries are by the name of the layer."""
    loaded: dict[str, str] = {}
    for name, destination in destinations.items():
        if context.willLoadLayerOnCompletion(destination):
            styler = Styler(styles[name], loaded)
            _waiting.add(styler)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(styler)


def take_sink_layers(context: QgsProcessingContext, destinations: dict[str, str]) -> dict[str, QgsVectorLayer]:
    """Return the layers that Processing was to load, by name, and leave their loading to the caller."""
    waiting, taken = context.layersToLoadOnCompletion(), {}
    for name, destination in destinations.items():
        if destination in waiting and (layer := QgsProcessingUtils.mapLayerFromString(destination, context)):
            waiting.pop(destination).setOutputLayerName(layer)
            taken[name] = context.temporaryLayerStore().takeMapLayer(layer) or layer
    context.setLayersToLoadOnCompletion(waiting)
    return taken


def _stack(project: QgsProject, bottom_first: list[str]) -> None:
    """Order the layers by hand: QGIS 3.22 has no sort key, and 3.40 may apply it upside down."""
    below = None
    for node in map(project.layerTreeRoot().findLayer, bottom_first):
        if node is not None and below is not None:
            group, old, node = below.parent(), node, node.clone()
            group.insertChildNode(group.children().index(below), node)
            old.parent().removeChildNode(old)
        below = below if node is None else node

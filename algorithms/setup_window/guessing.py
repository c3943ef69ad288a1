"""Guesses a set-up from the layers of a QGIS project. Use this module only on the main thread."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsMapLayer,
    QgsProcessingUtils,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...base.errors import MainbreakError
from ...layers.files.read import read_tables_of_layer
from ...layers.layer import Origin
from ...layers.marker import is_marker
from ...layers.tables import read_info
from ...schema.fields import RESULT_FIELDS
from ..features import TABLES_PROPERTY
from ..project_setup import SCOPE, ProjectSetup
from .layer_roles import RASTER, TABLE, Extent, LayerFacts, guess_roles

_GEOMETRIES = {
    QgsWkbTypes.GeometryType.PointGeometry: "point",
    QgsWkbTypes.GeometryType.LineGeometry: "line",
    QgsWkbTypes.GeometryType.PolygonGeometry: "polygon",
}
_PICTURES = (Qgis.DataType.Byte, Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)


def guess_setup(project: QgsProject) -> ProjectSetup:
    """Return the set-up that a project's layers suggest, with each of its layers named in `guessed`.

    It has no values. Fields, codes and units are recognised whenever the layers are read, and are reported then.
    """
    guesses = guess_roles(describe_layers(project))
    layers = {role: project.mapLayer(guess.key) for role, guess in guesses.items()}
    return ProjectSetup(layers, guessed=tuple(layers))


def describe_layers(project: QgsProject) -> list[LayerFacts]:
    """Return the facts of each layer that could be an input, in the order of their names."""
    layers = sorted(project.mapLayers().values(), key=lambda each: each.name().lower())
    return [_describe_layer(each, project) for each in layers if each.isValid() and _find_geometry(each)]


def _find_geometry(layer: QgsMapLayer) -> str:
    """Return a layer's geometry as `LayerFacts` has it, or '' for a picture, a service or the like."""
    if isinstance(layer, QgsVectorLayer):
        return _GEOMETRIES.get(layer.geometryType(), TABLE)
    return RASTER if isinstance(layer, QgsRasterLayer) and layer.dataProvider().xSize() else ""


def _describe_layer(layer: QgsMapLayer, project: QgsProject) -> LayerFacts:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = Path(parts["path"]) if parts.get("path") else None
    name_in_file = str(parts.get("layerName") or parts.get("table") or (path.stem if path else ""))
    container = str(parts.get("schema") or "") if path is None else str(path if parts.get("layerName") else path.parent)
    node = project.layerTreeRoot().findLayer(layer.id())
    if isinstance(layer, QgsVectorLayer):
        columns, is_empty = tuple(layer.fields().names()), layer.featureCount() == 0
        is_ours = _is_ours(layer, Origin(path, parts.get("layerName") or None) if path else None)
    else:  # a photograph or a shaded relief has no heights in it
        columns, is_ours = (), False
        is_empty = layer.bandCount() != 1 or layer.dataProvider().dataType(1) in _PICTURES
    return LayerFacts(
        key=layer.id(),
        name=layer.name(),
        geometry=_find_geometry(layer),
        columns=columns,
        name_in_file=name_in_file,
        container=str(layer.customProperty(TABLES_PROPERTY) or container),
        extent=_find_extent(layer, project),
        is_empty=is_empty,
        is_visible=node is not None and node.isVisible(),
        is_ours=is_ours,
        crs=find_crs_code(layer.crs()),
        whereabouts=(node.parent().name() if node is not None else "") or (Path(container).name if path else container),
    )


def find_crs_code(crs: QgsCoordinateReferenceSystem) -> str:
    """Return the code of a CRS, or '' if it has none that is known outside this QGIS."""
    return str(crs.authid()) if crs.authid().startswith(("EPSG:", "ESRI:")) else ""


def _is_ours(layer: QgsVectorLayer, origin: Origin | None) -> bool:
    """Tell whether Mainbreak made a layer. One of the user's that results were written back to is still the user's."""
    if any(key.startswith(f"{SCOPE}/") for key in layer.customPropertyKeys()):
        return True
    names = [name for name in layer.fields().names() if name != "fid"]
    is_temporary = layer.providerType() == "memory"
    if is_temporary or (origin and Path(QgsProcessingUtils.tempFolder()) in origin.path.parents):
        has_only_results = bool(names) and all(name in RESULT_FIELDS for name in names) and "diameter" not in names
        if any(map(is_marker, names)) or (has_only_results and "id" not in names) or "time_s" in names:
            return True
    if origin is None or layer.providerType() != "ogr" or not origin.path.is_file():
        return False
    try:
        tables = read_tables_of_layer(origin) or {}
    except MainbreakError:  # it is ours, but spoilt or of a later version
        return True
    return (origin.layer or origin.path.stem) in read_info(tables, "layers").split(",")


def _find_extent(layer: QgsMapLayer, project: QgsProject) -> Extent | None:
    """Return roughly where a layer lies, in degrees, or None if that cannot be told."""
    if not layer.crs().isValid() or layer.extent().isNull():
        return None
    transform = QgsCoordinateTransform(layer.crs(), QgsCoordinateReferenceSystem("EPSG:4326"), project)
    transform.setBallparkTransformsAreAppropriate(True)
    try:
        box = transform.transformBoundingBox(layer.extent())
    except QgsCsException:
        return None
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()

"""A tool's parameters as those of Processing, and their values back as plain ones."""

from __future__ import annotations

import html
import math
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProperty,
)
from qgis.PyQt.QtCore import QVariant

from ..base.translation import marked
from ..schema.parameters import Parameter, ParameterKind
from ..tools.declaration import Tool
from .language import render_for_qgis, tr

GEOMETRY = {
    "point": QgsProcessing.SourceType.TypeVectorPoint,
    "line": QgsProcessing.SourceType.TypeVectorLine,
    "polygon": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
}
_FILES = {
    "gpkg": "GeoPackage",
    "inp": marked("EPANET file"),
    "csv": marked("Table"),
    "svg": marked("Plot"),
    "json": marked("Saved set-up"),
}
_PLAIN = {
    ParameterKind.POINT: QgsProcessingParameterPoint,
    ParameterKind.CRS: QgsProcessingParameterCrs,
    ParameterKind.RASTER: QgsProcessingParameterRasterLayer,
}


def define_parameter(
    parameter: Parameter, tool: Tool, in_view: bool, for_dialog: bool
) -> QgsProcessingParameterDefinition:
    """Return Processing's definition of a parameter. A tool's dialog has other outputs on by default than a batch."""
    named, optional, kind = (
        (parameter.key, parameter.caption_for_any_units().render(tr)),
        not parameter.required,
        parameter.kind,
    )
    # A dialog passes on every default that it shows, which would then win over a saved set-up.
    default = None if parameter.group.setup_section else parameter.default
    if kind is ParameterKind.SETUP:
        definition = QgsProcessingParameterFile(*named, optional=True, fileFilter=_write_filter("json"))
    elif kind is ParameterKind.NETWORK:
        patterns = " ".join(f"*.{suffix} *.{suffix.upper()}" for suffix in parameter.choices)
        definition = QgsProcessingParameterFile(*named, optional=optional, fileFilter=f"{tr('Networks')} ({patterns})")
    elif kind is ParameterKind.TABLE:
        tables = f"{tr('Tables')} (*.csv *.CSV *.txt *.tsv *.xlsx *.XLSX *.ods);;{tr('All files')} (*.*)"
        definition = QgsProcessingParameterFile(*named, optional=optional, fileFilter=tables)
    elif kind is ParameterKind.LAYER:
        types = [GEOMETRY[name] for name in parameter.choices]
        definition = QgsProcessingParameterFeatureSource(*named, types, optional=optional)
    elif kind is ParameterKind.NUMBER and not parameter.quantity:  # the others are text, since they may carry a unit
        double = QgsProcessingParameterNumber.Type.Double
        definition = QgsProcessingParameterNumber(*named, double, default, default is None)
        definition.setMinimum(parameter.least if math.isfinite(parameter.least) else -1000.0)
        definition.setMetadata({"widget_wrapper": {"decimals": 2}})
    elif kind is ParameterKind.CHOICE:
        definition = QgsProcessingParameterEnum(
            *named, list(parameter.choices), False, default, default is None, usesStaticStrings=True
        )
    elif kind is ParameterKind.FLAG:
        definition = QgsProcessingParameterBoolean(*named, parameter.default)
    elif kind is ParameterKind.OUTPUT:
        wanted = (
            (tool.makes_network and not parameter.advanced)
            or parameter.required
            or not (parameter.choices[0] == "gpkg" or parameter.advanced)
        )
        wanted = wanted or (in_view and for_dialog)
        files = ";;".join(map(_write_filter, parameter.choices))
        definition = QgsProcessingParameterFileDestination(*named, files, None, optional, wanted)
    else:
        definition = _PLAIN.get(kind, QgsProcessingParameterString)(*named, optional=optional)
    definition.setHelp(html.escape(render_for_qgis(parameter.explain()), quote=False))
    flag = QgsProcessingParameterDefinition.Flag
    if parameter.advanced:  # or a saved model that is older than the parameter would be invalid
        definition.setFlags(definition.flags() | flag.FlagOptional)
    if not in_view:
        definition.setFlags(definition.flags() | flag.FlagAdvanced)
    return definition


def _write_filter(suffix: str) -> str:
    return f"{tr(_FILES.get(suffix, suffix.upper()))} (*.{suffix} *.{suffix.upper()})"


def resolve_index(parameter: Parameter, value: Any) -> Any:
    """Return the name of a choice that is given by its number, as QGIS's own drop-downs are. Other values stay."""
    is_index = parameter.kind is ParameterKind.CHOICE and type(value) in (int, str) and str(value).isdecimal()
    return parameter.choices[int(value)] if is_index and int(value) < len(parameter.choices) else value


def is_unset(value: Any) -> bool:
    return value is None or (isinstance(value, QVariant) and value.isNull()) or (isinstance(value, str) and not value)


def describe_crs(crs: QgsCoordinateReferenceSystem) -> str | None:
    if not crs.isValid():
        return None
    if crs.authid().startswith("EPSG:"):
        return str(crs.authid())
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def read_parameter(
    parameter: Parameter, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> Any:
    """Return the value of any parameter but a layer or a raster."""
    name, kind = parameter.key, parameter.kind
    raw, asked = parameters.get(name), (parameters, name, context)
    if is_unset(raw):
        return None
    if kind in (ParameterKind.NETWORK, ParameterKind.TABLE, ParameterKind.SETUP):
        return algorithm.parameterAsFile(*asked)
    if kind is ParameterKind.FLAG and not isinstance(raw, str):
        return algorithm.parameterAsBoolean(*asked) or None  # an empty check box leaves a saved set-up its say
    if kind is ParameterKind.OUTPUT:
        return algorithm.parameterAsFileOutput(*asked)
    if kind is ParameterKind.CRS:
        return describe_crs(algorithm.parameterAsCrs(*asked))
    if kind is ParameterKind.POINT and (not isinstance(raw, str) or "[" in raw):
        point = algorithm.parameterAsPoint(*asked)
        referenced = isinstance(raw, (str, QgsProperty)) or hasattr(raw, "crs")
        crs = describe_crs(algorithm.parameterAsPointCrs(*asked)) if referenced else None
        return f"{point.x()!r},{point.y()!r}" + (f" [{crs}]" if crs else "")
    return resolve_index(parameter, algorithm.parameterAsString(*asked) if isinstance(raw, QgsProperty) else raw)

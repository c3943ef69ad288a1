"""Result layers into Processing's sinks."""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsWkbTypes,
)

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.names import Namer
from ..layers.files.integrity import check_whole
from ..layers.files.safety import check_writable, same_file, scratch_beside, swapped
from ..layers.files.sheets import as_cell
from ..layers.files.write import SHAPEFILE_PARTS, failing_as, field_names, replace_with
from ..layers.layer import Origin
from ..layers.result_columns import Columns
from ..layers.series import Series
from ..schema.formats import PLAIN_TABLES
from .features import QgisFeatures, field_of, to_qt
from .outputs import sink_name
from .parameters import is_unset

_FILLED_ASIDE = (".gpkg", ".shp", ".csv", ".geojson")


def _text_of(value: Any) -> str:
    value = value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return str(value.staticValue() or "") if isinstance(value, QgsProperty) else str(value)


def destination_of(value: Any) -> Origin | None:
    """The file that a sink's value names, with the layer if it is to be added to that file."""
    text = _text_of(value)
    if found := re.match(r"""ogr:dbname='(.*)' table="(.*?)\"""", text):
        return Origin(Path(found[1]), found[2])
    in_no_file = not text or text == QgsProcessing.TEMPORARY_OUTPUT or re.match(r"\w\w+:|/vsi", text)
    return None if in_no_file else Origin(Path(text))


class Sinks:
    """The sinks that one run is asked to fill."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        layers: tuple[str, ...],
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, parameters, context
        self._replaced = ExitStack()  # puts earlier files back if a later sink fails
        self.wanted = [layer for layer in layers if not is_unset(parameters.get(sink_name(layer)))]
        self.files = {layer: to for layer in self.wanted if (to := destination_of(parameters[sink_name(layer)]))}

    def check(self, inputs: list[Origin], output: Path | None) -> None:
        """Refuse a sink that cannot be written, or would replace an input or another output."""
        others = [("an input", origin) for origin in inputs] + ([("OUTPUT", Origin(output))] if output else [])
        for layer, target in self.files.items():
            check_writable(target.path, sink_name(layer))
            for what, other in others:
                one_file = same_file(target.path, other.path) or target.path.absolute() == other.path.absolute()
                if one_file and (None in (target.layer, other.layer) or target.layer == other.layer):
                    raise InputError(
                        Message(
                            "{sink_name}: {path} is also {what}, which would be replaced. Choose another file. "
                            "OUTPUT puts all the layers in one GeoPackage, and WRITE_BACK updates the inputs.",
                            sink_name=sink_name(layer),
                            path=target.path,
                            what=what,
                        )
                    )
            others.append((sink_name(layer), target))

    def fill(
        self, layers: dict[str, QgisFeatures | Series], made: list[Path], worker: Executor, feedback: Feedback
    ) -> dict[str, str]:
        """The id of each sink that was filled. If one fails, the new files are removed, and those `made` before.

        The `worker` does what touches pyproj.
        """
        new = made + [target.path for target in self.files.values() if not target.path.exists()]
        try:
            with ExitStack() as self._replaced:
                return {
                    name: self._play(name, each, worker, feedback)
                    if isinstance(each, Series)
                    else self._fill(name, each, [each], feedback)
                    for name, each in layers.items()
                }
        except Exception:
            for path in new:
                for file in _parts_of(path):
                    shutil.rmtree(file) if file.is_dir() else file.unlink(missing_ok=True)
            raise

    def _play(self, layer: str, series: Series, worker: Executor, feedback: Feedback) -> str:
        """A GeoPackage of its own is written directly, which is many times faster than a sink."""
        target, asked = self.files.get(layer), (self._parameters, sink_name(layer), self._context)
        if _text_of(self._parameters[sink_name(layer)]) == QgsProcessing.TEMPORARY_OUTPUT or (
            target and not target.layer
        ):
            path = str(self._algorithm.parameterAsOutputLayer(*asked))
            if path.lower().endswith(".gpkg") and not Path(f"{path}-wal").exists():
                worker.submit(replace_with, series, Path(path), layer, feedback).result()
                return path
            loading = self._context.layersToLoadOnCompletion()
            self._context.setLayersToLoadOnCompletion({key: each for key, each in loading.items() if key != path})

        def features_of(columns: Columns) -> QgisFeatures:
            feedback.check_cancelled()
            return worker.submit(lambda: QgisFeatures.of(series.frame(columns))).result()

        return self._fill(layer, features_of(series.columns(0, 1)), map(features_of, series.parts()), feedback)

    def _fill(self, layer: str, features: QgisFeatures, parts: Iterable[QgisFeatures], feedback: Feedback) -> str:
        """A sink that is a file of its own is filled aside, and then moved into place."""
        name, target = sink_name(layer), self.files.get(layer)
        value = self._parameters[name]
        defined = isinstance(value, QgsProcessingOutputLayerDefinition)
        if (
            not target
            or target.layer
            or target.path.suffix.lower() not in _FILLED_ASIDE
            or (defined and value.useRemapping())
        ):
            return self._pour(layer, value, features, parts, feedback)[0]
        path = Path(self._algorithm.parameterAsOutputLayer(self._parameters, name, self._context))
        with failing_as(f"{name}: {path} could not be written"):
            scratch = self._replaced.enter_context(scratch_beside(path))
            aside = QgsProcessingOutputLayerDefinition(str(scratch / path.name))
            aside.createOptions = value.createOptions if defined else {}
            _, count = self._pour(layer, aside, features, parts, feedback)
            check_whole(scratch / path.name, count)
            changes: dict[Path, Path | None] = dict.fromkeys(_parts_of(path))
            changes.pop(path.with_suffix(".qml"), None)
            changes.update({path.with_name(file.name): file for file in scratch.iterdir()})
            self._replaced.enter_context(swapped(changes, scratch))
        return str(path)

    def _pour(
        self, layer: str, value: Any, features: QgisFeatures, parts: Iterable[QgisFeatures], feedback: Feedback
    ) -> tuple[str, int]:
        """The sink's id and its count of features. `parts` have the fields and the kind of geometry of `features`."""
        suffix = self.files[layer].path.suffix.lower() if layer in self.files else ""
        names = field_names(layer, features.columns, suffix == ".shp", feedback)
        for place, (name, values) in enumerate(features.columns.items()):
            # A GeoPackage takes this field for its key. Unless it can be one, GDAL shifts or drops the rows.
            is_key = place == 0 and all(type(value) is int for value in values) and len(set(values)) == len(values)
            if names[name].lower() == "fid" and not is_key:
                names[name] = Namer(names.values())(names[name], "_in")
        fields = QgsFields()
        for name, kind in features.kinds.items():
            fields.append(field_of(as_cell(names[name]) if suffix == ".csv" else names[name], kind))
        kind = QgsWkbTypes.Type.NoGeometry if layer in PLAIN_TABLES else _common_type(map(_geometry, features.wkb))
        sink, destination = self._algorithm.parameterAsSink(
            {**self._parameters, sink_name(layer): value},
            sink_name(layer),
            self._context,
            fields,
            kind,
            QgsCoordinateReferenceSystem.fromWkt(features.crs or ""),
            QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,  # pieces of one pipe share its key
        )
        count = 0
        for geometry, *values in (row for part in parts for row in _rows(part)):
            count += 1
            if QgsWkbTypes.isMultiType(kind):
                geometry.convertToMultiType()
            feature = QgsFeature(fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(map(as_cell, values)) if suffix == ".csv" else values)
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise InputError(
                    Message(
                        "{sink_name} could not be written ({lasterror}). Choose another place.",
                        sink_name=sink_name(layer),
                        lasterror=sink.lastError(),
                    )
                )
        if not sink.flushBuffer():
            raise InputError(
                Message(
                    "{sink_name} could not be written ({lasterror}). Choose another place.",
                    sink_name=sink_name(layer),
                    lasterror=sink.lastError(),
                )
            )
        return str(destination), count


def _parts_of(path: Path) -> list[Path]:
    return list(map(path.with_suffix, SHAPEFILE_PARTS)) if path.suffix.lower() == ".shp" else [path]


def _rows(features: QgisFeatures) -> Iterable[tuple[Any, ...]]:
    columns = [
        values if features.kinds[name] in (bool, int, float, str) else list(map(to_qt, values))
        for name, values in features.columns.items()
    ]
    return zip(map(_geometry, features.wkb), *columns)


def _geometry(wkb: bytes | None) -> QgsGeometry:
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


def _common_type(geometries: Iterable[QgsGeometry]) -> Any:
    kinds = {geometry.wkbType() for geometry in geometries if not geometry.isNull()} or {QgsWkbTypes.Type.Point}
    if len(kinds) == 1:
        return kinds.pop()
    flat = {QgsWkbTypes.multiType(QgsWkbTypes.flatType(kind)) for kind in kinds}
    common = flat.pop() if len(flat) == 1 else QgsWkbTypes.Type.Unknown
    return QgsWkbTypes.addZ(common) if any(map(QgsWkbTypes.hasZ, kinds)) else common

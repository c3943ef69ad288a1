"""Writes result layers into Processing's sinks."""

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
from ..layers.files.safety import check_writable, is_same_file, make_scratch_beside, swap_files
from ..layers.files.sheets import escape_cell
from ..layers.files.write import (
    SHAPEFILE_PARTS,
    check_all_replaceable,
    choose_field_names,
    replace_with_series,
    report_failure_as,
)
from ..layers.layer import Origin
from ..layers.looks.qml import LayerStyle
from ..layers.result_columns import Columns
from ..layers.series import Series
from ..schema.output_layers import is_plain_table
from .features import QgisFeatures, make_field, to_qt
from .outputs import name_sink
from .parameters import is_unset

_FILLED_ASIDE = (".gpkg", ".shp", ".csv", ".geojson")


def _read_sink_text(value: Any) -> str:
    value = value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return str(value.staticValue() or "") if isinstance(value, QgsProperty) else str(value)


def find_destination(value: Any) -> Origin | None:
    """Return the file that a sink's value names, with the layer if it is to be added to that file."""
    text = _read_sink_text(value)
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
        self.wanted = [layer for layer in layers if not is_unset(parameters.get(name_sink(layer)))]
        self.files = {layer: to for layer in self.wanted if (to := find_destination(parameters[name_sink(layer)]))}

    def check(self, inputs: list[Origin], output: Path | None, held: list[Path]) -> None:
        """Refuse a sink that cannot be written, or would replace an input or another output.

        The `held` files are open in the project, which will let go of them.
        """
        others: list[tuple[str, Origin]] = [(Message("an input"), origin) for origin in inputs]
        others += [("OUTPUT", Origin(output))] if output else []
        for layer, target in self.files.items():
            check_writable(target.path, name_sink(layer))
            check_all_replaceable([] if target.layer else _list_parts(target.path), name_sink(layer), held)
            for what, other in others:
                one_file = is_same_file(target.path, other.path) or target.path.absolute() == other.path.absolute()
                if one_file and (None in (target.layer, other.layer) or target.layer == other.layer):
                    raise InputError(
                        Message(
                            "{output}: {path} is also {what}, which would be replaced. Choose another file. "
                            "OUTPUT puts all the layers in one GeoPackage, and WRITE_BACK updates the inputs.",
                            output=name_sink(layer),
                            path=target.path,
                            what=what,
                        )
                    )
            others.append((name_sink(layer), target))

    def fill(
        self,
        layers: dict[str, QgisFeatures | Series],
        styles: dict[str, LayerStyle],
        worker: Executor,
        feedback: Feedback,
    ) -> dict[str, str]:
        """Fill the sinks, and return the id of each by the name of its layer.

        If one fails, the new files are removed. The `worker` does all that touches pyproj.
        """
        new = [target.path for target in self.files.values() if not target.path.exists()]
        try:
            with ExitStack() as self._replaced:
                return {
                    name: self._fill_series(styles[name], each, worker, feedback)
                    if isinstance(each, Series)
                    else self._fill(name, each, [each], feedback)
                    for name, each in layers.items()
                }
        except Exception:
            for path in new:
                for file in _list_parts(path):
                    shutil.rmtree(file) if file.is_dir() else file.unlink(missing_ok=True)
            raise

    def _fill_series(self, style: LayerStyle, series: Series, worker: Executor, feedback: Feedback) -> str:
        """Fill the sink of a layer over time. A GeoPackage of its own is written directly, which is far faster."""
        layer = style.layer
        target, asked = self.files.get(layer), (self._parameters, name_sink(layer), self._context)
        if _read_sink_text(self._parameters[name_sink(layer)]) == QgsProcessing.TEMPORARY_OUTPUT or (
            target and not target.layer
        ):
            path = str(self._algorithm.parameterAsOutputLayer(*asked))
            if path.lower().endswith(".gpkg") and not Path(f"{path}-wal").exists():
                worker.submit(replace_with_series, series, Path(path), style, feedback).result()
                return path
            loading = self._context.layersToLoadOnCompletion()
            self._context.setLayersToLoadOnCompletion({key: each for key, each in loading.items() if key != path})

        def make_features(columns: Columns) -> QgisFeatures:
            feedback.check_cancelled()
            return worker.submit(lambda: QgisFeatures.of(series.frame(columns))).result()

        return self._fill(layer, make_features(series.columns(0, 1)), map(make_features, series.parts()), feedback)

    def _fill(self, layer: str, features: QgisFeatures, parts: Iterable[QgisFeatures], feedback: Feedback) -> str:
        """Fill a sink and return its id. A file of its own is filled aside, and then moved into place."""
        name, target = name_sink(layer), self.files.get(layer)
        value = self._parameters[name]
        defined = isinstance(value, QgsProcessingOutputLayerDefinition)
        if (
            not target
            or target.layer
            or target.path.suffix.lower() not in _FILLED_ASIDE
            or (defined and value.useRemapping())
        ):
            return self._add_features(layer, value, features, parts, feedback)[0]
        path = Path(self._algorithm.parameterAsOutputLayer(self._parameters, name, self._context))
        with report_failure_as(Message("{output}: {path} could not be written", output=name, path=path)):
            scratch = self._replaced.enter_context(make_scratch_beside(path))
            aside = QgsProcessingOutputLayerDefinition(str(scratch / path.name))
            aside.createOptions = value.createOptions if defined else {}
            _, count = self._add_features(layer, aside, features, parts, feedback)
            check_whole(scratch / path.name, count)
            changes: dict[Path, Path | None] = dict.fromkeys(_list_parts(path))
            changes.pop(path.with_suffix(".qml"), None)
            changes.update({path.with_name(file.name): file for file in scratch.iterdir()})
            self._replaced.enter_context(swap_files(changes, scratch))
        return str(path)

    def _add_features(
        self, layer: str, value: Any, features: QgisFeatures, parts: Iterable[QgisFeatures], feedback: Feedback
    ) -> tuple[str, int]:
        """Add the features of all `parts` to a sink, and return the sink's id and the number of features.

        `features` is a sample that has the same fields and the same kind of geometry.
        """
        suffix = self.files[layer].path.suffix.lower() if layer in self.files else ""
        names = choose_field_names(layer, features.columns, suffix == ".shp", feedback)
        for place, (name, values) in enumerate(features.columns.items()):
            # A GeoPackage takes this field for its key. Unless it can be one, GDAL shifts or drops the rows.
            is_key = place == 0 and all(type(value) is int for value in values) and len(set(values)) == len(values)
            if names[name].lower() == "fid" and not is_key:
                names[name] = Namer(names.values())(names[name], "_in")
        fields = QgsFields()
        for name, kind in features.kinds.items():
            fields.append(make_field(escape_cell(names[name]) if suffix == ".csv" else names[name], kind))
        kind = (
            QgsWkbTypes.Type.NoGeometry
            if is_plain_table(layer)
            else _find_common_type(map(_read_geometry, features.wkb))
        )
        sink, destination = self._algorithm.parameterAsSink(
            {**self._parameters, name_sink(layer): value},
            name_sink(layer),
            self._context,
            fields,
            kind,
            QgsCoordinateReferenceSystem.fromWkt(features.crs or ""),
            QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,  # pieces of one pipe share its key
        )
        count = 0
        for geometry, *values in (row for part in parts for row in _iterate_rows(part)):
            count += 1
            if QgsWkbTypes.isMultiType(kind):
                geometry.convertToMultiType()
            feature = QgsFeature(fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(map(escape_cell, values)) if suffix == ".csv" else values)
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise _explain_failure(layer, sink)
        if not sink.flushBuffer():
            raise _explain_failure(layer, sink)
        return str(destination), count


def _explain_failure(layer: str, sink: QgsFeatureSink) -> InputError:
    return InputError(
        Message(
            "{output} could not be written ({reason}). Choose another place.",
            output=name_sink(layer),
            reason=sink.lastError(),
        )
    )


def _list_parts(path: Path) -> list[Path]:
    return list(map(path.with_suffix, SHAPEFILE_PARTS)) if path.suffix.lower() == ".shp" else [path]


def _iterate_rows(features: QgisFeatures) -> Iterable[tuple[Any, ...]]:
    columns = [
        values if features.kinds[name] in (bool, int, float, str) else list(map(to_qt, values))
        for name, values in features.columns.items()
    ]
    return zip(map(_read_geometry, features.wkb), *columns)


def _read_geometry(wkb: bytes | None) -> QgsGeometry:
    geometry = QgsGeometry()
    if wkb:
        geometry.fromWkb(wkb)
    return geometry


def _find_common_type(geometries: Iterable[QgsGeometry]) -> Any:
    kinds = {geometry.wkbType() for geometry in geometries if not geometry.isNull()} or {QgsWkbTypes.Type.Point}
    if len(kinds) == 1:
        return kinds.pop()
    flat = {QgsWkbTypes.multiType(QgsWkbTypes.flatType(kind)) for kind in kinds}
    common = flat.pop() if len(flat) == 1 else QgsWkbTypes.Type.Unknown
    return QgsWkbTypes.addZ(common) if any(map(QgsWkbTypes.hasZ, kinds)) else common

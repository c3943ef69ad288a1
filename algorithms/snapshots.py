"""A project's set-up as it is at one moment, in a form that a worker thread can read."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..layers.files.read import make_label
from .features import Provenance, QgisFeatures
from .project_setup import ProjectSetup
from .raster import wrap_raster
from .value_maps import read_value_maps


class _Snapshot:
    """A layer as it is now, unsaved edits included, which any thread can read even after the layer is gone.

    It has the methods of a Processing feature source that `QgisFeatures.read` needs.
    """

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._source, self.provenance = QgsVectorLayerFeatureSource(layer), Provenance.of(layer)
        fields, crs, count, name = layer.fields(), layer.crs(), layer.featureCount(), layer.name()
        self.fields, self.sourceCrs = lambda: fields, lambda: crs
        self.featureCount, self.sourceName = lambda: count, lambda: name
        self.filter, self._key = layer.subsetString(), layer.id()
        self._stamp = self._stamp_now()

    @property
    def is_current(self) -> bool:
        """Whether the layer is unchanged. A script or another program can change it with no signal."""
        return bool(self._stamp == self._stamp_now())

    def _stamp_now(self) -> Any:
        layer, origin = QgsProject.instance().mapLayer(self._key), self.provenance.origin
        files = [origin.path, Path(f"{origin.path}-wal"), origin.path.with_suffix(".dbf")] if origin else []
        found = [file.stat() for file in files if file.is_file()]
        return layer is not None and (layer.featureCount(), read_value_maps(layer)), [
            (each.st_mtime_ns, each.st_size) for each in found if each.st_size
        ]

    def getFeatures(self, request: QgsFeatureRequest, flags: Any) -> Any:
        return self._source.getFeatures(request)


class LayerSnapshots:
    """The layers and values of a set-up. Make it on the main thread, and read it on one thread that Python made.

    Making it raises `InputError` if the DEM cannot be read.
    """

    def __init__(self, setup: ProjectSetup) -> None:
        layers = setup.layers.items()
        self._values = dict(setup.values)
        self._values.update({name: wrap_raster(each) for name, each in layers if isinstance(each, QgsRasterLayer)})
        self._snapshots = {name: _Snapshot(each) for name, each in layers if isinstance(each, QgsVectorLayer)}
        for name, each in self._snapshots.items():
            if sheet := each.provenance.find_sheet(setup.layers[name]):
                self._values[name] = sheet
        self._features: dict[str, QgisFeatures] = {}
        self._unreadable: list[str] = []

    @property
    def is_current(self) -> bool:
        """Whether every layer is still as it was. Ask on the main thread."""
        return all(each.is_current for each in self._snapshots.values())

    def read_values(self, feedback: QgsFeedback) -> dict[str, Any]:
        """Return the set-up as the values of a tool's parameters. Cancelling `feedback` stops the reading."""
        quiet, layers = Feedback(on_warning=lambda _: None), {}
        for name, each in self._snapshots.items():
            if name in self._values:
                continue
            if name not in self._features:
                texts = each.provenance.texts(self._values.get("encoding"), quiet)
                self._features[name] = QgisFeatures.read(each, feedback, texts)
            layers[name] = each.provenance.layer(make_label(name), self._features[name], quiet)
        self._unreadable = [doubt.text for doubt in quiet.doubts if doubt.rank is Rank.BLOCKER]
        return {**self._values, **layers}

    def get_feature_ids(self, name: str) -> list[int]:
        """Return QGIS's id of the feature in each row of a layer that has been read. A spreadsheet has none."""
        return self._features[name].ids if name in self._features else []

    @property
    def notes(self) -> list[str]:
        """What a user must know of the layers that have been read: their filters, and labels that are unreadable."""
        filters = [
            Message(
                "{layer}: a spreadsheet is read whole from its file, so the layer's filter is not used ({filter})."
                if name in self._values
                else "{layer}: only the features that pass the layer's filter count ({filter}).",
                layer=Message(make_label(name)),
                filter=each.filter,
            )
            for name, each in self._snapshots.items()
            if each.filter
        ]
        return [*filters, *self._unreadable]

"""The work behind the panel, on a thread that Python made, since pyproj crashes on those of QGIS."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsFeedback, QgsProject, QgsVectorLayer, QgsVectorLayerFeatureSource
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...base.errors import MainbreakError
from ...base.feedback import Doubt, Feedback, Rank
from ...base.messages import Message
from ...layers.files.read import make_label
from ...tools.catalogue import TOOLS
from ...tools.explorer import Explorer, Question
from ...tools.runner import execute
from ..features import Provenance, QgisFeatures
from ..language import tr
from ..value_maps import read_value_maps


class _Snapshot:
    """A layer as it is now, unsaved edits included, which any thread can read even after the layer is gone.

    It has the methods of a Processing feature source that `Features.read` needs.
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
        return self._stamp == self._stamp_now()

    def _stamp_now(self) -> Any:
        layer, origin = QgsProject.instance().mapLayer(self._key), self.provenance.origin
        files = [origin.path, Path(f"{origin.path}-wal"), origin.path.with_suffix(".dbf")] if origin else []
        found = [file.stat() for file in files if file.is_file()]
        return layer is not None and (layer.featureCount(), read_value_maps(layer)), [
            (each.st_mtime_ns, each.st_size) for each in found if each.st_size
        ]

    def getFeatures(self, request: QgsFeatureRequest, flags: Any) -> Any:
        return self._source.getFeatures(request)


@dataclass(eq=False)
class _Network:
    """One state of the layers and the settings. What is made of them belongs to the worker."""

    snapshots: dict[str, _Snapshot]
    settings: Mapping[str, Any]
    outdated: QgsFeedback
    features: dict[str, QgisFeatures] | None = None
    explorer: Explorer | None = None
    _unreadable: Sequence[str] = ()

    def values(self) -> dict[str, Any]:
        quiet = Feedback(on_warning=lambda _: None)
        if self.features is None:
            self.features = {
                name: QgisFeatures.read(each, self.outdated, each.provenance.texts(None, quiet))
                for name, each in self.snapshots.items()
            }
        layers = {
            name: self.snapshots[name].provenance.layer(make_label(name), each, quiet)
            for name, each in self.features.items()
        }
        self._unreadable = [doubt.text for doubt in quiet.doubts if doubt.rank is Rank.BLOCKER]
        return {**self.settings, **layers}

    @property
    def notes(self) -> list[str]:
        return [
            Message(
                "{layer}: only the features that pass the layer's filter count ({filter}).",
                layer=Message(make_label(name)),
                filter=each.filter,
            )
            for name, each in self.snapshots.items()
            if each.filter
        ] + list(self._unreadable)

    def built(self) -> Explorer:
        self.explorer = self.explorer or Explorer(self.values(), self.outdated.isCanceled, self.notes)
        return self.explorer


class Session(QObject):
    """Only the answer to the latest question, on the latest layers, is ever told."""

    answered = pyqtSignal(object)
    failed = pyqtSignal(str)
    saved = pyqtSignal(str)
    not_saved = pyqtSignal(str)
    _done = pyqtSignal(int, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._worker, self._number, self._closed = ThreadPoolExecutor(1, "mainbreak"), 0, False
        self._network: _Network | None = None
        self._done.connect(self._tell)

    @property
    def is_current(self) -> bool:
        return self._network is not None and all(each.is_current for each in self._network.snapshots.values())

    def hold(self, layers: Mapping[str, QgsVectorLayer], settings: Mapping[str, Any]) -> None:
        """Start to build the network, so that it may be ready by the first click."""
        self.forget()
        snapshots = {name: _Snapshot(layer) for name, layer in layers.items()}
        self._network = _Network(snapshots, settings, QgsFeedback())
        self._worker.submit(_attempt, self._network.built)

    def forget(self) -> None:
        self.cancel()
        if self._network:
            self._network.outdated.cancel()
        self._network = None

    def cancel(self) -> None:
        self._number += 1

    def ask(self, question: Question) -> None:
        self.cancel()
        network, number = self._held(), self._number

        def work() -> Any:
            explorer = network.built()
            explorer.is_cancelled = lambda: number != self._number
            return explorer.ask(question)

        self._worker.submit(lambda: number == self._number and self._done.emit(number, _attempt(work)))

    def save(self, question: Question, outputs: Mapping[str, Any], path: str) -> None:
        """Run `outage` itself, and tell `path` once its `outputs` are written."""
        network = self._held()

        def work() -> Any:
            values = {**network.values(), **network.built().values_for(question), **outputs}
            feedback = Feedback(on_warning=lambda _: None, is_cancelled=lambda: self._closed)
            feedback.doubts += (Doubt(note, Rank.BLOCKER) for note in network.notes)
            return execute(TOOLS["outage"], values, feedback)

        def tell() -> None:
            found = _attempt(work)
            self.not_saved.emit(found) if isinstance(found, str) else self.saved.emit(path)

        self._worker.submit(tell)

    def close(self) -> None:
        self._closed = True
        self.forget()
        self._worker.shutdown(cancel_futures=True)

    def _held(self) -> _Network:
        assert self._network is not None
        return self._network

    def _tell(self, number: int, found: Any) -> None:
        if number == self._number:
            (self.failed if isinstance(found, str) else self.answered).emit(found)


def _attempt(work: Callable[[], Any]) -> Any:
    """Return the result of `work`, or a message. A traceback would carry pyproj's objects to another thread."""
    try:
        return work()
    except MainbreakError as error:
        return error.render(tr)
    except Exception:
        return traceback.format_exc()

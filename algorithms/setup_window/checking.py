"""Reviews a draft in the background, on a thread that Python made, since pyproj crashes on those of QGIS."""

from __future__ import annotations

import traceback
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from qgis.core import QgsFeedback, QgsMapLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...base.errors import Cancelled, MainbreakError
from ...base.feedback import Feedback
from ...base.messages import Message
from ..project_setup import ProjectSetup
from ..snapshots import LayerSnapshots
from .labels import name_role
from .lacks import Lack, make_layer_cure
from .problems import detach_message
from .review import Review, review_setup

PAUSE = 150  # ms without a change, after which a check begins
_EDITS = ("dataChanged", "layerModified", "afterRollBack", "subsetStringChanged", "crsChanged", "updatedFields")


class Checker(QObject):
    """Emits `reviewed` for the latest set-up only, and checks it again whenever one of its layers is edited."""

    started = pyqtSignal()
    reviewed = pyqtSignal(object)
    _done = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._worker: ThreadPoolExecutor | None = None
        self._setup, self._running = ProjectSetup(), QgsFeedback()
        self._snapshots: LayerSnapshots | None = None  # kept while only values change, so the layers are read once
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._begin)
        self._done.connect(self._tell)
        self.is_busy = False

    def check(self, setup: ProjectSetup) -> None:
        """Drop the check that is under way, and begin one of this set-up after a short pause."""
        before, self._setup = self._setup, setup
        if (dict(before.layers), before.values.get("encoding")) != (dict(setup.layers), setup.values.get("encoding")):
            self._watch(before.layers, setup.layers)
            self._snapshots = None
        self._restart()

    def stop(self) -> None:
        """Drop the check that is under way, and let go of the layers and the thread."""
        self._timer.stop()
        self._running.cancel()
        self._watch(self._setup.layers, {})
        self._setup, self._snapshots, self.is_busy = ProjectSetup(), None, False
        if self._worker:
            self._worker.shutdown(wait=False, cancel_futures=True)
        self._worker = None

    def _watch(self, before: Mapping[str, QgsMapLayer], now: Mapping[str, QgsMapLayer]) -> None:
        for layers, action in ((before, "disconnect"), (now, "connect")):
            for layer in layers.values():
                for name in _EDITS:
                    with suppress(AttributeError, RuntimeError, TypeError):  # it is a raster, or has been deleted
                        getattr(getattr(layer, name), action)(self._read_again)

    def _read_again(self, *_: Any) -> None:
        self._snapshots = None
        self._restart()

    def _restart(self) -> None:
        self._running.cancel()
        self._running, self.is_busy = QgsFeedback(), True
        self.started.emit()
        self._timer.start(PAUSE)

    def _begin(self) -> None:
        setup, running = self._setup, self._running
        if setup.lost:
            self._tell(running, Review.of_failure(map(_describe_lost, setup.lost)))
            return
        try:
            if self._snapshots is None or not self._snapshots.is_current:
                encoding = {"encoding": setup.values.get("encoding")}
                self._snapshots = LayerSnapshots(ProjectSetup(setup.layers, encoding))
        except MainbreakError as error:
            self._tell(running, Review.of_failure([Lack("dem", detach_message(error.args[0]))]))
            return
        self._worker = self._worker or ThreadPoolExecutor(1, "mainbreak-setup")
        self._worker.submit(self._work, self._snapshots, setup.values, running)

    def _work(self, snapshots: LayerSnapshots, values: Mapping[str, Any], running: QgsFeedback) -> None:
        """Review on the worker. No traceback leaves it, since one would carry pyproj's objects to another thread."""
        feedback = Feedback(on_warning=lambda _: None, is_cancelled=running.isCanceled)
        try:
            feedback.check_cancelled()
            review = review_setup({**values, **snapshots.read_values(running)}, feedback, snapshots.notes)
        except Cancelled:
            return
        except MainbreakError as error:
            review = Review.of_failure([Lack("error", detach_message(error.args[0]))])
        except Exception:
            review = Review.of_failure([Lack("error", traceback.format_exc())])
        with suppress(RuntimeError):  # the window has been deleted
            self._done.emit(running, review)

    def _tell(self, running: QgsFeedback, review: Review) -> None:
        if running is self._running and not running.isCanceled():
            self.is_busy = False
            self.reviewed.emit(review)


def _describe_lost(role: str) -> Lack:
    text = Message("{layer}: the layer is no longer in the project, or cannot be opened.", layer=name_role(role))
    return Lack(role, text, (make_layer_cure(role),))

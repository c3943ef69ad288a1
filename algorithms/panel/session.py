"""The work behind the panel, on a thread that Python made, since pyproj crashes on those of QGIS."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...base.errors import MainbreakError, listing
from ...base.feedback import Doubt, Rank
from ...base.messages import Message
from ...layers.files.read import make_label
from ...tools.desk import Desk
from ..language import render_for_qgis
from ..project_setup import ProjectSetup
from ..snapshots import LayerSnapshots

Found = TypeVar("Found")


def _doubt_guesses(setup: ProjectSetup) -> list[Doubt]:
    """Return a warning of the layers that were guessed, and that nobody has confirmed."""
    named = [
        Message("{role}: {layer}", role=Message(make_label(name)), layer=setup.layers[name].name())
        for name in setup.guessed
        if name in setup.layers
    ]
    text = Message("The layers were guessed ({layers}). Confirm them in the set-up window.", layers=listing(named, 20))
    return [Doubt(text, Rank.BLOCKER)] if named else []


class Session(QObject):
    """Runs the panel's jobs one after another, and tells their results on the main thread."""

    _done = pyqtSignal(object)  # what to call on the main thread

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._worker, self._number, self._closed = ThreadPoolExecutor(1, "mainbreak"), 0, False
        self.snapshots: LayerSnapshots | None = None
        self.desk: Desk | None = None  # it belongs to the worker
        self._outdated = QgsFeedback()
        self._done.connect(self._tell)

    @property
    def is_current(self) -> bool:
        return self.snapshots is not None and self.snapshots.is_current

    def hold(self, setup: ProjectSetup) -> None:
        """Start to build the network, so that it may be ready by the first click."""
        self.forget()
        snapshots, guesses, outdated = LayerSnapshots(setup), _doubt_guesses(setup), QgsFeedback()
        desk = Desk(
            partial(snapshots.read_values, outdated),
            lambda: [*guesses, *(Doubt(note, Rank.BLOCKER) for note in snapshots.notes)],
        )
        self.snapshots, self.desk, self._outdated = snapshots, desk, outdated
        self._worker.submit(_attempt, desk, Desk.open, outdated.isCanceled)

    def forget(self) -> None:
        self.cancel()
        self._outdated.cancel()
        self.snapshots = self.desk = None

    def cancel(self) -> None:
        """Stop the jobs of `ask`, and never tell their results."""
        self._number += 1

    def ask(self, job: Callable[[Desk], Found], done: Callable[[Found], None], failed: Callable[[str], None]) -> None:
        """Do a job that is of use only for the present question on the present layers."""
        number = self._number
        self._submit(job, done, failed, lambda: number != self._number)

    def write(self, job: Callable[[Desk], Found], done: Callable[[Found], None], failed: Callable[[str], None]) -> None:
        """Do a job that writes files. It goes on whatever is asked after it."""
        self._submit(job, done, failed, lambda: self._closed)

    def close(self) -> None:
        self._closed = True
        self.forget()
        self._worker.shutdown(cancel_futures=True)

    def _submit(
        self,
        job: Callable[[Desk], Found],
        done: Callable[[Found], None],
        failed: Callable[[str], None],
        is_cancelled: Callable[[], bool],
    ) -> None:
        assert self.desk is not None  # nosec B101 # for mypy
        desk = self.desk

        def tell(found: Found, error: str) -> None:
            if not is_cancelled():
                failed(error) if error else done(found)

        def work() -> None:
            if not is_cancelled():
                self._done.emit(partial(tell, *_attempt(desk, job, is_cancelled)))

        self._worker.submit(work)

    def _tell(self, call: Callable[[], None]) -> None:
        call()


def _attempt(desk: Desk, job: Callable[[Desk], Any], is_cancelled: Callable[[], bool]) -> tuple[Any, str]:
    """Return the result of a job, or why it failed. A traceback would carry pyproj's objects to another thread."""
    try:
        desk.is_cancelled = is_cancelled
        return job(desk), ""
    except MainbreakError as error:
        return None, render_for_qgis(error)
    except Exception:
        return None, traceback.format_exc()

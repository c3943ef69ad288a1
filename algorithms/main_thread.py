"""Lets a run in a background task have something done on the main thread, which owns the project and the windows."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import cache
from typing import Any, TypeVar

from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

Value = TypeVar("Value")
_POLL = 0.1  # s


def is_main_thread() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


class _MainThread(QObject):
    """Calls functions on the main thread, in the order in which they are given."""

    _asked = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QCoreApplication.instance().thread())
        self._asked.connect(self._answer, Qt.ConnectionType.QueuedConnection)

    def post(self, function: Callable[[], None]) -> None:
        """Have `function` called, and do not wait for it. From a task, that happens before QGIS hears of its end."""
        if is_main_thread():
            function()
        else:
            future: Future[None] = Future()
            future.add_done_callback(Future.result)  # which logs an error
            self._asked.emit(function, future)

    def call(self, function: Callable[[], Value], gives_up: Callable[[], bool]) -> Value | None:
        """Return what `function` does, or None if the caller `gives_up` before the main thread has begun it.

        The main thread may itself be waiting for the task, as when QGIS is closed, so the wait must have an end.
        """
        if is_main_thread():
            return function()
        future: Future[Value] = Future()
        self._asked.emit(function, future)
        while not wait([future], _POLL).done:
            if gives_up() and future.cancel():
                return None
        return future.result()

    @pyqtSlot(object, object)  # type: ignore[untyped-decorator]
    def _answer(self, function: Callable[[], Any], future: Future[Any]) -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(function())
            except Exception as error:
                future.set_exception(error)


@cache
def get_main_thread() -> _MainThread:
    """Return the one caller, which outlives the runs that post to it."""
    return _MainThread()

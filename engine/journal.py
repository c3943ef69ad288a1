"""What a run tells its caller on the way: progress, and every guess or repair."""

from __future__ import annotations

import logging
from collections.abc import Callable

from .errors import Cancelled

log = logging.getLogger("mainbreak")


class Journal:
    """Collects the warnings of one run, reports its progress and lets it be cancelled."""

    def __init__(
        self,
        on_progress: Callable[[float, str], None] | None = None,
        on_warning: Callable[[str], None] = log.warning,
        is_cancelled: Callable[[], bool] | None = None,
    ) -> None:
        self.warnings: list[str] = []
        self._on_progress = on_progress
        self._on_warning = on_warning
        self._is_cancelled = is_cancelled

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self._on_warning(message)

    def quiet(self) -> Journal:
        """For a trial run, which can be cancelled but has nothing to tell."""
        return Journal(on_warning=lambda _: None, is_cancelled=self._is_cancelled)

    def stage(self, percent: float, doing: str) -> None:
        self.check_cancelled()
        log.info(doing)
        if self._on_progress:
            self._on_progress(percent, doing)

    def check_cancelled(self) -> None:
        if self._is_cancelled and self._is_cancelled():
            raise Cancelled("Cancelled. Nothing was written.")

"""What a run tells its caller on the way: progress, and every guess or repair."""

from __future__ import annotations

import logging
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, NamedTuple

from .errors import Cancelled, MainbreakError
from .messages import Translator, render
from .quantities import METRIC, UnitSystem

log = logging.getLogger("mainbreak")


class Rank(IntEnum):
    """How soon the reader of an answer must hear of a doubt."""

    BLOCKER = 0  # the whole answer may be wrong
    BREAK = 1  # it touches this break
    RUN = 2  # it is about the files, the parameters or the solution
    DATA = 3  # a guess somewhere in the layers
    ROUTINE = 4  # a repair that is hardly ever wrong


class Doubt(NamedTuple):
    """One warning. Those about the layers have the `kind` of their problems, and the number of features."""

    text: str
    rank: Rank = Rank.RUN
    kind: str = ""
    features: int = 1


class Feedback:
    """Collects the warnings of one run, reports its progress and lets it be cancelled."""

    def __init__(
        self,
        on_progress: Callable[[float, str], None] | None = None,
        on_warning: Callable[[str], None] = log.warning,
        is_cancelled: Callable[[], bool] | None = None,
        translate: Translator = str,
    ) -> None:
        self.doubts: list[Doubt] = []  # in the order in which they came
        self.heeded: set[Hashable] = set()  # the parameters, and entries of parameters, that have had an effect
        self.assumed: dict[str, Any] = {}  # by parameter that was left empty: the value that the run took, in SI
        self.units = METRIC  # in which the user types and reads numbers
        self.units_of_setup: UnitSystem | None = None  # where a saved set-up reads its layers in other units
        self._on_progress = on_progress
        self._on_warning: Callable[[str], None] = lambda text: on_warning(render(text, translate, self.units))
        self._is_cancelled, self._translate = is_cancelled, translate
        self._muted = False
        self._ranking = False
        self._least_percent = 0.0

    @property
    def field_units(self) -> UnitSystem:
        """The units of the input fields and defaults that state none."""
        return self.units_of_setup or self.units

    @property
    def ranked(self) -> list[Doubt]:
        return sorted(self.doubts, key=lambda doubt: doubt.rank)

    @property
    def warnings(self) -> list[str]:
        return [render(doubt.text, units=self.units) for doubt in self.ranked]

    def warn(self, message: str, rank: Rank = Rank.RUN, kind: str = "", features: int = 1) -> None:
        if not self._muted and all(message != doubt.text for doubt in self.doubts):
            self.doubts.append(Doubt(message, rank, kind, features))
            if rank is Rank.BLOCKER or not self._ranking:
                self._on_warning(message)

    def promote(self, message: str, rank: Rank) -> None:
        """Raise the rank of a warning that has turned out to matter more."""
        self.doubts = [
            each._replace(rank=min(rank, each.rank)) if each.text == message else each for each in self.doubts
        ]

    @contextmanager
    def ranking(self) -> Iterator[None]:
        """Within this, a blocker is told at once, and the others at the end, the most urgent first.

        An error that ends the run is given its units.
        """
        first, self._ranking = len(self.doubts), True
        try:
            yield
        except MainbreakError as error:
            error.units = self.units
            raise
        finally:
            self._ranking = False
            for doubt in sorted(self.doubts[first:], key=lambda doubt: doubt.rank):
                if doubt.rank is not Rank.BLOCKER:
                    self._on_warning(doubt.text)

    @contextmanager
    def staying_above(self, percent: float) -> Iterator[None]:
        """Within this, the progress does not fall below `percent`, for a study that ends by running another."""
        before, self._least_percent = self._least_percent, percent
        try:
            yield
        finally:
            self._least_percent = before

    @contextmanager
    def muted(self) -> Iterator[None]:
        """Within this, warnings are dropped. It is for trials by a solver that already holds this feedback."""
        was_muted, self._muted = self._muted, True
        try:
            yield
        finally:
            self._muted = was_muted

    def quiet(self) -> Feedback:
        """Return the feedback for a trial run, which can be cancelled but tells the user nothing."""
        quiet = Feedback(on_warning=lambda _: None, is_cancelled=self._is_cancelled)
        quiet.units, quiet.units_of_setup = self.units, self.units_of_setup
        return quiet

    def stage(self, percent: float, doing: str) -> None:
        self.check_cancelled()
        log.info(doing)
        if self._on_progress:
            self._on_progress(max(percent, self._least_percent), render(doing, self._translate, self.units))

    def check_cancelled(self) -> None:
        if self._is_cancelled and self._is_cancelled():
            raise Cancelled("Cancelled. Nothing was written.")

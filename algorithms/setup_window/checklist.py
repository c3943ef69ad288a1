"""The rows of the checklist: whether the set-up is ready for valves, for pressures and for time."""

from __future__ import annotations

from collections.abc import Iterator

from ...base.messages import Message
from .controls import Control, ControlKind, Note, Row, Tone, make_labelled_row
from .draft import Draft
from .lacks import Lack
from .review import STAGES, Review

_READY = {
    "valves": Message("✔ Ready for valves"),
    "pressures": Message("✔ Ready for pressures"),
    "time": Message("✔ Ready for time"),
}
_NOT_READY = {
    "valves": Message("✖ Not ready for valves"),
    "pressures": Message("✖ Not ready for pressures"),
    "time": Message("✖ Not ready for time"),
}


class Checklist:
    """Follows one review after another.

    A lack that the user has supplied stays in its place with its controls, so that nothing moves under the pointer and
    a number can still be corrected.
    """

    def __init__(self) -> None:
        self._shown: dict[str, dict[str, tuple[Lack, Draft]]] = {stage: {} for stage in STAGES}

    def list_rows(self, review: Review, draft: Draft) -> list[Row]:
        """Return the rows for the review of a draft."""
        rows: list[Row] = []
        for name, stage in review.stages.items():
            title = Note(_READY[name], Tone.READY) if stage.is_ready else Note(_NOT_READY[name], Tone.NOT_READY)
            rows.append(Row(name, (title,)))
            now = {each.name: each for each in stage.lacks}
            shown = {key: each for key, each in self._shown[name].items() if key in now or _is_supplied(*each, draft)}
            shown.update({key: (lack, shown[key][1] if key in shown else draft) for key, lack in now.items()})
            self._shown[name] = shown
            for key, (lack, _) in shown.items():
                rows += _list_lack_rows(f"{name}/{key}", lack, key in now)
            if stage.summary:
                rows.append(Row(f"{name} summary", (Note(stage.summary, Tone.QUIET),)))
        return rows


def _is_supplied(lack: Lack, before: Draft, now: Draft) -> bool:
    """Tell whether one of a lack's controls has been set since the lack was first shown."""
    keys = [each.key for each in lack.cures if each.kind is not ControlKind.PAGE]
    return any(now.get(key) not in (None, before.get(key)) for key in keys)


def _list_lack_rows(name: str, lack: Lack, still_lacks: bool) -> Iterator[Row]:
    tone = Tone.QUIET if not still_lacks else Tone.PLAIN if lack.stops else Tone.GUESS
    yield Row(name, (Note(lack.text if still_lacks else Message("Settled: {lack}", lack=lack.text), tone),))
    yield from (_make_cure_row(name, each) for each in lack.cures)


def _make_cure_row(name: str, cure: Control) -> Row:
    if cure.kind is ControlKind.PAGE:
        return Row(f"{name}/{cure.key.parameter}", (Note(), cure))
    return make_labelled_row(cure, name=f"{name}/")

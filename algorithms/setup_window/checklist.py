"""The rows of the checklist: whether the set-up is ready for valves, for pressures and for time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...base.messages import Message
from .controls import Control, ControlKind, Key, Note, Row, Tone, make_labelled_row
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
            shown = {key: each for key, each in self._shown[name].items() if key in now or _list_used(*each, draft)}
            for key, lack in now.items():
                earlier, before = shown.get(key, (lack, draft))
                shown[key] = _keep_used_cures(lack, earlier, _list_used(earlier, before, draft)), before
            self._shown[name] = shown
            for key, (lack, _) in shown.items():
                rows += _list_lack_rows(f"{name}/{key}", lack, key in now)
            if stage.summary:
                rows.append(Row(f"{name} summary", (Note(stage.summary, Tone.QUIET),)))
        return rows


def _list_used(lack: Lack, before: Draft, now: Draft) -> list[Key]:
    """Return the keys of a lack's controls that have been set since the lack was first shown."""
    keys = [each.key for each in lack.cures if each.kind is not ControlKind.PAGE]
    return [key for key in keys if now.get(key) not in (None, before.get(key))]


def _keep_used_cures(lack: Lack, earlier: Lack, used: list[Key]) -> Lack:
    """Return a lack that is partly supplied with the controls that were used for it, each still in its place."""
    wanted = {each.key: each for each in lack.cures}
    kept = {each.key: each for each in earlier.cures if each.key in used or each.key in wanted}
    return replace(lack, cures=tuple({**kept, **wanted}.values()))


def _list_lack_rows(name: str, lack: Lack, still_lacks: bool) -> Iterator[Row]:
    tone = Tone.QUIET if not still_lacks else Tone.PLAIN if lack.stops else Tone.GUESS
    yield Row(name, (Note(lack.text if still_lacks else Message("Settled: {lack}", lack=lack.text), tone),))
    yield from (_make_cure_row(name, each) for each in lack.cures)


def _make_cure_row(name: str, cure: Control) -> Row:
    if cure.kind is ControlKind.PAGE:
        return Row(f"{name}/{cure.key.parameter}", (Note(), cure))
    return make_labelled_row(cure, name=f"{name}/")

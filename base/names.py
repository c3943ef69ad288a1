"""New names that clash with no existing one."""

from __future__ import annotations

from collections.abc import Iterable


class Namer:
    """Hands out names that differ, in more than letter case, from `taken` and from each other."""

    def __init__(self, taken: Iterable[str], most_bytes: int = 255) -> None:
        self._taken = set(map(str.lower, taken))
        self._most_bytes = most_bytes
        self._next: dict[str, int] = {}

    def __call__(self, stem: str, ending: str = "") -> str:
        """`stem` + `ending`, with the stem shortened to fit, and numbered if that is taken."""
        name = wanted = self._joined(stem, ending)
        while name.lower() in self._taken:
            self._next[wanted] = self._next.get(wanted, 1) + 1
            name = self._joined(stem, f"{ending}_{self._next[wanted]}")
        self._taken.add(name.lower())
        return name

    def _joined(self, stem: str, ending: str) -> str:
        return stem.encode()[: self._most_bytes - len(ending)].decode(errors="ignore") + ending

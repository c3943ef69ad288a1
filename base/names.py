"""Makes new names that clash with no existing name."""

from __future__ import annotations

from collections.abc import Iterable


class Namer:
    """Hands out names that differ from the `taken` names and from each other, in more than letter case.

    No name is longer than `most_bytes` in UTF-8.

    Examples
    --------
    >>> namer = Namer(["P1"])
    >>> namer("p1"), namer("P1", "_link")
    ('p1_2', 'P1_link')
    """

    def __init__(self, taken: Iterable[str], most_bytes: int = 255) -> None:
        self._taken = set(map(str.lower, taken))
        self._most_bytes = most_bytes
        self._next: dict[str, int] = {}

    def __call__(self, stem: str, ending: str = "") -> str:
        """Return `stem` + `ending`, with the stem shortened to fit, and with a number added if that name is taken."""
        name = wanted = self._join_to_fit(stem, ending)
        while name.lower() in self._taken:
            self._next[wanted] = self._next.get(wanted, 1) + 1
            name = self._join_to_fit(stem, f"{ending}_{self._next[wanted]}")
        self._taken.add(name.lower())
        return name

    def _join_to_fit(self, stem: str, ending: str) -> str:
        return stem.encode()[: self._most_bytes - len(ending)].decode(errors="ignore") + ending

"""The lines of an .inp that a network keeps as text: how they are read, and how their ids follow its changes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from ..errors import InputError
from ..network import Network
from .syntax import BadLine, Line, split
from .units import Units

_NODES, _LINKS = ("NODE", "JUNC", "RESE", "TANK"), ("LINK", "PIPE", "PUMP", "VALV")


class KeptLines:
    """For readers of a network's kept lines, which name things by id and are in the units of its .inp."""

    def __init__(self, network: Network) -> None:
        self.network, self.units = network, Units(network.options)

    def each(self, section: str, read: Callable[[Line], None]) -> None:
        lines = [line for line in map(split, self.network.kept.get(section, [])) if line.words]
        for line in lines:
            try:
                read(line)
                if line is lines[-1]:
                    self.finish()
            except BadLine as fault:
                raise InputError(
                    f"Network, [{section}]: {fault}. Correct '{line.text[:70]}' in the .inp, or in the table "
                    "mainbreak_inp."
                ) from None

    def finish(self) -> None:
        """Called after a section's last line."""

    @cached_property
    def _rows(self) -> dict[str, dict[str, int]]:
        """Where pieces of a link share its id, the first piece's."""
        tables = {"node": self.network.nodes.id, "link": self.network.links.id}
        return {what: dict(zip(ids[::-1].tolist(), range(len(ids) - 1, -1, -1))) for what, ids in tables.items()}

    def _row(self, what: str, name: str) -> int:
        if name not in self._rows[what]:
            raise BadLine(f"there is no {what} '{name}'")
        return self._rows[what][name]

    def has_link(self, name: str) -> bool:
        return name in self._rows["link"]

    def node(self, name: str) -> int:
        return self._row("node", name)

    def link(self, name: str) -> int:
        return self._row("link", name)


def reference(section: str, words: list[str]) -> tuple[str, int] | None:
    """Whether a line names one node or one link, and in which word."""
    keys = [word[:4].upper() for word in words] + [""]
    if section in ("SOURCES", "MIXING") or (section == "QUALITY" and len(words) == 2):
        return "node", 0
    if section == "RULES" and len(words) > 2 and keys[0] != "RULE" and keys[1] in _NODES + _LINKS:
        return "node" if keys[1] in _NODES else "link", 2
    if section in ("TAGS", "ENERGY", "REACTIONS") and len(words) == (4 if section == "ENERGY" else 3):
        if keys[0] in ("NODE", "TANK"):
            return "node", 1
        if keys[0] in ("LINK", "PUMP", "BULK", "WALL"):
            return "link", 1
    if section == "OPTIONS" and keys[:2] == ["QUAL", "TRAC"] and len(words) > 2:
        return "node", 2
    return None


def renamed(
    kept: dict[str, list[str]], nodes: Mapping[str, list[str]], links: Mapping[str, list[str]]
) -> dict[str, list[str]]:
    """The lines with each id replaced by its new ones. A line about something that is gone goes too."""
    result: dict[str, list[str]] = {}
    for section, lines in kept.items():
        result[section] = []
        for text in lines:
            words = split(text).words
            if not words or not (named := reference(section, words)):
                result[section].append(text)
                continue
            kind, place = named
            names = (nodes if kind == "node" else links).get(words[place], [])
            if section in ("RULES", "OPTIONS"):
                if not names:
                    raise InputError(
                        f"Network: '{text}' in [{section}] names the {kind} {words[place]}, which is not in the "
                        "layers. Restore the feature, or edit that line in the table mainbreak_inp."
                    )
                names = names[:1]
            for name in names:
                result[section].append(_with_word(text, words, place, name))
    return result


def _with_word(text: str, words: list[str], place: int, new: str) -> str:
    changed = [*words[:place], new, *words[place + 1 :]]
    return text if changed == words else " ".join(f'"{word}"' if " " in word else word for word in changed)


def with_tables_renamed(
    kept: dict[str, list[str]], patterns: Mapping[str, str], curves: Mapping[str, str]
) -> dict[str, list[str]]:
    """The lines with new names for the patterns and curves that they end in."""

    def changed(section: str, text: str) -> str:
        if len(words := split(text).words) < 3:
            return text
        names = patterns if section == "SOURCES" else {"PATT": patterns, "EFFI": curves}.get(words[-2][:4].upper(), {})
        return _with_word(text, words, len(words) - 1, names.get(words[-1], words[-1]))

    return kept | {name: [changed(name, text) for text in kept[name]] for name in kept.keys() & {"SOURCES", "ENERGY"}}


def named_in(kept: dict[str, list[str]]) -> tuple[set[str], set[str]]:
    """The nodes and the links that rules, quality sources and options name, and so cannot do without."""
    names: dict[str, set[str]] = {"node": set(), "link": set()}
    for section in kept.keys() & {"RULES", "SOURCES", "OPTIONS"}:
        for words in (split(text).words for text in kept[section]):
            if words and (named := reference(section, words)):
                names[named[0]].add(words[named[1]])
    return names["node"], names["link"]

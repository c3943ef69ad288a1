"""The lines of an .inp that a network keeps as text: how they are read, and how their ids follow its changes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from ...base.errors import InputError
from ...base.messages import Message
from ..network import Network
from .syntax import BadLine, Line, match, split, split_among
from .units import Units

NODE_WORDS = ("NODE", "JUNCtion", "RESERvoir", "TANK")
_ENERGY_WORDS = ("EFFIciency", "PRICe", "PATTern")


class KeptLines:
    """For readers of a network's kept lines, which name things by id and are in the units of its .inp."""

    def __init__(self, network: Network) -> None:
        self.network, self.units = network, Units(network.options)

    def each(self, section: str, read: Callable[[Line], None]) -> None:
        for text in self.network.kept.get(section, []):
            line = split_among(text, *self._rows.values(), self.network.patterns, self.network.curves)
            try:
                if line.words:
                    read(line)
            except BadLine as fault:
                raise InputError(
                    Message(
                        "Network, [{section}]: {fault}. Correct '{text}' in the .inp, or in the table mainbreak_inp.",
                        section=section,
                        fault=fault,
                        text=line.text[:70],
                    )
                ) from None

    @cached_property
    def _rows(self) -> dict[str, dict[str, int]]:
        """Where pieces of a link share its id, the first piece's."""
        tables = {"node": self.network.nodes.id, "link": self.network.links.id}
        return {what: dict(zip(ids[::-1].tolist(), range(len(ids) - 1, -1, -1))) for what, ids in tables.items()}

    def _row(self, what: str, name: str) -> int:
        if name not in self._rows[what]:
            raise BadLine(Message("there is no {what} '{name}'", what=what, name=name))
        return self._rows[what][name]

    def has_link(self, name: str) -> bool:
        return name in self._rows["link"]

    def node(self, name: str) -> int:
        return self._row("node", name)

    def link(self, name: str) -> int:
        return self._row("link", name)


def find_energy_keyword(words: list[str]) -> int:
    """Return the place of the keyword in a line of [ENERGY]. EPANET looks for it just before the last word."""
    usual = 2 if match(words[0], ["PUMP"]) else 1
    return len(words) - 2 if len(words) - 2 > usual and match(words[-2], _ENERGY_WORDS) else usual


def reference(section: str, words: list[str]) -> tuple[str, int] | None:
    """Whether a line names one node or one link, and in which word."""
    first, second, third, fourth = [*words, "", "", ""][:4]
    if section in ("SOURCES", "MIXING") or (section == "QUALITY" and len(words) == 2):
        return "node", 0
    if section == "RULES" and third and match(first, ["IF", "AND", "OR", "THEN", "ELSE"]):
        # In an action, EPANET takes any word before the link's id.
        if match(first, ["THEN", "ELSE"]) or match(fourth, ["STATUS", "SETTING"]):
            return "link", 2
        return None if match(second, ["SYSTem"]) else ("node" if match(second, NODE_WORDS) else "link", 2)
    if (section in ("TAGS", "ENERGY") and third) or (section == "REACTIONS" and len(words) == 3):
        if match(first, ["NODE", "TANK"]):
            return "node", 1
        if match(first, ["LINK", "PUMP", "BULK", "WALL"]):
            return "link", 1
    if section == "OPTIONS" and match(first, ["QUALity"]) and match(second, ["TRACe"]) and third:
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
            line = split_among(text, nodes, links) if section == "RULES" else split(text)
            words = line.words
            if section == "REPORT" and (listed := _rename_report_list(line, nodes, links)) is not None:
                result[section] += listed
                continue
            if not words or not (named := reference(section, words)):
                result[section].append(line.text)
                continue
            kind, place = named
            names = (nodes if kind == "node" else links).get(words[place], [])
            if section in ("RULES", "OPTIONS"):
                if not names:
                    raise InputError(
                        Message(
                            "Network: '{text}' in [{section}] names the {kind} {words}, which is not in the layers. "
                            "Restore the feature, or edit that line in the table mainbreak_inp.",
                            text=text,
                            section=section,
                            kind=kind,
                            words=words[place],
                        )
                    )
                names = names[:1]
            for name in names:
                result[section].append(_with_word(line, place, name))
    return result


def _with_word(line: Line, place: int, new: str) -> str:
    return line.with_words([*line.words[:place], new, *line.words[place + 1 :]]).text


def _rename_report_list(line: Line, nodes: Mapping[str, list[str]], links: Mapping[str, list[str]]) -> list[str] | None:
    """Return a list of nodes or links in [REPORT] with their new ids, or None for any other line."""
    kind = match(line.optional(0), ["NODEs", "LINKs"])
    if not kind or match(line.words[-1], ["ALL", "NONE"]):
        return None
    names = [new for old in line.words[1:] for new in (nodes if kind == "NODEs" else links).get(old, [])]
    if names == line.words[1:]:
        return [line.text]
    return [line.with_words([line.words[0], *names[first : first + 10]]).text for first in range(0, len(names), 10)]


def with_tables_renamed(
    kept: dict[str, list[str]], patterns: Mapping[str, str], curves: Mapping[str, str]
) -> dict[str, list[str]]:
    """The lines with new names for the patterns and curves that they end in."""

    def changed(section: str, text: str) -> str:
        if len(words := (line := split(text)).words) < 3:
            return text
        tables = {"PATTern": patterns, "EFFIciency": curves}
        names = patterns if section == "SOURCES" else tables.get(match(words[-2], tables), {})
        return _with_word(line, len(words) - 1, names.get(words[-1], words[-1]))

    return kept | {name: [changed(name, text) for text in kept[name]] for name in kept.keys() & {"SOURCES", "ENERGY"}}


def named_in(kept: dict[str, list[str]]) -> tuple[set[str], set[str]]:
    """The nodes and the links that rules, quality sources and options name, and so cannot do without."""
    names: dict[str, set[str]] = {"node": set(), "link": set()}
    for section in kept.keys() & {"RULES", "SOURCES", "OPTIONS"}:
        for words in (split(text).words for text in kept[section]):
            if words and (named := reference(section, words)):
                names[named[0]].add(words[named[1]])
    return names["node"], names["link"]


def find_commanded_links(network: Network) -> set[str]:
    """Return the ids of the links that the actions of rules name."""
    lines = network.kept.get("RULES", [])
    ids = {*network.links.id.tolist()} if lines else set()
    names, acting = set(), False
    for words in filter(None, (split_among(text, ids).words for text in lines)):
        clause = match(words[0], ["THEN", "ELSE", "AND", "DISABLED"])
        acting = clause in ("THEN", "ELSE") or (acting and bool(clause))
        if acting and len(words) > 2:
            names.add(words[2])
    return names

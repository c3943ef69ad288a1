"""The lines of an .inp file that are still text: how they are read, and how their ids follow a change of names.

Tags, labels and report settings always stay text. Rules, energy and water quality do only if a line is faulty.
"""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import replace
from functools import cached_property

from ...base.errors import InputError
from ...base.messages import Message
from ..arrays import Texts
from ..network import Network
from ..renaming import Renaming, rename_references
from .syntax import BadLine, Line, match, split, split_among
from .units import Units

Kept = dict[str, list[str]]  # lines, by section
NODE_WORDS = ("NODE", "JUNCtion", "RESERvoir", "TANK")
ENERGY_WORDS = ("EFFIciency", "PRICe", "PATTern")
_IDS_IN_A_LINE = 10  # of a list in [REPORT]


class SectionReader:
    """The base of the readers of a network's kept lines, which name things by id and are in the file's units."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.units = Units(network.options)

    def read_section(self, section: str, read_line: Callable[[Line], None]) -> None:
        """Pass each line of a section to `read_line`. Raise `InputError` at the first faulty line."""
        network = self.network
        for text in network.kept.get(section, []):
            line = split(text)
            if not (text.isascii() and text.isprintable()):  # it may have odd spaces, which an id can hold
                line = split_among(text, self.node_rows, self.link_rows, network.patterns, network.curves)
            try:
                if line.words:
                    read_line(line)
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
    def node_rows(self) -> dict[str, int]:
        return _index_ids(self.network.nodes.id)

    @cached_property
    def link_rows(self) -> dict[str, int]:
        return _index_ids(self.network.links.id)

    def find_node(self, name: str) -> int:
        """Return the row of a node, or raise `BadLine`."""
        if name not in self.node_rows:
            raise BadLine(Message("there is no node '{name}'", name=name))
        return self.node_rows[name]

    def find_link(self, name: str) -> int:
        """Return the row of a link, or raise `BadLine`."""
        if name not in self.link_rows:
            raise BadLine(Message("there is no link '{name}'", name=name))
        return self.link_rows[name]

    def check_pattern(self, name: str) -> str:
        """Return the name of a pattern, which may be empty, or raise `BadLine` if the network lacks the pattern."""
        if name and name not in self.network.patterns:
            raise BadLine(Message("there is no pattern '{name}'", name=name))
        return name


def _index_ids(ids: Texts) -> dict[str, int]:
    """Return the row of each id. Where the sub-pipes of a pipe share an id, it is the row of the first."""
    return dict(zip(ids[::-1].tolist(), range(len(ids) - 1, -1, -1)))


def find_energy_keyword(words: list[str]) -> int:
    """Return the place of the keyword in a line of [ENERGY]. EPANET looks for it just before the last word."""
    usual = 2 if match(words[0], ["PUMP"]) else 1
    return len(words) - 2 if len(words) - 2 > usual and match(words[-2], ENERGY_WORDS) else usual


def _find_reference(section: str, words: list[str]) -> tuple[str, int] | None:
    """Return 'node' or 'link', and the place of its id, if a line names a single node or link."""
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


def rename_ids(network: Network, names: Renaming) -> Network:
    """Return the network with the new names in its rules, energy, water quality and kept lines."""
    return rename_references(replace(network, kept=_rename_lines(network.kept, names)), names)


def _rename_lines(kept: Kept, names: Renaming) -> Kept:
    return {
        section: [new for text in lines for new in _rename_line(section, _rename_table(section, text, names), names)]
        for section, lines in kept.items()
    }


def _rename_line(section: str, text: str, names: Renaming) -> list[str]:
    """Return a line for each new id of the node or link that a line names. There is none if the feature is gone."""
    line = split_among(text, names.nodes, names.links) if section == "RULES" else split(text)
    if section == "REPORT" and (listed := _rename_report_list(line, names)) is not None:
        return listed
    if not line.words or not (reference := _find_reference(section, line.words)):
        return [line.text]
    kind, place = reference
    new_ids = (names.nodes if kind == "node" else names.links).get(line.words[place], [])
    if section not in ("RULES", "OPTIONS"):
        return [_replace_word(line, place, name) for name in new_ids]
    if not new_ids:
        raise InputError(
            Message(
                "Network: '{text}' in [{section}] names the {kind} {id}, which is not in the layers. Restore the "
                "feature, or edit that line in the table mainbreak_inp.",
                text=text,
                section=section,
                kind=Message("node") if kind == "node" else Message("link"),
                id=line.words[place],
            )
        )
    return [_replace_word(line, place, new_ids[0])]


def _replace_word(line: Line, place: int, new: str) -> str:
    return line.with_words([*line.words[:place], new, *line.words[place + 1 :]]).text


def _rename_report_list(line: Line, names: Renaming) -> list[str] | None:
    """Return a list of nodes or links in [REPORT] with their new ids, or None for any other line."""
    kind = match(line.optional(0), ["NODEs", "LINKs"])
    if not kind or match(line.words[-1], ["ALL", "NONE"]):
        return None
    ids = [new for old in line.words[1:] for new in (names.nodes if kind == "NODEs" else names.links).get(old, [])]
    if ids == line.words[1:]:
        return [line.text]
    starts = range(0, len(ids), _IDS_IN_A_LINE)
    return [line.with_words([line.words[0], *ids[first : first + _IDS_IN_A_LINE]]).text for first in starts]


def _rename_table(section: str, text: str, names: Renaming) -> str:
    """Return a line with the new name of the pattern or curve that it ends in."""
    if section not in ("SOURCES", "ENERGY") or len(words := (line := split(text)).words) < 3:
        return text
    tables = {"PATTern": names.patterns, "EFFIciency": names.curves}
    new_names = names.patterns if section == "SOURCES" else tables.get(match(words[-2], tables), {})
    return _replace_word(line, len(words) - 1, new_names.get(words[-1], words[-1]))


def find_required_ids(kept: Kept) -> tuple[set[str], set[str]]:
    """Return the ids of the nodes and of the links that the lines of rules, quality sources and options name."""
    ids: dict[str, set[str]] = {"node": set(), "link": set()}
    for section in kept.keys() & {"RULES", "SOURCES", "OPTIONS"}:
        for words in (split(text).words for text in kept[section]):
            if words and (reference := _find_reference(section, words)):
                kind, place = reference
                ids[kind].add(words[place])
    return ids["node"], ids["link"]


def find_commanded_ids(rule_lines: list[str], link_ids: Container[str]) -> set[str]:
    """Return the ids that the actions among the lines of [RULES] name."""
    ids, is_action = set(), False
    for words in filter(None, (split_among(text, link_ids).words for text in rule_lines)):
        clause = match(words[0], ["THEN", "ELSE", "AND", "DISABLED"])
        is_action = clause in ("THEN", "ELSE") or (is_action and bool(clause))
        if is_action and len(words) > 2:
            ids.add(words[2])
    return ids

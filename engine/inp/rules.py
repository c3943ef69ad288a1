"""Reads and writes the [RULES] section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...base.messages import Message
from ..clock import format_clock
from ..eps.rules import find_active_throttles
from ..network import LinkKind, Network, Status, find_rows
from ..rules import SYSTEM, Action, Premise, Rule
from .kept import NODE_WORDS, SectionReader
from .syntax import BadLine, Line, join_words, keyword, match, read_whole_seconds
from .units import Units

MARGIN = 1e-3  # in the file's units; a reading this near to a premise's value is equal to it
_SIGNS = ("=", "<>", "<=", ">=", "<", ">")  # each comes before the shorter sign that it begins with
_RELATION_WORDS = {"IS": "=", "NOT": "<>", "BELOW": "<", "ABOVE": ">"}
_LINK_WORDS = ("LINK", "PIPE", "PUMP", "VALVe")
_ATTRIBUTES = {
    **dict.fromkeys(NODE_WORDS, ("DEMAnd", "HEAD", "GRADE", "LEVEL", "PRESsure", "FILLtime", "DRAIntime")),
    **dict.fromkeys(_LINK_WORDS, ("FLOW", "STATUS", "SETTING")),
    "SYSTem": ("DEMAnd", "TIME", "CLOCKtime"),
}
_STATES = ("OPEN", "CLOSED", "ACTIVE")
# For each part of a rule: the clauses that may come next, and the part that each of those belongs to.
_NEXT = {
    "start": {"RULE": "rule"},
    "rule": {"IF": "premises", "RULE": "rule"},
    "premises": {"AND": "premises", "OR": "premises", "THEN": "then", "RULE": "rule"},
    "then": {"AND": "then", "ELSE": "otherwise", "PRIOrity": "done", "DISABLED": "then", "RULE": "rule"},
    "otherwise": {"AND": "otherwise", "PRIOrity": "done", "DISABLED": "otherwise", "RULE": "rule"},
    "done": {"RULE": "rule", "DISABLED": "done"},
}


def read_rules(network: Network) -> tuple[Rule, ...]:
    """Return the rules in the network's kept lines, or raise `InputError` at the first faulty line."""
    reader = _RuleReader(network)
    reader.read_section("RULES", reader.read_clause)
    return tuple(reader.rules)


def write_rules(network: Network) -> list[str]:
    """Return the lines of the network's rules, in the units that its options name."""
    writer = RuleWriter(network)
    return [line for rule in network.rules for line in writer.write_rule(rule)]


def doubt_rules(network: Network) -> Iterator[Message]:
    """Yield a warning for each thing in the rules that does not do what it seems to, or not what EPANET does."""
    writer = RuleWriter(network)
    for rule in network.rules:
        for word, premise in zip(_join_premises(rule), rule.premises):
            text = writer.write_premise(word, premise)
            if premise.is_senseless:
                yield Message("'{text}' never holds: a status takes IS or NOT, and OPEN, CLOSED or ACTIVE.", text=text)
            elif premise.variable == "setting" and writer.kinds[premise.id] in (LinkKind.PIPE, LinkKind.GPV):
                yield Message(
                    "'{text}' never holds, since that link has no setting. EPANET compares a pipe's roughness, and "
                    "the number of a GPV's curve.",
                    text=text,
                )
        for word, action in zip(_join_actions(rule), rule.actions):
            if action.state == "active":
                yield Message(
                    "'{text}' does nothing, as in EPANET. To make a valve regulate, set its SETTING.",
                    text=writer.write_action(word, action),
                )
        if not rule.then:
            yield Message("the rule {name} has no THEN, so it does nothing.", name=rule.name)
    yield from _doubt_throttles(network)


def _doubt_throttles(network: Network) -> Iterator[Message]:
    """Warn of each throttle valve whose status a rule watches, and which EPANET may count as open, not active."""
    rules, links = [rule for rule in network.rules if rule.enabled], network.links
    watched = {premise.id for rule in rules for premise in rule.premises if premise.variable == "status"}
    actions = [action for rule in rules for action in rule.actions]
    given_settings = {action.link for action in actions if not action.state}
    given_states = {action.link for action in actions if action.state}
    given_states |= {control.link for control in network.controls if math.isnan(control.setting)}
    for row in sorted(find_rows(links.id, watched & given_settings).values()):
        if find_active_throttles(network)[row] and (links.status[row] != Status.OPEN or links.id[row] in given_states):
            yield Message(
                "the valve {valve} counts as ACTIVE once a rule gives it a setting. EPANET counts it as OPEN if it was "
                "closed or fully open before.",
                valve=links.id[row],
            )


def _size_unit(variable: str, link_kind: int, units: Units) -> float:
    """Return the size in SI of the file's unit for a variable that is neither a time nor a status."""
    if variable == "setting":
        return units.setting(link_kind)
    return {"head": units.length, "level": units.length, "pressure": units.pressure}.get(variable, units.flow)


def _join_premises(rule: Rule) -> list[str]:
    """Return the first word of each premise's line."""
    return ["IF", *("OR" if premise.is_alternative else "AND" for premise in rule.premises[1:])]


def _join_actions(rule: Rule) -> list[str]:
    """Return the first word of each action's line."""
    parts = (("THEN", rule.then), ("ELSE", rule.otherwise))
    return ["AND" if place else first for first, actions in parts for place in range(len(actions))]


def _spell_time(time: float) -> str:
    """Return a word that EPANET reads as exactly this time (s), although it drops the fractions of a second."""
    words = format_clock(time + 1), format_clock(time), f"{(time + 0.5) / 3600:.6f}"
    return next((word for word in words if read_whole_seconds([word]) == time), words[1])


class RuleWriter:
    """Writes rules in the units of a network's options, and in words that every version of EPANET takes."""

    def __init__(self, network: Network) -> None:
        self._units = Units(network.options)
        rows = find_rows(network.links.id, {name for rule in network.rules for name in rule.link_ids})
        self.kinds: Mapping[str, int] = {name: network.links.kind[row] for name, row in rows.items()}

    def write_rule(self, rule: Rule) -> list[str]:
        lines = [join_words(["RULE", rule.name], rule.comment)]
        lines += map(self.write_premise, _join_premises(rule), rule.premises)
        lines += map(self.write_action, _join_actions(rule), rule.actions)
        if rule.priority:
            lines.append(join_words(["PRIORITY", rule.priority]))
        return lines if rule.enabled else [*lines, "DISABLED"]

    def write_premise(self, first_word: str, premise: Premise) -> str:
        words = [premise.subject.upper(), *([] if premise.subject == SYSTEM else [premise.id])]
        as_words = {sign: word for word, sign in _RELATION_WORDS.items()} if premise.in_words else {}
        words += [premise.variable.upper(), as_words.get(premise.relation, premise.relation)]
        return join_words([first_word, *words, self._spell_value(premise)], premise.comment)

    def write_action(self, first_word: str, action: Action) -> str:
        order: list[Any] = ["STATUS", "IS", action.state.upper()]
        if not action.state:
            order = ["SETTING", "IS", action.setting / self._units.setting(self.kinds[action.link])]
        return join_words([first_word, action.subject.upper(), action.link, *order], action.comment)

    def _spell_value(self, premise: Premise) -> str | float:
        if premise.variable == "status":
            return premise.state.upper() or premise.value
        if premise.variable in ("time", "clocktime"):
            return _spell_time(premise.value)
        if premise.variable in ("filltime", "draintime"):
            return f"{premise.value / 3600:.8g}"
        kind = self.kinds[premise.id] if premise.is_on_link else LinkKind.PIPE
        return premise.value / _size_unit(premise.variable, kind, self._units)


class _RuleReader(SectionReader):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.rules: list[Rule] = []
        self._part = "start"

    def read_clause(self, line: Line) -> None:
        word = keyword(line.words[0], _NEXT[self._part], "first word")
        self._part = _NEXT[self._part][word]
        if word == "RULE":
            name = "_".join(line.words[1:]).replace(" ", "_") or str(len(self.rules) + 1)
            self.rules.append(Rule(name, comment=line.comment))
            return
        rule = self.rules[-1]
        if word == "DISABLED":
            rule = replace(rule, enabled=False)
        elif word == "PRIOrity":
            rule = replace(rule, priority=line.value(1, "priority"))
        elif self._part == "premises":
            rule = replace(rule, premises=(*rule.premises, self._read_premise(line, word == "OR")))
        elif self._part == "then":
            rule = replace(rule, then=(*rule.then, self._read_action(line)))
        else:
            rule = replace(rule, otherwise=(*rule.otherwise, self._read_action(line)))
        self.rules[-1] = rule

    def _read_premise(self, line: Line, is_alternative: bool) -> Premise:
        subject = keyword(line.word(1, "object"), _ATTRIBUTES, "object")
        name, place = ("", 2) if subject == "SYSTem" else (line.word(2, "id"), 3)
        kind = LinkKind.PIPE
        if subject in _LINK_WORDS:
            kind = self.network.links.kind[self.find_link(name)]
        elif subject in NODE_WORDS:
            self.find_node(name)
        attribute = keyword(line.word(place, "attribute"), _ATTRIBUTES[subject], "attribute")
        relation = keyword(line.word(place + 1, "relation"), [*_SIGNS, *_RELATION_WORDS], "relation")
        premise = Premise(
            subject.lower(),
            name,
            "head" if attribute == "GRADE" else attribute.lower(),
            _RELATION_WORDS.get(relation, relation),
            is_alternative=is_alternative,
            in_words=relation in _RELATION_WORDS,
            comment=line.comment,
        )
        return self._read_value(premise, kind, line, place + 2)

    def _read_value(self, premise: Premise, link_kind: int, line: Line, place: int) -> Premise:
        """Return the premise with the value that starts at the word `place`."""
        # The value, not the attribute, tells EPANET that a link's status is meant.
        if premise.is_on_link and (state := match(line.word(place, "value"), _STATES)):
            return replace(premise, variable="status", state=state.lower())
        if premise.variable == "status":
            return replace(premise, value=line.value(place, "status, if it is not OPEN, CLOSED or ACTIVE,"))
        if premise.variable in ("time", "clocktime"):
            return replace(premise, value=read_whole_seconds(line.words[place:]))
        if premise.variable in ("filltime", "draintime"):
            return replace(premise, value=read_whole_seconds(line.words[place:], slack=0.5))
        unit = _size_unit(premise.variable, link_kind, self.units)
        return replace(premise, value=line.value(place, "value") * unit, margin=MARGIN * unit)

    def _read_action(self, line: Line) -> Action:
        """Read an action. EPANET looks only at the link's id and at the value."""
        links, name = self.network.links, line.word(2, "link")
        row = self.find_link(name)
        if links.status[row] == Status.CV:
            raise BadLine(Message("'{link}' is a check valve, which takes no orders", link=name))
        action = Action(name, subject=match(line.words[1], _LINK_WORDS).lower() or "link", comment=line.comment)
        if line.word(5, "status or setting")[:1].isalpha():
            return replace(action, state=keyword(line.words[5], _STATES, "status").lower())
        if links.kind[row] == LinkKind.GPV or (setting := line.value(5, "setting")) < 0:
            raise BadLine("a setting cannot be negative, and a general purpose valve takes none")
        return replace(action, setting=setting * self.units.setting(links.kind[row]))

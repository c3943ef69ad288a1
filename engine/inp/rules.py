"""The [RULES] section, which a network keeps as text in the units of its .inp."""

from __future__ import annotations

import math
from typing import Any

from ...base.messages import Message
from ..eps.rules import STATES, Action, Premise, Rule, find_active_throttles
from ..network import DAY, LinkKind, Network, Status
from .kept import NODE_WORDS, KeptLines
from .syntax import BadLine, Line, clock, keyword, match, whole_seconds
from .units import Units

MARGIN = 1e-3  # in the file's units
# A sign comes before the shorter one that it begins with.
_RELATIONS = {sign: sign for sign in ["=", "<>", "<=", ">=", "<", ">"]} | {
    "IS": "=",
    "NOT": "<>",
    "BELOW": "<",
    "ABOVE": ">",
}
_LINK_WORDS = ("LINK", "PIPE", "PUMP", "VALVe")
_OBJECTS = {
    **dict.fromkeys(NODE_WORDS, ("DEMAnd", "HEAD", "GRADE", "LEVEL", "PRESsure", "FILLtime", "DRAIntime")),
    **dict.fromkeys(_LINK_WORDS, ("FLOW", "STATUS", "SETTING")),
    "SYSTem": ("DEMAnd", "TIME", "CLOCKtime"),
}
# What each is read as, and its unit among `Units`.
_VARIABLES = {
    **dict.fromkeys(("HEAD", "GRADE"), ("head", "length")),
    "DEMAnd": ("demand", "flow"),
    "LEVEL": ("pressure", "length"),
    "PRESsure": ("pressure", "pressure"),
    "FLOW": ("flow", "flow"),
}
_STATES = [state.upper() for state in STATES]
# The clauses that may come after each part of a rule, and the part that they belong to.
_NEXT = {
    "rule": {"IF": "premises", "RULE": "rule"},
    "premises": {"AND": "premises", "OR": "premises", "THEN": "then", "RULE": "rule"},
    "then": {"AND": "then", "ELSE": "otherwise", "PRIOrity": "done", "DISABLED": "then", "RULE": "rule"},
    "otherwise": {"AND": "otherwise", "PRIOrity": "done", "DISABLED": "otherwise", "RULE": "rule"},
    "done": {"RULE": "rule", "DISABLED": "done"},
    "start": {"RULE": "rule"},
}


def rules_of(network: Network) -> list[Rule]:
    """The enabled rules, or `InputError` with the first line that cannot be read."""
    return [
        Rule(tuple(rule["premises"]), tuple(rule["then"]), tuple(rule["otherwise"]), rule["priority"])
        for rule in _Reader(network).rules
        if rule["enabled"] and rule["then"]
    ]


def respell_rules(network: Network, units: Units) -> list[tuple[bool, list[str]]]:
    """Return whether each rule is enabled, and its lines in `units` and in words that every EPANET takes."""
    return [(rule["enabled"], rule["lines"]) for rule in _Reader(network, units).rules]


def doubt_rules(network: Network) -> list[str]:
    """Return a warning for each thing in the rules that does not do what it seems to, or not what EPANET does."""
    reader = _Reader(network)
    doubts = [f"the rule {rule['name']} has no THEN, so it does nothing" for rule in reader.rules if not rule["then"]]
    rules, links = [rule for rule in reader.rules if rule["enabled"]], network.links
    watched = {each.row for rule in rules for each in rule["premises"] if each.variable == "status"}
    actions = [action for rule in rules for action in (*rule["then"], *rule["otherwise"])]
    given_settings = {action.link for action in actions if not action.state}
    given_states = {links.id[action.link] for action in actions if action.state}
    given_states |= {control.link for control in network.controls if math.isnan(control.setting)}
    throttles = find_active_throttles(network)
    for row in sorted(watched & given_settings):
        if throttles[row] and (links.status[row] != Status.OPEN or links.id[row] in given_states):
            doubts.append(
                f"the valve {links.id[row]} counts as ACTIVE once a rule gives it a setting. EPANET counts it as OPEN "
                "if it was closed or fully open before"
            )
    return reader.doubts + doubts


def _spell_time(time: float) -> str:
    """Return a word that EPANET reads as just this time, although it drops the fractions of a second."""
    words = clock(time + 1), clock(time), f"{(time + 0.5) / 3600:.6f}"
    return next((word for word in words if whole_seconds([word]) == time), words[1])


class _Reader(KeptLines):
    """Reads each clause, and spells it anew in the units `written`."""

    def __init__(self, network: Network, written: Units | None = None) -> None:
        super().__init__(network)
        self.written = written or self.units
        self.rules: list[dict[str, Any]] = []
        self.doubts: list[str] = []
        self.part = "start"
        self.each("RULES", self.clause)

    def clause(self, line: Line) -> None:
        word = keyword(line.words[0], _NEXT[self.part], "first word")
        self.part = _NEXT[self.part][word]
        if word == "RULE":
            name = "_".join(" ".join(line.words[1:]).split(" ")) or str(len(self.rules) + 1)
            parts: dict[str, Any] = {"premises": [], "then": [], "otherwise": [], "lines": []}
            self.rules.append({"name": name, "priority": 0.0, "enabled": True, **parts})
        rule = self.rules[-1]
        if word == "DISABLED":
            rule["enabled"] = False
            return
        if word == "RULE":
            words = [rule["name"]]
        elif word == "PRIOrity":
            rule["priority"] = line.value(1, "priority")
            words = [f"{rule['priority']:.12g}"]
        else:
            item, words = self.premise(line, word == "OR") if self.part == "premises" else self.action(line)
            rule[self.part].append(item)
        rule["lines"].append(line.with_words([word.upper(), *words]).text)

    def premise(self, line: Line, either: bool) -> tuple[Premise, list[str]]:
        thing = keyword(line.word(1, "object"), _OBJECTS, "object")
        place = 2 if thing == "SYSTem" else 3
        row = -1 if thing == "SYSTem" else (self.link if thing in _LINK_WORDS else self.node)(line.word(2, "id"))
        attribute = keyword(line.word(place, "attribute"), _OBJECTS[thing], "attribute")
        spelling = keyword(line.word(place + 1, "relation"), _RELATIONS, "relation")
        words = [thing.upper(), *line.words[2:place], attribute.upper(), spelling]
        relation, place = _RELATIONS[spelling], place + 2

        # The value, not the attribute, tells EPANET that a link's status is meant.
        state = match(line.word(place, "value"), _STATES) if thing in _LINK_WORDS else ""
        if state or attribute == "STATUS":
            value = state or f"{line.value(place, 'status, if it is not OPEN, CLOSED or ACTIVE,'):.12g}"
            if state and relation in ("=", "<>"):
                return Premise(either, "status", row, relation, _STATES.index(state), 0.0), [*words, value]
            self.doubts.append(f"'{line.text}' never holds: a status takes IS or NOT, and OPEN, CLOSED or ACTIVE")
            return Premise(either, "status", row, "=", math.nan, 0.0), [*words, value]
        if attribute in ("TIME", "CLOCKtime"):
            time = whole_seconds(line.words[place:])
            # A clock time of 24 or more is later than any other, and is reached at midnight.
            value_s = min(time, DAY) if attribute == "CLOCKtime" else time
            return Premise(either, attribute.lower(), row, relation, value_s, 0.0), [*words, _spell_time(time)]
        if attribute in ("FILLtime", "DRAIntime"):
            time = whole_seconds(line.words[place:], slack=0.5)
            words.append(f"{time / 3600:.8g}")
            never = ["SYSTEM", "TIME", "<", "0"]  # a junction never fills, and EPANET refuses to ask
            words = never if self.network.nodes.is_junction[row] else words
            return Premise(either, attribute.lower(), row, relation, time, 0.0), words
        if attribute == "SETTING":
            variable, kind = "setting", self.network.links.kind[row]
            unit, written = self.units.setting(kind), self.written.setting(kind)
            if kind in (LinkKind.PIPE, LinkKind.GPV):
                self.doubts.append(
                    f"'{line.text}' never holds, since that link has no setting. EPANET compares a pipe's roughness, "
                    "and the number of a GPV's curve"
                )
        else:
            variable, quantity = _VARIABLES[attribute]
            unit, written = getattr(self.units, quantity), getattr(self.written, quantity)
        amount = line.value(place, "value") * unit
        return Premise(either, variable, row, relation, amount, MARGIN * unit), [*words, f"{amount / written:.12g}"]

    def action(self, line: Line) -> tuple[Action, list[str]]:
        """Read an action. EPANET looks only at the link's id and at the value."""
        links, link = self.network.links, self.link(line.word(2, "link"))
        words = [match(line.words[1], _LINK_WORDS).upper() or "LINK", line.words[2]]
        if links.status[link] == Status.CV:
            raise BadLine(Message("'{id}' is a check valve, which takes no orders", id=links.id[link]))
        if line.word(5, "status or setting")[:1].isalpha():
            state = keyword(line.words[5], _STATES, "status")
            if state == "ACTIVE":
                self.doubts.append(
                    f"'{line.text}' does nothing, as in EPANET. To make a valve regulate, set its SETTING"
                )
            return Action(link, state.lower(), math.nan), [*words, "STATUS", "IS", state]
        if links.kind[link] == LinkKind.GPV or (setting := line.value(5, "setting")) < 0:
            raise BadLine("a setting cannot be negative, and a general purpose valve takes none")
        setting *= self.units.setting(links.kind[link])
        value = f"{setting / self.written.setting(links.kind[link]):.12g}"
        return Action(link, "", setting), [*words, "SETTING", "IS", value]

"""The [RULES] section, which a network keeps as text in the units of its .inp."""

from __future__ import annotations

import math
from typing import Any

from ..network import DAY, LinkKind, Network, Status
from ..rules import STATES, Action, Premise, Rule
from .kept import KeptLines
from .syntax import BadLine, Line, keyword, seconds

MARGIN = 1e-3  # in the file's units
_RELATIONS = {"IS": "=", "NOT": "<>", "BELOW": "<", "ABOVE": ">"} | {
    sign: sign for sign in ["=", "<>", "<", ">", "<=", ">="]
}
_OBJECTS = {
    **dict.fromkeys(("NODE", "JUNC", "RESERV", "TANK"), ("DEMA", "HEAD", "GRADE", "LEVEL", "PRES", "FILL", "DRAI")),
    **dict.fromkeys(("LINK", "PIPE", "PUMP", "VALV"), ("FLOW", "STATUS", "SETTING")),
    "SYST": ("DEMA", "TIME", "CLOCK"),
}
# What each is read as, and its unit among `Units`.
_VARIABLES = {
    **dict.fromkeys(("HEAD", "GRADE"), ("head", "length")),
    "DEMA": ("demand", "flow"),
    "LEVEL": ("pressure", "length"),
    "PRES": ("pressure", "pressure"),
    "FLOW": ("flow", "flow"),
}
_TIMES = {"TIME": "time", "CLOCK": "clocktime", "FILL": "filltime", "DRAI": "draintime"}
# The clauses that may come after each part of a rule, and the part that they belong to.
_NEXT = {
    "rule": {"IF": "premises"},
    "premises": {"AND": "premises", "OR": "premises", "THEN": "then"},
    "then": {"AND": "then", "ELSE": "otherwise", "PRIORITY": "done", "DISABLED": "done", "RULE": "rule"},
    "otherwise": {"AND": "otherwise", "PRIORITY": "done", "DISABLED": "done", "RULE": "rule"},
    "done": {"RULE": "rule", "DISABLED": "done"},
}


def rules_of(network: Network) -> list[Rule]:
    """The enabled rules, or `InputError` with the first line that cannot be read."""
    reader = _Reader(network)
    reader.each("RULES", reader.clause)
    return [
        Rule(tuple(rule["premises"]), tuple(rule["then"]), tuple(rule["otherwise"]), rule["priority"])
        for rule in reader.rules
        if rule["enabled"]
    ]


class _Reader(KeptLines):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.rules: list[dict[str, Any]] = []
        self.part = "done"

    def finish(self) -> None:
        if self.part in ("rule", "premises"):
            raise BadLine("the rule ends before its THEN")

    def clause(self, line: Line) -> None:
        word = keyword(line.words[0], _NEXT[self.part], "first word")
        self.part = _NEXT[self.part][word]
        if word == "RULE":
            self.rules.append({"premises": [], "then": [], "otherwise": [], "priority": 0.0, "enabled": True})
        elif word == "PRIORITY":
            self.rules[-1]["priority"] = line.value(1, "priority")
        elif word == "DISABLED":
            self.rules[-1]["enabled"] = False
        else:
            self.rules[-1][self.part].append(self.premise(line, word) if self.part == "premises" else self.action(line))

    def premise(self, line: Line, joined_by: str) -> Premise:
        thing = keyword(line.word(1, "object"), _OBJECTS, "object")
        place = 2 if thing == "SYST" else 3
        row = -1 if thing == "SYST" else (self.link if "FLOW" in _OBJECTS[thing] else self.node)(line.word(2, "id"))
        attribute = keyword(line.word(place, "attribute"), _OBJECTS[thing], "attribute")
        if (relation := _RELATIONS.get(line.word(place + 1, "relation").upper())) is None:
            raise BadLine(f"the relation should be one of {', '.join(_RELATIONS)}")
        place, either = place + 2, joined_by == "OR"
        if attribute == "STATUS":
            if relation not in ("=", "<>"):
                raise BadLine("a status takes the relation IS or NOT")
            return Premise(either, "status", row, relation, STATES.index(self.state(line, place)), 0.0)
        if attribute in _TIMES:
            time = seconds(line.words[place:])
            return Premise(either, _TIMES[attribute], row, relation, time % DAY if attribute == "CLOCK" else time, 0.0)
        if attribute == "SETTING":
            variable, unit = "setting", self.units.setting(self.network.links.kind[row])
        else:
            variable, unit = _VARIABLES[attribute][0], getattr(self.units, _VARIABLES[attribute][1])
        return Premise(either, variable, row, relation, line.value(place, "value") * unit, MARGIN * unit)

    def action(self, line: Line) -> Action:
        links, link = self.network.links, self.link(line.word(2, "link"))
        keyword(line.word(3, "attribute"), ["STATUS", "SETTING"], "attribute")
        if links.status[link] == Status.CV:
            raise BadLine(f"'{links.id[link]}' is a check valve, which takes no orders")
        if line.word(5, "status or setting")[:1].isalpha():
            return Action(link, self.state(line, 5), math.nan)
        if links.kind[link] == LinkKind.GPV or (setting := line.value(5, "setting")) < 0:
            raise BadLine("a setting cannot be negative, and a general purpose valve takes none")
        return Action(link, "", setting * self.units.setting(links.kind[link]))

    def state(self, line: Line, place: int) -> str:
        return keyword(line.word(place, "status"), map(str.upper, STATES), "status").lower()

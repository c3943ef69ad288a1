"""Rule-based controls, as a network holds them: in SI, and with nodes and links named by id."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan

SYSTEM = "system"
NODE_SUBJECTS = ("node", "junction", "reservoir", "tank")
LINK_SUBJECTS = ("link", "pipe", "pump", "valve")


@dataclass(frozen=True)
class Premise:
    """One condition of a rule.

    Parameters
    ----------
    subject
        `SYSTEM`, or one of `NODE_SUBJECTS` or `LINK_SUBJECTS`. The words within each of the two groups mean the same.
    id
        The id of the node or link, or '' for the system.
    variable
        Of a node: demand (m³/s), head, level or pressure (m), filltime or draintime (s). Of a link: flow (m³/s),
        status, or setting (in the unit of `Links.setting`). Of the system: demand, time or clocktime (s).
    relation
        One of =, <>, <, >, <= and >=.
    value
        The number that the variable is compared with.
    state
        What a status is compared with: open, closed or active.
    margin
        How near to `value` a reading counts as equal, in the unit of the variable.
    is_alternative
        Whether OR joins the premise to the one before it. OR binds more tightly than AND.
    in_words
        Whether the relation is written as a word, such as ABOVE, and not as a sign.
    """

    subject: str
    id: str
    variable: str
    relation: str
    value: float = nan
    state: str = ""
    margin: float = 0.0
    is_alternative: bool = False
    in_words: bool = False
    comment: str = ""

    @property
    def is_on_node(self) -> bool:
        return self.subject in NODE_SUBJECTS

    @property
    def is_on_link(self) -> bool:
        return self.subject in LINK_SUBJECTS

    @property
    def is_senseless(self) -> bool:
        """Whether the premise compares a status with a number, or by size. Such a premise never holds."""
        return self.variable == "status" and not (self.state and self.relation in ("=", "<>"))


@dataclass(frozen=True)
class Action:
    """Gives a link a `state` (open, closed or active), or else a `setting` in the unit of `Links.setting`."""

    link: str
    state: str = ""
    setting: float = nan
    subject: str = "link"  # one of `LINK_SUBJECTS`, which only matters when the rule is written
    comment: str = ""


@dataclass(frozen=True)
class Rule:
    """A rule-based control, which acts during an extended-period simulation.

    Parameters
    ----------
    premises
        The conditions, in order.
    then, otherwise
        The actions that are due while the conditions hold, and while they do not.
    priority
        Where several rules act on one link, the highest priority wins, and then the first rule.

    Examples
    --------
    >>> is_full = Premise("tank", "T1", "level", ">", 4.5)
    >>> Rule("stop", (is_full,), (Action("Pump1", "closed"),)).link_ids
    {'Pump1'}
    """

    name: str
    premises: tuple[Premise, ...] = ()
    then: tuple[Action, ...] = ()
    otherwise: tuple[Action, ...] = ()
    priority: float = 0.0
    enabled: bool = True
    comment: str = ""

    @property
    def actions(self) -> tuple[Action, ...]:
        return self.then + self.otherwise

    @property
    def node_ids(self) -> set[str]:
        """The ids of the nodes that the rule watches."""
        return {premise.id for premise in self.premises if premise.is_on_node}

    @property
    def link_ids(self) -> set[str]:
        """The ids of the links that the rule watches or acts on."""
        watched = {premise.id for premise in self.premises if premise.is_on_link}
        return watched | {action.link for action in self.actions}

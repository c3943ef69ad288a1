"""A water network as arrays. Units are SI throughout: m, m³/s, s, W."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, IntEnum
from functools import cached_property
from math import inf, nan

import numpy as np

from ..base.errors import InputError
from ..base.messages import Message
from .arrays import Bools, Floats, Ints, Table, Texts, column
from .energy import Energy
from .rules import Rule
from .water_quality import WaterQuality

HOUR, DAY = 3600.0, 86400.0
LEVEL_TOLERANCE = 1.5e-4  # m; a tank whose level is this near to a limit is at the limit
ON_PIPE = "on pipe "  # begins the id of a node that is inserted along a pipe


class NodeKind(IntEnum):
    JUNCTION = 0
    RESERVOIR = 1
    TANK = 2
    LIMITED_RESERVOIR = 3


class LinkKind(IntEnum):
    PIPE = 0
    PUMP = 1
    PRV = 2
    PSV = 3
    PBV = 4
    FCV = 5
    TCV = 6
    GPV = 7
    PCV = 8


class Status(IntEnum):
    """The status of a link.

    `OPEN` means in service, so a control valve regulates. A valve that is `FIXED_OPEN` ignores its setting. `CV` is a
    pipe with a check valve.
    """

    OPEN = 0
    CLOSED = 1
    CV = 2
    FIXED_OPEN = 3


@dataclass(frozen=True, eq=False)
class Nodes(Table):
    """Junctions, reservoirs and tanks. A junction whose pressure limits are NaN takes those of `Options`."""

    id: Texts = column("")
    kind: Ints = column(NodeKind.JUNCTION)
    elevation: Floats = column(nan)  # of a tank's floor; a reservoir may have none
    head: Floats = column(nan)  # of a reservoir
    head_pattern: Texts = column("")
    level: Floats = column(nan)
    min_level: Floats = column(0.0)
    max_level: Floats = column(inf)
    area: Floats = column(nan)  # 0 makes a tank a fixed head that never empties
    min_volume: Floats = column(0.0)
    volume_curve: Texts = column("")
    overflow: Bools = column(False)
    inflow: Floats = column(0.0)  # into a tank or limited reservoir, from outside the network
    inflow_pattern: Texts = column("")
    emitter: Floats = column(0.0)  # the outflow at 1 m of pressure
    min_pressure: Floats = column(nan)
    required_pressure: Floats = column(nan)
    pressure_exponent: Floats = column(nan)
    supply_curve: Texts = column("")
    inserted: Bools = column(False)  # made where a pipe was split
    description: Texts = column("")

    @property
    def is_junction(self) -> Bools:
        return np.asarray(self.kind == NodeKind.JUNCTION)

    @property
    def has_level(self) -> Bools:
        """Whether each node is a tank or a limited reservoir, whose head is a water level above its floor."""
        return self.kind >= NodeKind.TANK

    @property
    def is_finite(self) -> Bools:
        """Whether each node is a tank or a limited reservoir that can fill and empty."""
        return np.asarray(self.has_level & (self.area != 0))

    @property
    def has_no_room(self) -> Bools:
        """Whether each node is a tank whose lowest level is also its highest, so that it is both empty and full."""
        return np.asarray(self.is_finite & (self.max_level - self.min_level <= 2 * LEVEL_TOLERANCE))


@dataclass(frozen=True, eq=False)
class Links(Table):
    """Pipes, pumps and valves. `start` and `end` are rows of `Nodes`, and a positive flow runs from start to end."""

    id: Texts = column("")
    kind: Ints = column(LinkKind.PIPE)
    start: Ints = column(-1)
    end: Ints = column(-1)
    status: Ints = column(Status.OPEN)
    length: Floats = column(0.0)
    diameter: Floats = column(nan)
    roughness: Floats = column(nan)  # C, wall roughness in m, n, or Takakuwa's C, by `Options.headloss`
    minor_loss: Floats = column(0.0)
    setting: Floats = column(nan)  # speed, pressure, flow, loss coefficient or % open, by kind
    power: Floats = column(nan)
    curve: Texts = column("")
    demand: Floats = column(0.0)  # spread evenly along a pipe
    pattern: Texts = column("")  # of a pipe's demand or a pump's speed
    leak_area: Floats = column(0.0)  # m² for each m of pipe
    leak_expansion: Floats = column(0.0)  # m² for each m of pipe and m of pressure
    cut_from: Texts = column("")  # of a sub-pipe: the id of the pipe that it was split from
    description: Texts = column("")

    @property
    def ends(self) -> Ints:
        """The start and the end of each link, in two rows."""
        return np.array([self.start, self.end])

    @property
    def is_pipe(self) -> Bools:
        return np.asarray(self.kind == LinkKind.PIPE)

    @property
    def area(self) -> Floats:
        """The cross-section (m²) of each link."""
        return np.pi / 4 * self.diameter**2


@dataclass(frozen=True, eq=False)
class Demands(Table):
    """Base demands at junctions, a row for each category. A negative one is an inflow."""

    node: Ints = column(-1)
    base: Floats = column(0.0)
    pattern: Texts = column("")
    category: Texts = column("")


@dataclass(frozen=True, eq=False)
class Customers(Table):
    """Customers, each of whom draws from a node, at an elevation and within pressure limits of their own."""

    node: Ints = column(-1)
    link: Ints = column(-1)  # the pipe that serves the customer, or -1; isolating that pipe cuts the customer off
    share: Floats = column(nan)  # node method: how far along `link`; half is drawn at each end
    loss: Floats = column(0.0)  # m of head lost at full supply, in the pipes that a skeleton has left out
    base: Floats = column(0.0)
    pattern: Texts = column("")
    elevation: Floats = column(nan)
    min_pressure: Floats = column(nan)
    required_pressure: Floats = column(nan)
    pressure_exponent: Floats = column(nan)
    supply_curve: Texts = column("")


@dataclass(frozen=True, eq=False)
class Curve:
    """A curve in SI. `kind` is pump, headloss, volume, valve, efficiency, supply, or other.

    A curve of the kind other has no known use, so its values are as they were typed.
    """

    kind: str
    x: Floats
    y: Floats


@dataclass(frozen=True)
class Control:
    """A simple control, which gives `link` a status, or a setting where `setting` is not NaN.

    `trigger` says what `value` is. For above and below, it is the pressure of a junction or the level of a tank (m) at
    `node`. For time, it is in s since the start, and for clocktime in s since midnight.
    """

    link: str
    status: Status
    setting: float
    trigger: str
    node: str
    value: float
    enabled: bool = True


@dataclass(frozen=True)
class Options:
    """The hydraulic and time options of a network. Pressures are in m, and times in s."""

    headloss: str = "hazen_williams"
    viscosity: float = 1.1e-5 * 0.3048**2  # m²/s; water at 20 °C
    specific_gravity: float = 1.0
    demand_multiplier: float = 1.0
    emitter_exponent: float = 0.5
    emitter_backflow: bool = False
    pressure_driven: bool = True
    min_pressure: float = 0.0
    required_pressure: float = 15.0
    pressure_exponent: float = 0.5
    supply_curve: str = "wagner"
    outflow: str = "pipeline"  # demand is drawn along the pipes ("pipeline") or at their ends ("node")
    affected_margin: float = 0.05  # the fall in supply ratio that makes a demand point affected within its zone
    fed_everywhere: bool = False  # the sources are not known, so every pipe that is not shut off counts as having water
    duration: float = 0.0
    hydraulic_step: float = 900.0
    report_step: float = 3600.0
    rule_step: float = 0.0  # 0 is a tenth of the hydraulic step
    pattern_step: float = 3600.0
    pattern_start: float = 0.0
    clock_start: float = 0.0
    flow_units: str = "LPS"  # EPANET's name for the unit of an exported .inp, and of the stored lines
    pressure_units: str = "METERS"


class Topic(Enum):
    """A part of a network that is stored as lines of an .inp file. The value is the name of its field in `Network`."""

    RULES = "rules"
    ENERGY = "energy"
    QUALITY = "quality"


@dataclass(frozen=True)
class Unread:
    """What is known about a topic that has a faulty line. The ids are those that its lines seem to name."""

    fault: str  # the message for the user
    node_ids: set[str]
    link_ids: set[str]
    commanded_ids: set[str]
    rule_count: int


@dataclass(frozen=True, eq=False)
class Network:
    """A water network, with everything that a simulation of it needs.

    Parameters
    ----------
    nodes, links, demands, customers
        Tables with an array for each column. They refer to each other by row.
    patterns, curves
        Time patterns and curves, by name.
    controls, rules, energy, quality
        Simple controls, rule-based controls, the cost of pumping and the water quality data. They refer to nodes and
        links by id, and so stay valid when pipes are split into sub-pipes.
    kept
        The lines of an .inp file that stay text, by section: tags, labels, report settings and the like, and the lines
        of the topics in `unread`.
    unread
        The topics that have a faulty line, and whose typed field is therefore empty. See `check_read`.

    Examples
    --------
    >>> kinds = [NodeKind.RESERVOIR, NodeKind.JUNCTION]
    >>> nodes = Nodes.of(2, id=["R", "A"], kind=kinds, head=[50.0, nan], elevation=[nan, 10.0])
    >>> links = Links.of(1, id="P", start=0, end=1, length=500.0, diameter=0.15, roughness=120.0)
    >>> Network(nodes, links, Demands.of(1, node=1, base=0.005)).nodes.is_junction.tolist()
    [False, True]
    """

    nodes: Nodes
    links: Links
    demands: Demands = field(default_factory=lambda: Demands.of(0))
    customers: Customers = field(default_factory=lambda: Customers.of(0))
    patterns: dict[str, Floats] = field(default_factory=dict)
    curves: dict[str, Curve] = field(default_factory=dict)
    controls: tuple[Control, ...] = ()
    options: Options = field(default_factory=Options)
    rules: tuple[Rule, ...] = ()
    energy: Energy = field(default_factory=Energy)
    quality: WaterQuality = field(default_factory=WaterQuality)
    kept: dict[str, list[str]] = field(default_factory=dict)
    unread: dict[Topic, Unread] = field(default_factory=dict)

    def check_read(self, topic: Topic) -> None:
        """Raise `InputError` if a line of the topic could not be read. A run that needs the topic must call this."""
        if topic in self.unread:
            raise InputError(self.unread[topic].fault)

    @cached_property
    def control_rows(self) -> list[tuple[int, int]]:
        """The row of each control's link, and of its node or else -1."""
        link_at = find_rows(self.links.id, {control.link for control in self.controls})
        node_at = find_rows(self.nodes.id, {control.node for control in self.controls} - {""})
        return [(link_at[control.link], node_at.get(control.node, -1)) for control in self.controls]

    @property
    def rule_count(self) -> int:
        """The number of rules, with those that are disabled or could not be read."""
        return len(self.rules) + sum(unread.rule_count for unread in self.unread.values())

    @property
    def required_node_ids(self) -> set[str]:
        """The ids of the nodes that rules, quality sources and a trace cannot do without."""
        named = [rule.node_ids for rule in self.rules] + [unread.node_ids for unread in self.unread.values()]
        return {*self.quality.sources, self.quality.trace_node}.union(*named) - {""}

    @property
    def required_link_ids(self) -> set[str]:
        """The ids of the links that rules cannot do without."""
        named = [rule.link_ids for rule in self.rules] + [unread.link_ids for unread in self.unread.values()]
        return {name for ids in named for name in ids}

    @property
    def commanded_link_ids(self) -> set[str]:
        """The ids of the links that rules act on."""
        ids = {action.link for rule in self.rules for action in rule.actions}
        return ids.union(*(unread.commanded_ids for unread in self.unread.values()))


def find_rows(ids: Texts, wanted: set[str]) -> dict[str, int]:
    """Return the row of each `wanted` id that exists. Where sub-pipes share an id, it is the row of the first."""
    rows = np.flatnonzero(np.fromiter(map(wanted.__contains__, ids.tolist()), bool, len(ids) if wanted else 0))[::-1]
    return dict(zip(ids[rows].tolist(), rows.tolist()))


def describe_node(name: str) -> str:
    """Return a node's id for a message. That of an inserted node is words, which are translated."""
    return Message("on pipe {pipe}", pipe=name.removeprefix(ON_PIPE)) if name.startswith(ON_PIPE) else name

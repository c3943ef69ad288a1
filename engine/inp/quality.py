"""What an .inp says of water quality, which a network keeps as text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.messages import Message
from ..arrays import Floats, Groups, Ints
from ..network import DAY, Network
from ..quality.chemistry import (
    AGE,
    CHEMICAL,
    CHLORINE_DIFFUSIVITY,
    MG_A_MINUTE,
    TRACE,
    AtNodes,
    Chemistry,
    Dosing,
    InPipes,
    Mixing,
    Sources,
)
from .kept import KeptLines
from .syntax import BadLine, Line, closing_time, keyword, match, parse_number, select_range

_KINDS = {"NONE": "", "AGE": AGE, "TRACE": TRACE}
_DOSINGS = dict(zip(("CONCEN", "MASS", "SETPOINT", "FLOWPACED"), Dosing))
_MIXINGS = dict(zip(("MIXED", "2COMP", "FIFO", "LIFO"), Mixing))


@dataclass(frozen=True, eq=False)
class Stored:
    """The chemistry has the kind that the file chose, or '' for none. What the file leaves unsaid is NaN."""

    chemistry: Chemistry
    trace_node: str


def stored_quality(network: Network, asked: Mapping[str, float] | None = None) -> Stored:
    """In mg/L, whatever the file's unit.

    What is `asked` replaces the file's global values: bulk_coeff, wall_coeff, bulk_order, wall_order and
    limiting_quality, in mg, m and days.
    """
    reader = _Reader(network)
    for section in ("OPTIONS", "TIMES", "QUALITY", "SOURCES", "MIXING", "REACTIONS"):
        reader.each(section, getattr(reader, section.lower()))
    return Stored(reader.chemistry(asked or {}), reader.trace_node)


def per_day(order: float) -> float:
    """What a wall coefficient of 1 m a day, or of 1 mg/m² a day at order 0, is in the engine."""
    return (1.0 if order else 1e-3) / DAY


class _Reader(KeptLines):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.kind, self.trace_node, self._milligrams = "", "", 1.0
        self._nodes = AtNodes.of(len(network.nodes), bulk=np.nan)
        self._links = InPipes.of(len(network.links), bulk=np.nan, wall=np.nan)
        self._sources: dict[int, dict[str, object]] = {}
        self._given: dict[str, float] = {}

    def options(self, line: Line) -> None:
        key = match(line.words[0], ["QUALity", "DIFFusivity"]) if len(line.words) > 1 else ""
        if key == "QUALity":
            self.kind = _KINDS.get(match(line.words[1], _KINDS), CHEMICAL)
            self.trace_node = line.word(2, "node to trace") if self.kind == TRACE else ""
            self._milligrams = 1e-3 if self.kind == CHEMICAL and line.optional(2).lower()[:2] in ("ug", "µg") else 1.0
        elif key == "DIFFusivity":  # relative to chlorine's, unless it is too small to be
            value = max(line.value(1, "value"), 0.0)
            self._given["DIFF"] = value * (CHLORINE_DIFFUSIVITY if value > 1e-4 else self.units.length**2)

    def times(self, line: Line) -> None:
        if match(line.words[0], ["QUALity"]):
            self._given["STEP"] = max(closing_time(line), 0.0)

    def quality(self, line: Line) -> None:
        if len(line.words) < 2:
            return
        place = min(len(line.words), 3) - 1
        if (value := line.value(place, "quality")) < 0:
            raise BadLine("a quality cannot be negative")
        self._nodes.initial[self._named("node", line.words[:place])] = value

    def sources(self, line: Line) -> None:
        typed = np.isnan(parse_number(line.word(1, "type")))
        dosing = _DOSINGS[keyword(line.words[1], _DOSINGS, "type")] if typed else Dosing.CONCENTRATION
        pattern = line.optional(2 + typed).strip("*")
        if pattern and pattern not in self.network.patterns:
            raise BadLine(Message("there is no pattern '{pattern}'", pattern=pattern))
        if (strength := line.value(1 + typed, "strength") * (MG_A_MINUTE if dosing == Dosing.MASS else 1.0)) < 0:
            raise BadLine("a strength cannot be negative")
        node = self.node(line.words[0])
        self._sources[node] = {"node": node, "dosing": dosing, "strength": strength, "pattern": pattern}

    def mixing(self, line: Line) -> None:
        rows = self._named("node", line.words[:1])
        if len(line.words) < 2 or not self.network.nodes.is_store[rows].any():
            return
        model = keyword(line.words[1], _MIXINGS, "model")
        self._nodes.mixing[rows] = _MIXINGS[model]
        has_share = model == "2COMP" and len(line.words) == 3
        self._nodes.mixed_share[rows] = max(line.value(2, "fraction") if has_share else 0.0, 0.0) or 1.0

    def reactions(self, line: Line) -> None:
        if len(line.words) < 3:
            return
        key = keyword(line.words[0], ("ORDER", "GLOB", "BULK", "WALL", "TANK", "LIMIT", "ROUG"), "first word")
        value = line.value(len(line.words) - 1, "value")
        if key in ("ORDER", "GLOB"):
            key += keyword(line.words[1], ("BULK", "WALL", "TANK"), "second word")
            if key == "ORDERWALL" and value not in (0, 1):
                raise BadLine("the order of a wall reaction must be 0 or 1")
        if key == "TANK":
            self._nodes.bulk[self._named("node", line.words[1:-1])] = value
        elif key in ("BULK", "WALL"):
            getattr(self._links, key.lower())[self._named("link", line.words[1:-1])] = value
        else:
            self._given[key] = value

    @cached_property
    def _places(self) -> dict[str, tuple[dict[str, int], Groups]]:
        """The rows of each id, which the pieces of a link share."""
        found = {}
        for what, ids in (("node", self.network.nodes.id), ("link", self.network.links.id)):
            number = {name: place for place, name in enumerate(dict.fromkeys(ids.tolist()))}
            found[what] = number, Groups.of(np.array([number[name] for name in ids.tolist()], int), len(number))
        return found

    def _named(self, what: str, words: list[str]) -> Ints:
        """One id, or a range of them. One that has been taken out of the layers names nothing."""
        number, rows = self._places[what]
        if len(words) == 1:
            return rows[number[words[0]]] if words[0] in number else np.empty(0, int)
        return rows.take(np.array(select_range(list(number), *words[:2]), int)).items

    def _by_roughness(self) -> Floats | float:
        links, factor, formula = self.network.links, self._given.get("ROUG"), self.network.options.headloss
        if not factor:
            return self._given.get("GLOBWALL", np.nan)
        with np.errstate(divide="ignore", invalid="ignore"):
            if formula == "darcy_weisbach":
                return factor / np.abs(np.log(links.roughness / links.diameter))
            return factor * links.roughness if formula == "manning" else factor / links.roughness

    def chemistry(self, asked: Mapping[str, float]) -> Chemistry:
        given, unit, nodes, links = self._given, self._milligrams, self._nodes, self._links
        bulk, tank = (asked.get("bulk_order", given.get(name, 1.0)) for name in ("ORDERBULK", "ORDERTANK"))
        wall = asked.get("wall_order", given.get("ORDERWALL", 1.0))

        def in_bulk(own: Floats, order: float) -> Floats:
            scale = unit ** (1 - max(order, 0))
            usual = asked.get("bulk_coeff", given.get("GLOBBULK", np.nan) * scale)
            return np.where(np.isnan(own), usual, own * scale) / DAY

        per_wall = self.units.length if wall else unit / self.units.length**2
        usual = asked.get("wall_coeff", self._by_roughness() * per_wall)
        at_wall = np.where(np.isnan(links.wall), usual, links.wall * per_wall) * per_day(wall)
        sources = Sources.from_rows(list(self._sources.values()))
        return Chemistry(
            self.kind,
            replace(nodes, initial=nodes.initial * unit, bulk=in_bulk(nodes.bulk, tank)),
            InPipes(in_bulk(links.bulk, bulk), at_wall),
            replace(sources, strength=sources.strength * unit),
            bulk,
            tank,
            int(wall),
            asked.get("limiting_quality", given.get("LIMIT", 0.0) * unit),
            given.get("DIFF", CHLORINE_DIFFUSIVITY),
            given.get("STEP") or Chemistry.step,
        )

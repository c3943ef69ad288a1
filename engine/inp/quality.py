"""Reads and writes the lines of an .inp file that are about water quality."""

from __future__ import annotations

import math
from typing import Any

from ..clock import format_clock
from ..network import Network
from ..quality.chemistry import AGE, CHEMICAL, CHLORINE_DIFFUSIVITY, MG_PER_MINUTE, TRACE
from ..water_quality import QualitySource, Reactions, ReactionUnits, TankMixing, WaterQuality
from .kept import SectionReader
from .syntax import BadLine, Line, join_words, keyword, match, parse_number, read_closing_time, select_range, split
from .units import Units

QUALITY_SECTIONS = ("QUALITY", "SOURCES", "MIXING", "REACTIONS")
_KINDS = {"NONE": "", "AGE": AGE, "TRACE": TRACE}
_DOSINGS = {"CONCEN": "concentration", "MASS": "mass", "SETPOINT": "setpoint", "FLOWPACED": "flow_paced"}
_MIXINGS = {"MIXED": "complete", "2COMP": "two_compartment", "FIFO": "fifo", "LIFO": "lifo"}
_MIN_RELATIVE_DIFFUSIVITY = 1e-4  # a smaller number is the diffusivity itself, not a multiple of chlorine's
Rows = list[list[Any]]


def read_quality(network: Network) -> WaterQuality:
    """Return what the network's kept lines say about water quality, or raise `InputError` at the first faulty line."""
    reader = _QualityReader(network)
    reader.read_section("OPTIONS", reader.read_option)
    reader.read_section("TIMES", reader.read_time)
    reader.read_section("QUALITY", reader.read_initial)
    reader.read_section("SOURCES", reader.read_source)
    reader.read_section("MIXING", reader.read_mixing)
    reader.read_section("REACTIONS", reader.read_reaction)
    return reader.finish()


def is_quality_line(section: str, text: str) -> bool:
    """Tell whether a line belongs to those that `read_quality` reads."""
    if section not in ("OPTIONS", "TIMES"):
        return section in QUALITY_SECTIONS
    keywords = ["QUALity", "DIFFusivity"] if section == "OPTIONS" else ["QUALity"]
    return bool(match(split(text).optional(0), keywords))


def write_quality(quality: WaterQuality, units: Units) -> dict[str, list[str]]:
    """Return the lines about water quality, by section. Concentrations keep the unit of mass that they came in."""
    mass = quality.typed_in.mass
    dosing_words = {dosing: word for word, dosing in _DOSINGS.items()}
    mixing_words = {model: word for word, model in _MIXINGS.items()}
    sections: dict[str, Rows] = {
        "QUALITY": [[node, value / mass] for node, value in quality.initial.items()],
        "SOURCES": [
            [node, dosing_words[own.dosing], own.strength / _size_strength(own.dosing, mass)]
            + ([own.pattern] if own.pattern else [])
            for node, own in quality.sources.items()
        ],
        "REACTIONS": _list_reactions(quality.reactions, ReactionUnits(mass, units.length)),
        "MIXING": [
            [tank, mixing_words[own.model], *([own.mixed_share] if own.model == "two_compartment" else [])]
            for tank, own in quality.mixing.items()
        ],
        "TIMES": [] if quality.step is None else [["QUALITY", "TIMESTEP", format_clock(quality.step)]],
        "OPTIONS": _list_options(quality, units),
    }
    return {section: [join_words(row) for row in rows] for section, rows in sections.items()}


def _size_strength(dosing: str, mass: float) -> float:
    """Return the size of a source's strength of 1 in a file whose unit of mass is `mass` (mg)."""
    return mass * (MG_PER_MINUTE if dosing == "mass" else 1.0)


def _list_options(quality: WaterQuality, units: Units) -> Rows:
    choices = {AGE: ["AGE"], TRACE: ["TRACE", quality.trace_node], CHEMICAL: list(quality.label) or ["CHEMICAL"]}
    rows: Rows = [["QUALITY", *choices[quality.kind]]] if quality.kind else []
    if quality.diffusivity is not None:
        relative = quality.diffusivity / CHLORINE_DIFFUSIVITY
        absolute = quality.diffusivity / units.length**2
        rows.append(["DIFFUSIVITY", relative if relative > _MIN_RELATIVE_DIFFUSIVITY else absolute])
    return rows


def _list_reactions(reactions: Reactions, units: ReactionUnits) -> Rows:
    orders = {"BULK": reactions.bulk_order, "TANK": reactions.tank_order, "WALL": reactions.wall_order}
    sizes = {word: (units.wall if word == "WALL" else units.bulk)(order) for word, order in orders.items()}
    rows: Rows = [["ORDER", word, order] for word, order in orders.items() if order != 1]
    for word, value in (("BULK", reactions.bulk), ("WALL", reactions.wall)):
        if not math.isnan(value):
            rows.append(["GLOBAL", word, value / sizes[word]])
    if reactions.limit:
        rows.append(["LIMITING", "POTENTIAL", reactions.limit / units.mass])
    if reactions.roughness_factor:
        rows.append(["ROUGHNESS", "CORRELATION", reactions.roughness_factor / sizes["WALL"]])
    for word, values in (("BULK", reactions.pipe_bulk), ("WALL", reactions.pipe_wall), ("TANK", reactions.tank_bulk)):
        rows += [[word, name, value / sizes[word]] for name, value in values.items()]
    return rows


class _QualityReader(SectionReader):
    """Gathers the lines. The options come first, since they name the unit of mass."""

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self._options: dict[str, Any] = {}
        self._mass = 1.0  # mg
        self._initial: dict[str, float] = {}
        self._sources: dict[str, QualitySource] = {}
        self._mixing: dict[str, TankMixing] = {}
        # The unit of a coefficient depends on an order that may come later, so these are as typed.
        self._global: dict[str, float] = {}
        self._own: dict[str, dict[str, float]] = {"BULK": {}, "WALL": {}, "TANK": {}}

    def read_option(self, line: Line) -> None:
        key = match(line.words[0], ["QUALity", "DIFFusivity"]) if len(line.words) > 1 else ""
        if key == "QUALity":
            kind = _KINDS.get(match(line.words[1], _KINDS), CHEMICAL)
            self._options["kind"] = kind
            self._options["label"] = tuple(line.words[1:3]) if kind == CHEMICAL else ()
            self._options["trace_node"] = line.word(2, "node to trace") if kind == TRACE else ""
            self._mass = 1e-3 if kind == CHEMICAL and line.optional(2).lower()[:2] in ("ug", "µg") else 1.0
        elif key == "DIFFusivity":
            value = max(line.value(1, "value"), 0.0)
            is_relative = value > _MIN_RELATIVE_DIFFUSIVITY
            self._options["diffusivity"] = value * (CHLORINE_DIFFUSIVITY if is_relative else self.units.length**2)

    def read_time(self, line: Line) -> None:
        if match(line.words[0], ["QUALity"]):
            self._options["step"] = max(read_closing_time(line), 0.0)

    def read_initial(self, line: Line) -> None:
        if len(line.words) < 2:
            return
        place = min(len(line.words), 3) - 1
        if (value := line.value(place, "quality")) < 0:
            raise BadLine("a quality cannot be negative")
        self._initial.update(dict.fromkeys(_select_ids(self.node_rows, line.words[:place]), value * self._mass))

    def read_source(self, line: Line) -> None:
        has_type = math.isnan(parse_number(line.word(1, "type")))
        dosing = _DOSINGS[keyword(line.words[1], _DOSINGS, "type")] if has_type else "concentration"
        pattern = self.check_pattern(line.optional(2 + has_type).strip("*"))
        if (strength := line.value(1 + has_type, "strength")) < 0:
            raise BadLine("a strength cannot be negative")
        self.find_node(line.words[0])
        self._sources[line.words[0]] = QualitySource(dosing, strength * _size_strength(dosing, self._mass), pattern)

    def read_mixing(self, line: Line) -> None:
        row = self.node_rows.get(line.words[0])
        if len(line.words) < 2 or row is None or not self.network.nodes.has_level[row]:
            return
        model = keyword(line.words[1], _MIXINGS, "model")
        share = line.value(2, "fraction") if model == "2COMP" and len(line.words) == 3 else 0.0
        self._mixing[line.words[0]] = TankMixing(_MIXINGS[model], share if share > 0 else 1.0)

    def read_reaction(self, line: Line) -> None:
        if len(line.words) < 3:
            return
        key = keyword(line.words[0], ("ORDER", "GLOB", "BULK", "WALL", "TANK", "LIMIT", "ROUG"), "first word")
        value = line.value(len(line.words) - 1, "value")
        if key in self._own:
            ids = _select_ids(self.node_rows if key == "TANK" else self.link_rows, line.words[1:-1])
            self._own[key].update(dict.fromkeys(ids, value))
            return
        if key in ("ORDER", "GLOB"):
            key += " " + keyword(line.words[1], ("BULK", "WALL", "TANK"), "second word")
        if key == "ORDER WALL" and value not in (0, 1):
            raise BadLine("the order of a wall reaction must be 0 or 1")
        self._global[key] = value

    def finish(self) -> WaterQuality:
        """Return all that has been read, in SI."""
        given, units = self._global, ReactionUnits(self._mass, self.units.length)
        orders = {word: given.get(f"ORDER {word}", 1.0) for word in self._own}
        sizes = {word: (units.wall if word == "WALL" else units.bulk)(order) for word, order in orders.items()}
        own = {word: {name: value * sizes[word] for name, value in self._own[word].items()} for word in orders}
        reactions = Reactions(
            bulk_order=orders["BULK"],
            tank_order=orders["TANK"],
            wall_order=orders["WALL"],
            bulk=given.get("GLOB BULK", math.nan) * sizes["BULK"],
            wall=given.get("GLOB WALL", math.nan) * sizes["WALL"],
            roughness_factor=given.get("ROUG", 0.0) * sizes["WALL"],
            limit=given.get("LIMIT", 0.0) * units.mass,
            pipe_bulk=own["BULK"],
            pipe_wall=own["WALL"],
            tank_bulk=own["TANK"],
        )
        return WaterQuality(
            **self._options,
            initial=self._initial,
            sources=self._sources,
            mixing=self._mixing,
            reactions=reactions,
            typed_in=units,
        )


def _select_ids(known: dict[str, int], words: list[str]) -> list[str]:
    """Return the ids that one word, or a range of two, names. An id that was taken out of the layers is passed over."""
    if len(words) == 1:
        return words if words[0] in known else []
    ids = sorted(known, key=known.__getitem__)
    return [ids[place] for place in select_range(ids, *words[:2])]

"""Reads an .inp file into a network."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Floats
from ..controls import commanded
from ..encodings import decode
from ..errors import InputError, Problems
from ..journal import Journal
from ..limits import check_count, check_size
from ..network import DAY, Control, Curve, Demands, LinkKind, Links, Network, NodeKind, Nodes, Status
from .options import options_from, read_option, read_time
from .syntax import CUT_FROM, SECTIONS, BadLine, Line, keyword, number, seconds, split
from .units import Units

Row = dict[str, Any]
_VALVES = [kind.name for kind in LinkKind if kind > LinkKind.PUMP]


@dataclass(frozen=True, eq=False)
class Drawing:
    """Where things lie: x and y of each node (NaN if unknown), and the bends of links by row."""

    points: Floats
    bends: dict[int, list[tuple[float, float]]]


def read_inp(path: str | Path, journal: Journal | None = None, encoding: str | None = None) -> tuple[Network, Drawing]:
    """Read a file, or raise `InputError` with every bad line."""
    path, journal = Path(path), journal or Journal()
    try:
        check_size(path, "Network")
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"Network: cannot read {path} ({error.strerror}). Check the path.") from error
    return _Reader(path.name, decode(raw, path.name, journal, encoding), journal).read()


class _Reader:
    def __init__(self, name: str, text: str, journal: Journal) -> None:
        self.name, self.journal = name, journal
        self.problems = Problems()
        self.sections = self.split_sections(text)
        self.ends_in_midline = not text.rstrip(" \t").endswith("\n")
        self.kept: dict[str, list[str]] = {}
        self.given: dict[str, Any] = {}
        self.nodes: dict[str, Row] = {}
        self.links: dict[str, Row] = {}
        self.demands: dict[str, list[Row]] = {}
        self.listed: set[str] = set()  # junctions whose demands [DEMANDS] has replaced
        self.patterns: dict[str, list[float]] = defaultdict(list)
        self.points: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self.curves: dict[str, Curve] = {}
        self.controls: list[Control] = []
        self.bends: dict[int, list[tuple[float, float]]] = defaultdict(list)
        self.undrawn = 0

    def split_sections(self, text: str) -> dict[str, list[Line]]:
        sections: dict[str, list[Line]] = {}
        lines: list[Line] = []
        for line_number, raw in enumerate(text.split("\n"), 1):
            raw = raw.strip()
            if raw.startswith("[") and "]" in raw:
                name = raw[1 : raw.index("]")].strip().upper()
                if name not in SECTIONS and lines is sections.get("TITLE"):
                    lines.append(split(raw, line_number))
                    continue
                lines = sections.setdefault(name, [])
                if name == "END":
                    break
            elif raw and not raw.startswith(";"):
                lines.append(split(raw, line_number))
        return sections

    def each(self, section: str, read: Callable[[Line], None]) -> None:
        for line in self.sections.pop(section, []):
            try:
                read(line)
            except BadLine as fault:
                self.problems.add(f"{self.name}, line {line.number}, [{section}]: {fault}. Correct '{line.text[:70]}'.")

    def read(self) -> tuple[Network, Drawing]:
        if not self.sections.keys() & set(SECTIONS):
            raise InputError(
                f"Network: {self.name} has no sections such as [JUNCTIONS]. It is empty, cut short or not an "
                "EPANET input file. Choose a whole .inp file."
            )
        for section in ("JUNCTIONS", "PIPES"):
            check_count(len(self.sections.get(section, [])), f"Network: {self.name}", section.lower())
        self.each("OPTIONS", lambda line: self.setting("OPTIONS", line, read_option(line)))
        self.each("TIMES", lambda line: self.setting("TIMES", line, read_time(line)))
        default_pattern = self.given.pop("default_pattern", "1")
        options = options_from(self.given)
        self.units = Units(options)
        self.each("PATTERNS", self.pattern)
        self.default_pattern = default_pattern if default_pattern in self.patterns else ""
        for section, read in {
            "CURVES": self.curve_point,
            "JUNCTIONS": self.junction,
            "RESERVOIRS": self.source,
            "TANKS": self.source,
            "PIPES": self.pipe,
            "PUMPS": self.pump,
            "VALVES": self.valve,
            "DEMANDS": self.demand,
            "TAGS": self.tag,
            "EMITTERS": self.emitter,
            "LEAKAGE": self.leakage,
            "STATUS": self.status,
            "CONTROLS": self.control,
            "COORDINATES": self.coordinate,
            "VERTICES": self.vertex,
        }.items():
            self.each(section, read)
        self.check_whole()
        self.keep_the_rest()

        network = Network(
            nodes=Nodes.from_rows(list(self.nodes.values())),
            links=Links.from_rows(list(self.links.values())),
            demands=Demands.from_rows([row for rows in self.demands.values() for row in rows if row["base"]]),
            patterns={name: np.array(values or [1.0]) for name, values in self.patterns.items()},
            curves=self.curves,
            controls=tuple(self.controls),
            options=options,
            kept=self.kept,
        )
        points = np.array([node.get("point", (math.nan, math.nan)) for node in self.nodes.values()])
        return network, Drawing(points, dict(self.bends))

    def check_whole(self) -> None:
        """A file cut short can parse and yet describe another network, in other units."""
        if "END" not in self.sections:
            drawn = sum("point" in node for node in self.nodes.values())
            if self.ends_in_midline or "flow_units" not in self.given or 0 < drawn < len(self.nodes):
                raise InputError(
                    f"Network: {self.name} looks truncated: it stops before its [END] line. Copy or export it "
                    "again. If it is whole, add a last line [END]."
                )
            self.journal.warn(f"{self.name} has no [END] line. Check that it is not truncated.")
        if not self.links and not self.problems.messages:
            self.problems.add(f"Network: {self.name} has no pipes. Choose a file with a [PIPES] section.")
        self.problems.raise_any()
        if self.undrawn:
            self.journal.warn(f"{self.name}: {self.undrawn} coordinate lines are faulty or name nothing; ignored.")

    def keep_the_rest(self) -> None:
        for section, lines in self.sections.items():
            if lines and section not in SECTIONS:
                self.journal.warn(f"{self.name}: [{section}] is not a section of EPANET 2.3. It is kept, not used.")
            if lines:
                self.kept[section] = [line.text for line in lines]
        for line in self.sections.get("ENERGY", []):
            if line.optional(2).upper().startswith("EFFI") and line.optional(3) in self.points:
                self.curve_named(line.words[3], "efficiency")
        for name in self.points.keys() - self.curves:
            self.curve_named(name, "other")
        self.curves = dict(sorted(self.curves.items()))

    def setting(self, section: str, line: Line, values: dict[str, Any] | None) -> None:
        if values is None:
            self.kept.setdefault(section, []).append(line.text)
        else:
            self.given.update(values)

    def pattern(self, line: Line) -> None:
        self.patterns[line.words[0]].extend(number(word, "multiplier") for word in line.words[1:])

    def curve_point(self, line: Line) -> None:
        points = self.points[line.words[0]]  # the curve now exists, so a fault in it is reported once
        points.append((line.value(1, "x value"), line.value(2, "y value")))

    def pattern_named(self, name: str) -> str:
        if name and name not in self.patterns:
            raise BadLine(f"there is no pattern '{name}'")
        return name

    def curve_named(self, name: str, kind: str) -> str:
        """Convert a curve for the use that it is put to. A second kind of use gets a copy."""
        if name not in self.points:
            raise BadLine(f"there is no curve '{name}'")
        x, y = (np.reshape(self.points[name], (-1, 2)) * self.units.curve(kind)).T
        if name in self.curves and self.curves[name].kind != kind:
            name = f"{name}_{kind}"
        self.curves[name] = Curve(kind, x, y)
        return name

    def add(self, table: dict[str, Row], line: Line, **values: Any) -> Row:
        """Register a node or link before its values are read, so that one fault is reported once."""
        name = line.words[0]
        if name in table:
            raise BadLine(f"the id '{name}' is used twice")
        table[name] = {"id": name, "row": len(table), "description": line.comment, **values}
        return table[name]

    def node(self, name: str) -> Row:
        if name not in self.nodes:
            raise BadLine(f"there is no node '{name}'")
        return self.nodes[name]

    def link(self, name: str) -> Row:
        if name not in self.links:
            raise BadLine(f"there is no link '{name}'")
        return self.links[name]

    def demand_row(self, node: Row, line: Line, place: int) -> Row:
        return {
            "node": node["row"],
            "base": line.value(place, "demand", 0.0) * self.units.flow,
            "pattern": self.pattern_named(line.optional(place + 1)) or self.default_pattern,
        }

    def junction(self, line: Line) -> None:
        node = self.add(self.nodes, line, kind=NodeKind.JUNCTION)
        node["elevation"] = line.value(1, "elevation", 0.0) * self.units.length
        self.demands[node["id"]] = [self.demand_row(node, line, 2)]

    def source(self, line: Line) -> None:
        """The number of words, not the section, tells a reservoir from a tank."""
        length = self.units.length
        if len(line.words) <= 3:
            node = self.add(self.nodes, line, kind=NodeKind.RESERVOIR)
            node.update(head=line.value(1, "head") * length, head_pattern=self.pattern_named(line.optional(2)))
            return
        node = self.add(self.nodes, line, kind=NodeKind.TANK)
        for place, name in enumerate(("elevation", "level", "min_level", "max_level"), 1):
            node[name] = line.value(place, name.replace("_", " ")) * length
        node["area"] = math.pi / 4 * (line.value(5, "diameter") * length) ** 2
        node["min_volume"] = line.value(6, "minimum volume", 0.0) * length**3
        if line.optional(7) not in ("", "*"):
            node["volume_curve"] = self.curve_named(line.words[7], "volume")
            node["area"] = node["area"] or math.nan
        node["overflow"] = keyword(line.optional(8) or "NO", ["YES", "NO"], "overflow") == "YES"

    def add_link(self, line: Line, kind: LinkKind) -> Row:
        link = self.add(self.links, line, kind=kind)
        link.update(start=self.node(line.word(1, "start node"))["row"], end=self.node(line.word(2, "end node"))["row"])
        return link

    def pipe(self, line: Line) -> None:
        link = self.add_link(line, LinkKind.PIPE)
        link["length"] = line.positive(3, "length") * self.units.length
        link["diameter"] = line.positive(4, "diameter") * self.units.diameter
        link["roughness"] = line.positive(5, "roughness") * self.units.roughness
        for word in line.words[6:8]:
            if word[:1].isalpha():
                link["status"] = Status[keyword(word, ["OPEN", "CLOSED", "CV"], "status")]
            else:
                link["minor_loss"] = number(word, "minor loss")

    def pump(self, line: Line) -> None:
        link = self.add_link(line, LinkKind.PUMP)
        link["setting"] = 1.0
        if not line.word(3, "head curve or power")[:1].isalpha():
            self.pump_by_numbers(link, [number(word, "pump value") for word in line.words[3:]])
            return
        for place in range(3, len(line.words), 2):
            key = keyword(line.words[place], ["HEAD", "POWER", "SPEED", "PATTERN"], "pump keyword")
            word = line.word(place + 1, f"value of {key}")
            if key == "HEAD":
                link["curve"] = self.curve_named(word, "pump")
            elif key == "PATTERN":
                link["pattern"] = self.pattern_named(word)
            elif key == "POWER":
                link["power"] = number(word, "power") * self.units.power
            else:
                link["setting"] = number(word, "speed")

    def pump_by_numbers(self, link: Row, values: list[float]) -> None:
        """EPANET 1's form: a power; a head and a flow; or a shut-off head and two such pairs."""
        if len(values) == 1:
            link["power"] = values[0] * self.units.power
            return
        if len(values) not in (2, 5, 6):
            raise BadLine("a pump needs HEAD and a curve, or POWER and a value")
        pairs = values if len(values) == 2 else [values[0], 0.0, *values[1:5]]
        name = f"pump_{link['id']}"
        self.points[name] = list(zip(pairs[1::2], pairs[::2]))
        link["curve"] = self.curve_named(name, "pump")

    def valve(self, line: Line) -> None:
        link = self.add_link(line, LinkKind.TCV)
        link["diameter"] = line.positive(3, "diameter") * self.units.diameter
        link["kind"] = kind = LinkKind[keyword(line.word(4, "valve type"), _VALVES, "valve type")]
        if kind == LinkKind.GPV:
            link["curve"] = self.curve_named(line.word(5, "head-loss curve"), "headloss")
        else:
            link["setting"] = line.value(5, "setting") * self.units.setting(kind)
        link["minor_loss"] = line.value(6, "minor loss", 0.0)
        if kind == LinkKind.PCV and line.optional(7):
            link["curve"] = self.curve_named(line.words[7], "valve")

    def demand(self, line: Line) -> None:
        node = self.node(line.words[0])
        line.word(1, "demand")
        if node["kind"] == NodeKind.JUNCTION:
            if node["id"] not in self.listed:
                self.listed.add(node["id"])
                self.demands[node["id"]] = []
            self.demands[node["id"]].append({**self.demand_row(node, line, 1), "category": line.comment})

    def tag(self, line: Line) -> None:
        if line.optional(2).startswith(CUT_FROM) and line.words[1] in self.links:
            self.links[line.words[1]]["cut_from"] = line.words[2].removeprefix(CUT_FROM)
        else:
            self.kept.setdefault("TAGS", []).append(line.text)

    def emitter(self, line: Line) -> None:
        self.node(line.words[0])["emitter"] = line.value(1, "coefficient") * self.units.emitter

    def leakage(self, line: Line) -> None:
        self.link(line.words[0]).update(
            leak_area=line.value(1, "leak area") * self.units.leak,
            leak_expansion=line.value(2, "leak expansion", 0.0) * self.units.leak,
        )

    def command(self, link: Row, word: str) -> tuple[Status, float]:
        if link.get("status") == Status.CV:
            raise BadLine(f"'{link['id']}' is a check valve, which takes no orders")
        if word[:1].isalpha():
            action = keyword(word, ["OPEN", "CLOSED", "ACTIVE"], "status")
            setting = link.get("setting", math.nan) if action == "ACTIVE" else math.nan
            return Status.CLOSED if action == "CLOSED" else Status.OPEN, setting
        return Status.OPEN, number(word, "setting") * self.units.setting(link["kind"])

    def status(self, line: Line) -> None:
        word = line.words[-1] if len(line.words) > 1 else line.word(1, "status")
        for link in self.links_between(*line.words[:2]) if len(line.words) > 2 else [self.link(line.words[0])]:
            link["status"], setting = commanded(link["kind"], *self.command(link, word))
            if link["kind"] != LinkKind.PIPE and not math.isnan(setting):
                link["setting"] = setting

    def links_between(self, first: str, last: str) -> list[Row]:
        """The links of a range of ids: by number if both ends are numbers, else by text."""
        links = [link for link in self.links.values() if link.get("status") != Status.CV]
        if first.isdecimal() and last.isdecimal():
            low, high = Decimal(first), Decimal(last)  # int() takes only so many digits
            return [link for link in links if link["id"].isdecimal() and low <= Decimal(link["id"]) <= high]
        return [link for link in links if first <= link["id"] <= last]

    def control(self, line: Line) -> None:
        enabled = line.words[-1].upper() != "DISABLED"
        line = line if enabled else line._replace(words=line.words[:-1])
        link = self.link(line.word(1, "link"))
        status, setting = self.command(link, line.word(2, "status"))
        if keyword(line.word(3, "condition"), ["IF", "AT"], "condition") == "AT":
            trigger = keyword(line.word(4, "kind of time"), ["TIME", "CLOCKTIME"], "kind of time")
            name, value = "", seconds(line.words[5:])
            value = value % DAY if trigger == "CLOCKTIME" else value
        else:
            node = self.node(name := line.word(5, "node"))
            trigger = keyword(line.word(6, "comparison"), ["ABOVE", "BELOW"], "comparison")
            factor = self.units.pressure if node["kind"] == NodeKind.JUNCTION else self.units.length
            value = line.value(7, "level or pressure") * factor
        self.controls.append(Control(link["id"], status, setting, trigger.lower(), name, value, enabled))

    def coordinate(self, line: Line) -> None:
        try:
            self.node(line.words[0])["point"] = line.value(1, "x"), line.value(2, "y")
        except BadLine:
            self.undrawn += 1

    def vertex(self, line: Line) -> None:
        try:
            point = line.value(1, "x"), line.value(2, "y")
            self.bends[self.link(line.words[0])["row"]].append(point)
        except BadLine:
            self.undrawn += 1

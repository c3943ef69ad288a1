"""Reads an .inp file into a network."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...base.encodings import decode
from ...base.errors import InputError, Problems, listing
from ...base.feedback import Feedback
from ...base.limits import check_count, check_size
from ...base.messages import Message, join_messages
from ..arrays import Floats
from ..hydraulics.controls import resolve_command
from ..network import DAY, Control, Curve, Demands, LinkKind, Links, Network, NodeKind, Nodes, Status
from .departures import find_departures
from .kept import find_energy_keyword
from .options import complete_options, is_kept_setting, read_option, read_time
from .sections import split_sections
from .syntax import (
    CUT_FROM,
    MAX_WORDS,
    ODD_SPACE,
    SECTIONS,
    BadLine,
    Line,
    keyword,
    match,
    number,
    read_whole_seconds,
    select_range,
)
from .topics import read_topics
from .units import US_FLOWS, Units

Row = dict[str, Any]
_VALVES = [kind.name for kind in LinkKind if kind > LinkKind.PUMP]
_PIPE_STATUSES = ("OPEN", "CLOSED", "CV")
# What EPANET 2.3 gives a pipe whose line stops short, in the file's units.
_US_LENGTH_AND_DIAMETER, _SI_LENGTH_AND_DIAMETER = (330.0, 10.0), (100.0, 254.0)
_DEFAULT_ROUGHNESS = {"hazen_williams": 130.0, "darcy_weisbach": 0.0005, "manning": 0.01}
_SMOOTH = 1e-6  # in place of a roughness of 0, which EPANET 2.2 takes unless the formula is Hazen-Williams


@dataclass(frozen=True, eq=False)
class InpGeometry:
    """The drawing of a network: the x and y of each node (NaN if unknown), and the vertices of links by their row."""

    points: Floats
    bends: dict[int, list[tuple[float, float]]]


def read_inp(
    path: str | Path, feedback: Feedback | None = None, encoding: str | None = None
) -> tuple[Network, InpGeometry]:
    """Return the network in a file, in SI, and its drawing. Raise `InputError` with every bad line.

    A faulty line about rules, energy or water quality is no error here: see `Network.unread`.
    """
    path, feedback = Path(path), feedback or Feedback()
    try:
        check_size(path, Message("Network"))
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(
            Message(
                "Network: cannot read {path} ({reason}). Check the path.", path=path, reason=OSError(error.strerror)
            )
        ) from error
    text = decode(raw, path.name, feedback, encoding)
    try:
        network, drawing = (reader := _Reader(path.name, text)).read()
    except InputError as error:
        if not ODD_SPACE.search(text):
            raise
        try:  # text from a web page or a word processor may have such spaces between its words
            network, drawing = (reader := _Reader(path.name, ODD_SPACE.sub(" ", text))).read()
        except InputError:
            raise error from None
        reader.warnings.append(
            Message("non-breaking or wide spaces are taken to part its words. EPANET would refuse it.")
        )
    for warning in (*reader.warnings, *find_departures(network)):
        feedback.warn(Message("{name}: {warning}", name=path.name, warning=warning))
    return network, drawing


class _Reader:
    """Reads one file. Each `read_…` method takes one line of its section and raises `BadLine` if the line is faulty."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.problems = Problems()
        self.warnings: list[str] = []
        self.remarks: dict[str, list[Line]] = defaultdict(list)  # the lines that each warning is about
        self.sections = split_sections(text, self.warnings.append)
        self.has_options = bool(self.sections.get("OPTIONS"))
        # The number of the last line, if no line break follows it.
        self.unended_line = 0 if text.rstrip(" \t").endswith("\n") else text.count("\n") + 1
        self.set_at: dict[str, int] = {}  # the line that last set each option
        self.kept: dict[str, list[str]] = {}
        self.given: dict[str, Any] = {}  # the options, in the file's units
        self.nodes: dict[str, Row] = {}
        self.links: dict[str, Row] = {}
        self.demands: dict[str, list[Row]] = {}
        self.listed: set[str] = set()  # junctions whose demands [DEMANDS] has replaced
        self.patterns: dict[str, list[float]] = defaultdict(list)
        self.points: dict[str, list[tuple[float, float]]] = defaultdict(list)  # of each curve, in the file's units
        self.curves: dict[str, Curve] = {}
        self.controls: list[Control] = []
        self.bends: dict[int, list[tuple[float, float]]] = defaultdict(list)
        self.undrawn = 0  # the lines of coordinates and vertices that could not be used

    def read_section(self, section: str, read: Callable[[Line], None]) -> None:
        """Pass each line of a section to `read`, and gather the faults."""
        for line in self.sections.pop(section, []):
            try:
                read(line)
            except BadLine as fault:
                self.problems.add(
                    Message(
                        "{name}, line {number}, [{section}]: {fault}. Correct '{text}'.",
                        name=self.name,
                        number=line.number,
                        section=section,
                        fault=fault,
                        text=line.text[:70],
                    )
                )

    def remark(self, message: Message, line: Line) -> None:
        """Note a line for a warning that lists all the lines that it is about."""
        if line not in self.remarks[message][-1:]:
            self.remarks[message].append(line)

    def read(self) -> tuple[Network, InpGeometry]:
        if not self.sections.keys() & set(SECTIONS):
            raise InputError(
                Message(
                    "Network: {name} has no sections such as [JUNCTIONS]. It is empty, cut short or not an EPANET "
                    "input file. Choose a whole .inp file.",
                    name=self.name,
                )
            )
        for section, things in (("JUNCTIONS", Message("junctions")), ("PIPES", Message("pipes"))):
            check_count(len(self.sections.get(section, [])), Message("Network: {name}", name=self.name), things)
        self.read_section("OPTIONS", lambda line: self.read_setting("OPTIONS", line, read_option(line)))
        self.read_section("TIMES", lambda line: self.read_setting("TIMES", line, read_time(line)))
        default_pattern = self.given.pop("default_pattern", "1")
        self.options = complete_options(self.given)
        self.units = Units(self.options)
        self.read_section("PATTERNS", self.read_pattern)
        self.default_pattern = default_pattern if default_pattern in self.patterns else ""
        for section, read in {
            "CURVES": self.read_curve_point,
            "JUNCTIONS": self.read_junction,
            "RESERVOIRS": self.read_source,
            "TANKS": self.read_source,
            "PIPES": self.read_pipe,
            "PUMPS": self.read_pump,
            "VALVES": self.read_valve,
            "DEMANDS": self.read_demand,
            "TAGS": self.read_tag,
            "EMITTERS": self.read_emitter,
            "LEAKAGE": self.read_leakage,
            "STATUS": self.read_status,
            "CONTROLS": self.read_control,
            "COORDINATES": self.read_coordinate,
            "VERTICES": self.read_vertex,
        }.items():
            self.read_section(section, read)
        self.check_whole()
        self.keep_the_rest()
        for remark, lines in self.remarks.items():
            places = (Message("line {number} ({text})", number=line.number, text=line.text[:40]) for line in lines)
            self.warnings.append(Message("{remark}: {lines}.", remark=remark, lines=listing(places)))

        network = Network(
            nodes=Nodes.from_rows(list(self.nodes.values())),
            links=Links.from_rows(list(self.links.values())),
            demands=Demands.from_rows([row for rows in self.demands.values() for row in rows if row["base"]]),
            patterns={name: np.array(values or [1.0]) for name, values in self.patterns.items()},
            curves=self.curves,
            controls=tuple(self.controls),
            options=self.options,
            kept=self.kept,
        )
        points = np.array([node.get("point", (math.nan, math.nan)) for node in self.nodes.values()])
        return read_topics(network), InpGeometry(points, dict(self.bends))

    def check_whole(self) -> None:
        """Raise the faults, and refuse a file that was cut short: it may parse, and yet describe another network."""
        if "END" not in self.sections:
            drawn = sum("point" in node for node in self.nodes.values())
            stops_short = any(line.number == self.unended_line for lines in self.remarks.values() for line in lines)
            is_faulty = stops_short or self.problems.messages or 0 < drawn < len(self.nodes)
            if not self.has_options or (self.unended_line and is_faulty):
                raise InputError(
                    Message(
                        "Network: {name} looks truncated: it stops before its [END] line. Copy or export it again. "
                        "If it is whole, add a last line [END].",
                        name=self.name,
                    )
                )
            warning = Message("there is no [END] line. Check that the file is not truncated.")
            if "flow_units" not in self.given:
                warning = join_messages(" ", [warning, Message("It names no unit of flow, so its flows are in GPM.")])
            self.warnings.append(warning)
        if not self.links and not self.problems.messages:
            self.problems.add(
                Message("Network: {name} has no pipes. Choose a file with a [PIPES] section.", name=self.name)
            )
        self.problems.raise_any()
        if self.undrawn:
            self.warnings.append(
                Message(
                    "{count} coordinate lines are faulty or name nothing; ignored."
                    if self.undrawn > 1
                    else "1 coordinate line is faulty or names nothing; ignored.",
                    count=self.undrawn,
                )
            )

    def keep_the_rest(self) -> None:
        """Keep the sections that were not read as text, and convert the curves that no node or link uses."""
        for section, lines in self.sections.items():
            if lines and section not in SECTIONS:
                self.warnings.append(
                    Message("[{section}] is not a section of EPANET 2.3. It is kept, not used.", section=section)
                )
            if lines:
                self.kept[section] = [line.text for line in lines]
        for line in self.sections.get("ENERGY", []):
            place = find_energy_keyword(line.words)
            if place > 1 and match(line.optional(place), ["EFFIciency"]) and line.optional(place + 1) in self.points:
                self.convert_curve(line.words[place + 1], "efficiency")
        for name in self.points.keys() - self.curves:
            self.convert_curve(name, "other")
        self.curves = dict(sorted(self.curves.items()))

    def read_setting(self, section: str, line: Line, values: dict[str, Any]) -> None:
        self.given.update(values)
        self.set_at.update(dict.fromkeys(values, line.number))
        if not values and is_kept_setting(section, line):
            self.kept.setdefault(section, []).append(line.text)
        elif not values:
            self.remark(Message("options that are unknown, or have no usable value, are ignored"), line)

    def is_set_later(self, option: str, line: Line) -> bool:
        return self.set_at.get(option, 0) > line.number

    def read_pattern(self, line: Line) -> None:
        self.patterns[line.words[0]].extend(number(word, "multiplier") for word in line.words[1:MAX_WORDS])

    def read_curve_point(self, line: Line) -> None:
        points = self.points[line.words[0]]  # the curve now exists, so a fault in it is reported once
        points.append((line.value(1, "x value"), line.value(2, "y value")))

    def check_pattern(self, name: str) -> str:
        if name and name not in self.patterns:
            raise BadLine(Message("there is no pattern '{name}'", name=name))
        return name

    def convert_curve(self, name: str, kind: str) -> str:
        """Convert a curve to SI for a kind of use, and return its name. A second kind of use gets a renamed copy."""
        if name not in self.points:
            raise BadLine(Message("there is no curve '{name}'", name=name))
        x, y = (np.reshape(self.points[name], (-1, 2)) * self.units.curve(kind)).T
        if name in self.curves and self.curves[name].kind != kind:
            name = f"{name}_{kind}"
        self.curves[name] = Curve(kind, x, y)
        return name

    def add(self, table: dict[str, Row], line: Line, **values: Any) -> Row:
        """Register a node or link before its values are read, so that one fault is reported once."""
        name = line.words[0]
        if name in table:
            raise BadLine(Message("the id '{name}' is used twice", name=name))
        table[name] = {"id": name, "row": len(table), "description": line.comment, **values}
        return table[name]

    def find_node(self, name: str) -> Row:
        if name not in self.nodes:
            raise BadLine(Message("there is no node '{name}'", name=name))
        return self.nodes[name]

    def find_link(self, name: str) -> Row:
        if name not in self.links:
            raise BadLine(Message("there is no link '{name}'", name=name))
        return self.links[name]

    def read_demand_row(self, node: Row, line: Line, place: int) -> Row:
        return {
            "node": node["row"],
            "base": line.value(place, "demand", 0.0) * self.units.flow,
            "pattern": self.check_pattern(line.optional(place + 1)) or self.default_pattern,
        }

    def read_junction(self, line: Line) -> None:
        node = self.add(self.nodes, line, kind=NodeKind.JUNCTION)
        node["elevation"] = line.value(1, "elevation", 0.0) * self.units.length
        self.demands[node["id"]] = [self.read_demand_row(node, line, 2)]

    def read_source(self, line: Line) -> None:
        """Read a reservoir or a tank. The number of words, not the section, tells which it is."""
        length = self.units.length
        if len(line.words) <= 3:
            node = self.add(self.nodes, line, kind=NodeKind.RESERVOIR)
            node.update(head=line.value(1, "head") * length, head_pattern=self.check_pattern(line.optional(2)))
            return
        node = self.add(self.nodes, line, kind=NodeKind.TANK)
        node["elevation"] = line.value(1, "elevation") * length
        node["level"] = line.value(2, "level") * length
        node["min_level"] = line.value(3, "min level") * length
        node["max_level"] = line.value(4, "max level") * length
        node["area"] = math.pi / 4 * (line.value(5, "diameter") * length) ** 2
        if not node["area"]:  # its level is fixed, so EPANET does not check it against the limits
            node.update(
                min_level=min(node["min_level"], node["level"]), max_level=max(node["max_level"], node["level"])
            )
        node["min_volume"] = line.value(6, "minimum volume", 0.0) * length**3
        if line.optional(7) not in ("", "*"):
            node["volume_curve"] = self.convert_curve(line.words[7], "volume")
            if not node["area"]:
                self.remark(Message("as in EPANET, a tank of no diameter keeps its level, whatever its curve"), line)
        node["overflow"] = keyword(line.optional(8) or "NO", ["YES", "NO"], "overflow") == "YES"

    def is_cut_short(self, line: Line, least: int) -> bool:
        if len(line.words) < least:
            self.remark(Message("as in EPANET 2.3, links with no end node or valve type are left out"), line)
        return len(line.words) < least

    def add_link(self, line: Line, kind: LinkKind) -> Row:
        link = self.add(self.links, line, kind=kind)
        link.update(start=self.find_node(line.words[1])["row"], end=self.find_node(line.words[2])["row"])
        return link

    def read_pipe(self, line: Line) -> None:
        if self.is_cut_short(line, 3):
            return
        link, options = self.add_link(line, LinkKind.PIPE), self.options
        if len(line.words) < 6:
            line = self.add_default_sizes(line)
        link["length"] = line.positive(3, "length") * self.units.length
        link["diameter"] = line.positive(4, "diameter") * self.units.diameter
        is_smooth = options.headloss != "hazen_williams" and line.value(5, "roughness") == 0
        link["roughness"] = (_SMOOTH if is_smooth else line.positive(5, "roughness")) * self.units.roughness
        for word in line.words[6:8]:
            if word.lstrip()[:1].isalpha():
                link["status"] = Status[keyword(word.lstrip(), _PIPE_STATUSES, "status")]
            else:
                link["minor_loss"] = number(word, "minor loss")

    def add_default_sizes(self, line: Line) -> Line:
        """Complete a pipe's line. EPANET's defaults are for GPM and H-W, unless it has already read other options."""
        is_us = self.options.flow_units in US_FLOWS or self.is_set_later("flow_units", line)
        formula = "hazen_williams" if self.is_set_later("headloss", line) else self.options.headloss
        sizes = _US_LENGTH_AND_DIAMETER if is_us else _SI_LENGTH_AND_DIAMETER
        defaults = [f"{value:g}" for value in (*sizes, _DEFAULT_ROUGHNESS[formula])]
        remark = Message(
            "pipes that lack a length, diameter or roughness get EPANET 2.3's ({defaults})",
            defaults=", ".join(defaults),
        )
        self.remark(remark, line)
        return line._replace(words=line.words + defaults[len(line.words) - 3 :])

    def read_pump(self, line: Line) -> None:
        if self.is_cut_short(line, 3):
            return
        link = self.add_link(line, LinkKind.PUMP)
        link["setting"] = 1.0
        if not line.word(3, "head curve or power")[:1].isalpha():
            self.read_pump_numbers(link, [number(word, "pump value") for word in line.words[3:]])
            return
        if len(line.words) % 2 == 0:
            self.remark(Message("as in EPANET, a pump's last word is ignored where it has no value"), line)
        for first, word in zip(line.words[3::2], line.words[4::2]):
            key = keyword(first, ["HEAD", "POWER", "SPEEd", "PATTern"], "pump keyword")
            if key == "HEAD":
                link["curve"] = self.convert_curve(word, "pump")
            elif key == "PATTern":
                link["pattern"] = self.check_pattern(word)
            elif key == "POWER":
                link["power"] = number(word, "power") * self.units.power
            else:
                link["setting"] = number(word, "speed")
        if "curve" not in link and "power" not in link:
            raise BadLine("a pump needs HEAD and a curve, or POWER and a value")

    def read_pump_numbers(self, link: Row, values: list[float]) -> None:
        """Read a pump in EPANET 1's form: a power; a head and a flow; or a shut-off head and two such pairs."""
        if len(values) == 1:
            link["power"] = values[0] * self.units.power
            return
        if len(values) not in (2, 5, 6):
            raise BadLine("a pump needs HEAD and a curve, or POWER and a value")
        pairs = values if len(values) == 2 else [values[0], 0.0, *values[1:5]]
        name = f"pump_{link['id']}"
        self.points[name] = list(zip(pairs[1::2], pairs[::2]))
        link["curve"] = self.convert_curve(name, "pump")

    def read_valve(self, line: Line) -> None:
        if self.is_cut_short(line, 5):
            return
        link = self.add_link(line, LinkKind.TCV)
        link["diameter"] = line.positive(3, "diameter") * self.units.diameter
        link["kind"] = kind = LinkKind[keyword(line.words[4], _VALVES, "valve type")]
        if kind == LinkKind.GPV:
            link["curve"] = self.convert_curve(line.word(5, "head-loss curve"), "headloss")
        else:
            if len(line.words) < 6:
                self.remark(Message("as in EPANET 2.3, valves with no setting get 0"), line)
            link["setting"] = self.convert_setting(kind, line.value(5, "setting", 0.0), line)
        link["minor_loss"] = self.clip_at_zero(line.value(6, "minor loss", 0.0), line)
        if kind == LinkKind.PCV and line.optional(7):
            link["curve"] = self.convert_curve(line.words[7], "valve")

    def clip_at_zero(self, value: float, line: Line) -> float:
        if value < 0:
            self.remark(Message("a valve's negative loss or flow is taken as 0"), line)
        return max(value, 0.0)

    def convert_setting(self, kind: LinkKind, value: float, line: Line) -> float:
        is_magnitude = kind in (LinkKind.PBV, LinkKind.FCV, LinkKind.TCV, LinkKind.PCV)
        return (self.clip_at_zero(value, line) if is_magnitude else value) * self.units.setting(kind)

    def read_demand(self, line: Line) -> None:
        if match(line.words[0], ["MULTiply"]) and line.words[0] not in self.nodes:
            multiplier = line.positive(1, "multiplier")
            if not self.is_set_later("demand_multiplier", line):  # this is EPANET 2.2's other way to give it
                self.options = replace(self.options, demand_multiplier=multiplier)
            return
        node = self.find_node(line.words[0])
        line.word(1, "demand")
        if node["kind"] == NodeKind.JUNCTION:
            if node["id"] not in self.listed:
                self.listed.add(node["id"])
                self.demands[node["id"]] = []
            self.demands[node["id"]].append({**self.read_demand_row(node, line, 1), "category": line.comment})

    def read_tag(self, line: Line) -> None:
        if line.optional(2).startswith(CUT_FROM) and line.words[1] in self.links:
            self.links[line.words[1]]["cut_from"] = line.words[2].removeprefix(CUT_FROM)
        else:
            self.kept.setdefault("TAGS", []).append(line.text)

    def read_emitter(self, line: Line) -> None:
        self.find_node(line.words[0])["emitter"] = line.value(1, "coefficient") * self.units.emitter

    def read_leakage(self, line: Line) -> None:
        self.find_link(line.words[0]).update(
            leak_area=line.value(1, "leak area") * self.units.leak,
            leak_expansion=line.value(2, "leak expansion", 0.0) * self.units.leak,
        )

    def read_command(self, link: Row, word: str, line: Line) -> tuple[Status, float]:
        """Return the status and the setting (SI, or NaN for none) that a word gives to a link."""
        if link.get("status") == Status.CV:
            raise BadLine(Message("'{link}' is a check valve, which takes no orders", link=link["id"]))
        if word[:1].isalpha():
            action = keyword(word, ["OPEN", "CLOSED", "ACTIVE"], "status")
            setting = link.get("setting", math.nan) if action == "ACTIVE" else math.nan
            return Status.CLOSED if action == "CLOSED" else Status.OPEN, setting
        return Status.OPEN, self.convert_setting(link["kind"], number(word, "setting"), line)

    def read_status(self, line: Line) -> None:
        word = line.words[-1] if len(line.words) > 1 else line.word(1, "status")
        links = self.select_links(*line.words[:2]) if len(line.words) > 2 else [self.find_link(line.words[0])]
        if not links:
            self.remark(Message("as in EPANET, three words in [STATUS] are a range of ids, and no link is in it"), line)
        for link in links:
            status, setting = self.read_command(link, word, line)
            if link["kind"] in (LinkKind.PIPE, LinkKind.GPV) and not math.isnan(setting):
                self.remark(Message("as in EPANET, a number in [STATUS] does nothing to a pipe or a GPV"), line)
                continue
            link["status"], setting = resolve_command(link["kind"], status, setting)
            if not math.isnan(setting):
                link["setting"] = setting

    def select_links(self, first: str, last: str) -> list[Row]:
        """Return the links in a range of ids, without the check valves."""
        links = [link for link in self.links.values() if link.get("status") != Status.CV]
        return [links[place] for place in select_range([link["id"] for link in links], first, last)]

    def read_control(self, line: Line) -> None:
        """Read a control. EPANET does not look at its first and fourth words, nor at the one before a node's id."""
        enabled = not match(line.words[-1], ["DISABLED"])
        line = line if enabled else line._replace(words=line.words[:-1])
        link = self.find_link(line.word(1, "link"))
        status, setting = self.read_command(link, line.word(2, "status"), line)
        if trigger := match(line.word(4, "condition"), ["TIME", "CLOCKTIME"]):
            name, value = "", read_whole_seconds(line.words[5:], slack=1e-6)
            value = value % DAY if trigger == "CLOCKTIME" else value
        else:
            node = self.find_node(name := line.word(5, "node"))
            trigger = keyword(line.word(6, "comparison"), ["ABOVE", "BELOW"], "comparison")
            factor = self.units.pressure if node["kind"] == NodeKind.JUNCTION else self.units.length
            value = line.value(7, "level or pressure") * factor
        self.controls.append(Control(link["id"], status, setting, trigger.lower(), name, value, enabled))

    def read_coordinate(self, line: Line) -> None:
        try:
            self.find_node(line.words[0])["point"] = line.value(1, "x"), line.value(2, "y")
        except BadLine:
            self.undrawn += 1

    def read_vertex(self, line: Line) -> None:
        try:
            point = line.value(1, "x"), line.value(2, "y")
            self.bends[self.find_link(line.words[0])["row"]].append(point)
        except BadLine:
            self.undrawn += 1

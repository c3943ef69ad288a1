"""Writes a network as the text of an .inp file, in the units that its options name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ..clock import format_clock
from ..network import LinkKind, Network, NodeKind, Status
from ..renaming import Renaming
from .kept import rename_ids
from .options import list_option_rows, list_time_rows
from .reader import InpGeometry
from .syntax import CUT_FROM, SECTIONS, match
from .topics import write_topics
from .units import Units

Rows = Iterator[list[Any]]
MAX_ID_BYTES = 31
MAX_LINE_BYTES = 1000  # EPANET takes what follows the 1,023rd as another line
_FORBIDDEN = re.compile(r'[ ;"\x00-\x1f]|^\[')
_HEADINGS = {
    "JUNCTIONS": "ID Elevation Demand Pattern",
    "RESERVOIRS": "ID Head Pattern",
    "TANKS": "ID Elevation Level MinLevel MaxLevel Diameter MinVolume Curve Overflow",
    "PIPES": "ID From To Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID From To Properties",
    "VALVES": "ID From To Diameter Type Setting MinorLoss Curve",
    "DEMANDS": "Junction Demand Pattern Category",
}


def write_inp(network: Network, drawing: InpGeometry, feedback: Feedback) -> str:
    """Return the text of the file. The ids of the network must be unique, and all its demands at junctions."""
    writer = _Writer(network, feedback)
    nodes, links = writer.nodes, writer.links
    # Every demand names its pattern, so the default pattern must be one that does not exist.
    no_pattern = Namer(writer.patterns.values())("none")
    sections: dict[str, Iterable[list[Any]]] = {
        "JUNCTIONS": writer.list_junctions(),
        "RESERVOIRS": writer.list_reservoirs(),
        "TANKS": writer.list_tanks(),
        "PIPES": writer.list_pipes(),
        "PUMPS": writer.list_pumps(),
        "VALVES": writer.list_valves(),
        "TAGS": writer.list_tags(),
        "DEMANDS": writer.list_demands(),
        "EMITTERS": ([nodes.id[i], nodes.emitter[i] / writer.units.emitter] for i in np.flatnonzero(nodes.emitter)),
        "LEAKAGE": writer.list_leakage(),
        "STATUS": writer.list_statuses(),
        "PATTERNS": writer.list_patterns(),
        "CURVES": writer.list_curves(),
        "CONTROLS": writer.list_controls(),
        "TIMES": list_time_rows(network.options),
        "OPTIONS": list_option_rows(network.options, no_pattern),
        "COORDINATES": ([name, *point] for name, point in zip(nodes.id, drawing.points.tolist())),
        "VERTICES": ([links.id[row], *point] for row, points in drawing.bends.items() for point in points),
    }
    lines = []
    for section in (*SECTIONS, *sorted(writer.kept.keys() - set(SECTIONS))):
        body = [_format_row(row) for row in sections.get(section, [])]
        body += [text.encode()[:MAX_LINE_BYTES].decode(errors="ignore") for text in writer.kept.get(section, [])]
        if body or section == "END":
            heading = [";" + _format_row(list(_HEADINGS[section].split()))] if section in _HEADINGS else []
            lines += [f"[{section}]", *heading, *body, ""]
    return "\n".join(lines)


def _format_row(row: list[Any]) -> str:
    return " ".join(f"{value:<12}" if isinstance(value, str) else f"{value:<12.12g}" for value in row).rstrip()


def _format_comment(text: str) -> str:
    return ";" + " ".join(text.split())[:200] if text else ""


def _choose_legal_ids(names: Iterable[str], what: Message, feedback: Feedback) -> dict[str, str]:
    """Return an id that EPANET takes for each name, and warn of those that differ."""
    legal = {name: name for name in names}
    bad = [name for name in legal if _FORBIDDEN.search(name) or len(name.encode()) > MAX_ID_BYTES]
    if bad:
        namer = Namer(legal, MAX_ID_BYTES)
        legal.update({name: namer(_FORBIDDEN.sub("_", name)) for name in bad})
        changes = listing((f"'{name}' → {legal[name]}" for name in bad), 20)
        feedback.warn(
            Message(
                "EPANET takes no spaces, quotes, semicolons or long ids. {what} renamed: {changes}.",
                what=what,
                changes=changes,
            )
        )
    return legal


def _avoid_multiply(legal: dict[str, str], listed: Iterable[str], feedback: Feedback) -> dict[str, str]:
    """Rename the junctions `listed` in [DEMANDS] that EPANET 2.2 would take for the keyword MULTIPLY."""
    if not (bad := [name for name in dict.fromkeys(listed) if match(legal[name], ["MULTiply"])]):
        return legal
    feedback.warn(
        Message("EPANET 2.2 takes the ids {ids} for a keyword, so they begin with an underscore.", ids=listing(bad))
    )
    namer = Namer(legal.values(), MAX_ID_BYTES)
    return legal | {name: namer(f"_{legal[name]}") for name in bad}


class _Writer:
    """Gives the rows of each section, with ids that EPANET takes and numbers in the file's units."""

    def __init__(self, network: Network, feedback: Feedback) -> None:
        self.network, self.units = network, Units(network.options)
        demands = network.demands
        is_single = np.bincount(demands.node, minlength=len(network.nodes))[demands.node] == 1
        self.inline = is_single & (demands.category == "")  # the demands that go into [JUNCTIONS]
        node_names = _choose_legal_ids(network.nodes.id, Message("Nodes"), feedback)
        link_names = _choose_legal_ids(network.links.id, Message("Links"), feedback)
        node_names = _avoid_multiply(node_names, network.nodes.id[demands.node[~self.inline]], feedback)
        self.nodes = replace(network.nodes, id=np.array(list(node_names.values()), object))
        self.links = replace(network.links, id=np.array(list(link_names.values()), object))
        self.patterns = {"": "", **_choose_legal_ids(network.patterns, Message("Patterns"), feedback)}
        self.curves = {"": "", **_choose_legal_ids(network.curves, Message("Curves"), feedback)}
        new_nodes, new_links = ({old: [new] for old, new in names.items()} for names in (node_names, link_names))
        renamed = rename_ids(network, Renaming(new_nodes, new_links, self.patterns, self.curves))
        self.kept = write_topics(replace(renamed, nodes=self.nodes, links=self.links))

    def describe_demand(self, row: int) -> list[Any]:
        demands = self.network.demands
        return [demands.base[row] / self.units.flow, self.patterns[demands.pattern[row]]]

    def list_junctions(self) -> Rows:
        nodes = self.nodes
        only = dict(zip(self.network.demands.node[self.inline].tolist(), np.flatnonzero(self.inline).tolist()))
        for i in np.flatnonzero(nodes.is_junction).tolist():
            demand = self.describe_demand(only[i]) if i in only else [0.0, ""]
            yield [nodes.id[i], nodes.elevation[i] / self.units.length, *demand, _format_comment(nodes.description[i])]

    def list_demands(self) -> Rows:
        demands = self.network.demands
        for row in np.flatnonzero(~self.inline).tolist():
            yield [self.nodes.id[demands.node[row]], *self.describe_demand(row), _format_comment(demands.category[row])]

    def list_reservoirs(self) -> Rows:
        nodes = self.nodes
        for i in np.flatnonzero(nodes.kind == NodeKind.RESERVOIR):
            pattern = self.patterns[nodes.head_pattern[i]]
            yield [nodes.id[i], nodes.head[i] / self.units.length, pattern, _format_comment(nodes.description[i])]

    def list_tanks(self) -> Rows:
        nodes, length = self.nodes, self.units.length
        diameter = np.sqrt(4 / np.pi * np.nan_to_num(nodes.area, nan=1.0))  # with a curve, any but 0 will do
        for i in np.flatnonzero(nodes.has_level):
            sizes = (nodes.elevation, nodes.level, nodes.min_level, nodes.max_level, diameter)
            curve = self.curves[nodes.volume_curve[i]]
            ending = [curve or "*", "YES"] if nodes.overflow[i] else [curve]
            volume = nodes.min_volume[i] / length**3
            yield [
                nodes.id[i],
                *(size[i] / length for size in sizes),
                volume,
                *ending,
                _format_comment(nodes.description[i]),
            ]

    def describe_link(self, i: int, *values: Any) -> list[Any]:
        links, nodes = self.links, self.nodes
        return [
            links.id[i],
            nodes.id[links.start[i]],
            nodes.id[links.end[i]],
            *values,
            _format_comment(links.description[i]),
        ]

    def list_pipes(self) -> Rows:
        links, units = self.links, self.units
        for i in np.flatnonzero(links.is_pipe).tolist():
            sizes = links.length[i] / units.length, links.diameter[i] / units.diameter
            status = Status(links.status[i]).name
            yield self.describe_link(i, *sizes, links.roughness[i] / units.roughness, links.minor_loss[i], status)

    def list_pumps(self) -> Rows:
        links = self.links
        for i in np.flatnonzero(links.kind == LinkKind.PUMP).tolist():
            curve = self.curves[links.curve[i]]
            words: list[Any] = ["HEAD", curve] if curve else ["POWER", links.power[i] / self.units.power]
            words += ["SPEED", links.setting[i]] if links.setting[i] != 1 else []
            words += ["PATTERN", self.patterns[links.pattern[i]]] if links.pattern[i] else []
            yield self.describe_link(i, *words)

    def list_valves(self) -> Rows:
        links = self.links
        for i in np.flatnonzero(links.kind > LinkKind.PUMP).tolist():
            kind, curve = LinkKind(links.kind[i]), self.curves[links.curve[i]]
            setting = curve if kind == LinkKind.GPV else np.nan_to_num(links.setting[i]) / self.units.setting(kind)
            ending = curve if kind == LinkKind.PCV else ""
            diameter = links.diameter[i] / self.units.diameter
            yield self.describe_link(i, diameter, kind.name, setting, links.minor_loss[i], ending)

    def list_tags(self) -> Rows:
        links, legal = self.links, dict(zip(self.network.links.id, self.links.id))
        for i in np.flatnonzero(links.cut_from != ""):
            if links.cut_from[i] in legal:
                yield ["LINK", links.id[i], CUT_FROM + legal[links.cut_from[i]]]

    def list_leakage(self) -> Rows:
        links, leak = self.links, self.units.leak
        for i in np.flatnonzero((links.leak_area + links.leak_expansion) * links.is_pipe):
            yield [links.id[i], links.leak_area[i] / leak, links.leak_expansion[i] / leak]

    def list_statuses(self) -> Rows:
        links = self.links
        for i in np.flatnonzero(~links.is_pipe & (links.status != Status.OPEN)):
            yield [links.id[i], "CLOSED" if links.status[i] == Status.CLOSED else "OPEN"]

    def list_patterns(self) -> Rows:
        for name, values in self.network.patterns.items():
            for first in range(0, len(values), 6):
                yield [self.patterns[name], *values[first : first + 6]]

    def list_curves(self) -> Rows:
        for name, curve in self.network.curves.items():
            per_x, per_y = self.units.curve(curve.kind)
            for x, y in zip(curve.x, curve.y):
                yield [self.curves[name], x / per_x, y / per_y]

    def list_controls(self) -> Rows:
        for control, (link, node) in zip(self.network.controls, self.network.control_rows):
            setting = control.setting / self.units.setting(self.links.kind[link])
            condition: list[Any] = ["AT", control.trigger.upper(), format_clock(control.value)]
            if control.node:
                per_unit = self.units.pressure if self.nodes.is_junction[node] else self.units.length
                condition = ["IF NODE", self.nodes.id[node], control.trigger.upper(), control.value / per_unit]
            takes_setting = not np.isnan(setting) and self.links.kind[link] != LinkKind.GPV
            action = setting if takes_setting and control.status == Status.OPEN else control.status.name
            yield ["LINK", self.links.id[link], action, *condition, "" if control.enabled else "DISABLED"]

"""The look of the result layers, as QGIS style files.

They are text, so the same style goes into a GeoPackage, beside a shapefile, or onto a layer
that Processing loads. The colours follow Okabe and Ito's colour-blind-safe set, with darker
ones for the worst zones, whose pipes are also thicker.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement, tostring

from ...base.translation import marked, reworder
from ...schema.fields import spellings
from ...schema.formats import OVER_TIME
from .themes import Band, Theme


@dataclass(frozen=True)
class Look:
    label: str
    colour: str
    weight: float  # mm
    dashed: bool = False


@dataclass(frozen=True)
class Scale:
    label: str  # with {0} for a limit
    limits: tuple[float, ...]  # from the highest down. One of 0 takes in all the rest
    rest: str = ""  # the label of that


ZONE_LOOKS = {
    "isolated": Look("Isolated", "#3b0f4f", 1.3),
    "cut_off": Look("Cut off", "#cc79a7", 1.1),
    "no_water": Look("No water", "#b8400a", 1.1),
    "severe": Look("Severe", "#e69f00", 0.9),
    "reduced": Look("Reduced", "#f0e442", 0.8),
    "normal": Look("Normal", "#0072b2", 0.35),
}
_NORMAL = ZONE_LOOKS["normal"]
ALREADY = Look("Short before the break", "#808080", 0.6)
ALARM = "#d7191c"
DRAWING_ORDER = (  # bottom first
    *(
        "zones",
        "warning_area",
        "pipes",
        "segments",
        "section",
        "nodes",
        "customers",
        "pipe_series",
        "node_series",
        "tanks",
        "sources",
        "stores",
    ),
    *("pumps", "control_valves", "problems", "breaks", "valves"),
)
_NOTE = marked("Repair or note, when zoomed in")
LOST_SHARES = Scale(marked("{0}% of the supply lost or more"), (10, 1, 0.1, 0.01))
_SHORT_BREAKS = Scale(marked("{0} breaks that leave it short, or more"), (50, 20, 10, 5))
_ADDED_SHORTFALLS = Scale(marked("{0} L/s added if it sticks, or more"), (50, 10, 2, 0.5))
LAID = ("new", "wider", "narrower")  # in the field change
NEW_SIZES = Scale(marked("{0} mm or more"), (400, 200, 100, 0), marked("Under {0} mm"))
SAME_SIZE = Look("Size not changed", "#808080", 0.25)
UNUSED = Look("Not in the model", "#b0b0b0", 0.25)

Symbol = list[tuple[str, dict[str, object]]]  # its layers: a class and its options
Rule = tuple[str, str, Symbol]  # label, filter, symbol


def _rgba(colour: str, alpha: int = 255) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), alpha]))


def _line(colour: str, width: float, style: str = "solid") -> Symbol:
    return [("SimpleLine", {"line_color": _rgba(colour), "line_width": width, "line_style": style, "capstyle": "flat"})]


def _marker(shape: str, colour: str, size: float, edge: str = "#ffffff", edge_width: float = 0.15) -> Symbol:
    options = {"name": shape, "color": _rgba(colour), "size": size}
    return [("SimpleMarker", {**options, "outline_color": _rgba(edge), "outline_width": edge_width})]


def _fill(colour: str, alpha: int, style: str = "solid") -> Symbol:
    return [("SimpleFill", {"color": _rgba(colour, alpha), "style": style, "outline_style": "no"})]


_SOURCE = _marker("square", "#56b4e9", 3.6, "#000000", 0.4)
_EMPTY = _marker("square", ALARM, 4.4, "#000000", 0.4)


class _Fields:
    """The columns that a layer has for our fields, as they are written in an expression."""

    def __init__(self, columns: list[str]) -> None:
        self._columns = {str(column).lower(): str(column) for column in columns}

    def __call__(self, field: str) -> str:
        column = next((self._columns[name] for name in spellings(field) if name in self._columns), None)
        return f'"{column}"' if column else ""

    def is_true(self, field: str) -> str:
        return f"lower(to_string({self(field)})) IN ('1', 'true', 't')" if self(field) else "FALSE"

    def in_model(self) -> str:
        return f"{self('outage_zone')} IS NOT NULL" if self("outage_zone") else "TRUE"

    def in_zone(self, zone: str) -> str:
        return f"{self('outage_zone')} = '{zone}'"

    def of_kind(self, *kinds: str) -> str:
        kind = self("model_kind") or self("kind")
        return f"lower({kind}) IN ({', '.join(map(repr, kinds))})" if kind else "FALSE"


def _by_zone(fields: _Fields, only: str, symbol: Callable[[Look], Symbol], already: Symbol) -> list[Rule]:
    """A rule for each zone. After a break, colour is kept for what the break caused."""
    normal = fields.in_zone("normal")
    coloured = f"({normal} OR {fields.is_true('caused')})" if fields("caused") else "TRUE"
    rules = [
        (look.label, f"{fields.in_zone(zone)} AND {coloured} AND {only}", symbol(look))
        for zone, look in ZONE_LOOKS.items()
    ]
    if fields("caused"):
        rules.insert(-1, (ALREADY.label, f"NOT {coloured} AND {only}", already))
    return rules


def _zone_rules(fields: _Fields) -> list[Rule]:
    hatching = _fill(ALREADY.colour, 255, "b_diagonal")
    return _by_zone(fields, "TRUE", lambda look: _fill(look.colour, 28 if look is _NORMAL else 120), hatching)


def grades(scale: Scale) -> list[tuple[Look, float, float]]:
    """Each class with its two limits, from the highest down, in the colours of the zones."""
    looks = [ZONE_LOOKS[zone] for zone in ("isolated", "no_water", "severe", "reduced")]
    return [
        (replace(look, label=(scale.label if limit else scale.rest).format(f"{limit or top:g}")), limit, top)
        for limit, top, look in zip(scale.limits, (1e30, *scale.limits), looks)
    ]


def _graded(field: str, scale: Scale, symbol: Callable[[Look], Symbol]) -> list[Rule]:
    return [(look.label, f"{field} >= {low} AND {field} < {top}", symbol(look)) for look, low, top in grades(scale)]


def _ranked_rules(fields: _Fields) -> list[Rule]:
    share, solved = fields("lost_share"), fields.is_true("converged")
    return [
        (
            marked("No solution: may be the worst"),
            f"{fields('converged')} IS NOT NULL AND NOT ({solved})",
            _line(ALARM, 1.3, "dash"),
        ),
        *_graded(share, LOST_SHARES, lambda look: _line(look.colour, look.weight)),
        (marked("Less, or none"), f"{share} < 0.01", _line(_NORMAL.colour, _NORMAL.weight)),
        (marked("Not tried"), f"{fields('converged')} IS NULL", _line(UNUSED.colour, UNUSED.weight)),
    ]


def _sized_rules(fields: _Fields) -> list[Rule]:
    size, laid = fields("diameter"), f"{fields('change')} IN {LAID}"
    rules = _graded(size, NEW_SIZES, lambda look: _line(look.colour, look.weight))
    kept = (SAME_SIZE.label, "ELSE", _line(SAME_SIZE.colour, SAME_SIZE.weight))
    return [*((label, f"{test} AND {laid}", symbol) for label, test, symbol in rules), kept]


def _pipe_rules(fields: _Fields) -> list[Rule]:
    if fields("old_diameter") and fields("change"):
        return _sized_rules(fields)
    if fields("lost_share") and fields("converged"):
        return _ranked_rules(fields)
    unused = _line(UNUSED.colour, UNUSED.weight, "dot")
    if fields("too_long") and not fields("dry_share"):
        long = (marked("Too long for the node method"), fields.is_true("too_long"), _line(ALARM, 0.9))
        return [long, (marked("Pipe"), "ELSE", _line(_NORMAL.colour, _NORMAL.weight))]
    if not fields("dry_share"):
        out = f"{fields('status')} IN ('out_of_service', 'duplicate')" if fields("status") else "FALSE"
        pumps = (marked("Pump"), fields.of_kind("pump"), _line("#009e73", 1.0))
        return [(marked("Pipe"), "ELSE", _line("#0072b2", 0.4)), pumps, (UNUSED.label, out, unused)]
    partly = f"({fields('dry_share')} > 0 AND {fields('dry_share')} < 1)"

    def symbol(look: Look) -> Symbol:
        return _line(look.colour, look.weight)

    rules = _by_zone(fields, f"NOT {partly}", symbol, symbol(ALREADY))
    return [
        *rules,
        (marked("Dry along a part"), partly, _line("#4d4d4d", 0.4, "dash")),
        (UNUSED.label, f"NOT ({fields.in_model()})", unused),
    ]


def _place_rules(fields: _Fields, shape: str, size: float, only: str = "TRUE") -> list[Rule]:
    def symbol(look: Look) -> Symbol:
        if look is _NORMAL:
            return _marker(shape, look.colour, size * 0.6)
        return _marker(shape, look.colour, size + 0.5, "#333333")

    if fields("short_breaks"):
        rules = _graded(
            fields("short_breaks"),
            _SHORT_BREAKS,
            lambda look: _marker(shape, look.colour, size, "#333333"),
        )
        return [(label, f"{test} AND {only}", look) for label, test, look in rules]
    return _by_zone(fields, only, symbol, symbol(ALREADY)) if fields("supply_ratio") else [("", only, symbol(_NORMAL))]


def _node_rules(fields: _Fields) -> list[Rule]:
    source = fields.of_kind("reservoir", "tank", "limited_reservoir")
    empty = f"({fields.is_true('empty')})" if fields("until") else "FALSE"
    return [
        *_place_rules(fields, "circle", 1.5, f"NOT coalesce({source}, FALSE)"),
        (marked("Source"), f"{source} AND {fields.in_model()} AND NOT {empty}", _SOURCE),
        *([(marked("Empty store"), empty, _EMPTY)] if fields("until") else []),
    ]


def _valve_rules(fields: _Fields) -> list[Rule]:
    other = (marked("Other valve"), "ELSE", _marker("diamond", "#999999", 1.1))
    if fields("added_shortfall"):
        return [
            *_graded(
                fields("added_shortfall"),
                _ADDED_SHORTFALLS,
                lambda look: _marker("diamond", look.colour, 2 * look.weight, "#000000"),
            ),
            other,
        ]
    if not fields("close") or not fields("action"):
        return [(marked("Valve"), "ELSE", other[2])]
    action = fields("action")
    return [
        (marked("Shut this valve"), f"{action} = 'close'", _marker("diamond", ALARM, 4.6, "#000000", 0.4)),
        (marked("Optional"), f"{action} = 'optional'", _marker("diamond", "#ffffff", 3.2, "#000000", 0.4)),
        (marked("Keep closed"), f"{action} = 'keep_closed'", _marker("diamond", "#000000", 3.2)),
        (marked("Stuck"), f"{action} = 'stuck'", _marker("triangle", "#f0e442", 3.8, "#000000", 0.4)),
        other,
    ]


def _problem_rules(fields: _Fields) -> list[Rule]:
    severity, kind = fields("severity"), fields("kind")
    gaps = f"{kind} IN ('island', 'near_miss')"
    return [
        (marked("Error"), f"{severity} = 'error'", _marker("octagon", ALARM, 3.4, "#000000", 0.3)),
        (marked("Island"), f"{kind} = 'island'", _marker("circle", "#cc79a7", 3.0, "#000000", 0.3)),
        (marked("Near miss"), f"{kind} = 'near_miss'", _marker("star", "#f0e442", 3.6, "#000000", 0.2)),
        (
            marked("Other warning"),
            f"{severity} = 'warning' AND NOT {gaps}",
            _marker("triangle", "#e69f00", 2.4, "#000000"),
        ),
        (_NOTE, f"{severity} = 'info'", _marker("circle", "#999999", 1.0)),
    ]


_RULES: dict[str, Callable[[_Fields], list[Rule]]] = {
    "zones": _zone_rules,
    "pipes": _pipe_rules,
    "nodes": _node_rules,
    "segments": _ranked_rules,
    "pipe_series": _pipe_rules,
    "node_series": _node_rules,
    "stores": lambda fields: [
        (marked("Empties"), f"{fields('empty_s')} IS NOT NULL", _EMPTY),
        (marked("Keeps water"), "ELSE", _SOURCE),
    ],
    "valves": _valve_rules,
    "customers": lambda fields: _place_rules(fields, "square", 1.1),
    "problems": _problem_rules,
    **dict.fromkeys(("sources", "tanks"), lambda fields: [(marked("In the model"), fields.in_model(), _SOURCE)]),
    "pumps": lambda fields: [
        (marked("In the model"), fields.in_model(), _marker("triangle", "#009e73", 3.4, "#000000"))
    ],
    "control_valves": lambda fields: [
        (marked("In the model"), fields.in_model(), _marker("pentagon", "#009e73", 3, "#000000"))
    ],
    "section": lambda _: [(marked("Shut-off section"), "", _line(ZONE_LOOKS["isolated"].colour, 1.5))],
    "breaks": lambda _: [
        (marked("Break"), "", _marker("circle", "#ffffff", 5, ALARM, 0.6) + _marker("cross2", ALARM, 2.6, ALARM, 0.8))
    ],
}
_SYMBOL_TYPES = {"SimpleLine": "line", "SimpleMarker": "marker", "SimpleFill": "fill"}


def _themed_rules(layer: str, fields: _Fields, theme: Theme) -> list[Rule]:
    def rule(band: Band) -> Rule:
        field, shape = fields(band.field), "square" if layer == "customers" else "circle"
        limits = [f"{field} {sign} {end!r}" for sign, end in ((">=", band.low), ("<", band.high)) if _finite(end)]
        test = fields.is_true(band.field) if band.flag else " AND ".join(limits) or f"{field} IS NULL"
        if layer == "warning_area":
            return band.label, test, _fill(band.colour, 120)
        if layer in ("pipes", "pipe_series"):
            return band.label, test, _line(band.colour, band.weight, "dash" if band.flag else "solid")
        return band.label, test, _marker(shape, band.colour, 0.6 + 1.3 * band.weight, "#333333", 0.1)

    rules = [rule(band) for band in theme if fields(band.field)]
    source = fields.of_kind("reservoir", "tank", "limited_reservoir"), _marker("square", "#ffffff", 3.6, "#000000", 0.4)
    return [*rules, (marked("Source or store"), *source)] if layer in ("nodes", "node_series") else rules


def _finite(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def style_for(layer: str, columns: list[str], theme: Theme | None = None, language: str = "en") -> str:
    """The QML of one of our layers, which has `columns`."""
    fields, tr = _Fields(columns), reworder(language)
    root = Element("qgis", version="3.22.0", styleCategories="Symbology|Labeling")
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer", symbollevels="1")
    rules, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    listed = _themed_rules(layer, fields, theme) if theme else _RULES[layer](fields)
    for number, (label, condition, layers) in enumerate(listed):
        rule = SubElement(rules, "rule", key=f"rule{number}", symbol=str(number), label=tr(label), filter=condition)
        if label == _NOTE:  # there are thousands, which would hide the rest
            rule.set("scalemaxdenom", "2500")
        symbol = SubElement(symbols, "symbol", name=str(number), type=_SYMBOL_TYPES[layers[0][0]], alpha="1")
        on_top = len(listed) if label in ("Source", "Empty store") else len(listed) - number
        for kind, options in layers:
            part = SubElement(symbol, "layer", {"class": kind, "enabled": "1", "pass": str(on_top)})
            values = SubElement(part, "Option", type="Map")
            for name, value in options.items():
                SubElement(values, "Option", name=name, value=str(value), type="QString")
    if layer == "valves" and fields("close") and fields("action"):
        root.set("labelsEnabled", "1")
        _add_labels(root, f"CASE WHEN {fields('action')} = 'close' THEN {fields('model_id') or fields('id')} END")
    if layer == "stores":
        root.set("labelsEnabled", "1")
        time = f"floor({fields('empty_s')} / 3600) || ' h ' || floor({fields('empty_s')} % 3600 / 60) || ' min'"
        _add_labels(root, f"{fields('id')} || ': empty at ' || {time}")
    if layer == "pipes" and fields("old_diameter") and fields("change"):
        root.set("labelsEnabled", "1")
        new, old, change = f"round({fields('diameter')})", f"round({fields('old_diameter')})", fields("change")
        text = f"CASE WHEN {change} = 'new' THEN {new} WHEN {change} <> 'same' THEN {old} || ' → ' || {new} END"
        _add_labels(root, text, as_room_allows=True)
    if layer in OVER_TIME:
        root.set("styleCategories", "Symbology|Labeling|Temporal")
        span = {"mode": "2", "startField": "date_time", "endField": "until", "limitMode": "0", "accumulate": "0"}
        SubElement(root, "temporal", span, enabled="1")
    return tostring(root, encoding="unicode")


def _add_labels(root: Element, expression: str, as_room_allows: bool = False) -> None:
    settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
    font = {"fontSize": "10", "fontWeight": "75", "namedStyle": "Bold", "textColor": "0,0,0,255", "textOpacity": "1"}
    text = SubElement(settings, "text-style", font, fieldName=expression, isExpression="1")
    halo = {"bufferDraw": "1", "bufferSize": "1", "bufferColor": "255,255,255,255", "bufferOpacity": "1"}
    SubElement(text, "text-buffer", halo, bufferSizeUnits="MM")
    if as_room_allows:
        SubElement(settings, "placement", placement="2", placementFlags="10", dist="1", distUnits="MM")
        return
    # A crew needs every label, so none is dropped for lack of room.
    overlap = {"overlapHandling": "AllowOverlapIfRequired", "allowDegraded": "1"}
    SubElement(settings, "placement", overlap, placement="0", dist="2.8", distUnits="MM", priority="10")
    SubElement(settings, "rendering", drawLabels="1", displayAll="1", obstacle="0")

"""The colours and classes that all maps share, and the default classes of a layer to which its study gives none.

The colours follow Okabe and Ito's colour-blind-safe set, with darker ones for the worst zones, whose pipes are also
thicker.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...base.translation import marked
from ...schema.fields import ACTIONS, ZONES
from ...schema.output_layers import Geometry, get_output_layer
from .classes import Classification, MapClass, MapLabels, Printed, Symbol, SymbolMaker
from .conditions import Between, Condition, IsNull, IsTrue, OneOf


class ZoneStyle(NamedTuple):
    """The label and the colour of an outage zone, and the width (mm) of its pipes."""

    label: str
    colour: str
    weight: float


ZONE_LOOKS = {
    "isolated": ZoneStyle(ZONES["isolated"], "#3b0f4f", 1.3),
    "cut_off": ZoneStyle(ZONES["cut_off"], "#cc79a7", 1.1),
    "no_water": ZoneStyle(ZONES["no_water"], "#b8400a", 1.1),
    "severe": ZoneStyle(ZONES["severe"], "#e69f00", 0.9),
    "reduced": ZoneStyle(ZONES["reduced"], "#f0e442", 0.8),
    "normal": ZoneStyle(ZONES["normal"], "#0072b2", 0.35),
}
NORMAL = ZONE_LOOKS["normal"]
ALREADY = ZoneStyle(marked("Short before the break"), "#808080", 0.6)
ALARM, BLACK, GREEN = "#d7191c", "#000000", "#009e73"

PLAIN_LINE = Symbol("line", NORMAL.colour, NORMAL.weight)
FAINT_LINE = Symbol("line", "#b0b0b0", 0.25)
TANK = Symbol("square", "#56b4e9", 3.4, BLACK, 0.4)
EMPTY_TANK = Symbol("square", ALARM, 4.2, BLACK, 0.4)

IS_SOURCE = OneOf("kind", ("reservoir", "tank", "limited_reservoir"))
IN_MODEL = ~IsNull("outage_zone")
SOURCE = MapClass(marked("Source or tank"), TANK, IS_SOURCE & IN_MODEL, max_names=12)
NOT_IN_MODEL = MapClass(marked("Not in the model"), replace(FAINT_LINE, pattern="dot"), ~IN_MODEL)
OTHER_VALVE = MapClass(marked("Other valve"), Symbol("diamond", "#999999", 1.3), None, Printed.IN_CLOSE_UPS)

_ACTION_SYMBOLS = {
    "close": Symbol("diamond", ALARM, 4.6, BLACK, 0.4),
    "stuck": Symbol("triangle", "#f0e442", 3.8, BLACK, 0.4),
    "keep_closed": Symbol("diamond", BLACK, 3.2),
    "optional": Symbol("diamond", "#ffffff", 3.2, BLACK, 0.4),
}
VALVE_ACTIONS = Classification(
    [
        *(
            MapClass(ACTIONS[action], symbol, OneOf("action", (action,)), max_names=math.inf)
            for action, symbol in _ACTION_SYMBOLS.items()
        ),
        OTHER_VALVE,
    ],
    MapLabels("CASE WHEN {action} = 'close' THEN {id} END"),
)
VALVE_STATES = Classification(
    [
        *VALVE_ACTIONS.classes[:-1],
        MapClass(marked("Closed valve"), Symbol("diamond", BLACK, 2.2), OneOf("state", ("closed",)) & IsNull("action")),
        replace(OTHER_VALVE, label=marked("Open valve")),
    ],
    VALVE_ACTIONS.labels,
)


def make_grades(
    field: str, limits: Sequence[float], labels: Sequence[str], make_symbol: SymbolMaker, only: Condition | None = None
) -> list[MapClass]:
    """Return a class from each of four falling `limits` up to the limit before, in the colours of the outage zones."""
    styles = [ZONE_LOOKS[zone] for zone in ("isolated", "no_water", "severe", "reduced")]
    classes = []
    for label, low, high, style in zip(labels, limits, (math.inf, *limits), styles):
        within = Between(field, low, high)
        classes.append(MapClass(label, make_symbol(style.colour, style.weight), within & only if only else within))
    return classes


def _classify_plainly(label: str, symbol: Symbol, printed: Printed = Printed.ALWAYS) -> Classification:
    return Classification([MapClass(label, symbol, printed=printed)])


def _classify_device(symbol: Symbol) -> Classification:
    """Return the classes of a layer whose features the report already draws among the nodes or the pipes."""
    return Classification([MapClass(marked("In the model"), symbol, IN_MODEL, Printed.NEVER)])


def _classify_problems() -> Classification:
    gaps = OneOf("kind", ("island", "near_miss"))
    warnings = {
        marked("Island"): (Symbol("circle", "#cc79a7", 3.0, BLACK, 0.3), OneOf("kind", ("island",))),
        marked("Near miss"): (Symbol("star", "#f0e442", 3.6, BLACK, 0.2), OneOf("kind", ("near_miss",))),
        marked("Other warning"): (Symbol("triangle", "#e69f00", 2.4, BLACK), OneOf("severity", ("warning",)) & ~gaps),
    }
    error = MapClass(marked("Error"), Symbol("octagon", ALARM, 3.4, BLACK, 0.3), OneOf("severity", ("error",)))
    # There can be thousands of notes, which would hide the rest.
    note = MapClass(
        marked("Repair or note, when zoomed in"),
        Symbol("circle", "#999999", 1.0),
        OneOf("severity", ("info",)),
        Printed.NEVER,
        max_scale=2500,
    )
    return Classification([error, *(MapClass(label, *rest) for label, rest in warnings.items()), note])


_PIPES = [
    MapClass(marked("Pump"), Symbol("line", GREEN, 1.0), OneOf("kind", ("pump",))),
    replace(NOT_IN_MODEL, condition=OneOf("status", ("out_of_service", "duplicate"))),
    MapClass(marked("Pipe"), PLAIN_LINE, None),
]
_NODES = [SOURCE, MapClass(marked("Junction"), Symbol("circle", NORMAL.colour, 0.9), ~IS_SOURCE, Printed.NEVER)]
_STORAGE = [
    MapClass(marked("Empties"), EMPTY_TANK, Between("empty_s")),
    MapClass(marked("Keeps water"), TANK, None, Printed.NEVER),
]
_EMPTY_AT = "{id} || ': ' || floor({empty_s} / 3600) || ' h ' || floor({empty_s} % 3600 / 60) || ' min'"
_BREAK = Symbol("circle", "#ffffff", 5.0, ALARM, 0.6, overlay=Symbol("cross", ALARM, 2.6, ALARM, 0.8))
_DEFAULTS = {
    "pipes": Classification(_PIPES),
    "nodes": Classification(_NODES),
    "customers": _classify_plainly(marked("Customer"), Symbol("square", NORMAL.colour, 0.7), Printed.NEVER),
    "valves": _classify_plainly(marked("Valve"), OTHER_VALVE.symbol, Printed.NEVER),
    "valve_series": VALVE_STATES,
    "stores": Classification(_STORAGE, MapLabels(_EMPTY_AT)),
    "problems": _classify_problems(),
    "sources": _classify_device(TANK),
    "tanks": _classify_device(TANK),
    "pumps": _classify_device(Symbol("triangle", GREEN, 3.4, BLACK)),
    "control_valves": _classify_device(Symbol("pentagon", GREEN, 3.0, BLACK)),
    "section": _classify_plainly(marked("Shut-off segment"), Symbol("line", ZONE_LOOKS["isolated"].colour, 1.5)),
    "breaks": _classify_plainly(marked("Break"), _BREAK),
}
_BY_GEOMETRY = {Geometry.LINE: Symbol("line", "#d55e00", 0.8), Geometry.POLYGON: Symbol("area", "#d55e00")}
IS_CAUSED = IsTrue("caused")


def get_default_classification(layer: str) -> Classification:
    """Return the classes of a layer to which its study gives none. A new layer gets one, by its geometry."""
    if layer in _DEFAULTS:
        return _DEFAULTS[layer]
    declared = get_output_layer(layer)
    symbol = _BY_GEOMETRY.get(declared.geometry, Symbol("circle", "#d55e00", 2.2, BLACK))
    return _classify_plainly(declared.title, symbol)

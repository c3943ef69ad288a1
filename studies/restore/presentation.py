"""How a plan is shown: its map classes, and its sections of the crew sheet."""

from __future__ import annotations

import math
from dataclasses import replace

from ...base.translation import marked
from ...layers.looks.classes import Classification, MapClass, MapLabels, Symbol
from ...layers.looks.conditions import ALWAYS, IsTrue, OneOf
from ...layers.looks.outline import ListingsSection, MapSection, Section, SentencesSection, TableSection
from ...layers.looks.styles import ALARM, BLACK, GREEN, NORMAL
from ...layers.outputs import Result
from ...schema.fields import PLAN_EFFECTS, SWITCHES
from ...schema.output_layers import Listing
from .plans import Finding
from .search import Restoration

_SWITCH_SYMBOLS = {
    "open": Symbol("diamond", GREEN, 5.2, BLACK, 0.5),
    "start": Symbol("triangle", GREEN, 5.2, BLACK, 0.5),
    "set": Symbol("pentagon", GREEN, 5.0, BLACK, 0.5),
    "shut": Symbol("diamond", ALARM, 4.6, BLACK, 0.4),
}
_HALOS = {"worse_off": "#f2b48c", "restored": "#7fdcb8"}  # under the pipes, whose own colours tell of the pressure
CLASSIFICATIONS = {
    "switches": Classification(
        [
            MapClass(SWITCHES[code], symbol, OneOf("switch", (code,)), max_names=math.inf)
            for code, symbol in _SWITCH_SYMBOLS.items()
        ],
        MapLabels("{id}"),
    ),
    "restored": Classification(
        [
            MapClass(PLAN_EFFECTS[code], Symbol("line", colour, 2.2), OneOf("plan_effect", (code,)))
            for code, colour in _HALOS.items()
        ]
    ),
    "bypass": Classification(
        [
            MapClass(
                marked("Bypass from another zone"), Symbol("line", GREEN, 1.2, pattern="dash"), IsTrue("other_zone")
            ),
            MapClass(marked("Bypass from the same zone"), Symbol("line", GREEN, 1.2, pattern="dot"), None),
        ]
    ),
}
_IS_REFUSED = OneOf("verdict", ("refused",))


def present_plan(result: Result, found: Restoration) -> None:
    """Add the plan to the map classes and to the outline that `outage` has given the result."""
    result.classifications.update(CLASSIFICATIONS)
    for name, shape in (("customers", "square"), ("nodes", "circle")):
        result.classifications[name] = _mark_restored(result.classifications[name], Symbol(shape, GREEN, 1.3))
    outline = result.outline
    sections = [_include_plan(each) for each in outline.sections]
    at = next((at for at, each in enumerate(sections) if isinstance(each, MapSection)), len(sections))
    sections[at:at] = _outline_options("customers" if "customers" in result.layers else "nodes")
    # That nothing helps is a warning, and stands among those.
    is_warned = found.finding in (Finding.NOTHING_HELPS, Finding.NOTHING_TO_OPEN)
    lead = outline.lead if is_warned else [*outline.lead, SentencesSection([found.answer])]
    result.outline = replace(outline, sections=sections, lead=lead)


def _mark_restored(classification: Classification, symbol: Symbol) -> Classification:
    """Return the classes with that of a normal supply split in two. A place that is still short keeps its colour."""
    classes, is_restored = list[MapClass](), OneOf("plan_effect", ("restored",))
    for each in classification.classes:
        if each.label == NORMAL.label and each.condition:
            classes.append(MapClass(PLAN_EFFECTS["restored"], symbol, each.condition & is_restored, each.printed))
            classes.append(replace(each, condition=each.condition & ~is_restored))
        else:
            classes.append(each)
    return replace(classification, classes=classes)


def _include_plan(section: Section) -> Section:
    if isinstance(section, MapSection):
        return replace(section, focus={**section.focus, **dict.fromkeys(CLASSIFICATIONS, ALWAYS)})
    if isinstance(section, ListingsSection):
        return replace(section, omit=[*section.omit, "options", "bypass"])
    return section


def _outline_options(who: str) -> list[Section]:
    counts = (f"{who}_restored", "priority_restored", f"{who}_worse_off", "customers_affected")
    offered = Listing(("rank", "plan", "also_shut", *counts, "supply_restored", "risks"))
    return [
        TableSection(marked("Plans to restore the supply"), "options", offered, ~_IS_REFUSED),
        TableSection(marked("Plans that were refused"), "options", Listing(("plan", counts[0], "reason")), _IS_REFUSED),
        TableSection(marked("Overland bypass"), "bypass"),
    ]

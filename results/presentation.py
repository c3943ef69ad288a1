"""How the supply in a network is shown: the map classes of the outage zones, and the outline of the crew sheet."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ..base.translation import marked
from ..layers.looks.classes import Classification, MapClass, Printed, Symbol
from ..layers.looks.conditions import ALWAYS, Between, Condition, IsTrue, OneOf
from ..layers.looks.outline import (
    ChartsSection,
    ClosedValvesSection,
    HeadlinesSection,
    IncidentSection,
    ListingsSection,
    MapSection,
    Outline,
    RisksSection,
    Section,
    ShortageSection,
    StepsSection,
    StorageSection,
    SummarySection,
    ValvesSection,
)
from ..layers.looks.styles import (
    ALREADY,
    EMPTY_TANK,
    IN_MODEL,
    IS_CAUSED,
    IS_SOURCE,
    NORMAL,
    NOT_IN_MODEL,
    SOURCE,
    VALVE_ACTIONS,
    ZONE_LOOKS,
    ZoneStyle,
)
from ..schema.options.sheet import SheetOptions

SUPPLY_OUTLINE = Outline([SummarySection(), MapSection(omit=["problems"]), ChartsSection(), ListingsSection()])


def outline_crew_sheet(isolation: str | None) -> Outline:
    """Return the outline of the crew sheet, in the order in which a crew needs its parts."""
    affected = dict.fromkeys(("pipes", "nodes", "customers"), IS_CAUSED)
    sections = [
        ValvesSection(isolation, omit=["problems"]),
        StorageSection(),
        MapSection(omit=["problems"], focus=affected),
        ShortageSection(),
        ChartsSection(),
        ListingsSection(omit=["stores", "problems", "energy"]),
        SummarySection(),
    ]
    return Outline(sections, marked("Crew sheet"), lead=[IncidentSection()])


def outline_work_sheet(crew_sheet: Outline, limits: SheetOptions) -> Outline:
    """Return the outline of a crew sheet whose first page has only the break, the close-up and the steps."""
    sections: list[Section] = [HeadlinesSection()]
    for section in crew_sheet.sections:
        if isinstance(section, ValvesSection):
            sections += [replace(section, with_close_ups=False), ClosedValvesSection()]
        elif isinstance(section, MapSection):
            sections.append(replace(section, omit=[*section.omit, "risks"], focus={**section.focus, "steps": ALWAYS}))
        elif isinstance(section, ShortageSection):
            sections += [ShortageSection(limits), RisksSection(limits)]
        else:
            sections.append(section)
    lead = [IncidentSection(False) if isinstance(each, IncidentSection) else each for each in crew_sheet.lead]
    return replace(crew_sheet, sections=sections, lead=lead, first_page=[StepsSection(omit=["problems", "risks"])])


def classify_supply(after_break: bool) -> dict[str, Classification]:
    """Return the classes of each layer that shows outage zones. After a break, only what it caused is coloured."""

    def classify_zones(make_symbol: Callable[[ZoneStyle], Symbol], only: Condition, normal: Printed) -> list[MapClass]:
        is_normal = OneOf("outage_zone", ("normal",))
        coloured = only & IS_CAUSED if after_break else only
        classes = [
            MapClass(style.label, make_symbol(style), OneOf("outage_zone", (zone,)) & coloured)
            for zone, style in ZONE_LOOKS.items()
            if style is not NORMAL
        ]
        if after_break:
            classes.append(MapClass(ALREADY.label, make_symbol(ALREADY), IN_MODEL & ~is_normal & ~IS_CAUSED & only))
        return [*classes, MapClass(NORMAL.label, make_symbol(NORMAL), is_normal & only, normal)]

    partly_dry = Between("dry_share", 1e-10, 1.0)
    pipes = [
        *classify_zones(lambda style: Symbol("line", style.colour, style.weight), ~partly_dry, Printed.ALWAYS),
        MapClass(marked("Dry along a part"), Symbol("line", "#4d4d4d", 0.4, pattern="dash"), partly_dry),
        NOT_IN_MODEL,
    ]
    junctions = classify_zones(lambda style: _make_marker(style, "circle", 1.5), ~IS_SOURCE, Printed.IF_UNCROWDED)
    customers = classify_zones(lambda style: _make_marker(style, "square", 1.1), ALWAYS, Printed.IF_UNCROWDED)
    is_empty = IsTrue("empty")
    tanks = [MapClass(marked("Empty tank"), EMPTY_TANK, is_empty), replace(SOURCE, condition=IS_SOURCE & ~is_empty)]
    return {
        "zones": Classification(classify_zones(_make_area, ALWAYS, Printed.NEVER)),
        "pipes": Classification(pipes),
        "pipe_series": Classification(pipes),
        "nodes": Classification([SOURCE, *junctions]),
        "node_series": Classification([*tanks, *junctions]),
        "customers": Classification(customers),
        **({"valves": VALVE_ACTIONS} if after_break else {}),
    }


def _make_marker(style: ZoneStyle, shape: str, size: float) -> Symbol:
    if style is NORMAL:
        return Symbol(shape, style.colour, size * 0.6)
    return Symbol(shape, style.colour, size + 0.5, "#333333")


def _make_area(style: ZoneStyle) -> Symbol:
    if style is ALREADY:
        return Symbol("area", style.colour, pattern="hatch")
    return Symbol("area", style.colour, opacity=0.11) if style is NORMAL else Symbol("area", style.colour)

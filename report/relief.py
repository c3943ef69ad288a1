"""The sheet's sections on the hydrants that a break affects, and on the water to bring to those who have none."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..base.messages import Message, Translator
from ..base.quantities import Amount, Quantity
from ..layers.looks.conditions import IsTrue, OneOf
from ..layers.looks.relief import EmergencyWaterSection, HydrantsSection, ReliefSection
from ..layers.outputs import Result
from ..results.hydrants import IS_OUT, IS_WEAK, IS_WORKING
from .blocks import Block, Heading, Paragraph, Tone
from .places import find_positions
from .tables import tabulate

MAX_LISTED = 100  # hydrants or sites in a table
_WHERE = ("listed_address", "street_position")


def list_relief_blocks(result: Result, tr: Translator) -> list[Block]:
    """Return those of the two sections that the outline has, with their headings, for the print."""
    blocks: list[Block] = []
    for part in (each for each in result.outline.sections if isinstance(each, ReliefSection)):
        blocks += [Heading(tr(part.title)), *list_section_blocks(part, result, tr)]
    return blocks


def list_section_blocks(part: ReliefSection, result: Result, tr: Translator) -> list[Block]:
    """Return the body of one of the two sections."""
    if isinstance(part, EmergencyWaterSection):
        return _list_water_blocks(part, result, tr)
    assert isinstance(part, HydrantsSection)  # nosec B101 # for mypy
    return _list_hydrant_blocks(part, result, tr)


def _list_rows(result: Result, name: str) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """Return the rows of a layer with their positions, and the fields that tell a crew where each is."""
    frame = result.layers[name]
    positions = find_positions(frame)
    rows = pd.DataFrame(frame.drop(columns=frame.geometry.name)).assign(**result.messages.get(name, {}), **positions)
    return rows, ("latitude", "longitude") if "latitude" in positions else ("x", "y")


def _list_water_blocks(part: EmergencyWaterSection, result: Result, tr: Translator) -> list[Block]:
    blocks: list[Block] = [Paragraph(" ".join(map(tr, part.needs)))]
    blocks += [Paragraph(tr(alert), Tone.ALERT) for alert in part.alerts]
    if "water_sites" in result.layers:
        rows, coordinates = _list_rows(result, "water_sites")
        rows = rows.round(dict.fromkeys(("people", "emergency_water", "longest_walk", "hydrant_distance"), 0))
        rows["tanker_loads"] = np.ceil(rows["tanker_loads"] * 10 - 1e-9) / 10
        has_priority = rows["priority_customers"].fillna(0).to_numpy(int) > 0
        fields = (
            *("id", *(("street_position",) if rows["street_position"].notna().all() else coordinates), "people"),
            *(("priority_customers",) if has_priority.any() else ()),
            *("emergency_water", "tanker_loads", "nearest_hydrant", "hydrant_distance"),
        )
        blocks += tabulate(rows, tr, fields, MAX_LISTED, has_priority, layer="water_sites")
    return [*blocks, Paragraph(" ".join(map(tr, part.notes)), Tone.NOTE)] if part.notes else blocks


def _list_hydrant_blocks(part: HydrantsSection, result: Result, tr: Translator) -> list[Block]:
    rows, coordinates = _list_rows(result, "hydrants")
    rows = rows.round({"pressure": 1, "pressure_before": 1, "hydrant_distance": 0})
    least, blocks = Amount(part.least_pressure, Quantity.PRESSURE), list[Block]()
    out, weak = IS_OUT.select(rows), IS_WEAK.select(rows)
    titles = (
        Message("Put out of service ({count:,})", count=int(out.sum())),
        Message("Left under {pressure:.3g} ({count:,})", pressure=least, count=int(weak.sum())),
    )
    for wanted, title, pressures in zip((out, weak), titles, ((), ("pressure", "pressure_before"))):
        listed = rows[wanted]
        is_described = listed[list(_WHERE)].notna().any(axis=1).all()
        fields = (
            "id",
            *_WHERE,
            *(() if is_described else coordinates),
            *pressures,
            "nearest_hydrant",
            "hydrant_distance",
        )
        blocks += tabulate(listed, tr, fields, MAX_LISTED, layer="hydrants", title=tr(title))
    if not blocks:
        blocks.append(Paragraph(tr("No hydrant is put out of service.")))
    elif IS_WORKING.select(rows).any():
        blocks.insert(0, Paragraph(tr("Tell the fire service. Distances are in a straight line.")))
    else:
        blocks.insert(0, Paragraph(tr("Tell the fire service: no hydrant is left working."), Tone.ALERT))
    return [*blocks, Paragraph(" ".join(map(tr, _list_hydrant_notes(part, rows))), Tone.NOTE)]


def _list_hydrant_notes(part: HydrantsSection, rows: pd.DataFrame) -> list[Message]:
    """Return what working means, and how many hydrants do not work whatever the break."""
    if part.has_pressures:
        meaning = Message(
            "A working hydrant has at least {pressure:.3g} with no fire flow drawn. Its flow is not checked.",
            pressure=Amount(part.least_pressure, Quantity.PRESSURE),
        )
    else:
        meaning = Message(
            "Pressures are not computed, so a hydrant counts as working unless it is shut off or cut off."
        )
    kinds = ("no_water", "low_pressure"), ("unusable",), ("unplaced",)
    short, unusable, unplaced = (
        int(np.sum(OneOf("service", names).select(rows) & ~IsTrue("caused").select(rows))) for names in kinds
    )
    counts = (
        Message("Dry or weak even with no break: {count:,}.", count=short) if short else None,
        Message("Out of service by their records: {count:,}.", count=unusable) if unusable else None,
        Message("On no pipe, and so not checked: {count:,}.", count=unplaced) if unplaced else None,
    )
    return [meaning, *filter(None, counts)]

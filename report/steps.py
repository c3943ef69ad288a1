"""The table of the steps, for the page and the print."""

from __future__ import annotations

import math
from typing import Any

from ..base.messages import Message, Translator
from ..base.quantities import Amount, Quantity
from ..layers.outputs import Result
from ..layers.result_columns import to_plain_values
from ..results.valve_register import describe_records
from ..schema.steps import PHASES
from .blocks import Block, Paragraph, Table, Tone
from .places import find_positions
from .tables import write_value


def list_step_blocks(result: Result, tr: Translator, for_print: bool = False) -> list[Block]:
    """Return the numbered steps, which are never cut short. What is known of a place is told at its first step."""
    if "steps" not in result.layers:
        return []
    frame = result.layers["steps"].assign(**result.messages.get("steps", {}))
    columns = {name: to_plain_values(frame[name]) for name in frame.columns.drop(frame.geometry.name)}
    columns.update({name: values.tolist() for name, values in find_positions(frame).items()})
    rows, phase = [], None
    for step in (dict(zip(columns, values)) for values in zip(*columns.values())):
        details = _describe_place(step, result, tr) if step["steps_here"] else ""
        label, phase = "" if step["phase"] == phase else tr(PHASES[step["phase"]]), step["phase"]
        rows.append((label, str(step["step"]), tr(step["instruction"]), details, " " if for_print else "☐"))
    headings = "", tr("No."), tr("What to do"), tr("Valve and place"), tr("Done")
    kept = [place for place, cells in enumerate(zip(*rows)) if any(cells)]
    strong = [step == "shut" for step in columns["phase"]]
    blocks: list[Block] = [
        Table([headings[at] for at in kept], [[row[at] for at in kept] for row in rows], strong=strong, in_order=True)
    ]
    if result.summary.get("unsized_length") and result.summary["drain_volume"] is not None:
        length = Amount(result.units.to_si(result.summary["unsized_length"], Quantity.LENGTH), Quantity.LENGTH)
        guessed = Message(
            "{length:,.0f} of this pipe has no known diameter. The volumes take the default diameter for it.",
            length=length,
        )
        blocks.append(Paragraph(tr(guessed), Tone.NOTE))
    return blocks


def _describe_place(step: dict[str, Any], result: Result, tr: Translator) -> str:
    """Return a valve's size, turns and address.

    One that may be off the close-up and has no address gets coordinates.
    """
    size = result.units.to_si(step["listed_size"] or math.nan, Quantity.DIAMETER)
    where = step["listed_address"], step["street_position"]
    parts = describe_records(size, step["listed_turns"], step["listed_direction"], *where)
    is_away = step["phase"] in ("shut", "restore") and not step["on_boundary"]
    if is_away and not any(where) and "latitude" in step:
        parts.append(
            Message("Latitude {y:.5f}, longitude {x:.5f}", y=step["latitude"], x=step["longitude"]),
        )
    if step["doubtful"]:
        parts.append(Message("doubtful"))
    return "; ".join(write_value(part, tr) for part in parts)

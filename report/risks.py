"""The sheet's sections on the closed valves nearby, on backflow and discolouration, and on the minutes lost."""

from __future__ import annotations

import pandas as pd

from ..base.messages import Message, Translator
from ..base.quantities import Amount, Quantity
from ..base.translation import marked
from ..engine.arrays import Bools
from ..layers.looks.classes import Classification, MapClass
from ..layers.looks.conditions import IsTrue, OneOf
from ..layers.looks.styles import FAINT_LINE
from ..layers.outputs import Result
from ..schema.options.sheet import SheetOptions
from .blocks import Block, Paragraph, Table, Tone
from .crew import MAX_PRINTED, has_pressures
from .framing import MapContent
from .notices import MAX_LISTED, Notices
from .places import find_positions
from .tables import tabulate

MAX_CLOSED = 20  # rows of the closed valves nearby
MAX_WARNED = 40  # rows of those who may get discoloured water, though every priority customer is listed


def list_closed_valve_blocks(result: Result, tr: Translator) -> list[Block]:
    """Return the closed valves in and around the affected area, with the warning that none has been tried."""
    if "closed_valves" not in result.layers:
        return []
    layer = result.layers["closed_valves"]
    rows = pd.DataFrame(layer.drop(columns=layer.geometry.name)).assign(
        **result.messages.get("closed_valves", {}), **find_positions(layer), distance=layer["distance"].round()
    )
    records = ("listed_size", "listed_turns", "listed_address", "street_position")
    coordinates = ("longitude", "latitude") if "longitude" in rows else ("x", "y")
    fields = ("id", "position", "distance", *(() if rows["can_turn"].all() else ("can_turn",)), *records, *coordinates)
    warning = tr(
        "Do not open one on the word of this list. Opening it is not simulated here, and may feed the break, raise a "
        "pressure too high or take the water of others. The tool 'restore' simulates that."
    )
    return [Paragraph(warning, Tone.ALERT), *tabulate(rows, tr, fields, MAX_CLOSED, layer="closed_valves")]


def select_map_content(result: Result) -> MapContent:
    """Return what the map of the risks draws: those, over the plain pipes, with the break."""
    omit = [name for name in result.layers if name not in ("pipes", "risks", "section", "breaks")]
    return MapContent(result, omit, {"pipes": Classification([MapClass(marked("Pipe"), FAINT_LINE)])})


def _read_length(result: Result, name: str) -> Amount:
    return Amount(result.units.to_si(result.summary[name], Quantity.LENGTH), Quantity.LENGTH)


def list_risk_blocks(
    result: Result, notices: Notices, limits: SheetOptions, tr: Translator, for_print: bool = False
) -> list[Block]:
    """Return the mains that lose their pressure, the boil-water list, and who may get discoloured water."""
    summary, frame, blocks = result.summary, notices.frame, list[Block]()
    max_rows = MAX_PRINTED if for_print else MAX_LISTED
    if summary["low_pressure_length"]:
        told = Message(
            "The break takes {low:,.0f} of live main under {watch:.3g}, and {negative:,.0f} of that to {boil:.3g} or "
            "lower. Watch those mains for backflow.",
            low=_read_length(result, "low_pressure_length"),
            negative=_read_length(result, "negative_pressure_length"),
            watch=Amount(limits.watch_pressure, Quantity.PRESSURE),
            boil=Amount(limits.boil_pressure, Quantity.PRESSURE),
        )
        blocks.append(Paragraph(tr(told)))
    to_boil = IsTrue("boil_water").select(frame) & notices.counted
    if to_boil.any():
        drained = to_boil & OneOf("backflow_risk", ("drained",)).select(frame) & notices.caused & notices.dry
        lines = [
            Message("A boil-water notice is typical where a main has lost all its pressure. Follow your own rules.")
        ]
        if drained.any():
            lines.append(
                Message(
                    "The list takes in the {count:,} whose main is shut off or cut off, who are listed as having no "
                    "water.",
                    count=int(drained.sum()),
                )
            )
        title = f"{tr('Boil-water list')} ({to_boil.sum():,})"
        blocks.append(Paragraph(" ".join(map(tr, lines)), title=title))
        blocks += _list_names(notices, to_boil & ~drained, max_rows)
    if summary["discoloured_length"]:
        warned = IsTrue("discolouration").select(frame) & notices.counted
        told = Message(
            "Sediment may be stirred up in {length:,.0f} of pipe, which passes {fast:.2g} when it usually does not, or "
            "reverses at {reversed:.2g} or more. Warn those on it and downstream.",
            length=_read_length(result, "discoloured_length"),
            fast=Amount(limits.stirring_velocity, Quantity.VELOCITY),
            reversed=Amount(limits.reversal_velocity, Quantity.VELOCITY),
        )
        blocks.append(Paragraph(tr(told), title=f"{tr('May get discoloured water')} ({warned.sum():,})"))
        # These are warned as an area, so the list stays short on paper too.
        blocks += _list_names(notices, warned, MAX_WARNED)
    return blocks


def _list_names(notices: Notices, wanted: Bools, max_rows: int) -> list[Block]:
    """Return the wanted customers with their names and addresses. Bare ids run on as one paragraph, to save paper."""
    return [
        Paragraph(", ".join(row[0] for row in block.rows))
        if isinstance(block, Table) and len(block.headings) == 1
        else block
        for block in notices.tabulate(wanted, (), max_rows)
    ]


def list_time_lost_blocks(result: Result, limits: SheetOptions, tr: Translator) -> list[Block]:
    """Return the customer-minutes that are lost, if any are."""
    summary = result.summary
    if not summary.get("customer_minutes"):
        return []
    told = Message(
        "{minutes:,.0f} customer-minutes are lost. Customers without water for over {limit}: {count:,}, who lose "
        "{long:,.0f} of those minutes.",
        minutes=summary["customer_minutes"],
        limit=Amount(limits.long_interruption, Quantity.HOURS),
        count=summary["customers_off_long"],
        long=summary["customer_minutes_long"],
    )
    return [Paragraph(tr(told))]


def list_risk_assumptions(result: Result, tr: Translator) -> list[str]:
    """Return what the check for discolouration takes as the usual peak."""
    if result.summary.get("discoloured_length") is None or not has_pressures(result):
        return []
    if result.summary["duration"]:
        return [tr("For discolouration, a pipe's usual peak is its highest velocity in the intact network's run.")]
    return [
        tr(
            "For discolouration, a pipe's usual peak is its intact flow, scaled up to the day's peak demand. That is "
            "rough for the mains of pumps and tanks. A run with a DURATION of a day finds the true peak."
        )
    ]

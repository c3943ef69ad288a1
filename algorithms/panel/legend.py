"""The panel's legend, which says in words what each colour and mark on the map means."""

from __future__ import annotations

from html import escape

from ...base.messages import Message
from ...base.quantities import METRIC, Amount, Quantity
from ...engine.supply.zones import SEVERE_BELOW
from ...layers.looks.styles import ALARM, ALREADY, BLACK, GREEN, ZONE_LOOKS
from ...schema.fields import ACTIONS, PLAN_EFFECTS
from ...tools.explorer import Answer
from ..language import render_for_qgis, tr
from .overlay import DOUBT_COLOUR, DOUBT_LABELS

_BAND = "▬▬"


def write_legend(answer: Answer | None) -> str:
    """Return the legend as HTML, with the pressure limits of the answer if there is one."""
    zones = {
        "isolated": Message("Between the shut valves, so without water."),
        "cut_off": Message("Outside the shut valves, but with no open path left from a source."),
        **(_explain_pressures(*answer.limits) if answer and answer.limits else {}),
    }
    rows = [(_BAND, ZONE_LOOKS[zone].colour, ZONE_LOOKS[zone].label, text) for zone, text in zones.items()]
    rows += [
        (_BAND, ALREADY.colour, ALREADY.label, Message("The break does not make it noticeably worse.")),
        ("◆", ALARM, ACTIONS["close"], Message("Water reaches the break through it.")),
        ("◇", BLACK, ACTIONS["optional"], Message("It bounds the segment, but no source is behind it.")),
        ("◆", BLACK, ACTIONS["keep_closed"], Message("It is closed already, and must stay so.")),
        ("▲", ZONE_LOOKS["reduced"].colour, ACTIONS["stuck"], Message("It will not shut, so the segment is wider.")),
        ("●", GREEN, Message("What if"), Message("A valve or pump that you have switched.")),
        (_BAND, GREEN, PLAN_EFFECTS["restored"], Message("A broken green line is a possible overland bypass.")),
        ("★", DOUBT_COLOUR, DOUBT_LABELS[True], Message("The data may be wrong here, and other valves be needed.")),
        ("▴", DOUBT_COLOUR, DOUBT_LABELS[False], Message("It is drawn only when you zoom in.")),
    ]
    units = answer.units if answer else METRIC
    cells = (
        f'<td style="color: {colour}" align="center">{mark}</td>'
        f"<td><b>{escape(tr(label))}.</b> {escape(render_for_qgis(text, units))}</td>"
        for mark, colour, label, text in rows
    )
    note = escape(tr("A main with no band is supplied as it should be. A dot is a customer, in the same colours."))
    return f'<table cellspacing="4">{"".join(f"<tr>{each}</tr>" for each in cells)}</table><p>{note}</p>'


def _explain_pressures(minimum: float, required: float) -> dict[str, Message]:
    severe = minimum + SEVERE_BELOW * (required - minimum)
    low, middle, high = (Amount(each, Quantity.PRESSURE) for each in (minimum, severe, required))
    return {
        "no_water": Message("Still fed, but at {limit:.3g} or less, so nothing comes from the tap.", limit=low),
        "severe": Message("Under {limit:.3g}, so the tap gives much less than it should.", limit=middle),
        "reduced": Message("Under the required pressure of {limit:.3g}.", limit=high),
    }

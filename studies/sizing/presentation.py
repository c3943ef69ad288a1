"""The map classes and the report of `size_pipes`."""

from __future__ import annotations

from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ...base.translation import marked
from ...layers.looks.classes import Classification, MapClass, MapLabels, Symbol, make_line
from ...layers.looks.conditions import OneOf
from ...layers.looks.outline import ListingsSection, MapSection, Outline, SummarySection, TableSection
from ...layers.looks.styles import make_grades
from ...results.presentation import classify_supply
from ...schema.output_layers import Listing

SIZE_LIMITS = {"metric": (400, 200, 100), "us": (16, 8, 4)}  # in mm, and in inches
_IS_LAID = OneOf("change", ("new", "wider", "narrower"))
_SIZES = MapLabels(
    "CASE WHEN {change} = 'new' THEN round({diameter}, 1) "
    "WHEN {change} <> 'same' THEN round({old_diameter}, 1) || ' → ' || round({diameter}, 1) END",
    along_lines=True,
)
_TO_LAY = Listing(("id", "old_diameter", "diameter", "cost"), max_rows=500)
DESIGN_OUTLINE = Outline(
    [
        SummarySection(),
        MapSection(),
        TableSection(marked("Pipes to lay"), "pipes", _TO_LAY, where=_IS_LAID, largest_first="cost"),
        ListingsSection(),
    ]
)


def classify_design(units: UnitSystem) -> dict[str, Classification]:
    """Return the classes of each layer: the pipes to lay by their new size, and the places by their outage zone."""
    limits, unit = SIZE_LIMITS[units.name], Quantity.DIAMETER
    labels = [Message("{size} {unit} or more", size=limit, unit=unit) for limit in limits]
    labels.append(Message("Under {size} {unit}", size=limits[-1], unit=unit))
    laid = make_grades("diameter", (*limits, 0), labels, make_line, _IS_LAID)
    kept = MapClass(marked("Size not changed"), Symbol("line", "#808080", 0.25), None)
    return {**classify_supply(after_break=False), "pipes": Classification([*laid, kept], _SIZES)}

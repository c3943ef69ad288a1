"""The map classes and the report of `sensitivity`."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ...base.translation import marked
from ...layers.looks.classes import Classification, choose_round_limits, make_dot, make_line, make_ranges, make_square
from ...layers.looks.conditions import Between
from ...layers.looks.outline import (
    ChartsSection,
    CustomersSection,
    ListingsSection,
    MapSection,
    Outline,
    SummarySection,
)
from ...layers.looks.styles import IS_SOURCE, SOURCE
from ...layers.result_columns import Columns
from ...schema.output_layers import Listing

SURE = 0.9  # the chance from which an outage zone counts as right
_LEAST_SURE = CustomersSection(
    marked("Where the zone is least sure"),
    Between("certainty", high=SURE),
    Listing(("outage_zone", "certainty", "pressure", "pressure_p5", "pressure_p95")),
)
SENSITIVITY_OUTLINE = Outline(
    [SummarySection(), MapSection(omit=["problems"]), _LEAST_SURE, ChartsSection(), ListingsSection()]
)


def classify_sensitivity(places: Columns, units: UnitSystem) -> dict[str, Classification]:
    """Return the classes of each layer, from the result columns of the nodes and customers in SI.

    The map shows the swing of the quality if that was followed, else how sure the zone is if there were samples, and
    else the swing of the pressure.
    """
    if "quality_swing" in places:
        limits = choose_round_limits(places["quality_swing"])
        ranges = partial(make_ranges, "quality_swing", limits, Message("largest swing of the quality"))
    elif "certainty" in places:
        legend, missing = Message("chance that the zone is right"), Message("Not in the model")
        ranges = partial(
            make_ranges, "certainty", [0.5, 0.75, SURE, 0.99], legend, more_is_worse=False, missing=missing
        )
    else:
        limits = choose_round_limits(units.from_si(places["pressure_swing"], Quantity.PRESSURE))
        legend = Message("{unit}, largest swing of the pressure", unit=Quantity.PRESSURE)
        ranges = partial(make_ranges, "pressure_swing", limits, legend)
    return {
        "nodes": Classification([replace(SOURCE, condition=IS_SOURCE), *ranges(make_dot)]),
        "customers": Classification(ranges(make_square)),
        "pipes": Classification(ranges(make_line)),
    }

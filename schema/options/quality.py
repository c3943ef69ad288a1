"""The options of a water quality simulation."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.quantities import Quantity
from .groups import Ids, OptionGroup, choice, ids, number


@dataclass(frozen=True)
class ChemistryOptions(OptionGroup):
    """What is traced. Concentrations and reaction coefficients are in the units of their labels, and not in SI."""

    title = "Water quality"
    quality: str | None = choice(
        "What to follow",
        "age: of the water, in hours. trace: the share from TRACE_NODES, in percent. chemical: a substance, in mg/L.",
        ("age", "trace", "chemical"),
    )
    trace_nodes: Ids | None = ids("Nodes to trace (ids)", "The id of a source or node whose water is traced.")
    source_quality: float | None = number(
        "Concentration at the sources (mg/L)", "Applies to each source that has none of its own.", least=0
    )
    initial_quality: float | None = number(
        "Quality at the start",
        "Applies to each node that has none of its own. By default SOURCE_QUALITY, else 0.",
        least=0,
        advanced=True,
    )
    bulk_coeff: float | None = number(
        "Bulk reaction coefficient (1/day)",
        "Negative for decay. A feature's own value wins. By default the network's own.",
    )
    wall_coeff: float | None = number(
        "Wall reaction coefficient (m/day; US: ft/day)",
        "Negative for decay. At order zero it is in mg a day for each square metre or foot. A feature's own value "
        "wins.",
    )
    bulk_order: float | None = number(
        "Order of the bulk reaction", "By default the network's own, else 1.", advanced=True
    )
    wall_order: str | None = choice(
        "Order of the wall reaction", "By default the network's own, else first.", ("first", "zero"), advanced=True
    )
    limiting_quality: float | None = number(
        "Limit of growth or decay (mg/L)", "By default the network's own, else none.", least=0, advanced=True
    )
    quality_step: float | None = number(
        "Longest quality step",
        "By default the network's own, else 5 minutes.",
        Quantity.MINUTES,
        least=0.01,
        advanced=True,
    )
    warm_up: float | None = number(
        "Warm-up time", "The statistics leave out this time from the start.", Quantity.HOURS, least=0, advanced=True
    )


KINETICS = ("bulk_coeff", "wall_coeff", "bulk_order", "wall_order", "limiting_quality")


@dataclass(frozen=True)
class QualityLimitOptions(OptionGroup):
    title = "Water quality"
    min_quality: float | None = number(
        "Lowest quality that will do",
        "The hours under this are counted. By default 0.2 mg/L for a substance that decays. 0 is no limit.",
        least=0,
        advanced=True,
    )
    max_quality: float | None = number(
        "Highest quality that will do", "The hours over this are counted.", least=0, advanced=True
    )
    warn_share: float = number(
        "Share of water from the break that calls for a warning",
        "A place is warned if more of its water than this has stood in a depressurised pipe.",
        Quantity.PERCENT,
        0.1,
        least=0.01,
        advanced=True,
    )

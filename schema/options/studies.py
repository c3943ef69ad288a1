"""The options that belong to one tool each."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import Quantity
from ..parameters import ParameterKind
from .groups import Ids, OptionGroup, Pairs, choice, declare, flag, ids, layer, number


@dataclass(frozen=True)
class OutageOptions(OptionGroup):
    title = "Results"
    compare_demand: bool = flag(
        "Also give the demand-driven answer",
        "Adds what a demand-driven analysis says, which overstates the outage.",
        advanced=True,
    )


@dataclass(frozen=True)
class CriticalityOptions(OptionGroup):
    title = "The ranking"
    break_rates: Any = declare(
        ParameterKind.TABLE,
        "Break rates by material and age",
        "A table of material, break_rate (a year, for each km or mile) and perhaps age. A pipe's own field break_rate "
        "wins.",
    )
    ignore_storage: bool = flag(
        "Take the tanks to outlast every repair",
        "Otherwise the supply that is lost once a tank is empty counts too, which takes longer.",
        advanced=True,
    )


@dataclass(frozen=True)
class ScenarioTableOptions(OptionGroup):
    title = "The scenarios"
    scenarios: Any = declare(
        ParameterKind.TABLE,
        "Scenarios",
        "A table with the columns scenario and breaks, and perhaps failed_valves, open_valves and demand_factor.",
        required=True,
    )


@dataclass(frozen=True)
class SensitivityOptions(OptionGroup):
    title = "What to vary"
    factors: Pairs | None = declare(
        ParameterKind.PAIRS,
        "Factors and their spreads",
        "Give them as in roughness=15; demand=20. These are in percent either way: roughness, diameter, demand, "
        "inflow, pressure_exponent, bulk_coeff, wall_coeff. These are heights or pressures: source_head, tank_head, "
        "min_pressure, required_pressure. By default all that apply, with typical spreads.",
    )
    group_by: str | None = declare(
        ParameterKind.TEXT,
        "Field to group by",
        "A field such as material. Each of its values is varied apart, in the layers that have it.",
    )
    method: str = choice(
        "Method",
        "one_at_a_time: each factor at its two ends. sampling: all at once, evenly within their spreads.",
        ("both", "one_at_a_time", "sampling"),
        "both",
    )
    samples: float | None = number("Samples", "By default 1,000, or 40 with a DURATION.", least=2)
    seed: float = number("Seed", "The same seed gives the same samples.", None, 0.0, least=0, advanced=True)


@dataclass(frozen=True)
class SizingOptions(OptionGroup):
    title = "The design"
    catalogue: Any = declare(
        ParameterKind.TABLE,
        "Catalogue of sizes and prices",
        "A table of inside diameter and price for each metre or foot. Without one, the sizes and prices are an "
        "example.",
    )
    selection: Ids | None = ids("Size only these pipes (ids)", "The id of a pipe to size. By default all are.")
    selection_layer: Any = layer(
        "Size only the pipes of a layer",
        "The pipes themselves (selected ones, say), or polygons that touch them.",
        "line",
        "polygon",
    )
    keep_existing: bool = flag(
        "A pipe may stay as it is, at no cost",
        "Only replaces pipes with wider ones, and counts the cost of those. Otherwise every sized pipe is laid anew.",
    )
    min_diameter: float | None = number("Smallest diameter", "No narrower size is chosen.", Quantity.DIAMETER, least=1)
    max_diameter: float | None = number("Largest diameter", "No wider size is chosen.", Quantity.DIAMETER, least=1)
    max_velocity: float | None = number(
        "Highest velocity", "Applies to the sized pipes in the intact network.", Quantity.VELOCITY, least=0.01
    )
    allow_short: bool = flag(
        "Go on where a place cannot be served",
        "Places that no design serves are named, and left no worse than they are. Otherwise they are an error.",
    )
    supply_ratio: float = number(
        "Share of its demand that each place gets in a break",
        "1 holds the required pressure. What a break isolates or cuts off does not count.",
        None,
        1.0,
        least=0.01,
    )
    method: str = choice(
        "Method",
        "cost: the cheapest design that is found. headloss: Chang's linear program, which loses all the head it may.",
        ("cost", "headloss"),
        "cost",
    )
    flow_field: str | None = declare(
        ParameterKind.TEXT,
        "Field with the design flows",
        "The pipes' flows, positive along the line, which the linear program keeps. By default it derives them.",
        advanced=True,
    )
    starts: float | None = number(
        "Starts of the search",
        "More take longer, and may find a cheaper design. By default from 24 on a small network to 1 on a large one.",
        least=1,
        advanced=True,
    )


@dataclass(frozen=True)
class SpacingOptions(OptionGroup):
    title = "The check"
    tolerance: float = number("Tolerance", "The difference in head that will do.", Quantity.HEIGHT, 0.1, least=1e-4)
    spread_demand: bool = flag(
        "Spread the junctions' demands along their pipes",
        "Use it for a model whose demands are already lumped at its junctions.",
    )


@dataclass(frozen=True)
class SolverComparisonOptions(OptionGroup):
    title = "The comparison"
    tolerance: float = number(
        "Tolerance (share of the flow)",
        "A solver stops once an iteration changes the flows by no more than this share of their sum.",
        None,
        0.005,
        least=1e-15,
    )


@dataclass(frozen=True)
class StoreyOptions(OptionGroup):
    title = "The buildings"
    setup_section = "layers"
    buildings: Any = layer(
        "Buildings",
        "A layer or table with the field storeys, and perhaps use, cistern, roof_tank, basement and district.",
        "table",
        required=True,
    )
    districts: Any = layer("Districts", "Polygons, in place of a field district.", "polygon")


@dataclass(frozen=True)
class ExportOptions(OptionGroup):
    title = "Results"
    tcv_valves: bool = flag(
        "Write open isolation valves too",
        "Writes every isolation valve as a throttle valve (TCV) with no loss, and not only the closed ones.",
        advanced=True,
    )

"""The summary items that several tools have."""

from __future__ import annotations

from ..base.quantities import Quantity
from .parameters import SummaryItem

FED_SHARE = SummaryItem("fed_share", float, "Share of pipe length with a path to a source")
PROBLEMS = SummaryItem("problems", int, "Problems found or repaired")
WARNINGS = SummaryItem("warnings", list, "Guesses, repairs and doubts")
NODES_INSERTED = SummaryItem("nodes_inserted", int, "Nodes inserted")


def counts(ending: str, label: str) -> tuple[SummaryItem, ...]:
    """How many junctions, customers and people are in some state."""
    return (
        SummaryItem(f"nodes_{ending}", int, f"Junctions {label}"),
        SummaryItem(f"customers_{ending}", int, f"Customers {label}"),
        SummaryItem(f"people_{ending}", float, f"People {label}"),
    )


SUPPLY = (
    SummaryItem("required", float, "Demand", Quantity.FLOW),
    SummaryItem("supplied", float, "Supplied", Quantity.FLOW),
    SummaryItem("supply_ratio", float, "Share supplied"),
    *counts("without_water", "without water"),
    *counts("low_pressure", "at low pressure"),
    SummaryItem("lowest_pressure", float, "Lowest pressure at a connected demand", Quantity.PRESSURE),
    SummaryItem("leakage", float, "Emitters and leaks", Quantity.FLOW),
)
SKELETON = (
    SummaryItem("nodes_before", int, "Nodes before skeletonizing"),
    SummaryItem("nodes_after", int, "Nodes of the skeleton"),
    SummaryItem(
        "pressure_difference", float, "Largest difference in pressure from the whole network", Quantity.PRESSURE
    ),
)
SOLVER = (
    SummaryItem("analysis", str, "Analysis"),
    FED_SHARE,
    PROBLEMS,
    NODES_INSERTED,
    *SKELETON,
    SummaryItem("converged", bool, "Converged"),
    SummaryItem("iterations", int, "Iterations"),
    SummaryItem("mass_residual", float, "Largest imbalance at a node", Quantity.FLOW),
    SummaryItem("energy_residual", float, "Largest imbalance along a link", Quantity.HEIGHT),
    WARNINGS,
)

HOUR = SummaryItem("time_of_day", str, "Time of day")


def _hardship(ending: str = "", label: str = "") -> tuple[SummaryItem, ...]:
    return (
        SummaryItem(f"volume_unsupplied{ending}", float, f"Volume not supplied{label}", Quantity.VOLUME),
        SummaryItem(f"node_hours{ending}", float, f"Junction-hours without water{label}"),
        SummaryItem(f"customer_hours{ending}", float, f"Customer-hours without water{label}"),
        SummaryItem(f"people_hours{ending}", float, f"People-hours without water{label}"),
    )


EPS = (
    SummaryItem("duration", float, "Duration (h)"),
    SummaryItem("steps", int, "Time steps"),
    SummaryItem("volume_required", float, "Volume required", Quantity.VOLUME),
    SummaryItem("volume_supplied", float, "Volume supplied", Quantity.VOLUME),
    *_hardship(),
    SummaryItem("volume_spilled", float, "Volume spilled", Quantity.VOLUME),
    SummaryItem("volume_imbalance", float, "Share of the water that is not accounted for"),
    SummaryItem("stores_empty", list, "Tanks that empty (h:min:s from the start)"),
    SummaryItem("first_empty_s", int, "The first tank empties (s from the start)"),
    SummaryItem("energy", float, "Energy for pumping (kWh)"),
    SummaryItem("energy_cost", float, "Cost of pumping"),
)
BREAK_COURSE = (
    SummaryItem("broken_at", str, "Time of the break"),
    SummaryItem("repaired_at", str, "The valves open again"),
    SummaryItem("latest_repair_time", float, "Longest repair that empties no tank (h)"),
    SummaryItem("storage_lasts", bool, "The tanks last to the end with no repair"),
    SummaryItem("water_lost", float, "Water lost from the burst", Quantity.VOLUME),
    SummaryItem("worst_time", float, "Time when most supply is lost (h)"),
    *_hardship("_before", ", if intact"),
)
SHEET = (
    SummaryItem("closed_valves_nearby", list, "Closed valves nearby"),
    SummaryItem("drain_volume", float, "Water to drain from the segment", Quantity.VOLUME),
    SummaryItem("drain_volume_beyond", float, "More that may drain back from beyond it", Quantity.VOLUME),
    SummaryItem("drains_through", list, "Optional valves through which it drains back"),
    SummaryItem("unsized_length", float, "Pipe shut off whose diameter is unknown", Quantity.LENGTH),
    SummaryItem("low_pressure_length", float, "Live main to watch for backflow", Quantity.LENGTH),
    SummaryItem("negative_pressure_length", float, "Live main at the boil-water pressure or lower", Quantity.LENGTH),
    *counts("to_boil", "on the boil-water list")[:2],
    SummaryItem("discoloured_length", float, "Pipe that may be discoloured", Quantity.LENGTH),
    *counts("discoloured", "that may get discoloured water")[:2],
    SummaryItem("customer_minutes", float, "Customer-minutes lost"),
    SummaryItem("customer_minutes_long", float, "Customer-minutes lost in long interruptions"),
    *counts("off_long", "with a long interruption")[:2],
)

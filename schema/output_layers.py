"""Every layer and table that a tool can give, declared once.

To add one, add an `OutputLayer` to the table below, name it in the tool's `layers`, and put a GeoDataFrame of that
name in the study's `Result`. Its Processing output, its files, a default style and its place in the report follow.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from ..base.translation import marked

ON_TOP = 1000  # the drawing order of a layer that states none


class Geometry(Enum):
    """The shape of the features of an output layer."""

    POINT = "point"
    LINE = "line"
    POLYGON = "polygon"
    ANY = "any"  # whatever the user's own layer has
    TABLE = "table"  # a plain table, with no geometry


@dataclass(frozen=True)
class Listing:
    """How the report lists the rows of a layer. With no `fields` it shows all the result fields."""

    fields: tuple[str, ...] = ()
    max_rows: int = 50


@dataclass(frozen=True)
class OutputLayer:
    """A layer or a plain table among the results.

    Parameters
    ----------
    name
        Its name in a `Result` and in a GeoPackage. The Processing output is ``OUTPUT_`` and this name in capitals.
    title
        Its name for the user. Wrap it in `marked`, so that it is translated.
    geometry
        The shape of its features.
    order
        Its place in the drawing order. A higher one is drawn over a lower one.
    listing
        How the report lists its rows, or None to leave them out.
    from_input
        Whether it is a copy of one of the user's layers with result fields added. The user's fields are never changed.
    over_time
        Whether each of its features holds only for a span of time.
    advanced
        Whether its own output in Processing is off by default.
    is_for_crew
        Whether its sentences are written in the LANGUAGE of the run. Those of other layers are in English.

    Examples
    --------
    >>> OutputLayer("hydrants", marked("Hydrants"), Geometry.POINT).is_table
    False
    """

    name: str
    title: str
    geometry: Geometry
    order: int = ON_TOP
    listing: Listing | None = Listing()
    from_input: bool = False
    over_time: bool = False
    advanced: bool = False
    is_for_crew: bool = False

    @property
    def is_table(self) -> bool:
        """Whether this is a plain table, with no geometry."""
        return self.geometry is Geometry.TABLE


_IMPACT = ("shortfall", "unsupplied", "lost_share", "priority_affected", "customers_affected", "people_affected")
_RANKING = Listing(
    (
        *("rank", "pipe", *_IMPACT, "nodes_affected", "valves_to_shut", "storage_hours", "expected_loss"),
        *("converged", "break_point"),
    )
)
_OUTCOMES = Listing(
    (
        *("scenario", "breaks", "demand_factor", "converged", *_IMPACT, "nodes_affected", "customers_without_water"),
        *("nodes_without_water", "customers_low_pressure", "nodes_low_pressure", "pipe", "isolated", "cut_off"),
        *("supply_ratio", "lowest_pressure", "margin", "storage_hours", "valves_to_close", "isolated_sources", "notes"),
    ),
    max_rows=500,
)
_STARTS = Listing(
    (
        *("start_time", "rank", "priority_affected", "priority_unsupplied", "unsupplied", "customers_affected"),
        *("customers_dried", "nodes_affected", "converged", "notes"),
    )
)
_STORAGE = Listing(("id", "empty_s", "empty_hours", "first_level", "lowest_level"))
_PROBLEMS = Listing(("severity", "kind", "layer", "feature", "message", "cure"))

_LAYERS = (
    OutputLayer("zones", marked("Outage zones"), Geometry.POLYGON, 10, None),
    OutputLayer("zone_series", marked("Outage zones over time"), Geometry.POLYGON, 15, None, over_time=True),
    OutputLayer("warning_area", marked("Area to warn"), Geometry.POLYGON, 20, None),
    OutputLayer("pipes", marked("Pipes"), Geometry.LINE, 30, None, from_input=True),
    OutputLayer("segments", marked("Valve segments"), Geometry.LINE, 40, None),
    OutputLayer("risks", marked("Mains at risk"), Geometry.LINE, 35, None),
    OutputLayer("section", marked("Shut-off segment"), Geometry.LINE, 50, None),
    OutputLayer("restored", marked("Mains that the plan affects"), Geometry.LINE, 25, None),
    OutputLayer("bypass", marked("Overland bypass"), Geometry.LINE, 155),
    OutputLayer("switches", marked("Actions of the plan"), Geometry.POINT, 180, None),
    OutputLayer("nodes", marked("Nodes"), Geometry.POINT, 60, None, from_input=True),
    OutputLayer("customers", marked("Customers"), Geometry.ANY, 70, None, from_input=True),
    OutputLayer("pipe_series", marked("Pipes over time"), Geometry.LINE, 80, None, over_time=True),
    OutputLayer("node_series", marked("Nodes over time"), Geometry.POINT, 90, None, over_time=True),
    OutputLayer("customer_series", marked("Customers over time"), Geometry.POINT, 95, None, over_time=True),
    OutputLayer("sources", marked("Sources"), Geometry.ANY, 110, None, from_input=True, advanced=True),
    OutputLayer("tanks", marked("Tanks"), Geometry.ANY, 100, None, from_input=True, advanced=True),
    OutputLayer("stores", marked("Storage"), Geometry.POINT, 120, _STORAGE),
    OutputLayer("pumps", marked("Pumps"), Geometry.ANY, 130, None, from_input=True, advanced=True),
    OutputLayer("control_valves", marked("Control valves"), Geometry.ANY, 140, None, from_input=True, advanced=True),
    OutputLayer("hydrants", marked("Hydrants"), Geometry.POINT, 145, None),
    OutputLayer("water_sites", marked("Water sites"), Geometry.POINT, 147, None),
    OutputLayer("problems", marked("Problems"), Geometry.POINT, 150, _PROBLEMS),
    OutputLayer("breaks", marked("Breaks"), Geometry.POINT, 160, None),
    OutputLayer("valves", marked("Valves"), Geometry.POINT, 170, None, from_input=True),
    OutputLayer("closed_valves", marked("Closed valves nearby"), Geometry.POINT, 172, None, is_for_crew=True),
    OutputLayer("steps", marked("Steps"), Geometry.POINT, 165, None, is_for_crew=True),
    OutputLayer("valve_series", marked("Valves over time"), Geometry.POINT, 180, None, over_time=True),
    OutputLayer("events", marked("Events"), Geometry.TABLE, listing=Listing(("clock", "time_s", "id", "event"))),
    OutputLayer("energy", marked("Energy of the pumps"), Geometry.TABLE),
    OutputLayer("schedule", marked("Schedule of repairs"), Geometry.TABLE),
    OutputLayer("ranking", marked("Ranking"), Geometry.TABLE, listing=_RANKING),
    OutputLayer("outcomes", marked("Outcomes"), Geometry.TABLE, listing=_OUTCOMES),
    OutputLayer("options", marked("Options"), Geometry.TABLE),
    OutputLayer("clashes", marked("Jobs that clash"), Geometry.TABLE),
    OutputLayer("starts", marked("Starts compared"), Geometry.TABLE, listing=_STARTS),
    OutputLayer("tornado", marked("Effects on the whole network"), Geometry.TABLE),
    OutputLayer("errors", marked("Error by spacing"), Geometry.TABLE),
    OutputLayer("solvers", marked("Solvers compared"), Geometry.TABLE),
    OutputLayer("convergence", marked("Convergence of the solvers"), Geometry.TABLE),
    # The report leaves these tables out, because it plots them or because only a program has a use for them.
    OutputLayer("totals", marked("Totals over time"), Geometry.TABLE, listing=None),
    OutputLayer("restoration", marked("Restoration of the supply"), Geometry.TABLE, listing=None),
    OutputLayer("effects", marked("Effects at each node"), Geometry.TABLE, listing=None),
    OutputLayer("curves", marked("Supply curves"), Geometry.TABLE, listing=None),
    OutputLayer("mapping", marked("Mapping to the skeleton"), Geometry.TABLE, listing=None),
)
OUTPUT_LAYERS = {layer.name: layer for layer in _LAYERS}
FURTHER_LAYERS = tuple(layer.name for layer in _LAYERS if layer.advanced)
LAYER_TITLES = {layer.name: layer.title for layer in _LAYERS}


def get_output_layer(name: str) -> OutputLayer:
    """Return the declaration of an output layer. If there is none, the error tells the programmer where to add it."""
    if name not in OUTPUT_LAYERS:
        raise LookupError(f"The output layer '{name}' is not declared. Add an OutputLayer to schema/output_layers.py.")
    return OUTPUT_LAYERS[name]


def is_plain_table(name: str) -> bool:
    """Tell whether an output has no geometry. A name that is not declared, as in an older file, counts as a layer."""
    return name in OUTPUT_LAYERS and OUTPUT_LAYERS[name].is_table

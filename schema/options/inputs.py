"""The options that give a network, and say how a utility's own layers are to be read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import Quantity
from ...base.units import UNITS
from ..parameters import ParameterKind
from .groups import OptionGroup, Pairs, Point, choice, declare, flag, layer, number

_PLACES = ("point", "polygon")


@dataclass(frozen=True)
class InputOptions(OptionGroup):
    """The network, as one file or as layers. Each is a path, a GeoDataFrame, or what QGIS has read."""

    title = "The network"
    setup_section = "layers"
    network: Any = declare(
        ParameterKind.NETWORK,
        "Network file (or give the layers below)",
        "A Mainbreak GeoPackage or an EPANET .inp, in place of PIPES and NODES.",
        choices=("gpkg", "inp"),
    )
    pipes: Any = layer("Pipes", "Lines with a diameter, and a roughness or a material.", "line")
    nodes: Any = layer(
        "Nodes",
        "Points with a kind, an elevation and a demand, and a head or level for sources. With none, nodes are made.",
        *_PLACES,
    )
    valves: Any = layer("Isolation valves", "Points on or beside the pipes, open or closed.", "point")
    customers: Any = layer(
        "Customers",
        "Meters or parcels with a demand or a population. Each draws from the nearest pipe that can serve it.",
        *_PLACES,
    )
    sources: Any = layer("Sources", "Reservoirs, wells and springs, with a head.", *_PLACES)
    tanks: Any = layer("Tanks", "Points or outlines, with an elevation and a level.", *_PLACES)
    pumps: Any = layer(
        "Pumps",
        "Points on the pipes, or lines, with a power, a curve, or a flow and a head.",
        "point",
        "line",
        advanced=True,
    )
    control_valves: Any = layer(
        "Control valves",
        "Points on the pipes, or lines, with a kind such as prv, and a setting.",
        "point",
        "line",
        advanced=True,
    )
    population: Any = layer("Population areas", "Polygons with a population or a density.", "polygon", advanced=True)
    dem: Any = declare(
        ParameterKind.RASTER, "Elevation raster (DEM)", "Gives an elevation to each node and customer that has none."
    )
    hydrants: Any = layer(
        "Hydrants",
        "Points on or beside the pipes, perhaps with an elevation. The sheet of a break lists those that it affects.",
        "point",
        advanced=True,
    )
    streets: Any = layer(
        "Streets",
        "Centre lines with names. The report draws them, and locates each valve by them.",
        "line",
        advanced=True,
    )


def _number(label: str, text: str, quantity: Quantity | None, default: float | None = None, least: float = 0) -> Any:
    return number(label, text, quantity, default, least=least, advanced=True)


def _pairs(label: str, text: str) -> Any:
    return declare(ParameterKind.PAIRS, label, f"{text} Separate several with semicolons.", advanced=True)


@dataclass(frozen=True)
class ReadingOptions(OptionGroup):
    """How the fields of raw layers are read, how their lines are joined, and what fills their gaps."""

    title = "Reading your layers"
    setup_section = "reading"
    source_point: Point | None = declare(
        ParameterKind.POINT,
        "Source on the map",
        "Adds a source at the nearest pipe. Give x,y in the pipes' CRS, or name another, as in \"127.03,37.5 "
        '[EPSG:4326]".',
        advanced=True,
    )
    source_head: float | None = _number(
        "Head of that source", "The level of the water at SOURCE_POINT.", Quantity.HEIGHT, least=-1000
    )
    total_demand: float | None = _number(
        "Total demand",
        "The part that the layers do not state is shared among the customers that have no demand, or else along the "
        "pipes.",
        Quantity.FLOW,
    )
    default_diameter: float | None = _number(
        "Default diameter", "The diameter of each pipe that has none.", Quantity.DIAMETER, least=1
    )
    snap_tolerance: float = _number(
        "Snap tolerance", "How far a pipe's end may be from the node, end or pipe that it joins.", Quantity.LENGTH, 0.5
    )
    fields: Pairs | None = _pairs(
        "Fields to read",
        "Names a field that is not recognised, as in pipes.diameter=BORE. An empty name leaves it unread.",
    )
    defaults: Pairs | None = _pairs(
        "Defaults for empty fields", "Fills empty fields, as in tanks.level=2 or customers.population=2.5."
    )
    diameter_units: str | None = choice(
        "Unit of diameters",
        "By default that of UNIT_SYSTEM, unless the values can only be another.",
        UNITS["bore"],
        advanced=True,
    )
    elevation_units: str | None = choice(
        "Unit of elevations and heads",
        "Also the unit of levels and of Z. By default that of UNIT_SYSTEM.",
        UNITS["height"],
        advanced=True,
    )
    demand_units: str | None = choice(
        "Unit of demands",
        "By default that of UNIT_SYSTEM, unless the values can only be another.",
        UNITS["flow"],
        advanced=True,
    )
    dem_units: str | None = choice(
        "Unit of the DEM",
        "By default the one that the DEM states, else that of UNIT_SYSTEM.",
        UNITS["height"],
        advanced=True,
    )
    units: Pairs | None = _pairs("Units of other fields", "Gives the unit of one field, as in pumps.flow=m3/h.")
    words: Pairs | None = _pairs(
        "Meanings of codes", "Says what a code means, as in valves.status:X=closed or valves.kind:7=air_valve."
    )
    fixes: Pairs | None = _pairs(
        "Fixes to the drawing",
        "Joins two pipes, or puts a valve or a customer on a pipe, without editing the layers, as in join:P7=P9, "
        "valve:V3=P7 or customer:C5=P9. The field fix of the layer of problems proposes them.",
    )
    source_values: Pairs | None = _pairs(
        "Values of single sources",
        "Gives one source or tank its head, elevation, level or area, in place of the layer's, as in "
        "sources.head:R1=135 or tanks.level:T2=3.",
    )
    headloss: str | None = choice(
        "Head-loss formula",
        "The formula that the field roughness belongs to. By default the network's own, else hazen_williams.",
        ("hazen_williams", "darcy_weisbach", "manning", "takakuwa"),
        advanced=True,
    )
    roughness_table: Any = declare(
        ParameterKind.TABLE,
        "Roughness by material and age",
        "A CSV or workbook with the columns material, roughness and perhaps age, in place of the typical values.",
        advanced=True,
    )
    valve_distance: float | None = _number(
        "Valve distance", "How far a valve may be from its pipe. By default SNAP_TOLERANCE.", Quantity.LENGTH
    )
    source_distance: float = _number(
        "Source distance", "How far a source or tank may be from its pipe.", Quantity.LENGTH, 10.0
    )
    hydrant_distance: float = _number(
        "Hydrant distance", "How far a hydrant may be from its pipe.", Quantity.LENGTH, 30.0
    )
    join_crossings: bool = flag(
        "Join pipes that cross", "Joins pipes that cross where there is no node.", advanced=True
    )
    keep_duplicates: bool = flag(
        "Keep duplicate pipes", "Takes pipes with the same line and attributes to be parallel pipes.", advanced=True
    )
    trunk_mains: Pairs | None = _pairs(
        "Trunk mains (field=value)", "Marks the pipes that serve nobody directly, as in TYPE=Transmission."
    )
    trunk_diameter: float | None = _number(
        "Trunk mains from", "Pipes this wide or wider serve nobody directly.", Quantity.DIAMETER, least=1
    )
    use_per_person: float = _number(
        "Use per person", "Turns a population that has no demand into one.", Quantity.DAILY_USE, 200.0
    )
    served_share: float = _number(
        "Share of people served", "The percentage of a population that is connected.", Quantity.PERCENT, 100.0
    )
    peak_factor: float = _number("Peak factor", "Multiplies the demand of a population.", None, 1.0)
    customer_demand: str = choice(
        "Customers' demand beside the network's own",
        "add: it comes on top. replace: it takes the place of the network's, with its patterns. ignore: customers only "
        "receive results.",
        ("add", "replace", "ignore"),
        "add",
        advanced=True,
    )
    tcv_valves: bool = flag(
        "Throttle valves are isolation valves",
        "Reads the throttle valves (TCV) of an .inp as isolation valves.",
        advanced=True,
    )
    crs: Any = declare(
        ParameterKind.CRS,
        "CRS of inputs that have none",
        "The CRS of an .inp, or of layers that lack one.",
        advanced=True,
    )
    encoding: str | None = declare(
        ParameterKind.TEXT,
        "Encoding of files that state none",
        "The encoding, such as CP949, of a shapefile with no .cpg, a CSV or an .inp. By default it is guessed.",
        advanced=True,
    )

"""The parameters that give a network, and say how a utility's own layers are to be read."""

from __future__ import annotations

from ...base.units import UNITS
from ..parameters import Parameter, ParameterKind


def _layer(name: str, label: str, text: str, *geometries: str, advanced: bool = False) -> Parameter:
    return Parameter(name, ParameterKind.LAYER, label, text, choices=geometries, advanced=advanced)


def _number(name: str, label: str, text: str, default: float | None = None, least: float = 0) -> Parameter:
    return Parameter(name, ParameterKind.NUMBER, label, text, default, least=least, advanced=True)


def _unit(name: str, label: str, text: str, quantity: str) -> Parameter:
    return Parameter(name, ParameterKind.CHOICE, label, text, choices=tuple(UNITS[quantity]), advanced=True)


def _pairs(name: str, label: str, text: str) -> Parameter:
    return Parameter(name, ParameterKind.PAIRS, label, f"{text} Part several with semicolons.", advanced=True)


NETWORK = Parameter(
    "network",
    ParameterKind.NETWORK,
    "Network file (or give the layers below)",
    "A Mainbreak GeoPackage or an EPANET .inp, in place of PIPES and NODES.",
    choices=("gpkg", "inp"),
)
_PLACES = ("point", "polygon")
LAYERS = (
    _layer("pipes", "Pipes", "Lines with a diameter, and a roughness or a material.", "line"),
    _layer(
        "nodes",
        "Nodes",
        "Points with a kind, an elevation and a demand, and a head or level for sources. With none, nodes are made.",
        *_PLACES,
    ),
    _layer("valves", "Isolation valves", "Points on or beside the pipes, open or closed.", "point"),
    _layer(
        "customers",
        "Customers",
        "Meters or parcels with a demand or a population. Each draws from the nearest pipe that can serve it.",
        *_PLACES,
    ),
    _layer("sources", "Sources", "Reservoirs, wells and springs, with a head.", *_PLACES),
    _layer("tanks", "Tanks", "Points or outlines, with an elevation and a level.", *_PLACES),
    _layer(
        "pumps",
        "Pumps",
        "Points on the pipes, or lines, with a power, a curve, or a flow and a head.",
        "point",
        "line",
        advanced=True,
    ),
    _layer(
        "control_valves",
        "Control valves",
        "Points on the pipes, or lines, with a kind such as prv, and a setting.",
        "point",
        "line",
        advanced=True,
    ),
    _layer("population", "Population areas", "Polygons with a population or a density.", "polygon", advanced=True),
    Parameter(
        "dem",
        ParameterKind.RASTER,
        "Elevation raster (DEM)",
        "For nodes, inserted ones too, and customers that have none.",
    ),
)
CRS = Parameter(
    "crs", ParameterKind.CRS, "CRS of inputs that have none", "For an .inp, or layers that lack one.", advanced=True
)
ENCODING = Parameter(
    "encoding",
    ParameterKind.TEXT,
    "Encoding of files that state none",
    "Such as CP949, for a shapefile with no .cpg, a CSV or an .inp. By default it is guessed.",
    advanced=True,
)
READING = (
    Parameter(
        "source_point",
        ParameterKind.POINT,
        "Source on the map",
        "A source by the nearest pipe: x,y in the pipes' CRS, or followed by another, as in '127.03,37.5 [EPSG:4326]'.",
        advanced=True,
    ),
    _number("source_head", "Head of that source (m)", "The water's level at SOURCE_POINT, in m.", least=-1000),
    _number(
        "total_demand",
        "Total demand (L/s)",
        "In L/s. What the layers do not state goes equally to the customers that have none, or else along the pipes.",
    ),
    _number("default_diameter", "Default diameter (mm)", "For pipes that have none, in mm.", least=1),
    _number(
        "snap_tolerance",
        "Snap tolerance (m)",
        "How far a pipe's end may be from the node, end or pipe that it joins, in m.",
        0.5,
    ),
    _pairs("fields", "Fields to read", "Where a field has an unusual name: pipes.diameter=BORE. With no name, none."),
    _pairs("defaults", "Defaults for empty fields", "As in tanks.level=2 or customers.population=2.5."),
    _unit("diameter_units", "Unit of diameters", "By default mm, unless the values can only be another.", "bore"),
    _unit("elevation_units", "Unit of elevations and heads", "Also of levels and Z. By default m.", "height"),
    _unit("demand_units", "Unit of demands", "By default l/s, unless the values can only be another.", "flow"),
    _unit("dem_units", "Unit of the DEM", "By default the one that it states, else m.", "height"),
    _pairs("units", "Units of other fields", "As in pumps.flow=m3/h or pipes.length=ft."),
    _pairs("words", "Meanings of codes", "As in valves.status:X=closed or valves.kind:7=air_valve."),
    Parameter(
        "headloss",
        ParameterKind.CHOICE,
        "Head-loss formula",
        "What the field roughness is: C, mm, n or Takakuwa's C. By default the network's own, else hazen_williams.",
        choices=("hazen_williams", "darcy_weisbach", "manning", "takakuwa"),
        advanced=True,
    ),
    Parameter(
        "roughness_table",
        ParameterKind.TABLE,
        "Roughness by material and age",
        "A CSV or workbook with the columns material, roughness and perhaps age, in place of the typical values.",
        advanced=True,
    ),
    _number("valve_distance", "Valve distance (m)", "How far a valve may be from its pipe. By default SNAP_TOLERANCE."),
    _number("source_distance", "Source distance (m)", "How far a source or tank may be from its pipe, in m.", 10.0),
    Parameter(
        "join_crossings",
        ParameterKind.FLAG,
        "Join pipes that cross",
        "Also where there is no node.",
        False,
        advanced=True,
    ),
    Parameter(
        "keep_duplicates",
        ParameterKind.FLAG,
        "Keep duplicate pipes",
        "Pipes with the same line and attributes are parallel ones.",
        False,
        advanced=True,
    ),
    _pairs("trunk_mains", "Trunk mains (field=value)", "Pipes that serve nobody directly, as in TYPE=Transmission."),
    _number("trunk_diameter", "Trunk mains from (mm)", "Pipes this wide or wider serve nobody directly.", least=1),
    _number("use_per_person", "Use per person (L/day)", "For a population with no demand, in L a day.", 200.0),
    _number("served_share", "Share of people served (%)", "Of a population, in percent.", 100.0),
    _number("peak_factor", "Peak factor", "Multiplies the demand of a population.", 1.0),
    Parameter(
        "customer_demand",
        ParameterKind.CHOICE,
        "Customers' demand beside the network's own",
        "add: it comes on top. replace: it takes the place of the network's, with its patterns. ignore: customers only "
        "receive results.",
        default="add",
        choices=("add", "replace", "ignore"),
        advanced=True,
    ),
    CRS,
    ENCODING,
)

"""The parameters and figures that several tools have."""

from __future__ import annotations

from ..parameters import Parameter, ParameterKind

TCV_VALVES = Parameter(
    "tcv_valves",
    ParameterKind.FLAG,
    "Throttle valves are isolation valves",
    "Read the throttle valves (TCV) of an .inp as isolation valves.",
    default=False,
    advanced=True,
)
MAX_SPACING = Parameter(
    "max_spacing",
    ParameterKind.NUMBER,
    "Largest node spacing (m)",
    "Longer pipes are cut into equal pieces, in m. 0 inserts no nodes.",
    default=250.0,
    least=0,
)
ANALYSIS = Parameter(
    "analysis",
    ParameterKind.CHOICE,
    "Analysis",
    "pressure: supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no "
    "hydraulics, so no diameters, elevations or heads are needed.",
    choices=("pressure", "demand", "connectivity"),
)
SUPPLY = (
    Parameter(
        "required_pressure",
        ParameterKind.NUMBER,
        "Pressure for full supply (m)",
        "In m. By default a pressure-driven network's own, else 15. A feature's own value wins.",
    ),
    Parameter(
        "min_pressure",
        ParameterKind.NUMBER,
        "Pressure of no supply (m)",
        "In m. By default a pressure-driven network's own, else 0. A feature's own value wins.",
        advanced=True,
    ),
    Parameter(
        "pressure_exponent",
        ParameterKind.NUMBER,
        "Exponent of the supply curve",
        "By default a pressure-driven network's own, else 0.5. A feature's own value wins.",
        least=0.05,
        advanced=True,
    ),
    Parameter(
        "supply_curve",
        ParameterKind.CURVE,
        "Supply curve (a name, or a table's path)",
        "wagner, storeys (the published curve), germanopoulos, fujiwara, tanyimboh, or a table of pressure and ratio. "
        "A feature's own field supply_curve wins.",
        default="wagner",
        choices=("wagner", "storeys", "germanopoulos", "fujiwara", "tanyimboh"),
        advanced=True,
    ),
)
SKELETON = (
    Parameter(
        "skeleton_diameter",
        ParameterKind.NUMBER,
        "Skeleton: largest diameter to trim or merge (mm)",
        "Pipes of this size and smaller may be trimmed or merged, in mm. 0 changes none.",
        default=0.0,
        least=0,
        advanced=True,
    ),
    Parameter(
        "skeleton_tolerance",
        ParameterKind.NUMBER,
        "Skeleton: tolerance (m)",
        "Loops that carry demand are merged too, while no pressure changes by more than this, in m. 0 merges none.",
        default=0.0,
        least=0,
        advanced=True,
    ),
    Parameter(
        "protect",
        ParameterKind.IDS,
        "Skeleton: pipes and nodes to keep (ids)",
        "The id of a pipe or node that must stay. So does one with a true field protect.",
        advanced=True,
    ),
)
PLOT = Parameter("plot", ParameterKind.OUTPUT, "Plot", "Name an .svg file for the plot.", choices=("svg",))
WRITE_BACK = Parameter(
    "write_back",
    ParameterKind.FLAG,
    "Also add the results to the input layers",
    "Add the result fields to the input layers: to all of them, or to none. A second run updates them.",
    default=False,
)
BREAK = Parameter(
    "break", ParameterKind.IDS, "Broken pipes (ids)", "The id of a broken pipe. Give several, or a list with commas."
)
BREAK_POINT = Parameter(
    "break_point",
    ParameterKind.POINT,
    "Break on the map",
    "x,y in the pipes' CRS, or followed by another, as in '127.03,37.5 [EPSG:4326]'.",
)
BREAK_LAYER = Parameter(
    "break_layer",
    ParameterKind.LAYER,
    "Breaks from a layer",
    "Points at the breaks, the broken pipes themselves (selected ones, say), or polygons around them.",
    choices=("point", "line", "polygon"),
)
FAILED_VALVES = Parameter(
    "failed_valves",
    ParameterKind.IDS,
    "Valves that will not shut (ids)",
    "The id of a valve that cannot be shut. The ring widens past it.",
)
BREAKS = (BREAK, BREAK_POINT, BREAK_LAYER, FAILED_VALVES)
LEAK_BACKFLOW = Parameter(
    "leak_backflow",
    ParameterKind.FLAG,
    "Let leaks draw water in, as EPANET does",
    "Emitters at negative pressure then feed the network, which overstates the supply after a break.",
    default=False,
    advanced=True,
)
ISOLATION = Parameter(
    "isolation",
    ParameterKind.CHOICE,
    "Isolation",
    "valves: shut the ring of valves. pipe: the broken pipe alone closes. By default valves, if there are any.",
    choices=("valves", "pipe"),
    advanced=True,
)
AFFECTED_MARGIN = Parameter(
    "affected_margin",
    ParameterKind.NUMBER,
    "Fall in supply ratio that counts as worse off",
    "A place is worse off in a worse zone, and also when its supply ratio falls by more than this.",
    default=0.05,
    least=0,
    advanced=True,
)
BREAK_DISTANCE = Parameter(
    "break_distance",
    ParameterKind.NUMBER,
    "Largest distance from a break point to its pipe (m)",
    "A break point further than this from any pipe is an error, in m.",
    default=50.0,
    least=0,
    advanced=True,
)
SOLVING = (
    *SUPPLY,
    Parameter(
        "outflow",
        ParameterKind.CHOICE,
        "Demand along pipes",
        "pipeline: it leaves the pipe where it is. node: half of it is lumped at each end, as other programs do.",
        default="pipeline",
        choices=("pipeline", "node"),
        advanced=True,
    ),
    MAX_SPACING,
    *SKELETON,
    Parameter(
        "zone_width",
        ParameterKind.NUMBER,
        "Reach of the zones (m)",
        "How far the zone polygons reach on each side of a pipe, in m.",
        default=75.0,
        least=1,
        advanced=True,
    ),
    WRITE_BACK,
)
OUTPUT = Parameter(
    "output",
    ParameterKind.OUTPUT,
    "All layers in one GeoPackage",
    "A GeoPackage for all the layers, or a folder for shapefiles.",
    choices=("gpkg",),
)

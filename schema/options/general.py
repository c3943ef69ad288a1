"""The options that nearly every tool has: units, the saved set-up, and where results go."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import FLOW_UNITS, PRESSURE_UNITS, UNIT_SYSTEMS, Quantity, UnitSystem
from ...base.translation import LANGUAGES
from ..parameters import ParameterKind
from .groups import Ids, OptionGroup, choice, declare, flag, ids, number


@dataclass(frozen=True)
class UnitOptions(OptionGroup):
    title = "Units"
    setup_section = "units"
    unit_system: str | None = choice(
        "Unit system",
        "The units of bare numbers, of input fields that state none, and of the results: metric, or us for feet, "
        "inches, psi, gpm and gallons. By default metric. Any number may carry its own unit, as in 35psi.",
        UNIT_SYSTEMS,
    )
    pressure_units: str | None = choice(
        "Unit of pressure", "By default that of UNIT_SYSTEM.", PRESSURE_UNITS, advanced=True
    )
    flow_units: str | None = choice("Unit of flow", "By default that of UNIT_SYSTEM.", FLOW_UNITS, advanced=True)

    @property
    def units(self) -> UnitSystem:
        return UnitSystem(self.unit_system or "metric", self.pressure_units, self.flow_units)


@dataclass(frozen=True)
class SetupOptions(OptionGroup):
    title = "The saved set-up"
    setup: Any = declare(
        ParameterKind.SETUP,
        "Saved set-up",
        "A .json file from SAVE_SETUP, with the layers and how to read them. A parameter that you give wins over it.",
        choices=("json",),
    )
    save_setup: Any = declare(
        ParameterKind.OUTPUT,
        "Save the set-up",
        "Name a .json file that keeps the layers, units and settings of this run, for SETUP.",
        choices=("json",),
        advanced=True,
    )


@dataclass(frozen=True)
class OutputOptions(OptionGroup):
    title = "Results"
    output: Any = declare(
        ParameterKind.OUTPUT,
        "All layers in one GeoPackage",
        "A GeoPackage for all the layers, or a folder for shapefiles.",
        choices=("gpkg",),
    )
    report: Any = declare(
        ParameterKind.OUTPUT,
        "Report",
        "Name an .html file for a page that can be printed.",
        choices=("html",),
        processing_name="OUTPUT_REPORT",
    )
    notices: Any = declare(
        ParameterKind.OUTPUT,
        "Customers to notify",
        "Name a .csv file for the affected customers, with priority customers first.",
        choices=("csv",),
        processing_name="OUTPUT_NOTICES",
    )
    valve_list: Any = declare(
        ParameterKind.OUTPUT,
        "List of the valves",
        "Name a .csv file for the valves to shut and their backups, with their records and positions.",
        choices=("csv",),
        processing_name="OUTPUT_VALVE_LIST",
        advanced=True,
    )
    language: str | None = choice(
        "Language of the report",
        "en is English, and ko Korean. The warnings, problems and plots of the result are in it too. By default that "
        "of QGIS, and elsewhere English.",
        LANGUAGES,
        advanced=True,
    )
    write_back: bool = flag(
        "Also add the results to the input layers",
        "Adds the result fields to the input layers: to all of them, or to none. A second run updates them.",
    )
    field_prefix: str | None = declare(
        ParameterKind.TEXT,
        "Prefix for the result fields",
        "Has WRITE_BACK write the results under names that begin with this, such as mb_, so that no field of yours is "
        "renamed. By default the prefix that the layer was last written with.",
        advanced=True,
    )
    zone_width: float = number(
        "Reach of the zones",
        "How far the zone polygons reach on each side of a pipe.",
        Quantity.LENGTH,
        75.0,
        least=1,
        advanced=True,
    )
    plot: Any = declare(ParameterKind.OUTPUT, "Plot", "Name an .svg file for the plot.", choices=("svg",))
    plot_nodes: Ids | None = ids("Nodes to plot (ids)", "The id of a node whose pressure is plotted.", advanced=True)

"""The options that say how a network is solved."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import Quantity
from ...base.translation import marked
from ..parameters import Parameter, ParameterKind
from .groups import Ids, OptionGroup, Pairs, choice, declare, flag, ids, number

SOLVERS = ("gradient", "hardy_cross", "simultaneous_path", "frontal")
ANALYSES_WITH_SOURCES = ("pressure", "demand", "connectivity")
WITHOUT_HYDRAULICS = ("connectivity", "segment")  # the analyses that give no pressures
_ANALYSIS_HELP = marked(
    "pressure: pressure-driven analysis (PDA), in which supply falls with pressure. demand: every demand is met, "
    "whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed."
)


@dataclass(frozen=True)
class HydraulicOptions(OptionGroup):
    title = "Hydraulics"
    setup_section = "hydraulics"
    analysis: str | None = choice(
        "Analysis",
        "pressure: pressure-driven analysis (PDA), in which supply falls with pressure. demand: every demand is met, "
        "whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed. "
        "segment: no source is needed either, and only the customers inside the shut-off segment are found.",
        (*ANALYSES_WITH_SOURCES, "segment"),
    )
    required_pressure: float | None = number(
        "Pressure for full supply",
        "A feature's own value wins. By default a pressure-driven network's own, else 15 m (21 psi).",
        Quantity.PRESSURE,
    )
    min_pressure: float | None = number(
        "Pressure of no supply",
        "A feature's own value wins. By default a pressure-driven network's own, else 0.",
        Quantity.PRESSURE,
        advanced=True,
    )
    pressure_exponent: float | None = number(
        "Exponent of the supply curve",
        "A feature's own value wins. By default a pressure-driven network's own, else 0.5.",
        least=0.05,
        advanced=True,
    )
    supply_curve: Any = declare(
        ParameterKind.CURVE,
        "Supply curve (a name, or a table's path)",
        "wagner, storeys (the published curve), germanopoulos, fujiwara, tanyimboh, or a table of pressure and ratio. "
        "A feature's own field supply_curve wins.",
        "wagner",
        choices=("wagner", "storeys", "germanopoulos", "fujiwara", "tanyimboh"),
        advanced=True,
    )
    outflow: str = choice(
        "Demand along pipes",
        "pipeline: it leaves the pipe where it is. node: half of it is lumped at each end, as other programs do.",
        ("pipeline", "node"),
        "pipeline",
        advanced=True,
    )
    max_spacing: float = number(
        "Largest node spacing",
        "Longer pipes are split into equal sub-pipes. 0 inserts no nodes.",
        Quantity.LENGTH,
        250.0,
        least=0,
    )

    @classmethod
    def get_analysis_with_sources(cls, default: str | None = None) -> Parameter:
        """Return the parameter ANALYSIS for a tool that must follow the water from its sources."""
        return cls.get_parameter("analysis", default=default, choices=ANALYSES_WITH_SOURCES, help=_ANALYSIS_HELP)

    @property
    def has_hydraulics(self) -> bool:
        return self.analysis not in WITHOUT_HYDRAULICS


SUPPLY = ("required_pressure", "min_pressure", "pressure_exponent", "supply_curve")


@dataclass(frozen=True)
class SolverOptions(OptionGroup):
    title = "The solver"
    solver: str = choice(
        "Solver",
        "All give the same results. gradient is the fastest. hardy_cross corrects one loop at a time, "
        "simultaneous_path "
        "all loops together, and frontal solves for all flows in a small front.",
        SOLVERS,
        "gradient",
        advanced=True,
    )
    skeleton_diameter: float = number(
        "Skeleton: largest diameter to trim or merge",
        "Pipes of this size and smaller may be trimmed or merged. 0 changes none.",
        Quantity.DIAMETER,
        0.0,
        least=0,
        advanced=True,
    )
    skeleton_tolerance: float = number(
        "Skeleton: tolerance",
        "Loops that carry demand are merged too, while no pressure changes by more than this. 0 merges none.",
        Quantity.PRESSURE,
        0.0,
        least=0,
        advanced=True,
    )
    protect: Ids | None = ids(
        "Skeleton: pipes and nodes to keep (ids)",
        "The id of a pipe or node that must stay. A feature whose field protect is true stays too.",
        advanced=True,
    )
    workers: float = number("Cores to use", "How many cores solve at once. 0 uses all of them.", None, 1.0, least=0)
    scheduler: str | None = declare(
        ParameterKind.TEXT,
        "Dask scheduler (address)",
        "The address of a Dask scheduler, such as tcp://127.0.0.1:8786, whose workers then solve.",
        advanced=True,
    )


SKELETON = ("skeleton_diameter", "skeleton_tolerance", "protect")


@dataclass(frozen=True)
class ReservoirOptions(OptionGroup):
    title = "Limited reservoirs"
    setup_section = "reservoirs"
    limited_reservoirs: bool = flag(
        "Reservoirs are limited",
        "Turns every unlimited reservoir into one that has a volume and an inflow, at the same head.",
        advanced=True,
    )
    reservoir_area: float = number(
        "Limited reservoirs: area", "The area of the water's surface.", Quantity.AREA, 1000.0, least=0.01, advanced=True
    )
    reservoir_level: float = number(
        "Limited reservoirs: level at the start",
        "Measured from the floor.",
        Quantity.HEIGHT,
        2.0,
        least=0,
        advanced=True,
    )
    reservoir_depth: float = number(
        "Limited reservoirs: level when full",
        "Measured from the floor.",
        Quantity.HEIGHT,
        5.0,
        least=0.01,
        advanced=True,
    )
    reservoir_inflow: Pairs | None = declare(
        ParameterKind.PAIRS,
        "Limited reservoirs: inflows (id=flow)",
        "The inflow of each, as in R1=40; R2=12.5. By default, what each gives on average in the intact network.",
        advanced=True,
    )

"""What the user says about how raw layers are to be read."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..schema.fixes import Fix
    from .layer import Layer
    from .raster import Raster

ByField = dict[tuple[str, str], str]  # by layer and field
SourceValues = dict[tuple[str, str], dict[str, str]]  # by layer and field, and then by id
EVERY_LAYER = "*"  # in `Settings.units`, the layer of an entry that has a quantity in place of a field


class Need(Enum):
    """What the network is for, which decides what may be missing."""

    RECORD = auto()  # to be saved: what it lacks is reported, and can be filled in later
    CONNECTIVITY = auto()  # only which pipes and valves join which
    HYDRAULICS = auto()  # to be solved, so no number may be missing


@dataclass(frozen=True, eq=False)
class Settings:
    """The options by which layers are read and joined into a network."""

    need: Need = Need.HYDRAULICS
    needs_source: bool = True
    headloss: str | None = None  # by default the network's own formula
    fields: ByField = field(default_factory=dict)  # the column to read for a field
    defaults: ByField = field(default_factory=dict)  # as the user typed them
    units: ByField = field(default_factory=dict)  # of bare numbers; these win over the unit system
    words: dict[tuple[str, str], dict[str, str]] = field(
        default_factory=dict
    )  # the meaning of each code, by layer and field
    fixes: tuple[Fix, ...] = ()
    source_values: SourceValues = field(default_factory=dict)  # as the user typed them
    roughness_table: Layer | None = None
    supply_curve: Layer | str = "wagner"
    snap_tolerance: float = 0.5  # m
    valve_distance: float = 0.5  # m
    source_distance: float = 10.0  # m
    join_crossings: bool = False
    keep_duplicates: bool = False
    source_point: tuple[float, float, str | None] | None = None  # x, y and perhaps a CRS
    source_head: float | None = None  # m
    dem: Raster | None = None
    dem_units: str | None = None
    total_demand: float | None = None  # m³/s
    use_per_person: float = 200.0  # L a day
    served_share: float = 1.0  # from 0 to 1
    peak_factor: float = 1.0
    customer_demand: str = "add"
    trunk_mains: tuple[tuple[str, str], ...] = ()  # pairs of a column and a value
    trunk_diameter: float | None = None  # m
    given: tuple[str, ...] = ()  # the names of the parameters of reading that the user has set

    @property
    def ignores_meters(self) -> bool:
        """Whether customers only receive results, so that their demands are not read."""
        return self.customer_demand == "ignore"

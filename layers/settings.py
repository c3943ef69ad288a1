"""What the user says about how raw layers are to be read."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .layer import Layer
    from .raster import Raster

ByField = dict[tuple[str, str], str]  # by layer and field
EVERY_LAYER = "*"  # among the units, with a quantity in place of the field


class Need(Enum):
    """What the network is for, which decides what may be missing."""

    RECORD = auto()  # to be saved: what it lacks is reported, and can be filled in later
    CONNECTIVITY = auto()
    HYDRAULICS = auto()


@dataclass(frozen=True, eq=False)
class Settings:
    need: Need = Need.HYDRAULICS
    headloss: str | None = None
    fields: ByField = field(default_factory=dict)
    defaults: ByField = field(default_factory=dict)
    units: ByField = field(default_factory=dict)
    words: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)
    roughness_table: Layer | None = None
    supply_curve: Layer | str = "wagner"
    snap_tolerance: float = 0.5
    valve_distance: float = 0.5
    source_distance: float = 10.0
    join_crossings: bool = False
    keep_duplicates: bool = False
    source_point: tuple[float, float, str | None] | None = None
    source_head: float | None = None
    dem: Raster | None = None
    dem_units: str | None = None
    total_demand: float | None = None
    use_per_person: float = 200.0
    served_share: float = 1.0
    peak_factor: float = 1.0
    customer_demand: str = "add"
    trunk_mains: tuple[tuple[str, str], ...] = ()
    trunk_diameter: float | None = None
    given: tuple[str, ...] = ()  # the parameters behind these that are not at their defaults

    @property
    def ignores_meters(self) -> bool:
        return self.customer_demand == "ignore"

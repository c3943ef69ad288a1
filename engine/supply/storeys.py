"""The pressure that each storey of a building needs, after Hyun, Lee, Kim and Ahn (2002)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints, Table, column, rank_within_groups, sum_by
from ..network import Curve
from .pressure_demand import SUPPLY

STOREY = 3.0  # m of further pressure for each storey above the first
FIRST_STOREY = 9.0  # m: 2 lost in the service pipe, 2 of height to the shower, and 5 needed at its outlet
CISTERN = 3.0  # m of pressure that fills a basement cistern
BOOSTED_FROM = 4  # a building with a roof tank and at least this many storeys is taken to have a cistern too


@dataclass(frozen=True, eq=False)
class Buildings(Table):
    """The facts about each building that decide the pressure it needs."""

    storeys: Ints = column(0)  # above the ground; 0 where it is not known
    basement: Bools = column(False)  # it has an inhabited semi-basement
    cistern: Bools = column(False)
    roof_tank: Bools = column(False)

    @property
    def boosted(self) -> Bools:
        """Whether each building fills a cistern from the main, and pumps its water from there."""
        return self.cistern | (self.roof_tank & (self.storeys >= BOOSTED_FROM))


def find_storey_pressure(storey: Ints) -> Floats:
    """Return the pressure (m) that supplies each storey. The ground floor is storey 1."""
    return FIRST_STOREY + STOREY * (storey - 1.0)


def find_top_storey(buildings: Buildings, pressure: Floats) -> Floats:
    """Return the highest storey that has water at `pressure` (m): 0 for none, NaN if the storeys are not known.

    A building with a cistern or a roof tank has water on all of its storeys or on none.
    """
    pressure = np.nan_to_num(pressure, nan=-1.0) + 1e-7
    direct = np.floor((pressure - FIRST_STOREY) / STOREY + 1).clip(0, buildings.storeys)
    whole = np.where(buildings.boosted, pressure >= CISTERN, direct == buildings.storeys)
    top = np.where(buildings.boosted | buildings.roof_tank, whole * buildings.storeys, direct)
    return np.where(buildings.storeys > 0, top, np.nan)


def build_storey_curve(buildings: Buildings, use: Floats) -> Curve:
    """Build the supply curve of some buildings: the fraction of their total `use` that each pressure supplies.

    The curve has a point every `STOREY` metres, from 0 up to the highest pressure that any building needs. A building
    with a cistern or roof tank draws all its water there. Any other spreads its use evenly over its storeys.
    """
    at_one_level = buildings.boosted | buildings.roof_tank
    levels = np.where(at_one_level, 1, buildings.storeys + buildings.basement)
    owner = np.repeat(np.arange(len(buildings)), levels)
    pressure = find_storey_pressure(buildings.storeys[owner] - rank_within_groups(levels))
    step = np.round(np.where(buildings.boosted[owner], CISTERN, pressure) / STOREY).astype(int)
    drawn = sum_by(step, (use / levels)[owner], 0)
    reached = np.cumsum(drawn[: np.flatnonzero(drawn)[-1] + 1])
    return Curve(SUPPLY, STOREY * np.arange(len(reached)), reached / reached[-1])

"""Supply by storey, after Hyun, Lee, Kim and Ahn (2002): the pressure that each part of a building needs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints, Table, column, ranks_within, sum_by
from ..network import Curve
from .pressure_demand import SUPPLY

STOREY = 3.0  # m
FIRST_STOREY = 9.0  # m: 2 lost in the service pipe, 2 up to the shower, and 5 at its outlet
CISTERN = 3.0  # m
BOOSTED_FROM = 4  # storeys; such a building with a roof tank is taken to have a cistern too


@dataclass(frozen=True, eq=False)
class Buildings(Table):
    storeys: Ints = column(0)  # above the ground; 0 where it is not known
    basement: Bools = column(False)  # a half-sunk storey that is lived in
    cistern: Bools = column(False)
    roof_tank: Bools = column(False)

    @property
    def boosted(self) -> Bools:
        """It fills a cistern, and pumps from there."""
        return self.cistern | (self.roof_tank & (self.storeys >= BOOSTED_FROM))


def pressure_for(storey: Ints) -> Floats:
    return FIRST_STOREY + STOREY * (storey - 1.0)


def top_storey(buildings: Buildings, pressure: Floats) -> Floats:
    """The highest storey that has water: 0 for none, and NaN where the storeys are not known."""
    pressure = np.nan_to_num(pressure, nan=-1.0) + 1e-7
    direct = np.floor((pressure - FIRST_STOREY) / STOREY + 1).clip(0, buildings.storeys)
    whole = np.where(buildings.boosted, pressure >= CISTERN, direct == buildings.storeys)
    top = np.where(buildings.boosted | buildings.roof_tank, whole * buildings.storeys, direct)
    return np.where(buildings.storeys > 0, top, np.nan)


def storey_curve(buildings: Buildings, use: Floats) -> Curve:
    """The share of all the use that each pressure reaches, at every storey's pressure from 0 to the highest."""
    at_one_level = buildings.boosted | buildings.roof_tank
    levels = np.where(at_one_level, 1, buildings.storeys + buildings.basement)
    owner = np.repeat(np.arange(len(buildings)), levels)
    pressure = pressure_for(buildings.storeys[owner] - ranks_within(levels))
    step = np.round(np.where(buildings.boosted[owner], CISTERN, pressure) / STOREY).astype(int)
    drawn = sum_by(step, (use / levels)[owner], 0)
    reached = np.cumsum(drawn[: np.flatnonzero(drawn)[-1] + 1])
    return Curve(SUPPLY, STOREY * np.arange(len(reached)), reached / reached[-1])

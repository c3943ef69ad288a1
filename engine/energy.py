"""The efficiency of pumps and the price of their energy, as a network holds them."""

from __future__ import annotations

from dataclasses import dataclass, field

KILOWATT, KILOWATT_HOUR = 1e3, 3.6e6  # W, J


@dataclass(frozen=True)
class PumpEnergy:
    """What one pump has of its own. A price of 0 or an empty name leaves the choice to `Energy`."""

    price: float = 0.0  # for each J
    pattern: str = ""  # of the price
    curve: str = ""  # of efficiency (%) against flow


@dataclass(frozen=True)
class Energy:
    """What it costs to run the pumps.

    Parameters
    ----------
    efficiency
        The efficiency (%) of each pump that has no curve, or 0 for the default.
    price, pattern
        The price of 1 J, and the name of the pattern that multiplies the price.
    demand_charge
        The charge for each W of the peak power of all pumps together.
    pumps
        The pumps that have values of their own, by id.

    Examples
    --------
    >>> Energy(price=0.12 / KILOWATT_HOUR, pumps={"Pump1": PumpEnergy(curve="E1")}).pumps["Pump1"].curve
    'E1'
    """

    efficiency: float = 0.0
    price: float = 0.0
    pattern: str = ""
    demand_charge: float = 0.0
    pumps: dict[str, PumpEnergy] = field(default_factory=dict)

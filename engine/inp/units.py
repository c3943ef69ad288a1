"""The units of an .inp file."""

from __future__ import annotations

from ..hydraulics.headloss import FOOT
from ..network import LinkKind, Options

_GALLON = 231 * 0.0254**3
_DAY = 86400
US_FLOWS = {
    "CFS": FOOT**3,
    "GPM": _GALLON / 60,
    "MGD": 1e6 * _GALLON / _DAY,
    "IMGD": 1e6 * 4.54609e-3 / _DAY,
    "AFD": 43560 * FOOT**3 / _DAY,
}
FLOWS = {**US_FLOWS, "LPS": 1e-3, "LPM": 1e-3 / 60, "MLD": 1e3 / _DAY, "CMH": 1 / 3600, "CMD": 1 / _DAY, "CMS": 1.0}
PRESSURES = ("PSI", "KPA", "BAR", "METERS", "FEET")
HEADLOSS = {"H-W": "hazen_williams", "D-W": "darcy_weisbach", "C-M": "manning"}


class Units:
    """The size in SI of each unit of a file that has these options. A value in the file times its factor is SI.

    The unit of flow decides whether lengths, diameters and power are in US or in metric units.
    """

    def __init__(self, options: Options) -> None:
        is_us = options.flow_units in US_FLOWS
        psi = FOOT / (0.4333 * options.specific_gravity)
        self.flow = FLOWS[options.flow_units]
        self.length = FOOT if is_us else 1.0
        self.diameter = 0.0254 if is_us else 1e-3
        self.pressure = dict(zip(PRESSURES, (psi, psi / 6.895, psi / 0.068948, 1.0, FOOT)))[options.pressure_units]
        self.power = 745.7 if is_us else 1e3
        self.roughness = self.length / 1000 if options.headloss == "darcy_weisbach" else 1.0
        self.emitter = self.flow / (psi if is_us else 1.0) ** options.emitter_exponent  # whatever PRESSURE says
        self.leak = 1e-6 / (100 * self.length)  # mm² for each 100 units of length

    def setting(self, kind: int) -> float:
        """Return the factor for the setting of a link of this `LinkKind`."""
        if kind in (LinkKind.PRV, LinkKind.PSV, LinkKind.PBV):
            return self.pressure
        return self.flow if kind == LinkKind.FCV else 1.0

    def curve(self, kind: str) -> tuple[float, float]:
        """Return the factors for the x and the y values of a curve of this kind."""
        return {
            "pump": (self.flow, self.length),
            "headloss": (self.flow, self.length),
            "efficiency": (self.flow, 1.0),
            "volume": (self.length, self.length**3),
        }.get(kind, (1.0, 1.0))

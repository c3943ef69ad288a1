"""The options that choose the units."""

from __future__ import annotations

from ...base.quantities import FLOW_UNITS, PRESSURE_UNITS, UNIT_SYSTEMS
from ..parameters import Parameter, ParameterKind

UNITS = (
    Parameter(
        "unit_system", ParameterKind.CHOICE, "Unit system", "metric or us.", "metric", UNIT_SYSTEMS, advanced=True
    ),
    Parameter(
        "pressure_units",
        ParameterKind.CHOICE,
        "Unit of pressure",
        "By default m or psi.",
        None,
        PRESSURE_UNITS,
        advanced=True,
    ),
    Parameter(
        "flow_units", ParameterKind.CHOICE, "Unit of flow", "By default l/s or gpm.", None, FLOW_UNITS, advanced=True
    ),
)

"""How often each pipe breaks."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError
from ...base.messages import Message
from ...engine.arrays import Floats
from ...layers.layer import Layer
from ...model.assembly.roughness import by_material_and_age
from ...model.gis_network import GisNetwork
from ...schema.rates import length_per, years_per

UNLIKELY = 5.0  # breaks a km a year; most utilities have under 1
_IN_THE_HEADING = "Say the unit in the heading, as in 'break_rate (per 100 km a year)' or 'break_rate_per_mile'."


def break_rates(system: GisNetwork, table: Layer | None) -> Floats | None:
    """For each of the user's pipes, in breaks a km a year: its own, else the table's. None if there is neither."""
    pipes = system.inputs.pipes
    if table is None and not pipes.column("break_rate") and "break_rate" not in pipes.defaults:
        return None
    own, real = system.link_lineage.within("pipes"), np.zeros(len(pipes), bool)
    real[own.row] = system.network.links.is_pipe[own.part]
    rates = pipes.stated("break_rate", real) * _to_km_years(pipes)
    pipes.fault(rates < 0, Message("a negative break_rate"), Message("Correct it."))
    if table is not None:
        table.read_beside(pipes)
        rates = np.where(np.isnan(rates), by_material_and_age(pipes, table, "break_rate") * _to_km_years(table), rates)
    rates = pipes.filled("break_rate", rates, real)
    pipes.problems.raise_any()
    cure = "Fill the field break_rate, or give BREAK_RATES a row for them, or one with no material."
    pipes.report(real & np.isnan(rates), "odd_value", "no break rate, so no expected loss", cure, once=True)
    if (high := real & (rates > UNLIKELY)).sum() > real.sum() / 2:
        pipes.report(
            high, "unit", f"over {UNLIKELY:g} breaks a km a year, which is unlikely", _IN_THE_HEADING, once=True
        )
    return np.where(real, rates, np.nan)


def _to_km_years(layer: Layer) -> float:
    """The factor for the unit that the heading of the rates names."""
    heading = str(layer.column("break_rate"))
    try:
        km, years = (length_per(heading) or 1000.0) / 1000, years_per(heading)
    except ValueError as error:
        raise InputError(
            Message(
                "{label}: the break rates are by '{error}', which is no length. {in_the_heading}",
                label=layer.label,
                error=error,
                in_the_heading=_IN_THE_HEADING,
            )
        ) from None
    if (km, years) != (1, 1):
        cause = f"the break rates are read as those of {km:g} km in {years:g} year{'s' * (years != 1)}"
        layer.remark("unit", cause, "If they are not, correct the heading.")
    return 1 / (km * years)

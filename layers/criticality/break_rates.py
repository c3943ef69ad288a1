"""How often each pipe breaks."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Floats
from ..assembly.roughness import by_material_and_age
from ..layer import Layer
from ..settings import Settings
from ..system import System


def break_rates(system: System, table: Layer | None) -> Floats | None:
    """For each of the user's pipes, in breaks a km a year: its own, else the table's. None if there is neither."""
    pipes = system.inputs.pipes
    if table is None and not pipes.column("break_rate") and "break_rate" not in pipes.defaults:
        return None
    own, real = system.link_lineage.within("pipes"), np.zeros(len(pipes), bool)
    real[own.row] = system.network.links.is_pipe[own.part]
    rates = pipes.stated("break_rate", real)
    pipes.fault(rates < 0, "a negative break_rate", "Correct it.")
    if table is not None:
        table.read_with(Settings(), pipes.findings)
        rates = np.where(np.isnan(rates), by_material_and_age(pipes, table, "break_rate"), rates)
    rates = pipes.filled("break_rate", rates, real)
    pipes.problems.raise_any()
    cure = "Fill the field break_rate, or give BREAK_RATES a row for them, or one with no material."
    pipes.report(real & np.isnan(rates), "odd_value", "no break rate, so no expected loss", cure, once=True)
    return np.where(real, rates, np.nan)

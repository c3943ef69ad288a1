"""How often each pipe breaks, from the pipes' own field or from the table BREAK_RATES."""

from __future__ import annotations

import numpy as np

from ...base.errors import InputError
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.translation import marked
from ...engine.arrays import Floats
from ...layers.field_units import SizeIn
from ...layers.layer import Layer
from ...model.assembly.roughness import look_up_by_material_and_age
from ...model.gis_network import GisNetwork
from ...schema.rates import parse_rate_length, parse_rate_years

UNLIKELY = 5.0  # breaks a km a year; most utilities have under 1
_IN_THE_HEADING = Message(
    "Say the unit in the heading, as in 'break_rate (per 100 km a year)' or 'break_rate_per_mile'."
)


def read_break_rates(system: GisNetwork, table: Layer | None) -> Floats | None:
    """Return the breaks a km a year of each of the user's pipes, or None if no rate is given anywhere.

    A pipe's own rate comes first, then the table's for its material and age, then the entry of DEFAULTS.
    """
    pipes = system.inputs.pipes
    if table is None and not pipes.column("break_rate") and "break_rate" not in pipes.defaults:
        return None
    own, real = system.link_lineage.within("pipes"), np.zeros(len(pipes), bool)
    real[own.row] = system.network.links.is_pipe[own.part]
    rates = pipes.stated("break_rate", real, _read_heading(pipes))
    pipes.fault(rates < 0, Message("a negative break_rate"), Message("Correct it."))
    if table is not None:
        table.read_beside(pipes)
        rates = np.where(
            np.isnan(rates), look_up_by_material_and_age(pipes, table, "break_rate", _read_heading(table)), rates
        )
    rates = pipes.filled("break_rate", rates, real)
    pipes.problems.raise_any()
    cure = Message("Fill the field break_rate, or give BREAK_RATES a row for them, or one with no material.")
    pipes.report(real & np.isnan(rates), "odd_value", Message("no break rate, so no expected loss"), cure, once=True)
    if (high := real & (rates > UNLIKELY)).sum() > real.sum() / 2:
        most = UNLIKELY * pipes.findings.feedback.units.unit(Quantity.LONG_LENGTH).size / 1000
        unit = pipes.findings.feedback.units.unit(Quantity.LONG_LENGTH).symbol
        cause = Message("over {most:.2g} breaks a {unit} a year, which is unlikely", most=most, unit=unit)
        pipes.report(high, "unit", cause, _IN_THE_HEADING, once=True)
    return np.where(real, rates, np.nan)


def _read_heading(layer: Layer) -> SizeIn:
    """Return the size of the rates' unit in breaks a km a year. A heading with no length means a km, or a mile."""
    heading = str(layer.column("break_rate"))
    try:
        length, years = parse_rate_length(heading), parse_rate_years(heading)
    except ValueError as error:
        raise InputError(
            Message(
                "{label}: the break rates are by '{word}', which is no length. {cure}",
                label=layer.title,
                word=str(error),
                cure=_IN_THE_HEADING,
            )
        ) from None
    usual = layer.bare_units.unit(Quantity.LONG_LENGTH).size
    length = length or usual
    if not np.isclose(length, usual) or years != 1:
        template = marked(
            "the break rates are read as those of {length:g} in {years:g} year"
            if years == 1
            else "the break rates are read as those of {length:g} in {years:g} years"
        )
        cause = Message(template, length=Amount(length, Quantity.LONG_LENGTH), years=years)
        layer.remark("unit", cause, Message("If they are not, correct the heading."))
    size = 1000 / (length * years)
    return lambda _: size

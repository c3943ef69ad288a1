"""Pressure-demand (supply) curves from the user's table, and the curve that each feature names."""

from __future__ import annotations

import unicodedata

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...engine.arrays import Bools, Texts
from ...engine.network import Curve
from ...engine.supply.pressure_demand import BUILT_IN, SUPPLY
from ...engine.supply.storeys import Buildings
from ...layers.layer import Layer
from ...layers.settings import Need
from .roles import is_among

TABLE = "table"  # the name of the curve in the rows that have none
STEP = 1e-3  # m; the width that is given to a jump
MAX_STOREYS = 250


def _fold_name(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def unify_spellings(names: Texts) -> Texts:
    """Return the names so that those which differ only in case or Unicode form all have the first one's spelling."""
    first: dict[str, str] = {}
    return np.array([first.setdefault(_fold_name(name), name) for name in names.tolist()], object)


def read_supply_curves(table: Layer) -> dict[str, Curve]:
    """Return the curves of a table by name, as the share of demand supplied at each pressure (m).

    A curve is straight between its points, 0 under the first and level beyond the last.
    """
    table.check_table("pressure", "ratio")
    pressure, ratio = table.stated("pressure"), table.stated("ratio")
    names = unify_spellings(table.texts("curve"))
    table.fault(
        np.isnan(pressure + ratio), Message("no pressure or no ratio"), Message("Fill both, or delete the row.")
    )
    if (ratio > 1.5).any():
        ratio = ratio / 100
        table.remark("unit", Message("the ratios are read as percent"), Message("Shares of 1 are read too."), "info")
    table.fault((ratio < 0) | (ratio > 1 + 1e-9), Message("a ratio that is not from 0 to 1"), Message("Correct it."))
    table.problems.raise_any()
    curves = {}
    for name in dict.fromkeys(names.tolist()):
        rows = np.flatnonzero(names == name)
        rows = rows[np.lexsort((ratio[rows], pressure[rows]))]
        table.fault(
            rows[1:][np.diff(ratio[rows]) < 0],
            Message("a ratio under that of a lower pressure"),
            Message("Correct it."),
        )
        table.fault(
            rows[: len(rows) * int(ratio[rows].max() == 0)],
            Message("no supply at any pressure"),
            Message("Correct it."),
        )
        x, y = np.append(pressure[rows[0]] - STEP, pressure[rows]), np.append(0.0, ratio[rows].clip(0, 1))
        steps = STEP * np.arange(len(x))
        x = np.maximum.accumulate(x - steps) + steps
        curves[name or TABLE] = Curve(SUPPLY, x[int(y[1] == 0) :], y[int(y[1] == 0) :])
    table.problems.raise_any()
    return curves


def read_supply_curve_names(layer: Layer, curves: dict[str, Curve]) -> Texts:
    """Return the supply curve that each feature names in any letter case, or '' for the curve of the run."""
    names = layer.texts("supply_curve")
    if not names.any():
        return names
    known = {_fold_name(name): name for name in (*BUILT_IN, *(name for name in curves if curves[name].kind == SUPPLY))}
    unknown = sorted(name for name in set(names.tolist()) if name and _fold_name(name) not in known)
    cure = Message(
        "Use one of {curves}, or give SUPPLY_CURVE a table that has it in the column curve.", curves=", ".join(BUILT_IN)
    )
    cause = Message("a supply curve that is not known ({names})", names=listing(unknown))
    layer.hinder(is_among(names, *unknown), cause, cure)
    saved = layer.settings.need is Need.RECORD  # the name is kept for a later run, which may bring the table
    return np.array([known.get(_fold_name(name), name * saved) for name in names.tolist()], object)


def read_buildings(layer: Layer, wanted: Bools | bool = True) -> Buildings:
    """Return the storeys of each feature, with 0 for unknown, and whether it has a basement, cistern or roof tank."""
    storeys = layer.numbers("storeys", 0.0, wanted)
    odd = (storeys < 0) | (storeys > MAX_STOREYS)
    cause = Message("storeys that are not from 1 to {most}, so passed over", most=MAX_STOREYS)
    layer.report(odd, "odd_value", cause, Message("Correct them."))
    flags = {name: layer.flags(name, False) for name in ("basement", "cistern", "roof_tank") if storeys.any()}
    return Buildings.of(len(layer), storeys=np.ceil(np.where(odd, 0, storeys)), **flags)

"""Which columns of a layer are our results, and which are the user's and must never be overwritten.

A layer with results has a text field `mb_fields` that lists them. That works in every format,
and lets a second run update the results of the first.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.names import Namer
from ..engine.arrays import Bools, Texts
from ..schema.fields import short_name

MARKER = "mb_fields"
REPORT_ONLY = "inserted node"  # marks a row that shows a result, and is no part of the network
_ALSO_INPUTS = ("head", "flow", "diameter")
_SIGNATURE = "mainbreak:"
# The list must fit a shapefile's 254 bytes, so these go by their place. Only ever add to the end.
_NUMBERED = (
    *("first_shrt", "short_hrs", "dry_hours", "unsupplied", "low_press", "worst_zone", "dry_before", "uns_before"),
    *("pattern", "category", "emitter", "init_qual", "min_head", "des_head", "press_exp", "from_node", "to_node"),
    *("diameter", "roughness", "minor_loss", "bulk_coeff", "wall_coeff", "shortfall", "isolated", "cut_off"),
    *("low_supply", "lost_share", "n_affected", "c_affected", "p_affected", "priority_n", "valves_n", "converged"),
    *("exp_loss", "n_breaks", "worst_brk"),
    *("quality", "qual_min", "qual_max", "qual_mean", "min_before", "max_before", "outside_h", "first_out"),
    *("out_before", "react_rate", "warn_time", "warn_until", "warn_share", "discolour", "reverses", "peak_vel"),
    *("usual_vel", "pressure", "required", "supplied", "sup_ratio", "out_zone", "p_before", "r_before", "z_before"),
    *("velocity", "headloss", "dry_share", "src_flow", "leakage", "inserted", "caused", "elevation"),
    *("p_swing", "p_factor", "r_swing", "q_swing", "q_factor", "press_p5", "press_p95", "press_min", "press_max"),
    *("ratio_p5", "ratio_p95", "quality_p5", "qual_p95", "pr_normal", "pr_reduced", "pr_severe", "pr_no_wat"),
    *("pr_cut_off", "pr_isolat", "certainty", "doubtful", "backups", "off_from", "back_by"),
    "stor_hours",
)
_NUMBER_OF = {name: f"#{place}" for place, name in enumerate(_NUMBERED)}
_NAME_OF = {number: name for name, number in _NUMBER_OF.items()}

Columns = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Earlier:
    """What an earlier run left in a layer."""

    rows: Bools  # the features that are the user's
    columns: dict[str, str] = field(default_factory=dict)  # ours: short name → column
    moved: dict[str, str] = field(default_factory=dict)  # input field → the column that it was moved to

    @classmethod
    def of(cls, frame: gpd.GeoDataFrame) -> Earlier:
        present = {short_name(str(name).lower()): name for name in frame.columns}
        marks = frame[present[MARKER]].astype(object) if MARKER in present else pd.Series([], dtype=object)
        lists = [text for text in marks.dropna().unique() if str(text).startswith(_SIGNATURE)]
        if not lists and not marks.isin([REPORT_ONLY]).any():
            return cls(np.ones(len(frame), bool))
        entries = [
            _NAME_OF.get(entry, entry).partition(">") for text in lists for entry in text[len(_SIGNATURE) :].split(",")
        ]
        return cls(
            rows=~marks.isin([REPORT_ONLY]).to_numpy(),
            columns={name: present[name] for name in [*(entry[0] for entry in entries), MARKER] if name in present},
            moved={name: present[to.lower()] for name, _, to in entries if to.lower() in present},
        )


def without_results(frame: gpd.GeoDataFrame, earlier: Earlier) -> gpd.GeoDataFrame:
    """The layer as it was before any run."""
    if earlier.columns:
        frame = frame[earlier.rows].drop(columns=list(earlier.columns.values()))
        frame = frame.rename(columns={column: name for name, column in earlier.moved.items()})
    return frame.reset_index(drop=True)


@dataclass(frozen=True, eq=False)
class Update:
    """How to put results into a layer: rename these columns, then add or replace those."""

    renames: dict[str, str]
    columns: Columns

    def apply(self, frame: gpd.GeoDataFrame) -> None:
        frame.columns = [self.renames.get(name, name) for name in frame.columns]
        for name, values in self.columns.items():
            frame[name] = values


def update_for(frame: gpd.GeoDataFrame, results: Columns, short_names: bool = False) -> Update:
    """The change that gives `frame` the `results`, which have a value for each of the user's features."""
    earlier = Earlier.of(frame)
    wanted = {short_name(name): name for name in [*results, MARKER]}
    namer = Namer([*map(str, frame.columns), *wanted], 10 if short_names else 63)
    renames = {
        name: namer(str(name), "_in")
        for name in frame.columns
        if short_name(str(name).lower()) in wanted and name not in earlier.columns.values()
    }
    moved = {**{str(old).lower(): new for old, new in renames.items()}, **earlier.moved}
    stale = [name for name in earlier.columns if name not in wanted]
    listed = [*map(short_name, results), *stale]
    entries = [
        f"{name}>{moved[name]}" if name in _ALSO_INPUTS and name in moved else _NUMBER_OF.get(name, name)
        for name in listed
    ]

    def at_every_row(values: Any) -> Any:
        if earlier.rows.all():
            return values
        every = pd.Series(values, index=np.flatnonzero(earlier.rows))
        return (every.astype("boolean") if every.dtype == bool else every).reindex(range(len(frame))).array

    def column_for(short: str) -> str:
        return earlier.columns.get(short) or (short if short_names else wanted[short])

    columns = {column_for(short_name(name)): at_every_row(values) for name, values in results.items()}
    columns.update({earlier.columns[name]: _nulls(len(frame)) for name in stale})
    columns[column_for(MARKER)] = np.where(earlier.rows, _SIGNATURE + ",".join(entries), REPORT_ONLY).astype(object)
    return Update(renames, columns)


def _nulls(count: int) -> Texts:
    return np.full(count, None, object)


def kind_of(values: Any) -> type:
    """The type of field that a result column needs: bool, float or str."""
    if pd.api.types.is_bool_dtype(values):
        return bool
    return float if pd.api.types.is_numeric_dtype(values) else str


def plain_values(values: Any) -> list[Any]:
    """Python's own values, with None for NULL."""
    column = pd.Series(values).astype(object)
    return list(column.where(column.notna(), None).tolist())

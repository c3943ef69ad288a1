"""Who must be told, and what: the customers, or the junctions of a network that has none."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..base.messages import Translator
from ..base.names import Namer
from ..base.typed_values import text_of
from ..engine.arrays import Bools
from ..engine.network import HOUR
from ..layers.files.sheets import csv_text
from ..layers.looks.styles import ZONE_LOOKS
from ..layers.outputs import Result
from .markup import Markup
from .places import flags, having, modelled, numbers, of_kind, positions, results_only
from .tables import table

DRY, LOW = ("isolated", "cut_off", "no_water"), ("severe", "reduced")
MAX_LISTED, MAX_OWN = 100, 2  # in the page: rows, besides every priority customer; the user's own columns
_FIELDS = (
    *("outage_zone", "zone_before", "pressure", "pressure_before", "supply_ratio"),
    *("off_from", "back_by", "warn_from", "clear_by"),
    *("first_short", "short_hours", "dry_hours", "dry_hours_before"),
    *("warn_time", "warn_until", "first_outside", "outside_hours", "certainty", "pressure_p5", "pressure_p95"),
)


class Notices:
    def __init__(self, result: Result, tr: Translator) -> None:
        self.tr, self.roll = tr, result.roll if "customers" in result.layers else None
        self.frame = frame = results_only(result, "customers" if self.roll else "nodes")
        if result.clock and "warn_time" in frame:
            self.frame = frame = frame.assign(
                warn_from=result.clock.texts(numbers(frame, "warn_time") * HOUR),
                clear_by=result.clock.texts(numbers(frame, "warn_until") * HOUR, late=True),
            )
        self.counted = (
            np.ones(len(frame), bool) if self.roll else of_kind(frame, "junction") & ~flags(frame, "inserted")
        )
        self.priority = self.roll.priority if self.roll else np.zeros(len(frame), bool)
        self.dry, self.low = having(frame, "outage_zone", *DRY), having(frame, "outage_zone", *LOW)
        self.caused, self.suspect = flags(frame, "caused"), flags(frame, "warn")
        self.outside = numbers(frame, "outside_hours") > np.nan_to_num(numbers(frame, "outside_before")) + 1e-6

    def rows(self, wanted: Bools) -> pd.DataFrame:
        """Priority customers first, and then the worst off. The index is the row in the layer."""
        frame, tr = self.frame, self.tr
        zone = np.select([having(frame, "outage_zone", name) for name in ZONE_LOOKS], range(len(ZONE_LOOKS)), 9)
        keys = [numbers(frame, name) for name in ("pressure", "warn_time")]
        order = np.lexsort([*keys, zone, numbers(frame, "certainty"), ~self.priority])
        order = order[(wanted & self.counted)[order]]
        notices = [
            tr("No water"),
            tr("Low pressure"),
            tr("Water may be contaminated"),
            tr("Quality outside the limits"),
        ]
        kind = np.select([self.dry, self.low | self.caused, self.suspect, self.outside], range(4), 4)
        columns = {
            "id": (self.roll.ids if self.roll else modelled(frame, "id"))[order],
            "priority": self.priority[order],
            "notice": np.array([*notices, None], object)[kind[order]],
            **{name: frame[name].to_numpy()[order] for name in _FIELDS if name in frame},
        }
        return pd.DataFrame(columns, index=order).round(3)

    def table(self, wanted: Bools, fields: tuple[str, ...], most: int = MAX_LISTED, rest: str = "") -> Markup:
        rows = self.rows(wanted)
        first = rows["priority"].to_numpy(bool)
        most = max(most, int(first.sum()))
        rows["priority"] = np.where(first, self.tr("yes"), "")
        own = {}
        if self.roll:
            given = self.roll.attributes.iloc[rows.index[:most]]
            texts = {
                str(name): [text_of(value) for value in given[name]]
                for name in self.roll.descriptive
                if given[name].dtype.kind == "O"
            }
            own = dict([each for each in texts.items() if any(each[1])][:MAX_OWN])
        return table(rows, self.tr, ("id", "priority", *fields), most, first, own, rest)

    def csv(self) -> str:
        """Those whom the break leaves worse off, with their positions and all of the user's own fields."""
        rows = self.rows(self.caused | self.suspect | self.outside)
        rows = rows.assign(**positions(self.frame.iloc[rows.index]))
        if self.roll:
            given = self.roll.attributes.iloc[rows.index].set_index(rows.index).rename(columns=str)
            given = given.drop(columns=[name for name in given if name == "id" and name not in self.roll.descriptive])
            namer = Namer([*rows.columns, *given.columns])
            moved = {name: namer(name, "_in") for name in given if name.lower() in rows}
            rows = pd.concat([rows, given.rename(columns=moved)], axis=1)
        return csv_text(rows).replace("\r\n", "\n")

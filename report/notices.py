"""Who must be told, and what: the customers, or the junctions of a network that has none."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..base.messages import Translator
from ..base.typed_values import to_text
from ..engine.arrays import Bools, Ints
from ..engine.network import HOUR
from ..layers.looks.conditions import IsTrue, OneOf, read_numbers
from ..layers.looks.outline import OUTSIDE_LIMITS
from ..layers.outputs import Result
from ..schema.fields import ZONES
from .blocks import Block
from .places import find_positions, keep_results, read_ids
from .tables import tabulate, write_csv

MAX_LISTED = 100  # rows of a table in the page, though every priority customer is always listed
MAX_USER_COLUMNS = 2
_NAME_OR_ADDRESS = re.compile(r"name|_nam$|_nm$|nom|owner|add?r|street|direcci|성명|이름|주소|수용가명")
_IS_DRY = OneOf("outage_zone", ("isolated", "cut_off", "no_water"))
_IS_LOW = OneOf("outage_zone", ("severe", "reduced"))
_IS_JUNCTION = OneOf("kind", ("junction",)) & ~IsTrue("inserted")
_CSV_FIELDS = (
    *("outage_zone", "zone_before", "pressure", "pressure_before", "supply_ratio"),
    *("off_from", "back_by", "warn_from", "clear_by"),
    *("first_short", "short_hours", "dry_hours", "dry_hours_before"),
    *("warn_time", "warn_until", "first_outside", "outside_hours", "certainty", "pressure_p5", "pressure_p95"),
)


class Notices:
    """The customers of a finished result, with a mask over them for each reason to notify one."""

    def __init__(self, result: Result, tr: Translator) -> None:
        self._tr = tr
        self.customer_list = result.customer_list if "customers" in result.layers else None
        frame = keep_results(result, "customers" if self.customer_list else "nodes")
        if result.clock and "warn_time" in frame:
            until = read_numbers(frame, "warn_until")
            is_clear = until < result.summary["duration"] - 1e-6  # or else the water is still there when the run ends
            frame = frame.assign(
                warn_from=result.clock.texts(read_numbers(frame, "warn_time") * HOUR),
                clear_by=result.clock.texts(np.where(is_clear, until, np.nan) * HOUR, late=True),
            )
        self.frame = frame
        self.counted = np.ones(len(frame), bool) if self.customer_list else _IS_JUNCTION.select(frame)
        self.priority = self.customer_list.priority if self.customer_list else np.zeros(len(frame), bool)
        self.dry, self.low = _IS_DRY.select(frame), _IS_LOW.select(frame)
        self.caused = IsTrue("caused").select(frame)
        self.suspect, self.outside = IsTrue("warn").select(frame), OUTSIDE_LIMITS.select(frame)

    def _list_rows(self, wanted: Bools, fields: Sequence[str]) -> pd.DataFrame:
        """Return the wanted rows: priority customers first, and then the worst. The index is the row in the layer."""
        frame, tr = self.frame, self._tr
        zone = np.select([OneOf("outage_zone", (name,)).select(frame) for name in ZONES], range(len(ZONES)), len(ZONES))
        pressure, arrival, certainty = (read_numbers(frame, name) for name in ("pressure", "warn_time", "certainty"))
        order = np.lexsort([pressure, arrival, zone, certainty, ~self.priority])
        order = order[(wanted & self.counted)[order]]
        texts = [tr("No water"), tr("Low pressure"), tr("Water may be contaminated"), tr("Quality outside the limits")]
        notice = np.select([self.dry, self.low | self.caused, self.suspect, self.outside], range(4), 4)
        columns = {
            "id": (self.customer_list.ids if self.customer_list else read_ids(frame))[order],
            "priority": self.priority[order],
            "notice": np.array([*texts, None], object)[notice[order]],
            **{name: frame[name].array[order] for name in fields if name in frame},
        }
        return pd.DataFrame(columns, index=order).round(3)

    def tabulate(
        self, wanted: Bools, fields: Sequence[str], max_rows: int = MAX_LISTED, in_csv: bool = False, title: str = ""
    ) -> list[Block]:
        """Return the wanted rows as a table. If they are all `in_csv`, a table that is cut short says so."""
        rows = self._list_rows(wanted, fields)
        priority = rows["priority"].to_numpy(bool)
        max_rows = max(max_rows, int(priority.sum()))
        rows["priority"] = np.where(priority, self._tr("yes"), "")
        user_columns = self._describe(rows.index[:max_rows].to_numpy())
        rest = self._tr("The CSV of notices has them all.") if in_csv else ""
        return tabulate(
            rows, self._tr, ("id", "priority", *fields), max_rows, priority, user_columns, rest, title=title
        )

    def _describe(self, rows: Ints) -> dict[str, list[str]]:
        """Return the user's few text columns that are filled for these customers. Names and addresses come first."""
        if not self.customer_list:
            return {}
        given = self.customer_list.attributes.iloc[rows]
        names = [name for name in self.customer_list.descriptive if given[name].dtype.kind == "O"]
        names.sort(key=lambda name: not _NAME_OR_ADDRESS.search(str(name).lower()))
        columns = [(str(name), [to_text(value) for value in given[name]]) for name in names]
        return dict([(name, texts) for name, texts in columns if any(texts)][:MAX_USER_COLUMNS])

    def write_csv(self, language: str) -> str:
        """Return the CSV of the affected customers, with their positions and all of the user's own fields."""
        rows = self._list_rows(self.caused | self.suspect | self.outside, _CSV_FIELDS)
        rows = rows.assign(**find_positions(self.frame.iloc[rows.index]))
        return write_csv(rows, self._tr, language, self._list_user_fields(rows.index))

    def _list_user_fields(self, rows: pd.Index) -> pd.DataFrame | None:
        """Return the user's own fields of these customers, but for an id that the table has already."""
        if not self.customer_list:
            return None
        given = self.customer_list.attributes.iloc[rows]
        return given.drop(
            columns=[name for name in given if name == "id" and name not in self.customer_list.descriptive]
        )

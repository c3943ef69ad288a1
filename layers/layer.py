"""One of the user's layers, and its values read as the types that we need."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ..engine.arrays import Bools, Floats, Ints, Texts
from ..engine.errors import InputError, Problems, counted, listing
from ..engine.journal import Journal
from ..engine.names import Namer
from .columns import ColumnFinder
from .fields import TO_SI
from .findings import ERROR, KINDS, Finding, Findings
from .ownership import Earlier, without_results
from .settings import EVERY_LAYER, ByField, Need, Settings
from .vocabulary.formats import WORKBOOKS
from .vocabulary.spelling import is_blank, squashed
from .vocabulary.units import UNITS, amount_of, decimal_mark, has_hundreds, perhaps_thousands, quantity_in
from .vocabulary.words import FLAGS, STATUSES, meaning_of

Tables = dict[str, list[dict[str, Any]]]
_DISPENSABLE = ("elevation", "length", "age", "area", "capacity")  # there is another way to each
MOST_ROWS = 100_000  # of a table beside the network
AS_GIVEN = "as_given"  # in the table info: the layers that hold a utility's own names and units
_ALWAYS = {"pipes": ("id", "diameter"), "nodes": ("id", "kind")}


@dataclass(frozen=True)
class Origin:
    """The file that a layer was read from."""

    path: Path
    layer: str | None = None


def text_of(value: Any) -> str:
    """A value as an id or a word: 12.0 is '12', and NULL is ''."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, (float, np.floating)) and float(value).is_integer():
        return str(int(value))
    return "" if pd.isna(value) is True else str(value)


class Layer:
    """`source` is the layer as given, and `frame` is that without the results of an earlier run.

    Faults go to `problems`, and reading goes on, so that the user sees them all at once.
    """

    def __init__(
        self, label: str, source: gpd.GeoDataFrame, origin: Origin | None = None, tables: Tables | None = None
    ) -> None:
        self.label, self.source, self.origin, self.tables = label, source, origin, tables
        self.name = label.lower().replace(" ", "_")
        self.earlier = Earlier.of(source)
        self.frame = without_results(source, self.earlier)
        self.native = self._is_native()
        self.is_table = False  # a spreadsheet, which has no CRS of its own
        self.read_with(Settings(), Findings(Journal()))

    def _is_native(self) -> bool:
        """Whether Mainbreak made the layer. Then it has our names and units, and nothing in it is guessed."""
        info = {row["key"]: text_of(row["value"]).split(",") for row in (self.tables or {}).get("info", [])}
        if not info or self.name in info.get(AS_GIVEN, ()):
            return False
        if self.name in _ALWAYS:
            return set(_ALWAYS[self.name]) <= {str(name).lower() for name in self.frame.columns}
        return not (self.origin and self.origin.layer) or self.origin.layer in info.get("layers", [self.origin.layer])

    def read_with(self, settings: Settings, findings: Findings) -> None:
        def own(entries: ByField) -> dict[str, str]:
            return {field: value for (layer, field), value in entries.items() if layer == self.name}

        self.settings, self.findings = settings, findings
        self.columns = ColumnFinder(
            self.frame, self.name, own(settings.fields), not self.native, bool(self.earlier.columns)
        )
        self.defaults, self.units = own(settings.defaults), own(settings.units)
        self.recognised: dict[str, list[Any]] = {}  # the columns that were read for a field under another name
        self.used = np.ones(len(self), bool)  # nothing is said of the features that are left out
        self._amounts: dict[str, tuple[Floats, Floats, Bools]] = {}
        for cached in ("given_ids", "ids"):
            vars(self).pop(cached, None)

    def read_beside(self, pipes: Layer) -> None:
        """As a table that goes with a network. What is set for every layer of that does not hold for it."""
        units = {key: unit for key, unit in pipes.settings.units.items() if key[0] != EVERY_LAYER}
        self.read_with(replace(pipes.settings, need=Need.HYDRAULICS, units=units), pipes.findings)

    def check_table(self, *needed: str, most: int = MOST_ROWS) -> None:
        """Stop at once if it has no rows, or too many, or lacks a `needed` column."""
        if not 0 < len(self) <= most:
            raise InputError(f"{self.label}: the table has {len(self):,} rows. Give it from 1 to {most:,}.")
        if lacking := [field for field in needed if self.column(field) is None]:
            raise InputError(
                f"{self.label}: the table has no column for {' or '.join(lacking)} (it has: "
                f"{listing(self.columns.names, 15)}). Add it, or set FIELDS to {self.name}.{lacking[0]}=NAME."
            )

    def __len__(self) -> int:
        return len(self.frame)

    @property
    def problems(self) -> Problems:
        return self.findings.problems

    @property
    def geometry(self) -> Texts:
        return np.asarray(self.frame.geometry.array, object)

    @cached_property
    def given_ids(self) -> Texts:
        return self.texts("id")

    @cached_property
    def ids(self) -> Texts:
        """The ids as given, with a made one for each that is missing or repeated."""
        ids = self.given_ids.copy()
        # Every valve of a repeated id is renamed, so that no crew is sent to the wrong one.
        repeated = pd.Series(ids, dtype=object).duplicated(keep=False if self.name == "valves" else "first").to_numpy()
        if len(rows := np.flatnonzero(repeated | (ids == ""))):
            namer = Namer(ids.tolist())
            ids[rows] = [namer(ids[row] or f"{self.label[0]}{row + 1}") for row in rows]
        return ids

    def column(self, field: str) -> str | None:
        """The column that holds a field."""
        return next(iter(self.columns.all(field)), None)

    def field_name(self, field: str) -> str:
        """The name that the user sees."""
        return self.earlier.moved.get(field) or self.column(field) or field

    def is_guessed(self, field: str, column: Any) -> bool:
        return field not in self.columns.mapped and column != self.columns.own(field)

    def earlier_result(self, field: str) -> Floats:
        """A number or flag that an earlier run left. A column of the user's with that name does not count."""
        column = self.earlier.columns.get(field)
        if column is None:
            return np.full(len(self), np.nan)
        return pd.to_numeric(self.source[column], errors="coerce").to_numpy(float, na_value=np.nan)[self.earlier.rows]

    def describe(self, rows: Bools | Ints) -> str:
        """'Pipes: 2 features (ids 4, 7)'."""
        rows = np.unique(np.arange(len(self))[rows])
        named = all(self.given_ids[rows[:5]])
        which = ("id" if named else "row") + ("s" if len(rows) > 1 else "")
        names = listing(self.given_ids[rows[:6]] if named else rows[:6] + 1)
        return f"{self.label}: {counted(len(rows), 'feature')} ({which} {names})"

    def report(
        self,
        rows: Bools | Ints,
        kind: str,
        cause: str,
        cure: str,
        *,
        severity: str | None = None,
        at: Floats | None = None,
        details: Iterable[str] | None = None,
        once: bool = False,
    ) -> None:
        """Tell of the features in `rows`, if any, as being 'with' `cause`. With `once`, in one problem for all."""
        rows = np.arange(len(self))[rows]
        if (used := self.used[rows]).any():
            rows, at = rows[used], None if at is None else at[used]
            listed = None if details is None or once else list(compress(details, used))
            finding = Finding(self, None if once else rows, kind, severity or KINDS[kind], cause, cure, at, listed)
            self.findings.add(finding, f"{self.describe(rows)} with {cause}. {cure}")

    def remark(self, kind: str, cause: str, cure: str, severity: str | None = None) -> None:
        """Tell of something about the whole layer."""
        finding = Finding(self, None, kind, severity or KINDS[kind], cause, cure)
        self.findings.add(finding, f"{self.label}: {cause}. {cure}")

    def tell_of_reading(self) -> None:
        if self.recognised:
            read = (f"{field} from {' and '.join(map(str, columns))}" for field, columns in self.recognised.items())
            self.remark("field", f"reading {listing(read, 30)}", "To read another field, or none, name it in FIELDS.")

    def fault(self, rows: Bools | Ints, cause: str, cure: str) -> None:
        """Stop the run for the features in `rows`, if any."""
        rows = np.arange(len(self))[rows]
        if len(rows := rows[self.used[rows]]):
            self.problems.add(f"{self.describe(rows)} with {cause}. {cure}")

    def hinder(self, rows: Bools | Ints, cause: str, cure: str, kind: str = "odd_value", tell: bool = False) -> None:
        """A fault for hydraulics, and a problem in a network that is being saved. With `tell`, in any."""
        if self.settings.need is Need.HYDRAULICS:
            self.fault(rows, cause, cure)
        elif self.settings.need is Need.RECORD or tell:
            self.report(rows, kind, cause, cure, severity=ERROR)

    def require(self, field: str, missing: Bools, advice: str = "", unreadable_too: bool = False) -> None:
        """Hydraulics needs a field, and these features have nothing in it."""
        missing = missing & self.used & (unreadable_too | ~self.amounts(field)[2])  # those are reported as such
        if missing.any() and self.column(field) is None and (missing.sum() > 50 or missing.sum() > self.used.sum() / 2):
            cause = f"the field '{field}' is missing (the layer has: {listing(self.columns.names, 15) or 'no fields'})"
            cure = f"Add it, or name the field that holds it in FIELDS, as in {self.name}.{field}=NAME{advice}."
            if self.settings.need is Need.HYDRAULICS:
                self.problems.add(f"{self.label}: {cause}. {cure}")
            elif self.settings.need is Need.RECORD:
                self.remark("missing_value", cause, cure)
        elif missing.any():
            self.hinder(missing, f"no {field}", f"Fill the field {self.field_name(field)}{advice}.", "missing_value")

    def coded(self, field: str, column: Any) -> tuple[Ints, list[str]]:
        """A column as its distinct texts, and each feature's place among them. The last text is ''."""
        self._note_use(field, column)
        codes, values = pd.factorize(self.frame[column])
        return codes, [*map(text_of, values.tolist()), ""]

    def _note_use(self, field: str, column: Any) -> None:
        if self.is_guessed(field, column) and column not in self.recognised.setdefault(field, []):
            self.recognised[field].append(column)

    def texts(self, field: str) -> Texts:
        default = self.defaults.get(field, "")
        if (column := self.column(field)) is None:
            return np.full(len(self), default, object)
        codes, texts = self.coded(field, column)
        return np.array([text or default for text in texts], object)[codes]

    def amounts(self, field: str) -> tuple[Floats, Floats, Bools]:
        """A field's numbers as written, what the unit written with each is in ours, and which are unreadable."""
        if field not in self._amounts:
            self._amounts[field] = self._read_amounts(field)
        return self._amounts[field]

    def _read_amounts(self, field: str) -> tuple[Floats, Floats, Bools]:
        column, quantity = self.column(field), quantity_in(self.name, field)
        values, factors = np.full((2, len(self)), np.nan)
        if column is None:
            return values, factors, np.zeros(len(self), bool)
        if pd.api.types.is_numeric_dtype(self.frame[column]):
            self._note_use(field, column)
            values = self.frame[column].to_numpy(float, na_value=np.nan)
            bad = np.isinf(values)
        else:
            codes, texts = self.coded(field, column)
            mark = self.decimal_mark(texts)
            read = [amount_of(text, quantity, mark) for text in texts]
            if not mark and (dotted := perhaps_thousands(texts)):
                if has_hundreds(texts):
                    read = [(np.nan, None) if text in dotted else each for text, each in zip(texts, read)]
                else:
                    cause = f"in the field {column}, the point of '{dotted[0]}' is read as a decimal point"
                    self.remark("guessed_value", cause, "If it marks thousands, take it out.")
            values = np.array([value for value, _ in read])[codes]
            factors = np.array([UNITS[quantity][unit] if unit else np.nan for _, unit in read])[codes]
            bad = np.array([not np.isfinite(each[0]) and not is_blank(text) for text, each in zip(texts, read)])[codes]
        return np.where(bad, np.nan, values), factors, bad

    def decimal_mark(self, texts: list[str]) -> str:
        """That of a column, or else of the whole of a CSV. The numbers of a workbook always come with a point."""
        if not (self.is_table and self.origin):
            return decimal_mark(texts)
        if self.origin.path.suffix.lower() in WORKBOOKS:
            return decimal_mark(texts).replace(",", "")
        return decimal_mark(texts) or decimal_mark(map(text_of, self.frame[self.columns.names][:200].to_numpy().flat))

    def unit(self, field: str) -> str | None:
        """The unit of a field's bare numbers, if it was given, inferred, or is in the column's name."""
        column = self.column(field)
        common = None if self.native else self.settings.units.get((EVERY_LAYER, quantity_in(self.name, field)))
        if field in ("flow", "inflow"):
            common = None  # DEMAND_UNITS is for demands
        return self.units.get(field) or (None if column is None else self.columns.unit(column, field)) or common

    def to_si(self, field: str) -> float:
        """What a bare 1 in the field is in SI."""
        unit = self.unit(field)
        return (UNITS[quantity_in(self.name, field)][unit] if unit else 1.0) * self._native_to_si(field)

    def _native_to_si(self, field: str) -> float:
        return 1.0 if quantity_in(self.name, field) == "height" else TO_SI.get(field, 1.0)

    def stated(self, field: str, wanted: Bools | bool = True) -> Floats:
        """A field in SI units, with NaN where it is empty. Ask once, since what cannot be read is reported."""
        if not np.any(wanted):
            return np.full(len(self), np.nan)
        values, factors, bad = self.amounts(field)
        if (bad := bad & wanted & self.used).any():
            article = "an" if field[0] in "aeio" else "a"
            cause = f"{article} {field} that cannot be read as a number, such as '{self.texts(field)[bad][0]}'"
            cure = f"Correct the field {self.field_name(field)}: use no thousands marks, and a decimal point."
            if self.is_guessed(field, self.column(field)):
                cure += f" If it is not the {field}, set FIELDS to {self.name}.{field}= or to the field that is."
            if field in self.defaults or field in _DISPENSABLE or self.name == "valves":
                self.report(bad, "odd_value", f"{cause}, which is passed over", cure)
            else:
                self.hinder(bad, cause, cure)
        return np.asarray(values * np.where(np.isnan(factors), self.to_si(field), factors * self._native_to_si(field)))

    def filled(self, field: str, values: Floats, wanted: Bools | bool = True) -> Floats:
        """`values`, with the user's default in the gaps of the `wanted` features."""
        if field not in self.defaults:
            return values
        gaps, text, quantity = np.isnan(values) & wanted, self.defaults[field], quantity_in(self.name, field)
        cure = f"Fill the field {self.field_name(field)} where it is known."
        cause = f"no {field}, so given the default of {text}"
        self.report(gaps, "guessed_value", cause, cure, once=self.column(field) is None)
        value, unit = amount_of(text, quantity)
        return np.where(gaps, value * (UNITS[quantity][unit] if unit else 1.0) * self._native_to_si(field), values)

    def numbers(self, field: str, default: float = np.nan, wanted: Bools | bool = True) -> Floats:
        """A field in SI units. Where it is empty: the user's default, else `default`."""
        values = self.filled(field, self.stated(field, wanted), wanted)
        return np.where(np.isnan(values), default, values)

    def meanings(self, field: str, words: Mapping[str, str], column: Any = None) -> Texts:
        """What the word in each feature means, by the user's WORDS or by ours. '' where it says nothing.

        A few unknown words are passed over. If most are unknown, the layer has codes that must be explained.
        """
        column = self.column(field) if column is None else column
        default = words.get(squashed(self.defaults.get(field, "")), "")
        if column is None:
            return np.full(len(self), default, object)
        codes, texts = self.coded(field, column)
        own = self.settings.words.get((self.name, field), {})
        spelt = set(map(squashed, texts))
        if words is STATUSES and not spelt & {"y", "yes", "si"} and spelt & {"nc", "open", "closed"}:
            own = {"no": "open", **own}  # normally open
        found = [meaning_of(own.get(squashed(text), text), words) or ("" if is_blank(text) else "?") for text in texts]
        meanings = np.array(found, object)[codes]
        if (unknown := (meanings == "?") & self.used).any():
            strange = [text for text, meaning in zip(texts, found) if meaning == "?"]
            choices = list(dict.fromkeys(words.values()))
            cause = f"an unknown {field} in the field {column} ({listing(map(repr, strange))})"
            cure = (
                f"Use one of {', '.join(choices)}, or explain the word in WORDS, as in "
                f"{self.name}.{field}:{strange[0]}={choices[0]}."
            )
            mostly = bool(unknown.sum() > (meanings != "").sum() / 2)
            if mostly and field in ("status", "closed", "operable"):
                self.fault(unknown, cause, cure)
            else:
                self.report(unknown, "odd_value", f"{cause}, which is passed over", cure, once=mostly)
        return np.where((meanings == "?") | (meanings == ""), default, meanings)

    def flags(self, field: str, default: bool, words: Mapping[str, str] = FLAGS) -> Bools:
        meanings = self.meanings(field, words)
        return np.asarray(meanings != "false" if default else meanings == "true")


def rows_of(ids: Texts, wanted: Texts) -> Ints:
    """The row of each `wanted` id, or -1."""
    row_at = {name: row for row, name in enumerate(ids.tolist())}
    return np.array([row_at.get(name, -1) for name in wanted.tolist()], int)

"""One of the user's layers, and its values read as the types that we need."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.errors import InputError, Problems, counted, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.names import Namer
from ..base.spelling import is_blank, squashed
from ..base.typed_values import text_of
from ..base.units import UNITS, amount_of, decimal_mark, has_hundreds, perhaps_thousands, quantity_in
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..schema.fields import TO_SI
from ..schema.formats import WORKBOOKS
from ..schema.utility_schemas import Schema, schema_of
from ..schema.words import FLAGS, meaning_of
from .columns import ColumnFinder
from .findings import ERROR, KINDS, Finding, Findings
from .legend import Entry, Legend, amount_for, word_for
from .plane import vertical_unit
from .result_columns import Earlier, without_results
from .sentinels import sentinels_among
from .settings import EVERY_LAYER, ByField, Need, Settings
from .values import distinct

Tables = dict[str, list[dict[str, Any]]]
_DISPENSABLE = ("elevation", "length", "age", "area", "capacity")  # there is another way to each
MAX_ROWS = 100_000  # of a table beside the network
AS_GIVEN = "as_given"  # in the table info: the layers that hold a utility's own names and units
_ALWAYS = {"pipes": ("id", "diameter"), "nodes": ("id", "kind")}


@dataclass(frozen=True)
class Origin:
    """The file that a layer was read from."""

    path: Path
    layer: str | None = None


class Layer:
    """`source` is the layer as given, and `frame` is that without the results of an earlier run.

    Faults go to `problems`, and reading goes on, so that the user sees them all at once.
    """

    def __init__(
        self,
        label: str,
        source: gpd.GeoDataFrame,
        origin: Origin | None = None,
        tables: Tables | None = None,
        legend: Legend | None = None,
    ) -> None:
        self.label, self.source, self.origin, self.tables = label, source, origin, tables
        self.name = label.lower().replace(" ", "_")
        kept = [row for row in (tables or {}).get("labels", []) if row["layer"] == self.name and row["label"]]
        self.legend = Legend(
            [*(Entry._make(map(row.get, Entry._fields)) for row in kept), *(legend or Legend()).entries]
        )
        self.earlier = Earlier.of(source)
        self.frame = without_results(source, self.earlier)
        self.native = self._is_native()
        self.is_table = False  # a spreadsheet, which has no CRS of its own
        self.read_with(Settings(), Findings(Feedback()))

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
        called = (self.origin.layer or self.origin.path.stem) if self.origin else ""
        self.schema = Schema() if self.native else schema_of(self.name, called, map(str, self.frame.columns))
        self.columns = ColumnFinder(
            self.frame,
            self.name,
            own(settings.fields),
            None if self.native else self.schema,
            bool(self.earlier.columns),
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

    def check_table(self, *needed: str, most: int = MAX_ROWS) -> None:
        """Stop at once if it has no rows, or too many, or lacks a `needed` column."""
        if not 0 < len(self) <= most:
            raise InputError(
                Message(
                    "{label}: the table has {count:,} rows. Give it from 1 to {most:,}.",
                    label=self.label,
                    count=len(self),
                    most=most,
                )
            )
        if lacking := [field for field in needed if self.column(field) is None]:
            raise InputError(
                Message(
                    "{label}: the table has no column for {names} (it has: {names2}). Add it, or set FIELDS to "
                    "{name}.{lacking}=NAME.",
                    label=self.label,
                    names=" or ".join(lacking),
                    names2=listing(self.columns.names, 15),
                    name=self.name,
                    lacking=lacking[0],
                )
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
        leads: bool = False,
    ) -> None:
        """Tell of the features in `rows`, if any, as being 'with' `cause`. With `once`, in one problem for all.

        What may make the whole answer wrong `leads` the warnings.
        """
        rows = np.arange(len(self))[rows]
        if (used := self.used[rows]).any():
            rows, at = rows[used], None if at is None else at[used]
            listed = None if details is None or once else list(compress(details, used))
            told = kind, severity or KINDS[kind].severity, cause, cure, f"{self.describe(rows)} with {cause}. {cure}"
            self.findings.add(
                Finding(self, None if once else rows, *told, len(rows), leads, None if once else at, listed)
            )

    def remark(
        self,
        kind: str,
        cause: str,
        cure: str,
        severity: str | None = None,
        leads: bool = False,
        at: Floats | None = None,
    ) -> None:
        """Tell of something about the whole layer."""
        told = kind, severity or KINDS[kind].severity, cause, cure, f"{self.label}: {cause}. {cure}"
        self.findings.add(Finding(self, None, *told, leads=leads, at=at))

    def tell_of_reading(self) -> None:
        cure = "To read another field, or none, name it in FIELDS."
        if self.schema.title:
            note = f", where {self.schema.note}" if self.schema.note else ""
            self.remark("field", f"it is in the schema of {self.schema.title}{note}", cure)
        if self.recognised:
            read = (f"{field} from {' and '.join(map(str, columns))}" for field, columns in self.recognised.items())
            self.remark("field", f"reading {listing(read, 30)}", cure)

    def heed(self, parameter: str, *entry: str) -> None:
        """Note that a parameter, or its entry for a field of this layer, has had an effect."""
        self.findings.feedback.heeded.add((parameter, self.name, *entry) if entry else parameter)

    def fault(self, rows: Bools | Ints, cause: str, cure: str) -> None:
        """Stop the run for the features in `rows`, if any."""
        rows = np.arange(len(self))[rows]
        if len(rows := rows[self.used[rows]]):
            self.problems.add(
                Message("{features} with {cause}. {cure}", features=self.describe(rows), cause=cause, cure=cure)
            )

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
                self.problems.add(Message("{label}: {cause}. {cure}", label=self.label, cause=cause, cure=cure))
            elif self.settings.need is Need.RECORD:
                self.remark("missing_value", cause, cure)
        elif missing.any():
            written = [text for text in self.texts(field)[missing] if text]
            cause = f"no {field}" + f" ('{written[0]}' stands for unknown)" if written else f"no {field}"
            self.hinder(missing, cause, f"Fill the field {self.field_name(field)}{advice}.", "missing_value")

    def coded(self, field: str, column: Any) -> tuple[Ints, list[str]]:
        """A column as its distinct texts, and each feature's place among them. The last text is ''."""
        self._note_use(field, column)
        return distinct(self.frame[column])

    def _note_use(self, field: str, column: Any) -> None:
        if self.is_guessed(field, column) and column not in self.recognised.setdefault(field, []):
            self.recognised[field].append(column)

    def texts(self, field: str) -> Texts:
        """As they are written."""
        column = self.column(field)
        return self._or_default(field, None if column is None else self.coded(field, column))

    def words(self, field: str, is_known: Callable[[str], object]) -> Texts:
        """With each code put in words."""
        column = self.column(field)
        return self._or_default(field, None if column is None else self.worded(field, column, is_known))

    def _or_default(self, field: str, coded: tuple[Ints, list[str]] | None) -> Texts:
        texts = np.full(len(self), "", object) if coded is None else np.array(coded[1], object)[coded[0]]
        if field in self.defaults and (texts == "").any():
            self.heed("defaults", field)
            texts[texts == ""] = self.defaults[field]
        return texts

    def labelled(self, column: Any) -> tuple[Ints, list[tuple[str, str]]]:
        """A column as its distinct codes, each with its label or '', and each feature's place among them."""
        return self.legend.labelled(self.frame, column)

    def worded(
        self, field: str, column: Any, is_known: Callable[[str], object], trial: bool = False
    ) -> tuple[Ints, list[str]]:
        """A column as words, and each feature's place among them. WORDS win. A `trial` leaves no trace."""
        own, (places, labels), words = self.settings.words.get((self.name, field), {}), self.labelled(column), []
        for code, label in labels:
            key = next((key for text in (code, label) if (key := squashed(text) or text) in own), None)
            words.append(own[key] if key else word_for(code, label, self.schema.codes_of(str(column), field), is_known))
            if key and not trial:
                self.heed("words", field, key)
        if not trial:
            self._note_use(field, column)
        return places, words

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
        if pd.api.types.is_numeric_dtype(self.frame[column]) and not self.legend.has_codes(column):
            self._note_use(field, column)
            values = self.frame[column].to_numpy(float, na_value=np.nan)
            bad = np.isinf(values)
        else:
            self._note_use(field, column)
            codes, labels = self.labelled(column)
            texts = [amount_for(code, label, quantity) for code, label in labels]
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
        if not self.native and (void := sentinels_among(values, field) & ~bad).any():
            cause = f"{values[void][0]:.10g} for {field}, which stands for unknown, and is passed over"
            self.report(void, "odd_value", cause, f"Fill the field {self.field_name(field)}, or clear it.")
            values = np.where(void, np.nan, values)
        return np.where(bad, np.nan, values), factors, bad

    def decimal_mark(self, texts: list[str]) -> str:
        """That of a column, or else of the whole of a CSV. The numbers of a workbook always come with a point."""
        if not (self.is_table and self.origin):
            return decimal_mark(texts)
        if self.origin.path.suffix.lower() in WORKBOOKS:
            return decimal_mark(texts).replace(",", "")
        return decimal_mark(texts) or decimal_mark(map(text_of, self.frame[self.columns.names][:200].to_numpy().flat))

    def unit(self, field: str) -> str | None:
        """The unit of a field's bare numbers, if it was given, inferred, or is stated."""
        common = None if self.native else self.settings.units.get((EVERY_LAYER, quantity_in(self.name, field)))
        if field in ("flow", "inflow"):
            common = None  # DEMAND_UNITS is for demands
        return self.units.get(field) or self.stated_unit(field) or common

    def stated_unit(self, field: str) -> str | None:
        """The unit that the file states: in a field's heading or alias, or for Z in a vertical CRS."""
        if field == "z" and not self.native:
            return vertical_unit(self.frame.crs)
        if (column := self.column(field)) is None:
            return None
        return self.columns.unit(column, field) or self.columns.unit(self.legend.heading(column), field)

    def in_si(self, field: str, bare: Floats) -> Floats:
        """Numbers that are in the unit of a field."""
        if np.nan_to_num(bare).any():
            self.heed("units", field)
            if not (field in self.units or self.stated_unit(field) or self.native or field in ("flow", "inflow")):
                self.findings.feedback.heeded.add(("units", EVERY_LAYER, quantity_in(self.name, field)))
        return bare * self.to_si(field)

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
        bare, column = np.isnan(factors), self.column(field)
        if (note := self.columns.unread_note(column, field)) and not self.unit(field) and (values[bare] > 0).any():
            cause = (
                f"'{note}' in the heading {column} is no unit that is known, so it is read as {self._our_unit(field)}"
            )
            self.remark("unit", cause, f"If it has another, set UNITS to {self.name}.{field}=UNIT.")
        in_their_own = values * factors * self._native_to_si(field)
        return np.where(bare, self.in_si(field, np.where(bare, values, np.nan)), in_their_own)

    def _our_unit(self, field: str) -> str:
        return next(iter(UNITS[quantity_in(self.name, field)]))

    def filled(self, field: str, values: Floats, wanted: Bools | bool = True) -> Floats:
        """`values`, with the user's default in the gaps of the `wanted` features."""
        if field not in self.defaults:
            return values
        gaps, text, quantity = np.isnan(values) & wanted, self.defaults[field], quantity_in(self.name, field)
        cure = f"Fill the field {self.field_name(field)} where it is known."
        cause = f"no {field}, so given the default of {text}"
        self.report(gaps, "guessed_value", cause, cure, once=self.column(field) is None)
        if (gaps & self.used).any():
            self.heed("defaults", field)
        value, unit = amount_of(text, quantity)
        return np.where(gaps, value * (UNITS[quantity][unit] if unit else 1.0) * self._native_to_si(field), values)

    def numbers(self, field: str, default: float = np.nan, wanted: Bools | bool = True) -> Floats:
        """A field in SI units. Where it is empty: the user's default, else `default`."""
        values = self.filled(field, self.stated(field, wanted), wanted)
        return np.where(np.isnan(values), default, values)

    def meanings(self, field: str, words: Mapping[str, str]) -> Texts:
        """What the word in each feature means, by the user's WORDS or by ours. '' where it says nothing."""
        texts = self.words(field, lambda text: meaning_of(text, words))
        found = {text: meaning_of(text, words) or ("" if is_blank(text) else "?") for text in dict.fromkeys(texts)}
        meanings = np.array([found[text] for text in texts], object)
        unknown, choices = meanings == "?", list(dict.fromkeys(words.values()))
        if strange := list(dict.fromkeys(texts[unknown & self.used])):
            cause = f"an unknown {field} in the field {self.column(field)} ({listing(map(repr, strange))})"
            cure = (
                f"Use one of {', '.join(choices)}, or explain the word in WORDS, as in "
                f"{self.name}.{field}:{strange[0]}={choices[0]}."
            )
            mostly = bool(unknown.sum() > (meanings != "").sum() / 2)
            self.report(unknown, "odd_value", f"{cause}, which is passed over", cure, once=mostly)
        return np.where(unknown | (meanings == ""), meaning_of(self.defaults.get(field, ""), words) or "", meanings)

    def flags(self, field: str, default: bool) -> Bools:
        meanings = self.meanings(field, FLAGS)
        return np.asarray(meanings != "false" if default else meanings == "true")


def rows_of(ids: Texts, wanted: Texts) -> Ints:
    """The row of each `wanted` id, or -1."""
    row_at = {name: row for row, name in enumerate(ids.tolist())}
    return np.array([row_at.get(name, -1) for name in wanted.tolist()], int)

"""One of the user's layers, with its fields read as the numbers, words and flags that a network needs."""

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
from ..base.messages import Message, join_messages
from ..base.names import Namer
from ..base.quantities import METRIC, Amount, UnitSystem
from ..base.spelling import is_blank, squash_text
from ..base.translation import marked
from ..base.typed_values import to_text
from ..base.units import UNITS, decimal_mark, find_field_quantity, find_possible_thousands, has_hundreds, parse_amount
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..schema.fields import TO_SI
from ..schema.formats import WORKBOOKS
from ..schema.terms import name_term
from ..schema.utility_schemas import Schema, recognise_schema
from ..schema.words import FLAGS, look_up_meaning
from .columns import ColumnFinder
from .field_units import Size, SizeIn, find_quantity, find_unit, measure_field
from .findings import ERROR, KINDS, Finding, Findings
from .legend import Entry, Legend, choose_amount, choose_word
from .plane import find_vertical_unit
from .result_columns import EarlierResults, drop_results
from .sentinels import find_sentinels
from .settings import EVERY_LAYER, ByField, Need, Settings
from .source_values import put_source_values
from .stored_messages import as_message
from .stored_units import read_units
from .values import factorize_texts

Tables = dict[str, list[dict[str, Any]]]
_DISPENSABLE = ("elevation", "length", "age", "area", "capacity")  # each can be had in another way
MAX_ROWS = 100_000  # in a table that goes with a network
AS_GIVEN = "as_given"  # the key in the table info that lists the layers with a utility's own names and units
_ALWAYS = {"pipes": ("id", "diameter"), "nodes": ("id", "kind")}  # fields that every layer of our making has


@dataclass(frozen=True)
class Origin:
    """The file that a layer was read from, and the layer's name in it."""

    path: Path
    layer: str | None = None

    @property
    def source(self) -> str:
        """The file and the layer, written as a parameter takes them."""
        return f"{self.path}|layername={self.layer}" if self.layer else str(self.path)


class Layer:
    """A layer or table of the user's, from which fields are read by our names and in SI.

    A field is one of our names, such as `diameter`, and a column is the user's, such as DIAM_IN. Faults are gathered in
    `problems` while reading goes on, so that the user sees them all at once.

    Parameters
    ----------
    label
        What messages call the layer, such as "Control valves". Its `name` is then control_valves.
    source
        The layer as given. `frame` is the same without the results of earlier runs.
    origin
        The file that the layer comes from, if any.
    tables
        The tables that come with a layer that Mainbreak wrote.
    legend
        The labels of the layer's codes.

    Examples
    --------
    >>> pipes = Layer("Pipes", gpd.GeoDataFrame({"DIAM": ["150", "8 in"]}, geometry=[None, None]))
    >>> pipes.stated("diameter").round(4).tolist()
    [0.15, 0.2032]
    """

    def __init__(
        self,
        label: str,
        source: gpd.GeoDataFrame,
        origin: Origin | None = None,
        tables: Tables | None = None,
        legend: Legend | None = None,
    ) -> None:
        self.label, self.source = as_message(label), source
        self.origin, self.tables = origin, tables
        self.name = label.lower().replace(" ", "_")
        kept = [row for row in (tables or {}).get("labels", []) if row["layer"] == self.name and row["label"]]
        self.legend = Legend(
            [*(Entry._make(map(row.get, Entry._fields)) for row in kept), *(legend or Legend()).entries]
        )
        self.earlier = EarlierResults.of(source)
        self.frame = drop_results(source, self.earlier)
        self.native = self._is_native()
        self.recorded_units = self._find_recorded_units()
        self.is_table = False  # a spreadsheet, which has no CRS of its own
        self.read_with(Settings(), Findings(Feedback()))

    def _read_info(self) -> dict[str, list[str]]:
        return {row["key"]: to_text(row["value"]).split(",") for row in (self.tables or {}).get("info", [])}

    def _is_listed(self) -> bool:
        """Tell whether a run wrote this layer. The user may have added others to our GeoPackage."""
        info, name = self._read_info(), self.origin and self.origin.layer
        return bool(info) and (not name or name in info.get("layers", [name]))

    def _is_native(self) -> bool:
        """Tell whether Mainbreak made the layer. Such a layer has our field names, and nothing in it is guessed."""
        info = self._read_info()
        if not info or self.name in info.get(AS_GIVEN, ()):
            return False
        if self.name in _ALWAYS:
            return set(_ALWAYS[self.name]) <= {str(name).lower() for name in self.frame.columns}
        return self._is_listed()

    def _find_recorded_units(self) -> UnitSystem | None:
        """Return the units that an output of ours records for the layer's own fields, or None for any other layer."""
        if self.tables and (self.native or self._is_listed()):
            return read_units(self.tables, self._name_in_file, self.name)
        return None

    @property
    def _name_in_file(self) -> str:
        return (self.origin.layer or self.origin.path.stem) if self.origin else ""

    @property
    def title(self) -> Message:
        """The label, as a message shows it."""
        return self.label

    @property
    def bare_units(self) -> UnitSystem:
        """The units of the numbers that state none: those that the layer's file records, or else the user's."""
        return self.recorded_units or self.findings.feedback.field_units

    def units_of_column(self, column: Any) -> UnitSystem:
        """Return the units of a column of `source`. A result has those of the run that wrote it, if they are known."""
        if self.tables and self.recorded_units and column in self.earlier.columns.values():
            return read_units(self.tables)
        return self.bare_units

    def read_with(self, settings: Settings, findings: Findings) -> None:
        """Start reading anew with these `settings`, and send what is found to `findings`."""

        def own(entries: ByField) -> dict[str, str]:
            return {field: value for (layer, field), value in entries.items() if layer == self.name}

        self.settings, self.findings = settings, findings
        self.schema = (
            Schema() if self.native else recognise_schema(self.name, self._name_in_file, map(str, self.frame.columns))
        )
        self.columns = ColumnFinder(
            self.frame,
            self.name,
            own(settings.fields),
            None if self.native else self.schema,
            bool(self.earlier.columns),
        )
        self.defaults, self.units = own(settings.defaults), own(settings.units)
        self.recognised: dict[str, list[Any]] = {}  # by field: the columns of another name that were read for it
        self.used = np.ones(len(self), bool)  # nothing is said of the features that are left out
        self.stuck = np.zeros(len(self), bool)  # recorded as inoperable
        self._amounts: dict[str, tuple[Floats, Floats, Bools]] = {}
        for cached in ("given_ids", "ids"):
            vars(self).pop(cached, None)

    def read_beside(self, pipes: Layer) -> None:
        """Start reading a table that goes with a network. DIAMETER_UNITS and its like do not hold for a table."""
        units = {key: unit for key, unit in pipes.settings.units.items() if key[0] != EVERY_LAYER}
        self.read_with(replace(pipes.settings, need=Need.HYDRAULICS, units=units), pipes.findings)

    def check_table(self, *needed: str, most: int = MAX_ROWS) -> None:
        """Raise `InputError` at once if the table has no rows or too many, or lacks a `needed` field."""
        if not 0 < len(self) <= most:
            raise InputError(
                Message(
                    "{label}: the table has {count:,} rows. Give it from 1 to {most:,}.",
                    label=self.title,
                    count=len(self),
                    most=most,
                )
            )
        if lacking := [field for field in needed if self.column(field) is None]:
            raise InputError(
                Message(
                    "{label}: the table has no column for {fields} (it has: {columns}). Add it, or set FIELDS to "
                    "{layer}.{field}=NAME.",
                    label=self.title,
                    fields=list_alternatives(lacking),
                    columns=listing(self.columns.names, 15),
                    layer=self.name,
                    field=lacking[0],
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
        """The ids as written, with '' where there is none."""
        return self.texts("id")

    @cached_property
    def ids(self) -> Texts:
        """The ids as written, with a made-up one for each id that is missing or repeated."""
        ids = self.given_ids.copy()
        # Every valve of a repeated id is renamed, so that no crew is sent to the wrong one.
        repeated = pd.Series(ids, dtype=object).duplicated(keep=False if self.name == "valves" else "first").to_numpy()
        if len(rows := np.flatnonzero(repeated | (ids == ""))):
            namer = Namer(ids.tolist())
            ids[rows] = [namer(ids[row] or f"{self.label[0]}{row + 1}") for row in rows]
        return ids

    def column(self, field: str) -> str | None:
        """Return the column that holds a field, or None."""
        return next(iter(self.columns.all(field)), None)

    def field_name(self, field: str) -> str:
        """Return the name under which the user sees a field."""
        return self.earlier.moved.get(field) or self.column(field) or field

    def is_guessed(self, field: str, column: Any) -> bool:
        """Tell whether a column was recognised for a field, and neither has its name nor was named in FIELDS."""
        return field not in self.columns.mapped and column != self.columns.own(field)

    def earlier_result(self, field: str) -> Floats:
        """Return a number or flag as an earlier run wrote it. A column of the user's with that name does not count."""
        column = self.earlier.columns.get(field)
        if column is None:
            return np.full(len(self), np.nan)
        return pd.to_numeric(self.source[column], errors="coerce").to_numpy(float, na_value=np.nan)[self.earlier.rows]

    def describe(self, rows: Bools | Ints) -> str:
        """Return the words that name some features, such as 'Pipes: 2 features (ids 4, 7)'."""
        rows = np.unique(np.arange(len(self))[rows])
        named = all(self.given_ids[rows[:5]])
        names = listing(self.given_ids[rows[:6]] if named else rows[:6] + 1)
        if named:
            template = marked(
                "{label}: {features} (ids {names})" if len(rows) > 1 else "{label}: {features} (id {names})"
            )
        else:
            template = marked(
                "{label}: {features} (rows {names})" if len(rows) > 1 else "{label}: {features} (row {names})"
            )
        return Message(template, label=self.title, features=counted(len(rows), "feature"), names=names)

    def _word_for_features(self, rows: Ints, cause: str, cure: str) -> Message:
        features = self.describe(rows)
        return Message(
            "{features} with {cause}. {cure}", features=features, cause=as_message(cause), cure=as_message(cure)
        )

    def _word_for_layer(self, cause: str, cure: str) -> Message:
        return Message("{label}: {cause}. {cure}", label=self.title, cause=as_message(cause), cure=as_message(cure))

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
        fixes: Texts | None = None,
        cut_off: Floats | None = None,
    ) -> None:
        """Warn of the features in `rows`, if there are any, as features 'with' the `cause`.

        `kind` is one of `findings.KINDS`. Each feature becomes a point in the layer of problems, at its place in `at`
        and with its entry of `details`. With `once`, one point stands for them all. A finding that may make the whole
        answer wrong `leads` the warnings. `fixes` and `cut_off` fill those fields of each point.
        """
        rows = np.arange(len(self))[rows]
        if (used := self.used[rows]).any():
            rows = rows[used]
            at, fixes, cut_off = (None if each is None or once else each[used] for each in (at, fixes, cut_off))
            listed = None if details is None or once else list(compress(details, used))
            message = self._word_for_features(rows, cause, cure)
            told = kind, severity or KINDS[kind].severity, as_message(cause), as_message(cure), message
            self.findings.add(
                Finding(self, None if once else rows, *told, len(rows), leads, at, listed, fixes, cut_off)
            )

    def remark(
        self,
        kind: str,
        cause: str,
        cure: str,
        severity: str | None = None,
        leads: bool = False,
        at: Floats | None = None,
        fixes: Texts | None = None,
        cut_off: Floats | None = None,
    ) -> None:
        """Warn of something about the whole layer. The arguments are as for `report`."""
        message = self._word_for_layer(cause, cure)
        told = kind, severity or KINDS[kind].severity, as_message(cause), as_message(cure), message
        self.findings.add(Finding(self, None, *told, leads=leads, at=at, fixes=fixes, cut_off=cut_off))

    def tell_of_reading(self) -> None:
        """Say which utility schema was recognised, and which columns were read for fields of another name."""
        cure, schema = Message("To read another field, or none, name it in FIELDS."), self.schema
        if schema.title and schema.note:
            cause = Message(
                "it is in the schema of {schema}, where {note}", schema=schema.title, note=as_message(schema.note)
            )
            self.remark("field", cause, cure)
        elif schema.title:
            self.remark("field", Message("it is in the schema of {schema}", schema=schema.title), cure)
        if self.recognised:
            read = (
                Message("{field} from {columns}", field=name_term(field), columns=_list_together(columns))
                for field, columns in self.recognised.items()
            )
            self.remark("field", Message("reading {fields}", fields=listing(read, 30)), cure)

    def heed(self, parameter: str, *entry: str) -> None:
        """Note that a parameter, or its entry for a field of this layer, has had an effect."""
        self.findings.feedback.heeded.add((parameter, self.name, *entry) if entry else parameter)

    def fault(self, rows: Bools | Ints, cause: str, cure: str) -> None:
        """Stop the run, once reading is done, for the features in `rows`, if there are any."""
        rows = np.arange(len(self))[rows]
        if len(rows := rows[self.used[rows]]):
            self.problems.add(self._word_for_features(rows, cause, cure))

    def refuse(self, cause: str, cure: str) -> None:
        """Stop the run for something about the whole layer."""
        self.problems.add(self._word_for_layer(cause, cure))

    def hinder(self, rows: Bools | Ints, cause: str, cure: str, kind: str = "odd_value", tell: bool = False) -> None:
        """Stop a run of hydraulics for these features, or report them as errors in a network that is being saved.

        A run of connectivity alone says nothing of them, unless `tell` is set.
        """
        if self.settings.need is Need.HYDRAULICS:
            self.fault(rows, cause, cure)
        elif self.settings.need is Need.RECORD or tell:
            self.report(rows, kind, cause, cure, severity=ERROR)

    def require(self, field: str, missing: Bools, advice: str = "", unreadable_too: bool = False) -> None:
        """Complain that the `missing` features have nothing in a field that hydraulics needs.

        `advice` continues the cure, as ', or give a DEM' does. Values that cannot be read are reported as such, and so
        are left out here unless `unreadable_too` is set.
        """
        missing = missing & self.used & (unreadable_too | ~self.amounts(field)[2])  # those are reported as such
        if missing.any() and self.column(field) is None and (missing.sum() > 50 or missing.sum() > self.used.sum() / 2):
            columns = listing(self.columns.names, 15) or Message("no fields")
            cause = Message("the field '{field}' is missing (the layer has: {columns})", field=field, columns=columns)
            cure = Message(
                "Add it, or name the field that holds it in FIELDS, as in {layer}.{field}=NAME{advice}.",
                layer=self.name,
                field=field,
                advice=as_message(advice),
            )
            if self.settings.need is Need.HYDRAULICS:
                self.refuse(cause, cure)
            elif self.settings.need is Need.RECORD:
                self.remark("missing_value", cause, cure)
        elif missing.any():
            cause = Message("no {field}", field=name_term(field))
            if written := [text for text in self.texts(field)[missing] if text]:
                cause = Message("no {field} ('{text}' stands for unknown)", field=name_term(field), text=written[0])
            cure = Message("Fill the field {column}{advice}.", column=self.field_name(field), advice=as_message(advice))
            self.hinder(missing, cause, cure, "missing_value")

    def ask_to_correct(self, field: str) -> Message:
        """Return the most common cure, which names a field as the user sees it."""
        return Message("Correct the field {column}.", column=self.field_name(field))

    def coded(self, field: str, column: Any) -> tuple[Ints, list[str]]:
        """Return each feature's index among the distinct texts of a column, and those texts. The last text is ''."""
        self._note_use(field, column)
        return factorize_texts(self.frame[column])

    def _note_use(self, field: str, column: Any) -> None:
        if self.is_guessed(field, column) and column not in self.recognised.setdefault(field, []):
            self.recognised[field].append(column)

    def texts(self, field: str) -> Texts:
        """Return a field as it is written, with the entry of DEFAULTS where it is empty."""
        column = self.column(field)
        return self._or_default(field, None if column is None else self.coded(field, column))

    def words(self, field: str, is_known: Callable[[str], object]) -> Texts:
        """Return a field with each code put in words, and with the entry of DEFAULTS where it is empty."""
        column = self.column(field)
        return self._or_default(field, None if column is None else self.worded(field, column, is_known))

    def _or_default(self, field: str, coded: tuple[Ints, list[str]] | None) -> Texts:
        texts = np.full(len(self), "", object) if coded is None else np.array(coded[1], object)[coded[0]]
        if field in self.defaults and (texts == "").any():
            self.heed("defaults", field)
            texts[texts == ""] = self.defaults[field]
        return texts

    def labelled(self, column: Any) -> tuple[Ints, list[tuple[str, str]]]:
        """Return each feature's index among the distinct codes of a column, and each code with its label or ''."""
        return self.legend.labelled(self.frame, column)

    def worded(
        self, field: str, column: Any, is_known: Callable[[str], object], trial: bool = False
    ) -> tuple[Ints, list[str]]:
        """Return each feature's index among the distinct words that a column stands for, and those words.

        An entry of WORDS wins over labels and schemas. A `trial` does not count as a use of the column or the entry.
        """
        own, (places, labels), words = self.settings.words.get((self.name, field), {}), self.labelled(column), []
        for code, label in labels:
            key = next((key for text in (code, label) if (key := squash_text(text) or text) in own), None)
            words.append(
                own[key] if key else choose_word(code, label, self.schema.codes_of(str(column), field), is_known)
            )
            if key and not trial:
                self.heed("words", field, key)
        if not trial:
            self._note_use(field, column)
        return places, words

    def amounts(self, field: str) -> tuple[Floats, Floats, Bools]:
        """Return a field's numbers as written, the size of the unit in each cell, and which cells cannot be read.

        A size is in the field's metric unit, and is NaN where the cell has a bare number.
        """
        if field not in self._amounts:
            self._amounts[field] = put_source_values(self, field, self._read_amounts(field))
        return self._amounts[field]

    def _read_amounts(self, field: str) -> tuple[Floats, Floats, Bools]:
        column, quantity = self.column(field), find_field_quantity(self.name, field)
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
            texts = [choose_amount(code, label, quantity) for code, label in labels]
            mark = self.decimal_mark(texts)
            read = [parse_amount(text, quantity, mark) for text in texts]
            if not mark and (dotted := find_possible_thousands(texts)):
                if has_hundreds(texts):
                    read = [(np.nan, None) if text in dotted else each for text, each in zip(texts, read)]
                else:
                    cause = Message(
                        "in the field {column}, the point of '{text}' is read as a decimal point",
                        column=column,
                        text=dotted[0],
                    )
                    self.remark("guessed_value", cause, Message("If it marks thousands, take it out."))
            values = np.array([value for value, _ in read])[codes]
            factors = np.array([UNITS[quantity][unit] if unit else np.nan for _, unit in read])[codes]
            bad = np.array([not np.isfinite(each[0]) and not is_blank(text) for text, each in zip(texts, read)])[codes]
        if not self.native and (void := find_sentinels(values, field) & ~bad).any():
            cause = Message(
                "{number:.10g} for {field}, which stands for unknown, and is passed over",
                number=values[void][0],
                field=name_term(field),
            )
            cure = Message("Fill the field {column}, or clear it.", column=self.field_name(field))
            self.report(void, "odd_value", cause, cure)
            values = np.where(void, np.nan, values)
        return np.where(bad, np.nan, values), factors, bad

    def decimal_mark(self, texts: list[str]) -> str:
        """Return the decimal mark of a column, or else that of the whole CSV. A workbook's numbers have a point."""
        if not (self.is_table and self.origin):
            return decimal_mark(texts)
        if self.origin.path.suffix.lower() in WORKBOOKS:
            return decimal_mark(texts).replace(",", "")
        return decimal_mark(texts) or decimal_mark(map(to_text, self.frame[self.columns.names][:200].to_numpy().flat))

    def unit(self, field: str) -> str | None:
        """Return the unit of a field's bare numbers, or None if nothing tells it and the usual metric one holds."""
        assumed = self.assumed_unit(field)
        is_usual = assumed == find_unit(find_field_quantity(self.name, field), METRIC)
        return self.known_unit(field) or (None if is_usual else assumed)

    def assumed_unit(self, field: str) -> str:
        """Return the unit that the layer's unit system has for a field, or '' if the field has none of its own."""
        return find_unit(find_field_quantity(self.name, field), self.bare_units) or ""

    def known_unit(self, field: str) -> str | None:
        """Return the unit of a field's bare numbers if a parameter gives it, the file states it, or it was inferred."""
        common = None if self.native else self.settings.units.get((EVERY_LAYER, find_field_quantity(self.name, field)))
        if field in ("flow", "inflow"):
            common = None  # DEMAND_UNITS is for demands
        return self.units.get(field) or self.stated_unit(field) or common

    def stated_unit(self, field: str) -> str | None:
        """Return the unit that the file states: in a field's heading or alias, or for Z in a vertical CRS."""
        if field == "z" and not self.native:
            return find_vertical_unit(self.frame.crs)
        if (column := self.column(field)) is None:
            return None
        return self.columns.unit(column, field) or self.columns.unit(self.legend.heading(column), field)

    def in_si(self, field: str, bare: Floats) -> Floats:
        """Convert numbers from the unit of a field to SI, and note which parameter of units had an effect."""
        if np.nan_to_num(bare).any():
            self.heed("units", field)
            if not (field in self.units or self.stated_unit(field) or self.native or field in ("flow", "inflow")):
                self.findings.feedback.heeded.add(("units", EVERY_LAYER, find_field_quantity(self.name, field)))
        return bare * self.to_si(field)

    def to_si(self, field: str) -> float:
        """Return what a bare 1 in a field is in SI."""
        unit, quantity = self.known_unit(field), find_field_quantity(self.name, field)
        size = UNITS[quantity][unit] if unit else measure_field(self.name, field, self.bare_units)
        return size * self._native_to_si(field)

    def _native_to_si(self, field: str) -> float:
        """Return what a field's metric unit is in SI. The diameter of a tank is in m, not mm."""
        return 1.0 if find_field_quantity(self.name, field) == "height" else TO_SI.get(field, 1.0)

    def stated(self, field: str, wanted: Bools | bool = True, size_in: SizeIn | None = None) -> Floats:
        """Return a field in SI, with NaN where it is empty. Ask once, since what cannot be read is reported.

        `size_in` is for a field whose unit depends on the feature or on the network, as a setting's does. It gives
        what a bare 1 is in a unit system (see `field_units`).
        """
        if not np.any(wanted):
            return np.full(len(self), np.nan)
        values, factors, bad = self.amounts(field)
        if (bad := bad & wanted & self.used).any():
            self._tell_of_unreadable(field, bad)
        bare, column = np.isnan(factors), self.column(field)
        note = self.columns.unread_note(column, field)
        if note and not self.known_unit(field) and (values[bare] > 0).any():
            unit = self.assumed_unit(field) or next(iter(UNITS[find_field_quantity(self.name, field)]))
            cause = Message(
                "'{note}' in the heading {column} is no unit that is known, so it is read as {unit}",
                note=note,
                column=column,
                unit=self.assumed_unit("pressure") if field == "setting" else unit,
            )
            cure = Message("If it has another, set UNITS to {layer}.{field}=UNIT.", layer=self.name, field=field)
            self.remark("unit", cause, cure)
        converted = self.in_si(field, np.where(bare, values, np.nan))
        if size_in and not self.known_unit(field):
            converted = values * size_in(self.bare_units) * self._native_to_si(field)
        return np.where(bare, converted, values * factors * self._native_to_si(field))

    def _tell_of_unreadable(self, field: str, bad: Bools) -> None:
        if field[0] in "aeio":
            template = marked("an {field} that cannot be read as a number, such as '{text}'")
        else:
            template = marked("a {field} that cannot be read as a number, such as '{text}'")
        cause = Message(template, field=name_term(field), text=self.texts(field)[bad][0])
        cure = Message(
            "Correct the field {column}: use no thousands marks, and a decimal point.", column=self.field_name(field)
        )
        if self.is_guessed(field, self.column(field)):
            other = Message(
                "If it is not the {field}, set FIELDS to {layer}.{field}= or to the field that is.",
                layer=self.name,
                field=field,
            )
            cure = join_messages(" ", (cure, other))
        if field in self.defaults or field in _DISPENSABLE or self.name == "valves":
            self.report(bad, "odd_value", passed_over(cause), cure)
        else:
            self.hinder(bad, cause, cure)

    def filled(self, field: str, values: Floats, wanted: Bools | bool = True, size_in: SizeIn | None = None) -> Floats:
        """Return `values` (SI), with the entry of DEFAULTS in the gaps of the `wanted` features.

        A bare default is in the user's units, whatever those of the layer are. `size_in` is as for `stated`.
        """
        if field not in self.defaults:
            return values
        text, quantity, units = (
            self.defaults[field],
            find_field_quantity(self.name, field),
            self.findings.feedback.field_units,
        )
        number, unit = parse_amount(text, quantity)
        size: Size = size_in(units) if size_in else measure_field(self.name, field, units)
        default = number * (UNITS[quantity][unit] if unit else size) * self._native_to_si(field)

        gaps, shown_as = np.isnan(values) & wanted, find_quantity(self.name, field)
        shown = Amount(float(default), shown_as) if shown_as else text
        cause = Message("no {field}, so given the default of {default}", field=name_term(field), default=shown)
        cure = Message("Fill the field {column} where it is known.", column=self.field_name(field))
        self.report(gaps, "guessed_value", cause, cure, once=self.column(field) is None)
        if (gaps & self.used).any():
            self.heed("defaults", field)
        return np.where(gaps, default, values)

    def numbers(
        self, field: str, default: float = np.nan, wanted: Bools | bool = True, size_in: SizeIn | None = None
    ) -> Floats:
        """Return a field in SI. Where it is empty, the entry of DEFAULTS holds, or else `default`."""
        values = self.filled(field, self.stated(field, wanted, size_in), wanted, size_in)
        return np.where(np.isnan(values), default, values)

    def meanings(self, field: str, words: Mapping[str, str]) -> Texts:
        """Return what each feature's word means, by WORDS or by our `words`, and '' where it says nothing."""
        texts = self.words(field, lambda text: look_up_meaning(text, words))
        found = {text: look_up_meaning(text, words) or ("" if is_blank(text) else "?") for text in dict.fromkeys(texts)}
        meanings = np.array([found[text] for text in texts], object)
        unknown, choices = meanings == "?", list(dict.fromkeys(words.values()))
        if strange := list(dict.fromkeys(texts[unknown & self.used])):
            cause = Message(
                "an unknown {field} in the field {column} ({words})",
                field=name_term(field),
                column=self.column(field),
                words=listing(map(repr, strange)),
            )
            cure = Message(
                "Use one of {choices}, or explain the word in WORDS, as in {layer}.{field}:{word}={meaning}.",
                choices=", ".join(choices),
                layer=self.name,
                field=field,
                word=strange[0],
                meaning=choices[0],
            )
            mostly = bool(unknown.sum() > (meanings != "").sum() / 2)
            self.report(unknown, "odd_value", passed_over(cause), cure, once=mostly)
        return np.where(
            unknown | (meanings == ""), look_up_meaning(self.defaults.get(field, ""), words) or "", meanings
        )

    def flags(self, field: str, default: bool) -> Bools:
        """Return a field of yes and no, with `default` where it says neither."""
        meanings = self.meanings(field, FLAGS)
        return np.asarray(meanings != "false" if default else meanings == "true")


def passed_over(cause: str) -> Message:
    """Return a cause, followed by the words that say that the value is not used."""
    return Message("{cause}, which is passed over", cause=cause)


def list_alternatives(names: Iterable[object]) -> Message:
    """Return 'a or b or c'."""
    first, *others = names
    return (
        Message("{one} or {other}", one=first, other=list_alternatives(others))
        if others
        else join_messages("", [first])
    )


def _list_together(names: Iterable[object]) -> Message:
    """Return 'a and b and c'."""
    first, *others = map(str, names)
    return (
        Message("{one} and {other}", one=first, other=_list_together(others)) if others else join_messages("", [first])
    )


def find_id_rows(ids: Texts, wanted: Texts) -> Ints:
    """Return the row of each `wanted` id among `ids`, or -1."""
    row_at = {name: row for row, name in enumerate(ids.tolist())}
    return np.array([row_at.get(name, -1) for name in wanted.tolist()], int)

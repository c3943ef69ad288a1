"""Everything that was found or repaired in the layers, as warnings and as the layer of problems."""

from __future__ import annotations

import json
from dataclasses import dataclass
from itertools import repeat
from typing import TYPE_CHECKING, Any, NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.errors import InputError, Problems
from ..base.feedback import Feedback, Rank
from ..base.messages import Message, Translator, render
from ..base.quantities import METRIC, UnitSystem
from ..base.translation import marked
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..schema.terms import name_term
from .stored_messages import pack_value, unpack_message

if TYPE_CHECKING:
    from .layer import Layer
    from .plane import Plane

ERROR, WARNING, INFO = SEVERITIES = ("error", "warning", "info")


class FindingKind(NamedTuple):
    """How serious a kind of finding usually is, and what it is called."""

    severity: str  # unless the finding gives another
    title: str  # what a count of doubts calls them


KINDS = {
    "unfed": FindingKind(WARNING, marked("most pipes not fed")),
    "double_count": FindingKind(WARNING, marked("demand counted twice")),
    "stale_fix": FindingKind(WARNING, marked("fixes that no longer fit")),
    "fixed": FindingKind(INFO, marked("fixes applied")),
    "field": FindingKind(INFO, marked("notes on fields")),
    "unit": FindingKind(WARNING, marked("units in doubt")),
    "id": FindingKind(INFO, marked("ids made")),
    "geometry": FindingKind(WARNING, marked("odd geometries")),
    "out_of_service": FindingKind(INFO, marked("out of service")),
    "not_isolating": FindingKind(INFO, marked("valves that do not isolate")),
    "missing_value": FindingKind(ERROR, marked("missing values")),
    "guessed_value": FindingKind(WARNING, marked("guessed values")),
    "odd_value": FindingKind(WARNING, marked("odd values")),
    "snapped": FindingKind(INFO, marked("ends snapped")),
    "tee": FindingKind(INFO, marked("tees")),
    "crossing": FindingKind(INFO, marked("crossings")),
    "made_node": FindingKind(INFO, marked("nodes made")),
    "duplicate": FindingKind(WARNING, marked("duplicates")),
    "loop": FindingKind(INFO, marked("loops")),
    "doubtful_join": FindingKind(WARNING, marked("doubtful joins")),
    "doubtful_valve": FindingKind(WARNING, marked("doubtful valves")),
    "near_miss": FindingKind(WARNING, marked("near misses")),
    "island": FindingKind(WARNING, marked("islands")),
    "unplaced": FindingKind(WARNING, marked("not placed")),
    "direction": FindingKind(INFO, marked("directions")),
    "diameter_step": FindingKind(WARNING, marked("odd diameters")),
    "far_customer": FindingKind(WARNING, marked("far customers")),
    "large_main": FindingKind(WARNING, marked("customers on large mains")),
}
# A built network need not store these kinds, since every run finds them again for as long as they hold.
_FOUND_AGAIN = ("unfed", "island", "unplaced", "far_customer")
WORDING = "wording"  # the column of the table `doubts` that has the templates and values of a row's texts, as JSON
_COLUMNS = ("kind", "severity", "layer", "feature", "message", "cure", "fix", "cut_off")  # of the layer of problems
_TEXTS = ("cause", "cure", "message")


@dataclass(frozen=True, eq=False)
class Finding:
    """One cause for doubt, at the features in `rows`. With no `rows`, it is about the whole layer."""

    layer: Layer
    rows: Ints | None
    kind: str
    severity: str
    cause: str
    cure: str
    message: str
    total: int = 1  # the number of features
    leads: bool = False  # the whole answer may be wrong
    at: Floats | None = None  # where each problem is drawn, on the plane; by default at its feature
    details: list[str] | None = None  # a few words for each feature
    fixes: Texts | None = None  # for each feature: the entry of FIXES that would mend it, or None
    cut_off: Floats | None = None  # for each feature: the length of pipe (m) that it keeps from a source, or NaN

    @property
    def lasts(self) -> bool:
        """Whether a saved network must remember the finding. Errors need not be kept, as every run finds them again."""
        return self.kind not in _FOUND_AGAIN and (self.severity == WARNING or self.kind == "guessed_value")


class _Description(Message):
    """The sentence about one feature in the layer of problems. It is quick to make, as a city has very many."""

    template = "{cause} ({detail})."

    def __new__(cls, cause: str, detail: str) -> _Description:
        description = str.__new__(cls, cls._join(cause, detail))
        description.values = {"cause": cause, "detail": detail}
        return description

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.values["cause"],), {"detail": self.values["detail"]}

    def render(self, translate: Translator = str, units: UnitSystem = METRIC) -> str:
        cause, detail = self.values.values()
        detail = detail.render(translate, units) if isinstance(detail, Message) else detail
        return self._join(render(cause, translate, units), detail)

    @staticmethod
    def _join(cause: str, detail: str) -> str:
        return f"{cause[0].upper()}{cause[1:]}" + (f" ({detail})." if detail else ".")


class FindingRecord(NamedTuple):
    """A finding as a saved network keeps it, in a row of its table `doubts`."""

    layer: str
    kind: str
    severity: str
    cause: str
    cure: str
    message: str
    total: int
    leads: bool
    features: list[Any]  # each is its id or None, its x and y in the pipes' CRS, and a detail or None

    @classmethod
    def of(cls, row: dict[str, Any]) -> FindingRecord:
        """Read a row of the table `doubts`."""
        try:
            features = [[name, float(x), float(y), detail] for name, x, y, detail in json.loads(row["features"])]
            texts = [str(row[name] or "") for name in cls._fields[:6]]
            if texts[2] not in SEVERITIES or not texts[3]:
                raise ValueError(texts[2])
            record = cls._make([*texts, int(row["total"]), bool(row["leads"]), features])
        except (TypeError, ValueError) as error:
            raise InputError(
                Message("Table mainbreak_doubts: the row '{text}' is spoilt. Delete it.", text=row["message"])
            ) from error
        return _restore_wording(record, row.get(WORDING))

    def row(self) -> dict[str, Any]:
        """Return the row to store: its texts in English and metric units, and their wording for later readers."""
        details = {each[3]: pack_value(each[3]) for each in self.features if isinstance(each[3], Message)}
        wording = {**{name: pack_value(getattr(self, name)) for name in _TEXTS}, "details": details}
        return {
            **self._asdict(),
            **{name: str.__str__(getattr(self, name)) for name in _TEXTS},
            "features": json.dumps(self.features, ensure_ascii=False),
            WORDING: json.dumps(wording, ensure_ascii=False),
        }

    @property
    def inherited_message(self) -> Message:
        return Message("{doubt} This was noted when the network was built.", doubt=self.message)


def _restore_wording(record: FindingRecord, packed: Any) -> FindingRecord:
    """Turn a record's texts back into messages. A row that has no wording, or a spoilt one, keeps its texts."""
    try:
        wording = dict(json.loads(packed))
        details = {text: unpack_message(each, text) for text, each in dict(wording["details"]).items()}
    except (KeyError, RecursionError, TypeError, ValueError):
        wording, details = {}, {}
    cause, cure, message = (unpack_message(wording.get(name), getattr(record, name)) for name in _TEXTS)
    features = [[*place, details.get(str(detail), detail)] for *place, detail in record.features]
    return record._replace(cause=cause, cure=cure, message=message, features=features)


class Findings:
    """The findings of one run, in all its layers.

    Each finding is a warning of the run and points in the layer of problems. A built network stores the findings that
    last, and a later run inherits them.
    """

    def __init__(self, feedback: Feedback) -> None:
        self.feedback = feedback
        self.problems = Problems()  # what stops the run
        self.inherited: list[FindingRecord] = []  # from the run that built the network
        self.proposals: dict[str, float] = {}  # by parameter: the distance (m) that would close the data's gaps
        self._found: list[Finding] = []

    def add(self, finding: Finding) -> None:
        """Keep a finding and warn of it, unless the same one has been added before."""
        if all((finding.message, finding.kind) != (each.message, each.kind) for each in self._found):
            self._found.append(finding)
            self.feedback.warn(finding.message, _rank(finding), finding.kind, finding.total)

    def inherit(self, rows: list[dict[str, Any]]) -> None:
        """Take over the doubts that a built network stored, except those that this run has found for itself."""
        own = {(each.layer.name, each.cause) for each in self._found}
        for record in map(FindingRecord.of, rows):
            if (record.layer, record.cause) not in own:
                self.inherited.append(record)
                self.feedback.warn(record.inherited_message, _rank(record), record.kind, record.total)

    def ids_in_doubt(self, layer: str, kind: str) -> set[str]:
        """Return the ids of the features in `layer` with any doubt, and of those in any layer with that `kind`."""

        def counts(each: Finding | FindingRecord, name: str) -> bool:
            return each.severity != INFO and (name == layer or each.kind == kind)

        own = [each for each in self._found if each.rows is not None and counts(each, each.layer.name)]
        earlier = [each for each in self.inherited if counts(each, each.layer)]
        return {name for each in own for name in each.layer.ids[each.rows]} | {
            feature[0] for each in earlier for feature in each.features
        }

    def find_defaulted(self, layer: str, field: str, ids: Texts) -> Bools:
        """Tell which of the features with these `ids` were given the default of a field, now or in a build."""

        def counts(each: Finding | FindingRecord, name: str) -> bool:
            gaps = getattr(each.cause, "values", {})
            return name == layer and "default" in gaps and gaps.get("field") == name_term(field)

        own = (each for each in self._found if counts(each, each.layer.name))
        names = {name for each in own for name in each.layer.ids[slice(None) if each.rows is None else each.rows]}
        earlier = {feature[0] for each in self.inherited if counts(each, each.layer) for feature in each.features}
        return np.array([name in names or name in earlier or None in earlier for name in ids.tolist()], bool)

    def records(self, plane: Plane, centre: Floats, lasting: bool = False) -> list[FindingRecord]:
        """Return all findings, or only the `lasting` ones. A finding with no place of its own is put at `centre`."""
        return self.inherited + [_make_record(each, plane, centre) for each in self._found if each.lasts or not lasting]

    def doubts(self, plane: Plane, centre: Floats) -> pd.DataFrame:
        """Return a row for each feature of each finding that is no routine repair, with its `point` on the plane."""
        told: list[tuple[FindingRecord, str]]
        told = [(each, each.inherited_message) for each in self.inherited if each.severity != INFO]
        told += [(_make_record(each, plane, centre), each.message) for each in self._found if each.severity != INFO]
        rows = [(*each[:4], message, *own[:3]) for each, message in told for own in each.features]
        table = pd.DataFrame(rows, columns=[*FindingRecord._fields[:4], "message", "feature", "x", "y"], dtype=object)
        xy = plane.flatten_points(table[["x", "y"]].to_numpy(float), plane.crs, strict=False)
        return table.assign(point=shapely.points(xy))

    def layer(self, plane: Plane, centre: Floats) -> gpd.GeoDataFrame:
        """Return the layer of problems, with its texts as messages: a point for each thing found.

        The worst come first: errors, then what may spoil the whole answer, then what cuts off the most pipe.
        """
        rows, places = [], []
        own: list[Finding | None] = [*[None] * len(self.inherited), *self._found]
        for each, found in zip(self.records(plane, centre), own):
            fixes = repeat(None) if found is None or found.fixes is None else found.fixes
            lengths = repeat(np.nan) if found is None or found.cut_off is None else found.cut_off
            for (name, x, y, detail), fix, length in zip(each.features, fixes, lengths):
                message = _Description(each.cause, detail or "")
                rows.append((each.kind, each.severity, each.layer, name, message, each.cure, fix, length, each.leads))
                places.append((x, y))
        table = pd.DataFrame(rows, columns=[*_COLUMNS, "leads"], dtype=object).astype({"cut_off": float})
        severity = np.array([SEVERITIES.index(each) for each in table["severity"]], int)
        lengths = np.nan_to_num(table["cut_off"].to_numpy())
        order = np.lexsort((-lengths, ~table.pop("leads").to_numpy(bool), severity))
        points = shapely.points(np.reshape(places, (-1, 2)))[order]
        return gpd.GeoDataFrame(table.iloc[order].reset_index(drop=True), geometry=points, crs=plane.crs)


def _rank(found: Finding | FindingRecord) -> Rank:
    if found.leads or found.severity == ERROR:
        return Rank.BLOCKER
    return Rank.ROUTINE if found.severity == INFO else Rank.DATA


def _make_record(found: Finding, plane: Plane, centre: Floats) -> FindingRecord:
    at = found.at
    if at is None:
        at = centre[None] if found.rows is None else _locate_features(found.layer, found.rows, plane, centre)
    ids = [None] if found.rows is None else found.layer.ids[found.rows].tolist()
    x, y = plane.restore_points(at, plane.crs).T.tolist()
    details: list[str | None] = [each if isinstance(each, Message) else str(each) for each in found.details or ()]
    features = list(zip(ids, x, y, details or [None] * len(ids)))
    told = found.kind, found.severity, found.cause, found.cure, found.message, found.total, found.leads
    return FindingRecord(found.layer.name, *told, features)


def _locate_features(layer: Layer, rows: Ints, plane: Plane, centre: Floats) -> Floats:
    """Return a point on the plane for each feature: the middle of a line, else the centroid, else `centre`."""
    geometry: Texts = layer.geometry[rows]
    xy, owner = shapely.get_coordinates(geometry, return_index=True)
    present = np.isin(np.arange(len(rows)), np.setdiff1d(owner, owner[~np.isfinite(xy).all(axis=1)]))
    lines = present & (shapely.get_dimensions(geometry) == 1) & (shapely.length(geometry) > 0)
    lines &= shapely.get_type_id(geometry) != shapely.GeometryType.GEOMETRYCOLLECTION
    geometry[lines] = shapely.line_interpolate_point(geometry[lines], 0.5, normalized=True)
    places = np.tile(centre, (len(rows), 1))
    xy = shapely.get_coordinates(shapely.centroid(geometry[present]))
    places[present] = plane.flatten_points(xy, layer.frame.crs, strict=False)
    return np.where(np.isfinite(places), places, centre)

"""Converts between QGIS features and plain Python values, which can safely pass between threads."""

from __future__ import annotations

import datetime
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from qgis.core import (
    Qgis,
    QgsFeatureRequest,
    QgsField,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, QMetaType, Qt, QTime, QVariant

from ..base.encodings import parse_encoding
from ..base.errors import Cancelled
from ..base.feedback import Feedback
from ..base.limits import check_count
from ..base.messages import Message
from ..base.names import Namer
from ..layers.files import dbf
from ..layers.files.code_page import find_encoding, read_declared_encoding
from ..layers.files.domains import read_legend
from ..layers.files.read import read_tables_of_layer
from ..layers.layer import Layer, Origin
from ..layers.legend import Entry, Legend
from ..layers.result_columns import to_plain_values
from ..schema.formats import names_a_sheet
from .parameters import describe_crs
from .value_maps import read_value_maps

TABLES_PROPERTY = "mainbreak/tables"  # the custom property that carries a network's tables on a temporary layer
_FALLBACKS = ("", "system", "utf-8", "iso-8859-1", "latin1")  # the encodings that QGIS assumes when a file states none
FileTexts = list[tuple[str, dict[int, str]]]  # for each field: its name, and its texts by feature id
_DTYPES = {"boolean": "boolean", "integer": "Int64", "floating": "float", "mixed-integer-float": "float"}
_FROM_QT: dict[type, Any] = {
    QVariant: lambda value: None,
    QDate: lambda value: value.toPyDate() if value.isValid() else None,
    QDateTime: lambda value: _to_datetime(value) if value.isValid() else None,
    QTime: lambda value: value.toPyTime() if value.isValid() else None,
    QByteArray: bytes,
    list: lambda value: json.dumps(value, default=str),
    dict: lambda value: json.dumps(value, default=str),
}
_FIELD_TYPES: dict[type, tuple[str, str]] = {  # the names in QMetaType, and in QVariant before QGIS 3.38
    bool: ("Bool", "Bool"),
    int: ("LongLong", "LongLong"),
    float: ("Double", "Double"),
    datetime.datetime: ("QDateTime", "DateTime"),
    datetime.date: ("QDate", "Date"),
    datetime.time: ("QTime", "Time"),
    bytes: ("QByteArray", "ByteArray"),
    str: ("QString", "String"),
}


def _to_datetime(value: QDateTime) -> datetime.datetime:
    """Convert a Qt date-time to Python's, keeping its offset from UTC unless it is in local time."""
    moment: datetime.datetime = value.toPyDateTime()
    if value.timeSpec() == Qt.TimeSpec.LocalTime:
        return moment
    return moment.replace(tzinfo=datetime.timezone(datetime.timedelta(seconds=value.offsetFromUtc())))


def make_field(name: str, kind: type) -> QgsField:
    """Return a QGIS field for values of a Python type, in the way that the running QGIS version expects."""
    new, old = _FIELD_TYPES[kind]
    return QgsField(
        name, getattr(QMetaType.Type, new) if Qgis.QGIS_VERSION_INT >= 33800 else getattr(QVariant.Type, old)
    )


def list_for_qt(column: Any) -> list[Any]:
    """Return a column as Python's own values, with None for NULL. Qt does not take a `Message` for a text."""
    return [str.__str__(value) if isinstance(value, Message) else value for value in to_plain_values(column)]


def to_qt(value: Any) -> Any:
    """Convert a date, time or bytes to its Qt type, and return any other value unchanged."""
    if isinstance(value, datetime.datetime):
        return QDateTime.fromString(value.isoformat(timespec="milliseconds"), Qt.DateFormat.ISODateWithMs)
    for kind, wrapper in ((datetime.date, QDate), (datetime.time, QTime), (bytes, QByteArray)):
        if isinstance(value, kind):
            return wrapper(value)
    return value


@dataclass(eq=False)
class QgisFeatures:
    """The features of a layer as plain lists, which hold no QGIS object.

    `columns` and `kinds` give the values and the Python type of each field, and `ids` are QGIS's feature ids.
    """

    crs: str | None
    columns: dict[str, list[Any]]
    wkb: list[bytes | None]
    kinds: dict[str, type] = field(default_factory=dict)
    ids: list[int] = field(default_factory=list)

    @classmethod
    def read(
        cls, source: QgsProcessingFeatureSource, qgis_feedback: QgsProcessingFeedback, texts: FileTexts
    ) -> QgisFeatures:
        """Read the features through a Processing source, so that selections, filters and unsaved edits count.

        `texts` are names and values decoded from the file itself, which replace those that QGIS decoded.
        """
        check_count(source.featureCount(), Message("The layer {name}", name=source.sourceName()))
        rows, wkb, ids = [], [], []
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks  # a pump's line may have no length
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            if qgis_feedback.isCanceled():
                raise Cancelled("Cancelled. Nothing was written.")
            geometry = feature.geometry()
            if QgsWkbTypes.isCurvedType(geometry.wkbType()):
                geometry.convertToStraightSegment()
            if QgsWkbTypes.hasM(geometry.wkbType()):
                geometry.get().dropMValue()
            wkb.append(None if geometry.isNull() else bytes(geometry.asWkb()))
            rows.append(
                [_FROM_QT[type(value)](value) if type(value) in _FROM_QT else value for value in feature.attributes()]
            )
            ids.append(feature.id())
        names = source.fields().names()
        for place, (name, cells) in enumerate(texts[: len(names)]):
            names[place] = names[place] if name.isascii() else name
            for feature_id, row in zip(ids, rows) if cells else ():
                row[place] = cells.get(feature_id, row[place])
        columns = {name: [row[place] for row in rows] for place, name in enumerate(names)}
        kinds: dict[str, type] = {name: float for name, each in zip(names, source.fields()) if each.isNumeric()}
        return cls(describe_crs(source.sourceCrs()), columns, wkb, kinds, ids)

    @classmethod
    def of(cls, frame: gpd.GeoDataFrame) -> QgisFeatures:
        """Convert a GeoDataFrame. An integer column with no values at all gets the type float."""
        names = frame.columns.drop(frame.geometry.name)
        columns = {str(name): list_for_qt(frame[name]) for name in names}
        kinds = {}
        for name, values in zip(names, columns.values()):
            usual = {"f": 0.0, "i": 0.0, "M": datetime.datetime.min}.get(frame[name].dtype.kind, "")
            first = next((value for value in values if value is not None), usual)
            kinds[str(name)] = next((kind for kind in _FIELD_TYPES if isinstance(first, kind)), str)
        wkb = shapely.to_wkb(np.asarray(frame.geometry.array, object), flavor="iso").tolist()
        return cls(frame.crs.to_wkt() if frame.crs else None, columns, wkb, kinds)

    def frame(self) -> gpd.GeoDataFrame:
        """Return the features as a GeoDataFrame, in which integer and boolean columns may have missing values."""
        table = {}
        for name, values in self.columns.items():
            column = pd.Series(values, dtype=object)
            fallback = self.kinds.get(name, object)
            table[name] = column.astype(_DTYPES.get(pd.api.types.infer_dtype(column.dropna()), fallback))
        geometry = Namer(table)("geometry")
        table[geometry] = gpd.GeoSeries(shapely.from_wkb(np.array(self.wkb, object), on_invalid="ignore"), crs=self.crs)
        return gpd.GeoDataFrame(table, geometry=geometry)


@dataclass(frozen=True)
class Provenance:
    """What must be known about a QGIS layer besides its features. It is gathered on the main thread."""

    origin: Origin | None = None
    tables: str | None = None
    unsure_of_text: bool = False  # true for a shapefile that states no encoding, if the user chose none either
    described_in: Origin | None = None  # the file or geodatabase that may have labels for the layer's codes
    labels: tuple[Entry, ...] = ()  # the code labels and field aliases that the QGIS project has

    @classmethod
    def of(cls, layer: QgsVectorLayer | None) -> Provenance:
        """Gather the provenance of a layer. Call this on the main thread."""
        if layer is None:
            return cls()
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        in_file = layer.providerType() == "ogr" and Path(parts.get("path") or "").is_file()
        origin = Origin(Path(parts["path"]), parts.get("layerName") or None) if in_file else None
        unsure = origin is not None and origin.path.suffix.lower() == ".shp" and not read_declared_encoding(origin.path)
        unsure = unsure and layer.dataProvider().encoding().lower() in _FALLBACKS and not layer.isModified()
        in_folder = layer.providerType() == "ogr" and Path(parts.get("path") or "").suffix.lower() == ".gdb"
        described_in = Origin(Path(parts["path"]), parts.get("layerName") or None) if in_folder else origin
        return cls(
            origin, layer.customProperty(TABLES_PROPERTY) or None, unsure, described_in, (*read_value_maps(layer),)
        )

    def find_sheet(self, layer: QgsVectorLayer) -> str | None:
        """Return the file of a spreadsheet that is no map layer.

        Mainbreak reads such a file itself, as QGIS takes a title for a header.
        """
        if layer.isSpatial() or self.origin is None or not names_a_sheet(self.origin.path):
            return None
        return self.origin.source

    def texts(self, given: str | None, feedback: Feedback) -> FileTexts:
        """Decode afresh the texts of a shapefile that QGIS has likely decoded wrongly. `given` is ENCODING."""
        if not (self.origin and self.unsure_of_text):
            return []
        if not (encoding := find_encoding(self.origin.path, given and parse_encoding(given), feedback)):
            return []
        return [
            (name.decode(encoding, "ignore"), {row: text.decode(encoding, "ignore") for row, text in cells.items()})
            for name, cells in dbf.read_raw_texts(dbf.find_table_file(self.origin.path).read_bytes())
        ]

    def layer(self, label: str, features: QgisFeatures, feedback: Feedback) -> Layer:
        """Return the features as a `Layer`, with the network tables and code labels that belong to them."""
        tables = json.loads(self.tables) if self.tables else read_tables_of_layer(self.origin) if self.origin else None
        of_file = read_legend(self.described_in, label, feedback).entries if self.described_in else []
        return Layer(label, features.frame(), self.origin, tables, Legend([*of_file, *self.labels]))

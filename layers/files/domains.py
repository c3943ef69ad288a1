"""Reads the labels that a file keeps for its codes: GeoPackage and geodatabase domains, and QGIS value maps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree  # nosec B405 # see _parse_xml
from xml.etree.ElementTree import Element  # nosec B405 # see _parse_xml
from xml.parsers import expat

from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ..layer import Origin
from ..legend import Entry, Legend
from . import geopackage
from .containers import find_layers
from .drivers import read_frame

_ITEMS = "a00000004.gdbtable"  # GDB_Items, which describes each layer and domain in XML
_DOMAINS = """
    SELECT column_name, value, constraints.description FROM gpkg_data_columns
    JOIN gpkg_data_column_constraints AS constraints USING (constraint_name)
    WHERE constraint_type = 'enum' AND table_name = ? COLLATE NOCASE
    AND value NOT NULL AND constraints.description != ''
"""
_ALIASES = "SELECT column_name, NULL, name FROM gpkg_data_columns WHERE table_name = ? COLLATE NOCASE AND name != ''"
_STYLE = f"SELECT styleQML FROM {geopackage.STYLES} WHERE f_table_name = ? AND useAsDefault"  # nosec B608 # a constant


def read_legend(origin: Origin, label: str, feedback: Feedback) -> Legend:
    """Return the labels of a layer's codes, and the aliases of its fields, from its file or a .qml style beside it.

    If they cannot be read, the legend is empty and the user is warned, since a bare code may then be misread.
    """
    path = origin.path
    try:
        if geopackage.is_geopackage(path) or (path / _ITEMS).is_file():
            reader = _read_geodatabase if path.is_dir() else _read_geopackage
            return Legend(reader(path, origin.layer or next(iter(find_layers(path)), "")))
        style = path.with_suffix(".qml")
        return Legend(_read_style(style.read_bytes()) if style.is_file() else ())
    except Exception as error:  # each driver raises errors of its own
        feedback.warn(
            Message(
                "{label}: the labels of the codes in {name} cannot be read ({error}), so a code such as 1 may be "
                "misread. Say what the codes mean in WORDS.",
                label=label,
                name=path.name,
                error=error,
            ),
            Rank.BLOCKER,
        )
        return Legend()


def _read_geopackage(path: Path, layer: str) -> list[Entry]:
    """Return a layer's field aliases and enumerated domains, and the value maps of its default style."""
    with geopackage.reading(path) as database:
        tables = {row[0] for row in database.execute("SELECT name FROM sqlite_master")}
        queries = [_ALIASES] * ("gpkg_data_columns" in tables)
        queries += [_DOMAINS] * ({"gpkg_data_columns", "gpkg_data_column_constraints"} <= tables)
        entries = [Entry(*row) for query in queries for row in database.execute(query, [layer])]
        styles = [row[0] for row in database.execute(_STYLE, [layer])] if geopackage.STYLES in tables else []
    return entries + [entry for style in styles if style for entry in _read_style(style)]


def _parse_xml(text: str | bytes) -> Element:
    """Parse a user's XML. Neither QGIS nor ArcGIS declares entities, by which a small file can fill the memory."""

    def refuse(*_: object) -> None:
        raise ValueError(Message("the XML declares entities"))

    scanner = expat.ParserCreate()
    scanner.EntityDeclHandler = refuse
    scanner.Parse(text, True)
    return ElementTree.fromstring(text)  # nosec B314 # it has no entities


def _read_style(qml: str | bytes) -> Iterator[Entry]:
    """Yield the entries of the value maps in a QGIS style."""
    for field in _parse_xml(qml).iterfind("fieldConfiguration/field"):
        for option in field.iterfind("editWidget[@type='ValueMap']//Option[@name='map']//Option[@value]"):
            yield Entry(field.get("name", ""), option.get("value"), option.get("name", ""))


def _read_geodatabase(path: Path, layer: str) -> Iterator[Entry]:
    return parse_geodatabase_definitions(read_frame(path / _ITEMS, None)["Definition"].dropna(), layer)


def parse_geodatabase_definitions(texts: Iterable[str], layer: str) -> Iterator[Entry]:
    """Yield a layer's code labels and field aliases from the XML definitions of a file geodatabase.

    A subtype may give a field another domain, as an asset group does. Such an entry also holds the subtype's field and
    code.
    """
    items = [_parse_xml(text) for text in texts if "CodedValue" in text or layer.lower() in text.lower()]
    domains = {
        item.findtext("DomainName"): [(each.findtext("Code"), each.findtext("Name", "")) for each in codes]
        for item in items
        if (codes := item.findall("CodedValues/CodedValue"))
    }

    def labels(field: Element, name: str, *subtype: str | None) -> Iterator[Entry]:
        for code, label in domains.get(field.findtext("DomainName"), ()):
            yield Entry(field.findtext(name, ""), code, label, *subtype)

    for item in (item for item in items if item.findtext("Name", "").lower() == layer.lower()):
        for field in item.iterfind("GPFieldInfoExs/GPFieldInfoEx"):
            yield from labels(field, "Name")
            if alias := field.findtext("AliasName"):
                yield Entry(field.findtext("Name", ""), None, alias)
        subtype_field = item.findtext("SubtypeFieldName", "")
        for subtype in item.iterfind("Subtypes/Subtype"):
            code = subtype.findtext("SubtypeCode")
            yield Entry(subtype_field, code, subtype.findtext("SubtypeName", ""))
            for field in subtype.iterfind("FieldInfos/SubtypeFieldInfo"):
                yield from labels(field, "FieldName", subtype_field, code)

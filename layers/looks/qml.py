"""The style of a result layer as QML, QGIS's own format.

QML is text, so the same style goes into a GeoPackage, beside a shapefile, or onto a layer that Processing loads.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405 # only writes

from ...base.messages import Translator, render
from ...base.quantities import METRIC, Quantity, UnitSystem
from ...base.translation import translator
from ...schema.fields import Field, FieldType, spellings
from ...schema.output_layers import get_output_layer
from .classes import Classification, MapLabels, Symbol
from .conditions import find_column
from .styles import get_default_classification

_SYMBOL_TYPES = {"SimpleLine": "line", "SimpleMarker": "marker", "SimpleFill": "fill"}
_UNBOUNDED = 1e15  # QGIS shows a fixed number of decimals only for a field that has a range


@dataclass(frozen=True)
class LayerStyle:
    """All that the QGIS style of an output layer is made from.

    `fields` are the layer's result fields by name. They get an alias with their unit, and a number of decimals.
    """

    layer: str
    classification: Classification | None = None  # None for the layer's default
    fields: Mapping[str, Field] = field(default_factory=dict)
    units: UnitSystem = METRIC
    language: str = "en"  # unless `write_qml` is given another

    def write_qml(self, columns: list[str], language: str | None = None) -> str:
        """Return the QML for a copy of the layer that has `columns`, which may be the short names of a shapefile."""
        declared = get_output_layer(self.layer)
        root = Element("qgis", version="3.22.0")
        categories = []

        def tr(text: str) -> str:
            return render(text, translator(language or self.language), self.units)

        if not declared.is_table:
            categories += ["Symbology", "Labeling"]
            classification = self.classification or get_default_classification(self.layer)
            _add_renderer(root, classification, columns, tr)
            if classification.labels:
                _add_labels(root, classification.labels, columns)
        if self.fields:
            categories += ["Fields", "Forms"]
            self._add_fields(root, columns, tr, language != "en")
        if declared.over_time:
            categories.append("Temporal")
            end = "shown_until" if "shown_until" in columns else "until"
            span = {"mode": "2", "startField": "date_time", "endField": end, "limitMode": "0", "accumulate": "0"}
            SubElement(root, "temporal", span, enabled="1")
        root.set("styleCategories", "|".join(categories))
        return tostring(root, encoding="unicode")

    def _add_fields(self, root: Element, columns: list[str], tr: Translator, is_translated: bool) -> None:
        aliases, widgets = SubElement(root, "aliases"), SubElement(root, "fieldConfiguration")
        for name, declared in self.fields.items():
            column = next((spelling for spelling in spellings(name) if spelling in columns), None)
            if column is None:
                continue
            alias = tr(declared.caption()) + (" (s)" if declared.type is FieldType.SECONDS else "")
            SubElement(aliases, "alias", field=column, index=str(columns.index(column)), name=alias)
            if declared.codes and is_translated:  # the table shows words, and the field keeps its codes
                widget = SubElement(SubElement(widgets, "field", name=column), "editWidget", type="ValueMap")
                options = SubElement(SubElement(widget, "config"), "Option", type="Map")
                entries = SubElement(options, "Option", name="map", type="List")
                for code, label in declared.codes.items():
                    entry = SubElement(entries, "Option", type="Map")
                    SubElement(entry, "Option", name=tr(label), value=code, type="QString")
            if declared.type is FieldType.NUMBER:
                widget = SubElement(SubElement(widgets, "field", name=column), "editWidget", type="Range")
                options = SubElement(SubElement(widget, "config"), "Option", type="Map")
                SubElement(options, "Option", name="Precision", value=str(self._count_decimals(declared)), type="int")
                SubElement(options, "Option", name="Min", value=str(-_UNBOUNDED), type="double")
                SubElement(options, "Option", name="Max", value=str(_UNBOUNDED), type="double")
                SubElement(options, "Option", name="AllowNull", value="true", type="bool")
                SubElement(options, "Option", name="Style", value="SpinBox", type="QString")

    def _count_decimals(self, declared: Field) -> int:
        if declared.quantity is None:
            return declared.decimals
        # One customer draws about a hundredth of what a main carries.
        is_small = self.layer == "customers" and declared.quantity in (Quantity.FLOW, Quantity.VOLUME)
        return self.units.unit(declared.quantity).decimals + (2 if is_small else 0)


def _add_renderer(root: Element, classification: Classification, columns: list[str], tr: Translator) -> None:
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer", symbollevels="1")
    rules, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    for number, map_class in enumerate(classification.classes):
        test = map_class.condition.write_expression(columns) if map_class.condition else "ELSE"
        rule = SubElement(
            rules, "rule", key=f"rule{number}", symbol=str(number), label=tr(map_class.label), filter=test
        )
        if map_class.max_scale:
            rule.set("scalemaxdenom", str(map_class.max_scale))
        parts = [_describe_symbol(each) for each in (map_class.symbol, map_class.symbol.overlay) if each]
        symbol = SubElement(symbols, "symbol", name=str(number), type=_SYMBOL_TYPES[parts[0][0]], alpha="1")
        level = len(classification.classes) - number
        for kind, options in parts:
            part = SubElement(symbol, "layer", {"class": kind, "enabled": "1", "pass": str(level)})
            values = SubElement(part, "Option", type="Map")
            for name, value in options.items():
                SubElement(values, "Option", name=name, value=str(value), type="QString")


def _describe_symbol(symbol: Symbol) -> tuple[str, dict[str, object]]:
    """Return the class and the options of the QGIS symbol layer that draws a symbol."""
    if symbol.shape == "line":
        line = {"line_color": _write_rgba(symbol.colour), "line_width": symbol.size, "line_style": symbol.pattern}
        return "SimpleLine", {**line, "capstyle": "flat"}
    if symbol.shape == "area":
        style, opacity = ("b_diagonal", 1.0) if symbol.pattern == "hatch" else ("solid", symbol.opacity)
        return "SimpleFill", {"color": _write_rgba(symbol.colour, opacity), "style": style, "outline_style": "no"}
    return "SimpleMarker", {
        "name": "cross2" if symbol.shape == "cross" else symbol.shape,
        "color": _write_rgba(symbol.colour),
        "size": symbol.size,
        "outline_color": _write_rgba(symbol.edge),
        "outline_width": symbol.edge_width,
    }


def _write_rgba(colour: str, opacity: float = 1.0) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), round(255 * opacity)]))


def _add_labels(root: Element, labels: MapLabels, columns: list[str]) -> None:
    expression = re.sub(r"\{(\w+)\}", lambda gap: f'"{find_column(columns, gap[1]) or gap[1]}"', labels.expression)
    root.set("labelsEnabled", "1")
    settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
    font = {"fontSize": "10", "fontWeight": "75", "namedStyle": "Bold", "textColor": "0,0,0,255", "textOpacity": "1"}
    text = SubElement(settings, "text-style", font, fieldName=expression, isExpression="1")
    halo = {"bufferDraw": "1", "bufferSize": "1", "bufferColor": "255,255,255,255", "bufferOpacity": "1"}
    SubElement(text, "text-buffer", halo, bufferSizeUnits="MM")
    if labels.along_lines:
        SubElement(settings, "placement", placement="2", placementFlags="10", dist="1", distUnits="MM")
        return
    overlap = {"overlapHandling": "AllowOverlapIfRequired", "allowDegraded": "1"}
    SubElement(settings, "placement", overlap, placement="0", dist="2.8", distUnits="MM", priority="10")
    SubElement(settings, "rendering", drawLabels="1", displayAll="1", obstacle="0")

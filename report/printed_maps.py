"""The maps of the print as plain values: what part of the ground each shows, and how the result layers look on it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np
import pandas as pd
import shapely

from ..base.messages import Message, Translator
from ..base.quantities import Quantity
from ..base.translation import marked
from ..engine.arrays import Bools, Floats
from ..layers.looks.classes import MapClass, Printed, Symbol
from ..layers.looks.conditions import Condition, IsNull, OneOf, find_column, read_numbers
from ..layers.looks.styles import BLACK, IN_MODEL, IS_SOURCE, OTHER_VALVE, PLAIN_LINE
from ..layers.outputs import Result
from ..layers.plane import parse_crs
from ..schema.output_layers import get_output_layer
from .canvas import WIDTH, Canvas
from .framing import AT_THE_BREAK, Drawn, MapContent, is_clutter
from .places import DEGREES, find_points, is_on_earth, read_ids
from .valves import list_backup_ids

PRESSURE_CELL = 230  # in the units of the view; the overview gives one pressure in each square of this size
MAX_VALVES = 12  # boundary valves that one close-up can show with their surroundings
MIN_OVERVIEW = 2.5  # times the width of a close-up, unless the network is smaller
_GAUGE, _BACKUP = Symbol("circle", BLACK, 1.1), Symbol("diamond", "#e69f00", 3.0, BLACK, 0.3)
_TO_SHUT = OneOf("action", ("close",))
_PIPE = MapClass(marked("Pipe"), replace(PLAIN_LINE, size=0.5), IN_MODEL)


@dataclass(frozen=True)
class _HasId(Condition):
    """The id is one of the user's `ids`, exactly."""

    ids: tuple[str, ...]

    def write_expression(self, columns: list[str]) -> str:
        quoted = (name.replace("\\", "\\\\").replace("'", "''") for name in self.ids)
        return "trim(to_string(\"{}\")) IN ('{}')".format(find_column(columns, "id"), "', '".join(quoted))

    def select(self, frame: pd.DataFrame) -> Bools:
        return np.isin(read_ids(frame), self.ids)


class TextLook(Enum):
    """How the texts beside the features of a class are drawn."""

    NUMBER = auto()  # of a valve to shut
    NAME = auto()
    PRESSURE = auto()


@dataclass(frozen=True)
class PrintedClass:
    """A class of a result layer on one map. Its features get the text of `field`, with `decimals` if it is a number."""

    layer: str
    map_class: MapClass  # with its label in the reader's language
    is_in_view: bool
    look: TextLook | None = None
    field: str = "id"
    decimals: int = 0


@dataclass(frozen=True)
class MapView:
    """One map of the print.

    Parameters
    ----------
    bounds
        The least and greatest x and y that it shows.
    projection
        The PROJ text of the CRS of `bounds`, or '' if that is the pipes' own CRS. Either is true to scale.
    classes
        What is drawn over the user's own layers, bottom first. The legend has those that are in view.
    scale_bar
        The length of the scale bar in metres, and in the reader's unit with its symbol. None if there is no CRS.
    has_north
        Whether the CRS is on the earth.
    """

    title: str
    bounds: tuple[float, float, float, float]
    projection: str
    classes: Sequence[PrintedClass]
    scale_bar: tuple[float, float, str] | None
    has_north: bool


class PrintedMaps:
    """Frames the maps of a finished result, which draw its `content`."""

    def __init__(self, result: Result, tr: Translator, content: MapContent) -> None:
        self._tr, self._units, self._content = tr, result.units, content
        self._is_backup = _HasId(list_backup_ids(result)) & IsNull("action")
        self._backup_class = MapClass(marked("Backup valve"), _BACKUP, self._is_backup, max_names=math.inf)

    def frame_close_ups(self) -> list[MapView]:
        """Return a map of each valve segment. One with many valves is larger, and shows nothing but those."""
        title, views = self._tr("Close-up of the shut-off segment"), []
        for canvas in self._content.frame_close_ups():
            if len(self._find_valves(canvas)) <= MAX_VALVES:
                views.append(self._make_view(title, canvas, self._list_close_up(canvas), True))
                continue
            drawn = [each for each in self._list_close_up(canvas) if each.layer in ("pipes", *AT_THE_BREAK)]
            bare = [_leave_unnamed(each) for each in drawn if each.map_class not in (OTHER_VALVE, self._backup_class)]
            views.append(
                self._make_view(title, Canvas(canvas.held, 0.08, self._content.least_close_up, 1400), bare, True)
            )
        return views

    def frame_details(self) -> list[MapView]:
        """Return closer maps of the segments that have many valves, each with a few of the valves."""
        views = []
        for whole in self._content.frame_close_ups():
            if len(points := self._find_valves(whole)) > MAX_VALVES:
                least = self._content.least_close_up
                views += [Canvas(np.append(each.min(0), each.max(0)), 0.2, least, 1000) for each in _split(points)]
        titles = (
            Message("The valves in detail, {number} of {count}", number=number + 1, count=len(views))
            for number in range(len(views))
        )
        return [
            self._make_view(self._tr(title), canvas, self._list_close_up(canvas), True)
            for title, canvas in zip(titles, views)
        ]

    def _find_valves(self, canvas: Canvas) -> Floats:
        """Return the places on the plane of the boundary valves that are in a view."""
        if "valves" not in self._content.flat:
            return np.empty((0, 2))
        shapes = self._content.flat["valves"][~IsNull("action").select(self._content.layers["valves"])]
        return find_points(shapes[canvas.place(shapes)[0]])

    def _list_close_up(self, canvas: Canvas) -> list[Drawn]:
        """Return what a close-up draws. Zones would hide the segment's ends and the streets, so the pipes are plain."""
        content = self._content
        drawn = [each for each in content.drawn if each.layer not in ("zones", "pipes")]
        drawn.insert(0, Drawn("pipes", _PIPE, IN_MODEL.select(content.layers["pipes"])))
        if "valves" in content.flat:
            rows = self._is_backup.select(content.layers["valves"])
            if len(canvas.place(content.flat["valves"][rows])[0]) <= 2 * MAX_VALVES:
                above = next((place + 1 for place, each in enumerate(drawn) if each.map_class is OTHER_VALVE), 1)
                drawn.insert(above, Drawn("valves", self._backup_class, rows))
        return drawn

    def frame_overview(self, focus: Mapping[str, Condition]) -> list[MapView]:
        """Return the map of all that the break affects, with some of its surroundings, if there is anything to draw."""
        content = self._content
        if content.bounds is None:
            return []
        title, canvas = self._tr("The whole network"), Canvas(content.bounds, 0.06, content.span / 100, 1300)
        if (near := content.find_focus(focus)) is not None:
            widths = [WIDTH / each.scale for each in content.frame_close_ups()]
            least = max(content.span / 50, MIN_OVERVIEW * 0.6 * min(widths, default=0.0))
            if (area := Canvas(near, 0.12, least, 1300)).scale > 1.2 * canvas.scale:
                title, canvas = self._tr("The affected area"), area
        return [self._make_view(title, canvas, [*content.drawn, *self._choose_gauges(canvas)], False)]

    def frame_area(self, title: str, focus: Mapping[str, Condition]) -> list[MapView]:
        """Return one map of the `focus` alone, if any feature passes it."""
        content = self._content
        if content.bounds is None or (near := content.find_focus(focus)) is None:
            return []
        return [self._make_view(title, Canvas(near, 0.15, content.span / 20, 1000), content.drawn, False)]

    def _choose_gauges(self, canvas: Canvas) -> list[Drawn]:
        """Return the nodes whose pressure is written on a map: the one with the lowest in each square of a grid."""
        content = self._content
        if "nodes" not in content.layers:
            return []
        nodes = content.layers["nodes"]
        if "nodes" not in content.flat:
            content.flat["nodes"] = content.flatten("nodes")
        pressure = np.where(IS_SOURCE.select(nodes), np.nan, read_numbers(nodes, "pressure"))
        known = np.flatnonzero(np.isfinite(pressure))
        known = known[np.argsort(pressure[known], kind="stable")]
        rows, shapes = canvas.place(content.flat["nodes"][known])
        if not len(rows):
            return []
        chosen = np.zeros(len(nodes), bool)
        chosen[known[rows[np.unique(find_points(shapes) // PRESSURE_CELL, axis=0, return_index=True)[1]]]] = True
        label = Message("Lowest pressure nearby ({unit})", unit=Quantity.PRESSURE)
        return [Drawn("nodes", MapClass(label, _GAUGE, _HasId(tuple(read_ids(nodes)[chosen]))), chosen)]

    def _make_view(self, title: str, canvas: Canvas, drawn: Sequence[Drawn], is_close_up: bool) -> MapView:
        plane, classes, view = self._content.plane, [], shapely.box(*canvas.bounds)
        for layer, map_class, rows in sorted(drawn, key=lambda each: get_output_layer(each.layer).order):
            count = int(shapely.intersects(view, self._content.flat[layer][rows]).sum())
            # The customers that are well supplied would only hide the user's own layers.
            if not (is_clutter(map_class, count, is_close_up) or map_class.printed is Printed.IF_UNCROWDED):
                symbol = replace(map_class.symbol, size=2.4) if map_class is OTHER_VALVE else map_class.symbol
                shown = replace(map_class, label=self._tr(map_class.label), symbol=symbol)
                printed = PrintedClass(layer, shown, count > 0)
                classes.append(self._add_texts(printed, int(rows.sum()), is_close_up))
        corners, projection = canvas.bounds.reshape(2, 2), ""
        own = plane.restore_points(corners, plane.crs, strict=False)
        if plane.crs is None or np.allclose(own * plane.crs.axis_info[0].unit_conversion_factor, corners, 0, 1e-3):
            corners = own
        else:
            longitude, latitude = plane.restore_points(np.zeros((1, 2)), parse_crs(DEGREES, "CRS"))[0].tolist()
            projection = f"+proj=aeqd +lat_0={latitude:.10f} +lon_0={longitude:.10f} +datum=WGS84 +units=m +no_defs"
        length, unit = canvas.choose_bar(self._units)
        scale_bar = (length * unit.size, length, unit.symbol) if plane.crs else None
        left, bottom, right, top = corners.ravel().tolist()
        return MapView(title, (left, bottom, right, top), projection, classes, scale_bar, is_on_earth(plane.crs))

    def _add_texts(self, printed: PrintedClass, count: int, is_close_up: bool) -> PrintedClass:
        """Return a class with the texts that go beside its `count` features."""
        if printed.map_class.symbol is _GAUGE:
            decimals = max(self._units.unit(Quantity.PRESSURE).decimals - 1, 0)
            return replace(printed, look=TextLook.PRESSURE, field="pressure", decimals=decimals)
        if count > printed.map_class.max_names or (printed.layer == "valves" and not is_close_up):
            return printed
        if printed.map_class.condition == _TO_SHUT:
            return replace(printed, look=TextLook.NUMBER, field="listed_as")
        return replace(printed, look=TextLook.NAME, field=printed.map_class.name_field)


def _leave_unnamed(drawn: Drawn) -> Drawn:
    """Return a class without the ids of its features. The valves to shut keep their numbers."""
    is_numbered = drawn.map_class.condition == _TO_SHUT
    return drawn if is_numbered else drawn._replace(map_class=replace(drawn.map_class, max_names=0))


def _split(points: Floats) -> list[Floats]:
    """Return points in groups of at most `MAX_VALVES`, each cut being the widest gap near the middle of a group."""
    if len(points) <= MAX_VALVES:
        return [points]
    axis, third = np.argmax(np.ptp(points, axis=0) * [1, 1.8]), len(points) // 3  # a map is wider than it is high
    points = points[np.argsort(points[:, axis], kind="stable")]
    cut = third + int(np.argmax(np.diff(points[third - 1 : len(points) - third + 1, axis])))
    return [*_split(points[:cut]), *_split(points[cut:])]

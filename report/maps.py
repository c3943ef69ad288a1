"""The maps of a result: the whole network, the area that a break affects, and close-ups of its valve segment."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base.messages import Translator
from ..engine.arrays import Bools, Floats, Texts
from ..layers.looks.classes import Classification, MapClass, Printed
from ..layers.looks.conditions import Condition
from ..layers.looks.styles import ALARM, get_default_classification
from ..layers.outputs import Result
from ..layers.plane import Plane, parse_crs
from ..schema.output_layers import get_output_layer, is_plain_table
from .canvas import TEXT, WIDTH, Canvas, draw_swatch, is_landmark, paint
from .markup import Markup, join_markup, tag
from .places import DEGREES, find_points, get_shapes, is_on_earth, read_ids

MAX_DETAILS = 1500  # features in a view, of a class that is printed only if uncrowded
CROWDED = 3000  # pipes in a view, from which all is drawn thinner
MAX_CLOSE_UPS = 6
APART = 400.0  # m; valve segments that are further apart than twice this get a close-up each
_AT_THE_BREAK = ("section", "breaks", "valves")


class _Drawn(NamedTuple):
    """The features of one layer that are in one class."""

    layer: str
    map_class: MapClass
    rows: Bools


class Maps:
    """Draws the map layers of a result, but for those to `omit`. `classifications` replace the result's own."""

    def __init__(
        self,
        result: Result,
        tr: Translator,
        omit: Sequence[str] = (),
        classifications: Mapping[str, Classification] | None = None,
    ) -> None:
        self._tr, self._units = tr, result.units
        names = [name for name in result.layers if name not in omit and not is_plain_table(name)]
        names.sort(key=lambda name: get_output_layer(name).order)
        self._layers = {name: result.layers[name] for name in names}
        self._drawn = self._classify({**result.classifications, **(classifications or {})})
        self._flat: dict[str, Texts] = {}  # by layer: its shapes on the plane
        self._bounds: Floats | None = None
        if not self._drawn:
            return
        # The pipes set the extent, so that one stray point cannot shrink the map.
        self._base = "pipes" if "pipes" in self._layers else self._drawn[0].layer
        base = self._layers[self._base]
        if (bounds := _find_bounds(get_shapes(base))) is not None:
            self._plane = Plane(base.crs, ((bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2))
            self._flat = {name: self._flatten(name) for name in {self._base, *(each.layer for each in self._drawn)}}
            self._bounds = _find_bounds(self._flat[self._base])

    def _classify(self, classifications: Mapping[str, Classification]) -> list[_Drawn]:
        """Return what is to be drawn, bottom first. Junctions are left out where the customers show the same."""
        has_customers = len(self._layers.get("customers", ())) > 0
        drawn = []
        for name, frame in self._layers.items():
            classification = classifications.get(name) or get_default_classification(name)
            for map_class, rows in reversed(list(classification.classify(frame))):
                is_repeated = name == "nodes" and has_customers and not is_landmark(map_class.symbol)
                if rows.any() and map_class.printed is not Printed.NEVER and not is_repeated:
                    drawn.append(_Drawn(name, map_class, rows))
        return drawn

    def _flatten(self, name: str) -> Texts:
        """Return a layer's shapes on the plane, with None for a feature whose coordinates do not fit its CRS."""
        frame = self._layers[name]
        flat = shapely.transform(get_shapes(frame), lambda xy: self._plane.flatten_points(xy, frame.crs, strict=False))
        return np.where(np.isfinite(shapely.bounds(flat)).all(axis=1), flat, np.array(None))

    def _gather_segment(self) -> Texts:
        """Return the shapes of the breaks, their valve segments, and the valves that the crew must know."""
        own = [each for each in self._drawn if each.layer in _AT_THE_BREAK and each.map_class.printed is Printed.ALWAYS]
        shapes = np.concatenate([np.empty(0, object), *(self._flat[each.layer][each.rows] for each in own)])
        return np.asarray(shapes[~shapely.is_missing(shapes)])

    def _frame_close_ups(self) -> list[Canvas]:
        if self._bounds is None or not len(shapes := self._gather_segment()):
            return []
        apart, least = (APART, 60.0) if self._plane.crs else (self._span, self._span / 50)
        areas = shapely.get_parts(shapely.union_all(shapely.buffer(shapely.envelope(shapes), apart, quad_segs=1)))
        groups = (
            [shapes[shapely.intersects(area, shapes)] for area in areas] if len(areas) <= MAX_CLOSE_UPS else [shapes]
        )
        return [Canvas(bounds, 0.2, least, 1000) for bounds in map(_find_bounds, groups) if bounds is not None]

    def draw_close_ups(self) -> Markup:
        """Return a map of each valve segment that is shut off, with its boundary valves."""
        title = self._tr("Close-up of the shut-off segment")
        return join_markup(self._draw(title, canvas, is_close_up=True) for canvas in self._frame_close_ups())

    def draw_overviews(self, focus: Mapping[str, Condition], after_close_ups: bool = False) -> Markup:
        """Return a map of the whole network, after one of the `focus` if that is a small part of the network.

        On a page that has the close-ups already, the map of the focus is left out if a close-up holds it all.
        """
        if self._bounds is None:
            return Markup()
        whole_title, whole = self._tr("The whole network"), Canvas(self._bounds, 0.06, self._span / 100, 1500)
        picked = [
            self._flat[name][test.select(self._layers[name])] for name, test in focus.items() if name in self._flat
        ]
        near = _find_bounds(np.concatenate([self._gather_segment(), *picked])) if focus else None
        if near is None or (area := Canvas(near, 0.15, self._span / 50, 1100)).scale < 2 * whole.scale:
            return self._draw(whole_title, whole)
        is_shown = after_close_ups and any(canvas.holds(near) for canvas in self._frame_close_ups())
        figures = [] if is_shown else [self._draw(self._tr("The affected area"), area)]
        return join_markup(
            [*figures, self._draw(whole_title, Canvas(self._bounds, 0.06, self._span / 100, 950), False)]
        )

    @property
    def _span(self) -> float:
        """The longer side of the network's extent, on the plane."""
        assert self._bounds is not None
        return float((self._bounds[2:] - self._bounds[:2]).max()) or 1.0

    def _draw(self, title: str, canvas: Canvas, with_names: bool = True, is_close_up: bool = False) -> Markup:
        """Return one map with its legend. Landmarks, such as valves and tanks, are drawn over the names."""
        below: list[str] = []
        landmarks: list[str] = []
        legend: dict[str, dict[str, Markup]] = {}
        names: list[tuple[str, str]] = []
        named_points: list[Floats] = [np.empty((0, 2))]
        obstacles: list[Floats] = [np.empty((0, 2))]
        thinning = 0.55 if len(canvas.place(self._flat[self._base])[0]) > CROWDED else 1.0
        for layer, map_class, members in self._drawn:
            rows, shapes = canvas.place(self._flat[layer][members])
            if not len(rows) or _is_clutter(map_class, len(rows), is_close_up):
                continue
            symbol = map_class.symbol
            (landmarks if is_landmark(symbol) else below).append(paint(symbol, shapes, thinning))
            legend.setdefault(self._tr(map_class.label), {})[symbol.shape] = draw_swatch(symbol)
            if is_landmark(symbol):
                obstacles.append(find_points(shapes))
            if with_names and members.sum() <= map_class.max_names:
                colour = ALARM if symbol.colour == ALARM else "#333"
                names += [(name, colour) for name in read_ids(self._layers[layer][members])[rows]]
                named_points.append(find_points(shapes))
        parts = [*below, canvas.draw_names(names, np.vstack(named_points), np.vstack(obstacles)), *landmarks]
        if self._plane.crs:
            parts.append(canvas.draw_scale_bar(self._units))
        if is_on_earth(self._plane.crs):
            parts.append(canvas.draw_north_arrow(self._find_north(canvas)))
        box = f"0 0 {WIDTH} {canvas.height}"
        keys = [tag("span", *swatches.values(), label) for label, swatches in reversed(legend.items())]
        schematic = self._tr("The network has no CRS, so the map has no scale and no north.")
        return tag(
            "figure",
            tag("figcaption", title),
            tag("svg", *parts, viewBox=box, font_size=TEXT, class_="map", role="img", aria_label=title),
            tag("div", *keys, class_="legend"),
            "" if self._plane.crs else tag("p", schematic, class_="note"),
        )

    def _find_north(self, canvas: Canvas) -> float:
        """Return the bearing of true north in degrees, clockwise from the top. Grid north can be far from it."""
        degrees = parse_crs(DEGREES, "CRS")
        here = self._plane.restore_points(canvas.centre[None], degrees, strict=False)
        ends = self._plane.flatten_points(here + np.array([[0, 0], [0, 1e-3]]), degrees, strict=False)
        return math.degrees(math.atan2(*(ends[1] - ends[0])))


def _is_clutter(map_class: MapClass, count: int, is_close_up: bool) -> bool:
    if map_class.printed is Printed.IN_CLOSE_UPS and not is_close_up:
        return True
    return map_class.printed is not Printed.ALWAYS and count > MAX_DETAILS


def _find_bounds(shapes: Texts) -> Floats | None:
    xy = shapely.get_coordinates(shapes)
    xy = xy[np.isfinite(xy).all(axis=1)]
    return np.concatenate([xy.min(axis=0), xy.max(axis=0)]) if len(xy) else None

"""The maps of a result: the whole network, the area that a break affects, and close-ups of its section."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ..base.messages import Translator
from ..engine.arrays import Floats, Texts
from ..layers.looks.styles import ALARM
from ..layers.outputs import Result
from ..layers.plane import Plane, crs_from
from .canvas import TEXT, WIDTH, Canvas, painted, swatch
from .markup import Markup, joined, tag
from .places import DEGREES, flags, is_on_earth, points_of, results_only, shapes_of
from .symbols import Symbol, symbols

MAX_DETAILS, CROWDED = 1500, 3000  # features of one symbol in a view
MAX_CLOSE_UPS, APART = 6, 400.0  # sections further apart than twice this, in m, get a close-up each


class Maps:
    def __init__(self, result: Result, tr: Translator) -> None:
        self.layers, self.tr = {name: results_only(result, name) for name in result.layers}, tr
        self.symbols = symbols(result) if "pipes" in result.layers else []
        self.flat: dict[str, Texts] = {}
        self.bounds: Floats | None = None
        if not self.symbols or (bounds := _bounds(shapes_of(pipes := result.layers["pipes"]))) is None:
            return
        self.plane = Plane(pipes.crs, ((bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2))
        self.flat = {name: self._flattened(name) for name in {"pipes", *(each.layer for each in self.symbols)}}
        self.bounds = _bounds(self.flat["pipes"])

    def _flattened(self, name: str) -> Texts:
        """A feature whose coordinates do not fit its CRS is not drawn."""
        frame = self.layers[name]
        flat = shapely.transform(shapes_of(frame), lambda xy: self.plane.flatten_points(xy, frame.crs, strict=False))
        return np.where(np.isfinite(shapely.bounds(flat)).all(axis=1), flat, np.array(None))

    def _ring(self) -> Texts:
        """The section, and the valves that the crew must know."""
        ring = [each for each in self.symbols if each.layer in ("section", "breaks", "valves") and not each.detail]
        shapes = np.concatenate([np.empty(0, object), *(self.flat[each.layer][each.rows] for each in ring)])
        return np.asarray(shapes[~shapely.is_missing(shapes)])

    def _close_ups(self) -> list[Canvas]:
        if self.bounds is None or not len(ring := self._ring()):
            return []
        apart, least = (APART, 60.0) if self.plane.crs else (self._span(), self._span() / 50)
        areas = shapely.get_parts(shapely.union_all(shapely.buffer(shapely.envelope(ring), apart, quad_segs=1)))
        groups = [ring[shapely.intersects(area, ring)] for area in areas] if len(areas) <= MAX_CLOSE_UPS else [ring]
        return [Canvas(bounds, 0.2, least, 1000) for bounds in map(_bounds, groups) if bounds is not None]

    def close_ups(self) -> Markup:
        title = self.tr("Close-up of the shut-off section")
        return joined(self._figure(title, canvas, close=True) for canvas in self._close_ups())

    def overviews(self) -> Markup:
        """The whole network, after the affected area if that is a small part of it."""
        if self.bounds is None:
            return Markup()
        harmed = [shapes[flags(self.layers[name], "caused")] for name, shapes in self.flat.items() if name != "zones"]
        whole = Canvas(self.bounds, 0.06, self._span() / 100, 1500)
        harmed += [self.flat["warning_area"]] if "warning_area" in self.flat else []
        focused = "warning_area" in self.layers or self.layers.keys() >= {"zones", "breaks"}
        near = _bounds(np.concatenate([self._ring(), *harmed])) if focused else None
        if near is None or (area := Canvas(near, 0.15, self._span() / 50, 1100)).scale < 2 * whole.scale:
            return self._figure(self.tr("The whole network"), whole)
        whole = Canvas(self.bounds, 0.06, self._span() / 100, 950)
        in_close_up = "zones" in self.layers and any(canvas.holds(near) for canvas in self._close_ups())
        figures = [] if in_close_up else [self._figure(self.tr("The affected area"), area)]
        return joined([*figures, self._figure(self.tr("The whole network"), whole, False)])

    def _span(self) -> float:
        assert self.bounds is not None
        return float((self.bounds[2:] - self.bounds[:2]).max()) or 1.0

    def _figure(self, title: str, canvas: Canvas, named: bool = True, close: bool = False) -> Markup:
        drawn: list[str] = []
        markers: list[str] = []
        legend: dict[str, dict[str, Markup]] = {}
        names: list[tuple[str, str]] = []
        points: list[Floats] = [np.empty((0, 2))]
        obstacles = points.copy()
        thinning = 0.55 if len(canvas.placed(self.flat["pipes"])[0]) > CROWDED else 1.0
        for symbol in self.symbols:
            rows, shapes = canvas.placed(self.flat[symbol.layer][symbol.rows])
            if not len(rows) or _is_clutter(symbol, len(rows), close):
                continue
            is_marker = symbol.shape not in ("area", "line", "dashes", "dot")
            on_top = markers if is_marker and not symbol.detail else drawn
            on_top.append(painted(symbol.shape, symbol.look, shapes, thinning))
            legend.setdefault(symbol.look.label, {})[symbol.shape] = swatch(symbol.shape, symbol.look)
            if on_top is markers:
                obstacles.append(points_of(shapes))
            if named and symbol.names is not None:
                colour = ALARM if symbol.look.colour == ALARM else "#333"
                names += [(name, colour) for name in symbol.names[symbol.rows][rows]]
                points.append(points_of(shapes))
        drawn += [canvas.labels(names, np.vstack(points), np.vstack(obstacles)), *markers]
        drawn += [canvas.scale_bar()] if self.plane.crs else []
        drawn += [canvas.north_arrow(self._north(canvas))] if is_on_earth(self.plane.crs) else []
        box = f"0 0 {WIDTH} {canvas.height}"
        keys = [tag("span", *each.values(), self.tr(label)) for label, each in reversed(legend.items())]
        schematic = self.tr("The network has no CRS, so the map has no scale and no north.")
        return tag(
            "figure",
            tag("figcaption", title),
            tag("svg", *drawn, viewBox=box, font_size=TEXT, class_="map", role="img", aria_label=title),
            tag("div", *keys, class_="legend"),
            "" if self.plane.crs else tag("p", schematic, class_="note"),
        )

    def _north(self, canvas: Canvas) -> float:
        """True north, which a grid's may be far from."""
        degrees = crs_from(DEGREES, "CRS")
        here = self.plane.restore_points(canvas.centre[None], degrees, strict=False)
        ends = self.plane.flatten_points(here + np.array([[0, 0], [0, 1e-3]]), degrees, strict=False)
        return math.degrees(math.atan2(*(ends[1] - ends[0])))


def _is_clutter(symbol: Symbol, count: int, close: bool) -> bool:
    return symbol.detail and (count > MAX_DETAILS or (symbol.layer == "valves" and not close))


def _bounds(shapes: Texts) -> Floats | None:
    xy = shapely.get_coordinates(shapes)
    xy = xy[np.isfinite(xy).all(axis=1)]
    return np.concatenate([xy.min(axis=0), xy.max(axis=0)]) if len(xy) else None

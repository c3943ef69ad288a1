"""The maps of a result: the whole network, the area that a break affects, and close-ups of its valve segment."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.messages import Translator
from ..base.quantities import UnitSystem
from ..engine.arrays import Floats, Texts
from ..layers.compass import find_north
from ..layers.looks.conditions import Condition
from ..layers.looks.styles import ALARM
from ..results.streets import Streets
from .canvas import TEXT, WIDTH, Canvas, draw_swatch, is_landmark, paint
from .framing import MapContent, is_clutter
from .markup import Markup, join_markup, tag
from .places import find_points, is_on_earth, read_ids
from .street_names import STREET, draw_street_names

CROWDED = 3000  # pipes or streets in a view, from which pipes are drawn thinner and streets are left out
BUSY = 150  # streets in a view, from which they are drawn thinner


class Maps:
    """Draws the maps of a result as SVG, over the `streets` if there are any."""

    def __init__(self, content: MapContent, streets: Streets | None, tr: Translator, units: UnitSystem) -> None:
        self._content, self._tr, self._units = content, tr, units
        self._streets: tuple[Texts, Texts] = np.empty(0, object), np.empty(0, object)
        if streets and content.bounds is not None:
            self._streets = streets.flatten(content.plane)

    def draw_close_ups(self) -> list[Markup]:
        """Return a map of each valve segment that is shut off, with its boundary valves."""
        title = self._tr("Close-up of the shut-off segment")
        return [self._draw(title, canvas, is_close_up=True) for canvas in self._content.frame_close_ups()]

    def draw_overviews(self, focus: Mapping[str, Condition], after_close_ups: bool = False) -> Markup:
        """Return a map of the whole network, after one of the `focus` if that is a small part of the network.

        On a page that has the close-ups already, the map of the focus is left out if a close-up holds it all.
        """
        content = self._content
        if content.bounds is None:
            return Markup()
        whole_title, whole = self._tr("The whole network"), Canvas(content.bounds, 0.06, content.span / 100, 1500)
        near = content.find_focus(focus) if focus else None
        if near is None or (area := Canvas(near, 0.15, content.span / 50, 1100)).scale < 2 * whole.scale:
            return self._draw(whole_title, whole)
        is_shown = after_close_ups and any(canvas.holds(near) for canvas in content.frame_close_ups())
        figures = [] if is_shown else [self._draw(self._tr("The affected area"), area)]
        smaller = Canvas(content.bounds, 0.06, content.span / 100, 950)
        return join_markup([*figures, self._draw(whole_title, smaller, False)])

    def draw_area(self, focus: Mapping[str, Condition], title: str = "") -> Markup:
        """Return one map of the `focus` alone, or nothing if no feature passes it."""
        content = self._content
        if content.bounds is None or (near := content.find_focus(focus)) is None:
            return Markup()
        return self._draw(title or self._tr("The affected area"), Canvas(near, 0.3, content.span / 20, 750))

    def _draw(self, title: str, canvas: Canvas, with_names: bool = True, is_close_up: bool = False) -> Markup:
        """Return one map with its legend. Landmarks, such as valves and tanks, are drawn over the names."""
        below: list[str] = []
        landmarks: list[str] = []
        legend: dict[str, dict[str, Markup]] = {}
        names: list[tuple[str, str]] = []
        named_points: list[Floats] = [np.empty((0, 2))]
        obstacles: list[Floats] = [np.empty((0, 2))]
        content, (in_view, streets) = self._content, canvas.place(self._streets[0])
        if has_streets := 0 < len(streets) <= CROWDED:
            below.append(paint(STREET, streets, 0.5 if len(streets) > BUSY else 1.0))
            legend[self._tr("Street")] = {STREET.shape: draw_swatch(STREET)}
        thinning = 0.55 if len(canvas.place(content.flat[content.base])[0]) > CROWDED else 1.0
        for layer, map_class, members in content.drawn:
            rows, shapes = canvas.place(content.flat[layer][members])
            if not len(rows) or is_clutter(map_class, len(rows), is_close_up):
                continue
            symbol = map_class.symbol
            (landmarks if is_landmark(symbol) else below).append(paint(symbol, shapes, thinning))
            legend.setdefault(self._tr(map_class.label), {})[symbol.shape] = draw_swatch(symbol)
            if is_landmark(symbol):
                obstacles.append(find_points(shapes))
            if with_names and members.sum() <= map_class.max_names:
                colour = ALARM if symbol.colour == ALARM else "#333"
                names += [
                    (name, colour) for name in read_ids(content.layers[layer][members], map_class.name_field)[rows]
                ]
                named_points.append(find_points(shapes))
        written, taken = canvas.draw_names(names, np.vstack(named_points), np.vstack(obstacles))
        if has_streets:
            below.append(draw_street_names(streets, self._streets[1][in_view], taken, canvas.height))
        parts = [*below, written, *landmarks]
        if content.plane.crs:
            parts.append(canvas.draw_scale_bar(self._units))
        if is_on_earth(content.plane.crs):
            parts.append(canvas.draw_north_arrow(find_north(content.plane, canvas.centre)))
        box = f"0 0 {WIDTH} {canvas.height}"
        keys = [tag("span", *swatches.values(), label) for label, swatches in reversed(legend.items())]
        schematic = self._tr("The network has no CRS, so the map has no scale and no north.")
        return tag(
            "figure",
            tag("figcaption", title),
            tag("svg", *parts, viewBox=box, font_size=TEXT, class_="map", role="img", aria_label=title),
            tag("div", *keys, class_="legend"),
            "" if content.plane.crs else tag("p", schematic, class_="note"),
        )

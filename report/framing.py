"""What the maps of a result draw, and which parts of the plane they show. The page and the print both start here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..engine.arrays import Bools, Floats, Texts
from ..layers.looks.classes import Classification, MapClass, Printed
from ..layers.looks.conditions import Condition
from ..layers.looks.styles import get_default_classification
from ..layers.outputs import Result
from ..layers.plane import Plane
from ..schema.output_layers import get_output_layer, is_plain_table
from .canvas import Canvas, is_landmark
from .places import get_shapes

MAX_DETAILS = 1500  # features in a view, of a class that is printed only if uncrowded
MAX_CLOSE_UPS = 6
APART = 400.0  # m; valve segments that are further apart than twice this get a close-up each
AT_THE_BREAK = ("section", "breaks", "valves")


class Drawn(NamedTuple):
    """The features of one layer that are in one class."""

    layer: str
    map_class: MapClass
    rows: Bools


class MapContent:
    """The map layers of a result on the plane, but for those to `omit`. `classifications` replace the result's own.

    Attributes
    ----------
    drawn
        The classes that have features, bottom first.
    flat
        By layer, its shapes on the plane.
    bounds
        The extent of the network on the plane, or None if there is nothing to draw.
    """

    def __init__(
        self,
        result: Result,
        omit: Sequence[str] = (),
        classifications: Mapping[str, Classification] | None = None,
    ) -> None:
        names = [name for name in result.layers if name not in omit and not is_plain_table(name)]
        names.sort(key=lambda name: get_output_layer(name).order)
        self.layers = {name: result.layers[name] for name in names}
        self.drawn = self._classify({**result.classifications, **(classifications or {})})
        self.flat: dict[str, Texts] = {}
        self.bounds: Floats | None = None
        if not self.drawn:
            return
        # The pipes set the extent, so that one stray point cannot shrink the map.
        self.base = "pipes" if "pipes" in self.layers else self.drawn[0].layer
        base = self.layers[self.base]
        if (bounds := find_bounds(get_shapes(base))) is not None:
            self.plane = Plane(base.crs, ((bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2))
            self.flat = {name: self.flatten(name) for name in {self.base, *(each.layer for each in self.drawn)}}
            self.bounds = find_bounds(self.flat[self.base])

    def _classify(self, classifications: Mapping[str, Classification]) -> list[Drawn]:
        """Return what is to be drawn, bottom first. Junctions are left out where the customers show the same."""
        has_customers = len(self.layers.get("customers", ())) > 0
        drawn = []
        for name, frame in self.layers.items():
            classification = classifications.get(name) or get_default_classification(name)
            for map_class, rows in reversed(list(classification.classify(frame))):
                is_repeated = name == "nodes" and has_customers and not is_landmark(map_class.symbol)
                if rows.any() and map_class.printed is not Printed.NEVER and not is_repeated:
                    drawn.append(Drawn(name, map_class, rows))
        return drawn

    def flatten(self, name: str) -> Texts:
        """Return a layer's shapes on the plane, with None for a feature whose coordinates do not fit its CRS."""
        frame = self.layers[name]
        flat = shapely.transform(get_shapes(frame), lambda xy: self.plane.flatten_points(xy, frame.crs, strict=False))
        return np.where(np.isfinite(shapely.bounds(flat)).all(axis=1), flat, np.array(None))

    @property
    def span(self) -> float:
        """The longer side of the network's extent, on the plane."""
        assert self.bounds is not None  # nosec B101 # for mypy
        return float((self.bounds[2:] - self.bounds[:2]).max()) or 1.0

    @property
    def least_close_up(self) -> float:
        """The least length that a close-up shows each way, on the plane."""
        return 60.0 if self.plane.crs else self.span / 50

    def _gather_segment(self) -> Texts:
        """Return the shapes of the breaks, their valve segments, and the valves that the crew must know."""
        own = [each for each in self.drawn if each.layer in AT_THE_BREAK and each.map_class.printed is Printed.ALWAYS]
        shapes = np.concatenate([np.empty(0, object), *(self.flat[each.layer][each.rows] for each in own)])
        return np.asarray(shapes[~shapely.is_missing(shapes)])

    def frame_close_ups(self) -> list[Canvas]:
        """Return a view of each valve segment that is shut off, or of each group of them."""
        if self.bounds is None or not len(shapes := self._gather_segment()):
            return []
        apart, least = APART if self.plane.crs else self.span, self.least_close_up
        areas = shapely.get_parts(shapely.union_all(shapely.buffer(shapely.envelope(shapes), apart, quad_segs=1)))
        groups = (
            [shapes[shapely.intersects(area, shapes)] for area in areas] if len(areas) <= MAX_CLOSE_UPS else [shapes]
        )
        return [Canvas(bounds, 0.2, least, 1000) for bounds in map(find_bounds, groups) if bounds is not None]

    def find_focus(self, focus: Mapping[str, Condition]) -> Floats | None:
        """Return the bounds of the valve segments and of the features that pass the `focus` of their layer."""
        picked = [self.flat[name][test.select(self.layers[name])] for name, test in focus.items() if name in self.flat]
        return find_bounds(np.concatenate([self._gather_segment(), *picked]))


def is_clutter(map_class: MapClass, count: int, is_close_up: bool) -> bool:
    """Tell whether a view leaves out a class of which it holds `count` features."""
    if map_class.printed is Printed.IN_CLOSE_UPS and not is_close_up:
        return True
    return map_class.printed is not Printed.ALWAYS and count > MAX_DETAILS


def find_bounds(shapes: Texts) -> Floats | None:
    """Return the bounds of all the shapes together, or None if they have no coordinates."""
    xy = shapely.get_coordinates(shapes)
    xy = xy[np.isfinite(xy).all(axis=1)]
    return np.concatenate([xy.min(axis=0), xy.max(axis=0)]) if len(xy) else None

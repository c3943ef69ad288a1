"""One view of a map as SVG. Coordinates are whole units of about a tenth of a millimetre, which keeps a city small."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ..base.quantities import Quantity, Unit, UnitSystem
from ..engine.arrays import Floats, Ints, Texts
from ..layers.looks.classes import Symbol
from .markup import Markup, join_markup, measure_letters, tag
from .places import find_points

WIDTH, MM, TEXT = 1800, 10, 32  # in the units of the view: its width, a millimetre, and the height of a letter
LANDMARK = 3.0  # mm; a marker of this size is never thinned, and names keep clear of it
_DASHES = {"dash": "14 10", "dot": "4 8"}
HALO = {"stroke": "#fff", "stroke_width": 8, "paint_order": "stroke", "stroke_linejoin": "round"}


def _find_corners(count: int, radii: Sequence[float] = (1.0,)) -> Floats:
    """Return the corners of a regular shape with one corner at the top. With two `radii` it is a star."""
    angles = np.arange(count) * 2 * np.pi / count
    return np.asarray(np.column_stack([np.sin(angles), -np.cos(angles)]) * np.resize(radii, count)[:, None])


_CORNERS = {  # of each marker, for a size of 2
    "diamond": _find_corners(4),
    "square": np.array([(-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)]),
    "triangle": np.array([(0, -1), (1, 0.8), (-1, 0.8)]),
    "pentagon": _find_corners(5),
    "octagon": _find_corners(8),
    "star": _find_corners(10, (1.0, 0.45)),
    "cross": np.array([(0, 0), (1, 1), (-1, -1), (0, 0), (1, -1), (-1, 1)]),
}


def is_landmark(symbol: Symbol) -> bool:
    """Tell whether a symbol is a large marker, such as that of a tank or a valve to shut."""
    return symbol.is_marker and symbol.size >= LANDMARK


def paint(symbol: Symbol, shapes: Texts, thinning: float = 1.0) -> Markup:
    """Return the SVG of all `shapes`, which are in the units of the view. `thinning` scales lines and small markers."""
    if symbol.shape == "area":
        rings = shapely.get_rings(shapely.get_parts(shapely.simplify(shapes, 1.0)))
        # The page holds no SVG patterns, so a hatched area gets a plain tint.
        opacity = f"{0.8 * symbol.opacity:.2f}"
        return tag("path", d=_write_path(rings), fill=symbol.colour, fill_opacity=opacity, fill_rule="evenodd")
    if symbol.shape == "line":
        lines = shapely.get_parts(shapely.simplify(shapes, 1.0, preserve_topology=False))
        dashes, width = _DASHES.get(symbol.pattern), symbol.size * MM * thinning
        style = {"stroke_dasharray": dashes} if dashes else {"stroke_linecap": "round", "stroke_linejoin": "round"}
        return tag("path", d=_write_path(lines), fill="none", stroke=symbol.colour, stroke_width=width, **style)
    points = find_points(shapes)
    distinct = np.unique(points[np.isfinite(points).all(axis=1)].round().astype(int), axis=0)
    scale = 1.0 if is_landmark(symbol) else thinning
    return join_markup(_paint_markers(each, distinct, scale) for each in (symbol, symbol.overlay) if each)


def _paint_markers(symbol: Symbol, points: Ints, scale: float) -> Markup:
    """Return one path for all the markers. Thinned markers get no outline, and on paper a white one is of no use."""
    size = symbol.size * MM * scale
    edge = symbol.edge_width * MM if scale == 1 and symbol.edge != "#ffffff" else 0.0
    if symbol.shape == "circle":  # a line of no length with round ends is the shortest way to write a dot
        dots = "".join(f"M{x} {y}h0" for x, y in points.tolist())
        outline = tag("path", d=dots, stroke=symbol.edge, stroke_width=size + edge, stroke_linecap="round")
        fill = tag("path", d=dots, stroke=symbol.colour, stroke_width=size - edge, stroke_linecap="round")
        return join_markup([outline, fill] if edge else [fill])
    corners = (_CORNERS[symbol.shape] * size / 2).round().astype(int)
    steps = " ".join(map(str, np.diff(corners, axis=0).ravel()))
    path = "".join(f"M{x} {y}l{steps}z" for x, y in (points + corners[0]).tolist())
    return tag("path", d=path, fill=symbol.colour, stroke=symbol.edge, stroke_width=edge, stroke_linejoin="round")


def _write_path(lines: Texts) -> str:
    """Return the data of an SVG path, in steps from vertex to vertex, which are shorter than coordinates."""
    xy, owner = shapely.get_coordinates(lines, return_index=True)
    whole = xy.round().astype(int)
    starts, steps = np.diff(owner, prepend=-1) > 0, np.diff(whole, axis=0, prepend=np.zeros((1, 2), int))
    return "".join(
        f"M{x} {y}" if start else f"l{dx} {dy}"
        for start, (x, y), (dx, dy) in zip(starts.tolist(), whole.tolist(), steps.tolist())
    )


def draw_swatch(symbol: Symbol) -> Markup:
    """Return the sample of a symbol for the legend."""
    samples = {"area": shapely.box(8, 12, 62, 48), "line": shapely.linestrings([(6, 30), (64, 30)])}
    sample = samples.get(symbol.shape, shapely.points(35, 30))
    return tag("svg", paint(symbol, np.array([sample], object)), viewBox="0 0 70 60")


class Canvas:
    """A view that holds `bounds`, which are given on the plane.

    It adds a `margin`, as a share of their size, shows at least `least` each way, and is at most `tallest` high.
    """

    def __init__(self, bounds: Floats, margin: float, least: float, tallest: int) -> None:
        self.held, self.centre = bounds, (bounds[:2] + bounds[2:]) / 2
        size = np.maximum((bounds[2:] - bounds[:2]) * (1 + 2 * margin), least)
        self.height = int(np.clip(WIDTH * size[1] / size[0], WIDTH * 0.45, tallest))
        self.scale = float(min(WIDTH / size[0], self.height / size[1]))

    @property
    def bounds(self) -> Floats:
        """The part of the plane that is in view."""
        half = np.array([WIDTH, self.height]) / 2 / self.scale
        return np.concatenate([self.centre - half, self.centre + half])

    def holds(self, bounds: Floats) -> bool:
        """Tell whether `bounds` lie wholly in the view."""
        reach = np.abs(bounds.reshape(2, 2) - self.centre) * self.scale
        return bool((reach <= [WIDTH / 2, self.height / 2]).all())

    def place(self, shapes: Texts) -> tuple[Texts, Texts]:
        """Return the rows of the shapes that are in view, and those shapes in the units of the view."""
        middle = np.array([WIDTH, self.height]) / 2
        rows = np.flatnonzero(shapely.intersects(shapely.box(*self.bounds), shapely.envelope(shapes)))
        return rows, shapely.transform(shapes[rows], lambda xy: (xy - self.centre) * [1, -1] * self.scale + middle)

    def draw_names(self, names: Sequence[tuple[str, str]], points: Floats, obstacles: Floats) -> tuple[Markup, Floats]:
        """Return each name, in its colour, where it covers the least, and the boxes that are then taken.

        The last names choose first, and none is dropped.
        """
        taken = np.vstack([np.hstack([obstacles - 24, obstacles + 24]), *self._list_reserved()])
        angles = np.radians([-45, -135, 45, 135, 0, 180, -90, 90])
        ways = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (5, 1))
        reach, leaders, texts = np.repeat([40, 80, 130, 190, 260], len(angles))[:, None], [], []
        for (name, colour), point in zip(names[::-1], points[::-1]):
            half, ends = np.array([0.34 * measure_letters(name) + 0.3, 0.6]) * TEXT, point + ways * reach
            centres = np.clip(ends + np.sign(ways.round(3)) * half, half + 4, np.array([WIDTH, self.height]) - half - 4)
            boxes = np.hstack([centres - half, centres + half])
            shared = np.minimum(boxes[:, None, 2:], taken[:, 2:]) - np.maximum(boxes[:, None, :2], taken[:, :2])
            best = np.argmin(shared.clip(0).prod(axis=2).sum(axis=1))
            taken, (x, y) = np.vstack([taken, boxes[best]]), centres[best].tolist()
            end = np.clip(point, boxes[best, :2], boxes[best, 2:])
            leaders.append(f"M{point[0]:.0f} {point[1]:.0f}L{end[0]:.0f} {end[1]:.0f}")
            texts.append(tag("text", name, x=x, y=y + 0.35 * TEXT, fill=colour))
        lines = tag("path", d="".join(leaders), stroke="#000", stroke_width=3)
        return join_markup([lines, tag("g", *texts, font_weight="bold", text_anchor="middle", **HALO)]), taken

    def _list_reserved(self) -> list[list[int]]:
        """Return the boxes that the scale bar and the north arrow take."""
        return [[0, self.height - 100, WIDTH // 4, self.height], [WIDTH - 140, 0, WIDTH, 160]]

    def choose_bar(self, units: UnitSystem) -> tuple[float, Unit]:
        """Return a round length for the scale bar, which takes up to a fifth of the width, and its unit."""
        metres = WIDTH / 5 / self.scale
        is_long = units.from_si(metres, Quantity.LONG_LENGTH) >= 1
        unit = units.unit(Quantity.LONG_LENGTH if is_long else Quantity.LENGTH)
        most = metres / unit.size
        power = 10.0 ** math.floor(math.log10(most))
        return max(power * factor for factor in (1, 2, 5) if power * factor <= most * (1 + 1e-9)), unit

    def draw_scale_bar(self, units: UnitSystem) -> Markup:
        """Return a bar of a round length in the reader's units."""
        length, unit = self.choose_bar(units)
        bar = f"M40 {self.height - 46}v16h{length * unit.size * self.scale:.0f}v-16"
        return tag(
            "g",
            tag("path", d=bar, fill="none", stroke="#fff", stroke_width=12),
            tag("path", d=bar, fill="none", stroke="#000", stroke_width=4),
            tag("text", f"{length:,g} {unit.symbol}", x=52, y=self.height - 54, **HALO),
            class_="scale",
        )

    def draw_north_arrow(self, bearing: float) -> Markup:
        """Return the north arrow. `bearing` is in degrees, clockwise from the top."""
        arrow = tag("path", d="M0 -24l18 70l-18 -16l-18 16z", **HALO)
        letter = tag("text", "N", y=-32, text_anchor="middle", font_weight="bold", **HALO)
        return tag("g", arrow, letter, transform=f"translate({WIDTH - 70} 80) rotate({bearing:.1f})", class_="north")

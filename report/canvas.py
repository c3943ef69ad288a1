"""One view of a map as SVG. Coordinates are whole units of about a tenth of a millimetre, which keeps a city small."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ..engine.arrays import Floats, Texts
from ..layers.looks.styles import Look
from .markup import Markup, joined, letters, tag
from .places import points_of

WIDTH, MM, TEXT = 1800, 10, 32
_MARKERS = {  # corners, for a size of 2
    "diamond": ((0, -1), (1, 0), (0, 1), (-1, 0)),
    "square": ((-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)),
    "triangle": ((0, -1), (1, 0.8), (-1, 0.8)),
    "cross": (
        *((0, -0.3), (0.7, -1), (1, -0.7), (0.3, 0), (1, 0.7), (0.7, 1)),
        *((0, 0.3), (-0.7, 1), (-1, 0.7), (-0.3, 0), (-1, -0.7), (-0.7, -1)),
    ),
}
_HALO = {"stroke": "#fff", "stroke_width": 8, "paint_order": "stroke", "stroke_linejoin": "round"}


def painted(shape: str, look: Look, shapes: Texts, thinning: float = 1.0) -> Markup:
    """One path for all the `shapes`, which are in the units of the view."""
    width = look.weight * MM * thinning
    if shape == "area":
        rings = shapely.get_rings(shapely.get_parts(shapely.simplify(shapes, 1.0)))
        return tag("path", d=_lines(rings), fill=look.colour, fill_opacity="0.35", fill_rule="evenodd")
    if shape in ("line", "dashes"):
        lines, dashes = shapely.get_parts(shapely.simplify(shapes, 1.0, preserve_topology=False)), shape == "dashes"
        style = {"stroke_dasharray": "14 10"} if dashes else {"stroke_linecap": "round", "stroke_linejoin": "round"}
        return tag("path", d=_lines(lines), fill="none", stroke=look.colour, stroke_width=width, **style)
    points = np.unique(points_of(shapes).round().astype(int), axis=0).tolist()
    if shape == "dot":
        dots, size = "".join(f"M{x} {y}h0" for x, y in points), (0.5 + look.weight) * MM * thinning
        edge = tag("path", d=dots, stroke="#333", stroke_width=size + 3, stroke_linecap="round")
        fill = tag("path", d=dots, stroke=look.colour, stroke_width=size, stroke_linecap="round")
        return joined([edge, fill] if look.weight > 0.5 and thinning == 1 else [fill])
    corners = (np.array(_MARKERS[shape]) * look.weight * MM / 2).round().astype(int)
    steps = " ".join(map(str, np.diff(corners, axis=0).ravel()))
    outline = "".join(f"M{x + corners[0, 0]} {y + corners[0, 1]}l{steps}z" for x, y in points)
    return tag("path", d=outline, fill=look.colour, stroke="#000", stroke_width=3 if look.weight > 2 else 1)


def _lines(lines: Texts) -> str:
    xy, owner = shapely.get_coordinates(lines, return_index=True)
    whole = xy.round().astype(int)
    starts, steps = np.diff(owner, prepend=-1) > 0, np.diff(whole, axis=0, prepend=np.zeros((1, 2), int))
    return "".join(
        f"M{x} {y}" if start else f"l{dx} {dy}"
        for start, (x, y), (dx, dy) in zip(starts.tolist(), whole.tolist(), steps.tolist())
    )


def swatch(shape: str, look: Look) -> Markup:
    line = shapely.linestrings([(6, 24), (64, 24)])
    sample = {"area": shapely.box(8, 8, 62, 40), "line": line, "dashes": line}.get(shape, shapely.points(35, 24))
    return tag("svg", painted(shape, look, np.array([sample], object)), viewBox="0 0 70 48")


class Canvas:
    """A view that holds `bounds`, given on the plane."""

    def __init__(self, bounds: Floats, margin: float, least: float, tallest: int) -> None:
        self.centre = (bounds[:2] + bounds[2:]) / 2
        size = np.maximum((bounds[2:] - bounds[:2]) * (1 + 2 * margin), least)
        self.height = int(np.clip(WIDTH * size[1] / size[0], WIDTH * 0.45, tallest))
        self.scale = float(min(WIDTH / size[0], self.height / size[1]))

    def holds(self, bounds: Floats) -> bool:
        reach = np.abs(bounds.reshape(2, 2) - self.centre) * self.scale
        return bool((reach <= [WIDTH / 2, self.height / 2]).all())

    def placed(self, shapes: Texts) -> tuple[Texts, Texts]:
        """Which shapes are in view, and those in its units."""
        middle = np.array([WIDTH, self.height]) / 2
        low, high = self.centre - middle / self.scale, self.centre + middle / self.scale
        rows = np.flatnonzero(shapely.intersects(shapely.box(*low, *high), shapely.envelope(shapes)))
        return rows, shapely.transform(shapes[rows], lambda xy: (xy - self.centre) * [1, -1] * self.scale + middle)

    def labels(self, names: Sequence[tuple[str, str]], points: Floats, obstacles: Floats) -> Markup:
        """Each name, in its colour, where it covers the least. The last have first choice, and none is dropped."""
        taken = np.vstack([np.hstack([obstacles - 24, obstacles + 24]), *self._furniture()])
        angles = np.radians([-45, -135, 45, 135, 0, 180, -90, 90])
        ways = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (5, 1))
        reach, leaders, texts = np.repeat([40, 80, 130, 190, 260], len(angles))[:, None], [], []
        for (name, colour), point in zip(names[::-1], points[::-1]):
            half, ends = np.array([0.34 * letters(name) + 0.3, 0.6]) * TEXT, point + ways * reach
            centres = np.clip(ends + np.sign(ways.round(3)) * half, half + 4, np.array([WIDTH, self.height]) - half - 4)
            boxes = np.hstack([centres - half, centres + half])
            shared = np.minimum(boxes[:, None, 2:], taken[:, 2:]) - np.maximum(boxes[:, None, :2], taken[:, :2])
            best = np.argmin(shared.clip(0).prod(axis=2).sum(axis=1))
            taken, (x, y) = np.vstack([taken, boxes[best]]), centres[best].tolist()
            end = np.clip(point, boxes[best, :2], boxes[best, 2:])
            leaders.append(f"M{point[0]:.0f} {point[1]:.0f}L{end[0]:.0f} {end[1]:.0f}")
            texts.append(tag("text", name, x=x, y=y + 0.35 * TEXT, fill=colour))
        lines = tag("path", d="".join(leaders), stroke="#000", stroke_width=3)
        return joined([lines, tag("g", *texts, font_weight="bold", text_anchor="middle", **_HALO)])

    def _furniture(self) -> list[list[int]]:
        """The corners that the scale bar and the north arrow take."""
        return [[0, self.height - 100, WIDTH // 4, self.height], [WIDTH - 140, 0, WIDTH, 160]]

    def scale_bar(self) -> Markup:
        most = WIDTH / 5 / self.scale
        power = 10.0 ** math.floor(math.log10(most))
        metres = max(power * factor for factor in (1, 2, 5) if power * factor <= most * (1 + 1e-9))
        bar, y = f"M40 {self.height - 46}v16h{metres * self.scale:.0f}v-16", self.height - 54
        return tag(
            "g",
            tag("path", d=bar, fill="none", stroke="#fff", stroke_width=12),
            tag("path", d=bar, fill="none", stroke="#000", stroke_width=4),
            tag("text", f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m", x=52, y=y, **_HALO),
            class_="scale",
        )

    def north_arrow(self, bearing: float) -> Markup:
        """`bearing` is in degrees, clockwise from the top."""
        arrow = tag("path", d="M0 -24l18 70l-18 -16l-18 16z", **_HALO)
        letter = tag("text", "N", y=-32, text_anchor="middle", font_weight="bold", **_HALO)
        return tag("g", arrow, letter, transform=f"translate({WIDTH - 70} 80) rotate({bearing:.1f})", class_="north")

"""Streets on a map of the page, with their names along them."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ..engine.arrays import Floats, Texts
from ..layers.looks.classes import Symbol
from .canvas import HALO, WIDTH
from .markup import Markup, measure_letters, tag

STREET = Symbol("line", "#dcdcdc", 2.4)
LETTER = 27  # the height of a name, in the units of the view
ASIDE = 30  # from a centre line to the middle of its name, which keeps the name off a main under the street
MAX_NAMES, MAX_TRIED = 60, 300  # streets in a view
SHORTEST = 60  # a straight run that is shorter than this gets no name


def draw_street_names(lines: Texts, names: Texts, taken: Floats, height: int) -> Markup:
    """Return the name of each street beside its longest straight run, where it covers no other name.

    The `lines` and the boxes that are `taken` are in the units of the view. A name that finds no room is left out.
    """
    view = shapely.box(0, 0, WIDTH, height)
    lines = shapely.intersection(lines, view)
    tree, lengths = shapely.STRtree(lines), dict[str, float]()
    for name, length in zip(names.tolist(), shapely.length(lines).tolist()):
        lengths[name] = lengths.get(name, 0.0) + length
    covered, texts = list(shapely.box(*taken.T)), list[Markup]()
    for name in sorted(filter(None, lengths), key=lambda name: -lengths[name])[:MAX_TRIED]:
        for middle, along in _list_places(lines[names == name]):
            box = _make_box(middle, along, (0.31 * measure_letters(name) + 0.3) * LETTER)
            is_free = view.contains(box) and not shapely.intersects(box, covered).any()
            # A name that is nearer to another street would be read as that street's.
            if is_free and name in names[tree.query_nearest(shapely.points(middle))]:
                turn = (
                    f"translate({middle[0]:.0f} {middle[1]:.0f}) rotate({math.degrees(math.atan2(*along[::-1])):.1f})"
                )
                texts.append(tag("text", name, y=0.35 * LETTER, transform=turn))
                covered.append(box)
                break
        if len(texts) == MAX_NAMES:
            break
    style = {"font_size": LETTER, "font_style": "italic", "text_anchor": "middle", "fill": "#222"}
    return tag("g", *texts, class_="streets", **style, **HALO) if texts else Markup()


def _list_places(lines: Texts) -> Iterator[tuple[Floats, Floats]]:
    """Yield the middle and the direction of each place that a street's name could have, the best first."""
    parts = shapely.get_parts(lines)
    parts = parts[(shapely.get_dimensions(parts) == 1) & ~shapely.is_empty(parts)]
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts))) if len(parts) else parts
    xy, owner = shapely.get_coordinates(shapely.simplify(merged, 8.0), return_index=True)
    starts, steps = xy[:-1][np.diff(owner) == 0], np.diff(xy, axis=0)[np.diff(owner) == 0]
    lengths = np.hypot(*steps.T)
    for run in (run for run in np.argsort(-lengths)[:5] if lengths[run] >= SHORTEST):
        along = steps[run] / lengths[run]
        along = -along if (round(along[0], 1), -along[1]) < (0, 0) else along  # so that it is never upside down
        for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.42, 0.58, 0.1, 0.9):
            for side in (ASIDE, -ASIDE):
                yield starts[run] + share * steps[run] + side * np.array([along[1], -along[0]]), along


def _make_box(middle: Floats, along: Floats, half_width: float) -> shapely.Polygon:
    length, height = along * half_width, np.array([-along[1], along[0]]) * 0.65 * LETTER
    return shapely.polygons(middle + np.array([length + height, length - height, -length - height, height - length]))

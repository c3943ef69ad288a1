"""Polygons around classed lines and points, which share the ground between them by nearness."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from ..engine.arrays import Floats, Ints, Texts, ranks_within
from ..engine.journal import Journal
from .lines import Lines

GAP = 0.02  # m between polygons, so that no rounding or change of CRS makes them overlap
SAMPLES_PER_WIDTH = 3
MAX_SAMPLES = 1_000_000


def class_polygons(
    lines: Texts, line_class: Ints, points: Texts, point_class: Ints, width: float, journal: Journal
) -> dict[int, shapely.Geometry]:
    """For each class, the ground within `width` of it and nearer to it than to any other."""
    bands = {}
    for code in np.union1d(line_class, point_class).tolist():
        journal.check_cancelled()
        bands[code] = _band(lines[line_class == code], points[point_class == code], width)
    samples, sample_class = _samples(lines, line_class, width)
    cells = _nearest_ground(
        np.concatenate([samples, shapely.get_coordinates(points)]), np.concatenate([sample_class, point_class]), width
    )
    held = {code: _areas(shapely.intersection(cell, bands[code])) for code, cell in cells.items()}

    polygons: dict[int, shapely.Geometry] = {}
    for code in sorted(bands, key=lambda code: bands[code].area):  # the largest is never buffered again
        journal.check_cancelled()
        rivals = [ground for other, ground in held.items() if other != code and other not in polygons]
        rivals += [shapely.buffer(done, GAP, join_style="mitre", mitre_limit=1.5) for done in polygons.values()]
        polygons[code] = _areas(shapely.difference(bands[code], shapely.union_all(rivals)) if rivals else bands[code])
    return polygons


def _areas(geometry: shapely.Geometry) -> shapely.Geometry:
    """The polygons of a geometry, less slivers, as one multipolygon."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > GAP * shapely.length(parts) / 4]))


def _band(lines: Texts, points: Texts, width: float) -> shapely.Geometry:
    if len(lines) and len(points):
        covered = shapely.STRtree(lines).query_nearest(points, max_distance=width / 2, all_matches=False)[0]
        points = np.delete(points, covered)
    streets = shapely.simplify(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))), width / 20)
    return shapely.union_all(shapely.buffer(np.concatenate([streets, points]), width, quad_segs=3))


def _samples(lines: Texts, line_class: Ints, width: float) -> tuple[Floats, Ints]:
    """Points along the lines, the outer ones just short of the ends so that borders fall there."""
    if not len(lines):
        return np.empty((0, 2)), line_class
    length = shapely.length(lines)
    step = max(width / SAMPLES_PER_WIDTH, length.sum() / MAX_SAMPLES)
    count = np.ceil(length / step).astype(int) + 1
    line = np.repeat(np.arange(len(lines)), count)
    inset = np.minimum(0.25, 0.5 / np.maximum(length, 1e-9))[line]
    share = inset + (1 - 2 * inset) * ranks_within(count) / np.maximum(count[line] - 1, 1)
    return Lines(lines, lines).coordinates(line, share), line_class[line]


def _nearest_ground(points: Floats, classes: Ints, width: float) -> dict[int, shapely.Geometry]:
    """The Voronoi region of each class, built from only the points that have a rival within reach."""
    contested = np.zeros(len(points), bool)
    for code in np.unique(classes):
        mine = classes == code
        if not mine.all():
            rivals = KDTree(points[~mine], balanced_tree=False)
            contested[mine] = np.isfinite(rivals.query(points[mine], distance_upper_bound=2.5 * width)[0])
    if not contested.any():
        return {}
    points, classes = points[contested], classes[contested]
    centre = points.mean(axis=0)
    points = points - centre + np.random.default_rng(0).uniform(-1e-3, 1e-3, points.shape)  # no ties
    far = 3 * (np.abs(points).max() + 2 * width)
    points = np.concatenate([points, far * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])])
    classes = np.append(classes, [-1] * 4)

    diagram = Voronoi(points)
    between = np.not_equal(*classes[diagram.ridge_points].T)
    borders = shapely.linestrings(diagram.vertices[np.array(diagram.ridge_vertices)[between]] + centre)
    faces = shapely.get_parts(shapely.polygonize([shapely.node(shapely.multilinestrings(borders))]))
    inside = shapely.get_coordinates(shapely.point_on_surface(faces)) - centre
    owner = classes[KDTree(points).query(inside)[1]]
    return {code: shapely.union_all(faces[owner == code]) for code in np.unique(owner[owner >= 0]).tolist()}

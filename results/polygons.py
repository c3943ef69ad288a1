"""Polygons around classed lines and points, which share the ground between them by nearness."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from ..base.feedback import Feedback
from ..engine.arrays import Bools, Floats, Ints, Texts, rank_within_groups
from ..layers.lines import Lines
from ..layers.plane import Plane

SAMPLES_PER_WIDTH = 2
MAX_SAMPLES = 1_000_000
GRID = 1e-3  # m; vertices that were nearer could change places in another CRS


def draw_class_polygons(
    lines: Texts, line_class: Ints, points: Texts, point_class: Ints, width: float, feedback: Feedback
) -> dict[int, shapely.Geometry]:
    """Return, for each class, the ground that is within `width` (m) of that class and nearer to it than to any other.

    All outlines are cut into faces together, and each face goes to one class. Neighbours
    therefore share their vertices, and no rounding or change of CRS makes them overlap.
    """
    codes = np.union1d(line_class, point_class)
    with ThreadPoolExecutor(1) as helper:  # GEOS and Qhull both let go of Python's lock
        banding = helper.map(
            lambda code: _make_band(lines[line_class == code], points[point_class == code], width), codes
        )
        samples, sample_class = _sample_lines(lines, line_class, width)
        samples = np.concatenate([samples, shapely.get_coordinates(points)])
        samples, sample_class = _keep_contested(samples, np.concatenate([sample_class, point_class]), width)
        borders, bands = _find_borders(samples, sample_class, width), list(banding)
    feedback.check_cancelled()
    outlines = shapely.union_all([*shapely.boundary(bands), borders], grid_size=GRID)
    faces = shapely.get_parts(shapely.polygonize([outlines]))

    inside = shapely.get_coordinates(shapely.point_on_surface(faces))
    shapely.prepare(bands)
    claim = np.array([shapely.contains_xy(band, inside) for band in bands], int)
    if len(samples):
        nearest = np.searchsorted(codes, sample_class[KDTree(samples).query(inside)[1]])
        claim[nearest, np.arange(len(faces))] *= 2
    owner = np.where(claim.any(axis=0), codes[claim.argmax(axis=0)], -1)
    feedback.check_cancelled()
    return {code: dissolve(faces[owner == code]) for code in codes.tolist()}


def draw_patches(lines: Texts, line_patch: Ints, points: Texts, point_patch: Ints, width: float) -> tuple[Texts, Ints]:
    """Return faces that cover the ground within `width` (m) of the lines and points, and the patch nearest to each.

    The patch -1 only competes for the ground, and gets no face. Unlike `draw_class_polygons`, this is quick for
    thousands of patches, and `dissolve` joins any choice of the faces.
    """
    band = _make_band(lines[line_patch >= 0], points[point_patch >= 0], width)
    samples, patch = _sample_lines(lines, line_patch, width)
    samples, patch = np.concatenate([samples, shapely.get_coordinates(points)]), np.append(patch, point_patch)
    samples = samples + np.random.default_rng(0).uniform(-1e-3, 1e-3, samples.shape)  # so that no two tie
    contested = _find_mixed_surroundings(samples, patch, 2.5 * width)
    borders = _find_borders(samples[contested], patch[contested] + 1, width)
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([band.boundary, borders], grid_size=GRID)]))
    inside = shapely.get_coordinates(shapely.point_on_surface(faces))
    shapely.prepare(band)
    owner = np.where(shapely.contains_xy(band, inside), patch[KDTree(samples).query(inside)[1]], -1)
    return faces[owner >= 0], owner[owner >= 0]


def _find_mixed_surroundings(points: Floats, classes: Ints, reach: float) -> Bools:
    """Return the points that have another class in their square of a grid, `reach` (m) wide, or in one next to it."""
    column, row = ((points - points.min(axis=0)) // reach).astype(np.int64).T + 1
    stride = int(row.max()) + 2
    squares, square = np.unique(column * stride + row, return_inverse=True)
    least, most = np.full(len(squares), classes.max()), np.full(len(squares), classes.min())
    np.minimum.at(least, square, classes)
    np.maximum.at(most, square, classes)
    mixed = np.zeros(len(squares), bool)
    for step in (across * stride + up for across in (-1, 0, 1) for up in (-1, 0, 1)):
        other = np.searchsorted(squares, squares + step).clip(max=len(squares) - 1)
        mixed |= (squares[other] == squares + step) & (np.maximum(most, most[other]) > np.minimum(least, least[other]))
    return np.asarray(mixed[square])


def restore_polygons(polygons: list[shapely.Geometry], plane: Plane) -> Texts:
    """Return polygons of the plane in the pipes' CRS, mended where the transformation has made one invalid."""
    flat = np.empty(len(polygons), object)
    flat[:] = polygons
    geometry = plane.restore(flat, plane.crs)
    for row in np.flatnonzero(~shapely.is_valid(geometry)):
        geometry[row] = shapely.multipolygons(shapely.get_parts(shapely.buffer(geometry[row], 0)))
    return geometry


def dissolve(faces: Texts) -> shapely.Geometry:
    """Return faces that share their vertices as one multipolygon."""
    try:
        merged = shapely.coverage_union_all(faces) if len(faces) else None
    except shapely.GEOSException:
        merged = None
    if not shapely.is_valid(merged):  # the quick way may leave a ring that touches itself
        merged = shapely.union_all(faces)
    return shapely.MultiPolygon(list(shapely.get_parts(merged)))


def _make_band(lines: Texts, points: Texts, width: float) -> shapely.Geometry:
    """Return the ground within `width` (m) of the lines and the points."""
    if len(lines) and len(points):
        covered = shapely.STRtree(lines).query_nearest(points, max_distance=width / 2, all_matches=False)[0]
        points = np.delete(points, covered)
    streets = shapely.simplify(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))), width / 20)
    return shapely.union_all(shapely.buffer(np.concatenate([streets, points]), width, quad_segs=2))


def _sample_lines(lines: Texts, line_class: Ints, width: float) -> tuple[Floats, Ints]:
    """Return points along the lines. The outer points lie just short of the ends, so borders fall there."""
    if not len(lines):
        return np.empty((0, 2)), line_class
    length = shapely.length(lines)
    step = max(width / SAMPLES_PER_WIDTH, length.sum() / MAX_SAMPLES)
    count = np.ceil(length / step).astype(int) + 1
    line = np.repeat(np.arange(len(lines)), count)
    inset = np.minimum(0.25, 0.5 / np.maximum(length, 1e-9))[line]
    share = inset + (1 - 2 * inset) * rank_within_groups(count) / np.maximum(count[line] - 1, 1)
    return Lines(lines, lines).coordinates(line, share), line_class[line]


def _keep_contested(points: Floats, classes: Ints, width: float) -> tuple[Floats, Ints]:
    """Return the points that have another class within reach, each moved a hair so that no two tie."""
    contested = np.zeros(len(points), bool)
    for code in np.unique(classes):
        mine = classes == code
        if not mine.all():
            rivals = KDTree(points[~mine], balanced_tree=False)
            contested[mine] = np.isfinite(rivals.query(points[mine], distance_upper_bound=2.5 * width)[0])
    return points[contested] + np.random.default_rng(0).uniform(-1e-3, 1e-3, (contested.sum(), 2)), classes[contested]


def _find_borders(points: Floats, classes: Ints, width: float) -> shapely.Geometry:
    """Return the edges of the Voronoi diagram that lie between two classes."""
    if not len(points):
        return shapely.MultiLineString()
    centre = points.mean(axis=0)
    far = 3 * (np.abs(points - centre).max() + 2 * width)  # four far points make every edge finite
    diagram = Voronoi(np.concatenate([points - centre, far * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])]))
    one, other = np.append(classes, [-1] * 4)[diagram.ridge_points].T
    between = (one != other) & (np.minimum(one, other) >= 0)
    edges = shapely.linestrings(diagram.vertices[np.array(diagram.ridge_vertices)[between]] + centre)
    return shapely.line_merge(shapely.multilinestrings(edges))

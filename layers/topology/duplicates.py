"""Pipes that are drawn twice."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Texts
from .spots import SAME_PLACE, gaps, tips_of

WIDEST = 1.0  # m; lines further apart than this are two pipes, whatever the snap tolerance


def originals(lines: Texts, eligible: Bools, traits: Floats, tolerance: float) -> tuple[Ints, Ints]:
    """For each line, the first that it is a copy of, or itself; and the lines that lie on one with other `traits`."""
    original, rows = np.arange(len(lines)), np.flatnonzero(eligible)
    first, last = np.split(tips_of(lines[rows]), 2)
    reach = min(tolerance, WIDEST) + SAME_PLACE
    one, other = KDTree((first + last) / 2).query_pairs(reach, output_type="ndarray").T
    along = np.maximum(gaps(first[one], first[other]), gaps(last[one], last[other]))
    against = np.maximum(gaps(first[one], last[other]), gaps(last[one], first[other]))
    near = np.minimum(along, against) <= reach
    one, other = rows[one[near]], rows[other[near]]
    # Short pipes that follow one another are as near as copies are.
    limit = np.minimum(reach, np.minimum(shapely.length(lines[one]), shapely.length(lines[other])) / 10 + SAME_PLACE)
    same_line = shapely.hausdorff_distance(lines[one], lines[other]) <= limit
    alike = np.isclose(traits[one], traits[other], rtol=1e-3, atol=0, equal_nan=True).all(axis=1)
    np.minimum.at(original, other[same_line & alike], one[same_line & alike])
    while (original[original] != original).any():
        original = original[original]
    return original, np.unique(other[same_line & ~alike])

"""Finds pipes that are drawn twice."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Texts, make_mask
from .spots import SAME_PLACE, find_pairs_within, find_tips, gaps

MAX_SEPARATION = 1.0  # m; lines further apart than this are two pipes, whatever the snap tolerance


def find_originals(
    lines: Texts, eligible: Bools, attributes: Floats, valves: Texts, tolerance: float
) -> tuple[Ints, Ints]:
    """Find the `eligible` lines that are copies of an earlier one.

    A copy lies on another line, within `tolerance` (m), and has the same row of `attributes`. Returns, for each line,
    the first line that it is a copy of, or its own row. Also returns the rows of the lines that lie on another but
    differ in their attributes.
    """
    original = np.arange(len(lines))
    rows = np.flatnonzero(eligible)
    first, last = np.split(find_tips(lines[rows]), 2)
    reach = min(tolerance, MAX_SEPARATION) + SAME_PLACE
    one, other = KDTree((first + last) / 2).query_pairs(reach, output_type="ndarray").T
    along = np.maximum(gaps(first[one], first[other]), gaps(last[one], last[other]))
    against = np.maximum(gaps(first[one], last[other]), gaps(last[one], first[other]))
    near = np.minimum(along, against) <= reach
    one, other = rows[one[near]], rows[other[near]]
    # Very short pipes that follow one another are as near as copies are, so the limit shrinks with their length.
    limit = np.minimum(reach, np.minimum(shapely.length(lines[one]), shapely.length(lines[other])) / 10 + SAME_PLACE)
    same_line = shapely.hausdorff_distance(lines[one], lines[other]) <= limit
    one, other = one[same_line], other[same_line]
    apart = _has_own_valve(lines[one], lines[other], valves, reach) & _has_own_valve(
        lines[other], lines[one], valves, reach
    )
    one, other = one[~apart], other[~apart]
    alike = np.isclose(attributes[one], attributes[other], rtol=1e-3, atol=0, equal_nan=True).all(axis=1)
    np.minimum.at(original, other[alike], one[alike])
    while (original[original] != original).any():
        original = original[original]
    return original, np.unique(other[~alike])


def _has_own_valve(lines: Texts, twins: Texts, valves: Texts, reach: float) -> Bools:
    """Return, by line, whether a valve is clearly nearer to the line than to its twin.

    A main and its bypass each have a valve of their own, which shows that neither is a copy.
    """
    valve, line = find_pairs_within(valves, lines, reach)
    own, other = (shapely.distance(valves[valve], each[line]) for each in (lines, twins))
    return make_mask(line[2 * own + SAME_PLACE < other], len(lines))

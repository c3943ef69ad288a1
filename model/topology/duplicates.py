"""Pipes that are drawn twice."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...engine.arrays import Bools, Floats, Ints, Texts, mask_of
from .spots import SAME_PLACE, gaps, pairs_within, tips_of

WIDEST = 1.0  # m; lines further apart than this are two pipes, whatever the snap tolerance


def originals(lines: Texts, eligible: Bools, traits: Floats, valves: Texts, tolerance: float) -> tuple[Ints, Ints]:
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
    one, other = one[same_line], other[same_line]
    apart = _has_own_valve(lines[one], lines[other], valves, reach) & _has_own_valve(
        lines[other], lines[one], valves, reach
    )
    one, other = one[~apart], other[~apart]
    alike = np.isclose(traits[one], traits[other], rtol=1e-3, atol=0, equal_nan=True).all(axis=1)
    np.minimum.at(original, other[alike], one[alike])
    while (original[original] != original).any():
        original = original[original]
    return original, np.unique(other[~alike])


def _has_own_valve(lines: Texts, twins: Texts, valves: Texts, reach: float) -> Bools:
    """A main and its bypass each have one."""
    valve, line = pairs_within(valves, lines, reach)
    own, other = (shapely.distance(valves[valve], each[line]) for each in (lines, twins))
    return mask_of(line[2 * own + SAME_PLACE < other], len(lines))

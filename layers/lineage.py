"""Which of the user's features each node or link of the network comes from."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..engine.arrays import Bools, Floats, Ints, Table, Texts, column, rank_within_groups


@dataclass(frozen=True, eq=False)
class FeatureRows(Table):
    """Features, each as the name of its layer and its row there."""

    layer: Texts = column("")
    row: Ints = column(-1)


@dataclass(frozen=True, eq=False)
class Lineage(FeatureRows):
    """A row for each feature and each part (node or link) that it became, in order along the feature.

    A feature that is left out of the network has no row.
    """

    part: Ints = column(-1)
    own: Bools = column(True)  # false for a duplicate, whose part is another feature's
    weight: Floats = column(1.0)  # the feature's share of the part's demand

    def within(self, layer: str) -> Lineage:
        """Return the rows of one layer, in the order of its features."""
        found = self.take(self.layer == layer)
        return found.take(np.argsort(found.row, kind="stable"))

    def owners(self, count: int) -> Lineage:
        """Return the feature of each of `count` parts. A part that no feature stands for has the layer ''."""
        owners, own = Lineage.of(count, part=np.arange(count)), self.take(self.own)
        owners.layer[own.part], owners.row[own.part] = own.layer, own.row
        return owners

    def parts_of(self, layer: str, rows: Ints) -> tuple[Ints, Ints]:
        """Return every part of the features in `rows` of a layer, and for each part its feature's index in `rows`."""
        found = self.within(layer)
        first = np.searchsorted(found.row, rows)
        count = np.searchsorted(found.row, rows, "right") - first
        return found.part[np.repeat(first, count) + rank_within_groups(count)], np.repeat(np.arange(len(rows)), count)

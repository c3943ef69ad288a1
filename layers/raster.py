"""Heights from a raster, whichever library reads its cells."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..engine.arrays import Floats
from .shapes import is_ground

TILE = 512  # cells; a raster is read a tile at a time, and only where there are pipes


@dataclass(frozen=True, eq=False)
class Raster:
    """A raster with one band, whose cells are read when they are needed."""

    crs: str | None
    shape: tuple[int, int]  # rows, columns
    transform: tuple[float, ...]  # the six numbers of GDAL's geotransform
    read: Callable[[int, int, int, int], Floats]  # row, column, height, width → cells, with NaN for no data
    path: Path | None = None
    unit: str = ""  # as the raster's band states it

    def at(self, xy: Floats, zero_is_gap: bool) -> Floats:
        """Return the value at each point, interpolated between the four nearest cells.

        A point outside the raster, or in a cell with no data, gets NaN. With `zero_is_gap`, a cell of 0 has no data.
        """
        x0, a, b, y0, c, d = self.transform
        column, row = np.linalg.solve([[a, b], [c, d]], np.nan_to_num(xy - [x0, y0], posinf=-1e30, neginf=-1e30).T)
        inside = np.flatnonzero((row >= 0) & (row <= self.shape[0]) & (column >= 0) & (column <= self.shape[1]))
        place = np.clip(np.array([row, column])[:, inside] - 0.5, 0, np.array(self.shape)[:, None] - 1)
        corner = place.astype(np.int64)
        tile = corner[0] // TILE * (self.shape[1] // TILE + 1) + corner[1] // TILE
        values, order = np.full(len(xy), np.nan), np.argsort(tile, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(tile[order])) + 1) if len(order) else ():
            origin = corner[:, rows].min(axis=1)
            size = np.minimum(corner[:, rows].max(axis=1) + 2, self.shape) - origin
            cells = self.read(*origin.tolist(), *size.tolist())
            cells = np.where(is_ground(cells) & ~((cells == 0) & zero_is_gap), cells, np.nan)
            values[inside[rows]] = _interpolate(np.pad(cells, (0, 1), "edge"), place[:, rows] - origin[:, None])
        return values


def _interpolate(cells: Floats, place: Floats) -> Floats:
    """Interpolate bilinearly at each row and column in `place`, leaving out the neighbours that have no data."""
    (row, column), (down, right) = place.astype(int), place % 1
    corners = np.array([cells[row + i, column + j] for i in (0, 1) for j in (0, 1)])
    weights = np.array([i * j for i in (1 - down, down) for j in (1 - right, right)]) * ~np.isnan(corners)
    own = cells[row + (down > 0.5), column + (right > 0.5)]
    return np.where(np.isnan(own), np.nan, np.nansum(corners * weights, axis=0) / np.maximum(weights.sum(axis=0), 1e-9))

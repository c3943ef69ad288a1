"""Rasters for tests, as ESRI's text grids, which need no library to write."""

import numpy as np
import pyproj
from builders import CRS, X0, Y0


def save_grid(path, height_at, crs=CRS, corner=(X0 - 100, Y0 - 300), cell=10.0, shape=(60, 120)):
    """`height_at` takes the metres east and north of the tests' origin, and gives NaN for no data."""
    x, y = np.meshgrid(*(start + cell * (np.arange(size) + 0.5) for start, size in zip(corner, shape[::-1])))
    x, y = pyproj.Transformer.from_crs(crs, CRS, always_xy=True).transform(x, y)
    header = f"ncols {shape[1]}\nnrows {shape[0]}\nxllcorner {corner[0]}\nyllcorner {corner[1]}\ncellsize {cell}\n"
    cells = np.nan_to_num(height_at(x - X0, y - Y0), nan=-99)[::-1]
    np.savetxt(path, cells, "%.4f", header=f"{header}NODATA_value -99", comments="")
    path.with_suffix(".prj").write_text(pyproj.CRS(crs).to_wkt("WKT1_ESRI"))
    return path


def hill(x, y):
    """10 m, with a top of 55 m at x = 500, and a slope across."""
    return 10 + 45 * np.clip(1.25 - np.abs(x - 500) / 200, 0, 1) + 0.1 * y

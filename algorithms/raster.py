"""Wraps a QGIS raster layer as a `Raster`, so that the plugin needs no other library to read a DEM."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ..base.errors import InputError
from ..base.messages import Message
from ..engine.arrays import Floats
from ..layers.raster import Raster
from .parameters import describe_crs


def wrap_raster(layer: QgsRasterLayer | None) -> Raster:
    """Return a `Raster` that reads the first band of a QGIS layer.

    Call this on the main thread. The raster has its own copy of the data provider, so its cells can then be read from
    any thread.
    """
    if layer is None or not layer.isValid():
        raise InputError("DEM: this is not a raster that QGIS can open. Check the path, or choose a raster layer.")
    provider = layer.dataProvider().clone()
    name = layer.name()
    extent = provider.extent()
    shape = (provider.ySize(), provider.xSize())
    if not all(shape):
        raise InputError(
            Message("DEM: {name} is a picture or a service, with no cells of its own. Save it as a GeoTIFF.", name=name)
        )
    left = extent.xMinimum()
    top = extent.yMaximum()
    cell_width = extent.width() / shape[1]
    cell_height = extent.height() / shape[0]

    def read(row: int, column: int, height: int, width: int) -> Floats:
        """Return a window of cells, with NaN where there is no data."""
        x = left + column * cell_width
        y = top - row * cell_height
        block = provider.block(1, QgsRectangle(x, y - height * cell_height, x + width * cell_width, y), width, height)
        if not (block.isValid() and block.convert(Qgis.DataType.Float64)):
            raise InputError(
                Message("DEM: the cells of {name} cannot be read as heights. Check that it draws in QGIS.", name=name)
            )
        cells = np.frombuffer(bytes(block.data())).copy()
        if block.hasNoDataValue():
            cells[np.isclose(cells, block.noDataValue(), rtol=1e-6, atol=0)] = np.nan
        elif block.hasNoData():
            cells[[block.isNoData(place) for place in range(len(cells))]] = np.nan
        return cells.reshape(height, width)

    path = Path(layer.source()) if layer.providerType() == "gdal" else None
    unit = _read_height_unit(layer.source()) if path else ""
    return Raster(describe_crs(layer.crs()), shape, (left, cell_width, 0.0, top, 0.0, -cell_height), read, path, unit)


def _read_height_unit(source: str) -> str:
    """Return the unit of a raster's heights, or '' if the file states none.

    QGIS gives neither a band's unit nor, in older versions, a vertical CRS. GDAL, which comes with QGIS, gives both.
    """
    from osgeo import gdal

    file = gdal.Open(source)
    if file is None:
        return ""
    crs = file.GetSpatialRef()
    of_crs = crs.GetAttrValue("VERT_CS|UNIT") if crs is not None and crs.IsCompound() else ""
    return str(file.GetRasterBand(1).GetUnitType() or of_crs or "")

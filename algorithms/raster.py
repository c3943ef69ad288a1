"""A QGIS raster layer as a `Raster`, so that the plugin needs no other library for a DEM."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import Qgis, QgsRasterLayer, QgsRectangle

from ..base.errors import InputError
from ..base.messages import Message
from ..engine.arrays import Floats
from ..layers.raster import Raster
from .parameters import crs_text


def raster_of(layer: QgsRasterLayer | None) -> Raster:
    """Call on the main thread. The cells are read through a provider of their own, from any thread."""
    if layer is None or not layer.isValid():
        raise InputError("DEM: this is not a raster that QGIS can open. Check the path, or choose a raster layer.")
    provider = layer.dataProvider().clone()
    name, extent, shape = layer.name(), provider.extent(), (provider.ySize(), provider.xSize())
    if not all(shape):
        raise InputError(
            Message("DEM: {name} is a picture or a service, with no cells of its own. Save it as a GeoTIFF.", name=name)
        )
    left, top, across, down = (
        extent.xMinimum(),
        extent.yMaximum(),
        extent.width() / shape[1],
        extent.height() / shape[0],
    )

    def read(row: int, column: int, height: int, width: int) -> Floats:
        x, y = left + column * across, top - row * down
        block = provider.block(1, QgsRectangle(x, y - height * down, x + width * across, y), width, height)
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
    unit = _unit_in(layer.source()) if path else ""
    return Raster(crs_text(layer.crs()), shape, (left, across, 0.0, top, 0.0, -down), read, path, unit)


def _unit_in(source: str) -> str:
    """QGIS tells neither a band's unit nor, in older versions, a vertical CRS. GDAL, which it brings, tells both."""
    from osgeo import gdal

    file = gdal.Open(source)
    if file is None:
        return ""
    crs = file.GetSpatialRef()
    of_crs = crs.GetAttrValue("VERT_CS|UNIT") if crs is not None and crs.IsCompound() else ""
    return str(file.GetRasterBand(1).GetUnitType() or of_crs or "")

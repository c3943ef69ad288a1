"""Reads an elevation raster from a file, through rasterio or else GDAL's own bindings."""

from __future__ import annotations

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.messages import Message
from ...engine.arrays import Floats
from ..raster import Raster


def read_dem(source: Any) -> Raster:
    """Open the first band of a raster file. Its cells are read later, and only where they are needed."""
    if isinstance(source, Raster):
        return source
    if not isinstance(source, (str, os.PathLike)):
        raise InputError(Message("DEM: give the path of a raster, not a {type}.", type=type(source).__name__))
    if not (path := Path(source).expanduser()).exists():
        raise InputError(Message("DEM: there is no file {path}. Check the path.", path=path))
    if not (
        opener := _open_with_rasterio if find_spec("rasterio") else _open_with_gdal if find_spec("osgeo") else None
    ):
        raise InputError("DEM: outside QGIS, reading a raster needs rasterio. Run: pip install rasterio")

    def unreadable(error: Exception) -> InputError:
        return InputError(
            Message(
                "DEM: {path} cannot be read as a raster ({error}). Check that it opens in QGIS.", path=path, error=error
            )
        )

    def read(row: int, column: int, height: int, width: int) -> Floats:
        try:
            return raster.read(row, column, height, width)
        except Exception as error:  # each library has errors of its own
            raise unreadable(error) from error

    try:
        raster = opener(path)
    except Exception as error:
        raise unreadable(error) from error
    return Raster(raster.crs, raster.shape, raster.transform, read, path, raster.unit)


def _open_with_rasterio(path: Path) -> Raster:
    import rasterio

    def read(row: int, column: int, height: int, width: int) -> Floats:
        with rasterio.open(path) as file:
            cells = file.read(1, window=((row, row + height), (column, column + width)), masked=True)
            return np.asarray(cells.astype(float).filled(np.nan) * file.scales[0] + file.offsets[0])

    with rasterio.open(path) as file:
        crs = file.crs.to_wkt() if file.crs else None
        return Raster(crs, file.shape, file.transform.to_gdal(), read, unit=file.units[0] or "")


def _open_with_gdal(path: Path) -> Raster:
    from osgeo import gdal

    file = gdal.Open(str(path))
    if file is None:
        raise OSError(gdal.GetLastErrorMsg())

    def read(row: int, column: int, height: int, width: int) -> Floats:
        band, window = file.GetRasterBand(1), (column, row, width, height)
        cells = np.frombuffer(band.ReadRaster(*window, buf_type=gdal.GDT_Float64))
        present = np.frombuffer(band.GetMaskBand().ReadRaster(*window, buf_type=gdal.GDT_Byte), np.uint8) > 0
        cells = cells * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
        return np.where(present, cells, np.nan).reshape(height, width)

    shape, unit = (file.RasterYSize, file.RasterXSize), file.GetRasterBand(1).GetUnitType() or ""
    return Raster(file.GetProjection() or None, shape, file.GetGeoTransform(), read, unit=unit)

"""Layers in US customary units, converted with factors that are written out here and owe nothing to our code."""

from pathlib import Path

import geopandas as gpd
import mainbreak

TOWN = Path(mainbreak.__file__).resolve().parent / "examples" / "town.gpkg"
FOOT, INCH = 0.3048, 25.4  # m, mm
GALLON = 3.785411784  # L
GPM = GALLON / 60  # L/s
PSI = 0.45359237 / 0.0254**2 / 1000  # m of water
HP = 0.7457  # kW
MILE = 1.609344  # km
SIZES = {
    **dict.fromkeys(("elevation", "head", "level", "min_level", "max_level", "length", "lift"), FOOT),
    **dict.fromkeys(("demand", "flow", "inflow"), GPM),
    **dict.fromkeys(("min_pressure", "required_pressure"), PSI),
    "diameter": INCH,
    "area": FOOT**2,
    "min_volume": GALLON / 1000,
    "power": HP,
}


def read_town():
    """Return the example town as layers of a utility's own, with no tables of ours."""
    return {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves", "customers")}


def to_us(layers):
    return {
        name: frame.assign(**{field: frame[field] / size for field, size in SIZES.items() if field in frame})
        for name, frame in layers.items()
    }

"""Writes the folder korea: 가온읍, a made-up town, in Korea's standard water facility layers. Nothing in it is real.

A service reservoir on the hill in the north feeds a grid of streets by gravity. As in a real register, there are no
nodes, demands, roughnesses or ground levels: meters count households, and the ground is in a DEM. The shapefiles are in
CP949, with no .cpg. The drawing has two faults: a main that stops short of its tee, and a valve right on a junction.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any, NamedTuple

import geopandas as gpd
import numpy as np
import rasterio
import shapely

CRS = "EPSG:5186"
ORIGIN = np.array([60_000.0, 380_000.0])  # in the Yellow Sea, so that it is taken for no real place
BLOCK = np.array([140.0, 115.0])  # m
EASTWARD = ("강변로", "나루길", "장터길", "가온로", "향교길", "은행나무길", "솔밭길")  # from the south
NORTHWARD = ("서문길", "방앗간길", "우물길", "느티나무길", "중앙로", "학교길", "감나무길", "새터길", "동문길")
MAIN_ROW, MAIN_COLUMN = EASTWARD.index("가온로"), NORTHWARD.index("중앙로")
RESERVOIR = np.array([600.0, 980.0])
CELL = 10.0  # m, of the DEM

Corner = tuple[int, int]  # a column and a row of the grid
# The streets that have no main. The north-east corner is left with one feed.
UNPIPED = {((6, 5), (7, 5)), ((6, 6), (7, 6)), ((8, 4), (8, 5)), ((1, 0), (1, 1)), ((2, 4), (2, 5)), ((6, 1), (6, 2))}
SHORT_MAIN, VALVE_ON_JUNCTION = ((2, 2), (2, 3)), ((5, 0), (5, 1))
CLOSED, STUCK = ((0, 1), (1, 1)), ((7, 1), (8, 1))  # the first valve of these mains
LANDMARKS = {40: ("가온초등학교", 1), 171: ("가온보건지소", 1), 260: ("가온아파트", 120), 333: ("솔밭요양원", 30)}


class Main(NamedTuple):
    ends: tuple[Corner, Corner]
    street: str
    diameter: int
    xy: Any


def measure_ground(x: Any, y: Any) -> Any:
    """Return the ground (m). It rises to the reservoir's hill, and to a knoll in the south-east."""
    hill = 37 * np.exp(-((x - RESERVOIR[0]) ** 2 / 520**2 + (y - RESERVOIR[1]) ** 2 / 270**2))
    return 21 + y / 45 + hill + 36 * np.exp(-((x - 1080) ** 2 + (y - 130) ** 2) / 300**2)


def locate_corner(column: int, row: int) -> Any:
    return np.array([column, row]) * BLOCK + [28 * np.sin(row / 1.7), 34 * np.sin(column / 2.3)]


def list_mains() -> list[Main]:
    """Return a main for each block of each street. It lies 3 m beside the street's centre line."""
    mains = []
    for column, row in np.ndindex(len(NORTHWARD), len(EASTWARD)):
        for other, street, is_wide in (
            ((column + 1, row), EASTWARD[row], row == MAIN_ROW),
            ((column, row + 1), NORTHWARD[column], column == MAIN_COLUMN),
        ):
            ends = (column, row), other
            if other[0] < len(NORTHWARD) and other[1] < len(EASTWARD) and ends not in UNPIPED:
                diameter = (200 if street == "중앙로" else 150) if is_wide else 100 if (column + row) % 3 else 80
                mains.append(Main(ends, street, diameter, np.array([locate_corner(*each) for each in ends])))
    return mains


def place(xy: Any) -> Any:
    """Return a point, or a line for several coordinates, in the town's CRS."""
    xy = np.round(np.asarray(xy) + ORIGIN, 2)
    return shapely.Point(xy) if xy.ndim == 1 else shapely.LineString(xy)


def make_streets(gate: Any) -> list[dict[str, Any]]:
    lines = {name: [locate_corner(at, row) for at in range(len(NORTHWARD))] for row, name in enumerate(EASTWARD)}
    lines |= {name: [locate_corner(at, row) for row in range(len(EASTWARD))] for at, name in enumerate(NORTHWARD)}
    lines["배수지길"] = [gate, RESERVOIR]
    return [
        {
            "RDS_MAN_NO": number,
            "RN": name,
            "ROAD_BT": 15.0 if name[-1] == "로" else 8.0,
            "geometry": place(np.add(xy, 3)),
        }
        for number, (name, xy) in enumerate(lines.items(), 1)
    ]


class Register:
    """The rows of the water layers, which grow main by main."""

    def __init__(self) -> None:
        self.rng = np.random.default_rng(5186)
        names = "WTL_PIPE_LM", "WTL_VALV_PS", "WTL_META_PS", "WTL_SPLY_LS", "WTL_FIRE_PS", "WTL_SERV_PS"
        self.layers: dict[str, list[dict[str, Any]]] = {name: [] for name in names}

    def add(self, layer: str, kind: str, laid: str, xy: Any, **fields: Any) -> int:
        """Add a feature, and return its id."""
        number = 10_000 * (list(self.layers).index(layer) + 1) + len(self.layers[layer]) + 1
        self.layers[layer].append(
            {"FTR_CDE": kind, "FTR_IDN": number, "IST_YMD": laid, **fields, "geometry": place(xy)}
        )
        return number

    def add_pipe(self, xy: Any, diameter: int, use: str = "SAA004") -> tuple[int, str]:
        """Add a main, and return its id and the date when it was laid."""
        material, year = (
            ("MOP001", 2006) if diameter >= 150 else ("MOP010", 1984) if diameter == 80 else ("MOP005", 1998)
        )
        laid, length = f"{year + self.rng.integers(6)}{self.rng.integers(3, 12):02}15", round(place(xy).length, 1)
        fields = {"SAA_CDE": use, "MOP_CDE": material, "STD_DIP": diameter, "BYC_LEN": length}
        return self.add("WTL_PIPE_LM", "SA001", laid, xy, **fields), laid

    def add_valve(self, xy: Any, diameter: int, laid: str, kind: str = "SA200", **fields: Any) -> None:
        usual = {"STD_DIP": diameter, "OFF_CDE": "OFF001", "CST_CDE": "CST001", "SAE_CDE": "SAE002"}
        self.add("WTL_VALV_PS", kind, laid, xy, **{**usual, "TRO_CNT": round(diameter / 8) + 3, **fields})

    def add_meter(self, tap: Any, xy: Any, address: str, laid: str) -> None:
        service = self.add("WTL_SPLY_LS", "SA002", laid, [tap, xy], SAA_CDE="SAA005", MOP_CDE="MOP006", STD_DIP=25)
        number = len(self.layers["WTL_META_PS"]) + 1
        usual = f"{self.rng.choice(list('김이박최정강조윤장임'))}○○", int(self.rng.choice([1, 2, 4, 8, 12, 24]))
        name, households = LANDMARKS.get(number, usual)
        fields = {"HOM_NUM": f"2-{number:05}", "HOM_NAM": name, "HOM_ADR": address, "HOM_CNT": households}
        self.add("WTL_META_PS", "SA122", laid, xy, **fields, PIP_IDN=service)

    def add_main(self, main: Main) -> None:
        """Add a main with its valves, meters and perhaps a hydrant."""
        start, end = main.xy
        along = (end - start) / np.hypot(*(end - start))
        across, drawn = along[::-1] * [1, -1], main.xy + self.rng.uniform(-0.05, 0.05, (2, 2))
        drawn = np.where([[each == VALVE_ON_JUNCTION[0]] for each in main.ends], main.xy, drawn)
        drawn[1] -= 1.8 * along * (main.ends == SHORT_MAIN)
        pipe, laid = self.add_pipe(drawn, main.diameter)
        state = {CLOSED: {"OFF_CDE": "OFF002"}, STUCK: {"CST_CDE": "CST005"}}.get(main.ends, {})
        for (column, row), xy in zip(main.ends, (start + 9 * along, end - 9 * along)):
            leaves_wide_main = main.diameter < 150 and (column == MAIN_COLUMN or row == MAIN_ROW)
            if main.ends == VALVE_ON_JUNCTION and row == 0:
                self.add_valve(start, main.diameter, laid, PIP_IDN=None)
            elif self.rng.random() < 0.6 or leaves_wide_main or state:
                self.add_valve(xy, main.diameter, laid, PIP_IDN=pipe, **state)
            state = {}
        block = main.ends[0][main.street in NORTHWARD]
        for number, share in enumerate((0.22, 0.4, 0.6, 0.78), 1):
            tap = start + share * (end - start)
            address = f"가온읍 {main.street} {12 * block + 3 * number - 2}"
            self.add_meter(tap, tap + across * (13 if number % 2 else -13), address, laid)
        if pipe % 7 == 0:
            self.add("WTL_FIRE_PS", "SA119", laid, (start + end) / 2 + 2 * across, FIR_DIP=65, PIP_DIP=main.diameter)

    def add_reservoir(self, gate: Any) -> None:
        """Add the service reservoir, and the transmission main from it to the town's `gate`."""
        floor = round(float(measure_ground(*RESERVOIR)) - 2, 1)
        sizes = {"SRV_VOL": 4000.0, "HGH_WAL": floor + 4.5, "LOW_WAL": floor}
        self.add("WTL_SERV_PS", "SA114", "20060315", RESERVOIR, SRV_NAM="가온배수지", **sizes)
        pipe, laid = self.add_pipe([RESERVOIR, gate], 250, "SAA003")
        for share, kind, diameter in ((0.06, "SA200", 250), (0.3, "SA203", 80), (0.95, "SA200", 250)):
            self.add_valve(RESERVOIR + share * (gate - RESERVOIR), diameter, laid, kind, PIP_IDN=pipe)


def write_dem(path: Path) -> None:
    x, y = np.meshgrid(np.arange(-100, 1250, CELL), np.arange(1100, -100, -CELL))
    heights = measure_ground(x + CELL / 2, y - CELL / 2).round(1).astype("float32")
    corner = rasterio.Affine(CELL, 0, ORIGIN[0] + x[0, 0], 0, -CELL, ORIGIN[1] + y[0, 0])
    size = {"height": x.shape[0], "width": x.shape[1], "count": 1, "dtype": "float32"}
    with rasterio.open(path, "w", driver="GTiff", crs=CRS, transform=corner, compress="deflate", **size) as raster:
        raster.write(heights, 1)


def write_town(folder: Path) -> None:
    register, gate = Register(), locate_corner(MAIN_COLUMN, len(EASTWARD) - 1)
    for main in list_mains():
        register.add_main(main)
    register.add_reservoir(gate)
    folder.mkdir(exist_ok=True)
    for name, rows in {**register.layers, "TL_SPRD_MANAGE": make_streets(gate)}.items():
        frame = gpd.GeoDataFrame(rows, crs=CRS)
        frame = frame.astype(dict.fromkeys({"FTR_IDN", "PIP_IDN"} & set(frame.columns), "Int32"))
        frame.to_file(folder / f"{name}.shp", encoding="CP949", RESIZE="YES", DBF_DATE_LAST_UPDATE="2024-01-01")
        (folder / f"{name}.cpg").unlink(missing_ok=True)
    write_dem(folder / "dem.tif")


if __name__ == "__main__":
    write_town(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("korea"))

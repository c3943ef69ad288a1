"""Golden outputs: a digest of what every tool gives, which a change of structure must leave as it is.

Run this file to record them again, after a change that is meant to alter a result.
"""

import json
import logging
import sys
import tempfile
import zlib
from pathlib import Path

import mainbreak
import numpy as np
import pandas as pd
import shapely
from pumped_towns import write_pumped_town
from releases import raw_layers

EXAMPLES = Path(mainbreak.__file__).resolve().parent / "examples"
RECORD = Path(__file__).with_name("goldens.json")
TOWN = EXAMPLES / "town.gpkg"
WORDING = ("message", "cure", "notes", "warnings", "mb_fields")
TIMED = {"duration": 6, "break_time": 1, "repair_time": 3}
RULES = "[RULES]\nRULE 1\nIF TANK T LEVEL ABOVE 3.1\nTHEN PUMP U STATUS IS CLOSED\n[ENERGY]\nGLOBAL PRICE 0.1\n"
QUALITY = "[QUALITY]\nR 1\n[REACTIONS]\nGLOBAL BULK -0.5\n[OPTIONS]\nQUALITY CHLORINE mg/L\n"


def save_pumped(folder):
    path = folder / "pumped.inp"
    path.write_text(write_pumped_town(1).replace("[END]", f"{RULES}{QUALITY}[END]"))
    return path


RUNS = {
    "outage": lambda _: mainbreak.outage(TOWN, break_="P90", failed_valves="V117", compare_demand=True),
    "outage of raw layers": lambda _: mainbreak.outage(**raw_layers(), break_="A-B", default_diameter=100),
    "outage with a skeleton": lambda _: mainbreak.outage(TOWN, break_="P90", skeleton_diameter=100),
    "outage with a burst": lambda _: mainbreak.outage(
        TOWN, break_="P90", response_time=0.5, burst_diameter=80, time_step=60, **TIMED
    ),
    "outage of a pump": lambda inp: mainbreak.outage(inp, failed_pumps="U", time_of_day="17:30"),
    "outage by connectivity": lambda _: mainbreak.outage(TOWN, break_="P90", analysis="connectivity"),
    "analyze": lambda _: mainbreak.analyze(TOWN, outflow="node"),
    "analyze over time": lambda inp: mainbreak.analyze(inp, limited_reservoirs=False),
    "criticality": lambda _: mainbreak.criticality(TOWN, defaults={"break_rate": 0.2}),
    "criticality over time": lambda inp: mainbreak.criticality(inp, break_="FEED,DEAD", **TIMED),
    "scenarios": lambda _: mainbreak.scenarios(TOWN, scenarios=EXAMPLES / "scenarios.csv"),
    "quality": lambda inp: mainbreak.quality(inp, duration=6),
    "quality after a break": lambda inp: mainbreak.quality(inp, quality="age", break_="P0010", **TIMED),
    "sensitivity": lambda inp: mainbreak.sensitivity(inp, break_="P0010", method="one_at_a_time"),
    "size_pipes": lambda _: mainbreak.size_pipes(**raw_layers(), default_diameter=100),
    "build": lambda _: mainbreak.build(**raw_layers(), default_diameter=100),
    "skeletonize": lambda _: mainbreak.skeletonize(TOWN, skeleton_diameter=100),
    "insert_nodes": lambda inp: mainbreak.insert_nodes(inp, max_spacing=120),
    "import_inp": lambda inp: mainbreak.import_inp(inp),
    "export_inp": lambda inp: mainbreak.export_inp(inp, output=inp.with_name("out.inp")),
    "check_spacing": lambda inp: mainbreak.check_spacing(inp, spread_demand=True),
    "storey_curve": lambda _: mainbreak.storey_curve(buildings=EXAMPLES / "buildings.csv"),
    "compare_solvers": lambda _: mainbreak.compare_solvers(**raw_layers(), default_diameter=100),
}


def is_steady(name):
    """Tell whether a value is the same in every run: not wording, a time taken, or a solver's rounding."""
    unsteady = ("seconds", "memory", "residual", "imbalance", "difference", "iterations", "change")
    return name not in WORDING and not any(word in name for word in unsteady)


def digest_column(column):
    if column.dtype.name == "geometry":
        shapes = column.to_numpy()
        return [int((~shapely.is_missing(shapes)).sum()), float(np.nansum(shapely.length(shapes)).round(-1))]
    if pd.api.types.is_numeric_dtype(column):
        values = column.to_numpy(float, na_value=np.nan)
        known = np.isfinite(values)
        return [int(known.sum()), float(values[known].sum()), float(values[known] @ np.sqrt(np.flatnonzero(known)))]
    texts = ["" if pd.isna(each) else str(each) for each in column]
    return f"{zlib.crc32(chr(10).join(texts).encode()):08x}"


def digest(result):
    """Return the summary, and a few numbers or a checksum for each field of each layer."""
    found = {f"summary.{name}": value for name, value in result.summary.items() if is_steady(name)}
    found["warnings"] = len(result.summary["warnings"]) if "warnings" in result.summary else None
    for layer in (name for name in result.names if name != "convergence"):
        frame = result[layer]
        found |= {f"{layer}.{name}": digest_column(frame[name]) for name in frame if is_steady(name)}
    if result.text:
        found["text"] = f"{zlib.crc32(' '.join(result.text.split()).encode()):08x}"
    return found


if __name__ == "__main__":
    logging.disable()
    with tempfile.TemporaryDirectory() as folder:
        recorded = {name: digest(run(save_pumped(Path(folder)))) for name, run in RUNS.items()}
    lines = (f"{json.dumps(name)}: {json.dumps(values)}" for name, values in recorded.items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    sys.stdout.write(f"Recorded {len(recorded)} runs.\n")

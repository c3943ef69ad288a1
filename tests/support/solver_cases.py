"""The networks on which the solvers are compared, as .inp files."""

import pandas as pd

SOLVERS = ("gradient", "hardy_cross", "simultaneous_path", "frontal")
CLASSICAL = SOLVERS[1:]

# Three loops, a pump, and four fixed heads.
PUMPED = """
[JUNCTIONS]
A 20 0
B 25 18
C 22 25
D 30 12
E 28 30
F 24 22
G 32 9
[RESERVOIRS]
well 15
hill 72
lake 66
[TANKS]
tower 60 4 0 8 12 0
[PIPES]
AB A B 600 300 120
BC B C 450 250 110
BE B E 700 200 100
CD C D 800 150 100
CF C F 500 200 130
DG D G 350 150 90
EF E F 650 150 120
FG F G 550 100 110
AE A E 1200 200 100
intake hill D 1500 200 120
outlet lake E 2000 150 100
riser G tower 400 150 120
[PUMPS]
lift well A HEAD duty
[CURVES]
duty 0 75
duty 80 58
duty 140 25
[OPTIONS]
UNITS LPS
[END]
"""


def y_city(data):
    """Chang's network at its built diameters. The demands follow from its flows."""
    pipes = pd.read_csv(data / "cases/y_city_pipes.csv")
    arriving, leaving = (pipes.groupby(end).flow_m3s.sum() for end in ("to_node", "from_node"))
    demand = arriving.sub(leaving, fill_value=0).drop(1) * 1000
    rows = [
        "[JUNCTIONS]",
        *(f"{node} 0 {each:.4f}" for node, each in demand.items()),
        "[RESERVOIRS]",
        "1 65",
        "[PIPES]",
    ]
    rows += [f"P{p.Index} {p.from_node} {p.to_node} {p.length_m} {p.built_diameter_mm} 100" for p in pipes.itertuples()]
    return "\n".join([*rows, "[OPTIONS]", "UNITS LPS", "[END]", ""])


def small_cases(data, folder):
    for name, text in (("y_city", y_city(data)), ("pumped", PUMPED)):
        (folder / f"{name}.inp").write_text(text, "utf-8")
    return {
        "Ozger": data / "cases/ozger.inp",
        "Hanoi": data / "networks/Hanoi.inp",
        "Y city": folder / "y_city.inp",
        "Pumped": folder / "pumped.inp",
    }

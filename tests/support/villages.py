"""A small .inp that tests vary."""

VILLAGE = """[JUNCTIONS]
A 5 6
B 9 9
C 14 7
D 6 3
[RESERVOIRS]
R 25
[TANKS]
T 52 4 0 12 14
[PIPES]
AB A B 700 200 110
BC B C 400 150 110
4a A C 800 150 110
CT C T 350 150 110
[PUMPS]
X R A HEAD lift
[VALVES]
V B D 50 TCV 30
[CURVES]
lift 45 45
[PATTERNS]
day 1 1.6 0.4 1.9 0.6
[OPTIONS]
UNITS LPS
[TIMES]
DURATION 6
START CLOCKTIME 20
"""


def village(more):
    return f"{VILLAGE}{more}\n[END]\n"


def rule(premise, action="PIPE 4a STATUS IS CLOSED"):
    return f"[RULES]\nRULE 1\nIF {premise}\nTHEN {action}"


PDA = "[OPTIONS]\nDEMAND MODEL PDA\n"

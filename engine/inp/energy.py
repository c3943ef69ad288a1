"""Reads and writes the [ENERGY] section."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...base.messages import Message
from ..energy import KILOWATT, KILOWATT_HOUR, Energy, PumpEnergy
from ..network import Network
from .kept import ENERGY_WORDS, SectionReader, find_energy_keyword
from .syntax import BadLine, Line, join_words, keyword


def read_energy(network: Network) -> Energy:
    """Return what the network's kept lines say about energy, or raise `InputError` at the first faulty line."""
    reader = _EnergyReader(network)
    reader.read_section("ENERGY", reader.read_line)
    return Energy(**reader.given, pumps=reader.pumps)


def write_energy(energy: Energy) -> list[str]:
    """Return the lines of [ENERGY], which are the same in all of EPANET's units."""
    rows: list[list[Any]] = [
        ["GLOBAL", "EFFICIENCY", energy.efficiency],
        ["GLOBAL", "PRICE", energy.price * KILOWATT_HOUR],
        ["GLOBAL", "PATTERN", energy.pattern],
        ["DEMAND", "CHARGE", energy.demand_charge * KILOWATT],
    ]
    for pump, own in energy.pumps.items():
        rows.append(["PUMP", pump, "EFFICIENCY", own.curve])
        rows.append(["PUMP", pump, "PRICE", own.price * KILOWATT_HOUR])
        rows.append(["PUMP", pump, "PATTERN", own.pattern])
    return [join_words(row) for row in rows if row[-1]]


class _EnergyReader(SectionReader):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.given: dict[str, Any] = {}
        self.pumps: dict[str, PumpEnergy] = {}

    def read_line(self, line: Line) -> None:
        scope = keyword(line.words[0], ["GLOBal", "PUMP", "DEMAnd"], "first word")
        if scope == "DEMAnd":
            self.given["demand_charge"] = line.value(2, "charge") / KILOWATT
        elif scope == "GLOBal":
            self.given.update(self._read_value(line, is_of_pump=False))
        elif (pump := line.word(1, "pump")) in self.link_rows:  # any other has been taken out of the layers
            self.pumps[pump] = replace(self.pumps.get(pump, PumpEnergy()), **self._read_value(line, is_of_pump=True))

    def _read_value(self, line: Line, is_of_pump: bool) -> dict[str, Any]:
        """Return the field that a line sets, with its value."""
        place = find_energy_keyword(line.words)
        key = keyword(line.word(place, "keyword"), ENERGY_WORDS, "keyword")
        word = line.word(place + 1, "value")
        if key == "PATTern":
            return {"pattern": self.check_pattern(word)}
        if key == "PRICe":
            return {"price": line.value(place + 1, "value") / KILOWATT_HOUR}
        return {"curve": self._find_curve(word)} if is_of_pump else {"efficiency": line.value(place + 1, "value")}

    def _find_curve(self, name: str) -> str:
        """Return the name of an efficiency curve. A curve that has another use too was copied when it was read."""
        curves = self.network.curves
        found = f"{name}_efficiency" if f"{name}_efficiency" in curves else name
        if found not in curves or curves[found].kind != "efficiency":
            raise BadLine(Message("there is no efficiency curve '{name}'", name=name))
        return found

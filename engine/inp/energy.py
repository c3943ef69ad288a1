"""The [ENERGY] section, which a network keeps as text."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.messages import Message
from ..eps.energy import Tariff
from ..hydraulics.schedule import Patterns
from ..network import Curve, LinkKind, Network
from .kept import KeptLines, find_energy_keyword
from .syntax import BadLine, Line, keyword

DEFAULT_EFFICIENCY = 75.0  # %
_EVERY_PUMP = -1


def tariff_of(network: Network, patterns: Patterns) -> Tariff:
    reader = _Reader(network)
    reader.each("ENERGY", reader.line)
    pumps = np.flatnonzero(network.links.kind == LinkKind.PUMP)

    def of_each(key: str, usual: Any) -> list[Any]:
        given = reader.given[key]
        return [given.get(pump) or given.get(_EVERY_PUMP) or usual for pump in pumps.tolist()]

    return Tariff(
        pumps,
        np.array(of_each("EFFIciency", DEFAULT_EFFICIENCY), float),
        {place: reader.curves[pump] for place, pump in enumerate(pumps.tolist()) if pump in reader.curves},
        np.array(of_each("PRICe", 0.0), float),
        patterns.numbers(np.array(of_each("PATTern", ""), object)),
        reader.demand_charge,
    )


class _Reader(KeptLines):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.given: dict[str, dict[int, Any]] = {"EFFIciency": {}, "PRICe": {}, "PATTern": {}}
        self.curves: dict[int, Curve] = {}
        self.demand_charge = 0.0

    def line(self, line: Line) -> None:
        scope = keyword(line.words[0], ["GLOBal", "PUMP", "DEMAnd"], "first word")
        if scope == "DEMAnd":
            self.demand_charge = line.value(2, "charge")
            return
        if scope == "PUMP" and not self.has_link(line.word(1, "pump")):
            return  # a pump that has been taken out of the layers
        pump = self.link(line.words[1]) if scope == "PUMP" else _EVERY_PUMP
        place = find_energy_keyword(line.words)
        key, word = keyword(line.word(place, "keyword"), self.given, "keyword"), line.word(place + 1, "value")
        if key == "PATTern":
            if word and word not in self.network.patterns:
                raise BadLine(Message("there is no pattern '{word}'", word=word))
            self.given[key][pump] = word
        elif key == "EFFIciency" and scope == "PUMP":
            curves = self.network.curves
            if not (curve := curves.get(f"{word}_efficiency", curves.get(word))) or curve.kind != "efficiency":
                raise BadLine(Message("there is no efficiency curve '{word}'", word=word))
            self.curves[pump] = curve
        else:
            self.given[key][pump] = line.value(place + 1, "value")

"""The findings made in joining a network keep their numbers, so that they can be shown in US customary units."""

import re

import mainbreak
import pytest
from builders import layer, line, point, valve
from mainbreak.base.messages import render
from mainbreak.base.quantities import UnitSystem
from mainbreak.layers.layer import Layer
from messy import street

FOOT, INCH = 0.3048, 0.0254


@pytest.fixture
def told(monkeypatch):
    """Every cause, cure and detail reported for a badly drawn street, in US customary units."""
    texts, report = [], Layer.report

    def record(self, rows, kind, cause, cure, **more):
        if len(self.ids[rows]):
            texts.extend([cause, cure, *more.get("details", ())])
        report(self, rows, kind, cause, cure, **more)

    monkeypatch.setattr(Layer, "report", record)
    layers = street(
        ((0, 0), (1000, 0)),
        {"geometry": line((1000, 0), (1010, 0)), "diameter": INCH * 1e3},
        ((1010, 0), (2000, 0)),
        ((2000 + FOOT, 0), (2100, 0)),
        ((500, 10 * FOOT), (500, 110 * FOOT)),
        diameter=6 * INCH * 1e3,
    )
    valves = layer([valve("on", 100), {**valve("off", 0), "geometry": point(200, 15 * FOOT)}])
    mainbreak.analyze(**layers, valves=valves, analysis="connectivity")
    return [render(text, units=UnitSystem("us")) for text in texts]


@pytest.mark.parametrize(
    "expected", ["1.00 ft to ", "10.00 ft from P1", "1 pipe, 100 ft", "1 in between 6 in and 6 in", "15.00 ft"]
)
def test_gaps_lengths_and_diameters_are_converted(told, expected):
    assert any(text.startswith(expected) for text in told), told


def test_no_metric_unit_is_left(told):
    assert [text for text in told if re.search(r"\d (m|mm|L/s)\b", text)] == []

"""SOURCE_VALUES gives one source or tank a number. With no demand, a pressure is the head less the elevation."""

import mainbreak
import pytest
from builders import junction, layer, network, point, reservoir

FOOT = 0.3048


def two_schemes(**tank):
    """A source feeds A, and apart from them a tank feeds B."""
    nodes = [
        reservoir("R", 0),
        junction("A", 100, demand=0.0),
        reservoir("T", 0, 50),
        junction("B", 100, 50, demand=0.0),
    ]
    layers = network(nodes, {"R-A": {}, "T-B": {}})
    layers["nodes"] = layers["nodes"][layers["nodes"].kind == "junction"].drop(columns="head")
    layers["sources"] = layer([{"id": "R", "head": 60.0, "geometry": point(0)}])
    layers["tanks"] = layer([{"id": "T", "elevation": 40.0, **tank, "geometry": point(0, 50)}])
    return layers


def pressures(layers, values, **more):
    return mainbreak.analyze(**layers, source_values=values, **more).nodes.set_index("id").pressure[["A", "B"]].tolist()


@pytest.mark.parametrize(
    ("tank", "values", "expected"),
    [
        ({}, "tanks.level:T=3", [50, 33]),
        ({"level": 2.0}, "sources.head:R=200 ft", [200 * FOOT - 10, 32]),
        ({"level": 2.0}, "tanks.elevation:T=70; tanks.level:T=1", [50, 61]),
        ({"level": 2.0}, "tanks.head:T=44", [50, 34]),
        ({"head": 45.0}, "tanks.level:T=1", [50, 31]),
    ],
)
def test_a_given_number_replaces_the_layers(tank, values, expected):
    assert pressures(two_schemes(**tank), values) == pytest.approx(expected)


def test_a_bare_number_is_in_the_users_units_whatever_the_fields_are():
    found = pressures(two_schemes(level=2.0), "sources.head:R=70", units="sources.head=ft")
    assert found == pytest.approx([60, 32])


@pytest.mark.parametrize("entry", ["sources.head:gone=70", "nodes.head:A=70", "sources.level:R=3"])
def test_an_entry_that_fits_no_source_is_the_first_warning(entry):
    result = mainbreak.analyze(**two_schemes(level=2.0), source_values=entry)
    assert "SOURCE_VALUES gives" in result.summary["warnings"][0]


@pytest.mark.parametrize("entry", ["sources.head=70", "pipes.diameter:R-A=3", "sources.head:R=high"])
def test_a_bad_entry_is_refused(entry):
    with pytest.raises(mainbreak.InputError, match=r"SOURCE_VALUES: .* cannot be read"):
        mainbreak.analyze(**two_schemes(level=2.0), source_values=entry)

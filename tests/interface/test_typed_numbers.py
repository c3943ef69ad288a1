"""Numbers in parameters: bare ones follow the unit system, any may carry its unit, and defaults keep their size."""

import mainbreak
import pytest
from mainbreak.base.quantities import UnitSystem
from mainbreak.cli import main
from mainbreak.schema.parsing import read_value
from mainbreak.tools.catalogue import TOOLS
from places import TOWN

PSI, FOOT, GALLON = 6894.757 / 9806.65, 0.3048, 3.785411784e-3


def read(name, typed, tool="outage", **units):
    return TOOLS[tool].read_options({name: typed, **units}).values[name]


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize(
    ("name", "typed", "si"),
    [
        ("required_pressure", "35psi", 35 * PSI),
        ("required_pressure", "1,5 bar", 1.5e5 / 9806.65),
        ("required_pressure", "1.5 kgf/cm²", 15),
        ("required_pressure", "150 kPa", 1.5e5 / 9806.65),
        ("required_pressure", "20 m", 20),
        ("default_diameter", "6in", 0.1524),
        ("default_diameter", '1 1/2"', 0.0381),
        ("default_diameter", "150mm", 0.15),
        ("snap_tolerance", "10 ft", 10 * FOOT),
        ("source_head", "-12 ft", -12 * FOOT),
        ("total_demand", "2 MGD", 2e6 * GALLON / 86400),
        ("total_demand", "36 m3/h", 0.01),
        ("use_per_person", "50 gal/day", 50 * GALLON / 86400),
        ("reservoir_area", "100 ft2", 100 * FOOT**2),
        ("duration", "2 days", 172800),
        ("repair_time", "90 min", 5400),
        ("repair_time", "1:30", 5400),
        ("time_step", "30 s", 30),
        ("served_share", "80%", 0.8),
    ],
)
def test_a_number_may_carry_its_unit(system, name, typed, si):
    assert read(name, typed, unit_system=system) == pytest.approx(si, rel=1e-6)


def test_a_bare_number_follows_the_units():
    assert read("required_pressure", 35, unit_system="us") == pytest.approx(35 * PSI)
    assert read("required_pressure", 150, pressure_units="kPa") == pytest.approx(1.5e5 / 9806.65)
    assert read("total_demand", 36, unit_system="us", flow_units="m3/h") == pytest.approx(0.01)
    assert read("max_velocity", 5, "size_pipes", unit_system="us") == pytest.approx(5 * FOOT)


def test_every_default_keeps_its_size():
    for parameter in (each for tool in TOOLS.values() for each in tool.parameters if not each.required):
        assert read_value(parameter, None, UnitSystem("us", "bar", "mgd")) == read_value(parameter, None, UnitSystem())
    assert read("max_spacing", None, unit_system="us") == 250


@pytest.mark.parametrize(
    ("name", "typed"), [("required_pressure", "6 gpm"), ("duration", "3 ft"), ("peak_factor", "2 psi")]
)
def test_a_unit_of_something_else_is_refused(name, typed):
    with pytest.raises(mainbreak.InputError, match=f"{name.upper()}: '{typed}' is not a number"):
        read(name, typed)


def test_an_error_is_in_the_users_units(capsys):
    assert main(["outage", str(TOWN), "--unit-system=us", "--required-pressure=20", "--min-pressure=25"]) == 2
    assert "--required-pressure (20 psi) must be above --min-pressure (25 psi)" in capsys.readouterr().err


def test_the_help_groups_its_flags_and_shows_the_common_ones_first(capsys):
    with pytest.raises(SystemExit):
        main(["outage", "--help"])
    text = capsys.readouterr().out
    assert (
        text.index("The break:") < text.index("--break ID") < text.index(", advanced:") < text.index("--snap-tolerance")
    )

"""Messages name a parameter by its label in QGIS, by its flag in the command, and by its id in Python."""

import re
import runpy

import mainbreak
import pytest
from builders import ladder
from mainbreak.base.messages import Message, render
from mainbreak.base.translation import translator
from mainbreak.schema.choices import describe_choice
from mainbreak.schema.parameters import ParameterKind
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.naming import name_by_flags, name_by_labels
from places import ROOT

FLAGS, LABELS = name_by_flags(TOOLS["outage"]), name_by_labels(str, TOOLS["outage"])


def test_an_error_in_each_place_keeps_the_users_text():
    with pytest.raises(mainbreak.InputError) as caught:
        mainbreak.outage(**ladder(), break_="MAX_SPACING")
    for name, shown in ((str, "BREAK"), (FLAGS, "--break"), (LABELS, "“Broken pipes”")):
        assert caught.value.render(name).startswith(f"{shown}: no feature of Pipes has the id 'MAX_SPACING'.")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("DEM: the layer has no CRS. Set CRS.", "--dem: the layer has no CRS. Set --crs."),
        ("Check its CRS, or give a DEM.", "Check its CRS, or give a DEM."),
        ("No [PIPES], and the option QUALITY TRACE", "No [PIPES], and the option QUALITY TRACE"),
        ("A SNAP_TOLERANCE for OUTPUT_REPORT", "A --snap-tolerance for --report"),
        (Message("{parameter}: {column}", parameter="UNITS", column="UNITS"), "--units: UNITS"),
    ],
)
def test_only_parameters_are_renamed(text, shown):
    assert render(text, FLAGS) == shown


def test_a_korean_message_has_korean_labels():
    korean = translator("ko")
    text = render("Give either NETWORK, or PIPES and NODES. Both are given, so clear one.", name_by_labels(korean))
    assert f"“{korean('Pipes')}”" in text and not re.search("[A-Z]{4}", text)


def test_no_message_keeps_an_id_that_has_an_underscore():
    ids = {each.key for tool in TOOLS.values() for each in tool.parameters if "_" in each.key}
    texts = runpy.run_path(str(ROOT / "scripts/translations"))["sources"]()
    assert [text for text in texts if ids & set(re.findall(r"\w+", LABELS(text)))] == []


def test_every_choice_but_a_unit_has_words():
    parameters = (each for tool in TOOLS.values() for each in tool.parameters if each.kind is ParameterKind.CHOICE)
    bare = {each.name for each in parameters for value in each.choices if describe_choice(each, value) == value}
    assert [name for name in bare if not name.endswith("_units")] == []


def test_a_whole_layer_still_breaks_and_is_the_first_warning():
    layers = ladder()
    summary = mainbreak.outage(**layers, break_layer=layers["pipes"]).summary
    assert len(summary["broken_pipes"]) == 6 and "all 6 features of Pipes break at once" in summary["warnings"][0]
    some = mainbreak.outage(**layers, break_layer=layers["pipes"][1:3]).summary
    assert not any("break at once" in text for text in some["warnings"])

"""The manual names everything that is declared, and the README's examples run."""

import configparser
import re
import shlex

import geopandas as gpd
import mainbreak
import pytest
from conftest import ROOT
from mainbreak.cli import main
from mainbreak.layers.fields import SHORT_NAMES
from mainbreak.layers.findings import KINDS
from mainbreak.layers.vocabulary.materials import ANY, TYPICAL
from mainbreak.tools import timing
from mainbreak.tools.catalogue import TOOLS

README = (ROOT / "README.md").read_text("utf-8")


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_parameters_figures_and_short_names_are_documented():
    linked = re.findall(r"\]\((\w+\.md)", page("tools.md").partition("## Parameters")[0])
    reference = "".join(map(page, ["tools.md", *linked]))
    for tool in TOOLS.values():
        names = [each.key for each in tool.parameters]
        names += [re.sub("(water|pressure)_(before|demand)", r"\1", each.name) for each in tool.figures]
        assert [name for name in names if f"`{name}`" not in reference] == []
    assert all(f"| `{field}` | `{short}` |" in page("files.md") for field, short in SHORT_NAMES.items())


def test_the_kinds_of_problem_and_the_typical_roughness_are_documented():
    assert [kind for kind in KINDS if f"`{kind}`" not in page("building.md")] == []
    for material, values in TYPICAL.items():
        name = "any other" if material == ANY else material.replace("_", " ")
        assert f"| {name} | {' | '.join(map(str, values[0]))} |" in page("building.md")


def test_result_fields_are_documented():
    result = mainbreak.outage(ROOT / "examples/town.gpkg", break_="P90")
    fields = {name for frame in result.layers.values() for name in frame.columns} - {"geometry", "head_in"}
    assert [name for name in fields if f"`{name}`" not in page("layers.md")] == []


def test_the_example_over_time_and_its_fields(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    assert (
        main(shlex.split(re.search(r"^mainbreak (.*?)\n```", page("time.md"), re.M | re.S)[1].replace("\\", ""))) == 0
    )
    saved = [gpd.read_file("course.gpkg", layer=name, rows=1) for name in ("nodes", "pipes", *timing.LAYERS[:-1])]
    fields = {name for frame in saved for name in frame.columns} - {"geometry", "head_in"}
    assert [name for name in fields if f"`{name}`" not in page("layers.md") + page("time.md")] == []


def test_the_examples_of_criticality_and_their_fields(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"^mainbreak (.*--output.*)", page("criticality.md"), re.M)
    assert [main(shlex.split(command)) for command in commands] == [0, 0]
    saved = [gpd.read_file("ranks.gpkg", layer=name, rows=1) for name in ("nodes", "pipes", "valves", "segments")]
    fields = {name for frame in saved for name in frame.columns} - {"geometry"}
    assert [name for name in fields if f"`{name}`" not in page("layers.md") + page("criticality.md")] == []


@pytest.mark.parametrize("name", ["quality", "sensitivity"])
def test_the_example_of_a_page_and_its_fields(tmp_path, monkeypatch, name):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    words = shlex.split(re.search(r"^mainbreak (.*?)\n```", page(f"{name}.md"), re.M | re.S)[1].replace("\\", ""))
    assert main(words) == 0
    saved = [gpd.read_file(words[-1], layer=layer, rows=1) for layer in ("nodes", "pipes", "customers")]
    fields = {field for frame in saved for field in frame.columns} - {"geometry"}
    assert [field for field in fields if f"`{field}`" not in page("layers.md") + page(f"{name}.md")] == []


def test_the_readmes_examples(tmp_path, monkeypatch, capsys):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    code = re.search(r"```python\n(.*?)```", README, re.S)[1]
    exec(code, {})
    assert f"# {capsys.readouterr().out}" in code
    assert main(shlex.split(re.search(r"^mainbreak (.*)", README, re.M)[1])) == 0


def test_one_version_everywhere():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    assert metadata["general"]["version"] == mainbreak.__version__
    assert f"mainbreak-{mainbreak.__version__}.zip" in README

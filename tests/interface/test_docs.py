"""The manual names everything that is declared, and the README's examples run."""

import configparser
import re
import runpy
import shlex
from pathlib import Path

import geopandas as gpd
import mainbreak
import pytest
from mainbreak.cli import main
from mainbreak.layers.findings import KINDS
from mainbreak.schema.materials import ANY, TYPICAL
from mainbreak.schema.options import timing
from places import ROOT

README = (ROOT / "README.md").read_text("utf-8")


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_the_reference_is_that_of_the_declarations():
    """If this fails, run scripts/reference."""
    assert runpy.run_path(str(ROOT / "scripts/reference.py"))["page"]() == page("reference.md")


def test_every_link_leads_somewhere_and_every_page_is_listed():
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
            target = path.parent / file if file else path
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
            assert target.exists() and anchor in ["", *anchors], f"{path.name}: {file}#{anchor}"
        assert path.name == "README.md" or f"(docs/{path.name})" in README


def test_the_kinds_of_problem_and_the_typical_roughness_are_documented():
    assert [kind for kind in KINDS if f"`{kind}`" not in page("building.md")] == []
    for material, values in TYPICAL.items():
        name = "any other" if material == ANY else material.replace("_", " ")
        assert f"| {name} | {' | '.join(map(str, values[0]))} |" in page("building.md")


def test_result_fields_are_documented():
    result = mainbreak.outage(ROOT / "examples/town.gpkg", break_="P90")
    fields = {name for frame in result.layers.values() for name in frame.columns} - {"geometry", "head_in"}
    assert [name for name in fields if f"`{name}`" not in page("layers.md")] == []


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """Runs the commands of a page, but for those that need a cluster."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)

    def run(name):
        commands = re.findall(r"^mainbreak (?!.*--scheduler)(.*)", page(name).replace("\\\n", ""), re.M)
        assert commands and [main(shlex.split(command)) for command in commands] == [0] * len(commands)

    return run


@pytest.mark.parametrize(
    ("name", "output", "layers"),
    [
        ("time.md", "course.gpkg", timing.LAYERS[:-1]),
        ("criticality.md", "ranks.gpkg", ("valves", "segments")),
        ("quality.md", "chlorine.gpkg", ("customers", "warning_area")),
        ("sensitivity.md", "trust.gpkg", ("customers",)),
        ("supply.md", "outage.gpkg", ("customers",)),
        ("solvers.md", "town.gpkg", ()),
    ],
)
def test_the_examples_of_a_page_and_their_fields(examples, name, output, layers):
    examples(name)
    saved = [gpd.read_file(output, layer=layer, rows=1) for layer in ("nodes", "pipes", *layers)]
    fields = {field for frame in saved for field in frame.columns} - {"geometry", "head_in"}
    assert [field for field in fields if f"`{field}`" not in page("layers.md") + page(name)] == []


def test_the_tutorial(examples):
    examples("tutorial.md")
    first, mended = (gpd.read_file(name, layer="problems") for name in ("first.gpkg", "network.gpkg"))
    assert list(first.feature[first.severity == "error"]) == ["P17", "P204"]
    assert list(first.feature[first.kind == "near_miss"]) == ["P149"]
    assert not (mended.severity == "error").any() and "near_miss" not in set(mended.kind)
    assert all(name in Path("crew.html").read_text("utf-8") for name in ("V81", "V102", "V117", "V118"))


def test_the_readmes_examples(examples, capsys):
    code = re.search(r"```python\n(.*?)```", README, re.S)[1]
    exec(code, {})
    assert f"# {capsys.readouterr().out}" in code
    examples("../README.md")


def test_one_version_everywhere():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    assert metadata["general"]["version"] == mainbreak.__version__
    assert f"mainbreak-{mainbreak.__version__}.zip" in README

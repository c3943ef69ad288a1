"""The manual names everything that is declared, its links lead somewhere, and its examples run."""

import configparser
import re
import runpy
import shlex
import shutil
from pathlib import Path

import geopandas as gpd
import mainbreak
import pytest
from mainbreak.cli import main
from mainbreak.layers.findings import KINDS
from mainbreak.schema.fields import RESULT_FIELDS
from mainbreak.schema.materials import ANY, TYPICAL
from mainbreak.schema.output_layers import OUTPUT_LAYERS
from mainbreak.tools.catalogue import TOOLS
from places import ROOT

DOCS = ROOT / "docs"
README = (ROOT / "README.md").read_text("utf-8")
LAYERS = "reference/layers.md"
# For each page: a file that its commands write, and the layers besides nodes and pipes whose fields it must explain.
OUTPUTS = {
    "extended-period.md": ("day.gpkg", ("node_series", "pipe_series", "stores", "totals", "events")),
    "criticality.md": ("ranks.gpkg", ("valves", "segments")),
    "water-quality.md": ("chlorine.gpkg", ("customers", "warning_area")),
    "sensitivity.md": ("trust.gpkg", ("customers",)),
    "supply-curves.md": ("outage.gpkg", ("customers",)),
    "compare-solvers.md": ("town.gpkg", ()),
    "isolate-a-break.md": ("outage.gpkg", ("customers", "valves", "zones")),
    "check-spacing.md": ("spacing.gpkg", ("errors",)),
}
# The commands of these pages are run by test_report.py, test_sizing_layers.py and test_systems.py.
RUN_ELSEWHERE = ("report.md", "sizing.md", "systems.md")


def page(name):
    return (DOCS / name).read_text("utf-8")


def find_commands(name):
    """Return the arguments of each `mainbreak` command on a page, except those that need a cluster."""
    return re.findall(r"^mainbreak (?!.*--scheduler)(.*)", page(name).replace("\\\n", ""), re.M)


def find_links(path):
    """Return the file and the anchor of each link on a page that stays within the repository."""
    links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8"))
    return [((path.parent / file).resolve() if file else path, anchor) for file, anchor in links]


def find_anchors(path):
    titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


@pytest.fixture(scope="module")
def generated():
    return runpy.run_path(str(ROOT / "scripts/reference.py"))["make_pages"]()


def test_the_reference_is_that_of_the_declarations(generated):
    """If this fails, run scripts/reference."""
    assert [name for name, text in generated.items() if page(f"reference/{name}") != text] == []


def test_the_reference_has_a_row_for_everything_that_is_declared(generated):
    def find_rows(text):
        return set(re.findall(r"^\| `(\w+)`", text, re.M))

    for tool in TOOLS.values():
        section = generated["tools.md"].partition(f"\n## {tool.name}\n")[2].partition("\n## ")[0]
        keys = {parameter.key for parameter in tool.parameters}
        assert keys <= set(re.findall(r"`(\w+)`", section))
        assert keys <= find_rows(section) | find_rows(generated["parameters.md"])
        assert {item.name for item in tool.figures} <= find_rows(section)
    assert find_rows(generated["output-layers.md"]) == set(OUTPUT_LAYERS)
    assert find_rows(generated["result-fields.md"]) == {field.name for field in RESULT_FIELDS.values()}


def test_every_link_leads_somewhere():
    broken = [
        f"{path.relative_to(ROOT)}: {target.name}#{anchor}"
        for path in [ROOT / "README.md", *DOCS.rglob("*.md")]
        for target, anchor in find_links(path)
        if not target.exists() or (anchor and anchor not in find_anchors(target))
    ]
    assert broken == []


def test_every_page_is_listed():
    listed = {target for index in (ROOT / "README.md", DOCS / "README.md") for target, _ in find_links(index)}
    assert set(DOCS.rglob("*.md")) - listed == set()


def test_the_kinds_of_problem_and_the_typical_roughness_are_documented():
    assert [kind for kind in KINDS if f"`{kind}`" not in page("reference/problems.md")] == []
    for material, values in TYPICAL.items():
        name = "any other" if material == ANY else material.replace("_", " ")
        assert f"| {name} | {' | '.join(map(str, values[0]))} |" in page("methods/network-building.md")


def test_result_fields_are_documented():
    result = mainbreak.outage(ROOT / "examples/town.gpkg", break_="P90")
    fields = {name for frame in result.layers.values() for name in frame.columns} - {"geometry", "head_in"}
    assert [name for name in fields if f"`{name}`" not in page(LAYERS)] == []


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """Return a function that runs the commands of a page in an empty folder."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)

    def run(name):
        commands = find_commands(name)
        assert commands
        assert [main(shlex.split(command)) for command in commands] == [0] * len(commands)

    return run


@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.once
def test_the_examples_of_a_page_and_their_fields(examples, name):
    examples(f"how-to/{name}")
    output, layers = OUTPUTS[name]
    saved = [gpd.read_file(output, layer=layer, rows=1) for layer in ("nodes", "pipes", *layers)]
    fields = {field for frame in saved for field in frame.columns} - {"geometry", "head_in"}
    assert [field for field in fields if f"`{field}`" not in page(LAYERS) + page(f"how-to/{name}")] == []


@pytest.mark.parametrize(
    "name",
    [
        path.name
        for path in sorted(DOCS.glob("how-to/*.md"))
        if find_commands(path) and path.name not in (*OUTPUTS, *RUN_ELSEWHERE)
    ],
)
@pytest.mark.once
def test_the_examples_of_every_other_task_run(examples, name):
    examples(f"how-to/{name}")


def test_the_documented_setup_file_runs_and_its_keys_are_all_listed(examples):
    text = page("reference/setup-file.md")
    Path("town.json").write_text(re.search(r"```json\n(.*?)```", text, re.S)[1], "utf-8")
    result = mainbreak.outage(setup="town.json", break_point=(500888.7, 100572.4))
    assert "V101" in result.summary["valves_to_close"]
    rows = re.findall(r"^\| `(\w+)` \| (.*) \|$", text, re.M)
    listed = {(section, key) for section, keys in rows for key in re.findall(r"`(\w+)`", keys)}
    parameters = (parameter for tool in TOOLS.values() for parameter in tool.parameters)
    assert listed == {(each.group.setup_section, each.name) for each in parameters if each.group.setup_section}


def test_the_tutorial(examples):
    examples("start/tutorial.md")
    names = {"pipes": "mains", "nodes": "fittings", "valves": "valves"}
    raw = {role: f"examples/raw/assets.gpkg|layername={name}" for role, name in names.items()}
    first, mended = (
        mainbreak.build(**raw, customers="examples/raw/meters.csv").problems,
        gpd.read_file("network.gpkg", layer="problems"),
    )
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

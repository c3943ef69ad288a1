import epanet_peer
import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, ladder, layer, network, point, reservoir
from comparison import NETWORKS, assert_agree, compare
from epanet import toolkit as en
from every_section import EVERY_SECTION
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.inp.units import FLOWS, PRESSURES
from places import TOWN


def round_trip(path, folder, stop="net.gpkg"):
    mainbreak.import_inp(path, output=folder / stop)
    mainbreak.export_inp(folder / stop, output=folder / "again.inp")
    return folder / "again.inp"


@pytest.mark.parametrize("name", NETWORKS)
def test_imported_and_exported_is_the_same_to_epanet(data, tmp_path, name):
    path = data / f"networks/{name}.inp"
    before, after = epanet_peer.solve(path), epanet_peer.solve(round_trip(path, tmp_path))
    assert after.head == pytest.approx(before.head, abs=0.01)
    assert after.flow == pytest.approx(before.flow, abs=0.01, rel=1e-3)


@pytest.mark.parametrize("name", ["Net1", "Net2", "Net3", "BWSN_1", "Anytown"])
def test_and_so_are_its_rules_quality_and_energy_over_time(data, tmp_path, name):
    path = data / f"networks/{name}.inp"
    before, after = epanet_peer.whole_run(path), epanet_peer.whole_run(round_trip(path, tmp_path))
    assert after.shape == before.shape
    assert np.allclose(after, before, rtol=1e-3, atol=0.01)


@pytest.mark.parametrize("stop", ["net.gpkg", "shapefiles"])
def test_every_section_survives(inp, tmp_path, stop):
    path = inp(EVERY_SECTION.replace('"F 1"', "F"))
    again = round_trip(path, tmp_path, stop)
    assert np.allclose(epanet_peer.whole_run(again), epanet_peer.whole_run(path), rtol=1e-6, atol=1e-6)
    text = again.read_text()
    for kept in (
        "Every section",
        "by the church",
        "homes",
        "NODE A old",
        "spare",
        "DISABLED",
        "The church",
        "NODES A B",
    ):
        assert kept in text
    assert read_inp(again)[1].bends == read_inp(path)[1].bends


def test_reactions_follow_a_pipe_into_its_pieces(inp, tmp_path):
    mainbreak.export_inp(mainbreak.insert_nodes(inp(EVERY_SECTION)), output=tmp_path / "cut.inp")
    with epanet_peer.opened(tmp_path / "cut.inp") as project:
        rates = [en.getlinkvalue(project, en.getlinkindex(project, name), en.KBULK) for name in ("P1", "P1_4", "P2_2")]
    assert rates == pytest.approx([-2, -2, -0.5])


@pytest.mark.parametrize("pressure", PRESSURES)
@pytest.mark.parametrize("flow", FLOWS)
def test_every_unit(inp, tmp_path, flow, pressure):
    """EPANET itself converts the file, so its factors are the reference."""
    with epanet_peer.opened(
        inp(EVERY_SECTION.replace('"F 1"', "F").replace("UNITS LPS", "UNITS LPS\nSPECIFIC GRAVITY 1.1"))
    ) as project:
        en.setflowunits(project, getattr(en, flow))
        en.setoption(project, en.PRESS_UNITS, getattr(en, pressure))
        en.saveinpfile(project, str(tmp_path / "converted.inp"))
    assert_agree(compare(tmp_path / "converted.inp"))
    mainbreak.export_inp(tmp_path / "converted.inp", output=tmp_path / "again.inp")
    assert epanet_peer.solve(tmp_path / "again.inp").head == pytest.approx(
        epanet_peer.solve(tmp_path / "converted.inp").head
    )


@pytest.mark.parametrize(
    ("name", "encode"),
    [
        ("A", lambda text: text.replace("\n", "\r\n").encode("utf-8-sig")),
        ("A", lambda text: text.replace("\n", "\r").encode() + b"\0" * 99),
        (
            "A",
            lambda text: (
                text.replace("0.95", "0,95").replace("[PIPES]", "[pipes] ; mains").replace("HEAD", "head").encode()
            ),
        ),
        ("교회앞", lambda text: text.encode("utf-16")),
        ("교회앞", lambda text: text.encode("utf-16-le")),
        ("교회앞", lambda text: text.encode("cp949")),
        ("Église", lambda text: text.encode("cp1252")),
    ],
)
def test_files_as_they_are_saved(inp, tmp_path, name, encode):
    clean = mainbreak.analyze(inp(EVERY_SECTION), max_spacing=0).nodes
    (tmp_path / "other.inp").write_bytes(
        encode(EVERY_SECTION.replace(" A ", f" {name} ").replace("\nA ", f"\n{name} "))
    )
    nodes = mainbreak.analyze(tmp_path / "other.inp", max_spacing=0).nodes
    assert nodes.id[0] == name and list(nodes["head"]) == list(clean["head"])


def test_old_syntax(data):
    nodes = mainbreak.analyze(data / "networks/GoYang.inp").nodes
    assert by_id(nodes, "head")["1"] - 71 == pytest.approx(4520 / (9.802 * nodes.required.sum()), rel=1e-3)


def test_a_file_cut_anywhere_is_refused_or_doubted(inp):
    text = EVERY_SECTION.replace("[LABELS]", "[END]").partition("[END]")[0]
    for length in range(0, len(text), 7):
        try:
            summary = mainbreak.import_inp(inp(text[:length])).summary
        except mainbreak.InputError as error:
            assert "truncated" in str(error) or "cut short" in str(error)
        else:
            assert length > text.index("UNITS LPS") and any("truncated" in warning for warning in summary["warnings"])


def test_all_bad_lines_are_reported_together(inp):
    text = EVERY_SECTION.replace("600 150", "600 0").replace("P5 D U", "P5 D Z").replace("B 12 8", "B twelve 8")
    with pytest.raises(mainbreak.InputError) as error:
        mainbreak.import_inp(inp(text))
    lines = str(error.value).splitlines()
    assert len(lines) == 3
    assert "line 5" in lines[0] and "diameter of P2" in lines[1] and "no node 'Z'" in lines[2]


@pytest.mark.parametrize("left", ["", "A 0 0\nC 500 0\n"])
def test_missing_coordinates_are_made_up_and_reported(inp, left):
    head = EVERY_SECTION.partition("[COORDINATES]")[0]
    result = mainbreak.analyze(inp(f"{head}[COORDINATES]\n{left}[END]"), max_spacing=0)
    assert any("no coordinates" in warning for warning in result.summary["warnings"])
    assert result.nodes.geometry.to_wkb().is_unique
    assert result.summary["supplied"] == pytest.approx(mainbreak.analyze(inp(EVERY_SECTION)).summary["supplied"])


@pytest.mark.parametrize("all_valves", [False, True])
def test_plain_layers_export_with_their_customers_and_valves(tmp_path, all_valves):
    mainbreak.export_inp(TOWN, tcv_valves=all_valves, output=tmp_path / "town.inp")
    ours, peer = mainbreak.analyze(TOWN, max_spacing=0), epanet_peer.solve(tmp_path / "town.inp")
    assert list(ours.nodes["head"]) == pytest.approx(list(epanet_peer.in_order(peer.head, ours.nodes.id)), abs=0.01)
    assert ("V1" in peer.flow) == all_valves


def test_a_closed_valve_stays_closed_in_epanet(tmp_path):
    layers = ladder(ab1={"status": "closed"})
    mainbreak.export_inp(**layers, output=tmp_path / "net.inp")
    peer = epanet_peer.solve(tmp_path / "net.inp")
    assert (peer.flow["ab1"], peer.flow["A-D"]) == pytest.approx((0, 4), abs=0.01)


def test_awkward_ids_stay_text(tmp_path):
    names = ["O'Neil; 1", "[END]", 'a "b"', "O'Neil__1", "정수장 " * 8, "x\n[PIPES]"]
    nodes = [reservoir("R", 0), *(junction(f"N{row}", 100 * (row + 1)) for row in range(len(names)))]
    layers = network(nodes, {f"{one['id']}-{other['id']}": {} for one, other in zip(nodes, nodes[1:])})
    layers["nodes"]["id"], layers["pipes"]["id"] = ["R", *names], names
    layers["customers"] = layer([{"demand": 1.0, "geometry": point(50, 5)}])
    summary = mainbreak.export_inp(**layers, output=tmp_path / "net.inp").summary
    peer = epanet_peer.solve(tmp_path / "net.inp")
    assert (len(peer.head), -peer.outflow["R"]) == (8, pytest.approx(7, abs=0.01))
    assert any("renamed" in warning for warning in summary["warnings"])

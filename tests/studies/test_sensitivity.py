"""Sensitivity, against the derivative of Hazen and Williams's formula, EPANET and known distributions."""

from xml.etree import ElementTree

import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, ladder, layer, network, point, reservoir
from epanet_variations import varied
from mainbreak.engine.sensitivity.responses import Responses
from mainbreak.engine.sensitivity.study import Range, SensitivityStudy, sample_latin_hypercube
from random_networks import random_inp

LOSS = 10.667 * 2000 * 0.03**1.852 / (120**1.852 * 0.2**4.871)


def single(head=60.0):
    return network([reservoir("R", 0, head=head), junction("A", 2000, demand=30.0)], {"R-A": {}}, length=2000.0)


def effects_at(result, node):
    return result.effects[result.effects.id == node].set_index("factor")


def test_the_derivatives_of_hazen_williams():
    factors = {"roughness": 0.1, "diameter": "0,1 %", "Demand": "±0.1", "source head": "1 m"}
    result = mainbreak.sensitivity(**single(), factors=factors, method="one_at_a_time")
    found = effects_at(result, "A")
    slopes = ((found.pressure_high - found.pressure_low) / 0.002)[["roughness", "diameter", "demand"]]
    assert slopes.tolist() == pytest.approx([1.852 * LOSS, 4.871 * LOSS, -1.852 * LOSS], rel=1e-4)
    assert by_id(result.nodes, "pressure_factor")["A"] == result.summary["main_factors"][0] == "source_head"
    assert by_id(result.nodes, "pressure_swing")["A"] == pytest.approx(2)


@pytest.mark.parametrize("required", [15, 45])
def test_net3_as_in_repeated_runs_of_epanet(data, required):
    path = data / "networks/Net3.inp"
    result = mainbreak.sensitivity(path, method="one_at_a_time", required_pressure=required)
    nodes = result.nodes[(result.nodes.kind == "junction") & ~result.nodes.inserted].set_index("id")
    for (factor, spread, unit), rows in result.effects.groupby(["factor", "spread", "unit"]):
        for end, sign in (("low", -1), ("high", 1)):
            change, limits = sign * spread / (100 if unit == "%" else 1), [0, required, 0.5]
            of_curve = {"min_pressure": 0, "required_pressure": 1, "pressure_exponent": 2}.get(factor)
            if of_curve is not None:
                limits[of_curve] += change * (0.5 if unit == "%" else 1)
            if limits[0] < 0:
                continue  # EPANET takes no negative minimum
            peer, own = varied(path, {factor: change} if of_curve is None else {}, limits), rows.set_index("id")
            heads = own[f"pressure_{end}"][nodes.index] + nodes.elevation
            assert heads.tolist() == pytest.approx([peer.head[name] for name in nodes.index], abs=0.01), factor


def test_the_probability_of_each_zone_follows_from_an_even_spread():
    """The pressure is 13 m ± 5, and its demand is met whatever that is."""
    run = {"factors": "source_head=5", "analysis": "demand", "method": "sampling"}
    result = mainbreak.sensitivity(**single(23 + LOSS), **run)
    node, pipe = result.nodes.set_index("id").loc["A"], result.pipes.iloc[0]
    for each in (node, pipe):
        assert [each.prob_severe, each.prob_reduced, each.prob_normal] == pytest.approx([0.4, 0.3, 0.3], abs=0.002)
        assert (each.outage_zone, each.certainty) == ("reduced", each.prob_reduced)
    ends = [node.pressure_min, node.pressure_p5, node.pressure_p95, node.pressure_max]
    assert ends == pytest.approx([8, 8.5, 17.5, 18], abs=0.02) and result.summary["nodes_unsure"] == 1


def test_a_seed_repeats_and_a_break_stays_isolated():
    run = {**ladder(), "break_point": point(750), "samples": 30, "required_pressure": 49.9}
    one, same, other = (mainbreak.sensitivity(**run, seed=seed) for seed in (1, 1, 2))
    assert one.nodes.equals(same.nodes) and not one.nodes.equals(other.nodes)
    outage = mainbreak.outage(**ladder(), break_point=point(750), required_pressure=49.9)
    assert one.nodes.outage_zone.equals(outage.nodes.outage_zone) and one.pipes.outage_zone.equals(
        outage.pipes.outage_zone
    )
    for frame in (one.nodes, one.pipes):
        assert frame.filter(like="prob_").sum(axis=1).tolist() == pytest.approx([1] * len(frame))
        assert ((frame.prob_isolated == 1) == (frame.outage_zone == "isolated")).all()


def test_groups_are_varied_apart_and_their_names_stay_text(tmp_path):
    nodes = [reservoir("R", 0), junction("A", 500, demand=0.0), junction("B", 2000, demand=30.0)]
    pipes = {"R-A": {"MAT": "<b>PVC", "length": 500.0}, "A-B": {"MAT": "주철", "length": 1500.0}}
    run = {"factors": "roughness=0.1", "group_by": "material", "method": "one_at_a_time", "plot_nodes": "B"}
    result = mainbreak.sensitivity(**network(nodes, pipes), **run, plot=tmp_path / "plot.svg")
    found = effects_at(result, "B").set_index("group")
    slopes = ((found.pressure_high - found.pressure_low) / 0.002 / 1.852 / LOSS).to_dict()
    assert slopes == pytest.approx({"<b>PVC": 0.25, "주철": 0.75}, rel=1e-4) and result.tornado.group[0] == "주철"
    assert "roughness (<b>PVC) ±0.1%" in [each.text for each in ElementTree.parse(tmp_path / "plot.svg").iter()]


def test_quality_responds_to_its_coefficient_and_to_the_time_of_travel():
    days, run = np.pi * 0.01 * 2000 / 0.03 / 86400, {"duration": 2, "warm_up": 1, "samples": 4, "quality_step": 0.5}
    chlorine = {"quality": "chemical", "source_quality": 1, "bulk_coeff": -10}
    result = mainbreak.sensitivity(**single(), **chlorine, **run, factors="bulk_coeff=50; diameter=10")
    found = effects_at(result, "A")
    assert found.quality_low.tolist() == pytest.approx(np.exp(-10 * days * np.array([0.5, 0.81])), rel=1e-3)
    assert found.quality_high.tolist() == pytest.approx(np.exp(-10 * days * np.array([1.5, 1.21])), rel=1e-3)
    node = result.nodes.set_index("id").loc["A"]
    assert node.quality_p5 < node.quality < node.quality_p95 and node.quality_factor == "bulk_coeff"


def test_the_supply_from_an_empty_store_follows_its_inflow():
    layers = single()
    store = {
        "kind": "limited_reservoir",
        "elevation": 58.0,
        "level": 0.0,
        "max_level": 5.0,
        "area": 9.0,
        "inflow": 15.0,
    }
    layers["nodes"] = layer([{"id": "R", **store, "geometry": point(0)}, junction("A", 2000, demand=30.0)])
    result = mainbreak.sensitivity(**layers, factors="inflow=20", duration=1, method="one_at_a_time")
    assert result.tornado[["supply_ratio_low", "supply_ratio_high"]].iloc[0].tolist() == pytest.approx([0.4, 0.6])


@pytest.mark.parametrize("seed", range(16))
def test_samples_solved_together_are_as_those_solved_alone(inp, monkeypatch, seed):
    """On random networks with every kind of link, and some with a break or demand along their pipes."""
    layers, studies = mainbreak.import_inp(inp(random_inp(seed, pressure_driven=seed % 4 > 0))), []
    layers.nodes.loc[layers.nodes.id == "R", "elevation"] = 40.0
    layers.pipes["demand"] = 0.2 * (layers.pipes.kind == "pipe") * (seed % 3 == 0)
    monkeypatch.setattr(SensitivityStudy, "sampled", lambda study, *_: studies.append(study) or iter([study.usual]))
    run = {"break_": "riser" if seed % 2 else None, "analysis": "pressure" if seed % 4 else "demand"}
    mainbreak.sensitivity(layers, method="sampling", samples=2, max_spacing=100, **run)
    study, settings = studies[0], sample_latin_hypercube(len(studies[0].design.factors), 6, seed)
    sampler = study.sampler(8 if seed < 12 else np.inf)
    sampler.solve(sample_latin_hypercube(settings.shape[1], 30 * (seed % 2) + 1, 0))  # to start from a guess
    together, solved = sampler.solve(settings)
    alone = Responses.stacked([study.usual, *map(study.alone, settings[solved])])
    assert together.pressure == pytest.approx(alone.pressure[1:], abs=0.01, nan_ok=True)
    assert together.supplied == pytest.approx(alone.supplied[1:], abs=2e-4)
    assert together.ratio == pytest.approx(alone.ratio[1:], abs=0.02) and solved.any()


def test_a_range_is_that_of_all_the_rows():
    rows, kept = np.random.default_rng(0).normal(size=(200, 3)), Range(200)
    rows[:100, 1] = rows[:, 2] = np.nan
    for part in np.array_split(rows, 23):
        kept.add(part)
    ordered = np.sort(rows, axis=0)
    expected = [ordered[[0, 10, 189, 199], 0], ordered[[0, 5, 94, 99], 1], [np.nan] * 4]
    assert np.transpose(kept.ends()) == pytest.approx(np.array(expected), nan_ok=True)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"factors": "rough=5"}, "'rough' is not a factor"),
        ({"factors": ["demand"]}, "'demand' is not NAME=VALUE"),
        ({"factors": "demand=100"}, "no spread for demand"),
        ({"factors": "tank_head=1"}, "nothing that tank_head acts on"),
        ({"factors": "min_pressure=8; required_pressure=8"}, "make them cross"),
        ({"group_by": "material"}, "no layer has a field 'material'"),
        ({"bulk_coeff": -1}, "no effect without QUALITY"),
        ({"samples": 1e9}, "SAMPLES"),
        ({"repair_time": 1, "break_": "R-A"}, "a steady state has no time"),
    ],
)
def test_bad_input(given, message):
    with pytest.raises(mainbreak.InputError, match=message):
        mainbreak.sensitivity(**single(), **given)

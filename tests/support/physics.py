"""Checks of a solution against the laws of hydraulics."""

import numpy as np
import pytest
from mainbreak.engine.hydraulics.outlets import Use
from mainbreak.engine.network import LinkKind, Status


def hazen_williams(flow, length, diameter=0.2, roughness=120):
    return 10.667 * length * flow**1.852 / (roughness**1.852 * diameter**4.871)


def check_physics(model, solution):
    """Mass at every node, Wagner's curve, and what each one-way link and control valve must obey."""
    nodes, links, head, flow = model.nodes, model.links, solution.head, solution.flow
    count, wet = len(nodes), ~np.isnan(solution.head)
    arriving = np.bincount(links.end, flow, count) - np.bincount(links.start, flow, count)
    leaving = np.bincount(solution.outlets.node, solution.outflow, count)
    assert np.abs(arriving - leaving)[nodes.is_junction].max() < 1e-7
    assert not flow[~wet[links.start] | ~wet[links.end] | (links.status == Status.CLOSED)].any()

    pressure, demand = head - nodes.elevation, solution.conditions.at_nodes
    ratio = np.sqrt(np.clip(np.nan_to_num(pressure) / model.options.required_pressure, 0, 1))
    assert solution.drawn(Use.NODE, count) == pytest.approx(demand * ratio, abs=1e-7)

    drop, moving = head[links.start] - head[links.end], flow > 1e-7
    prv, psv, fcv = (links.kind == kind for kind in (LinkKind.PRV, LinkKind.PSV, LinkKind.FCV))
    check = links.status == Status.CV
    assert (flow[prv | psv | check | (links.kind == LinkKind.PUMP)] > -1e-7).all()
    assert (flow[fcv] < links.setting[fcv] + 1e-7).all()
    assert (drop[(prv | psv | fcv | check) & moving] > -1e-4).all()
    room = np.select([prv, psv], [links.setting - pressure[links.end], pressure[links.start] - links.setting], 1.0)
    assert (room[moving] > -1e-4).all()
    assert not (np.minimum(drop, room)[(prv | psv | check) & ~moving] > 1e-3).any()

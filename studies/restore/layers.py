"""The layers that `restore` adds to those of `outage`."""

from __future__ import annotations

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.feedback import Feedback
from ...base.messages import join_messages
from ...base.quantities import UnitSystem
from ...engine.arrays import Ints
from ...engine.network import LinkKind
from ...engine.restoration.actions import ActionKind
from ...layers.outputs import Result, extend_result_columns, make_plain_table
from ...model.gis_network import GisNetwork
from ...report.places import keep_results, read_ids
from ...results.zone_layer import join_stretches
from .bypass import Bypass
from .plans import Effects, Plan, WhatIf
from .search import Restoration

_EFFECTS = np.array([None, "restored", "worse_off"], object)
_TEXTS = ("verdict", "plan", "open_valves", "start_pumps", "valve_settings", "close_valves", "also_shut")
_NUMBERS = (
    *("priority_restored", "customers_restored", "people_restored", "nodes_restored", "supply_restored"),
    *("customers_worse_off", "people_worse_off", "nodes_worse_off", "customers_affected", "highest_pressure"),
)


def add_plan_layers(result: Result, system: GisNetwork, found: Restoration, feedback: Feedback) -> None:
    """Add the options, the actions of the best plan and whom it restores, or else the bypass."""
    plan = found.plans[0] if found.plans else None
    result.layers["options"] = _make_options_table(found, feedback.units)
    if plan and plan.effects:
        result.layers["switches"] = make_switch_layer(system, plan)
        result.layers["restored"] = make_restored_layer(plan.effects)
    if found.bypasses:
        result.layers["bypass"] = make_bypass_layer(system, found.bypasses)
    _mark_effects(result, system, plan.effects if plan else None, feedback)


def _make_options_table(found: Restoration, units: UnitSystem) -> gpd.GeoDataFrame:
    rows = [_describe_option(plan, units) for plan in (*found.plans, *found.refused)]
    columns = {
        "rank": pd.Series([*range(1, len(found.plans) + 1), *[np.nan] * len(found.refused)], dtype=float),
        **{name: pd.Series([row[name] or None for row in rows], dtype=object) for name in _TEXTS},
        **{name: pd.Series([row.get(name) for row in rows], dtype=float) for name in _NUMBERS},
        **{name: pd.Series([row[name] or None for row in rows], dtype=object) for name in ("risks", "reason")},
    }
    return make_plain_table(pd.DataFrame(columns))


def _describe_option(plan: Plan, units: UnitSystem) -> dict[str, Any]:
    row: dict[str, Any] = {
        "verdict": "refused" if plan.refusal else "at_a_price" if plan.price else "offered",
        "plan": plan.describe(),
        "open_valves": ",".join(plan.list_ids(ActionKind.OPEN)),
        "start_pumps": ",".join(plan.list_ids(ActionKind.START)),
        "valve_settings": "; ".join(f"{name}={text}" for name, text in plan.list_settings(units)),
        "close_valves": ",".join(plan.list_ids(ActionKind.SHUT)),
        "also_shut": ",".join(plan.also_shut),
        "risks": join_messages(" ", filter(None, (plan.price, *plan.risks))),
        "reason": plan.refusal,
    }
    if effects := plan.effects:
        row.update(
            effects.list_counts(),
            priority_restored=effects.restored.priority,
            customers_affected=effects.still_short.customers,
            supply_restored=effects.supply_restored,
            highest_pressure=effects.highest_pressure,
        )
    return row


def make_switch_layer(system: GisNetwork, plan: Plan) -> gpd.GeoDataFrame:
    """Return a point for each action of a plan."""
    links, valves = system.network.links, system.valves

    def locate(action: WhatIf) -> shapely.Point:
        if action.kind in (ActionKind.OPEN, ActionKind.SHUT) and (named := valves.id == action.id).any():
            return system.plane.restore(valves.point[named], system.plane.crs)[0]
        link = np.flatnonzero(
            (links.id == action.id) & ((links.kind == LinkKind.PUMP) == (action.kind == ActionKind.START))
        )
        return system.along.points(link[:1], np.array([0.5]))[0]

    table = {
        "id": [each.id for each in plan.what_ifs],
        "switch": [each.kind.name.lower() for each in plan.what_ifs],
        "new_setting": np.array([each.setting for each in plan.what_ifs], float),
    }
    return gpd.GeoDataFrame(table, geometry=shapely.force_2d(list(map(locate, plan.what_ifs))), crs=system.plane.crs)


def _number_effects(effects: Effects) -> Ints:
    """Return the row in `_EFFECTS` of each place."""
    return np.where(effects.is_worse_off, 2, effects.is_restored.astype(int))


def make_restored_layer(effects: Effects) -> gpd.GeoDataFrame:
    """Return the stretches of main whose supply the plan restores, or makes worse."""
    system, cut = effects.model.system, effects.model.cut
    codes = _number_effects(effects)[-len(cut.parent) :]
    rows = np.flatnonzero((codes > 0) & (cut.finish > cut.begin))
    link, begin, finish, codes = join_stretches(cut.parent[rows], cut.begin[rows], cut.finish[rows], codes[rows])
    links = system.network.links
    table = {"pipe": links.id[link], "plan_effect": _EFFECTS[codes], "length": links.length[link] * (finish - begin)}
    lines = shapely.force_2d(system.along.stretches(link, begin, finish))
    return gpd.GeoDataFrame(table, geometry=lines, crs=system.plane.crs)


def make_bypass_layer(system: GisNetwork, bypasses: list[Bypass]) -> gpd.GeoDataFrame:
    """Return a line for each overland bypass."""
    table = {
        **{name: [getattr(each, name) for each in bypasses] for name in ("from_pipe", "to_pipe")},
        "other_zone": [each.is_other_zone for each in bypasses],
        **{
            name: np.array([getattr(each, name) for each in bypasses], float)
            for name in ("length", "pressure", "end_pressure")
        },
    }
    return gpd.GeoDataFrame(table, geometry=[each.line for each in bypasses], crs=system.plane.crs)


def _mark_effects(result: Result, system: GisNetwork, effects: Effects | None, feedback: Feedback) -> None:
    """Put on each node and customer whether the plan restores its supply, or makes it worse."""
    nodes, taps = system.network.nodes, system.taps
    first = len(effects.model.cut.network.nodes) if effects else len(nodes)
    codes = _EFFECTS[_number_effects(effects) if effects else np.zeros(first + len(taps.row), int)]
    by_id = dict(zip(nodes.id.tolist(), codes.tolist()))
    columns = {"nodes": np.array([by_id.get(name) for name in read_ids(keep_results(result, "nodes"))], object)}
    if "customers" in result.layers:
        columns["customers"] = np.full(len(result.layers["customers"]), None, object)
        columns["customers"][taps.row[taps.row >= 0]] = codes[first : first + len(taps.row)][taps.row >= 0]
    for name, values in columns.items():
        extend_result_columns(result.layers[name], name.capitalize(), {"plan_effect": values}, feedback)
        if written_back := result.columns.get(name):
            written_back["plan_effect"] = values[: len(written_back["caused"])]

"""The layers and figures that report a study of sensitivity."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.feedback import Feedback
from ...engine.arrays import Floats, Ints
from ...engine.sensitivity.study import Spread, Study
from ...engine.supply.results import SupplyResults
from ...engine.supply.zones import Zone, zone_names
from ...layers.lineage import Lineage
from ...layers.looks.themes import SURE, Theme, bands, round_limits
from ...layers.outputs import Result
from ...layers.result_columns import Columns
from ...model.isolation import Outage
from ...model.split_network import SplitNetwork
from ...results.columns import at_piece_ends, link_feature_columns, over_pieces, taken
from ...results.doubts import warn_of_impossible
from ...results.feature_results import on_features
from ...results.steady import Summary, break_layers, place_counts
from .effects import Effects


def sensitivity_report(
    model: SplitNetwork,
    study: Study,
    effects: Effects | None,
    spread: Spread | None,
    plotted: Ints,
    outage: Outage | None,
    change: tuple[SupplyResults, SupplyResults] | None,
    feedback: Feedback,
) -> Result:
    """`change` is the network with the break and without it."""
    system, usual, count = model.system, study.usual, len(model.cut.network.nodes)
    places = {"pressure": usual.pressure[0], "supply_ratio": usual.ratio[0], "outage_zone": zone_names(usual.zone[0])}
    warn_of_impossible(model, usual.pressure[0][:count], usual.pressure[0][count:], feedback)
    places.update({"quality": usual.quality[0]} if study.chemistry else {})
    places.update(effects.columns() if effects else {})
    places.update({**_ranges(spread), **_chances(spread.chances, usual.zone[0])} if spread else {})
    if change:
        now, before = change
        places["caused"] = np.append(now.nodes.worse_than(before.nodes), now.customers.worse_than(before.customers))

    def link_columns(lineage: Lineage, size: int) -> Columns:
        own = _link_columns(model, study, spread, taken(places, slice(count)), lineage, size)
        return {**own, "caused": link_feature_columns(model, *change, lineage, size)["caused"]} if change else own

    frames, columns = on_features(
        model,
        taken(places, slice(count)),
        taken(places, slice(count, None)),
        link_columns,
        feedback,
    )
    layers = {**frames, **(break_layers(model, outage) if outage else {}), "problems": system.problems()}
    figures: Summary = {
        "factors": len(study.design.factors),
        "supply_ratio": _known(usual.supplied[0]),
        "analysis": "pressure" if model.cut.network.options.pressure_driven else "demand",
        "problems": len(layers["problems"]),
        **(_sampled_figures(model, spread, places["certainty"]) if spread else {}),
    }
    if change:
        counts = place_counts(model, places["caused"][:count], places["caused"][count:], np.full(1, np.nan), "affected")
        figures.update(nodes_affected=counts["nodes_affected"], customers_affected=counts["customers_affected"])
    if effects:
        layers.update(tornado=effects.tornado(), effects=effects.by_node(system.network.nodes.id))
        figures["main_factors"] = effects.ranked[:5]
    result = Result(layers, figures, system.tables_as_given, columns)
    result.themes = dict.fromkeys(("nodes", "customers", "pipes"), _theme(places))
    result.files = {"plot": effects.plot(plotted)} if effects else {}
    return result


def _known(value: Any) -> float | None:
    return None if np.isnan(value) else float(value)


def _ranges(spread: Spread) -> Columns:
    columns = {}
    for name in (each for each in spread.ranges if each != "supplied"):
        least, columns[f"{name}_p5"], columns[f"{name}_p95"], most = spread.ranges[name].ends()
        columns.update({"pressure_min": least, "pressure_max": most} if name == "pressure" else {})
    return columns


def _chances(chances: Floats, zone: Ints) -> Columns:
    columns = {f"prob_{each.name.lower()}": chances[each] for each in Zone}
    return {**columns, "certainty": chances[zone, np.arange(len(zone))]}


def _link_columns(
    model: SplitNetwork, study: Study, spread: Spread | None, nodes: Columns, lineage: Lineage, count: int
) -> Columns:
    """A feature has the figures of its worst node."""
    real, size = model.cut.finish > model.cut.begin, len(nodes["pressure"])

    def along(values: Floats, combine: np.ufunc, of_pieces: Floats | float = np.nan) -> Floats:
        pieces = np.where(real, combine(combine(*at_piece_ends(model, values)), of_pieces), np.nan)
        return np.asarray(over_pieces(model, {"": (pieces, combine)}, lineage, count)[""])

    zone = along(study.usual.zone[0, :size] * 1.0, np.fmax, study.dry * 1.0)
    known, number = ~np.isnan(zone), np.nan_to_num(zone).astype(int)
    wet = np.where(zone < Zone.CUT_OFF, 1.0, np.nan) if not model.cut.network.options.duration else 1.0
    columns = {"outage_zone": np.where(known, zone_names(number), np.array(None))}
    for name in ("pressure", "pressure_p5", "pressure_p95", "pressure_swing", "quality_swing"):
        if name in nodes:
            columns[name] = along(nodes[name], np.fmax if name.endswith("swing") else np.fmin) * wet
    if spread:
        as_bad = np.cumsum(spread.chances[::-1, :size], axis=0)[::-1]
        as_bad = np.array([along(as_bad[each], np.fmax, (study.dry >= each) * 1.0) for each in Zone])
        columns.update(_chances(-np.diff(as_bad, axis=0, append=0).round(12) + 0.0, number))
    return columns


def _sampled_figures(model: SplitNetwork, spread: Spread, certainty: Floats) -> Summary:
    own, (nodes, customers) = model.system.network.nodes, np.split(certainty < SURE, [len(model.cut.network.nodes)])
    low, high = spread.ranges["supplied"].ends()[1:3]
    return {
        "samples": spread.solved,
        "supply_ratio_p5": _known(low[0]),
        "supply_ratio_p95": _known(high[0]),
        "nodes_unsure": int((nodes[: len(own)] & own.is_junction & ~own.inserted).sum()),
        "customers_unsure": int(customers.sum()) if len(customers) else None,
    }


def _theme(places: Columns) -> Theme:
    if "quality_swing" in places:
        return bands("quality_swing", round_limits(places["quality_swing"]), "largest swing of the quality")
    if "certainty" in places:
        return bands("certainty", [0.5, 0.75, SURE, 0.99], "chance that the zone is right", False, "Not in the model")
    return bands("pressure_swing", round_limits(places["pressure_swing"]), "m, largest swing of the pressure")

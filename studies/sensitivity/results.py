"""The layers and the summary of a sensitivity study."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...base.feedback import Feedback
from ...engine.arrays import Floats, Ints
from ...engine.sensitivity.study import SampleStatistics, SensitivityStudy
from ...engine.supply.results import SupplyResults
from ...engine.supply.zones import Zone, name_zones
from ...layers.lineage import Lineage
from ...layers.outputs import Result
from ...layers.result_columns import Columns
from ...model.isolation import Outage
from ...model.split_network import SplitNetwork
from ...results.columns import get_combiner, make_link_columns, read_sub_pipe_ends, reduce_to_features, take_rows
from ...results.doubts import warn_of_impossible
from ...results.feature_results import put_on_features
from ...results.steady import Summary, count_places, make_break_layers
from .effects import Effects
from .presentation import SENSITIVITY_OUTLINE, SURE, classify_sensitivity


def report_sensitivity(
    model: SplitNetwork,
    study: SensitivityStudy,
    effects: Effects | None,
    spread: SampleStatistics | None,
    plotted: Ints,
    outage: Outage | None,
    change: tuple[SupplyResults, SupplyResults] | None,
    feedback: Feedback,
) -> Result:
    """Return the result of a study.

    `effects` come from varying one factor at a time, and `spread` from sampling them all. After a break, `change` is
    the supply with the break and without it, with nothing varied.
    """
    system, usual, count = model.system, study.usual, len(model.cut.network.nodes)
    places = {"pressure": usual.pressure[0], "supply_ratio": usual.ratio[0], "outage_zone": name_zones(usual.zone[0])}
    warn_of_impossible(model, usual.pressure[0][:count], usual.pressure[0][count:], feedback)
    places.update({"quality": usual.quality[0]} if study.chemistry else {})
    places.update(effects.columns() if effects else {})
    places.update({**_describe_ranges(spread), **_describe_chances(spread.chances, usual.zone[0])} if spread else {})
    if change:
        now, before = change
        places["caused"] = np.append(
            now.nodes.find_affected_since(before.nodes), now.customers.find_affected_since(before.customers)
        )

    def link_columns(lineage: Lineage, size: int) -> Columns:
        own = _link_columns(model, study, spread, take_rows(places, slice(count)), lineage, size)
        return {**own, "caused": make_link_columns(model, *change, lineage, size)["caused"]} if change else own

    frames, columns = put_on_features(
        model,
        take_rows(places, slice(count)),
        take_rows(places, slice(count, None)),
        link_columns,
        feedback,
    )
    layers = {**frames, **(make_break_layers(model, outage) if outage else {}), "problems": system.problems()}
    figures: Summary = {
        "factors": len(study.design.factors),
        "supply_ratio": _keep_known(usual.supplied[0]),
        "analysis": "pressure" if model.cut.network.options.pressure_driven else "demand",
        "problems": len(layers["problems"]),
        **(_summarize_samples(model, spread, places["certainty"]) if spread else {}),
    }
    if change:
        counts = count_places(model, places["caused"][:count], places["caused"][count:], np.full(1, np.nan), "affected")
        figures.update(nodes_affected=counts["nodes_affected"], customers_affected=counts["customers_affected"])
    if effects:
        layers.update(tornado=effects.tabulate_totals(), effects=effects.tabulate_nodes(system.network.nodes.id))
        figures["main_factors"] = effects.ranked[:5]
    result = Result(layers, figures, system.tables_as_given, columns)
    result.classifications, result.outline = classify_sensitivity(places, feedback.units), SENSITIVITY_OUTLINE
    result.charts = effects.make_charts(plotted) if effects else None
    return result


def _keep_known(value: Any) -> float | None:
    return None if np.isnan(value) else float(value)


def _describe_ranges(spread: SampleStatistics) -> Columns:
    """Return the percentiles over the samples, and for the pressure also its extremes."""
    columns = {}
    for name in (each for each in spread.ranges if each != "supplied"):
        least, columns[f"{name}_p5"], columns[f"{name}_p95"], most = spread.ranges[name].ends()
        columns.update({"pressure_min": least, "pressure_max": most} if name == "pressure" else {})
    return columns


def _describe_chances(chances: Floats, zone: Ints) -> Columns:
    """Return the chance of each outage zone, and the chance of the `zone` that each place has with nothing varied."""
    columns = {f"prob_{each.name.lower()}": chances[each] for each in Zone}
    return {**columns, "certainty": chances[zone, np.arange(len(zone))]}


def _link_columns(
    model: SplitNetwork,
    study: SensitivityStudy,
    spread: SampleStatistics | None,
    nodes: Columns,
    lineage: Lineage,
    count: int,
) -> Columns:
    """Return the columns of a layer of links, in which each feature has the values of its worst node."""
    real, size = model.cut.finish > model.cut.begin, len(nodes["pressure"])

    def along(values: Floats, combine: np.ufunc, of_pieces: Floats | float = np.nan) -> Floats:
        pieces = np.where(real, combine(combine(*read_sub_pipe_ends(model, values)), of_pieces), np.nan)
        by_feature = np.full(count, np.nan)
        by_feature[np.unique(lineage.row)] = reduce_to_features(model, pieces, combine, lineage)
        return by_feature

    zone = along(study.usual.zone[0, :size] * 1.0, np.fmax, study.dry * 1.0)
    known, number = ~np.isnan(zone), np.nan_to_num(zone).astype(int)
    wet = np.where(zone < Zone.CUT_OFF, 1.0, np.nan) if not model.cut.network.options.duration else 1.0
    columns = {"outage_zone": np.where(known, name_zones(number), np.array(None))}
    for name in ("pressure", "pressure_p5", "pressure_p95", "pressure_swing", "quality_swing"):
        if name in nodes:
            columns[name] = along(nodes[name], get_combiner(name)) * wet
    if spread:
        as_bad = np.cumsum(spread.chances[::-1, :size], axis=0)[::-1]
        as_bad = np.array([along(as_bad[each], np.fmax, (study.dry >= each) * 1.0) for each in Zone])
        columns.update(_describe_chances(-np.diff(as_bad, axis=0, append=0).round(12) + 0.0, number))
    return columns


def _summarize_samples(model: SplitNetwork, spread: SampleStatistics, certainty: Floats) -> Summary:
    own, (nodes, customers) = model.system.network.nodes, np.split(certainty < SURE, [len(model.cut.network.nodes)])
    low, high = spread.ranges["supplied"].ends()[1:3]
    return {
        "samples": spread.solved,
        "supply_ratio_p5": _keep_known(low[0]),
        "supply_ratio_p95": _keep_known(high[0]),
        "nodes_unsure": int((nodes[: len(own)] & own.is_junction & ~own.inserted).sum()),
        "customers_unsure": int(customers.sum()) if len(customers) else None,
    }

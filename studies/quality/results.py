"""The layers, figures and plot that report a run of water quality."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints
from ...engine.inp.syntax import clock
from ...engine.network import HOUR
from ...engine.quality.chemistry import AGE, CHEMICAL, TRACE, UNITS
from ...engine.quality.exposure import drawing_places
from ...layers.looks.plots import Chart, stacked
from ...layers.looks.themes import Band, Theme, bands, round_limits
from ...layers.outputs import Result
from ...layers.result_columns import Columns
from ...model.isolation import Outage
from ...results.columns import at_piece_ends, over_pieces, taken
from ...results.doubts import warn_of_doubts
from ...results.eps.time_series import TimeSeriesWriter
from ...results.feature_results import on_features, valve_columns, valves_with
from ...results.steady import Summary, break_layers, place_counts
from .tracing import QualityRun, Suspicion
from .warning_area import AREA_THEME, is_warned, people_by_stage, stages, warning_area

MAX_IMBALANCE = 1e-4
_NAMES = {AGE: "Water age", TRACE: "Share of the traced water", CHEMICAL: "Concentration"}


def quality_report(
    run: QualityRun,
    time_series: TimeSeriesWriter,
    plotted: Ints,
    outage: Outage | None,
    width: float,
    feedback: Feedback,
) -> Result:
    model, suspicion, kind = run.model, run.suspicion, run.transport.chemistry.kind
    system, count = model.system, len(model.cut.network.nodes)
    places = {"quality": run.at_places(run.at_nodes), **_exposed(run, "exposure")}
    pieces = _piece_columns(run, taken(places, slice(count)))
    figures, layers, themes = _figures(run, places, feedback), {}, _themes(run, places)
    if suspicion and outage:
        more_places, more_pieces, at_places, in_pieces = _warnings(run, suspicion)
        places, pieces = {**places, **more_places}, {**pieces, **more_pieces}
        layers["warning_area"] = warning_area(model, in_pieces, at_places[:count], at_places[count:], width, feedback)
        layers.update(break_layers(model, outage))
        warn_of_doubts(model, None, outage.shutoff, feedback)
        if len(system.valves):
            layers["valves"] = valves_with(system, valve_columns(model, outage), feedback)
        people = people_by_stage(model, in_pieces, at_places[count:])[:-1]
        figures.update(
            valves_to_close=system.valves.id[outage.shutoff.close].tolist(),
            **place_counts(model, places["warn"][:count], places["warn"][count:], people, "to_warn"),
            discoloured_length=float(model.cut.network.links.length[pieces["discolouration"][0]].sum()),
        )
        themes["warning_area"] = AREA_THEME
    frames, columns = on_features(
        model,
        taken(places, slice(count)),
        taken(places, slice(count, None)),
        lambda lineage, size: over_pieces(model, pieces, lineage, size),
        feedback,
    )
    layers = {**frames, **layers, "problems": system.problems()}
    result = Result(layers, {**figures, "problems": len(layers["problems"])}, system.tables_as_given, columns)
    result.series, result.themes = {"node_series": time_series.nodes, "pipe_series": time_series.pipes}, themes
    time_series.nodes.theme = time_series.pipes.theme = themes["node_series"]
    result.files["plot"] = stacked([_chart(run, plotted, _NAMES[kind], UNITS[kind])])
    return result


def _exposed(run: QualityRun, which: str) -> Columns:
    """From one of a run's exposures."""
    exposure, usual = getattr(run, which), run.suspicion and getattr(run.suspicion.usual, which)
    columns = {
        "quality_min": exposure.lowest,
        "quality_max": exposure.highest,
        "quality_mean": exposure.mean,
    }
    if usual:
        columns.update(min_before=usual.lowest, max_before=usual.highest)
    if np.isfinite([run.watch.least, run.watch.most]).any():
        columns.update(outside_hours=exposure.outside / HOUR, first_outside=exposure.first_outside / HOUR)
        columns.update({"outside_before": usual.outside / HOUR} if usual else {})
    return columns


def _piece_columns(run: QualityRun, nodes: Columns) -> Columns:
    """Each with the way to combine it. A pipe's extremes are those of its nodes and of its own water."""
    columns: Columns = {name: (values, None) for name, values in run.in_pieces().items()}
    own = _exposed(run, "in_pipes")
    for name in own.keys() - {"quality_mean"}:
        combine = np.fmin if name in ("quality_min", "min_before", "first_outside") else np.fmax
        columns[name] = combine(combine(*at_piece_ends(run.model, nodes[name])), own[name]), combine
    return {name: columns[name] for name in dict.fromkeys([*nodes, *columns]) if name in columns}


def _warnings(run: QualityRun, suspicion: Suspicion) -> tuple[Columns, Columns, Ints, Ints]:
    """The columns of places and of pieces, and their stages."""
    assert run.incident is not None
    exposure, opened, usual = suspicion.exposure, run.incident.open_at, suspicion.usual.speeds
    customers = run.model.cut.network.customers
    inside = np.append(suspicion.nodes, suspicion.nodes[customers.node])
    lumped = np.flatnonzero(~np.isnan(customers.share))
    inside[len(suspicion.nodes) + lumped] = suspicion.pieces[customers.link[lumped]]
    at_places = stages(inside, exposure.first_outside, opened)
    in_pieces = stages(suspicion.pieces, suspicion.reached, opened)
    places = {
        "warn": is_warned(at_places),
        "warn_time": exposure.first_outside / HOUR,
        "warn_until": exposure.last_outside / HOUR,
        "warn_share": exposure.highest,
    }
    reverses, surges = run.speeds.reversed_from(usual), run.speeds.surging_from(usual)
    reached = np.fmin(suspicion.reached, np.where(suspicion.pieces, run.incident.open_at, np.nan))
    pieces = {
        "warn": (is_warned(in_pieces), np.logical_or),
        "warn_time": (np.where(reached <= run.last.time, reached / HOUR, np.nan), np.fmin),
        "discolouration": (reverses | surges, np.logical_or),
        "reverses": (reverses, np.logical_or),
        "peak_velocity": (run.speeds.peaks.max(axis=0), np.fmax),
        "usual_velocity": (usual.peaks.max(axis=0), np.fmax),
    }
    return places, pieces, at_places, in_pieces


def _extreme(values: Floats, pick: np.ufunc) -> float | None:
    return None if np.isnan(found := pick.reduce(values)) else float(found)


def _figures(run: QualityRun, places: Columns, feedback: Feedback) -> Summary:
    model, transport, kind = run.model, run.transport, run.transport.chemistry.kind
    served = drawing_places(model.cut.network)
    count, balance, duration = len(model.cut.network.nodes), transport.balance, run.last.time
    masses = {"initial": balance.initial, "entered": balance.entered, "reacted": balance.reacted, "left": balance.left}
    figures = {
        "quality": kind,
        "quality_units": UNITS[kind],
        "lowest_quality": _extreme(places["quality_min"][served], np.fmin),
        "highest_quality": _extreme(places["quality_max"][served], np.fmax),
        **{f"mass_{name}": float(mass) for name, mass in {**masses, "final": transport.stored}.items()},
        "mass_imbalance": float(balance.error(transport.stored)),
        "duration": duration / HOUR,
        "steps": run.steps,
        "analysis": "pressure" if model.cut.network.options.pressure_driven else "demand",
        "converged": True,  # anything else has raised an error
    }
    if not balance.error(transport.stored) < MAX_IMBALANCE:
        raise ConvergenceError("The mass that was followed does not balance. Try a shorter QUALITY_STEP.")
    for name, ending in (("outside_hours", "outside"), ("outside_before", "outside_before")):
        if name in places:
            nodes, customers = np.split(places[name] > 0, [count])
            pieces = np.logical_or(*nodes[[model.cut.network.links.start, model.cut.network.links.end]])
            people = people_by_stage(model, ~pieces * 1, ~customers * 1)[:1]
            figures.update(place_counts(model, nodes, customers, people, ending))
    if kind == AGE and (old := (places["quality"][served] > 0.8 * duration / HOUR).mean()) > 0.05:
        feedback.warn(
            Message(
                "{old:.0%} of the places that draw water still have mostly the water of the start, so its true age "
                "is higher. Lengthen DURATION.",
                old=old,
            )
        )
    if run.suspicion and (run.suspicion.exposure.last_outside >= duration - 1e-6).any():
        feedback.warn(
            Message(
                "Water from the depressurised pipes is still about at {time}, when the run ends, and may reach more "
                "places. Lengthen DURATION.",
                time=clock(duration),
            )
        )
    return figures


def _themes(run: QualityRun, places: Columns) -> dict[str, Theme]:
    """The map shows each place at its worst, which for a substance with a lower limit is its least."""
    kind, rising = run.transport.chemistry.kind, not np.isfinite(run.watch.least)
    worst = "quality_max" if rising else "quality_min"
    limits = (
        [1.0, 10.0, 25.0, 50.0, 90.0] if kind == TRACE else round_limits(np.append(places[worst], places["quality"]))
    )
    if kind != TRACE and not rising:
        limits = [run.watch.least, *(limit for limit in limits if limit > run.watch.least)][:5]
    still = bands(worst, limits, f"{UNITS[kind]}, {'highest' if rising else 'lowest'}", rising)
    moving = [replace(band, field="quality") for band in bands(worst, limits, UNITS[kind], rising)]
    suspect = [Band("Water from the break", "warn_share", run.watch.warn_share, np.inf, "#cc79a7", 1.5)]
    stirred = [Band("May be discoloured", "discolouration", 1, np.inf, "#000000", 0.35, flag=True)]
    moving = suspect * bool(run.suspicion) + moving
    layers = {"nodes": still, "customers": still, "pipes": stirred * bool(run.suspicion) + still}
    return {**layers, "node_series": moving, "pipe_series": moving}


def _chart(run: QualityRun, plotted: Ints, title: str, unit: str) -> Chart:
    def lines(each: QualityRun, ending: str) -> list[tuple[str, list[float], list[float]]]:
        hours, values = [time / HOUR for time, _ in each.samples], np.array([row for _, row in each.samples])
        names = ["supplied", *run.model.cut.network.nodes.id[plotted]]
        return [(name + ending, hours, column.tolist()) for name, column in zip(names, values.T)]

    incident = run.incident
    named = ((incident.start, "failure"), (incident.open_at, "repaired")) if incident else ()
    marks = [(time / HOUR, name) for time, name in named if time <= run.last.time]
    usual = lines(run.suspicion.usual, ", if intact") if run.suspicion else []
    return Chart(title, "Hours", unit, lines(run, "") + usual, marks)

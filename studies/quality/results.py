"""The layers and the summary of a water quality simulation."""

from __future__ import annotations

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints
from ...engine.clock import format_clock
from ...engine.network import HOUR
from ...engine.quality.chemistry import AGE, UNITS
from ...engine.quality.exposure import find_drawing_places
from ...layers.outputs import Result
from ...layers.result_columns import Columns
from ...model.isolation import Outage
from ...results.columns import combine_sub_pipes, get_combiner, read_sub_pipe_ends, take_rows
from ...results.doubts import warn_of_doubts
from ...results.eps.time_series import TimeSeriesWriter
from ...results.feature_results import make_valve_columns, make_valve_layer, put_on_features
from ...results.steady import Summary, count_places, make_break_layers
from .presentation import chart_quality, classify_quality, outline_quality
from .tracing import QualityRun, SuspectWater
from .warning_area import count_people_by_stage, draw_warning_area, find_stages, is_warned

MAX_IMBALANCE = 1e-4


def report_quality(
    run: QualityRun,
    time_series: TimeSeriesWriter,
    plotted: Ints,
    outage: Outage | None,
    width: float,
    feedback: Feedback,
) -> Result:
    """Return the result of a run. After a break it has the area to warn, which reaches `width` (m) from the pipes."""
    model, suspicion = run.model, run.suspicion
    system, count = model.system, len(model.cut.network.nodes)
    places = {"quality": run.at_places(run.at_nodes), **_describe_exposure(run, "exposure")}
    pieces = _describe_sub_pipes(run, take_rows(places, slice(count)))
    figures, layers = _summarize(run, places, feedback), {}
    if suspicion and outage:
        more_places, more_pieces, at_places, in_pieces = _describe_warnings(run, suspicion)
        places, pieces = {**places, **more_places}, {**pieces, **more_pieces}
        layers["warning_area"] = draw_warning_area(
            model, in_pieces, at_places[:count], at_places[count:], width, feedback
        )
        layers.update(make_break_layers(model, outage))
        warn_of_doubts(model, None, outage.shutoff, feedback)
        if len(system.valves):
            layers["valves"] = make_valve_layer(system, make_valve_columns(model, outage), feedback)
        people = count_people_by_stage(model, in_pieces, at_places[count:])[:-1]
        figures.update(
            valves_to_close=system.valves.id[outage.shutoff.close].tolist(),
            **count_places(model, places["warn"][:count], places["warn"][count:], people, "to_warn"),
            discoloured_length=float(model.cut.network.links.length[pieces["discolouration"]].sum()),
        )
    frames, columns = put_on_features(
        model,
        take_rows(places, slice(count)),
        take_rows(places, slice(count, None)),
        lambda lineage, size: combine_sub_pipes(model, pieces, lineage, size),
        feedback,
    )
    layers = {**frames, **layers, "problems": system.problems()}
    return Result(
        layers,
        {**figures, "problems": len(layers["problems"])},
        system.tables_as_given,
        columns,
        series={"node_series": time_series.nodes, "pipe_series": time_series.pipes},
        classifications=classify_quality(run, places),
        outline=outline_quality(outage if suspicion else None, has_customers=len(system.taps.row) > 0),
        charts=[chart_quality(run, plotted)],
    )


def _describe_exposure(run: QualityRun, which: str) -> Columns:
    """Return the result columns of one of the run's exposures: ``exposure`` for places, ``in_pipes`` for sub-pipes."""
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


def _describe_sub_pipes(run: QualityRun, nodes: Columns) -> Columns:
    """Return the columns by sub-pipe. A sub-pipe's extremes are those of its two nodes and of its own water."""
    columns, own = run.in_pieces(), _describe_exposure(run, "in_pipes")
    for name in own.keys() - {"quality_mean"}:
        combine = get_combiner(name)
        columns[name] = combine(combine(*read_sub_pipe_ends(run.model, nodes[name])), own[name])
    return {name: columns[name] for name in dict.fromkeys([*nodes, *columns]) if name in columns}


def _describe_warnings(run: QualityRun, suspicion: SuspectWater) -> tuple[Columns, Columns, Ints, Ints]:
    """Return the warning columns of the places and of the sub-pipes, and then the stages of both."""
    assert run.incident is not None  # nosec B101 # for mypy
    exposure, opened, usual = suspicion.exposure, run.incident.open_at, suspicion.usual.speeds
    customers = run.model.cut.network.customers
    inside = np.append(suspicion.nodes, suspicion.nodes[customers.node])
    lumped = np.flatnonzero(~np.isnan(customers.share))
    inside[len(suspicion.nodes) + lumped] = suspicion.pieces[customers.link[lumped]]
    at_places = find_stages(inside, exposure.first_outside, opened)
    in_pieces = find_stages(suspicion.pieces, suspicion.reached, opened)
    places = {
        "warn": is_warned(at_places),
        "warn_time": exposure.first_outside / HOUR,
        "warn_until": exposure.last_outside / HOUR,
        "warn_share": exposure.highest,
    }
    reverses, surges = run.speeds.reversed_from(usual), run.speeds.surging_from(usual)
    reached = np.fmin(suspicion.reached, np.where(suspicion.pieces, run.incident.open_at, np.nan))
    pieces = {
        "warn": is_warned(in_pieces),
        "warn_time": np.where(reached <= run.last.time, reached / HOUR, np.nan),
        "discolouration": reverses | surges,
        "reverses": reverses,
        "peak_velocity": run.speeds.peaks.max(axis=0),
        "usual_velocity": usual.peaks.max(axis=0),
    }
    return places, pieces, at_places, in_pieces


def _find_extreme(values: Floats, pick: np.ufunc) -> float | None:
    return None if np.isnan(found := pick.reduce(values)) else float(found)


def _summarize(run: QualityRun, places: Columns, feedback: Feedback) -> Summary:
    """Return the summary, and warn if the run was too short for its answer."""
    model, transport, kind = run.model, run.transport, run.transport.chemistry.kind
    served = find_drawing_places(model.cut.network)
    count, balance, duration = len(model.cut.network.nodes), transport.balance, run.last.time
    masses = {"initial": balance.initial, "entered": balance.entered, "reacted": balance.reacted, "left": balance.left}
    figures = {
        "quality": kind,
        "quality_units": UNITS[kind],
        "lowest_quality": _find_extreme(places["quality_min"][served], np.fmin),
        "highest_quality": _find_extreme(places["quality_max"][served], np.fmax),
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
            people = count_people_by_stage(model, ~pieces * 1, ~customers * 1)[:1]
            figures.update(count_places(model, nodes, customers, people, ending))
    if kind == AGE and (old := (places["quality"][served] > 0.8 * duration / HOUR).mean()) > 0.05:
        feedback.warn(
            Message(
                "{share:.0%} of the places that draw water still have mostly the water of the start, so its true age "
                "is higher. Lengthen DURATION.",
                share=old,
            )
        )
    if run.suspicion and (run.suspicion.exposure.last_outside >= duration - 1e-6).any():
        feedback.warn(
            Message(
                "Water from the depressurised pipes is still about at {time}, when the run ends, and may reach more "
                "places. Lengthen DURATION.",
                time=format_clock(duration),
            )
        )
    return figures

"""One break after another on a network that is read, built and solved intact only once."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from ..base.errors import InputError
from ..base.feedback import Doubt, Feedback, Rank
from ..base.messages import Message
from ..base.quantities import UnitSystem
from ..layers.files.read import make_label
from ..layers.layer import Layer
from ..layers.shapes import find_dimensions
from ..model.preparation import prepare_study
from ..model.solving import make_simulator, read_steady_options
from ..results.doubts import warn_of_doubts, warn_of_gaps, warn_of_impossible
from ..results.finishing import convert_summary
from ..results.sketch import Sketch, sketch_outage
from ..results.steady import Summary, summarize_break
from ..studies.outage.run import read_outage_scenario
from .catalogue import TOOLS
from .runner import Job

Place = tuple[float, float]  # in the pipes' CRS
ON_ITS_LINE = 0.01  # m
ON_A_PIPE = 5.0  # m; joining moves the end of a pipe
SAME_VALVE = 1.0  # m


@dataclass(frozen=True)
class Question:
    """The breaks and stuck valves that the user has clicked.

    A valve is known by its place too, since an edit can change an id that was made for it.
    """

    breaks: tuple[Place, ...] = ()
    stuck: tuple[tuple[str, Place], ...] = ()


@dataclass(frozen=True, eq=False)
class Answer:
    question: Question
    figures: Summary
    shapes: Sketch
    warnings: list[str]  # about this break
    doubts: list[Doubt]  # all of them, the most urgent first
    units: UnitSystem  # of the figures

    @property
    def general_warnings(self) -> list[str]:
        """The warnings that are about the network, and not about this break."""
        return [doubt.text for doubt in self.doubts if doubt.text not in self.warnings]


class Explorer:
    """Answers the panel's questions. `values` are those of `outage`, with no break. It is for one thread at a time."""

    def __init__(
        self, values: Mapping[str, Any], is_cancelled: Callable[[], bool] = bool, notes: Sequence[str] = ()
    ) -> None:
        self.is_cancelled = is_cancelled
        self._feedback = feedback = Feedback(on_warning=lambda _: None, is_cancelled=lambda: self.is_cancelled())
        feedback.doubts += (Doubt(note, Rank.BLOCKER) for note in notes)
        job = Job(TOOLS["outage"], {**values, "break_distance": ON_A_PIPE}, feedback)
        assert job.inputs is not None
        self._options, self._system = job.options, prepare_study(job.inputs, job.options, feedback)
        engine_options = read_steady_options(self._system, self._options, feedback)
        self._simulator = make_simulator(self._system, engine_options, self._options, feedback)
        intact = self._simulator.split()
        warn_of_gaps(intact, self._simulator.solve_intact(intact), feedback)
        self._general = list(feedback.doubts)

    def values_for(self, question: Question) -> dict[str, Any]:
        """Return the parameters that make `outage` answer the same question."""
        points = gpd.GeoDataFrame(geometry=shapely.points(question.breaks), crs=self._system.plane.crs)
        breaks = Layer(make_label("break_layer"), points)
        return {"break_layer": breaks, "failed_valves": self._valves(question.stuck), "break_distance": ON_A_PIPE}

    def ask(self, question: Question) -> Answer:
        feedback = self._feedback
        feedback.doubts = list(self._general)
        self._refuse_idle_pipes(question.breaks)
        options = self._options.with_values(**self.values_for(question))
        state = self._simulator.steady(read_outage_scenario(self._simulator, options))
        assert state.outage is not None
        model, before, after, outage = state.model, state.before, state.now, state.outage
        warn_of_impossible(model, after.nodes.pressure, after.customers.pressure, feedback)
        warn_of_doubts(model, before, outage.shutoff, feedback)
        figures, shapes = (
            summarize_break(model, after, before, outage, feedback),
            sketch_outage(model, after, before, outage),
        )
        figures = convert_summary(figures, TOOLS["outage"].figures, feedback.units)
        figures["time_of_day"] = feedback.assumed["time_of_day"]
        own = sorted(feedback.doubts[len(self._general) :], key=lambda doubt: doubt.rank)
        return Answer(question, figures, shapes, [doubt.text for doubt in own], feedback.ranked, feedback.units)

    def _refuse_idle_pipes(self, places: Sequence[Place]) -> None:
        """Refuse a click on a pipe that is not in the model, which would break the one beside it."""
        system, pipes = self._system, self._system.inputs.pipes
        idle = np.setdiff1d(np.arange(len(pipes)), system.link_lineage.row[system.link_lineage.layer == "pipes"])
        idle = idle[find_dimensions(pipes.geometry[idle]) == 1]
        if len(idle):
            lines = system.plane.flatten(pipes.geometry[idle], system.plane.crs)
            for point in system.plane.flatten(shapely.points(places), system.plane.crs):
                under = idle[shapely.distance(lines, point) < ON_ITS_LINE]
                if len(under) and shapely.distance(system.flat_lines, point).min() > ON_ITS_LINE:
                    raise InputError(
                        Message(
                            "{features} out of service, and so not in the model. Click a main that carries water, "
                            "or correct its status.",
                            features=pipes.describe(under),
                        )
                    )

    def _valves(self, stuck: Sequence[tuple[str, Place]]) -> list[str]:
        """Return the ids of the stuck valves: the one with that id if it is still at its place, else all there."""
        system, names = self._system, list[str]()
        for name, place in stuck:
            point = system.plane.flatten(shapely.points([place]), system.plane.crs)[0]
            there = system.valves.id[
                np.nan_to_num(shapely.distance(system.valves.point, point), nan=np.inf) < SAME_VALVE
            ]
            moved = [name] if not len(there) and name in system.valves.given_id else []
            names += [name] if name in there else [*there, *moved]
            if not (len(there) or moved):
                self._feedback.warn(
                    Message("The valve {name}, which was marked as stuck, is no longer in the layer.", name=name)
                )
        return names

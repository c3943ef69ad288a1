"""One break after another on a network that is read, built and solved intact only once."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import geopandas as gpd
import numpy as np
import shapely

from ..base.errors import Cancelled, InputError, MainbreakError
from ..base.feedback import Doubt, Feedback, Rank
from ..base.messages import Message
from ..base.quantities import Quantity, UnitSystem
from ..engine.arrays import Floats, Texts
from ..engine.network import DAY, HOUR
from ..layers.files.read import make_label
from ..layers.layer import Layer
from ..layers.settings import Need
from ..layers.shapes import find_dimensions
from ..model.hour import move_to_hour
from ..model.preparation import assemble_network
from ..model.scenario import Scenario
from ..model.simulator import Simulator, SteadyState
from ..model.solving import make_simulator, read_steady_options
from ..results.affected import AffectedCustomers, list_affected
from ..results.columns import fill_rows, make_place_columns
from ..results.customer_list import read_customer_list
from ..results.doubts import warn_of_doubts, warn_of_gaps, warn_of_impossible
from ..results.finishing import convert_summary
from ..results.landmarks import Landmarks, locate_customers, locate_nodes, locate_switches
from ..results.sketch import Sketch, sketch_doubts, sketch_outage, sketch_switches
from ..results.steady import Summary, summarize_break
from ..results.valve_register import ValveRegister
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions, ReservoirOptions
from ..schema.parsing import read_value
from ..studies.outage.run import read_outage_scenario
from ..studies.outage.times import find_outage_times
from .catalogue import TOOLS
from .question import WHAT_IFS, Place, Question
from .runner import Job

if TYPE_CHECKING:
    from .suggestions import Suggestions

__all__ = ["Answer", "Explorer", "Place", "Question", "open_explorer"]

ON_ITS_LINE = 0.01  # m
ON_A_PIPE = 5.0  # m; joining moves the end of a pipe
SAME_VALVE = 1.0  # m
_NEEDING_HYDRAULICS = tuple(each.name for each in ReservoirOptions.list_parameters())
_NO_PRESSURES = Message(
    "The layers give no pressures, so nobody at low pressure is counted. The set-up window says what they lack."
)


@dataclass(frozen=True, eq=False)
class Answer:
    """What a question gives, as plain values that any thread may use. Places are in the pipes' CRS."""

    question: Question
    figures: Summary
    shapes: Sketch
    warnings: list[str]  # about this break
    doubts: list[Doubt]  # all of them, the most urgent first
    units: UnitSystem  # of the figures
    customers: AffectedCustomers = field(default_factory=AffectedCustomers)
    places: Mapping[str, list[Place]] = field(default_factory=dict)  # of the warnings that are about features
    limits: tuple[float, float] | None = None  # the minimum and the required pressure (m), if pressures are known
    valve_notes: Mapping[str, str] = field(default_factory=dict)  # by id: a valve's size, turns and address
    customer_places: Floats = field(default_factory=lambda: np.empty((0, 2)))  # by row of the layer; NaN if it has none
    suggestions: Suggestions | None = None  # if the question wants plans

    @property
    def general_warnings(self) -> list[str]:
        """The warnings that are about the network, and not about this break."""
        return [doubt.text for doubt in self.doubts if doubt.text not in self.warnings]


@dataclass(frozen=True, eq=False)
class _Moment:
    """The intact network at one hour and one demand factor."""

    key: tuple[str, float]
    simulator: Simulator
    hour: str  # as on a clock
    doubts: list[Doubt]
    switches: Landmarks


class Explorer:
    """Answers the panel's questions. `values` are those of `outage`, with no break. It is for one thread at a time.

    `notes` are what the caller doubts about those values. They lead the warnings of every answer.
    """

    def __init__(
        self, values: Mapping[str, Any], is_cancelled: Callable[[], bool] = bool, notes: Sequence[str | Doubt] = ()
    ) -> None:
        self.is_cancelled = is_cancelled
        self.notes = [note if isinstance(note, Doubt) else Doubt(note, Rank.BLOCKER) for note in notes]
        self.changed: Mapping[str, Any] = {}  # the values that `open_explorer` had to change
        self._feedback = feedback = Feedback(on_warning=lambda _: None, is_cancelled=lambda: self.is_cancelled())
        feedback.doubts += self.notes
        job = Job(TOOLS["outage"], values, feedback)
        assert job.inputs is not None  # nosec B101 # for mypy
        self._options, self._has_hydraulics = job.options, job.options[HydraulicOptions].has_hydraulics
        need = Need.HYDRAULICS if self._has_hydraulics else Need.CONNECTIVITY
        self._system = assemble_network(job.inputs, job.options, feedback, need)
        self._customers = read_customer_list(job.inputs.customers)
        self._register = ValveRegister(self._system, job.options, feedback)
        self._of_layers = list(feedback.doubts)
        self._moment = self._prepare(Question())
        self.nodes = locate_nodes(self._system)
        self._customer_places = locate_customers(self._system)
        self._doubted = {
            message: self._restore(rows["point"].to_numpy())
            for message, rows in self._system.doubts.dropna(subset=["feature"]).groupby("message", sort=False)
        }

    @property
    def units(self) -> UnitSystem:
        return self._feedback.units

    @property
    def switches(self) -> Landmarks:
        """The valves and pumps, in their states at the hour of the last question."""
        return self._moment.switches

    def values_for(self, question: Question) -> dict[str, Any]:
        """Return the parameters that make `outage` answer the same question."""
        values = {**self.changed, **self._describe_events(question), **self._describe_repair(question)}
        if not question.hours_followed:
            return values
        hour, first = self._move_to(question).hour, self._system.network.options.clock_start
        start = (read_value(self._options.parameters["time_of_day"], hour, self.units) - first) % DAY
        values.update(time_of_day=None, break_time=hour, duration=start / HOUR + question.hours_followed)
        if question.date:  # a break before the hour at which the network starts is on the run's second day
            day = datetime.date.fromisoformat(question.date) - datetime.timedelta((first + start) // DAY)
            values["start_date"] = day.isoformat()
        return values

    def solve(self, question: Question) -> SteadyState:
        """Return the steady state of a question, in SI."""
        simulator, scenario = self.pose(question)
        return simulator.steady(scenario)

    def pose(self, question: Question) -> tuple[Simulator, Scenario]:
        """Return the simulator of a question's steady state, and its scenario."""
        moment = self._move_to(question)
        self._feedback.doubts = list(moment.doubts)
        if not question.is_asked:
            return moment.simulator, Scenario(demand_factor=question.demand_factor)
        self._refuse_idle_pipes(question.breaks)
        options = self._read_options(self._describe_events(question))
        return moment.simulator, read_outage_scenario(moment.simulator, options)

    def ask(self, question: Question) -> Answer:
        """Return the steady state just after the valves are shut."""
        state, feedback, moment = self.solve(question), self._feedback, self._moment
        assert state.outage is not None  # nosec B101 # for mypy
        model, before, after, outage = state.model, state.before, state.now, state.outage
        warn_of_impossible(model, after.nodes.pressure, after.customers.pressure, feedback)
        on_plane = warn_of_doubts(model, before, outage.shutoff, feedback)
        near = {message: self._restore(points) for message, points in on_plane.items()}
        figures = summarize_break(model, after, before, outage, feedback)
        figures = {**convert_summary(figures, TOOLS["outage"].figures, self.units), "time_of_day": moment.hour}
        timing = self._read_options({**self._describe_moment(question), **self._describe_repair(question)})
        if times := find_outage_times(model.system, timing, figures["storage_hours"], feedback):
            figures.update(broken_at=times.off_from, repaired_at=times.back_by)
        shapes = {
            **sketch_outage(model, after, before, outage),
            "doubts": sketch_doubts(near, self._doubted),
            "switched": sketch_switches(moment.switches, (*question.switches, *question.plan)),
        }
        own = sorted(feedback.doubts[len(moment.doubts) :], key=lambda doubt: doubt.rank)
        options = model.cut.network.options
        return Answer(
            question,
            figures,
            shapes,
            [doubt.text for doubt in own],
            feedback.ranked,
            self.units,
            self._list_customers(state),
            {**self._doubted, **near},
            (options.min_pressure, options.required_pressure) if self._has_hydraulics else None,
            {own["id"]: self._register.describe(own["id"]) for _, own in shapes["valves"]},
            self._customer_places,
        )

    def _move_to(self, question: Question) -> _Moment:
        if self._moment.key != (question.hour, question.demand_factor):
            self._moment = self._prepare(question)
        return self._moment

    def _prepare(self, question: Question) -> _Moment:
        feedback, options = self._feedback, self._read_options(self._describe_moment(question))
        feedback.doubts = list(self._of_layers)
        system = move_to_hour(self._system, options, feedback)
        simulator = make_simulator(system, read_steady_options(system, options, feedback), options, feedback)
        intact = simulator.split(Scenario(demand_factor=question.demand_factor))
        warn_of_gaps(intact, simulator.solve_intact(intact), feedback)
        key, hour = (question.hour, question.demand_factor), feedback.assumed["time_of_day"]
        return _Moment(key, simulator, hour, list(feedback.doubts), locate_switches(system))

    def _describe_moment(self, question: Question) -> dict[str, Any]:
        hour = {"time_of_day": question.hour} if question.hour else {}
        return {**hour, **({"demand_factor": question.demand_factor} if question.demand_factor != 1 else {})}

    def _describe_repair(self, question: Question) -> dict[str, Any]:
        return {"repair_time": question.repair_hours, "start_date": question.date} if question.repair_hours else {}

    def _describe_events(self, question: Question) -> dict[str, Any]:
        values = {
            **self._describe_moment(question),
            **{name: question.list_switched(name, with_plan=True) for name in WHAT_IFS},
        }
        if question.breaks:
            points = gpd.GeoDataFrame(geometry=shapely.points(question.breaks), crs=self._system.plane.crs)
            values.update(break_layer=Layer(make_label("break_layer"), points), break_distance=f"{ON_A_PIPE} m")
            values["failed_valves"] = self._valves(question.stuck)
        return values

    def _read_options(self, values: Mapping[str, Any]) -> RunOptions:
        parameters = self._options.parameters
        return self._options.with_values(
            **{name: read_value(parameters[name], value, self.units) for name, value in values.items()}
        )

    def _restore(self, points: Texts) -> list[Place]:
        """Return the places of points on the plane."""
        plane = self._system.plane
        xy = plane.restore_points(shapely.get_coordinates(points), plane.crs, strict=False)
        return [(x, y) for x, y in xy[np.isfinite(xy).all(axis=1)].tolist()]

    def _list_customers(self, state: SteadyState) -> AffectedCustomers:
        if self._customers is None:
            return AffectedCustomers()
        found = make_place_columns(state.now.customers, state.before.customers)
        columns = {name: found[name] for name in ("caused", "outage_zone")}
        columns["pressure"] = found["pressure"] / self.units.unit(Quantity.PRESSURE).size
        return list_affected(self._customers, fill_rows(columns, self._system.taps.row, len(self._customers.ids)))

    def _refuse_idle_pipes(self, places: Sequence[Place]) -> None:
        """Refuse a click on a pipe that is not in the model, which would break the one beside it."""
        system, pipes = self._system, self._system.inputs.pipes
        idle = np.setdiff1d(np.arange(len(pipes)), system.link_lineage.row[system.link_lineage.layer == "pipes"])
        idle = idle[find_dimensions(pipes.geometry[idle]) == 1]
        if len(idle) and places:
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


def open_explorer(
    read_values: Callable[[], Mapping[str, Any]],
    is_cancelled: Callable[[], bool],
    list_notes: Callable[[], list[Doubt]],
) -> Explorer:
    """Return an explorer with the fullest analysis that the layers allow, unless the values name one.

    Layers that give no pressures still give the customers who are cut off, and layers with no source still give the
    valves. Each step down is a doubt of every answer. `read_values` must return new layers at each call.
    """
    values, doubts, changed = read_values(), list[Doubt](), dict[str, Any]()
    for fallback in () if values.get("analysis") else ("connectivity", "segment"):
        try:
            return _open(values, changed, is_cancelled, [*list_notes(), *doubts])
        except Cancelled:
            raise
        except MainbreakError as error:
            doubts = [
                Doubt(_NO_PRESSURES, Rank.BLOCKER),
                Doubt(Message("What is lacking: {error}", error=error.args[0])),
            ]
        values, changed = read_values(), {"analysis": fallback, **dict.fromkeys(_NEEDING_HYDRAULICS)}
    return _open(values, changed, is_cancelled, [*list_notes(), *doubts])


def _open(
    values: Mapping[str, Any], changed: Mapping[str, Any], is_cancelled: Callable[[], bool], notes: Sequence[Doubt]
) -> Explorer:
    explorer = Explorer({**values, **changed}, is_cancelled, notes)
    explorer.changed = changed
    return explorer

"""Scenarios with several isolations, each with its own times."""

from dataclasses import replace

import numpy as np
import pytest
from builders import ladder
from mainbreak.base.feedback import Feedback
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.layers.files.read import Reading, read_inputs
from mainbreak.layers.settings import Settings
from mainbreak.model.breaks import Breaks
from mainbreak.model.gis_network import assemble
from mainbreak.model.incidents import make_incident
from mainbreak.model.refinement import make_no_splits
from mainbreak.model.scenario import Burst, Isolate, Repair, Scenario
from mainbreak.model.simulator import Simulator

HOUR = 3600.0
QUIET = Feedback().quiet()


@pytest.fixture(scope="module")
def simulator():
    system = assemble(read_inputs(None, ladder(), Reading(None, None, QUIET, ())), Settings(), QUIET)
    options = replace(system.network.options, duration=8 * HOUR, pressure_driven=True)
    return Simulator(system, options, make_no_splits(), QUIET)


def place(simulator, pipe, share):
    return Breaks(np.flatnonzero(simulator.system.network.links.id == pipe), np.array([share]))


def run(simulator, *jobs):
    """Return the model, incident and outage of jobs, each of which is a pipe, a share along it, and two hours."""
    events = []
    for pipe, share, since, until in jobs:
        isolation = Isolate(since * HOUR, place(simulator, pipe, share))
        events += [isolation, Repair(until * HOUR, (isolation,))]
    model = simulator.split()
    return model, *make_incident(model, Scenario(tuple(events)), QUIET)


def test_a_valve_between_two_segments_stays_shut_until_both_are_repaired(simulator):
    model, incident, outage = run(simulator, ("A-B", 0.5, 1, 3), ("A-B", 0.9, 2, 5))
    ids = model.system.valves.id

    def list_shut(hour):
        return set(ids[incident.faults_at(hour * HOUR).shut[model.valves.link]])

    assert list_shut(1) == {"ab1", "ab2"}
    assert list_shut(2) == {"ab1", "ab2", "bc", "be"}
    assert list_shut(3) == {"ab2", "bc", "be"}
    assert incident.faults_at(5 * HOUR) is None
    assert [set(ids[part.shutoff.close]) for part in outage.parts] == [{"ab1", "ab2"}, {"ab2", "be"}]
    assert set(ids[outage.shutoff.close]) == {"ab1", "ab2", "be"}


def test_a_segment_with_two_breaks_is_back_when_both_are_repaired(simulator):
    model, incident, _ = run(simulator, ("A-B", 0.9, 1, 2), ("B-C", 0.1, 1.5, 4), ("B-C", 0.9, 6, 7))
    steps = ExtendedPeriod(model.cut.network).time_steps(incident)
    lacking = sum((0.005 - step.solution.supplied) * step.span for step in steps)
    assert lacking == pytest.approx(0.002 * 3 * HOUR + 0.001 * HOUR)  # B and C for 3 h, and later C for 1 h


def test_each_burst_runs_for_its_own_time(simulator):
    bursts = [Burst(hour * HOUR, place(simulator, pipe, 0.4), 0.02, HOUR) for hour, pipe in ((1, "A-B"), (3, "D-E"))]
    scenario = Scenario((*bursts, Repair(6 * HOUR)))
    model = simulator.split(scenario)
    incident = make_incident(model, scenario, QUIET)[0]
    leaking = [np.flatnonzero(incident.faults_at(hour * HOUR).burst).tolist() for hour in (1, 2, 3, 4)]
    assert leaking == [[model.bursts[0]], [], [model.bursts[1]], []]


def test_a_repair_cannot_end_what_has_not_begun(simulator):
    isolation = Isolate(2 * HOUR, place(simulator, "A-B", 0.5))
    with pytest.raises(ValueError, match="have begun"):
        Scenario((isolation, Repair(HOUR, (isolation,))))

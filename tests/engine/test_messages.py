"""The engine's errors and warnings give their numbers in the reader's units, and its docstring examples run."""

import doctest

import numpy as np
import pytest
from mainbreak.base.errors import ConvergenceError, InputError
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import UnitSystem
from mainbreak.engine import arrays
from mainbreak.engine.classical.hardy_cross import HardyCross
from mainbreak.engine.classical.trials import time_solver
from mainbreak.engine.hydraulics import steady
from mainbreak.engine.hydraulics.newton import Newton
from mainbreak.engine.network import Demands, Links, Network, NodeKind, Nodes
from mainbreak.engine.splitting import find_even_cuts

US = UnitSystem("us")


def parallel_pipes():
    nodes = Nodes.of(2, id=["R", "J"], kind=[NodeKind.RESERVOIR, NodeKind.JUNCTION], head=[50, np.nan], elevation=0)
    pipes = Links.of(2, id=["A", "B"], start=0, end=1, length=[1000, 3000], diameter=[0.2, 0.1], roughness=100)
    return Network(nodes, pipes, Demands.of(1, node=1, base=0.02))


@pytest.mark.parametrize("module", [arrays, steady])
def test_the_examples_in_docstrings_run(module):
    failed, attempted = doctest.testmod(module)
    assert attempted > 0
    assert failed == 0


def test_too_fine_a_spacing_is_told_in_feet():
    with pytest.raises(InputError) as caught:
        find_even_cuts(parallel_pipes().links, 0.0003048)
    assert caught.value.args[0].render(units=US).startswith("A spacing of 0.001 ft would insert")


def test_a_solve_that_fails_tells_its_residuals_in_us_units(monkeypatch):
    """A cold start has no flow, so all 20 L/s (317 gpm) is unbalanced; its heads are level."""
    monkeypatch.setattr(Newton, "step", lambda self: (0 * self.flow + np.nan, 0 * self.head, 1.0))
    with pytest.raises(ConvergenceError) as caught:
        steady.Solver(parallel_pipes()).solve()
    assert "317 gpm is unbalanced at node J, and 0 ft along link" in caught.value.args[0].render(units=US)


def test_the_failure_of_a_compared_solver_keeps_its_units(monkeypatch):
    monkeypatch.setattr(HardyCross, "max_iterations", 1)
    failure = time_solver("hardy_cross", parallel_pipes(), 1e-9, Feedback()).failure.render(units=US)
    assert " ft is unbalanced along link" in failure
    assert " gpm at node" in failure

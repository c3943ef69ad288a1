"""The front beside a dense solve, and the loops beside what linear algebra says of them."""

import numpy as np
import pytest
from mainbreak.engine.classical.front import Front, Singular
from mainbreak.engine.classical.hardy_cross import group_disjoint_loops
from mainbreak.engine.classical.loops import Loops
from scipy import sparse


def solved(dense, right):
    matrix = sparse.csc_matrix(dense)
    return Front(matrix).solve(matrix.data, right)


@pytest.mark.parametrize("zero_diagonal", [False, True])
def test_the_front_equals_a_dense_solve(zero_diagonal):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        count = int(rng.integers(2, 200))
        dense = rng.normal(size=(count, count)) * (rng.random((count, count)) < rng.uniform(1, 5) / count)
        cycle = rng.permutation(count)
        dense[cycle, np.roll(cycle, 1)] = rng.choice([-1, 1], count) * rng.uniform(1, 3, count)
        np.fill_diagonal(dense, 0 if zero_diagonal else rng.normal(size=count))
        right = rng.normal(size=count)
        expected = np.linalg.solve(dense, right)
        scale = 10 ** rng.uniform(-8, 8, count)  # of each equation, which changes nothing
        assert np.abs(solved(dense * scale[:, None], right * scale) - expected).max() < 1e-9 * np.abs(expected).max()


def test_the_front_passes_over_a_tiny_pivot():
    assert solved(np.array([[1e-20, 1], [1, 1]]), np.array([1.0, 2])) == pytest.approx([1, 1])


@pytest.mark.parametrize(
    "dense",
    [
        [[1, 2], [2, 4]],
        [[1, 2], [0, 0]],
        [[1, 0], [2, 0]],
        [[1, 0, 0], [2, 0, 0], [1, 1, 1]],
        [[0]],
    ],
)
def test_a_singular_system_is_refused(dense):
    with pytest.raises(Singular):
        solved(np.array(dense, float), np.ones(len(dense)))


def test_a_shuffled_strip_gets_a_front_near_its_own_width():
    def path(count):
        return sparse.diags([-1.0, 2.5, -1.3], [-1, 0, 1], (count, count))

    rng = np.random.default_rng(0)
    matrix = sparse.kronsum(path(6), path(300)).tocsr()[rng.permutation(1800)][:, rng.permutation(1800)].tocsc()
    front, expected = Front(matrix), rng.normal(size=1800)
    assert front.width < 40  # two rows of the strip, and the elements that enter together
    assert front.solve(matrix.data, matrix @ expected) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(30))
def test_the_loops_of_a_random_graph_are_a_basis(seed):
    """With dead ends, chains, parallel branches, and branches that end where they start."""
    rng = np.random.default_rng(seed)
    count, extra = int(rng.integers(2, 60)), int(rng.integers(0, 25))
    names = rng.permutation(count)
    ends = np.hstack([[np.arange(1, count), rng.integers(np.arange(1, count))], rng.integers(count, size=(2, extra))])
    ends = names[rng.permuted(ends, axis=0)]
    links, drawing = ends.shape[1], rng.permutation(count - 1)[: rng.integers(count)]
    tail, head = np.hstack([ends, [drawing, np.full(len(drawing), count - 1)]])
    arriving = (np.eye(count)[head] - np.eye(count)[tail]).T
    loops = Loops(count, tail, head, np.arange(links), rng.lognormal(0, 3, len(tail)), lambda: None)

    both = sparse.vstack([loops.matrix, loops.through(drawing, links + np.arange(len(drawing)))]).toarray()
    assert len(both) == extra + len(drawing) == np.linalg.matrix_rank(np.vstack([both, 0 * tail]))
    assert not (arriving @ both.T).any()
    demand, heads = rng.normal(size=count), np.append(rng.normal(size=count - 1), 0)
    assert (arriving @ loops.carrying(demand))[:-1] == pytest.approx(demand[:-1])
    assert loops.heads(heads[tail] - heads[head]) == pytest.approx(heads)
    turns = group_disjoint_loops(loops.matrix)
    assert all(len(set(branch)) == len(branch) for _, branch, _ in turns)
    assert sum(len(set(loop)) for loop, _, _ in turns) == extra

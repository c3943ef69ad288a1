"""The choice of water sites, against trying every choice."""

from itertools import combinations

import numpy as np
import pytest
from mainbreak.engine.siting import choose_sites

REACH = 500.0


def make_town(seed, homes=60, kerbs=14, side=1800):
    rng = np.random.default_rng(seed)
    places, candidates = rng.uniform(0, side, (homes, 2)), rng.uniform(0, side, (kerbs, 2))
    return places, rng.integers(1, 40, homes).astype(float), rng.random(homes) < 0.05, candidates


def score(places, people, priority, sites):
    reached = (np.linalg.norm(places[:, None] - sites, axis=2) <= REACH).any(axis=1)
    return priority[reached].sum(), people[reached].sum(), -len(sites)


@pytest.mark.parametrize("seed", range(24))
def test_no_other_choice_is_better(seed):
    *town, candidates = make_town(seed, side=(1200, 1800, 2400)[seed % 3])
    limit = 1 + seed % 5
    choices = (each for count in range(1, limit + 1) for each in combinations(range(len(candidates)), count))
    found = choose_sites(*town, candidates, REACH, limit)
    assert score(*town, candidates[found.sites]) == max(score(*town, candidates[list(each)]) for each in choices)
    assert found.is_best


def test_the_site_that_reaches_most_is_passed_over_if_two_others_reach_all():
    places = np.array([[-1000.0, 0], [-400, 0], [400, 0], [1000, 0]])
    candidates = np.array([[0.0, 0], [-700, 0], [700, 0]])
    found = choose_sites(places, np.array([1.0, 50, 50, 1]), np.zeros(4, bool), candidates, REACH, 10)
    assert sorted(found.sites) == [1, 2]


@pytest.mark.parametrize(("side", "limit"), [(1500, 30), (4000, 5)])
def test_many_places_are_each_given_their_nearest_site_in_reach(side, limit):
    places, people, _, candidates = make_town(1, 6000, 900, side)
    priority = np.arange(len(places)) < 4
    found = choose_sites(places, people, priority, candidates, REACH, limit)
    gaps = np.linalg.norm(places[:, None] - candidates[found.sites], axis=2)
    assert (found.nearest == np.where(gaps.min(axis=1) <= REACH, gaps.argmin(axis=1), -1)).all()
    assert (found.nearest[priority] >= 0).all()
    if limit == 30:  # a grid of 3 by 3 covers this square
        assert (found.nearest >= 0).all()
        assert len(found.sites) <= 9
    else:  # five whole circles fit
        assert people[found.nearest >= 0].sum() > 0.95 * people.sum() * limit * np.pi * REACH**2 / side**2

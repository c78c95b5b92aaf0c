"""What every method owes to `solve`, whatever its quality."""

from functools import cache

import numpy as np
import pytest

from solver import METHODS, NOT_ALLOWED, Stop, solve
from tests.solver.random_problems import random_problem
from tests.solver.thesis.toys import one_shift

pytestmark = pytest.mark.parametrize("method", [name for name in METHODS if name != "hn"])


@cache
def mixed(seed):
    return random_problem(seed, nurses=4, days=14)


def test_it_places_days_off_within_credits_and_cover(method, ward):
    result = solve(ward, Stop(work=20), method)
    assert result.valid
    assert result.cost == 0 if method == "cyclic" else result.cost < -50


@pytest.mark.parametrize("seed", range(3))
def test_it_keeps_pins_and_reports_true_costs_under_every_kind_of_rule(method, seed):
    result = solve(mixed(seed), Stop(work=5), method, seed=seed)
    assert NOT_ALLOWED not in {breach.rule for breach in result.score.breaches}
    assert result.history[-1][1] == result.cost


def test_a_seed_repeats_exactly(method):
    first, second = (solve(mixed(0), Stop(work=5), method, seed=7) for _ in range(2))
    assert (first.roster == second.roster).all()
    assert first.statistics == second.statistics


def test_it_stops_on_time_with_a_valid_row_for_each_nurse(method):
    problem = one_shift(np.random.default_rng(0).integers(9, size=(12, 28)), shifts=18, cover=0)
    result = solve(problem, Stop(work=0.001), method, start=np.zeros((12, 28), int))
    assert result.valid
    assert result.statistics["work"] < 5


def test_one_nurse_and_one_day(method):
    assert solve(one_shift([[3]], shifts=1, cover=1), Stop(work=1), method).cost == 3

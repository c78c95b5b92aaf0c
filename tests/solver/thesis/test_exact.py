from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from solver import HARD, Count, Cover, DaysOff, Problem, Stop, WholeWeekends, solve
from solver.thesis.experiment.exact import exact_optimum
from solver.thesis.experiment.ward import DAY_OFF, SHIFTS, WORK
from tests.solver.random_problems import every_row


def two_nurses(seed):
    rng = np.random.default_rng(seed)
    works = np.array([[1, 1, 1, 0, 1], [0, 1, 1, 1, 1]], bool)
    allowed = np.stack([~works, works, works], axis=2)
    off, on = frozenset({DAY_OFF}), frozenset({WORK})
    rules = [
        (
            DaysOff("days off", 1, off, *map(tuple, rng.integers(-9, 6, (2, 5)).tolist())),
            Count("credit", HARD, off, maximum=credit),
        )
        for credit in (2, 3)
    ]
    cover = Cover("minimum", HARD, on, (0, 1, 0, 0, 1)), Cover("desired", 2, on, 2)
    return Problem(SHIFTS, rng.integers(3, size=allowed.shape), allowed, rules, cover)


@pytest.mark.parametrize("seed", range(6))
def test_it_equals_brute_force(seed):
    problem = two_nurses(seed)
    rosters = product(every_row(problem, 0), every_row(problem, 1))
    best = min(problem.score(np.array(roster)).cost for roster in rosters)
    assert problem.score(exact_optimum(problem)).cost == best


def test_hn_reaches_it_on_the_ward_of_the_thesis(ward):
    assert solve(ward, Stop(work=2000)).cost == ward.score(exact_optimum(ward)).cost


def test_what_it_cannot_solve_is_refused():
    with pytest.raises(ValueError, match="weekends"):
        exact_optimum(replace(two_nurses(0), row_rules=[[WholeWeekends("weekends", 1)]] * 2))
    crowd = Cover("minimum", HARD, frozenset({WORK}), 3)
    with pytest.raises(ValueError, match="no roster"):
        exact_optimum(replace(two_nurses(0), column_rules=[crowd]))

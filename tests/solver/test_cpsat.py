"""The peer runs in a spawned process, as in the benchmark: it cannot share one with highspy."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from importlib.util import find_spec
from itertools import product
from multiprocessing import get_context

import numpy as np
import pytest

from solver import (
    HARD,
    Count,
    Cover,
    Minutes,
    Problem,
    Runs,
    Shift,
    Succession,
    Weekends,
    WholeWeekends,
)

pytestmark = pytest.mark.skipif(not find_spec("ortools"), reason="the bench extra is not installed")
WORK = frozenset({1, 2})


def peer(problem):
    from solver.bench.cpsat import solve_with_cpsat

    return solve_with_cpsat(problem, seconds=20, workers=1, seed=0)


@pytest.fixture(scope="module")
def cpsat():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield lambda problem: pool.submit(peer, problem).result()


def two_nurses(seed):
    rng = np.random.default_rng(seed)
    allowed = rng.random((2, 7, 3)) < 0.8
    allowed[..., 0] = True
    rules = (
        Succession("succession", HARD, frozenset({(2, 1)})),
        Runs("work", HARD, WORK, int(rng.integers(2, 4)), 4),
        Runs("rest", HARD, frozenset({0}), 2),
        Minutes("minutes", HARD, (0, 480, 600), minimum=1440, maximum=2100),
        Weekends("weekends", HARD, maximum=seed % 2),
        Count("cap", HARD, frozenset({2}), maximum=2),
    )
    cover = (
        Cover("under", 7, frozenset({1}), minimum=tuple(rng.integers(0, 3, 7).tolist())),
        Cover("over", 3, frozenset({2}), maximum=1),
        Cover("most", HARD, WORK, maximum=(1, 2, 2, 2, 2, 2, 2)),
    )
    shifts = None, Shift(0, 480), Shift(0, 600)
    return Problem(shifts, rng.integers(0, 9, allowed.shape), allowed, [rules] * 2, cover)


def valid_rows(problem, nurse):
    rows = product(*map(np.flatnonzero, problem.allowed[nurse]))
    return [row for row in rows if not any(problem.row_breaches(nurse, row))]


@pytest.mark.parametrize("seed", range(4))
def test_it_equals_brute_force(cpsat, seed):
    problem = two_nurses(seed)
    rosters = product(valid_rows(problem, 0), valid_rows(problem, 1))
    best = min(problem.score(np.array(roster)).cost for roster in rosters)
    roster, first_valid = cpsat(problem)
    assert problem.score(roster).valid
    assert problem.score(roster).cost == best
    assert first_valid > 0


def test_an_impossible_problem_gives_no_roster(cpsat):
    problem = replace(two_nurses(0), column_rules=[Cover("least", HARD, WORK, minimum=3)])
    assert cpsat(problem) == (None, None)


def test_a_rule_that_it_cannot_model_is_refused(cpsat):
    problem = replace(two_nurses(0), row_rules=[[WholeWeekends("whole weekends", HARD)]] * 2)
    with pytest.raises(ValueError, match="whole weekends"):
        cpsat(problem)

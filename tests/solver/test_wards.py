"""Whole wards with many rules: a valid roster comes early, and size follows the head count."""

from dataclasses import replace

import numpy as np
import pytest

from solver import HARD, METHODS, UNKNOWN, Apart, CountIn, Stop, Window, solve
from solver.compiling.model import compile_problem
from solver.model.rule import TOTAL_PENALTY
from tests.solver.random_problems import modern_problem
from tests.solver.wards import WARDS, care_assistants, emergency, following

EARLY = Stop(work=400)


@pytest.mark.parametrize("ward", WARDS)
def test_two_periods_running_break_no_hard_rule(ward):
    first = ward()
    result = solve(first, EARLY)
    assert result.valid
    assert solve(following(ward, first, result.roster, seed=1), EARLY).valid


@pytest.mark.parametrize("seed", range(4))
def test_nine_tight_weeks_break_no_hard_rule(seed):
    problem = care_assistants(seed, weekday=0, days=63, ahead=0, alternate=False)
    assert solve(problem, EARLY, seed=seed).valid


def test_a_past_that_broke_the_rules_does_not_spoil_the_period():
    past = np.full((46, 30), UNKNOWN)
    past[:3], past[22:24] = 2, 3  # a month with no day off
    assert solve(care_assistants(past=past), EARLY).valid


def test_an_impossible_count_gives_way_alone():
    problem = emergency()
    impossible = CountIn("every day", HARD, frozenset({2, 3, 4}), (Window(0, 6, 7),))
    rules = [[*problem.row_rules[0], impossible], *problem.row_rules[1:]]
    score = solve(replace(problem, row_rules=rules), EARLY).score
    hard = [each for each in score.breaches if each.hard]
    assert {each.nurse for each in hard} == {0}
    assert sum(each.cost for each in hard) == 2 * TOTAL_PENALTY


def test_memory_grows_with_the_number_of_nurses():
    def size(scale):
        problem = emergency(scale=scale)
        pairs = [Apart("", 5, n, n + 1, frozenset({2, 3})) for n in range(0, problem.nurses, 2)]
        model, _ = compile_problem(replace(problem, column_rules=[*problem.column_rules, *pairs]))
        parts = model.graph, model.counters, model.rolling, model.columns
        return sum(np.asarray(array).nbytes for part in parts for array in part)

    assert size(10) < 11 * size(1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_every_method_takes_any_weekday_and_length(method, seed):
    problem = modern_problem(seed, days=10 + 3 * seed, hard=0.1)
    result = solve(problem, Stop(work=20), method)
    assert result.cost == result.history[-1][1]

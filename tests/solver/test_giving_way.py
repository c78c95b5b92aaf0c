"""When hard rules clash, the lightest gives way, and the bound stays true."""

import numpy as np

from solver import (
    HARD,
    CountIn,
    DaysOff,
    Earned,
    Problem,
    RollingWeek,
    Runs,
    Shift,
    Stop,
    Window,
    solve,
)
from solver.model.rule import REST_PENALTY, TOTAL_PENALTY

LETTERS = "-JNC"
SHIFTS = None, Shift(420, 1140), Shift(1140, 1860), None
WORK, NIGHTS, CREDITS = frozenset({1, 2}), frozenset({2}), frozenset({3})


def solved(cells, *rules, **more):
    """`cells` has a word a day: the letters allowed."""
    allowed = np.array([[[letter in cell for letter in LETTERS] for cell in cells.split()]])
    problem = Problem(SHIFTS, np.zeros(allowed.shape, int), allowed, [rules], **more)
    return solve(problem, Stop(work=20))


def test_a_gain_on_the_last_day_counts_in_the_bound():
    rule = DaysOff("wish", 1, CREDITS, (0, -49), (0, -49))
    result = solved("J JC", rule, after=np.array([[1]]))
    assert result.cost == result.bound == -49


def test_one_short_run_is_preferred_to_many_hours_too_many():
    rules = Runs("nights", HARD, NIGHTS, shortest=2), RollingWeek("48 h", HARD, 48 * 60)
    result = solved("J J J N N-", *rules)
    assert [each.rule for each in result.score.breaches] == ["nights"]
    assert result.bound <= result.cost == REST_PENALTY


def test_a_right_gives_way_before_rest():
    rules = Runs("six", HARD, WORK, longest=6), Earned("earned", HARD, CREDITS, (0,) * 7)
    result = solved("J J J J J J JC", *rules)
    assert result.bound <= result.cost == TOTAL_PENALTY


def test_a_count_in_a_window_gives_way_before_working_time():
    five = CountIn("five", HARD, WORK, (Window(0, 6, minimum=5),))
    result = solved("J- " * 7, five, RollingWeek("48 h", HARD, 48 * 60))
    assert [(each.rule, each.found) for each in result.score.breaches] == [("five", 4)]
    assert result.bound <= result.cost == TOTAL_PENALTY

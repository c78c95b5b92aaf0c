from dataclasses import replace

import numpy as np
import pytest

from solver import HARD, Cover, Runs, Stop, solve
from solver.compiling.model import new_state
from solver.thesis.cyclic import rotations
from solver.thesis.smith_wiggins import Relaxed, aversion_index, settle_week
from solver.thesis.warner import KEPT, Choice, generate_pools, pool_of
from tests.solver.random_problems import every_row
from tests.solver.thesis.toys import OFF, ON, WORK, one_shift, search_of

ENOUGH = Stop(work=300)
CYCLE = np.array(list("0011111110011111110001111110"), int)


def test_cyclic_staggers_the_grenoble_cycle_into_nine_a_day_and_six_on_sunday():
    problem = one_shift(np.zeros((12, 28), int), shifts=20, cover=(9, 9, 9, 9, 9, 9, 6) * 4)
    roster = solve(problem, ENOUGH, "cyclic", start=np.tile(CYCLE, (12, 1))).roster
    assert roster.sum(axis=0).tolist() == [9, 9, 9, 9, 9, 9, 6] * 4
    assert {tuple(row) for row in roster} == {tuple(row) for row in rotations(CYCLE)}


def test_cyclic_staggers_a_one_week_cycle_by_days():
    problem = one_shift(np.zeros((7, 14), int), shifts=8, cover=4)
    start = np.tile([1, 1, 1, 1, 0, 0, 0], (7, 2))
    assert solve(problem, ENOUGH, "cyclic", start=start).roster.sum(axis=0).tolist() == [4] * 14


def test_cyclic_draws_one_cycle_for_a_team_and_ignores_wishes():
    plain = one_shift(np.zeros((4, 28), int), shifts=7, cover=1)
    wishing = one_shift(np.random.default_rng(0).integers(50, size=(4, 28)), shifts=7, cover=1)
    roster = solve(wishing, ENOUGH, "cyclic").roster
    assert (roster == solve(plain, ENOUGH, "cyclic").roster).all()
    assert {tuple(row) for row in roster} <= {tuple(row) for row in rotations(roster[0])}


def test_cyclic_changes_the_fewest_days_around_a_pin():
    problem = one_shift(np.zeros((1, 28), int), shifts=20, cover=0)
    problem = replace(problem, row_rules=[()])
    problem.allowed[0, 2, ON] = False
    start = np.roll(CYCLE, -7)[None]
    needed = replace(problem, column_rules=[Cover("cover", 1, WORK, tuple(CYCLE.tolist()))])
    roster = solve(needed, ENOUGH, "cyclic", start=start).roster
    assert np.flatnonzero(roster[0] != CYCLE).tolist() == [2]


def choice_from_every_row(problem):
    search = search_of(problem)
    pools = [
        pool_of(search, nurse, [row for row in every_row(problem, nurse) if row.sum() == 1])
        for nurse in range(problem.nurses)
    ]
    return search, Choice(search, pools, [pool.costs.argmin() for pool in pools])


def test_warner_first_reaches_cover_and_then_serves_preferences():
    problem = one_shift([[0, 9], [0, 1]], shifts=1, cover=1)
    search, choice = choice_from_every_row(problem)
    assert not problem.score(search.best.roster).valid
    choice.reach_cover()
    assert search.best.cost == 9
    choice.serve_preferences()
    assert search.best.cost == 1


def test_warner_exchanges_three_rows_when_no_pair_helps():
    problem = one_shift([[5, 0, 50], [50, 5, 0], [0, 50, 5]], shifts=1, cover=1)
    search = search_of(problem)
    rows = np.eye(3, dtype=np.int8)
    pools = [pool_of(search, nurse, np.roll(rows, -nurse, axis=0)) for nurse in range(3)]
    choice = Choice(search, pools, chosen=[0, 0, 0])
    assert search.best.cost == 15
    choice.serve_preferences()
    assert search.best.cost == 0


def test_warner_keeps_fifty_distinct_valid_rows_for_each_nurse():
    problem = one_shift(np.random.default_rng(0).integers(9, size=(2, 14)), shifts=7, cover=1)
    for nurse, pool in enumerate(generate_pools(search_of(problem))):
        assert len({row.tobytes() for row in pool.rows}) == KEPT
        assert not any(any(problem.row_breaches(nurse, row)) for row in pool.rows)
        assert (np.diff(pool.costs[1:]) >= 0).all()


def test_miller_ends_where_no_nurse_alone_can_do_better():
    costs = np.random.default_rng(1).integers(20, size=(4, 7))
    problem = one_shift(costs, shifts=4, cover=2, rules=[Runs("run", 6, WORK, 2, 3)])
    result, model = solve(problem, ENOUGH, "miller"), search_of(problem).model
    assert result.valid
    for nurse in range(4):
        for row in every_row(problem, nurse):
            roster = result.roster.copy()
            roster[nurse] = row
            assert new_state(model, roster).cost[0] >= result.cost


def test_the_aversion_index_counts_only_the_weeks_behind():
    problem = one_shift([[4] * 14], shifts=6, cover=0, rules=[Runs("long", 10, WORK, longest=2)])
    row = np.array([1, 1, 1, 0, 0, 0, 0] * 2)
    assert [aversion_index(problem, 0, row, monday) for monday in (0, 7, 14)] == [0, 22, 44]


@pytest.mark.parametrize("unlucky", [0, 1])
@pytest.mark.parametrize("holder", [0, 1])
def test_smith_wiggins_gives_the_only_day_off_to_whoever_fared_worse(unlucky, holder):
    problem = replace(one_shift(np.zeros((2, 14), int), shifts=0, cover=1), row_rules=[(), ()])
    problem.cell_cost[unlucky, 0, ON] = 30
    problem.cell_cost[:, 10, ON] = 5
    trial = np.full((2, 14), ON)
    trial[holder, 10] = OFF
    search = search_of(problem)
    roster = settle_week(search, new_state(search.model, trial), monday=7).roster
    assert (roster[unlucky, 10], roster[1 - unlucky, 10]) == (OFF, ON)
    assert (roster[:, :7] == ON).all()


def test_smith_wiggins_says_which_rule_it_relaxed_and_it_is_the_lightest():
    rules = Runs("light", 1, WORK, longest=3), Runs("heavy", HARD, WORK, longest=5)
    problem = one_shift([[0] * 14], shifts=5, cover=(0,) * 8 + (1,) * 4 + (0, 0), rules=rules)
    result = solve(problem, ENOUGH, "smith-wiggins")
    assert result.valid
    assert result.statistics["relaxed"] == [Relaxed(week=1, rule="light", nurse=0)]

"""The compiled costs equal the readable rules, and the planner equals brute force."""

from math import inf

import numpy as np
import pytest

from solver import (
    DailyRest,
    Fortnight,
    Never,
    RestAfter,
    Runs,
    SameWeekend,
    Succession,
    WeeklyRest,
    WholeWeekends,
)
from solver.compiling.model import compile_problem, compile_with, new_state
from solver.compiling.part import cut_out
from solver.kernels.arrays import INVALID
from solver.kernels.rows import row_cost
from solver.model.rule import REST_PENALTY
from solver.search.annealer import Annealer
from solver.search.planner import QUICK, THOROUGH, Planner
from tests.solver.random_problems import (
    every_row,
    modern_problem,
    new_search,
    random_problem,
    readable_row_cost,
)

SEEDS = range(40)
PATTERNS = Succession, DailyRest, Runs, WholeWeekends, WeeklyRest, Fortnight
PATTERNS += RestAfter, Never, SameWeekend

pytestmark = pytest.mark.parametrize("draw", [random_problem, modern_problem])


@pytest.mark.parametrize("seed", SEEDS)
def test_any_roster_costs_what_the_readable_rules_say(draw, seed):
    problem = draw(seed, days=[5, 14, 20, 28][seed % 4], hard=0)
    model, unavoidable = compile_problem(problem)
    rng = np.random.default_rng(seed)
    for _ in range(5):
        roster = (problem.allowed * rng.random(problem.allowed.shape)).argmax(axis=2)
        assert new_state(model, roster).cost[0] + unavoidable == problem.score(roster).cost


@pytest.mark.parametrize("seed", SEEDS)
def test_the_graph_holds_the_rows_that_break_patterns_least(draw, seed):
    problem = draw(seed, nurses=1, hard=0.6, open_cells=4)
    model, (unavoidable,), (exclusion,) = compile_with(problem, {})
    patterns = {rule.name for rule in problem.row_rules[0] if isinstance(rule, PATTERNS)}
    forced = round(unavoidable / REST_PENALTY) * REST_PENALTY
    assert exclusion
    on_graph = 0
    for row in every_row(problem, 0):
        breaches = [each for each in problem.row_breaches(0, row) if each.hard]
        broken = sum(each.cost for each in breaches if each.rule in patterns)
        if (cost := row_cost(model, 0, row)) != INVALID:
            on_graph += 1
            assert cost + unavoidable == readable_row_cost(problem, 0, row)
            assert broken == forced
        else:
            assert broken >= forced
            assert sum(each.cost for each in breaches) >= forced + exclusion
    assert on_graph


@pytest.mark.parametrize("seed", SEEDS)
def test_incremental_costs_equal_a_full_recount(draw, seed):
    search = new_search(draw(seed, nurses=4, days=21))
    state = search.first_state()
    offset = search.problem.score(state.roster).cost - state.cost[0]
    for temperature, blocks in ((inf, True), (20, False), (5, True)):
        Annealer(search, state).run(temperature, 1000, blocks=blocks)
        for kept, counted in zip(state, new_state(search.model, state.roster), strict=True):
            np.testing.assert_array_equal(kept, counted)
        assert state.cost[0] + offset == search.problem.score(state.roster).cost


@pytest.mark.parametrize("seed", SEEDS)
def test_a_part_changes_in_cost_as_the_whole_does(draw, seed):
    search = new_search(draw(seed, nurses=4, days=28, hard=0.1))
    whole, nurses = search.first_state(), np.array([3, 0])
    has_rights = search.model.counters.overdraft.any()
    days = range(9, 28 if has_rights else 19)
    model, part, _, window = cut_out(search.model, whole, nurses, days)
    offset = whole.cost[0] - part.cost[0]
    Annealer(search, part, model).run(50, 2000)
    whole.roster[nurses, window] = part.roster
    assert new_state(search.model, whole.roster).cost[0] == part.cost[0] + offset


@pytest.mark.parametrize("seed", SEEDS)
def test_the_planner_finds_the_best_row_and_never_overstates_its_bound(draw, seed):
    problem = draw(seed, nurses=1, open_cells=6)
    model, _ = compile_problem(problem)
    planner, rng, days = Planner(model), np.random.default_rng(seed), np.arange(problem.days)
    planner.valid_row(0, np.zeros(problem.allowed.shape[1:]))
    rows = every_row(problem, 0)
    costs = np.array([row_cost(model, 0, row) for row in rows])
    for effort in (QUICK, QUICK, THOROUGH):
        prices = rng.normal(0, 20, problem.allowed.shape[1:])
        best = (costs + prices[days, rows].sum(axis=1)).min()
        planner.set_effort(effort)
        row = planner.best_row(0, prices)
        assert planner.space.status["bound"][0] <= best + 1e-4
    assert row_cost(model, 0, row) + prices[days, row].sum() == pytest.approx(best, abs=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_nurses_who_share_rules_each_keep_all_their_lawful_rows(draw, seed):
    problem = draw(seed, nurses=5, days=9, hard=0.15, open_cells=3)
    model, paid, exclusion = compile_with(problem, {})
    for nurse in range(problem.nurses):
        forced = round(paid[nurse] / REST_PENALTY) * REST_PENALTY
        for row in every_row(problem, nurse):
            if (cost := row_cost(model, nurse, row)) == INVALID:
                hard = sum(each.cost for each in problem.row_breaches(nurse, row) if each.hard)
                assert hard >= forced + exclusion[nurse] > forced
            else:
                assert cost + paid[nurse] == readable_row_cost(problem, nurse, row)

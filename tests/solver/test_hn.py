import numpy as np
import pytest
from numba.core import event

from solver import HARD, Cover, Problem, Runs, Stop, solve
from solver.hn.lineage import Lineage
from solver.search.precompile import precompile
from tests.solver.instances import tight_ward, unprovable_ward
from tests.solver.random_problems import (
    MORNING,
    SHIFTS,
    WORK,
    every_row,
    modern_problem,
    new_search,
    random_problem,
    readable_row_cost,
)

MONTH = unprovable_ward()


def brute_force(problem):
    """The least cost of two nurses, by the readable rules alone."""
    rows = [every_row(problem, nurse) for nurse in range(2)]
    costs = [[readable_row_cost(problem, nurse, row) for row in rows[nurse]] for nurse in range(2)]
    total = np.add.outer(*costs)
    for rule in problem.column_rules:
        for tally in rule.tallies(2, problem.days, problem.codes):
            one, other = (tally.heads[nurse][rows[nurse]] for nurse in range(2))
            total += tally.cost(one[:, None] + other).sum(axis=2)
    return total.min()


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize(
    ("draw", "hard"), [(random_problem, 0.2), (random_problem, 0.8), (modern_problem, 0.6)]
)
def test_a_tiny_problem_equals_brute_force_and_its_bound_is_true(draw, hard, seed):
    problem = draw(seed, nurses=2, days=14, hard=hard, open_cells=4)
    result, optimum = solve(problem, Stop(work=60), seed=seed), brute_force(problem)
    assert result.cost == optimum == result.history[-1][1]
    assert result.bound is None or result.bound <= optimum


def test_a_seed_with_a_work_limit_repeats_exactly():
    first, again, other = (solve(MONTH, Stop(work=150), seed=seed) for seed in (1, 1, 2))
    assert (first.roster == again.roster).all()
    assert first.statistics == again.statistics != other.statistics
    assert first.valid
    assert 0 < first.gap < 0.2


def test_nothing_is_compiled_once_the_clock_runs():
    precompile()
    with event.install_recorder("numba:compiler_lock") as recorder:
        solve(MONTH, Stop(work=600))
        solve(random_problem(0, nurses=5, days=28), Stop(work=50))
    assert not recorder.buffer


def test_it_is_never_worse_than_its_start():
    good = solve(MONTH, Stop(work=150))
    assert solve(MONTH, Stop(work=0.01), start=good.roster).cost <= good.cost


def test_too_long_a_problem_for_its_time_is_improved_by_parts():
    year = tight_ward(nurses=40, days=364)
    result = solve(year, Stop(work=600))
    assert result.bound is None
    assert result.valid
    assert result.cost < result.history[0][1]


def test_cover_gives_way_to_rest_and_its_shortfall_is_named():
    shape = 1, 7, len(SHIFTS)
    rules, cover = (
        [Runs("six days", HARD, WORK, longest=6)],
        Cover("cover", HARD, frozenset({MORNING}), 1),
    )
    costs = np.zeros(shape, int)
    costs[0, 3, MORNING] = 5
    result = solve(Problem(SHIFTS, costs, np.ones(shape, bool), [rules], [cover]), Stop(work=1000))
    assert [(each.rule, each.days) for each in result.score.breaches] == [("cover", (3,))]
    assert result.proven
    assert result.first_valid is None
    assert result.statistics["work"] < 1000


def test_crossover_takes_the_best_of_both_rosters():
    good = solve(MONTH, Stop(work=150))
    search = new_search(MONTH)
    poor = search.first_state().roster
    one, other = good.roster.astype(np.int8), good.roster.astype(np.int8)
    one[:2], other[-2:] = poor[:2], poor[-2:]
    lineage = Lineage(search, one, np.zeros(search.model.columns.base.shape), born=0)
    assert min(lineage.cost, MONTH.score(other).cost) > good.cost
    lineage.crossover(other)
    assert lineage.cost <= good.cost

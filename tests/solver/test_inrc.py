"""INRC-II as a problem, against the checker that shares nothing with it."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from solver import Stop, solve
from solver.bench.inrc import checker
from solver.bench.inrc.files import paths_of
from solver.bench.inrc.instance import read_inrc
from solver.bench.runs import has_peer, run_peer
from solver.bench.variants import shuffled, unshuffled
from solver.search.divisor import cost_divisor
from tests.solver.inrc_files import NAME, write_instance
from tests.solver.random_problems import modern_problem, random_problem


def instance_in(folder, seed, minimum=0.1):
    return read_inrc(paths_of(write_instance(folder, seed, minimum), NAME))


def verdict_on(instance, roster, folder):
    texts = instance.solution_files(roster)
    for name, text in texts.items():
        (folder / name).write_text(text)
    return checker.check(*instance.paths, [folder / name for name in texts])


def random_roster(problem, rng):
    roster = rng.integers(problem.codes, size=(problem.nurses, problem.days))
    roster[rng.random(roster.shape) < 0.3] = 0
    for day in range(1, problem.days):
        roster[:, day] = np.where(rng.random(len(roster)) < 0.6, *roster[:, [day - 1, day]].T)
    return roster


@pytest.mark.parametrize("seed", range(30))
def test_the_score_is_the_checkers_on_random_rosters(tmp_path, seed):
    instance, rng = instance_in(tmp_path, seed, 0.1 * (seed % 2)), np.random.default_rng(seed)
    for _ in range(10):
        roster = random_roster(instance.problem, rng)
        score, verdict = instance.problem.score(roster), verdict_on(instance, roster, tmp_path)
        assert sum(each.hard for each in score.breaches) == verdict.broken
        # An empty post that must be held lacks two of its optimum, which the validator waives.
        assert score.soft_cost == verdict.cost + 60 * verdict.units["minimum"]


def test_the_checker_imports_nothing_of_the_project():
    source = Path(checker.__file__).read_text()
    assert "from solver" not in source
    assert "import solver" not in source


@pytest.mark.parametrize(
    ("days", "carried", "units"),
    [("0011", 6, 0), ("1100", 6, 2), ("0000", 1, 2), ("1001", 1, 1), ("0100", 0, 2)],
)
def test_the_checker_joins_the_history_to_runs_of_three_to_five(days, carried, units):
    assert checker._runs([day == "1" for day in days], carried, 3, 5) == units


@pytest.mark.parametrize("seed", range(4))
def test_a_search_counts_as_the_checker_does_and_rounds_its_bound(tmp_path, seed):
    instance = instance_in(tmp_path, seed, minimum=0)
    result = solve(instance.problem, Stop(work=100))
    verdict = verdict_on(instance, result.roster, tmp_path)
    assert (verdict.cost, verdict.broken) == (result.cost, 0)
    assert result.history[-1][1] == result.cost >= result.bound > 0
    assert result.bound % 5 == 0


@pytest.mark.skipif(not has_peer(), reason="needs the bench extra")
def test_the_peer_finds_the_same_optimum(tmp_path):
    problem = instance_in(tmp_path, 0, minimum=0).problem
    pinned = solve(problem, Stop(work=30)).roster[..., None] == np.arange(problem.codes)
    pinned[:, :4] = problem.allowed[:, :4]
    pinned[0] = problem.allowed[0]
    problem = replace(problem, allowed=pinned)
    assert run_peer(problem, 60, 2, 0).cost == solve(problem, Stop(work=300)).cost


def test_shuffled_nurses_keep_their_histories(tmp_path):
    problem = instance_in(tmp_path, 1).problem
    roster = random_roster(problem, np.random.default_rng(0))
    back = unshuffled(problem, roster, 3)
    assert (back != roster).any()
    assert shuffled(problem, 3).score(roster).cost == problem.score(back).cost


def test_the_divisor_divides_every_cost(tmp_path):
    assert cost_divisor(instance_in(tmp_path, 0).problem) == 5
    rng = np.random.default_rng(0)
    for seed in range(40):
        for draw in (random_problem, modern_problem):
            whole = draw(seed, nurses=2, days=14)
            for rule in whole.row_rules[0]:
                problem = replace(
                    whole, cell_cost=0 * whole.cell_cost, row_rules=[[rule], []], column_rules=()
                )
                roster = (rng.random(whole.allowed.shape) * whole.allowed).argmax(axis=2)
                assert problem.score(roster).cost % cost_divisor(problem) == 0

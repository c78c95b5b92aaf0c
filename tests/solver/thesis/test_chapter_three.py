from math import exp

import numpy as np
import pytest

from solver import Stop, solve
from solver.search.annealer import Annealer
from solver.thesis.annealing import Step, cool, temperatures
from solver.thesis.experiment.ward import DAY_OFF, WORK
from solver.thesis.hn_1987 import Evolution, critical_temperature
from solver.thesis.monte_carlo import RandomRosters
from solver.thesis.quench import descend
from solver.thesis.selection import Best, MostDissimilar, NearBest
from solver.thesis.starts import base_grid, initial_state
from solver.thesis.temperature import K, Stage, largest_worsening
from tests.solver.thesis.toys import one_shift, search_of


def test_the_initial_solution_is_the_cycle_with_no_day_off(ward):
    assert (base_grid(ward) == WORK).sum(axis=0).tolist() == [9, 9, 9, 9, 9, 9, 6] * 4
    assert base_grid(one_shift([[0, 0]], shifts=1, cover=0)) is None


def test_the_schedule_has_the_figures_of_the_thesis(ward):
    schedule = temperatures(largest_worsening(ward))
    assert (len(schedule), round(schedule[0]), schedule[-1]) == (100, 437, 1)
    assert exp(-10 / (K * schedule[0])) == pytest.approx(0.9)
    assert exp(-1 / (K * schedule[-1])) == pytest.approx(0.01)
    assert np.diff(np.log(schedule)) == pytest.approx(-np.log(schedule[0]) / 99)


def test_hot_steps_end_on_acceptances_and_cold_ones_on_trials(ward):
    search = search_of(ward)
    steps = cool(search, initial_state(search), Stage(1500, 50))
    assert 50 <= steps[0].trials < 300
    assert steps[-1].trials == 1500
    assert steps[-1].energy < steps[0].energy - 200


def test_a_move_changes_one_cell(ward):
    search = search_of(ward)
    line = Annealer(search, initial_state(search))
    Stage(1000, 1).run(line, temperature=437)
    assert (line.state.roster != base_grid(ward)).sum() == 1


def test_monte_carlo_gives_days_off_until_no_more_fit(ward):
    state, lowest = RandomRosters(search_of(ward), draws=10_000).draw()
    assert ward.score(state.roster).valid
    assert lowest <= ward.score(state.roster).cost
    for nurse, day in np.argwhere(state.roster == WORK)[::5]:
        more = state.roster.copy()
        more[nurse, day] = DAY_OFF
        assert not ward.score(more).valid


def test_monte_carlo_draws_whole_rosters_that_keep_the_minimum():
    rosters = RandomRosters(search_of(one_shift(np.zeros((4, 7), int), shifts=4, cover=2)))
    drawn = [rosters.draw()[0].roster for _ in range(5)]
    assert len({roster.tobytes() for roster in drawn}) == 5
    assert all((roster.sum(axis=0) >= 2).all() for roster in drawn)


def test_a_quench_ends_where_no_single_cell_helps(ward):
    search = search_of(ward)
    energy, _ = descend(RandomRosters(search))
    assert energy == search.best.cost
    for nurse, day in np.argwhere(ward.allowed[..., WORK])[::3]:
        flipped = search.best.roster.copy()
        flipped[nurse, day] = WORK + DAY_OFF - flipped[nurse, day]
        assert ward.score(flipped).cost >= energy


@pytest.mark.parametrize("method", ["quench", "annealing", "hn-1987"])
def test_blocks_move_when_hours_are_fixed(method):
    problem = one_shift(9 - 9 * np.eye(7, dtype=int), shifts=1, cover=1)
    start = np.eye(7, dtype=int)[::-1]
    assert solve(problem, Stop(work=40), method, start=start).cost == 0


@pytest.mark.parametrize(
    ("selection", "survivors"),
    [
        (Best(), [1]),
        (Best(3), [1, 3, 0]),
        (NearBest(3, margin=5), [1, 3]),
        (NearBest(3, margin=4), [1]),
        (MostDissimilar(2, among=4), [1, 2]),
        (MostDissimilar(3, among=4), [1, 2, 0]),
        (MostDissimilar(9, among=2), [1, 3]),
    ],
)
def test_selections(selection, survivors):
    costs = [-10, -20, -5, -15, 0]
    rosters = np.array([[1, 1, 0, 0], [0, 0, 0, 0], [0, 1, 1, 1], [1, 0, 0, 0], [2, 2, 2, 2]])
    assert selection(costs, list(rosters)) == survivors


def test_survivors_are_copied_equally_to_the_lines(ward):
    rounds = []

    def first_two(costs, rosters):
        rounds.append([roster.copy() for roster in rosters])
        return [0, 1]

    search = search_of(ward)
    hot = Evolution(437, first_two, lines=6, rounds=2, stage=Stage(1000, 1), remember=False)
    hot.run(search, initial_state(search))
    parents, children = rounds
    assert [(child != parents[line % 2]).sum() for line, child in enumerate(children)] == [1] * 6


def test_selection_beats_one_line_left_alone_for_as_long(ward):
    def energies(evolution):
        search = search_of(ward)
        return [step.energy for step in evolution.run(search, initial_state(search))]

    selected, alone = (
        energies(Evolution()),
        energies(Evolution(lines=1, rounds=312, remember=False)),
    )
    assert selected == sorted(selected, reverse=True)
    assert alone != sorted(alone, reverse=True)
    assert selected[-1] < min(alone)


def test_the_critical_temperature_ignores_hard_penalties():
    fall = (400, 300_000), (100, 100), (30, 50), (10, 8), (1, 0)
    assert critical_temperature([Step(*each, trials=1) for each in fall]) == 10

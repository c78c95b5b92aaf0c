"""Smith and Wiggins's heuristic (I-5): week by week, the worst served nurse chooses first."""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array, State
from solver.kernels.changes import try_row
from solver.kernels.rows import row_cost
from solver.model.problem import Problem, Roster
from solver.search.search import Search
from solver.thesis.starts import copy_of

TIE_BREAK = 1e-6


class Relaxed(NamedTuple):
    """A rule that had to give way in a week, counted from 0. Cover names no nurse."""

    week: int
    rule: str
    nurse: int | None


def smith_wiggins(search: Search) -> None:
    """Settle the weeks in order, never going back. Each week, nurses go by falling aversion index.

    A nurse claims the week that she prefers, and those after her adapt, the best served first. If
    they cannot, the lightest rule is relaxed; `statistics["relaxed"]` lists those that were. A
    trial planning of the weeks ahead makes sure that her own rules can still be kept.
    """
    state = search.first_state()
    for monday in range(-search.problem.weekday, search.problem.days, 7):
        if search.running():
            state = settle_week(search, state, monday)
    assert search.best
    search.statistics["relaxed"] = relaxed_rules(search.problem, search.best.roster)


def aversion_index(problem: Problem, nurse: int, row: Array, monday: int) -> int:
    """What the weeks before that Monday cost her: unwanted cells, and her rules that gave way."""
    monday = max(monday, 0)
    costs = problem.cell_cost[nurse, :monday]
    least = np.where(problem.allowed[nurse, :monday], costs, np.inf).min(axis=1)
    cells = costs[np.arange(monday), row[:monday]] - least
    breaches = problem.row_breaches(nurse, row)
    return int(cells.sum()) + sum(b.cost for b in breaches if b.days and b.days[-1] < monday)


def relaxed_rules(problem: Problem, roster: Roster) -> list[Relaxed]:
    last_day = problem.days - 1

    def week_of(day: int) -> int:
        return (min(day, last_day) + problem.weekday) // 7

    relaxed = (
        Relaxed(week_of(max(breach.days, default=last_day)), breach.rule, breach.nurse)
        for breach in problem.score(roster).breaches
        if breach.cost > 0
    )
    return sorted(dict.fromkeys(relaxed), key=lambda each: each.week)


def settle_week(search: Search, state: State, monday: int) -> State:
    """The trial planning once each nurse has had her turn, or time has run out."""
    indices = {}
    for nurse, row in enumerate(state.roster):
        indices[nurse] = aversion_index(search.problem, nurse, row, monday)
        if not search.running():
            return state
    waiting = sorted(indices, key=lambda nurse: -indices[nurse])
    while waiting and search.running():
        nurse = waiting.pop(0)
        search.planner.replan(state, nurse, _settled(search, state, nurse, monday))
        state = _claim(search, state, nurse, monday, waiting)
        search.offer(state.roster, state.cost[0])
    return state


def _claim(search: Search, state: State, nurse: int, monday: int, waiting: list[int]) -> State:
    """Give her the week that she prefers, if those still waiting can make up for it."""
    model, planner, row = search.model, search.planner, state.roster[nurse]
    prices = planner.prices_against(state.heads, nurse, row)
    prices[max(monday, 0) : monday + 7] *= TIE_BREAK
    wanted = planner.best_row(nurse, prices + _settled(search, state, nurse, monday))
    if wanted is None or row_cost(model, nurse, wanted) >= row_cost(model, nurse, row):
        return state
    trial = copy_of(state)
    try_row(model, trial, nurse, wanted, 0, len(wanted), np.inf)
    for other in reversed(waiting):
        if trial.cost[0] <= state.cost[0] or not search.running():
            break
        planner.replan(trial, other, _settled(search, trial, other, monday))
    return trial if trial.cost[0] <= state.cost[0] else state


def _settled(search: Search, state: State, nurse: int, monday: int) -> Array:
    """Prices that rule out any change before that Monday."""
    prices, monday = np.zeros(search.problem.allowed.shape[1:]), max(monday, 0)
    prices[:monday] = np.inf
    prices[np.arange(monday), state.roster[nurse, :monday]] = 0
    return prices

"""The rosters and rows that the methods start from."""

from collections.abc import Callable

import numpy as np

from solver.compiling.model import new_state
from solver.kernels.arrays import Array, State
from solver.kernels.rows import row_cost
from solver.model.patterns import DaysOff, Earned
from solver.model.problem import Problem, Roster
from solver.model.rule import TOTAL_PENALTY
from solver.search.search import Search

OVERRIDING = 10_000.0
"""A price above any soft cost and below any hard one."""

WORK_PER_ROW = 0.05


def credited_codes(problem: Problem) -> Array:
    """[code]: the days off that are earned. Plain rest is the commonest one that no rule limits."""
    credited = np.array([shift is None for shift in problem.shifts])
    cells = credited * problem.allowed.sum(axis=(0, 1))
    for rules in problem.row_rules:
        for rule in rules:
            if isinstance(rule, DaysOff | Earned):
                cells[list(rule.codes)] = 0
    if cells.any():
        credited[cells.argmax()] = False
    return credited


def base_grid(problem: Problem) -> Roster | None:
    """The cycle with no day off placed, or None when there is more to choose than days off."""
    plain = problem.allowed & ~credited_codes(problem)
    if (plain.sum(axis=2) > 1).any():
        return None
    return np.argmax(2 * plain + problem.allowed, axis=2)


def keeps_her_rules(search: Search, nurse: int, row: Array) -> bool:
    return row_cost(search.model, nurse, row.astype(np.int8)) < TOTAL_PENALTY / 2


def planned_row(search: Search, nurse: int, prices: Array) -> Array:
    """Her best valid row at these prices. On a small ward, asking takes longer than planning."""
    search.spend(WORK_PER_ROW)
    return search.planner.valid_row(nurse, prices)


def completed(search: Search, given: Roster | None, prices: Callable[[], Array]) -> State:
    """The given rows that keep their nurse's rules, and for the others her best at `prices`."""
    rows = []
    for nurse in range(search.problem.nurses):
        if given is not None and keeps_her_rules(search, nurse, given[nurse]):
            rows.append(given[nurse])
        else:
            rows.append(planned_row(search, nurse, prices()))
        search.running()
    state = new_state(search.model, np.array(rows))
    search.offer(state.roster, state.cost[0])
    return state


def random_prices(search: Search, spread: float = OVERRIDING) -> Array:
    return spread * search.rng.random(search.problem.allowed.shape[1:])


def initial_state(search: Search) -> State:
    """The base grid when only days off are placed (III-2-d-A); else the start, or random rows."""
    grid = base_grid(search.problem)
    if grid is None:
        return completed(search, search.start, lambda: random_prices(search))
    credited = credited_codes(search.problem)
    return completed(search, grid, lambda: OVERRIDING * credited)


def copy_of(state: State) -> State:
    return State(*(array.copy() for array in state))

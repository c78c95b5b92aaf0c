"""Monte-Carlo (III-2-a): the best of many random rosters."""

import numpy as np

from solver.compiling.model import new_state
from solver.kernels.arrays import Array, State
from solver.kernels.changes import count_row, try_row
from solver.model.rule import COVER_PENALTY
from solver.search.search import Search
from solver.thesis.starts import base_grid, copy_of, initial_state, planned_row, random_prices

DRAWS = 2000
WORK_PER_CELL = 0.01


def monte_carlo(search: Search) -> None:
    """min E(S) over random rosters S, as many as time allows."""
    rosters = RandomRosters(search)
    while search.running():
        rosters.draw()


class RandomRosters:
    """Days off scattered over the base grid or, when all is chosen, a random valid row each."""

    def __init__(self, search: Search, draws: int = DRAWS) -> None:
        self.search, self.draws = search, draws
        self.grid = None if base_grid(search.problem) is None else initial_state(search)

    def draw(self) -> tuple[State, int]:
        """A random roster, and the lowest energy met on the way to it."""
        if self.grid is not None:
            return self._scatter(copy_of(self.grid))
        state = new_state(self.search.model, self._random_rows())
        self.search.offer(state.roster, state.cost[0])
        return state, int(state.cost[0])

    def _random_rows(self) -> Array:
        """Nurses go in a random order, and only hard rules weigh on their rows."""
        search, columns = self.search, self.search.model.columns
        roster, heads = np.zeros(search.model.cell.shape[:2], np.int8), columns.base.copy()
        for nurse in search.rng.permutation(len(roster)).tolist():
            cover = search.planner.prices_against(heads, nurse)
            hard = np.rint(cover / COVER_PENALTY) * COVER_PENALTY
            roster[nurse] = planned_row(search, nurse, hard + random_prices(search))
            count_row(columns, heads, nurse, roster[nurse], 1)
            if not search.running() and search.best:
                return search.best.roster
        return roster

    def _scatter(self, state: State) -> tuple[State, int]:
        """Give each day off drawn, unless it breaks a hard rule."""
        search, lowest = self.search, state.cost[0]
        cells = self._days_off(state.roster)
        for nurse, day, code in cells:
            row = state.roster[nurse].copy()
            row[day] = code
            try_row(search.model, state, nurse, row, day, day + 1, COVER_PENALTY / 2)
            if state.cost[0] < lowest:
                lowest = state.cost[0]
                search.offer(state.roster, lowest)
        search.spend(WORK_PER_CELL * (1 + len(cells)))
        return state, int(lowest)

    def _days_off(self, grid: Array) -> list[list[int]]:
        """(nurse, day, code), in the order drawn. A repeat or a day with no choice is lost."""
        rng, allowed = self.search.rng, self.search.problem.allowed
        drawn = dict.fromkeys(rng.integers(grid.size, size=self.draws).tolist())
        nurses, days = np.unravel_index(list(drawn), grid.shape)
        chances = allowed[nurses, days] * (1 + rng.random((len(days), allowed.shape[2])))
        chances[np.arange(len(days)), grid[nurses, days]] = 0
        cells = np.column_stack([nurses, days, chances.argmax(axis=1)])
        return cells[chances.any(axis=1)].tolist()

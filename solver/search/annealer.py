"""Simulated annealing on a state."""

import numpy as np

from solver.kernels.anneal import Walk, metropolis
from solver.kernels.arrays import Model, State
from solver.kernels.splitmix import new_random
from solver.running.reports import Solution
from solver.search.search import Search

WORK_PER_TRIAL = 2e-4
WORK_PER_ROLLING_TRIAL = 8e-4
UNLIMITED = 2**62


class Annealer:
    """Walks a state, which it changes in place, and remembers the best roster that it meets."""

    def __init__(self, search: Search, state: State, model: Model | None = None) -> None:
        self.search, self.state, self.model = search, state, model or search.model
        roster = state.roster
        self._walk = Walk(roster.copy(), roster.copy(), state.cost.copy(), new_random(search.rng))

    @property
    def best(self) -> Solution:
        return Solution(int(self._walk.best_cost[0]), self._walk.best.copy())

    def run(
        self, temperature: float, trials: int, enough: int = UNLIMITED, blocks: bool = True
    ) -> tuple[int, int]:
        """Try block moves, or single cells, until `enough` pass. Returns (tried, accepted)."""
        np.copyto(self._walk.trial, self.state.roster)
        tried, accepted = metropolis(
            self.model, self.state, self._walk, float(temperature), trials, enough, blocks
        )
        rolling = self.model.rolling.weight.any()
        self.search.spend(tried * (WORK_PER_ROLLING_TRIAL if rolling else WORK_PER_TRIAL))
        return tried, accepted

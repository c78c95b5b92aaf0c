"""The linear relaxation of a model: its mix of rows, its prices, and the bound that they give."""

import copy
from math import inf

import numpy as np

from solver.hn.params import PARAMS
from solver.kernels.arrays import Array, Columns
from solver.kernels.mixing.duals import DualPrices
from solver.kernels.mixing.pool import Pool
from solver.kernels.mixing.steps import evaluate_mix, generate, recount_mix, sweep
from solver.kernels.rows import row_cost
from solver.search.planner import Effort, Planner
from solver.search.search import Search

OPEN = -1


class Relaxation:
    """It starts from a roster, and from the `prices` of head counts if some are known."""

    def __init__(
        self, search: Search, planner: Planner, roster: Array, prices: Array | float = 0.0
    ) -> None:
        self.search, self.planner, self.model = search, planner, planner.model
        nurses, days, codes = self.model.cell.shape
        self.pool = Pool(
            rows=np.zeros((nurses, PARAMS.pool_size, days), np.int8),
            cost=np.zeros((nurses, PARAMS.pool_size)),
            share=np.zeros((nurses, PARAMS.pool_size)),
            idle=np.zeros((nurses, PARAMS.pool_size), np.int32),
            size=np.ones(nurses, np.int64),
            banned=np.zeros((nurses, days, codes), bool),
            free=np.ones(nurses, bool),
        )
        self.pool.rows[:, 0] = roster
        self.pool.cost[:, 0] = [row_cost(self.model, *each) for each in enumerate(roster)]
        self._softest = PARAMS.stiffness * search.cost_scale
        self.duals = _dual_prices(self.model.columns, codes, self._softest)
        self.duals.settled[:] = prices
        self._stiffest = max(self._softest, np.abs(self.duals.slope).max(initial=0) / 100)
        self.value = inf  # the cost of the mix
        self.saving = inf  # about how much lower it can still go
        self.residual = inf  # how many heads it is off the counts that suit the prices
        recount_mix(self.model.columns, self.pool, self.duals)

    def copy(self) -> "Relaxation":
        twin = copy.copy(self)
        twin.pool = Pool(*(array.copy() for array in self.pool))
        twin.duals = DualPrices(*(array.copy() for array in self.duals))
        return twin

    def fix(self, nurses: Array, codes: Array) -> None:
        """Give their days these codes, except where OPEN. A row of the pool must still fit."""
        banned, codes = self.pool.banned, codes[..., None]
        banned[nurses] |= (codes != OPEN) & (codes != np.arange(banned.shape[2]))
        self.pool.free[nurses] = ((~banned[nurses]).sum(axis=2) > 1).any(axis=1)
        recount_mix(self.model.columns, self.pool, self.duals)
        self.search.spend(0.1)

    def step(self) -> None:
        """Plan a better row for each nurse, then let the mix and the prices adjust."""
        columns, space, before = self.model.columns, self.planner.space, self.residual
        self.saving = generate(self.model, self.pool, self.duals, space, False)[1]
        sweep(columns, self.pool, self.duals, space, PARAMS.sweeps)
        counts, mix, self.residual = evaluate_mix(columns, self.pool, self.duals)
        self.value = counts + mix
        # Prices have far to climb when hard cover is short: they hurry while nothing gives.
        stuck = self.residual > max(PARAMS.small_residual, PARAMS.stuck_ratio * before)
        stiffness = self.duals.stiffness[0] * (PARAMS.stiffening if stuck else PARAMS.softening)
        self.duals.stiffness[0] = min(max(stiffness, self._softest), self._stiffest)
        self.search.spend(0.08)

    def settle(self, steps: int, cutoff: float = inf, precision: float = 1.0) -> bool:
        """Step until it is at rest, which is what it returns, or plainly stays over `cutoff`."""
        tolerance = PARAMS.tolerance * self.search.cost_scale / precision
        for _ in range(steps):
            self.step()
            if self.saving < tolerance and self.residual < PARAMS.small_residual / precision:
                return True
            if self.value - 2 * self.saving > cutoff or not self.search.running():
                break
        return False

    def surest_rows(self) -> Array:
        return self.pool.rows[np.arange(len(self.pool.size)), self.pool.share.argmax(axis=1)]

    def bound(self, effort: Effort) -> float:
        """Lagrange's bound at the present prices. It holds however far they are from the best."""
        usual = self.planner.effort
        self.planner.set_effort(effort)
        counts = evaluate_mix(self.model.columns, self.pool, self.duals)[0]
        rows = generate(self.model, self.pool, self.duals, self.planner.space, True)[0]
        self.planner.set_effort(usual)
        return counts + rows


def _dual_prices(columns: Columns, codes: int, stiffness: float) -> DualPrices:
    return DualPrices(
        kink=columns.kink,
        slope=columns.slope,
        level=np.zeros(columns.base.shape),
        settled=np.zeros(columns.base.shape),
        price=np.zeros(columns.base.shape),
        stiffness=np.array([stiffness]),
        moved=np.zeros((columns.base.shape[1], codes)),
        curvature=np.zeros(codes),
    )

"""Finds one nurse's best row, for given prices or against the other nurses."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array, Model, State
from solver.kernels.changes import count_row, marginal_prices, try_row
from solver.kernels.planner.lanes import LANES
from solver.kernels.planner.plan import plan
from solver.kernels.planner.workspace import AXIS, LABEL, MEMORY, STATUS, PricingWorkspace
from solver.kernels.rows import row_cost, sum_days
from solver.model.rule import TOTAL_PENALTY


class Effort(NamedTuple):
    cells: int  # of the table, per day
    beam: int


QUICK = Effort(cells=0, beam=1)
LIGHT = Effort(cells=1_500, beam=4)
USUAL = Effort(cells=4_000, beam=12)
THOROUGH = Effort(cells=60_000, beam=128)
ANSWERS = 4
THOROUGH_TRIES = 12


class Planner:
    """Prices rows for one model. It shares the table, work and counter prices of `like`."""

    def __init__(self, model: Model, like: "Planner | None" = None) -> None:
        self.model = model
        _, days, codes = model.cell.shape
        axes = int(np.diff(model.counters.span).max())
        # A stripe takes at most twice its cells, rounded up to whole lanes; two are for the ends.
        states = int(model.graph.width.sum(axis=1).max()) + 3
        room = 4 * THOROUGH.cells * days + 4 * LANES * states
        self.space: PricingWorkspace = PricingWorkspace(
            prices=np.zeros((days, codes)),
            rows=np.zeros((ANSWERS, days), np.int8),
            values=np.zeros(ANSWERS),
            status=np.zeros(1, STATUS),
            work=like.space.work if like else np.zeros(1),
            memory=like.space.memory.copy()
            if like
            else np.zeros(len(model.counters.origin), MEMORY),
            axes=np.zeros(axes, AXIS),
            open=np.empty(axes, np.int64),
            envelope=np.empty((axes, model.counters.reach.max(initial=0) + 1)),
            slot=np.empty((days + 1, model.graph.width.max()), np.int32),
            arc_cost=np.empty((days, 2, codes)),
            arc_shift=np.empty((days, 2, codes), np.int64),
            floor=np.empty(days + 1),
            length=np.empty(days + 1, np.int64),
            choices=np.empty((2, codes + 1), np.int8),
            table=like.space.table if like else _aligned(room),
            labels=np.empty((days + 1, THOROUGH.beam + 1), LABEL),
            sums=np.empty((2, THOROUGH.beam, axes), np.int32),
            row=np.zeros(days, np.int8),
        )
        self.least = np.full(len(model.cell), -inf)  # no row on her graph costs less
        self.set_effort(USUAL)

    def tolerated(self) -> Array:
        """For each nurse, the dearest hard cost of a sum that is still looked at."""
        tolerated = self.space.memory["tolerated"]
        return np.array(
            [tolerated[slice(*span)].min(initial=inf) for span in self.model.counters.span]
        )

    def set_effort(self, effort: Effort) -> None:
        self.effort = effort
        self.space.status["cells"] = effort.cells * len(self.space.row)
        self.space.status["beam"] = effort.beam

    def best_row(self, nurse: int, prices: Array, cutoff: float = inf) -> Array | None:
        """The best row found whose own cost plus `prices[day, code]` is under `cutoff`."""
        self.space.prices[:] = prices
        found = plan(self.model, self.space, nurse, float(cutoff))
        return self.space.rows[0].copy() if found else None

    def valid_row(self, nurse: int, prices: Array, tries: int = THOROUGH_TRIES) -> Array:
        """A good row at these finite prices, with no hard breach if one can be found at all."""
        counters = slice(*self.model.counters.span[nurse])
        memory, rows = self.space.memory[counters], []
        tolerated = memory["tolerated"].max(initial=0) + TOTAL_PENALTY / 2
        for row in self._attempts(nurse, prices, tries):
            if row_cost(self.model, nurse, row) < tolerated:
                break
            rows.append(row)
        else:
            memory["unavoidable"], memory["tolerated"], memory["price"] = 0, inf, 0
            rows += self._attempts(nurse, prices, 1 + tries // 4)
            row = min(rows, key=lambda each: row_cost(self.model, nurse, each))
            self.best_row(nurse, np.zeros(1))
            self.least[nurse] = self.space.status["bound"][0]
            memory["unavoidable"] = self._hard_costs(nurse, row)[counters]
            cost = row_cost(self.model, nurse, row)
            memory["tolerated"] = round(cost / TOTAL_PENALTY) * TOTAL_PENALTY
        self.set_effort(USUAL)
        return row

    def _attempts(self, nurse: int, prices: Array, tries: int) -> Iterator[Array]:
        """Rows from ever harder tries. The quick ones are there to settle the counters' prices."""
        for effort in [USUAL, *[QUICK] * 20, USUAL, *[THOROUGH] * tries]:
            self.set_effort(effort)
            if (row := self.best_row(nurse, prices)) is not None:
                yield row
                if self.space.values[0] - self.space.status["bound"][0] < TOTAL_PENALTY / 100:
                    return
            elif self.space.status["bound"][0] == inf:
                return

    def _hard_costs(self, nurse: int, row: Array) -> Array:
        counters = self.model.counters
        sums = np.zeros(len(counters.origin), np.int64)
        sum_days(self.model, np.tile(row, (nurse + 1, 1)), np.array([nurse]), 0, len(row), sums)
        return counters.cost[counters.origin + sums] // TOTAL_PENALTY * TOTAL_PENALTY

    def prices_against(self, heads: Array, nurse: int, row: Array | None = None) -> Array:
        """What each of her [day, code] adds to the cost of cover. `row` is hers, if in `heads`."""
        prices = np.empty_like(self.space.prices)
        if row is not None:
            heads = heads.copy()
            count_row(self.model.columns, heads, nurse, row, -1)
        marginal_prices(self.model.columns, heads, nurse, prices)
        return prices

    def replan(self, state: State, nurse: int, noise: Array | float = 0.0) -> bool:
        """Miller's step: her best row against the others. True if the roster got better."""
        row = state.roster[nurse]
        prices = self.prices_against(state.heads, nurse, row) + noise
        present = row_cost(self.model, nurse, row) + prices[np.arange(len(row)), row].sum()
        better = self.best_row(nurse, prices, present - 1e-6)
        return (
            better is not None and try_row(self.model, state, nurse, better, 0, len(row), 0.0) < 0
        )


def _aligned(size: int) -> Array:
    """Floats that start on a cache line, so that no group of lanes straddles two."""
    floats = np.empty(size + LANES, np.float32)
    return floats[-floats.ctypes.data // 4 % LANES :]

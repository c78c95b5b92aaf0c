"""Warner's multiple-choice programme (I-3): one row for each nurse, from a pool of her own."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array
from solver.kernels.changes import count_row
from solver.kernels.rows import row_cost
from solver.model.rule import COVER_PENALTY
from solver.search.search import Search
from solver.thesis.starts import initial_state, planned_row, random_prices
from solver.thesis.temperature import largest_worsening

GENERATED, KEPT = 600, 50
GENERATING_SHARE = 0.5
COUNTS_AT_ONCE = 300_000
WORK_PER_COUNT, WORK_PER_EXCHANGE = 5e-6, 0.05


class Pool(NamedTuple):
    """A nurse's rows j, their cost C(i,j), and what they add to each head count, A(i,j)."""

    rows: Array
    costs: Array
    heads: Array


def warner(search: Search) -> None:
    """Minimise Σ C(i,j) X(i,j) + cover(Σ A(i,j) X(i,j)), with Σj X(i,j) = 1.

    Each nurse begins on her favourite row. Exchanges of 1, 2 or 3 rows at once first reach the
    minimum cover, then serve preferences.
    """
    pools = generate_pools(search)
    choice = Choice(search, pools, chosen=[int(pool.costs.argmin()) for pool in pools])
    choice.reach_cover()
    choice.serve_preferences()


def generate_pools(search: Search) -> list[Pool]:
    """Her first row and the best of 600 random valid ones, or of what half of the time allows."""
    spread = 2 * largest_worsening(search.problem)
    drawn = [[row] for row in initial_state(search).roster]
    for turn in range(GENERATED * len(drawn)):
        nurse = turn % len(drawn)
        drawn[nurse].append(planned_row(search, nurse, random_prices(search, spread)))
        if not search.running() or search.fraction > GENERATING_SHARE:
            break
    return [pool_of(search, nurse, rows) for nurse, rows in enumerate(drawn)]


def pool_of(search: Search, nurse: int, drawn: Sequence[Array]) -> Pool:
    """The first row stays, since it may be the only one that leaves enough cover."""
    rows = np.array(list({row.tobytes(): row for row in drawn}.values()))
    costs = np.array([row_cost(search.model, nurse, row) for row in rows])
    kept = [0, *1 + np.argsort(costs[1:], kind="stable")[: KEPT - 1]]
    columns = search.model.columns
    heads = np.empty((len(kept), columns.base.size), np.int8)
    for place, row in enumerate(rows[kept]):
        # Counted on top of the base, which keeps every count within the table of costs.
        counts = columns.base.copy()
        count_row(columns, counts, nurse, row, 1)
        heads[place] = (counts - columns.base).ravel()
    return Pool(rows[kept], costs[kept], heads)


class Choice:
    """One row of each pool, by its number there."""

    def __init__(self, search: Search, pools: Sequence[Pool], chosen: list[int]) -> None:
        self.search, self.pools, self.chosen = search, pools, chosen
        columns = search.model.columns
        self._cover = columns.cost
        # Each head count is kept as its place in `_cover`.
        self._places = (columns.origin + columns.base).ravel()
        for pool, row in zip(pools, self.chosen, strict=True):
            self._places += pool.heads[row]
        self._offer()

    def reach_cover(self) -> None:
        self._improve(preferences=False, most=2)

    def serve_preferences(self) -> None:
        self._improve(preferences=True, most=3)

    def _improve(self, preferences: bool, most: int) -> None:
        """Larger exchanges are tried only when no smaller one helps."""
        size = 1
        while size <= most and (preferences or self._cover[self._places].sum() >= COVER_PENALTY):
            improved = False
            for nurses in combinations(range(len(self.pools)), size):
                improved |= self._exchange(nurses, preferences)
                if not self.search.running():
                    return
            size = 1 if improved else size + 1

    def _exchange(self, nurses: Sequence[int], preferences: bool) -> bool:
        """Give these nurses the best of their rows together. True if that changed anything."""
        width = max(2, int((COUNTS_AT_ONCE / max(1, len(self._places))) ** (1 / len(nurses))))
        lists = [self._shortlist(nurse, width, preferences) for nurse in nurses]
        costs = self._costs(nurses, lists, preferences)
        if not (best := costs.argmin()):
            return False
        for nurse, rows, place in zip(
            nurses, lists, np.unravel_index(best, costs.shape), strict=True
        ):
            heads = self.pools[nurse].heads
            self._places += heads[rows[place]] - heads[self.chosen[nurse]]
            self.chosen[nurse] = rows[place]
        self._offer()
        return True

    def _shortlist(self, nurse: int, width: int, preferences: bool) -> list[int]:
        """Her present row, then those that would do best if she alone changed."""
        present = self.chosen[nurse]
        others = [row for row in range(len(self.pools[nurse].rows)) if row != present]
        if len(others) >= width:
            order = self._costs([nurse], [others], preferences).argsort(kind="stable")
            others = [others[place] for place in order[: width - 1]]
        return [present, *others]

    def _costs(self, nurses: Sequence[int], lists: list[list[int]], preferences: bool) -> Array:
        """The cost of every combination, with an axis per nurse: all of it, or hard cover alone."""
        places, own = self._places, np.zeros((), np.int64)
        for nurse, rows in zip(nurses, lists, strict=True):
            pool = self.pools[nurse]
            places = places[..., None, :] + (pool.heads[rows] - pool.heads[self.chosen[nurse]])
            own = own[..., None] + pool.costs[rows]
        self.search.spend(WORK_PER_EXCHANGE + places.size * WORK_PER_COUNT)
        cover = self._cover[places].sum(axis=-1)
        return cover + own if preferences else cover // COVER_PENALTY

    def _offer(self) -> None:
        rows = [pool.rows[row] for pool, row in zip(self.pools, self.chosen, strict=True)]
        self.search.offer(np.array(rows))

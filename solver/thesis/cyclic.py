"""Cyclic scheduling (I-2): nurses follow a cycle, each from another week, whatever they wish."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import count

import numpy as np

from solver.kernels.arrays import Array
from solver.kernels.changes import count_row
from solver.search.search import Search
from solver.thesis.starts import (
    OVERRIDING,
    base_grid,
    credited_codes,
    initial_state,
    keeps_her_rules,
)

TEAM = 4
"""A cycle has this many starting weeks, and so serves this many nurses."""


def cyclic(search: Search) -> None:
    """x(i, j) = cycle(j + offset(i)), with the offsets that give the most even cover.

    Her cycle is her row of the start. With no valid one, she shares a cycle drawn for the cover
    with colleagues who work the same shifts. Where a pin or a rule forbids it, the fewest days
    change. When only days off are chosen the cycle is already laid out, and none is placed.
    """
    if base_grid(search.problem) is not None:
        initial_state(search)
        return
    if search.start is not None:
        _Lines(search, as_given=True).stagger()
    if search.running():
        _Lines(search, as_given=False).stagger()


def rotations(cycle: Array) -> list[Array]:
    """A longer cycle keeps its weekdays; a single week has only its days to stagger by."""
    weekly = (cycle[7:] == cycle[:-7]).all()
    offsets = range(7) if weekly else range(0, min(len(cycle), 7 * TEAM), 7)
    whole_weeks = cycle[: len(cycle) // 7 * 7 or None]
    return [cycle, *(np.resize(np.roll(whole_weeks, -at), len(cycle)) for at in offsets[1:])]


class _Lines:
    """Nurses join on the offset that the start gives them, or take a cycle's offsets in turn."""

    def __init__(self, search: Search, as_given: bool) -> None:
        self.search, self.problem = search, search.problem
        self.roster = np.zeros(self.problem.allowed.shape[:2], np.int8)
        self.heads = search.model.columns.base.copy()
        self.options: dict[int, list[Array]] = {}
        self.credited = credited_codes(self.problem)
        self.teams: dict[bytes, list[Array]] = {}
        self.turns: defaultdict[bytes, Iterator[int]] = defaultdict(count)
        for nurse, cycle in enumerate(() if search.start is None else search.start):
            if keeps_her_rules(search, nurse, cycle):
                self._join(nurse, cycle.astype(np.int8), as_given)
        for nurse in sorted(set(range(self.problem.nurses)) - self.options.keys()):
            self._join(nurse, self._team_cycle(nurse), as_given=False)

    def stagger(self) -> None:
        """Move each nurse in turn to the offset that helps cover most, until none moves."""
        previous = None
        while previous is None or (previous != self.roster).any():
            self.search.offer(self.roster)
            previous = self.roster.copy()
            for nurse, options in self.options.items():
                if self.search.running():
                    self._count(nurse, -1)
                    rows = previous[nurse], *options
                    self._take(nurse, min(rows, key=partial(self._unevenness, nurse)))

    def _team_cycle(self, nurse: int) -> Array:
        shifts = (self.problem.allowed[nurse].any(axis=0) & ~self.credited).tobytes()
        if not self.teams.get(shifts):
            self.teams[shifts] = [self._row(nurse, self._cover_prices(nurse))] * TEAM
        return self.teams[shifts].pop()

    def _join(self, nurse: int, cycle: Array, as_given: bool) -> None:
        options = self.options[nurse] = [self._mended(nurse, row) for row in rotations(cycle)]
        turn = 0 if as_given else next(self.turns[cycle.tobytes()])
        self._take(nurse, options[turn % len(options)])

    def _take(self, nurse: int, row: Array) -> None:
        self.roster[nurse] = row
        self._count(nurse, 1)

    def _unevenness(self, nurse: int, row: Array) -> tuple[int, int]:
        """The cost of cover with that row and, between equals, the sum of squared head counts."""
        columns, heads = self.search.model.columns, self.heads.copy()
        count_row(columns, heads, nurse, row, 1)
        return columns.cost[columns.origin + heads].sum(), (heads**2).sum()

    def _count(self, nurse: int, way: int) -> None:
        count_row(self.search.model.columns, self.heads, nurse, self.roster[nurse], way)

    def _mended(self, nurse: int, row: Array) -> Array:
        if keeps_her_rules(self.search, nurse, row):
            return row
        changed = row[:, None] != np.arange(self.problem.codes)
        return self._row(
            nurse, OVERRIDING * changed + self._cover_prices(nurse) / self.problem.days
        )

    def _cover_prices(self, nurse: int) -> Array:
        prices = self.search.planner.prices_against(self.heads, nurse)
        return prices * min(1, OVERRIDING / np.abs(prices).max(initial=1))

    def _row(self, nurse: int, prices: Array) -> Array:
        """Her best row with her wishes cancelled, and no credit spent."""
        self.search.running()
        impersonal = 2 * OVERRIDING * self.credited - self.problem.cell_cost[nurse]
        return self.search.planner.valid_row(nurse, prices + impersonal)

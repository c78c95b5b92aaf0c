"""A lineage: one roster that evolves, and never gets worse."""

from enum import Enum, auto
from math import inf

import numpy as np

from solver.compiling.model import new_state
from solver.compiling.part import Part, cut_out
from solver.hn.dive import any_fixing_rule, dive
from solver.hn.params import PARAMS
from solver.hn.relaxation import OPEN, Relaxation
from solver.kernels.arrays import INVALID, Array
from solver.kernels.changes import try_row
from solver.running.reports import Solution
from solver.search.planner import Planner
from solver.search.search import Search


class Outcome(Enum):
    BETTER = auto()
    NO_GAIN = auto()  # there was nothing to gain within the change tried
    NOT_FOUND = auto()  # there may have been, but it was not found


class Lineage:
    """`prices` are those of head counts, as far as they are known. Its age is counted in work."""

    def __init__(self, search: Search, roster: Array, prices: Array, born: float) -> None:
        self.search, self.prices = search, prices
        self.state = new_state(search.model, roster)
        self.born, self.improved = born, search.work
        search.offer(roster, self.cost)

    @property
    def roster(self) -> Array:
        return self.state.roster

    @property
    def cost(self) -> int:
        return int(self.state.cost[0])

    @property
    def solution(self) -> Solution:
        return Solution(self.cost, self.roster.copy())

    def adopt(self, roster: Array) -> bool:
        """Take the roster unless it is worse. True if it is better."""
        old, before = self.roster.copy(), self.cost
        if not self._write(roster) or self.cost > before:
            self._write(old)
        return self.note(before)

    def _write(self, roster: Array) -> bool:
        for nurse in np.flatnonzero((roster != self.roster).any(axis=1)).tolist():
            row = roster[nurse]
            first, last = np.flatnonzero(row != self.roster[nurse])[[0, -1]].tolist()
            self.search.spend(0.02)
            if try_row(self.search.model, self.state, nurse, row, first, last + 1, inf) == INVALID:
                return False
        return True

    def note(self, before: int) -> bool:
        """Whether the cost has fallen from `before`, in which case the roster is handed in."""
        if self.cost < before:
            self.improved = self.search.work
            self.search.offer(self.roster, self.cost)
        return self.cost < before

    def cut(self, nurses: Array, days: range) -> Part:
        part = cut_out(self.search.model, self.state, nurses, days)
        self.search.spend(0.3 + 0.01 * len(nurses) + 1e-4 * part.model.columns.base.size)
        return part

    def adopt_part(self, part: Part, rows: Array) -> bool:
        roster = self.roster.copy()
        roster[part.nurses, part.days] = rows
        return self.adopt(roster)

    def rebuild(self, part: Part, kept: Array | None = None) -> Outcome:
        """Solve a part again through its relaxation, but for the `kept` cells of the roster."""
        search, rows = self.search, part.state.roster
        planner = Planner(part.model, like=search.planner)
        relaxation = Relaxation(search, planner, rows, self.prices[:, part.days])
        if kept is not None:
            relaxation.fix(np.arange(len(rows)), np.where(kept[part.nurses, part.days], rows, OPEN))
        cutoff = part.state.cost[0] + 0.5
        relaxation.settle(PARAMS.part_steps, cutoff)
        if self.adopt_part(part, dive(relaxation, any_fixing_rule(search.rng), cutoff)):
            return Outcome.BETTER
        hopeless = relaxation.value - relaxation.saving > cutoff - 1.5
        return Outcome.NO_GAIN if hopeless else Outcome.NOT_FOUND

    def crossover(self, mate: Array) -> None:
        """Keep what the two rosters agree on, and solve the rest again from the better one."""
        agreed = self.roster == mate
        self.adopt(mate)
        if not agreed.all():
            nurses, days = (np.flatnonzero(~agreed.all(axis=axis)) for axis in (1, 0))
            self.rebuild(self.cut(nurses, range(days[0], days[-1] + 1)), agreed)

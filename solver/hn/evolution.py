"""The evolve-and-select loop: lines are born of dives, evolve until stale, then breed."""

import numpy as np

from solver.hn.dive import backwards, dive, forwards
from solver.hn.line import Line
from solver.hn.operators import Operators
from solver.hn.relaxation import Relaxation
from solver.running.ledger import Find
from solver.search.search import Search

ROOT_STEPS = 60
AFFORDABLE = 1 / 600  # of the allowance, for one step of the whole problem's relaxation
GENERATION = 500  # work between two meetings of the workers
SURVIVORS = 4


def hn(search: Search) -> None:
    Evolution(search).run()


class Evolution:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.operators = Operators(search)
        self.prices = np.zeros(search.model.columns.base.shape)
        self.root: Relaxation | None = None
        self.survivors: list[Find] = []

    def run(self) -> None:
        search = self.search
        line = Line(search, search.first_state().roster, self.prices)
        self._relax(line)
        if self.root:
            line.adopt(self._newborn())
        self._evolve(line, together=True)
        while search.running():
            self._select(line)
            line = Line(search, self._newborn(), self.prices)
            self._evolve(line, together=False)

    def _relax(self, line: Line) -> None:
        """Solve the whole problem's relaxation, unless a round of planning shows it too dear."""
        search, roster, began = self.search, line.roster.copy(), self.search.work
        nurses = search.rng.permutation(len(roster))[:10].tolist()
        for nurse in nurses:
            search.planner.replan(line.state, nurse)
        search.offer(line.roster, line.cost)
        round_work = (search.work - began) * len(roster) / len(nurses)
        if round_work < max(10, AFFORDABLE * search.allowance) and search.running():
            self.root = Relaxation(search, search.planner, roster)
            self.root.settle(ROOT_STEPS)
            self._tighten()

    def _tighten(self) -> None:
        assert self.root
        self.root.settle(ROOT_STEPS // 3, precision=30)
        self.prices[:] = self.root.market.settled
        if self.search.running():
            self.search.prove(self.root.bound())

    def _newborn(self) -> np.ndarray:
        assert self.root
        roster = dive(
            self.root, way=None if self.survivors else (forwards, backwards)[self.search.worker % 2]
        )
        assert roster is not None
        return roster

    def _evolve(self, line: Line, together: bool) -> None:
        search = self.search
        line.improved, meeting = search.work, search.work + GENERATION
        while search.running() and not self._is_stale(line):
            self.operators.apply(line)
            if search.work > meeting:
                for find in search.meet(Find(line.cost, line.roster.copy())):
                    if together and search.running():
                        line.breed(find.roster)
                meeting = search.work + GENERATION

    def _is_stale(self, line: Line) -> bool:
        waited = self.search.work - line.improved
        return self.root is not None and waited > max(200, line.improved - line.born)

    def _select(self, line: Line) -> None:
        search = self.search
        assert search.best
        own = Find(line.cost, line.roster.copy())
        for find in [*self.survivors, *search.meet(search.best)]:
            if search.running():
                child = Line(search, own.roster, self.prices)
                child.breed(find.roster)
                if child.cost < min(own.cost, find.cost):
                    self._evolve(child, together=False)
                    own = Find(child.cost, child.roster.copy())
        self.survivors = sorted([own, *self.survivors], key=lambda find: find.cost)[:SURVIVORS]
        self._tighten()

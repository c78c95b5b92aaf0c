"""The evolve-and-select loop: lines are born of dives, evolve until stale, then breed."""

import numpy as np

from solver.hn.dive import any_way, backwards, dive, forwards, round_off
from solver.hn.line import Line
from solver.hn.operators import REPLANNED, Operators, replan
from solver.hn.relaxation import Relaxation
from solver.kernels.arrays import Array
from solver.running.ledger import Find
from solver.search.planner import LIGHT, THOROUGH, USUAL, Effort
from solver.search.search import Search

ROOT_STEPS = 60
TIGHTENING_STEPS = 20
STEPS_FOR_MANY_LINES = 900  # of the whole relaxation, that the allowance must hold
STEPS_FOR_ONE_LINE = 130
ROOT_SHARE = 0.3  # of the allowance
GENERATION = 500  # work between two meetings of the workers
PATIENCE = 1.0  # a line may go without progress for this many times what it took to get there
SURVIVORS = 4


def hn(search: Search) -> None:
    evolution = Evolution(search)
    line = evolution.new_line(search.first_state().roster)
    if _step_work(line, USUAL) < max(10, search.allowance / STEPS_FOR_MANY_LINES):
        _many_lines(evolution, line)
    else:
        _one_line(evolution, line)


def _step_work(line: Line, effort: Effort) -> float:
    """The work of one step of the whole relaxation, going by that of replanning a few nurses."""
    search, began = line.search, line.search.work
    search.planner.set_effort(effort)
    replan(line, 1.0)
    return (search.work - began) * max(1, len(line.roster) / REPLANNED)


def _many_lines(evolution: "Evolution", line: Line) -> None:
    search = evolution.search
    root = Relaxation(search, search.planner, line.roster)
    root.settle(ROOT_STEPS)
    evolution.tighten(root)
    line.adopt(dive(root, (forwards, backwards)[search.worker % 2]))
    evolution.evolve(line, together=True)
    while search.running():
        evolution.select(line)
        evolution.tighten(root)
        born = search.work
        line = evolution.new_line(dive(root, any_way(search.rng)), born)
        evolution.evolve(line, together=False)


def _one_line(evolution: "Evolution", line: Line) -> None:
    """For a problem that is large for its time. Even a rough relaxation shares out totals well."""
    search = evolution.search
    if _step_work(line, LIGHT) < search.allowance / STEPS_FOR_ONE_LINE:
        root, until = (
            Relaxation(search, search.planner, line.roster),
            search.work + ROOT_SHARE * search.allowance,
        )
        while search.work < until and search.running() and not root.settle(1):
            pass
        evolution.prices[:] = root.market.settled
        search.prove(root.bound(LIGHT))
        line = evolution.new_line(round_off(root))
    while search.running():
        evolution.evolve(line, together=True)


class Evolution:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.operators = Operators(search)
        self.prices = np.zeros(search.model.columns.base.shape)
        self.survivors: list[Find] = []

    def new_line(self, roster: Array, born: float = 0.0) -> Line:
        return Line(self.search, roster, self.prices, born)

    def tighten(self, root: Relaxation) -> None:
        """Bring the relaxation nearer to its optimum, for better prices and a better bound."""
        if self.search.running():
            root.settle(TIGHTENING_STEPS, precision=30)
            self.prices[:] = root.market.settled
            self.search.prove(root.bound(THOROUGH))

    def evolve(self, line: Line, together: bool) -> None:
        """Until it is stale. Lines that evolve `together` take in each other's gains."""
        search = self.search
        line.improved, meeting = search.work, search.work + GENERATION
        while search.running() and search.work - line.improved <= PATIENCE * (
            line.improved - line.born
        ):
            self.operators.apply(line)
            if search.work > meeting:
                for mate in search.meet(line.find):
                    if together and search.running():
                        line.breed(mate.roster)
                meeting = search.work + GENERATION

    def select(self, line: Line) -> None:
        """Breed a stale line with the survivors and the other workers' best, and keep the best."""
        search, fittest = self.search, line.find
        for mate in [*self.survivors, *search.meet(search.best or fittest)]:
            if search.running():
                child = self.new_line(fittest.roster, search.work)
                child.breed(mate.roster)
                if child.cost < min(fittest.cost, mate.cost):
                    self.evolve(child, together=False)
                    fittest = child.find
        others = [each for each in self.survivors if (each.roster != fittest.roster).any()]
        self.survivors = sorted([fittest, *others], key=lambda find: find.cost)[:SURVIVORS]
        search.statistics["lines"] = search.statistics.get("lines", 0) + 1

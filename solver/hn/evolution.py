"""The evolve-and-select loop: lines are born of dives, evolve until stale, then breed."""

from collections.abc import Callable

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
MANY_LINES_STEPS = 700  # of the whole relaxation, that there must be time for
ONE_LINE_STEPS = 130
SLIGHT_WORK = 10  # a step this small is always affordable
GENERATION = 500  # work between two meetings of the workers
PATIENCE = 2.0  # a line may go without progress for this many times what it took to get there
SURVIVORS = 4


def hn(search: Search) -> None:
    evolution = Evolution(search)
    line = evolution.new_line(search.first_state().roster)
    if _has_time(line, USUAL, MANY_LINES_STEPS):
        _many_lines(evolution, line)
    else:
        _one_line(evolution, line)


def _has_time(line: Line, effort: Effort, steps: int) -> bool:
    """For that many steps of the whole relaxation, going by the replanning of a few nurses."""
    search, rounds = line.search, max(1, len(line.roster) / REPLANNED)
    work, fraction = search.work, search.fraction
    search.planner.set_effort(effort)
    replan(line, 1.0)
    slight = rounds * (search.work - work) < SLIGHT_WORK
    return search.running() and (slight or rounds * (search.fraction - fraction) * steps < 1)


def _relax(line: Line, steps: int, share: float) -> Relaxation:
    """The whole relaxation after `steps`, and more while it moves, for a `share` of the time."""
    search, until = line.search, line.search.fraction + share
    root = Relaxation(search, search.planner, line.roster)
    at_rest = root.settle(steps)
    while not at_rest and search.fraction < until and search.running():
        at_rest = root.settle(1)
    return root


def _many_lines(evolution: "Evolution", line: Line) -> None:
    search, root = evolution.search, _relax(line, ROOT_STEPS, share=0.05)
    evolution.tighten(root)
    line.adopt(dive(root, (forwards, backwards)[search.worker % 2]))
    evolution.evolve(line, Line.breed)
    while search.running():
        evolution.select(line)
        evolution.tighten(root)
        born = search.work
        line = evolution.new_line(dive(root, any_way(search.rng)), born)
        evolution.evolve(line)


def _one_line(evolution: "Evolution", line: Line) -> None:
    """For a problem that is large for its time. Even a rough relaxation shares out totals well."""
    search = evolution.search
    if _has_time(line, LIGHT, ONE_LINE_STEPS):
        root = _relax(line, 1, share=0.3)
        evolution.prices[:] = root.market.settled
        search.prove(root.bound(LIGHT))
        line = evolution.new_line(round_off(root))
    while search.running():
        evolution.evolve(line, Line.adopt)  # Breeding would cost more than it brings.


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

    def evolve(self, line: Line, meet: Callable[[Line, Array], object] | None = None) -> None:
        """Until it is stale. `meet` is what it does with the other workers' lines."""
        search = self.search
        line.improved, meeting = search.work, search.work + GENERATION
        while search.running() and search.work - line.improved <= PATIENCE * (
            line.improved - line.born
        ):
            self.operators.apply(line)
            if search.work > meeting:
                for mate in search.meet(line.find):
                    if meet and search.running():
                        meet(line, mate.roster)
                meeting = search.work + GENERATION

    def select(self, line: Line) -> None:
        """Breed a stale line with the survivors and the other workers' best, and keep the best."""
        search, fittest = self.search, line.find
        for mate in [*self.survivors, *search.meet(search.best or fittest)]:
            if search.running():
                child = self.new_line(fittest.roster, search.work)
                child.breed(mate.roster)
                if child.cost < min(fittest.cost, mate.cost):
                    self.evolve(child)
                    fittest = child.find
        others = [each for each in self.survivors if (each.roster != fittest.roster).any()]
        self.survivors = sorted([fittest, *others], key=lambda find: find.cost)[:SURVIVORS]
        search.statistics["lines"] = search.statistics.get("lines", 0) + 1

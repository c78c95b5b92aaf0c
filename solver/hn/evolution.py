"""The evolve-and-select loop: lineages start from dives, improve until stale, then cross."""

from collections.abc import Callable

import numpy as np

from solver.hn.covering import reach_cover
from solver.hn.dive import any_fixing_rule, backwards, dive, forwards, quick_dive
from solver.hn.lineage import Lineage
from solver.hn.operators import Operators, replan
from solver.hn.params import PARAMS
from solver.hn.relaxation import Relaxation
from solver.kernels.arrays import Array
from solver.running.reports import Solution
from solver.search.planner import LIGHT, THOROUGH, USUAL, Effort
from solver.search.search import Search


def hn(search: Search) -> None:
    evolution = Evolution(search)
    lineage = evolution.new_lineage(search.first_state().roster)
    if _has_time(lineage, USUAL, PARAMS.many_lineages_steps):
        _many_lineages(evolution, lineage)
    else:
        _one_lineage(evolution, lineage)


def _has_time(lineage: Lineage, effort: Effort, steps: int) -> bool:
    """For that many steps of the whole relaxation, going by the replanning of a few nurses."""
    search, rounds = lineage.search, max(1, len(lineage.roster) / PARAMS.replanned)
    work, fraction = search.work, search.fraction
    search.planner.set_effort(effort)
    replan(lineage, 1.0)
    slight = rounds * (search.work - work) < PARAMS.slight_work
    return search.running() and (slight or rounds * (search.fraction - fraction) * steps < 1)


def _replan_thoroughly(lineage: Lineage) -> None:
    """The usual beam can miss the same better row every time."""
    planner, usual = lineage.search.planner, lineage.search.planner.effort
    planner.set_effort(THOROUGH)
    replan(lineage, 1.0)
    planner.set_effort(usual)


def _relax(lineage: Lineage, steps: int, share: float) -> Relaxation:
    """The whole relaxation after `steps`, and more while it moves, for a `share` of the time."""
    search, until = lineage.search, lineage.search.fraction + share
    root = Relaxation(search, search.planner, lineage.roster)
    at_rest = root.settle(steps)
    while not at_rest and search.fraction < until and search.running():
        at_rest = root.settle(1)
    return root


def _many_lineages(evolution: "Evolution", lineage: Lineage) -> None:
    search, root = evolution.search, _relax(lineage, PARAMS.root_steps, PARAMS.root_share)
    evolution.tighten(root)
    fixing = (forwards, backwards)[search.worker % 2]
    lineage.adopt(evolution.new_lineage(dive(root, fixing, until=PARAMS.first_dive_share)).roster)
    evolution.evolve(lineage, Lineage.crossover)
    while search.running():
        evolution.select(lineage)
        evolution.tighten(root)
        born = search.work
        lineage = evolution.new_lineage(dive(root, any_fixing_rule(search.rng)), born)
        evolution.evolve(lineage)


def _one_lineage(evolution: "Evolution", lineage: Lineage) -> None:
    """For a problem that is large for its time. Even a rough relaxation shares out totals well."""
    search = evolution.search
    if _has_time(lineage, LIGHT, PARAMS.one_lineage_steps):
        root = _relax(lineage, 1, PARAMS.rough_root_share)
        evolution.prices[:] = root.duals.settled
        search.prove(root.bound(LIGHT))
        lineage = evolution.new_lineage(quick_dive(root))
    while search.running():
        evolution.evolve(lineage, Lineage.adopt)  # Crossover would cost more than it brings.


class Evolution:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.operators = Operators(search)
        self.prices = np.zeros(search.model.columns.base.shape)
        self.survivors: list[Solution] = []

    def new_lineage(self, roster: Array, born: float = 0.0) -> Lineage:
        lineage = Lineage(self.search, roster, self.prices, born)
        reach_cover(lineage, PARAMS.cover_share)
        return lineage

    def tighten(self, root: Relaxation) -> None:
        """Bring the relaxation nearer to its optimum, for better prices and a better bound."""
        if self.search.running():
            root.settle(PARAMS.tightening_steps, precision=PARAMS.tightening_precision)
            self.prices[:] = root.duals.settled
            self.search.prove(root.bound(THOROUGH))

    def evolve(
        self, lineage: Lineage, meet: Callable[[Lineage, Array], object] | None = None
    ) -> None:
        """Until it is stale. `meet` is what it does with the other workers' lineages."""
        search = self.search
        lineage.improved, meeting = search.work, search.work + PARAMS.generation
        while search.running() and search.work - lineage.improved <= PARAMS.patience * (
            lineage.improved - lineage.born
        ):
            self.operators.apply(lineage)
            if search.work > meeting:
                for mate in search.meet(lineage.solution):
                    if meet and search.running():
                        meet(lineage, mate.roster)
                meeting = search.work + PARAMS.generation

    def select(self, lineage: Lineage) -> None:
        """Cross a stale lineage with the survivors and the other workers' best; keep the best."""
        _replan_thoroughly(lineage)
        search, fittest = self.search, lineage.solution
        for mate in [*self.survivors, *search.meet(search.best or fittest)]:
            if search.running():
                child = Lineage(search, fittest.roster, self.prices, search.work)
                child.crossover(mate.roster)
                if child.cost < min(fittest.cost, mate.cost):
                    self.evolve(child)
                    fittest = child.solution
        others = [each for each in self.survivors if (each.roster != fittest.roster).any()]
        ranked = sorted([fittest, *others], key=lambda solution: solution.cost)
        self.survivors = ranked[: PARAMS.survivors]
        search.statistics["lineages"] = search.statistics.get("lineages", 0) + 1

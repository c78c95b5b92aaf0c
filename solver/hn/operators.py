"""Adaptive large neighbourhood search: each operator finds its size and its share of time.

A neighbourhood grows when it held no gain, and shrinks when its search failed.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.hn.covering import cover_breaches, reach_cover
from solver.hn.lineage import Lineage, Outcome
from solver.hn.params import PARAMS
from solver.kernels.arrays import Array
from solver.search.annealer import Annealer
from solver.search.search import Search


def anneal(lineage: Lineage, size: float) -> Outcome:
    """Heat a month or so of the roster a little, and cool it."""
    search, (nurses, days) = lineage.search, lineage.roster.shape
    heated = _some_nurses(lineage, PARAMS.annealed_nurses / nurses)
    part = lineage.cut(heated, _some_days(lineage, PARAMS.annealed_days / days))
    annealer, before = Annealer(search, part.state, part.model), part.state.cost[0]
    for temperature in np.geomspace(size, size / PARAMS.cooling, PARAMS.temperatures):
        annealer.run(search.cost_scale * temperature, PARAMS.trials)
    best, cooled = annealer.best, part.state.cost[0]
    if lineage.adopt_part(part, part.state.roster if cooled == best.cost else best.roster):
        return Outcome.BETTER
    return Outcome.NOT_FOUND if cooled > before else Outcome.NO_GAIN


def replan(lineage: Lineage, size: float) -> Outcome:
    """Give some nurses, one after the other, their best row against the rest."""
    search, before = lineage.search, lineage.cost
    for nurse in search.rng.permutation(len(lineage.roster))[: PARAMS.replanned].tolist():
        search.planner.replan(
            lineage.state, nurse, search.rng.random(search.model.cell.shape[1:]) / 50
        )
        search.spend(0.05)
    return Outcome.BETTER if lineage.note(before) else Outcome.NO_GAIN


def mend_cover(lineage: Lineage, size: float) -> Outcome:
    return Outcome.BETTER if reach_cover(lineage, PARAMS.mending_share) else Outcome.NO_GAIN


def rebuild_days(lineage: Lineage, size: float) -> Outcome:
    return _rebuild(lineage, 1.0, size)


def rebuild_nurses(lineage: Lineage, size: float) -> Outcome:
    return _rebuild(lineage, size, 1.0)


def rebuild_block(lineage: Lineage, size: float) -> Outcome:
    tilt = lineage.search.rng.uniform(0.3, 0.7)
    return _rebuild(lineage, size**tilt, size ** (1 - tilt))


def _rebuild(lineage: Lineage, nurses: float, days: float) -> Outcome:
    return lineage.rebuild(lineage.cut(_some_nurses(lineage, nurses), _some_days(lineage, days)))


def _some_days(lineage: Lineage, fraction: float) -> range:
    days = lineage.roster.shape[1]
    length = min(days, max(PARAMS.fewest_days, round(fraction * days)))
    first = lineage.search.rng.integers(-(length // 3), days - length + length // 3 + 1)
    first = min(max(first, 0), days - length)
    return range(first, first + length)


def _some_nurses(lineage: Lineage, fraction: float) -> Array:
    """Mostly nurses who work the same shifts, and so can stand in for each other."""
    rng, problem = lineage.search.rng, lineage.search.problem
    nurses, codes = problem.nurses, problem.codes
    counts = np.bincount(
        (lineage.roster + codes * np.arange(nurses)[:, None]).ravel(), minlength=nurses * codes
    )
    habits = counts.reshape(nurses, codes) * [shift is not None for shift in problem.shifts] + 1e-9
    habits /= np.linalg.norm(habits, axis=1, keepdims=True)
    likeness = habits @ habits[rng.integers(nurses)] + rng.uniform(0.3, 2) * rng.random(nurses)
    return np.argsort(-likeness)[: max(PARAMS.fewest_nurses, round(fraction * nurses))]


@dataclass
class Operator:
    change: Callable[[Lineage, float], Outcome]
    size: float
    least_share: float  # of time, when it brings nothing
    gain: float = 0.0
    work: float = 1.0
    due: float = 0.0


class Operators:
    def __init__(self, search: Search) -> None:
        self.search = search
        small = min(0.5, PARAMS.first_cells / (search.problem.nurses * search.problem.days))
        self.all = [
            Operator(mend_cover, 1.0, PARAMS.idle_mend_cover),
            Operator(replan, 1.0, PARAMS.idle_replan),
            Operator(anneal, PARAMS.first_temperature, PARAMS.idle_anneal),
            Operator(rebuild_days, small, PARAMS.idle_rebuild_days),
            Operator(rebuild_block, small, PARAMS.idle_rebuild_block),
            Operator(rebuild_nurses, small, PARAMS.idle_rebuild_nurses),
        ]

    def apply(self, lineage: Lineage) -> None:
        """Apply the one whose turn it is. Turns come sooner to those that gain more per work."""
        useful = self.all if cover_breaches(lineage) else self.all[1:]
        search, operator = self.search, min(useful, key=lambda each: each.due)
        self.all[0].due = max(self.all[0].due, operator.due)  # it saves up no turns while idle
        cost, began = lineage.cost, search.work
        match operator.change(lineage, operator.size):
            case Outcome.NO_GAIN:
                operator.size = min(1.0, operator.size * PARAMS.growth)
            case Outcome.NOT_FOUND:
                operator.size *= PARAMS.shrinkage
        work, name = search.work - began, operator.change.__name__
        operator.gain = PARAMS.memory * operator.gain + cost - lineage.cost
        operator.work = PARAMS.memory * operator.work + work
        best = max(each.gain / each.work for each in useful) + 1e-3 * search.cost_scale
        operator.due += work / (operator.least_share + operator.gain / operator.work / best)
        search.statistics[name] = search.statistics.get(name, 0) + 1

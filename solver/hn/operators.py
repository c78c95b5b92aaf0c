"""The changes that a line undergoes. Each finds its own boldness, and earns its share of time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.hn.line import Line, Outcome
from solver.kernels.arrays import Array
from solver.search.annealer import Annealer
from solver.search.search import Search

FIRST_CELLS = 250  # in the first parts that are rebuilt
BOLDER, TAMER = 1.06, 0.9
TRIALS = 10_000  # at each of an annealing's temperatures
REPLANNED = 10
MEMORY = 0.9


def anneal(line: Line, boldness: float) -> Outcome:
    """Heat a month or so of the roster a little, and cool it."""
    search, (nurses, days) = line.search, line.roster.shape
    part = line.cut(_some_nurses(line, 50 / nurses), _some_days(line, 28 / days))
    annealer, before = Annealer(search, part.state, part.model), part.state.cost[0]
    for temperature in np.geomspace(boldness, boldness / 10, 5):
        annealer.run(search.grain * temperature, TRIALS)
    best, cooled = annealer.best, part.state.cost[0]
    if line.graft(part, part.state.roster if cooled == best.cost else best.roster):
        return Outcome.BETTER
    return Outcome.TOO_BOLD if cooled > before else Outcome.TOO_TIMID


def replan(line: Line, boldness: float) -> Outcome:
    """Give some nurses, one after the other, their best row against the rest."""
    search, before = line.search, line.cost
    for nurse in search.rng.permutation(len(line.roster))[:REPLANNED].tolist():
        search.planner.replan(
            line.state, nurse, search.rng.random(search.model.cell.shape[1:]) / 50
        )
        search.spend(0.05)
    return Outcome.BETTER if line.note(before) else Outcome.TOO_TIMID


def rebuild_days(line: Line, boldness: float) -> Outcome:
    return _rebuild(line, 1.0, boldness)


def rebuild_nurses(line: Line, boldness: float) -> Outcome:
    return _rebuild(line, boldness, 1.0)


def rebuild_block(line: Line, boldness: float) -> Outcome:
    tilt = line.search.rng.uniform(0.3, 0.7)
    return _rebuild(line, boldness**tilt, boldness ** (1 - tilt))


def _rebuild(line: Line, nurses: float, days: float) -> Outcome:
    return line.rebuild(line.cut(_some_nurses(line, nurses), _some_days(line, days)))


def _some_days(line: Line, fraction: float) -> range:
    days = line.roster.shape[1]
    length = min(days, max(4, round(fraction * days)))
    first = line.search.rng.integers(-(length // 3), days - length + length // 3 + 1)
    first = min(max(first, 0), days - length)
    return range(first, first + length)


def _some_nurses(line: Line, fraction: float) -> Array:
    """Mostly nurses who work the same shifts, and so can stand in for each other."""
    rng, problem = line.search.rng, line.search.problem
    nurses, codes = problem.nurses, problem.codes
    counts = np.bincount(
        (line.roster + codes * np.arange(nurses)[:, None]).ravel(), minlength=nurses * codes
    )
    habits = counts.reshape(nurses, codes) * [shift is not None for shift in problem.shifts] + 1e-9
    habits /= np.linalg.norm(habits, axis=1, keepdims=True)
    likeness = habits @ habits[rng.integers(nurses)] + rng.uniform(0.3, 2) * rng.random(nurses)
    return np.argsort(-likeness)[: max(3, round(fraction * nurses))]


@dataclass
class Operator:
    change: Callable[[Line, float], Outcome]
    boldness: float
    least_share: float  # of time, when it brings nothing
    gain: float = 0.0
    work: float = 1.0
    due: float = 0.0


class Operators:
    def __init__(self, search: Search) -> None:
        self.search = search
        small = min(0.5, FIRST_CELLS / (search.problem.nurses * search.problem.days))
        self.all = [
            Operator(replan, 1.0, 0.01),
            Operator(anneal, 0.1, 0.02),
            Operator(rebuild_days, small, 0.5),
            Operator(rebuild_block, small, 0.3),
            Operator(rebuild_nurses, small, 0.15),
        ]

    def apply(self, line: Line) -> None:
        """Apply the one whose turn it is. Turns come sooner to those that gain more per work."""
        search, operator = self.search, min(self.all, key=lambda each: each.due)
        cost, began = line.cost, search.work
        match operator.change(line, operator.boldness):
            case Outcome.TOO_TIMID:
                operator.boldness = min(1.0, operator.boldness * BOLDER)
            case Outcome.TOO_BOLD:
                operator.boldness *= TAMER
        work, name = search.work - began, operator.change.__name__
        operator.gain = MEMORY * operator.gain + cost - line.cost
        operator.work = MEMORY * operator.work + work
        best = max(each.gain / each.work for each in self.all) + 1e-3 * search.grain
        operator.due += work / (operator.least_share + operator.gain / operator.work / best)
        search.statistics[name] = search.statistics.get(name, 0) + 1

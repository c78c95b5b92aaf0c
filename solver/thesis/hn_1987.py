"""Hasard et Nécessité as it was in 1987 (III-3): lines evolve at one temperature, some survive."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle, islice

from solver.compiling.model import new_state
from solver.kernels.arrays import State
from solver.model.rule import COVER_PENALTY
from solver.search.annealer import Annealer
from solver.search.search import Search
from solver.thesis.annealing import Step, cool
from solver.thesis.selection import Best, MostDissimilar, NearBest, Selection
from solver.thesis.starts import base_grid, copy_of, initial_state
from solver.thesis.temperature import Stage

SELECTIONS: dict[str, Selection] = {
    "a": Best(1),
    "b": Best(4),
    "c": NearBest(4, margin=5),
    "d": MostDissimilar(4, among=8),
}
ROUND = Stage(500, 100)
CRITICAL_SHARE = 0.9


@dataclass(frozen=True)
class Evolution:
    """Each round, every line walks a stage at `temperature`, and survivors are copied equally.

    A line hands in the best roster that it met or, without `remember`, the one that it ends on.
    """

    temperature: float = 20
    selection: Selection = SELECTIONS["a"]
    lines: int = 12
    rounds: int = 26
    stage: Stage = ROUND
    remember: bool = True

    def run(self, search: Search, start: State) -> list[Step]:
        """The energy of the best survivor of each round."""
        survivors, steps = [start], []
        for _ in range(self.rounds):
            parents = islice(cycle(survivors), self.lines)
            lines = [Annealer(search, copy_of(parent)) for parent in parents]
            trials = sum(self.stage.run(line, self.temperature) for line in lines)
            survivors = self._select([self._outcome(line) for line in lines])
            steps.append(Step(self.temperature, int(survivors[0].cost[0]), trials))
            if not search.running():
                break
        return steps

    def _outcome(self, line: Annealer) -> State:
        return new_state(line.model, line.best.roster) if self.remember else line.state

    def _select(self, states: list[State]) -> list[State]:
        costs, rosters = [int(each.cost[0]) for each in states], [each.roster for each in states]
        return [states[line] for line in self.selection(costs, rosters)]


def critical_temperature(steps: list[Step]) -> float:
    """Where an annealing had made nine tenths of its fall, once its hard breaches were mended."""
    lowest = min(step.energy for step in steps)
    highest = max(step.energy for step in steps if step.energy < lowest + COVER_PENALTY / 2)
    level = highest - CRITICAL_SHARE * (highest - lowest)
    return next(step.temperature for step in steps if step.energy <= level)


def hn_1987(search: Search, selection: str = "a") -> None:
    """An annealing finds the critical temperature, then 12 lines evolve from the start.

    Both are done again with Nt and Na doubled, as long as time allows.
    """
    start = initial_state(search)
    stage = replace(ROUND, blocks=base_grid(search.problem) is None)
    while search.running():
        temperature = critical_temperature(cool(search, start, stage))
        Evolution(temperature, SELECTIONS[selection], stage=stage).run(search, start)
        stage = stage.doubled()


hn_1987_b, hn_1987_c, hn_1987_d = (partial(hn_1987, selection=letter) for letter in "bcd")

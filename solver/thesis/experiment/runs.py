"""Runs each variant over several seeds."""

from collections.abc import Iterator
from dataclasses import dataclass
from time import process_time
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array
from solver.model.problem import Problem
from solver.running.request import SearchRequest
from solver.running.stop import Stop
from solver.search.precompile import precompile
from solver.search.search import Search
from solver.thesis.annealing import Step
from solver.thesis.experiment.variants import Variant, variants

STOP = Stop(work=2000)
"""Beyond what any run with the thesis's parameters needs. Work, not time, so that seeds repeat."""


@dataclass(frozen=True)
class Outcome:
    variant: Variant
    energies: Array  # [seed] of the best roster met, by the readable rules
    steps: list[list[Step]]  # [seed, step]
    seconds: float  # of CPU for a run, on average

    @property
    def trials(self) -> float:
        """Of a run, on average."""
        return sum(step.trials for run in self.steps for step in run) / len(self.steps)

    def mean_steps(self) -> tuple[Array, ...]:
        """The temperature, energy and trials of each step, averaged over the seeds."""
        return tuple(np.mean(self.steps, axis=0).T)


class Standing(NamedTuple):
    preparing: bool
    fraction: float
    done: bool


class Experiment:
    """Goes a step at a time, so that its caller can show how far it is."""

    def __init__(self, problem: Problem, seeds: range) -> None:
        self.outcomes: list[Outcome] = []
        self._steps = self._run(problem, seeds)

    def advance(self) -> Standing:
        return next(self._steps)

    def _run(self, problem: Problem, seeds: range) -> Iterator[Standing]:
        yield Standing(preparing=True, fraction=0, done=False)
        precompile()
        planned = list(variants())
        for variant in planned:
            yield Standing(preparing=False, fraction=len(self.outcomes) / len(planned), done=False)
            self.outcomes.append(_outcome(problem, variant, seeds))
        yield Standing(preparing=False, fraction=1, done=True)


def _outcome(problem: Problem, variant: Variant, seeds: range) -> Outcome:
    began, energies, steps = process_time(), [], []
    for seed in seeds:
        search = Search(SearchRequest(problem, STOP, seed=seed), lambda report: None)
        steps.append(variant.run(search))
        assert search.best
        energies.append(problem.score(search.best.roster).cost)
    return Outcome(variant, np.array(energies), steps, (process_time() - began) / len(seeds))

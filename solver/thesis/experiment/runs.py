"""Runs one variant over several seeds."""

from dataclasses import dataclass
from time import process_time

import numpy as np

from solver.kernels.arrays import Array
from solver.model.problem import Problem
from solver.running.order import Order
from solver.running.stop import Stop
from solver.search.rehearsal import rehearse
from solver.search.search import Search
from solver.thesis.annealing import Step
from solver.thesis.experiment.variants import Variant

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


def run_variant(problem: Problem, variant: Variant, seeds: range) -> Outcome:
    rehearse()
    began, energies, steps = process_time(), [], []
    for seed in seeds:
        search = Search(Order(problem, STOP, seed=seed), lambda report: None)
        steps.append(variant.run(search))
        assert search.best
        energies.append(problem.score(search.best.roster).cost)
    return Outcome(variant, np.array(energies), steps, (process_time() - began) / len(seeds))

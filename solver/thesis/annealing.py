"""Kirkpatrick's simulated annealing (III-2-c and d)."""

from math import log
from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import State
from solver.search.annealer import Annealer
from solver.search.search import Search
from solver.thesis.starts import base_grid, copy_of, initial_state
from solver.thesis.temperature import K, Stage, largest_worsening

STEPS = 100
FIRST_CHANCE = 0.9


class Step(NamedTuple):
    """How a stay at one temperature ended."""

    temperature: float
    energy: int
    trials: int


def annealing(search: Search) -> None:
    """Cool with Nt = 2000 and Na = 100, then again with both doubled, as long as time allows."""
    start = initial_state(search)
    stage = Stage(2000, 100, blocks=base_grid(search.problem) is None)
    while search.running():
        cool(search, start, stage)
        stage = stage.doubled()


def temperatures(worsening: int) -> list[float]:
    """T(i) = aⁱ T0 down to 1, where exp(-worsening / kT0) = 0.9. T0 ≈ 437 for a worsening of 10."""
    return np.geomspace(-worsening / (K * log(FIRST_CHANCE)), 1, STEPS).tolist()


def cool(search: Search, start: State, stage: Stage) -> list[Step]:
    line, steps = Annealer(search, copy_of(start)), []
    for temperature in temperatures(largest_worsening(search.problem)):
        trials = stage.run(line, temperature)
        steps.append(Step(temperature, int(line.state.cost[0]), trials))
        if not search.running():
            break
    return steps

"""Annealing on cycles, with weights that grow on the hard rules that stay broken."""

import time
from collections.abc import Callable

import numpy as np

from solver.cycles.kernel import metropolis
from solver.cycles.problem import CycleProblem, Cycles
from solver.cycles.ring import CompiledCycles
from solver.model.rule import COVER_PENALTY, TOTAL_PENALTY
from solver.running.stop import Stop

MOVES = 2000  # Between two changes of the weights.
MOVES_A_UNIT = 400  # Of work.
HOT, COLD = 40.0, 2.0
ROUNDS = 2  # Of cooling.
HOPE = 60.0  # What sums and heads may give back to a move, beyond mending a breach.
GROWTH = 0.3  # A broken term gains this share of its first weight.
DECAY = 0.01  # One that holds loses this share of what it has gained.
MOST_COVER_WEIGHT = 20  # Times its first weight: cover gives way before a nurse's own rules.
EVEN_UNTIL = 0.4  # Of the search.
RANKED_FROM = 0.8  # If a row's rule is still broken: rest outweighs totals, and totals cover.


def find_cycles(
    problem: CycleProblem,
    stop: Stop,
    seed: int = 0,
    going_on: Callable[[float], bool] = lambda fraction: True,
) -> Cycles:
    """The best cycles met. `going_on` hears how much is spent, and ends the search with False.

    Each team's lines are evenly spaced, unless that leaves a hard rule broken for too long.
    """
    compiled = CompiledCycles(problem)
    ring, walk = compiled.ring, compiled.walk(_start(problem), np.random.default_rng(seed))
    weights, costs, first = ring.terms.weight, ring.terms.cost, ring.terms.weight.copy()
    ceiling = np.where(costs == COVER_PENALTY, MOST_COVER_WEIGHT * first, np.inf)
    metropolis(ring, walk, HOT, HOPE, 0, False)  # The first call compiles, which is not searching.
    began, moves, free_weeks, ranked = time.monotonic(), 0, False, False
    while (spent := stop.fraction(time.monotonic() - began, moves / MOVES_A_UNIT)) < 1:
        if not going_on(spent):
            break
        units = compiled.units(walk.values)
        walk.cost[0] = units @ costs
        broken = (units > 0) & (costs >= COVER_PENALTY)
        weights += np.where(broken, GROWTH * first, DECAY * (first - weights))
        np.minimum(weights, ceiling, out=weights)
        ranked |= spent >= RANKED_FROM and bool(walk.cost[1] >= TOTAL_PENALTY)
        if ranked:
            weights[:] = first * np.maximum(costs / COVER_PENALTY, 1) ** (2 / 3)
        free_weeks |= spent >= EVEN_UNTIL and bool(walk.cost[1] >= COVER_PENALTY)
        temperature = HOT * (COLD / HOT) ** (ROUNDS * spent % 1)
        hope = HOPE + weights[broken].max(initial=0)
        metropolis(ring, walk, temperature, hope, MOVES, free_weeks)
        moves += MOVES
    return compiled.cycles(walk.best)


def _start(problem: CycleProblem) -> Cycles:
    """Rest wherever it is allowed, on evenly spaced lines."""
    works = np.array([hours is not None for hours in problem.shifts])
    weeks = [(team.allowed * (2 - works)).argmax(axis=1) for team in problem.teams]
    ahead = np.zeros(problem.nurses, int)
    for team in problem.teams:
        ahead[list(team.nurses)] = np.arange(len(team.nurses)) * problem.weeks // len(team.nurses)
    return Cycles(np.tile(weeks, problem.weeks), ahead)

"""Annealing on cycles, with weights that grow on the hard rules that stay broken."""

import time
from collections.abc import Callable

import numpy as np

from solver.cycles.kernel import metropolis
from solver.cycles.problem import CycleProblem, Cycles
from solver.cycles.ring import CompiledCycles
from solver.model.rule import COVER_PENALTY
from solver.running.stop import Stop

MOVES = 2000  # Between two changes of the weights.
MOVES_A_UNIT = 400  # Of work.
HOT, COLD = 40.0, 2.0
ROUNDS = 2  # Of cooling.
HOPE = 60.0  # What sums and heads may give back to a move, beyond mending a breach.
GROWTH = 1.0  # A broken term gains this share of its first weight.
DECAY = 0.05  # One that holds loses this share of what it has gained.
MOST_COVER_WEIGHT = 20  # Times its first weight: cover gives way before a nurse's own rules.
SOFT_SHARE = 0.2  # Of their weights, for soft rules until all the hard ones have held.
EVEN_UNTIL = 0.3  # Of the search.
KICK_MOVES = 8000  # For each nurse, between two lines that are moved by force.
RANKED_FROM = 0.85  # Of the search.
LAST_STEPS = 20


def find_cycles(
    problem: CycleProblem,
    stop: Stop,
    seed: int = 0,
    going_on: Callable[[float], bool] = lambda fraction: True,
) -> Cycles:
    """The best cycles met. `going_on` hears how much is spent, and ends the search with False.

    Each team's lines are evenly spaced, unless that leaves a hard rule broken for too long. If one
    is still broken near the end, rest comes to outweigh totals, and totals cover.
    """
    annealing = _Annealing(problem, seed)
    began = time.monotonic()  # Compiling is not searching.
    while (spent := stop.fraction(time.monotonic() - began, annealing.moves / MOVES_A_UNIT)) < 1:
        if not going_on(spent):
            annealing.conclude()
            break
        annealing.advance(spent)
    return annealing.compiled.cycles(annealing.walk.best)


class _Annealing:
    def __init__(self, problem: CycleProblem, seed: int) -> None:
        self.compiled = CompiledCycles(problem)
        self.ring = self.compiled.ring
        self.walk = self.compiled.walk(_start(problem), np.random.default_rng(seed))
        self.moves, self._uneven, self._kick_moves = 0, False, KICK_MOVES * problem.nurses
        costs, self._first = self.ring.terms.cost, self.ring.terms.weight.copy()
        self._hard = costs >= COVER_PENALTY
        self._ceiling = np.where(costs == COVER_PENALTY, MOST_COVER_WEIGHT * self._first, np.inf)
        rank = np.where(self._hard, 10 * (costs / COVER_PENALTY) ** (2 / 3), 1)
        self._ranked = self._first * rank
        metropolis(self.ring, self.walk, HOT, HOPE, 0, False, False)

    @property
    def is_valid(self) -> bool:
        return bool(self.walk.cost[1] < COVER_PENALTY)

    def advance(self, spent: float) -> None:
        units, weights = self.compiled.units(self.walk.values), self.ring.terms.weight
        self.walk.cost[0] = units @ self.ring.terms.cost  # Free of the rounding of many sums.
        broken, ranked = (units > 0) & self._hard, spent >= RANKED_FROM and not self.is_valid
        weights += np.where(broken, GROWTH * self._first, DECAY * (self._first - weights))
        weights[:] = self._ranked if ranked else np.minimum(weights, self._ceiling)
        if not ranked:
            weights[~self._hard] = self._first[~self._hard] * (1 if self.is_valid else SOFT_SHARE)
        stuck = EVEN_UNTIL <= spent < RANKED_FROM and not self.is_valid
        self._uneven |= stuck
        # A line that was moved by force would go straight back, before the rows could follow.
        phase = self.moves % self._kick_moves
        kick, free = stuck and phase < MOVES, self._uneven and 2 * phase >= self._kick_moves
        temperature = HOT * (COLD / HOT) ** (ROUNDS * spent % 1)
        hope = HOPE + weights[broken].max(initial=0)
        metropolis(self.ring, self.walk, temperature, hope, MOVES, free, kick)
        self.moves += MOVES

    def conclude(self) -> None:
        """A short ranked descent, for a search that is ended early."""
        for _step in range(LAST_STEPS):
            if not self.is_valid:
                self.advance(1 - 1e-6)


def _start(problem: CycleProblem) -> Cycles:
    """Rest wherever it is allowed, on evenly spaced lines."""
    works = np.array([hours is not None for hours in problem.shifts])
    weeks = [(team.allowed * (2 - works)).argmax(axis=1) for team in problem.teams]
    ahead = np.zeros(problem.nurses, int)
    for team in problem.teams:
        ahead[list(team.nurses)] = np.arange(len(team.nurses)) * problem.weeks // len(team.nurses)
    return Cycles(np.tile(weeks, problem.weeks), ahead)

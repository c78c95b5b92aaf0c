"""Altered copies of a benchmark problem, to show that nothing is tuned to the published ones."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.model.problem import Problem, Roster


def shuffled(problem: Problem, seed: int) -> Problem:
    """The nurses in another order. Cover names none of them, so the optimum stays the same."""
    order = _order(problem, seed)
    return replace(
        problem,
        cell_cost=problem.cell_cost[order],
        allowed=problem.allowed[order],
        row_rules=[problem.row_rules[nurse] for nurse in order],
        before=None if problem.before is None else problem.before[order],
    )


def unshuffled(problem: Problem, roster: Roster, seed: int) -> Roster:
    """A roster of the shuffled problem, with the nurses back in their places."""
    return roster[np.argsort(_order(problem, seed))]


def _order(problem: Problem, seed: int) -> NDArray[np.int64]:
    return np.random.default_rng(seed).permutation(problem.nurses)


def redrawn(problem: Problem, seed: int) -> Problem:
    """Each nurse's requests, moved to days drawn at random."""
    rng = np.random.default_rng(seed)
    return replace(problem, cell_cost=np.array([rng.permutation(row) for row in problem.cell_cost]))

"""Altered copies of a benchmark problem, to show that nothing is tuned to the published ones."""

from dataclasses import replace

import numpy as np

from solver.model.problem import Problem


def shuffled(problem: Problem, seed: int) -> Problem:
    """The nurses in another order. Cover names none of them, so the optimum stays the same."""
    order = np.random.default_rng(seed).permutation(problem.nurses)
    return replace(
        problem,
        cell_cost=problem.cell_cost[order],
        allowed=problem.allowed[order],
        row_rules=[problem.row_rules[nurse] for nurse in order],
    )


def redrawn(problem: Problem, seed: int) -> Problem:
    """Each nurse's requests, moved to days drawn at random."""
    rng = np.random.default_rng(seed)
    return replace(problem, cell_cost=np.array([rng.permutation(row) for row in problem.cell_cost]))
